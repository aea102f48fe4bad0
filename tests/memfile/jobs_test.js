import { assert, assertEquals, assertMatch } from "@std/assert";
import fc from "fast-check";
import { parseFileRef, refOfName } from "../../lib/memfile/refs.ts";
import { decodeName, encodeName } from "../../lib/sys/names.ts";
import { PYTHON, startPython } from "../support/python.js";
import { GiB, NOBODY, PROJECT } from "../support/sandbox.js";
import { assertFails, assertInert, property, ROOT, test, tool } from "../support/test.js";

/** Each makes 1 GiB with "needle" half way, and defines `peek` and `status`. */
const MAKERS = {
  posix: 'fd = make("big", 1 << 30, b"")',
  unlinked: 'fd = make("big", 1 << 30, b""); os.unlink("/dev/shm/big")',
  memfd: 'fd = os.memfd_create("big"); os.ftruncate(fd, 1 << 30)',
  anon: "fd = -1",
};

for (const [what, maker] of Object.entries(MAKERS)) {
  test(
    `every job works on ${what} memory, and looking changes nothing`,
    ROOT,
    PYTHON,
    async (box) => {
      const owner = await startPython(
        box,
        `
    ${maker}
    memory = mmap.mmap(fd, 1 << 30); memory[1 << 29:(1 << 29) + 6] = b"needle"
    pause(); pause(memory[1 << 29:(1 << 29) + 6].decode())`,
      );
      const [{ ref }] = Object.values(await box.everything());
      const link =
        `/proc/${owner.pid}/map_files/$(awk '/big|zero/ { print $1 }' /proc/${owner.pid}/maps)`;
      const facts = async () => (await box.shOk(`stat -Lc '%b %x %y %z' ${link}`)).out;
      await box.shOk(`touch -a -d yesterday ${link}`);
      const before = await facts();
      const half = GiB / 2;
      assertEquals((await box.ok("strings", ref, "--offsets")).out, `${half} needle\n`);
      assertEquals((await box.ok("peek", ref, "-s", half, "--type", "cstring")).out, "needle\n");
      assertEquals((await box.ok("cat", ref, "-s", half, "-n", 6)).out, "needle");
      assertMatch((await box.ok("hexdump", ref, "--no-attach")).out, /\|needle/);
      assertEquals((await box.ok("search", "needle", "--all", "-A", "-c", "--json")).json, {
        id: null,
        ref,
        count: 1,
      });
      const { contents, chargedTo, holders } =
        (await box.ok("inspect", ref, "--contents", "--json")).json.segments[0];
      assertEquals([contents.holes, chargedTo], [1 - 4096 / GiB, [{
        cgroup: holders[0].cgroup,
        share: 1,
      }]]);
      const [{ image, manifest }] =
        (await box.ok("dump", ref, "-o", "case", "--compress", "--json")).json.dumps;
      await box.ok("dump", "--all", "-A", "-o", "raw", "--no-hash");
      await box.ok("verify", "case");
      await box.ok("diff", image, ref);
      const { version, segment } = JSON.parse(box.read(manifest));
      assertEquals([version, segment.holders], [2, holders]);
      assertMatch(
        (await box.ok("metrics", "-A", "--per-segment")).out,
        new RegExp(`segment_rss_bytes.*ref="${ref}".* 4096`),
      );
      assertEquals(await facts(), before);

      assertFails(await box.run("restore", image), what === "posix" ? 5 : 2, /--name/);
      assertEquals((await box.ok("restore", image, "--name", "copy")).out, "posix:copy\n");
      assertEquals(
        (await box.shOk(`shmscope diff posix:copy ${ref}; stat -c %b /dev/shm/copy`)).out,
        "8\n",
      );
      const watch = box.start(
        "shmscope",
        "watch",
        ref,
        "-s",
        half,
        "-n",
        6,
        "--interval",
        "20ms",
        "--json",
      );
      await watch.line("stderr");
      await box.ok("poke", ref, "-s", half, "--text", "N", "--write");
      assertEquals([JSON.parse(await watch.line()).new, await owner.resume()], ["4e", "Needle"]);
      for (const job of ["attach", "detach", "set --lock"]) {
        assertFails(await box.run(...job.split(" "), ref), 2, /only for System V/);
      }
      await owner.kill();
      await box.shOk("rm -f /dev/shm/big");
      assertEquals(JSON.parse(await watch.line()).event, "removed");
    },
  );
}

