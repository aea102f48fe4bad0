// Starting in hard conditions, and what a command that we start inherits.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { NAMELESS, NOBODY, SCRATCH } from "../support/sandbox.js";
import { assertFails, ROOT, test, tool } from "../support/test.js";

const LAUNCHER = `${SCRATCH}/packaging/shmscope`;
const PATH = `PATH=${SCRATCH}/bin:/usr/bin:/bin`;

test("it starts with no home, or one that cannot be written", ROOT, async (box) => {
  const id = await box.orphan({ mode: 0o644, data: [[0, "started"]] });
  const homes = [[], "HOME=", "HOME=/nonexistent", "HOME=/", "XDG_CACHE_HOME=", "DENO_DIR="];
  for (const user of [NAMELESS, NOBODY]) {
    for (const home of homes) {
      const { code, out, err } = await box.run(
        [...user, "env", "-i", PATH].concat(home),
        "strings",
        id,
      );
      assertEquals([code, out, err], [0, "started\n", ""], `${user} ${home}`);
    }
  }
  await box.ok([...NAMELESS, "env", "-i", PATH], "list");
  assertEquals(box.files(), []);
});

test("a limit on memory that Deno cannot start under gets one line", async (box) => {
  for (const command of ["list", "--version"]) {
    assertFails(await box.sh(`ulimit -v 4000000; shmscope ${command}`), 6, /"ulimit -v"/);
  }
  assertFails(await box.sh("ulimit -Sv 33000000; shmscope list"), 6, /"ulimit -v"/);
  assertFails(await box.sh("ulimit -d 100000; shmscope list"), 6, /"ulimit -d"/);
  assertFails(await box.sh("ulimit -s 256; shmscope list"), 6, /"ulimit -s"/);
});

test("a deleted working directory is named as the cause", async (box) => {
  for (const shell of ["/bin/sh", "/bin/bash --posix"]) {
    const { code, err } = await box.sh(`mkdir gone; cd gone; rmdir ../gone; ${shell} ${LAUNCHER}`);
    assertEquals(code, 6);
    // The shell complains first, before it runs a line of the launcher.
    assertMatch(err, /^shmscope: .*working directory has been deleted.*\n$/m);
  }
});

test("it starts in a directory that the user cannot reach by its path", ROOT, async (box) => {
  await box.shOk("mkdir -m 700 closed; mkdir closed/inner");
  await box.ok(["env", "-C", "closed/inner", ...NOBODY], "list");
});

test("it works under the lowest limits that it accepts", async (box) => {
  const id = await box.orphan({ size: 1 << 20, data: [[0, "started"]] });
  const limits = "ulimit -v $((50 << 20)) -d $((1 << 20)) -s 512 -f 64";
  const { out } = await box.shOk(`${limits}; DENO_DIR=cache shmscope strings ${id}`);
  assertEquals(out, "started\n");
});

test("variables that are meant for Node or Deno change nothing", async (box) => {
  const id = await box.orphan({ data: [[0, "started"]] });
  const foreign = box.write("foreign.cjs", 'console.log("foreign code")');
  const variables = [
    `NODE_OPTIONS=--require ${foreign}`,
    "NODE_CHANNEL_FD=77",
    "NODE_V8_COVERAGE=coverage",
    "DENO_V8_FLAGS=--help",
    "DENO_COVERAGE_DIR=coverage",
    "HTTPS_PROXY=::",
    "DENO_CERT=/nonexistent",
    "OTEL_DENO=true",
    "RUST_LOG=trace",
    "NOTE=* NODE_a-b=c\nPATH=",
  ];
  for (const shell of [["/bin/sh"], ["/bin/bash", "--posix"]]) {
    for (const [args, expected] of [[["strings", id], "started\n"], [["list", "-q"], `${id}\n`]]) {
      const { code, out, err } = await box.exec("env", variables, shell, LAUNCHER, args);
      assertEquals([code, out, err], [0, expected, ""]);
    }
  }
  for (const starter of [["run", "-q"], ["attach", id]]) {
    const { out } = await box.ok(["env", ...variables], starter, "--", "printenv", "NODE_OPTIONS");
    assertEquals(out, `--require ${foreign}\n`);
  }
  assertEquals(box.files(), ["foreign.cjs"]);
});

/** `command` prints the same under `attach` as without it, with each shell as the launcher's. */
async function assertInherits(box, prefix, ...command) {
  const id = await box.orphan();
  const text = ({ bytes }) => new TextDecoder("latin1").decode(bytes);
  const expected = text(await box.exec(prefix, command));
  for (const shell of [["/bin/sh"], ["/bin/bash", "--posix"]]) {
    const result = await box.exec(prefix, shell, LAUNCHER, "attach", id, "--", command);
    assertEquals(result.code, 0, result.err);
    assertEquals(text(result).replace(`SHMSCOPE_ID=${id}\0`, ""), expected, shell[0]);
  }
  return expected;
}

test("a command gets the caller's environment, byte for byte", async (box) => {
  await assertInherits(box, ["env", "-i", PATH], "env", "-0");
  const script = `large=$(printf %0100000d 0)
    exec env -i 'first=a b\n' ${PATH} DENO_NO_UPDATE_CHECK=mine DENO_DIR=cache a.b=dotted root=r \
      record=r IFS=: PWD=/wrong EMPTY= $'BYTES=\\xff\\xc3' $'TEXT=\\xc3\\xa9' A=$large B=$large "$@"`;
  const seen = await assertInherits(box, ["bash", "-c", script, "bash"], "env", "-0");
  assert(seen.includes("\0a.b=dotted\0") && seen.length > 200_000);
});

test("a command gets the caller's limits", tool("prlimit"), async (box) => {
  const prefix = ["prlimit", "--nofile=200:", "--core=12345:"];
  const limits = await assertInherits(box, prefix, "cat", "/proc/self/limits");
  assertMatch(limits, /^Max open files +200 /m);
});

test("a command gets the caller's ignored and blocked signals", async (box) => {
  const masks = ["grep", "-E", "^Sig(Ign|Blk)", "/proc/self/status"];
  await assertInherits(box, ["env", "--default-signal"], ...masks);
  const changed = ["env", "--ignore-signal=HUP,INT,PIPE,TERM", "--block-signal=USR1,ALRM"];
  assertMatch(await assertInherits(box, changed, ...masks), /SigBlk:\t0+2200\nSigIgn:\t\w+5003\n/);
});

test("a command gets the caller's descriptors, and none of ours", async (box) => {
  const prefix = ["bash", "-c", 'exec "$@" 3</dev/null 9</dev/null', "bash"];
  assertMatch(await assertInherits(box, prefix, "ls", "/proc/self/fd"), /^9$/m);
});

test("a command's end is seen, however it is started", async (box) => {
  const id = await box.orphan();
  await box.shOk("echo 'exit $1' >script; chmod +x script; touch plain");
  const attach = (prefix, ...command) => box.exec(prefix, "attach", id, "--", command);
  assertEquals((await attach("shmscope", "./script", 7)).code, 7);
  assertEquals((await attach("shmscope", "./plain")).code, 4);
  assertEquals((await attach("shmscope", "sh", "-c", "kill -KILL $$")).code, 137);
  const bare = ["deno", "run", "--no-config", "-A", `${SCRATCH}/dist/shmscope.js`];
  for (const signal of ["--block-signal=CHLD", "--ignore-signal=CHLD"]) {
    for (const shmscope of [["shmscope"], bare]) {
      const { code, err } = await attach(["env", signal, ...shmscope], "./script", 7);
      assertEquals(code, 7, `${signal} ${shmscope}: ${err}`);
    }
  }
});
