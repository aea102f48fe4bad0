import { assert, assertEquals, assertMatch } from "@std/assert";
import { clean, column, leaveFile, PLAN, plan } from "../support/cleaning.js";
import { PYTHON, startPython } from "../support/python.js";
import { injecting, NAMELESS, NEW_PIDS, NOBODY, until } from "../support/sandbox.js";
import { assertFails, ROOT, test, tool } from "../support/test.js";

const ALL = ["--family", "posix", "--name", "*"];
const touch = (...names) =>
  names.forEach((name) => Deno.writeTextFileSync(`/dev/shm/${name}`, name));

test("an unheld file goes only when it is vouched for, old enough and not kept", async (box) => {
  touch("job-1", "job-2", "job-3", "job-é", "notes", "libpod_lock");
  await clean(box);
  assertEquals(column(await clean(box, "-A"), "state"), Array(6).fill("idle"));
  await box.ok("clean", "--yes", ALL);
  await clean(box, ALL, "--proven-only");
  assertEquals([column(await plan(box, ALL), "basis").join(), box.shm().length], [
    "presumed,presumed,presumed,presumed,,presumed",
    6,
  ]);
  assertFails(await box.run(...PLAN, "--name", "x"), 2, /--family posix/);
  box.write("keep", "name: job-[3] # a pattern\n/dev/shm/job-é\n");
  await clean(
    box,
    "--family",
    "posix",
    "--name",
    "job-*",
    "--keep",
    "posix:job-2",
    "--keep-file",
    "keep",
  );
  assertEquals(box.shm(), ["job-2", "job-3", "job-é", "libpod_lock", "notes"]);
  const [{ backup }] = await clean(box, ALL, "--backup", "saved");
  assertEquals(box.shm(), ["libpod_lock"]);
  await box.ok("restore", backup);
  assertEquals(Deno.readTextFileSync("/dev/shm/job-2"), "job-2");
});

test("a name in a keep file keeps its file however it was encoded", async (box) => {
  touch("café");
  for (
    const entry of [
      Uint8Array.from("name:caf\xe9", (letter) => letter.charCodeAt(0)),
      "name:cafe\u0301",
      "posix:caf%C3%A9",
    ]
  ) {
    await clean(box, ALL, "--keep-file", box.write("keep", entry));
    assertEquals(box.shm(), ["café"]);
  }
});

test("a lease finds holders that /proc does not show", ROOT, PYTHON, async (box) => {
  await startPython(
    box,
    `
    left, right = socket.socketpair(); fd = make("in-flight"); socket.send_fds(left, [b"x"], [fd]); os.close(fd)
    only_map(make("mapped")); os.close(make("free")); pause()`,
  );
  const { segments } = (await box.ok(NEW_PIDS, ...PLAN, ...ALL, "--yes", "--json")).json;
  assertEquals(column(segments, "outcome"), ["removed", "kept", "kept"]);
  assertMatch(segments[1].detail, /a lease shows/);
  assertFails(await box.run("rm", "posix:in-flight"), 5, /a lease shows.*--force/);
  assertMatch((await box.ok("rm", "/dev/shm/in-flight", "--force")).out, /may still be held/);
  assertEquals(box.shm(), ["mapped"]);
});

test(
  "rm refuses what is held, --force says who holds it, and nameless memory names its process",
  PYTHON,
  async (box) => {
    const { pid, said } = await startPython(
      box,
      `make("held"); pause(os.fstat(os.memfd_create("m")).st_ino)`,
    );
    const holder = new RegExp(`python3 \\(pid ${pid}\\)`);
    assertFails(await box.run("rm", "posix:held"), 5, holder);
    assertFails(
      await box.run("rm", `memfd:${said}`, "--force"),
      5,
      new RegExp(`no name.*end ${holder.source}`),
    );
    assertFails(await box.run("rm", "posix:absent"), 3, /no such file/);
    await box.ok("rm", "posix:held", "--force", "--dry-run");
    assertEquals(box.shm(), ["held"]);
    assertMatch((await box.ok("rm", "posix:held", "--force")).out, holder);
    assertEquals(box.shm(), []);
  },
);

test("without the proof a file stays, and says why", ROOT, tool("strace"), async (box) => {
  await box.shOk("echo x >/dev/shm/theirs; chmod 666 /dev/shm/theirs", NAMELESS);
  const denied = await box.run(NOBODY, ...PLAN, ...ALL, "--yes");
  assertEquals(denied.code, 4);
  assertMatch(denied.err, /only its owner 54321 or root/);
  const noLease = ["setpriv", "--bounding-set=-lease", "--inh-caps=-lease"];
  assertMatch((await box.ok(noLease, ...PLAN, ...ALL)).out, /keep .*CAP_LEASE/);
  assertMatch((await box.ok(noLease, ...PLAN, ...ALL, "--yes")).out, /kept .*CAP_LEASE/);
  assertEquals(box.shm(), ["theirs"]);
  await box.ok(NAMELESS, ...PLAN, ...ALL, "--yes");
  assertEquals(box.shm(), []);
});

