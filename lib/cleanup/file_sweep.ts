import { caught, ShmError } from "../error.ts";
import { openMemFile } from "../memfile/contents.ts";
import { type MemFile, namedFile } from "../memfile/memfile.ts";
import { removeEmptyDirectory, removeRegardless } from "../memfile/proven_removal.ts";
import { type ShmRoot, splitName } from "../memfile/shm_root.ts";
import type { FileRule } from "../programs/file_rule.ts";
import { identifyName, type KnownName } from "../programs/mod.ts";
import { goesWithItsSet, setKeyOf } from "../segment/file_sets.ts";
import type { FileSurvey } from "../segment/file_survey.ts";
import { judge } from "../segment/judgement.ts";
import type { Family } from "../segment/segment.ts";
import { contentsOf } from "../source/byte_source.ts";
import { keep } from "./entry.ts";
import { FileEntry } from "./file_entry.ts";
import { FileGroups } from "./file_groups.ts";
import { explainNameless, removeFiles, resultOfFate } from "./file_removal.ts";
import { type Claims, FileVerdicts, identityOf } from "./file_verdicts.ts";
import type { Policy } from "./policy.ts";
import type { Remover } from "./remover.ts";

/** A file that may list others, which its program would free by that list. */
interface Index {
  entry: FileEntry;
  namesIn: NonNullable<FileRule["namesIn"]>;
}

const PUT_BACK = keep("this run has only just put it back");

const isGoing = ({ verdict }: FileEntry): boolean => verdict === "remove";

/** The cleanup of the families that are files. Making it is the plan, and changes nothing. */
export class FileSweep {
  /** Files, then links and FIFOs, then directories with the innermost first. */
  readonly entries: FileEntry[] = [];
  readonly #policy: Policy;
  readonly #survey: FileSurvey;
  readonly #putBack: ReadonlySet<string>;
  readonly #verdicts: FileVerdicts;
  readonly #roots: ShmRoot[];
  readonly #groups = new FileGroups();
  readonly #indexes: Index[] = [];
  /** The files that an index may list, and that stay although the rest of their set may go. */
  readonly #stragglers: FileEntry[] = [];
  /** Most files have the reason of the one before, and then one string serves for both. */
  readonly #texts = new Map<string, string>();

