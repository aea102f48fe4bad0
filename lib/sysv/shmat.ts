import { hasCode, ShmError } from "../error.ts";
import { tryReadProcLine } from "../proc/read.ts";
import { Mapping, SHMAT } from "../sys/mapping.ts";
import { statAny } from "../sys/shm.ts";
import { recordingLook, type Visitor } from "./look_recorder.ts";
import { reasonForOwn } from "./reasons/mod.ts";
import { noSuchSegment, statSegment } from "./table.ts";

export interface MappingRequest {
  write?: boolean;
  exec?: boolean;
  address?: number;
  round?: boolean;
  remap?: boolean;
  allowDestroy?: boolean;
}

/** Whether this IPC namespace destroys a segment at its last detach. Doubt counts as yes. */
export function removalIsForced(): boolean {
  return tryReadProcLine("/proc/sys/kernel/shm_rmid_forced")?.trim() !== "0";
}

/** An attachment made only to look or to hold, which must not pass for use of the segment. */
export function attachAsVisitor(id: number, request: MappingRequest = {}): Visitor {
  return recordingLook(id, () => attachMapping(id, request));
}

/** The one way to shmat, so that nothing can forget shm_rmid_forced. */
export function attachMapping(id: number, request: MappingRequest = {}): Mapping {
  const status = statSegment(id);
  if (status.nattch === 0 && !request.allowDestroy && removalIsForced()) {
    throw new ShmError(
      "refused",
      `Cannot attach segment ${id}: nothing else holds it and kernel.shm_rmid_forced is on, so ` +
        "detaching would destroy it; wait until its program attaches, or have root set that sysctl to 0",
    );
  }
  const flags = (request.write ? 0 : SHMAT.RDONLY) | (request.exec ? SHMAT.EXEC : 0) |
    (request.round ? SHMAT.RND : 0) | (request.remap ? SHMAT.REMAP : 0);
  const { address = 0 } = request;
  try {
    return new Mapping(id, address, flags);
  } catch (error) {
    if (!(error instanceof ShmError)) throw error;
    if (!statAny(id)) throw new ShmError("not-found", noSuchSegment(id).message, error);
    const why = reasonForOwn({ name: "shmat", id, address: BigInt(address), flags }, error);
    if (!why) throw error;
    const isAboutPlace = address !== 0 && hasCode(error, "EINVAL", "ENOMEM", "EPERM");
    const kind = isAboutPlace ? "usage" : error.kind;
    throw new ShmError(kind, `Cannot attach segment ${id}: ${why}`, error);
  }
}
