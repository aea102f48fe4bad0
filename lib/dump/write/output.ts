// What a directory and a stream must each provide in order to take dumps.

import { ShmError } from "../../error.ts";
import type { ByteSource } from "../../source/byte_source.ts";
import type { Checksum } from "../format/checksums.ts";
import type { DumpRequest, Item } from "../format/collection.ts";
import type { RangeList } from "../format/manifest.ts";
import type { ImageJob, WrittenImage } from "../image/job.ts";

export interface DumpSettings {
  hash: boolean;
  compress: boolean;
  checkStable?: boolean;
  case?: string;
  note?: string;
}

/** The most that a dump can take, in bytes. */
export interface Room {
  /** The image, without its holes. */
  image: number;
  /** The image, with them. */
  length: number;
  manifest: number;
}

/** Takes one dump's image, and then its manifest. */
export interface DumpWriter extends Disposable {
  readonly stem: string;
  /** Its lines for SHA256SUMS. */
  readonly checksums: Checksum[];
  /** `inUse` says that the bytes are likely to change meanwhile. */
  writeImage(job: ImageJob, inUse: boolean): Promise<WrittenImage>;
  /** Where `source` now differs from the image written. */
  findChanges(source: ByteSource): RangeList;
  writeManifest(bytes: Uint8Array): void;
}

/**
 * The stream has failed, so nothing more can be dumped. It has no errno: EPIPE would pass for
 * success.
 */
export class BrokenStream extends ShmError {
  constructor({ message }: ShmError) {
    super("failed", `${message}; the dump is cut short, and will not verify`);
  }
}

/** Where dumps go: a directory, or a stream. */
export interface DumpOutput<Writer extends DumpWriter = DumpWriter> extends Disposable {
  assertFree(stem: string): void;
  assertRoom(room: Room): void;
  /** How many dumps may wait to be published, given that none does now. */
  capacity(): number;
  begin(stem: string, settings: DumpSettings): Writer;
  publish(dumps: Writer[]): void;
  /** Whether it has a dump of this item from another run. */
  hasSaved(item: Item, request: DumpRequest): boolean;
  /** Replaces the requests that its COLLECTION has. */
  updateCollection(change: (requests: DumpRequest[]) => DumpRequest[]): Promise<void>;
  /** Keeps dumps from taking this much room, so that COLLECTION can tell of a full disk. */
  reserve(bytes: number): void;
  /** Called once, after the last dump. */
  finish(): void;
}
