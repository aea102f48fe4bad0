import { type Kernels, startKernels } from "../simd/kernels.ts";
import type { ByteSet } from "./byte_set.ts";
import { MAX_LITERAL_BYTES, type Probe, PROBES, type RequiredLiteral } from "./required_literal.ts";

/** Where the kernels' tables are in their memory. */
const ALPHABET = 0;
const PREFIX = 32;
const LITERAL = 64;
const PROBE_BYTES = 48;
const BYTES = LITERAL + PROBES * PROBE_BYTES;
const READ_SLACK = MAX_LITERAL_BYTES + 64;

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
export class Prefilter {
  readonly bytes: Uint8Array;
  readonly #kernels: Kernels;
  readonly #runLength: number = 0;
  readonly #longestPrefix: number = 0;

  constructor(size: number, alphabet: ByteSet, literal: RequiredLiteral | undefined) {
    const { kernels, memory } = startKernels(BYTES + size + READ_SLACK);
    this.#kernels = kernels;
    this.bytes = memory.subarray(BYTES, BYTES + size);
    memory.set(exactTable(alphabet), ALPHABET);
    if (!literal) return;
    memory.set(exactTable(literal.prefix.set), PREFIX);
    this.#longestPrefix = Math.min(literal.prefix.longest, size);
    if ("run" in literal) {
      memory.set(exactTable(literal.run), LITERAL);
      this.#runLength = literal.length;
      return;
    }
    for (let i = 0; i < PROBES; i++) {
      memory.set(probeTable(literal.probes[i] ?? literal.probes[0]!), LITERAL + i * PROBE_BYTES);
    }
  }

  /** The first stop byte from `from`; else `end`. */
  nextStopByte(from: number, end: number): number {
    if (from >= end) return end;
    return Math.min(end, this.#kernels.firstOutside(ALPHABET, BYTES + from, BYTES + end) - BYTES);
  }

  /** The place after the last stop byte before `end`; else `from`. */
  afterLastStopByte(from: number, end: number): number {
    return Math.max(from, this.#kernels.runStart(ALPHABET, BYTES + from, BYTES + end) - BYTES);
  }

  /** The first place from `from` that may be the required literal; else `end` or more. */
  nextLiteral(from: number, end: number): number {
    const found = this.#runLength > 0
      ? this.#kernels.findRun(LITERAL, this.#runLength, BYTES + from, BYTES + end)
      : this.#kernels.findProbed(LITERAL, BYTES + from, BYTES + end);
    return found - BYTES;
  }

  /** The first place from `from` where a match could start whose literal is there or later. */
  earliestStart(from: number, literal: number): number {
    const least = Math.max(from, literal - this.#longestPrefix);
    if (least === literal) return least;
    return Math.max(least, this.#kernels.runStart(PREFIX, BYTES + least, BYTES + literal) - BYTES);
  }
}
