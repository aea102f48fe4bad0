import type { Fullness } from "../sys/file_facts.ts";

export const NEARLY_FULL = 0.9;

/** The larger of the shares of bytes and of inodes that are used. 0 for a tmpfs with no limit. */
function shareUsed({ size, used, inodes, inodesUsed }: Fullness): number {
  return Math.max(size && used / size, inodes && inodesUsed / inodes);
}

/** What to tell of a tmpfs that is full or nearly so. */
export function fullnessWarning(path: string, fullness: Fullness): string | undefined {
  const share = shareUsed(fullness);
  if (share < NEARLY_FULL) return undefined;
  const state = share >= 1 ? "is full: " : "is nearly full: once it is, ";
  return fullness.size > 0 && fullness.used / fullness.size === share
    ? `${path} ${state}writes fail with ENOSPC and programs that map it die of SIGBUS`
    : `${path} ${state.replace("full", "out of inodes")}new files fail with ENOSPC`;
}

/** What to tell of a tmpfs whose files have more holes than it has room to fill. */
export function overcommitWarning(
  path: string,
  { size, apparent }: { size: number; apparent: number },
  show: (bytes: number) => string,
): string | undefined {
  if (size === 0 || apparent <= size) return undefined;
  return `The sparse files in ${path} add up to ${show(apparent)}, but it holds only ${
    show(size)
  }: ` +
    "a program that fills them will die of SIGBUS";
}
