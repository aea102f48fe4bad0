import { shmPath } from "../../memfile/refs.ts";
import type { PagerItem } from "./pager.ts";

function section(title: string, rows: [label: string, text: string][]): PagerItem[] {
  return [title, ...rows.map(([label, text]) => ({ label, text }))];
}

export function helpItems(): PagerItem[] {
  return [
    ...section("The table", [
      ["arrows j k", "move; Page Up, Page Down, Home and End too"],
      ["Enter", "go from a process to its objects, then to an object's details, then to its bytes"],
      ["Tab", "switch between processes and all objects"],
      ["/ F3 F4", "filter by any text in an object's row; Esc clears the filter"],
      ["s > F6 S <", "sort by the next or the previous column; r or I reverses"],
      ["M G N T", "sort by memory, growth, count or age"],
      ["q F10", "go back, or quit"],
    ]),
    ...section("The columns", [
      ["PROCESS", "the holder, or else the creator; +3 means three more processes"],
      ["COUNT NEW", "how many objects it has, and how many more than at the start"],
      ["RSS GROWTH", "the memory in use, and how much more than at the start"],
    ]),
    ...section("The bytes", [
      ["g", "go to an offset: hex as shown, or 4K, #4096 (decimal), -16"],
      ["/ x n", "find text in any case, or hex; find the next, wrapping around"],
      ["d", "go to the data after the next hole"],
      ["q Esc", "go back to the details"],
      ["Ctrl-U Ctrl-W", "in any prompt, erase the line or the last word"],
    ]),
    ...section("The gauges", [
      ["SysV ids", "segments, against the most allowed (kernel.shmmni)"],
      ["SysV size", "their sizes added up, against the most allowed (kernel.shmall)"],
      ["a directory", `when ${shmPath()} is full, programs that map its files die of SIGBUS`],
      ["All shared", "every kind of shared memory, against the machine's memory"],
      ["the charts", "the totals since top started, from their lowest to their highest"],
    ]),
    ...section("The states", [
      ["attached", "held; pending is held too, but removed or unlinked"],
      ["idle", "unheld, but something may come back for it"],
      ["orphan", "unheld, with no sign of life; unknown if that cannot be seen"],
    ]),
  ];
}
