import { manifestBeside } from "../../dump/location.ts";
import type { Manifest } from "../../dump/manifest.ts";
import { identify } from "../../programs/mod.ts";
import { profile } from "../../scan/profile.ts";
import { parseSelector, resolveSelector, type Selector } from "../../segment/selector.ts";
import { Survey } from "../../segment/survey.ts";
import { type ByteSource, clip, contentsOf, overriding } from "../../source/byte_source.ts";
import { groupName } from "../../sys/accounts.ts";
import { accessTo } from "../../sysv/access.ts";
import { Tally } from "../exit.ts";
import { defineCommand, toggle } from "../flags/command.ts";
import { JSON_FLAG, READING } from "../flags/common.ts";
import { liveSubject, openForScan, type Subject, subjectOf } from "../reading.ts";
import { stdout } from "../terminal/output.ts";
import { type ContentsReport, type Inspection, printInspection } from "../views/inspection.ts";

interface Found {
  inspection: Inspection;
  subject: Subject;
  manifest?: Manifest;
}

function findLive(id: number, survey: Survey): Found {
  const row = survey.row(id);
  const inspection = {
    ...survey.describe(row),
    group: groupName(row.gid),
    access: accessTo(row),
    semaphoreSet: survey.evidence.semaphores.withKey(row.key),
  };
  return { inspection, subject: liveSubject(row, survey.mappings) };
}

function findImage(selector: Selector & { type: "image" }): Found {
  const subject = subjectOf(selector);
  const [image, size] = [selector.path, subject.size];
  const manifest = manifestBeside(image);
  if (!manifest) return { inspection: { image, size }, subject };
  const { segment, startedAt, host, user, route, trace, stability, note } = manifest;
  const stable = stability?.stable ?? null;
  const dump = { startedAt, host, user, case: manifest.case, note, route, trace, stable };
  return { inspection: { ...segment, size, image, dump }, subject, manifest };
}

/** Copying and compressing blur an image's holes; its manifest remembers the segment's. */
function withRecordedHoles(source: ByteSource, manifest: Manifest | undefined): ByteSource {
  if (!manifest?.image.extents.exact || manifest.segment.size !== source.size) return source;
  const extents = manifest.image.extents.ranges
    .map(({ offset, length }) => ({ start: offset, end: offset + length }));
  return overriding(source, { extents: (range) => clip(extents, range) });
}

function examine(source: ByteSource, { inspection, manifest }: Found): ContentsReport {
  const [contents, key] = [contentsOf(source), Number(inspection.key ?? 0)];
  const kind = identify(contents, key);
  return {
    kind: kind?.name ?? null,
    header: kind?.decode?.(contents, key) ?? null,
    contents: profile(withRecordedHoles(source, manifest)),
  };
}

export default defineCommand({
  summary: "show all that is known about segments or images",
  description: "Attaches only for --contents, and then only if no holder can be read through.",
  operands: { usage: "SEG...", min: 1, max: Infinity, complete: ["segment", "file"] },
  flags: {
    contents: toggle("read it: name the program, decode its header, and map its data"),
    ...JSON_FLAG,
    ...READING,
  },
  examples: ["shmscope inspect 0", "shmscope inspect 0x0052e2c1 --contents --json"],
  run({ flags, operands }): number {
    const selectors = operands.map(parseSelector);
    const tally = new Tally();
    let survey: Survey | undefined;
    // All are described before any is read, since reading may change the times.
    const found = selectors.flatMap((selector) =>
      tally.attempt(() =>
        selector.type === "image"
          ? findImage(selector)
          : findLive(resolveSelector(selector).id, survey ??= new Survey())
      ) ?? []
    );
    const inspections = found.map((one) => ({
      ...one.inspection,
      ...flags.contents && tally.attempt(() => {
        using source = openForScan(one.subject, flags);
        return examine(source, one);
      }),
    }));
    if (flags.json) stdout.jsonList({}, "segments", inspections);
    else {
      for (const [index, inspection] of inspections.entries()) {
        if (index > 0) stdout.line();
        printInspection(inspection);
      }
    }
    return tally.code;
  },
});
