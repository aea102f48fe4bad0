import { type ByteSource, clip, overriding } from "../../source/byte_source.ts";
import type { Checksum } from "../format/checksums.ts";
import type { RangeList } from "../format/manifest.ts";
import { filesOf, imageName } from "../format/names.ts";
import type { ImageJob, WrittenImage } from "../image/job.ts";
import { emitRawImage } from "../image/raw.ts";
import type { DumpSettings, DumpWriter } from "../write/output.ts";
import { BlockHashes } from "./block_hashes.ts";
import { sparseMapOf } from "./sparse_map.ts";
import { sendCompressedImage } from "./streamed_zstd.ts";
import { lengthOf, sparseFileHead } from "./tar.ts";
import type { TarWriter } from "./tar_writer.ts";

/** A dump's two members in an archive. */
export class StreamedDump implements DumpWriter {
  readonly stem: string;
  readonly checksums: Checksum[] = [];
  readonly #tar: TarWriter;
  readonly #settings: DumpSettings;
  #sent: BlockHashes | undefined;

  constructor(tar: TarWriter, stem: string, settings: DumpSettings) {
    this.#tar = tar;
    this.stem = stem;
    this.#settings = settings;
  }

  async writeImage(job: ImageJob, inUse: boolean): Promise<WrittenImage> {
    const tar = this.#tar;
    const { size } = job.source;
    const { compress, checkStable } = this.#settings;
    // A member's size is told first, so data that appears in a hole from now on is left out.
    const layout = sparseMapOf(job.source, job.onExtent);
    const startPass = (): ImageJob => {
      this.#sent = checkStable ? new BlockHashes(size) : undefined;
      const sent = this.#sent;
      const source = overriding(job.source, {
        extents: (range) => clip(layout, range),
        read(buffer, offset): void {
          job.source.read(buffer, offset);
          sent?.add(buffer, offset);
        },
      });
      return { ...job, source, onExtent(): void {} };
    };
    const name = imageName(this.stem, compress);
    try {
      if (compress) return await sendCompressedImage(tar, name, startPass, inUse);
      tar.open(sparseFileHead(name, size, layout), lengthOf(layout));
      const sha256 = await emitRawImage(startPass(), (bytes) => tar.write(bytes));
      return { storedSize: size, sha256 };
    } finally {
      tar.close();
    }
  }

  findChanges(source: ByteSource): RangeList {
    const sent = this.#sent!;
    this.#sent = undefined;
    return sent.changesIn(source);
  }

  writeManifest(bytes: Uint8Array): void {
    this.#tar.add(filesOf(this.stem).manifest, [bytes]);
  }

  [Symbol.dispose](): void {
    // What has been sent cannot be taken back, and counts for nothing without its checksums.
  }
}
