import { roundDown, roundUp } from "../../format.ts";
import type { ByteSource, Range } from "../../source/byte_source.ts";
import { equalBytes } from "../../sys/memory.ts";
import { readInto, type Span, split } from "../walk.ts";
import { RUN_PERIOD } from "./analysis.ts";
import type { Program } from "./program.ts";

const isUniform = (bytes: Uint8Array): boolean =>
  bytes[0] === bytes.at(-1) && equalBytes(bytes.subarray(1), bytes.subarray(0, -1));

/**
 * A copy of part of the source without the middles of its long runs of one byte, holes among
 * them. The first match in it is the first in the source, however many gibibytes that spans.
 */
export class CollapsedCopy {
  length: number;
  readonly #buffer: Uint8Array;
  readonly #base: number;
  readonly #program: Program;
  readonly #blockSize: number;
  readonly #cuts: { index: number; count: number }[] = [];
  /** The whole blocks of one byte that the copy ends with. */
  #run = { byte: 0, blocks: 0 };

  /** `buffer` has `length` bytes already, of which the first is at offset `base`. */
  constructor(buffer: Uint8Array, length: number, base: number, program: Program, least: number) {
    this.#buffer = buffer;
    this.length = length;
    this.#base = base;
    this.#program = program;
    this.#blockSize = CollapsedCopy.blockSize(program, least);
  }

  static blockSize({ runContext }: Program, least: number): number {
    return roundUp(Math.max(runContext, least), RUN_PERIOD);
  }

  offsetOf(index: number): number {
    let offset = this.#base + index;
    for (const cut of this.#cuts) if (cut.index <= index) offset += cut.count;
    return offset;
  }

  /** Copies the spans, and pauses each time that it has added a block or less. */
  *extend(source: ByteSource, spans: Iterable<Span>, scratch: Uint8Array): Generator<void> {
    const chunkSize = roundDown(scratch.length, this.#blockSize);
    for (const span of spans) {
      if (span.hole) {
        yield* this.#addHole(span, scratch.subarray(0, this.#blockSize));
      } else {
        for (const part of split(span, chunkSize)) {
          yield* this.#add(readInto(scratch, source, part));
        }
      }
    }
  }

  *#addHole({ start, end }: Range, zeros: Uint8Array): Generator<void> {
    zeros.fill(0);
    for (let left = end - start; left > 0;) {
      const whole = roundDown(left, zeros.length);
      const count = whole > 0 && this.#leaveOut(0, whole) ? whole : 0;
      if (count === 0) yield* this.#add(zeros.subarray(0, Math.min(left, zeros.length)));
      left -= count || zeros.length;
    }
  }

  *#add(bytes: Uint8Array): Generator<void> {
    const size = this.#blockSize;
    if (bytes.length % size === 0 && isUniform(bytes) && this.#leaveOut(bytes[0]!, bytes.length)) {
      return;
    }
    for (let at = 0; at < bytes.length; at += size) {
      const block = bytes.subarray(at, at + size);
      const byte = block[0]!;
      const uniform = block.length === size && isUniform(block);
      if (uniform && this.#leaveOut(byte, size)) continue;
      const before = this.#run.byte === byte ? this.#run.blocks : 0;
      this.#run = { byte, blocks: uniform ? before + 1 : 0 };
      this.#buffer.set(block, this.length);
      this.length += block.length;
      yield;
    }
  }

  /** Takes more of the run as lying between its last two blocks, if it has two. */
  #leaveOut(byte: number, count: number): boolean {
    const run = this.#run;
    if (run.byte !== byte || run.blocks < 2 || !this.#program.collapsible[byte]) return false;
    const index = this.length - this.#blockSize;
    const last = this.#cuts.at(-1);
    if (last?.index === index) last.count += count;
    else this.#cuts.push({ index, count });
    return true;
  }
}
