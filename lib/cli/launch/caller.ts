// What our caller had, so that a command that we start can have the same.
//
// By the time we run, the launcher's shell has added and dropped variables, and Deno has raised the
// limit on descriptors and ignored SIGPIPE. So when there is a `--` among the arguments,
// packaging/shmscope records /proc/self/limits, status and environ beforehand. No other limit is
// changed. An ignored SIGCHLD cannot be recovered, because the shell resets it. With no launcher,
// or no od for it to use, the limit on descriptors and the variables that it dropped are lost too.
//
// Deno also opens /dev/null on a standard stream that was closed. SHMSCOPE_CALLER_CLOSED holds the
// numbers of those streams, if whatever started Deno has set it.

import { readProcBytes, readProcText } from "../../proc/read.ts";
import type { Inheritance } from "../../sys/child.ts";
import { bytesOf } from "../../sys/libc.ts";
import { decodeName, encodeName } from "../../sys/names.ts";
import { environmentValue } from "../../sys/process.ts";

const SIGPIPE_BIT = 1n << 12n;
/** Every line of limits and status has a space or a tab before any "=", and no variable's name has. */
const PROC_LINES = /^(?:[^\n=\0]*[ \t][^\n\0]*\n)*/;

/** The three files in a row, from od's 64-bit words. Empty if there was no launcher, or no od. */
function launcherRecord(): string {
  const parts = Number(environmentValue("SHMSCOPE_CALLER_PARTS") ?? 0);
  let hex = "";
  for (let part = 0; part < parts; part++) hex += environmentValue(`SHMSCOPE_CALLER_${part}`) ?? "";
  const words = hex.match(/[0-9a-f]{16}/g) ?? [];
  return decodeName(bytesOf(BigUint64Array.from(words, (word) => BigInt(`0x${word}`))));
}

function parse(record: string): Inheritance {
  const limitsAndStatus = PROC_LINES.exec(record)![0];
  const environ = record.slice(limitsAndStatus.length);
  const closed = environmentValue("SHMSCOPE_CALLER_CLOSED") ?? "";
  const field = (name: string): string =>
    new RegExp(`^${name}\\s+(\\w+)`, "m").exec(limitsAndStatus)![1]!;
  return {
    environment: environ.split("\0").filter((entry) => entry !== ""),
    descriptorLimit: Number(field("Max open files")),
    ignoredSignals: BigInt(`0x${field("SigIgn:")}`),
    blockedSignals: BigInt(`0x${field("SigBlk:")}`),
    closedDescriptors: [0, 1, 2].filter((fd) => closed.includes(String(fd))),
  };
}

/** Our own state, in the form of the launcher's record. Deno's ignored SIGPIPE is taken out. */
function ownRecord(): string {
  const status = readProcText("/proc/self/status").replace(
    /(?<=^SigIgn:\s+)\w+/m,
    (mask) => (BigInt(`0x${mask}`) & ~SIGPIPE_BIT).toString(16),
  );
  const environ = decodeName(readProcBytes("/proc/self/environ"));
  return readProcText("/proc/self/limits") + status + environ;
}

function isWhole(record: string): boolean {
  return PROC_LINES.exec(record)![0].includes("SigIgn:");
}

export function callerState(): Inheritance {
  const record = launcherRecord();
  return parse(isWhole(record) ? record : ownRecord());
}

/** An environment in which a shmscope that replaces this one finds the same `callerState`. */
export function environmentForRestart(): string[] {
  const own = stringsIn("/proc/self/environ");
  if (isWhole(launcherRecord())) return own;
  const bytes = encodeName(ownRecord());
  const words = new BigUint64Array(Math.ceil(bytes.length / 8));
  bytesOf(words).set(bytes);
  const hex = Array.from(words, (word) => word.toString(16).padStart(16, "0")).join("");
  const parts = hex.match(/.{1,65536}/g)!;
  return [
    ...own.filter((entry) => !/^SHMSCOPE_CALLER_(\d+|PARTS)=/.test(entry)),
    ...parts.map((part, index) => `SHMSCOPE_CALLER_${index}=${part}`),
    `SHMSCOPE_CALLER_PARTS=${parts.length}`,
  ];
}

function stringsIn(path: string): string[] {
  return decodeName(readProcBytes(path)).split("\0").slice(0, -1);
}

/** All of Deno's arguments and ours. `Deno.args` has lost the bytes that are not UTF-8. */
export function exactArguments(): string[] {
  return stringsIn("/proc/self/cmdline").slice(1);
}

/** The same for the command that ends our command line. */
export function exactCommand(command: string[]): string[] {
  return exactArguments().slice(-command.length);
}
