import { ShmError } from "../../error.ts";
import { shmPath } from "../../memfile/refs.ts";
import { noGaps } from "../../process/gaps.ts";
import { currentNamespace } from "../../process/mappings.ts";
import { eachPlace } from "../../segment/census.ts";
import type { AnySegment, Family } from "../../segment/segment.ts";
import { type Place, Survey } from "../../segment/survey.ts";
import { StateSums } from "../../segment/totals.ts";
import { userName } from "../../sys/accounts.ts";
import { lookUp, splitPath } from "../../sys/directory.ts";
import { File, OPEN } from "../../sys/file.ts";
import { StagedFile } from "../../sys/staged_file.ts";
import { readLimits } from "../../sysv/limits.ts";
import { readSetTable } from "../../sysv/semaphores.ts";
import { hasSegmentTable } from "../../sysv/table.ts";
import { totalShmem } from "../../usage/totals.ts";
import { Tally } from "../exit.ts";
import { defineCommand, option, toggle } from "../flags/command.ts";
import { ALL_NAMESPACES, LOOKING } from "../flags/common.ts";
import { familiesOf, FAMILY, namesFamilies } from "../flags/family.ts";
import { parsePath } from "../flags/values.ts";
import { stdout } from "../terminal/output.ts";
import { type NamespaceReading, prometheusText } from "../views/prometheus.ts";

/** From the table alone: judging the sets would cost calls for every semaphore, every minute. */
function countSets(): Map<string, number> {
  const byOwner = Map.groupBy(readSetTable(), ({ uid }) => userName(uid));
  return new Map(byOwner.entries().map(([owner, sets]) => [owner, sets.length]));
}

function readNamespace(
  families: readonly Family[],
  place: Place | undefined,
  perSegment: boolean,
): NamespaceReading {
  const listable = hasSegmentTable() ? families : families.filter((family) => family !== "sysv");
  const survey = new Survey({ families: listable, place, holders: false });
  const sums = new StateSums();
  const segments: AnySegment[] = [];
  for (const segment of survey.segments()) {
    if (sums.add(segment) && perSegment) segments.push(segment);
  }
  return {
    inode: currentNamespace(),
    container: place?.label.container ?? null,
    limits: readLimits(survey.sysv.table),
    devShm: survey.devShmFullness(),
    otherDevShms: survey.otherDevShms(),
    sums,
    setsByOwner: countSets(),
    segments,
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
  description: "It attaches and opens nothing. Use -o for node_exporter's textfile collector.",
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
      (place) => readNamespace(familiesOf(flags), place, flags["per-segment"]),
    );
    const unreached = everywhere ? gaps.skipped.length : undefined;
    // A collector refuses a series that two files have, and there may be a file for each target.
    const isPartial = flags.target !== undefined || flags.dir !== undefined;
    const text = prometheusText(readings, {
      machine: isPartial ? undefined : totalShmem(),
      directory: flags.dir === undefined ? undefined : shmPath(),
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
