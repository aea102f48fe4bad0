// Parses the text of /proc/PID/maps.

import type { FileMapping } from "../sys/procmap_query.ts";
import { exact } from "../sys/status.ts";

export type { FileMapping };

export interface SharedMapping {
  start: number;
  end: number;
  writable: boolean;
  major: number;
  minor: number;
  inode: number;
  name: string;
}

const LINE = /^([0-9a-f]+)-([0-9a-f]+) .(.).s [0-9a-f]+ ([0-9a-f]+):([0-9a-f]+) (\d+) +(\/SYSV.*)$/;

/** The lines of /proc/PID/maps that may be segments. The inode of a segment is its shmid. */
export function parseShmMaps(maps: string): SharedMapping[] {
  const lines: SharedMapping[] = [];
  for (let at = maps.indexOf("/SYSV"); at >= 0;) {
    const newline = maps.indexOf("\n", at);
    const end = newline < 0 ? maps.length : newline;
    const match = LINE.exec(maps.slice(maps.lastIndexOf("\n", at) + 1, end));
    if (match) {
      const hex = (group: number): number => parseInt(match[group]!, 16);
      lines.push({
        start: hex(1),
        end: hex(2),
        writable: match[3] === "w",
        major: hex(4),
        minor: hex(5),
        inode: Number(match[6]),
        name: match[7]!,
      });
    }
    at = maps.indexOf("/SYSV", end);
  }
  return lines;
}

/** The key that a segment was created with, if a mapping is named like one. */
export function keyInName(name: string): number | undefined {
  return /^\/SYSV[0-9a-f]{8} \(deleted\)$/.test(name) ? parseInt(name.slice(5), 16) : undefined;
}

function deviceAsPrinted(device: number): string {
  const hex = (value: number): string => value.toString(16).padStart(2, "0");
  return `${hex(Math.floor(device / 2 ** 20))}:${hex(device % 2 ** 20)}`;
}

/** Makes a parser for the lines of /proc/PID/maps that are on these devices, private ones too. */
export function mapsParserFor(devices: Iterable<number>): (maps: string) => FileMapping[] {
  const printed = new Map([...devices].map((device) => [deviceAsPrinted(device), device]));
  // Few lines are wanted, so look for a device first, and only then parse its line.
  const devicePattern = new RegExp(` (?:${[...printed.keys()].join("|")}) `, "g");
  const linePattern = /([0-9a-f]+)-([0-9a-f]+) (....) ([0-9a-f]+) (\S+) (\d+) +([^\n]*)/y;
  return (maps) => {
    const found: FileMapping[] = [];
    for (let hit = devicePattern.exec(maps); hit; hit = devicePattern.exec(maps)) {
      linePattern.lastIndex = maps.lastIndexOf("\n", hit.index) + 1;
      const line = linePattern.exec(maps);
      const device = printed.get(line?.[5] ?? "");
      if (!line || device === undefined) continue;
      devicePattern.lastIndex = linePattern.lastIndex;
      found.push({
        start: parseInt(line[1]!, 16),
        end: parseInt(line[2]!, 16),
        offset: parseInt(line[4]!, 16),
        writable: line[3]![1] === "w" && line[3]![3] === "s",
        executable: line[3]![2] === "x",
        device,
        inode: exact(line[6]!),
        name: line[7]!,
      });
    }
    return found;
  };
}
