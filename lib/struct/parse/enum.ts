import { type Abi, naturalAlignment } from "../abi.ts";
import { type CType, lazyType } from "../c_type.ts";
import { cplusplusRefusal } from "../cplusplus.ts";
import { integer, type Layout } from "../layout.ts";
import { catchRefusal, orThrow, Refusal } from "../refusal.ts";
import { modeSize } from "./attributes.ts";
import type { Grammar } from "./grammar.ts";
import { fits, type Integer, wrap } from "./integer.ts";
import { type Head, readBody, readHead, referenceTo, type Tagged } from "./tagged.ts";

type Enumerators = Map<string, Integer | Refusal>;

/** Each is declared as it is read, for the next to use. One that fails affects only its users. */
function readEnumerators(grammar: Grammar): Enumerators {
  const { cursor, scope } = grammar;
  const all: Enumerators = new Map();
  let previous: Integer | Refusal = wrap(-1n, 32, true);
  while (!cursor.is("}")) {
    const start = cursor.index;
    const name = cursor.word();
    grammar.attributes();
    const given = cursor.accept("=");
    const valueStart = cursor.index;
    previous = catchRefusal((): Integer => {
      const { value, bits, signed, doubt } = given ? grammar.constant() : orThrow(previous);
      const own = given ? value : value + 1n;
      const why = doubt ?? (given ? undefined : name.doubtBefore) ?? scope.doubtAbout(name) ??
        cursor.doubtSince(start, cursor.is("}") ? cursor.index - 1 : cursor.index);
      if (why) throw why;
      if (fits(own, 32, true)) return wrap(own, 32, true);
      if (fits(own, bits, signed)) return wrap(own, bits, signed);
      throw new Refusal(name, `${name.text} overflows; give it a value`);
    });
    if (previous instanceof Refusal) {
      for (cursor.index = valueStart; !cursor.done && !cursor.is(",") && !cursor.is("}");) {
        cursor.skipGroup();
      }
    }
    all.set(name.text, previous);
    scope.constants.set(name.text, previous);
    if (!cursor.is("}")) cursor.expect(",");
  }
  return all;
}

function enumLayout(
  { keyword, name, attributes }: Head,
  all: Enumerators,
  abi: Abi,
  fixed?: CType,
): Layout {
  const enumerators = new Map<bigint, string>();
  for (const [label, constant] of all) {
    const { value } = orThrow(constant);
    if (!enumerators.has(value)) enumerators.set(value, label);
  }
  const values = [...enumerators.keys()];
  const signed = values.some((value) => value < 0n);
  const usualSizes = attributes.packed ? [1, 2, 4, 8] : [4, 8];
  const mode = modeSize(attributes, abi);
  const sizes = mode ? [mode] : usualSizes;
  const size = sizes.find((size) => values.every((value) => fits(value, size * 8, signed)));
  const layout = fixed?.() ??
    (size ? integer(name, size, signed, naturalAlignment(size, abi)) : undefined);
  // Microsoft's compiler cuts such an enum down to an int, and MinGW does not.
  const isDisputed = abi.name === "win64" && !fixed && size === 8;
  // gcc and clang differ on `aligned` here.
  if (layout?.kind !== "integer" || attributes.aligned || isDisputed) {
    throw new Refusal(keyword, "cannot tell the layout of this enum; use --debug-info");
  }
  return { ...layout, name, role: undefined, enumerators };
}

export function readEnum(grammar: Grammar): Tagged {
  const { cursor, scope } = grammar;
  if (cursor.is("class", 1)) throw cplusplusRefusal(cursor.peek(), "enum class is C++");
  const head = readHead(grammar);
  // `enum e : 3` is a bit-field; `enum e : uint8_t` fixes the type.
  const fixed = cursor.is(":") && grammar.startsType(1) && cursor.take()
    ? grammar.specifiers().type
    : undefined;
  if (!cursor.is("{")) return referenceTo(grammar, head);
  return readBody(grammar, head, () => {
    const all = readEnumerators(grammar);
    return () => {
      const type = lazyType(head.keyword, () => enumLayout(head, all, scope.abi, fixed));
      for (const [label, constant] of all) {
        if (constant instanceof Refusal || fits(constant.value, 32, true)) continue;
        // Once the enum is complete, a constant too wide for int has the enum's type.
        const { size, signed } = type() as Layout & { signed: boolean };
        scope.constants.set(label, wrap(constant.value, size * 8, signed));
      }
      return type;
    };
  });
}
