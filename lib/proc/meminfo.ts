import { tryReadProcText } from "./read.ts";

/** The lines of /proc/meminfo, in bytes where they have a unit. */
export function parseMeminfo(text: string): Map<string, number> {
  return new Map(
    Array.from(
      text.matchAll(/^(\S+): +(\d+)( kB)?$/gm),
      ([, name, amount, unit]) => [name!, Number(amount) * (unit ? 1024 : 1)],
    ),
  );
}

/** Reads the file once, and gives 0 for a line that this kernel lacks. */
export function readMeminfo(): (name: string) => number {
  const amounts = parseMeminfo(tryReadProcText("/proc/meminfo") ?? "");
  return (name) => amounts.get(name) ?? 0;
}
