import { openInput } from "../source/gentle_open.ts";
import { File } from "../sys/file.ts";
import type { Build } from "./abi.ts";
import { hasCplusplusSyntax, isCplusplusPath, scopedNames } from "./cplusplus.ts";
import type { Layout } from "./layout.ts";
import { libcConstants } from "./libc_constants.ts";
import { libcDeclarations } from "./libc_types.ts";
import { Budget } from "./limits.ts";
import { isPaholeOutput } from "./pahole.ts";
import { declareAll } from "./parse/declarations.ts";
import { Scope } from "./parse/scope.ts";
import { readSource, type Source } from "./preprocess/includes.ts";
import { tokenLines } from "./preprocess/lexer.ts";
import { preprocess, type Preprocessed } from "./preprocess/preprocessor.ts";

/** The path may be a pipe, and `-` is standard input. */
export function readHeaderFile(path: string): Source {
  if (path === "-") return readSource(new File(0, "standard input"));
  using file = openInput(path);
  return readSource(file);
}

/** Only the text shows that a .h file is C++, and then its conditions must be read again. */
function preprocessInItsLanguage(sources: Source[], build: Build): Preprocessed {
  if (!sources.some(({ path }) => isCplusplusPath(path))) {
    const asC = preprocess(sources, build);
    if (!asC.isCplusplus && !hasCplusplusSyntax(asC.tokens)) return asC;
  }
  return { ...preprocess(sources, { ...build, cplusplus: true }), isCplusplus: true };
}

/** The types that some C headers declare, when they are read in order as one. */
export class Header {
  readonly isCplusplus: boolean;
  readonly #scope: Scope;

  constructor(sources: Source[], build: Build) {
    const { abi } = build;
    const { tokens, alternativeNames, missing, isCplusplus, isDefined } = preprocessInItsLanguage(
      sources,
      build,
    );
    const libc = new Scope(abi);
    declareAll(tokenLines(libcDeclarations(abi, isDefined), "libc", new Budget()).flat(), libc);
    this.isCplusplus = isCplusplus;
    this.#scope = new Scope(abi, libc, alternativeNames, missing);
    // pahole's offsets are the compiler's own, in any language.
    if (isCplusplus && !isPaholeOutput(tokens)) {
      const isBuiltIn = (name: string): boolean =>
        libc.types.has(name) || libc.types.has(`struct ${name}`) || libcConstants(abi).has(name);
      this.#scope.isCplusplus = true;
      this.#scope.scopedNames = scopedNames(tokens, isBuiltIn);
    }
    declareAll(tokens, this.#scope);
  }

  /** Its tags and typedefs. */
  get names(): string[] {
    return [...this.#scope.types.keys()];
  }

  /** The first `#include "..."` that was not found. */
  get missing(): string | undefined {
    return this.#scope.missing;
  }

  /** Lays out `struct foo`, a tag or a typedef. Undefined if the header has no such name. */
  layOut(given: string): Layout | undefined {
    const scope = this.#scope;
    const name = given.trim().replace(/\s+/g, " ");
    const bare = name.replace(/^(struct|union) /, "");
    const doubt = scope.scopedNames.get(bare);
    if (doubt) throw doubt;
    const spellings = [name, bare, `struct ${bare}`, `union ${bare}`];
    const own = spellings.map((spelling) => scope.types.get(spelling)).find(Boolean);
    if (own) return own.type();
    const refusal = scope.whyUndeclared(bare);
    if (refusal) throw refusal;
    return spellings.map((spelling) => scope.find(spelling)).find(Boolean)?.();
  }
}
