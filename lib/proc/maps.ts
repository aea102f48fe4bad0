/** A line of /proc/PID/maps that is named like a segment. */
export interface ShmMapsLine {
  start: number;
  end: number;
  writable: boolean;
  major: number;
  minor: number;
  /** The inode, which for a segment is its shmid. */
  id: number;
  /** The key it was created with. */
  key: number;
}

const LINE =
  /^([0-9a-f]+)-([0-9a-f]+) .(.).s [0-9a-f]+ ([0-9a-f]+):([0-9a-f]+) (\d+) +\/SYSV([0-9a-f]{8}) \(deleted\)$/;

export function parseShmMaps(maps: string): ShmMapsLine[] {
  const lines: ShmMapsLine[] = [];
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
        id: Number(match[6]),
        key: hex(7),
      });
    }
    at = maps.indexOf("/SYSV", end);
  }
  return lines;
}
