import { ShmError } from "../error.ts";
import { roundDown, roundUp } from "../format.ts";
import { describeOwnMapping } from "../process/mappings.ts";
import { type ByteSource, clip, type Range } from "../source/byte_source.ts";
import { adviceFor } from "../sys/credentials.ts";
import type { Mapping } from "../sys/mapping.ts";
import { pageSize } from "../sys/memory.ts";
import { kernelUsage } from "../sys/shm.ts";
import { memoryOf, readTable } from "./table.ts";

/** How much a read may risk allocating, when holes and data look alike, without being told to. */
const ALLOCATION_ALLOWANCE = 16 * 2 ** 20;
const RESIDENCY_WINDOW = 256 * 2 ** 20;

/**
 * Reads through an attachment, for callers who cannot open the file behind it. Touching a hole
 * would allocate it for good, so only pages that mincore vouches for are touched.
 */
export class MappedSource implements ByteSource {
  readonly size: number;
  readonly #mapping: Mapping;
  readonly #allowance: number;
  #layout: { hugePageSize?: number } | undefined;
  /** The most that the segment's holes could add up to, when doubt first arose. */
  #holeBytes: number | undefined;
  #readBlindly = false;
  readonly #pagesRisked = new Set<number>();

  constructor(mapping: Mapping, allowAllocate = false) {
    this.#mapping = mapping;
    this.size = mapping.size;
    this.#allowance = allowAllocate ? Infinity : ALLOCATION_ALLOWANCE;
    mapping.forbidCollapse();
  }

  /** Whether any page was read that might have been a hole. */
  get mayHaveAllocated(): boolean {
    return this.#readBlindly && this.#holeBytes !== 0;
  }

  *extents(range: Range): Generator<Range> {
    const limit = Math.min(range.end, this.size);
    for (let start = range.start; start < limit; start += RESIDENCY_WINDOW) {
      const window = { start, end: Math.min(start + RESIDENCY_WINDOW, limit) };
      const data = this.#dataIn(window);
      // Refuse now, rather than part of the way through.
      if (!data) this.#assertAffordable({ start, end: limit });
      yield* data ?? [window];
    }
  }

  read(buffer: Uint8Array, offset: number): void {
    this.#mapping.assertReachable(offset, buffer.length);
    if (buffer.length === 0) return;
    const range = { start: offset, end: offset + buffer.length };
    const data = this.#dataIn(range);
    if (!data) this.#risk(range);
    let filled = 0;
    for (const { start, end } of data ?? [range]) {
      buffer.fill(0, filled, start - offset);
      filled = end - offset;
      this.#mapping.copyOut(buffer.subarray(start - offset, filled), start);
    }
    buffer.fill(0, filled);
    this.#readBlindly ||= !data;
    this.#mapping.forget(offset, buffer.length);
  }

  [Symbol.dispose](): void {
    this.#mapping.detach();
  }

  /** The data in a range, or undefined if an absent page might be swapped or huge. */
  #dataIn(range: Range): Range[] | undefined {
    const residency = (): Uint8Array =>
      this.#mapping.residency(range.start, range.end - range.start);
    if (!residency().includes(0)) return [range];
    if (this.#hugePageSize() || this.#isSwapped()) return undefined;
    // Believed only between two sightings of no swap.
    const pages = residency();
    if (this.#isSwapped()) return undefined;
    return [...clip(residentRuns(pages, roundDown(range.start, pageSize())), range)];
  }

  #hugePageSize(): number | undefined {
    this.#layout ??= describeOwnMapping(this.#mapping);
    return this.#layout.hugePageSize;
  }

  #isSwapped(): boolean {
    return kernelUsage().swappedPages > 0n && this.#usage().swap !== 0;
  }

  #usage(): { rss: number | null; swap: number | null } {
    return readTable().find(({ id }) => id === this.#mapping.id) ?? { rss: null, swap: null };
  }

  /** Many small blind reads count as much as one large one. */
  #risk(range: Range): void {
    this.#assertAffordable(range);

    if (this.#holeBytes! <= this.#allowance) return;
    const page = this.#hugePageSize() ?? pageSize();
    for (let at = roundDown(range.start, page); at < range.end; at += page) {
      this.#pagesRisked.add(at);
    }
    this.#assertAffordable({ start: 0, end: this.#pagesRisked.size * page });
  }

  /** Throws if reading a range blindly could allocate too much. */
  #assertAffordable({ start, end }: Range): void {
    const huge = this.#hugePageSize();
    const page = huge ?? pageSize();
    if (this.#holeBytes === undefined) {
      // The kernel's rss for huge pages is not to be believed.
      const allocated = huge ? 0 : memoryOf(this.#usage());
      this.#holeBytes = Math.max(0, roundUp(this.size, page) - allocated);
    }
    const risk = Math.min(roundUp(end, page) - roundDown(start, page), this.#holeBytes);
    if (risk <= this.#allowance) return;
    const kind = huge ? "huge" : "swapped";
    throw new ShmError(
      "refused",
      `Cannot read segment ${this.#mapping.id} harmlessly: its ${kind} pages ` +
        `look like holes, and reading could allocate ${Math.ceil(risk / 2 ** 20)} MiB; ` +
        `read a smaller range, pass --allow-allocate, or ${adviceFor("CHECKPOINT_RESTORE")}`,
    );
  }
}

function* residentRuns(pages: Uint8Array, base: number): Generator<Range> {
  for (let first = pages.indexOf(1); first >= 0;) {
    const gap = pages.indexOf(0, first);
    const last = gap < 0 ? pages.length : gap;
    yield { start: base + first * pageSize(), end: base + last * pageSize() };
    first = pages.indexOf(1, last);
  }
}
