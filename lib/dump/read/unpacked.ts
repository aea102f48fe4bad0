// Verifies an image that someone has decompressed, against the manifest of the compressed one.

import { type ByteSource, clip, overriding } from "../../source/byte_source.ts";
import { holeFrame } from "../../source/seekable_zstd.ts";
import { type Manifest, rangesOf } from "../format/manifest.ts";
import { emitCompressedImage, framesOf, readFrame, ZSTD } from "../image/compressed.ts";
import { ContentHash } from "../image/content_hash.ts";
import type { OnProgress } from "../progress.ts";

export async function contentHashOf(source: ByteSource, onProgress: OnProgress): Promise<string> {
  await using hash = new ContentHash();
  for (const frame of framesOf(source)) {
    if (!frame.hole) await hash.add(readFrame(source, frame), frame.start);
    await onProgress(frame.end, source.size);
  }
  return await hash.digest();
}

/** For manifests with no hash of the content: packs it again, as their release of shmscope did. */
async function packsTo(
  raw: ByteSource,
  { image }: Manifest,
  onProgress: OnProgress,
): Promise<boolean> {
  const extents = rangesOf(image.extents);
  const source = overriding(raw, { extents: (range) => clip(extents, range) });
  const job = { source, hash: true, onProgress, onExtent(): void {} };
  const packed = await emitCompressedImage(job, () => {}, { data: ZSTD.data, hole: holeFrame });
  // That read only the recorded extents; all the rest must be zeros.
  return packed.sha256 === image.sha256 &&
    packed.contentSha256 === await contentHashOf(raw, onProgress);
}

/** Whether these bytes are proven to be what a manifest's compressed image unpacks to. */
export async function isUnpackedFrom(
  raw: ByteSource,
  manifest: Manifest,
  onProgress: OnProgress,
  contentHash: () => Promise<string> = () => contentHashOf(raw, onProgress),
): Promise<boolean> {
  const { compression, sha256, contentSha256 } = manifest.image;
  if (!compression || !sha256 || raw.size !== manifest.segment.size) return false;
  if (contentSha256) return contentSha256 === await contentHash();
  return await packsTo(raw, manifest, onProgress);
}
