import { quote, usageError } from "../error.ts";
import { parseNameGlob, withoutFilePrefix } from "../memfile/refs.ts";
import { isPossiblePid } from "../process/owners.ts";
import { matchesGlob } from "../sys/glob.ts";

const PID = "{pid}";

/** A pattern of `--scratch`: a glob in which `{pid}` matches a whole number. `DIR/` is `DIR/*`. */
export class ScratchPattern {
  readonly text: string;
  /** The globs before, between and after the pids. */
  readonly #globs: string[];

  constructor(text: string) {
    if (withoutFilePrefix(text) === "") {
      throw usageError(`Bad pattern ${quote(text)}: for every file, write '*'`);
    }
    this.text = parseNameGlob(text.replace(/(?<=[^/])\/$/, "/*"));
    this.#globs = this.text.split(PID);
    const misspelt = /\{\s*pid\s*\}/i.exec(this.#globs.join(" "))?.[0];
    if (misspelt) throw usageError(`Bad pattern ${quote(text)}: write ${PID}, not ${misspelt}`);
    if (/\{pid\}(\d|\{pid\})|\d\{pid\}/.test(this.text)) {
      throw usageError(`Bad pattern ${quote(text)}: no digit may stand right beside ${PID}`);
    }
  }

  /** Every number that `{pid}` can stand for in the name. Undefined if the name does not match. */
  match(name: string): number[] | undefined {
    return this.#matchFrom(0, name);
  }

  #matchFrom(index: number, rest: string): number[] | undefined {
    const glob = this.#globs[index]!;
    if (index === this.#globs.length - 1) return matchesGlob(glob, rest) ? [] : undefined;
    const pids: number[] = [];
    for (const { 0: digits, index: start } of rest.matchAll(/\d+/g)) {
      if (!isPossiblePid(Number(digits)) || !matchesGlob(glob, rest.slice(0, start))) continue;
      const later = this.#matchFrom(index + 1, rest.slice(start + digits.length));
      if (later) pids.push(Number(digits), ...later);
    }
    return pids.length > 0 ? pids : undefined;
  }
}
