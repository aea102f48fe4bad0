// From the evidence on a file, and the user's patterns and filters, to a verdict.

import { declared, type Evidence, guessOfLeak, type Override } from "../evidence.ts";
import type { MemFile } from "../memfile/memfile.ts";
import { LeaseRights } from "../memfile/lease_rights.ts";
import { refOfName } from "../memfile/refs.ts";
import type { ShmRoot } from "../memfile/shm_root.ts";
import type { TreeEntry } from "../memfile/walk.ts";
import type { FileSurvey } from "../segment/file_survey.ts";
import { judge, type Judgement } from "../segment/judgement.ts";
import { matchesGlob } from "../sys/glob.ts";
import type { FileStatus } from "../sys/status.ts";
import { deny, keep, type Verdict } from "./entry.ts";
import { bindMountFinder } from "./file_removal.ts";
import type { Identity } from "./keep_list.ts";
import { demandProof, keepFor, objectionTo, type Policy } from "./policy.ts";

const NAMED = guessOfLeak("no process has it open, and you have named it");
const DECLARED = declared("no process has it open, and --scratch declares it disposable");

/** What `--name` and `--scratch` add for one file. */
interface Patterns {
  evidence: Evidence[];
  flags: Override[];
}

export function identityOf(ref: string, { uid, size }: FileStatus): Identity & { size: number } {
  return { id: null, key: null, ref, uid, size };
}

export class FileVerdicts {
  readonly #policy: Policy;
  readonly #survey: FileSurvey;
  /** Date is cut to milliseconds, and a file made in this one must not seem to be from the future. */
  readonly #now = (Date.now() + 1) / 1000;
  readonly #bindMountOf = bindMountFinder();
  readonly #rights = new LeaseRights();

  constructor(policy: Policy, survey: FileSurvey) {
    this.#policy = policy;
    this.#survey = survey;
  }

  /** For a file that has a name and no holder in sight. `evidence` is what `list` goes by. */
  on(file: MemFile, evidence: Evidence[]): { verdict: Verdict; judgement: Judgement } {
    const matched = this.#matchPatterns(file.root!, file.name!, file.status!);
    const flags = [...this.#policy.overrides, ...matched.flags];
    const judgement = judge([...evidence, ...matched.evidence], flags);
    const verdict = this.#verdictFor(file, judgement, matched.flags.length > 0);
    return { verdict: demandProof(verdict, this.#policy), judgement };
  }

  /** Nothing proves that a directory is unused, so one goes only with the dead pid in its name. */
  mayRemoveDirectory(root: ShmRoot, { name, status }: TreeEntry): boolean {
    const evidence = this.#survey.evidenceIn(root).evidenceOn(`${name}/`, status);
    for (const pattern of this.#policy.scratch) {
      const pids = pattern.match(name) ?? pattern.match(`${name}/`) ?? [];
      if (pids.length > 0) evidence.push(DECLARED, ...this.#evidenceOnPids(root, pids, status));
    }
    const { basis } = judge(evidence, evidence.includes(DECLARED) ? ["--scratch"] : []);
    if (basis !== "known-leak" && basis !== "declared") return false;
    // Listing a directory sets its atime, which shows no use.
    const age = this.#now - Math.max(status.modified, status.changed);
    return objectionTo(identityOf(refOfName(name), status), age, this.#policy) === undefined;
  }

  #matchPatterns(root: ShmRoot, name: string, status: FileStatus): Patterns {
    const matched: Patterns = { evidence: [], flags: [] };
    if (this.#policy.names.some((glob) => matchesGlob(glob, name))) {
      matched.evidence.push(NAMED);
      matched.flags.push("--name");
    }
    for (const pattern of this.#policy.scratch) {
      const pids = pattern.match(name);
      if (!pids) continue;
      matched.evidence.push(DECLARED, ...this.#evidenceOnPids(root, pids, status));
      matched.flags.push("--scratch");
    }
    return matched;
  }

  #evidenceOnPids(root: ShmRoot, pids: number[], status: FileStatus): Evidence[] {
    return pids.length === 0 ? [] : this.#survey.evidenceIn(root).evidenceOnPids(pids, status);
  }

  #verdictFor(file: MemFile, { state, cause, basis }: Judgement, named: boolean): Verdict {
    // Someone who asks for a file, and could never remove it, should hear that before any doubt.
    if (state === "unknown" && named) return this.#obstacleTo(file) ?? keepFor(cause);
    if (state !== "orphan") return keepFor(cause);
    const isEmpty = cause === NAMED && file.status!.allocated === 0;
    return this.#obstacleTo(file) ??
      { verdict: "remove", basis: isEmpty ? "empty" : basis, detail: cause.text };
  }

  /** What stands in the way of removing a file, whatever its state. */
  #obstacleTo(file: MemFile): Verdict | undefined {
    const status = file.status!;
    const age = this.#now - Math.max(status.accessed, status.modified, status.changed);
    const objection = objectionTo(identityOf(file.ref, status), age, this.#policy);
    if (objection) return keep(objection);
    if (status.links > 1) {
      return keep("it has other names, so removing this one would free nothing");
    }
    const mount = this.#bindMountOf(file);
    if (mount) return keep(`it is mounted at ${mount}`);
    const refusal = this.#rights.whyNotPermitted(status);
    if (refusal) return deny(refusal);
    const unprovable = this.#rights.whyNoLease(status);
    return unprovable ? keep(unprovable) : undefined;
  }
}
