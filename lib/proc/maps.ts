import type { SharedMapping } from "../sys/procmap_query.ts";
import { type Exact, exact } from "../sys/status.ts";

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

export interface FileMapping {
  start: number;
  end: number;
  /** Where in the file it starts. */
  offset: number;
  /** Whether writing to it changes the file. */
  writable: boolean;
  executable: boolean;
  device: number;
  inode: Exact;
  name: string;
}

/** Makes a parser for the lines of /proc/PID/maps that are on these devices, private ones too. */
export function mapsParserFor(devices: Iterable<number>): (maps: string) => FileMapping[] {
  const two = (value: number): string => value.toString(16).padStart(2, "0");
  const printed = new Map(
    [...devices].map((
      device,
    ) => [`${two(Math.floor(device / 2 ** 20))}:${two(device % 2 ** 20)}`, device]),
  );
  const suspect = new RegExp(` (?:${[...printed.keys()].join("|")}) `, "g");
  const whole = /([0-9a-f]+)-([0-9a-f]+) (....) ([0-9a-f]+) (\S+) (\d+) +([^\n]*)/y;
  return (maps) => {
    const found: FileMapping[] = [];
    for (let hit; (hit = suspect.exec(maps));) {
      whole.lastIndex = maps.lastIndexOf("\n", hit.index) + 1;
      const line = whole.exec(maps);
      const device = printed.get(line?.[5] ?? "");
      if (!line || device === undefined) continue;
      suspect.lastIndex = whole.lastIndex;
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
