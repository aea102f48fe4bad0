// JavaScript has no partial matching. In its place, every part of a pattern may match the end of
// the text, which finds where a match may have begun that the text is too short to finish.

const ATOM = String.raw`\\(?:x..|u....|c.|k<[^>]*>|\d+|.)|\[(?:\\.|[^\]\\])*\]|[^()|^$]`;
const REPEAT = String.raw`(?:[*+?]|\{\d+(?:,\d*)?\})\??`;
const PART = new RegExp(
  String.raw`\(\?<?[=!]|\((?:\?[a-z-]*:|\?<[^>]*>)?|\)(?:${REPEAT})?|(${ATOM})(${REPEAT})?|.`,
  "gs",
);
/** A repeat with a bound below this makes no long match. */
const FEW = 256;

export interface PartialPattern {
  /** Matches from where a match may begin to the end of the text. */
  source: string;
  /** Matches any one character that such a match may hold. */
  alphabet: string;
}

function isLong(repeat: string): boolean {
  return /[*+]|,\}/.test(repeat) || Number(/(\d+)\}/.exec(repeat)?.[1]) >= FEW;
}

/** Undefined if a text with a long match must have a short one too, as for `\w+@` or `key=.*`. */
export function partialPatternOf(pattern: string): PartialPattern | undefined {
  const atoms: string[] = [];
  const groups: ("plain" | "look")[] = [];
  let leading = true;
  let long = false;
  const rewrite = (part: string, atom: string | undefined, repeat = "", at: number): string => {
    const looking = groups.includes("look");
    if (part[0] === "(") {
      groups.push(/[=!]$/.test(part) ? "look" : "plain");
      return groups.at(-1) === "look" ? `(?:$|${part}` : part;
    }
    if (part[0] === ")") {
      long ||= isLong(part);
      return groups.pop() === "look" ? `${part})` : part;
    }
    if (part === "|" && groups.length === 0) leading = true;
    if (!atom || looking) return part;
    if (/^\\[bB]$/.test(atom)) return `(?:${atom}|$)`;
    const rest = pattern.slice(at + part.length);
    const outer = leading || /^\)*$/.test(rest) || (groups.length === 0 && rest[0] === "|");
    const least = /^[*?]/.test(repeat) ? 0 : Number(/\d+/.exec(repeat)?.[0] ?? 1);
    const needed = outer ? `{${least}}` : repeat;
    leading = false;
    long ||= isLong(needed);
    if (/^\\[1-9k]/.test(atom)) {
      atoms.push(".");
      return `(?:${atom}${needed}|.*$)`;
    }
    atoms.push(atom);
    return `(?:${atom}${needed}|${atom}{0,${least}}$)`;
  };
  const source = `(?:${pattern.replace(PART, rewrite)})$`;
  return long ? { source, alphabet: atoms.join("|") } : undefined;
}
