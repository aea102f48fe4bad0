import { openInput } from "../source/gentle_open.ts";
import { File } from "../sys/file.ts";
import type { Build } from "./abi.ts";
import type { Layout } from "./layout.ts";
import { libcDeclarations } from "./libc_types.ts";
import { Budget } from "./limits.ts";
import { declareAll } from "./parse/declarations.ts";
import { Scope } from "./parse/scope.ts";
import { readSource, type Source } from "./preprocess/includes.ts";
import { tokenLines } from "./preprocess/lexer.ts";
import { preprocess } from "./preprocess/preprocessor.ts";

/** The types that a C header declares. */
export class Header {
  readonly #scope: Scope;

  constructor(source: Source, build: Build) {
    const libc = new Scope(build.abi);
    declareAll(tokenLines(libcDeclarations(build.abi), "libc", new Budget()).flat(), libc);
    const { tokens, alternativeNames, missing } = preprocess(source, build);
    this.#scope = new Scope(build.abi, libc, alternativeNames, missing);
    declareAll(tokens, this.#scope);
  }

  /** The path may be a pipe, and `-` is standard input. */
  static read(path: string, build: Build): Header {
    if (path === "-") return new Header(readSource(new File(0, "standard input")), build);
    using file = openInput(path);
    return new Header(readSource(file), build);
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
    const spellings = [name, bare, `struct ${bare}`, `union ${bare}`];
    const own = spellings.map((spelling) => scope.types.get(spelling)).find(Boolean);
    if (own) return own.type();
    const refusal = scope.whyUndeclared(bare);
    if (refusal) throw refusal;
    return spellings.map((spelling) => scope.find(spelling)).find(Boolean)?.();
  }
}
