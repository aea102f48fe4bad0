// PostgreSQL's dynamic shared memory. A backend makes a segment and may exit; the server keeps it,
// often unattached, and lists it in a control segment that the postmaster always holds.

import { type Evidence, guessOfUse, proofOfUse } from "../evidence.ts";
import type { SegmentRow } from "../proc/sysvipc_shm.ts";
import { nameProcess } from "../process/living.ts";
import type { Contents } from "../source/byte_source.ts";
import { atLeast } from "./file_rule.ts";
import type { Program, SegmentContext } from "./program.ts";

const CONTROL_HEADER_BYTES = 16;
const CONTROL_ITEM_BYTES = [24, 40];
const CONTROL_MAGIC = 0x9a503d32;
const AREA_PAGE = 4096;
const LEAST_AREA_BYTES = 2 ** 18;
const SERVER = /^(edb-)?(postgres|postmaster)$/;
const MOST_CONTROL_BYTES = 2 ** 24;

/** The next server frees what a control segment lists, which another server may have made us keep. */
const LISTS_OTHERS = guessOfUse("PostgreSQL needs it to free its segments when it next starts", [
  "--include-persistent",
]);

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

function looksLikeArea({ key, mode, size }: SegmentRow): boolean {
  return key !== 0 && mode === 0o600 && size >= LEAST_AREA_BYTES;
}

function neededBy(server: string): Evidence {
  return proofOfUse(`PostgreSQL ${server} is alive, and may come back for it`);
}

/** Servers of the same user that are older than the segment, by their attached segments. */
function olderServers({ row, attached }: SegmentContext): number[] {
  return attached.filter(({ cuid, ctime }) => cuid === row.cuid && ctime <= row.ctime)
    .map(({ cpid }) => cpid);
}

/** A control file is a header and a table of at least 64 items, whose size varies by version. */
function hasControlSize(bytes: number): boolean {
  const table = bytes - CONTROL_HEADER_BYTES;
  return CONTROL_ITEM_BYTES.some((item) => table >= 64 * item && table % item === 0);
}

/** Each item starts with its handle. Other fields are taken for handles too, and name no file. */
function filesListedIn(contents: Contents): string[] {
  if (!isControl(contents)) return [];
  const table = contents.view(0, Math.min(contents.size, MOST_CONTROL_BYTES))!;
  const handles = new Set<number>();
  for (let at = CONTROL_HEADER_BYTES; at + 4 <= table.byteLength; at += 8) {
    handles.add(table.getUint32(at, true));
  }
  return Array.from(handles, (handle) => `PostgreSQL.${handle}`);
}

export const postgresqlDynamic: Program = {
  name: "postgresql-dynamic",
  hasHeader: (contents) => isControl(contents) || isArea(contents),
  evidence(context, contents): Evidence | undefined {
    const { row, running } = context;
    const servers = running(row.cuid, SERVER);
    if (isControl(contents!)) return servers.length > 0 ? LISTS_OTHERS : undefined;
    const older = olderServers(context);
    const server = servers.find(({ pid }) => older.includes(pid));
    if (server) return neededBy(nameProcess(server));
    // A server under another name, or out of sight, still has two segments attached.
    return new Set(older).size < older.length ? neededBy("of this user") : undefined;
  },
  // A postmaster makes its control file before any other, and holds it for life.
  files: [{
    names: /^(?<set>PostgreSQL)\.\d{1,10}$/,
    unused: "leak",
    mode: 0o600,
    size: atLeast(128),
    isLock: (_name, { size }) => hasControlSize(size),
    holdsOldest: true,
    namesIn: filesListedIn,
  }],
  mayNeed: looksLikeArea,
  evidenceUnread(context): Evidence | undefined {
    const { row, running } = context;
    if (!looksLikeArea(row)) return undefined;
    // Only a server that uses System V for this has a control segment beside its interlock.
    const older = olderServers(context);
    const twice = older.filter((pid, index) => older.indexOf(pid) < index);
    const server = twice.length > 0 &&
      running(row.cuid, SERVER).find(({ pid }) => twice.includes(pid));
    return server ? neededBy(nameProcess(server)) : undefined;
  },
};
