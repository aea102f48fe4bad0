import { plural } from "../../format.ts";
import { nameHolders } from "../../process/holders.ts";
import { lastingIdentityOf } from "../../segment/events.ts";
import { isInUse, titleOf } from "../../segment/segment.ts";
import { STATES } from "../../segment/state.ts";
import { totalsOf } from "../../segment/totals.ts";
import { effectiveUid } from "../../sys/credentials.ts";
import { bold, green, stripAnsiCode } from "../terminal/color.ts";
import { printable } from "../terminal/escape.ts";
import { humanSize } from "../terminal/humanize.ts";
import { layOutTable } from "../terminal/table.ts";
import { textWidth, truncate } from "../terminal/text_width.ts";
import {
  amountField,
  type Field,
  type FieldName,
  fieldsNamed,
  SEGMENT_FIELDS,
  sortBy,
  toColumn,
} from "../views/segment_columns.ts";
import { drawGauges } from "./gauges.ts";
import { positionAfter } from "./keys.ts";
import { type Coverage, type Sample, type Sampled, Sampler } from "./sample.ts";
import type { StatusLine } from "./status_line.ts";
import { highlight, type Size } from "./terminal.ts";

const GROWTH: Field<Sampled> = {
  ...amountField(({ growth }) => growth),
  show: ({ growth }) => growth === 0 ? "-" : `${growth > 0 ? "+" : ""}${humanSize(growth)}`,
};
/** The columns in order. As the screen narrows, the lowest rank goes first. */
const RANKS: Partial<Record<FieldName | "growth", number | undefined>> = {
  ref: undefined,
  name: 9,
  owner: 10,
  mode: 1,
  size: undefined,
  rss: 11,
  growth: 8,
  swap: 3,
  state: undefined,
  age: 6,
  creator: 2,
  holders: 7,
  reason: 4,
};
/** Gauges, totals and the heading above the rows; the selection and the status line below. */
const FIXED_LINES = 7;

/** The table of segments. It reads no segment. */
export class Overview {
  readonly keys = "Enter view  / filter  s/S sort  r reverse  ? help  q quit";
  readonly #status: StatusLine;
  readonly #sampler: Sampler;
  readonly #fields: [string, Field<Sampled>][];
  #sample!: Sample;
  #rows: Sampled[] = [];
  #filter = "";
  #sort: number;
  #reverse = false;
  #cursor = 0;
  #scroll = 0;

