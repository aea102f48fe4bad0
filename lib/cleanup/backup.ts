import { acquire } from "../dump/acquire.ts";
import type { DumpDirectory } from "../dump/directory.ts";
import { pathIn } from "../dump/location.ts";
import type { OnProgress } from "../dump/raw_image.ts";
import { describeFinding, verifyDump } from "../dump/verify.ts";
import { ShmError } from "../error.ts";
import type { Segment } from "../segment/survey.ts";
import type { LiveSource } from "../sysv/routes.ts";
import { memoryOf } from "../sysv/table.ts";

/** A raw image's holes take as long to hash as data. A compressed image has none. */
const MOST_HOLES_TO_HASH = 2 ** 30;

/** Dumps a segment, syncs it, verifies it, and gives the image's path. */
export async function backUp(
  segment: Segment,
  source: LiveSource,
  directory: DumpDirectory,
  onProgress: OnProgress,
): Promise<string> {
  // Ids come round again after a reboot, and a cron job keeps one directory for years.
  const stem = directory.freeStem(`shm-${segment.id}`);
  const compress = segment.size - memoryOf(segment) > MOST_HOLES_TO_HASH;
  const settings = { hash: true, compress, note: "backup before removal" };
  using dump = await acquire({ segment, source, directory, stem, onProgress, ...settings });
  directory.publish([dump]);
  const findings = await verifyDump({ directory: directory.path, stem }, onProgress);
  const fault = findings.find(({ status }) => status !== "ok");
  if (fault) {
    throw new ShmError("failed", `Cannot back up segment ${segment.id}: ${describeFinding(fault)}`);
  }
  return pathIn(directory.path, dump.manifest.image.file);
}
