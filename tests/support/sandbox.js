import { assertEquals } from "@std/assert";

export const SCRATCH = Deno.env.get("SHMSCOPE_SCRATCH");
if (!SCRATCH) throw new Error('Run this through "deno task", which builds and isolates it');

export const [MiB, GiB] = [2 ** 20, 2 ** 30];
/** SHM_NORESERVE, for a segment larger than memory. */
export const NO_RESERVE = 0o10000;
export const PROJECT = new URL("../..", import.meta.url).pathname.replace(/\/$/, "");
export const ACTOR = ["deno", "run", "--no-config", "-A", `${SCRATCH}/bin/actor_program.js`];

/** A command prefix that drops to a real unprivileged user. */
export function asUser(uid, gid) {
  return ["setpriv", `--reuid=${uid}`, `--regid=${gid}`, "--clear-groups"];
}
/** Its uid and gid differ, so that a mix-up of the two shows. */
export const NOBODY = asUser(65534, 100);
export const NAMELESS = asUser(54321, 54322);
/** A command prefix under which strace makes a system call go wrong. */
export const injecting = (fault) => ["strace", "-fo", "/dev/null", "-e", `inject=${fault}`];
/** A PID namespace with its own /proc. */
export const NEW_PIDS = ["unshare", "--pid", "--fork", "--kill-child", "--mount-proc"];

const TIMEOUT_MS = 120_000;
const decoder = new TextDecoder();
const [CLONE_NEWIPC, CLONE_NEWNS, MNT_DETACH] = [0x08000000, 0x20000, 2];
const { symbols: libc } = Deno.dlopen("libc.so.6", {
  unshare: { parameters: ["i32"], result: "i32" },
  mount: { parameters: ["buffer", "buffer", "buffer", "usize", "buffer"], result: "i32" },
  umount2: { parameters: ["buffer", "i32"], result: "i32" },
});
const cString = (text) => new TextEncoder().encode(`${text}\0`);

/** Replaces what isolate.sh, or this thread's last test, mounted there. */
function mountAfresh(path, options) {
  libc.umount2(cString(path), MNT_DETACH);
  const tmpfs = cString("tmpfs");
  assertEquals(libc.mount(tmpfs, cString(path), tmpfs, 0n, cString(options)), 0, path);
}

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Polls until `probe` gives something, and returns that. */
export async function until(probe, what = String(probe)) {
  for (const deadline = Date.now() + 30_000; Date.now() < deadline; await sleep(20)) {
    const value = await probe();
    if (value) return value;
  }
  throw new Error(`Gave up waiting for ${what}`);
}

export function onPath(program) {
  return new Deno.Command("sh", { args: ["-c", 'command -v "$0"', program] }).outputSync().success;
}

function resultOf({ code, signal, stdout, stderr }) {
  return {
    code,
    signal,
    bytes: stdout,
    err: decoder.decode(stderr),
    get out() {
      return decoder.decode(stdout);
    },
    get json() {
      return JSON.parse(this.out);
    },
    get lines() {
      return this.out.split("\n").slice(0, -1);
    },
  };
}

/** A running program whose output is read a line at a time. */
class Background {
  #lines = { stdout: "", stderr: "" };
  #readers;

  constructor(child) {
    this.child = child;
    this.pid = child.pid;
    this.#readers = { stdout: child.stdout.getReader(), stderr: child.stderr.getReader() };
  }

  async line(stream = "stdout") {
    while (!this.#lines[stream].includes("\n")) {
      const timer = setTimeout(() => this.kill(), TIMEOUT_MS);
      const { value } = await this.#readers[stream].read().finally(() => clearTimeout(timer));
      if (!value) throw new Error(`${stream} ended: ${this.#lines[stream]}`);
      this.#lines[stream] += decoder.decode(value);
    }
    const [line, ...rest] = this.#lines[stream].split("\n");
    this.#lines[stream] = rest.join("\n");
    return line;
  }

  kill(signal = "SIGKILL") {
    try {
      this.child.kill(signal);
    } catch {
      // It has ended already.
    }
    return this.child.status;
  }
}

/**
 * For this thread and all that it starts: a new IPC namespace, an empty /dev/shm, an empty /run for
 * shmscope's state, and a directory to work in. Deno's asynchronous file calls see none of these.
 */
export class Sandbox {
  #cleanups = [];

  constructor() {
    assertEquals(libc.unshare(CLONE_NEWIPC | CLONE_NEWNS), 0, "cannot make namespaces");
    mountAfresh("/dev/shm", "mode=1777");
    mountAfresh("/run", "mode=755");
    this.dir = Deno.makeTempDirSync({ dir: SCRATCH });
    Deno.chmodSync(this.dir, 0o777);
  }

