// The checklist of `inspect`: why an object stays, and what would remove it.

import type { Evidence, EvidenceKind } from "../../evidence.ts";
import { currentTarget } from "../../memfile/shm_root.ts";
import { currentNamespace } from "../../process/mappings.ts";
import { judge, keeps } from "../../segment/judgement.ts";
import type { AnySegment } from "../../segment/segment.ts";
import { shellWord } from "../terminal/escape.ts";

const LABELS: Record<EvidenceKind, string> = {
  "proof-of-use": "[keeps: proof]",
  "guess-of-use": "[keeps: guess]",
  "doubt": "[keeps: doubt]",
  "guess-of-leak": "[leak: guess] ",
  "proof-of-leak": "[leak: proof] ",
  "declared": "[declared]    ",
};

export function evidenceLines(evidence: Evidence[]): string[] {
  return evidence.map(({ kind, text }) => `${LABELS[kind]} ${text}`);
}

/** A pattern for this file alone, as one word of a shell. */
function patternFor({ ref, name }: AnySegment): string {
  return ref === `posix:${name}` ? name! : "GLOB";
}

/** The flags that `clean` would need. They apply to other objects too, so this gives no command. */
function flagsFor(segment: AnySegment, keeping: Evidence[]): string {
  const flags = segment.id === null ? ["--family posix"] : [];
  for (const flag of new Set(keeping.map(({ overrides }) => overrides.at(-1)!))) {
    flags.push(flag === "--scratch" ? `${flag} ${patternFor(segment)}` : flag);
  }
  return flags.map((flag) => ` ${flag}`).join("");
}

/** Without these, the same ref would name something else. */
function flagsToReach(segment: AnySegment): string {
  const target = segment.id === null ? segment.target : currentTarget();
  const dir = segment.id === null && segment.directory
    ? ` --dir ${shellWord(segment.directory)}`
    : "";
  return target === null ? dir : `${dir} --target ${target}`;
}

export function whatWouldRemove(segment: AnySegment, evidence: Evidence[]): string[] {
  if (segment.state === "pending" || segment.family === "memfd" || segment.family === "anon") {
    return ["it goes by itself when its last holder lets go"];
  }
  if (segment.state === "attached") return ["it stays while it is held: end its holders first"];
  if (segment.id !== null && segment.namespace !== currentNamespace()) {
    return ['it is in a container: give "clean" or "rm" the --target of a process there'];
  }
  const keeping = evidence.filter(keeps);
  const where = flagsToReach(segment);
  const byName = `"rm ${segment.ref}${where}" removes it now, if you know that it is unneeded`;
  if (keeping.some(({ overrides }) => overrides.length === 0)) return ['"clean" keeps it', byName];
  const planned = `"clean${
    flagsFor(segment, keeping)
  }${where}" plans to remove it once it is old enough`;
  const proven = judge(evidence).basis === "known-leak";
  return [proven ? `${planned}, even with --proven-only` : planned, byName];
}
