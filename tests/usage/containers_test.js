// Real namespaces and mounts, with cgroup files laid out as the runtimes do. No test may make a real
// cgroup; tests/guest/ runs the runtimes themselves.

import { assertEquals, assertMatch } from "@std/assert";
import { GiB, MiB, NEW_PIDS, NOBODY } from "../support/sandbox.js";
import { pick, ROOT, test } from "../support/test.js";

const [PAUSE, APP, SIDECAR, PODMAN_POD] = ["a", "b", "c", "d"].map((digit) => digit.repeat(64));
const UID = "0f1e2d3c-1111-2222-3333-444455556666";
const POD = `/kubepods/burstable/pod${UID}`;
const VOLUME = `/run/kubelet/pods/${UID}/volumes/kubernetes.io~empty-dir/shm`;

const PRELUDE = `
  findmnt -rnt tmpfs -o TARGET | grep -v '^/dev$\\|^/tmp$\\|^/sys/' | xargs -r umount -l || true
  mount -t tmpfs shm /dev/shm; mount -t tmpfs -o mode=755 run /run; mkfifo ready
  read -r top root < <(findmnt -rnt cgroup -O memory -o TARGET,FSROOT || findmnt -rnt cgroup2 -o TARGET,FSROOT)
  root=\${root%/}; mkdir cgroups; mount --bind cgroups $top; version=2
  fill() { head -c $2 /dev/zero >"$1"; }; export -f fill
  # cgroup NAME SHMEM [LIMIT [USED [CACHE]]], in MiB.
  cgroup() {
    local d=cgroups$1 shmem=$(($2 << 20)) limit=\${3:-max} used=$((\${4:-$2} << 20)) cache=$((\${5:-0} << 20))
    mkdir -p $d; [ $limit = max ] || limit=$((limit << 20))
    if [ $version = 2 ]; then
      printf 'shmem %s\\ninactive_file %s\\n' $shmem $cache >$d/memory.stat
      echo $limit >$d/memory.max; echo $used >$d/memory.current
    else
      printf 'shmem 0\\ninactive_file 0\\ntotal_shmem %s\\ntotal_inactive_file %s\\n' $shmem $cache >$d/memory.stat
      echo \${limit/max/9223372036854771712} >$d/memory.limit_in_bytes; echo $used >$d/memory.usage_in_bytes
    fi
  }
  # start CGROUP SCRIPT PREFIX...: a container, whose pid is then in $!.
  start() {
    "\${@:3}" unshare --mount bash -ec "$2; umount -l /run; echo >ready; exec sleep 600" >/dev/null &
    until read -r <ready; do :; done
    if [ $version = 2 ]; then echo "0::$root$1"; else printf '4:memory:%s\\n0::/\\n' $root$1; fi >cgroup$!
    mount --bind cgroup$! /proc/$!/cgroup
  }
  OWN_SHM='mount -t tmpfs -o size=16M shm /dev/shm'
  # As containerd makes it: the volume replaces /dev/shm in the app alone.
  pod() {
    mkdir -p ${VOLUME} /run/sandbox; mount -t tmpfs -o size=8M x ${VOLUME}; mount -t tmpfs x /run/sandbox
    start ${POD}/${PAUSE} 'mount --bind /run/sandbox /dev/shm' unshare --ipc; pause=$!
    start ${POD}/${SIDECAR} 'mount --bind /run/sandbox /dev/shm' nsenter -i -t $pause; sidecar=$!
    start ${POD}/${APP} 'mount --bind ${VOLUME} /dev/shm; fill /dev/shm/data 8M' nsenter -i -t $pause; app=$!
    echo "{\\"pause\\": $pause, \\"sidecar\\": $sidecar, \\"app\\": $app}"
  }
  json() { shmscope usage --json "$@"; }
`;

/** Each line that the script prints, parsed if it is JSON. */
async function machine(box, script) {
  const { lines } = await box.shOk(PRELUDE + script, NEW_PIDS);
  return lines.map((line) => line.startsWith("{") ? JSON.parse(line) : line);
}

const figuresOf = (
  { charged, limit, limitKind },
) => [charged && charged / MiB, limit && limit / MiB, limitKind];
const listed = ({ containers }) => figuresOf(containers[0]);

