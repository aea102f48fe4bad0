// Gives this thread, and so the command, an IPC namespace and a /dev/shm of its own.

import { caught, orNothing, ShmError } from "../error.ts";
import { shedCapabilities } from "../sys/capability_sets.ts";
import { enterNewNamespace, keepMountsInside, mountNew } from "../sys/mount.ts";
import { type IpcLimits, limitsThatDiffer, writeIpcLimits } from "./ipc_limits.ts";
import { mountPrivateShm } from "./private_shm.ts";
import { areQueuesMounted, QUEUES_PATH } from "./queues.ts";
import type { Handover, Refusal } from "./restart.ts";

export interface Isolation {
  isolated: boolean;
  /** Why not, unless the user asked to share. */
  refusal?: Refusal;
  /** How the command's surroundings differ from the caller's. */
  remarks: string[];
}

/** If this fails, the caller's segments and files are still the ones in view. */
function enterNamespaces(): void {
  enterNewNamespace("mount");
  keepMountsInside();
  enterNewNamespace("IPC");
}

function remarksOn(limits: IpcLimits): string[] {
  const names = limitsThatDiffer(limits);
  if (names.length === 0) return [];
  return [`Cannot copy ${names.join(", ")}: the command gets the kernel's default`];
}

export function isolate({ route, limits }: Handover, shmSize: number | undefined): Isolation {
  if (route.by === "sharing") return { isolated: false, refusal: route.refusal, remarks: [] };
  if (route.by === "capability") {
    const error = caught(enterNamespaces);
    if (error instanceof ShmError) {
      const detail = error.message.replace(/^C/, "c");
      return { isolated: false, refusal: { obstacle: "capability", detail }, remarks: [] };
    }
    writeIpcLimits(limits);
    // A mount of message queues goes on showing the IPC namespace that it was made in.
    if (areQueuesMounted()) orNothing(() => mountNew("mqueue", QUEUES_PATH));
  }
  const inUserNamespace = route.by === "user-namespace";
  const remarks = caught(() => mountPrivateShm({ size: shmSize, inUserNamespace }));
  if (remarks instanceof ShmError) {
    const wayOut = shmSize === undefined ? "use --shared" : "use --shared, without --shm-size";
    throw new ShmError(remarks.kind, `${remarks.message}; ${wayOut}`, remarks);
  }
  if (route.by === "user-namespace") {
    shedCapabilities(BigInt(`0x${route.bounding}`), BigInt(`0x${route.inheritable}`));
  }
  return { isolated: true, remarks: [...remarks, ...remarksOn(limits)] };
}
