import { readMeminfo } from "../../proc/meminfo.ts";
import { type FamilyFlags, namesFamilies } from "../flags/family.ts";
import { note } from "../terminal/output.ts";

/** Less than this is no mystery worth a line. */
const LEAST_MISSED_BYTES = 2 ** 20;

/** Tells a person, and no script, that an answer about System V is not the whole story. */
export function hintAtOtherFamilies(
  flags: FamilyFlags | undefined,
  seen: Iterable<{ rss: number | null }>,
): void {
  if ((flags && namesFamilies(flags)) || !Deno.stderr.isTerminal()) return;
  let count = 0;
  let shown = 0;
  for (const { rss } of seen) {
    count = count + 1;
    shown = shown + (rss ?? 0);
  }
  const total = readMeminfo()("Shmem");
  if (count > 0 && (shown >= total / 2 || total - shown < LEAST_MISSED_BYTES)) return;
  note('Only System V is shown: see "usage" or "list -A"');
}
