// The counters that `run` reads 25 times a second. Code that has slept runs slowly, so the usual
// wrappers, such as `kernelUsage` and `fullnessOf`, would cost several times what these do.

import { CallBuffer, fastCalls, procPath, SYS_STATX } from "./fast_calls.ts";
import type { File } from "./file.ts";
import { LIBRARY } from "./libc.ts";
import { AT_EMPTY_PATH } from "./status.ts";

const SYMBOLS = {
  fstatfs: { parameters: ["i32", "pointer"], result: "i32" },
  shmctl: { parameters: ["i32", "i32", "pointer"], result: "i32" },
  semctl: { parameters: ["i32", "i32", "i32", "pointer"], result: "i32" },
  pread: { parameters: ["i32", "pointer", "usize", "isize"], result: "i32" },
  clock_gettime: { parameters: ["i32", "pointer"], result: "i32" },
} as const;

const SHM_INFO = 14;
const SEM_INFO = 19;
const STATX_MTIME = 0x40;
const CLOCK_THREAD_CPUTIME_ID = 3;
/** Offsets in `struct statfs`, `struct statx`, `struct shm_info` and `struct seminfo`. */
const STATFS = { bsize: 8, blocks: 16, bfree: 24, files: 40, ffree: 48 } as const;
const STATX = { mtimeNanoseconds: 120 } as const;
const SHM = { segments: 0, pages: 8, resident: 16, swapped: 24 } as const;
const SEM = { sets: 28, semaphores: 36 } as const;

const struct = new CallBuffer(256);
let symbols: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] | undefined;

function calls(): NonNullable<typeof symbols> {
  symbols ??= Deno.dlopen(LIBRARY, SYMBOLS).symbols;
  return symbols;
}

const u32 = (offset: number): number => struct.view.getUint32(offset, true);
const u64 = (offset: number): number => u32(offset) + u32(offset + 4) * 2 ** 32;

export interface TmpfsGauge {
  /** Bytes. */
  used: number;
  inodes: number;
  /** Changes whenever a name comes or goes in the top directory. */
  stamp: number;
}

export function gaugeTmpfs(top: File | undefined): TmpfsGauge {
  if (!top || calls().fstatfs(top.fd, struct.pointer) === -1) {
    return { used: 0, inodes: 0, stamp: 0 };
  }
  const used = (u64(STATFS.blocks) - u64(STATFS.bfree)) * u32(STATFS.bsize);
  const inodes = u64(STATFS.files) - u64(STATFS.ffree);
  fastCalls().statx(SYS_STATX, top.fd, procPath(""), AT_EMPTY_PATH, STATX_MTIME, struct.pointer);
  return { used, inodes, stamp: u32(STATX.mtimeNanoseconds) };
}

export interface SegmentGauge {
  count: number;
  /** Their sizes, and what they have in memory and swap. */
  pages: number;
  usedPages: number;
  /** Slots are given out in turn, so this tells when one segment has replaced another. */
  highestSlot: number;
}

export function gaugeSegments(): SegmentGauge {
  const highestSlot = calls().shmctl(0, SHM_INFO, struct.pointer);
  if (highestSlot === -1) struct.bytes.fill(0);
  const usedPages = u64(SHM.resident) + u64(SHM.swapped);
  return { count: u32(SHM.segments), pages: u64(SHM.pages), usedPages, highestSlot };
}

export interface SetGauge {
  count: number;
  semaphores: number;
  highestSlot: number;
}

export function gaugeSets(): SetGauge {
  const highestSlot = calls().semctl(0, 0, SEM_INFO, struct.pointer);
  if (highestSlot === -1) struct.bytes.fill(0);
  return { count: u32(SEM.sets), semaphores: u32(SEM.semaphores), highestSlot };
}

/** The newest pid of our PID namespace, which ends the line of /proc/loadavg. */
export function newestPid(loadavg: File): number {
  const SPACE = 0x20;
  const ZERO = 0x30;
  const length = calls().pread(loadavg.fd, struct.pointer, 128n, 0n);
  let pid = 0;
  for (let at = struct.bytes.lastIndexOf(SPACE, length - 1) + 1; at < length - 1; at++) {
    pid = pid * 10 + struct.bytes[at]! - ZERO;
  }
  return pid;
}

/** The processor time that this thread has taken. */
export function processorMs(): number {
  calls().clock_gettime(CLOCK_THREAD_CPUTIME_ID, struct.pointer);
  return u64(0) * 1000 + u32(8) / 1e6;
}
