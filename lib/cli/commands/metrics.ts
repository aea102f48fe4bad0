import { ShmError } from "../../error.ts";
import { noGaps } from "../../process/gaps.ts";
import { currentNamespace } from "../../process/mappings.ts";
import { eachPlace } from "../../segment/census.ts";
import { lastingIdentityOf } from "../../segment/events.ts";
import type { AnySegment, Family } from "../../segment/segment.ts";
import { type Place, Survey } from "../../segment/survey.ts";
import { lookUp, splitPath } from "../../sys/directory.ts";
import { File, OPEN } from "../../sys/file.ts";
import { StagedFile } from "../../sys/staged_file.ts";
import { readLimits } from "../../sysv/limits.ts";
import { Tally } from "../exit.ts";
import { defineCommand, option, toggle } from "../flags/command.ts";
import { ALL_NAMESPACES, LOOKING } from "../flags/common.ts";
import { familiesOf, FAMILY, namesFamilies } from "../flags/family.ts";
import { parsePath } from "../flags/values.ts";
import { stdout } from "../terminal/output.ts";
import { type NamespaceReading, prometheusText } from "../views/prometheus.ts";

/** A file with several names takes its memory once. */
function* distinct(segments: Iterable<AnySegment>): Generator<AnySegment> {
  const seen = new Set<string>();
  for (const one of segments) {
    const identity = lastingIdentityOf(one);
    if (!seen.has(identity)) yield one;
    seen.add(identity);
  }
}

function readNamespace(families: readonly Family[], place: Place | undefined): NamespaceReading {
  const survey = new Survey({ families, place, holders: false });
  return {
    inode: currentNamespace(),
    container: place?.label.container ?? null,
    limits: readLimits(survey.sysv.rows),
    devShm: survey.devShmFullness(),
    otherDevShms: survey.otherDevShms(),
    segments: [...distinct(survey.segments())],
  };
}

/** A collector that reads at any moment sees the old file or the new, whole. */
function replaceFile(path: string, text: string): void {
  const { directory, name } = splitPath(path);
  using parent = File.open(directory, OPEN.DIRECTORY);
  if (name === "" || (lookUp(parent, name)?.type ?? "file") !== "file") {
    throw new ShmError("refused", `Cannot replace ${path}: it is not a regular file; name one`);
  }
  using staged = new StagedFile(parent, name);
  staged.file.write(new TextEncoder().encode(text));
  // The collector runs as another user.
  staged.file.chmod(0o644);
  staged.file.sync();
  staged.replace();
}

export default defineCommand({
  summary: "print Prometheus metrics",
  description: "Never attaches. With -o it feeds node_exporter's textfile collector.",
  flags: {
    output: option("FILE", parsePath, "replace this file atomically", {
      short: "o",
      complete: "file",
    }),
    ...FAMILY,
    "per-segment": toggle("add series for each segment"),
    ...ALL_NAMESPACES,
    ...LOOKING,
  },
  exclusive: [["target", "all-namespaces"]],
  examples: ["shmscope metrics", "shmscope metrics -A -o shmscope.prom"],
  run({ flags }): number {
    const gaps = noGaps();
    const everywhere = flags["all-namespaces"];
    const readings = Array.from(
      eachPlace(everywhere, gaps),
      (place) => readNamespace(familiesOf(flags), place),
    );
    const unreached = everywhere ? gaps.skipped.length : undefined;
    const text = prometheusText(readings, {
      perSegment: flags["per-segment"],
      byFamily: namesFamilies(flags),
      unreached,
    });
    if (flags.output && flags.output !== "-") replaceFile(flags.output, text);
    else stdout.text(text);
    const tally = new Tally();
    tally.gaps(gaps);
    return tally.code;
  },
});
