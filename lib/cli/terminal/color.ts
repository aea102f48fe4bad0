// @ts-types="../types/colors.d.ts"
import * as colors from "@std/fmt/colors";
import type { State } from "../../segment/state.ts";
import { stdout } from "./output.ts";

export type Paint = (text: string) => string;
export const { bold, cyan, dim, getColorEnabled, green, red, stripAnsiCode, yellow } = colors;

export const STATE_COLORS: Record<State, Paint> = {
  attached: green,
  pending: yellow,
  idle: cyan,
  orphan: red,
  unknown: colors.magenta,
};

export function chooseColor(when: string): void {
  const enabled = when === "always" || (when === "auto" && !Deno.noColor && stdout.isTerminal());
  // The library will not be overruled while NO_COLOR is set, and an explicit flag should win.
  if (enabled) Object.defineProperty(Deno, "noColor", { value: false });
  colors.setColorEnabled(enabled);
}
