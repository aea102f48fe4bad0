// Gathers what a failed call is judged by. Nothing here attaches to a segment or changes one.

import { orNothing } from "../../error.ts";
import { tryReadProcText } from "../../proc/read.ts";
import { pageSize } from "../../sys/memory.ts";
import { semaphoreInfo, type SetStatus } from "../../sys/semaphores.ts";
import { kernelLimits, kernelUsage, statAny } from "../../sys/shm.ts";
import type { Identity, Ownership } from "../access.ts";
import { type Call, type Get, type Kind, kindOf } from "../calls.ts";
import { idOfKey } from "../keys.ts";
import { readSetTable } from "../semaphores.ts";

const CAP_IPC_OWNER = 1n << 15n;

function identityIn(status = ""): Identity | undefined {
  const [, uid, gid, groups = "", capabilities] =
    /^Uid:\s+\d+\s+(\d+).*\nGid:\s+\d+\s+(\d+)[^]*^Groups:(.*)[^]*^CapEff:\s+(\w+)/m.exec(status) ??
      [];
  if (!capabilities || BigInt(`0x${capabilities}`) & CAP_IPC_OWNER) return undefined;
  return { uid: Number(uid), groups: `${gid} ${groups}`.trim().split(/\s+/).map(Number) };
}

function readTotals(kind: Kind): Pick<Evidence, "limits" | "used"> {
  if (kind === "semaphore set") {
    const { semmni, semmsl, semmns, sets, semaphores } = semaphoreInfo();
    return {
      limits: { ids: semmni, each: BigInt(semmsl), total: BigInt(semmns) },
      used: { ids: sets, total: BigInt(semaphores) },
    };
  }
  const { shmmni, shmmax, shmall } = kernelLimits();
  const { segments, pages } = kernelUsage();
  const page = BigInt(pageSize());
  return {
    limits: { ids: Number(shmmni), each: shmmax, total: shmall * page },
    used: { ids: segments, total: pages * page },
  };
}

function findSegment(call: { key: number } | { id: number }): Evidence["object"] {
  const id = "key" in call ? idOfKey(call.key) : call.id;
  return id === undefined ? undefined : statAny(id);
}

/** One look at one IPC namespace. It reads each thing once, however many calls ask. */
export class Inquiry {
  readonly #known = new Map<string, unknown>();

  once<T>(name: string, read: () => T): T {
    if (!this.#known.has(name)) this.#known.set(name, read());
    return this.#known.get(name) as T;
  }
}

/** Whatever is undefined is not known. Sizes are bytes for a segment, and semaphores for a set. */
export class Evidence {
  /** The most objects, the largest size of one, and the largest size of all together. */
  limits?: { ids: number; each: bigint; total: bigint };
  used?: { ids: number; total: bigint };
  /** How many objects there can have been at the call, counting those that a trace saw removed. */
  mostIds?: number;
  /** Whether the key or id that the call named was in use. */
  exists?: boolean;
  object?: Ownership & { id: number; size: number; ctime: number };
  /** What a trace saw of that object before the call. */
  earlier?: { id: number; call?: Get; removedBy?: string };
  /** Whether the caller's IPC namespace is not the one that the reader is in. */
  readonly isElsewhere: boolean;
  readonly #inquiry: Inquiry;
  readonly #thread: number | "self";

  constructor(inquiry: Inquiry, thread: number | "self", isElsewhere = false) {
    this.#inquiry = inquiry;
    this.#thread = thread;
    this.isElsewhere = isElsewhere;
  }

  get isOwn(): boolean {
    return this.#thread === "self";
  }

  /** This thread must be in the caller's IPC namespace. */
  lookAtNamespace(call: Call, errno: string): void {
    // These say all there is. A lookup would fail likewise, and two tracers would feed each other.
    if (call.name === "shmdt" || errno === "ENOENT" || ("op" in call && errno === "EINVAL")) return;
    const kind = kindOf(call);
    const totals = this.#inquiry.once(kind, () => orNothing(() => readTotals(kind)));
    this.limits = totals?.limits;
    this.used = totals?.used;
    if (errno === "ENOSPC") return;
    const name = "key" in call ? `${kind} key ${call.key}` : `${kind} id ${call.id}`;
    const find = (): Evidence["object"] | null =>
      (kind === "segment" ? findSegment(call) : this.#findSet(call)) ?? null;
    const found = this.#inquiry.once(name, () => orNothing(find));
    this.object = found ?? undefined;
    this.exists = found === undefined ? undefined : found !== null;
  }

  /** The text of a file in /proc or /sys. */
  machine(path: string): string | undefined {
    return this.#inquiry.once(path, () => tryReadProcText(path)?.trim());
  }

  /** The text of a file in the caller's /proc directory. */
  caller(name: string): string | undefined {
    return this.machine(`/proc/${this.#thread}/${name}`);
  }

  /** Undefined if the caller has ended, or has since become one that no mode would stop. */
  identity(): Identity | undefined {
    return this.#inquiry.once(`identity ${this.#thread}`, () => identityIn(this.caller("status")));
  }

  #findSet(call: { key: number } | { id: number }): Evidence["object"] {
    const matches = ({ key, id }: SetStatus): boolean =>
      "key" in call ? key !== 0 && key === call.key : id === call.id;
    const set = this.#inquiry.once("sets", readSetTable).find(matches);
    return set && { ...set, size: set.count };
  }
}
