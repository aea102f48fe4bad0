import { stemFor } from "../dump/format/families.ts";
import type { OnProgress } from "../dump/progress.ts";
import { pathIn } from "../dump/read/location.ts";
import { describeFinding, verifyDump } from "../dump/read/verify.ts";
import { acquire } from "../dump/write/acquire.ts";
import type { DumpDirectory } from "../dump/write/directory.ts";
import type { DumpSettings } from "../dump/write/output.ts";
import { roomFor } from "../dump/write/room.ts";
import { ShmError } from "../error.ts";
import { type AnySegment, labelOf } from "../segment/segment.ts";
import type { LiveSource } from "../source/live_source.ts";
import { memoryOf } from "../sysv/table.ts";

/** A raw image's holes take as long to hash as data. A compressed image has none. */
const MOST_HOLES_TO_HASH = 2 ** 30;

function settingsFor(segment: AnySegment): DumpSettings {
  const compress = segment.size - memoryOf(segment) > MOST_HOLES_TO_HASH;
  return { hash: true, compress, note: "backup before removal" };
}

/** Asked before the segment is attached, so that a backup bound to fail leaves no trace. */
export function assertRoomForBackup(segment: AnySegment, directory: DumpDirectory): void {
  directory.assertRoom(roomFor(segment, settingsFor(segment)));
}

/** Dumps a segment, syncs it, verifies it, and gives the image's path. */
export async function backUp(
  segment: AnySegment,
  source: LiveSource,
  directory: DumpDirectory,
  onProgress: OnProgress,
): Promise<string> {
  // Ids come round again after a reboot, and a cron job keeps one directory for years.
  const stem = directory.freeStem(stemFor(segment));
  const settings = settingsFor(segment);
  using dump = directory.begin(stem, settings);
  const manifest = await acquire({ segment, source, writer: dump, onProgress, ...settings });
  directory.publish([dump]);
  const findings = await verifyDump({ directory: directory.path, stem }, onProgress);
  const fault = findings.find(({ status }) => status !== "ok");
  if (fault) {
    throw new ShmError("failed", `Cannot back up ${labelOf(segment)}: ${describeFinding(fault)}`);
  }
  return pathIn(directory.path, manifest.image.file);
}
