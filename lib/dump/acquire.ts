import { tryReadProcText } from "../proc/read.ts";
import { differences } from "../scan/diff.ts";
import type { Segment } from "../segment/survey.ts";
import { overriding } from "../source/byte_source.ts";
import { imageSource } from "../source/image.ts";
import { userName } from "../sys/accounts.ts";
import { effectiveUid } from "../sys/credentials.ts";
import type { File } from "../sys/file.ts";
import { sha256Of } from "../sys/sha256.ts";
import type { LiveSource } from "../sysv/routes.ts";
import { VERSION } from "../version.ts";
import { writeCompressedImage } from "./compressed_image.ts";
import type { DumpDirectory, StagedDump } from "./directory.ts";
import {
  addRange,
  FORMAT,
  FORMAT_VERSION,
  type Manifest,
  type RangeList,
  serializeManifest,
} from "./manifest.ts";
import { filesOf } from "./names.ts";
import { type OnProgress, writeRawImage } from "./raw_image.ts";

export interface Acquisition {
  /** Described before `source` was opened. */
  segment: Segment;
  source: LiveSource;
  directory: DumpDirectory;
  stem: string;
  hash: boolean;
  compress?: boolean;
  checkStable?: boolean;
  case?: string;
  note?: string;
  onProgress: OnProgress;
}

/** With the limits on ranges and notes, this keeps a manifest under the size that we read. */
const MAX_RECORDED_HOLDERS = 8192;
export const MAX_NOTE_LENGTH = 16384;

function circumstances(): Pick<Manifest, "host" | "user"> {
  const kernel = (name: string): string =>
    tryReadProcText(`/proc/sys/kernel/${name}`)?.trim() ?? "";
  const uid = effectiveUid();
  // Who logged in, which sudo does not change. It is 2^32 - 1 if nobody did.
  const loginUid = Number(tryReadProcText("/proc/self/loginuid"));
  return {
    host: {
      name: kernel("hostname"),
      bootId: kernel("random/boot_id"),
      kernel: kernel("osrelease"),
      architecture: Deno.build.arch,
    },
    user: { uid, name: userName(uid), loginUid: loginUid < 2 ** 32 - 1 ? loginUid : null },
  };
}

/** Reads the segment again, and compares it with the image just written. */
function checkStability({ source, onProgress }: Acquisition, file: File): Manifest["stability"] {
  const watched = overriding(source, {
    read(buffer, offset): void {
      source.read(buffer, offset);
      onProgress(offset + buffer.length, source.size);
    },
  });
  const changed: RangeList = { ranges: [], exact: true };
  // The image source is not disposed: the file is still to be published.
  for (const { offset, length } of differences(imageSource(file), watched)) {
    addRange(changed, { start: offset, end: offset + length });
  }
  return { stable: changed.ranges.length === 0, changed };
}

/** Writes and syncs an image and its manifest, ready to publish. */
export async function acquire(job: Acquisition): Promise<StagedDump & { manifest: Manifest }> {
  const { segment, source, directory, stem, hash, compress, onProgress } = job;
  const startedAt = new Date().toISOString();
  const names = filesOf(stem);
  using held = new DisposableStack();
  const image = held.use(directory.stage(compress ? names.compressed : names.raw));
  const extents: RangeList = { ranges: [], exact: true };
  const sha256 = await (compress ? writeCompressedImage : writeRawImage)({
    source,
    file: image.file,
    hash,
    onProgress,
    onExtent: (range) => addRange(extents, range),
  });
  const stability = job.checkStable ? checkStability(job, image.file) : null;
  const holders = segment.holders.slice(0, MAX_RECORDED_HOLDERS);
  const holdersComplete = segment.holdersComplete && holders.length === segment.holders.length;
  const manifest: Manifest = {
    format: FORMAT,
    version: FORMAT_VERSION,
    tool: { name: "shmscope", version: VERSION },
    case: job.case ?? null,
    note: job.note ?? null,
    startedAt,
    finishedAt: new Date().toISOString(),
    ...circumstances(),
    segment: { ...segment, ...segment.beforeLook, holders, holdersComplete },
    image: {
      file: image.name,
      compression: compress ? "zstd" : null,
      storedSize: image.file.stat().size,
      sha256,
      extents,
    },
    route: source.route,
    trace: {
      changed: source.route === "borrow" ? [] : ["atime", "dtime", "lpid"],
      pid: Deno.pid,
      mayHaveAllocated: source.mayHaveAllocated(),
    },
    stability,
  };
  const text = serializeManifest(manifest);
  const described = held.use(directory.stage(names.manifest));
  described.file.write(text);
  const files = [{ staged: image, sha256 }, { staged: described, sha256: await sha256Of(text) }];
  for (const { staged } of files) staged.file.sync();
  const kept = held.move();
  return { stem, files, manifest, [Symbol.dispose]: () => kept.dispose() };
}
