// Makes new namespaces, and mounts in them. Only the calling thread, and what it starts, moves.

import { check } from "./errno.ts";
import type { File } from "./file.ts";
import { cString, libc } from "./libc.ts";
import { statfs } from "./statfs.ts";

const CLONE = { mount: 0x20000, IPC: 0x08000000 } as const;
const MS_NOSUID = 2;
const MS_NODEV = 4;
const MS_NOEXEC = 8;
const MS_BIND = 0x1000;
const MS_REC = 0x4000;
const MS_SLAVE = 0x80000;

export function enterNewNamespace(type: keyof typeof CLONE): void {
  check(libc.unshare(CLONE[type]), `make a new ${type} namespace`);
}

/** Mounts still arrive from the namespace that ours was copied from, and none of ours goes there. */
export function keepMountsInside(): void {
  check(libc.mount(null, cString("/"), null, MS_REC | MS_SLAVE, null), "keep our mounts private");
}

/** Which of nosuid, nodev and noexec a file's mount has. statfs numbers them as mount does. */
export function restrictionsOn(file: File): number {
  return statfs(file, `examine ${file.path}`).flags & (MS_NOSUID | MS_NODEV | MS_NOEXEC);
}

export function mountNew(type: string, path: string, restrictions = 0, options = ""): void {
  const name = cString(type);
  check(libc.mount(name, cString(path), name, restrictions, cString(options)), `mount ${path}`);
}

/** Makes the working directory appear at `path`, and moves there. */
export function bindWorkingDirectory(path: string): void {
  check(libc.mount(cString("."), cString(path), null, MS_BIND | MS_REC, null), `mount ${path}`);
  changeDirectory(path);
}

export function changeDirectory(path: string): void {
  check(libc.chdir(cString(path)), `enter ${path}`);
}
