// libdw can crash or loop on a damaged file. So a second shmscope reads the debugging information,
// prints the layout as JSON and ends. It never opens a segment.

import { caught, type ErrorKind, quote, ShmError, usageError } from "../../error.ts";
import type { FoundLayout, NotFound } from "../../struct/dwarf/debug_info.ts";
import { baseName, parseWantedName } from "../../struct/dwarf/name_match.ts";
import { layoutsFromJson, layoutsToJson } from "../../struct/layout_json.ts";
import { confine } from "../../sys/resources.ts";
import { suggest } from "../flags/suggest.ts";
import { assertMayRun, ownArguments } from "../launch/subprocess.ts";
import { stdout } from "../terminal/output.ts";

const MAX_CPU_SECONDS = 120;
const MAX_DATA_BYTES = 8 * 2 ** 30;
const MOST_SUGGESTED = 8;

type Answer = FoundLayout | { kind: ErrorKind; message: string };

/** Names that are the same but for their scope or arguments, then misspelt ones, then longer ones. */
function nearNames(given: string, names: string[]): string[] {
  const wanted = baseName(parseWantedName(given).name).toLowerCase();
  const byBase = Map.groupBy(new Set(names), (name) => baseName(name).toLowerCase());
  const bases = [...byBase.keys()].sort((a, b) => a.length - b.length);
  const near = new Set([
    wanted,
    ...bases.filter((base) => base.length <= wanted.length + 2 && suggest(wanted, [base])),
    ...bases.filter((base) => base.includes(wanted)),
  ]);
  return [...near].flatMap((base) => byBase.get(base) ?? []).slice(0, MOST_SUGGESTED);
}

function notFoundError(path: string, given: string, { names, missing }: NotFound): ShmError {
  const near = nearNames(given, names).map((name) => `"${name}"`);
  let advice = "compilers describe only the types that are used; if a library uses it, name that";
  if (names.length === 0) advice = "it describes no types; build it with -g or -g2";
  if (near.length > 0) advice = `did you mean ${near.join(", ")}?`;
  if (missing) advice = `${missing}, and may hold it; put the .dwo files beside the program`;
  return usageError(`No type ${quote(given)} is described in ${path}: ${advice}`);
}

/** What the child does. */
export async function printLayout(path: string, name: string): Promise<void> {
  const { findLayout } = await import("../../struct/dwarf/debug_info.ts");
  confine(MAX_CPU_SECONDS, MAX_DATA_BYTES);
  let found = caught(() => findLayout(path, name));
  if ("names" in found) found = notFoundError(path, name, found);
  const answer = found instanceof ShmError ? { kind: found.kind, message: found.message } : found;
  stdout.line(layoutsToJson(answer));
}

function runChild(path: string, name: string): Deno.CommandOutput {
  assertMayRun();
  const argv = ownArguments();
  const denoArguments = argv.slice(0, argv.length - Deno.args.length);
  const request = ["peek", "--print-layout", `--debug-info=${path}`, `--struct=${name}`, "0"];
  const args = [...denoArguments, ...request];
  try {
    return new Deno.Command(Deno.execPath(), { args, stdin: "inherit" }).outputSync();
  } catch (error) {
    throw new ShmError("failed", `Cannot run ${Deno.execPath()}: ${(error as Error).message}`);
  }
}

export function layoutFromDebugInfo(path: string, name: string): FoundLayout {
  const child = runChild(path, name);
  if (!child.success) {
    const ending = child.signal === "SIGXCPU"
      ? `took over ${MAX_CPU_SECONDS} seconds`
      : `ended with ${child.signal ?? `exit code ${child.code}`}`;
    throw usageError(
      `Cannot read the debugging information of ${path}: reading it ${ending}; ` +
        "check that the file is whole and undamaged",
    );
  }
  const answer = layoutsFromJson<Answer>(new TextDecoder().decode(child.stdout));
  if ("kind" in answer) throw new ShmError(answer.kind, answer.message);
  return answer;
}
