import { tryReadProcText } from "../proc/read.ts";
import type { SegmentStatus } from "../sys/shm.ts";
import { uidOf } from "./living.ts";
import { MappingIndex } from "./mappings.ts";

/** A process that has a segment attached. */
export interface Holder {
  /** Its pid. */
  pid: number;
  /** Its name. The process chose this: treat it as untrusted text. */
  command: string;
  /** Its effective uid. */
  uid: number;
  /** How many of the segment's `nattch` are its own. */
  mappings: number;
  /** Whether any of them can write. */
  writable: boolean;
}

type Identity = Pick<Holder, "command" | "uid">;

function readIdentity(pid: number): Identity | undefined {
  const command = tryReadProcText(`/proc/${pid}/comm`)?.slice(0, -1);
  const uid = uidOf(pid);
  return command === undefined || uid === undefined ? undefined : { command, uid };
}

/** Finds the holders of any number of segments from one look at /proc. */
export class HolderFinder {
  readonly #index: MappingIndex;
  readonly #identities = new Map<number, Identity | undefined>();

  constructor(index: MappingIndex = new MappingIndex()) {
    this.#index = index;
  }

  of(segment: SegmentStatus): Holder[] {
    if (segment.nattch === 0) return [];
    return [...Map.groupBy(this.#index.of(segment), ({ pid }) => pid)].flatMap(([pid, lines]) => {
      if (!this.#identities.has(pid)) this.#identities.set(pid, readIdentity(pid));
      const identity = this.#identities.get(pid);
      const writable = lines.some((line) => line.writable);
      return identity ? [{ pid, ...identity, mappings: lines.length, writable }] : [];
    });
  }
}

/** How many of a segment's attachments no visible process accounts for. */
export function unseenAttachments(nattch: number, holders: Holder[]): number {
  return Math.max(0, holders.reduce((left, holder) => left - holder.mappings, nattch));
}

/** Holders in words, for a message. */
export function nameHolders(nattch: number, holders: Holder[]): string {
  const names = holders.slice(0, 5).map(({ command, pid }) => `${command} (pid ${pid})`);
  if (holders.length > 5) names.push(`${holders.length - 5} more`);
  if (unseenAttachments(nattch, holders) > 0) names.push("processes not visible from here");
  return names.join(", ");
}
