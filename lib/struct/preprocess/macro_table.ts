import { cplusplusRefusal } from "../cplusplus.ts";
import { Refusal, type SourceLocation } from "../refusal.ts";
import { spell, type Token } from "../token.ts";

/** A part of the header that only some builds compile. */
export interface Branch {
  /** The macro that decides, which nothing has defined or undefined. */
  macro: string;
  why: Refusal;
  /** Whether reading is still inside it. There, what it did is certain. */
  open: boolean;
}

export interface Macro {
  at: SourceLocation;
  /** Absent for an object-like macro. */
  parameters?: string[];
  /** Whether the last parameter takes all the remaining arguments. */
  variadic: boolean;
  body: Token[];
  branch?: Branch;
}

export function undecided(macro: string, at: SourceLocation): Branch {
  if (macro === "__cplusplus") {
    return { macro, why: cplusplusRefusal(at, "the layout is another in C++"), open: true };
  }
  const reason = `the layout depends on the macro ${macro}, which the header does not settle`;
  const wayOut = `give -D ${macro} or -U ${macro} as the program was built, or the output of cc -E`;
  return { macro, why: new Refusal(at, `${reason}; ${wayOut}`), open: true };
}

/** From the tokens after `#define`. */
export function parseMacro([name, ...rest]: Token[]): Macro {
  if (rest[0]?.text !== "(" || rest[0].spaced) return { at: name!, variadic: false, body: rest };
  const close = rest.findIndex(({ text }) => text === ")");
  const list = rest.slice(1, close).map(({ text }) => text).join("");
  const parameters = list === "" ? [] : list.split(",")
    .map((parameter) => parameter === "..." ? "__VA_ARGS__" : parameter.replace("...", ""));
  return { at: name!, parameters, variadic: list.endsWith("..."), body: rest.slice(close + 1) };
}

const same = (a: Macro | undefined, b: Macro | undefined): boolean =>
  a && b ? `${a.parameters} ${spell(a.body)}` === `${b.parameters} ${spell(b.body)}` : a === b;

/** The macros of the build that defines no more than it was told, and where others could differ. */
export class MacroTable {
  readonly #defined = new Map<string, Macro>();
  readonly #undefined = new Set<string>();
  readonly #open = new Set<string>();
  /** What other builds make of a name. No macro means that they undefine it. */
  readonly #alternatives = new Map<string, { macro?: Macro; branch: Branch }[]>();

  /** `isForeign` tells the names that no such build defines. */
  constructor(readonly isForeign: (name: string) => boolean) {}

  get(name: string): Macro | undefined {
    return this.#defined.get(name);
  }

  /** Defines a name, or with no macro undefines it. */
  set(name: string, macro: Macro | undefined, branch?: Branch): void {
    const old = this.#defined.get(name);
    if (!branch) this.#alternatives.delete(name);
    else if (old) this.addAlternative(name, old, branch);
    if (macro) this.#defined.set(name, { ...macro, branch });
    else this.#defined.delete(name);
    if (!macro && !branch) this.#undefined.add(name);
  }

  /** Makes every condition on this name uncertain, whatever -U says. */
  leaveOpen(name: string): void {
    this.#open.add(name);
  }

  isOpen(name: string): boolean {
    return this.#open.has(name);
  }

  /** A macro that the header defines for other builds is its own, and no option of this one. */
  markAsOwn(name: string): void {
    this.#undefined.add(name);
  }

  addAlternative(name: string, macro: Macro | undefined, branch: Branch): void {
    const others = this.#alternatives.get(name) ?? [];
    // Two that differ are enough to contradict any definition.
    if (others.length < 2 && !others.some((other) => same(other.macro, macro))) {
      this.#alternatives.set(name, [...others, { macro, branch }]);
    }
  }

  /** The branch that makes it uncertain what a name expands to. */
  valueDependsOn(name: string): Branch | undefined {
    const macro = this.#defined.get(name);
    return this.#alternatives.get(name)
      ?.find((alternative) =>
        !(alternative.branch.open && alternative.branch === macro?.branch) &&
        !same(alternative.macro, macro)
      )?.branch;
  }

  /** The branch that makes it uncertain whether a name is defined. */
  definitionDependsOn(name: string): Branch | undefined {
    const branch = this.#defined.get(name)?.branch;
    return branch?.open ? undefined : this.valueDependsOn(name) ?? branch;
  }

  /** Whether anything has said that the name is, or is not, defined. */
  knows(name: string): boolean {
    return this.#defined.has(name) || this.#undefined.has(name) || this.#undefined.has("*");
  }
}
