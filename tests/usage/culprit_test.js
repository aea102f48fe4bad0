// From the symptom to the cause. Each test is a machine of its own: a new PID namespace, in which
// only its own processes and mounts can be seen.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { PYTHON, PYTHON3 } from "../support/python.js";
import { MiB, NEW_PIDS, NOBODY } from "../support/sandbox.js";
import { assertInert, pick, ROOT, test, tool } from "../support/test.js";

const PRELUDE = `
  findmnt -rnt tmpfs -o TARGET | grep -v '^/dev$\\|^/tmp$' | xargs -r umount -l || true
  mount -t tmpfs -o size=64M shm /dev/shm; mount -t tmpfs -o mode=755 run /run; mkfifo ready
  fill() { head -c $2 /dev/zero >"$1"; }
  # Runs a script in the background until it calls "pause".
  start() { "$@" &>/dev/null & until read -r <ready; do :; done; }
  pause() { echo >ready; exec sleep 600; }; export -f fill pause
  json() { shmscope usage --json "$@"; }
`;
const machine = (box, script) => box.shOk(PRELUDE + script, NEW_PIDS);
const documents = ({ lines }) => lines.map((line) => JSON.parse(line));
const POD = "0f1e2d3c-1111-2222-3333-444455556666";
const VOLUME = `/run/kubelet/pods/${POD}/volumes/kubernetes.io~empty-dir/cache`;

test("the file that fills a mount is named, and the next commands work", ROOT, async (box) => {
  const { out } = await machine(
    box,
    `mkdir -p ${VOLUME}; mount -t tmpfs -o size=1M x ${VOLUME}; fill ${VOLUME}/blob 1M
    for i in $(seq 50); do fill /dev/shm/$i 1100K; done; fill /run/app.log 9M
    start bash -c 'exec 3</run/app.log; pause'
    json >json; shmscope usage | tee text
    sed -n '/^Next/,$p' text | sed 's/^Next: //; s/^  or: //' >next; bash -e next >followed`,
  );
  const lines = out.trimEnd().split("\n");
  assert(lines.length < 24 && lines.every((line) => line.length <= 80), out);
  assertMatch(
    out,
    /^\/run\/app\.log +9 MiB +sleep\[\d+\]$[^]*cache\/blob +1 MiB +\(no process\)$/m,
  );
  assertMatch(box.read("followed"), /^posix:blob$[^]*posix:blob +- +root/m);
  const [log, file] = JSON.parse(box.read("json")).largest;
  assertEquals(
    [pick(log, "family", "ref", "path", "memory"), log.holders[0].command],
    [{ family: "tmpfs", ref: null, path: "/run/app.log", memory: 9 * MiB }, "sleep"],
  );
  assertEquals(pick(file, "ref", "path"), { ref: "posix:1", path: "/dev/shm/1" });
});

test("a hostile name stays text, also in the command to paste", ROOT, async (box) => {
  const { out } = await machine(
    box,
    `d=$'/run/it\\'s \\e[31m;touch pwned'$(seq -s ' ' 40); mkdir "$d"; mount -t tmpfs x "$d"; fill "$d"/$'\\e[2J\\xe9 $(touch pwned)' 1M
    shmscope usage | tee text; sed -n '/^Next: /,$p' text | sed 's/^Next: //; s/^  or: //' | bash -e >followed`,
  );
  assertInert(out);
  assert(out.split("\n").every((line) => line.length <= 80), out);
  assertMatch(box.read("followed"), /size +1048576/);
  assert(!box.files().includes("pwned"));
});

test("what cannot be seen is never called unheld", ROOT, async (box) => {
  const [root, nobody, sidecar] = documents(
    await machine(
      box,
      `fill /dev/shm/held 1M; start bash -c 'exec 3</dev/shm/held; pause'; sleep 0.1
      json; ${
        NOBODY.join(" ")
      } shmscope usage --json; unshare -pfm --mount-proc shmscope usage --json
      { ${
        NOBODY.join(" ")
      } shmscope usage --by process; unshare -pfm --mount-proc shmscope usage; } >text`,
    ),
  );
  const figures = (usage) => [usage.unheld, usage.unseen, usage.complete];
  assertEquals([root, nobody, sidecar].map(figures), [[0, 0, true], [0, MiB, false], [
    0,
    MiB,
    false,
  ]]);
  assert(!/no process/.test(box.read("text")), box.read("text"));
});

