import { KERNELS_BASE64 } from "./kernels_wasm.ts";

/** The functions of kernels.wat, which describes them. */
export interface Kernels {
  findLine(at: number, end: number, repeated: number): number;
  writeRows(
    out: number,
    at: number,
    end: number,
    offset: number,
    prefix: bigint,
    prefixLength: number,
    glyphColumn: number,
    ending: number,
    bodyLength: number,
  ): number;
  listRuns(length: number, least: number, list: number): number;
  firstOutside(set: number, at: number, end: number): number;
  runStart(set: number, start: number, at: number): number;
  findRun(set: number, least: number, at: number, end: number): number;
  findProbed(probes: number, at: number, end: number): number;
}

const WASM_PAGE = 65536;
let compiled: WebAssembly.Module | undefined;

/** The kernels, over a new memory of at least this size. */
export function startKernels(size: number): { kernels: Kernels; memory: Uint8Array } {
  compiled ??= new WebAssembly.Module(Uint8Array.fromBase64(KERNELS_BASE64));
  const pages = Math.ceil(size / WASM_PAGE);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const { exports } = new WebAssembly.Instance(compiled, { host: { memory } });
  return { kernels: exports as unknown as Kernels, memory: new Uint8Array(memory.buffer) };
}