test("no link is followed, no mount crossed, and no mounted file taken", ROOT, async (box) => {
  await box.shOk(`mkdir outside; echo x >outside/file; touch bound; cd /dev/shm
    ln -s $OLDPWD/outside dir; ln -s $OLDPWD/outside/file link; mkfifo fifo; mkdir mount bind sub
    mount -t tmpfs x mount; echo x >mount/file; mount --bind $OLDPWD/outside bind
    echo x >source; mount --bind source $OLDPWD/bound; echo x >sub/leak`);
  box.defer(() => box.shOk("umount bound"));
  const segments = await clean(box, ALL);
  assertEquals(segments.map(({ name, outcome }) => [name, outcome]), [["source", "kept"], [
    "sub/leak",
    "removed",
  ]]);
  for (const name of ["link", "dir/file", "mount/file", "bind/file"]) {
    assert((await box.run("rm", `posix:${name}`, "-f")).code > 0);
  }
  await box.shOk("cat outside/file /dev/shm/{link,mount/file,source}");
});

/** Runs clean, and does `meanwhile` while it is held up before its first call of this kind. */
async function interrupt(box, call, meanwhile) {
  const slowed = ["strace", "-fo", "log", "-e", call, "-e", `inject=${call}:delay_enter=1s:when=1`];
  const running = box.run(slowed, ...PLAN, ...ALL, "--yes", "--json");
  await until(() => box.files().includes("log") && box.read("log").includes(call));
  await meanwhile();
  const [segment] = (await running).json.segments;
  Deno.removeSync(box.path("log"));
  return segment;
}

test("a file that is swapped for the planned one is never removed", tool("strace"), async (box) => {
  for (const call of ["mkdirat", "renameat2"]) {
    touch("planned");
    const { outcome } = await interrupt(
      box,
      call,
      () => box.shOk("echo new >/dev/shm/new; mv /dev/shm/new /dev/shm/planned"),
    );
    assertEquals([outcome, box.shm(), Deno.readTextFileSync("/dev/shm/planned")], ["kept", [
      "planned",
    ], "new\n"], call);
  }
});

test(
  "an opener that comes under the lease gets its file, with its name",
  tool("strace"),
  async (box) => {
    touch("wanted");
    let opened;
    const { outcome, detail } = await interrupt(
      box,
      "renameat2",
      () => void (opened = box.shOk("cat /dev/shm/wanted")),
    );
    assertEquals([outcome, detail, (await opened).out, box.shm()], [
      "kept",
      "a process opened it meanwhile",
      "wanted",
      ["wanted"],
    ]);
  },
);

for (const inodes of ["", ",nr_inodes=4"]) {
  test(
    `a kill loses no name${inodes && ", even with no inode free"}`,
    tool("strace"),
    async (box) => {
      await box.shOk(`mount -nt tmpfs -o mode=1777${inodes} shm /dev/shm`);
      for (
        const point of [
          "renameat2:signal=KILL:when=1",
          "renameat2:signal=KILL:when=3",
          "unlinkat:signal=KILL:when=1",
        ]
      ) {
        touch("a", "b", "c");
        assertEquals((await box.run(injecting(point), ...PLAN, ...ALL, "--yes")).signal, "SIGKILL");
        await clean(box, "--family", "posix");
        assertEquals(box.shm(), ["a", "b", "c"], point);
      }
      await clean(box, ALL);
      assertEquals(box.shm(), []);
    },
  );
}

test(
  "a file that is put back stays for that run, as its plan said",
  tool("strace"),
  async (box) => {
    touch("a");
    await box.run(injecting("unlinkat:signal=KILL"), ...PLAN, ...ALL, "--yes");
    assertEquals(column(await plan(box, ALL), "verdict"), ["keep"]);
    assertMatch((await box.ok(...PLAN, ...ALL, "--yes")).err, /Put back.*\n.*empty directory/);
    assertEquals(box.shm(), ["a"]);
  },
);

test("a name that was taken meanwhile is not written over", tool("strace"), async (box) => {
  touch("a");
  await box.run(injecting("unlinkat:signal=KILL"), ...PLAN, ...ALL, "--yes");
  await box.shOk("echo newer >/dev/shm/a");
  assertMatch((await box.ok(...PLAN, "--family", "posix", "--yes")).err, /Cannot put back posix:a/);
  assertEquals((await box.shOk("cat /dev/shm/a /dev/shm/.shmscope*/a")).out, "newer\na");
});