test("every pid that is printed for a pod leads to its memory", ROOT, async (box) => {
  const [{ app }, usage, list, ...rest] = await machine(
    box,
    `pod; json; shmscope list -A --all-namespaces --json
    for pid in $app $pause; do json --target $pid; done; shmscope list -A 2>&1`,
  );
  assertEquals(usage.containers.map((one) => pick(one, "id", "pid", "memory")), [
    { id: APP, pid: app, memory: 8 * MiB },
  ]);
  assertEquals(pick(list.namespaces[1], "pid", "container"), { pid: app, container: APP });
  assertEquals(pick(list.segments[0], "target", "container"), { target: app, container: APP });
  for (const { container, largest } of rest.slice(0, 2)) {
    assertEquals([container.memory, largest[0].ref, largest[0].target], [
      8 * MiB,
      "posix:data",
      app,
    ]);
  }
  assertMatch(rest.slice(2).join(), new RegExp(`is full.*--target ${app}"`));
});

test("a pod's volume is found through it after its container has ended", ROOT, async (box) => {
  const [, { containers: [{ pid }] }, { container, largest }] = await machine(
    box,
    `pod; umount /proc/$app/cgroup; kill $app; wait $app || true; json | tee out
    json --target $(grep -oP '"containers":.*?"pid":\\K\\d+' out)`,
  );
  assertEquals([container.pid, container.memory], [pid, 8 * MiB]);
  assertEquals(pick(largest[0], "mount", "target"), { mount: VOLUME, target: null });
});

test("a pod whose processes are hidden is not said to have stopped", ROOT, async (box) => {
  const lines = await machine(box, `pod; ${NOBODY.join(" ")} shmscope usage --by container`);
  assertMatch(lines.at(-1), /8 MiB .* no visible process, limit unknown$/);
});

for (const version of [1, 2]) {
  test(`cgroup v${version}: a pod's limit is the one that would kill first`, ROOT, async (box) => {
    const [app, sidecar] = [`${POD}/${APP}`, `${POD}/${SIDECAR}`];
    // Each changes the one before it.
    const cases = [
      [`cgroup ${POD} 48; cgroup ${app} 48; cgroup ${sidecar} 0`, [48, null, "none"]],
      ["cgroup /kubepods 900 16384 2000", [900, 16384, "parent"]],
      [`cgroup ${app} 48 64`, [48, 64, "own"]],
      // A node that is full of cache is not short of memory, but one that is full of processes is.
      ["cgroup /kubepods 900 16384 16380 9000", [48, 64, "own"]],
      ["cgroup /kubepods 900 16384 16380", [900, 16384, "parent"]],
      // A sidecar that is near its limit, with next to none of the shared memory.
      [`cgroup /kubepods 900 16384; cgroup ${sidecar} 1 32 31`, [48, 64, "own"]],
      [`cgroup ${POD} 78; cgroup ${sidecar} 30 32`, [30, 32, "own"], "sidecar"],
      // After a restart, the pod is left with the charge.
      [`cgroup ${POD} 48; cgroup ${sidecar} 0 32; cgroup ${app} 0 64`, [0, 64, "own"]],
      [`cgroup ${POD} 48 96`, [48, 96, "own"]],
    ];
    const script = cases.map(([change]) => `${change}; json`).join("\n");
    const [pids, ...usages] = await machine(box, `version=${version}; pod\n${script}`);
    assertEquals(
      usages.map((usage) => [listed(usage), usage.containers[0].pid]),
      cases.map(([, figures, who = "app"]) => [figures, pids[who]]),
    );
  });

  test(`cgroup v${version}: a container's own cgroups count towards it`, ROOT, async (box) => {
    const top = `/system.slice/docker-${APP}.scope`;
    const [usage, { container }, tighter] = await machine(
      box,
      `version=${version}; start ${top}/init.scope "$OWN_SHM; fill /dev/shm/data 8M" unshare --ipc
      cgroup ${top} 8 512; cgroup ${top}/init.scope 1; cgroup ${top}/system.slice 7
      cgroup ${top}/system.slice/db.service 7; json; json --target $!
      cgroup ${top}/system.slice/db.service 7 10; json`,
    );
    assertEquals([listed(usage), figuresOf(container)], [[8, 512, "own"], [8, 512, "own"]]);
    assertEquals(listed(tighter), [7, 10, "own"]);
    assertMatch(tighter.containers[0].cgroup, /\/db\.service$/);
  });
}

