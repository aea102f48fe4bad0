import { quote, usageError } from "../error.ts";
import { parseNameGlob, withoutFilePrefix } from "../memfile/refs.ts";
import { isPossiblePid } from "../process/owners.ts";
import { matchesGlob } from "../sys/glob.ts";

const PID = "{pid}";
/** How shells and log formats write a pid. */
const PID_ELSEWHERE = /\$\{pid\}|\$pid\b|\$\$|%p(id)?\b|<pid>/gi;

export interface ScratchMatch {
  /** Every number that `{pid}` can stand for. The first says which job the file belongs to. */
  pids: number[];
  /** Its job's own directory, if it is in one. */
  directory: string | undefined;
}

/** A pattern of `--scratch`: a glob in which `{pid}` matches a whole number. `DIR/` is `DIR/*`. */
export class ScratchPattern {
  readonly text: string;
  /** The globs before, between and after the pids. */
  readonly #globs: string[];
  /** How far down a job's directory is, where no pid tells. */
  readonly #jobDepth: number;
  #matched = false;
  #matchedOnlyDirectory = false;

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
    // `job-*/*.dat` has a job for each directory that it matches, and `job-7/*.dat` is one job.
    // Only `cache/?*` asks for its files to go one by one.
    const parts = this.text.split("/");
    const last = parts.length - 1;
    const wild = parts.findIndex((part, depth) => depth === last || /[*?[]/.test(part));
    const isInOneJob = wild > 0 && wild === last && !parts[last]!.startsWith("?*");
    this.#jobDepth = isInOneJob ? wild - 1 : wild;
  }

  /** Whether anything but a directory has matched so far. */
  get matched(): boolean {
    return this.#matched;
  }

  /** What was probably meant, if this has matched nothing. */
  get likelyForm(): string | undefined {
    const respelt = this.text.replace(PID_ELSEWHERE, PID);
    if (respelt !== this.text) return respelt;
    return this.#matchedOnlyDirectory ? `${this.text}/*` : undefined;
  }

  /** A directory matches by its name, or if all that is in it does. */
  match(name: string, isDirectory: boolean): ScratchMatch | undefined {
    const path = isDirectory ? `${name}/` : name;
    let pids = this.#matchFrom(0, path);
    if (!pids && isDirectory) {
      pids = this.#matchFrom(0, name);
      if (pids) this.#matchedOnlyDirectory = true;
    }
    if (!pids) return undefined;
    if (!isDirectory) this.#matched = true;
    return { pids, directory: this.#jobDirectoryIn(path, pids[0]) };
  }

  #jobDirectoryIn(path: string, pid: number | undefined): string | undefined {
    if (!path.includes("/")) return undefined;
    const parts = path.split("/").slice(0, -1);
    const depth = pid === undefined
      ? this.#jobDepth
      : parts.findIndex((part) => part.match(/\d+/g)?.map(Number).includes(pid));
    return depth in parts ? parts.slice(0, depth + 1).join("/") : undefined;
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
