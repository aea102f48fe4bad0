import type { Contents } from "../source/byte_source.ts";

/** A program whose segments we know, by their key or by how they begin. */
export interface Kind {
  name: string;
  /** Whether the program leaves its segments unattached on purpose. */
  persistent: boolean;
  hasKey?(key: number): boolean;
  hasHeader?(contents: Contents): boolean;
  /** Must trust no length or link that it reads. */
  decode?(contents: Contents, key: number): Record<string, unknown> | null;
}

/** A 64-bit field for JSON: a number where that is exact, else a decimal string. */
export function int64(view: DataView, offset: number): number | string {
  const value = view.getBigInt64(offset, true);
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}
