import { usageError } from "../error.ts";
import type { MappingIndex } from "../process/mappings.ts";
import { parseSelector, resolveSelector, type Selector } from "../segment/selector.ts";
import { lastUserWarning } from "../segment/sysv_judge.ts";
import { type ByteSource, overriding, type Range } from "../source/byte_source.ts";
import type { Mapping } from "../sys/mapping.ts";
import type { SegmentStatus } from "../sys/shm.ts";
import { type LiveSource, openLive, type ReadOptions } from "../sysv/routes.ts";
import { attachAsVisitor, type MappingRequest } from "../sysv/shmat.ts";
import type { Operands, Values } from "./flags/command.ts";
import type { READING } from "./flags/common.ts";
import { type ImageOptions, imageSubject } from "./image_subject.ts";
import { note, stdout } from "./terminal/output.ts";
import { startProgress } from "./terminal/progress.ts";

export type ReadFlags = Values<typeof READING>;

export const ONE_SOURCE: Operands = { usage: "SEG", min: 1, max: 1, complete: ["segment", "file"] };

/** A live segment or an image, sized but not yet opened, so that a bad range leaves no trace. */
export interface Subject {
  /** For messages: `segment 7`, or the path. */
  label: string;
  size: number;
  /** For JSON. An image has the id in its manifest, if it has one. */
  identity: { id: number | null; image?: string };
  /** The warning, if this is an archive, whose contents will not be read. */
  packed?: string;
  open(flags: ReadFlags): ByteSource;
}

export function readOptions(flags: ReadFlags): ReadOptions {
  return { noAttach: flags["no-attach"], allowAllocate: flags["allow-allocate"] };
}

/** Warns if an attach that could not be recorded has erased what protected a segment. */
export function warnOfTrace(before: SegmentStatus, warn = note): void {
  const warning = lastUserWarning(before);
  if (warning) warn(warning);
}

/** Attaches a segment to hold it or to write to it. */
export function attachTelling(before: SegmentStatus, request: MappingRequest): Mapping {
  const { mapping, remembered } = attachAsVisitor(before.id, request);
  if (!remembered) warnOfTrace(before);
  return mapping;
}

/** Opens a live segment, and tells the user of any side effect that matters. */
export function openTelling(id: number, flags: ReadFlags, mappings?: MappingIndex): LiveSource {
  const source = openLive(id, { ...readOptions(flags), mappings, onForgotten: warnOfTrace });
  let told = false;
  return {
    ...source,
    // Told at once, not at the end, which a signal would skip.
    read(buffer, offset): void {
      source.read(buffer, offset);
      if (told || !source.mayHaveAllocated()) return;
      told = true;
      note(
        `Segment ${id} has swapped or huge pages, so any holes in what was read are now allocated`,
      );
    },
  };
}

export function liveSubject({ id, size }: SegmentStatus, mappings?: MappingIndex): Subject {
  return {
    label: `segment ${id}`,
    size,
    identity: { id },
    open: (flags) => openTelling(id, flags, mappings),
  };
}

export function subjectOf(selector: Selector, options?: ImageOptions): Subject {
  return selector.type === "image"
    ? imageSubject(selector.path, options)
    : liveSubject(resolveSelector(selector));
}

export function subjectNamed(text: string, options?: ImageOptions): Subject {
  return subjectOf(parseSelector(text), options);
}

/** An offset outside is an error; a length past the end stops at the end. */
export function rangeIn(
  { label, size }: Pick<Subject, "label" | "size">,
  { offset, length = Infinity }: { offset: number; length?: number },
): Range {
  const start = offset < 0 ? size + offset : offset;
  if (start < 0 || start > size) {
    const side = offset < 0 ? "before the start" : "past the end";
    throw usageError(`Offset ${offset} is ${side} of ${label}, which has ${size} bytes`);
  }
  return { start, end: Math.min(size, start + length) };
}

const PULSE_MS = 100;

/**
 * Opens a subject for a scan that may print little for a long time. Meanwhile what it has found
 * is passed on, a closed pipe is noticed, and progress shows where it cannot garble a pager.
 */
export function openForScan(subject: Subject, flags: ReadFlags): ByteSource {
  const source = subject.open(flags);
  const progress = startProgress(subject.label);
  let nextPulse = performance.now() + PULSE_MS;
  return overriding(source, {
    read(buffer, offset): void {
      source.read(buffer, offset);
      if (performance.now() < nextPulse) return;
      nextPulse = performance.now() + PULSE_MS;
      stdout.flush();
      stdout.file.assertHasReader();
      if (stdout.file.stat().type === "file") progress.update(offset + buffer.length, source.size);
    },
    [Symbol.dispose](): void {
      progress[Symbol.dispose]();
      source[Symbol.dispose]();
    },
  });
}

/** Prints what a scanner makes of the chosen range of one segment or image. */
export function printScan(
  name: string,
  flags: ReadFlags & ImageOptions & { offset: number; length?: number },
  scan: (source: ByteSource, range: Range) => Iterable<Uint8Array>,
): void {
  const subject = subjectNamed(name, flags);
  const range = rangeIn(subject, flags);
  using source = openForScan(subject, flags);
  for (const block of scan(source, range)) stdout.bytes(block);
}
