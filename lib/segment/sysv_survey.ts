import type { Evidence } from "../evidence.ts";
import { formatKey, formatMode, formatTime } from "../format.ts";
import type { SegmentRow } from "../proc/sysvipc_shm.ts";
import type { HoldScan } from "../process/hold_scan.ts";
import { type Holder, HolderFinder, unseenAttachments } from "../process/holders.ts";
import { currentNamespace, MappingIndex } from "../process/mappings.ts";
import { userName } from "../sys/accounts.ts";
import { hugeRss } from "../sysv/huge_pages.ts";
import { assertSegmentTable, noSuchSegment, snapshotTable } from "../sysv/table.ts";
import { stateAndReason } from "./judgement.ts";
import { type Segment, withExactSize } from "./segment.ts";
import { evidenceOfHolders } from "./state.ts";
import { type SegmentHistory, SysvFacts } from "./sysv_facts.ts";
import { SysvEvidence } from "./sysv_evidence.ts";

/** One look at this thread's IPC namespace. Processes are examined only as rows are described. */
export class SysvSurvey {
  /** For one pass over many rows, which `rows` would keep in memory. */
  readonly table: Iterable<SegmentRow> = snapshotTable();
  readonly namespace: number = currentNamespace();
  readonly mappings: MappingIndex;
  readonly #holders: HolderFinder | undefined;
  readonly facts: SysvFacts;
  readonly evidence: SysvEvidence;
  #rows: SegmentRow[] | undefined;
  #byId: Map<number, SegmentRow> | undefined;

  /** Finding holders means reading every process's maps, and no state depends on it. */
  constructor({ holders = true, scan }: { holders?: boolean; scan?: HoldScan } = {}) {
    this.mappings = new MappingIndex(scan);
    this.facts = new SysvFacts(this.table, this.mappings);
    this.evidence = new SysvEvidence(this.facts);
    this.#holders = holders ? new HolderFinder(this.mappings) : undefined;
  }

  get rows(): SegmentRow[] {
    this.#rows ??= [...this.table];
    return this.#rows;
  }

  row(id: number): SegmentRow {
    this.#byId ??= new Map(this.rows.map((row) => [row.id, row]));
    const row = this.#byId.get(id);
    if (row) return row;
    assertSegmentTable();
    throw noSuchSegment(id);
  }

  evidenceOn(history: SegmentHistory, holders: Holder[]): Evidence[] {
    const { nattch, marked } = history.row;
    if (nattch === 0) return this.evidence.evidenceOn(history);
    return [evidenceOfHolders(nattch, holders, marked ? "marked for removal" : undefined)];
  }

  describe(row: SegmentRow): Segment {
    const holders = this.#holders?.of(row) ?? [];
    const hugePageSize = row.hugePageSize ??
      (holders.length > 0 && this.mappings.of(row)[0]?.hugePageSize || null);
    const history = this.facts.historyOf(row);
    const { creator, lastUser, beforeLook } = history;
    const { state, reason } = stateAndReason(this.evidenceOn(history, holders));
    return withExactSize<Segment>({
      id: row.id,
      family: "sysv",
      ref: String(row.id),
      name: null,
      key: formatKey(row.key),
      mode: formatMode(row.mode),
      size: row.size,
      rss: hugePageSize && !row.hugePageSize ? hugeRss(row, hugePageSize) : row.rss,
      hugePageSize,
      swap: row.swap,
      uid: row.uid,
      gid: row.gid,
      cuid: row.cuid,
      cgid: row.cgid,
      cpid: row.cpid,
      lpid: row.lpid,
      nattch: row.nattch,
      atime: formatTime(row.atime),
      dtime: formatTime(row.dtime),
      ctime: formatTime(row.ctime),
      beforeLook: beforeLook && {
        lpid: beforeLook.lpid,
        atime: formatTime(beforeLook.atime),
        dtime: formatTime(beforeLook.dtime),
      },
      locked: row.locked,
      state,
      reason,
      namespace: this.namespace,
      owner: userName(row.uid),
      creator,
      lastUser,
      holders,
      holdersComplete: unseenAttachments(row.nattch, holders) === 0,
    }, row.exactSize);
  }
}
