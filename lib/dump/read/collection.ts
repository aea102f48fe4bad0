// Tells from a directory's COLLECTION whether its dumps are all that was asked for.

import { orNothing } from "../../error.ts";
import {
  type DumpRequest,
  type Item,
  MAX_COLLECTION_BYTES,
  parseCollection,
} from "../format/collection.ts";
import { COLLECTION_NAME } from "../format/names.ts";
import { pathIn, readManifest, readMember } from "./location.ts";

/** What became of a request. */
export interface Outcome extends Omit<DumpRequest, "items"> {
  whole: boolean;
  saved: number;
  missing: Item[];
  vanished: Item[];
}

/** Undefined if that file is some other program's. */
export function readCollection(directory: string): DumpRequest[] | undefined {
  const bytes = readMember(directory, COLLECTION_NAME, MAX_COLLECTION_BYTES);
  return parseCollection(bytes, pathIn(directory, COLLECTION_NAME));
}

/**
 * Whether a dump of it was made after it was asked for. The record may not say so: a killed run
 * has not brought it up to date, and a dump of that one segment never does.
 */
export function isSavedIn(directory: string, item: Item, request: DumpRequest): boolean {
  const manifest = orNothing(() => readManifest({ directory, stem: item.stem }));
  if (!manifest) return false;
  const { host, startedAt, segment } = manifest;
  return host.bootId === request.host.bootId && startedAt >= request.startedAt &&
    segment.ref === item.ref && segment.namespace === item.namespace;
}

export function outcomeOf(request: DumpRequest, directory: string): Outcome {
  const { items, ...rest } = request;
  const unsaved = items.filter((item) =>
    item.status !== "saved" && !isSavedIn(directory, item, request)
  );
  const missing = unsaved.filter(({ status }) => status !== "vanished");
  return {
    whole: request.finishedAt !== null && missing.length === 0 && request.unseen.length === 0,
    ...rest,
    saved: items.length - unsaved.length,
    missing,
    vanished: unsaved.filter(({ status }) => status === "vanished"),
  };
}
