import { caught, ShmError } from "../../error.ts";
import { lookUp, rename } from "../../sys/directory.ts";
import type { File } from "../../sys/file.ts";
import { sha256Of } from "../../sys/sha256.ts";
import { StagedFile } from "../../sys/staged_file.ts";
import {
  type DumpRequest,
  MAX_COLLECTION_BYTES,
  parseCollection,
  serializeCollection,
} from "../format/collection.ts";
import {
  COLLECTION_NAME,
  interruptedName,
  NEXT_COLLECTION,
  NEXT_SUMS,
  SUMS_NAME,
} from "../format/names.ts";
import { readToUpdate, type SumsFile } from "./sums_file.ts";

/** A directory's COLLECTION, to be replaced while the directory is locked. */
export class CollectionFile implements Disposable {
  readonly #directory: File;
  readonly #sums: SumsFile;
  #size = 0;
  /** A file with no name, which holds room for the next version. */
  #ballast: StagedFile | undefined;

  constructor(directory: File, sums: SumsFile) {
    this.#directory = directory;
    this.#sums = sums;
  }

  /** Refuses an altered record, which must not come out with a good checksum. */
  async read(): Promise<DumpRequest[]> {
    const bytes = readToUpdate(this.#directory, COLLECTION_NAME, MAX_COLLECTION_BYTES);
    if (!bytes) return [];
    const path = this.#directory.childPath(COLLECTION_NAME);
    const requests = parseCollection(bytes, path);
    const listed = this.#sums.hashOf(COLLECTION_NAME);
    if (requests && listed === await sha256Of(bytes)) return requests;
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
    const bytes = serializeCollection(requests);
    const checksum = { name: COLLECTION_NAME, hash: await sha256Of(bytes) };
    const shown = this.#directory.childPath(COLLECTION_NAME);
    using collection = new StagedFile(this.#directory, NEXT_COLLECTION, shown);
    using sums = new StagedFile(this.#directory, NEXT_SUMS, shown);
    collection.file.write(bytes);
    this.#sums.giveToOwner(collection.file);
    this.#sums.writeNextReplacing(sums.file, checksum);
    for (const { file } of [collection, sums]) file.sync();
    for (const staged of [collection, sums]) staged.publish();
    this.#directory.sync();
    this.completeWrite();
    this.#sums.adopt(sums.file);
    this.#size = bytes.length;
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
      const lacking = this.#size + growth - this.#ballast.file.stat().size;
      this.#ballast.file.write(new Uint8Array(Math.max(0, lacking)));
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
