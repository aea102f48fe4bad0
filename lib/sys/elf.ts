import type { File } from "./file.ts";
import { bytesOf } from "./libc.ts";

const MAGIC_64_LITTLE = "\x7fELF\x02\x01";
const SHT_DYNSYM = 11;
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
  const count = header.getUint16(60, true);
  const sections = viewOf(file, Number(header.getBigUint64(40, true)), count * SECTION_BYTES);
  for (let at = 0; at < sections.byteLength; at += SECTION_BYTES) {
    const linked = sections.getUint32(at + 40, true);
    if (sections.getUint32(at + 4, true) !== SHT_DYNSYM || linked >= count) continue;
    const [offset, length] = [24, 32].map((field) =>
      Number(sections.getBigUint64(linked * SECTION_BYTES + field, true))
    );
    return length! <= MOST_NAME_BYTES ? bytesOf(viewOf(file, offset!, length!)) : undefined;
  }
  return undefined;
}
