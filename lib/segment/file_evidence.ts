// The evidence on a file in /dev/shm that no process is seen to hold. Unheld is not unused, so a
// file stays unless its program or the user says otherwise. Nothing here opens a file: that would
// break a lease on it, and can kill the lease's holder.

import {
  doubt,
  type Evidence,
  guessOfLeak,
  guessOfUse,
  type Override,
  proofOfLeak,
  proofOfUse,
} from "../evidence.ts";
import { nameBeforeAside } from "../memfile/aside.ts";
import type { HeldFiles } from "../memfile/held_files.ts";
import { refOfName } from "../memfile/refs.ts";
import type { ShmRoot } from "../memfile/shm_root.ts";
import type { TreeEntry } from "../memfile/walk.ts";
import { nameProcess } from "../process/living.ts";
import { Owners, type ProcessSort } from "../process/owners.ts";
import { Visibility } from "../process/visibility.ts";
import { type FileRule, hasModeOf, hasSizeOf } from "../programs/file_rule.ts";
import { identifyName, type KnownName } from "../programs/mod.ts";
import { readLocks } from "../source/gentle_open.ts";
import { effectiveUid, hasCapability } from "../sys/credentials.ts";
import type { Exact, FileStatus } from "../sys/status.ts";
import { type FileSet, FileSets } from "./file_sets.ts";

const NAMED_BY_USER: readonly Override[] = ["--name", "--scratch"];
const UNKNOWN_PROGRAM = guessOfUse(
  "no process has it open, but its program may still need it",
  NAMED_BY_USER,
);
const UNKNOWN_PROGRAM_UNSEEN = guessOfUse(
  "no process in this container has it open, but its program may still need it",
  NAMED_BY_USER,
);
/** No process is of this sort, so only the unreadable ones count. */
const ANY_PROCESS: ProcessSort = { label: "process", names: /(?!)/, libraries: /(?!)/ };
const LOCKED = proofOfUse("a process that is not visible from here has a lock on it");
const SET_ASIDE = proofOfUse(
  'a cleanup set it aside; "clean --family posix --yes" gives back its name, unless that is taken',
);
const HIDDEN_HOLDERS = doubt("another user's processes may hold it");
const TOO_NEW = doubt("it was made only just now, so its owner may have been missed");
const NO_OWNER_IN_SIGHT = guessOfLeak(
  "no process that can be seen from here has it open or could own it",
);

/** Gathers the evidence on the files of one /dev/shm. */
export class FileEvidence {
  /** Whether processes outside our PID namespace may use these files. */
  readonly isShared: boolean;
  readonly #root: ShmRoot;
  readonly #held: HeldFiles;
  readonly #tree: () => Iterable<TreeEntry>;
  readonly #owners: Owners;
  readonly #locked: Set<Exact>;
  /** Date is cut to milliseconds. */
  readonly #startedAt = (Date.now() + 1) / 1000;
  /** Another user's descriptors are also in a directory that is closed to others. */
  readonly #seesOtherUsers = hasCapability("SYS_PTRACE") &&
    (hasCapability("DAC_READ_SEARCH") || hasCapability("DAC_OVERRIDE"));
  readonly #uid = effectiveUid();
  #sets: FileSets | undefined;

  constructor(root: ShmRoot, held: HeldFiles, tree: () => Iterable<TreeEntry>) {
    this.#root = root;
    this.#held = held;
    this.#tree = tree;
    this.isShared = new Visibility().isShared(root);
    this.#owners = new Owners(root.status, this.isShared);
    const locks = readLocks().filter(({ device }) => device === root.device);
    this.#locked = new Set(locks.map(({ inode }) => inode));
  }

