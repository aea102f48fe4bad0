import { type Holder, unseenAttachments } from "../../process/holders.ts";
import type { ProcessFate } from "../../process/liveness.ts";
import type { Listed } from "../../segment/census.ts";
import { ageOf, type Segment } from "../../segment/segment.ts";
import { groupName } from "../../sys/accounts.ts";
import type { Exact } from "../../sys/status.ts";
import { STATE_COLORS } from "../terminal/color.ts";
import { humanDuration, humanSize } from "../terminal/humanize.ts";
import type { TableColumn } from "../terminal/table.ts";

type Value = string | Exact | boolean | null;

export interface Field<Row> extends Omit<TableColumn<Row>, "title" | "cell"> {
  /** For CSV and sorting. */
  value(row: Row): Value;
  /** For people, if that is not the value. */
  show?(row: Row): string;
  bytes?: boolean;
  /** An amount, which sorts with the largest first. */
  amount?: boolean;
}

export function showFate({ pid, status, command }: ProcessFate): string {
  if (status === "alive") return `${command}[${pid}]`;
  return pid ? `${status}[${pid}]` : "unknown";
}

export function showHolders(nattch: number | null, holders: Holder[], most = Infinity): string {
  const names = holders.slice(0, most).map(({ command, pid }) => `${command}[${pid}]`);
  if (holders.length > most) names.push(`+${holders.length - most} more`);
  const unseen = unseenAttachments(nattch, holders);
  return [...names, ...unseen ? [`+${unseen} unseen`] : []].join(" ");
}

function runsCode(holders: Holder[]): boolean {
  return holders.some(({ runs }) => runs);
}

export function shortContainerId(container: string | null | undefined): string {
  return container?.replace(/^([0-9a-f]{12})[0-9a-f]{52}$/, "$1") ?? "-";
}

export function amountField<Row>(value: (row: Row) => Exact | null, rank?: number): Field<Row> {
  return { value, right: true, amount: true, rank };
}

export function bytesField<Row>(value: (row: Row) => Exact | null, rank?: number): Field<Row> {
  return { ...amountField(value, rank), bytes: true };
}

const number = (name: keyof Segment): Field<Listed> => ({
  value: (segment) => segment[name] as number,
  right: true,
});

export const SEGMENT_FIELDS = {
  id: number("id"),
  family: { value: ({ family }) => family, rank: 2.5 },
  ref: { value: ({ id, ref }) => id ?? ref, flexible: true },
  name: {
    value: ({ name }) => name,
    // What the ref does not tell already.
    show: (segment) => {
      if (segment.family === "sysv") return segment.key;
      if (segment.family === "memfd" || segment.unlinked) return segment.name!;
      return "-";
    },
    flexible: true,
    rank: 5.5,
  },
  key: { value: ({ key }) => key, rank: 8 },
  owner: { value: ({ owner }) => owner },
  group: { value: ({ gid }) => gid === null ? null : groupName(gid) },
  mode: { value: ({ mode }) => mode, rank: 2 },
  size: bytesField(({ size, exactSize }) => exactSize ? BigInt(exactSize) : size),
  rss: bytesField(({ rss }) => rss, 6),
  swap: bytesField(({ swap }) => swap, 3),
  nattch: amountField(({ nattch }) => nattch, 1),
  state: { value: ({ state }) => state, paint: ({ state }) => STATE_COLORS[state] },
  creator: { value: ({ creator }) => creator && showFate(creator), rank: 5 },
  holders: {
    value: ({ nattch, holders }) => showHolders(nattch, holders),
    // The mark comes first, where no narrow terminal cuts it off.
    show: ({ nattch, holders }) =>
      (runsCode(holders) ? "RUNS CODE: " : "") + (showHolders(nattch, holders, 3) || "-"),
    flexible: true,
    rank: 7,
  },
  runs: { value: ({ holders }) => runsCode(holders) },
  reason: { value: ({ reason }) => reason, flexible: true, rank: 4 },
  age: {
    ...amountField((segment) => Math.trunc(ageOf(segment))),
    show: (segment) => humanDuration(ageOf(segment)),
  },
  uid: number("uid"),
  gid: number("gid"),
  cuid: number("cuid"),
  cgid: number("cgid"),
  cpid: number("cpid"),
  lpid: number("lpid"),
  atime: { value: ({ atime }) => atime },
  dtime: { value: ({ dtime }) => dtime },
  ctime: { value: ({ ctime }) => ctime },
  locked: { value: ({ locked }) => locked },
  namespace: number("namespace"),
  target: { value: (segment) => segment.family === "sysv" ? null : segment.target },
  container: {
    value: ({ container }) => container ?? null,
    show: ({ container }) => shortContainerId(container),
    rank: 6.5,
  },
} satisfies Record<string, Field<Listed>>;

export type FieldName = keyof typeof SEGMENT_FIELDS;

export function fieldsNamed(names: readonly FieldName[]): [string, Field<Listed>][] {
  return names.map((name) => [name, SEGMENT_FIELDS[name]]);
}

export function toColumn<Row>(name: string, field: Field<Row>, exact = false): TableColumn<Row> {
  const plain = (row: Row): string =>
    field.bytes && !exact
      ? humanSize(field.value(row) as Exact | null)
      : String(field.value(row) ?? "-");
  return { ...field, title: name.toUpperCase(), cell: field.show ?? plain };
}

/** Numbers come before text, as ids do before the refs of files. */
function compare(a: NonNullable<Value>, b: NonNullable<Value>): number {
  return Number(typeof a === "string") - Number(typeof b === "string") ||
    (a < b ? -1 : Number(a > b));
}

/** Amounts come largest first, and all else in rising order. Ties keep their order. */
export function sortBy<Row>(rows: Row[], field: Field<Row>, reverse: boolean): Row[] {
  const direction = Boolean(field.amount) === reverse ? 1 : -1;
  return rows.map((row) => ({ row, value: field.value(row) ?? (field.amount ? -1 : "") }))
    .sort((a, b) => direction * compare(a.value, b.value))
    .map(({ row }) => row);
}
