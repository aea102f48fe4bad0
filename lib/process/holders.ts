// Turns mappings and descriptors into a list of the processes that hold a segment or a file.

import { commandName } from "../sys/proc_scan.ts";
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
  /** True if the object is its program, or is mapped so that it can be executed. */
  runs?: boolean;
}

type Identity = Pick<Holder, "command" | "uid">;

function readIdentity(pid: number, uid = uidOf(pid)): Identity | undefined {
  const command = commandName(pid);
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
    const holders: Holder[] = [];
    for (const [pid, mappings] of Map.groupBy(this.#index.of(segment), ({ pid }) => pid)) {
      const identity = this.#identityOf(pid);
      if (!identity) continue;
      const writable = mappings.some((mapping) => mapping.writable);
      const holder: Holder = { pid, ...identity, mappings: mappings.length, writable };
      if (mappings.some((mapping) => mapping.executable)) holder.runs = true;
      holders.push(holder);
    }
    return holders;
  }

  /** The processes behind the holds on one file. */
  among(holds: Hold[]): Holder[] {
    const holders = new Map<number, Holder & { descriptors: number }>();
    for (const { pid, uid, mapping, writable } of holds) {
      const identity = this.#identityOf(pid, uid);
      if (!identity) continue;
      const holder = holders.get(pid) ??
        { pid, command: identity.command, uid, mappings: 0, writable, descriptors: 0 };
      holders.set(pid, holder);
      if (mapping) holder.mappings++;
      else holder.descriptors++;
      holder.writable ||= writable;
      if (mapping?.executable) holder.runs = true;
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
  const seen = holders.reduce((sum, holder) => sum + (holder.mappings ?? 0), 0);
  return Math.max(0, (nattch ?? 0) - seen);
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
