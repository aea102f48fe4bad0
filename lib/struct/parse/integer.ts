import { quote } from "../../error.ts";
import { Refusal } from "../refusal.ts";
import type { Token } from "../token.ts";

/** A constant with its C type. */
export interface Integer {
  value: bigint;
  bits: number;
  signed: boolean;
  /** Set if the value is not certain. A branch that is not evaluated drops it. */
  doubt?: Refusal;
}

export function wrap(value: bigint, bits: number, signed: boolean, doubt?: Refusal): Integer {
  return { value: (signed ? BigInt.asIntN : BigInt.asUintN)(bits, value), bits, signed, doubt };
}

export function fits(value: bigint, bits: number, signed: boolean): boolean {
  return wrap(value, bits, signed).value === value;
}

/** C's usual arithmetic conversions. */
export function usualConversions(a: Integer, b: Integer): [Integer, Integer] {
  const bits = Math.max(a.bits, b.bits);
  const signed = [a, b].every((side) => side.signed || side.bits < bits);
  return [wrap(a.value, bits, signed, a.doubt), wrap(b.value, bits, signed, b.doubt)];
}

export function numberLiteral(token: Token, intBits: number, longBits: number): Integer {
  const [, digits, suffix = ""] = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/
    .exec(token.text.toLowerCase().replaceAll("'", "")) ?? [];
  if (digits) {
    const value = BigInt(digits.replace(/^0(?=\d)/, "0o"));
    // Without a suffix, only a literal that is not decimal may become unsigned.
    const unsuffixed = digits[0] === "0" ? [true, false] : [true];
    const signs = suffix.includes("u") ? [false] : unsuffixed;
    const least = [intBits, longBits, 64][suffix.replace("u", "").length]!;
    for (const bits of [least, 64]) {
      const signed = signs.find((signed) => fits(value, bits, signed));
      if (signed !== undefined) return { value, bits, signed, doubt: token.doubt };
    }
    if (fits(value, 64, false)) return { value, bits: 64, signed: false, doubt: token.doubt };
  }
  throw new Refusal(token, `${quote(token.text)} is not an integer of up to 64 bits; write one`);
}

const ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

/** The bytes between the quotes of a plain string or character constant. */
export function literalBytes(token: Token): number[] {
  if (!/^(["']).*\1$/.test(token.text) || /\\u/i.test(token.text)) {
    throw new Refusal(token, `cannot evaluate ${quote(token.text)}; write a number`);
  }
  const parts = token.text.slice(1, -1).matchAll(/\\(?:x([\da-fA-F]+)|([0-7]{1,3})|(.))|[^\\]+/g);
  return [...parts].flatMap(([text, hex, octal, letter]) => {
    if (hex || octal) return [parseInt(hex ?? octal!, hex ? 16 : 8) & 0xff];
    return letter ? [ESCAPES[letter] ?? letter.charCodeAt(0)] : [...new TextEncoder().encode(text)];
  });
}

export function characterLiteral(token: Token, intBits: number, charIsSigned?: boolean): Integer {
  const bytes = literalBytes(token).slice(-4);
  const value = bytes.reduce((sum, byte) => sum << 8n | BigInt(byte), 0n);
  const narrow = bytes.length === 1 ? wrap(value, 8, charIsSigned ?? true) : wrap(value, 32, true);
  return { value: narrow.value, bits: intBits, signed: true, doubt: token.doubt };
}
