// The checklist of `inspect`: why an object stays, and what would remove it.

import type { Evidence, EvidenceKind } from "../../evidence.ts";
import { currentTarget } from "../../memfile/shm_root.ts";
import { currentNamespace } from "../../process/mappings.ts";
import { identifyName } from "../../programs/mod.ts";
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

/** The flags that `clean` would need. With the object as its operand, they remove nothing else. */
function flagsFor({ ref, name }: AnySegment, keeping: Evidence[]): string {
  const flags = new Set(keeping.map(({ overrides }) => overrides.at(-1)!));
  const pattern = ref === `posix:${name}` ? name : "'*'";
  return Array.from(flags, (flag) => flag === "--scratch" ? ` ${flag} ${pattern}` : ` ${flag}`)
    .join("");
}

/** Without these, the same ref would name something else. */
function flagsToReach(segment: AnySegment): string {
  const target = segment.id === null ? segment.target : currentTarget();
  const dir = segment.id === null && segment.directory
    ? ` --dir ${shellWord(segment.directory)}`
    : "";
  return target === null ? dir : `${dir} --target ${target}`;
}

/** It offers no command that the reader may not run, and none for what is known to be in use. */
export function whatWouldRemove(
  segment: AnySegment,
  evidence: Evidence[],
  mayRemove: boolean,
): string[] {
  const { ref, state, family, uid, owner } = segment;
  if (state === "pending" || family === "memfd" || family === "anon") {
    return ["it goes by itself when its last holder lets go"];
  }
  if (state === "attached") return ["it stays as long as a process holds it"];
  if (segment.id !== null && segment.namespace !== currentNamespace()) {
    return ['it is in a container: give "clean" the --target of a process there'];
  }
  const keeping = evidence.filter(keeps);
  if (keeping.some(({ overrides }) => overrides.length === 0)) {
    return ['"clean" keeps it, because it may still be in use'];
  }
  if (!mayRemove) {
    return [`you may not remove it: ask ${uid === 0 ? "root" : `user ${owner} or root`}`];
  }
  const where = flagsToReach(segment);
  const flags = flagsFor(segment, keeping);
  // The files that one lock speaks for go only together.
  const isOneOfSet = flags === "" && segment.name !== null &&
    identifyName(segment.name)?.rule.isLock;
  const command = `"shmscope clean ${isOneOfSet ? "--family posix" : ref}${flags}${where}"`;
  const proven = judge(evidence).basis === "known-leak" ? ", even with --proven-only" : "";
  return [
    `${command} plans to remove it once it is old enough${proven}`,
    `"shmscope rm ${ref}${where}" removes it now, if you know that it is unneeded`,
  ];
}