test(
  "no look breaks a lease, by ref or by path, and the leaseholder lives",
  PYTHON,
  async (box) => {
    const owner = await startPython(
      box,
      `
    fd = make("leased"); fcntl.fcntl(fd, fcntl.F_SETLEASE, fcntl.F_WRLCK)
    pause(); pause(fcntl.fcntl(fd, fcntl.F_GETLEASE) == fcntl.F_WRLCK)`,
    );
    for (const name of ["posix:leased", "/dev/shm/leased"]) {
      for (const job of ["hexdump", "search x", "dump", "poke --text x --write"]) {
        assertFails(
          await box.run(...job.split(" "), name),
          5,
          new RegExp(`process ${owner.pid} has a lease`),
        );
      }
    }
    for (
      const job of [
        "list -A",
        "inspect posix:leased",
        "usage",
        "clean -A --name * --older-than 0 --yes",
      ]
    ) await box.ok(...job.split(" "));
    assertEquals(await owner.resume(), "True");
  },
);

test("a look does not stop a seal, and a seal stops a poke", PYTHON, async (box) => {
  const owner = await startPython(
    box,
    `
    fd = os.memfd_create("m", os.MFD_ALLOW_SEALING); os.write(fd, b"x" * (1 << 20)); pause(os.fstat(fd).st_ino)
    pause(fcntl.fcntl(fd, fcntl.F_ADD_SEALS, fcntl.F_SEAL_WRITE))`,
  );
  const ref = `memfd:${owner.said}`;
  for (const job of [`cat ${ref}`, `dump ${ref} --no-hash -o -`]) {
    await box.start("bash", "-c", `shmscope ${job} | (head -c 2048 >/dev/null; echo; sleep 5)`)
      .line();
  }
  assertEquals(await owner.resume(), "0");
  assertFails(await box.run("poke", ref, "--text", "y", "--write"), 5, /sealed/);
});

test("truncation in mid-read is one line, and no crash", async (box) => {
  const { out, err } = await box.sh(`head -c 8M /dev/urandom >/dev/shm/f
    shmscope hexdump posix:f | (read -r; : >/dev/shm/f; cat >/dev/null); echo $PIPESTATUS`);
  assertEquals(out, "6\n");
  assertMatch(err, /^shmscope: Cannot read posix:f: it (ends early|shrank).*\n$/);
});

test("an image's atime is spared, and another user is told of the trace", ROOT, async (box) => {
  await box.shOk("echo text >/dev/shm/f; touch -a -d @1000 /dev/shm/f");
  await box.ok("strings", "/dev/shm/f");
  assertFails(await box.run(NOBODY, "strings", "posix:f", "--no-attach"), 5, /atime/);
  assertEquals(Deno.statSync("/dev/shm/f").atime, new Date(1000_000));
  assertMatch((await box.ok(NOBODY, "dump", "/dev/shm/f")).out, /; set atime\n/);
});

