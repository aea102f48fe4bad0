import { orNothing, ShmError } from "../error.ts";
import { nameBeforeAside } from "../memfile/aside.ts";
import type { MemFile } from "../memfile/memfile.ts";
import { splitName } from "../memfile/shm_root.ts";
import { type FileScope, FileSurvey } from "../segment/file_survey.ts";
import { mayLease } from "../segment/live_file.ts";
import type { Family, FileSegment } from "../segment/segment.ts";
import { hasCapability } from "../sys/credentials.ts";
import { removeDirectory } from "../sys/directory.ts";
import { matchesGlob } from "../sys/glob.ts";
import { type Entry, entryOf, keep, type Result, settle, type Verdict } from "./entry.ts";
import {
  bindMountFinder,
  type Doomed,
  explainLease,
  explainNameless,
  recoverAsides,
  removeFiles,
} from "./file_removal.ts";
import { demandProof, objectionTo, type Policy } from "./policy.ts";
import type { Remover } from "./remover.ts";
import type { Sweep } from "./sweep.ts";

class Candidate implements Doomed {
  constructor(readonly file: MemFile, readonly entry: Entry, readonly survey: FileSurvey) {}

  describe(): FileSegment {
    return this.survey.describe(this.file);
  }

  settle(result: Result): void {
    settle(this.entry, result);
  }
}

/** A survey of /dev/shm as it is once the leavings of any killed run are put right. */
export function surveyRecovered(scope: FileScope, remover: Remover): FileSurvey {
  const survey = new FileSurvey(scope);
  const changed = scope.roots.map((root) => recoverAsides(root, survey.snapshot(root), remover));
  return changed.includes(true) ? new FileSurvey(scope) : survey;
}

export class FileSweep implements Sweep {
  readonly entries: Entry[] = [];
  readonly #policy: Policy;
  readonly #survey: FileSurvey;
  readonly #groups: Candidate[][];
  readonly #now: number;
  readonly #bindMountOf = bindMountFinder();
  readonly #privileged = hasCapability("FOWNER");

  constructor(policy: Policy, survey: FileSurvey, families: readonly Family[]) {
    this.#policy = policy;
    this.#survey = survey;
    if (families.includes("posix")) {
      for (const root of survey.scope.roots) {
        survey.snapshot(root);
      }
    }
    // Date is cut to milliseconds, and a file made in this one must not seem to be from the future.
    this.#now = (Date.now() + 1) / 1000;
    const candidates = Array.from(survey.files(families), (file) => this.#plan(file));
    this.#groups = [
      ...Map.groupBy(candidates, ({ file }) => survey.groupOf(file) ?? file).values(),
    ];
    for (const group of this.#groups) spareTogether(group);
  }

  async carryOut(remover: Remover): Promise<void> {
    const going = this.#groups.filter(([first]) => first!.entry.verdict === "remove");
    for (const groups of Map.groupBy(going, ([first]) => first!.file.root).values()) {
      await removeFiles(groups, remover);
    }
    for (const group of going) if (this.#survey.groupOf(group[0]!.file)) removeEmptied(group);
    for (const entry of this.entries) {
      if (entry.verdict === "keep") entry.outcome = "kept";
      if (entry.verdict !== "denied") continue;
      settle(
        entry,
        remover.failure(new ShmError("permission", `Cannot remove ${entry.ref}: ${entry.detail}`)),
      );
    }
  }

  #plan(file: MemFile): Candidate {
    const segment = this.#survey.describe(file);
    // Asked of every file, so that no entry that matches is called unmatched.
    this.#policy.keep.match(segment);
    const entry = entryOf(segment, demandProof(this.#verdictOn(file, segment), this.#policy));
    this.entries.push(entry);
    return new Candidate(file, entry, this.#survey);
  }

  #verdictOn(file: MemFile, segment: FileSegment): Verdict {
    const { name, status } = file;
    if (!file.linked) return keep(explainNameless(segment));
    if (segment.state === "attached" || nameBeforeAside(name!)) return keep(segment.reason);
    const opinion = this.#survey.groupOf(file)?.opinion;
    if (opinion?.verdict === "needed") return keep(opinion.reason);
    if (opinion?.verdict === "on-purpose" && !this.#policy.includePersistent) {
      return keep(`${opinion.reason} (see --include-persistent)`);
    }
    const [leak, unknown] = [opinion?.verdict === "leak", opinion?.verdict === "unknown"];
    if (unknown && !this.#policy.includeUnknown) {
      return keep(`${opinion!.reason} (see --include-unknown)`);
    }
    if (!leak && !unknown && !this.#policy.names.some((glob) => matchesGlob(glob, name!))) {
      return keep("unheld, but its program may come back for it (see --name)");
    }
    const { accessed, modified, changed, links, allocated } = status!;
    const objection = objectionTo(
      segment,
      this.#now - Math.max(accessed, modified, changed),
      this.#policy,
    );
    if (objection) return keep(objection);
    if (links > 1) return keep("it has other names, so removing this one would free nothing");
    const mount = this.#bindMountOf(file);
    if (mount) return keep(`it is mounted at ${mount}`);
    if (!this.#privileged && !mayLease(file)) {
      return { verdict: "denied", basis: null, detail: explainLease(file) };
    }
    if (!this.#privileged && !(status!.mode & 0o400) && !hasCapability("DAC_READ_SEARCH")) {
      return { verdict: "denied", basis: null, detail: "a lease needs it readable: chmod u+r it" };
    }
    if (leak) return { verdict: "remove", basis: "known-leak", detail: opinion!.reason };
    return {
      verdict: "remove",
      basis: allocated === 0 ? "empty" : "presumed",
      detail: unknown ? "unheld, and no owner is in sight" : "unheld, and --name vouches for it",
    };
  }
}

function spareTogether(group: Candidate[]): void {
  const stays = group.find(({ entry }) => entry.verdict !== "remove")?.entry;
  for (const { entry } of stays ? group : []) {
    if (entry.verdict === "remove") {
      Object.assign(entry, keep(`${stays!.ref}, of the same program, stays`));
    }
  }
}

/** Removes the directories of a program whose files have all gone, as far as they are empty. */
function removeEmptied(group: Candidate[]): void {
  if (group.some(({ entry }) => entry.outcome !== "removed")) return;
  for (const { file } of group) {
    for (
      let name = splitName(file.name!).directory;
      name !== "";
      name = splitName(name).directory
    ) {
      const { directory, leaf } = splitName(name);
      using parent = orNothing(() => file.root!.pinDirectory(directory));
      if (!parent || !removeDirectory(parent, leaf)) break;
    }
  }
}
