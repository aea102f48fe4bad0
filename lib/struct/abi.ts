/** Where the 64-bit Linux ABIs differ. */
export interface Abi {
  name: AbiName;
  charIsSigned: boolean;
  /** Whether a bit-field without a name aligns its struct, as a named one does. */
  unnamedBitFieldsAlign: boolean;
  longDouble: "x87" | "binary128";
}

export type AbiName = "x86-64" | "arm64";

export const ABIS: Record<AbiName, Abi> = {
  "x86-64": { name: "x86-64", charIsSigned: true, unnamedBitFieldsAlign: false, longDouble: "x87" },
  arm64: {
    name: "arm64",
    charIsSigned: false,
    unnamedBitFieldsAlign: true,
    longDouble: "binary128",
  },
};

/** How the program was compiled. */
export interface Build {
  abi: Abi;
  littleEndian: boolean;
  /** Each is `NAME` or `NAME=VALUE`, as for cc -D. */
  defines: string[];
  /** `*` stands for every macro that nothing defines. */
  undefines: string[];
  includeDirectories: string[];
}
