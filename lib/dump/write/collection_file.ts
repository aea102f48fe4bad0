import { caught, ShmError } from "../../error.ts";
import { lookUp, rename } from "../../sys/directory.ts";
import type { File } from "../../sys/file.ts";
import { free } from "../../sys/memory.ts";
import { createSha256, sha256Of } from "../../sys/sha256.ts";
import { StagedFile } from "../../sys/staged_file.ts";
import type { Checksum } from "../format/checksums.ts";
import {
  collectionText,
  type DumpRequest,
  MAX_COLLECTION_BYTES,
  parseCollection,
} from "../format/collection.ts";
import {
  COLLECTION_NAME,
  interruptedName,
  NEXT_COLLECTION,
  NEXT_SUMS,
  SUMS_NAME,
} from "../format/names.ts";
import { readToUpdate, type SumsFile, versionOf } from "./sums_file.ts";
import { TextLog } from "./text_log.ts";

const BALLAST_BLOCK = 4096;

export interface EncodedCollection {
  chunks: Uint8Array[];
  checksum: Checksum;
}

export async function encodeCollection(requests: DumpRequest[]): Promise<EncodedCollection> {
  const log = new TextLog();
  for (const text of collectionText(requests)) log.add(text);
  const { chunks } = log;
  await using hash = createSha256();
  for (const chunk of chunks) await hash.update(chunk);
  return { chunks, checksum: { name: COLLECTION_NAME, hash: await hash.digest() } };
}

/** A directory's COLLECTION, to be replaced while the directory is locked. */
export class CollectionFile implements Disposable {
  readonly #directory: File;
  readonly #sums: SumsFile;
  /** What we wrote last. While nobody touches it, it need not be read. */
  #own: { version: string; size: number; requests: DumpRequest[] } | undefined;
  /** A file with no name, which holds room for the next version. */
  #ballast: StagedFile | undefined;

  constructor(directory: File, sums: SumsFile) {
    this.#directory = directory;
    this.#sums = sums;
  }

  /** Refuses an altered record, which must not come out with a good checksum. */
  async read(): Promise<DumpRequest[]> {
    const found = lookUp(this.#directory, COLLECTION_NAME);
    if (found && this.#own?.version === versionOf(found)) return this.#own.requests;
    const bytes = readToUpdate(this.#directory, COLLECTION_NAME, MAX_COLLECTION_BYTES);
    if (!bytes) return [];
    const path = this.#directory.childPath(COLLECTION_NAME);
    const requests = parseCollection(bytes, path);
    const hash = await sha256Of(bytes);
    free(bytes);
    const listed = this.#sums.hashOf(COLLECTION_NAME);
    if (requests && listed === hash) return requests;
    if (!requests || listed) {
      const why = "it has been altered, or is not shmscope's; choose another directory";
      throw new ShmError("refused", `Cannot update ${path}: ${why}`);
    }
    // Its checksums have left, and so have the dumps that it tells of.
    this.#rename(COLLECTION_NAME, interruptedName(COLLECTION_NAME));
    return [];
  }

  /** It and SHA256SUMS cannot be replaced at once, so both get hidden names first. */
  async write(requests: DumpRequest[]): Promise<void> {
    this.#dropBallast();
    const { chunks, checksum } = await encodeCollection(requests);
    const shown = this.#directory.childPath(COLLECTION_NAME);
    using collection = new StagedFile(this.#directory, NEXT_COLLECTION, shown);
    using sums = new StagedFile(this.#directory, NEXT_SUMS, shown);
    for (const chunk of chunks) collection.file.write(chunk);
    this.#sums.giveToOwner(collection.file);
    this.#sums.writeNextReplacing(sums.file, checksum);
    for (const { file } of [collection, sums]) file.sync();
    for (const staged of [collection, sums]) staged.publish();
    this.#directory.sync();
    this.completeWrite();
    const status = collection.file.stat();
    this.#own = { version: versionOf(status), size: status.size, requests };
  }

  /** Puts the hidden files in place. After a kill, the next run does this. */
  completeWrite(): void {
    if (lookUp(this.#directory, NEXT_COLLECTION)) this.#rename(NEXT_COLLECTION, COLLECTION_NAME);
    this.#rename(NEXT_SUMS, SUMS_NAME);
    this.#directory.sync();
  }

  /** If there is not that much room, the dumps matter more than the reasons for their gaps. */
  reserve(growth: number): void {
    const failure = caught(() => {
      this.#ballast ??= new StagedFile(this.#directory, "ballast");
      const { file } = this.#ballast;
      const zeros = new Uint8Array(BALLAST_BLOCK);
      while (file.stat().size < this.#own!.size + growth) file.write(zeros);
    });
    if (failure) this.#dropBallast();
  }

  [Symbol.dispose](): void {
    this.#dropBallast();
  }

  #dropBallast(): void {
    this.#ballast?.[Symbol.dispose]();
    this.#ballast = undefined;
  }

  #rename(from: string, to: string): void {
    rename(this.#directory, from, this.#directory, to, { replace: true });
  }
}
