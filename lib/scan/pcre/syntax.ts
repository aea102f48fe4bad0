// grep matches each line alone, and a call into PCRE2 for each line is slow. So the pattern is
// rewritten to one that cannot cross a newline, and may be run over many lines at once. This reads
// only patterns that PCRE2 has accepted, and gives up on whatever it is not sure of.

import { type ByteSet, NEWLINE, patternFor, setWhere } from "./byte_set.ts";

export type Node =
  | { type: "byte"; set: ByteSet }
  | { type: "sequence" | "choice"; parts: Node[] }
  | { type: "repeat"; body: Node; min: number; max: number }
  | { type: "look"; body: Node }
  /** A back reference, which takes bytes that some other part has taken. */
  | { type: "reference" };

/** Asks the engine which bytes an item of a pattern matches. Undefined if it is no such item. */
export type SetReader = (item: string) => ByteSet | undefined;

interface Modes {
  i: boolean;
  x: boolean;
}

const NOTHING: Node = { type: "sequence", parts: [] };
const MAX_DEPTH = 40;

const TOKEN = {
  comment: /\(\?#[^)]*\)/y,
  layout: /[ \t-\r\x85]+|#.*/sy,
  quoted: /\\Q(.+?)(?:\\E|$)/sy,
  lineStart: /\^|\\A/y,
  lineEnd: /\$|\\[zZ]/y,
  position: /\\[bBK]/y,
  reference: /\\[1-9](?!\d)|\\g(?:-?\d+|\{-?\w+\})|\\k(?:<\w+>|'\w+'|\{\w+\})|\(\?P=\w+\)/y,
  modes: /\(\?([imsxnJU]*)(?:-([imsxnJU]*))?([:)])/y,
  look: /\(\?<?[=!]/y,
  group: /\((?![?*])|\(\?(?:[>|]|P?<\w+>|'\w+')/y,
  bracketed: /\[\^?\]?(?:\[:\^?[a-z]+:\]|\\[^QEc]|[^\]\\])*\]/y,
  escape:
    /\\(?:[xopP]\{[^}]*\}|x[\da-fA-F]{0,2}|0[0-7]{0,2}|c.|[pP][A-Z]|[adDefhHnNrsStvVwW]|[^\da-zA-Z])/y,
  // Versions differ over braces such as {,3} and { 3 }.
  plain: /[^\\()[|*+?{]|\{(?![\d\s,])/y,
  quantifier: /(?:([*+?])|\{(\d+)(,(\d*))?\})[+?]?/y,
};

class NotUnderstood extends Error {}

class Parser {
  rewritten = "";
  readonly #source: string;
  readonly #readSet: SetReader;
  #at = 0;
  #depth = 0;

  constructor(source: string, readSet: SetReader) {
    this.#source = source;
    this.#readSet = readSet;
  }

  /** Reads up to a closing parenthesis or the end. */
  choice(modes: Modes): Node {
    if (++this.#depth > MAX_DEPTH) throw new NotUnderstood();
    const branches: Node[][] = [[]];
    while (this.#skipComments(modes) && this.#source[this.#at] !== ")") {
      if (this.#copy(/\|/y)) {
        branches.push([]);
      } else {
        const items = this.#items(modes);
        this.#skipComments(modes);
        branches.at(-1)!.push(...items.slice(0, -1), this.#quantified(items.at(-1)!));
      }
    }
    this.#depth--;
    const parts = branches.map((parts): Node => ({ type: "sequence", parts }));
    return parts.length === 1 ? parts[0]! : { type: "choice", parts };
  }

  #take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.#at;
    const found = token.exec(this.#source);
    if (found) this.#at = token.lastIndex;
    return found;
  }

  #copy(token: RegExp, replacement?: string): RegExpExecArray | null {
    const found = this.#take(token);
    if (found) this.rewritten += replacement ?? found[0];
    return found;
  }

  /** False at the end of the pattern. */
  #skipComments({ x }: Modes): boolean {
    while (this.#copy(TOKEN.comment) || (x && this.#copy(TOKEN.layout)));
    return this.#at < this.#source.length;
  }

  #items(modes: Modes): Node[] {
    if (this.#source.startsWith("\\Q\\E", this.#at)) throw new NotUnderstood();
    const quoted = this.#take(TOKEN.quoted)?.[1];
    if (!quoted) return [this.#item(modes)];
    return [...quoted].map((one) => this.#byte(`\\x{${one.charCodeAt(0).toString(16)}}`, modes));
  }

  #item(modes: Modes): Node {
    if (this.#copy(TOKEN.lineStart, "(?m:^)") || this.#copy(TOKEN.lineEnd, "(?m:$)")) {
      return NOTHING;
    }
    if (this.#copy(TOKEN.position)) return NOTHING;
    if (this.#copy(TOKEN.reference)) return { type: "reference" };
    if (this.#copy(TOKEN.look)) return { type: "look", body: this.#group({ ...modes }) };
    if (this.#copy(TOKEN.group)) return this.#group({ ...modes });
    const change = this.#copy(TOKEN.modes);
    if (change) {
      const [, on = "", off = "", ending] = change;
      if (on.includes("xx")) throw new NotUnderstood();
      const changed = ending === ":" ? { ...modes } : modes;
      for (const mode of ["i", "x"] as const) {
        changed[mode] = (modes[mode] || on.includes(mode)) && !off.includes(mode);
      }
      return ending === ":" ? this.#group(changed) : NOTHING;
    }
    const item = this.#take(TOKEN.bracketed) ?? this.#take(TOKEN.escape) ?? this.#take(TOKEN.plain);
    if (!item || /^\[\^?\]$|^\[\[:[<>]/.test(item[0])) throw new NotUnderstood();
    return this.#byte(item[0], modes);
  }

  #group(modes: Modes): Node {
    const body = this.choice(modes);
    if (!this.#copy(/\)/y)) throw new NotUnderstood();
    return body;
  }

  #byte(item: string, { i }: Modes): Node {
    const all = this.#readSet(`(?s${i ? "i" : ""})${item}`);
    // A property may keep its case where the class that replaced it would not.
    if (!all || (i && /\\[pP]/.test(item))) throw new NotUnderstood();
    const set = all[NEWLINE] ? setWhere((byte) => byte !== NEWLINE && all[byte] === 1) : all;
    this.rewritten += set === all ? item : patternFor(set);
    return { type: "byte", set };
  }

  #quantified(body: Node): Node {
    const found = this.#copy(TOKEN.quantifier);
    if (!found) return body;
    const [, sign, least, comma, most] = found;
    if (sign === "?") return { type: "repeat", body, min: 0, max: 1 };
    if (sign === "*") return { type: "repeat", body, min: 0, max: Infinity };
    if (sign === "+") return { type: "repeat", body, min: 1, max: Infinity };
    const min = Number(least);
    const max = comma ? Number(most || Infinity) : min;
    return { type: "repeat", body, min, max };
  }
}

/** `source` has one character for each byte. Undefined for verbs, recursion and other rarities. */
export function parseWithinLines(
  source: string,
  ignoreCase: boolean,
  readSet: SetReader,
): { tree: Node; rewritten: string } | undefined {
  const parser = new Parser(source, readSet);
  try {
    return { tree: parser.choice({ i: ignoreCase, x: false }), rewritten: parser.rewritten };
  } catch (error) {
    if (error instanceof NotUnderstood) return undefined;
    throw error;
  }
}
