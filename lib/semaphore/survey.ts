import { doubt, type Evidence, guessOfLeak, guessOfUse, proofOfUse } from "../evidence.ts";
import { formatKey, formatMode, formatTime, plural } from "../format.ts";
import { FIRST_IPC_NAMESPACE } from "../proc/read.ts";
import type { SegmentRow } from "../proc/sysvipc_shm.ts";
import { isGone, Liveness, type ProcessFate } from "../process/liveness.ts";
import { nameProcess } from "../process/living.ts";
import { currentNamespace } from "../process/mappings.ts";
import { isInContainer, Visibility } from "../process/visibility.ts";
import { qtLockOf } from "../programs/qt.ts";
import { keeps, stateAndReason } from "../segment/judgement.ts";
import type { State } from "../segment/state.ts";
import { describeFate } from "../segment/sysv_evidence.ts";
import { SysvSurvey } from "../segment/sysv_survey.ts";
import { userName } from "../sys/accounts.ts";
import type { SetStatus } from "../sys/semaphores.ts";
import { lastUseOf, readSetTable, readUse, type SetUse } from "../sysv/semaphores.ts";
import { refOfSet } from "./selector.ts";
import { Services } from "./services.ts";
import { type Tie, tiesOfSegment, tiesOfSet } from "./ties.ts";

/** What `semaphores --json` prints. Each field has the form that it has in a segment. */
export interface DescribedSet {
  id: number;
  ref: string;
  key: string;
  uid: number;
  gid: number;
  cuid: number;
  cgid: number;
  mode: string;
  count: number;
  otime: string | null;
  ctime: string | null;
  /** This and `waiting` are null if the caller may not read the set. */
  lastUsers: ProcessFate[] | null;
  waiting: number | null;
  state: State;
  reason: string;
  namespace: number;
  owner: string;
}

/** One set as it was when it was judged. */
export interface ExaminedSet {
  status: SetStatus;
  /** Undefined if the caller may not read it. */
  use: SetUse | undefined;
  ties: Tie[];
  evidence: Evidence[];
  described: DescribedSet;
}

const SERVICE_FLAG = ["--ignore-services"] as const;

function describeNoUse(users: ProcessFate[] | undefined): string {
  if (!users?.every(isGone)) return "no user of it can be seen";
  if (users.length === 0) return "it has never been used";
  if (users.length === 1) return describeFate("last user", users[0]!);
  return `its ${users.length} last users are gone`;
}

