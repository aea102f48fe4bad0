import { type Decoder, isLeaf, isLong } from "../../struct/decoder.ts";
import { lengthOf } from "../../struct/layout.ts";
import {
  elementAt,
  fieldsOf,
  instances,
  type Located,
  type Selection,
} from "../../struct/selection.ts";
import { jsonText } from "../terminal/escape.ts";
import { stdout } from "../terminal/output.ts";
import { bitsJson, valueJson } from "./struct_value.ts";

/** Printed as it is read, since one array can be as large as the segment. */
function printList<T>(brackets: string, items: Iterable<T>, print: (item: T) => void): void {
  let separator = "";
  stdout.text(brackets[0]!);
  for (const item of items) {
    stdout.text(separator);
    print(item);
    separator = ",";
  }
  stdout.text(brackets[1]!);
}

function* indexes(count: number): Generator<number> {
  for (let index = 0; index < count; index++) yield index;
}

/** A part up to this size is made whole and then printed, which is faster. */
const HELD_BYTES = 1024;

function nested(part: Located, decoder: Decoder): unknown {
  const { layout } = part;
  if (layout.kind === "record") {
    const fields = decoder.presentFields(part, layout);
    return Object.fromEntries(fields.map((field) => [field.name, nested(field, decoder)]));
  }
  return layout.kind === "array" && !isLeaf(layout)
    ? Array.from({ length: layout.count }, (_, at) => nested(elementAt(part, layout, at), decoder))
    : valueJson(decoder.value(part));
}

function printValue(part: Located, decoder: Decoder): void {
  const { layout } = part;
  if (isLong(layout)) {
    stdout.text('"');
    for (const piece of decoder.pieces(part)) stdout.text(jsonText(piece).slice(1, -1));
    stdout.text('"');
  } else if (layout.size <= HELD_BYTES) {
    stdout.text(jsonText(nested(part, decoder)));
  } else if (layout.kind === "array" && !isLeaf(layout)) {
    printList(
      "[]",
      indexes(layout.count),
      (at) => printValue(elementAt(part, layout, at), decoder),
    );
  } else if (layout.kind === "record") {
    printList("{}", decoder.presentFields(part, layout), (field) => {
      stdout.text(`${jsonText(field.name)}:`);
      printValue(field, decoder);
    });
  } else {
    stdout.text(jsonText(valueJson(decoder.value(part))));
  }
}

/** Where each member is. An array's first element stands for the rest. */
function* places(part: Located): Generator<object> {
  const { path, offset, layout } = part;
  if (path) yield { path, offset, size: lengthOf(part), type: layout.name, ...bitsJson(part) };
  if (layout.kind === "record") {
    for (const field of fieldsOf(part, layout)) {
      yield* places(field);
    }
  }
  if (layout.kind === "array" && layout.count > 0 && !isLeaf(layout.element)) {
    yield* places(elementAt(part, layout, 0));
  }
}

export function printStructsJson(head: object, selection: Selection, decoder: Decoder): void {
  stdout.text(`${jsonText(head).slice(0, -1)},"fields":`);
  printList("[]", places(selection.first), (place) => stdout.text(jsonText(place)));
  stdout.text(',"values":');
  printList("[]", instances(selection), (part) => printValue(part, decoder));
  stdout.line("}");
}
