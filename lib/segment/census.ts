import { caught, ShmError } from "../error.ts";
import { plural } from "../format.ts";
import {
  findNamespaces,
  type Namespace,
  type NamespaceLabel,
  visit,
} from "../process/namespaces.ts";
import { listSegments, type Segment } from "./survey.ts";

/** A segment, and the container that its namespace belongs to if that was looked up. */
export type Listed = Segment & { container?: string | null };

export interface Skipped extends NamespaceLabel {
  error: ShmError;
}

/** What --all-namespaces could not reach. */
export interface Gaps {
  skipped: Skipped[];
  /** Processes whose namespace we may not even learn. */
  hiddenProcesses: number;
}

/** Runs the body of the caller's loop inside each IPC namespace that can be entered. */
export function* eachNamespace(gaps: Gaps): Generator<Namespace> {
  const { namespaces, hiddenProcesses } = findNamespaces();
  gaps.hiddenProcesses = hiddenProcesses;
  for (const namespace of namespaces) {
    const entered = caught(() => visit(namespace));
    if (entered instanceof ShmError) {
      // One that has gone since we listed it had nothing left to show.
      if (entered.kind !== "not-found") gaps.skipped.push({ ...namespace.label, error: entered });
      continue;
    }
    using _visit = entered;
    yield namespace;
  }
}

export function noGaps(): Gaps {
  return { skipped: [], hiddenProcesses: 0 };
}

/** The same if `everywhere`; otherwise the body runs once, where we are, with no namespace. */
export function eachPlace(everywhere: boolean, gaps: Gaps): Iterable<Namespace | undefined> {
  return everywhere ? eachNamespace(gaps) : [undefined];
}

export function describeNamespace(
  { inode, pid, command, container, mount }: NamespaceLabel,
): string {
  const parts = [
    pid === null ? "no process" : `${command}[${pid}]`,
    container && `container ${container}`,
    mount && `mounted at ${mount}`,
  ];
  return `IPC namespace ${inode}: ${parts.filter(Boolean).join(", ")}`;
}

export function gapErrors({ skipped, hiddenProcesses }: Gaps): ShmError[] {
  const errors = skipped.map((namespace) =>
    new ShmError(
      namespace.error.kind,
      `${namespace.error.message} (${describeNamespace(namespace)})`,
    )
  );
  if (hiddenProcesses === 0) return errors;
  const hidden = `Cannot see the IPC namespace of ${plural(hiddenProcesses, "process")}`;
  return [...errors, new ShmError("permission", `${hidden}: run as root (CAP_SYS_PTRACE)`)];
}

export interface Census extends Gaps {
  segments: Listed[];
  namespaces: Namespace[];
}

/** The segments of every namespace. */
export function takeCensus(): Census {
  const census: Census = { segments: [], namespaces: [], skipped: [], hiddenProcesses: 0 };
  for (const namespace of eachNamespace(census)) {
    const { container } = namespace.label;
    census.namespaces.push(namespace);
    for (const segment of listSegments()) census.segments.push({ ...segment, container });
  }
  return census;
}
