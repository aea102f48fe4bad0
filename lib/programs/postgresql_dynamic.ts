// PostgreSQL's dynamic shared memory. A backend makes a segment and may exit; the server keeps it,
// often unattached, and lists it in a control segment that the postmaster always holds.

import { nameProcess } from "../process/living.ts";
import type { ProcessSort } from "../process/owners.ts";
import type { Contents } from "../source/byte_source.ts";
import {
  type Circumstances,
  groupedBy,
  judgeByElders,
  type Opinion,
  type Program,
  type SharedFile,
} from "./program.ts";

const CONTROL_MAGIC = 0x9a503d32;
const AREA_MAGIC = 0x0ce26608;
const MOST_AREA_SEGMENTS = 1024;
const AREA_PAGE = 4096;
const LEAST_AREA_BYTES = 2 ** 18;
const SERVER = /^(edb-)?(postgres|postmaster)$/;

const CRASHED: Opinion = { verdict: "leak", reason: "its PostgreSQL server has crashed" };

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

const SERVER_SORT: ProcessSort = { names: SERVER };
const CONTROL_HEADER_BYTES = 16;
const MOST_CONTROL_BYTES = 2 ** 24;

/** The names that a control file lists, or undefined for any other file. Items vary by version. */
function listedBy(file: SharedFile): string[] | undefined {
  return file.read((contents) => {
    const view = isControl(contents) && contents.size <= MOST_CONTROL_BYTES &&
      contents.view(0, contents.size);
    if (!view) return undefined;
    const [count, room] = [view.getUint32(4, true), view.getUint32(8, true)];
    const item = (contents.size - CONTROL_HEADER_BYTES) / room;
    if (count > room || !Number.isInteger(item) || item < 8) return [];
    return Array.from({ length: count }, (_, index) => CONTROL_HEADER_BYTES + index * item)
      .filter((at) => view.getUint32(at + 4, true) > 0)
      .map((at) => `PostgreSQL.${view.getUint32(at, true)}`);
  });
}

/** One user's files stay or go together, but for those of a crashed server beside a living one. */
function byServer(files: SharedFile[]): SharedFile[][] {
  if (!files.some(({ held }) => held)) return [files];
  const lists = new Map(files.map((file) => [file, listedBy(file)]));
  const live = new Set(files.flatMap((file) => file.held ? lists.get(file) ?? [] : []));
  const rest = new Set(files);
  const crashed = files.filter((file) => !file.held && lists.get(file)).map((control) => {
    const listed = new Set(lists.get(control));
    return files.filter((file) =>
      (file === control || (listed.has(file.name) && !live.has(file.name))) && rest.delete(file)
    );
  });
  return [...crashed, [...rest]].filter((group) => group.length > 0);
}

export const postgresqlDynamic: Program = {
  name: "postgresql-dynamic",
  hasHeader: (contents) => isControl(contents) || isArea(contents),
  judge(circumstances, contents): Opinion | undefined {
    if (isControl(contents!)) return CRASHED;
    const { row, running } = circumstances;
    const older = elders(circumstances);
    const servers = running(row.cuid, SERVER);
    const server = servers.find(({ pid }) => older.includes(pid));
    if (server) return neededBy(nameProcess(server));
    // A server under another name, or out of sight, still has two segments attached.
    if (new Set(older).size < older.length) return neededBy("of this user");
    const mixed = (contents!.view(0, 4)!.getUint32(0, true) ^ AREA_MAGIC) >>> 0;
    return [0, row.key].some((handle) => (mixed ^ handle) >>> 0 < MOST_AREA_SEGMENTS)
      ? CRASHED
      : undefined;
  },
  files: {
    names: /^PostgreSQL\.\d+$/,
    group: (files) => groupedBy(/^/)(files).flatMap(byServer),
    // A living postmaster holds its control file, and the lease will show that even if /proc does not.
    judge: (files, owners): Opinion =>
      files.some(listedBy) ? CRASHED : judgeByElders(files, owners, SERVER_SORT, "PostgreSQL"),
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
