import { type Kernels, startKernels } from "../simd/kernels.ts";
import type { ByteSet } from "./byte_set.ts";
import { type Landmark, LONGEST_STRETCH, type Probe, PROBES } from "./landmark.ts";

/** Where the kernels' tables are in their memory. */
const ALPHABET = 0;
const LEAD = 32;
const LANDMARK = 64;
const PROBE_BYTES = 48;
const BYTES = LANDMARK + PROBES * PROBE_BYTES;
const READ_SLACK = LONGEST_STRETCH + 64;

function exactTable(set: ByteSet): Uint8Array {
  const table = new Uint8Array(32);
  set.forEach((has, byte) => {
    table[(byte >> 7) * 16 + (byte & 15)]! |= has << (byte >> 4 & 7);
  });
  return table;
}

function probeTable({ set, offset }: Probe): Uint8Array {
  const table = new Uint8Array(PROBE_BYTES);
  set.forEach((has, byte) => {
    table[byte & 15]! |= has << (byte >> 4 & 7);
    table[16 + (byte >> 4)]! |= has << (byte >> 4 & 7);
  });
  const sample = set.indexOf(1);
  const mask = set.reduce((bits, has, byte) => has ? bits & ~(byte ^ sample) : bits, 0xff);
  table.set([offset, 0, 0, 0, mask, sample & mask], 32);
  return table;
}

/** A buffer in which SIMD finds the places worth showing to PCRE2. */
export class Sieve {
  readonly bytes: Uint8Array;
  readonly #kernels: Kernels;
  readonly #runLength: number = 0;
  readonly #longestLead: number = 0;

  constructor(size: number, alphabet: ByteSet, landmark: Landmark | undefined) {
    const { kernels, memory } = startKernels(BYTES + size + READ_SLACK);
    this.#kernels = kernels;
    this.bytes = memory.subarray(BYTES, BYTES + size);
    memory.set(exactTable(alphabet), ALPHABET);
    if (!landmark) return;
    memory.set(exactTable(landmark.lead.set), LEAD);
    this.#longestLead = Math.min(landmark.lead.longest, size);
    if ("run" in landmark) {
      memory.set(exactTable(landmark.run), LANDMARK);
      this.#runLength = landmark.length;
      return;
    }
    for (let i = 0; i < PROBES; i++) {
      memory.set(probeTable(landmark.probes[i] ?? landmark.probes[0]!), LANDMARK + i * PROBE_BYTES);
    }
  }

  /** The first fence from `from`; else `end`. */
  nextFence(from: number, end: number): number {
    if (from >= end) return end;
    return Math.min(end, this.#kernels.firstOutside(ALPHABET, BYTES + from, BYTES + end) - BYTES);
  }

  /** The place after the last fence before `end`; else `from`. */
  afterLastFence(from: number, end: number): number {
    return Math.max(from, this.#kernels.runStart(ALPHABET, BYTES + from, BYTES + end) - BYTES);
  }

  /** The first place from `from` that may be the landmark; else `end` or more. */
  nextLandmark(from: number, end: number): number {
    const found = this.#runLength > 0
      ? this.#kernels.findRun(LANDMARK, this.#runLength, BYTES + from, BYTES + end)
      : this.#kernels.findProbed(LANDMARK, BYTES + from, BYTES + end);
    return found - BYTES;
  }

  /** The first place from `from` where a match could start whose landmark is there or later. */
  earliestStart(from: number, landmark: number): number {
    const least = Math.max(from, landmark - this.#longestLead);
    if (least === landmark) return least;
    return Math.max(least, this.#kernels.runStart(LEAD, BYTES + least, BYTES + landmark) - BYTES);
  }
}
