// Prints `long double` and `_Float128`, which JavaScript has no type for.

/** A finite value, as `significand * 2 ** exponent`. */
interface Binary {
  significand: bigint;
  exponent: number;
}

/** The fewest decimal digits that are nearer to this value than to its neighbours. */
function shortestDecimal({ significand, exponent }: Binary, isPowerOfTwo: boolean): string {
  // In quarters of the last place, then as an integer times a power of ten.
  const shift = exponent - 2;
  const quarter = shift < 0 ? 5n ** BigInt(-shift) : 2n ** BigInt(shift);
  const exact = significand * 4n * quarter;
  const low = exact - quarter * (isPowerOfTwo ? 1n : 2n);
  const high = exact + quarter * 2n;
  const length = String(exact).length;
  for (let dropped = length - 1;; dropped--) {
    const unit = 10n ** BigInt(dropped);
    const kept = (exact + unit / 2n) / unit;
    if (kept * unit <= low || kept * unit >= high) continue;
    const point = String(kept).length + dropped + Math.min(shift, 0);
    return positioned(String(kept).replace(/0+$/, ""), point);
  }
}

/** Spells `0.digits * 10 ** point` as JavaScript spells numbers. */
function positioned(digits: string, point: number): string {
  if (point > 21 || point < -5) {
    return `${digits.replace(/^.(?=.)/, "$&.")}e${point > 0 ? "+" : ""}${point - 1}`;
  }
  if (point <= 0) return `0.${"0".repeat(-point)}${digits}`;
  return digits.length <= point
    ? digits.padEnd(point, "0")
    : `${digits.slice(0, point)}.${digits.slice(point)}`;
}

/** A `long double`: a number if that prints the same digits, else the digits. */
export function wideFloat(bits: bigint, format: "x87" | "binary128"): number | string {
  // x87 stores the leading 1 that binary128 implies.
  const [stored, fractionBits] = format === "x87" ? [64n, 63] : [112n, 112];
  const one = 1n << BigInt(fractionBits);
  const fraction = bits & (one - 1n);
  const biased = Number(bits >> stored & 0x7fffn);
  const negative = (bits >> (stored + 15n) & 1n) === 1n;
  const implied = biased > 0 ? one : 0n;
  const leading = format === "x87" ? bits & one : implied;
  if (biased > 0 && leading === 0n) return NaN;
  if (biased === 0x7fff) {
    if (fraction) return NaN;
    if (negative) return -Infinity;
    return Infinity;
  }
  const significand = leading | fraction;
  if (significand === 0n) return negative ? -0 : 0;
  const exponent = Math.max(biased, 1) - 16383 - fractionBits;
  const text = (negative ? "-" : "") +
    shortestDecimal({ significand, exponent }, fraction === 0n && biased > 1);
  return String(Number(text)) === text ? Number(text) : text;
}
