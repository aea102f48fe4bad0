// The kernel keeps no high-water mark for shared memory, and no creator for a file, so a command is
// sampled. Each sample reads a few counters. Objects are listed only when those have moved.

import { orNothing } from "../error.ts";
import { SHM_PATH } from "../memfile/refs.ts";
import { File, OPEN } from "../sys/file.ts";
import { type Fullness, fullnessOf } from "../sys/file_facts.ts";
import {
  gaugeSegments,
  gaugeSets,
  gaugeTmpfs,
  type SegmentGauge,
  type SetGauge,
  type TmpfsGauge,
} from "../sys/gauges.ts";
import { pageSize } from "../sys/memory.ts";
import { Budget } from "./budget.ts";
import { CommandLines } from "./command_lines.ts";
import type { Baseline } from "./inventory.ts";
import { type Demand, limitsNear, type NearLimit, type Peak } from "./peak.ts";
import { Lookout, type Sightings } from "./sightings.ts";

export const SAMPLE_MS = 40;
/** Waking up is most of the cost, so a command that has changed nothing for a while gets this. */
export const STILL_SAMPLE_MS = 80;
const STILL_AFTER_MS = 1000;
/** At the start, and while use is climbing, since a program that hits a limit ends at once. */
const HURRIED_MS = 4;
const HURRIED_COST_MS = 0.1;
const CLIMB = { bytes: 2 ** 20, segments: 16 } as const;
/** The kernel visits every segment to give its totals, so thousands are sampled less often. */
const MS_PER_SEGMENT = 0.01;
/** No counter shows that a sparse file has grown, so sizes are read again after any activity. */
const SIZES_AGAIN_MS = 500;
/**
 * Up to this many, each new high in the number of files is looked at, whatever it costs. A size that
 * left out the sparse files of an MPI job's last ranks would be too small.
 */
const FEW_FILES = 256;

interface Gauges {
  shm: TmpfsGauge;
  segments: SegmentGauge;
  sets: SetGauge;
}

function demandOf({ shm, segments, sets }: Gauges, page: number): Demand {
  return {
    size: shm.used,
    nr_inodes: shm.inodes,
    shmmni: segments.count,
    shmall: segments.pages * page,
    semmni: sets.count,
    semmns: sets.semaphores,
  };
}

/** One kind of object, which is listed when it has changed and its budget allows. */
class Watch {
  readonly #look: () => void;
  readonly #budget = new Budget();
  changed = false;

  constructor(look: () => void) {
    this.#look = look;
  }

