import { tryReadProcLine } from "../proc/read.ts";
import type { SegmentStatus } from "../sys/shm.ts";
import type { Hold } from "./hold_scan.ts";
import { uidOf } from "./living.ts";
import { MappingIndex } from "./mappings.ts";

/** A process that has a segment attached, or a file mapped or open. */
export interface Holder {
  /** Its pid. */
  pid: number;
  /** Its name. The process chose this: treat it as untrusted text. */
  command: string;
  /** Its effective uid. */
  uid: number;
  /** How many mappings it has: its share of a segment's `nattch`. */
  mappings: number;
  /** Whether any of them can write. */
  writable: boolean;
  /** How many descriptors it has. Absent for System V, which has none. */
  descriptors?: number;
}

type Identity = Pick<Holder, "command" | "uid">;

function readIdentity(pid: number, uid = uidOf(pid)): Identity | undefined {
  const command = tryReadProcLine(`/proc/${pid}/comm`)?.slice(0, -1);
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
      const identity = this.#identityOf(pid);
      const writable = lines.some((line) => line.writable);
      return identity ? [{ pid, ...identity, mappings: lines.length, writable }] : [];
    });
  }

  /** The processes behind the holds on one file. */
  among(holds: Hold[]): Holder[] {
    const holders = new Map<number, Required<Holder>>();
    for (const { pid, uid, mapping, writable } of holds) {
      const identity = this.#identityOf(pid, uid);
      if (!identity) continue;
      const holder = holders.get(pid) ??
        { pid, command: identity.command, uid, mappings: 0, writable, descriptors: 0 };
      holders.set(pid, holder);
      holder[mapping ? "mappings" : "descriptors"]++;
      holder.writable ||= writable;
    }
    return [...holders.values()];
  }

  #identityOf(pid: number, uid?: number): Identity | undefined {
    if (!this.#identities.has(pid)) this.#identities.set(pid, readIdentity(pid, uid));
    return this.#identities.get(pid);
  }
}

/** How many of a segment's attachments no visible process accounts for. */
export function unseenAttachments(nattch: number | null, holders: Partial<Holder>[]): number {
  return Math.max(0, holders.reduce((left, holder) => left - (holder.mappings ?? 0), nattch ?? 0));
}

/** Holders in words, for a message. */
export function nameHolders(
  nattch: number | null,
  holders: Pick<Holder, "pid" | "command">[],
): string {
  const names = holders.slice(0, 5).map(({ command, pid }) => `${command} (pid ${pid})`);
  if (holders.length > 5) names.push(`${holders.length - 5} more`);
  if (unseenAttachments(nattch, holders) > 0) names.push("processes not visible from here");
  return names.join(", ");
}
