// What "create" and "restore" share: the --key flag, and printing the new segment's name.

import { removeSegment } from "../../sysv/control.ts";
import { keyOf, parseKey } from "../../sysv/keys.ts";
import { type Flag, option } from "../flags/command.ts";
import { stdout } from "../terminal/output.ts";

export function keyOption(help: string): Flag<number | undefined> {
  return option("KEY", (text) => keyOf(parseKey(text)), help);
}

export function printNewRef(id: number | null, ref: string, json: boolean): void {
  if (json) stdout.json({ id, ref });
  else stdout.line(ref);
}

/** Prints a new segment's id. If nobody can learn it, the segment would only leak. */
export function announceSegment(id: number, json: boolean): void {
  try {
    printNewRef(id, String(id), json);
    stdout.flush();
  } catch (error) {
    if ((error as { code?: string }).code !== "EPIPE") removeSegment(id);
    throw error;
  }
}
