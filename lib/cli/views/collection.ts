// What a collection's record says, in words. Anyone may have written that record.

import type { Asked, Item } from "../../dump/format/collection.ts";
import type { Outcome } from "../../dump/read/collection.ts";
import { red } from "../terminal/color.ts";
import { printable } from "../terminal/escape.ts";
import { stdout } from "../terminal/output.ts";

function labelOfItem({ ref, namespace }: Item, acrossNamespaces: boolean): string {
  const label = /^\d+$/.test(ref) ? `Segment ${ref}` : ref;
  return acrossNamespaces ? `${label} of namespace ${namespace}` : label;
}

export function describeVanished(item: Item, acrossNamespaces: boolean): string {
  const earlier = item.reason ? ` (an earlier try failed: ${item.reason})` : "";
  return `${labelOfItem(item, acrossNamespaces)} vanished before it could be saved${earlier}`;
}

function describeAsked({ named, families, namespace, directory }: Asked): string {
  const what = named?.join(" ") ?? `--all --family ${families.join(",")}`;
  const files = directory ? ` and ${directory.path}` : "";
  const where = namespace === null ? "every IPC namespace" : `IPC namespace ${namespace}`;
  return `"dump ${what}" of ${where}${files}`;
}

/** `onlyGaps` leaves out what is no failure. */
export function printOutcome(outcome: Outcome, onlyGaps: boolean): void {
  const { asked, host, user, startedAt, saved, missing, vanished, unseen, notes, whole } = outcome;
  const everywhere = asked.namespace === null;
  for (const item of missing) {
    const why = item.reason ?? "the dump did not get that far";
    stdout.line(red(printable(`${labelOfItem(item, everywhere)} was not saved: ${why}`)));
  }
  for (const message of unseen) stdout.line(red(printable(message)));
  if (!onlyGaps) {
    for (const item of vanished) stdout.line(printable(describeVanished(item, everywhere)));
    for (const message of notes) stdout.line(printable(message));
  }
  if (whole) return;
  const count = `saved ${saved} of ${saved + missing.length}`;
  stdout.line(printable(`${describeAsked(asked)}, begun at ${startedAt}, ${count}.`));
  const who = user.uid === 0 ? "root" : `${user.name} or root`;
  const wayOut = `remove the cause, and repeat it with --resume as ${who} on ${host.name}`;
  stdout.line(printable(`To complete it, ${wayOut}.`));
}
