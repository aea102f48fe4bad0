import type { FieldChange } from "../../struct/changes.ts";
import { cyan, green, red } from "../terminal/color.ts";
import { printable } from "../terminal/escape.ts";
import { stdout } from "../terminal/output.ts";
import { bitsJson, showOffset, showValue, valueJson } from "./struct_value.ts";

export function printFieldChange(change: FieldChange, time: string): void {
  const old = showValue(change.old, change);
  const now = showValue(change.new, change);
  const field = cyan(printable(change.path || change.layout.name));
  stdout.line(`${time}  ${showOffset(change)}  ${field}  ${red(old)} -> ${green(now)}`);
}

export function fieldChangeJson(change: FieldChange): object {
  const { path, offset } = change;
  const values = { old: valueJson(change.old), new: valueJson(change.new) };
  return { field: path, offset, ...bitsJson(change), ...values };
}
