const REPLACEMENT = 0xfffd;

function isScalarValue(code: number): boolean {
  return code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
}

/** Decodes UTF-16 or UTF-32 up to its first NUL. Each chunk holds whole units of `width` bytes. */
export function* wideText(
  chunks: Iterable<Uint8Array>,
  width: number,
  littleEndian: boolean,
): Generator<string> {
  const utf16 = new TextDecoder(littleEndian ? "utf-16le" : "utf-16be", { ignoreBOM: true });
  for (const chunk of chunks) {
    const view = new DataView(chunk.buffer, chunk.byteOffset, chunk.length);
    const units: number[] = [];
    for (let at = 0; at < chunk.length; at += width) {
      const unit = width === 2 ? view.getUint16(at) : view.getUint32(at, littleEndian);
      if (unit === 0) break;
      units.push(unit);
    }
    const length = units.length * width;
    yield width === 2
      ? utf16.decode(chunk.subarray(0, length), { stream: true })
      : String.fromCodePoint(...units.map((unit) => isScalarValue(unit) ? unit : REPLACEMENT));
    if (length < chunk.length) break;
  }
  yield utf16.decode();
}
