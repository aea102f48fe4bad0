import { caught, ShmError } from "../error.ts";
import type { SegmentRow } from "../proc/sysvipc_shm.ts";
import { HolderFinder, nameHolders } from "../process/holders.ts";
import { identify } from "../programs/mod.ts";
import { contentsOf } from "../source/byte_source.ts";
import { type SegmentStatus, statAny } from "../sys/shm.ts";
import { removeSegment } from "../sysv/control.ts";
import { type LiveSource, openLive, type ReadOptions } from "../sysv/routes.ts";
import { mayHoldData } from "../sysv/table.ts";

export interface Removal {
  /** `marked` means that it is still attached, so nothing has been freed. */
  outcome: "removed" | "marked" | "kept" | "gone";
  detail: string;
  backup: string | null;
}

export interface RemovalOptions extends ReadOptions {
  /** Remove it even if it is attached or was touched. */
  force?: boolean;
  /** Look at its header first, and keep it if its program keeps segments on purpose. */
  sparePersistent?: boolean;
  /** Makes a verified copy, and gives its path. */
  backUp?(source: LiveSource): Promise<string>;
}

const IDENTITY = ["key", "size", "cpid", "cuid", "ctime", "uid", "gid", "mode", "locked"] as const;

/**
 * Why a segment may no longer be removed, if so. While `attached`, our own attachment accounts for
 * atime and lpid; anyone else's visit still shows in nattch, lpid or dtime.
 */
function disturbance(before: SegmentStatus, now: SegmentStatus, attached: boolean): string | null {
  if (IDENTITY.some((field) => before[field] !== now[field])) return "it has changed meanwhile";
  if (now.nattch > Number(attached)) return "a process has attached it meanwhile";
  const quiet = now.dtime === before.dtime &&
    (attached ? now.lpid === Deno.pid : now.lpid === before.lpid && now.atime === before.atime);
  return quiet ? null : "a process has used it meanwhile";
}

function result(
  outcome: Removal["outcome"],
  detail: string,
  backup: string | null = null,
): Removal {
  return { outcome, detail, backup };
}

/** The result, if the segment is gone or is no longer as it was. */
function recheck(row: SegmentRow, attached: boolean, force?: boolean): Removal | undefined {
  const now = statAny(row.id);
  if (!now) return result("gone", "something else removed it first");
  const why = force ? null : disturbance(row, now, attached);
  return why ? result("kept", why) : undefined;
}

async function look(
  row: SegmentRow,
  source: LiveSource,
  options: RemovalOptions,
): Promise<{ objection?: Removal; backup: string | null }> {
  const kind = options.sparePersistent ? identify(contentsOf(source), row.key) : undefined;
  if (kind?.persistent) {
    const why = `${kind.name} segments are kept on purpose (see --include-persistent)`;
    return { objection: result("kept", why), backup: null };
  }
  const backup = await options.backUp?.(source) ?? null;
  return { objection: recheck(row, source.attached, options.force), backup };
}

/** Removes a segment if it is still exactly as `row` describes it. */
export async function removeUnchanged(row: SegmentRow, options: RemovalOptions): Promise<Removal> {
  const objection = recheck(row, false, options.force);
  if (objection) return objection;

  let backup = null;
  if (options.backUp || (options.sparePersistent && mayHoldData(row))) {
    // Staying attached to the end is what lets our own visit be told from another's.
    const opened = caught(() => openLive(row.id, { ...options, stayAttached: true }));
    if (opened instanceof ShmError) {
      if (options.backUp || !["permission", "refused"].includes(opened.kind)) throw opened;
      return result(
        "kept",
        `its header is unchecked (see --include-persistent). ${opened.message}`,
      );
    }
    using source = opened;
    const seen = await look(row, source, options);
    backup = seen.backup;
    if (seen.objection) return { ...seen.objection, backup };
    removeSegment(row.id);
  } else removeSegment(row.id);

  const left = statAny(row.id);
  if (!left) return result("removed", "", backup);
  const holders = nameHolders(left.nattch, new HolderFinder().of(left));
  return result("marked", `marked for removal, still held by ${holders}`, backup);
}
