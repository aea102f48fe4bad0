import { caught, orNothing, quote, ShmError, usageError } from "../error.ts";
import { parseFileRef, parseNameGlob, withoutFilePrefix } from "../memfile/refs.ts";
import type { AnySegment } from "../segment/segment.ts";
import { parseSelector, sysvFormOf } from "../segment/selector.ts";
import { isSetRef, parseSetRef } from "../semaphore/selector.ts";
import { openInput } from "../source/gentle_open.ts";
import { findUser, findUsersIgnoringCase, userName } from "../sys/accounts.ts";
import { literalGlob, matchesGlob } from "../sys/glob.ts";
import { keyOf, parseKey } from "../sysv/keys.ts";
import { decodeText } from "../text_file.ts";

const MAX_KEEP_FILE_BYTES = 2 ** 20;
const FORMS =
  "write one id (7), key (0x0052e2c1, key:5432001, ftok:PATH:N), sem:ID, owner:NAME or name:GLOB";

/** The entries of a keep file, without comments or padding, with their line numbers. */
export function keepFileEntries(bytes: Uint8Array): { line: number; text: string }[] {
  return decodeText(bytes).split(/\r\n|[\r\n\u0085\u2028\u2029]/).flatMap((raw, index) => {
    // A # inside a word is left alone in a path, where cutting it would name another file.
    const comment = /^\s*((ftok|name|posix)\s*:|\/)/i.test(raw) ? /\s#.*/s : /#.*/s;
    const text = raw.replace(comment, "").replace(/[\u200b-\u200f\u2060\ufeff]/g, "").trim();
    return text === "" ? [] : [{ line: index + 1, text }];
  });
}

/** As much of an object as a keep list can name. */
export type Identity = Pick<AnySegment, "id" | "key" | "ref" | "uid">;

/** `ref` is the id of a semaphore set. */
type Trait = "id" | "ref" | "key" | "owner" | "name";
/** A name's value is a pattern. */
type Meaning = [Trait, number | string];

/** The segments that cleanup must spare. Where an entry could mean two things, both are kept. */
export class KeepList {
  /** For each trait and value, the entries that name it. */
  readonly #entries = new Map<string, string[]>();
  readonly #globs = new Set<string>();
  readonly #unmatched = new Set<string>();

  /** The entries that no segment has matched so far. */
  get unmatched(): string[] {
    return [...this.#unmatched];
  }

  add(entry: string): void {
    const text = entry.trim().replace(/^([a-z]+)\s*:\s*/i, "$1:");
    for (const [trait, value] of meaningsOf(text)) {
      if (trait === "name") this.#globs.add(value as string);
      const others = this.#entries.get(`${trait} ${value}`) ?? [];
      if (!others.includes(text)) this.#entries.set(`${trait} ${value}`, [...others, text]);
    }
    this.#unmatched.add(text);
  }

  /** Gives the file's length. */
  addFile(path: string): number {
    using file = openInput(path);
    const bytes = file.readAll(MAX_KEEP_FILE_BYTES);
    for (const { line, text } of keepFileEntries(bytes)) {
      const error = caught(() => this.add(text));
      if (error instanceof ShmError) throw usageError(`${path}, line ${line}: ${error.message}`);
    }
    return bytes.length;
  }

  /** Which of a segment's traits is on the list, if any. */
  match(segment: Identity): Trait | undefined {
    if (this.#entries.size === 0) return undefined;
    let found: Trait | undefined;
    const traits: Meaning[] = segment.id !== null
      ? [[isSetRef(segment.ref) ? "ref" : "id", segment.id], ["key", Number(segment.key)]]
      : this.#globsMatching(segment.ref).map((glob) => ["name", glob]);
    for (const [trait, value] of [...traits, ["owner", segment.uid]] satisfies Meaning[]) {
      for (const entry of this.#entries.get(`${trait} ${value}`) ?? []) {
        this.#unmatched.delete(entry);
        found ??= trait;
      }
    }
    return found;
  }

  #globsMatching(ref: string): string[] {
    // The ref, unlike the name in JSON, has every byte.
    const file = this.#globs.size > 0 ? parseFileRef(ref) : undefined;
    if (file?.type !== "name") return [];
    return [...this.#globs].filter((glob) => matchesGlob(glob, file.name, { orParent: true }));
  }
}

function meaningsOf(text: string): Meaning[] {
  const owner = /^(?:owner|user|uid):(.*)$/is.exec(text)?.[1];
  if (owner !== undefined) return ownersNamed(owner);
  if (/^-?\d+$/.test(text)) {
    // A bare number is an id to ipcs, a key to most logs, and how list shows a nameless owner.
    const number = Number(text);
    const nameless: Meaning[] = userName(number) === text ? [["owner", number]] : [];
    const keys = number === 0 ? [] : keysWritten(`key:${text}`);
    return [["id", number], ["ref", number], ...keys, ...nameless];
  }
  if (isSetRef(text)) return [["ref", parseSetRef(text)]];
  const form = sysvFormOf(text);
  if (form === "key") return keysWritten(text);
  const selector = form === "id" && /^\w+:\d+$/.test(text) ? parseSelector(text) : undefined;
  if (selector?.type === "id") return [["id", selector.id]];
  const isPattern = !form && /^\S*[*?]\S*$/.test(text);
  const isName = /^name:/i.test(text) || withoutFilePrefix(text) !== undefined;
  if (isPattern || isName) return namesWritten(text);
  if (/^[\p{L}_][\p{L}\d_.@$-]*$/u.test(text)) return ownersNamed(text);
  throw usageError(`Cannot understand ${quote(text)}: ${FORMS}`);
}

/** A name may have been copied as it is, from a ref with its escapes, or be meant as a pattern. */
function namesWritten(text: string): Meaning[] {
  const written = text.replace(/^name:/i, "");
  // One keep file may serve for /dev/shm and for other directories.
  const glob = parseNameGlob(withoutFilePrefix(written) ?? written);
  const ref = orNothing(() => parseFileRef(`posix:${glob}`));
  const names = [glob, ...ref?.type === "name" ? [ref.name] : []].flatMap((
    name,
  ) => [name, name.normalize("NFC"), name.normalize("NFD")]);
  // Bytes of a legacy code page could have been any letters.
  const patterns = [...names, ...names.map(literalGlob)].map((pattern) =>
    pattern.replace(/\ufffd+/g, "*")
  );
  return [...new Set(patterns)].map((pattern) => ["name", pattern]);
}

function keysWritten(text: string): Meaning[] {
  const digits = /^key:(\d{8}|0\d{1,6})$/i.exec(text)?.[1];
  // ftok's last argument may be the number 1 or the character '1'.
  const [, path, digit] = /^(ftok:.+:)(\d)$/is.exec(text) ?? [];
  const readings = digits
    ? [String(Number(digits)), `0x${digits}`]
    : [text, ...digit ? [`${path}${digit.charCodeAt(0)}`] : []];
  const keys = readings.map((reading) => keyOf(parseKey(reading)));
  if (keys.includes(0)) {
    throw usageError("Cannot keep key 0, which private segments share: list their ids");
  }
  return keys.map((key) => ["key", key]);
}

function ownersNamed(name: string): Meaning[] {
  const uids = [findUser(name), findUser(name.toLowerCase()), ...findUsersIgnoringCase(name)]
    .filter((uid) => uid !== undefined);
  if (uids.length === 0) {
    throw usageError(
      `Cannot find the user ${quote(name)}: for a file, write name:${name}; otherwise ${FORMS}`,
    );
  }
  return uids.map((uid) => ["owner", uid]);
}
