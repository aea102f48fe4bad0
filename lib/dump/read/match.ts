// Pairs an image with its manifest by content, where their names no longer do.

import { caught, ShmError } from "../../error.ts";
import { FileSource } from "../../source/file_source.ts";
import type { ImageFormat } from "../../source/image.ts";
import { listDirectory } from "../../sys/directory.ts";
import type { File } from "../../sys/file.ts";
import { sha256Of } from "../../sys/sha256.ts";
import { type Manifest, MAX_MANIFEST_BYTES, parseManifest } from "../format/manifest.ts";
import { isManifestName } from "../format/names.ts";
import { hashSource } from "../image/raw.ts";
import type { OnProgress } from "../progress.ts";
import { ListedHashes } from "./listed_hashes.ts";
import { readMember } from "./location.ts";
import { contentHashOf, isUnpackedFrom } from "./unpacked.ts";

export interface Candidate {
  name: string;
  manifest: Manifest;
  /** Of the manifest itself. */
  sha256: string;
  /** Whether SHA256SUMS has its hash, under any name. */
  listed: boolean;
}

/** The manifests in a directory. One that is named must be sound; other files are passed over. */
export async function* candidatesIn(directory: string, named?: string): AsyncGenerator<Candidate> {
  const hashes = new ListedHashes(directory);
  for (const name of named ? [named] : listDirectory(directory).filter(isManifestName).sort()) {
    const read = caught(() => {
      const bytes = readMember(directory, name, MAX_MANIFEST_BYTES);
      return { bytes, manifest: parseManifest(bytes, name) };
    });
    if (!(read instanceof ShmError)) {
      const sha256 = await sha256Of(read.bytes);
      yield { name, manifest: read.manifest, sha256, listed: hashes.has(sha256) };
    } else if (named) {
      throw read;
    }
  }
}

/** A file that may be some manifest's image. Each of its hashes is computed at most once. */
export class ImageFile {
  readonly #source: FileSource;
  readonly #onProgress: OnProgress;
  #fileHash: Promise<string> | undefined;
  #contentHash: Promise<string> | undefined;

  constructor(file: File, onProgress: OnProgress) {
    this.#source = new FileSource(file);
    this.#onProgress = onProgress;
  }

  /** A manifest with no hash is matched by size alone. */
  async formatFor(manifest: Manifest): Promise<ImageFormat | undefined> {
    const { size } = this.#source;
    const { storedSize, sha256, compression } = manifest.image;
    if (size === storedSize && (!sha256 || sha256 === await this.#hashOfFile())) {
      return compression ? "compressed" : "raw";
    }
    if (!sha256) return size === manifest.segment.size ? "raw" : undefined;
    const hashOfContent = (): Promise<string> => this.#hashOfContent();
    const unpacked = await isUnpackedFrom(this.#source, manifest, this.#onProgress, hashOfContent);
    return unpacked ? "raw" : undefined;
  }

  #hashOfFile(): Promise<string> {
    this.#fileHash ??= hashSource(this.#source, this.#onProgress);
    return this.#fileHash;
  }

  #hashOfContent(): Promise<string> {
    this.#contentHash ??= contentHashOf(this.#source, this.#onProgress);
    return this.#contentHash;
  }
}
