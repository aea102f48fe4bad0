// An empty answer misleads when the memory is only somewhere else. These hints go to stderr, and are
// left out with -q, --json and --csv.

import { orNothing } from "../../error.ts";
import { plural } from "../../format.ts";
import { isDefaultDirectory, shmPath } from "../../memfile/refs.ts";
import { currentRoot, isTargeting } from "../../memfile/shm_root.ts";
import { readMeminfo } from "../../proc/meminfo.ts";
import { listPids } from "../../proc/read.ts";
import { type AnySegment, FAMILIES, type Family, isSysvAlone } from "../../segment/segment.ts";
import { Survey } from "../../segment/survey.ts";
import { kernelUsage } from "../../sys/shm.ts";
import { hasSegmentTable, NO_TABLE } from "../../sysv/table.ts";
import { fullnessWarning } from "../../usage/fullness.ts";
import { findNeighbours } from "../../usage/neighbours.ts";
import { familiesOf, type FamilyFlags, namesFamilies } from "../flags/family.ts";
import { note } from "../terminal/output.ts";

type HintFlags = FamilyFlags & {
  "all-namespaces"?: boolean;
  quiet?: boolean;
  json?: boolean;
  csv?: boolean;
};

export interface Answer {
  /** Whether the command found nothing. */
  empty: boolean;
  /** Bytes of memory in what it covered. */
  memory?: number;
  /** The command's own filters. */
  matches?(segment: AnySegment): boolean;
}

/** Less than this is no mystery worth a line. */
const LEAST_MISSED_BYTES = 2 ** 20;
/** Looking into more processes than this, only for a hint, would be noticed. */
const MOST_PROCESSES = 300;

function describeFamily(family: Family): string {
  const names = { sysv: "System V", posix: shmPath(), memfd: "memfd", anon: "anonymous mappings" };
  return names[family];
}

function tellOf(what: string, found: Family[]): boolean {
  if (found.length === 0) return false;
  note(`There is ${what} in ${found.map(describeFamily).join(", ")}: add -A to cover it`);
  return true;
}

function hintAtFamilies(others: Family[], { matches }: Answer): boolean {
  const survey = new Survey({ families: others, holders: matches !== undefined });
  const found = others.filter((family) => survey.segments([family]).some(matches ?? (() => true)));
  return tellOf(matches ? "shared memory that matches" : "other shared memory", found);
}

/** For a machine with too many processes to look into: only what the kernel's totals tell. */
function hintFromTotals(others: Family[]): boolean {
  const found = others.filter((family) => {
    if (family === "sysv") return kernelUsage().segments > 0;
    // The top directory takes an inode too.
    return family === "posix" && (currentRoot()?.fullness().inodesUsed ?? 0) > 1;
  });
  if (tellOf("other shared memory", found)) return true;
  if (readMeminfo()("Shmem") < LEAST_MISSED_BYTES) return false;
  note('To see all of the shared memory, in containers too, run "shmscope usage"');
  return true;
}

function hintAtContainers({ empty }: Answer): void {
  const neighbours = orNothing(findNeighbours) ?? [];
  for (const { pid, command, devShm } of neighbours) {
    const warning = devShm && fullnessWarning(`The /dev/shm of ${command}[${pid}]`, devShm);
    if (!warning) continue;
    note(`${warning}; see "shmscope usage --target ${pid}"`);
    return;
  }
  if (!empty || neighbours.length === 0) return;
  note(
    `There is shared memory in ${plural(neighbours.length, "container")}, which this leaves out: ` +
      'add --all-namespaces, or see "shmscope usage"',
  );
}

/** Only a person at a terminal needs to hear that a true answer is a small part of the whole. */
export function hintAtLargerWhole(shown: number): void {
  if (!Deno.stderr.isTerminal()) return;
  const total = readMeminfo()("Shmem");
  if (shown >= total / 2 || total - shown < LEAST_MISSED_BYTES) return;
  note('Only System V is shown: see "usage" or "list -A"');
}

export function hintElsewhere(flags: HintFlags, answer: Answer): void {
  const families = familiesOf(flags);
  if (families.includes("sysv") && !isSysvAlone(families) && !hasSegmentTable()) note(NO_TABLE);
  if (flags.quiet || flags.json || flags.csv || !isDefaultDirectory()) return;
  const wantsHint = answer.empty || families.includes("posix");
  const mayScan = wantsHint && listPids().length <= MOST_PROCESSES;
  const hintAtOthers = mayScan ? hintAtFamilies : hintFromTotals;
  const others = FAMILIES.filter((family) => !families.includes(family));
  // A hint that cannot be had must not fail the command.
  const hinted = answer.empty && orNothing(() => hintAtOthers(others, answer));
  if (mayScan && !flags["all-namespaces"] && !isTargeting()) hintAtContainers(answer);
  if (!hinted && !namesFamilies(flags) && answer.memory !== undefined) {
    hintAtLargerWhole(answer.memory);
  }
}
