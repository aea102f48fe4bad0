// From the evidence on a file, and the user's patterns and filters, to a verdict.

import { declared, type Evidence, guessOfLeak, type Override } from "../evidence.ts";
import type { MemFile } from "../memfile/memfile.ts";
import { LeaseRights } from "../memfile/lease_rights.ts";
import type { ShmRoot } from "../memfile/shm_root.ts";
import type { FileSurvey } from "../segment/file_survey.ts";
import { judge, type Judgement } from "../segment/judgement.ts";
import { matchesGlob } from "../sys/glob.ts";
import type { FileStatus } from "../sys/status.ts";
import { findBusyPaths } from "./busy_paths.ts";
import { deny, keep, type Verdict } from "./entry.ts";
import { bindMountFinder } from "./file_removal.ts";
import type { Identity } from "./keep_list.ts";
import { demandProof, keepFor, objectionTo, type Policy } from "./policy.ts";

const NAMED = guessOfLeak("no process has it open, and you have named it");
const DECLARED = declared("no process has it open, and --scratch declares it disposable");

/** What `--name` and `--scratch` say of one file. */
export interface Claims {
  evidence: Evidence[];
  flags: Override[];
  /** A key for each declared job that it belongs to. */
  jobs: string[];
  hasPid: boolean;
  /** Whether a process uses its job's directory. */
  isBusy: boolean;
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
  readonly #busyPaths = new Map<ShmRoot, Map<string, Evidence>>();

  constructor(policy: Policy, survey: FileSurvey) {
    this.#policy = policy;
    this.#survey = survey;
  }

  claimsOn({ root, name, status, device }: MemFile): Claims {
    const claims: Claims = { evidence: [], flags: [], jobs: [], hasPid: false, isBusy: false };
    if (!root || name === null || !status) return claims;
    if (status.type === "file" && this.#policy.names.some((glob) => matchesGlob(glob, name))) {
      claims.evidence.push(NAMED);
      claims.flags.push("--name");
    }
    for (const pattern of this.#policy.scratch) {
      const match = pattern.match(name, status.type === "directory");
      if (!match) continue;
      const { pids, directory } = match;
      claims.flags.push("--scratch");
      claims.evidence.push(DECLARED);
      if (pids.length > 0) {
        claims.hasPid = true;
        claims.jobs.push(`${device} pid ${pids[0]}`);
        claims.evidence.push(...this.#survey.evidenceIn(root).evidenceOnPids(pids, status));
      }
      if (directory !== undefined) {
        claims.jobs.push(`${device} ${root.status.inode} directory ${directory}`);
        const use = this.#useOf(root, directory);
        claims.evidence.push(...use);
        claims.isBusy ||= use.length > 0;
      }
    }
    return claims;
  }

  /** For a file that has a name and no holder in sight. `evidence` is what `list` goes by. */
  on(
    file: MemFile,
    evidence: Evidence[],
    claims: Claims,
  ): { verdict: Verdict; judgement: Judgement } {
    const use = file.status!.type === "file" ? [] : this.#useOf(file.root!, file.name!);
    const flags = [...this.#policy.overrides, ...claims.flags];
    const judgement = judge([...use, ...evidence, ...claims.evidence], flags);
    return { verdict: this.#verdictFor(file, judgement, claims), judgement };
  }

  #useOf(root: ShmRoot, name: string): Evidence[] {
    if (!this.#busyPaths.has(root)) {
      this.#busyPaths.set(root, findBusyPaths(this.#survey, root, this.#bindMountOf));
    }
    const evidence = this.#busyPaths.get(root)!.get(name);
    return evidence ? [evidence] : [];
  }

  #verdictFor(file: MemFile, { state, cause, basis }: Judgement, claims: Claims): Verdict {
    // Someone who asks for a file, and could never remove it, should hear that before any doubt.
    const isAskedFor = state === "unknown" && claims.flags.length > 0 && !this.#policy.provenOnly;
    if (state !== "orphan" && !isAskedFor) return keepFor(cause);
    const objection = this.#objectionTo(file, claims);
    if (objection) return keep(objection);
    if (isAskedFor) return this.#lackOfRights(file.status!) ?? keepFor(cause);
    const verdict = demandProof({ verdict: "remove", basis, detail: cause.text }, this.#policy);
    return verdict.verdict === "keep" ? verdict : this.#lackOfRights(file.status!) ?? verdict;
  }

  /** Why a file stays, whatever its state. */
  #objectionTo(file: MemFile, { jobs }: Claims): string | undefined {
    const status = file.status!;
    // Listing a directory or reading a link sets its atime, which shows no use.
    const accessed = status.type === "file" ? status.accessed : 0;
    const age = this.#now - Math.max(accessed, status.modified, status.changed);
    const objection = objectionTo(identityOf(file.ref, status), age, this.#policy);
    if (objection) return objection;
    if (status.type === "other") return "it is a socket or a device, whose users cannot be seen";
    if (status.type === "file" && status.links > 1 && jobs.length === 0) {
      return "it has other names, so removing this one would free nothing";
    }
    const mount = this.#bindMountOf(file);
    return mount && `it is mounted at ${mount}`;
  }

  #lackOfRights(status: FileStatus): Verdict | undefined {
    const needsLease = status.type === "file";
    const rights = this.#rights;
    const refusal = needsLease ? rights.whyNotPermitted(status) : rights.whyNotOwner(status);
    if (refusal) return deny(refusal);
    const unprovable = needsLease && rights.whyNoLease(status);
    return unprovable ? keep(unprovable) : undefined;
  }
}
