// A program that uses shared memory as told, one JSON line at a time. It shares no code with
// shmscope, so that what it makes is independent evidence.

const call = (result, ...parameters) => ({ result, parameters });
const { symbols: c } = Deno.dlopen("libc.so.6", {
  shmget: call("i32", "i32", "usize", "i32"),
  shmat: call("isize", "i32", "usize", "i32"),
  shmdt: call("i32", "usize"),
  shmctl: call("i32", "i32", "i32", "buffer"),
  memcpy: call("usize", "usize", "buffer", "usize"),
  memset: call("usize", "usize", "i32", "usize"),
  getrandom: call("isize", "usize", "usize", "i32"),
  mprotect: call("i32", "usize", "usize", "i32"),
  madvise: call("i32", "usize", "usize", "i32"),
  prctl: call("i32", "i32", "buffer"),
  memfd_create: call("i32", "buffer", "i32"),
  write: call("isize", "i32", "buffer", "usize"),
  unshare: call("i32", "i32"),
  syscall: call("isize", "isize", "isize"),
  __errno_location: call("pointer"),
});
const errno = new Int32Array(Deno.UnsafePointerView.getArrayBuffer(c.__errno_location(), 4));
const text = (value) => new TextEncoder().encode(`${value}\0`);
const [addresses, files] = [new Map(), []];

function checked(result) {
  if (Number(result) === -1) throw new Error(`errno ${errno[0]}`);
  return result;
}

const at = (id, offset) => addresses.get(id) + BigInt(offset);

const actions = {
  create: (size, key = 0, flags = 0o600) =>
    checked(c.shmget(key | 0, BigInt(size), 0o3000 | flags)),
  createMany(count, size, written, firstKey = 0) {
    for (let i = 0; i < count; i++) {
      const id = actions.create(size, firstKey && firstKey + i);
      if (!written) continue;
      actions.attach(id);
      actions.fill(id, 0, 1, 1);
      actions.detach(id);
    }
  },
  attach: (id, flags = 0) => void addresses.set(id, checked(c.shmat(id, 0n, flags))),
  detach: (id) => checked(c.shmdt(addresses.get(id))),
  remove: (id) => checked(c.shmctl(id, 0, null)),
  /** Whether the segment is marked for removal; null if it is gone. */
  marked(id) {
    const status = new Uint8Array(112);
    return c.shmctl(id, 2, status) === -1 ? null : (status[21] & 2) !== 0;
  },
  write(id, offset, data) {
    const bytes = typeof data === "string" ? new TextEncoder().encode(data) : Uint8Array.from(data);
    c.memcpy(at(id, offset), bytes, BigInt(bytes.length));
  },
  fill: (id, offset, length, byte) => void c.memset(at(id, offset), byte, BigInt(length)),
  randomize(id, offset, length) {
    for (let done = 0; done < length;) {
      done += Number(checked(c.getrandom(at(id, offset + done), BigInt(length - done), 0)));
    }
  },
  /** Keeps changing one byte. */
  churn(id, offset) {
    let value = 0;
    setInterval(() => actions.fill(id, offset, 1, value = value % 255 + 1), 1);
  },
  protect: (id, offset, length) => checked(c.mprotect(at(id, offset), BigInt(length), 1)),
  /** Maps the pages first: one that an earlier try unmapped, and left in memory, would be missed. */
  pageOut(id, length) {
    const [POPULATE_READ, PAGEOUT] = [22, 21];
    for (const advice of [POPULATE_READ, PAGEOUT]) {
      checked(c.madvise(at(id, 0), BigInt(length), advice));
    }
  },

  holdFile: (path) => void files.push(Deno.openSync(path, { write: true })),
  holdMemfd: (name, data) =>
    void c.write(checked(c.memfd_create(text(name), 0)), text(data), BigInt(data.length)),

  rename: (name) => checked(c.prctl(15, text(name))),
  leaveNamespace: () => checked(c.unshare(0x08000000)),

  exitMainThread: () =>
    void setTimeout(() => c.syscall(Deno.build.arch === "x86_64" ? 60n : 93n, 0n)),
  pid: () => Deno.pid,
};

let pending = "";
for await (const chunk of Deno.stdin.readable.pipeThrough(new TextDecoderStream())) {
  const lines = (pending + chunk).split("\n");
  pending = lines.pop();
  for (const line of lines) {
    const [name, ...args] = JSON.parse(line);
    try {
      console.log(JSON.stringify({ value: actions[name](...args) }));
    } catch (error) {
      console.log(JSON.stringify({ error: `${name}: ${error.message}` }));
    }
  }
}
Deno.exit(0);
