import type { Refusal, SourceLocation } from "./refusal.ts";

export interface Token extends SourceLocation {
  kind: "word" | "number" | "string" | "character" | "mark";
  text: string;
  /** Whether space comes before it. */
  spaced: boolean;
  /** A comment after it in which pahole gives an offset or a size. */
  paholeComment?: string;
  /** A macro's name inside its own expansion, which is never expanded. */
  noExpand?: boolean;
  /** Set if another build could have other text in its place. */
  doubt?: Refusal;
  /** Set if another build could have other text between it and the token before. */
  doubtBefore?: Refusal;
  /** Set if another build could leave it out. */
  optional?: Refusal;
  /** On a `}`: the `#pragma pack` in force, or 0. */
  pack?: number | Refusal;
}

export function spell(tokens: Token[]): string {
  return tokens.map(({ text, spaced }, at) => spaced && at > 0 ? ` ${text}` : text).join("");
}

const NESTING = new Map([["(", 1], ["[", 1], ["{", 1], [")", -1], ["]", -1], ["}", -1]]);

/** 1 for an opening bracket, -1 for a closing one. */
export function nestingOf({ text }: Token): number {
  return NESTING.get(text) ?? 0;
}

/** The index of the bracket that closes the one at `open`, or the length if none does. */
export function closerOf(tokens: Token[], open: number): number {
  for (let depth = 0, at = open; at < tokens.length; at++) {
    depth += nestingOf(tokens[at]!);
    if (depth <= 0) return at;
  }
  return tokens.length;
}
