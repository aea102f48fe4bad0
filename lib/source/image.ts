import { caught, ShmError } from "../error.ts";
import type { File } from "../sys/file.ts";
import type { CopyableSource } from "./byte_source.ts";
import { FileSource } from "./file_source.ts";
import { openRegular } from "./gentle_open.ts";
import { ZstdSource } from "./zstd_source.ts";

export type ImageFormat = "raw" | "compressed";

const formatByName = (path: string): ImageFormat => path.endsWith(".zst") ? "compressed" : "raw";

/** Takes over `file`. Within a dump the name gives the format: a raw image may hold any bytes. */
export function imageSource(file: File, format = formatByName(file.path)): CopyableSource {
  try {
    return format === "compressed" ? new ZstdSource(file) : new FileSource(file);
  } catch (error) {
    file.close();
    throw error;
  }
}

export function openImage(path: string, format?: ImageFormat): CopyableSource {
  return imageSource(openRegular(path), format);
}

/** Whether a file ends in a table of frames that accounts for all of it, as ours do. */
export function hasFrameTable(file: File): boolean {
  return !(caught(() => new ZstdSource(file)) instanceof ShmError);
}
