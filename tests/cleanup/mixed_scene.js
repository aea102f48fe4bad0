// Random scenes of segments, known programs' files and declared jobs, with flags to clean them by.

import fc from "fast-check";
import { startPython } from "../support/python.js";

const FIRST_DEAD_PID = 4000000;

/** What each kind of segment starts with, whether it has a key, and whether its program returns. */
const SEGMENTS = {
  empty: { keyed: false, wanted: false },
  prepared: { keyed: true, wanted: true },
  written: { keyed: true, wanted: true, text: "data" },
  php: { keyed: true, wanted: true, text: "PHP_SM" },
  postgresql: { keyed: true, wanted: true, text: "\\x0e\\x79\\x85\\x28" },
};

const job = fc.record({
  layout: fc.constantFrom("directory", "directory", "flat"),
  extras: fc.subarray(["hardlink", "symlink", "fifo"]),
  use: fc.constantFrom(null, null, null, "file", "mapping", "cwd", "fifo", "listed"),
});

export const scenes = fc.record({
  segments: fc.array(fc.constantFrom(...Object.keys(SEGMENTS)), { minLength: 2, maxLength: 6 }),
  programs: fc.subarray(["joblib", "torch", "torchInFlight", "psm", "mpi", "prepared"]),
  jobs: fc.array(job, { minLength: 2, maxLength: 5 }),
  provenOnly: fc.boolean(),
  flags: fc.subarray([["--contents"], ["--name", "prepared"], ["--backup", "saved"]]),
});

const HELPERS = `
def put(name, size=4096, data=b"data"):
    os.makedirs(os.path.dirname("/dev/shm/" + name), exist_ok=True)
    fd = make(name, size, data); os.fchmod(fd, 0o600); os.close(fd)
def segment(key, data):
    if os.fork(): return os.wait()
    id = libc.shmget(key, 4096, 0o1600); libc.shmat.restype = ctypes.c_void_p
    if data: ctypes.memmove(libc.shmat(id, None, 0), data, len(data))
    os._exit(0)
def survivor(begin):
    ready, tell = os.pipe()
    if os.fork(): return os.read(ready, 1)
    libc.prctl(1, 9); begin(); os.write(tell, b"x"); signal.pause()
os.chdir("/dev/shm")
`;

function programSteps(programs, pid) {
  const steps = {
    joblib: `put("joblib_memmapping_folder_${pid}_1/${pid}-1-${"0".repeat(32)}.pkl")`,
    torch: `put("torch_${pid}_1_0")`,
    torchInFlight: `survivor(lambda: libc.prctl(15, b"torch_shm_manag")); put("torch_${pid}_2_0")`,
    psm: `put("psm_0123abcd")`,
    mpi: `os.makedirs("ompi.host.0/jf.0/1/0")`,
    prepared: `put("prepared", data=b"")`,
  };
  return programs.map((name) => steps[name]);
}

function describeJob({ layout, extras, use }, index) {
  const stem = `job-${FIRST_DEAD_PID + 1 + index}`;
  const at = (leaf) => `${stem}${layout === "flat" ? "." : "/"}${leaf}`;
  const made = {
    input: `put("${at("input")}")`,
    log: `put("${at("log")}")`,
    hardlink: `os.link("${at("input")}", "${at("hardlink")}")`,
    symlink: `os.symlink("/dev/shm/bystander", "${at("symlink")}")`,
    fifo: `os.mkfifo("${at("fifo")}")`,
    work: `os.mkdir("${at("work")}")`,
  };
  const needs = { fifo: ["fifo"], cwd: ["work"] }[use] ?? [];
  const leaves = new Set(["input", "log", ...extras, ...needs]);
  const uses = {
    file: `os.open("${at("log")}", os.O_WRONLY)`,
    mapping: `only_map(os.open("${at("log")}", os.O_RDWR))`,
    cwd: `os.chdir("${at("work")}")`,
    fifo: `os.open("${at("fifo")}", os.O_RDWR)`,
  };
  const steps = Array.from(leaves, (leaf) => made[leaf]);
  if (use in uses) steps.push(`survivor(lambda: ${uses[use]})`);
  return {
    steps,
    names: [...Array.from(leaves, at), ...layout === "flat" ? [] : [stem]],
    stays: use !== null,
    flags: use === "listed" ? ["--keep", `posix:${at("log")}`] : [],
  };
}

/** Makes a scene. `wanted` has the refs that a program would come back for. */
export async function setUp(box, { segments, programs, jobs: specs, provenOnly, flags }) {
  const jobs = specs.map(describeJob);
  const steps = [
    'put("bystander/file")',
    ...programSteps(programs, FIRST_DEAD_PID),
    ...jobs.flatMap(({ steps }) => steps),
    ...segments.map((kind, index) => {
      const { keyed, text = "" } = SEGMENTS[kind];
      return `segment(${keyed ? 0x7000 + index : 0}, b"${text}")`;
    }),
    "pause()",
  ];
  await startPython(box, HELPERS.replaceAll("    ", "\t") + steps.join("\n"));
  const wantedFiles = {
    torchInFlight: `torch_${FIRST_DEAD_PID}_2_0`,
    psm: "psm_0123abcd",
    mpi: "ompi.host.0/jf.0/1/0",
    prepared: "prepared",
  };
  const patterns = ["job-{pid}/*", "job-{pid}.*", "torch_{pid}_*"];
  return {
    jobs,
    wanted: [
      ...box.ids().filter((_, index) => SEGMENTS[segments[index]].wanted).map(String),
      ...programs.filter((name) => name in wantedFiles).map((name) => `posix:${wantedFiles[name]}`),
    ],
    flags: [
      "-A",
      ...provenOnly ? ["--proven-only"] : [],
      ...flags.flat(),
      ...jobs.flatMap(({ flags }) => flags),
      ...patterns.flatMap((pattern) => ["--scratch", pattern]),
    ],
  };
}