test("a hostile /dev/shm is listed, and each ref works", PYTHON, async (box) => {
  const names = [
    "new\\nline",
    "\\xff\\xfe",
    "\\x1b[2J",
    "a b",
    "50%",
    "%41",
    "@7",
    "-x",
    "$(id)",
    "caf\\xc3\\xa9",
    "a,b#c",
  ];
  await startPython(
    box,
    `
    os.chdir("/dev/shm")
    for name in [${names.map((name) => `b"${name}"`)}, b"x" * 255]: open(name, "wb").write(name)
    os.mkfifo("fifo"); os.symlink("/etc/passwd", "link"); os.symlink(".", "loop")
    for _ in range(2500): os.mkdir("d"); os.chdir("d")
    open("deep", "w").write("deep"); pause()`,
  );
  const limited = ["prlimit", "--nofile=64"];
  const { lines } = await box.ok(limited, "list", "-Aq");
  assertEquals(lines.length, names.length + 2);
  for (const flags of [[], ["--json"], ["--csv"]]) {
    assertInert((await box.ok("list", "-A", flags)).out);
  }
  const contents = await box.shOk(
    "for ref in $(shmscope list -Aq | head -n -1); do shmscope cat $ref; echo; done | sort",
  );
  assertEquals(
    contents.bytes,
    (await box.shOk("find /dev/shm -maxdepth 1 -type f -printf '%f\\n' | sort")).bytes,
  );
  assertEquals((await box.ok(limited, "cat", lines.at(-1))).out, "deep");
  for (const name of ["fifo", "link"]) {
    assertFails(await box.run("cat", `posix:${name}`), 2, /not a regular file/);
  }
  assertFails(await box.run("cat", "posix:../../etc/passwd"), 2, /Bad name/);
  assertFails(await box.run("cat", "posix:loop/50%"), 3, /no such file/);
  await box.shOk(
    `shmscope dump --all -A -o case; shmscope verify case; shmscope list -Aq | shmscope rm -
    for image in case/*.bin; do shmscope restore $image; done`,
  );
  assertEquals((await box.ok("list", "-Aq")).lines, lines);
});

property(
  "any name comes back from its ref",
  fc.uint8Array({ minLength: 3 }),
  fc.string({ unit: "binary" }),
  (bytes, text) => {
    const name = Uint8Array.from(
      [...bytes, ...new TextEncoder().encode(text)],
      (byte) => byte === 0 || byte === 47 ? 37 : byte,
    );
    const ref = refOfName(decodeName(name));
    assert(ref.isWellFormed() && !/[\s'"$*\\]/.test(ref));
    assertEquals(encodeName(parseFileRef(ref).name), name);
  },
);

test("watch tells of files that come, lose their names and go", PYTHON, async (box) => {
  const watch = box.start("shmscope", "watch", "--family", "posix", "--interval", "20ms", "--json");
  await watch.line("stderr");
  const next = async () => JSON.parse(await watch.line()).event;
  const owner = await startPython(
    box,
    `
    fd = os.open("/dev/shm", os.O_TMPFILE | os.O_RDWR); pause()`,
  );
  assertEquals([await next(), await next(), await next()], ["created", "attached", "marked"]);
  await owner.kill();
  assertEquals(await next(), "removed");
});

test("a dump of format 2 still opens", async (box) => {
  const fixtures = `${PROJECT}/tests/fixtures/format-2`;
  assertEquals((await box.ok("verify", fixtures)).lines.length, 4);
  assertEquals((await box.ok("restore", `${fixtures}/shm-posix-ring.bin`)).out, "posix:ring\n");
  assertEquals([
    Deno.readTextFileSync("/dev/shm/ring"),
    Deno.statSync("/dev/shm/ring").mode & 0o777,
  ], ["format 2\n", 0o640]);
  const packed = [...Deno.readDirSync(fixtures)].find(({ name }) => name.endsWith(".zst")).name;
  await box.ok("restore", `${fixtures}/${packed}`, "--name", "cache");
  assertEquals((await box.ok("strings", "posix:cache", "--offsets")).out, "3145728 in a memfd\n");
});

test(
  "a terminal is told when System V is a small part of the whole",
  tool("script"),
  async (box) => {
    await box.orphan({ data: [[0, "x"]] });
    await box.shOk("head -c 8M /dev/zero >/dev/shm/larger");
    for (const command of ["list", "clean --older-than 0", "limits"]) {
      const onTerminal = await box.shOk(`script -qec 'shmscope ${command}' /dev/null`);
      assertMatch(onTerminal.out, /"usage" or "list -A"/);
      assertEquals((await box.ok(...command.split(" "))).err, "");
    }
  },
);