test("a directory of /run that serves as a /dev/shm counts alone as posix", ROOT, async (box) => {
  const [{ families }] = documents(
    await machine(
      box,
      `mkdir /run/shm; fill /run/log 2M; fill /run/shm/block 1M
      start unshare -m bash -c 'mount --bind /run/shm /dev/shm; pause'; json`,
    ),
  );
  assertEquals([families.posix, families.tmpfs], [MiB, 2 * MiB]);
});

test("a file that is mapped through an overlay has its holder", ROOT, PYTHON, async (box) => {
  box.write(
    "map.py",
    `import mmap, time; file = open("/run/merged/data", "r+b"); mapped = mmap.mmap(file.fileno(), 0)
open("ready", "w").write("\\n"); time.sleep(600)`,
  );
  const [{ unheld, largest: [{ path, holders }] }] = documents(
    await machine(
      box,
      `mkdir /run/{lower,upper,work,merged}
      mount -t overlay -o lowerdir=/run/lower,upperdir=/run/upper,workdir=/run/work x /run/merged
      fill /run/merged/data 1M; start ${PYTHON3} map.py; json`,
    ),
  );
  assertEquals([unheld, path, holders[0].command], [0, "/run/upper/data", "python3"]);
});

test("a segment that has outlived its namespace is counted once", ROOT, PYTHON, async (box) => {
  box.write(
    "move.py",
    `import ctypes, time; libc = ctypes.CDLL(None); libc.shmat.restype = ctypes.c_void_p
ctypes.memset(libc.shmat(libc.shmget(0, 1 << 20, 0o600), None, 0), 1, 1 << 20)
libc.unshare(0x08000000); open("ready", "w").write("\\n"); time.sleep(600)`,
  );
  const [ended, alive] = documents(
    await machine(
      box,
      `start unshare -i ${PYTHON3} move.py; json; start ${PYTHON3} move.py; json; shmscope metrics >metrics`,
    ),
  );
  assertEquals([ended.families.sysv, alive.families.sysv], [MiB, 2 * MiB]);
  assertEquals([ended.largest[0].ref, ended.largest[0].holders[0].command], [null, "python3"]);
  assertMatch(box.read("metrics"), /^shmscope_shmem_bytes\{family="sysv"\} 2097152$/m);
});

test("sparse files that exceed their mount are called out", ROOT, async (box) => {
  const { out } = await machine(
    box,
    `truncate -s 1G /dev/shm/guest /dev/shm/unlinked
    start bash -c 'exec 3</dev/shm/unlinked; rm /dev/shm/unlinked; pause'; shmscope usage; shmscope limits`,
  );
  assertEquals(
    out.match(/sparse files in \/dev\/shm add up to 2 GiB, but it holds only 64 MiB/g).length,
    2,
  );
});

test("a pod is named from the kubelet's files, even with no container left", ROOT, async (box) => {
  const names = documents(
    await machine(
      box,
      `mkdir -p ${VOLUME}; mount -t tmpfs x ${VOLUME}; fill ${VOLUME}/blob 1M; mount -t tmpfs x /var/log
      json --by container
      printf '127.0.0.1\\tlocalhost\\nfe00::2\\tip6-allrouters\\n10.0.0.7\\tweb-0.web.shop.svc\\tweb-0\\n' \\
        >/run/kubelet/pods/${POD}/etc-hosts; json --by container
      mkdir -p /var/log/pods/shop_web-0_${POD}; json --by container`,
    ),
  ).map(({ containers: [{ name, memory }] }) => [name, memory]);
  assertEquals(names, [[`pod ${POD}`, MiB], ["web-0", MiB], ["shop/web-0", MiB]]);
});

test("Docker's name comes from its files, and a broken one leaves the id", ROOT, async (box) => {
  const id = "c0ffee42".repeat(8);
  const home = `/var/lib/docker/containers/${id}`;
  const names = documents(
    await machine(
      box,
      `mount -t tmpfs x /var/lib; mkdir -p ${home}/mounts/shm; mount -t tmpfs x ${home}/mounts/shm
      fill ${home}/mounts/shm/block 1M; config=${home}/config.v2.json
      echo '{"Name": "/cache"}' >$config; json; echo '{"Name": 7' >$config; json
      rm $config; mkfifo $config; json`,
    ),
  ).map(({ containers }) => containers[0].name);
  assertEquals(names, ["cache", id.slice(0, 12), id.slice(0, 12)]);
});

test("--target shows one container alone", ROOT, async (box) => {
  const [{ families, container, largest }] = documents(
    await machine(
      box,
      `fill /dev/shm/ours 2M
      start unshare -im bash -c 'umount /run; mount -t tmpfs x /dev/shm; fill /dev/shm/theirs 1M; pause'
      json --target $!`,
    ),
  );
  assertEquals([families.posix, container.memory, largest.length], [MiB, MiB, 1]);
  assertEquals(pick(largest[0], "ref", "target"), { ref: "posix:theirs", target: container.pid });
});

