// Replaces this process with a shmscope that can supervise a command. The pid stays the same.

import { readProcText } from "../proc/read.ts";
import { execute } from "../sys/child.ts";
import { effectiveGroups, effectiveUid, hasCapability } from "../sys/credentials.ts";
import { environmentValue } from "../sys/process.ts";
import { blockAllSignals, restoreDefaultAction, SIGNAL } from "../sys/signals.ts";
import { tryStatPath } from "../sys/status.ts";
import { type IpcLimits, readIpcLimits, scriptWriting } from "./ipc_limits.ts";

/** How the command is to get its namespaces. */
export type Route =
  | { by: "capability" }
  /** We are in them already. The masks are the caller's, in hex. */
  | { by: "user-namespace"; bounding: string; inheritable: string }
  /** `refusal` is absent if the user asked for this. */
  | { by: "sharing"; refusal?: string };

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

function findUnshare(): string | undefined {
  const directories = ["/usr/bin", "/bin", ...environmentValue("PATH")?.split(":") ?? []];
  return directories.filter((directory) => directory.startsWith("/"))
    .map((directory) => `${directory}/unshare`).find((path) => tryStatPath(path));
}

/**
 * Only the root of a user namespace may set the limits of its IPC namespace. So there are two: in
 * the outer one we are root and set them, and in the inner one we are the user again.
 */
function userNamespacePrefix(unshare: string, limits: IpcLimits): string[] {
  const outer = [unshare, "--map-root-user", "--ipc", "--"];
  const setLimits = ["/bin/sh", "-c", `${scriptWriting(limits)}; exec "$@"`, "sh"];
  const identity = [`--map-user=${effectiveUid()}`, `--map-group=${effectiveGroups()[0]}`];
  const inner = [unshare, ...identity, "--keep-caps", "--mount", "--propagation=slave", "--"];
  return [...outer, ...setLimits, ...inner];
}

/** Why a command prefix fails, if it does. There is no way back once we have executed it. */
function tryOut([program, ...args]: string[]): string | undefined {
  const options = { args: [...args, "/bin/sh", "-c", ":"], clearEnv: true };
  try {
    const { success, stderr } = new Deno.Command(program!, options).outputSync();
    if (success) return undefined;
    const [complaint] = new TextDecoder().decode(stderr).split("\n");
    if (complaint!.includes("unrecognized option")) return "unshare is older than util-linux 2.36";
    return complaint || "unshare failed";
  } catch (error) {
    return (error as Error).message;
  }
}

function chooseRoute(shared: boolean, limits: IpcLimits): { route: Route; prefix?: string[] } {
  if (shared) return { route: { by: "sharing" } };
  if (hasCapability("SYS_ADMIN")) return { route: { by: "capability" } };
  // In a user namespace, the command would lose its power over other users and their files.
  if (effectiveUid() === 0 || /[^0]/.test(capabilityMask("CapEff"))) {
    return { route: { by: "sharing", refusal: "this process lacks CAP_SYS_ADMIN" } };
  }
  const unshare = findUnshare();
  if (!unshare) return { route: { by: "sharing", refusal: "unshare is not installed" } };
  const prefix = userNamespacePrefix(unshare, limits);
  const refusal = tryOut(prefix);
  if (refusal) return { route: { by: "sharing", refusal } };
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
  execute([...prefix, Deno.execPath(), ...args], [
    ...environment.filter((entry) => !entry.startsWith(`${VARIABLE}=`)),
    `${VARIABLE}=${JSON.stringify(handover)}`,
  ]);
}
