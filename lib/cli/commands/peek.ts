import { assertValuesFit, readValues, VALUE_TYPES } from "../../scan/typed_values.ts";
import { defineCommand, option, withDefault } from "../flags/command.ts";
import { ENDIAN, JSON_FLAG, OFFSET, READING } from "../flags/common.ts";
import { choice, integerFrom } from "../flags/values.ts";
import { ONE_SOURCE, rangeIn, subjectNamed } from "../reading.ts";
import { printable } from "../terminal/escape.ts";
import { stdout } from "../terminal/output.ts";

type Value = number | bigint | string;

function show(value: Value): string {
  return typeof value === "string" ? printable(value) : Object.is(value, -0) ? "-0" : String(value);
}

/** JSON has no exact 64-bit integers, and no NaN or infinity. */
function forJson(value: Value): number | string {
  return Number.isFinite(value) ? value as number : String(value);
}

export default defineCommand({
  summary: "print typed values, one to a line",
  operands: ONE_SOURCE,
  flags: {
    ...OFFSET,
    type: withDefault("u8", choice("TYPE", VALUE_TYPES, "the type of each value")),
    count: withDefault("1", option("N", integerFrom(1), "how many values")),
    ...ENDIAN,
    ...JSON_FLAG,
    ...READING,
  },
  examples: ["shmscope peek 0 --type cstring", "shmscope peek 0 -s 0x40 --type u32 --count 4"],
  run({ flags, operands }): void {
    const { type, count, endian } = flags;
    const subject = subjectNamed(operands[0]!);
    const offset = rangeIn(subject, flags).start;
    assertValuesFit(subject.size, offset, count, type);
    using source = subject.open(flags);
    const values = Iterator.from(readValues(source, offset, count, type, endian === "little"));
    if (!flags.json) return values.forEach((value) => stdout.line(show(value)));
    stdout.jsonList({ offset, type, endian }, "values", values.map(forJson));
  },
});
