import type { Holder } from "../process/holders.ts";
import type { Family } from "../segment/segment.ts";
import { userName } from "../sys/accounts.ts";
import type { Container } from "./containers.ts";

/** One segment or file. */
export interface UsageObject {
  family: Family | "tmpfs" | "hugetlbfs";
  /** Null for what only `--dir` reaches, and for a segment whose namespace has ended. */
  ref: string | null;
  /** Null for what has no name. */
  path: string | null;
  /** Bytes. */
  memory: number;
  holders: Holder[];
  /** False if it may have a holder that cannot be seen. */
  holdersComplete: boolean;
  /** A memfd's name, or the path that a file had before it was unlinked. */
  name: string | null;
  /** The process that `ref` and `path` are as seen by; null for the caller. */
  target: number | null;
  /** The mount that it is on, if it is on one. */
  mount: string | null;
  /** Its ref with that mount as `--dir`, if it has a name there. Unlike `path`, it has every byte. */
  refInMount: string | null;
}

export interface Share {
  name: string;
  /** Bytes. An object that several hold is split evenly, so that it counts once. */
  memory: number;
}

export interface ProcessShare extends Share {
  pid: number;
  /** Bytes of all that it holds, shared or not. */
  holds: number;
}

export function largestFirst<T extends { memory: number }>(shares: Iterable<T>): T[] {
  return [...shares].sort((a, b) => b.memory - a.memory);
}

/** The largest of any number of objects, in bounded memory. */
export class Largest {
  readonly #most: number;
  #objects: UsageObject[] = [];
  #least = 0;

  constructor(most: number) {
    this.#most = most;
  }

  /** Asked first, so that most objects need never be described. */
  wants(memory: number): boolean {
    return memory > this.#least;
  }

  add(object: UsageObject): void {
    this.#objects.push(object);
    if (this.#objects.length < 2 * this.#most) return;
    this.#objects = this.objects;
    this.#least = this.#objects.at(-1)!.memory;
  }

  get objects(): UsageObject[] {
    return largestFirst(this.#objects).slice(0, this.#most);
  }
}

/** What the ledger needs to know of every object. */
export interface Posting {
  family: Family | "tmpfs";
  memory: number;
  /** Undefined for bytes that no visible file accounts for. */
  uid: number | undefined;
  holders: Holder[];
  /** Whether having no holders in sight means having none. */
  seen: boolean;
  container: Container | null;
}

function addTo<Key>(sums: Map<Key, number>, key: Key, amount: number): void {
  sums.set(key, (sums.get(key) ?? 0) + amount);
}

/** Adds up objects by family, and by who holds, owns and contains them. */
export class Ledger {
  readonly families = { sysv: 0, posix: 0, memfd: 0, anon: 0, tmpfs: 0 };
  /** Bytes that no process holds. */
  unheld = 0;
  /** Bytes whose holders cannot be seen. */
  unseen = 0;
  readonly containers: Map<Container | null, number> = new Map();
  readonly #processes = new Map<number, ProcessShare>();
  readonly #owners = new Map<number, number>();

  add({ family, memory, uid, holders, seen, container }: Posting): void {
    if (memory === 0) return;
    this.families[family] += memory;
    if (uid !== undefined) addTo(this.#owners, uid, memory);
    addTo(this.containers, container, memory);
    if (holders.length > 0) this.#split(memory, holders);
    else if (seen) this.unheld += memory;
    else this.unseen += memory;
  }

  processes(): ProcessShare[] {
    return largestFirst(this.#processes.values());
  }

  owners(): Share[] {
    return largestFirst(
      this.#owners.entries().map(([uid, memory]) => ({ name: userName(uid), memory })),
    );
  }

  #split(memory: number, holders: Holder[]): void {
    const each = Math.floor(memory / holders.length);
    const remainder = memory % holders.length;
    for (const [index, { pid, command }] of holders.entries()) {
      const share = this.#processes.get(pid) ?? { name: command, pid, memory: 0, holds: 0 };
      this.#processes.set(pid, share);
      share.memory += index < remainder ? each + 1 : each;
      share.holds += memory;
    }
  }
}

export function sumOfFamilies(families: Ledger["families"]): number {
  return Object.values(families).reduce((sum, memory) => sum + memory, 0);
}
