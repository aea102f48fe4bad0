import type { Leak } from "../../../run/leaks.ts";
import { memoryOf } from "../../../sysv/table.ts";

export const MOST_LISTED = 20;

function largestFirst({ segment: a }: Leak, { segment: b }: Leak): number {
  return memoryOf(b) - memoryOf(a) || b.size - a.size;
}

/** Totals of the leaks, and the largest few. */
export class LeakSummary {
  segments = 0;
  files = 0;
  size = 0;
  memory = 0;
  #largest: Leak[] = [];
  readonly #inodes = new Set<string>();

  get count(): number {
    return this.segments + this.files;
  }

  get largest(): Leak[] {
    return this.#largest.toSorted(largestFirst).slice(0, MOST_LISTED);
  }

  add(leak: Leak): void {
    const { segment } = leak;
    this.#largest.push(leak);
    if (this.#largest.length > 10 * MOST_LISTED) this.#largest = this.largest;
    if (segment.family === "sysv") {
      this.segments++;
    } else {
      this.files++;
      // A file with two names takes its memory once.
      if (this.#inodes.has(segment.inode)) return;
      this.#inodes.add(segment.inode);
    }
    this.size += segment.size;
    this.memory += memoryOf(segment);
  }
}
