import type { File } from "../../sys/file.ts";
import { surviveFileSizeLimit } from "../../sys/resources.ts";
import { formatChecksum } from "../format/checksums.ts";
import type { DumpRequest } from "../format/collection.ts";
import { COLLECTION_NAME, SUMS_NAME } from "../format/names.ts";
import { encodeCollection, type EncodedCollection } from "../write/collection_file.ts";
import type { DumpOutput, DumpSettings, Room } from "../write/output.ts";
import { assertFits } from "../write/room.ts";
import { assertSumsFit, SUMS_BYTES_PER_DUMP } from "../write/sums_file.ts";
import { TextLog } from "../write/text_log.ts";
import { StreamedDump } from "./streamed_dump.ts";
import { TAR_BLOCK } from "./tar.ts";
import { TarWriter } from "./tar_writer.ts";

const HEADER_BYTES = 12 * TAR_BLOCK;

/** Dumps as one tar archive. SHA256SUMS comes last, so that a cut stream never verifies. */
export class DumpStream implements DumpOutput<StreamedDump> {
  readonly #file: File;
  readonly #tar: TarWriter;
  readonly #sums = new TextLog();
  #sumsSize = 0;
  #collection: EncodedCollection | undefined;
  #reserved = 0;

  constructor(file: File) {
    this.#file = file;
    this.#tar = new TarWriter(file);
    surviveFileSizeLimit();
  }

  assertFree(): void {
    // A run names each segment once, and the stream holds nothing else.
  }

  assertRoom({ image, manifest }: Room): void {
    this.#tar.assertOpen();
    assertSumsFit(this.#sumsSize + SUMS_BYTES_PER_DUMP, "this stream");
    const { type, size } = this.#file.stat();
    if (type !== "file") return;
    const more = image + manifest + this.#sumsSize + this.#reserved + HEADER_BYTES;
    assertFits(this.#file, `write ${this.#file.path}`, { parts: [more], longest: size + more });
  }

  capacity(): number {
    return 1;
  }

  begin(stem: string, settings: DumpSettings): StreamedDump {
    return new StreamedDump(this.#tar, stem, settings);
  }

  publish(dumps: StreamedDump[]): void {
    const lines = dumps.flatMap(({ checksums }) => checksums).map(formatChecksum).join("");
    this.#sums.add(lines);
    this.#sumsSize += lines.length;
  }

  hasSaved(): boolean {
    return false;
  }

  async updateCollection(change: (requests: DumpRequest[]) => DumpRequest[]): Promise<void> {
    const requests = change([]);
    // Only the last version is sent, since a stream that is cut short says so itself.
    if (requests.some(({ finishedAt }) => finishedAt === null)) return;
    this.#collection = await encodeCollection(requests);
  }

  reserve(bytes: number): void {
    this.#reserved = bytes;
  }

  finish(): void {
    const sums = this.#sumsSize > 0 ? this.#sums.chunks : [];
    if (this.#collection) {
      const { chunks, checksum } = this.#collection;
      this.#tar.add(COLLECTION_NAME, chunks);
      // First, so that no cut can leave the dumps listed without it.
      sums.unshift(new TextEncoder().encode(formatChecksum(checksum)));
    }
    if (sums.length > 0) this.#tar.add(SUMS_NAME, sums);
    if (this.#tar.written > 0) this.#tar.end();
  }

  [Symbol.dispose](): void {
    // The file is the caller's.
  }
}
