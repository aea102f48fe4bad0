import { quote, usageError } from "../../error.ts";
import type { Header } from "../../struct/header.ts";
import type { Layout } from "../../struct/layout.ts";
import { note } from "../terminal/output.ts";
import { commaList, option, repeatable, type Values } from "./command.ts";
import type { ENDIAN } from "./common.ts";
import { suggest } from "./suggest.ts";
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
  struct: option("NAME", String, "decode by this C struct, union or typedef"),
  header: option(
    "FILE",
    parsePath,
    "the C header, or output of cc -E or pahole, that declares it",
    {
      complete: "file",
    },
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
  abi: choice("MACHINE", ["x86-64", "arm64"], "lay the struct out for this machine, not ours"),
};

export type StructFlags = Values<typeof STRUCT & typeof ENDIAN>;

function assertNoStrayFlags(flags: StructFlags): void {
  const stray = (Object.keys(STRUCT) as (keyof typeof STRUCT)[])
    .find((name) =>
      flags[name] !== undefined && !(Array.isArray(flags[name]) && !flags[name].length)
    );
  if (stray) throw usageError(`--${stray} needs a struct: add --struct NAME`);
}

/** What to tell someone who asked for a struct that the header does not define. */
function adviceFor(name: string, header: Header): string {
  const bare = (text: string): string => text.replace(/^\s*(struct|union)\s+/, "");
  const names = [...new Set(header.names.filter((it) => !it.startsWith("enum ")).map(bare))];
  const close = suggest(bare(name), names.map((it) => it.toLowerCase()));
  if (close) return `did you mean ${quote(names.find((it) => it.toLowerCase() === close)!)}?`;
  if (header.missing) {
    return `it may be in ${quote(header.missing)}, which was not found: name its directory with -I`;
  }
  if (names.length === 0) return "it defines none; is it a C header?";
  return `it defines ${names.slice(-8).join(", ")}${names.length > 8 ? " and others" : ""}`;
}

/** The layout that the flags name, if they name one. Only then is the C parser loaded. */
export async function chosenLayout(flags: StructFlags): Promise<Layout | undefined> {
  const { struct: name, header: path } = flags;
  if (name === undefined) {
    assertNoStrayFlags(flags);
    return;
  }
  if (path === undefined) throw usageError("--struct needs its declaration: add --header FILE");
  const { ABIS } = await import("../../struct/abi.ts");
  const { Header } = await import("../../struct/header.ts");
  const header = Header.read(path, {
    abi: ABIS[flags.abi ?? (Deno.build.arch === "aarch64" ? "arm64" : "x86-64")],
    littleEndian: flags.endian === "little",
    defines: flags.define,
    undefines: flags.undefine,
    includeDirectories: flags["include-dir"],
  });
  const layout = header.layOut(name);
  if (layout && header.missing) {
    note(
      `${quote(header.missing)} was not found, and the offsets are wrong if it sets packing or ` +
        "redefines a type: name its directory with -I",
    );
  }
  if (layout) return layout;
  throw usageError(`No struct ${quote(name)} is defined in ${path}: ${adviceFor(name, header)}`);
}
