// The total of the plan that "clean -A" would make, for `usage`. Like a plan, it opens no object.

import { orNothing } from "../error.ts";
import type { HeldFiles } from "../memfile/held_files.ts";
import { currentTarget, type ShmRoot } from "../memfile/shm_root.ts";
import { type TreeEntry, walk } from "../memfile/walk.ts";
import { SysvSurvey } from "../segment/sysv_survey.ts";
import { isSameFile } from "../sys/status.ts";
import { addUp, FileForecast, type Total } from "./file_forecast.ts";
import { KeepList } from "./keep_list.ts";
import { type Policy, USUAL_AGE_MINUTES } from "./policy.ts";
import { SysvSweep } from "./sysv_sweep.ts";

export interface Outlook extends Total {
  /** Whether some of it is in other namespaces than the caller's, or the target's. */
  isElsewhere: boolean;
}

function policyFor(olderThan: number): Policy {
  const noFilters = { owners: [], keys: [], minSize: 0, keep: new KeepList(), provenOnly: false };
  return { olderThan, ...noFilters, names: [], scratch: [], overrides: [] };
}

/** The second can only keep more than the first. */
const POLICIES = [policyFor(0), policyFor(USUAL_AGE_MINUTES * 60)];

export class Forecast {
  readonly #held: HeldFiles;
  /** One for each policy. */
  readonly #outlooks: Outlook[] = POLICIES.map(() => ({
    objects: 0,
    memory: 0,
    isElsewhere: false,
  }));
  readonly #trees = new Map<FileForecast, { isElsewhere: boolean; isWalked: boolean }>();

  constructor(held: HeldFiles) {
    this.#held = held;
  }

  /** This thread's IPC namespace, and the /dev/shm mounts that belong to it. */
  addPlace(roots: ShmRoot[], isElsewhere: boolean): void {
    for (const root of roots) {
      // A process may have a /dev/shm of its own in our IPC namespace.
      const tree = { isElsewhere: root.target !== currentTarget(), isWalked: false };
      this.#trees.set(new FileForecast(root, this.#held, POLICIES), tree);
    }
    const survey = new SysvSurvey({ holders: false, scan: this.#held.scan });
    if (!Iterator.from(survey.table).some(({ nattch }) => nattch === 0)) return;
    for (const [index, policy] of POLICIES.entries()) {
      const going = new SysvSweep(policy, survey).entries.filter(({ verdict }) =>
        verdict === "remove"
      );
      if (going.length === 0) break;
      for (const { memory } of going) this.#add(index, { objects: 1, memory }, isElsewhere);
    }
  }

  /** A caller that walks a tree anyway gives its entries to this, which spares a second walk. */
  followerOf(root: ShmRoot): ((entry: TreeEntry) => void) | undefined {
    for (const [files, tree] of this.#trees) {
      if (tree.isWalked || !isSameFile(files.root.status, root.status)) continue;
      tree.isWalked = true;
      return (entry) => files.meet(entry);
    }
  }

  finish(): { now: Outlook; withRecent: Outlook } {
    for (const [files, { isElsewhere, isWalked }] of this.#trees) {
      // A container may stop while we look.
      orNothing(() => {
        for (const entry of isWalked ? [] : walk(files.root)) files.meet(entry);
        files.finish().forEach((total, index) => this.#add(index, total, isElsewhere));
      });
    }
    return { withRecent: this.#outlooks[0]!, now: this.#outlooks[1]! };
  }

  #add(index: number, total: Total, isElsewhere: boolean): void {
    const outlook = this.#outlooks[index]!;
    addUp(outlook, total);
    outlook.isElsewhere ||= isElsewhere && total.objects > 0;
  }
}
