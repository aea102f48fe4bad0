import { assert, assertEquals, assertMatch } from "@std/assert";
import { check } from "../checks.js";
import { until } from "../scene.js";

const parse = (text) => text.split("\n").slice(0, -1).map((line) => JSON.parse(line));
const caller = (orders) => ["caller", ...orders.split(" ")];

/** Until the result is disposed. */
function setting(name, value) {
  const path = `/proc/sys/${name}`;
  const old = Deno.readTextFileSync(path);
  Deno.writeTextFileSync(path, String(value));
  return { [Symbol.dispose]: () => Deno.writeTextFileSync(path, old) };
}

check("trace sees the whole machine, and explains its limits", async (scene) => {
  const older = scene.actor();
  await older.tell("pid");
  const output = `${scene.dir}/calls`;
  const tracer = new Deno.Command("shmscope", {
    args: ["trace", "--json", "-o", output],
    stderr: "piped",
  })
    .spawn();
  const { value: greeting } = await tracer.stderr.getReader().read();
  scene.defer(() => tracer[Symbol.asyncDispose]());
  assertMatch(new TextDecoder().decode(greeting), /Tracing the whole machine/);
  const calls = () => parse(Deno.readTextFileSync(output));

  const id = await older.hold({ key: 7, size: 8192 });
  await scene.ok(caller(`shmctl ${id} 0 0`));
  await until(() => calls().length >= 3, "three calls");
  assertEquals(calls().map(({ command, call }) => `${command} ${call}`), [
    "actor shmget",
    "actor shmat",
    "caller shmctl",
  ]);
  const [{ pid, args, result }] = calls();
  assertEquals([pid, args.key, args.size, result], [older.pid, "0x00000007", 8192, id]);

  /** The caller lives until it has been explained. */
  const expect = async (command, errno, reason) => {
    const failures = () => calls().filter(({ errno }) => errno);
    const before = failures().length;
    const running = scene.start(command, "wait");
    const failure = await until(() => failures()[before], `a failure of ${command}`);
    await running.end();
    assertEquals(failure.errno, errno);
    assertMatch(failure.reason, reason);
  };
  const inNamespace = (
    name,
    value,
  ) => ["unshare", "--ipc", "sh", "-c", `echo ${value} >/proc/sys/kernel/${name}; exec "$@"`, "sh"];
  await expect(
    [...inNamespace("shmmax", 4096), ...caller("shmget 0 8192 0")],
    "EINVAL",
    /shmmax is 4 KiB/,
  );
  await expect(
    [...inNamespace("sem", "2000000000 2000000000 32 100"), ...caller("semget 0 100000000 0")],
    "ENOMEM",
    /no memory for its own records/,
  );
  await expect(
    caller("shmget 0 1 0600 maps shmat id 0 0"),
    "ENOMEM",
    /^the caller had all the \d+ mappings/,
  );
  {
    using _ = setting("fs/file-max", 1);
    await expect(caller("user 65534 shmget 0 1 0"), "ENFILE", /fs.file-max allows 1;/);
  }
  {
    using _ = setting("vm/mmap_min_addr", 65536);
    await expect(caller("user 65534 shmget 0 1 0600 shmat id 4096 0"), "EPERM", /below 0x10000/);
  }
  {
    using _ = setting("vm/overcommit_memory", 2);
    await expect(caller(`shmget 0 ${2 ** 32} 010600`), "ENOMEM", /4 GiB, and .* CommitLimit/);
  }
  {
    using _ = setting("vm/nr_hugepages", 1);
    await expect(
      caller("shmget 0 1 04600 shmat id 0x200001000 0 shmctl id 0 0"),
      "EINVAL",
      /no multiple of 2 MiB/,
    );
  }
  tracer.kill("SIGINT");
  assertEquals((await tracer.status).code, 0);
  assert(calls().every(({ pid }) => pid !== tracer.pid));
});

check("trace follows one command, and gives its exit code", async (scene) => {
  const script =
    "caller shmget 0 4096 0600 shmat id 0 0 shmdt at shmctl id 0 0 semget 0 1 0 semctl id 0; exit 7";
  const { code, out, err } = await scene.exec(
    "shmscope",
    "trace",
    "--json",
    "--",
    "sh",
    "-c",
    script,
  );
  assertEquals(code, 7, err);
  const calls = parse(err);
  assertEquals(calls.map(({ call }) => call), [
    "shmget",
    "shmat",
    "shmdt",
    "shmctl",
    "semget",
    "semctl",
  ]);
  assertEquals(calls.map(({ result }) => `${Number(result)} -\n`).join(""), out);
});
