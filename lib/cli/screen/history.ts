// A small chart of a total over the whole run, in constant memory.

const MAX_POINTS = 128;
const BARS = "▁▂▃▄▅▆▇█";

export class History {
  /** One for every `#stride` values added, starting with the first. */
  #points: number[] = [];
  #stride = 1;
  #added = 0;
  #latest = 0;

  get latest(): number {
    return this.#latest;
  }

  /** Since the first value. */
  get change(): number {
    return this.#latest - (this.#points[0] ?? 0);
  }

  add(value: number): void {
    this.#latest = value;
    if (this.#added % this.#stride === 0) this.#points.push(value);
    this.#added++;
    if (this.#points.length <= MAX_POINTS) return;
    this.#points = this.#points.filter((_, index) => index % 2 === 0);
    this.#stride *= 2;
  }

  /** At most `width` bars, from the first value to the latest, scaled from lowest to highest. */
  draw(width: number): string {
    const points = this.#points.with(-1, this.#latest);
    const count = Math.min(width, points.length);
    const step = (points.length - 1) / Math.max(1, count - 1);
    const shown = Array.from({ length: count }, (_, bar) => points[Math.round(bar * step)]!);
    const lowest = Math.min(...shown);
    const range = Math.max(...shown) - lowest || 1;
    return shown.map((value) => BARS[Math.round((value - lowest) / range * (BARS.length - 1))])
      .join("");
  }
}
