import { ShmError, tolerate } from "../../error.ts";
import { lookUp } from "../../sys/directory.ts";
import { type File, type FileStatus, OPEN } from "../../sys/file.ts";
import { free } from "../../sys/memory.ts";
import { decodeText, encodingOf } from "../../text_file.ts";
import {
  type Checksum,
  formatChecksum,
  linesOf,
  MAX_SUMS_BYTES,
  parseChecksum,
} from "../format/checksums.ts";
import { stemOf, SUMS_NAME } from "../format/names.ts";
import type { DumpWriter } from "./output.ts";

/** The most that one dump adds: two lines, and a remark before each of three old ones. */
export const SUMS_BYTES_PER_DUMP = 256;
const PIECE_BYTES = 32768;
const encoder = new TextEncoder();

/** Opens a file that is to be replaced, if it exists. */
function openToUpdate(directory: File, name: string): File | undefined {
  const found = lookUp(directory, name);
  if (!found) return undefined;
  if (found.type === "file") return directory.openChild(name, OPEN.NOFOLLOW | OPEN.NONBLOCK);
  const path = directory.childPath(name);
  throw new ShmError("refused", `Cannot update ${path}: it is not a regular file; remove it`);
}

export function readToUpdate(directory: File, name: string, limit: number): Uint8Array | undefined {
  using file = openToUpdate(directory, name);
  return file?.readAll(limit, Math.min(file.stat().size, limit));
}

export function readSumsText(directory: File, name: string): string | undefined {
  const bytes = readToUpdate(directory, name, MAX_SUMS_BYTES);
  const text = bytes && decodeText(bytes);
  free(bytes);
  return text;
}

/** Those that are not blank. As one string, a full SHA256SUMS would stay in memory for long. */
function* sumsLines(directory: File): Generator<string> {
  const bytes = readToUpdate(directory, SUMS_NAME, MAX_SUMS_BYTES) ?? new Uint8Array();
  const decoder = new TextDecoder(encodingOf(bytes));
  using freeing = new DisposableStack();
  freeing.defer(() => free(bytes));
  let rest = "";
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    const stream = at + PIECE_BYTES < bytes.length;
    const text = rest + decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream });
    const end = stream ? text.lastIndexOf("\n") + 1 : text.length;
    yield* linesOf(text.slice(0, end)).filter((line) => line.trim() !== "");
    rest = text.slice(end);
  }
}

export function assertSumsFit(size: number, place: string): void {
  if (size <= MAX_SUMS_BYTES) return;
  throw new ShmError("failed", `Cannot add to ${place}: its ${SUMS_NAME} is full; use another`);
}

/** A line's checksum, if it is for this name. */
function checksumOf(name: string, line: string): Checksum | undefined {
  const checksum = line.includes(name) ? parseChecksum(line) : undefined;
  return checksum?.name === name ? checksum : undefined;
}

function writeLines(file: File, lines: Iterable<string>): void {
  let pending = "";
  for (const line of lines) {
    pending += line;
    if (pending.length < PIECE_BYTES) continue;
    file.write(encoder.encode(pending));
    pending = "";
  }
  file.write(encoder.encode(pending));
}

export function versionOf({ inode, size, changed, birth }: FileStatus): string {
  return `${inode} ${size} ${changed} ${birth}`;
}

/** A directory's SHA256SUMS, to be added to while the directory is locked. */
export class SumsFile {
  readonly #directory: File;
  /** The version that we wrote last. While nobody touches it, it can be copied unread. */
  #ownVersion: string | undefined;
  /** The stems that it listed when we last read it. */
  readonly #listed = new Set<string>();

  constructor(directory: File) {
    this.#directory = directory;
  }

  /** Throws now what reading it would throw later. */
  assertReadable(): void {
    free(readToUpdate(this.#directory, SUMS_NAME, MAX_SUMS_BYTES));
  }

  /** The most that it will take once this many dumps are added. Throws if that is too much. */
  sizeWith(dumps: number): number {
    const size = (lookUp(this.#directory, SUMS_NAME)?.size ?? 0) + dumps * SUMS_BYTES_PER_DUMP;
    assertSumsFit(size, this.#directory.path);
    return size;
  }

  /** The hash that it has for a name. */
  hashOf(name: string): string | undefined {
    return sumsLines(this.#directory).map((line) => checksumOf(name, line)).find(Boolean)?.hash;
  }

  /** Writes the present lines, and those of these dumps. */
  writeNext(next: File, dumps: DumpWriter[]): void {
    const stems = dumps.map(({ stem }) => stem);
    if (!this.#copyOwn(next, stems)) writeLines(next, this.#rewritten(new Set(stems)));
    this.#append(next, dumps.flatMap(({ checksums }) => checksums));
  }

  /** Writes the present lines, with this one in place of any for the same name. */
  writeNextReplacing(next: File, checksum: Checksum): void {
    const kept = sumsLines(this.#directory).filter((line) => !checksumOf(checksum.name, line));
    writeLines(next, kept.map((line) => `${line}\n`));
    this.#append(next, [checksum]);
  }

  /** Root adding to a user's directory must not lock them out of their own dumps. */
  giveToOwner(file: File): void {
    const owner = lookUp(this.#directory, SUMS_NAME)?.uid;
    if (owner !== undefined) tolerate(["EPERM", "EINVAL"], () => file.chown(owner));
  }

  /** Notes that what `writeNext` wrote has taken its place. */
  adopt(next: File): void {
    this.#ownVersion = versionOf(next.stat());
  }

  #append(next: File, checksums: Checksum[]): void {
    next.write(encoder.encode(checksums.map(formatChecksum).join("")));
    assertSumsFit(next.stat().size, this.#directory.path);
    this.giveToOwner(next);
  }

  #copyOwn(next: File, stems: string[]): boolean {
    using present = openToUpdate(this.#directory, SUMS_NAME);
    if (!present || stems.some((stem) => this.#listed.has(stem))) return false;
    const status = present.stat();
    return versionOf(status) === this.#ownVersion && next.writeFrom(present, 0, status.size);
  }

  /** In the one form that every sha256sum reads. Old lines for reused stems stay as comments. */
  *#rewritten(reused: Set<string>): Generator<string> {
    const isPresent = (name: string): boolean => lookUp(this.#directory, name) !== undefined;
    for (const line of sumsLines(this.#directory)) {
      const checksum = parseChecksum(line, isPresent);
      const stem = checksum && stemOf(checksum.name);
      if (stem && reused.has(stem)) yield "# earlier: ";
      else if (stem) this.#listed.add(stem);
      yield checksum ? formatChecksum(checksum) : `${line.trimStart()}\n`;
    }
  }
}
