import { orNothing, quote, ShmError, usageError } from "../error.ts";
import { formatKey } from "../format.ts";
import {
  type FileSelector,
  parseFileRef,
  parseShmPath,
  refOf,
  refOfName,
  shmPath,
} from "../memfile/refs.ts";
import { currentRoot } from "../memfile/shm_root.ts";
import { errnoOf } from "../sys/errno.ts";
import { type SegmentStatus, statAny } from "../sys/shm.ts";
import { tryStatPath } from "../sys/status.ts";
import { idOfKey, keyOf, type KeySelector, parseKey } from "../sysv/keys.ts";
import { MAX_ID, noSuchSegment, readTable, statSegment } from "../sysv/table.ts";

export type SysvSelector = { type: "id"; id: number } | KeySelector;
export type LiveSelector = SysvSelector | FileSelector;
export type Selector = LiveSelector | { type: "image"; path: string };

export function isFileSelector(selector: Selector): selector is FileSelector {
  return selector.type === "name" || selector.type === "inode";
}

/** What the start of a System V segment's name says that it is, if it says anything. */
export function sysvFormOf(text: string): "id" | "key" | undefined {
  if (/^(id|sysv):/i.test(text)) return "id";
  return /^(key:|ftok:|0x[^/]*$)/i.test(text) ? "key" : undefined;
}

/** The ref for a name as `ls` or `shm_open` has it, such as `job` or `/job`, if there is such a file. */
export function refMeantBy(text: string): string | undefined {
  const name = text.replace(/^\//, "");
  if (name.split("/").some((part) => ["", ".", ".."].includes(part))) return undefined;
  return orNothing(currentRoot)?.has(name) ? refOfName(name) : undefined;
}

/** Parses a way of naming a segment. It looks at the system only to word a refusal. */
export function parseSelector(text: string): Selector {
  const form = sysvFormOf(text);
  if (form === "key") return parseKey(text);
  const digits = form === "id" && /^\w+:0*(\d+)$/.exec(text)?.[1];
  if (digits) return parseSelector(digits);
  if (/^sem:/i.test(text)) {
    throw usageError(
      `Cannot use ${quote(text)} here: a semaphore set is not memory; "inspect" shows its values`,
    );
  }
  const file = parseFileRef(text);
  if (file) return file;
  if (text.includes("/")) return { type: "image", path: text };
  if (/^-?\d+$/.test(text)) {
    const id = Number(text);
    if (/^0\d{7}$/.test(text)) {
      throw usageError(
        `Ambiguous segment ${quote(text)}: write 0x${text} for a key, or ${id} for an id`,
      );
    }
    if (!text.startsWith("-") && id <= MAX_ID) return { type: "id", id };
    const hint = id >= -(2 ** 31) && id < 2 ** 32 ? `; if it is a key, write key:${text}` : "";
    throw usageError(`Bad segment ${quote(text)}: ids run from 0 to ${MAX_ID}${hint}`);
  }
  const meant = refMeantBy(text);
  if (meant) {
    throw usageError(`Bad segment ${quote(text)}: for the file in ${shmPath()}, write ${meant}`);
  }
  if (/^[\w-]+(\.[a-z]+)+$/.test(text)) {
    throw usageError(`Bad segment ${quote(text)}: for a file, write ${quote(`./${text}`)}`);
  }
  if (tryStatPath(text)?.type === "directory") {
    throw usageError(
      `Bad segment ${quote(text)}: for the dumps in it, write ${quote(`${text}/*.bin*`)}`,
    );
  }
  const forms = "an id (32769), a key (0x0052e2c1, key:5432001, ftok:PATH:N), posix:NAME, " +
    "memfd:INODE, anon:INODE or a path with a /";
  throw usageError(`Bad segment ${quote(text)}: write ${forms}`);
}

export function parseLiveSelector(text: string): LiveSelector {
  const selector = parseSelector(text);
  if (selector.type !== "image") return selector;
  const file = parseShmPath(selector.path);
  if (file) return file;
  const meant = refMeantBy(text);
  const wayOut = meant ? `write ${meant}` : "name a live segment by id, key or ref";
  throw usageError(`Cannot use the file ${selector.path} here: ${wayOut}`);
}

function ambiguousKeyZero(): ShmError {
  const ids = readTable().filter((row) => row.key === 0).map((row) => row.id);
  const more = ids.length > 20 ? ` and ${ids.length - 20} more` : "";
  const choice = ids.length
    ? `name one by id: ${ids.slice(0, 20).join(", ")}${more}`
    : "none has it";
  return usageError(`Cannot use key 0, which all private and removed segments share; ${choice}`);
}

export function resolveSelector(selector: SysvSelector): SegmentStatus {
  if (selector.type === "id") {
    const { id } = selector;
    const status = statAny(id);
    if (status) return status;
    const keyed = idOfKey(id);
    const meant = refMeantBy(String(id));
    if (keyed === undefined && meant) {
      const message = `Cannot find segment ${id}: for the file in ${shmPath()}, write ${meant}`;
      throw new ShmError("not-found", message, errnoOf("EINVAL"));
    }
    if (keyed === undefined) throw noSuchSegment(id);
    const message =
      `Cannot find segment ${id}: that is the key of segment ${keyed}; write key:${id}`;
    throw new ShmError("not-found", message, errnoOf("EINVAL"));
  }
  const key = keyOf(selector);
  if (key === 0) throw ambiguousKeyZero();
  const id = idOfKey(key);
  if (id !== undefined) return statSegment(id);
  const message = `Cannot find a segment with key ${formatKey(key)} in this IPC namespace`;
  throw new ShmError("not-found", message, errnoOf("ENOENT"));
}

/** Finds a System V segment named as on the command line: `"7"`, `"0xdeadbeef"`, `"ftok:PATH:A"`. */
export function findSegment(name: string): SegmentStatus {
  return findForSysvJob(name, "use", 'see "list --family" for what files have');
}

/** The same for a job that has no meaning for a file. `wayOut` says what does instead. */
export function findForSysvJob(name: string, verb: string, wayOut: string): SegmentStatus {
  const selector = parseLiveSelector(name);
  if (!isFileSelector(selector)) return resolveSelector(selector);
  throw usageError(
    `Cannot ${verb} ${refOf(selector)}: that has meaning only for System V segments; ${wayOut}`,
  );
}
