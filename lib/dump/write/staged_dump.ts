import { differences } from "../../scan/diff.ts";
import type { ByteSource } from "../../source/byte_source.ts";
import { imageSource } from "../../source/image.ts";
import type { File } from "../../sys/file.ts";
import { StagedFile } from "../../sys/staged_file.ts";
import type { Checksum } from "../format/checksums.ts";
import { addRange, type RangeList } from "../format/manifest.ts";
import { filesOf, imageName } from "../format/names.ts";
import { emitCompressedImage } from "../image/compressed.ts";
import type { ImageJob, WrittenImage } from "../image/job.ts";
import { writeRawImage } from "../image/raw.ts";
import type { DumpSettings, DumpWriter } from "./output.ts";

/** A dump's two files in a directory, open from the start and with no names yet. */
export class StagedDump implements DumpWriter {
  readonly stem: string;
  readonly checksums: Checksum[] = [];
  readonly files: [image: StagedFile, manifest: StagedFile];
  readonly #compress: boolean;

  constructor(directory: File, stem: string, { compress }: DumpSettings) {
    this.stem = stem;
    this.#compress = compress;
    using opened = new DisposableStack();
    const image = opened.use(new StagedFile(directory, imageName(stem, compress)));
    this.files = [image, new StagedFile(directory, filesOf(stem).manifest)];
    opened.move();
  }

  async writeImage(job: ImageJob): Promise<WrittenImage> {
    const { file } = this.files[0];
    if (this.#compress) return await emitCompressedImage(job, (bytes) => file.write(bytes));
    return { storedSize: job.source.size, sha256: await writeRawImage(job, file) };
  }

  findChanges(source: ByteSource): RangeList {
    const changed: RangeList = { ranges: [], exact: true };
    // The image source is not disposed: the file is still to be published.
    for (const { offset, length } of differences(imageSource(this.files[0].file), source)) {
      addRange(changed, { start: offset, end: offset + length });
    }
    return changed;
  }

  writeManifest(bytes: Uint8Array): void {
    this.files[1].file.write(bytes);
    for (const { file } of this.files) file.sync();
  }

  [Symbol.dispose](): void {
    for (const staged of this.files) staged[Symbol.dispose]();
  }
}
