import { usageError } from "../../error.ts";
import { nameHolders } from "../../process/holders.ts";
import { currentNamespace } from "../../process/mappings.ts";
import { differences } from "../../scan/diff.ts";
import { CHUNK_SIZE, split } from "../../scan/walk.ts";
import { takeCensus } from "../../segment/census.ts";
import { EventFinder } from "../../segment/events.ts";
import type { AnySegment } from "../../segment/segment.ts";
import { findLive, Survey } from "../../segment/survey.ts";
import { memorySource, type Range } from "../../source/byte_source.ts";
import type { Layout } from "../../struct/layout.ts";
import { defineCommand, option, toggle, type Values, withDefault } from "../flags/command.ts";
import { ALL_NAMESPACES, BYTES, ENDIAN, RANGE, READING } from "../flags/common.ts";
import { familiesOf, FAMILY } from "../flags/family.ts";
import { chosenLayout, STRUCT } from "../flags/struct.ts";
import { integerFrom, parseDelay, parseInterval } from "../flags/values.ts";
import { identityOf, liveSubject, rangeIn, readOptions } from "../shared/reading.ts";
import { sleep } from "../signals.ts";
import { STATE_COLORS } from "../terminal/color.ts";
import { printable } from "../terminal/escape.ts";
import { humanSize } from "../terminal/humanize.ts";
import { note, stdout } from "../terminal/output.ts";
import { differenceJson, printDifference } from "../views/difference.ts";
import { hintElsewhere } from "../views/elsewhere.ts";

/** Two copies of the range are kept: the old bytes and the new. */
const MAX_WATCHED_BYTES = 16 * 2 ** 20;

const flags = {
  ...FAMILY,
  interval: withDefault(
    "1s",
    option("DURATION", parseInterval, "time between looks", { instead: ["-d", "--delay", "-i"] }),
  ),
  count: option("N", integerFrom(1), "stop after N events"),
  for: option("DURATION", parseDelay, "stop after this long"),
  json: toggle("print JSON Lines"),
  ...BYTES,
  ...ALL_NAMESPACES,
  ...RANGE,
  ...STRUCT,
  ...ENDIAN,
  ...READING,
};
type Options = Values<typeof flags>;

/** Yields the time of each look, until --for runs out. */
async function* looks(options: Options): AsyncGenerator<string> {
  const deadline = performance.now() + (options.for ?? Infinity) * 1000;
  while (performance.now() < deadline) {
    stdout.flush();
    stdout.file.assertHasReader();
    await sleep(Math.min(options.interval, (deadline - performance.now()) / 1000));
    yield new Date().toISOString();
  }
}

function factsOf(segment: AnySegment, formerKey: string | undefined): string {
  const { id, ref, owner, size, nattch, lpid, holders } = segment;
  const key = formerKey ? `${segment.key} (was ${formerKey})` : segment.key;
  return id === null
    ? `${ref}  ${owner}  ${humanSize(size)}  ${nameHolders(null, holders) || "unheld"}`
    : `${id}  ${key}  ${owner}  ${humanSize(size)}  nattch ${nattch}  lpid ${lpid}`;
}

async function watchSegments(options: Options): Promise<void> {
  const families = familiesOf(options);
  const everywhere = options["all-namespaces"];
  const look = (): AnySegment[] =>
    everywhere ? takeCensus(families).segments : [...new Survey({ families }).segments()];
  const first = look();
  const finder = new EventFinder(first);
  let left = options.count ?? Infinity;
  note(
    everywhere
      ? "Watching every IPC namespace that can be entered"
      : `Watching IPC namespace ${currentNamespace()}`,
  );
  hintElsewhere(options, { empty: first.length === 0 });
  for await (const time of looks(options)) {
    for (const { event, segment, formerKey } of finder.eventsUpTo(look())) {
      if (options.json) {
        stdout.json({ time, event, ...identityOf(segment), formerKey, segment });
      } else {
        stdout.line(
          `${time}  ${STATE_COLORS[segment.state](event.padEnd(8))}  ${
            printable((everywhere ? `${segment.namespace}  ` : "") + factsOf(segment, formerKey))
          }`,
        );
      }
      if (--left === 0) return;
    }
  }
}

