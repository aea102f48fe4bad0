// What our caller had, so that a command that we start can have the same.
//
// By the time we run, the launcher's shell has added and dropped variables, and Deno has raised the
// limit on descriptors and ignored SIGPIPE. So packaging/shmscope records /proc/self/limits, status
// and environ beforehand. No other limit is changed. Two things cannot be recovered: an ignored
// SIGCHLD, which the shell resets, and, with no launcher, the caller's limit on descriptors.

import { readProcBytes, readProcText } from "../proc/read.ts";
import type { Inheritance } from "../sys/child.ts";
import { bytesOf } from "../sys/libc.ts";
import { decodeName } from "../sys/names.ts";
import { environmentValue } from "../sys/process.ts";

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

function parse(limitsAndStatus: string, environ: string): Inheritance {
  const field = (name: string): string =>
    new RegExp(`^${name}\\s+(\\w+)`, "m").exec(limitsAndStatus)![1]!;
  return {
    environment: environ.split("\0").filter((entry) => entry !== ""),
    descriptorLimit: Number(field("Max open files")),
    ignoredSignals: BigInt(`0x${field("SigIgn:")}`),
    blockedSignals: BigInt(`0x${field("SigBlk:")}`),
  };
}

export function callerState(): Inheritance {
  const record = launcherRecord();
  const limitsAndStatus = PROC_LINES.exec(record)![0];
  if (limitsAndStatus.includes("SigIgn:")) {
    return parse(limitsAndStatus, record.slice(limitsAndStatus.length));
  }
  const own = parse(
    readProcText("/proc/self/limits") + readProcText("/proc/self/status"),
    decodeName(readProcBytes("/proc/self/environ")),
  );
  return { ...own, ignoredSignals: own.ignoredSignals & ~SIGPIPE_BIT };
}
