import { caught, ShmError } from "../error.ts";
import type { Evidence } from "../evidence.ts";
import type { SegmentRow } from "../proc/sysvipc_shm.ts";
import { askPrograms } from "../programs/mod.ts";
import { judge, type Judgement } from "../segment/judgement.ts";
import type { Segment } from "../segment/segment.ts";
import type { SegmentHistory } from "../segment/sysv_facts.ts";
import { SysvSurvey } from "../segment/sysv_survey.ts";
import type { SegmentStatus } from "../sys/shm.ts";
import { accessTo, explainControl } from "../sysv/access.ts";
import { pruneRecords } from "../sysv/look_recorder.ts";
import { lastTouched, mayHoldData, memoryOf } from "../sysv/table.ts";
import { deny, Entry, keep, type Result, type Verdict } from "./entry.ts";
import { demandProof, keepFor, objectionTo, type Policy } from "./policy.ts";
import type { Remover } from "./remover.ts";
import type { FileStays } from "./staying_files.ts";
import { assertMayRemove, lookAtUnchanged, removeUnchanged } from "./sysv_removal.ts";

class SegmentEntry extends Entry {
  /** Whether it is to go, unless its header shows that it is needed. */
  worthReading = false;
  readonly name = null;

  /** `expected` is as the kernel must still show it at the removal. */
  constructor(
    readonly segment: Segment,
    readonly history: SegmentHistory,
    public expected: SegmentStatus,
  ) {
    super();
  }

  get id(): number {
    return this.segment.id;
  }

  get type(): "segment" {
    return "segment";
  }

  override get undecided(): boolean {
    return this.worthReading;
  }

  get size(): number {
    return this.segment.size;
  }

  get memory(): number {
    return memoryOf(this.segment);
  }

  describe(): Segment {
    return { ...this.segment };
  }
}

/** The cleanup of one namespace's System V segments. Making it is the plan, and changes nothing. */
export class SysvSweep {
  /** Those that the operands name. */
  readonly entries: SegmentEntry[];
  /** The others are judged too, since they may keep their siblings. */
  readonly #all: SegmentEntry[];
  readonly #policy: Policy;
  readonly #survey: SysvSurvey;
  readonly #now = Date.now() / 1000;
  /** For each creator, why one of its segments keeps all the others. */
  readonly #keepers = new Map<unknown, string>();

  constructor(policy: Policy, survey: SysvSurvey = new SysvSurvey()) {
    this.#survey = survey;
    this.#policy = policy;
    this.#all = this.#survey.rows.map((row) => this.#plan(row));
    this.entries = this.#all.filter(({ expected }) => this.#considers(expected));
    this.#spareSiblings();
  }

  /** Makes the plan exact, with looks that leave a trace. They can only keep more. */
  async readContents(remover: Remover, fileStays: FileStays): Promise<void> {
    for (const entry of this.#worthReading()) {
      const ended = await remover.attempt(() => this.#read(entry, remover, fileStays));
      if (!ended) continue;
      this.#decide(entry, keep(ended.detail));
      entry.settle(ended);
      if (ended.outcome !== "gone") this.#keepSiblings(entry, `stays: ${ended.detail}`);
    }
    this.#spareSiblings();
  }

  async carryOut(remover: Remover): Promise<void> {
    for (const entry of this.entries) {
      this.#spareIfSibling(entry);
      if (entry.verdict === "keep") {
        entry.outcome ??= "kept";
        continue;
      }
      const ended = await remover.attempt(() => {
        assertMayRemove(entry.expected);
        const backUp = remover.backupMaker(entry.segment);
        return removeUnchanged(entry.expected, { ...remover.reading, backUp });
      });
      entry.settle(ended);
      if (ended.outcome === "kept") this.#keepSiblings(entry, `stays: ${ended.detail}`);
    }
    pruneRecords();
  }

  #plan(row: SegmentRow): SegmentEntry {
    const segment = this.#survey.describe(row);
    const entry = new SegmentEntry(segment, this.#survey.facts.historyOf(row), row);
    entry.decide(keep(segment.reason));
    if (this.#policy.keep.match(segment)) this.#keepSiblings(entry, "is on the keep list");
    if (row.nattch > 0) return entry;
    const { lpid, cpid, atime, dtime } = entry.history.row;
    if (lpid !== cpid && this.#now - Math.max(atime, dtime) < this.#policy.olderThan) {
      this.#keepSiblings(entry, "was used too recently (see --older-than)");
    }
    const verdict = this.#verdictFor(entry, this.#judge(entry));
    this.#decide(entry, verdict);
    entry.worthReading = verdict.verdict === "remove" && mayHoldData(row);
    return entry;
  }

  #considers(segment: SegmentStatus): boolean {
    return this.#policy.operands?.namesSegment(segment) ?? true;
  }

  #judge({ history }: SegmentEntry, fromHeader?: Evidence): Judgement {
    return judge(this.#survey.evidence.evidenceOn(history, fromHeader), this.#policy.overrides);
  }

  get #includesPersistent(): boolean {
    return this.#policy.overrides.includes("--include-persistent");
  }

