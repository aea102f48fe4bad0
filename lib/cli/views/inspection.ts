import { plural } from "../../format.ts";
import type { DetailedHolder, MappedRange } from "../../process/holder_details.ts";
import { type Holder, unseenAttachments } from "../../process/holders.ts";
import { MAP_LEGEND, type Profile } from "../../scan/profile.ts";
import type { Details } from "../../segment/live.ts";
import {
  type AnySegment,
  type FileSegment,
  labelOf,
  type Segment,
  titleOf,
} from "../../segment/segment.ts";
import { userName } from "../../sys/accounts.ts";
import type { SemaphoreSet } from "../../sysv/semaphores.ts";
import type { Charge } from "../../usage/charge.ts";
import { bold, type Paint, STATE_COLORS } from "../terminal/color.ts";
import { printable } from "../terminal/escape.ts";
import { exactSize, humanDuration, humanSize, percent } from "../terminal/humanize.ts";
import { stdout } from "../terminal/output.ts";
import type { DumpFacts } from "./dump_facts.ts";
import { evidenceLines, whatWouldRemove } from "./evidence.ts";
import { showFate } from "./segment_columns.ts";

export interface ContentsReport {
  kind: string | null;
  header: Record<string, unknown> | null;
  contents: Profile;
  chargedTo: Charge[] | null;
}

/** An image without a manifest has only a size. */
export type Inspection =
  & Partial<AnySegment>
  & Partial<ContentsReport>
  & Partial<Omit<Details, "holders" | "rss" | "swap">>
  & {
    size: number;
    image?: string;
    dump?: DumpFacts;
  };

/** One line of a description. The text is not yet escaped. */
export interface LabelledText {
  label: string;
  text: string;
  paint?: Paint;
}

/** A description in three parts, which `inspect` and `top` put in different orders. */
export interface SegmentDescription {
  /** What it is, how large, and whose. */
  summary: LabelledText[];
  /** The rest of what the kernel records. */
  record: LabelledText[];
  /** Who uses it, and what would remove it. */
  use: LabelledText[];
}

export function row(label: string, text: string, paint?: Paint): LabelledText {
  return { label, text, paint };
}

export function rows(label: string, texts: string[]): LabelledText[] {
  return texts.map((text, index) => row(index === 0 ? label : "", text));
}

function describeRange({ address, offset, length }: MappedRange): string {
  const part = offset > 0 ? `, from offset 0x${offset.toString(16)}` : "";
  return `  mapped at ${address}: ${humanSize(length)}${part}`;
}

function linesOfHolder(holder: Holder & Partial<DetailedHolder>, live: boolean): string[] {
  const { command, pid, uid, mappings, descriptors, writable, runs } = holder;
  const { cgroup, commandLine, executable, addresses = [] } = holder;
  const facts = [
    `${command}[${pid}] as ${live ? userName(uid) : `uid ${uid}`}`,
    mappings > 0 && plural(mappings, "mapping"),
    descriptors && plural(descriptors, "descriptor"),
    writable ? "read-write" : "read-only",
    runs && "RUNS CODE FROM IT",
    cgroup && `cgroup ${cgroup}`,
  ];
  return [
    facts.filter(Boolean).join(", "),
    ...commandLine ? [`  $ ${commandLine}`] : [],
    ...executable ? [`  executable ${executable}`] : [],
    ...addresses.map(describeRange),
  ];
}

function holderLines({ holders, holdersComplete, nattch }: AnySegment, live: boolean): string[] {
  const lines = holders.flatMap((holder) => linesOfHolder(holder, live));
  const unseen = unseenAttachments(nattch, holders);
  if (unseen) lines.push(`${plural(unseen, "attachment")} by processes not visible from here`);
  if (lines.length > 0) return lines;
  return [holdersComplete ? "none" : "none visible from here"];
}

function describeSet({ id, count, users, waiting }: SemaphoreSet): string {
  const used = users === null
    ? "which you may not read"
    : `last used by ${users.map(showFate).join(", ") || "no process"}`;
  return `set ${id} of ${count}, ${used}${waiting > 0 ? `, with ${waiting} waiting` : ""}`;
}

function sysvRecord(segment: Segment, { semaphoreSet }: Inspection): LabelledText[] {
  const { creator, lastUser, beforeLook } = segment;
  const lines = [
    row("creator", `${showFate(creator)} as ${segment.cuid}:${segment.cgid}`),
    row("last user", lastUser ? showFate(lastUser) : "none"),
    ...(["atime", "dtime", "ctime"] as const).map((time) => row(time, segment[time] ?? "never")),
  ];
  if (beforeLook) {
    const { lpid, atime, dtime } = beforeLook;
    const text = `lpid ${lpid}, atime ${atime ?? "never"}, dtime ${dtime ?? "never"}`;
    lines.push(row("before us", text));
  }
  if (semaphoreSet) lines.push(row("semaphores", describeSet(semaphoreSet)));
  lines.push(row("namespace", String(segment.namespace)), row("nattch", String(segment.nattch)));
  return lines;
}

