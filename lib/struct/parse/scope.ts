import { quote } from "../../error.ts";
import type { Abi } from "../abi.ts";
import { type CType, lazyType, refusedType, sizeOrUndefined } from "../c_type.ts";
import { Budget } from "../limits.ts";
import { Refusal, type SourceLocation } from "../refusal.ts";
import type { Token } from "../token.ts";
import type { Integer } from "./integer.ts";

export interface Definition {
  at: SourceLocation;
  type: CType;
  /** Its text, by which a repetition is told from a conflict. */
  text(): string;
}

const withoutKeyword = (name: string): string => name.replace(/.* /, "");

/** The names that a header declares. A tag is kept with its keyword: `struct foo`. */
export class Scope {
  readonly types = new Map<string, Definition>();
  readonly constants = new Map<string, Integer | Refusal>();
  /** Names that a declaration which could not be read may have declared. */
  readonly unreadable = new Map<string, Refusal>();
  readonly budget = new Budget();
  /** Set after an unknown macro that seems to change packing. */
  packingDoubt: Refusal | undefined;
  /** Whether the header is what pahole printed. */
  isPahole = false;
  isCplusplus = false;
  /** The names that may mean something else in C++. */
  scopedNames = new Map<string, Refusal>();

  constructor(
    readonly abi: Abi,
    readonly libc?: Scope,
    readonly alternativeNames: Map<string, Refusal> = new Map(),
    /** An include that was not found. */
    readonly missing?: string,
  ) {}

  find(name: string): CType | undefined {
    return this.types.get(name)?.type ?? this.libc?.find(name);
  }

  /** Why another build could declare this name in another way. */
  doubtAbout({ text, optional }: Token, suffix = ""): Refusal | undefined {
    return optional && this.alternativeNames.get(text + suffix);
  }

  define(name: string, token: Token, type: CType, text: () => string): void {
    const earlier = this.types.get(name);
    const usual = this.libc?.find(name);
    if (earlier && earlier.text() === text()) return;
    const doubt = this.doubtAbout(token, name.includes(" ") ? "{" : "") ??
      (usual && sizeOrUndefined(usual) !== sizeOrUndefined(type) ? token.optional : undefined);
    // C lets a typedef be repeated in other words.
    const repeats = earlier && !name.includes(" ") &&
      sizeOrUndefined(type) !== undefined &&
      sizeOrUndefined(type) === sizeOrUndefined(earlier.type);
    if (repeats && !doubt) return;
    const conflict = earlier &&
      new Refusal(
        token,
        `${name} is also defined at ${earlier.at.file}:${earlier.at.line}; keep one`,
      );
    const why = doubt ?? conflict;
    this.types.set(name, { at: token, type: why ? refusedType(why) : type, text });
  }

  /** The type of this name, once the whole header is read. */
  named(name: string, at: SourceLocation): CType {
    return lazyType(at, () => {
      const doubt = this.scopedNames.get(withoutKeyword(name));
      if (doubt) throw doubt;
      // C++ leaves the keyword out.
      const type = this.find(name) ??
        ["struct", "union", "enum"].map((tag) => this.types.get(`${tag} ${name}`)).find(Boolean)
          ?.type;
      if (!type) throw this.unknown("type", name, at);
      // Programs older than stdbool.h have a bool of their own size.
      const mayBeOwn = this.missing || this.alternativeNames.has("bool;");
      if (name === "bool" && !this.types.has(name) && mayBeOwn) {
        throw this.unknown("type", name, at);
      }
      return type();
    });
  }

  /** The better reason, if there is one, why a name is not declared. */
  whyUndeclared(name: string): Refusal | undefined {
    const word = withoutKeyword(name);
    return this.unreadable.get(word) ?? this.alternativeNames.get(`${word}{`) ??
      this.alternativeNames.get(`${word};`) ?? this.alternativeNames.get(`${word}=`);
  }

  unknown(what: string, name: string, at: SourceLocation): Refusal {
    const wayOut = this.missing
      ? `it may be in ${quote(this.missing)}, which was not found: name its directory with -I`
      : "name the header that declares it with another --header before this one, or give " +
        `${what === "type" ? "" : "-D, "}-I, the output of cc -E, or --debug-info`;
    return this.whyUndeclared(name) ??
      new Refusal(at, `unknown ${what} ${quote(name)}; ${wayOut}`, withoutKeyword(name));
  }
}
