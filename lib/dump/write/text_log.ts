const CHUNK_BYTES = 2 ** 17;
const encoder = new TextEncoder();

/**
 * Short texts, kept as bytes. V8 answers many small objects that stay alive by doubling its young
 * generation, which at 32,000 dumps costs several times what the objects do.
 */
export class TextLog {
  readonly #full: Uint8Array[] = [];
  #chunk = new Uint8Array(0);
  #used = 0;

  /** No text is split between two. */
  get chunks(): Uint8Array[] {
    return [...this.#full, this.#chunk.subarray(0, this.#used)];
  }

  add(text: string): void {
    const most = 3 * text.length;
    if (this.#used + most > this.#chunk.length) {
      this.#full.push(this.#chunk.subarray(0, this.#used));
      this.#chunk = new Uint8Array(Math.max(CHUNK_BYTES, most));
      this.#used = 0;
    }
    this.#used += encoder.encodeInto(text, this.#chunk.subarray(this.#used)).written;
  }
}
