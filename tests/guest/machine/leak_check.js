import { assertEquals, assertMatch } from "@std/assert";
import { check } from "../checks.js";
import { ids, shmNames } from "../kernel.js";
import { NOBODY } from "../scene.js";

const DOCKER_CAPABILITIES = [
  "AUDIT_WRITE",
  "CHOWN",
  "DAC_OVERRIDE",
  "FOWNER",
  "FSETID",
  "KILL",
  "MKNOD",
  "NET_BIND_SERVICE",
  "NET_RAW",
  "SETFCAP",
  "SETGID",
  "SETPCAP",
  "SETUID",
  "SYS_CHROOT",
].map((name) => `CAP_${name}`);
const ENOSYS = 38;
const CLONE_NEWUSER = 0x10000000;

/** What Docker's default profile refuses, of the calls that could concern us. */
const SECCOMP = {
  defaultAction: "SCMP_ACT_ALLOW",
  syscalls: [
    {
      names: ["unshare", "setns", "mount", "umount2", "pivot_root", "kcmp"],
      action: "SCMP_ACT_ERRNO",
    },
    { names: ["clone3"], action: "SCMP_ACT_ERRNO", errnoRet: ENOSYS },
    {
      names: ["clone"],
      action: "SCMP_ACT_ERRNO",
      args: [{ index: 0, value: CLONE_NEWUSER, valueTwo: CLONE_NEWUSER, op: "SCMP_CMP_MASKED_EQ" }],
    },
  ],
};

// Not ipcmk, whose random key now and then looks like a known program's.
const LEAK = "shmscope create 8K >/dev/null; echo x >/dev/shm/new";

/** Runs a script in a container like Docker's, with the guest's programs and /work to write in. */
function inContainer(scene, uid, script) {
  Deno.mkdirSync(`${scene.dir}/root`);
  for (const name of ["bin", "lib", "lib64"]) {
    Deno.symlinkSync(`usr/${name}`, `${scene.dir}/root/${name}`);
  }
  const held = uid === 0 ? DOCKER_CAPABILITIES : [];
  const bind = (source, destination, mode) => ({ source, destination, options: ["rbind", mode] });
  const config = {
    ociVersion: "1.0.2",
    root: { path: "root" },
    process: {
      args: ["sh", "-c", script],
      cwd: "/work",
      user: { uid, gid: uid },
      env: ["HOME=/work", "PATH=/usr/local/bin:/usr/bin"],
      capabilities: { bounding: DOCKER_CAPABILITIES, effective: held, permitted: held },
    },
    mounts: [
      { destination: "/proc", type: "proc", source: "proc" },
      { destination: "/dev", type: "tmpfs", source: "tmpfs" },
      { destination: "/dev/shm", type: "tmpfs", source: "shm", options: ["size=64m", "mode=1777"] },
      ...["/usr", "/opt", "/etc"].map((path) => bind(path, path, "ro")),
      bind(scene.dir, "/work", "rw"),
    ],
    linux: {
      namespaces: ["pid", "ipc", "mount", "uts", "network"].map((type) => ({ type })),
      seccomp: SECCOMP,
    },
  };
  Deno.writeTextFileSync(`${scene.dir}/config.json`, JSON.stringify(config));
  return scene.exec("crun", "run", `leak-check-${uid}`);
}

const reportOf = (scene) => JSON.parse(new TextDecoder().decode(scene.read("report.json")));

for (const [who, uid] of [["root", 0], ["a plain user", 65534]]) {
  check(`the leak check falls back to --shared in a container, for ${who}`, async (scene) => {
    const { out, err } = await inContainer(
      scene,
      uid,
      `ipcmk -M 4096 >/dev/null; echo x >/dev/shm/old
      left() { echo "$1" /dev/shm/* $(busybox awk 'NR > 1 { print $2 }' /proc/sysvipc/shm); }
      shmscope run --shm-size 1M -- sh -c '${LEAK}'; left $?
      shmscope run --error-exitcode 9 --report report.json -- sh -c '${LEAK}' 2>said; left $?
      busybox cat said >&2
      eval "$(busybox grep '^  shmscope rm ' said) -q"; left $?`,
    );
    assertEquals(
      out,
      "5 /dev/shm/old 0\n9 /dev/shm/new /dev/shm/old 0 1\n0 /dev/shm/old 0\n",
      err,
    );
    assertMatch(err, /^shmscope: Namespaces are refused here \(.+\), and --shm-size needs them/);
    assertMatch(err, /so this run is --shared\n[^]*Other jobs' objects may be among these/);
    const { isolated, leaks } = reportOf(scene);
    assertEquals([isolated, leaks.map(({ ref }) => ref)], [false, ["1", "posix:new"]]);
  });
}

check("the leak check isolates root and a plain user, where systemd shares /", async (scene) => {
  const mounts = () => Deno.readTextFileSync("/proc/self/mountinfo");
  const before = mounts();
  assertMatch(before, / \/dev\/shm .* shared:/);
  for (const user of [NOBODY, []]) {
    await scene.ok(user, "shmscope", "run", "--report", "report.json", "--", "sh", "-c", LEAK);
    const { isolated, leaks } = reportOf(scene);
    assertEquals([isolated, leaks.map(({ ref }) => ref)], [true, ["0", "posix:new"]]);
    assertEquals([ids(), shmNames(), mounts()], [[], [], before]);
  }
});
