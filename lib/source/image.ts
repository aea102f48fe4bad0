import { File } from "../sys/file.ts";
import { type ByteSource, contentsOf, type CopyableSource } from "./byte_source.ts";
import { FileSource } from "./file_source.ts";
import { FRAME_MAGIC } from "./seekable_zstd.ts";
import { ZstdSource } from "./zstd_source.ts";

/** Takes over `file`. The name decides the format, since a raw image may begin with any bytes. */
export function imageSource(file: File): CopyableSource {
  try {
    return file.path.endsWith(".zst") ? new ZstdSource(file) : new FileSource(file);
  } catch (error) {
    file.close();
    throw error;
  }
}

export function looksCompressed(raw: ByteSource): boolean {
  return contentsOf(raw).view(0, 4)?.getUint32(0, true) === FRAME_MAGIC;
}

export function openImage(path: string): CopyableSource {
  return imageSource(File.openRegular(path));
}
