// Spells a type's name with the namespaces and classes around it.

import type { Die } from "../../sys/dwarf_die.ts";
import { DwarfError } from "../../sys/libdw.ts";
import { MAX_NESTING } from "../limits.ts";
import { AT, TAG } from "./constants.ts";

/** Anonymous namespaces and structs add nothing, since the source cannot name them either. */
export function scopeInside(scope: string, name: string | undefined): string {
  return name === undefined ? scope : `${scope}${name}::`;
}

/** Where a class is in a type unit, a stub stands for it in the other units. */
export function withoutStub(die: Die): Die {
  return die.reference(AT.signature) ?? die;
}

export function ownName(die: Die): string | undefined {
  return die.text(AT.name) ?? die.reference(AT.specification)?.text(AT.name) ??
    die.reference(AT.signature)?.text(AT.name);
}

/** An entry does not know its parent, so this finds the way down to it from the top of its unit. */
export class TypeNames {
  readonly #children = new Map<number, Die[]>();

  qualified(die: Die): string | undefined {
    const name = ownName(die);
    return name === undefined ? undefined : this.scopeOf(die) + name;
  }

  /** Such as `app::Ring<int>::`. */
  scopeOf(die: Die, depth = 0): string {
    if (depth > MAX_NESTING) throw new DwarfError("scopes form a loop");
    // A definition may stand outside the scope that declares it.
    const target = die.reference(AT.specification) ?? die;
    let scope = "";
    let parent = this.#childToward(target.unit.top, target);
    while (parent && parent.address !== target.address) {
      if (parent.tag !== TAG.subprogram && parent.has(AT.specification)) {
        scope = this.scopeOf(parent, depth + 1);
      }
      scope = scopeInside(scope, ownName(parent));
      parent = this.#childToward(parent, target);
    }
    return scope;
  }

  #childToward(parent: Die, target: Die): Die | undefined {
    const children = this.#children.get(parent.address) ?? parent.children();
    this.#children.set(parent.address, children);
    return children.findLast(({ address }) => address <= target.address);
  }
}
