import { caught, ShmError } from "../error.ts";
import type { SegmentRow } from "../proc/sysvipc_shm.ts";
import { opinionOf } from "../programs/mod.ts";
import type { Opinion } from "../programs/program.ts";
import type { Segment } from "../segment/segment.ts";
import type { SegmentHistory } from "../segment/sysv_evidence.ts";
import { Judge } from "../segment/sysv_judge.ts";
import { SysvSurvey } from "../segment/sysv_survey.ts";
import type { SegmentStatus } from "../sys/shm.ts";
import { accessTo, explainControl } from "../sysv/access.ts";
import { pruneRecords } from "../sysv/look_recorder.ts";
import { lastTouched, mayHoldData } from "../sysv/table.ts";
import { type Entry, entryOf, keep, type Result, settle, type Verdict } from "./entry.ts";
import { demandProof, keepFor, objectionTo, type Policy } from "./policy.ts";
import type { Remover } from "./remover.ts";
import type { Sweep } from "./sweep.ts";
import { assertMayRemove, lookAtUnchanged, removeUnchanged } from "./sysv_removal.ts";

interface Candidate {
  entry: Entry;
  described: Segment;
  segment: SegmentHistory;
  /** As the kernel must still show it at the removal. */
  expected: SegmentStatus;
  /** Whether a look at its header could change its verdict. */
  worthReading: boolean;
}

export class SysvSweep implements Sweep {
  readonly entries: Entry[];
  readonly #policy: Policy;
  readonly #survey = new SysvSurvey();
  readonly #now = Date.now() / 1000;
  readonly #judge: Judge;
  readonly #candidates: Candidate[];
  /** For each creator, why one of its segments keeps all the others. */
  readonly #keepers = new Map<string | null, string>();

  constructor(policy: Policy) {
    this.#policy = policy;
    this.#judge = new Judge(this.#survey.evidence, policy);
    this.#candidates = this.#survey.rows.map((row) => this.#plan(row));
    this.entries = this.#candidates.map(({ entry }) => entry);
    this.#spareRelatives();
  }

  async readContents(remover: Remover): Promise<void> {
    const { evidence } = this.#survey;
    const atStake = new Set(
      this.#candidates.filter(({ entry, worthReading }) =>
        worthReading || entry.verdict === "remove"
      )
        .map(({ segment }) => evidence.creatorOf(segment) ?? undefined),
    );
    // One that only a filter spares may still show that its relatives are needed.
    const isWitness = ({ entry, segment }: Candidate): boolean =>
      entry.state === "orphan" && entry.verdict === "keep" && mayHoldData(segment.row) &&
      atStake.has(evidence.creatorOf(segment) ?? "");
    for (const candidate of this.#candidates.filter((one) => one.worthReading || isWitness(one))) {
      const ended = await remover.attempt(() => this.#read(candidate, remover));
      if (!ended) continue;
      this.#decide(candidate, keep(ended.detail));
      settle(candidate.entry, ended);
      if (ended.outcome !== "gone") this.#keepOthers(candidate, `stays: ${ended.detail}`);
    }
    this.#spareRelatives();
  }

  async carryOut(remover: Remover): Promise<void> {
    for (const candidate of this.#candidates) {
      const { entry, described, expected } = candidate;
      this.#spareIfRelative(candidate);
      if (entry.verdict === "keep") {
        entry.outcome ??= "kept";
        continue;
      }
      const ended = await remover.attempt(() => {
        assertMayRemove(expected);
        return removeUnchanged(expected, {
          ...remover.reading,
          backUp: remover.backupMaker(described),
        });
      });
      settle(entry, ended);
      if (ended.outcome === "kept") this.#keepOthers(candidate, `stays: ${ended.detail}`);
    }
    pruneRecords();
  }

  #plan(row: SegmentRow): Candidate {
    const described = this.#survey.describe(row);
    const segment = this.#survey.evidence.historyOf(row);
    const entry = entryOf({ ...described }, keep(described.reason));
    const candidate = { entry, described, segment, expected: row, worthReading: false };
    if (this.#policy.keep.match(described)) this.#keepOthers(candidate, "is on the keep list");
    if (row.nattch > 0) return candidate;
    const { lpid, cpid, atime, dtime } = segment.row;
    if (lpid !== cpid && this.#now - Math.max(atime, dtime) < this.#policy.olderThan) {
      this.#keepOthers(candidate, "was used within --older-than");
    }
    const verdict = this.#verdictOn(candidate);
    this.#decide(candidate, verdict);
    candidate.worthReading = verdict.verdict === "remove" && mayHoldData(row);
    return candidate;
  }

  #verdictOn({ described, segment }: Candidate, read?: Opinion): Verdict {
    const { row } = segment;
    const judgement = this.#judge.judge(segment, read);
    if (judgement.state !== "orphan") return keepFor(judgement);
    const objection = objectionTo(described, this.#now - lastTouched(row), this.#policy);
    if (objection) return keep(objection);
    const access = accessTo(row);
    if (!access.control) return { verdict: "denied", basis: null, detail: explainControl(row) };
    if (!access.read && !this.#policy.includePersistent && mayHoldData(row)) {
      return keep("you may not read its header (see --include-persistent)");
    }
    const basis = judgement.knownLeak ? "known-leak" : mayHoldData(row) ? "presumed" : "empty";
    return { verdict: "remove", basis, detail: judgement.reason };
  }

  #decide(candidate: Candidate, verdict: Verdict): void {
    const { entry, expected } = candidate;
    Object.assign(entry, demandProof(verdict, this.#policy));
    entry.semaphoreSet = entry.verdict === "remove"
      ? this.#survey.evidence.semaphores.withKey(expected.key)
      : null;
    candidate.worthReading = false;
  }

  /** Gives a result if the segment is no longer as it was planned. */
  #read(candidate: Candidate, remover: Remover): Result | undefined {
    const circumstances = this.#survey.evidence.circumstances(candidate.segment);
    let opinion: Opinion | undefined;
    const after = caught(() =>
      lookAtUnchanged(
        candidate.expected,
        remover.reading,
        (contents) => opinion = opinionOf(circumstances, contents),
      )
    );
    if (after instanceof ShmError) {
      if (after.kind !== "permission" && after.kind !== "refused") throw after;
      if (this.#policy.includePersistent || candidate.entry.basis !== "presumed") {
        return undefined;
      }
      this.#decide(
        candidate,
        keep(`its header is unchecked (see --include-persistent). ${after.message}`),
      );
      return undefined;
    }
    if ("outcome" in after) return after;
    candidate.expected = after;
    if (!opinion) return undefined;
    const verdict = this.#verdictOn(candidate, opinion);
    this.#decide(candidate, verdict);
    if (this.#judge.judge(candidate.segment, opinion).state !== "orphan") {
      this.#keepOthers(candidate, `is needed: ${verdict.detail}`);
    }
    return undefined;
  }

  #keepOthers({ segment }: Candidate, why: string): void {
    const creator = this.#survey.evidence.creatorOf(segment);
    if (creator === null || this.#keepers.has(creator)) return;
    this.#keepers.set(creator, `segment ${segment.row.id}, from the same creator, ${why}`);
  }

  #spareIfRelative(candidate: Candidate): void {
    if (candidate.entry.verdict === "keep" && !candidate.worthReading) return;
    const why = this.#keepers.get(this.#survey.evidence.creatorOf(candidate.segment));
    if (why) this.#decide(candidate, keep(why));
  }

  #spareRelatives(): void {
    for (const candidate of this.#candidates) this.#spareIfRelative(candidate);
  }
}
