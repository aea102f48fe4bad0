// The main screen: gauges and trends, above a table of processes or of objects. It opens no object.

import { plural } from "../../format.ts";
import { nameHolders } from "../../process/holders.ts";
import { isInUse, titleOf } from "../../segment/segment.ts";
import { STATES } from "../../segment/state.ts";
import { effectiveUid } from "../../sys/credentials.ts";
import { printable } from "../terminal/escape.ts";
import { truncate } from "../terminal/text_width.ts";
import { SEGMENT_FIELDS } from "../views/segment_columns.ts";
import {
  describeMembers,
  GROUP_FIELDS,
  GROUP_PLACE_FIELDS,
  OBJECT_FIELDS,
  PLACE_FIELDS,
} from "./columns.ts";
import { drawGauges } from "./gauges.ts";
import { byGrowth, groupByProcess, type ProcessGroup } from "./process_groups.ts";
import type { Sample, Sampled, Surveyed } from "./sample.ts";
import { type Coverage, Sampler } from "./sampler.ts";
import { SortedTable } from "./sorted_table.ts";
import type { StatusLine } from "./status_line.ts";
import type { Size } from "./terminal.ts";
import { drawTrends } from "./trends.ts";

/** What the table lists: the groups, every object, or the objects of one group. */
type Listing = "groups" | "objects" | { key: string; label: string };

/** A short screen loses the lines above the table before it has fewer than these for the table. */
const MIN_TABLE_LINES = 5;
const FILTERED = [
  ...Object.values({ ...PLACE_FIELDS, ...OBJECT_FIELDS }).filter(({ amount }) => !amount),
  SEGMENT_FIELDS.key,
  SEGMENT_FIELDS.family,
];

function matching(segments: Sampled[], filter: string): Sampled[] {
  const wanted = filter.toLowerCase();
  if (!wanted) return segments;
  return segments.filter((segment) =>
    FILTERED.some(({ value }) => `${value(segment) ?? ""}`.toLowerCase().includes(wanted))
  );
}

function countStates(segments: Sampled[]): string {
  const byState = Object.groupBy(segments, ({ state }) => state);
  return STATES.flatMap((state) => byState[state] ? `${byState[state].length} ${state}` : [])
    .join(", ");
}

/** What is missing from a sample, if anything is. */
function describeGap({ skipped, hiddenProcesses, surveyed }: Sample): string | undefined {
  if (surveyed && !surveyed.limits) return "this system does not list System V";
  if (skipped.length === 0 && hiddenProcesses === 0) return undefined;
  return effectiveUid() === 0 ? "some containers cannot be read" : "only root sees all containers";
}

function describeObject(segment: Sampled): string {
  const { nattch, holders, reason } = segment;
  const detail = isInUse(segment) ? `held by ${nameHolders(nattch, holders)}` : reason;
  return `${titleOf(segment)}: ${detail}`;
}

function describeGroup(group: ProcessGroup): string {
  const { label, members } = group;
  if (members.length === 1) return describeObject(members[0]!);
  return `${label} has ${plural(members.length, "object")}: ${describeMembers(group)}`;
}

export class Overview {
  readonly #status: StatusLine;
  readonly #sampler: Sampler;
  readonly #groupTable: SortedTable<ProcessGroup>;
  readonly #objectTable: SortedTable<Sampled>;
  #sample!: Sample;
  /** Whatever the filter. */
  #groups: ProcessGroup[] = [];
  #listing: Listing = "groups";
  #filter = "";
  /** The objects that the table covers. */
  #shown: Sampled[] = [];

