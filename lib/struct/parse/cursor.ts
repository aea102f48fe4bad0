import { quote } from "../../error.ts";
import { MAX_NESTING } from "../limits.ts";
import { Refusal, type SourceLocation } from "../refusal.ts";
import { closerOf, type Token } from "../token.ts";

/** A position in a list of tokens. */
export class Cursor {
  readonly tokens: Token[];
  index = 0;
  readonly #end: Token;
  #depth = 0;

  constructor(tokens: Token[], start: SourceLocation = tokens[0]!) {
    const { file, line } = tokens.at(-1) ?? start;
    this.tokens = tokens;
    this.#end = { kind: "mark", text: "", file, line, spaced: false };
  }

  get done(): boolean {
    return this.index >= this.tokens.length;
  }

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? this.#end;
  }

  is(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  take(): Token {
    return this.tokens[this.index++] ?? this.#end;
  }

  accept(text: string): boolean {
    if (!this.is(text)) return false;
    this.index++;
    return true;
  }

  expect(text: string): Token {
    if (!this.is(text)) throw this.unexpected(quote(text));
    return this.take();
  }

  word(): Token {
    if (this.peek().kind !== "word") throw this.unexpected("a name");
    return this.take();
  }

  /** Passes a bracket and its closer, and gives what is between. */
  skipGroup(): Token[] {
    const start = this.index;
    this.index = closerOf(this.tokens, start) + 1;
    return this.tokens.slice(start + 1, this.index - 1);
  }

  unexpected(wanted: string): Refusal {
    const found = this.done ? "the end" : quote(this.peek().text);
    const wayOut =
      "for C++, use --debug-info; if a macro is missing, give -D, -I or the output of cc -E";
    return new Refusal(this.peek(), `expected ${wanted} but found ${found} (${wayOut})`);
  }

  nested<T>(parse: () => T): T {
    try {
      if (++this.#depth <= MAX_NESTING) return parse();
      throw new Refusal(this.peek(), `this nests over ${MAX_NESTING} deep; simplify it`);
    } finally {
      this.#depth--;
    }
  }

  /** The tokens from `start` up to the cursor, spelled when first needed. */
  textSince(start: number): () => string {
    const end = this.index;
    let spelled: string | undefined;
    return () => {
      spelled ??= this.tokens.slice(start, end).map(({ text }) => text).join(" ");
      return spelled;
    };
  }

  /** Why another build could have other tokens from `start` to `last`, inclusive. */
  doubtSince(start: number, last: number = this.index): Refusal | undefined {
    for (let at = start; at <= last && at < this.tokens.length; at++) {
      const { doubt, doubtBefore } = this.tokens[at]!;
      if (doubt || (doubtBefore && at > start)) return doubt ?? doubtBefore;
    }
  }
}
