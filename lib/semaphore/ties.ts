// A set and a segment belong together if they have a tie in common: a key, or a process.
//
// pgpool and GT.M give their sets no key, or not the segment's. But the process that makes both also
// sets the first values, and stays the last user of any semaphore that is then left alone.

/** A key, or a pid made negative. Many sets are matched with many segments through a map of these. */
export type Tie = number;

/** A key of 0 is private, and a pid of 0 is unknown. */
const isTie = (tie: Tie): boolean => tie !== 0;

export function tiesOfSegment({ key, cpid }: { key: number; cpid: number }): Tie[] {
  return [key, -cpid].filter(isTie);
}

/** `segmentKey` is the key of the segment that a known program locks with this set. */
export function tiesOfSet(key: number, lastPids: number[], segmentKey = 0): Tie[] {
  return [key, segmentKey, ...lastPids.map((pid) => -pid)].filter(isTie);
}
