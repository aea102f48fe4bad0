// A process none of whose code can call shmget or shmat, such as tmux, cron or a shell, is nobody's
// heir.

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

/** Tells whether a process's code can make or attach a segment. Whatever cannot be read, can. */
export class ShmCallers {
  readonly #byFile = new Map<string, boolean>();

  includes(pid: number): boolean {
    const [maps, program] = [tryReadProcText(`/proc/${pid}/maps`), tryReadLink(`/proc/${pid}/exe`)];
    const code = Array.from(
      maps?.matchAll(CODE) ?? [],
      ([, inode, path]) => ({ inode: inode!, path: path! }),
    );
    // With no libc among its libraries, it makes its own system calls.
    if (!code.some(({ path }) => LIBC.test(path) && path !== program)) return true;
    return code.some(({ inode, path }) => {
      if (LIBC.test(path)) return false;
      const calls = path === program && !SHELL.test(path)
        ? ["shmget", "shmat", "syscall", "dlsym"]
        : ["shmget", "shmat"];
      const known = `${inode} ${path} ${calls}`;
      if (!this.#byFile.has(known)) {
        this.#byFile.set(
          known,
          FOREIGN_CALLS.test(path) ||
            (orNothing(() => mayCall(`/proc/${pid}/root${path}`, inode, calls)) ?? true),
        );
      }
      return this.#byFile.get(known)!;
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
