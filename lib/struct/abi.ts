/** Where the machines that we check against a compiler differ. Sizes are in bytes. */
export interface Abi {
  name: AbiName;
  charIsSigned: boolean;
  longSize: number;
  pointerSize: number;
  /** The alignment, inside a struct, of an integer or a double of 8 bytes. */
  alignOf8: number;
  /** Absent where compilers differ on it. */
  longDouble?: { size: number; align: number; format: "x87" | "binary128" };
  /** Whether it has `__int128`, `_Float16`, `_Float128` and vectors, as far as we check. */
  hasExtendedTypes: boolean;
  bitFields: "System V" | "Microsoft";
  /** Whether a bit-field without a name aligns its struct, as a named one does. */
  unnamedBitFieldsAlign: boolean;
}

export type AbiName = "x86-64" | "arm64" | "i386" | "win64";

const X86_64: Abi = {
  name: "x86-64",
  charIsSigned: true,
  longSize: 8,
  pointerSize: 8,
  alignOf8: 8,
  longDouble: { size: 16, align: 16, format: "x87" },
  hasExtendedTypes: true,
  bitFields: "System V",
  unnamedBitFieldsAlign: false,
};

export const ABIS: Record<AbiName, Abi> = {
  "x86-64": X86_64,
  arm64: {
    ...X86_64,
    name: "arm64",
    charIsSigned: false,
    longDouble: { size: 16, align: 16, format: "binary128" },
    unnamedBitFieldsAlign: true,
  },
  i386: {
    ...X86_64,
    name: "i386",
    longSize: 4,
    pointerSize: 4,
    alignOf8: 4,
    longDouble: { size: 12, align: 4, format: "x87" },
    hasExtendedTypes: false,
  },
  win64: {
    ...X86_64,
    name: "win64",
    longSize: 4,
    // It has 8 bytes for Microsoft's compiler, and 16 for MinGW.
    longDouble: undefined,
    hasExtendedTypes: false,
    bitFields: "Microsoft",
    unnamedBitFieldsAlign: true,
  },
};

/** The alignment of an integer or a float of this size. */
export function naturalAlignment(size: number, abi: Abi): number {
  return size === 8 ? abi.alignOf8 : size;
}

/** How the program was compiled. */
export interface Build {
  abi: Abi;
  littleEndian: boolean;
  /** Each is `NAME` or `NAME=VALUE`, as for cc -D. */
  defines: string[];
  /** `*` stands for every macro that nothing defines. */
  undefines: string[];
  includeDirectories: string[];
  /** Whether the header is known to be C++. */
  cplusplus?: boolean;
}
