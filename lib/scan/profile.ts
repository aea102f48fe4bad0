// Sums up what a source holds: its shares of holes, zeros and text, and a map of them.

import { type ByteSource, wholeOf } from "../source/byte_source.ts";
import { classOf } from "./byte_class.ts";
import { CHUNK_SIZE, readInto, split } from "./walk.ts";

export interface Profile {
  /** Shares of the size, from 0 to 1. `zeros` leaves out holes. */
  holes: number;
  zeros: number;
  text: number;
  /** Bits for each byte outside holes, from 0 to 8. */
  entropy: number;
  /** One character for each equal part: see MAP_LEGEND. */
  map: string;
}

export const MAP_LEGEND = "_ hole, 0 zeros, t text, # binary";
const MAP_CELLS = 64;

function totals(counts: Float64Array): { all: number; zeros: number; text: number } {
  const sum = (wanted: (byte: number) => boolean): number =>
    counts.reduce((total, count, byte) => wanted(byte) ? total + count : total, 0);
  const text = sum((byte) => ["printable", "whitespace"].includes(classOf(byte)));
  return { all: sum(() => true), zeros: counts[0]!, text };
}

function cellOf(counts: Float64Array): string {
  const { all, zeros, text } = totals(counts);
  if (all === zeros) return all === 0 ? "_" : "0";
  return text >= 0.9 * (all - zeros) ? "t" : "#";
}

function countBytes(bytes: Uint8Array, counts: Float64Array): void {
  for (let i = 0; i < bytes.length; i++) counts[bytes[i]!]!++;
}

export function profile(source: ByteSource): Profile {
  const cellSize = Math.ceil(source.size / MAP_CELLS) || 1;
  const cells = Array.from(split(wholeOf(source), cellSize), () => new Float64Array(256));
  const buffer = new Uint8Array(Math.min(CHUNK_SIZE, cellSize));
  for (const extent of source.extents(wholeOf(source))) {
    for (let start = extent.start; start < extent.end;) {
      const cell = Math.floor(start / cellSize);
      const end = Math.min(extent.end, (cell + 1) * cellSize, start + buffer.length);
      countBytes(readInto(buffer, source, { start, end }), cells[cell]!);
      start = end;
    }
  }
  const counts = Float64Array.from(
    { length: 256 },
    (_, byte) => cells.reduce((total, cell) => total + cell[byte]!, 0),
  );
  const { all, zeros, text } = totals(counts);
  const share = (bytes: number): number => bytes && bytes / source.size;
  return {
    holes: share(source.size - all),
    zeros: share(zeros),
    text: share(text),
    entropy: counts.reduce((bits, n) => n ? bits + n / all * Math.log2(all / n) : bits, 0),
    map: cells.map(cellOf).join(""),
  };
}
