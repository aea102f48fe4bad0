import { memoryOf } from "../sysv/table.ts";
import type { AnySegment } from "./segment.ts";

/** What these segments take: ids, size against shmall, and memory and swap. */
export function totalsOf(
  segments: AnySegment[],
): { segments: number; size: number; memory: number } {
  return {
    segments: segments.length,
    size: segments.reduce((sum, { size }) => sum + size, 0),
    memory: segments.reduce((sum, segment) => sum + memoryOf(segment), 0),
  };
}
