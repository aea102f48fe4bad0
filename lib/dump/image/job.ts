import type { CopyableSource, Range } from "../../source/byte_source.ts";
import type { Manifest } from "../format/manifest.ts";
import type { OnProgress } from "../progress.ts";

/** What to make an image of, whether raw or compressed. */
export interface ImageJob {
  source: CopyableSource;
  hash: boolean;
  onProgress: OnProgress;
  /** Told of each range that holds data. */
  onExtent(range: Range): void;
}

/** What the manifest must know of an image that has been written. */
export type WrittenImage = Pick<Manifest["image"], "storedSize" | "sha256" | "contentSha256">;
