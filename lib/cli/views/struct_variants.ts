import type { ByteSource } from "../../source/byte_source.ts";
import { Decoder } from "../../struct/decoder.ts";
import type { Selection } from "../../struct/selection.ts";
import { note } from "../terminal/output.ts";

/** Warns if --field leads into a variant that is not the present one. */
export function noteAbsentVariant(
  { first, count, stride, conditions }: Selection,
  source: ByteSource,
  littleEndian: boolean,
): void {
  for (const { discriminant, variant } of conditions) {
    const start = discriminant.offset;
    const end = start + (count - 1) * stride + discriminant.layout.size;
    const decoder = new Decoder(source, { start, end }, littleEndian);
    for (let offset = start; offset < end; offset += stride) {
      const actual = decoder.value({ ...discriminant, offset });
      if (actual === variant) continue;
      const where = count > 1 ? ` in struct ${(offset - start) / stride}` : "";
      note(`${discriminant.path} is ${actual}${where}, so ${first.path} is only leftover bytes`);
      return;
    }
  }
}