  defer(cleanup) {
    this.#cleanups.unshift(cleanup);
  }

  async [Symbol.asyncDispose]() {
    for (const cleanup of this.#cleanups) await cleanup();
    Deno.removeSync(this.dir, { recursive: true });
  }

  path(name) {
    return `${this.dir}/${name}`;
  }

  read(name) {
    return Deno.readTextFileSync(this.path(name));
  }

  write(name, data) {
    Deno.writeFileSync(
      this.path(name),
      typeof data === "string" ? new TextEncoder().encode(data) : data,
    );
    return this.path(name);
  }

  files(name = ".") {
    return Array.from(Deno.readDirSync(this.path(name)), (entry) => entry.name).sort();
  }

  #spawn(argv, stdin, signal) {
    const [program, ...args] = argv.flat().map(String);
    const options = { args, cwd: this.dir, stdin, stdout: "piped", stderr: "piped", signal };
    return new Deno.Command(program, options).spawn();
  }

  async exec(...argv) {
    return resultOf(await this.#spawn(argv, "null", AbortSignal.timeout(TIMEOUT_MS)).output());
  }

  sh(script, prefix = []) {
    return this.exec(prefix, "bash", "-c", script);
  }

  /** Runs shmscope. An array among the first arguments is a command prefix, such as NOBODY. */
  run(...args) {
    const prefix = Array.isArray(args[0]) ? args.shift() : [];
    return this.exec(prefix, "shmscope", args.flat());
  }

  async ok(...args) {
    return succeeded(await this.run(...args));
  }

  async shOk(script, prefix) {
    return succeeded(await this.sh(`set -eo pipefail\n${script}`, prefix));
  }

  start(...argv) {
    const running = new Background(this.#spawn(argv, "piped"));
    this.defer(() => running.kill());
    return running;
  }

  /** A separate program, with the actions of actor_program.js as its methods. */
  async actor(prefix = []) {
    const running = this.start(prefix, ACTOR);
    const writer = running.child.stdin.getWriter();
    const call = async (...request) => {
      await writer.write(new TextEncoder().encode(`${JSON.stringify(request)}\n`));
      const { value, error } = JSON.parse(await running.line());
      if (error) throw new Error(error);
      return value;
    };
    await call("pid");
    const own = {
      pid: running.pid,
      then: undefined,
      kill: () => running.kill(),
      /** Creates and attaches a segment, and writes each `[offset, data]`. */
      async hold({ size = 4096, key = 0, mode = 0o600, flags = 0, data = [] } = {}) {
        const id = await call("create", size, key, mode | flags);
        await call("attach", id);
        for (const [offset, bytes] of data) await call("write", id, offset, bytes);
        return id;
      },
    };
    return new Proxy(own, {
      get: (_, name) => name in own ? own[name] : (...args) => call(name, ...args),
    });
  }

  /** A segment whose creator was killed. */
  async orphan(options = {}) {
    const actor = await this.actor(options.as);
    const id = await actor.hold(options);
    await actor.kill();
    return id;
  }

  /** The kernel's table, read without shmscope. */
  table() {
    const [header, ...lines] = Deno.readTextFileSync("/proc/sysvipc/shm").trim().split("\n")
      .map((line) => line.trim().split(/ +/));
    return lines.map((line) =>
      Object.fromEntries(header.map((name, i) => [name, Number(line[i])]))
    );
  }

  row(id) {
    return this.table().find(({ shmid }) => shmid === id);
  }

  ids() {
    return this.table().map(({ shmid }) => shmid);
  }

  async segment(id, prefix = []) {
    return (await this.ok(prefix, "inspect", id, "--json")).json.segments[0];
  }

  /** What `list -A` gives, by ref. */
  async everything(...args) {
    const { segments } = (await this.ok(...args, "list", "-A", "--json")).json;
    return Object.fromEntries(segments.map((segment) => [segment.ref, segment]));
  }

  /** The names in this test's /dev/shm. */
  shm() {
    return Array.from(Deno.readDirSync("/dev/shm"), ({ name }) => name).sort();
  }

  /** These are private to the IPC namespace. */
  sysctl(name, value) {
    Deno.writeTextFileSync(`/proc/sys/kernel/${name}`, String(value));
  }
}

function succeeded(result) {
  assertEquals(result.code, 0, `${result.err}${result.out.slice(0, 2000)}`);
  return result;
}
