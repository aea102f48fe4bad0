import { formatKey, formatMode, formatTime } from "../format.ts";
import type { SegmentRow } from "../proc/sysvipc_shm.ts";
import { type Holder, HolderFinder, unseenAttachments } from "../process/holders.ts";
import type { ProcessFate } from "../process/liveness.ts";
import { currentNamespace, MappingIndex } from "../process/mappings.ts";
import { userName } from "../sys/accounts.ts";
import { noSuchSegment, snapshotTable } from "../sysv/table.ts";
import { describeHolding, type Judgement, type State } from "./state.ts";
import { Evidence } from "./sysv_evidence.ts";
import { Judge } from "./sysv_judge.ts";

/** All that is known about a segment without attaching it, as `list --json` prints it. */
export interface Segment {
  /** The shmid. */
  id: number;
  /** As `ipcs` prints it: `"0xdeadbeef"`. */
  key: string;
  /** In octal: `"0640"`. */
  mode: string;
  /** Bytes. */
  size: number;
  /** The digits of a size past 2^53, which `size` can only come near. Absent otherwise. */
  exactSize?: string;
  /** Bytes in memory; null if the kernel does not say. */
  rss: number | null;
  /** Bytes in swap; null if the kernel does not say. */
  swap: number | null;
  /** The owner. */
  uid: number;
  /** The owning group. */
  gid: number;
  /** The creating user. */
  cuid: number;
  /** The creating group. */
  cgid: number;
  /** The creating process. */
  cpid: number;
  /** The last process to attach or detach. */
  lpid: number;
  /** How many mappings there are, in all processes. */
  nattch: number;
  /** The last attach, in ISO 8601; null if never. */
  atime: string | null;
  /** The last detach; null if never. */
  dtime: string | null;
  /** Creation, or the last change of owner or mode. */
  ctime: string | null;
  /** `lpid`, `atime` and `dtime` before shmscope attached it, while the kernel still shows that. */
  beforeLook?: { lpid: number; atime: string | null; dtime: string | null } | null;
  /** Whether it is locked against swapping. */
  locked: boolean;
  /** Whether it is in use. */
  state: State;
  /** The state explained, for people. */
  reason: string;
  /** The inode of its IPC namespace. */
  namespace: number;
  /** The owner's name, or the uid if it has none. */
  owner: string;
  /** What became of `cpid`. */
  creator: ProcessFate;
  /** What became of `lpid`; null if the segment was never attached. */
  lastUser: ProcessFate | null;
  /** The processes that have it attached, as far as the caller can see. */
  holders: Holder[];
  /** False if `holders` accounts for less than `nattch`. */
  holdersComplete: boolean;
}

function judgeHeld({ nattch, marked }: SegmentRow, holders: Holder[]): Judgement {
  const holding = describeHolding(nattch, holders);
  return marked
    ? { state: "pending", reason: `marked for removal, ${holding}` }
    : { state: "attached", reason: holding };
}

/** One look at this thread's IPC namespace. Processes are examined only as rows are described. */
export class Survey {
  /** For one pass over many rows, which `rows` would keep in memory. */
  readonly table: Iterable<SegmentRow> = snapshotTable();
  readonly namespace: number = currentNamespace();
  readonly mappings: MappingIndex = new MappingIndex();
  readonly #holders: HolderFinder | undefined;
  readonly evidence: Evidence = new Evidence(this.table, this.mappings);
  readonly #judge = new Judge(this.evidence);
  #rows: SegmentRow[] | undefined;
  #byId: Map<number, SegmentRow> | undefined;

  /** Finding holders means reading every process's maps, and no state depends on it. */
  constructor({ holders = true } = {}) {
    this.#holders = holders ? new HolderFinder(this.mappings) : undefined;
  }

  get rows(): SegmentRow[] {
    return this.#rows ??= [...this.table];
  }

  row(id: number): SegmentRow {
    this.#byId ??= new Map(this.rows.map((row) => [row.id, row]));
    const row = this.#byId.get(id);
    if (!row) throw noSuchSegment(id);
    return row;
  }

  describe(row: SegmentRow): Segment {
    const holders = this.#holders?.of(row) ?? [];
    const unvisited = this.evidence.unvisited(row);
    const { creator, lastUser, beforeLook } = unvisited;
    const { state, reason } = row.nattch > 0
      ? judgeHeld(row, holders)
      : this.#judge.judge(unvisited);
    return {
      id: row.id,
      key: formatKey(row.key),
      mode: formatMode(row.mode),
      size: row.size,
      ...row.exactSize && { exactSize: row.exactSize },
      rss: row.rss,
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
    };
  }

  segments(): Segment[] {
    return this.rows.map((row) => this.describe(row));
  }
}

/** Every segment in this IPC namespace, with its state and holders. Attaches nothing. */
export function listSegments(): Segment[] {
  return new Survey().segments();
}

/** Seconds since the latest of a segment's times; negative if the clock went backwards. */
export function ageOf(segment: Segment, now: number = Date.now()): number {
  const { atime, dtime } = segment.beforeLook ?? segment;
  const latest = [atime, dtime, segment.ctime].reduce((a, b) => b && b > a! ? b : a, "");
  return (now - (latest ? Date.parse(latest) : 0)) / 1000;
}
