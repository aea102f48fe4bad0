import type { Holder } from "../process/holders.ts";
import { userName } from "../sys/accounts.ts";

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

const largestFirst = <T extends Share>(shares: Iterable<T>): T[] =>
  [...shares].sort((a, b) => b.memory - a.memory);

/** Adds up objects by who holds them and who owns them. */
export class Ledger {
  /** Bytes that no visible process holds. */
  unheld = 0;
  readonly #processes = new Map<number, ProcessShare>();
  readonly #owners = new Map<number, number>();

  /** `holders` is null for an object that is held, but by nobody that we can see. */
  add(memory: number, uid: number, holders: Holder[] | null): void {
    if (memory === 0) return;
    this.#owners.set(uid, (this.#owners.get(uid) ?? 0) + memory);
    if (holders?.length === 0) this.unheld += memory;
    for (const [index, { pid, command }] of holders?.entries() ?? []) {
      const share = this.#processes.get(pid) ?? { name: command, pid, memory: 0, holds: 0 };
      this.#processes.set(pid, share);
      share.memory += Math.floor(memory / holders!.length) +
        Number(index < memory % holders!.length);
      share.holds += memory;
    }
  }

  processes(): ProcessShare[] {
    return largestFirst(this.#processes.values());
  }

  owners(): Share[] {
    return largestFirst(
      this.#owners.entries().map(([uid, memory]) => ({ name: userName(uid), memory })),
    );
  }
}
