// Warns where the arguments of `clean` did not do what their writer probably meant.

import { quote } from "../../error.ts";
import { isSetRef } from "../../semaphore/selector.ts";
import { matchesGlob } from "../../sys/glob.ts";
import { shellWord } from "../terminal/escape.ts";
import { note } from "../terminal/output.ts";
import { type CleanupReport, countOf, going } from "./cleanup.ts";

/** People preview with `list --name`, which is a filter, and expect the same here. */
function noteBeyondNames(report: CleanupReport): void {
  const { names } = report.policy;
  if (names.length === 0) return;
  const others = going(report).filter(({ name, basis }) =>
    basis !== "declared" && (name === null || !names.some((glob) => matchesGlob(glob, name)))
  );
  if (others.length === 0) return;
  const did = report.depth === "remove" ? "also removed" : "would also remove";
  const operands = names.map((glob) => shellWord(`posix:${glob}`)).join(" ");
  note(
    `--name is not a filter: this run ${did} ${countOf(others)} that it does not match. ` +
      `To narrow the run, write "shmscope clean ${operands}" and then the flags`,
  );
}

/** A pattern that finds no leak is usual in a log, unless it looks mistaken. */
function noteUnmatchedScratch({ policy }: CleanupReport, forLog: boolean): void {
  for (const { text, matched, likelyForm } of policy.scratch) {
    if (matched || (forLog && !likelyForm)) continue;
    const wayOut = likelyForm ? `: did you mean ${shellWord(likelyForm)}?` : "";
    note(`--scratch ${shellWord(text)} matches no file${wayOut}`);
  }
}

export function noteSurprises(report: CleanupReport, forLog: boolean): void {
  for (const operand of report.policy.operands?.unmatched ?? []) {
    const listing = isSetRef(operand) ? "semaphores" : "list -A";
    note(`Nothing matches ${quote(operand)}: "shmscope ${listing}" shows what there is`);
  }
  noteUnmatchedScratch(report, forLog);
  noteBeyondNames(report);
}
