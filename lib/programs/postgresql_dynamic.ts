// PostgreSQL's dynamic shared memory. A backend makes a segment and may exit; the server keeps it,
// often unattached, and lists it in a control segment that the postmaster always holds.

import { nameProcess } from "../process/living.ts";
import type { Contents } from "../source/byte_source.ts";
import type { Circumstances, Opinion, Program } from "./program.ts";

const CONTROL_MAGIC = 0x9a503d32;
const AREA_MAGIC = 0x0ce26608;
const MOST_AREA_SEGMENTS = 1024;
const AREA_PAGE = 4096;
const LEAST_AREA_BYTES = 2 ** 18;
const SERVER = /^(edb-)?(postgres|postmaster)$/;

function isControl(contents: Contents): boolean {
  return contents.view(0, 16)?.getUint32(0, true) === CONTROL_MAGIC;
}

/** Its magic is mixed with a handle that we may not know, so its size and page count tell. */
function isArea(contents: Contents): boolean {
  const view = contents.view(0, 24);
  if (!view || contents.size < LEAST_AREA_BYTES || contents.size % AREA_PAGE !== 0) return false;
  const usable = Number(view.getBigUint64(8, true)) * AREA_PAGE;
  return Number(view.getBigUint64(16, true)) === contents.size && usable < contents.size &&
    usable > 0.9 * contents.size;
}

function neededBy(server: string): Opinion {
  return { verdict: "needed", reason: `PostgreSQL ${server} is alive, and may come back for it` };
}

/** Servers of the same user that are older than the segment, by their attached segments. */
function elders({ row, attached }: Circumstances): number[] {
  return attached.filter(({ cuid, ctime }) => cuid === row.cuid && ctime <= row.ctime)
    .map(({ cpid }) => cpid);
}

export const postgresqlDynamic: Program = {
  name: "postgresql-dynamic",
  hasHeader: (contents) => isControl(contents) || isArea(contents),
  judge(circumstances, contents): Opinion | undefined {
    const crashed = { verdict: "leak", reason: "its PostgreSQL server has crashed" } as const;
    if (isControl(contents!)) return crashed;
    const { row, running } = circumstances;
    const older = elders(circumstances);
    const servers = running(row.cuid, SERVER);
    const server = servers.find(({ pid }) => older.includes(pid));
    if (server) return neededBy(nameProcess(server));
    // A server under another name, or out of sight, still has two segments attached.
    if (new Set(older).size < older.length) return neededBy("of this user");
    const mixed = (contents!.view(0, 4)!.getUint32(0, true) ^ AREA_MAGIC) >>> 0;
    return [0, row.key].some((handle) => (mixed ^ handle) >>> 0 < MOST_AREA_SEGMENTS)
      ? crashed
      : undefined;
  },
  judgeUnread(circumstances): Opinion | undefined {
    const { row, running } = circumstances;
    if (row.key === 0 || row.mode !== 0o600 || row.size < LEAST_AREA_BYTES) return undefined;
    // Only a server that uses System V for this has a control segment beside its interlock.
    const older = elders(circumstances);
    const twice = older.filter((pid, index) => older.indexOf(pid) < index);
    const server = twice.length > 0 &&
      running(row.cuid, SERVER).find(({ pid }) => twice.includes(pid));
    return server ? neededBy(nameProcess(server)) : undefined;
  },
};
