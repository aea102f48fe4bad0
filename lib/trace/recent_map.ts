/** A map that forgets old entries, so that a trace of any length fits in the same memory. */
export class RecentMap<K, V> {
  readonly #kept: number;
  #newer = new Map<K, V>();
  #older = new Map<K, V>();

  /** It has at least the last `kept` entries that were set, and at most twice as many. */
  constructor(kept: number) {
    this.#kept = kept;
  }

  get(key: K): V | undefined {
    return this.#newer.get(key) ?? this.#older.get(key);
  }

  set(key: K, value: V): void {
    this.#newer.set(key, value);
    if (this.#newer.size < this.#kept) return;
    this.#older = this.#newer;
    this.#newer = new Map();
  }
}
