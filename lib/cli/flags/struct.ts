import { quote, usageError } from "../../error.ts";
import type { Layout } from "../../struct/layout.ts";
import { note } from "../terminal/output.ts";
import { commaList, option, repeatable, type Values } from "./command.ts";
import type { ENDIAN } from "./common.ts";
import { choice, parsePath } from "./values.ts";

function macro(form: RegExp, wayOut: string): (text: string) => string {
  return (text) => {
    if (form.test(text)) return text;
    throw usageError(`Bad macro ${quote(text)}: write ${wayOut}`);
  };
}

const parseDefine = macro(/^[a-z_]\w*(\([\w,. ]*\))?(=.*)?$/i, "NAME or NAME=VALUE");
const parseUndefine = macro(/^([a-z_]\w*|\*)$/i, "a name, or '*' for all that nothing defines");

export const STRUCT = {
  struct: option("NAME", String, "decode by this struct, class, union or typedef"),
  header: repeatable(
    option("FILE", parsePath, "the C header that declares it; several are read in order", {
      complete: "file",
    }),
  ),
  "debug-info": option(
    "FILE",
    parsePath,
    "take its layout from this program, library or debug file, such as /proc/PID/exe",
    { complete: "file" },
  ),
  field: option("PATH", String, "only this part of the struct, such as a.b[2] or a[2:5]"),
  define: repeatable(
    option("MACRO", parseDefine, "define NAME[=VALUE] for the header", { short: "D" }),
  ),
  undefine: commaList(
    option("MACRO", parseUndefine, "take this macro as undefined; '*' is all unknown ones", {
      short: "U",
    }),
  ),
  "include-dir": repeatable(
    option("DIR", parsePath, "also look here for included headers", {
      short: "I",
      complete: "directory",
    }),
  ),
  abi: choice(
    "MACHINE",
    ["x86-64", "arm64", "i386", "win64"],
    "lay the header's struct out for this machine, not ours",
  ),
};

export type StructFlags = Values<typeof STRUCT & typeof ENDIAN>;
type FlagName = keyof typeof STRUCT;

const HEADER_FLAGS: FlagName[] = ["header", "define", "undefine", "include-dir", "abi"];

function firstGiven(flags: StructFlags, names: FlagName[]): FlagName | undefined {
  return names.find((name) => {
    const value = flags[name];
    return Array.isArray(value) ? value.length > 0 : value !== undefined;
  });
}

async function fromHeaders(name: string, flags: StructFlags): Promise<Layout> {
  const { ABIS } = await import("../../struct/abi.ts");
  const { layoutFromHeaders } = await import("../layout/from_header.ts");
  return layoutFromHeaders(flags.header, name, {
    abi: ABIS[flags.abi ?? (Deno.build.arch === "aarch64" ? "arm64" : "x86-64")],
    littleEndian: flags.endian === "little",
    defines: flags.define,
    undefines: flags.undefine,
    includeDirectories: flags["include-dir"],
  });
}

async function fromDebugInfo(name: string, path: string, flags: StructFlags): Promise<Layout> {
  const stray = firstGiven(flags, HEADER_FLAGS);
  if (stray) throw usageError(`--debug-info has the whole layout: leave out --${stray}`);
  const { layoutFromDebugInfo } = await import("../layout/from_debug_info.ts");
  const { layout, littleEndian, warnings } = layoutFromDebugInfo(path, name);
  const endian = littleEndian ? "little" : "big";
  if (flags.endian !== endian) {
    throw usageError(`${path} is for a ${endian}-endian machine: give --endian ${endian}`);
  }
  for (const warning of warnings) note(warning);
  return layout;
}

/** The layout that the flags name, if they name one. Only then is the C parser or libdw loaded. */
export async function chosenLayout(flags: StructFlags): Promise<Layout | undefined> {
  const { struct: name, "debug-info": program } = flags;
  if (name === undefined) {
    const stray = firstGiven(flags, Object.keys(STRUCT) as FlagName[]);
    if (stray) throw usageError(`--${stray} needs a struct: add --struct NAME`);
    return;
  }
  if (program !== undefined) return await fromDebugInfo(name, program, flags);
  if (flags.header.length > 0) return await fromHeaders(name, flags);
  throw usageError("--struct needs its declaration: add --header FILE or --debug-info FILE");
}
