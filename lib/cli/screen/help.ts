import { shmPath } from "../../memfile/refs.ts";
import type { PagerItem } from "./pager.ts";

function section(title: string, rows: [label: string, text: string][]): PagerItem[] {
  return [title, ...rows.map(([label, text]) => ({ label, text }))];
}

export function helpItems(): PagerItem[] {
  return [
    ...section("The table", [
      ["Up Down k j", "move; Page Up, Page Down, Home and End too, and the keys of less"],
      [
        "Enter Right",
        "go from a process to its objects, then to an object's details, then to its bytes",
      ],
      ["Left", "go back"],
      ["Tab", "switch between processes and all objects"],
      ["/ F3 F4", "filter by any text in an object's row; Esc clears the filter"],
      ["s > F6 S <", "sort by the next or the previous column; r or I reverses"],
      ["M G N T", "sort by memory, growth, count or age"],
      ["F5 Ctrl-L", "refresh now"],
      ["q F10", "go back, or quit"],
    ]),
    ...section("The columns", [
      [
        "PROCESS",
        "the process that has the objects open or mapped, or else their creator; +3 means three more processes",
      ],
      ["COUNT NEW", "how many objects it has, and how many more than at the start"],
      ["RSS GROWTH", "the memory in use, and how much more than at the start"],
    ]),
    ...section("The bytes", [
      ["g", "go to an offset: 4096, 0x1000, 4K, or -16 from the end"],
      ["/ x n", "find text in any case, or hex; find the next, wrapping around"],
      ["d", "go to the data after the next hole"],
      ["q Esc Left", "go back to the details"],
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
      ["attached", "a process has it open or mapped"],
      ["pending", "it has been removed, and goes when the last process lets go of it"],
      ["idle", "no process has it open, but its program may still need it"],
      ["orphan", "no process has it open, and its program seems to be gone"],
      ["unknown", "no process is seen to have it open, but some processes cannot be seen"],
    ]),
  ];
}
