// What the guest's kernel says, asked without shmscope.

export const [PAGE, MiB] = [4096, 2 ** 20];

export function table() {
  const [header, ...lines] = Deno.readTextFileSync("/proc/sysvipc/shm").trim().split("\n")
    .map((line) => line.trim().split(/ +/));
  return lines.map((line) => Object.fromEntries(header.map((name, i) => [name, Number(line[i])])));
}

export const row = (id) => table().find(({ shmid }) => shmid === id);
export const ids = () => table().map(({ shmid }) => shmid).sort((a, b) => a - b);
export const shmNames = () => Array.from(Deno.readDirSync("/dev/shm"), ({ name }) => name).sort();

export function sysctl(name, value) {
  Deno.writeTextFileSync(`/proc/sys/${name.replaceAll(".", "/")}`, String(value));
}

/** In bytes, and exact: the kernel counts in batches until told to add them up. */
export function shmem() {
  sysctl("vm.stat_refresh", 1);
  return /^Shmem: +(\d+)/m.exec(Deno.readTextFileSync("/proc/meminfo"))[1] * 1024;
}

export function remove(id) {
  const { symbols } = Deno.dlopen("libc.so.6", {
    shmctl: { parameters: ["i32", "i32", "buffer"], result: "i32" },
  });
  if (symbols.shmctl(id, 0, null) !== 0) throw new Error(`Cannot remove segment ${id}`);
}
