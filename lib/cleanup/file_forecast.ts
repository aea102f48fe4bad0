// The total of a plan for one /dev/shm, with no pattern given. A FileSweep keeps an entry for every
// file; this adds the verdicts up as the files go by.

import type { HeldFiles } from "../memfile/held_files.ts";
import { namedFile } from "../memfile/memfile.ts";
import type { ShmRoot } from "../memfile/shm_root.ts";
import { type TreeEntry, walk } from "../memfile/walk.ts";
import { identifyName, type KnownName } from "../programs/mod.ts";
import { FileEvidence } from "../segment/file_evidence.ts";
import { goesWithItsSet, setKeyOf } from "../segment/file_sets.ts";
import { FileSurvey } from "../segment/file_survey.ts";
import { FileVerdicts } from "./file_verdicts.ts";
import type { Policy } from "./policy.ts";

export interface Total {
  objects: number;
  /** Bytes. */
  memory: number;
}

/** With more files in sets than this, walking the tree again is better than keeping them. */
const MOST_KEPT = 10_000;

export function addUp(total: Total, { objects, memory }: Total): void {
  total.objects += objects;
  total.memory += memory;
}

function setOf({ status }: TreeEntry, known: KnownName): string {
  return known.set === undefined ? "" : setKeyOf(known, status);
}

/** Without a pattern, only the files of known programs can go. */
function identify({ name, status }: TreeEntry): KnownName | undefined {
  return status.type === "file" ? identifyName(name) : undefined;
}

export class FileForecast {
  readonly root: ShmRoot;
  readonly #held: HeldFiles;
  /** For each policy, its verdicts and the total of each set. "" has the files of no set. */
  readonly #plans: { verdicts: FileVerdicts; totals: Map<string, Total | "spared"> }[];
  /** Evidence that knows of no other file, which is right for most. */
  #onItsOwn: FileEvidence | undefined;
  /** The held files and the locks. They are evidence on their sets, which are judged again. */
  readonly #telling: TreeEntry[] = [];
  readonly #toldSets = new Set<string>();
  /** Null once there are too many. */
  #inSets: TreeEntry[] | null = [];

  constructor(root: ShmRoot, held: HeldFiles, policies: Policy[]) {
    this.root = root;
    this.#held = held;
    const survey = new FileSurvey({ roots: [root], held });
    this.#plans = policies.map((policy) => ({
      verdicts: new FileVerdicts(policy, survey),
      totals: new Map(),
    }));
  }

  meet(entry: TreeEntry): void {
    const known = identify(entry);
    if (!known) return;
    this.#onItsOwn ??= new FileEvidence(this.root, this.#held, () => []);
    this.#judge(entry, known, this.#onItsOwn);
    if (known.set === undefined) return;
    if (this.#inSets && this.#inSets.push(entry) > MOST_KEPT) this.#inSets = null;
    if (!known.rule.isLock && !this.#onItsOwn.isHeld(entry.status)) return;
    this.#telling.push(entry);
    this.#toldSets.add(setOf(entry, known));
  }

  /** One total for each policy. */
  finish(): Total[] {
    if (this.#toldSets.size > 0) this.#judgeToldSets();
    return this.#plans.map(({ totals }) => {
      const total = { objects: 0, memory: 0 };
      for (const part of totals.values()) if (part !== "spared") addUp(total, part);
      return total;
    });
  }

  #judgeToldSets(): void {
    for (const { totals } of this.#plans) this.#toldSets.forEach((set) => totals.delete(set));
    const source = new FileEvidence(this.root, this.#held, () => this.#telling);
    for (const entry of this.#inSets ?? walk(this.root)) {
      const known = identify(entry);
      if (known && this.#toldSets.has(setOf(entry, known))) this.#judge(entry, known, source);
    }
  }

  #judge(entry: TreeEntry, known: KnownName, source: FileEvidence): void {
    const { name, status } = entry;
    if (source.isHeld(status)) return;
    const file = namedFile(this.root, name, status);
    const evidence = source.evidenceOn(name, status);
    const set = setOf(entry, known);
    for (const { verdicts, totals } of this.#plans) {
      const total = totals.get(set) ?? { objects: 0, memory: 0 };
      if (total === "spared") continue;
      const { verdict, judgement } = verdicts.on(file, evidence, verdicts.claimsOn(file));
      if (judgement.state !== "orphan") return;
      if (verdict.verdict === "remove") addUp(total, { objects: 1, memory: status.allocated });
      totals.set(set, verdict.verdict !== "remove" && goesWithItsSet(known) ? "spared" : total);
    }
  }
}
