import { caught, orNothing, ShmError } from "../error.ts";
import { HeldFiles } from "../memfile/held_files.ts";
import { ShmRoot } from "../memfile/shm_root.ts";
import type { Gaps } from "../process/gaps.ts";
import { HoldScan } from "../process/hold_scan.ts";
import {
  findNamespaces,
  labelOfProcess,
  type Namespace,
  type NamespaceLabel,
  visit,
} from "../process/namespaces.ts";
import type { Fullness } from "../sys/file_facts.ts";
import type { FileScope } from "./file_survey.ts";
import type { AnySegment, Family } from "./segment.ts";
import { type Place, Survey } from "./survey.ts";

/** A segment, and the container that its namespace belongs to if that was looked up. */
export type Listed = AnySegment & { container?: string | null };

interface DevShm {
  /** A process that has it. */
  pid: number;
  fullness: Fullness;
}

/** Gives each namespace the /dev/shm mounts that are first seen in it, and all of them one scan. */
function fileScopesOf(namespaces: Namespace[]): Map<Namespace, FileScope> {
  const seen = new Set<string>();
  const whole = new Set<number>();
  const rootsIn = ({ views }: Namespace): ShmRoot[] =>
    views.flatMap((view) => {
      const root = orNothing(() => new ShmRoot(view === "thread-self" ? null : view));
      const identity = `${root?.device} ${root?.status.inode}`;
      // A directory of a tree that is already listed would show its files twice.
      if (!root || seen.has(identity) || whole.has(root.device)) return [];
      seen.add(identity);
      if (orNothing(() => root.isMount)) whole.add(root.device);
      return root;
    });
  const roots = namespaces.map(rootsIn);
  const held = new HeldFiles(new HoldScan(roots.flat().map(({ device }) => device)));
  return new Map(
    namespaces.map((
      namespace,
      index,
    ) => [namespace, { roots: roots[index]!, held, amongOthers: true }]),
  );
}

/** The mounts at /dev/shm in a namespace, less those on the `known` devices, which it adds to. */
export function newDevShms({ views }: Namespace, known: Set<number | undefined>): DevShm[] {
  return views.flatMap((pid) => {
    if (pid === "thread-self") return [];
    const root = orNothing(() => new ShmRoot(pid));
    if (!root || known.has(root.device) || !orNothing(() => root.isMount)) return [];
    known.add(root.device);
    return orNothing(() => ({ pid, fullness: root.fullness() })) ?? [];
  });
}

/**
 * A pod's first process only keeps its namespaces, and a later one may have another /dev/shm. The
 * label names the one with the fullest, and the later if they are equal.
 */
function labelOf(namespace: Namespace): NamespaceLabel {
  const { label, views } = namespace;
  const isHost = views[0] === "thread-self" || label.pid === 1;
  if (isHost || views.every((pid) => pid === label.pid)) return label;
  const devShms = newDevShms(namespace, new Set([orNothing(() => new ShmRoot(null))?.device]));
  const fullest = devShms.sort((a, b) => a.fullness.used - b.fullness.used).at(-1);
  return fullest ? { ...label, ...labelOfProcess(fullest.pid) } : label;
}

/** Runs the body of the caller's loop inside each IPC namespace that can be entered. */
export function* eachNamespace(gaps: Gaps): Generator<Place> {
  const { namespaces, hiddenProcesses } = findNamespaces();
  gaps.hiddenProcesses = hiddenProcesses;
  let scopes: Map<Namespace, FileScope> | undefined;
  for (const namespace of namespaces) {
    const entered = caught(() => visit(namespace));
    if (entered instanceof ShmError) {
      // One that has gone since we listed it had nothing left to show.
      if (entered.kind !== "not-found") gaps.skipped.push({ ...namespace.label, error: entered });
      continue;
    }
    using _visit = entered;
    const fileScope = (): FileScope => {
      scopes ??= fileScopesOf(namespaces);
      return scopes.get(namespace)!;
    };
    yield { ...namespace, label: labelOf(namespace), fileScope };
  }
}

/** The same if `everywhere`; otherwise the body runs once, where we are, with no namespace. */
export function eachPlace(everywhere: boolean, gaps: Gaps): Iterable<Place | undefined> {
  return everywhere ? eachNamespace(gaps) : [undefined];
}

export interface Census extends Gaps {
  segments: Listed[];
  namespaces: Namespace[];
}

/** The segments of every namespace. */
export function takeCensus(families: readonly Family[]): Census {
  const census: Census = { segments: [], namespaces: [], skipped: [], hiddenProcesses: 0 };
  for (const namespace of eachNamespace(census)) {
    const { container } = namespace.label;
    census.namespaces.push(namespace);
    for (const segment of new Survey({ families, place: namespace }).segments()) {
      census.segments.push({ ...segment, container });
    }
  }
  return census;
}
