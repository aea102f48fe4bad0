// Lists the command's objects, and notes when each first appeared and which process had it.

import { roundUp } from "../format.ts";
import { identifyName } from "../programs/mod.ts";
import { pageSize } from "../sys/memory.ts";
import { semaphorePid } from "../sys/semaphores.ts";
import { memoryOf } from "../sysv/table.ts";
import type { CommandLines } from "./command_lines.ts";
import { type Baseline, listFiles, listSegments, listSets } from "./inventory.ts";
import { filesHeldOn } from "./open_files.ts";

export interface Sighting {
  ref: string;
  /** Since the command started. */
  afterMs: number;
  /** Null where the samples missed it. The name and the command line are untrusted text. */
  pid: number | null;
  name: string | null;
  commandLine: string | null;
}

/** By identity. */
export type Sightings = Map<string, Sighting>;

/** Further files count towards the peak, but get no sighting, so that memory stays small. */
const MOST_FILES = 10_000;

export class Lookout {
  segments: Sightings = new Map();
  files: Sightings = new Map();
  sets: Sightings = new Map();
  readonly #baseline: Baseline;
  readonly #commandLines: CommandLines;
  readonly #startedAt = performance.now();
  readonly #startedOnClock = Date.now();

  constructor(baseline: Baseline, commandLines: CommandLines) {
    this.#baseline = baseline;
    this.#commandLines = commandLines;
  }

  /** Gives the bytes that the command's segments have in memory and swap. */
  lookAtSegments(): number {
    const found: Sightings = new Map();
    const byCreator = new Map<number, Sighting>();
    let memory = 0;
    for (const { identity, ref, row } of listSegments()) {
      if (this.#baseline.has(identity)) continue;
      memory += memoryOf(row);
      if (row.marked) continue;
      let sighting = this.segments.get(identity);
      if (!sighting) {
        // One process may have made thousands.
        if (!byCreator.has(row.cpid)) byCreator.set(row.cpid, this.#sight(ref, row.cpid));
        sighting = { ...byCreator.get(row.cpid)!, ref };
      }
      found.set(identity, sighting);
    }
    this.segments = found;
    return memory;
  }

  /** The kernel keeps no creator for a set, so its first user stands in. */
  lookAtSets(): void {
    const found: Sightings = new Map();
    for (const { identity, ref, set } of listSets()) {
      if (this.#baseline.has(identity)) continue;
      const sighting = this.sets.get(identity) ?? this.#sight(ref, undefined);
      const user = sighting.pid === null ? semaphorePid(set.id, 0) : 0;
      found.set(identity, user > 0 ? this.#withProcess(sighting, user) : sighting);
    }
    this.sets = found;
  }

  /**
   * Gives the bytes that the command's files would take if their holes were filled. `inodes` is how
   * many the mount has in use, which tells whether some file has lost its name.
   */
  lookAtFiles(inodes: number): number {
    const { root } = this.#baseline;
    const found: Sightings = new Map();
    const unclaimed: string[] = [];
    const page = pageSize();
    // The top directory has an inode too.
    let unlinked = inodes - 1;
    let fullSize = 0;
    for (const { identity, ref, name, status } of listFiles(root)) {
      unlinked--;
      if (status.type !== "file" || this.#baseline.has(identity) || found.has(identity)) continue;
      fullSize += Math.max(roundUp(status.size, page), status.allocated);
      let sighting = this.files.get(identity);
      if (!sighting) {
        if (found.size >= MOST_FILES) continue;
        sighting = this.#sight(ref, identifyName(name)?.pids[0], status.birth);
        if (sighting.pid === null) unclaimed.push(identity);
      }
      sighting.ref = ref;
      found.set(identity, sighting);
    }
    this.files = found;
    if (!root || (unclaimed.length === 0 && unlinked <= 0)) return fullSize;

    const held = filesHeldOn(root.device);
    for (const identity of unclaimed) {
      const holder = held.get(identity);
      if (holder) found.set(identity, this.#withProcess(found.get(identity)!, holder.pid));
    }
    for (const [identity, { size }] of held) {
      if (!found.has(identity) && !this.#baseline.has(identity)) fullSize += roundUp(size, page);
    }
    return fullSize;
  }

  #withProcess({ ref, afterMs }: Sighting, pid: number): Sighting {
    return { ...this.#sight(ref, pid), afterMs };
  }

  /** `birth`, in epoch seconds, corrects a sample that came late. */
  #sight(ref: string, pid: number | undefined, birth = Infinity): Sighting {
    const sinceStart = performance.now() - this.#startedAt;
    const afterMs = Math.max(0, Math.min(sinceStart, birth * 1000 - this.#startedOnClock));
    const program = pid ? this.#commandLines.of(pid) : undefined;
    return {
      ref,
      afterMs: Math.round(afterMs),
      pid: pid || null,
      name: program?.name ?? null,
      commandLine: program?.commandLine ?? null,
    };
  }
}
