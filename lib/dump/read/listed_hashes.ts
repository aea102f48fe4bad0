import { tolerate } from "../../error.ts";
import { finderOf, free } from "../../sys/memory.ts";
import { decodeText } from "../../text_file.ts";
import { linesOf, MAX_SUMS_BYTES, parseChecksum } from "../format/checksums.ts";
import { SUMS_NAME } from "../format/names.ts";
import { readMember } from "./location.ts";

const HASH_BYTES = 32;

/**
 * The hashes in a directory's SHA256SUMS, under whatever names. As bytes, since they may be many.
 */
export class ListedHashes {
  readonly #hashes: Uint8Array;
  #lastFound = 0;

  constructor(directory: string) {
    const bytes = tolerate(["ENOENT"], () => readMember(directory, SUMS_NAME, MAX_SUMS_BYTES));
    const text = bytes ? decodeText(bytes) : "";
    free(bytes);
    const hashes = new Uint8Array(text.length >> 1);
    let length = 0;
    for (const line of linesOf(text)) {
      const hash = parseChecksum(line)?.hash;
      if (!hash) continue;
      hashes.subarray(length, length + HASH_BYTES).setFromHex(hash);
      length += HASH_BYTES;
    }
    this.#hashes = hashes.subarray(0, length);
  }

  has(hash: string): boolean {
    const find = finderOf(Uint8Array.fromHex(hash));
    // They are mostly asked for in the order in which they were written.
    const later = find(this.#hashes, this.#lastFound);
    const found = later >= 0 ? later : find(this.#hashes, 0);
    this.#lastFound = Math.max(0, found);
    return found >= 0;
  }
}
