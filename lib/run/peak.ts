// The kernel keeps no high-water mark for shared memory, so a command's use is sampled.

import { orNothing } from "../error.ts";
import { roundUp } from "../format.ts";
import { SHM_PATH } from "../memfile/refs.ts";
import { File, OPEN } from "../sys/file.ts";
import { type Fullness, fullnessOf } from "../sys/file_facts.ts";
import { commandName } from "../sys/proc_scan.ts";
import { kernelUsage } from "../sys/shm.ts";
import { memoryOf, snapshotTable } from "../sysv/table.ts";
import type { Baseline } from "./leaks.ts";

export const SAMPLE_MS = 40;
/** A long table of segments is read less often, to keep sampling near 1% of a core. */
const MS_PER_SEGMENT = 1;
const MIB = 2 ** 20;
/** For what the samples missed. */
const MARGIN = 1.25;

export class PeakSampler implements Disposable {
  /** Bytes in memory and swap, beyond what was in use before the command. */
  readonly peak = { sysv: 0, posix: 0 };
  /** The longest time that was chosen between two readings of the segments. */
  sysvIntervalMs = SAMPLE_MS;
  /** Whether /dev/shm was seen with no room left, so that the command may have wanted more. */
  sawFull = false;
  readonly #baseline: Baseline;
  readonly #shm = orNothing(() => File.open(SHM_PATH, OPEN.PATH | OPEN.DIRECTORY));
  readonly #before: Fullness | undefined = this.#shm && fullnessOf(this.#shm);
  #creatorNames = new Map<number, string | undefined>();
  #lastTotals = "";
  #filesDue = 0;
  #segmentsDue = 0;

  constructor(baseline: Baseline) {
    this.#baseline = baseline;
  }

  /** Bytes; 0 if it has no limit. */
  get shmSize(): number {
    return this.#before?.size ?? 0;
  }

  /** A size for /dev/shm, in MiB, that holds the peak with room to spare. */
  get sufficientMib(): number {
    return Math.max(1, roundUp(this.peak.posix * MARGIN, MIB) / MIB);
  }

  /** The name of a segment's creator, if that was ever seen alive. */
  nameOf(pid: number): string | undefined {
    return this.#creatorNames.get(pid);
  }

  /** For a process that may have ended between two samples. */
  rememberName(pid: number, name: string | undefined): void {
    this.#creatorNames.set(pid, this.#creatorNames.get(pid) ?? name);
  }

  /** Takes the samples that are due, and gives the milliseconds until the next. */
  sampleIfDue(): number {
    const now = performance.now();
    if (now < this.#filesDue) return this.#filesDue - now;
    this.#filesDue = now + SAMPLE_MS;
    this.#sampleFiles();
    if (now >= this.#segmentsDue) this.#sampleSegments(now);
    return SAMPLE_MS;
  }

  sampleNow(): void {
    this.#sampleFiles();
    this.#sampleSegments(performance.now());
  }

  [Symbol.dispose](): void {
    this.#shm?.close();
  }

  #sampleFiles(): void {
    if (!this.#shm) return;
    const { size, used } = fullnessOf(this.#shm);
    this.peak.posix = Math.max(this.peak.posix, used - this.#before!.used);
    if (size > 0 && used >= size) this.sawFull = true;
  }

  #sampleSegments(now: number): void {
    const usage = kernelUsage();
    const interval = Math.max(SAMPLE_MS, usage.segments * MS_PER_SEGMENT);
    this.#segmentsDue = now + interval;
    this.sysvIntervalMs = Math.max(this.sysvIntervalMs, interval);
    // The totals cost far less to read than the table does.
    const totals = Object.values(usage).join();
    if (totals !== this.#lastTotals) this.#readSegments();
    this.#lastTotals = totals;
  }

  #readSegments(): void {
    let memory = 0;
    const names = new Map<number, string | undefined>();
    for (const row of snapshotTable()) {
      if (this.#baseline.hasSegment(row)) continue;
      memory += memoryOf(row);
      if (names.has(row.cpid)) continue;
      names.set(row.cpid, this.#creatorNames.get(row.cpid) ?? commandName(row.cpid));
    }
    this.#creatorNames = names;
    this.peak.sysv = Math.max(this.peak.sysv, memory);
  }
}
