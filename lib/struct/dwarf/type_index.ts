// Lists the types that a program names. Each unit repeats the types that it uses, and every copy is
// kept, since two units may mean different things by one name.

import type { Die } from "../../sys/dwarf_die.ts";
import { DwarfError } from "../../sys/libdw.ts";
import { MAX_NESTING } from "../limits.ts";
import { AT, isRecordTag, TAG } from "./constants.ts";
import { type Origin, originOf } from "./origin.ts";
import { ownName, scopeInside, TypeNames } from "./type_names.ts";

export interface NamedType {
  /** With its namespaces. */
  name: string;
  die: Die;
  origin: Origin;
}

export interface Search {
  /** Every type whose own name starts with this is kept in `candidates`. */
  prefix: string;
  /** Few types are declared inside functions, and looking there takes most of the time. */
  inFunctions: boolean;
}

function isDefinition({ die }: NamedType): boolean {
  return !die.has(AT.declaration) && !die.has(AT.signature);
}

export class TypeIndex {
  readonly candidates: NamedType[] = [];
  /** Structs, classes, unions and enums, and their declarations. */
  readonly #tagged = new Map<string, NamedType[]>();
  readonly #typedefs = new Set<string>();
  readonly #imported = new Set<number>();
  readonly #names = new TypeNames();
  readonly #search: Search;

  constructor(units: Die[], search: Search) {
    this.#search = search;
    // dwz moves types into partial units, which name no language. They have their importer's.
    for (const top of units.filter(({ tag }) => tag !== TAG.partialUnit)) {
      this.#addChildren(top, "", originOf(top), 0);
    }
  }

  get names(): string[] {
    const defined = [...this.#tagged].filter(([, copies]) => copies.some(isDefinition));
    return [...defined.map(([name]) => name), ...this.#typedefs];
  }

  definitionsOf(name: string): NamedType[] {
    return this.#tagged.get(name)?.filter(isDefinition) ?? [];
  }

  #addChildren(parent: Die, scope: string, origin: Origin, depth: number): void {
    if (depth > MAX_NESTING) throw new DwarfError("scopes nest too deep");
    for (let die = parent.firstChild(); die; die = die.nextSibling()) {
      const { tag } = die;
      const isCode = tag === TAG.subprogram || tag === TAG.lexicalBlock;
      if (tag === TAG.namespace || tag === TAG.module || (isCode && this.#search.inFunctions)) {
        this.#addChildren(die, scopeInside(scope, ownName(die)), origin, depth + 1);
      } else if (tag === TAG.typedef || tag === TAG.enumeration || isRecordTag(tag)) {
        this.#addType(die, scope, origin, depth);
      } else if (tag === TAG.importedUnit) {
        const unit = die.reference(AT.import);
        if (unit?.tag !== TAG.partialUnit || this.#imported.has(unit.address)) continue;
        this.#imported.add(unit.address);
        this.#addChildren(unit, "", origin, depth + 1);
      }
    }
  }

  #addType(die: Die, around: string, origin: Origin, depth: number): void {
    const { tag } = die;
    // C has no scopes for types, and so is quicker to walk.
    const isC = origin.language === "C";
    const own = isC ? die.text(AT.name) : ownName(die);
    const scope = !isC && die.has(AT.specification) ? this.#names.scopeOf(die) : around;
    if (own !== undefined) {
      const type = { name: scope + own, die, origin };
      if (tag === TAG.typedef) this.#typedefs.add(type.name);
      else this.#remember(type);
      if (own.startsWith(this.#search.prefix) && isDefinition(type)) this.candidates.push(type);
    }
    if (!isC && isRecordTag(tag)) {
      this.#addChildren(die, scopeInside(scope, own), origin, depth + 1);
    }
  }

  #remember(type: NamedType): void {
    const copies = this.#tagged.get(type.name);
    // The copies share one string, since there may be millions.
    if (copies) copies.push({ ...type, name: copies[0]!.name });
    else this.#tagged.set(type.name, [type]);
  }
}
