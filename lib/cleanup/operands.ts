// The operands of `clean`. They only narrow a run: what they name is judged as it always is.

import { orNothing, quote, usageError } from "../error.ts";
import { parseFileRef, refOf } from "../memfile/refs.ts";
import { currentRoot } from "../memfile/shm_root.ts";
import { FAMILIES, type Family } from "../segment/segment.ts";
import { type LiveSelector, parseLiveSelector } from "../segment/selector.ts";
import { isSetRef, parseSetRef } from "../semaphore/selector.ts";
import { matchesGlob } from "../sys/glob.ts";
import { keyOf } from "../sysv/keys.ts";

export const EVERY_SET = "sem:*";
const WILDCARD = /[*?[]/;
/** How a ref writes a character that a pattern would give a meaning to. */
const ESCAPED_WILDCARD = /%(2a|3f|5b|5c)/gi;

function familyOf(selector: LiveSelector): Family {
  if (selector.type === "name") return "posix";
  return selector.type === "inode" ? selector.family : "sysv";
}

/** Undefined if the operand is the name of one file. */
function globIn(text: string, name: string): string | undefined {
  if (!WILDCARD.test(text)) return undefined;
  const ref = parseFileRef(text.replace(ESCAPED_WILDCARD, "\\$&"));
  if (ref?.type === "name") return ref.name;
  // A path may have come from the shell's own expansion, and then it means that file alone.
  return orNothing(currentRoot)?.has(name) ? undefined : name;
}

export class Operands {
  readonly #families = new Set<Family>();
  /** The operands as they were typed, by what they mean: `id 7`, `key 81`, `name job`, ... */
  readonly #byMeaning = new Map<string, string[]>();
  readonly #globs: string[] = [];
  readonly #unmatched = new Set<string>();

  /** `everywhere` says that the run covers every namespace. */
  constructor(texts: string[], everywhere: boolean) {
    for (const text of texts) {
      this.#unmatched.add(text);
      if (text === EVERY_SET) {
        this.#byMeaning.set(EVERY_SET, [text]);
        continue;
      }
      const selector = isSetRef(text)
        ? { type: "set", id: parseSetRef(text) } as const
        : parseLiveSelector(text);
      if (everywhere && (selector.type === "id" || selector.type === "set")) {
        throw usageError(
          `Cannot use the id ${selector.id} with --all-namespaces, since each container has its ` +
            "own ids: give --target PID instead",
        );
      }
      const meaning = selector.type === "set"
        ? `set ${selector.id}`
        : this.#meaningOf(text, selector);
      this.#byMeaning.set(meaning, [...this.#byMeaning.get(meaning) ?? [], text]);
      if (selector.type !== "set") this.#families.add(familyOf(selector));
    }
  }

  get families(): Family[] {
    return FAMILIES.filter((family) => this.#families.has(family));
  }

  /** Those that nothing has matched so far. */
  get unmatched(): string[] {
    return [...this.#unmatched];
  }

  namesSegment({ id, key }: { id: number; key: number }): boolean {
    return this.#match([`id ${id}`, `key ${key}`]);
  }

  namesSet({ id, key }: { id: number; key: number }): boolean {
    return this.#match([`set ${id}`, `key ${key}`, EVERY_SET]);
  }

  /** A directory stands for all that is in it. */
  namesPath(name: string): boolean {
    const meanings = this.#globs.filter((glob) => matchesGlob(glob, name, { orParent: true }))
      .map((glob) => `glob ${glob}`);
    for (let end = name.length; end > 0; end = name.lastIndexOf("/", end - 1)) {
      meanings.push(`name ${name.slice(0, end)}`);
    }
    return this.#match(meanings);
  }

  /** For memory that has no name. The device at the end of its ref may be left out. */
  namesRef(ref: string): boolean {
    return this.#match([`ref ${ref}`, `ref ${ref.replace(/(?<=\d)@\d+$/, "")}`]);
  }

  #meaningOf(text: string, selector: LiveSelector): string {
    if (selector.type === "id") return `id ${selector.id}`;
    if (selector.type === "inode") return `ref ${refOf(selector)}`;
    if (selector.type === "name") {
      const glob = globIn(text, selector.name);
      if (glob === undefined) return `name ${selector.name}`;
      this.#globs.push(glob);
      return `glob ${glob}`;
    }
    const key = keyOf(selector);
    if (key !== 0) return `key ${key}`;
    throw usageError(`Cannot use ${quote(text)}: all private segments have key 0, so give ids`);
  }

  #match(meanings: string[]): boolean {
    const texts = meanings.flatMap((meaning) => this.#byMeaning.get(meaning) ?? []);
    for (const text of texts) this.#unmatched.delete(text);
    return texts.length > 0;
  }
}