  /** `putBack` has the refs of files that a plan would have seen set aside, and so kept. */
  constructor(
    policy: Policy,
    survey: FileSurvey,
    families: readonly Family[],
    putBack: ReadonlySet<string> = new Set(),
  ) {
    this.#policy = policy;
    this.#survey = survey;
    this.#putBack = putBack;
    this.#roots = families.includes("posix") ? survey.scope.roots : [];
    // Files first: a process that is missing afterwards cannot have made one of them since.
    for (const root of this.#roots) survey.snapshot(root);
    this.#verdicts = new FileVerdicts(policy, survey);
    for (const file of survey.files(families)) this.#plan(file);
    for (const root of this.#roots) this.#planOthersOfJobs(root);
    this.#spareGroups();
    for (const root of this.#roots) {
      this.#planDirectories(root);
      countLinksOnce(this.#goingIn(root));
    }
    for (const { group } of this.#stragglers) group!.whole.undecided = true;
  }

  /** Keeps an index that lists a file which stays, since nothing else could free that file. */
  readContents(remover: Remover): void {
    const staying = new Set(this.#stragglers.map(({ name }) => name));
    for (const { entry, namesIn } of this.#indexes.filter(({ entry }) => entry.undecided)) {
      const listed = caught(() => {
        using source = openMemFile(entry.file, remover.reading);
        return namesIn(contentsOf(source));
      });
      if (listed instanceof ShmError) {
        entry.decide(keep(`its list of other files cannot be read. ${listed.message}`));
        entry.group!.spareFor(entry.file.ref);
        continue;
      }
      const name = listed.find((name) => staying.has(name));
      if (name) entry.group!.spareFor(`posix:${name}`);
    }
    for (const { group } of this.#stragglers) group!.whole.undecided = false;
    this.#spareGroups();
  }

  async carryOut(remover: Remover): Promise<void> {
    for (const root of this.#roots) {
      const going = this.#goingIn(root);
      const files = going.filter(({ type }) => type === "file");
      const groups = Map.groupBy(files, (entry) => entry.group?.whole ?? entry);
      await removeFiles([...groups.values()], remover);
      for (const entry of going) {
        if (entry.type !== "file") await removeOther(entry, remover);
        if (entry.outcome === "removed" || entry.outcome === "gone") continue;
        entry.group?.spareFor(entry.file.ref);
      }
    }
    for (const entry of this.entries) {
      if (entry.verdict === "keep") entry.outcome = "kept";
      if (entry.verdict !== "denied") continue;
      const message = `Cannot remove ${entry.file.ref}: ${entry.detail}`;
      entry.settle(remover.failure(new ShmError("permission", message)));
    }
  }

  #goingIn(root: ShmRoot): FileEntry[] {
    return this.entries.filter((entry) => isGoing(entry) && entry.root === root);
  }

  #considers({ linked, name, ref }: MemFile): boolean {
    const { operands } = this.#policy;
    if (!operands) return true;
    return linked ? operands.namesPath(name!) : operands.namesRef(ref);
  }

  /** What the operands leave out is judged too, since it may keep its group. */
  #plan(file: MemFile, claims: Claims = this.#verdicts.claimsOn(file)): void {
    const known = file.linked ? leakingSetOf(file.name!) : undefined;
    const { entry, isOrphan } = this.#judge(file, claims, known);
    const considered = this.#considers(file);
    if (considered) this.entries.push(entry);
    // Nothing shows whether a socket is in use, so it stays, and would keep its job for ever.
    if (entry.type === "other") return;
    const inJob = claims.jobs.length > 0;
    // Where a lock is the proof, the files that were left without it could never be proven.
    const stays = !isGoing(entry) || (!considered && (inJob || known?.rule.isLock));
    if (stays && (inJob || isOrphan)) {
      entry.group?.spareFor(file.ref, isGoing(entry) ? "no operand names" : "stays");
    }
    const { namesIn, isLock } = known?.rule ?? {};
    if (!namesIn) return;
    if (stays) this.#stragglers.push(entry);
    else if (isLock?.(file.name!, file.status!)) this.#indexes.push({ entry, namesIn });
  }

  #judge(
    file: MemFile,
    claims: Claims,
    known: KnownName | undefined,
  ): { entry: FileEntry; isOrphan: boolean } {
    const entry = new FileEntry(file, this.#survey);
    const set = known ? [`${file.device} ${setKeyOf(known, file.status!)}`] : [];
    entry.group = this.#groups.join([...claims.jobs, ...set]);
    const holders = this.#survey.holdersOf(file);
    const evidence = this.#survey.evidenceOn(file, holders);
    let shown = judge(evidence);
    let isOrphan = false;
    // Asked of every file, so that no entry that matches is called unmatched.
    if (file.status) this.#policy.keep.match(identityOf(file.ref, file.status));
    if (!file.linked) {
      entry.decide(keep(explainNameless(holders)));
    } else if (holders.length > 0) {
      entry.decide(keep(shown.cause.text));
    } else {
      const { verdict, judgement } = this.#verdicts.on(file, evidence, claims);
      entry.decide(this.#putBack.has(file.ref) ? PUT_BACK : verdict);
      // The pid in a --scratch pattern can raise a doubt that `list` knows nothing of.
      if (judgement.state === "unknown") shown = judgement;
      isOrphan = judgement.state === "orphan";
    }
    entry.state = shown.state;
    entry.reason = this.#shared(shown.cause.text);
    entry.detail = this.#shared(entry.detail);
    return { entry, isOrphan };
  }

  /** What is not memory matters only as part of a declared job. */
  #planOthersOfJobs(root: ShmRoot): void {
    for (const { name, status } of this.#survey.snapshot(root)) {
      if (status.type === "file") continue;
      const file = namedFile(root, name, status);
      const claims = this.#verdicts.claimsOn(file);
      if (claims.jobs.length === 0) continue;
      if (status.type !== "directory") this.#plan(file, claims);
      else if (claims.isBusy) this.#groups.join(claims.jobs)!.spareFor(`${file.ref}/`, "is in use");
    }
  }

  /** A directory goes only with a dead pid in its name, and with all that is in it. No other is listed. */
  #planDirectories(root: ShmRoot): void {
    const tree = this.#survey.snapshot(root);
    const directories = tree.filter(({ status }) => status.type === "directory");
    if (directories.length === 0) return;
    const staying = new Map<string, number>();
    const count = (name: string, change: number): void => {
      const { directory } = splitName(name);
      staying.set(directory, (staying.get(directory) ?? 0) + change);
    };
    for (const { name } of tree) count(name, 1);
    for (const { name } of this.#goingIn(root)) count(name!, -1);
    // Backwards, so that a directory comes after all that is in it.
    for (const { name, status } of directories.reverse()) {
      if (!staying.get(name) && this.#planDirectory(namedFile(root, name, status))) count(name, -1);
    }
  }

  #planDirectory(directory: MemFile): boolean {
    const claims = this.#verdicts.claimsOn(directory);
    const known = leakingSetOf(`${directory.name}/`);
    if (!(claims.hasPid || known) || !this.#considers(directory)) return false;
    const { entry } = this.#judge(directory, claims, known);
    if (!isGoing(entry) || entry.group?.spared) return false;
    this.entries.push(entry);
    return true;
  }

  #spareGroups(): void {
    for (const entry of this.entries) {
      const spared = isGoing(entry) && entry.group?.spared;
      if (spared) entry.decide(spared);
    }
  }

  #shared(text: string): string {
    const known = this.#texts.get(text);
    if (known !== undefined) return known;
    if (this.#texts.size >= 1024) this.#texts.clear();
    this.#texts.set(text, text);
    return text;
  }
}

/** Undefined for a file that goes on its own. */
function leakingSetOf(name: string): KnownName | undefined {
  const known = identifyName(name);
  return known && goesWithItsSet(known) ? known : undefined;
}

/** The memory of a file with several names is freed once, and only if all of them go. */
function countLinksOnce(going: FileEntry[]): void {
  const linked = going.filter(({ type, status }) => type === "file" && status!.links > 1);
  for (const names of Map.groupBy(linked, ({ status }) => status!.inode).values()) {
    const allGo = names.length === names[0]!.status!.links;
    for (const entry of names.slice(allGo ? 1 : 0)) entry.freesNothing = true;
  }
}

/** A link, FIFO or directory takes no lease, so it follows the files of its group. */
async function removeOther(entry: FileEntry, remover: Remover): Promise<void> {
  const remove = entry.type === "directory" ? removeEmptyDirectory : removeRegardless;
  const spared = entry.group?.spared;
  entry.settle(
    await remover.attempt(() =>
      resultOfFate(spared ? { kept: spared.detail } : remove(entry.file), remover)
    ),
  );
}