interface Watched {
  range: Range;
  /** Prints each change as it is asked for. */
  printChanges(old: Uint8Array, now: Uint8Array, time: string): Iterable<void>;
}

function byRange(range: Range, identity: object, { json }: Options): Watched {
  const printChanges: Watched["printChanges"] = (old, now, time) =>
    differences(memorySource(old), memorySource(now)).map((found) => {
      const change = { ...found, offset: range.start + found.offset };
      if (json) {
        stdout.json({
          time,
          event: "changed",
          ...identity,
          ...differenceJson(change, "old", "new"),
        });
      } else {
        printDifference(change, `, ${time}`);
      }
    });
  return { range, printChanges };
}

async function byField(
  layout: Layout,
  within: Range,
  identity: object,
  { field, endian, json }: Options,
): Promise<Watched> {
  const struct = await import("../views/struct.ts");
  const { range, first } = struct.select(layout, within, { field });
  const printChanges: Watched["printChanges"] = (old, now, time) =>
    Iterator.from(struct.changedFields(first, endian === "little", old, now)).map((change) => {
      if (json) {
        stdout.json({ time, event: "changed", ...identity, ...struct.fieldChangeJson(change) });
      } else {
        struct.printFieldChange(change, time);
      }
    });
  return { range, printChanges };
}

async function watchBytes(name: string, options: Options): Promise<void> {
  const layout = await chosenLayout(options);
  const live = findLive(name);
  const subject = liveSubject(live);
  const { label, identity } = subject;
  const chosen = rangeIn(subject, options);
  const { range: { start, end }, printChanges } = layout
    ? await byField(layout, chosen, identity, options)
    : byRange(chosen, identity, options);
  if (end - start > MAX_WATCHED_BYTES) {
    const sizes = `${humanSize(end - start)} of ${label}`;
    throw usageError(
      `Cannot watch ${sizes}: choose ${humanSize(MAX_WATCHED_BYTES)} or less with -s and -n`,
    );
  }
  using source = live.open(readOptions(options));
  const snapshot = (copy: Uint8Array): Uint8Array => {
    for (const part of split({ start: 0, end: copy.length }, CHUNK_SIZE)) {
      source.read(copy.subarray(part.start, part.end), start + part.start);
    }
    return copy;
  };
  let old = snapshot(new Uint8Array(end - start));
  let spare: Uint8Array = new Uint8Array(end - start);
  let left = options.count ?? Infinity;

  note(`Watching ${humanSize(end - start)} of ${label}`);
  for await (const time of looks(options)) {
    for (const _printed of printChanges(old, snapshot(spare), time)) if (--left === 0) return;
    [old, spare] = [spare, old];
    if (!live.isAbandoned(source)) continue;
    return options.json
      ? stdout.json({ time, event: "removed", ...identity })
      : stdout.line(`${time}  removed   ${live.ref}`);
  }
}

export default defineCommand({
  summary: "print changes as they happen: to the list of segments, or in one",
  description: `It polls, so it misses what comes and goes between two looks. With SEG it watches \
at most ${humanSize(MAX_WATCHED_BYTES)}, and ends when the segment is removed.`,
  operands: { usage: "[SEG]", min: 0, max: 1, complete: ["segment"] },
  flags,
  exclusive: [["target", "all-namespaces"]],
  examples: ["shmscope watch --json --for 1s", "shmscope watch 0 -n 4K --interval 100ms --for 1s"],
  run({ flags, operands: [name] }): Promise<void> {
    if (name !== undefined && flags["all-namespaces"]) {
      throw usageError("--all-namespaces is for events: for one segment, use --target");
    }
    if (name !== undefined) return watchBytes(name, flags);
    if (flags.offset !== 0 || flags.length !== undefined || flags.struct !== undefined) {
      throw usageError("-s, -n and --struct need a segment: name one");
    }
    return watchSegments(flags);
  },
});
