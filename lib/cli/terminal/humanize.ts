// Formats sizes, durations and shares for people.

import type { Exact } from "../../sys/status.ts";

// @ts-types="../types/bytes.d.ts"
import { format as formatBytes } from "@std/fmt/bytes";
// @ts-types="../types/duration.d.ts"
import { format as formatDuration } from "@std/fmt/duration";

let inBytes = false;

/** For --bytes: from now on, no size is rounded. */
export function showSizesInBytes(): void {
  inBytes = true;
}

export function humanSize(bytes: Exact | null): string {
  if (bytes === null) return "?";
  if (inBytes) return `${bytes} B`;
  return formatBytes(Number(bytes), { binary: true }).replace("kiB", "KiB");
}

/** Exact, with the round figure after it where that helps. */
export function exactSize(bytes: number | null, digits?: string): string {
  return bytes === null || bytes < 1024 || inBytes
    ? humanSize(bytes)
    : `${digits ?? bytes} (${humanSize(bytes)})`;
}

/** The two largest units: `3h 20m`. */
export function humanDuration(seconds: number): string {
  const parts = formatDuration(Math.trunc(seconds) * 1000, { ignoreZero: true }).split(" ");
  return `${seconds <= -1 ? "-" : ""}${parts.slice(0, 2).join(" ") || "0s"}`;
}

export function percent(share: number): string {
  if (share > 0 && share < 0.001) return "<0.1%";
  if (share < 1 && share > 0.999) return ">99.9%";
  return `${Number((share * 100).toFixed(1))}%`;
}
