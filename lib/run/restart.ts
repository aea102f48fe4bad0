// Replaces this process with a shmscope that can supervise a command. The pid stays the same.

import { readProcText } from "../proc/read.ts";
import { execute } from "../sys/child.ts";
import { effectiveGroups, effectiveUid, hasCapability } from "../sys/credentials.ts";
import { environmentValue } from "../sys/process.ts";
import { blockAllSignals, restoreDefaultAction, SIGNAL } from "../sys/signals.ts";
import { tryStatPath } from "../sys/status.ts";
import { type IpcLimits, readIpcLimits, scriptWriting } from "./ipc_limits.ts";
import { areQueuesMounted, QUEUES_PATH } from "./queues.ts";

/** How the command is to get its namespaces. */
export type Route =
  | { by: "capability" }
  /** We are in them already. The masks are the caller's, in hex. */
  | { by: "user-namespace"; bounding: string; inheritable: string }
  /** `refusal` is absent if the user asked for this. */
  | { by: "sharing"; refusal?: Refusal };

export interface Refusal {
  /** What stands in the way, which decides the way out. */
  obstacle: "capability" | "user-namespace" | "util-linux" | "fakeroot";
  detail: string;
}

/** What the first shmscope tells the second. */
export interface Handover {
  pid: number;
  route: Route;
  limits: IpcLimits;
}

const VARIABLE = "SHMSCOPE_RUN_HANDOVER";

/** Undefined until we have been restarted. */
export function receiveHandover(): Handover | undefined {
  const text = environmentValue(VARIABLE);
  return text?.startsWith(`{"pid":${Deno.pid},`) ? JSON.parse(text) : undefined;
}

function capabilityMask(name: "CapEff" | "CapBnd" | "CapInh"): string {
  return new RegExp(`^${name}:\\s+(\\w+)`, "m").exec(readProcText("/proc/self/status"))![1]!;
}

function findProgram(name: string): string | undefined {
  const directories = ["/usr/bin", "/bin", ...environmentValue("PATH")?.split(":") ?? []];
  return directories.filter((directory) => directory.startsWith("/"))
    .map((directory) => `${directory}/${name}`).find((path) => tryStatPath(path));
}

/**
 * Only the root of a user namespace may set the limits of its IPC namespace, or mount its queues.
 * So there are two: in the outer one we are root and do that, and in the inner one we are the user.
 */
function userNamespacePrefix(unshare: string, limits: IpcLimits): string[] {
  const outer = [unshare, "--map-root-user", "--ipc", "--mount", "--propagation=slave", "--"];
  const mountQueues = areQueuesMounted() ? `"$0" -nt mqueue mqueue ${QUEUES_PATH} &&` : "";
  const script = `${scriptWriting(limits)}; ${mountQueues} exec "$@"`;
  const prepare = ["/bin/sh", "-c", script, findProgram("mount") ?? "mount"];
  const identity = [`--map-user=${effectiveUid()}`, `--map-group=${effectiveGroups()[0]}`];
  const inner = [unshare, ...identity, "--keep-caps", "--mount", "--propagation=slave", "--"];
  return [...outer, ...prepare, ...inner];
}

/** Why a command prefix fails, if it does. There is no way back once we have executed it. */
function tryOut([program, ...args]: string[]): Refusal | undefined {
  const options = { args: [...args, "/bin/sh", "-c", ":"], clearEnv: true };
  try {
    const { success, stderr } = new Deno.Command(program!, options).outputSync();
    if (success) return undefined;
    const [complaint] = new TextDecoder().decode(stderr).split("\n");
    if (complaint!.includes("unrecognized option")) {
      return { obstacle: "util-linux", detail: "unshare is too old" };
    }
    return { obstacle: "user-namespace", detail: complaint || "unshare failed" };
  } catch (error) {
    return { obstacle: "util-linux", detail: (error as Error).message };
  }
}

function chooseRoute(shared: boolean, limits: IpcLimits): { route: Route; prefix?: string[] } {
  const refused = (refusal: Refusal): { route: Route } => ({ route: { by: "sharing", refusal } });
  if (shared) return { route: { by: "sharing" } };
  // In another IPC namespace, the command would wait for ever for an answer from fakeroot's daemon.
  if (environmentValue("FAKEROOTKEY")) {
    return refused({ obstacle: "fakeroot", detail: "fakeroot needs your message queues" });
  }
  if (hasCapability("SYS_ADMIN")) return { route: { by: "capability" } };
  // In a user namespace, the command would lose its power over other users and their files.
  if (effectiveUid() === 0 || /[^0]/.test(capabilityMask("CapEff"))) {
    return refused({ obstacle: "capability", detail: "this process lacks CAP_SYS_ADMIN" });
  }
  const unshare = findProgram("unshare");
  if (!unshare) return refused({ obstacle: "util-linux", detail: "unshare is not installed" });
  const prefix = userNamespacePrefix(unshare, limits);
  const refusal = tryOut(prefix);
  if (refusal) return refused(refusal);
  const bounding = capabilityMask("CapBnd");
  const inheritable = capabilityMask("CapInh");
  return { route: { by: "user-namespace", bounding, inheritable }, prefix };
}

/** `args` are Deno's. */
export function restart(args: string[], environment: string[], shared: boolean): never {
  // While it is ignored, the kernel discards the exit codes of our children.
  restoreDefaultAction(SIGNAL.SIGCHLD);
  const limits = readIpcLimits();
  const { route, prefix = [] } = chooseRoute(shared, limits);
  const handover: Handover = { pid: Deno.pid, route, limits };
  blockAllSignals();
  // A preloaded library is meant for the command, and could fake the owners or times that we read.
  const isOurs = (entry: string): boolean =>
    !entry.startsWith(`${VARIABLE}=`) && !entry.startsWith("LD_PRELOAD=");
  execute([...prefix, Deno.execPath(), ...args], [
    ...environment.filter(isOurs),
    `${VARIABLE}=${JSON.stringify(handover)}`,
  ]);
}
