import { plural } from "../../format.ts";
import { type Holder, nameHolders } from "../../process/holders.ts";
import { STATES } from "../../segment/state.ts";
import { totalsOf } from "../../segment/totals.ts";
import type { Limit } from "../../sysv/limits.ts";
import { bold, green, red, yellow } from "../terminal/color.ts";
import { printable } from "../terminal/escape.ts";
import { humanSize } from "../terminal/humanize.ts";
import { layOutTable } from "../terminal/table.ts";
import { textWidth, truncate } from "../terminal/text_width.ts";
import {
  amountField,
  type Field,
  fieldsNamed,
  sortBy,
  toColumn,
} from "../views/segment_columns.ts";
import { moved } from "./keys.ts";
import { holdersOf, isSame, type Sample, type Sampled, Sampler } from "./sample.ts";
import type { StatusLine } from "./status_line.ts";
import { highlight, type Size } from "./terminal.ts";

const GROWTH: Field<Sampled> = {
  ...amountField(({ growth }) => growth, 5),
  show: ({ growth }) => growth === 0 ? "-" : `${growth > 0 ? "+" : ""}${humanSize(growth)}`,
};
/** Gauges, totals and the heading above the rows; the selection and the status line below. */
const FIXED_LINES = 7;

function gauge({ name, unit, used, limit, unlimited }: Limit, width: number): string {
  const amount = (value: bigint): string =>
    unit === "bytes" ? humanSize(Number(value)) : `${value}`;
  const figures = `${amount(used)} of ${unlimited ? "unlimited" : amount(limit)}`;
  const share = limit > used ? Number(used) / Number(limit) : 1;
  const cells = Math.max(0, Math.min(50, width - 33));
  const filled = unlimited ? 0 : Math.ceil(share * cells);
  const paint = share >= 0.9 ? red : share >= 0.7 ? yellow : green;
  return `${name} [${paint("|".repeat(filled))}${" ".repeat(cells - filled)}] ${figures}`;
}

/** The table of segments. It reads /proc and nothing else. */
export class Overview {
  readonly keys = "Enter view  / filter  s/S sort  r reverse  q quit";
  readonly #status: StatusLine;
  readonly #sampler: Sampler;
  readonly #fields: [string, Field<Sampled>][];
  #sample!: Sample;
  #rows: Sampled[] = [];
  #holders: Holder[] = [];
  #filter = "";
  #sort: number;
  #reverse = false;
  #cursor = 0;
  #scroll = 0;

  constructor(status: StatusLine, everywhere: boolean) {
    this.#status = status;
    this.#sampler = new Sampler(everywhere);
    this.#fields = [
      ...fieldsNamed(everywhere ? ["namespace", "container"] : []),
      ...fieldsNamed(["id", "key", "owner", "size", "rss"]),
      ["growth", GROWTH],
      ...fieldsNamed(["swap", "nattch", "state"]),
      ["creator", { ...fieldsNamed(["creator"])[0]![1], rank: 0 }],
    ];
    this.#sort = this.#fields.findIndex(([name]) => name === "rss");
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
    const position = moved(key, this.#cursor, Math.max(1, rows - FIXED_LINES), this.#rows.length);
    if (position !== undefined) return this.#select(position);
    if (key === "/") {
      return this.#status.ask("Filter", (text) => this.#setFilter(text), this.#filter);
    }
    if (key === "escape") return this.#setFilter("");
    if (key === "r") this.#reverse = !this.#reverse;
    else if (key === "s" || key === "S") {
      this.#sort = (this.#sort + (key === "s" ? 1 : this.#fields.length - 1)) % this.#fields.length;
      this.#reverse = false;
    } else return;
    this.#arrange(undefined);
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
    const { heading, lines } = layOutTable(columns, visible, width);
    const { shmmni, shmall } = this.selected?.limits ?? this.#sample.limits!;
    const padding = " ".repeat(Math.max(0, width - textWidth(heading)));
    return [
      gauge(shmmni, width),
      gauge(shmall, width),
      truncate(printable(this.#totals()), width),
      bold(heading + padding),
      ...Array.from({ length: room }, (_, row) => {
        const line = lines[row] ?? (row === 0 ? "No segments to show" : "");
        return this.selected && this.#scroll + row === this.#cursor ? highlight(line) : line;
      }),
      "",
      truncate(printable(this.#selection()), width),
    ];
  }

  #totals(): string {
    const { segments, skipped, hiddenProcesses } = this.#sample;
    const byState = Object.groupBy(segments, ({ state }) => state);
    return [
      this.#filter && `filter "${this.#filter}" shows ${this.#rows.length}`,
      (skipped.length > 0 || hiddenProcesses > 0) && "some namespaces need root",
      `${humanSize(totalsOf(segments).memory)} in ${plural(segments.length, "segment")}`,
      ...STATES.map((state) => byState[state] && `${byState[state].length} ${state}`),
    ].filter(Boolean).join(", ");
  }

  #selection(): string {
    const segment = this.selected;
    if (!segment) return "";
    const { id, nattch, reason } = segment;
    return `Segment ${id}: ${
      nattch > 0 ? `held by ${nameHolders(nattch, this.#holders)}` : reason
    }`;
  }

  #setFilter(text: string): void {
    this.#filter = text;
    this.#arrange(this.selected);
  }

  /** Filters and sorts, keeping the cursor on `kept` if that is still shown. */
  #arrange(kept: Sampled | undefined): void {
    const wanted = this.#filter.toLowerCase();
    const named = [...this.#fields, ...fieldsNamed(["reason"])].filter(([, field]) =>
      !field.amount
    );
    const shown = this.#sample.segments.filter((segment) =>
      !wanted ||
      named.some(([, { value }]) => `${value(segment) ?? ""}`.toLowerCase().includes(wanted))
    );
    this.#rows = sortBy(shown, this.#fields[this.#sort]![1], this.#reverse);
    const found = this.#rows.findIndex((segment) => isSame(kept, segment));
    this.#select(found >= 0 ? found : kept ? Math.min(this.#cursor, this.#rows.length - 1) : 0);
  }

  #select(position: number): void {
    this.#cursor = Math.max(0, position);
    this.#holders = this.selected ? holdersOf(this.selected) : [];
  }
}
