import type { Segment } from "../segment/survey.ts";

/** What these segments take: ids, size against shmall, and memory and swap. */
export function totalsOf(segments: Segment[]): { segments: number; size: number; memory: number } {
  return {
    segments: segments.length,
    size: segments.reduce((sum, { size }) => sum + size, 0),
    memory: segments.reduce((sum, { rss, swap }) => sum + (rss ?? 0) + (swap ?? 0), 0),
  };
}
