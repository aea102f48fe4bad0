import { hasCode, ShmError, usageError } from "../error.ts";
import { formatMode } from "../format.ts";
import { HoldScan } from "../process/hold_scan.ts";
import { overriding } from "../source/byte_source.ts";
import { FileSource } from "../source/file_source.ts";
import { openPinned } from "../source/gentle_open.ts";
import type { LiveSource, ReadOptions, Route } from "../source/live_source.ts";
import { groupName, userName } from "../sys/accounts.ts";
import { adviceFor, effectiveUid } from "../sys/credentials.ts";
import { errnoOf } from "../sys/errno.ts";
import { type File, OPEN } from "../sys/file.ts";
import { sealsOf } from "../sys/file_facts.ts";
import { isSameFile, tryStatPath } from "../sys/status.ts";
import { HeldFiles } from "./held_files.ts";
import { linksTo, type MemFile, pinFile } from "./memfile.ts";

function explainRefusal(file: MemFile, verb: string, error: unknown): never {
  if (hasCode(error, "ETXTBSY")) {
    throw new ShmError(
      "refused",
      `Cannot ${verb} ${file.ref}: a process is running from it`,
      error,
    );
  }
  if (!hasCode(error, "EACCES")) throw error;
  const { mode, uid, gid } = file.status!;
  const wayOut = file.linked && uid === effectiveUid()
    ? `allow yourself with "chmod u+${verb === "read" ? "r" : "rw"}"`
    : adviceFor("DAC_OVERRIDE");
  const why = `its mode is ${formatMode(mode)}, for ${userName(uid)}:${groupName(gid)}; ${wayOut}`;
  throw new ShmError("permission", `Cannot ${verb} ${file.ref}: ${why}`, error);
}

function open(file: MemFile, access: number): { opened: File; route: Route; setsAtime: boolean } {
  if (!Number.isSafeInteger(file.size)) {
    throw usageError(`Cannot open ${file.ref}: its size is past the limit of 8 PiB`);
  }
  const { pinned, route } = pinFile(file);
  using _pinned = pinned;
  try {
    const { file: opened, setsAtime } = openPinned(pinned, access);
    return { opened, route, setsAtime };
  } catch (error) {
    explainRefusal(file, access === OPEN.READ ? "read" : "write to", error);
  }
}

/** Reads with pread, never through a mapping: that allocates no hole, and truncation is no crash. */
export function openMemFile(file: MemFile, { noAttach }: ReadOptions = {}): LiveSource {
  const { opened, route, setsAtime } = open(file, OPEN.READ);
  if (setsAtime && noAttach) {
    opened.close();
    const why = "only its owner and root can read without setting its atime";
    throw new ShmError(
      "refused",
      `Cannot read ${file.ref}: ${why}; drop --no-attach to let it change the file's atime`,
    );
  }
  const source = overriding(new FileSource(opened, file.size), {});
  return {
    ...source,
    route,
    changed: setsAtime ? ["atime"] : [],
    attached: false,
    mayHaveAllocated: () => false,
  };
}

/** Writes within the file's size, and gives the bytes that were there. */
export function overwriteMemFile(file: MemFile, offset: number, bytes: Uint8Array): Uint8Array {
  if (file.hugePageSize) {
    const why = "Linux writes to huge pages only through a mapping, which could allocate them";
    throw new ShmError("failed", `Cannot write to ${file.ref}: ${why}`, errnoOf("EINVAL"));
  }
  using opened = open(file, OPEN.READ_WRITE).opened;
  if (sealsOf(opened)?.some((seal) => seal.endsWith("write"))) {
    throw new ShmError(
      "refused",
      `Cannot write to ${file.ref}: it is sealed against writing, for good`,
    );
  }
  const old = new Uint8Array(bytes.length);
  opened.readAt(old, offset);
  opened.seek(offset);
  opened.write(bytes);
  return old;
}

/** Whether only this reader keeps the file's memory. */
export function isFileAbandoned(file: MemFile, source: LiveSource): boolean {
  const status = source.file!.stat();
  if (status.links > 0) return false;
  const leadsHere = ({ link }: { link: string }): boolean => {
    const found = tryStatPath(link);
    return found !== undefined && isSameFile(found, status);
  };
  if (linksTo(file.holds).some(leadsHere)) return false;
  file.holds = new HeldFiles(new HoldScan([file.device])).holdsOn(file);
  return file.holds.length === 0;
}
