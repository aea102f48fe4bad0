// The wording that --help and the man page share.

import type { Command, Flag } from "../flags/command.ts";
import { allFlags } from "../flags/common.ts";

export const TAGLINE = "inspect, dump and clean up Linux shared memory without harming it";

export type Row = [term: string, text: string];

/** Reference tables that the overview and the man page share. */
export const SECTIONS: [title: string, rows: Row[]][] = [
  ["Naming a segment (SEG)", [
    ["32769", "an id"],
    ["0x0052e2c1, key:5432001", "a key, in hex or in signed or unsigned decimal"],
    ["ftok:/etc/app.conf:A", "the key that ftok gives"],
    ["posix:NAME, posix:@INODE", "a file in /dev/shm, or one that was unlinked there"],
    ["memfd:INODE, anon:INODE", "a memfd, or a shared anonymous mapping"],
    ["sem:ID", "a semaphore set, for inspect, rm and clean"],
    ["./case/shm-7.bin", "a saved image, for commands that only read; it must have a /"],
  ]],
  ["Values", [
    ["SIZE, OFFSET", "4096, 0x1000, 4K, 4Ki or 4KiB (4096), 4kB (4000), 1.5GiB"],
    [
      "DURATION",
      '500ms, 90s, 10m, 1h30m, "2 days", 0; for --for and --interval, also bare seconds',
    ],
  ]],
  ["Environment", [
    [
      "SHMSCOPE_STATE_DIR",
      "where to note the times that reading a segment overwrites; empty turns that off",
    ],
    ["NO_COLOR", "if set, colour is used only with --color always"],
  ]],
  ["Exit status", [
    ["0", "done"],
    ["1", "no match, a difference, or a failed verification"],
    ["2", "bad usage or value"],
    ["3", "no such segment, process or file"],
    ["4", "permission denied"],
    ["5", "refused: it would harm a segment or overwrite a file"],
    ["6", "any other failure"],
  ]],
];

export function visibleFlags(command: Command): [string, Flag<unknown>][] {
  return Object.entries(allFlags(command)).filter(([, flag]) => !flag.hidden);
}

export function usageOf(name: string, command: Command): string {
  return `shmscope ${name} [FLAGS] ${command.operands?.usage ?? ""}`.trim();
}

export function aboutOf({ summary, description }: Command): string {
  return `${summary[0]!.toUpperCase()}${summary.slice(1)}. ${description ?? ""}`.trim();
}

export function flagRow(name: string, flag: Flag<unknown>): Row {
  let term = `--${name}`;
  if (flag.short) term = `-${flag.short}, ${term}`;
  if (flag.value) term += ` ${flag.value}`;
  let text = flag.help;
  if (flag.choices) text += `: ${flag.choices.join(", ")}`;
  if (flag.fallback) text += ` (default ${flag.fallback})`;
  else if (flag.repeatable) text += " (repeatable)";
  const presets = Object.entries(flag.presets ?? {}).map(([typed, value]) =>
    `${typed} for ${value}`
  );
  const others = [...flag.aliases ?? [], ...presets];
  if (others.length > 0) text += `; also ${others.join(", ")}`;
  return [term, text];
}

export function flagRows(command: Command): Row[] {
  return visibleFlags(command).map(([name, flag]) => flagRow(name, flag));
}
