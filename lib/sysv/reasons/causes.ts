// Chooses among the causes of one errno, and holds the wording that they share.

import { formatMode } from "../../format.ts";
import { explainMode, explainModeFor, type Permission } from "../access.ts";
import { type Kind, mustCreate } from "../calls.ts";
import type { Evidence } from "./evidence.ts";

export interface Cause {
  /** Undefined where the evidence has gone. */
  holds: boolean | undefined;
  /** It must read sensibly even if the cause does not hold. */
  text: string;
  wayOut: string;
}

/** `false` stands for a cause that the call's own arguments rule out. */
export function verdict(...candidates: (Cause | false)[]): string | undefined {
  const causes = candidates.filter((cause) => cause !== false);
  const proven = causes.filter(({ holds }) => holds);
  if (proven.length > 0) return sentence("", proven, ", and ");
  const open = causes.filter(({ holds }) => holds === undefined);
  // If nothing fits, then things have changed since the call, and rule nothing out.
  const possible = open.length > 0 ? open : causes;
  if (possible.length < 2) return possible[0] && sentence("", possible, "");
  return sentence("the evidence has gone, so either ", possible, ", or ");
}

function sentence(opening: string, causes: Cause[], joint: string): string {
  const { wayOut } = causes[0]!;
  return causes.every((cause) => cause.wayOut === wayOut)
    ? `${opening}${causes.map(({ text }) => text).join(joint)}; ${wayOut}`
    : opening + causes.map(({ text, wayOut }) => `${text} (${wayOut})`).join(joint);
}

export function certain(text: string, wayOut: string): Cause {
  return { holds: true, text, wayOut };
}

export const KERNEL_MEMORY: Cause = {
  holds: undefined,
  text: "the kernel had no memory for its own records",
  wayOut: "free memory, or raise the cgroup's limit",
};

/** Never rounded, or a size just over a limit would read the same as the limit. */
export function bytes(count: bigint | number): string {
  let amount = BigInt(count);
  let unit = amount === 1n ? "byte" : "bytes";
  for (const larger of ["KiB", "MiB", "GiB", "TiB", "PiB"]) {
    if (amount === 0n || amount % 1024n !== 0n) break;
    amount /= 1024n;
    unit = larger;
  }
  return `${amount} ${unit}`;
}

export function accessReason(kind: Kind, wanted: Permission[], evidence: Evidence): string {
  const { object, earlier, isOwn } = evidence;
  if (object && isOwn) return explainMode(object, wanted);
  if (object) {
    return `for ${kind} ${object.id}, ${explainModeFor(evidence.identity(), object, wanted)}`;
  }
  const which = earlier ? `${kind} ${earlier.id}` : `the ${kind}`;
  const made = earlier?.call && mustCreate(earlier.call)
    ? `, which was made with mode ${formatMode(earlier.call.flags & 0o777)}`
    : "";
  return `the caller was denied ${wanted.join(" and ")} permission for ${which}${made}; ` +
    "run the program as its owner, and create it with a mode that allows that";
}

export function noSuchId(kind: Kind, id: number, { earlier, exists }: Evidence): Cause {
  if (id < 0) return certain(`${id} is not an id`, "check the result of the call that gave it");
  const holds = exists === undefined ? undefined : !exists;
  return earlier?.removedBy
    ? {
      holds,
      text: `${kind} ${id} was gone, since ${earlier.removedBy} had removed it`,
      wayOut: "remove it only after its last use",
    }
    : {
      holds,
      text: `there was no ${kind} ${id} in the caller's IPC namespace`,
      wayOut: "check whether it was removed, or belongs to another container",
    };
}
