// Copies one open segment to its image, and writes the manifest that describes it.

import { type AnySegment, isInUse } from "../../segment/segment.ts";
import type { LiveSource } from "../../source/live_source.ts";
import { sha256Of } from "../../sys/sha256.ts";
import { VERSION } from "../../version.ts";
import { formatOf } from "../format/families.ts";
import { hostAndUser } from "../format/host_and_user.ts";
import { addRange, type Manifest, type RangeList, serializeManifest } from "../format/manifest.ts";
import { filesOf, imageName } from "../format/names.ts";
import { FORMAT } from "../format/schema.ts";
import type { OnProgress } from "../progress.ts";
import type { DumpSettings, DumpWriter } from "./output.ts";
import { checkStability } from "./stability.ts";

export interface Acquisition extends DumpSettings {
  /** Described before `source` was opened. */
  segment: AnySegment;
  source: LiveSource;
  writer: DumpWriter;
  onProgress: OnProgress;
}

export const MAX_NOTE_LENGTH = 16384;

/** A segment as its manifest has it: as it was before any look of ours. */
export function recordOf(segment: AnySegment): AnySegment {
  return segment.beforeLook ? { ...segment, ...segment.beforeLook } : segment;
}

/** Writes an image and its manifest, ready to publish. */
export async function acquire(job: Acquisition): Promise<Manifest> {
  const { segment, source, writer, hash, compress, onProgress } = job;
  const startedAt = new Date().toISOString();
  const extents: RangeList = { ranges: [], exact: true };
  const before = job.checkStable && segment.family !== "sysv" ? source.file?.stat() : undefined;
  const written = await writer.writeImage(
    { source, hash, onProgress, onExtent: (range) => addRange(extents, range) },
    isInUse(segment),
  );
  const stability = job.checkStable ? checkStability(job, before) : null;
  const file = imageName(writer.stem, compress);
  const manifest: Manifest = {
    format: FORMAT,
    version: formatOf(segment),
    tool: { name: "shmscope", version: VERSION },
    case: job.case ?? null,
    note: job.note ?? null,
    startedAt,
    finishedAt: new Date().toISOString(),
    ...hostAndUser(),
    segment: recordOf(segment),
    image: { file, compression: compress ? "zstd" : null, ...written, extents },
    route: source.route,
    trace: {
      changed: source.changed,
      pid: Deno.pid,
      mayHaveAllocated: source.mayHaveAllocated(),
    },
    stability,
  };
  const text = serializeManifest(manifest);
  writer.writeManifest(text);
  if (written.sha256) writer.checksums.push({ name: file, hash: written.sha256 });
  writer.checksums.push({ name: filesOf(writer.stem).manifest, hash: await sha256Of(text) });
  return manifest;
}
