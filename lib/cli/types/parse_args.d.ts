export interface ParseOptions {
  boolean?: string[];
  string?: string[];
  collect?: string[];
}

export function parseArgs(
  args: string[],
  options?: ParseOptions,
): { _: (string | number)[]; [name: string]: unknown };
