import * as v from "valibot";
import { quote, type ShmError, usageError } from "../../error.ts";
import type { AnySegment, Segment } from "../../segment/segment.ts";
import type { Range } from "../../source/byte_source.ts";
import { isPlainName } from "./names.ts";
import { type ANY_FORMAT, FORMAT, LATEST_FORMAT, MANIFEST, type RANGE_LIST } from "./schema.ts";
import { parseJson } from "./untrusted_json.ts";

export const MAX_MANIFEST_BYTES = 4 * 2 ** 20;
const MAX_CONTAINERS = 200_000;
export const MAX_RANGES = 16384;

export type RangeList = v.InferOutput<typeof RANGE_LIST>;

export type Manifest = v.InferOutput<typeof ANY_FORMAT> & { version: 1 | 2; segment: AnySegment };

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

function inOrder(extents: RangeList["ranges"], size: number): boolean {
  let end = 0;
  for (const { offset, length } of extents) {
    if (offset < end || offset + length > size) return false;
    end = offset + length;
  }
  return true;
}

/** Parses a manifest that anyone may have written. `path` is for messages. */
export function parseManifest(bytes: Uint8Array, path: string): Manifest {
  const refuse = (why: string): ShmError => usageError(`Cannot use the manifest ${path}: ${why}`);
  const value = parseJson(bytes, MAX_CONTAINERS) as Record<string, unknown> | undefined;
  if (value?.format !== FORMAT) throw refuse("it is not the JSON that shmscope writes");
  if (typeof value.version === "number" && value.version > LATEST_FORMAT) {
    throw refuse(
      `it is format ${value.version}, and this reads up to ${LATEST_FORMAT}; upgrade shmscope`,
    );
  }
  const { output, issues } = v.safeParse(MANIFEST, value, { abortEarly: true });
  if (issues) throw refuse(`${v.getDotPath(issues[0])} is missing or malformed`);
  const manifest = output as Manifest;
  const { image, segment } = manifest;
  if (!isPlainName(image.file)) {
    throw refuse(`it names ${quote(image.file)}, outside its directory`);
  }
  if (!inOrder(image.extents.ranges, segment.size)) throw refuse("its extents do not fit its size");
  return manifest.version === 1 ? withLaterFields(manifest) : manifest;
}

/** The first manifests of format 1 lack the fields that a segment has gained since. */
function withLaterFields(manifest: Manifest): Manifest {
  const segment = manifest.segment as Segment;
  const { id, hugePageSize = null, beforeLook = null } = segment;
  return {
    ...manifest,
    segment: { ...segment, family: "sysv", ref: String(id), name: null, hugePageSize, beforeLook },
  };
}

export function serializeManifest(manifest: Manifest): Uint8Array {
  // A range to a line. A quote inside a string is escaped, so no note can look like one.
  const text = JSON.stringify(manifest, null, 2)
    .replace(/\{\n +("offset": \d+,)\n +("length": \d+)\n +\}/g, "{ $1 $2 }");
  return new TextEncoder().encode(`${text}\n`);
}
