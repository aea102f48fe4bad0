import type { Manifest } from "../../dump/manifest.ts";
import { plural } from "../../format.ts";
import { unseenAttachments } from "../../process/holders.ts";
import { MAP_LEGEND, type Profile } from "../../scan/profile.ts";
import type { Segment } from "../../segment/survey.ts";
import { userName } from "../../sys/accounts.ts";
import type { Access } from "../../sysv/access.ts";
import type { SemaphoreSet } from "../../sysv/semaphores.ts";
import { bold, type Paint, STATE_COLORS } from "../terminal/color.ts";
import { printable } from "../terminal/escape.ts";
import { exactSize, percent } from "../terminal/humanize.ts";
import { stdout } from "../terminal/output.ts";
import { showFate } from "./segment_columns.ts";

export interface ContentsReport {
  kind: string | null;
  header: Record<string, unknown> | null;
  contents: Profile;
}

type DumpFacts =
  & Pick<Manifest, "startedAt" | "host" | "user" | "case" | "note" | "route" | "trace">
  & { stable: boolean | null };

/** An image without a manifest has only a size. */
export type Inspection = Partial<Segment> & Partial<ContentsReport> & {
  size: number;
  group?: string;
  access?: Access;
  semaphoreSet?: SemaphoreSet | null;
  image?: string;
  dump?: DumpFacts;
};

function row(label: string, text: string, paint?: Paint): void {
  const safe = printable(text);
  stdout.line(`  ${label.padEnd(11)}${paint?.(safe) ?? safe}`);
}

function rows(label: string, texts: string[]): void {
  for (const [index, text] of texts.entries()) row(index === 0 ? label : "", text);
}

function holderLines({ holders, nattch }: Segment, live: boolean): string[] {
  const lines = holders.map(({ command, pid, uid, mappings, writable }) =>
    `${command}[${pid}] as ${live ? userName(uid) : `uid ${uid}`}, ` +
    `${plural(mappings, "mapping")}, ${writable ? "read-write" : "read-only"}`
  );
  const unseen = unseenAttachments(nattch, holders);
  if (unseen) lines.push(`${plural(unseen, "attachment")} by processes not visible from here`);
  return lines.length > 0 ? lines : ["none"];
}

function describeSet({ id, count, users, waiting }: SemaphoreSet): string {
  const used = users === null
    ? "which you may not read"
    : `last used by ${users.map(showFate).join(", ") || "nobody"}`;
  return `set ${id} of ${count}, ${used}${waiting > 0 ? `, with ${waiting} waiting` : ""}`;
}

function printSegment(segment: Segment, { group, access, semaphoreSet }: Inspection): void {
  const { state, reason, creator, lastUser } = segment;
  row("key", `${segment.key} (${Number(segment.key) | 0})`);
  row("state", `${state}: ${reason}`, STATE_COLORS[state]);
  row("size", exactSize(segment.size, segment.exactSize));
  row("rss", exactSize(segment.rss));
  row("swap", `${exactSize(segment.swap)}${segment.locked ? ", locked in memory" : ""}`);
  row("owner", `${segment.owner}${group ? `:${group}` : ""} (${segment.uid}:${segment.gid})`);
  row("mode", segment.mode);
  if (access) {
    const allowed = Object.entries(access).filter(([, yes]) => yes).map(([what]) => what);
    row("you may", allowed.join(", ").replace("control", "change, remove") || "only list it");
  }
  row("creator", `${showFate(creator)} as ${segment.cuid}:${segment.cgid}`);
  row("last user", lastUser ? showFate(lastUser) : "none");
  for (const time of ["atime", "dtime", "ctime"] as const) row(time, segment[time] ?? "never");
  if (segment.beforeLook) {
    const { lpid, atime, dtime } = segment.beforeLook;
    row("before us", `lpid ${lpid}, atime ${atime ?? "never"}, dtime ${dtime ?? "never"}`);
  }
  if (semaphoreSet) row("semaphores", describeSet(semaphoreSet));
  row("namespace", String(segment.namespace));
  row("nattch", String(segment.nattch));
  rows("holders", holderLines(segment, access !== undefined));
}

function printDump(dump: DumpFacts): void {
  row("dumped", `${dump.startedAt} on ${dump.host.name} by ${dump.user.name}`);
  row("route", `${dump.route}, which changed ${dump.trace.changed.join(", ") || "nothing"}`);
  if (dump.stable !== null) row("stable", dump.stable ? "yes" : "no: it changed during the dump");
  if (dump.case !== null) row("case", dump.case);
  if (dump.note !== null) row("note", dump.note);
}

function printContents({ kind, header, contents }: ContentsReport): void {
  const { holes, zeros, text, entropy, map } = contents;
  row("kind", kind ?? "not recognised");
  rows(
    "header",
    Object.entries(header ?? {}).filter(([, value]) => value !== null).flatMap(([name, value]) =>
      Array.isArray(value)
        ? value.map((item) =>
          `${name}: ${Object.entries(item).map((pair) => pair.join("=")).join(" ")}`
        )
        : [`${name}: ${value}`]
    ),
  );
  row("contents", `${percent(holes)} holes, ${percent(zeros)} zeros, ${percent(text)} text`);
  row("entropy", `${entropy.toFixed(2)} bits a byte, outside holes`);
  rows("map", [`[${map}]`, MAP_LEGEND]);
}

export function printInspection(inspection: Inspection): void {
  const { id, image, dump, contents } = inspection;
  const title = [
    image && `Image ${image}`,
    id !== undefined && `${image ? "of s" : "S"}egment ${id}`,
  ];
  stdout.line(bold(printable(title.filter(Boolean).join(" "))));
  if (id === undefined) row("size", `${exactSize(inspection.size)}, with no manifest`);
  else printSegment(inspection as Segment, inspection);
  if (dump) printDump(dump);
  if (contents) printContents(inspection as ContentsReport);
}
