import { usageError } from "../../error.ts";
import type { File } from "../../sys/file.ts";
import { MAX_HEADER_BYTES } from "../limits.ts";

/** C starts with ASCII, so UTF-16 shows even without its byte-order mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return "utf-8";
}

/** Bytes of a legacy code page can only be in comments and strings, where they do no harm. */
export function readHeaderText(file: File): string {
  const bytes = file.readAll(MAX_HEADER_BYTES);
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (text.includes("\0")) {
    const wayOut = "give a C header in UTF-8 or UTF-16, or what pahole prints for a program";
    throw usageError(`Cannot read ${file.path}: it is not text; ${wayOut}`);
  }
  return text;
}
