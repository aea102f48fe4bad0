import { assert, assertEquals } from "@std/assert";
import { caught, ShmError } from "../../lib/error.ts";
import { memorySource, wholeOf } from "../../lib/source/byte_source.ts";
import { Decoder } from "../../lib/struct/decoder.ts";
import { libcConstants } from "../../lib/struct/libc_constants.ts";
import { libcDeclarations } from "../../lib/struct/libc_types.ts";
import { ABIS } from "../../lib/struct/abi.ts";
import { test, tool } from "../support/test.js";
import { randomStructs } from "./random_structs.js";
import {
  assertGccAgrees,
  gccFor,
  headerOf,
  NATIVE,
  partsOf,
  rootOf,
  TOOLCHAINS,
} from "./support.js";

const including = (names) =>
  `#define _GNU_SOURCE\n${names.split(/\s+/).map((name) => `#include <${name}.h>\n`).join("")}`;
const SYSTEM = including(
  `arpa/inet dirent fcntl limits linux/perf_event linux/socket linux/types mqueue net/if
  net/ethernet netdb netinet/ip netinet/tcp pthread semaphore signal stdatomic stdbool stddef stdint
  stdio stdlib sys/epoll sys/param sys/resource sys/shm sys/stat sys/time sys/times sys/timex sys/un termios
  threads uchar wchar`,
);
const WINDOWS = "#define WIN32_LEAN_AND_MEAN\n#define _X86INTRIN_H_INCLUDED\n" +
  including("windows limits stdbool stddef stdint time uchar wchar");
const TRICKY = Deno.readTextFileSync(new URL("tricky.h", import.meta.url));

const layoutsOf = (header, names) => names.map((name) => [name, header.layOut(name)]);
const isRecord = (name) => /^(struct|union) /.test(name);

for (const [abi, prefix] of Object.entries(TOOLCHAINS)) {
  const GCC = gccFor(abi);
  const system = abi === "win64" ? WINDOWS : SYSTEM;

  test(`random structs are laid out as gcc does for ${abi}`, GCC, async (box) => {
    const { text, names } = randomStructs(400, abi);
    await assertGccAgrees(box, abi, text, layoutsOf(headerOf(text, { abi }), names));
  });

  test(`every struct in cc -E of the system's headers is right for ${abi}`, GCC, async (box) => {
    const { out } = await box.shOk(`${prefix}gcc -O2 -E ${box.write("all.c", system)}`);
    const header = headerOf(out, { abi });
    const all = header.names.filter(isRecord);
    // These two machines have types that are refused.
    const mayRefuse = abi === "i386" || abi === "win64";
    const isLaidOut = (name) => !(caught(() => header.layOut(name)) instanceof ShmError);
    const names = mayRefuse ? all.filter(isLaidOut) : all;
    assert(names.length > Math.max(100, 0.9 * all.length), `${names.length} of ${all.length}`);
    await assertGccAgrees(box, abi, out, layoutsOf(header, names));
  });

  test(`the built-in types and constants are the system's for ${abi}`, GCC, async (box) => {
    // The kernel keeps its short names to itself.
    const types = headerOf(libcDeclarations(ABIS[abi], (macro) => macro === "_FILE_OFFSET_BITS"))
      .names
      .filter((name) => !/^([us]\d+|__[us]128|atomic_flag)$/.test(name))
      .filter((name) => abi !== "i386" || !/int128|^atomic_.*(64|max|llong)/.test(name));
    const constants = [...libcConstants(ABIS[abi]).keys()]
      .map((name) => `char c_${name}[${name} % 251 + 251 + sizeof(int) * (${name} * 0 - 1 < 0)];`);
    const text = `#define _FILE_OFFSET_BITS 64\n${system}struct all { ${constants.join("\n")} };
      ${types.map((type, i) => `struct of${i} { char before; ${type} it; };`).join("\n")}`;
    const header = headerOf(text, { abi });
    await assertGccAgrees(box, abi, text, layoutsOf(header, header.names));
  });
}

for (const abi of ["x86-64", "arm64"]) {
  test(`odd corners of C are laid out as gcc does for ${abi}`, gccFor(abi), async (box) => {
    const header = headerOf(TRICKY, { abi });
    const names = header.names.filter((name) => /\bcase_/.test(name));
    assertEquals(names.length, 12);
    await assertGccAgrees(box, abi, TRICKY, layoutsOf(header, names));
  });
}

for (const order of ["little", "big"]) {
  test(`${order}-endian integers are what a C program reads`, tool("gcc"), async (box) => {
    const { text, names } = randomStructs(80);
    const bytes = Uint8Array.from(
      { length: 2 ** 16 },
      (_, i) => Math.imul(i + 1, 0x9e3779b1) >> 19,
    );
    const decoder = new Decoder(
      memorySource(bytes),
      wholeOf({ size: bytes.length }),
      order === "little",
    );
    const fields = layoutsOf(headerOf(text, { abi: NATIVE }), names).flatMap(([name, layout]) =>
      [...partsOf(rootOf(layout))]
        .filter(({ path, layout: { kind, role, name } }) =>
          kind === "integer" && role !== "bool" && !name.startsWith("enum") && !path.includes("tv_")
        ).map((field) => ({ ...field, name }))
    );
    // gcc reads in the other order on request, though not atomically.
    const source = text.replaceAll(/_Atomic(\(long\))?/g, (_, long) => long ? "long" : "")
      .replace("#define N", `#pragma scalar_storage_order ${order}-endian\n$&`);
    box.write("bytes", bytes);
    box.write(
      "read.c",
      `#include <stdio.h>\n${source}
      _Alignas(64) char bytes[${bytes.length}];
      void show(__int128 n) { printf("%lx%016lx\\n", (long)(n >> 64), (long)n); }
      int main(void) {
        fread(bytes, 1, sizeof bytes, stdin);
        ${fields.map(({ name, path }) => `show(((${name} *)bytes)->${path});`).join("\n")}
      }`,
    );
    const { lines } = await box.shOk("gcc -w -o read read.c; ./read <bytes");
    assert(fields.length > 100);
    assertEquals(
      fields.map((field) => [field.path, BigInt(decoder.value(field))]),
      lines.map((line, i) => [fields[i].path, BigInt.asIntN(128, BigInt(`0x${line}`))]),
    );
  });
}

for (const flags of ["", "-E", "--hex"]) {
  test(`pahole ${flags} gives gcc's layouts back`, tool("gcc"), tool("pahole"), async (box) => {
    const { text, names } = randomStructs(150);
    const structs = names.filter((name) => name.startsWith("struct"));
    // pahole stops at _Atomic, misprints complex numbers, and flattens volatile arrays.
    const source = text.replaceAll(
      /_Atomic(\(long\))?|_Complex|volatile/g,
      (_, long) => long ? "long" : "",
    );
    box.write("all.c", source + structs.map((name, i) => `${name} v${i};`).join("\n"));
    const { out } = await box.shOk(`gcc -w -g -c all.c; pahole ${flags} all.o`);
    const layouts = layoutsOf(headerOf(out, { abi: NATIVE }), structs);
    await assertGccAgrees(box, NATIVE, source, layouts, { alignment: false });
  });
}
