import { quote, ShmError, usageError } from "../error.ts";
import { formatKey } from "../format.ts";
import { errnoOf } from "../sys/errno.ts";
import { type SetStatus, statSet } from "../sys/semaphores.ts";
import { keyOf, parseKey } from "../sysv/keys.ts";
import { readSetTable } from "../sysv/semaphores.ts";
import { MAX_ID } from "../sysv/table.ts";

export type SetSelector = { id: number } | { key: number };

export function refOfSet(id: number): string {
  return `sem:${id}`;
}

export function isSetRef(text: string): boolean {
  return /^sem:/i.test(text);
}

/** The id in a `sem:ID`. */
export function parseSetRef(text: string): number {
  const id = /^sem:\d+$/i.test(text) ? Number(text.slice(4)) : NaN;
  if (id <= MAX_ID) return id;
  throw usageError(
    `Bad semaphore set ${quote(text)}: write sem:ID, with an id from "shmscope semaphores"`,
  );
}

export function parseSetKey(text: string): number {
  const key = keyOf(parseKey(text));
  if (key !== 0) return key;
  throw usageError("Cannot use key 0, which all private semaphore sets share: name one by id");
}

export function noSuchSet(selector: SetSelector): ShmError {
  const which = "id" in selector
    ? `semaphore set ${selector.id}`
    : `a semaphore set with key ${formatKey(selector.key)}`;
  const message = `Cannot find ${which}: there is none in this IPC namespace`;
  return new ShmError("not-found", message, errnoOf("id" in selector ? "EINVAL" : "ENOENT"));
}

export function findSet(selector: SetSelector): SetStatus {
  const set = "id" in selector
    ? statSet(selector.id)
    : readSetTable().find(({ key }) => key === selector.key);
  if (set) return set;
  throw noSuchSet(selector);
}
