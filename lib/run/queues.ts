// Lists the message queues of our IPC namespace. POSIX ones show only through a mount.

import { orNothing } from "../error.ts";
import { formatKey } from "../format.ts";
import { mountsOf } from "../proc/mountinfo.ts";
import { tryReadProcText } from "../proc/read.ts";
import { MSG_TABLE, parseQueueTable } from "../proc/sysvipc_msg.ts";
import { tryListDirectory } from "../sys/directory.ts";
import type { File } from "../sys/file.ts";
import { mountDetached } from "../sys/mount.ts";
import { tryStatPath } from "../sys/status.ts";
import type { Item } from "./item.ts";

export const QUEUES_PATH = "/dev/mqueue";

/** As the JSON report gives it. A System V queue has no name, and a POSIX one has only that. */
export interface Queue {
  family: "sysv" | "posix";
  ref: string;
  id: number | null;
  key: string | null;
  /** Untrusted text. */
  name: string | null;
  messages: number | null;
  bytes: number | null;
}

export interface QueueItem extends Item {
  queue: Queue;
}

export function areQueuesMounted(): boolean {
  return mountsOf("thread-self").findLast(({ path }) => path === QUEUES_PATH)?.type === "mqueue";
}

function* sysvQueues(): Generator<QueueItem> {
  for (const row of parseQueueTable(tryReadProcText(MSG_TABLE) ?? "")) {
    const { id, messages, bytes } = row;
    const ref = `queue:${id}`;
    yield {
      identity: ref,
      ref,
      lastUse: `${row.stime} ${row.lspid} ${row.rtime} ${row.lrpid}`,
      queue: { family: "sysv", ref, id, key: formatKey(row.key), name: null, messages, bytes },
    };
  }
}

let ownMount: File | undefined;

/** Undefined for a plain user, unless the system has mounted them. */
function queueDirectory(): string | undefined {
  if (areQueuesMounted()) return QUEUES_PATH;
  ownMount ??= orNothing(() => mountDetached("mqueue"));
  return ownMount && `/proc/self/fd/${ownMount.fd}`;
}

export function seesPosixQueues(): boolean {
  return queueDirectory() !== undefined;
}

function* posixQueues(): Generator<QueueItem> {
  const directory = queueDirectory();
  for (const leaf of directory ? tryListDirectory(directory).sort() : []) {
    const status = tryStatPath(`${directory}/${leaf}`);
    if (!status) continue;
    const name = `/${leaf.toWellFormed()}`;
    const ref = `queue:${name}`;
    yield {
      identity: `queue:@${status.inode}`,
      ref,
      lastUse: String(status.modified),
      queue: { family: "posix", ref, id: null, key: null, name, messages: null, bytes: null },
    };
  }
}

export function listQueues(): QueueItem[] {
  return [...sysvQueues(), ...posixQueues()];
}
