import { plural, toHex } from "../../format.ts";
import type { Difference } from "../../scan/diff.ts";
import { formatOffset, hexLine, LINE_BYTES } from "../../scan/hex_line.ts";
import { split } from "../../scan/walk.ts";
import { cyan, green, type Paint, red } from "../terminal/color.ts";
import { stdout } from "../terminal/output.ts";

function isCut({ length, a, b }: Difference): boolean {
  return length > Math.max(a.length, b.length);
}

function printSide(sign: string, paint: Paint, offset: number, bytes: number[]): void {
  for (const { start, end } of split({ start: 0, end: bytes.length }, LINE_BYTES)) {
    const line = hexLine(Uint8Array.from(bytes.slice(start, end)), offset + start, "canonical");
    stdout.line(paint(sign + line));
  }
}

/** A changed range in the manner of a unified diff. */
export function printDifference(difference: Difference, remark = ""): void {
  const { offset, length, a, b } = difference;
  const cut = isCut(difference) ? `, first ${Math.max(a.length, b.length)} shown` : "";
  stdout.line(cyan(`@@ 0x${formatOffset(offset)}, ${plural(length, "byte")}${cut}${remark} @@`));
  printSide("-", red, offset, a);
  printSide("+", green, offset, b);
}

/** The same for JSON, with the two sides under these names. */
export function differenceJson(difference: Difference, first: string, second: string): object {
  const { offset, length, a, b } = difference;
  const [hexA, hexB] = [toHex(Uint8Array.from(a)), toHex(Uint8Array.from(b))];
  return { offset, length, [first]: hexA, [second]: hexB, truncated: isCut(difference) };
}