  constructor(status: StatusLine, coverage: Coverage) {
    const { everywhere } = coverage;
    this.#status = status;
    this.#sampler = new Sampler(coverage);
    this.#groupTable = new SortedTable(
      everywhere ? { ...GROUP_PLACE_FIELDS, ...GROUP_FIELDS } : GROUP_FIELDS,
      "rss",
      ({ key }) => key,
    );
    this.#objectTable = new SortedTable(
      everywhere ? { ...PLACE_FIELDS, ...OBJECT_FIELDS } : OBJECT_FIELDS,
      "rss",
      ({ identity }) => identity,
    );
    this.refresh();
  }

  get keys(): string {
    const common = "/ filter  s/S sort  r reverse  ? help";
    if (this.#listing === "groups") return `Enter open  Tab all objects  ${common}  q quit`;
    return `Enter details  Tab processes  ${common}  q ${this.isInGroup ? "back" : "quit"}`;
  }

  get isInGroup(): boolean {
    return typeof this.#listing === "object";
  }

  refresh(): void {
    this.#sample = this.#sampler.take();
    this.#groups = groupByProcess(this.#sample.segments, this.#sample.removed);
    this.#fillTable();
  }

  /** The same object at the last refresh, unless it had gone. */
  find({ identity }: Sampled): Sampled | undefined {
    return this.#sample.segments.find((segment) => segment.identity === identity);
  }

  /** Gives the selected object. Where a group of several is selected, it lists them instead. */
  enter(): Sampled | undefined {
    if (this.#listing !== "groups") return this.#objectTable.pick();
    const group = this.#groupTable.pick();
    if (!group || group.members.length === 1) return group?.members[0];
    this.#list({ key: group.key, label: group.label });
    return undefined;
  }

  leaveGroup(): void {
    this.#list("groups");
  }

  /** False if the key does nothing here. */
  press(key: string): boolean {
    if (key === "/" || key === "\\") {
      this.#status.ask("Filter", (text) => this.#setFilter(text), this.#filter);
    } else if (key === "tab") this.#list(this.#listing === "groups" ? "objects" : "groups");
    else if (key === "escape" && this.#filter) this.#setFilter("");
    else if (key === "escape") this.leaveGroup();
    else return this.#table().press(key);
    return true;
  }

  /** Every line but the status line. */
  render({ columns: width, rows }: Size): string[] {
    const fit = (text: string): string => truncate(printable(text), width);
    const group = this.#listing === "groups" ? this.#groupTable.selected : undefined;
    const object = this.#listing === "groups" ? group?.members[0] : this.#objectTable.selected;
    const wanted = this.#summary(object?.surveyed, width);
    // The status line and the selection are below the table.
    const room = rows - 2;
    const above = wanted.slice(Math.max(0, wanted.length + MIN_TABLE_LINES - room));
    const lines = [...above, ...this.#table().render(width, room - above.length)];
    while (lines.length < room) lines.push("");
    if (group) lines.push(fit(describeGroup(group)));
    else if (object) lines.push(fit(describeObject(object)));
    return lines;
  }

  /** The lines above the table and all of its rows, with none selected. */
  renderWhole(width: number): string[] {
    return [...this.#summary(undefined, width), ...this.#table().renderWhole(width)];
  }

  #summary(surveyed: Surveyed | undefined, width: number): string[] {
    return [
      ...drawGauges(surveyed ?? this.#sample.surveyed, this.#sample.memory, width),
      ...drawTrends(this.#sample, this.#groups, width),
      truncate(printable(this.#title()), width),
    ];
  }

  #table(): SortedTable<ProcessGroup> | SortedTable<Sampled> {
    return this.#listing === "groups" ? this.#groupTable : this.#objectTable;
  }

  #title(): string {
    const listing = this.#listing;
    let title = plural(this.#shown.length, "object");
    if (typeof listing === "object") title += ` of ${listing.label}`;
    if (this.#filter) title += ` matching "${this.#filter}"`;
    if (listing === "groups") title += " by process";
    const gap = describeGap(this.#sample);
    if (gap) title += ` (${gap})`;
    return this.#shown.length > 0 ? `${title}: ${countStates(this.#shown)}` : title;
  }

  #list(listing: Listing): void {
    this.#listing = listing;
    this.#objectTable.goToTop();
    this.#fillTable();
  }

  #setFilter(text: string): void {
    this.#filter = text;
    this.#fillTable();
  }

  #fillTable(): void {
    const listing = this.#listing;
    let shown = matching(this.#sample.segments, this.#filter);
    if (typeof listing === "object") {
      shown = shown.filter(({ groupKey }) => groupKey === listing.key);
    }
    this.#shown = shown;
    const groups = this.#filter && listing === "groups" ? groupByProcess(shown) : this.#groups;
    this.#groupTable.setRows(groups.toSorted(byGrowth));
    const objects = listing === "groups" ? [] : shown;
    this.#objectTable.setRows(objects.toSorted((a, b) => b.growth - a.growth));
  }
}
