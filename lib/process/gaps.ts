import { ShmError } from "../error.ts";
import { plural } from "../format.ts";
import { adviceFor, hasCapability } from "../sys/credentials.ts";
import type { NamespaceLabel } from "./namespaces.ts";

export interface Skipped extends NamespaceLabel {
  error: ShmError;
}

/** What --all-namespaces could not reach. */
export interface Gaps {
  skipped: Skipped[];
  /** Processes whose namespace we may not even learn. */
  hiddenProcesses: number;
}

export function noGaps(): Gaps {
  return { skipped: [], hiddenProcesses: 0 };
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
  // Root that is barred from a process, as by a security module, can do nothing about it.
  if (hiddenProcesses === 0 || hasCapability("SYS_PTRACE")) return errors;
  const hidden = `Cannot see the IPC namespace of ${plural(hiddenProcesses, "process")}`;
  return [...errors, new ShmError("permission", `${hidden}: ${adviceFor("SYS_PTRACE")}`)];
}

/** What is out of reach even for root. It is worth a word, and is no failure. */
export function gapRemarks({ hiddenProcesses }: Gaps): string[] {
  if (hiddenProcesses === 0 || !hasCapability("SYS_PTRACE")) return [];
  const why = "a security module or an outer user namespace forbids it";
  return [`Cannot see the IPC namespace of ${plural(hiddenProcesses, "process")}: ${why}`];
}
