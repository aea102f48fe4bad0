// Runs one command line: finds the command, parses its arguments, runs it and reports a failure.

import { hasCode, usageError } from "../error.ts";
import { assertSupported } from "../sys/libc.ts";
import { setProcessName } from "../sys/process.ts";
import { VERSION } from "../version.ts";
import { EXIT, reportFailure } from "./exit.ts";
import { parseInvocation } from "./flags/arguments.ts";
import type { CatalogEntry, Command } from "./flags/command.ts";
import { allFlags } from "./flags/common.ts";
import { meaningOf } from "./flags/spellings.ts";
import { chooseColor } from "./terminal/color.ts";
import { stdout } from "./terminal/output.ts";

/** Where commands come from. A bundle of one command has a smaller one. */
export interface Registry {
  loadCommand(name: string): Promise<Command>;
  loadCatalog(): Promise<CatalogEntry[]>;
}

const DEFAULT_COMMAND = "list";
/** Set when the command leaves a timer or a read pending, which would keep Deno running. */
let mustForceExit = false;

/** Where the command's name is: flags may come before it. -1 if there is none. */
async function commandIndex(args: string[], { loadCommand }: Registry): Promise<number> {
  if (!args[0]?.startsWith("-")) return args.length > 0 ? 0 : -1;
  const flags = allFlags(await loadCommand(DEFAULT_COMMAND));
  const takesValue = (arg = ""): boolean => meaningOf(arg, flags)?.value !== undefined;
  return args.findIndex((arg, index) => !arg.startsWith("-") && !takesValue(args[index - 1]));
}

async function showHelp(
  name: string | undefined,
  { loadCatalog, loadCommand }: Registry,
): Promise<void> {
  const { commandHelp, overviewHelp } = await import("./manual/help.ts");
  stdout.text(
    name ? commandHelp(name, await loadCommand(name)) : overviewHelp(await loadCatalog()),
  );
}

/** The flags that change the surroundings of whichever command has them. */
interface SharedFlags {
  color: string;
  bytes?: boolean;
  target?: number;
  dir?: string;
  family?: string[];
  "all-namespaces"?: boolean;
}

async function applySharedFlags(flags: SharedFlags): Promise<void> {
  const { color, bytes, target, dir, family = [] } = flags;
  chooseColor(color);
  if (bytes) {
    const { showSizesInBytes } = await import("./terminal/humanize.ts");
    showSizesInBytes();
  }
  if (dir !== undefined && flags["all-namespaces"]) {
    throw usageError("Cannot use --dir with --all-namespaces: for one container, give --target");
  }
  if (dir !== undefined && family.length > 0 && !family.some((one) => /^(posix|all)$/.test(one))) {
    throw usageError("--dir is for files: add posix to --family, or leave --family out");
  }
  if (target) {
    const { enterNamespaceOf } = await import("../process/namespaces.ts");
    const { useShmOf } = await import("../memfile/shm_root.ts");
    enterNamespaceOf(target);
    useShmOf(target);
  }
  if (dir !== undefined) {
    const { useDirectory } = await import("../memfile/shm_root.ts");
    useDirectory(dir);
  }
}

async function dispatch(args: string[], registry: Registry): Promise<number | void> {
  if (["--version", "-V", "version"].includes(args[0]!)) return stdout.line(`shmscope ${VERSION}`);
  const index = await commandIndex(args, registry);
  const named = args[index];
  if (named === "help") return showHelp(args[index + 1], registry);
  // A script gets the list, as it always has. A person is better served by the whole picture.
  const wantsOverview = args.length === 0 && stdout.isTerminal();
  const name = named ?? (wantsOverview ? "usage" : DEFAULT_COMMAND);
  const command = await registry.loadCommand(name);
  if (command.needsForcedExit) mustForceExit = true;
  const invocation = parseInvocation(name, command, args.filter((_, at) => at !== index));
  if (invocation === "help") return showHelp(named, registry);
  await applySharedFlags(invocation.flags as unknown as SharedFlags);
  return await command.run(invocation, registry.loadCatalog);
}

/** Runs the command line, and gives the exit code. */
export async function main(args: string[], registry: Registry): Promise<number> {
  let code: number = EXIT.ok;
  try {
    assertSupported();
    setProcessName("shmscope");
    code = await dispatch(args, registry) ?? EXIT.ok;
    stdout.flush();
  } catch (error) {
    if (!hasCode(error, "EPIPE")) code = Math.max(code, reportFailure(error));
  }
  if (mustForceExit) Deno.exit(code);
  return code;
}
