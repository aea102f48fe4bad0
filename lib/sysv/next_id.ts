import { caught, ShmError } from "../error.ts";
import { adviceFor } from "../sys/credentials.ts";
import { File, OPEN } from "../sys/file.ts";
import { markForRemoval, SHMGET, shmget, statAny } from "../sys/shm.ts";

const NEXT_ID = "/proc/sys/kernel/shm_next_id";

function setNextId(id: number): void {
  using file = File.open(NEXT_ID, OPEN.READ_WRITE);
  file.write(new TextEncoder().encode(String(id)));
}

/** The kernel resets shm_next_id only once it has made a segment. False if none can be made. */
function resetNextId(): boolean {
  const result = caught(() => markForRemoval(shmget(0, 1, SHMGET.CREATE_NEW)));
  return !(result instanceof ShmError);
}

/** Has `create` make its segment with this id, or leaves none. */
export function createWithId(id: number, create: () => number): number {
  const refusal = (kind: ShmError["kind"], why: string): ShmError =>
    new ShmError(kind, `Cannot give a segment the id ${id}: ${why}, or drop --same-id`);
  if (statAny(id)) throw refusal("refused", "it is in use; remove that segment");
  // Where no segment can be made, `create` will say why, and shm_next_id could not be reset.
  const failure = resetNextId() && caught(() => setNextId(id));
  if (failure instanceof ShmError) {
    throw failure.kind === "permission"
      ? refusal("permission", `kernel.shm_next_id may not be set; ${adviceFor("SYS_ADMIN")}`)
      : refusal("failed", `${failure.message}; restore where that can be set`);
  }
  const given = caught(create);
  if (given instanceof ShmError) {
    resetNextId();
    throw given;
  }
  if (given === id) return id;
  markForRemoval(given);
  throw refusal(
    "refused",
    'another segment has its slot in the kernel\'s table; restore under "unshare --ipc"',
  );
}
