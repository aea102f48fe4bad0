// Runs one command line: finds the command, parses its arguments, runs it and reports a failure.

import { hasCode } from "../error.ts";
import { assertSupported } from "../sys/libc.ts";
import { setProcessName } from "../sys/process.ts";
import { VERSION } from "../version.ts";
import { EXIT, reportFailure } from "./exit.ts";
import { parseInvocation } from "./flags/arguments.ts";
import type { CatalogEntry, Command } from "./flags/command.ts";
import { allFlags } from "./flags/common.ts";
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
  const takesValue = (arg = ""): boolean => arg.startsWith("--") && !!flags[arg.slice(2)]?.value;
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

async function dispatch(args: string[], registry: Registry): Promise<number | void> {
  if (args[0] === "--version" || args[0] === "-V") return stdout.line(`shmscope ${VERSION}`);
  const index = await commandIndex(args, registry);
  const named = args[index];
  if (named === "help") return showHelp(args[index + 1], registry);
  const name = named ?? DEFAULT_COMMAND;
  const command = await registry.loadCommand(name);
  if (command.needsForcedExit) mustForceExit = true;
  const invocation = parseInvocation(name, command, args.filter((_, at) => at !== index));
  if (invocation === "help") return showHelp(named, registry);
  const { color, bytes, target } = invocation.flags as {
    color: string;
    bytes?: boolean;
    target?: number;
  };
  chooseColor(color);
  if (bytes) {
    const { showSizesInBytes } = await import("./terminal/humanize.ts");
    showSizesInBytes();
  }
  if (target) {
    const { enterNamespaceOf } = await import("../process/namespaces.ts");
    const { useShmOf } = await import("../memfile/shm_root.ts");
    enterNamespaceOf(target);
    useShmOf(target);
  }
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
