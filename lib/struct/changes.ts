import { memorySource, overriding } from "../source/byte_source.ts";
import { Decoder, isLeaf, type Value } from "./decoder.ts";
import { isText, lengthOf } from "./layout.ts";
import { elementAt, type Located } from "./selection.ts";

export interface FieldChange extends Located {
  old: Value;
  new: Value;
}

/**
 * The fields of `root` whose values differ between two copies of its bytes, in the order of their
 * declaration. Each copy starts at the offset of `root`. Padding is no field.
 */
export function* changedFields(
  root: Located,
  littleEndian: boolean,
  before: Uint8Array,
  after: Uint8Array,
): Generator<FieldChange> {
  const base = root.offset;
  const [old, now] = [before, after].map((bytes) => {
    const copy = memorySource(bytes);
    const inPlace = overriding(copy, { read: (buffer, at) => copy.read(buffer, at - base) });
    return new Decoder(inPlace, { start: base, end: base + bytes.length }, littleEndian);
  }) as [Decoder, Decoder];
  const firstChange = (start: number, end: number): number => {
    while (start < end && before[start - base] === after[start - base]) start++;
    return start;
  };

  function* within(part: Located): Generator<FieldChange> {
    const { offset, layout } = part;
    const end = offset + lengthOf(part);
    let at = firstChange(offset, end);
    if (at === end) return;
    if (isLeaf(layout)) {
      const values = { old: old.value(part), new: now.value(part) };
      if (!Object.is(values.old, values.new)) {
        return yield { ...part, ...values };
      }
      // Where the text is the same, the change is after its NUL, and is told char by char.
      if (!isText(layout)) return;
    }
    if (layout.kind === "record") {
      for (const field of now.presentFields(part, layout)) {
        yield* within(field);
      }
    }
    while (layout.kind === "array" && at < end) {
      const element = elementAt(part, layout, Math.floor((at - offset) / layout.element.size));
      yield* within(element);
      at = firstChange(element.offset + layout.element.size, end);
    }
  }
  yield* within(root);
}