test("files and containers that come and go are no error", ROOT, async (box) => {
  const { err } = await machine(
    box,
    `while :; do mkdir -p /dev/shm/d/{1..20}; touch /dev/shm/d/{1..20}/f; rm -r /dev/shm/d; done &
    while :; do unshare -im sh -c 'mount -t tmpfs x /dev/shm; echo >/dev/shm/f; sleep 0.03'; done &
    for i in 1 2 3 4 5; do shmscope usage; shmscope metrics; done >/dev/null`,
  );
  assertEquals(err, "");
});

test("the machine's metrics have a bounded number of series", ROOT, async (box) => {
  const { out } = await machine(
    box,
    `for i in $(seq 40); do mkdir /run/$i; mount -t tmpfs x /run/$i; fill /run/$i/f $((i * 4))K; done
    fill /dev/shm/block 1M; shmscope metrics`,
  );
  assertEquals(out.match(/^shmscope_tmpfs_used_bytes\{/gm).length, 20);
  assertMatch(out, /^shmscope_tmpfs_used_bytes\{mountpoint="\/run\/40".* 163840$/m);
  assertMatch(out, /^shmscope_shmem_bytes\{family="posix"\} 1048576$/m);
  const [, stamp] = /^shmscope_last_run_timestamp_seconds\S* (\d+)$/m.exec(out);
  assert(Math.abs(stamp - Date.now() / 1000) < 120);
});

const AS_NOBODY = NOBODY.join(" ");
const unfolded = ({ out }) => out.replaceAll("\n", " ");

test("every limit that runs out is named, with who uses it up", ROOT, async (box) => {
  const result = await machine(
    box,
    `echo 8 >/proc/sys/kernel/shmmni; echo $((35 * 2 ** 20 / $(getconf PAGESIZE))) >/proc/sys/kernel/shmall
    ipcmk -M 25M >/dev/null; for i in $(seq 7); do ${AS_NOBODY} ipcmk -M 1M >/dev/null; done
    mount -t tmpfs -o size=1M,nr_inodes=10 x /dev/shm; fill /dev/shm/large 1M; ${AS_NOBODY} touch /dev/shm/{1..8}
    start unshare -i bash -c 'echo 1 >/proc/sys/kernel/shmmni; ipcmk -M 1; pause'; echo $! >pid
    mkdir /run/mask; mount -t tmpfs -o ro,nr_inodes=1 x /run/mask
    json >json; shmscope usage`,
  );
  const other = Number(box.read("pid"));
  assertEquals(
    JSON.parse(box.read("json")).tightLimits.map((tight) =>
      Object.values(pick(tight, "name", "target", "used", "limit", "exhausted", "owner"))
    ),
    [
      ["shmmni", null, 8, 8, true, { name: "nobody", used: 7 }],
      ["shmmni", other, 1, 1, true, { name: "root", used: 1 }],
      ["size", null, MiB, MiB, true, { name: "root", used: MiB }],
      ["nr_inodes", null, 10, 10, true, { name: "nobody", used: 8 }],
      ["shmall", null, 32 * MiB, 35 * MiB, false, { name: "root", used: 25 * MiB }],
    ],
  );
  assertMatch(
    unfolded(result),
    /kernel.shmmni is exhausted: .*? 8 of 8 segments, .*?nobody owns 7/,
  );
  assertMatch(unfolded(result), /\/dev\/shm is out of inodes.*kernel.shmall is nearly exhausted/);
  assertMatch(result.out, /^Next: shmscope list --group-by creator$/m);
});

test("a pool of huge pages is exhausted only if it cannot grow", ROOT, async (box) => {
  // Made-up figures over the real pools, which are only hidden.
  const { out } = await machine(
    box,
    `mount -t tmpfs x /sys/kernel/mm; pool=/sys/kernel/mm/hugepages/hugepages-2048kB; mkdir -p $pool
    echo 4 >$pool/nr_hugepages; echo 1 | tee $pool/{free,resv}_hugepages >/dev/null; shmscope usage
    echo 1 >$pool/nr_overcommit_hugepages; shmscope usage`,
  );
  assertEquals(out.match(/^The pool of 2 MiB huge pages is exhausted/gm).length, 1);
});

test("a living process that uses up a limit is named", async (box) => {
  box.sysctl("shmmni", 3);
  const actor = await box.actor();
  await actor.hold();
  await actor.hold();
  await box.orphan();
  assertMatch(unfolded(await box.ok("usage")), new RegExp(`\\(pid ${actor.pid}\\) created 2\\.`));
});

test("a visible holder is not given the deleted files of an unseen one", ROOT, async (box) => {
  const result = await machine(
    box,
    `chmod 666 ready; lose='exec 3>/dev/shm/$0; fill /dev/shm/$0 $0; rm /dev/shm/$0; pause'
    start bash -c "$lose" 12M; ${AS_NOBODY} shmscope usage
    start ${AS_NOBODY} bash -c "$lose" 10M; ${AS_NOBODY} shmscope usage`,
  );
  assertMatch(unfolded(result), /could free nothing\. That leaves out what only root may remove/);
  assertMatch(unfolded(result), /12 MiB of \/dev\/shm is in deleted files, whose holders cannot/);
  assertMatch(
    unfolded(result),
    /22 MiB .* 10 MiB is held by \w+ \(pid \d+\), and the other 12 MiB/,
  );
});

/** Gives what usage says, and after it what each of its commands plans. */
const FORECAST = `forecast() {
  "\${as[@]}" shmscope usage --json "$@" | tee json
  grep -o '"shmscope clean[^"]*' json | cut -c2- | while read -r line; do "\${as[@]}" $line --json; done
}; as=()
leak() { (umask 077; fill /dev/shm/$1 $2); }
orphan() { shmscope poke $(shmscope create 1M) --text x --write &>/dev/null; }
`;

/** The counts of objects, now and with the recent ones, once they are shown to be clean's own. */
function agreedCounts(result) {
  const all = documents(result);
  return all.flatMap(({ cleanup }, index) => {
    if (!cleanup) return [];
    const totals = [cleanup, cleanup.withRecent].map(({ objects, memory }) => [objects, memory]);
    const plans = all.slice(index + 1, index + 3).map((
      { freed },
    ) => [freed.segments, freed.memory]);
    assertEquals(totals, plans);
    return [totals.map(([objects]) => objects)];
  });
}

test("what cleanup could free is what clean plans, for each user and place", ROOT, async (box) => {
  const result = await machine(
    box,
    `${FORECAST} forecast
    orphan; leak psm_0000000a 1M; leak notes 1M; leak torch_4000001_1_1 8K; leak torch_4000001_1_2 8K
    # Each of these pairs stays together: one file is held, or has another name.
    leak torch_4000002_1_1 8K; leak torch_4000002_1_2 8K; leak torch_4000003_1_1 8K; leak torch_4000003_1_2 8K
    start bash -c 'exec 3</dev/shm/torch_4000002_1_2; pause'; ln /dev/shm/torch_4000003_1_2 /dev/shm/link
    leak torch_4000004_1_1 4K; chown nobody /dev/shm/torch_4000004_1_1
    cat /proc/sysvipc/shm >before; forecast; shmscope usage >text; cmp before /proc/sysvipc/shm
    as=(${AS_NOBODY}); forecast; as=()
    export -f leak; start unshare -im bash -c 'mount -t tmpfs x /dev/shm; leak psm_0000000b 2M; pause'
    forecast; forecast --target $!`,
  );
  assertEquals(agreedCounts(result), [[0, 0], [0, 5], [0, 1], [0, 6], [0, 1]]);
  assertMatch(
    box.read("text"),
    /^Cleanup could free 1.02 MiB in 5 objects, once unused for 10 minutes\.\n.*: shmscope clean -A --older-than 0$/m,
  );
});

test("what is old enough needs no --older-than", ROOT, tool("faketime"), async (box) => {
  const result = await machine(
    box,
    `${FORECAST} orphan; as=(faketime -f +1h); forecast; "\${as[@]}" shmscope usage >text`,
  );
  assertEquals(agreedCounts(result), [[1, 1]]);
  assertMatch(box.read("text"), /^Cleanup could free 4 KiB in 1 object\.\n.*: shmscope clean -A$/m);
});

test("among very many files, a set with a held file is still left out", ROOT, async (box) => {
  const [{ cleanup }] = documents(
    await machine(
      box,
      `cd /dev/shm; umask 077; seq -f torch_4000001_1_%.0f 10002 | xargs truncate -s 4K
      truncate -s 4K torch_4000002_1_{1,2}; cd - >/dev/null
      start bash -c 'exec 3</dev/shm/torch_4000002_1_2; pause'; json`,
    ),
  );
  assertEquals(cleanup.withRecent.objects, 10002);
});
