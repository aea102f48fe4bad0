import { bytesOf, libc } from "./libc.ts";

const SC_PAGESIZE = 30;
let cachedPageSize: number | undefined;

export function pageSize(): number {
  cachedPageSize ??= libc.sysconf(SC_PAGESIZE);
  return cachedPageSize;
}

/** Valid only while the caller keeps `bytes` reachable. */
export function addressOf(bytes: Uint8Array): number {
  return Number(Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes as Uint8Array<ArrayBuffer>)));
}

const localVector = new BigUint64Array(2);
const remoteVector = new BigUint64Array(2);

/** Has the kernel copy from an address of our own. Gives the count, which may be short, or -1. */
export function copyThroughKernel(buffer: Uint8Array, address: number): number {
  localVector.set([BigInt(addressOf(buffer)), BigInt(buffer.length)]);
  remoteVector.set([BigInt(address), BigInt(buffer.length)]);
  return libc.process_vm_readv(Deno.pid, bytesOf(localVector), 1, bytesOf(remoteVector), 1, 0);
}

export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && libc.memcmp(a, b, a.length) === 0;
}

export function isAllZero(bytes: Uint8Array): boolean {
  return !bytes[0] && equalBytes(bytes.subarray(1), bytes.subarray(0, -1));
}

/** Makes a function that gives the first index of `needle` at or after `from`, or -1. */
export function finderOf(needle: Uint8Array): (haystack: Uint8Array, from: number) => number {
  let known: Uint8Array | undefined;
  let base = 0;
  return (haystack, from) => {
    if (haystack.length - from < needle.length) return -1;
    if (haystack !== known) {
      known = haystack;
      base = addressOf(haystack);
    }
    const found = libc.memmem(base + from, haystack.length - from, needle, needle.length);
    return found === 0 ? -1 : found - base;
  };
}

/**
 * Frees a large buffer now, emptying every view of it: left to the collector, 60 MiB of them pile
 * up. A small one may be part of a shared pool, and is left alone.
 */
export function free(bytes: Uint8Array | undefined): void {
  if (bytes && bytes.buffer.byteLength > 2 ** 17) (bytes.buffer as ArrayBuffer).transfer(0);
}
