// The list of the largest objects, each with its holders.

import type { UsageObject } from "../../../usage/ledger.ts";
import { bold, dim, yellow } from "../../terminal/color.ts";
import { printable } from "../../terminal/escape.ts";
import { truncate } from "../../terminal/text_width.ts";
import { placeOf } from "../tight_limit.ts";
import { amount, pad, type Page, shorten, widest } from "./page.ts";

const UNHELD = "(no process)";
const UNSEEN = "(none seen)";
const MOST_HOLDER_WIDTH = 26;

function nameOf({ family, ref, path, name, target }: UsageObject): string {
  if (path) return placeOf(path, target);
  if (family === "sysv") return ref ? placeOf(`segment ${ref}`, target) : name ?? "a segment";
  if (family === "anon") return ref!;
  return family === "memfd" ? `${ref} (${name})` : `${placeOf(name!, target)} (deleted)`;
}

function describeHolders({ family, holders, holdersComplete }: UsageObject): string {
  const [first] = holders;
  if (!first && holdersComplete) return UNHELD;
  if (!first) return family === "sysv" ? "(unseen process)" : UNSEEN;
  const others = holders.length > 1 ? ` +${holders.length - 1}` : "";
  // Only for a segment does the kernel count attachments, and so show that some are missing.
  const unseen = family === "sysv" && !holdersComplete ? " +unseen" : "";
  return printable(`${first.command}[${first.pid}]${others}${unseen}`);
}

export function printObjects(title: string, objects: UsageObject[], page: Page): void {
  if (objects.length === 0) return;
  const amounts = widest(["MEMORY", ...new Set(objects.map(({ memory }) => amount(memory, page)))]);
  const holders = Math.min(MOST_HOLDER_WIDTH, widest(["HELD BY", ...objects.map(describeHolders)]));
  const room = Math.max(16, page.width - amounts - holders - 4);
  const longest = widest([title, ...objects.map((object) => printable(nameOf(object)))]);
  const names = Math.min(longest, room === Infinity ? 60 : room);
  page.print("");
  page.print(bold(`${pad(title, names)}  ${"MEMORY".padStart(amounts)}  HELD BY`));
  for (const object of objects) {
    const name = pad(shorten(printable(nameOf(object)), room), names);
    let holder = truncate(describeHolders(object), room === Infinity ? room : holders);
    if (object.holders.length === 0) holder = object.holdersComplete ? yellow(holder) : dim(holder);
    page.print(`${name}  ${amount(object.memory, page).padStart(amounts)}  ${holder}`);
  }
}
