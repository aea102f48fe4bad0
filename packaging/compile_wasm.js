// Compiles the SIMD kernels. The result is committed, so that a checkout runs with no build step.

import startWabt from "wabt";

const directory = new URL("../lib/scan/simd/", import.meta.url);
export const GENERATED = new URL("kernels_wasm.ts", directory);

export async function compileKernels() {
  const source = await Deno.readTextFile(new URL("kernels.wat", directory));
  const module = (await startWabt()).parseWat("kernels.wat", source, { relaxed_simd: true });
  module.validate();
  return `// Made from kernels.wat by "deno task wasm". Do not edit.
export const KERNELS_BASE64 =
  "${module.toBinary({}).buffer.toBase64()}";
`;
}

if (import.meta.main) await Deno.writeTextFile(GENERATED, await compileKernels());
