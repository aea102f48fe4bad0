import { shmPath } from "../../memfile/refs.ts";
import { Survey } from "../../segment/survey.ts";
import { SysvSurvey } from "../../segment/sysv_survey.ts";
import { SetSurvey } from "../../semaphore/survey.ts";
import { pageSize } from "../../sys/memory.ts";
import type { Exact } from "../../sys/status.ts";
import { type Limit, readLimits } from "../../sysv/limits.ts";
import { hasSegmentTable, memoryOf, NO_TABLE } from "../../sysv/table.ts";
import { fullnessWarning, overcommitWarning } from "../../usage/fullness.ts";
import { tightSysctls } from "../../usage/tight_limits.ts";
import { defineCommand } from "../flags/command.ts";
import { BYTES, JSON_FLAG, LOOKING } from "../flags/common.ts";
import { red } from "../terminal/color.ts";
import { printable } from "../terminal/escape.ts";
import { humanSize, percent } from "../terminal/humanize.ts";
import { note, stdout } from "../terminal/output.ts";
import { printTable } from "../terminal/table.ts";
import { hintAtLargerWhole } from "../views/elsewhere.ts";
import { commandHere } from "../views/semaphores/left_sets.ts";
import { describeTightLimit } from "../views/tight_limit.ts";

const MEANINGS = {
  shmmni: "segments",
  shmall: "total size",
  shmmax: "largest segment",
  semmni: "semaphore sets",
  semmns: "semaphores",
};

type Row = Omit<Limit, "name"> & { name: string; meaning: string };

function usage({ exhausted, unlimited, used, limit }: Row): string {
  if (exhausted) return "exhausted";
  if (unlimited) return "-";
  return percent(Number(used) / Number(limit));
}

function shmRow(meaning: string, unit: Row["unit"], limit: number, used: number): Row {
  const unlimited = limit === 0;
  return {
    name: shmPath(),
    meaning,
    unit,
    limit: BigInt(limit),
    used: BigInt(used),
    exhausted: !unlimited && used >= limit,
    unlimited,
  };
}

/** The sum of its files' sizes, those that have been unlinked included. */
function apparentSizeOfDevShm(): number {
  const withOtherNames = new Set<Exact>();
  let sum = 0;
  for (const { inode, size, status } of new Survey().files.files(["posix"])) {
    if (!withOtherNames.has(inode)) sum += size;
    if (status && status.links > 1) withOtherNames.add(inode);
  }
  return sum;
}

function forJson({ limit, used, unit, exhausted, unlimited }: Omit<Limit, "name">): object {
  return { limit: String(limit), used: String(used), unit, exhausted, unlimited };
}

function printRows(rows: Row[], bytes: boolean): void {
  const amount = ({ unit }: Row, value: bigint): string =>
    unit === "bytes" && !bytes ? humanSize(value) : String(value);
  printTable([
    { title: "LIMIT", cell: ({ name }) => name },
    { title: "OF", cell: ({ meaning }) => meaning },
    { title: "USED", cell: (row) => amount(row, row.used), right: true },
    {
      title: "ALLOWED",
      cell: (row) => row.unlimited ? "unlimited" : amount(row, row.limit),
      right: true,
    },
    {
      title: "USE",
      cell: usage,
      right: true,
      paint: ({ exhausted }) => exhausted ? red : undefined,
    },
  ], rows);
}

/** `clean` is offered only if there is an orphan for it to remove. */
function nextCommandFor(limit: string, survey: SysvSurvey): string {
  if (limit === "semmni" || limit === "semmns") {
    const freeing = new SetSurvey().all().some(({ described }) => described.state === "orphan");
    return freeing ? "clean --semaphores" : "semaphores";
  }
  const freeing = limit !== "shmmax" &&
    survey.rows.some((row) => survey.describe(row).state === "orphan");
  return freeing ? "clean" : "list";
}

const EVERY_LIMIT = "leave it out, since every limit is shown with its use";

export default defineCommand({
  summary: "show how near System V and /dev/shm are to their limits",
  flags: { ...JSON_FLAG, ...BYTES, ...LOOKING },
  habits: { "-l": EVERY_LIMIT, "-m": EVERY_LIMIT, "-s": EVERY_LIMIT, "-u": EVERY_LIMIT },
  examples: ["shmscope limits", "shmscope limits --json"],
  run({ flags }): void {
    const survey = new SysvSurvey({ holders: false });
    const limits = Object.values(readLimits(survey.rows));
    const exhausted = limits.filter((limit) => limit.exhausted).map(({ name }) => name);
    const shm = new Survey().devShmFullness();
    const shmRows = shm
      ? [
        shmRow("total size", "bytes", shm.size, shm.used),
        shmRow("files", "segments", shm.inodes, shm.inodesUsed),
      ]
      : [];
    // The top directory takes an inode too.
    const apparent = shm && shm.inodesUsed !== 1 ? apparentSizeOfDevShm() : 0;
    if (flags.json) {
      const [devShm = null, devShmInodes = null] = shmRows.map(forJson);
      const about = {
        namespace: survey.namespace,
        pageSize: pageSize(),
        exhausted,
        devShm,
        devShmInodes,
        devShmApparent: apparent,
      };
      return stdout.json({
        ...Object.fromEntries(limits.map((limit) => [limit.name, forJson(limit)])),
        ...about,
      });
    }
    printRows(
      [...limits.map((limit) => ({ ...limit, meaning: MEANINGS[limit.name] })), ...shmRows],
      flags.bytes,
    );
    for (const tight of tightSysctls()) {
      stdout.line(printable(describeTightLimit(tight)));
      const next = commandHere(nextCommandFor(tight.name, survey));
      stdout.line(`See ${next}. Root can raise it with sysctl.`);
    }
    if (!hasSegmentTable()) note(NO_TABLE);
    const warnings = [
      shm && fullnessWarning(shmPath(), shm),
      shm && overcommitWarning(shmPath(), { size: shm.size, apparent }, humanSize),
    ].filter(Boolean);
    for (const warning of warnings) stdout.line(printable(`${warning}; see "shmscope usage"`));
    if (warnings.length > 0) return;
    hintAtLargerWhole(survey.rows.reduce((sum, row) => sum + memoryOf(row), 0));
  },
});
