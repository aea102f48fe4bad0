import { assertEquals } from "@std/assert";
import { ids, PAGE, remove, shmNames } from "./kernel.js";

/** A command prefix for a real unprivileged user, with a home for Deno's cache. */
export const NOBODY = "setpriv --reuid=65534 --regid=100 --clear-groups busybox env HOME=/tmp"
  .split(" ");

export async function until(probe, what) {
  for (const deadline = performance.now() + 180_000; performance.now() < deadline;) {
    const value = await probe();
    if (value) return value;
    await new Promise((resolve) => setTimeout(resolve, 250));
  }
  throw new Error(`Gave up waiting for ${what}`);
}

export const byRef = (segments) => Object.fromEntries(segments.map((one) => [one.ref, one]));

/** One check's processes and files. It leaves the guest with no shared memory. */
export class Scene extends AsyncDisposableStack {
  dir = Deno.makeTempDirSync();

  constructor() {
    super();
    Deno.chmodSync(this.dir, 0o777);
    this.defer(() => {
      ids().forEach(remove);
      for (const name of shmNames()) Deno.removeSync(`/dev/shm/${name}`, { recursive: true });
      Deno.removeSync(this.dir, { recursive: true });
    });
  }

  #command(argv, options) {
    const [program, ...args] = argv.flat(2).map(String);
    return new Deno.Command(program, { args, cwd: this.dir, ...options });
  }

  async exec(...argv) {
    const { code, stdout, stderr } = await this.#command(argv).output();
    const [out, err] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
    return { code, out, err };
  }

  /** The output of a command that must succeed. */
  async ok(...argv) {
    const { code, out, err } = await this.exec(...argv);
    assertEquals(code, 0, `${argv.flat().join(" ")}: ${err}${out.slice(0, 2000)}`);
    return out;
  }

  async json(...argv) {
    return JSON.parse(await this.ok(...argv, "--json"));
  }

  read(name) {
    return Deno.readFileSync(`${this.dir}/${name}`);
  }

  /** A program that answers each line with a line. */
  start(...argv) {
    const child = this.#command(argv, { stdin: "piped", stdout: "piped" }).spawn();
    const input = child.stdin.getWriter();
    const output = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
    let ending;
    // Closing its input also ends a daemon or a container, which is no child of ours.
    const end = () =>
      ending ??= (async () => {
        await input.close().catch(() => {});
        while (!(await output.read()).done);
        await child.status;
      })();
    this.defer(end);
    const ask = async (...words) => {
      await input.write(new TextEncoder().encode(`${words.join(" ")}\n`));
      let answer = "";
      while (!answer.endsWith("\n")) {
        const { value, done } = await output.read();
        if (done) throw new Error(`${argv.flat().join(" ")} ended: ${answer}`);
        answer += value;
      }
      return answer.trim();
    };
    return { pid: child.pid, ask, end };
  }

  /** Runs actor.c, by another command if one is given. */
  actor(command = ["actor"]) {
    const { pid, ask, end } = this.start(command);
    const tell = async (...words) => {
      const answer = await ask(...words);
      if (!/^\d+$/.test(answer)) throw new Error(`The actor failed to ${answer}`);
      return Number(answer);
    };
    const write = async (data) => {
      for (const [offset, text] of data) await tell("write", offset, text);
    };
    return {
      pid,
      tell,
      end,
      write,
      /** Creates and attaches a segment, and writes each `[offset, text]`. */
      async hold({ size = PAGE, key = 0, flags = 0o644, data = [] } = {}) {
        const id = await tell("create", size, key, flags);
        await tell("attach", id, 0);
        await write(data);
        return id;
      },
      /** Makes and maps a file by `open` or `memfd`, and returns its inode. */
      async holdFile(how, name, { size = PAGE, data = [] } = {}) {
        const inode = await tell(how, name, size);
        await tell("map", size);
        await write(data);
        return inode;
      },
    };
  }

  /** A segment whose creator has ended without removing it. */
  async orphan(options, command) {
    const actor = this.actor(command);
    const id = await actor.hold(options);
    await actor.end();
    return id;
  }
}
