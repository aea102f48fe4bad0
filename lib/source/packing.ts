// Recognises archives and compressed files, in which a search would wrongly find nothing.

import { type ByteSource, readBytes } from "./byte_source.ts";
import { isSparseMember, TAR_BLOCK, UNPACK_AGAIN } from "./sparse_member.ts";

/** A kind of archive or compressed file, and what to do about it. */
export interface Packing {
  name: string;
  wayOut: string;
}

export function packedBy(name: string, command: string): Packing {
  return { name, wayOut: `unpack it with "${command}"` };
}

const SPARSE_MEMBER: Packing = {
  name: "a sparse member of a tar",
  wayOut: UNPACK_AGAIN,
};

/** Far enough for the signature of an ISO 9660 image. */
const HEAD_BYTES = 0x8006;
const ZIP_END_BYTES = 22;

/** Tested on the first bytes in hex. Short signatures take in what follows, so chance is rare. */
const SIGNATURES: [name: string, unpack: string, start: RegExp][] = [
  ["gzip", "gzip -d", /^1f8b08[01]/],
  ["xz", "xz -d", /^fd377a585a00/],
  ["bzip2", "bzip2 -d", /^425a683[1-9](314159265359|177245385090)/],
  ["zstd", "zstd -d", /^(2[2-8]b52ffd|502a4d1804000000.{8}28b52ffd)/],
  ["lz4", "lz4 -d", /^(04224d18|02214c18)/],
  ["zstd or lz4", "zstd -d", /^5.2a4d18/],
  ["lzip", "lzip -d", /^4c5a49500[01]/],
  ["lzma", "xz -d --format=lzma", /^5d0000(?!0000)(..00|000.)(f{16}|.{10}0{6})00(?!(..){0,6}0000)/],
  ["lzop", "lzop -d", /^894c5a4f000d0a1a0a/],
  ["compress", "gzip -d", /^1f9d(8[9a-f]|90)/],
  ["snappy", "snzip -d", /^ff060000734e61507059/],
  ["zip", "unzip", /^504b(0304..0.|0506|0708504b|3030504b)/],
  ["7z", "7z x", /^377abcaf271c/],
  ["rar", "unrar x", /^526172211a07/],
  ["cab", "bsdtar -xf", /^4d53434600000000/],
  ["cpio", "bsdtar -xf", /^30373037303[127](3.|[46][1-6]){14}/],
  ["ar", "ar x", /^213c617263683e0a/],
  ["xar", "bsdtar -xf", /^78617221001c/],
  ["rpm", "bsdtar -xf", /^edabeedb/],
  ["wim", "7z x", /^4d5357494d000000/],
  ["squashfs", "unsquashfs", /^68737173.{48}0[1-4]00/],
  ["qcow", "qemu-img convert", /^514649fb0000000[1-3]/],
  ["EnCase", "ewfexport", /^(455646090d0aff00|455646320d0a8100)/],
];

function textAt(bytes: Uint8Array, start: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(start, start + length));
}

/** The oldest tars have no signature, but in all of them the first header sums to its checksum. */
function isTar(head: Uint8Array): boolean {
  const field = textAt(head, 148, 8);
  if (head.length < TAR_BLOCK || !/^ *[0-7]+[\0 ]*$/.test(field)) return false;
  const sum = head.subarray(0, TAR_BLOCK)
    .reduce((total, byte, i) => total + (i >= 148 && i < 156 ? 0x20 : byte), 0);
  return sum === parseInt(field, 8);
}

/** The binary form has a signature of two bytes, so its first name must end where it says. */
function isBinaryCpio(head: Uint8Array): boolean {
  if (head[0] !== 0xc7 || head[1] !== 0x71 || head[21] !== 0) return false;
  return head[20]! > 1 && head.indexOf(0, 26) === 25 + head[20]!;
}

/** A self-extracting zip, or the last part of a split one, is known only by its last record. */
function endsAsZip(source: ByteSource): boolean {
  const length = Math.min(source.size, ZIP_END_BYTES + 0xffff);
  const tail = readBytes(source, source.size - length, length);
  for (let at = length - ZIP_END_BYTES; at >= 0; at--) {
    if (tail[at] !== 0x50 || textAt(tail, at, 4) !== "PK\x05\x06") continue;
    const comment = tail[at + 20]! | tail[at + 21]! << 8;
    if (at + ZIP_END_BYTES + comment === length) return true;
  }
  return false;
}

/** What its bytes say that this is, if it is not a plain image. */
export function packingOf(source: ByteSource): Packing | undefined {
  const head = readBytes(source, 0, Math.min(source.size, HEAD_BYTES));
  // A tar starts with a file's name, which may look like anything.
  if (isTar(head)) return packedBy("tar", "tar -xf");
  if (isBinaryCpio(head)) return packedBy("cpio", "bsdtar -xf");
  if (isSparseMember(source)) return SPARSE_MEMBER;
  if (textAt(head, 0x8000, 6) === "\x01CD001") return packedBy("ISO 9660", "bsdtar -xf");
  const hex = head.subarray(0, 32).toHex();
  const found = SIGNATURES.find(([, , start]) => start.test(hex));
  if (found) return packedBy(found[0], found[1]);
  return endsAsZip(source) ? packedBy("zip", "unzip") : undefined;
}
