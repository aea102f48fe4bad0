import { ShmError } from "../../error.ts";
import { lookUp, openOutputDirectory, rename, unlink } from "../../sys/directory.ts";
import { errnoOf } from "../../sys/errno.ts";
import { type File, OPEN } from "../../sys/file.ts";
import { freeDescriptors, surviveFileSizeLimit, tryOutSpace } from "../../sys/resources.ts";
import { StagedFile } from "../../sys/staged_file.ts";
import { parseChecksums } from "../format/checksums.ts";
import type { DumpRequest, Item } from "../format/collection.ts";
import {
  COLLECTION_NAME,
  filesOf,
  interruptedName,
  isOwnStem,
  NEXT_COLLECTION,
  NEXT_SUMS,
  stemOf,
  SUMS_NAME,
} from "../format/names.ts";
import { isSavedIn } from "../read/collection.ts";
import { CollectionFile } from "./collection_file.ts";
import type { DumpOutput, DumpSettings, Room } from "./output.ts";
import { assertFits } from "./room.ts";
import { StagedDump } from "./staged_dump.ts";
import { readSumsText, SumsFile } from "./sums_file.ts";

const LOCK_WAIT_MS = 60_000;
/**
 * Publishing rewrites SHA256SUMS, so small dumps wait for each other. Each holds two descriptors.
 */
const MOST_WAITING = 64;
/** For reading a segment and for publishing: the least that will do, and plenty. */
const SPARE_DESCRIPTORS = { least: 3, plenty: 12 };

/** A directory of dumps. A dump counts once SHA256SUMS lists it, which is the last step. */
export class DumpDirectory implements DumpOutput<StagedDump> {
  readonly path: string;
  readonly #directory: File;
  readonly #sums: SumsFile;
  readonly #collection: CollectionFile;
  #waiting = 0;

  constructor(path: string) {
    this.path = path;
    this.#directory = openOutputDirectory(path);
    this.#sums = new SumsFile(this.#directory);
    this.#collection = new CollectionFile(this.#directory, this.#sums);
    surviveFileSizeLimit();
    try {
      using _lock = this.#lock();
      this.#recover();
      this.#sums.assertReadable();
    } catch (error) {
      this.#directory.close();
      throw error;
    }
  }

  assertFree(stem: string): void {
    const name = this.#taken(stem)[0];
    if (name === undefined) return;
    const path = this.#directory.childPath(name);
    const message = `Cannot write ${path}: it exists; choose another directory`;
    throw new ShmError("refused", message, errnoOf("EEXIST"));
  }

  /** `stem`, numbered if that is taken. */
  freeStem(stem: string): string {
    let candidate = stem;
    for (let n = 2; this.#taken(candidate).length > 0; n++) candidate = `${stem}.${n}`;
    return candidate;
  }

  /** Throws unless one more dump can be written here. Ask before attaching its segment. */
  assertRoom(room: Room): void {
    using trial = new StagedFile(this.#directory, "room", `a file in ${this.path}`);
    const sums = this.#sums.sizeWith(Math.min(this.#waiting + 1, MOST_WAITING));
    const parts = [room.image, room.manifest, sums];
    const action = `write in ${this.path}`;
    assertFits(trial.file, action, { parts, longest: Math.max(room.length, ...parts) });
    tryOutSpace(trial.file, room.length, room.image + room.manifest + sums, action);
  }

  capacity(): number {
    const free = freeDescriptors();
    if (free < 2 + SPARE_DESCRIPTORS.least) {
      const why = 'too few files may be open; raise "ulimit -n"';
      throw new ShmError("failed", `Cannot write in ${this.path}: ${why}`);
    }
    return Math.max(1, Math.min(MOST_WAITING, Math.floor((free - SPARE_DESCRIPTORS.plenty) / 2)));
  }

  begin(stem: string, settings: DumpSettings): StagedDump {
    this.#waiting++;
    return new StagedDump(this.#directory, stem, settings);
  }

  /** Gives all of these dumps their names, or none of them. */
  publish(dumps: StagedDump[]): void {
    this.#waiting = 0;
    using _lock = this.#lock();
    this.#recover();
    for (const { stem } of dumps) this.assertFree(stem);
    using next = new StagedFile(this.#directory, NEXT_SUMS);
    this.#sums.writeNext(next.file, dumps);
    next.file.sync();

    using undo = new DisposableStack();
    for (const staged of [next, ...dumps.flatMap(({ files }) => files)]) {
      staged.publish();
      undo.defer(() => unlink(this.#directory, staged.name));
    }
    this.#directory.sync();
    rename(this.#directory, NEXT_SUMS, this.#directory, SUMS_NAME, { replace: true });
    undo.move();
    this.#sums.adopt(next.file);
    this.#directory.sync();
  }

  hasSaved(item: Item, request: DumpRequest): boolean {
    return isSavedIn(this.path, item, request);
  }

  async updateCollection(change: (requests: DumpRequest[]) => DumpRequest[]): Promise<void> {
    using _lock = this.#lock();
    this.#recover();
    await this.#collection.write(change(await this.#collection.read()));
  }

  reserve(bytes: number): void {
    this.#collection.reserve(bytes);
  }

  finish(): void {
    // Each dump was whole as soon as it was published.
  }

  [Symbol.dispose](): void {
    this.#collection[Symbol.dispose]();
    this.#directory.close();
  }

  #taken(stem: string): string[] {
    return Object.values(filesOf(stem)).filter((name) => lookUp(this.#directory, name));
  }

  #lock(): Disposable {
    const handle = this.#directory.openChild(".", OPEN.DIRECTORY, this.path);
    if (handle.lock(LOCK_WAIT_MS)) return handle;
    handle.close();
    throw new ShmError("failed", `Cannot write in ${this.path}: another process keeps it locked`);
  }

  /** After a kill in mid-publish, a new COLLECTION takes its place, and new dumps are moved aside. */
  #recover(): void {
    const next = readSumsText(this.#directory, NEXT_SUMS);
    if (next === undefined) return unlink(this.#directory, NEXT_COLLECTION);
    const listed = parseChecksums(readSumsText(this.#directory, SUMS_NAME) ?? "").hashes;
    for (const [name, hash] of parseChecksums(next).hashes) {
      if (listed.get(name) === hash) continue;
      if (name === COLLECTION_NAME) return this.#collection.completeWrite();
      const stem = stemOf(name);
      if (!isOwnStem(stem)) continue;
      for (const orphan of this.#taken(stem)) {
        rename(this.#directory, orphan, this.#directory, interruptedName(orphan), {
          replace: true,
        });
      }
    }
    unlink(this.#directory, NEXT_SUMS);
  }
}
