import { quote, type ShmError, usageError } from "../error.ts";
import { STATES } from "../segment/state.ts";
import type { Segment } from "../segment/survey.ts";
import type { Range } from "../source/byte_source.ts";
import type { Route } from "../sysv/routes.ts";
import { isPlainName } from "./names.ts";
import {
  count,
  flag,
  listOf,
  matching,
  nullable,
  oneOf,
  optional,
  record,
  text,
  where,
} from "./shape.ts";

export const FORMAT = "shmscope-dump";
export const FORMAT_VERSION = 1;
export const MAX_MANIFEST_BYTES = 4 * 2 ** 20;
export const MAX_RANGES = 16384;

export interface Extent {
  offset: number;
  length: number;
}

/** Ranges in order. If there were too many, the last one covers all the rest and `exact` is false. */
export interface RangeList {
  ranges: Extent[];
  exact: boolean;
}

export interface Manifest {
  format: typeof FORMAT;
  version: number;
  tool: { name: string; version: string };
  case: string | null;
  note: string | null;
  startedAt: string;
  finishedAt: string;
  host: { name: string; bootId: string; kernel: string; architecture: string };
  user: { uid: number; name: string; loginUid: number | null };
  /** As it was before anything was attached. */
  segment: Segment;
  image: {
    file: string;
    compression: "zstd" | null;
    storedSize: number;
    sha256: string | null;
    /** Of a compressed image: what proves it once it is unpacked. */
    contentSha256?: string;
    extents: RangeList;
  };
  route: Route;
  /** What the dump itself did to the segment. */
  trace: { changed: string[]; pid: number; mayHaveAllocated: boolean };
  stability: { stable: boolean; changed: RangeList } | null;
}

export function addRange(list: RangeList, { start, end }: Range): void {
  const last = list.ranges.at(-1);
  const adjacent = last !== undefined && last.offset + last.length === start;
  if (!last || (!adjacent && list.ranges.length < MAX_RANGES)) {
    list.ranges.push({ offset: start, length: end - start });
    return;
  }
  list.exact &&= adjacent;
  last.length = end - last.offset;
}

export function rangesOf({ ranges }: RangeList): Range[] {
  return ranges.map(({ offset, length }) => ({ start: offset, end: offset + length }));
}

export function bytesIn({ ranges }: RangeList): number {
  return ranges.reduce((sum, { length }) => sum + length, 0);
}

const id = where((value) => value === Number(value) >>> 0);
const time = matching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/);
const fate = record({ pid: id, status: text, command: nullable(text) });
const rangeList = record({ ranges: listOf(record({ offset: count, length: count })), exact: flag });

const SEGMENT = record({
  id,
  key: matching(/^0x[0-9a-f]{8}$/),
  mode: matching(/^0[0-7]{3}$/),
  size: count,
  rss: nullable(count),
  swap: nullable(count),
  uid: id,
  gid: id,
  cuid: id,
  cgid: id,
  cpid: id,
  lpid: id,
  nattch: count,
  atime: nullable(time),
  dtime: nullable(time),
  ctime: nullable(time),
  locked: flag,
  hugePageSize: optional(nullable(count)),
  state: oneOf(...STATES),
  reason: text,
  namespace: count,
  owner: text,
  creator: fate,
  lastUser: nullable(fate),
  holders: listOf(record({ pid: id, command: text, uid: id, mappings: count, writable: flag })),
  holdersComplete: flag,
});

const MANIFEST = record({
  version: oneOf(FORMAT_VERSION),
  tool: record({ name: text, version: text }),
  case: nullable(text),
  note: nullable(text),
  startedAt: time,
  finishedAt: time,
  host: record({ name: text, bootId: text, kernel: text, architecture: text }),
  user: record({ uid: id, name: text, loginUid: nullable(id) }),
  segment: SEGMENT,
  image: record({
    file: text,
    compression: oneOf("zstd", null),
    storedSize: count,
    sha256: nullable(matching(/^[0-9a-f]{64}$/)),
    contentSha256: optional(matching(/^[0-9a-f]{64}$/)),
    extents: rangeList,
  }),
  route: text,
  trace: record({ changed: listOf(text), pid: id, mayHaveAllocated: flag }),
  stability: nullable(record({ stable: flag, changed: rangeList })),
});

/** A cheap bound on what parsing would build: tiny objects cost far more than their text. */
function isTooNested(bytes: Uint8Array): boolean {
  const [BRACE, BRACKET] = [0x7b, 0x5b];
  return bytes.reduce((sum, byte) => sum + Number(byte === BRACE || byte === BRACKET), 0) > 200_000;
}

function parseJson(bytes: Uint8Array): { format?: unknown; version?: unknown } | undefined {
  try {
    return isTooNested(bytes) ? undefined : JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}

function inOrder(extents: Extent[], size: number): boolean {
  let end = 0;
  return extents.every(({ offset, length }) => offset >= end && (end = offset + length) <= size);
}

/** Parses a manifest that anyone may have written. `path` is for messages. */
export function parseManifest(bytes: Uint8Array, path: string): Manifest {
  const refuse = (why: string): ShmError => usageError(`Cannot use the manifest ${path}: ${why}`);
  const value = parseJson(bytes);
  if (value?.format !== FORMAT) throw refuse("it is not the JSON that shmscope writes");
  if (typeof value.version === "number" && value.version > FORMAT_VERSION) {
    throw refuse(
      `it is format ${value.version}, and this reads ${FORMAT_VERSION}; upgrade shmscope`,
    );
  }
  const fault = MANIFEST(value, "");
  if (fault !== undefined) throw refuse(`${fault} is missing or malformed`);
  const { image, segment } = value as Manifest;
  if (!isPlainName(image.file)) {
    throw refuse(`it names ${quote(image.file)}, outside its directory`);
  }
  if (!inOrder(image.extents.ranges, segment.size)) throw refuse("its extents do not fit its size");
  return value as Manifest;
}

export function serializeManifest(manifest: Manifest): Uint8Array {
  // A range to a line. A quote inside a string is escaped, so no note can look like one.
  const text = JSON.stringify(manifest, null, 2)
    .replace(/\{\n +("offset": \d+,)\n +("length": \d+)\n +\}/g, "{ $1 $2 }");
  return new TextEncoder().encode(`${text}\n`);
}
