// JavaScript reads an escape that it does not know as a plain letter, so a pattern written for
// another engine would compile, and then find nothing.

const TOKEN =
  /\\(?:c[a-zA-Z]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|k<|\d+|.)|\[\^?\]?|\]|\(\?<(?![=!])|\(\??/gs;
const KNOWN = /^\\(?:[bdDfnrsStvwW]|c.|x..|u00..|[^a-zA-Z\d])$/s;

function isMisreadNumber(escape: string, groups: number, inClass: boolean): boolean {
  const digits = escape.slice(1);
  if (digits[0] === "0" || (!inClass && Number(digits) <= groups)) return false;
  // What names no group is taken for octal, which nobody means by one digit.
  return !/^(?:[1-3][0-7]{2}|[1-7][0-7](?![0-7]))/.test(digits) &&
    !(inClass && /^[1-7]$/.test(digits));
}

/** The first part of a valid expression that JavaScript would not read as it was surely meant. */
export function misparsedPart(source: string): string | undefined {
  const tokens: { text: string; inClass: boolean }[] = [];
  let inClass = false;
  for (const [text] of source.matchAll(TOKEN)) {
    tokens.push({ text, inClass });
    if (text[0] === "[" || text === "]") inClass = !text.endsWith("]");
  }
  // To others, a ] that comes first in a class is one of its members.
  const closedTwice = tokens.some(({ text, inClass }, index) =>
    text === "[^]" && !inClass &&
    tokens.slice(index + 1).find(({ text }) => /^[[\]]/.test(text))?.text === "]"
  );
  if (closedTwice) return "[^]";
  const count = (opening: string): number =>
    tokens.filter(({ text, inClass }) => !inClass && text === opening).length;
  const groups = count("(") + count("(?<");
  return tokens.find(({ text, inClass }) => {
    if (text[0] !== "\\") return text === "[]" && !inClass;
    if (/^\\\d/.test(text)) return isMisreadNumber(text, groups, inClass);
    if (text === "\\k<") return count("(?<") === 0;
    return text === "\\B" ? inClass : !KNOWN.test(text);
  })?.text;
}
