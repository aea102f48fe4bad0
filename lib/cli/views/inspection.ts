import type { Manifest } from "../../dump/format/manifest.ts";
import { plural } from "../../format.ts";
import type { DetailedHolder } from "../../process/holder_details.ts";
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
import { evidenceLines, whatWouldRemove } from "./evidence.ts";
import { showFate } from "./segment_columns.ts";

export interface ContentsReport {
  kind: string | null;
  header: Record<string, unknown> | null;
  contents: Profile;
  chargedTo: Charge[] | null;
}

type DumpFacts =
  & Pick<Manifest, "startedAt" | "host" | "user" | "case" | "note" | "route" | "trace">
  & { stable: boolean | null };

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

function row(label: string, text: string, paint?: Paint): void {
  const safe = printable(text);
  stdout.line(`  ${label.padEnd(11)}${paint?.(safe) ?? safe}`);
}

function rows(label: string, texts: string[]): void {
  for (const [index, text] of texts.entries()) row(index === 0 ? label : "", text);
}

function holderLines({ holders, nattch }: AnySegment, live: boolean): string[] {
  const lines = holders.flatMap((holder: Holder & Partial<DetailedHolder>) => {
    const { command, pid, uid, mappings, descriptors, writable, runs, commandLine, cgroup } =
      holder;
    const facts = [
      `${command}[${pid}] as ${live ? userName(uid) : `uid ${uid}`}`,
      mappings > 0 && plural(mappings, "mapping"),
      descriptors && plural(descriptors, "descriptor"),
      writable ? "read-write" : "read-only",
      runs && "RUNS CODE FROM IT",
      cgroup && `cgroup ${cgroup}`,
    ];
    return [facts.filter(Boolean).join(", "), ...commandLine ? [`  $ ${commandLine}`] : []];
  });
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

function printSysvFacts(segment: Segment, { semaphoreSet }: Inspection): void {
  const { creator, lastUser, beforeLook } = segment;
  row("creator", `${showFate(creator)} as ${segment.cuid}:${segment.cgid}`);
  row("last user", lastUser ? showFate(lastUser) : "none");
  for (const time of ["atime", "dtime", "ctime"] as const) row(time, segment[time] ?? "never");
  if (beforeLook) {
    const { lpid, atime, dtime } = beforeLook;
    row("before us", `lpid ${lpid}, atime ${atime ?? "never"}, dtime ${dtime ?? "never"}`);
  }
  if (semaphoreSet) row("semaphores", describeSet(semaphoreSet));
  row("namespace", String(segment.namespace));
  row("nattch", String(segment.nattch));
}

function printFileFacts(segment: FileSegment, { seals }: Inspection): void {
  if (seals) row("seals", seals.join(", ") || "none");
  if (segment.program) row("program", segment.program);
  for (const time of ["atime", "mtime", "ctime"] as const) row(time, segment[time] ?? "?");
  row("inode", `${segment.inode} on device ${segment.device}`);
}

function printSegment(segment: AnySegment, inspection: Inspection): void {
  const { state, reason, key, name, hugePageSize } = segment;
  const { group, access } = inspection;
  if (key !== null) row("key", `${key} (${Number(key) | 0})`);
  if (name) row("name", name);
  row("state", `${state}: ${reason}`, STATE_COLORS[state]);
  row("size", exactSize(segment.size, segment.exactSize));
  row(
    "rss",
    `${exactSize(segment.rss)}${
      hugePageSize ? `, in huge pages of ${humanSize(hugePageSize)}` : ""
    }`,
  );
  row("swap", `${exactSize(segment.swap)}${segment.locked ? ", locked in memory" : ""}`);
  row(
    "owner",
    `${segment.owner}${group ? `:${group}` : ""} (${segment.uid}:${segment.gid ?? "?"})`,
  );
  row("mode", segment.mode ?? "?");
  if (access) {
    const allowed = Object.entries(access).filter(([, yes]) => yes).map(([what]) => what);
    row("you may", allowed.join(", ").replace("control", "change, remove") || "only list it");
  }
  if (segment.id === null) printFileFacts(segment, inspection);
  else printSysvFacts(segment, inspection);
  rows("holders", holderLines(segment, access !== undefined));
  if (!inspection.evidence) return;
  rows("evidence", evidenceLines(inspection.evidence));
  rows("cleanup", whatWouldRemove(segment, inspection.evidence));
}

function printDump(dump: DumpFacts): void {
  row("dumped", `${dump.startedAt} on ${dump.host.name} by ${dump.user.name}`);
  row("route", `${dump.route}, which changed ${dump.trace.changed.join(", ") || "nothing"}`);
  if (dump.stable !== null) row("stable", dump.stable ? "yes" : "no: it changed during the dump");
  if (dump.case !== null) row("case", dump.case);
  if (dump.note !== null) row("note", dump.note);
}

function printContents({ kind, header, contents, chargedTo }: ContentsReport): void {
  const { holes, zeros, text, entropy, map } = contents;
  row("kind", kind ?? "not recognised");
  rows(
    "header",
    Object.entries(header ?? {}).filter(([, value]) => value !== null).flatMap(([name, value]) =>
      Array.isArray(value)
        ? value.map((item) =>
          `${name}: ${Object.entries(item).map((pair) => pair.join("=")).join(" ")}`
        )
        : [name === "ageSeconds" ? `age: ${humanDuration(value as number)}` : `${name}: ${value}`]
    ),
  );
  row("contents", `${percent(holes)} holes, ${percent(zeros)} zeros, ${percent(text)} text`);
  row("entropy", `${entropy.toFixed(2)} bits a byte, outside holes`);
  rows("map", [`[${map}]`, MAP_LEGEND]);
  rows(
    "charged to",
    (chargedTo ?? []).map(({ cgroup, share }) =>
      share < 1 ? `${cgroup} (${percent(share)})` : cgroup
    ),
  );
}

export function printInspection(inspection: Inspection): void {
  const { id, ref, image, dump, contents } = inspection;
  const title = [
    image && `Image ${image}`,
    id !== undefined && (image ? `of ${labelOf({ id, ref: ref! })}` : titleOf({ id, ref: ref! })),
  ];
  stdout.line(bold(printable(title.filter(Boolean).join(" "))));
  if (id === undefined) row("size", `${exactSize(inspection.size)}, with no manifest`);
  else printSegment(inspection as AnySegment, inspection);
  if (dump) printDump(dump);
  if (contents) printContents(inspection as ContentsReport);
}