test(
  "a name that is made again while its file is aside keeps both",
  tool("strace"),
  async (box) => {
    touch("a");
    const slowed = [
      "strace",
      "-fo",
      "log",
      "-e",
      "renameat2",
      "-e",
      "inject=renameat2:delay_exit=2s:when=1",
    ];
    const running = box.run(slowed, ...PLAN, ...ALL, "--yes", "--json");
    await until(() => !box.shm().includes("a"));
    Deno.writeTextFileSync("/dev/shm/a", "newer\n");
    const { code, json: { segments: [{ outcome, detail }] } } = await running;
    assertEquals([code, outcome], [0, "kept"]);
    const old = /stays as (posix:\S+)/.exec(detail)[1];
    assertEquals((await box.shOk(`shmscope cat posix:a; shmscope cat ${old}`)).out, "newer\na");
  },
);

test("a file that is still there is never called gone", tool("strace"), async (box) => {
  touch("a");
  let other;
  const first = await interrupt(box, "renameat2", () => {
    other = box.ok(["unshare", "--ipc"], ...PLAN, "--family", "posix", "--yes");
  });
  await other;
  assertEquals([first.outcome, box.shm()], ["removed", []]);
  touch("a");
  const second = await interrupt(box, "renameat2", () => box.shOk("rmdir /dev/shm/.shmscope-*"));
  assertEquals([second.outcome, box.shm()], ["kept", ["a"]]);
});

test("a kernel that grants no lease on tmpfs is given as the reason", tool("gcc"), async (box) => {
  box.write(
    "old.c",
    `#include <stddef.h>
    #include <errno.h>
    #include <linux/filter.h>
    #include <linux/seccomp.h>
    #include <sys/prctl.h>
    #include <sys/syscall.h>
    #include <unistd.h>
    #define LOAD(field) BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, field))
    int main(int count, char **words) {
      struct sock_filter leaseFails[] = {
        LOAD(nr), BPF_JUMP(BPF_JMP | BPF_JEQ, SYS_fcntl, 0, 3),
        LOAD(args[1]), BPF_JUMP(BPF_JMP | BPF_JEQ, 1024, 0, 1),
        BPF_STMT(BPF_RET, SECCOMP_RET_ERRNO | EAGAIN), BPF_STMT(BPF_RET, SECCOMP_RET_ALLOW)};
      prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
      prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &(struct sock_fprog){6, leaseFails});
      return execvp(words[1], words + 1);
    }`,
  );
  await box.shOk("gcc -o old old.c");
  touch("a");
  assertMatch((await box.ok([box.path("old")], ...PLAN, ...ALL, "--yes")).out, /kept .*Linux 5\.3/);
  assertEquals(box.shm(), ["a"]);
});

test("more files than descriptors go, and two runs at once take each once", async (box) => {
  await box.shOk("cd /dev/shm; touch {1..600}");
  const runs = await Promise.all(
    [1, 2].map(() => box.ok(["prlimit", "--nofile=128"], ...PLAN, ...ALL, "--yes", "--json")),
  );
  assertEquals([runs[0].json.freed.segments + runs[1].json.freed.segments, box.shm()], [600, []]);
});

test(
  "one program's files go or stay together, though they outnumber descriptors",
  PYTHON,
  async (box) => {
    const names = Array.from({ length: 150 }, (_, index) => `torch_4000000_1_${index + 100}`);
    for (const name of names) leaveFile(name, 4096);
    const cleanAll = () =>
      box.shOk(`ulimit -n 80; shmscope ${PLAN.join(" ")} --family posix --yes`);
    const holder = await startPython(
      box,
      `a, b = socket.socketpair(); os.setuid(os.getuid())
    fd = os.open("/dev/shm/${
        names.at(-1)
      }", os.O_RDWR); socket.send_fds(a, [b"x"], [fd]); os.close(fd)
    a.set_inheritable(True); b.set_inheritable(True); os.execvp("sh", ["sh", "-c", "echo; read x"])`,
    );
    assertMatch((await cleanAll()).out, /a lease shows/);
    assertEquals(box.shm(), names);
    await holder.kill();
    await until(async () => (await cleanAll(), box.shm().length === 0));
  },
);

test("a keep file or a header that has a lease on it is not opened", PYTHON, async (box) => {
  const owner = await startPython(
    box,
    `fcntl.fcntl(make("leased"), fcntl.F_SETLEASE, fcntl.F_WRLCK); pause(); pause("alive")`,
  );
  box.write("image", "data");
  for (const words of ["clean --keep-file", "peek ./image --struct s --header"]) {
    assertFails(await box.run(...words.split(" "), "/dev/shm/leased"), 5, /lease/);
  }
  assertEquals(await owner.resume(), "alive");
});