  #verdictFor({ segment, history }: SegmentEntry, { state, cause, basis }: Judgement): Verdict {
    const { row } = history;
    if (state !== "orphan") return keepFor(cause);
    if (!this.#considers(row)) return keep("it was not named");
    const objection = objectionTo(segment, this.#now - lastTouched(row), this.#policy);
    if (objection) return keep(objection);
    // A script may come back for an empty segment by its key, and ignoring a sign proves nothing.
    const isEmpty = basis === "presumed" && !mayHoldData(row) && row.key === 0 &&
      segment.state === "orphan";
    const verdict = demandProof(
      { verdict: "remove", basis: isEmpty ? "empty" : basis, detail: cause.text },
      this.#policy,
    );
    if (verdict.verdict === "keep") return verdict;
    const access = accessTo(row);
    if (!access.control) return deny(explainControl(row));
    if (!access.read && !this.#includesPersistent && mayHoldData(row)) {
      return keep("you may not read its header (see --include-persistent)");
    }
    return verdict;
  }

  #decide(entry: SegmentEntry, verdict: Verdict): void {
    entry.decide(verdict);
    entry.semaphoreSet = entry.verdict === "remove"
      ? this.#survey.facts.semaphores.withKey(entry.expected.key)
      : null;
    entry.worthReading = false;
  }

  /** An orphan that only a filter spares is read too: it may show that its siblings are needed. */
  #worthReading(): SegmentEntry[] {
    const atStake = new Set<unknown>();
    for (const entry of this.entries) {
      if (entry.verdict === "remove") atStake.add(this.#creatorOf(entry));
    }
    atStake.delete(null);
    return this.#all.filter((entry) => {
      if (entry.worthReading) return true;
      const isSparedOrphan = entry.segment.state === "orphan" && entry.verdict === "keep";
      return isSparedOrphan && mayHoldData(entry.history.row) &&
        atStake.has(this.#creatorOf(entry));
    });
  }

  /** Gives a result if the segment is no longer as it was planned. */
  #read(
    entry: SegmentEntry,
    remover: Remover,
    fileStays: FileStays,
  ): Result | undefined {
    entry.worthReading = false;
    const context = { ...this.#survey.facts.contextOf(entry.history), fileStays };
    let fromHeader: Evidence | undefined;
    const after = caught(() =>
      lookAtUnchanged(entry.expected, remover.reading, (contents) => {
        fromHeader = askPrograms(context, contents);
      })
    );
    if (after instanceof ShmError) {
      if (after.kind !== "permission" && after.kind !== "refused") throw after;
      if (!this.#includesPersistent && entry.basis === "presumed") {
        const unchecked = `its header is unchecked (see --include-persistent). ${after.message}`;
        this.#decide(entry, keep(unchecked));
      }
      return undefined;
    }
    if ("outcome" in after) return after;
    entry.expected = after;
    if (!fromHeader) return undefined;
    const { state, cause } = this.#judge(entry, fromHeader);
    if (state === "orphan") return undefined;
    this.#decide(entry, keepFor(cause));
    this.#keepSiblings(entry, `is needed: ${entry.detail}`);
    return undefined;
  }

  /** Null if the creator is out of sight. */
  #creatorOf({ history }: SegmentEntry): unknown {
    return this.#survey.facts.creatorOf(history);
  }

  #keepSiblings(entry: SegmentEntry, why: string): void {
    const creator = this.#creatorOf(entry);
    if (creator === null || this.#keepers.has(creator)) return;
    this.#keepers.set(creator, `segment ${entry.id}, from the same creator, ${why}`);
  }

  #spareIfSibling(entry: SegmentEntry): void {
    if (entry.verdict === "keep") return;
    const why = this.#keepers.get(this.#creatorOf(entry));
    if (why) this.#decide(entry, keep(why));
  }

  #spareSiblings(): void {
    for (const entry of this.entries) this.#spareIfSibling(entry);
  }
}
