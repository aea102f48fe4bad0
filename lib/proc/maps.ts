import type { SharedMapping } from "../sys/procmap_query.ts";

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
