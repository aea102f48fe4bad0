// Every field of a manifest, as a schema that checks one when it is read.

import * as v from "valibot";
import { FILE_FAMILIES } from "../../memfile/refs.ts";
import { STATES } from "../../segment/state.ts";

export const FORMAT = "shmscope-dump";
export const LATEST_FORMAT = 2;

const matching = (pattern: RegExp): v.GenericSchema<string> => v.pipe(v.string(), v.regex(pattern));
const text = v.string();
const flag = v.boolean();
export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const id = v.pipe(count, v.maxValue(2 ** 32 - 1));
export const time = matching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/);
const sha256 = matching(/^[0-9a-f]{64}$/);
const fate = v.object({ pid: id, status: text, command: v.nullable(text) });

/**
 * Ranges in order. If there were too many, the last one covers all the rest and `exact` is false.
 */
export const RANGE_LIST = v.object({
  ranges: v.array(v.object({ offset: count, length: count })),
  exact: flag,
});

const HOLDER = v.object({
  pid: id,
  command: text,
  uid: id,
  mappings: count,
  writable: flag,
  descriptors: v.optional(count),
  runs: v.optional(flag),
  executable: v.nullish(text),
  commandLine: v.nullish(text),
  cgroup: v.nullish(text),
  addresses: v.optional(v.array(v.object({ address: text, offset: count, length: count }))),
});

const ANY_FAMILY = {
  size: count,
  rss: v.nullable(count),
  swap: v.nullable(count),
  uid: id,
  atime: v.nullable(time),
  ctime: v.nullable(time),
  hugePageSize: v.optional(v.nullable(count)),
  state: v.picklist(STATES),
  reason: text,
  namespace: count,
  owner: text,
  holders: v.array(HOLDER),
  holdersComplete: flag,
};

const SYSV_SEGMENT = v.object({
  id,
  key: matching(/^0x[0-9a-f]{8}$/),
  mode: matching(/^0[0-7]{3}$/),
  ...ANY_FAMILY,
  gid: id,
  cuid: id,
  cgid: id,
  cpid: id,
  lpid: id,
  nattch: count,
  dtime: v.nullable(time),
  beforeLook: v.nullish(v.object({ lpid: id, atime: v.nullable(time), dtime: v.nullable(time) })),
  locked: flag,
  creator: fate,
  lastUser: v.nullable(fate),
});

const FILE_SEGMENT = v.object({
  family: v.picklist(FILE_FAMILIES),
  ...v.entriesFromList(["id", "key", "nattch"], v.null()),
  ...v.entriesFromList(
    ["cuid", "cgid", "cpid", "lpid", "dtime", "beforeLook", "locked", "creator", "lastUser"],
    v.optional(v.null(), null),
  ),
  ref: matching(/^(posix|memfd|anon):/),
  name: v.nullable(text),
  mode: matching(/^[0-7]{4}$/),
  ...ANY_FAMILY,
  gid: id,
  mtime: v.nullable(time),
  device: text,
  inode: matching(/^\d+$/),
  unlinked: flag,
  program: v.nullable(text),
  target: v.nullish(id, null),
  directory: v.optional(text),
});

/** Fields that it does not name are allowed and dropped, so that a format can gain some. */
export const ANY_FORMAT = v.object({
  format: v.literal(FORMAT),
  tool: v.object({ name: text, version: text }),
  case: v.nullable(text),
  note: v.nullable(text),
  startedAt: time,
  finishedAt: time,
  host: v.object({ name: text, bootId: text, kernel: text, architecture: text }),
  user: v.object({ uid: id, name: text, loginUid: v.nullable(id) }),
  image: v.object({
    file: text,
    compression: v.nullable(v.literal("zstd")),
    storedSize: count,
    sha256: v.nullable(sha256),
    /** Of a compressed image: what proves it once it is unpacked. */
    contentSha256: v.optional(sha256),
    extents: RANGE_LIST,
  }),
  route: text,
  /** What the dump itself did to the segment. */
  trace: v.object({ changed: v.array(text), pid: id, mayHaveAllocated: flag }),
  stability: v.nullable(v.object({ stable: flag, changed: RANGE_LIST })),
});

/** The formats differ in what they describe: a System V segment, or a file. */
export const MANIFEST = v.variant("version", [
  v.object({ version: v.literal(1), ...ANY_FORMAT.entries, segment: SYSV_SEGMENT }),
  v.object({ version: v.literal(2), ...ANY_FORMAT.entries, segment: FILE_SEGMENT }),
]);
