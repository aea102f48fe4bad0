// The file COLLECTION, which says what a directory of dumps was meant to hold, and what it lacks.

import * as v from "valibot";
import { usageError } from "../../error.ts";
import { FAMILIES } from "../../segment/segment.ts";
import { isOwnStem } from "./names.ts";
import { ANY_FORMAT, count, time } from "./schema.ts";
import { parseJson } from "./untrusted_json.ts";

export const MAX_COLLECTION_BYTES = 128 * 2 ** 20;
const MAX_CONTAINERS = 2 ** 20;
const FORMAT = "shmscope-collection";
const VERSION = 1;

const ASKED = v.object({
  /** The operands, or null for --all. */
  named: v.nullable(v.array(v.string())),
  families: v.array(v.picklist(FAMILIES)),
  /** Null for --all-namespaces. */
  namespace: v.nullable(count),
  /** /dev/shm or what stood in for it, if its files were asked for. */
  directory: v.nullable(v.object({ path: v.string(), device: count })),
});

const ITEM = v.object({
  ref: v.string(),
  namespace: count,
  stem: v.pipe(v.string(), v.check((stem) => isOwnStem(stem))),
  status: v.picklist(["pending", "saved", "failed", "vanished"]),
  /** Why the last try to save it failed. */
  reason: v.optional(v.string()),
});

const REQUEST = v.object({
  asked: ASKED,
  host: ANY_FORMAT.entries.host,
  user: ANY_FORMAT.entries.user,
  /** Of its first run, if it was resumed. */
  startedAt: time,
  finishedAt: v.nullable(time),
  /** Places that could not be looked into. Each is a gap. */
  unseen: v.array(v.string()),
  /** What else its receiver should know. None is a gap. */
  notes: v.array(v.string()),
  /** Checked in place, where `v.array` would copy them all. */
  items: v.custom<Item[]>((items) => Array.isArray(items) && items.every((it) => v.is(ITEM, it))),
});

const COLLECTION = v.object({ version: v.literal(VERSION), requests: v.array(REQUEST) });

export type Asked = v.InferOutput<typeof ASKED>;
export type Item = v.InferOutput<typeof ITEM>;
/** One `dump` command, with those that resumed it. */
export type DumpRequest = v.InferOutput<typeof REQUEST>;

/** Undefined if it is some other program's file. `path` is for messages. */
export function parseCollection(bytes: Uint8Array, path: string): DumpRequest[] | undefined {
  if (!new TextDecoder().decode(bytes.subarray(0, 256)).includes(`"${FORMAT}"`)) return undefined;
  const result = v.safeParse(COLLECTION, parseJson(bytes, MAX_CONTAINERS), { abortEarly: true });
  if (result.success) return result.output.requests;
  const field = v.getDotPath(result.issues[0]);
  const why = field === "version" ? "its format is unknown; upgrade shmscope" : "it is malformed";
  throw usageError(`Cannot use ${path}: ${why}`);
}

/** In pieces, since there may be many items. Each has a line, so that grep finds its fate. */
export function* collectionText(requests: DumpRequest[]): Generator<string> {
  yield `{"format": "${FORMAT}", "version": ${VERSION}, "requests": [`;
  for (const [index, { items, ...request }] of requests.entries()) {
    const head = JSON.stringify(request, null, 2).slice(0, -"\n}".length);
    yield `${index > 0 ? ", " : ""}${head},\n  "items": [`;
    for (const [at, item] of items.entries()) {
      yield `${at > 0 ? "," : ""}\n    ${JSON.stringify(item)}`;
    }
    yield "\n  ]\n}";
  }
  yield "]}\n";
}
