const ASCII = /^[ -~]*$/;
let patterns: { none: RegExp; double: RegExp } | undefined;

/** Columns for one character. The standard library's table is missing from the package we use. */
function characterWidth(character: string): number {
  patterns ??= {
    none: /[\p{Mn}\p{Me}\p{Cf}]/u,
    double:
      /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u,
  };
  return patterns.none.test(character) ? 0 : patterns.double.test(character) ? 2 : 1;
}

export function textWidth(text: string): number {
  if (ASCII.test(text)) return text.length;
  return [...text].reduce((width, character) => width + characterWidth(character), 0);
}

/** Cuts text to a width, marking the cut. */
export function truncate(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  let [kept, left] = ["", width - 1];
  for (const character of text) {
    if ((left -= characterWidth(character)) < 0) break;
    kept += character;
  }
  return width > 0 ? `${kept}…` : "";
}
