/** A segment, a file, a semaphore set or a message queue, as little of it as a sample needs. */
export interface Item {
  /** A file keeps this when it is renamed, and a segment that takes an old id does not get it. */
  identity: string;
  ref: string;
  /** Changes when the object is used. */
  lastUse: string;
}