  constructor(status: StatusLine, coverage: Coverage) {
    this.#status = status;
    this.#sampler = new Sampler(coverage);
    this.#fields = [
      ...fieldsNamed(coverage.everywhere ? ["namespace", "container"] : []),
      ...Object.entries(RANKS).map(([name, rank]): [string, Field<Sampled>] => [
        name,
        { ...name === "growth" ? GROWTH : SEGMENT_FIELDS[name as FieldName], rank },
      ]),
    ];
    this.#sort = this.#columnOf("rss");
    this.refresh();
  }

  get selected(): Sampled | undefined {
    return this.#rows[this.#cursor];
  }

  refresh(): void {
    this.#sample = this.#sampler.take();
    this.#arrange(this.selected);
  }

  press(key: string, { rows }: Size): void {
    const position = positionAfter(
      key,
      this.#cursor,
      Math.max(1, rows - FIXED_LINES),
      this.#rows.length,
    );
    if (position !== undefined) return this.#select(position);
    if (key === "/") {
      return this.#status.ask("Filter", (text) => this.#setFilter(text), this.#filter);
    }
    if (key === "escape") return this.#setFilter("");
    if (key === "r" || key === "I") this.#sortBy(this.#sort, !this.#reverse);
    else if (key === "M") this.#sortBy(this.#columnOf("rss"));
    else if (key === "T") this.#sortBy(this.#columnOf("age"));
    else if (key === "s" || key === ">") this.#sortBy(this.#sort + 1);
    else if (key === "S" || key === "<") this.#sortBy(this.#sort - 1);
  }

  render({ columns: width, rows: height }: Size): string[] {
    const room = Math.max(1, height - FIXED_LINES);
    this.#scroll = Math.max(0, Math.min(this.#scroll, this.#cursor, this.#rows.length - room));
    this.#scroll = Math.max(this.#scroll, this.#cursor - room + 1);
    const columns = this.#fields.map(([name, field], index) => {
      const column = toColumn(name, field);
      if (index !== this.#sort) return column;
      const arrow = Boolean(field.amount) === this.#reverse ? "^" : "v";
      return { ...column, title: column.title + arrow, rank: undefined };
    });
    const visible = this.#rows.slice(this.#scroll, this.#scroll + room);
    const table = layOutTable(columns, visible, width);
    const { heading } = table;
    const lines = [...table.lines];
    const padding = " ".repeat(Math.max(0, width - textWidth(heading)));
    return [
      ...drawGauges(
        this.selected?.namespaceLimits ?? this.#sample.namespaceLimits!,
        this.#sample.memory,
        width,
      ),
      truncate(printable(this.#totals()), width),
      bold(green(heading + padding)),
      ...Array.from({ length: room }, (_, row) => {
        const line = lines[row] ?? (row === 0 ? "No segments to show" : "");
        return this.selected && this.#scroll + row === this.#cursor
          ? highlight(line + " ".repeat(Math.max(0, width - textWidth(stripAnsiCode(line)))))
          : line;
      }),
      "",
      truncate(printable(this.#selection()), width),
    ];
  }

  #columnOf(wanted: FieldName): number {
    return this.#fields.findIndex(([name]) => name === wanted);
  }

  /** Wraps around at either end. */
  #sortBy(column: number, reverse = false): void {
    this.#sort = (column + this.#fields.length) % this.#fields.length;
    this.#reverse = reverse;
    this.#arrange(undefined);
  }

  #totals(): string {
    const { segments, skipped, hiddenProcesses } = this.#sample;
    const byState = Object.groupBy(segments, ({ state }) => state);
    return [
      this.#filter && `${this.#rows.length} shown by filter "${this.#filter}"`,
      (skipped.length > 0 || hiddenProcesses > 0) &&
      (effectiveUid() === 0 ? "some namespaces are barred" : "some namespaces need root"),
      `${humanSize(totalsOf(segments).memory)} in ${plural(segments.length, "segment")}`,
      ...STATES.map((state) => byState[state] && `${byState[state].length} ${state}`),
    ].filter(Boolean).join(", ");
  }

  #selection(): string {
    const segment = this.selected;
    if (!segment) return "";
    const { nattch, holders, reason } = segment;
    const detail = isInUse(segment) ? `held by ${nameHolders(nattch, holders)}` : reason;
    return `${titleOf(segment)}: ${detail}`;
  }

  #setFilter(text: string): void {
    this.#filter = text;
    this.#arrange(this.selected);
  }

  /** Filters and sorts, keeping the cursor on `kept` if that is still shown. */
  #arrange(kept: Sampled | undefined): void {
    const wanted = this.#filter.toLowerCase();
    const named = [...this.#fields, ...fieldsNamed(["key", "family"])].filter(([, field]) =>
      !field.amount
    );
    const shown = this.#sample.segments.filter((segment) =>
      !wanted ||
      named.some(([, { value }]) => `${value(segment) ?? ""}`.toLowerCase().includes(wanted))
    );
    this.#rows = sortBy(shown, this.#fields[this.#sort]![1], this.#reverse);
    const identity = kept && lastingIdentityOf(kept);
    const found = this.#rows.findIndex((segment) => lastingIdentityOf(segment) === identity);
    if (found >= 0) this.#select(found);
    else if (kept) this.#select(Math.min(this.#cursor, this.#rows.length - 1));
    else this.#select(0);
  }

  #select(position: number): void {
    this.#cursor = Math.max(0, position);
  }
}
