// Lists the types that a program names. Each unit repeats the types that it uses, so only the first
// copy is kept, but for the name that is wanted: its copies must be compared.

import type { Die } from "../../sys/dwarf_die.ts";
import { DwarfError } from "../../sys/libdw.ts";
import { MAX_NESTING } from "../limits.ts";
import { AT, C_LANGUAGES, isRecordTag, TAG } from "./constants.ts";
import { ownName, scopeInside, TypeNames } from "./type_names.ts";

export interface NamedType {
  /** With its namespaces. */
  name: string;
  die: Die;
}

export interface Search {
  /** Every type whose own name starts with this is kept in `candidates`. */
  prefix: string;
  /** Few types are declared inside functions, and looking there takes most of the time. */
  inFunctions: boolean;
}

export class TypeIndex {
  readonly candidates: NamedType[] = [];
  readonly names = new TypeNames();
  /** Structs, classes, unions and enums. */
  readonly definitions = new Map<string, Die>();
  readonly typedefs = new Set<string>();
  readonly #search: Search;
  /** Whether the present unit is C, which has no scopes for types, and so is quicker to walk. */
  #isC = false;

  constructor(units: Die[], search: Search) {
    this.#search = search;
    for (const top of units) {
      this.#isC = C_LANGUAGES.includes(top.constant(AT.language));
      this.#addChildren(top, "", 0);
    }
  }

  #addChildren(parent: Die, scope: string, depth: number): void {
    if (depth > MAX_NESTING) throw new DwarfError("scopes nest too deep");
    for (let die = parent.firstChild(); die; die = die.nextSibling()) {
      const { tag } = die;
      const isCode = tag === TAG.subprogram || tag === TAG.lexicalBlock;
      if (tag === TAG.namespace || (isCode && this.#search.inFunctions)) {
        this.#addChildren(die, scopeInside(scope, ownName(die)), depth + 1);
      } else if (tag === TAG.typedef || tag === TAG.enumeration || isRecordTag(tag)) {
        this.#addType(die, tag, scope, depth);
      }
    }
  }

  #remember(die: Die, tag: number, name: string, isCandidate: boolean): void {
    if (tag === TAG.typedef) {
      this.typedefs.add(name);
    } else {
      const isKnown = this.definitions.has(name);
      if (isKnown && !isCandidate) return;
      if (die.has(AT.declaration) || die.has(AT.signature)) return;
      if (!isKnown) this.definitions.set(name, die);
    }
    if (isCandidate) this.candidates.push({ name, die });
  }

  #addType(die: Die, tag: number, around: string, depth: number): void {
    const own = this.#isC ? die.text(AT.name) : ownName(die);
    const scope = !this.#isC && die.has(AT.specification) ? this.names.scopeOf(die) : around;
    if (own !== undefined) {
      this.#remember(die, tag, scope + own, own.startsWith(this.#search.prefix));
    }
    if (!this.#isC && isRecordTag(tag)) {
      this.#addChildren(die, scopeInside(scope, own), depth + 1);
    }
  }
}
