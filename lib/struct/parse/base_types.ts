import { quote } from "../../error.ts";
import { type Abi, naturalAlignment } from "../abi.ts";
import { arrayOf, type FloatLayout, integer, type Layout } from "../layout.ts";
import { Refusal, type SourceLocation } from "../refusal.ts";

const INTEGER_SIZES = new Map<string, number | "long">([
  ["char", 1],
  ["short", 2],
  ["int short", 2],
  ["", 4],
  ["int", 4],
  ["long", "long"],
  ["int long", "long"],
  ["long long", 8],
  ["int long long", 8],
  ["__int128", 16],
]);

const FLOATS = new Map<string, [size: number, format?: FloatLayout["format"]]>([
  ["_Float16", [2, "binary16"]],
  ["__fp16", [2, "binary16"]],
  ["float", [4, "binary32"]],
  ["_Float32", [4, "binary32"]],
  ["double", [8, "binary64"]],
  ["_Float64", [8, "binary64"]],
  ["_Float32x", [8, "binary64"]],
  ["double long", [16]],
  ["_Float64x", [16]],
  ["_Float128", [16, "binary128"]],
  ["__float128", [16, "binary128"]],
]);

const EXTENDED = /^(__int128|_Float16|__fp16|_Float64x|_Float128|__float128)$/;
const SIGN = /^(unsigned|signed|__signed(__)?)$/;
const COMPLEX = /^(_Complex|__complex__|complex)$/;
const WORDS = new Set([...INTEGER_SIZES.keys(), ...FLOATS.keys(), "void", "_Bool"]);

/** `complex` is a keyword only beside float or double; elsewhere it is an ordinary name. */
export function isBaseWord(text: string, neighbours: string[] = []): boolean {
  if (text === "complex") return neighbours.some((word) => /^(float|double|long)$/.test(word));
  return (text !== "" && WORDS.has(text)) || SIGN.test(text) || COMPLEX.test(text);
}

/** The type that keywords such as `long unsigned int` name, in any order. */
export function baseLayout(words: string[], abi: Abi, at: SourceLocation): Layout {
  const name = words.join(" ");
  const [sign, ...moreSigns] = words.filter((word) => SIGN.test(word));
  const key = words.filter((word) => !SIGN.test(word) && !COMPLEX.test(word)).sort().join(" ");
  const isComplex = words.some((word) => COMPLEX.test(word));
  const bytes = INTEGER_SIZES.get(key);
  const float = FLOATS.get(key);
  if (name === "_Bool") return { ...integer("bool", 1, false), role: "bool" };
  if (name === "char") return { ...integer(name, 1, abi.charIsSigned), role: "char" };
  if ((EXTENDED.test(key) && !abi.hasExtendedTypes) || (key === "double long" && !abi.longDouble)) {
    throw new Refusal(
      at,
      `${name} has no certain layout on ${abi.name}; use --debug-info or --type`,
    );
  }
  if (bytes && !isComplex && moreSigns.length === 0) {
    const size = bytes === "long" ? abi.longSize : bytes;
    return integer(name, size, sign !== "unsigned", naturalAlignment(size, abi));
  }
  if (float && !sign) {
    const [size, format] = float;
    const form = format ? { size, align: naturalAlignment(size, abi), format } : abi.longDouble!;
    const real: Layout = { kind: "float", name, ...form };
    return isComplex ? { ...arrayOf({ ...real, name: key }, 2), name } : real;
  }
  throw new Refusal(at, `${quote(name)} is not a type with a size; correct it`);
}
