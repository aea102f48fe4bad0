import { orNothing, ShmError } from "../error.ts";
import { type MemFile, namedFile } from "../memfile/memfile.ts";
import { type ShmRoot, splitName } from "../memfile/shm_root.ts";
import { identifyName } from "../programs/mod.ts";
import { setKeyOf } from "../segment/file_sets.ts";
import type { FileSurvey } from "../segment/file_survey.ts";
import { judge } from "../segment/judgement.ts";
import type { Family, FileSegment } from "../segment/segment.ts";
import type { State } from "../segment/state.ts";
import { removeDirectory } from "../sys/directory.ts";
import type { FileStatus } from "../sys/status.ts";
import { Entry, keep, type Verdict } from "./entry.ts";
import { explainNameless, type FileCandidate, removeFiles } from "./file_removal.ts";
import { FileVerdicts, identityOf } from "./file_verdicts.ts";
import type { Policy } from "./policy.ts";
import type { Remover } from "./remover.ts";

/** A million `MemFile`s would take too much memory, so a named one is made again when needed. */
class FileEntry extends Entry implements FileCandidate {
  state: State = "unknown";
  reason = "";
  readonly root: ShmRoot | undefined;
  readonly name: string | null;
  readonly status: FileStatus | undefined;
  readonly #survey: FileSurvey;
  #file: MemFile | undefined;

  constructor(file: MemFile, survey: FileSurvey) {
    super();
    this.root = file.root;
    this.#survey = survey;
    this.name = file.name;
    this.status = file.status;
    this.#file = file.linked ? undefined : file;
  }

  /** The same object each time, since removal looks its fate up by that. */
  get file(): MemFile {
    this.#file ??= this.#makeFile();
    return this.#file;
  }

  get id(): null {
    return null;
  }

  get type(): FileStatus["type"] {
    return this.status?.type ?? "file";
  }

  get size(): number {
    return this.status?.size ?? this.file.size;
  }

  get memory(): number {
    return this.status?.allocated ?? 0;
  }

  describe(): FileSegment {
    return this.#survey.describe(this.#file ?? this.#makeFile(), this);
  }

  #makeFile(): MemFile {
    return namedFile(this.root!, this.name!, this.status!);
  }
}

/** The cleanup of the families that are files. Making it is the plan, and changes nothing. */
export class FileSweep {
  readonly entries: FileEntry[] = [];
  readonly #policy: Policy;
  readonly #survey: FileSurvey;
  readonly #verdicts: FileVerdicts;
  readonly #roots: ShmRoot[];
  /** For each program's set that has a leaked file which stays, the verdict on its other files. */
  readonly #sparedSets = new Map<string, Verdict>();
  /** Most files have the reason of the one before, and then one string serves for both. */
  readonly #texts = new Map<string, string>();

  constructor(policy: Policy, survey: FileSurvey, families: readonly Family[]) {
    this.#policy = policy;
    this.#survey = survey;
    this.#roots = families.includes("posix") ? survey.scope.roots : [];
    // Files first: a process that is missing afterwards cannot have made one of them since.
    for (const root of this.#roots) survey.snapshot(root);
    this.#verdicts = new FileVerdicts(policy, survey);
    for (const file of survey.files(families)) {
      const considered = this.#considers(file);
      const entry = this.#plan(file, considered);
      if (considered) this.entries.push(entry);
    }
    if (this.#sparedSets.size > 0) this.#spareSets();
  }

  async carryOut(remover: Remover): Promise<void> {
    for (const root of this.#roots) {
      const going = this.entries.filter((entry) =>
        entry.verdict === "remove" && entry.root === root
      );
      const groups = Map.groupBy(going, (entry) => setOf(entry) ?? entry);
      await removeFiles([...groups.values()], remover);
      await remover.attempt(() => this.#removeDirectories(root));
    }
    for (const entry of this.entries) {
      if (entry.verdict === "keep") entry.outcome = "kept";
      if (entry.verdict !== "denied") continue;
      const message = `Cannot remove ${entry.file.ref}: ${entry.detail}`;
      entry.settle(remover.failure(new ShmError("permission", message)));
    }
  }

  #considers({ linked, name, ref }: MemFile): boolean {
    const { operands } = this.#policy;
    if (!operands) return true;
    return linked ? operands.namesPath(name!) : operands.namesRef(ref);
  }

  #plan(file: MemFile, considered: boolean): FileEntry {
    const entry = new FileEntry(file, this.#survey);
    const holders = this.#survey.holdersOf(file);
    const evidence = this.#survey.evidenceOn(file, holders);
    let shown = judge(evidence);
    // Asked of every file, so that no entry that matches is called unmatched.
    if (file.status) this.#policy.keep.match(identityOf(file.ref, file.status));
    if (!file.linked) {
      entry.decide(keep(explainNameless(holders)));
    } else if (holders.length > 0) {
      entry.decide(keep(shown.cause.text));
    } else {
      const { verdict, judgement } = this.#verdicts.on(file, evidence);
      entry.decide(verdict);
      // The pid in a --scratch pattern can raise a doubt that `list` knows nothing of.
      if (judgement.state === "unknown") shown = judgement;
      const stays = verdict.verdict !== "remove" ||
        (!considered && identifyName(file.name!)?.rule.isLock);
      if (judgement.state === "orphan" && stays) this.#spareSetOf(file);
    }
    entry.state = shown.state;
    entry.reason = this.#shared(shown.cause.text);
    entry.detail = this.#shared(entry.detail);
    return entry;
  }

  #shared(text: string): string {
    const known = this.#texts.get(text);
    if (known !== undefined) return known;
    if (this.#texts.size >= 1024) this.#texts.clear();
    this.#texts.set(text, text);
    return text;
  }

  #spareSetOf(file: MemFile): void {
    const set = setOf(file);
    if (set === undefined || this.#sparedSets.has(set)) return;
    this.#sparedSets.set(set, keep(`it goes only together with ${file.ref}, which stays`));
  }

  #spareSets(): void {
    for (const entry of this.entries) {
      const spared = entry.verdict === "remove" && this.#sparedSets.get(setOf(entry) ?? "");
      if (spared) entry.decide(spared);
    }
  }

  /** Only an empty directory can go, so nothing that has been put there since is lost. */
  #removeDirectories(root: ShmRoot): void {
    const directories = this.#survey.snapshot(root).filter(({ status }) =>
      status.type === "directory"
    );
    // Backwards, so that a directory comes after those in it.
    for (const entry of directories.reverse()) {
      if (this.#policy.operands?.namesPath(entry.name) === false) continue;
      if (!this.#verdicts.mayRemoveDirectory(root, entry)) continue;
      const { directory, leaf } = splitName(entry.name);
      using parent = orNothing(() => root.pinDirectory(directory));
      if (parent) removeDirectory(parent, leaf);
    }
  }
}

/** Undefined for a file that goes on its own, as do those that only the user's word removes. */
function setOf(
  { root, name, status }: Pick<MemFile, "root" | "name" | "status">,
): string | undefined {
  const known = identifyName(name!);
  if (known?.set === undefined || known.rule.unused !== "leak") return undefined;
  return `${root!.device} ${setKeyOf(known, status!)}`;
}
