import { tolerate } from "../../error.ts";
import { File } from "../../sys/file.ts";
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
    const file = tolerate(["ENOENT", "ENOTDIR", "ENAMETOOLONG"], () => File.openRegular(path));
    if (file) return file;
  }
}

/** Headers whose only job is to turn packing on or off. */
export function setsPacking(name: string): boolean {
  return /(psh|push|pop|begin|start|end)[_-]?pack(ed|\d*)\.|pack(ed)?[_-]?(on|off|begin|start|end|push|pop)\d*\./i
    .test(name);
}
