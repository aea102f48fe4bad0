// A process none of whose code can call shmget or shmat, such as tmux, cron or a shell, has no use
// for a segment that its parent made.

import { orNothing } from "../error.ts";
import { tryReadLink, tryReadProcText } from "../proc/read.ts";
import { openPinned } from "../source/gentle_open.ts";
import { dynamicNamesOf } from "../sys/elf.ts";
import { File, OPEN } from "../sys/file.ts";
import { cString } from "../sys/libc.ts";
import { finderOf } from "../sys/memory.ts";

const CODE = /^\S+ ..x. \S+ \S+ (\d+) +(\/.*)$/gm;
const LIBC = /\/(libc\.so[\d.]*|libc-[\d.]+\.so|ld-[^/]+)$/;
const FOREIGN_CALLS = /\/libffi[^/]*$/;
/** They look symbols up only to load built-in commands. */
const SHELL = /\/(ba|z|k)sh$/;
/** With these, a program can make any call. */
const INDIRECT_CALLS = ["syscall", "dlsym"];

/** How the name starts of the memfd by which `shmscope attach` marks its own process. */
export const HOLD_MARK = "shmscope-hold:";

/** Tells whether a process's code can make one of some calls. Whatever cannot be read, can. */
export class ShmCallers {
  readonly #calls: string[];
  readonly #byPid = new Map<number, boolean>();
  readonly #byFile = new Map<string, boolean>();

  constructor(calls = ["shmget", "shmat"]) {
    this.#calls = calls;
  }

  includes(pid: number): boolean {
    if (!this.#byPid.has(pid)) this.#byPid.set(pid, this.#examine(pid));
    return this.#byPid.get(pid)!;
  }

  #examine(pid: number): boolean {
    const maps = tryReadProcText(`/proc/${pid}/maps`) ?? "";
    // Our own hold needs no segment but the one that it has attached.
    if (maps.includes(` /memfd:${HOLD_MARK}`)) return false;
    const program = tryReadLink(`/proc/${pid}/exe`);
    const code = Array.from(maps.matchAll(CODE), ([, inode, path]) => ({
      inode: inode!,
      path: path!,
    }));
    // With no libc among its libraries, it makes its own system calls.
    if (!code.some(({ path }) => LIBC.test(path) && path !== program)) return true;
    return code.some(({ inode, path }) => {
      if (LIBC.test(path)) return false;
      if (FOREIGN_CALLS.test(path)) return true;
      const isProgram = path === program && !SHELL.test(path);
      const calls = isProgram ? [...this.#calls, ...INDIRECT_CALLS] : this.#calls;
      const key = `${inode} ${path} ${calls}`;
      if (!this.#byFile.has(key)) {
        const answer = orNothing(() => mayCall(`/proc/${pid}/root${path}`, inode, calls));
        this.#byFile.set(key, answer ?? true);
      }
      return this.#byFile.get(key)!;
    });
  }
}

function mayCall(path: string, inode: string, calls: string[]): boolean {
  using pinned = File.open(path, OPEN.PATH);
  if (String(pinned.stat().inode) !== inode) return true;
  using file = openPinned(pinned).file;
  const names = dynamicNamesOf(file);
  return !names || calls.some((call) => finderOf(cString(call))(names, 0) >= 0);
}
