import { imageDescribedBy, manifestBeside } from "../../dump/read/location.ts";
import type { Manifest } from "../../dump/format/manifest.ts";
import { orNothing } from "../../error.ts";
import { parseShmPath } from "../../memfile/refs.ts";
import { isTargeting } from "../../memfile/shm_root.ts";
import { identify, identifyName } from "../../programs/mod.ts";
import { profile } from "../../scan/profile.ts";
import type { Live } from "../../segment/live.ts";
import { parseSelector } from "../../segment/selector.ts";
import { Survey } from "../../segment/survey.ts";
import { type InspectedSet, inspectSet } from "../../semaphore/inspect.ts";
import { isSetRef, parseSetRef } from "../../semaphore/selector.ts";
import { SetSurvey } from "../../semaphore/survey.ts";
import {
  type ByteSource,
  clip,
  contentsOf,
  type CopyableSource,
  overriding,
} from "../../source/byte_source.ts";
import { chargesOf } from "../../usage/charge.ts";
import { Tally } from "../exit.ts";
import { defineCommand, toggle } from "../flags/command.ts";
import { BYTES, JSON_FLAG, READING } from "../flags/common.ts";
import { IMAGE, type ImageOptions } from "../shared/image_subject.ts";
import { liveSubject, openForScan, type Subject, subjectOf } from "../shared/reading.ts";
import { stdout } from "../terminal/output.ts";
import { factsOfDump } from "../views/dump_facts.ts";
import { type ContentsReport, type Inspection, printInspection } from "../views/inspection.ts";
import { printSetInspection } from "../views/semaphores/inspection.ts";

interface Found {
  inspection: Inspection;
  subject: Subject;
  manifest?: Manifest;
}

function describeLive(live: Live): Found {
  const segment = live.describe();
  return { inspection: { ...segment, ...live.details(segment) }, subject: liveSubject(live) };
}

/** A file in /dev/shm that is no dump is read as an image, and has holders and a state too. */
function describeAsLive(path: string, survey: Survey): Partial<Inspection> | undefined {
  const selector = isTargeting() ? undefined : orNothing(() => parseShmPath(path));
  return selector && orNothing(() => describeLive(survey.find(selector)).inspection);
}

function findImage(path: string, options: ImageOptions, survey: Survey): Found {
  const image = imageDescribedBy(path);
  const subject = subjectOf({ type: "image", path: image }, options);
  const { size } = subject;
  const manifest = manifestBeside(image);
  if (!manifest) {
    const inspection = { ...describeAsLive(image, survey), image, size } as Inspection;
    return { inspection, subject };
  }
  const { segment } = manifest;
  const dump = factsOfDump(manifest);
  return { inspection: { ...segment, size, image, dump }, subject, manifest };
}

/** Copying and compressing blur an image's holes; its manifest remembers the segment's. */
function withRecordedHoles(source: ByteSource, manifest: Manifest | undefined): ByteSource {
  if (!manifest?.image.extents.exact || manifest.segment.size !== source.size) return source;
  const extents = manifest.image.extents.ranges
    .map(({ offset, length }) => ({ start: offset, end: offset + length }));
  return overriding(source, { extents: (range) => clip(extents, range) });
}

function examine(source: CopyableSource, { inspection, manifest }: Found): ContentsReport {
  const contents = contentsOf(source);
  const key = Number(inspection.key ?? 0);
  const kind = identify(contents, key) ??
    (inspection.family === "posix" ? identifyName(inspection.name!)?.program : undefined);
  return {
    kind: kind?.name ?? null,
    header: kind?.decode?.(contents, key) ?? null,
    contents: profile(withRecordedHoles(source, manifest)),
    chargedTo: inspection.image || inspection.hugePageSize ? null : chargesOf(source),
  };
}

function inspectSets(ids: number[], tally: Tally): InspectedSet[] {
  if (ids.length === 0) return [];
  const survey = new SetSurvey();
  return ids.flatMap((id) => tally.attempt(() => inspectSet(id, survey)) ?? []);
}

export default defineCommand({
  summary: "show all that is known about segments, images or semaphore sets",
  description:
    `Shows who holds it, why "clean" keeps it, and what would remove it. Only --contents \
reads the memory itself. For a semaphore set, write sem:ID.`,
  operands: { usage: "SEG...", min: 1, max: Infinity, complete: ["segment", "semaphore", "file"] },
  flags: {
    contents: toggle(
      "also read it, to name its program, show where its data is, and find the cgroup that is charged",
    ),
    ...JSON_FLAG,
    ...BYTES,
    ...IMAGE,
    ...READING,
  },
  examples: ["shmscope inspect 0", "shmscope inspect 0x0052e2c1 --contents --json"],
  run({ flags, operands }): number {
    const selectors = operands.filter((text) => !isSetRef(text)).map(parseSelector);
    const setIds = operands.filter(isSetRef).map(parseSetRef);
    const tally = new Tally();
    const sets = inspectSets(setIds, tally);
    const survey = new Survey();
    // All are described before any is read, since reading may change the times.
    const found = selectors.flatMap((selector) =>
      tally.attempt(() =>
        selector.type === "image"
          ? findImage(selector.path, flags, survey)
          : describeLive(survey.find(selector))
      ) ?? []
    );
    const inspections = found.map((one) => ({
      ...one.inspection,
      ...flags.contents && tally.attempt(() => {
        using source = openForScan(one.subject, flags);
        return examine(source, one);
      }),
    }));
    if (flags.json) {
      stdout.jsonList(setIds.length > 0 ? { semaphores: sets } : {}, "segments", inspections);
    } else {
      for (const [index, inspection] of inspections.entries()) {
        if (index > 0) stdout.line();
        printInspection(inspection);
      }
      for (const [index, set] of sets.entries()) {
        if (index + inspections.length > 0) stdout.line();
        printSetInspection(set);
      }
    }
    return tally.code;
  },
});
