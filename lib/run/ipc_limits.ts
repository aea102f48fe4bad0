// A new IPC namespace starts with the kernel's default limits, so the caller's are copied into it.

import { orNothing } from "../error.ts";
import { tryReadProcLine } from "../proc/read.ts";
import { File, OPEN } from "../sys/file.ts";

/** Values by their path under /proc/sys. */
export type IpcLimits = Record<string, string>;

const NAMES = [
  "kernel/shmmax",
  "kernel/shmall",
  "kernel/shmmni",
  "kernel/shm_rmid_forced",
  "kernel/sem",
  "kernel/msgmax",
  "kernel/msgmnb",
  "kernel/msgmni",
  "fs/mqueue/queues_max",
  "fs/mqueue/msg_max",
  "fs/mqueue/msgsize_max",
  "fs/mqueue/msg_default",
  "fs/mqueue/msgsize_default",
];

export function readIpcLimits(): IpcLimits {
  const limits: IpcLimits = {};
  for (const name of NAMES) {
    const numbers = tryReadProcLine(`/proc/sys/${name}`)?.match(/\d+/g);
    if (numbers) limits[name] = numbers.join(" ");
  }
  return limits;
}

/** Sets those that it may. */
export function writeIpcLimits(limits: IpcLimits): void {
  for (const [name, value] of Object.entries(limits)) {
    using file = orNothing(() => File.open(`/proc/sys/${name}`, OPEN.WRITE));
    orNothing(() => file?.write(new TextEncoder().encode(value)));
  }
}

/** The same as a shell command. */
export function scriptWriting(limits: IpcLimits): string {
  const writes = Object.entries(limits).map(([name, value]) => `echo ${value} >/proc/sys/${name};`);
  return `{ ${writes.join(" ")} :; } 2>/dev/null`;
}

/** The sysctl names of those that are now different. */
export function limitsThatDiffer(wanted: IpcLimits): string[] {
  const actual = readIpcLimits();
  return Object.keys(wanted).filter((name) => actual[name] !== wanted[name])
    .map((name) => name.replaceAll("/", "."));
}
