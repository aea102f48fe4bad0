import { tolerate } from "../../error.ts";
import { openRegular } from "../../source/gentle_open.ts";
import type { File } from "../../sys/file.ts";
import { readHeaderText } from "./header_text.ts";

export interface Source {
  path: string;
  text: string;
  /** The same for two paths to one file. */
  identity: string;
}

export function readSource(file: File): Source {
  const { major, minor, inode } = file.stat();
  return { path: file.path, text: readHeaderText(file), identity: `${major}:${minor}:${inode}` };
}

export function directoryOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

/** Opens an included file from the first of these directories that has it. */
export function openInclude(name: string, directories: string[]): File | undefined {
  for (const directory of directories) {
    const path = name.startsWith("/") ? name : directory.replace(/[^/]$/, "$&/") + name;
    const file = tolerate(["ENOENT", "ENOTDIR", "ENAMETOOLONG"], () => openRegular(path));
    if (file) return file;
  }
}

const STANDARD = new Set(
  `assert complex ctype dirent dlfcn endian errno fcntl features float grp inttypes limits locale
  math mqueue netdb poll pthread pwd sched semaphore setjmp signal stdalign stdarg stdatomic stdbool
  stddef stdint stdio stdlib string strings syslog termios threads time uchar unistd wchar windows`
    .split(/\s+/).map((name) => `${name}.h`),
);

/** Whether it is a header of C, POSIX, Linux or Windows, and so sets none of a program's own macros. */
export function isStandard(name: string): boolean {
  return STANDARD.has(name.toLowerCase()) || /^(sys|linux|asm|net|netinet|arpa)\//.test(name);
}

/** What one of Windows' own packing headers gives to `#pragma`. */
export function packingPragmaOf(name: string): string | undefined {
  if (/^poppack\.h$/i.test(name)) return "pack(pop)";
  const limit = /^pshpack([1248])\.h$/i.exec(name)?.[1];
  return limit && `pack(push, ${limit})`;
}

/** Headers whose only job is to turn packing on or off. */
export function setsPacking(name: string): boolean {
  return /(psh|push|pop|begin|start|end)[_-]?pack(ed|\d*)\.|pack(ed)?[_-]?(on|off|begin|start|end|push|pop)\d*\./i
    .test(name);
}
