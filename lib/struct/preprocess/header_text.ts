import { usageError } from "../../error.ts";
import type { File } from "../../sys/file.ts";
import { encodingOf } from "../../text_file.ts";
import { MAX_HEADER_BYTES } from "../limits.ts";

/** Bytes of a legacy code page can only be in comments and strings, where they do no harm. */
export function readHeaderText(file: File): string {
  const bytes = file.readAll(MAX_HEADER_BYTES);
  // C starts with ASCII, so two bytes show UTF-16. A NUL further on means a binary file.
  const text = new TextDecoder(encodingOf(bytes.subarray(0, 2))).decode(bytes);
  if (text.includes("\0")) {
    const wayOut = "give a C header in UTF-8 or UTF-16, or name a program with --debug-info";
    throw usageError(`Cannot read ${file.path}: it is not text; ${wayOut}`);
  }
  return text;
}
