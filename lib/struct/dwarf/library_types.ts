// Types of the standard libraries that people think of as the value inside them.

import type { Die } from "../../sys/dwarf_die.ts";
import { type Field, type Layout, pointer, type RecordLayout, recordOf } from "../layout.ts";
import { AT, TAG } from "./constants.ts";
import { withoutArguments } from "./name_match.ts";
import type { Reader } from "./reader.ts";

/** Each has one member that takes room, and is shown as that. */
const WRAPPERS = [
  /^(std|boost)::array$/,
  /^std::(atomic|atomic_flag|__atomic_base|__atomic_float|__cxx_atomic_(base_)?impl)$/,
  /^core::sync::atomic::/,
  /^core::cell::(Cell|UnsafeCell|SyncUnsafeCell)$/,
  /^core::mem::\w+::(MaybeUninit|ManuallyDrop|MaybeDangling)$/,
  /^core::num::(nonzero|niche_types|wrapping)::/,
  /^core::ptr::non_null::NonNull$/,
];
/** These keep their value in an integer, so its type is their template argument. */
const BOOST_ATOMIC = /^boost::atomics::(ipc_)?atomic$/;
const BOOST_OFFSET_PTR = "boost::interprocess::offset_ptr";
const RUST_ATOMIC_BOOL = /^core::sync::atomic::Atomic(Bool|<bool>)$/;

/** The members of std::optional in libstdc++ and in libc++. */
const OPTIONAL = { flag: ["_M_engaged", "__engaged_"], value: ["_M_value", "__val_"] };

function soleMember({ fields }: RecordLayout): Layout | undefined {
  const [first, second] = fields.filter(({ layout }) => layout.size > 0);
  return first && !second && first.offset === 0 && !first.bits ? first.layout : undefined;
}

function firstTypeArgument(die: Die, reader: Reader): Layout | undefined {
  const type = die.children().find(({ tag }) => tag === TAG.templateTypeParameter)
    ?.reference(AT.type);
  return type && reader.layoutOf(type);
}

/** The outermost field that has one of these names, at any depth. */
function findField({ fields }: RecordLayout, names: string[]): Field | undefined {
  const own = fields.find(({ name }) => names.includes(name));
  if (own) return own;
  for (const { layout, offset } of fields) {
    const inner = layout.kind === "record" ? findField(layout, names) : undefined;
    if (inner) return { ...inner, offset: offset + inner.offset };
  }
}

function optionalLayout(record: RecordLayout): Layout {
  const flag = findField(record, OPTIONAL.flag);
  const value = findField(record, OPTIONAL.value);
  if (!flag || !value) return record;
  return recordOf(record.name, record.size, 1, [
    { ...flag, name: "has_value", last: false },
    { ...value, name: "value", last: false, variant: true },
  ]);
}

/** Gives any other record back as it is. */
export function simplified(record: RecordLayout, die: Die, reader: Reader): Layout {
  const { name, size } = record;
  // libc++ has an inline namespace, std::__1.
  const template = withoutArguments(name).replace(/^std::__\w*\d::/, "std::");
  if (template === "std::optional") return optionalLayout(record);
  if (template === BOOST_OFFSET_PTR && findField(record, ["m_offset"])?.layout.size === size) {
    return { ...pointer(name, size), relative: true };
  }
  let inner: Layout | undefined;
  if (BOOST_ATOMIC.test(template)) inner = firstTypeArgument(die, reader);
  if (WRAPPERS.some((wrapper) => wrapper.test(template))) inner = soleMember(record);
  if (inner?.kind === "integer" && RUST_ATOMIC_BOOL.test(name)) inner = { ...inner, role: "bool" };
  // An atomic struct may be padded to a size that one instruction can swap.
  if (inner?.kind === "record" && inner.size < size) inner = { ...inner, size };
  return inner?.size === size ? { ...inner, name } : record;
}
