import { usageError } from "../../error.ts";
import { plural } from "../../format.ts";
import { PREVIEW_BYTES } from "../../scan/diff.ts";
import { parseHex } from "../../scan/pattern.ts";
import { encodeValue, VALUE_TYPES } from "../../scan/typed_values.ts";
import { findLive } from "../../segment/survey.ts";
import { readBytes } from "../../source/byte_source.ts";
import { defineCommand, option, toggle, type Values } from "../flags/command.ts";
import { ENDIAN, OFFSET, READING } from "../flags/common.ts";
import { choice } from "../flags/values.ts";
import { liveSubject, rangeIn, readOptions } from "../shared/reading.ts";
import { note } from "../terminal/output.ts";
import { printDifference } from "../views/difference.ts";

const flags = {
  ...OFFSET,
  hex: option("HEX", parseHex, 'the new bytes in hex: "de ad be ef"'),
  text: option("TEXT", String, "the new bytes as UTF-8 text, with no NUL added"),
  value: option("VALUE", String, "the new value, of the type that --type names"),
  type: choice("TYPE", VALUE_TYPES, "the type of --value"),
  ...ENDIAN,
  write: toggle("make the change", { instead: ["-w", "-y", "--yes", "-f", "--force"] }),
  ...READING,
};

function newBytes({ hex, text, value, type, endian }: Values<typeof flags>): Uint8Array {
  if (hex?.mask.some((bits) => bits !== 0xff)) throw usageError("--hex: write each byte; no ??");
  if (hex) return hex.bytes;
  if (text) return new TextEncoder().encode(text);
  if (value !== undefined && type) return encodeValue(value, type, endian === "little");
  throw usageError("Nothing to write: give --hex, --text, or --type with --value");
}

export default defineCommand({
  summary: "change bytes; without --write, only show the change",
  operands: { usage: "SEG", min: 1, max: 1, complete: ["segment"] },
  flags,
  exclusive: [["hex", "text", "value"], ["hex", "text", "type"]],
  examples: [
    'shmscope poke 0 -s 0x40 --hex "de ad be ef"',
    "shmscope poke 0 -s 0x40 --type u32 --value 7 --write",
  ],
  run({ flags, operands }): void {
    const bytes = newBytes(flags);
    const live = findLive(operands[0]!);
    const subject = liveSubject(live);
    const { length } = bytes;
    const { start: offset, end } = rangeIn(subject, { offset: flags.offset, length });
    const what = `${plural(length, "byte")} at offset ${offset} of ${subject.label}`;
    if (end - offset < length) {
      throw usageError(`Cannot write ${what}: it has ${live.size} bytes`);
    }
    const b = [...bytes.subarray(0, PREVIEW_BYTES)];

    if (!flags.write) {
      using source = subject.open(flags);
      printDifference({ offset, length, a: [...readBytes(source, offset, b.length)], b });
      return note(`Nothing changed: add --write to change ${what}`);
    }
    const a = [...live.overwrite(offset, bytes, readOptions(flags)).subarray(0, b.length)];
    printDifference({ offset, length, a, b });
    note(`Wrote ${what}`);
  },
});
