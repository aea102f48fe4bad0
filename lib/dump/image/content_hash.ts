import { DATA_FRAME_BYTES } from "../../source/seekable_zstd.ts";
import { isAllZero } from "../../sys/memory.ts";
import { createSha256 } from "../../sys/sha256.ts";

const OFFSET_BYTES = 8;
/** Two, because one is still being hashed while the next is filled. */
const buffers: Uint8Array[] = [];

/**
 * A hash of an image's content that costs nothing for holes, and does not depend on where they
 * are: SHA-256 over each 1 MiB block that is not all zero, preceded by its offset.
 */
export class ContentHash implements AsyncDisposable {
  readonly #hash = createSha256();
  #turn = 0;

  async add(block: Uint8Array, offset: number): Promise<void> {
    if (isAllZero(block)) return;
    this.#turn ^= 1;
    buffers[this.#turn] ??= new Uint8Array(OFFSET_BYTES + DATA_FRAME_BYTES);
    const buffer = buffers[this.#turn]!;
    new DataView(buffer.buffer).setBigUint64(0, BigInt(offset), true);
    buffer.set(block, OFFSET_BYTES);
    await this.#hash.update(buffer.subarray(0, OFFSET_BYTES + block.length));
  }

  digest(): Promise<string> {
    return this.#hash.digest();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#hash[Symbol.asyncDispose]();
  }
}
