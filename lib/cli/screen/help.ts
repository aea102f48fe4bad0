import { bold, cyan } from "../terminal/color.ts";
import { truncate } from "../terminal/text_width.ts";
import type { Size } from "./terminal.ts";

const SECTIONS: [title: string, rows: [string, string][]][] = [
  ["The table", [
    ["arrows j k", "move; Page Up, Page Down, Home and End too"],
    ["Enter", "view the bytes, asking first if that leaves a trace"],
    ["/ F3 F4", "filter by any text in a row; Esc clears"],
    ["s > F6 S <", "sort by the next or the previous column; r or I reverses"],
    ["M T", "sort by memory, or by age"],
    ["q F10", "quit"],
  ]],
  ["The viewer", [
    ["g", "go to an offset: hex as shown, or 4K, #4096 (decimal), -16"],
    ["/ x n", "find text in any case, or hex; find the next, wrapping around"],
    ["d", "go to the data after the next hole"],
    ["q Esc", "back to the table"],
    ["Ctrl-U Ctrl-W", "in any prompt, erase the line or the last word"],
  ]],
  ["The gauges", [
    ["SysV ids", "segments, against the most allowed (kernel.shmmni)"],
    ["SysV size", "their sizes added up, against the most allowed (kernel.shmall)"],
    ["/dev/shm", "when it is full, programs that map it die of SIGBUS"],
    ["All shared", "every kind of shared memory, against the machine's memory"],
  ]],
  ["The states", [
    ["attached", "held; pending is held too, but removed or unlinked"],
    ["idle", "unheld, but something may come back for it"],
    ["orphan", "unheld, with no sign of life; unknown if that cannot be seen"],
  ]],
];

export function helpLines({ columns, rows }: Size): string[] {
  const lines = SECTIONS.flatMap(([title, entries]) => [
    bold(title),
    ...entries.map(([keys, meaning]) =>
      `  ${cyan(keys.padEnd(15))}${truncate(meaning, columns - 17)}`
    ),
  ]);
  return Array.from({ length: rows - 1 }, (_, row) => lines[row] ?? "");
}
