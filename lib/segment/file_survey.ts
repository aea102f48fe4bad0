import { usageError } from "../error.ts";
import type { Evidence } from "../evidence.ts";
import { formatMode, formatUntrustedTime } from "../format.ts";
import { HeldFiles } from "../memfile/held_files.ts";
import { findNamedFile, type MemFile, namedFile, noSuchFile } from "../memfile/memfile.ts";
import { FILE_FAMILIES, type FileSelector, isDefaultDirectory, refOf } from "../memfile/refs.ts";
import { currentRoot, type ShmRoot } from "../memfile/shm_root.ts";
import { type TreeEntry, walk } from "../memfile/walk.ts";
import { readMeminfo } from "../proc/meminfo.ts";
import { type Hold, HoldScan } from "../process/hold_scan.ts";
import { type Holder, HolderFinder } from "../process/holders.ts";
import { currentNamespace } from "../process/mappings.ts";
import { programOfFile } from "../programs/mod.ts";
import { userName } from "../sys/accounts.ts";
import { type Exact, formatDevice } from "../sys/status.ts";
import { FileEvidence } from "./file_evidence.ts";
import { stateAndReason } from "./judgement.ts";
import { type Family, type FileSegment, withExactSize } from "./segment.ts";
import { evidenceOfHolders } from "./state.ts";

/** Where files are looked for, and who holds what. */
export interface FileScope {
  roots: ShmRoot[];
  held: HeldFiles;
  /** Whether other namespaces are listed too, so that a shared object must be given to one. */
  amongOthers?: boolean;
}

export function currentFileScope({ withSelf = false } = {}): FileScope {
  const root = currentRoot();
  const roots = root ? [root] : [];
  return {
    roots,
    held: new HeldFiles(new HoldScan(roots.map(({ device }) => device), { withSelf })),
  };
}

/** One look at the shared memory that is files. It opens none of them. */
export class FileSurvey {
  readonly scope: FileScope;
  /** Directories that we may not list. */
  readonly closedDirectories: string[] = [];
  readonly #namespace = currentNamespace();
  readonly #finder = new HolderFinder();
  readonly #evidence = new Map<ShmRoot, FileEvidence>();
  readonly #trees = new Map<ShmRoot, TreeEntry[]>();
  #swapInUse: boolean | undefined;

  constructor(scope: FileScope) {
    this.scope = scope;
  }

  /** All of a tree, kept, so that a plan and the judging of it see the same files. */
  snapshot(root: ShmRoot): TreeEntry[] {
    if (!this.#trees.has(root)) this.#trees.set(root, [...this.#walk(root)]);
    return this.#trees.get(root)!;
  }

  *files(families: readonly Family[]): Generator<MemFile> {
    const { roots, held, amongOthers } = this.scope;
    for (const root of families.includes("posix") ? roots : []) {
      const named = new Set<Exact>();
      for (const { name, status } of this.#trees.get(root) ?? this.#walk(root)) {
        if (status.type !== "file") continue;
        const file = namedFile(root, name, status);
        if (held.holdsOn(file).length > 0) named.add(file.inode);
        yield file;
      }
      yield* held.unlinked(root, (inode) => named.has(inode));
    }
    if (!families.includes("memfd") && !families.includes("anon")) return;
    const isHere = (hold: Hold): boolean => held.scan.namespaceOf(hold) === this.#namespace;
    const hidden = held.hidden((holds) => amongOthers ? isHere(holds[0]!) : holds.some(isHere));
    for (const family of FILE_FAMILIES) {
      if (families.includes(family)) yield* hidden.filter((file) => file.family === family);
    }
  }

  find(selector: FileSelector): MemFile {
    const { roots: [root], held } = this.scope;
    if (selector.type === "name") return findNamedFile(root, selector.name);
    const { family, inode, minor } = selector;
    let candidates: MemFile[] = [];
    if (family !== "posix") candidates = held.hidden((holds) => holds[0]!.inode === inode);
    else if (root) candidates = held.unlinked(root, (other) => other !== inode);
    const [file, twin] = candidates.filter((file) =>
      file.family === family && (minor ?? file.device) === file.device
    );
    if (twin) {
      throw usageError(`Ambiguous segment ${refOf(selector)}: write ${file!.ref} or ${twin.ref}`);
    }
    if (!file) throw noSuchFile(refOf(selector));
    return file;
  }

  evidenceIn(root: ShmRoot): FileEvidence {
    let evidence = this.#evidence.get(root);
    if (!evidence) {
      evidence = new FileEvidence(root, this.scope.held, () => this.#trees.get(root) ?? walk(root));
      this.#evidence.set(root, evidence);
    }
    return evidence;
  }

  holdersOf(file: MemFile): Holder[] {
    const holds = this.scope.held.holdsOn(file);
    return holds.length === 0 ? [] : this.#finder.among(holds);
  }

  evidenceOn(file: MemFile, holders: Holder[] = this.holdersOf(file)): Evidence[] {
    const { family, linked, root, name, status } = file;
    if (linked && holders.length === 0) return this.evidenceIn(root!).evidenceOn(name!, status!);
    const unlinked = family === "posix" && !linked;
    return [evidenceOfHolders(0, holders, unlinked ? "unlinked" : undefined)];
  }

  /** `judged` is its state and reason, where the caller has them already. */
  describe(file: MemFile, judged?: Pick<FileSegment, "state" | "reason">): FileSegment {
    const { family, ref, name, linked, status, device } = file;
    const holders = this.holdersOf(file);
    const holdersComplete = this.scope.held.scan.hiddenProcesses === 0 &&
      !(file.root && this.evidenceIn(file.root).isShared);
    const unlinked = family === "posix" && !linked;
    const uid = status?.uid ?? file.holds[0]!.uid;
    const { state, reason } = judged ?? stateAndReason(this.evidenceOn(file, holders));
    return withExactSize<FileSegment>({
      id: null,
      family,
      ref,
      name: name?.toWellFormed() ?? null,
      key: null,
      mode: status ? formatMode(status.mode) : null,
      size: file.size,
      rss: status?.allocated ?? null,
      hugePageSize: file.hugePageSize,
      swap: status && (status.allocated === 0 || !this.#isSwapInUse()) ? 0 : null,
      uid,
      gid: status?.gid ?? null,
      cuid: null,
      cgid: null,
      cpid: null,
      lpid: null,
      nattch: null,
      atime: formatUntrustedTime(status?.accessed),
      dtime: null,
      ctime: formatUntrustedTime(status?.changed),
      mtime: formatUntrustedTime(status?.modified),
      beforeLook: null,
      locked: null,
      state,
      reason,
      namespace: this.#namespace,
      owner: userName(uid),
      creator: null,
      lastUser: null,
      holders,
      holdersComplete,
      device: formatDevice(device),
      inode: String(file.inode),
      unlinked,
      program: family === "posix"
        ? programOfFile(name!, status, (other) => file.root!.has(other))
        : null,
      target: file.root?.target ?? null,
      directory: file.root && !isDefaultDirectory() ? file.root.path : undefined,
    }, status?.exactSize);
  }

  #walk(root: ShmRoot): Iterable<TreeEntry> {
    return walk(
      root,
      (name, why) => why === "denied" && this.closedDirectories.push(`${root.path}/${name}`),
    );
  }

  #isSwapInUse(): boolean {
    if (this.#swapInUse === undefined) {
      const meminfo = readMeminfo();
      this.#swapInUse = meminfo("SwapFree") < meminfo("SwapTotal");
    }
    return this.#swapInUse;
  }
}
