// System calls about processes: signalling others, and this one's name, session and namespace.

import { orNothing, tolerate } from "../error.ts";
import { listDirectory } from "./directory.ts";
import { check, ERRNO } from "./errno.ts";
import { File, OPEN } from "./file.ts";
import { bytesOf, cString, lastErrno, libc, viewAt } from "./libc.ts";
import { SIGNAL } from "./signals.ts";

const SYS_PIDFD_SEND_SIGNAL = 424;
const PR_SET_NAME = 15;
const CLONE_NEWIPC = 0x08000000;

export { SIGNAL };

/** Asks the kernel rather than /proc. Signal 0 is never delivered. */
export function processExists(pid: number): boolean {
  return libc.kill(pid, 0) === 0 || lastErrno() !== ERRNO.ESRCH;
}

/**
 * Signals a process if `confirm` still vouches for it once it is pinned, so that the signal cannot
 * reach a process that took over the pid.
 */
export function signalPinned(pid: number, signal: number, confirm: () => boolean): void {
  tolerate(["ENOENT", "ESRCH"], () => {
    using pinned = File.open(`/proc/${pid}`, OPEN.DIRECTORY);
    if (!confirm()) return;
    check(libc.syscall(SYS_PIDFD_SEND_SIGNAL, pinned.fd, signal, 0, 0), `signal process ${pid}`);
  });
}

/** Whether two threads surely have one table of descriptors. */
export function shareDescriptors(task: number, other: number): boolean {
  const KCMP_FILES = 2;
  return libc.kcmp(task, other, KCMP_FILES, 0, 0) === 0;
}

/** Does what Ctrl-Z would: stops the whole job, so that the shell takes over again. */
export function suspendJob(): void {
  libc.kill(0, SIGNAL.SIGTSTP);
}

/** Keeps what our caller had open, such as a lock, from the programs that we start. */
export function withholdDescriptors(): void {
  const FIOCLEX = 0x5451;
  for (const fd of listDirectory("/proc/self/fd").map(Number)) {
    if (fd > 2) libc.ioctl(fd, FIOCLEX, null);
  }
}

/** Through libc, so that Deno needs no --allow-env. */
export function environmentValue(name: string): string | undefined {
  const address = libc.getenv(cString(name));
  return address === 0 ? undefined : viewAt(address).getCString();
}

export function setEnvironmentValue(name: string, value: string): void {
  check(libc.setenv(cString(name), cString(value), 1), `set ${name}`);
}

/** From now on, a descendant whose parent ends becomes our child, and not init's. */
export function adoptOrphans(): void {
  const PR_SET_CHILD_SUBREAPER = 36;
  libc.prctlNumeric(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0);
}

/** 0 means this process. Gives -1 for one that has gone. */
export function processGroupOf(pid: number): number {
  return libc.getpgid(pid);
}

function controlTerminal(request: number, group: Int32Array): boolean {
  using terminal = orNothing(() => File.open("/dev/tty", OPEN.NONBLOCK));
  return terminal !== undefined && libc.ioctl(terminal.fd, request, bytesOf(group)) === 0;
}

/** The process group that has our terminal, if we have one. */
export function foregroundGroup(): number | undefined {
  const TIOCGPGRP = 0x540f;
  const group = new Int32Array(1);
  return controlTerminal(TIOCGPGRP, group) ? group[0] : undefined;
}

export function giveTerminalTo(group: number): void {
  const TIOCSPGRP = 0x5410;
  controlTerminal(TIOCSPGRP, Int32Array.of(group));
}

/** From the kernel: a container's /proc/uptime may count from the container's start. */
export function secondsSinceBoot(): number {
  const CLOCK_BOOTTIME = 7;
  const time = new BigInt64Array(2);
  check(libc.clock_gettime(CLOCK_BOOTTIME, bytesOf(time)), "read the clock");
  return Number(time[0]) + Number(time[1]) / 1e9;
}

export function setProcessName(name: string): void {
  libc.prctl(PR_SET_NAME, cString(name));
}

/** Puts a name into /proc/PID/maps, for as long as this process lives. */
export function markAddressSpace(name: string): void {
  const MFD_CLOEXEC = 1;
  const MAP_SHARED = 1;
  using file = new File(check(libc.memfd_create(cString(name), MFD_CLOEXEC), "make a mark"), name);
  check(libc.mmap(0, 1, 0, MAP_SHARED, file.fd, 0), "map a mark");
}

/** Leaves the terminal, the working directory and the standard streams behind. */
export function becomeDaemon(): void {
  libc.setsid();
  libc.chdir(cString("/"));
  using nothing = File.open("/dev/null", OPEN.READ_WRITE);
  for (const fd of [0, 1, 2]) libc.dup2(nothing.fd, fd);
}

/** Moves this thread, and no other, into an IPC namespace. */
export function joinIpcNamespace(namespace: File): void {
  check(libc.setns(namespace.fd, CLONE_NEWIPC), `enter ${namespace.path}`);
}
