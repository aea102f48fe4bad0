// Opens a file that was named in place of a segment, as a raw or a compressed image.

import type { Manifest } from "../../dump/format/manifest.ts";
import { manifestBeside } from "../../dump/read/location.ts";
import { caught, ShmError } from "../../error.ts";
import { refOfName, SHM_PATH } from "../../memfile/refs.ts";
import { isTargeting } from "../../memfile/shm_root.ts";
import type { ByteSource } from "../../source/byte_source.ts";
import { FileSource } from "../../source/file_source.ts";
import { openRegular } from "../../source/gentle_open.ts";
import { hasFrameTable, type ImageFormat, openImage } from "../../source/image.ts";
import { packedBy, type Packing, packingOf } from "../../source/packing.ts";
import { splitPath } from "../../sys/directory.ts";
import { toggle } from "../flags/command.ts";
import { note } from "../terminal/output.ts";

/** For commands that read images. */
export const IMAGE = { raw: toggle("read a file's bytes as they are, even if it looks packed") };

export interface ImageOptions {
  /** Undefined for a command that has no --raw. */
  raw?: boolean;
  /** The command itself will tell of `packed`. */
  tellsOfPacking?: boolean;
}

export interface ImageSubject {
  label: string;
  size: number;
  identity: { id: number | null; image: string };
  /** The warning, if what will be read is an archive's bytes and not its contents. */
  packed?: string;
  open(): ByteSource;
}

/** The format that a manifest gives, if it is about this very file. */
function recordedFormat(path: string, size: number, manifest?: Manifest): ImageFormat | undefined {
  if (manifest?.image.file !== splitPath(path).name) return undefined;
  if (manifest.image.compression) return "compressed";
  return manifest.image.storedSize === size ? "raw" : undefined;
}

function examine(path: string, manifest?: Manifest): { format: ImageFormat; packing?: Packing } {
  using raw = new FileSource(openRegular(path));
  const recorded = recordedFormat(path, raw.size, manifest);
  if (recorded) return { format: recorded };
  if (hasFrameTable(raw.file)) return { format: "compressed" };
  const packing = packingOf(raw);
  if (!path.endsWith(".zst")) return { format: "raw", packing };
  // Most likely one of ours that was cut short. Opening it says so.
  if (packing?.name === "zstd") return { format: "compressed" };
  // Its name is all that is left to go by, if its head and its tail are both damaged.
  return {
    format: "raw",
    packing: packing ?? packedBy("zstd, by its name alone", "zstd -d"),
  };
}

function warningOf(path: string, { name, wayOut }: Packing, { raw }: ImageOptions): string {
  const orElse = raw === undefined ? "" : ", or give --raw if it is a plain image";
  return `${path} looks compressed or packed (${name}), and its contents are not read: ` +
    wayOut + orElse;
}

export function imageSubject(path: string, options: ImageOptions = {}): ImageSubject {
  if (isTargeting() && path.startsWith(`${SHM_PATH}/`)) {
    const ref = refOfName(path.slice(SHM_PATH.length + 1));
    note(`${path} is a path on this side of --target: for the target's file, write ${ref}`);
  }
  const found = caught(() => manifestBeside(path));
  const manifest = found instanceof ShmError ? undefined : found;
  const { format, packing } = options.raw ? { format: "raw" as const } : examine(path, manifest);
  using image = openImage(path, format);
  const { id = null, size = image.size } = manifest?.segment ?? {};
  const packed = packing && warningOf(path, packing, options);
  if (packed && !options.tellsOfPacking) note(packed);
  // The manifest itself, or a compressed image read raw, is not meant to have the segment's size.
  const isImage = !packed && !path.endsWith(".json") && !(options.raw && path.endsWith(".zst"));
  if (isImage && size !== image.size) {
    note(`${path} has ${image.size} bytes, but its manifest says ${size}`);
  }
  return {
    label: path,
    size: image.size,
    identity: { id, image: path },
    packed,
    open: () => openImage(path, format),
  };
}
