import type { SegmentRow } from "../proc/sysvipc_shm.ts";
import { persistentKindByKey } from "../programs/mod.ts";
import { judgeByUsers } from "../segment/state.ts";
import type { Segment } from "../segment/survey.ts";
import { accessTo, explainControl } from "../sysv/access.ts";
import { lastTouched, mayHoldData } from "../sysv/table.ts";
import type { KeepList } from "./keep_list.ts";

export interface Policy {
  /** Seconds. */
  olderThan: number;
  /** Empty lists select everything. */
  owners: number[];
  keys: number[];
  minSize: number;
  keep: KeepList;
  includePersistent: boolean;
  includeUnknown: boolean;
}

export interface Verdict {
  /** `denied` is a removal that the caller has no right to make. */
  verdict: "remove" | "keep" | "denied";
  detail: string;
}

/** Decides one segment's fate from its metadata alone. `now` is in epoch seconds. */
export function decide(row: SegmentRow, segment: Segment, policy: Policy, now: number): Verdict {
  const keep = (detail: string): Verdict => ({ verdict: "keep", detail });
  if (row.nattch > 0) return keep(segment.reason);
  if (persistentKindByKey(row.key) && !policy.includePersistent) {
    return keep(`${segment.reason} (see --include-persistent)`);
  }
  const { state, reason } = judgeByUsers(segment);
  if (state === "idle") return keep(reason);
  if (state === "unknown" && !policy.includeUnknown) {
    return keep(`${reason} (see --include-unknown)`);
  }

  const listed = policy.keep.match(row);
  if (listed) return keep(`its ${listed} is on the keep list`);
  if (policy.owners.length && !policy.owners.includes(row.uid)) {
    return keep("does not match --owner");
  }
  if (policy.keys.length && !policy.keys.includes(row.key)) return keep("does not match --key");
  if (row.size < policy.minSize) return keep("smaller than --min-size");

  const age = now - lastTouched(row);
  if (age < 0) return keep("its times are in the future: the clock went backwards");
  if (age < policy.olderThan) {
    return keep(`touched ${Math.floor(age)}s ago, within --older-than`);
  }
  const { control, read } = accessTo(row);
  if (!control) return { verdict: "denied", detail: explainControl(row) };
  if (!read && !policy.includePersistent && mayHoldData(row)) {
    return keep("you may not read its header (see --include-persistent)");
  }
  return { verdict: "remove", detail: reason };
}
