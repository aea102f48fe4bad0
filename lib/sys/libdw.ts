// Binds elfutils' libdw, and the libelf that it brings. Both can crash on a damaged file, so only a
// process of its own uses them, and that process frees nothing.
//
// libdw opens split and supplementary files by itself, and its standard callbacks ask debuginfod
// servers. No function that does either is bound here: every file is opened by our caller.

import { ShmError } from "../error.ts";

const LIBRARY = "libdw.so.1";

const SYMBOLS = {
  // unsigned elf_version(unsigned version);
  elf_version: { parameters: ["u32"], result: "u32" },
  // Elf *elf_begin(int fd, Elf_Cmd cmd, Elf *ref);
  elf_begin: { parameters: ["i32", "i32", "pointer"], result: "pointer" },
  // int elf_getshdrstrndx(Elf *elf, size_t *index);
  elf_getshdrstrndx: { parameters: ["pointer", "buffer"], result: "i32" },
  // Elf_Scn *elf_nextscn(Elf *elf, Elf_Scn *section);
  elf_nextscn: { parameters: ["pointer", "pointer"], result: "pointer" },
  // GElf_Shdr *gelf_getshdr(Elf_Scn *section, GElf_Shdr *out);
  gelf_getshdr: { parameters: ["pointer", "buffer"], result: "pointer" },
  // GElf_Chdr *gelf_getchdr(Elf_Scn *section, GElf_Chdr *out);
  gelf_getchdr: { parameters: ["pointer", "buffer"], result: "pointer" },
  // char *elf_strptr(Elf *elf, size_t section, size_t offset);
  elf_strptr: { parameters: ["pointer", "usize", "usize"], result: "pointer" },

  // ssize_t dwelf_elf_gnu_build_id(Elf *elf, const void **id);
  dwelf_elf_gnu_build_id: { parameters: ["pointer", "buffer"], result: "isize" },
  // const char *dwelf_elf_gnu_debuglink(Elf *elf, GElf_Word *crc);
  dwelf_elf_gnu_debuglink: { parameters: ["pointer", "buffer"], result: "pointer" },
  // ssize_t dwelf_dwarf_gnu_debugaltlink(Dwarf *dwarf, const char **name, const void **id);
  dwelf_dwarf_gnu_debugaltlink: { parameters: ["pointer", "buffer", "buffer"], result: "isize" },

  // Dwfl *dwfl_begin(const Dwfl_Callbacks *callbacks);
  dwfl_begin: { parameters: ["buffer"], result: "pointer" },
  // Dwfl_Module *dwfl_report_offline(Dwfl *dwfl, const char *name, const char *file, int fd);
  dwfl_report_offline: { parameters: ["pointer", "buffer", "buffer", "i32"], result: "pointer" },
  // Dwarf *dwfl_module_getdwarf(Dwfl_Module *module, Dwarf_Addr *bias);
  dwfl_module_getdwarf: { parameters: ["pointer", "buffer"], result: "pointer" },
  // A callback, of which only the address is needed.
  dwfl_offline_section_address: { type: "pointer" },

  // Dwarf *dwarf_begin_elf(Elf *elf, Dwarf_Cmd cmd, Elf_Scn *group);
  dwarf_begin_elf: { parameters: ["pointer", "i32", "pointer"], result: "pointer" },
  // void dwarf_setalt(Dwarf *main, Dwarf *alt);
  dwarf_setalt: { parameters: ["pointer", "pointer"], result: "void" },
  // const char *dwarf_errmsg(int error);
  dwarf_errmsg: { parameters: ["i32"], result: "pointer" },
  // int dwarf_get_units(Dwarf *dwarf, Dwarf_CU *unit, Dwarf_CU **next, Dwarf_Half *version,
  //   uint8_t *unit_type, Dwarf_Die *unit_die, Dwarf_Die *sub_die);
  dwarf_get_units: {
    parameters: ["pointer", "usize", "buffer", "pointer", "pointer", "buffer", "pointer"],
    result: "i32",
  },
  // int dwarf_cu_info(Dwarf_CU *unit, Dwarf_Half *version, uint8_t *unit_type, Dwarf_Die *unit_die,
  //   Dwarf_Die *sub_die, uint64_t *id, uint8_t *address_size, uint8_t *offset_size);
  dwarf_cu_info: {
    parameters: ["usize", "pointer", "pointer", "buffer", "pointer", "buffer", "buffer", "pointer"],
    result: "i32",
  },
  // int dwarf_child(Dwarf_Die *die, Dwarf_Die *out);
  dwarf_child: { parameters: ["pointer", "pointer"], result: "i32" },
  // int dwarf_siblingof(Dwarf_Die *die, Dwarf_Die *out);
  dwarf_siblingof: { parameters: ["pointer", "pointer"], result: "i32" },
  // int dwarf_tag(Dwarf_Die *die);
  dwarf_tag: { parameters: ["pointer"], result: "i32" },
  // int dwarf_hasattr(Dwarf_Die *die, unsigned name);
  dwarf_hasattr: { parameters: ["pointer", "u32"], result: "i32" },
  // Dwarf_Attribute *dwarf_attr(Dwarf_Die *die, unsigned name, Dwarf_Attribute *out);
  dwarf_attr: { parameters: ["pointer", "u32", "pointer"], result: "pointer" },
  // const char *dwarf_formstring(Dwarf_Attribute *attribute);
  dwarf_formstring: { parameters: ["pointer"], result: "pointer" },
  // int dwarf_formudata(Dwarf_Attribute *attribute, Dwarf_Word *out);
  dwarf_formudata: { parameters: ["pointer", "buffer"], result: "i32" },
  // int dwarf_formsdata(Dwarf_Attribute *attribute, Dwarf_Sword *out);
  dwarf_formsdata: { parameters: ["pointer", "buffer"], result: "i32" },
  // int dwarf_formblock(Dwarf_Attribute *attribute, Dwarf_Block *out);
  dwarf_formblock: { parameters: ["pointer", "buffer"], result: "i32" },
  // Dwarf_Die *dwarf_formref_die(Dwarf_Attribute *attribute, Dwarf_Die *out);
  dwarf_formref_die: { parameters: ["pointer", "pointer"], result: "pointer" },
  // int dwarf_getlocation(Dwarf_Attribute *attribute, Dwarf_Op **operations, size_t *count);
  dwarf_getlocation: { parameters: ["pointer", "buffer", "buffer"], result: "i32" },
} as const;

type Libdw = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];

const EV_CURRENT = 1;
let library: Libdw | undefined;

function load(): Libdw {
  try {
    const { symbols } = Deno.dlopen(LIBRARY, SYMBOLS);
    symbols.elf_version(EV_CURRENT);
    return symbols;
  } catch {
    const wayOut = "install elfutils 0.171 or later (the package libdw1 or elfutils-libs)";
    throw new ShmError("failed", `Cannot load ${LIBRARY}, which --debug-info needs: ${wayOut}`);
  }
}

/** The first call loads the library. */
export function libdw(): Libdw {
  library ??= load();
  return library;
}

/** Says that the debugging information makes no sense. */
export class DwarfError extends Error {}

export function stringAt(pointer: Deno.PointerObject): string {
  return Deno.UnsafePointerView.getCString(pointer);
}

/** A view of libdw's own memory. */
export function bytesAt(address: bigint, length: number | bigint): Uint8Array {
  const pointer = Deno.UnsafePointer.create(address)!;
  return new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(pointer, Number(length)));
}

/** The error of the call just made, in libdw's words. */
export function lastDwarfError(): DwarfError {
  return new DwarfError(stringAt(libdw().dwarf_errmsg(-1)!));
}
