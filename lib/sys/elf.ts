import type { File } from "./file.ts";
import { bytesOf } from "./libc.ts";

const MAGIC_64_LITTLE = "\x7fELF\x02\x01";
const SHT_DYNSYM = 11;
/** Offsets in Elf64_Ehdr and Elf64_Shdr. */
const HEADER = { sectionsOffset: 40, sectionCount: 60 } as const;
const SECTION = { type: 4, offset: 24, size: 32, link: 40 } as const;
const SECTION_BYTES = 64;
const MOST_NAME_BYTES = 2 ** 24;

function viewOf(file: File, offset: number, length: number): DataView {
  const bytes = new Uint8Array(length);
  file.readAt(bytes, offset);
  return new DataView(bytes.buffer);
}

/** The names of a program's or a library's dynamic symbols, with NULs between. Undefined if it tells none. */
export function dynamicNamesOf(file: File): Uint8Array | undefined {
  const header = viewOf(file, 0, 64);
  if (String.fromCharCode(...bytesOf(header).subarray(0, 6)) !== MAGIC_64_LITTLE) return undefined;
  const count = header.getUint16(HEADER.sectionCount, true);
  const sectionsOffset = Number(header.getBigUint64(HEADER.sectionsOffset, true));
  const sections = viewOf(file, sectionsOffset, count * SECTION_BYTES);
  for (let at = 0; at < sections.byteLength; at += SECTION_BYTES) {
    const linked = sections.getUint32(at + SECTION.link, true);
    if (sections.getUint32(at + SECTION.type, true) !== SHT_DYNSYM || linked >= count) continue;
    const strings = linked * SECTION_BYTES;
    const offset = Number(sections.getBigUint64(strings + SECTION.offset, true));
    const size = Number(sections.getBigUint64(strings + SECTION.size, true));
    return size <= MOST_NAME_BYTES ? bytesOf(viewOf(file, offset, size)) : undefined;
  }
  return undefined;
}
