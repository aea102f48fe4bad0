import { usageError } from "../../error.ts";
import { currentNamespace } from "../../process/mappings.ts";
import { differences } from "../../scan/diff.ts";
import { CHUNK_SIZE, split } from "../../scan/walk.ts";
import { eventsBetween } from "../../segment/events.ts";
import { findSegment } from "../../segment/selector.ts";
import { listSegments } from "../../segment/survey.ts";
import { memorySource } from "../../source/byte_source.ts";
import { isAbandoned } from "../../sysv/abandoned.ts";
import { defineCommand, option, toggle, type Values, withDefault } from "../flags/command.ts";
import { RANGE, READING } from "../flags/common.ts";
import { integerFrom, parseDelay, parseInterval } from "../flags/values.ts";
import { liveSubject, openTelling, rangeIn } from "../reading.ts";
import { sleep } from "../signals.ts";
import { STATE_COLORS } from "../terminal/color.ts";
import { printable } from "../terminal/escape.ts";
import { humanSize } from "../terminal/humanize.ts";
import { note, stdout } from "../terminal/output.ts";
import { differenceJson, printDifference } from "../views/difference.ts";

/** Two copies of the range are kept: the old bytes and the new. */
const MAX_WATCHED_BYTES = 16 * 2 ** 20;

const flags = {
  interval: withDefault("1s", option("DURATION", parseInterval, "time between looks")),
  count: option("N", integerFrom(1), "stop after N events"),
  for: option("DURATION", parseDelay, "stop after this long"),
  json: toggle("print JSON Lines"),
  ...RANGE,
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

async function watchSegments(options: Options): Promise<void> {
  let [before, left] = [listSegments(), options.count ?? Infinity];
  note(`Watching IPC namespace ${currentNamespace()}`);
  for await (const time of looks(options)) {
    const after = listSegments();
    for (const { event, segment } of eventsBetween(before, after)) {
      const { id, key, owner, size, nattch, lpid, state } = segment;
      if (options.json) stdout.json({ time, event, id, segment });
      else {
        const facts = `${id}  ${key}  ${owner}  ${humanSize(size)}  nattch ${nattch}  lpid ${lpid}`;
        stdout.line(`${time}  ${STATE_COLORS[state](event.padEnd(8))}  ${printable(facts)}`);
      }
      if (--left === 0) return;
    }
    before = after;
  }
}

async function watchBytes(name: string, options: Options): Promise<void> {
  const status = findSegment(name);
  const { id } = status;
  const { start, end } = rangeIn(liveSubject(status), options);
  if (end - start > MAX_WATCHED_BYTES) {
    const sizes = `${humanSize(end - start)} of segment ${id}`;
    throw usageError(
      `Cannot watch ${sizes}: choose ${humanSize(MAX_WATCHED_BYTES)} or less with -s and -n`,
    );
  }
  using source = openTelling(id, options);
  const snapshot = (copy: Uint8Array): Uint8Array => {
    for (const part of split({ start: 0, end: copy.length }, CHUNK_SIZE)) {
      source.read(copy.subarray(part.start, part.end), start + part.start);
    }
    return copy;
  };
  let [old, spare]: [Uint8Array, Uint8Array] = [
    snapshot(new Uint8Array(end - start)),
    new Uint8Array(end - start),
  ];
  let left = options.count ?? Infinity;

  note(`Watching ${humanSize(end - start)} of segment ${id}`);
  for await (const time of looks(options)) {
    for (const found of differences(memorySource(old), memorySource(snapshot(spare)))) {
      const change = { ...found, offset: start + found.offset };
      if (options.json) {
        stdout.json({ time, event: "changed", id, ...differenceJson(change, "old", "new") });
      } else printDifference(change, `, ${time}`);
      if (--left === 0) return;
    }
    [old, spare] = [spare, old];
    if (!isAbandoned(id, source)) continue;
    return options.json
      ? stdout.json({ time, event: "removed", id })
      : stdout.line(`${time}  removed   ${id}`);
  }
}

export default defineCommand({
  summary: "stream segment events, or one segment's changed bytes",
  description: `It polls, so it misses what comes and goes between two looks. With SEG it watches \
at most ${humanSize(MAX_WATCHED_BYTES)}, and ends when the segment is removed.`,
  operands: { usage: "[SEG]", min: 0, max: 1, complete: ["segment"] },
  flags,
  examples: ["shmscope watch --json --for 1s", "shmscope watch 0 -n 4K --interval 100ms --for 1s"],
  run({ flags, operands: [name] }): Promise<void> {
    if (name !== undefined) return watchBytes(name, flags);
    if (flags.offset !== 0 || flags.length !== undefined) {
      throw usageError("-s and -n need a segment");
    }
    return watchSegments(flags);
  },
});