  /** The most telling comes first. */
  evidenceOn(name: string, status: FileStatus): Evidence[] {
    const evidence: Evidence[] = [];
    if (this.#locked.has(status.inode)) evidence.push(LOCKED);
    if (nameBeforeAside(name)) evidence.push(SET_ASIDE);
    const known = identifyName(status.type === "directory" ? `${name}/` : name);
    const set = known && this.#setOf(known, status);
    if (known) evidence.push(...this.#signsOfUse(known, status, set));
    if (this.#mayHaveHiddenHolders(status)) evidence.push(HIDDEN_HOLDERS);

    // Without a program that leaks, only the user can say that a file may go.
    if (!known || known.rule.unused === "kept") {
      evidence.push(this.isShared ? UNKNOWN_PROGRAM_UNSEEN : UNKNOWN_PROGRAM);
      return evidence;
    }
    if (known.rule.unused === "reclaimed") {
      const text =
        `no process has it open, but ${known.program.name} tidies up such files when it next starts`;
      evidence.push(guessOfUse(text, NAMED_BY_USER));
      return evidence;
    }

    evidence.push(...this.#doubtsOnOwner(known, status));
    const misfit = whyUnproven(known, status, set);
    const nothingKeepsIt = evidence.length === 0;
    const onlyDoubtsKeepIt = evidence.every(({ kind }) => kind === "doubt");
    if (misfit) evidence.push(guessOfUse(`no process has it open, but ${misfit}`, NAMED_BY_USER));
    else if (nothingKeepsIt) evidence.push(evidenceOfLeak(known));
    else if (onlyDoubtsKeepIt) evidence.push(NO_OWNER_IN_SIGHT);
    return evidence;
  }

  /** Why the processes that a name gives the pids of cannot be called gone, if they cannot. */
  evidenceOnPids(pids: readonly number[], status: FileStatus): Evidence[] {
    const alive = this.#livingPid(pids, status);
    if (alive) return [alive];
    const hidden = this.#owners.whyHidden(status, pids);
    return hidden ? [doubt(hidden)] : [];
  }

  /** Whether a process has it open, mapped or locked. */
  isHeld({ inode }: FileStatus): boolean {
    const { device } = this.#root;
    return this.#locked.has(inode) || this.#held.holdsOn({ device, inode }).length > 0;
  }

  /** False where a process with a lease on the file could be missing from /proc/locks. */
  seesLeasesOn(status: FileStatus): boolean {
    return this.#owners.whyHidden(status) === undefined;
  }

  #livingPid(pids: readonly number[], status: FileStatus): Evidence | undefined {
    for (const pid of pids) {
      const process = this.#owners.withPid(pid, status);
      if (process) return proofOfUse(`process ${nameProcess(process)} has the pid in its name`);
    }
    return undefined;
  }

  #mayHaveHiddenHolders({ uid }: FileStatus): boolean {
    return !this.#seesOtherUsers && uid !== this.#uid && this.#held.scan.hiddenProcesses > 0;
  }

  #setOf(known: KnownName, status: FileStatus): FileSet | undefined {
    if (known.set === undefined) return undefined;
    this.#sets ??= new FileSets(this.#tree(), (status) => this.isHeld(status));
    return this.#sets.of(known, status);
  }

  #signsOfUse(known: KnownName, status: FileStatus, set?: FileSet): Evidence[] {
    const evidence: Evidence[] = [];
    const { program, rule, pids } = known;
    if (rule.unused === "kept") {
      const text = `${program.name} keeps such files on purpose`;
      evidence.push(proofOfUse(text, ["--include-persistent"]));
    }
    const keeper = set?.keeperOf(status, known);
    if (keeper) {
      evidence.push(
        guessOfUse(
          `${program.name} may use it together with ${refOfName(keeper.name)}, which is in use`,
        ),
      );
    }
    const alive = this.#livingPid(pids, status);
    if (alive) evidence.push(alive);
    const user = rule.laterUsers && this.#owners.possibleCreator(status, rule.laterUsers);
    if (user) {
      const text = `${rule.laterUsers!.label} ${nameProcess(user)} is alive, and may be its owner`;
      evidence.push(guessOfUse(text, overridesOfLaterUsers(rule)));
    }
    return evidence;
  }

  #doubtsOnOwner({ rule, pids }: KnownName, status: FileStatus): Evidence[] {
    const evidence: Evidence[] = [];
    // An owner that would only be a guess if we saw it weighs no more for being unseen.
    const overrides = pids.length === 0 ? overridesOfLaterUsers(rule) : [];
    const hidden = this.#owners.whyHidden(status, pids);
    if (hidden) evidence.push(doubt(hidden, overrides));
    if ((status.birth ?? status.changed) > this.#startedAt) evidence.push(TOO_NEW);
    // With no pid to go by, any process that cannot be read may be holding it.
    const mayBeHeld = pids.length === 0 && !this.#seesOtherUsers &&
      this.#held.scan.hiddenProcesses > 0;
    const sort = rule.laterUsers ?? (mayBeHeld ? ANY_PROCESS : undefined);
    const unread = sort && this.#owners.unreadableProcess(status, sort);
    if (unread) {
      const text = `process ${nameProcess(unread)} cannot be read, and may be its owner`;
      evidence.push(doubt(text, ["--scratch"]));
    }
    return evidence;
  }
}

/** A PyTorch manager or an MPI launcher lives only as long as its job, so no pattern outweighs it. */
function overridesOfLaterUsers({ laterUsers }: FileRule): Override[] {
  return laterUsers?.libraries ? ["--scratch"] : [];
}

/** Why the name alone does not show the file to be this program's leak, if it does not. */
function whyUnproven(known: KnownName, status: FileStatus, set?: FileSet): string | undefined {
  const { program, rule } = known;
  if (status.type === "directory") return undefined;
  if (!hasModeOf(rule, status)) return `its mode is wrong for a file of ${program.name}`;
  if (!hasSizeOf(rule, status)) return `its size is wrong for a file of ${program.name}`;
  if (rule.isLock && !set?.hasFreeLock(known)) {
    return `the file that would show whether ${program.name} still runs is missing`;
  }
  return undefined;
}

function whyOwnerIsDead({ program, rule, pids }: KnownName): string {
  if (pids.length === 1) return "the process whose pid is in its name is gone";
  if (pids.length > 1) return "the processes whose pids are in its name are gone";
  if (!rule.laterUsers) {
    return `${program.name} keeps it open or locked while it runs, and no process does`;
  }
  return `no ${rule.laterUsers.label} that could have made it is still running`;
}

function evidenceOfLeak(known: KnownName): Evidence {
  const text = whyOwnerIsDead(known);
  return known.rule.unused === "leak" ? proofOfLeak(text) : guessOfLeak(text);
}
