// An ELF file as libelf and libdw see it: its sections, its links to other files, and its units.

import { Die } from "./dwarf_die.ts";
import { check } from "./errno.ts";
import { File } from "./file.ts";
import { bytesOf, cString, libc } from "./libc.ts";
import { bytesAt, DwarfError, lastDwarfError, libdw, stringAt } from "./libdw.ts";
import { freeSpace } from "./resources.ts";

const ELF_C_READ = 1;
const ELF_C_READ_MMAP = 8;
const DWARF_C_READ = 0;
const ET_REL = 1;
const SHT_NOBITS = 8;
const SHF_GROUP = 0x200;
const SHF_COMPRESSED = 0x800;
const ELFCOMPRESS_ZSTD = 2;
const ELFDATA2LSB = 1;
/** Offsets in an ELF header of either class, and in a GElf_Shdr. */
const HEADER = { data: 5, type: 16, machine: 18, length: 20 } as const;
const SECTION = { name: 0, type: 4, flags: 8, length: 64 } as const;
const MAX_OBJECT_BYTES = 2 ** 30;

export function isElf(file: File): boolean {
  if (file.stat().size < HEADER.length) return false;
  const magic = new Uint8Array(4);
  file.readAt(magic, 0);
  return String.fromCharCode(...magic) === "\x7fELF";
}

let callbacks: BigUint64Array | undefined;

/** A `Dwfl_Callbacks` that never looks for another file. */
function offlineCallbacks(): Uint8Array {
  if (!callbacks) {
    const findNothing = new Deno.UnsafeCallback({ parameters: [], result: "i32" }, () => -1);
    const none = Deno.UnsafePointer.value(findNothing.pointer);
    const sectionAddress = Deno.UnsafePointer.value(libdw().dwfl_offline_section_address);
    callbacks = new BigUint64Array([none, none, sectionAddress, 0n]);
  }
  return bytesOf(callbacks);
}

/** In an object file, every name and reference is wrong until libdwfl has relocated it. */
function relocatedDwarf(file: File): Deno.PointerValue {
  // libdwfl maps what it is given, so it gets a copy.
  const copy = new File(check(libc.memfd_create(cString("object"), 0), "copy a file"), file.path);
  copy.write(file.readAll(MAX_OBJECT_BYTES));
  const name = cString("object");
  const session = libdw().dwfl_begin(offlineCallbacks());
  const module = libdw().dwfl_report_offline(session, name, name, copy.fd);
  const dwarf = libdw().dwfl_module_getdwarf(module, new Uint8Array(8));
  if (!dwarf) throw new DwarfError("the object file cannot be relocated");
  return dwarf;
}

interface Section {
  isZstd: boolean;
  /** Whether it is one of several that a linker has yet to merge. libdw reads one at most. */
  isUnmerged: boolean;
}

export class DwarfFile {
  readonly file: File;
  readonly littleEndian: boolean;
  /** Its `e_machine`. */
  readonly machine: number;
  /** The sections that have contents. */
  readonly sections = new Map<string, Section>();
  readonly #isRelocatable: boolean;
  readonly #elf: Deno.PointerObject;
  #dwarf: Deno.PointerValue = null;

  /** The file must stay open until `units` has been called. */
  constructor(file: File) {
    this.file = file;
    const header = new DataView(new ArrayBuffer(HEADER.length));
    file.readAt(bytesOf(header), 0);
    this.littleEndian = header.getUint8(HEADER.data) === ELFDATA2LSB;
    this.machine = header.getUint16(HEADER.machine, this.littleEndian);
    this.#isRelocatable = header.getUint16(HEADER.type, this.littleEndian) === ET_REL;
    // Touching a mapped hole of a tmpfs would allocate it.
    const command = freeSpace(file).inMemory ? ELF_C_READ : ELF_C_READ_MMAP;
    const elf = libdw().elf_begin(file.fd, command, null);
    if (!elf) throw new DwarfError("its ELF header is invalid");
    this.#elf = elf;
    this.#readSections();
  }

  get hasDwarf(): boolean {
    return [".debug_info", ".zdebug_info", ".debug_info.dwo"].some((it) => this.sections.has(it));
  }

  /** In hex. */
  get buildId(): string | undefined {
    const address = new BigUint64Array(1);
    const length = libdw().dwelf_elf_gnu_build_id(this.#elf, bytesOf(address));
    return length > 0 ? bytesAt(address[0]!, length).toHex() : undefined;
  }

  /** The separate debug file that it names. */
  get debugLink(): { name: string; crc: number } | undefined {
    const crc = new Uint32Array(1);
    const name = libdw().dwelf_elf_gnu_debuglink(this.#elf, bytesOf(crc));
    return name ? { name: stringAt(name), crc: crc[0]! } : undefined;
  }

  /** The file into which dwz moved what several programs share. */
  get altLink(): { name: string; buildId: string } | undefined {
    const name = new BigUint64Array(1);
    const id = new BigUint64Array(1);
    const length = libdw().dwelf_dwarf_gnu_debugaltlink(this.#open(), bytesOf(name), bytesOf(id));
    if (length < 0) throw lastDwarfError();
    if (length === 0n) return undefined;
    const buildId = bytesAt(id[0]!, length).toHex();
    return { name: stringAt(Deno.UnsafePointer.create(name[0]!)!), buildId };
  }

  /** If there is an `altLink`, call this before reading any entry, or libdw would follow it. */
  setAlt(alt: DwarfFile): void {
    libdw().dwarf_setalt(this.#open(), alt.#open());
  }

  units(): Die[] {
    return [...Die.unitsOf(this.#open())];
  }

  #open(): Deno.PointerObject {
    const hasRelocations = [...this.sections.keys()].some((name) =>
      /^\.rela?\.z?debug_info$/.test(name)
    );
    this.#dwarf ??= this.#isRelocatable && hasRelocations
      ? relocatedDwarf(this.file)
      : libdw().dwarf_begin_elf(this.#elf, DWARF_C_READ, null);
    if (!this.#dwarf) throw lastDwarfError();
    return this.#dwarf;
  }

  #readSections(): void {
    const c = libdw();
    const names = new BigUint64Array(1);
    const header = new DataView(new ArrayBuffer(SECTION.length));
    const compression = new Uint32Array(6);
    c.elf_getshdrstrndx(this.#elf, bytesOf(names));
    for (let at = c.elf_nextscn(this.#elf, null); at; at = c.elf_nextscn(this.#elf, at)) {
      if (!c.gelf_getshdr(at, bytesOf(header))) continue;
      const name = c.elf_strptr(this.#elf, names[0]!, BigInt(header.getUint32(SECTION.name, true)));
      if (!name || header.getUint32(SECTION.type, true) === SHT_NOBITS) continue;
      const flags = header.getUint32(SECTION.flags, true);
      const isCompressed = (flags & SHF_COMPRESSED) !== 0 &&
        c.gelf_getchdr(at, bytesOf(compression)) !== null;
      const isZstd = isCompressed && compression[0] === ELFCOMPRESS_ZSTD;
      const isUnmerged = (flags & SHF_GROUP) !== 0 || this.sections.has(stringAt(name));
      this.sections.set(stringAt(name), { isZstd, isUnmerged });
    }
  }
}
