// We look at a namespace a moment after the call, and a program that has failed often tidies up or
// tries again within that moment. The calls before and after it show which evidence still counts.

import { type Call, kindOf, mayCreate, mustCreate } from "../sysv/calls.ts";
import type { Evidence } from "../sysv/reasons/evidence.ts";
import type { TracedCall } from "./call_reader.ts";
import { RecentMap } from "./recent_map.ts";

type Earlier = NonNullable<Evidence["earlier"]>;
type Change = "created" | "found or created" | "removed" | "set";

/** A ctime is cut to whole seconds, from a clock that lags a little. */
const CTIME_SLACK_SECONDS = 1.2;

/** Segments and sets are numbered apart, and so is each namespace. */
function tableOf({ namespace }: TracedCall, call: Call): string {
  return `${namespace?.serial} ${kindOf(call)}`;
}

function changeBy({ call, errno, result }: TracedCall): { id: number; change: Change } | undefined {
  if (!call || errno) return undefined;
  if ("key" in call && mayCreate(call)) {
    return { id: result, change: mustCreate(call) ? "created" : "found or created" };
  }
  if (!("op" in call) || (call.op !== "IPC_RMID" && call.op !== "IPC_SET")) return undefined;
  return { id: call.id, change: call.op === "IPC_RMID" ? "removed" : "set" };
}

export class History {
  /** What the calls so far say about each id and key. */
  readonly #earlier = new RecentMap<string, Earlier>(2048);
  readonly #earlierRemovals = new RecentMap<string, number>(1024);
  /** How often each change is still to come, for each id and for a whole table. */
  readonly #later = new Map<string, number>();

  /** Takes the calls that were made before our look, and that `pass` has not had yet. */
  foresee(calls: TracedCall[]): void {
    this.#later.clear();
    for (const traced of calls) this.#countLater(traced, 1);
  }

  /** To be given every call, in order. */
  pass(traced: TracedCall): void {
    const { call, errno, result: id, command = "a process", pid } = traced;
    if (this.#later.size > 0) this.#countLater(traced, -1);
    if (!call || errno || !traced.namespace) return;
    const table = tableOf(traced, call);
    if ("op" in call && call.op === "IPC_RMID") {
      const earlier = this.#earlier.get(`${table} id ${call.id}`) ?? { id: call.id };
      earlier.removedBy = `${command} (pid ${pid})`;
      this.#earlier.set(`${table} id ${call.id}`, earlier);
      this.#earlierRemovals.set(table, (this.#earlierRemovals.get(table) ?? 0) + 1);
    } else if ("key" in call) {
      const known = this.#earlier.get(`${table} id ${id}`);
      const earlier = known && !known.removedBy && !mustCreate(call) ? known : { id, call };
      this.#earlier.set(`${table} id ${id}`, earlier);
      if (call.key !== 0) this.#earlier.set(`${table} key ${call.key}`, earlier);
    }
  }

  /** Takes out of the evidence whatever may have been different at the call. */
  rewind(evidence: Evidence, traced: TracedCall, epochSeconds: number): void {
    const call = traced.call!;
    if (call.name === "shmdt") return;
    const table = tableOf(traced, call);
    const later = (change: Change, id: number | "any" = "any"): number =>
      this.#later.size && (this.#later.get(`${table} ${change} ${id}`) ?? 0);
    const name = "key" in call ? `key ${call.key}` : `id ${call.id}`;
    let earlier = this.#earlier.get(`${table} ${name}`);
    // Removal frees a key at once, so then it matters only to a call that found nothing.
    if ("key" in call && earlier?.removedBy && traced.errno !== "ENOENT") earlier = undefined;
    evidence.earlier = earlier;

    // A removed segment keeps its id until its last detach, which may be an exit that we do not see.
    const removals = later("removed") + (this.#earlierRemovals.get(table) ?? 0);
    evidence.mostIds = evidence.used && evidence.used.ids + removals;
    if (later("removed") + later("created") + later("found or created") > 0) {
      evidence.used = undefined;
    }

    const { object } = evidence;
    if (object) {
      const isOlder = object.id === earlier?.id ||
        object.ctime < epochSeconds - CTIME_SLACK_SECONDS;
      if (isOlder || later("created", object.id) + later("found or created", object.id) === 0) {
        if (later("set", object.id) > 0 && traced.errno !== "EINVAL") evidence.object = undefined;
        return;
      }
      evidence.object = undefined;
      evidence.exists = later("created", object.id) > 0 ? false : undefined;
    }
    const id = "id" in call ? call.id : earlier?.id;
    if (id !== undefined && later("removed", id) > 0) evidence.exists = true;
    else if (earlier || ("key" in call && later("removed") > 0)) evidence.exists = undefined;
  }

  #countLater(traced: TracedCall, step: number): void {
    const made = changeBy(traced);
    if (!made) return;
    for (const id of [made.id, "any"]) {
      const name = `${tableOf(traced, traced.call!)} ${made.change} ${id}`;
      this.#later.set(name, (this.#later.get(name) ?? 0) + step);
    }
  }
}
