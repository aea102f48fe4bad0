// A Rust enum with data. It becomes a record whose first field, `variant`, names the variant that it
// holds, and which has a field for each variant's data.

import type { Die } from "../../sys/dwarf_die.ts";
import type { Field } from "../layout.ts";
import { AT, TAG } from "./constants.ts";
import { fieldsIn, type RecordEntry } from "./members.ts";
import { NoLayout, type Reader, sizeIn, typeOf } from "./reader.ts";
import { constantOf } from "./scalars.ts";

function isEmpty({ layout }: Field): boolean {
  return layout.kind === "record" && layout.fields.length === 0;
}

export function variantFields(part: Die, record: RecordEntry, reader: Reader): Field[] {
  const unsupported = new NoLayout(
    `${record.name} has variants of a kind that is not supported; read it with --type and -s`,
    record.size,
  );
  const variants = part.children().filter(({ tag }) => tag === TAG.variant).map((die) => {
    const [field, another] = fieldsIn(die.children(), record, reader);
    if (!field || another || die.has(AT.discriminantList)) throw unsupported;
    return { die, field };
  });
  const discriminant = part.reference(AT.discriminant);
  // Only one variant can exist.
  if (!discriminant) return variants.map(({ field }) => field);

  const type = reader.layoutOf(typeOf(discriminant));
  const offset = sizeIn(discriminant, AT.dataMemberLocation) ?? 0;
  if (type.kind !== "integer" || offset + type.size > record.size) throw unsupported;
  const enumerators = new Map<bigint, string>();
  // The discriminant may share its bytes with one variant's data, which then has all other values.
  let otherwise: string | undefined;
  for (const { die, field } of variants) {
    if (die.has(AT.discriminantValue)) {
      enumerators.set(constantOf(die, AT.discriminantValue, type, reader), field.name);
    } else {
      otherwise = field.name;
    }
  }
  const layout = { ...type, name: record.name, role: undefined, enumerators, otherwise };
  const data = variants.map(({ field }) => ({ ...field, variant: field.name }));
  return [{ name: "variant", offset, layout, last: false }, ...data.filter((it) => !isEmpty(it))];
}
