import { ShmError, usageError } from "../../error.ts";
import type { Live, LookOptions } from "../../segment/live.ts";
import { labelOf } from "../../segment/segment.ts";
import { parseSelector, refMeantBy, type Selector } from "../../segment/selector.ts";
import { Survey } from "../../segment/survey.ts";
import {
  type ByteSource,
  type CopyableSource,
  overriding,
  type Range,
} from "../../source/byte_source.ts";
import { errnoOf } from "../../sys/errno.ts";
import { tryStatPath } from "../../sys/status.ts";
import type { Operands, Values } from "../flags/command.ts";
import type { READING } from "../flags/common.ts";
import { type ImageOptions, imageSubject } from "./image_subject.ts";
import { note, stdout } from "../terminal/output.ts";
import { startProgress } from "../terminal/progress.ts";

export type ReadFlags = Values<typeof READING>;

export const ONE_SOURCE: Operands = { usage: "SEG", min: 1, max: 1, complete: ["segment", "file"] };

/** A live segment or an image, sized but not yet opened, so that a bad range leaves no trace. */
export interface Subject {
  /** For messages: `segment 7`, or the path. */
  label: string;
  size: number;
  /** For JSON. An image has the id in its manifest, if it has one. */
  identity: { id: number | null; ref?: string; namespace?: number; image?: string };
  /** The warning, if this is an archive, whose contents will not be read. */
  packed?: string;
  open(flags: ReadFlags): CopyableSource;
}

export function readOptions(flags: ReadFlags): LookOptions {
  return { noAttach: flags["no-attach"], allowAllocate: flags["allow-allocate"], warn: note };
}

/** In JSON a System V segment is known by its id, and a file by its ref. */
export function identityOf({ id, ref }: Pick<Live, "id" | "ref">): Subject["identity"] {
  return id === null ? { id, ref } : { id };
}

export function liveSubject(live: Live): Subject {
  return {
    label: labelOf(live),
    size: live.size,
    identity: identityOf(live),
    open: (flags) => live.open(readOptions(flags)),
  };
}

export function subjectOf(
  selector: Selector,
  options?: ImageOptions,
  survey: Survey = new Survey(),
): Subject {
  if (selector.type !== "image") return liveSubject(survey.find(selector));
  const { path } = selector;
  const meant = !tryStatPath(path) && refMeantBy(path);
  if (!meant) return imageSubject(path, options);
  const message = `Cannot open ${path}: there is no such file; did you mean ${meant}?`;
  throw new ShmError("not-found", message, errnoOf("ENOENT"));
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
export function openForScan(subject: Subject, flags: ReadFlags): CopyableSource {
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