test("--target gives the limit of that container, if it is charged", ROOT, async (box) => {
  const [, ...usages] = await machine(
    box,
    `pod; cgroup ${POD} 78; cgroup ${POD}/${APP} 48 64; cgroup ${POD}/${SIDECAR} 30 1024
    for pid in $sidecar $app $pause; do json --target $pid; done`,
  );
  assertEquals(usages.map(({ container }) => container.limit), [GiB, 64 * MiB, 64 * MiB]);
});

test("containers that share /dev/shm go by the one that is charged", ROOT, async (box) => {
  const pod = `/machine.slice/machine-libpod_pod_${PODMAN_POD}.slice`;
  const [infra, app] = [PAUSE, APP].map((id) => `${pod}/libpod-${id}.scope`);
  const [pid, { containers }] = await machine(
    box,
    `mkdir /run/shm; mount -t tmpfs x /run/shm; fill /run/shm/data 8M; share='mount --bind /run/shm /dev/shm'
    start ${infra}/container "$share" unshare --ipc; start ${app}/container "$share" nsenter -i -t $!
    cgroup ${pod} 8; cgroup ${infra} 0; cgroup ${app} 8 64; cgroup ${app}/container 8; echo $!; json`,
  );
  assertEquals(containers.map((one) => [one.id, one.pid, one.limit]), [[APP, +pid, 64 * MiB]]);
});

test("a limit that cannot be seen is unknown, and never ours", ROOT, async (box) => {
  const [usage, { container }, inside, ...text] = await machine(
    box,
    `start /../docker-${APP}.scope "$OWN_SHM; fill /dev/shm/data 8M" unshare --ipc; outside=$!
    cgroup / 1 100; json; json --target $outside
    cgroup / 1; cgroup /docker/${SIDECAR} 1; start /docker/${SIDECAR} "$OWN_SHM"; json --target $!
    shmscope usage --by container; shmscope usage --target $outside`,
  );
  for (const figures of [listed(usage), figuresOf(container)]) {
    assertEquals(figures, [null, null, "unknown"]);
  }
  // The top of this hierarchy is not its root, so there may be a limit above it.
  assertEquals(figuresOf(inside.container), [1, null, "unknown"]);
  assertMatch(text.join("\n"), /pid \d+, limit unknown$[^]*8 MiB, with memory limit unknown$/m);
});

test(
  "cgroup v1 tells of a limit above what is mounted, but not of its charge",
  ROOT,
  async (box) => {
    const [{ container }] = await machine(
      box,
      `version=1; start / "$OWN_SHM"; cgroup / 1
    echo hierarchical_memory_limit $((96 << 20)) >>cgroups/memory.stat; json --target $!`,
    );
    assertEquals(figuresOf(container), [null, 96, "parent"]);
  },
);

test(
  "names are found under userns-remap, and from a container with the host's pids",
  ROOT,
  async (box) => {
    const home = `/var/lib/moved/100000.100000/containers/${APP}`;
    const usages = await machine(
      box,
      `mount -t tmpfs x /var/lib; mkdir -p ${home}; ln -s /var/lib/moved /var/lib/docker
    echo '{"Name": "/cache"}' >${home}/config.v2.json
    start /docker/${APP} "$OWN_SHM; fill /dev/shm/data 8M" unshare --ipc; json
    unshare --mount sh -c 'mount -t tmpfs x /var/lib; shmscope usage --json'; exit`,
    );
    assertEquals(usages.map(({ containers }) => containers[0].name), ["cache", "cache"]);
  },
);

test("a container whose limit is nearly all shared memory gets a warning", ROOT, async (box) => {
  const lines = await machine(
    box,
    `cgroup /docker/${APP} 15 16
    start /docker/${APP} "$OWN_SHM; fill /dev/shm/data 8M" unshare --ipc; shmscope usage`,
  );
  assertMatch(lines.join(" "), /memory limit of b{12} is nearly used up .* 15 MiB of 16 MiB\./);
});
