import { assertEquals } from "@std/assert";
import { orNothing } from "../../lib/error.ts";
import { ABIS } from "../../lib/struct/abi.ts";
import { Header } from "../../lib/struct/header.ts";
import { elementAt, fieldsOf } from "../../lib/struct/selection.ts";
import { libdw } from "../../lib/sys/libdw.ts";
import { compiles, tool } from "../support/test.js";

export const NATIVE = Deno.build.arch === "aarch64" ? "arm64" : "x86-64";
/** The prefix of each machine's gcc and objcopy. */
export const TOOLCHAINS = {
  "x86-64": "x86_64-linux-gnu-",
  arm64: "aarch64-linux-gnu-",
  i386: "i686-linux-gnu-",
  win64: "x86_64-w64-mingw32-",
};

/** MinGW's linker cannot write to /dev/null, and its package always brings its libc. */
export const gccFor = (abi) => (abi === "win64" ? tool : compiles)(`${TOOLCHAINS[abi]}gcc`);
export const withLibdw = (need) => () => orNothing(libdw) ? need() : "needs libdw1";
export const built = (compiler) => withLibdw(tool(compiler));

export function headerOf(text, { abi = "x86-64", path = "t.h", ...build } = {}) {
  const defaults = { littleEndian: true, defines: [], undefines: [], includeDirectories: [] };
  return new Header([{ path, text, identity: "" }], { ...defaults, ...build, abi: ABIS[abi] });
}

/** Every member at every level, with the last element standing for an array. */
export function* partsOf(part) {
  const { layout } = part;
  if (part.path) yield part;
  if (layout.kind === "record") {
    for (const field of fieldsOf(part, layout)) {
      yield* partsOf(field);
    }
  }
  // offsetof cannot reach into a complex number or a vector.
  if (layout.kind === "array" && layout.count > 0 && !/_Complex$|^four_t$/.test(layout.name)) {
    yield* partsOf(elementAt(part, layout, layout.count - 1));
  }
}

export const rootOf = (layout) => ({ path: "", offset: 0, layout });

function assertionsFor(name, layout, withAlignment) {
  const facts = [`sizeof(${name}) == ${layout.size}`];
  if (withAlignment) facts.push(`_Alignof(${name}) == ${layout.align}`);
  for (const { path, offset, bits, layout: part } of partsOf(rootOf(layout))) {
    const { kind, size, signed, name: type, enumerators } = part;
    if (bits) continue;
    const member = `((${name} *)0)->${path}`;
    facts.push(`__builtin_offsetof(${name}, ${path}) == ${offset}`);
    if (size > 0) facts.push(`sizeof(${member}) == ${size}`);
    // pahole does not say whether an enum is signed.
    const isBareEnum = type.startsWith("enum") && !enumerators;
    if (kind === "integer" && !isBareEnum) {
      facts.push(`((__typeof__(${member}))-1 < 0) == ${Number(signed)}`);
    }
  }
  return facts.map((fact) => `_Static_assert(${fact}, "${fact}");`);
}

/**
 * Has gcc confirm each `[name, layout]`, in one compilation that is never run, so that it works for
 * another machine too. C cannot ask where a bit-field is, so each is set in a struct of its own.
 */
export async function assertGccAgrees(box, abi, source, layouts, { alignment = true } = {}) {
  const bitFields = layouts.flatMap(([name, layout]) =>
    [...partsOf(rootOf(layout))].filter(({ bits }) => bits)
      .map((field) => ({ ...field, name, size: layout.size }))
  );
  box.write(
    "check.c",
    [
      source,
      ...layouts.flatMap(([name, layout]) => assertionsFor(name, layout, alignment)),
      "#pragma pack(1)",
      `struct { ${bitFields.map(({ name }, i) => `${name} m${i};`).join("\n")} char end; }`,
      `all_bit_fields = { ${
        bitFields.map(({ path }, i) => `.m${i}.${path} = -1,`).join("\n")
      } .end = 1 };`,
    ].join("\n"),
  );
  await box.shOk(
    `${
      TOOLCHAINS[abi]
    }gcc -w -Wno-packed-bitfield-compat -fmax-errors=5 -fno-diagnostics-show-caret -c check.c
    ${TOOLCHAINS[abi]}objcopy -O binary -j .data check.o check.bin`,
  );
  let rest = Deno.readFileSync(box.path("check.bin"));
  for (const { name, path, offset, bits, size } of bitFields) {
    const found = rest.subarray(0, size).reduceRight((sum, byte) => sum << 8n | BigInt(byte), 0n);
    const expected = (1n << BigInt(bits.width)) - 1n << BigInt(offset * 8 + bits.start);
    assertEquals(found.toString(2), expected.toString(2), `${name}: ${path}`);
    rest = rest.subarray(size);
  }
}
