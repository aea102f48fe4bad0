import { MAX_NESTING } from "../limits.ts";
import { fatal } from "../refusal.ts";
import type { Token } from "../token.ts";
import type { ConditionResult } from "./condition.ts";
import type { Branch } from "./macro_table.ts";

/** `alternative` text is left out of the build that we follow, but another build may have it. */
export type Mode = "compiled" | "alternative" | "dead";

interface Group {
  opener: Token;
  mode: Mode;
  /** Whether the build that we follow, or every build, has had its branch. */
  taken: boolean;
  settled: boolean;
  /** The first uncertain condition so far. */
  dependsOn?: Branch;
  /** The present branch, if this group makes it uncertain. */
  own?: Branch;
  /** That, or else the nearest uncertain branch around it. */
  branch?: Branch;
}

/** The open `#if` groups. */
export class Groups {
  readonly #stack: Group[] = [];

  get mode(): Mode {
    return this.#stack.at(-1)?.mode ?? "compiled";
  }

  get branch(): Branch | undefined {
    return this.#stack.at(-1)?.branch;
  }

  get depth(): number {
    return this.#stack.length;
  }

  open(opener: Token, decide: () => ConditionResult): void {
    if (this.depth === MAX_NESTING) {
      throw fatal(opener, `#if nests over ${MAX_NESTING} deep; use the output of cc -E`);
    }
    this.#stack.push({ opener, mode: "dead", taken: false, settled: this.mode === "dead" });
    this.nextBranch(decide);
  }

  /** Moves to the next branch. */
  nextBranch(decide: () => ConditionResult): void {
    const group = this.#stack.at(-1)!;
    const outer = this.#stack.at(-2);
    if (group.own) group.own.open = false;
    const { holds, dependsOn }: ConditionResult = group.settled ? { holds: false } : decide();
    group.dependsOn ??= dependsOn;
    const compiled = holds && !group.taken && outer?.mode !== "alternative";
    if (compiled) group.mode = "compiled";
    else if (holds || dependsOn) group.mode = "alternative";
    else group.mode = "dead";
    const cause = dependsOn ?? group.dependsOn;
    group.own = cause && { ...cause, open: compiled };
    group.branch = group.own ?? outer?.branch;
    group.taken ||= holds;
    group.settled ||= holds && !dependsOn;
  }

  close(): void {
    const { own } = this.#stack.pop()!;
    if (own) own.open = false;
  }

  assertClosedTo(depth: number): void {
    const opener = this.#stack[depth]?.opener;
    if (opener) throw fatal(opener, `this #${opener.text} has no #endif; is the file complete?`);
  }
}

/** The name in `#ifndef NAME`, if that branch defines it: an include guard, or a default. */
export function guardedName(lines: Token[][], index: number): Token | undefined {
  const words = lines[index]!.filter(({ text }) => text !== "(" && text !== ")");
  const form = words.slice(1, -1).map(({ text }) => text).join(" ");
  if (form !== "ifndef" && form !== "if ! defined") return undefined;
  const name = words.at(-1)!;
  for (let depth = 0, at = index + 1; at < lines.length && depth >= 0; at++) {
    const [hash, directive, defined] = lines[at]!;
    if (hash!.text !== "#" || !directive) continue;
    if (directive.text === "define" && defined?.text === name.text) return defined;
    if (directive.text.startsWith("if")) depth++;
    if (directive.text === "endif" || (depth === 0 && directive.text.startsWith("el"))) depth--;
  }
}
