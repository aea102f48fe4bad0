// The few calls that a scan of /proc makes for every process. `libc` is made to start quickly;
// these cost 2 ms to bind, and half as much to call, since they take pointers made beforehand.

import { LIBRARY, SYSCALL_NUMBERS } from "./libc.ts";

const SYMBOLS = {
  open: { parameters: ["pointer", "i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  read: { parameters: ["i32", "pointer", "i32"], result: "i32" },
  ioctl: { parameters: ["i32", "u32", "pointer"], result: "i32" },
  // These two go through syscall, and so take their number first.
  getdents64: { name: "syscall", parameters: ["i32", "i32", "pointer", "i32"], result: "i32" },
  statx: {
    name: "syscall",
    parameters: ["i32", "i32", "pointer", "i32", "i32", "pointer"],
    result: "i32",
  },
} as const;

export const SYS_GETDENTS64 = Number(SYSCALL_NUMBERS.getdents64![Deno.build.arch]);
export const SYS_STATX = Number(SYSCALL_NUMBERS.statx![Deno.build.arch]);

let symbols: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] | undefined;

export function fastCalls(): NonNullable<typeof symbols> {
  symbols ??= Deno.dlopen(LIBRARY, SYMBOLS).symbols;
  return symbols;
}

/** Memory that is passed to C again and again. */
export class CallBuffer {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly view: DataView;
  #pointer: Deno.PointerValue = null;

  constructor(length: number) {
    this.bytes = new Uint8Array(length);
    this.view = new DataView(this.bytes.buffer);
  }

  /** Made on first use, since a module must load even where FFI is not allowed. */
  get pointer(): Deno.PointerValue {
    this.#pointer ??= Deno.UnsafePointer.of(this.bytes);
    return this.#pointer;
  }
}

const path = new CallBuffer(64);

/** A short ASCII path, such as "/proc/1/maps", as a C string that lasts until the next. */
export function procPath(text: string): Deno.PointerValue {
  const { bytes } = path;
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  bytes[text.length] = 0;
  return path.pointer;
}
