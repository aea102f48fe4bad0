import { assertValuesFit, readValues, VALUE_TYPES } from "../../scan/typed_values.ts";
import type { Layout } from "../../struct/layout.ts";
import { defineCommand, option, toggle, type Values, withDefault } from "../flags/command.ts";
import { ENDIAN, JSON_FLAG, OFFSET, READING } from "../flags/common.ts";
import { chosenLayout, STRUCT } from "../flags/struct.ts";
import { choice, integerFrom } from "../flags/values.ts";
import { IMAGE } from "../shared/image_subject.ts";
import { ONE_SOURCE, rangeIn, type Subject, subjectNamed } from "../shared/reading.ts";
import { printable } from "../terminal/escape.ts";
import { stdout } from "../terminal/output.ts";

type Value = number | bigint | string;

function show(value: Value): string {
  if (typeof value === "string") return printable(value);
  if (Object.is(value, -0)) return "-0";
  return String(value);
}

/** JSON has no exact 64-bit integers, and no NaN or infinity. */
function forJson(value: Value): number | string {
  return Number.isFinite(value) ? value as number : String(value);
}

const flags = {
  ...OFFSET,
  type: withDefault(
    "u8",
    choice("TYPE", VALUE_TYPES, "the type of each value", { instead: ["-t"] }),
  ),
  count: withDefault(
    "1",
    option("N", integerFrom(1), "how many values or structs", {
      instead: ["-c", "-n", "--length"],
    }),
  ),
  ...STRUCT,
  "print-layout": toggle("be the process that reads --debug-info", { hidden: true }),
  ...ENDIAN,
  ...JSON_FLAG,
  ...IMAGE,
  ...READING,
};
type Options = Values<typeof flags>;

function peekValues(subject: Subject, options: Options): void {
  const { type, count, endian } = options;
  const offset = rangeIn(subject, options).start;
  assertValuesFit(subject.size, offset, count, type);
  using source = subject.open(options);
  const values = Iterator.from(readValues(source, offset, count, type, endian === "little"));
  if (!options.json) return values.forEach((value) => stdout.line(show(value)));
  stdout.jsonList({ offset, type, endian }, "values", values.map(forJson));
}

async function peekStructs(subject: Subject, layout: Layout, options: Options): Promise<void> {
  const struct = await import("../views/struct.ts");
  const { endian, field = null } = options;
  const range = rangeIn(subject, options);
  const selection = struct.select(layout, range, options);
  using source = subject.open(options);
  struct.noteAbsentVariant(selection, source, endian === "little");
  const decoder = new struct.Decoder(source, selection.range, endian === "little");
  if (!options.json) return struct.printStructs(selection, decoder);
  const head = { offset: range.start, type: layout.name, endian, size: layout.size, field };
  struct.printStructsJson(head, selection, decoder);
}

export default defineCommand({
  summary: "print typed values, or the fields of a struct",
  description: `--struct takes the layout from a C header, or for C, C++ and Rust from the \
program's debugging information. It refuses what it cannot lay out for certain.`,
  operands: ONE_SOURCE,
  flags,
  exclusive: [["type", "struct"]],
  examples: [
    "shmscope peek 0 --type cstring",
    "shmscope peek 0 -s 0x40 --type u32 --count 4",
    "echo 'struct s { char tag[8]; int n; };' >s.h; shmscope peek 0 --struct s --header s.h",
  ],
  async run({ flags, operands }): Promise<void> {
    if (flags["print-layout"]) {
      const { printLayout } = await import("../layout/from_debug_info.ts");
      return printLayout(flags["debug-info"] ?? "", flags.struct ?? "");
    }
    const layout = await chosenLayout(flags);
    const subject = subjectNamed(operands[0]!, flags);
    return layout ? peekStructs(subject, layout, flags) : peekValues(subject, flags);
  },
});