/** One look at the sets of this thread's IPC namespace. Nothing is read until it is needed. */
export class SetSurvey {
  readonly #namespace = currentNamespace();
  readonly #liveness = new Liveness();
  readonly #visibility = new Visibility(this.#liveness);
  /** A container that has the host's IPC namespace, or in which nothing else runs, shares it. */
  readonly #sharesNamespace = isInContainer() &&
    (this.#namespace === FIRST_IPC_NAMESPACE || Deno.pid === 1);
  readonly #segments = new SysvSurvey({ holders: false });
  readonly #segmentsByTie = new Map<Tie, SegmentRow[]>();
  readonly #signsByTie = new Map<Tie, Evidence[]>();
  /** For each user, the oldest segment that they made and that is attached. */
  readonly #oldestAttached = new Map<number, SegmentRow>();
  #services: Services | undefined;

  constructor() {
    for (const row of this.#segments.table) {
      for (const tie of tiesOfSegment(row)) {
        if (!this.#segmentsByTie.get(tie)?.push(row)) this.#segmentsByTie.set(tie, [row]);
      }
      const oldest = this.#oldestAttached.get(row.cuid)?.ctime ?? Infinity;
      if (row.nattch > 0 && row.ctime < oldest) this.#oldestAttached.set(row.cuid, row);
    }
  }

  *all(): Generator<ExaminedSet> {
    for (const status of readSetTable()) yield this.examine(status);
  }

  /** The ids of the segments that belong with a set. */
  segmentsOf({ ties }: ExaminedSet): number[] {
    const rows = ties.flatMap((tie) => this.#segmentsByTie.get(tie) ?? []);
    return [...new Set(rows.map(({ id }) => id))];
  }

  /** What has become of a last user of the set. */
  fateOf(pid: number, status: SetStatus): ProcessFate {
    return this.#liveness.fateOf(pid, lastUseOf(status));
  }

  examine(status: SetStatus): ExaminedSet {
    const use = readUse(status);
    const pids = use?.pids ?? [];
    const users = pids.map((pid) => this.fateOf(pid, status));
    const qt = qtLockOf(status, this);
    const ties = tiesOfSet(status.key, pids, qt?.segmentKey);
    const evidence: Evidence[] = [];

    if (use?.waiting) evidence.push(proofOfUse(`it has ${plural(use.waiting, "waiting process")}`));
    const living = users.find(({ status }) => status === "alive");
    if (living) evidence.push(proofOfUse(describeFate("last user", living)));
    for (const tie of ties) {
      for (const sign of this.#signsOfSegments(tie)) {
        if (!evidence.some(({ text }) => text === sign.text)) evidence.push(sign);
      }
    }
    // Every user of such a lock has its segment attached, and Qt makes a lock again if it is missing.
    const isQtLock = qt?.uid === status.cuid;
    if (!isQtLock) this.#addServices(evidence, status, pids);
    this.#addDoubts(evidence, status, use && users);
    if (!living) evidence.push(isQtLock ? qt.leak : guessOfLeak(describeNoUse(use && users)));
    return { status, use, ties, evidence, described: this.#describe(status, use, users, evidence) };
  }

  #describe(
    status: SetStatus,
    use: SetUse | undefined,
    users: ProcessFate[],
    evidence: Evidence[],
  ): DescribedSet {
    const { state, reason } = stateAndReason(evidence);
    return {
      id: status.id,
      ref: refOfSet(status.id),
      key: formatKey(status.key),
      uid: status.uid,
      gid: status.gid,
      cuid: status.cuid,
      cgid: status.cgid,
      mode: formatMode(status.mode),
      count: status.count,
      otime: formatTime(status.otime),
      ctime: formatTime(status.ctime),
      lastUsers: use ? users : null,
      waiting: use?.waiting ?? null,
      state,
      reason,
      namespace: this.#namespace,
      owner: userName(status.uid),
    };
  }

  /** What keeps the segments that have a tie: one sign for each way of setting it aside. */
  #signsOfSegments(tie: Tie): Evidence[] {
    const rows = this.#segmentsByTie.get(tie);
    if (!rows) return [];
    if (!this.#signsByTie.has(tie)) {
      const byOverrides = new Map<string, Evidence>();
      for (const row of rows) {
        const segment = `segment ${row.id}, which belongs with it,`;
        const signs = row.nattch > 0
          ? [proofOfUse(`${segment} is attached`)]
          : this.#segments.evidence
            .evidenceOn(this.#segments.facts.historyOf(row)).filter(keeps)
            .map((sign) => ({ ...sign, text: `${segment} stays: ${sign.text}` }));
        for (const sign of signs) {
          if (!byOverrides.has(sign.overrides.join())) byOverrides.set(sign.overrides.join(), sign);
        }
        if (byOverrides.has("")) break;
      }
      this.#signsByTie.set(tie, [...byOverrides.values()]);
    }
    return this.#signsByTie.get(tie)!;
  }

  #addServices(evidence: Evidence[], status: SetStatus, pids: number[]): void {
    this.#services ??= new Services(this.#liveness.clock);
    const service = this.#services.of(status, pids);
    if (service) {
      const text = `its owner's service ${nameProcess(service)} may still use it`;
      evidence.push(guessOfUse(text, SERVICE_FLAG));
    }
    // A database such as Oracle outlives the process that made its memory and then its sets.
    const segment = this.#oldestAttached.get(status.cuid);
    if (segment && segment.ctime <= status.ctime && status.uid === status.cuid) {
      const text = `its owner's service that has segment ${segment.id} attached may still use it`;
      evidence.push(guessOfUse(text, SERVICE_FLAG));
    }
  }

  #addDoubts(evidence: Evidence[], status: SetStatus, users: ProcessFate[] | undefined): void {
    const hidden = users?.find(({ status }) => status === "unknown");
    if (!users) {
      evidence.push(doubt("you may not read it, so its users are unknown"));
    } else if (hidden) {
      evidence.push(doubt(describeFate("last user", hidden)));
    } else if (this.#visibility.hidesProcesses) {
      evidence.push(doubt("/proc hides processes that may use it"));
    } else if (this.#sharesNamespace || this.#visibility.isFromOutside(status.ctime + 1)) {
      evidence.push(doubt("processes in another PID namespace may use it"));
    }
  }
}
