/** 256 flags, one for each value of a byte. */
export type ByteSet = Uint8Array;

export const NEWLINE = 10;

export function setWhere(has: (byte: number) => boolean): ByteSet {
  const set = new Uint8Array(256);
  for (let byte = 0; byte < 256; byte++) if (has(byte)) set[byte] = 1;
  return set;
}

export function union(sets: ByteSet[]): ByteSet {
  const distinct = [...new Set(sets)];
  return distinct.length === 1 ? distinct[0]! : setWhere((b) => distinct.some((set) => set[b]));
}

export const WITHIN_LINE: ByteSet = setWhere((byte) => byte !== NEWLINE);

/** The set as one item of a pattern. */
export function patternFor(set: ByteSet): string {
  // PCRE2 knows that \N* need be tried only once on a line.
  if (set.every((has, byte) => has === WITHIN_LINE[byte])) return "\\N";
  const hex = (byte: number): string => `\\x${byte.toString(16).padStart(2, "0")}`;
  const ranges = Array.from(
    set.join("").matchAll(/1+/g),
    (run) => `${hex(run.index)}-${hex(run.index + run[0].length - 1)}`,
  );
  return ranges.length > 0 ? `[${ranges.join("")}]` : "[^\\x00-\\xff]";
}