  /** False if a look is wanted, and has to be put off. */
  lookIfAffordable(now: number): boolean {
    if (!this.changed) return true;
    if (!this.#budget.allows(now)) return false;
    this.#budget.spend(now, () => this.look());
    return true;
  }

  look(): void {
    this.changed = false;
    // A failed look must not end the command. The last search, for leaks, reports what is wrong.
    orNothing(this.#look);
  }
}

/** Make this just before the command starts. */
export class Sampler implements Disposable {
  readonly lookout: Lookout;
  readonly commandLines: CommandLines = new CommandLines();
  /** Whether there was so much to read that some samples were left out. */
  thinned = false;
  /** Whether one of those would have shown new files. */
  skippedFiles = false;
  readonly #top = orNothing(() => File.open(SHM_PATH, OPEN.PATH | OPEN.DIRECTORY));
  /** /dev/shm, as the command found it. */
  readonly shm: Fullness | undefined = this.#top && fullnessOf(this.#top);
  readonly #page = pageSize();
  #gauges = this.#readGauges();
  readonly #before = demandOf(this.#gauges, this.#page);
  readonly #most = { ...this.#before };
  #mostSysv = 0;
  #mostFullSize = 0;

  readonly #files = new Watch(() => {
    const fullSize = this.lookout.lookAtFiles(this.#gauges.shm.inodes);
    this.#mostFullSize = Math.max(this.#mostFullSize, fullSize);
  });
  readonly #segments = new Watch(() => {
    this.#mostSysv = Math.max(this.#mostSysv, this.lookout.lookAtSegments());
  });
  readonly #sets = new Watch(() => this.lookout.lookAtSets());

  readonly #hurry = new Budget();
  readonly #startedAt = performance.now();
  #due = 0;
  #movedAt = 0;
  #sizesDue = Infinity;
  #filesAtWakeUp: Sightings | undefined;

  constructor(baseline: Baseline) {
    this.lookout = new Lookout(baseline, this.commandLines);
  }

  get peak(): Peak {
    return {
      sysv: this.#mostSysv,
      posix: this.#most.size - this.#before.size,
      segments: this.#most.shmmni - this.#before.shmmni,
    };
  }

  /** The most that the command's files would have taken with their holes filled. */
  get peakFullSize(): number {
    return Math.max(this.peak.posix, this.#mostFullSize);
  }

  get nearLimits(): NearLimit[] {
    const size = this.#before.size + this.peakFullSize;
    return limitsNear(this.#before, { ...this.#most, size }, this.shm);
  }

  /** Takes a sample if one is due, and gives the milliseconds until the next. */
  sampleIfDue(): number {
    this.#filesAtWakeUp = undefined;
    const now = performance.now();
    if (now < this.#due) return this.#due - now;
    const last = this.#gauges;
    const mostInodes = this.#most.nr_inodes;
    const { shm, segments } = this.#gauge(now);
    const isFlood = segments.count >= last.segments.count + CLIMB.segments;
    const isClimbing = isFlood || shm.used >= last.shm.used + CLIMB.bytes;
    const hurries = isClimbing && this.#hurry.allows(now);
    if (hurries) this.#hurry.charge(now, HURRIED_COST_MS);

    this.commandLines.sample(now);
    if (this.#files.changed || this.#segments.changed || shm.used !== last.shm.used) {
      this.#movedAt = now;
    }
    if (shm.inodes > mostInodes && shm.inodes <= FEW_FILES) this.#files.look();
    this.#lookIfAffordable(this.#files, now);
    if (this.#files.changed && shm.inodes > last.shm.inodes) this.skippedFiles = true;
    this.#lookIfAffordable(this.#sets, now);
    // Reading a long table could take until the flood is over.
    if (!(hurries && isFlood)) this.#lookIfAffordable(this.#segments, now);

    const isStill = now - Math.max(this.#movedAt, this.commandLines.lastStartAt) > STILL_AFTER_MS;
    const usual = Math.max(isStill ? STILL_SAMPLE_MS : SAMPLE_MS, segments.count * MS_PER_SEGMENT);
    const early = Math.max(HURRIED_MS, (now - this.#startedAt) / 2);
    if (usual > STILL_SAMPLE_MS) this.thinned = true;
    this.#due = now + (hurries ? HURRIED_MS : Math.min(early, usual));
    return this.#due - performance.now();
  }

  /**
   * For the instant at which the command may have ended. Python's resource tracker removes files two
   * milliseconds later, which on a busy machine is too soon to list them, but not to read a counter.
   */
  noteWakeUp(): void {
    this.#gauge(performance.now());
    this.#filesAtWakeUp = this.#files.changed ? undefined : this.lookout.files;
  }

  /** Gives the segments, the files and the sets that the command had as it ended. */
  sampleAtExit(): Sightings[] {
    this.#files.changed = true;
    this.catchUp();
    this.#sizesDue = Infinity;
    const { segments, files, sets } = this.lookout;
    return [segments, this.#filesAtWakeUp ?? files, sets];
  }

  /** A sample at any cost, though files are not listed again if no counter has moved. */
  catchUp(): void {
    this.#gauge(performance.now());
    if (this.#files.changed) this.#files.look();
    this.#segments.look();
    this.#sets.look();
  }

  [Symbol.dispose](): void {
    this.#top?.close();
    this.commandLines[Symbol.dispose]();
  }

  #lookIfAffordable(watch: Watch, now: number): void {
    if (!watch.lookIfAffordable(now)) this.thinned = true;
  }

  #readGauges(): Gauges {
    return { shm: gaugeTmpfs(this.#top), segments: gaugeSegments(), sets: gaugeSets() };
  }

  /** Reads the counters, and notes what they say has changed. */
  #gauge(now: number): Gauges {
    const last = this.#gauges;
    const { shm, segments, sets } = this.#gauges = this.#readGauges();
    const names = shm.inodes !== last.shm.inodes || shm.stamp !== last.shm.stamp;
    if (names || now >= this.#sizesDue) {
      this.#files.changed = true;
      this.#sizesDue = Infinity;
    }
    if (names || shm.used !== last.shm.used) {
      this.#sizesDue = Math.min(this.#sizesDue, now + SIZES_AGAIN_MS);
    }
    this.#segments.changed ||= segments.count !== last.segments.count ||
      segments.usedPages !== last.segments.usedPages ||
      segments.highestSlot !== last.segments.highestSlot;
    this.#sets.changed ||= sets.count !== last.sets.count ||
      sets.highestSlot !== last.sets.highestSlot;

    const demand = demandOf(this.#gauges, this.#page);
    for (const name of Object.keys(demand) as (keyof Demand)[]) {
      if (demand[name] > this.#most[name]) this.#most[name] = demand[name];
    }
    return this.#gauges;
  }
}
