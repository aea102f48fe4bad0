import type { SegmentStatus } from "../sys/shm.ts";
import { isGone, type ProcessFate } from "./liveness.ts";

/** An attachment that lasts longer than this was held for the process's work, not for one access. */
const BRIEF_ATTACHMENT_SECONDS = 2;

/** A process that made System V segments, as far as they tell of it. Times are epoch seconds. */
export class Creator {
  readonly pid: number;
  readonly uid: number;
  readonly gone: boolean;
  /** When it made a segment, attached one, or detached one after a brief use. */
  readonly activeAt: number[] = [];
  /** When its last long attachment ended, which is usually when it died. 0 if it had none. */
  releasedAt = 0;
  /** The earliest and the latest of all those times. */
  firstSeen = Infinity;
  lastSeen = 0;
  /** Whether one of its segments was last used by another process, which has died since. */
  hasDeadUser = false;
  /** One number for each pair of size and mode among its segments. */
  readonly #shapes = new Set<number>();

  constructor(pid: number, uid: number, gone: boolean) {
    this.pid = pid;
    this.uid = uid;
    this.gone = gone;
  }

  addSegment(segment: SegmentStatus, lastUser: ProcessFate | null): void {
    const { ctime, atime, dtime } = segment;
    this.#shapes.add(segment.size * 0o1000 + segment.mode);
    this.#addActivity(ctime);
    if (segment.lpid !== this.pid) {
      if (lastUser && isGone(lastUser)) this.hasDeadUser = true;
      // IPC_SET has overwritten the time of creation, and the attach is the nearest to it.
      if (atime < ctime) this.#addActivity(atime);
      return;
    }
    this.#addActivity(atime);
    if (dtime > Math.max(atime, ctime) + BRIEF_ATTACHMENT_SECONDS) {
      this.releasedAt = Math.max(this.releasedAt, dtime);
      this.lastSeen = Math.max(this.lastSeen, dtime);
    } else {
      this.#addActivity(dtime);
    }
  }

  /** Whether the two are of one user, and each made a segment of the same size and mode. */
  resembles(other: Creator): boolean {
    return this.uid === other.uid && !this.#shapes.isDisjointFrom(other.#shapes);
  }

  /** Whether it made its first segment after the other was last seen. Pids break a tie. */
  isNewerThan(other: Creator): boolean {
    if (this.firstSeen === other.lastSeen) return this.pid > other.pid;
    return this.firstSeen > other.lastSeen;
  }

  #addActivity(time: number): void {
    if (time === 0 || this.activeAt.at(-1) === time) return;
    this.activeAt.push(time);
    this.firstSeen = Math.min(this.firstSeen, time);
    this.lastSeen = Math.max(this.lastSeen, time);
  }
}
