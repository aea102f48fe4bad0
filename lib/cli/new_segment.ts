import { removeSegment } from "../sysv/control.ts";
import { keyOf, parseKey } from "../sysv/keys.ts";
import { type Flag, option } from "./flags/command.ts";
import { stdout } from "./terminal/output.ts";

export function keyOption(help: string): Flag<number | undefined> {
  return option("KEY", (text) => keyOf(parseKey(text)), help);
}

/** Prints a new segment's id. If nobody can learn it, the segment would only leak. */
export function announceSegment(id: number): void {
  try {
    stdout.line(String(id));
    stdout.flush();
  } catch (error) {
    if ((error as { code?: string }).code !== "EPIPE") removeSegment(id);
    throw error;
  }
}
