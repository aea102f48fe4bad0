import { memoryOf } from "../sysv/table.ts";
import { lastingIdentityOf } from "./events.ts";
import { type AnySegment, type Family, lastTouchOf } from "./segment.ts";
import { type State, STATES } from "./state.ts";

/** What these segments take: ids, size against shmall, and memory and swap. */
export function totalsOf(
  segments: AnySegment[],
): { segments: number; size: number; memory: number } {
  return {
    segments: segments.length,
    size: segments.reduce((sum, { size }) => sum + size, 0),
    memory: segments.reduce((sum, segment) => sum + memoryOf(segment), 0),
  };
}

export interface Sums {
  segments: number;
  size: number;
  rss: number;
  swap: number;
}

export interface OwnerSums {
  family: Family;
  owner: string;
  byState: Record<State, Sums>;
}

/** Sums by family, owner and state, taken as the segments go by, so that none has to be kept. */
export class StateSums {
  /** The least of the orphans' latest times, in ISO 8601. */
  oldestOrphanTouch: string | undefined;
  readonly #owners = new Map<string, OwnerSums>();
  readonly #files = new Set<string>();
  #last: OwnerSums | undefined;

  get owners(): OwnerSums[] {
    return [...this.#owners.values()];
  }

  /** False for a further name of a file that has been counted. */
  add(segment: AnySegment): boolean {
    if (segment.family !== "sysv") {
      const identity = lastingIdentityOf(segment);
      if (this.#files.has(identity)) return false;
      this.#files.add(identity);
    }
    const sums = this.#sumsOf(segment).byState[segment.state];
    sums.segments++;
    sums.size += segment.size;
    sums.rss += segment.rss ?? 0;
    sums.swap += segment.swap ?? 0;
    const touch = segment.state === "orphan" && lastTouchOf(segment);
    if (touch && touch <= (this.oldestOrphanTouch ?? touch)) this.oldestOrphanTouch = touch;
    return true;
  }

  #sumsOf({ family, owner }: AnySegment): OwnerSums {
    if (this.#last?.family === family && this.#last.owner === owner) return this.#last;
    const key = `${family} ${owner}`;
    if (!this.#owners.has(key)) {
      const zeros = STATES.map((state) => [state, { segments: 0, size: 0, rss: 0, swap: 0 }]);
      this.#owners.set(key, { family, owner, byState: Object.fromEntries(zeros) });
    }
    this.#last = this.#owners.get(key)!;
    return this.#last;
  }
}
