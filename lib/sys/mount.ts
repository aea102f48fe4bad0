// Makes new namespaces, and mounts in them. Only the calling thread, and what it starts, moves.

import { check } from "./errno.ts";
import { File } from "./file.ts";
import { cString, libc } from "./libc.ts";
import { statfs } from "./statfs.ts";

const CLONE = { mount: 0x20000, IPC: 0x08000000 } as const;
const MS_NOSUID = 2;
const MS_NODEV = 4;
const MS_NOEXEC = 8;
const MS_NOATIME = 0x400;
const MS_NODIRATIME = 0x800;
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

/** The flags of a file's mount that a new one can copy. statfs numbers them as mount does. */
export function restrictionsOn(file: File): number {
  const copied = MS_NOSUID | MS_NODEV | MS_NOEXEC | MS_NOATIME | MS_NODIRATIME;
  return statfs(file, `examine ${file.path}`).flags & copied;
}

export function mountNew(type: string, path: string, restrictions = 0, options = ""): void {
  const name = cString(type);
  check(libc.mount(name, cString(path), name, restrictions, cString(options)), `mount ${path}`);
}

/** A mount that is attached nowhere, so nobody sees it, and it goes when it is closed. */
export function mountDetached(type: string): File {
  const CLOEXEC = 1;
  const FSCONFIG_CMD_CREATE = 6;
  const action = `mount ${type}`;
  using context = new File(check(libc.fsopen(cString(type), CLOEXEC), action), type);
  check(libc.fsconfig(context.fd, FSCONFIG_CMD_CREATE, null, null, 0), action);
  return new File(check(libc.fsmount(context.fd, CLOEXEC, 0), action), type);
}

/** Makes the working directory appear at `path`, and moves there. */
export function bindWorkingDirectory(path: string): void {
  check(libc.mount(cString("."), cString(path), null, MS_BIND | MS_REC, null), `mount ${path}`);
  changeDirectory(path);
}

export function changeDirectory(path: string): void {
  check(libc.chdir(cString(path)), `enter ${path}`);
}
