import { judge } from "../segment/judgement.ts";
import { assertMayRemoveSet, disturbanceOf, tryRemoveSet } from "../semaphore/removal.ts";
import { type DescribedSet, type ExaminedSet, SetSurvey } from "../semaphore/survey.ts";
import { type Tie, tiesOfSegment } from "../semaphore/ties.ts";
import { accessTo, explainControl } from "../sysv/access.ts";
import { lastUseOf } from "../sysv/semaphores.ts";
import { snapshotTable } from "../sysv/table.ts";
import { deny, type Entry, GONE, keep, type Result, result, type Verdict } from "./entry.ts";
import { demandProof, keepFor, objectionTo, type Policy } from "./policy.ts";
import type { Remover } from "./remover.ts";

/** One line of the audit record. */
export type SetRecord =
  & DescribedSet
  & Verdict
  & { undecided: boolean; outcome: Entry["outcome"]; container?: string | null };

function verdictFor({ status, evidence, described }: ExaminedSet, policy: Policy): Verdict {
  const { state, cause, basis } = judge(evidence, policy.overrides);
  if (state !== "orphan") return keepFor(cause);
  const age = Date.now() / 1000 - lastUseOf(status);
  const objection = objectionTo({ ...described, size: 0 }, age, policy);
  if (objection) return keep(objection);
  const verdict = demandProof({ verdict: "remove", basis, detail: cause.text }, policy);
  const isDenied = verdict.verdict === "remove" && !accessTo(status).control;
  return isDenied ? deny(explainControl(status)) : verdict;
}

function removeUnchanged(set: ExaminedSet): Result {
  assertMayRemoveSet(set.status);
  const disturbance = disturbanceOf(set);
  if (disturbance) return result("kept", disturbance);
  return tryRemoveSet(set.status) ? result("removed", "") : GONE;
}

/**
 * The cleanup of one namespace's semaphore sets. Making it is the plan, and comes before any segment
 * is removed, so that --yes judges by the same evidence as a plan does.
 */
export class SetSweep {
  readonly #planned: { set: ExaminedSet; record: SetRecord }[] = [];

  constructor(policy: Policy) {
    for (const set of new SetSurvey().all()) {
      if (policy.operands?.namesSet(set.status) === false) continue;
      // Asked even of a set that stays, so that its entry is not reported as matching nothing.
      policy.keep.match(set.described);
      const verdict = verdictFor(set, policy);
      const record = { ...set.described, ...verdict, undecided: false, outcome: null };
      this.#planned.push({ set, record });
    }
  }

  get records(): SetRecord[] {
    return this.#planned.map(({ record }) => record);
  }

  /** A set goes only with all its segments, since a header or the user may keep one of those. */
  follow(segments: Entry[]): void {
    const entries = new Map(segments.map((entry) => [entry.id, entry]));
    const keepers = new Map<Tie, string>();
    const undecided = new Set<Tie>();
    for (const row of snapshotTable()) {
      const entry = entries.get(row.id);
      const isToGo = entry?.verdict === "remove" && entry.outcome === null;
      const why = entry?.detail ?? "this run does not cover it";
      for (const tie of tiesOfSegment(row)) {
        if (!isToGo) keepers.set(tie, `segment ${row.id}, which belongs with it, stays: ${why}`);
        else if (entry.undecided) undecided.add(tie);
      }
    }
    for (const { set: { ties }, record } of this.#planned) {
      if (record.verdict === "keep") continue;
      const keeper = ties.map((tie) => keepers.get(tie)).find(Boolean);
      if (keeper) Object.assign(record, keep(keeper));
      record.undecided = record.verdict === "remove" && ties.some((tie) => undecided.has(tie));
    }
  }

  async carryOut(remover: Remover): Promise<void> {
    for (const { set, record } of this.#planned) {
      const { outcome, detail } = record.verdict === "keep"
        ? result("kept", "")
        : await remover.attempt(() => removeUnchanged(set));
      record.outcome = outcome;
      record.detail = detail || record.detail;
      if (outcome === "kept") record.basis = null;
    }
  }
}
