// A file's name is bytes. Those that are not UTF-8 travel as lone surrogates, U+DC80 to U+DCFF, so
// that a name that was listed can always be opened.

const ESCAPE = 0xdc00;
const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** How many bytes a UTF-8 character has, by its first. */
function sequenceLength(lead: number): number {
  if (lead < 0xc2) return 1;
  if (lead < 0xe0) return 2;
  return lead < 0xf0 ? 3 : 4;
}

export function decodeName(bytes: Uint8Array): string {
  const text = decoder.decode(bytes);
  if (!text.includes("\ufffd")) return text;
  let name = "";
  for (let at = 0; at < bytes.length;) {
    const lead = bytes[at]!;
    const piece = bytes.subarray(at, at + sequenceLength(lead));
    const character = decoder.decode(piece);
    // U+FFFD is also a character that a name may really have.
    const valid = !character.includes("\ufffd") || piece.join() === "239,191,189";
    name += valid ? character : String.fromCharCode(ESCAPE + lead);
    at += valid ? piece.length : 1;
  }
  return name;
}

export function encodeName(name: string): Uint8Array {
  if (name.isWellFormed()) return encoder.encode(name);
  return Uint8Array.from(
    [...name].flatMap((character) =>
      character.isWellFormed()
        ? [...encoder.encode(character)]
        : character.charCodeAt(0) & 0xff | 0x80
    ),
  );
}