function fileRecord(segment: FileSegment, { seals }: Inspection): LabelledText[] {
  const lines: LabelledText[] = [];
  if (seals) lines.push(row("seals", seals.join(", ") || "none"));
  if (segment.program) lines.push(row("program", segment.program));
  for (const time of ["atime", "mtime", "ctime"] as const) {
    lines.push(row(time, segment[time] ?? "?"));
  }
  lines.push(row("inode", `${segment.inode} on device ${segment.device}`));
  return lines;
}

function summaryOf(segment: AnySegment, { group, access }: Inspection): LabelledText[] {
  const { state, reason, key, name, hugePageSize, owner, uid, gid } = segment;
  const lines: LabelledText[] = [];
  if (key !== null) lines.push(row("key", `${key} (${Number(key) | 0})`));
  if (name) lines.push(row("name", name));
  const pages = hugePageSize ? `, in huge pages of ${humanSize(hugePageSize)}` : "";
  lines.push(
    row("state", `${state}: ${reason}`, STATE_COLORS[state]),
    row("size", exactSize(segment.size, segment.exactSize)),
    row("rss", `${exactSize(segment.rss)}${pages}`),
    row("swap", `${exactSize(segment.swap)}${segment.locked ? ", locked in memory" : ""}`),
    row("owner", `${owner}${group ? `:${group}` : ""} (${uid}:${gid ?? "?"})`),
    row("mode", segment.mode ?? "?"),
  );
  if (access) {
    const allowed = Object.entries(access).filter(([, yes]) => yes).map(([what]) => what);
    const text = allowed.join(", ").replace("control", "change, remove");
    lines.push(row("you may", text || "only list it"));
  }
  return lines;
}

function useOf(segment: AnySegment, { image, evidence, access }: Inspection): LabelledText[] {
  const holders = rows("holders", holderLines(segment, image === undefined));
  if (!evidence) return holders;
  return [
    ...holders,
    ...rows("evidence", evidenceLines(evidence)),
    ...rows("cleanup", whatWouldRemove(segment, evidence, access!.control)),
  ];
}

export function describeSegment(inspection: Inspection): SegmentDescription {
  const segment = inspection as AnySegment;
  return {
    summary: summaryOf(segment, inspection),
    record: segment.id === null ? fileRecord(segment, inspection) : sysvRecord(segment, inspection),
    use: useOf(segment, inspection),
  };
}

function describeDump(dump: DumpFacts): LabelledText[] {
  const lines = [
    row("dumped", `${dump.startedAt} on ${dump.host.name} by ${dump.user.name}`),
    row("route", `${dump.route}, which changed ${dump.trace.changed.join(", ") || "nothing"}`),
  ];
  if (dump.stable !== null) {
    lines.push(row("stable", dump.stable ? "yes" : "no: it changed during the dump"));
  }
  if (dump.case !== null) lines.push(row("case", dump.case));
  if (dump.note !== null) lines.push(row("note", dump.note));
  return lines;
}

function headerLines(name: string, value: unknown): string[] {
  if (value === null) return [];
  if (Array.isArray(value)) {
    return value.map((item) =>
      `${name}: ${Object.entries(item).map((pair) => pair.join("=")).join(" ")}`
    );
  }
  return [name === "ageSeconds" ? `age: ${humanDuration(value as number)}` : `${name}: ${value}`];
}

function describeContents({ kind, header, contents, chargedTo }: ContentsReport): LabelledText[] {
  const { holes, zeros, text, entropy, map } = contents;
  const fields = Object.entries(header ?? {}).flatMap(([name, value]) => headerLines(name, value));
  const charges = (chargedTo ?? []).map(({ cgroup, share }) =>
    share < 1 ? `${cgroup} (${percent(share)})` : cgroup
  );
  return [
    row("kind", kind ?? "not recognised"),
    ...rows("header", fields),
    row("contents", `${percent(holes)} holes, ${percent(zeros)} zeros, ${percent(text)} text`),
    row("entropy", `${entropy.toFixed(2)} bits a byte, outside holes`),
    ...rows("map", [`[${map}]`, MAP_LEGEND]),
    ...rows("charged to", charges),
  ];
}

export function printRows(lines: LabelledText[]): void {
  for (const { label, text, paint } of lines) {
    const safe = printable(text);
    stdout.line(`  ${label.padEnd(11)}${paint?.(safe) ?? safe}`);
  }
}

export function printInspection(inspection: Inspection): void {
  const { id, ref, image, dump, contents } = inspection;
  const title = [
    image && `Image ${image}`,
    id !== undefined && (image ? `of ${labelOf({ id, ref: ref! })}` : titleOf({ id, ref: ref! })),
  ];
  stdout.line(bold(printable(title.filter(Boolean).join(" "))));
  if (id === undefined) {
    printRows([row("size", `${exactSize(inspection.size)}, with no manifest`)]);
  } else {
    const { summary, record, use } = describeSegment(inspection);
    printRows([...summary, ...record, ...use]);
  }
  if (dump) printRows(describeDump(dump));
  if (contents) printRows(describeContents(inspection as ContentsReport));
}
