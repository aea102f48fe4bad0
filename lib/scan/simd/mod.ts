/**
 * The inner loops of `hexdump`, `strings` and the prefilter of `search -P`, in WebAssembly SIMD.
 *
 * Start at kernels.wat, the source. `deno task wasm` compiles it to kernels_wasm.ts, and kernels.ts
 * loads that over a buffer in which the caller puts its bytes.
 *
 * @module
 */
