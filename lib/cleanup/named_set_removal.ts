import { caught, ShmError } from "../error.ts";
import { plural } from "../format.ts";
import { assertMayRemoveSet, tryRemoveSet } from "../semaphore/removal.ts";
import { findSet, noSuchSet, type SetSelector } from "../semaphore/selector.ts";
import { type DescribedSet, SetSurvey } from "../semaphore/survey.ts";
import type { SetStatus } from "../sys/semaphores.ts";
import { readUse } from "../sysv/semaphores.ts";
import { type Result, result } from "./entry.ts";
import type { NamedRemoval } from "./named_removal.ts";
import type { Remover } from "./remover.ts";

export interface NamedSet {
  /** As the user gave it. */
  name: string;
  selector: SetSelector;
}

/** One line of `rm`'s record. */
export type NamedSetEntry = Partial<DescribedSet> & Result & { name: string };

function assertNoneWaits(status: SetStatus): void {
  const waiting = readUse(status)?.waiting;
  if (waiting === 0) return;
  const why = waiting
    ? `it has ${plural(waiting, "waiting process")}; --force removes it, and the wait then fails`
    : "you may not read it, so a process may be waiting on it; --force removes it anyway";
  throw new ShmError("refused", `Cannot remove semaphore set ${status.id}: ${why}`);
}

/** Removes the sets that the user has named, whatever their age or state, unless a process waits. */
export async function removeNamedSets(
  named: NamedSet[],
  { force, dryRun }: NamedRemoval,
  remover: Remover,
): Promise<NamedSetEntry[]> {
  // A set that is named twice is removed once.
  const found = new Map<number | ShmError, [SetStatus | ShmError, string]>();
  for (const { name, selector } of named) {
    const status = caught(() => findSet(selector));
    found.set(status instanceof ShmError ? status : status.id, [status, name]);
  }
  let survey: SetSurvey | undefined;
  const entries: NamedSetEntry[] = [];
  for (const [status, name] of found.values()) {
    let described: DescribedSet | undefined;
    const ended = await remover.attempt(() => {
      if (status instanceof ShmError) throw status;
      survey ??= new SetSurvey();
      described = survey.examine(status).described;
      assertMayRemoveSet(status);
      if (!force) assertNoneWaits(status);
      if (!dryRun && !tryRemoveSet(status)) throw noSuchSet(status);
      return result("removed", "");
    });
    entries.push({ ...described, name, ...ended });
  }
  return entries;
}
