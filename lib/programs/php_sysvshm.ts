import type { Contents } from "../source/byte_source.ts";
import { int64, keptOnPurpose, type Program, textAt } from "./program.ts";

const MAGIC = "PHP_SM\0";
const HEADER_BYTES = 40;
const CHUNK_HEADER_BYTES = 24;
const MAX_VARIABLES = 1000;
const MAX_VALUE_BYTES = 256;

interface Variable {
  key: number | string;
  offset: number;
  length: number;
  /** The start of the value, as PHP's serialize() wrote it. */
  value: string;
}

/** Follows the chain of chunks. Each link must move forward, so it cannot loop. */
function readVariables(
  contents: Contents,
  start: number,
  end: number,
): { variables: Variable[]; problem: string | null } {
  const variables: Variable[] = [];
  const result = (problem: string | null): ReturnType<typeof readVariables> => ({
    variables,
    problem,
  });
  if (start < HEADER_BYTES || end < start || end > contents.size) {
    return result("the header's start or end is outside the segment");
  }
  for (let at = start; at < end;) {
    if (variables.length === MAX_VARIABLES) return result(`stopped at ${MAX_VARIABLES} variables`);
    const chunk = contents.view(at, CHUNK_HEADER_BYTES);
    const [length, next] = chunk ? [Number(int64(chunk, 8)), Number(int64(chunk, 16))] : [-1, 0];
    if (!chunk || length < 0 || next < CHUNK_HEADER_BYTES + length || at + next > end) {
      return result(`the variable at offset ${at} has a bad length or link`);
    }
    const offset = at + CHUNK_HEADER_BYTES;
    const value = textAt(contents, offset, Math.min(length, MAX_VALUE_BYTES));
    variables.push({ key: int64(chunk, 0), offset, length, value });
    at += next;
  }
  return result(null);
}

/** What PHP's shm_attach() makes. It outlives each request by design. */
export const phpSysvshm: Program = {
  name: "php-sysvshm",
  evidence: keptOnPurpose("php-sysvshm"),
  hasHeader: (contents) => textAt(contents, 0, MAGIC.length) === MAGIC,
  decode(contents): Record<string, unknown> | null {
    const view = contents.view(0, HEADER_BYTES);
    if (!view) return null;
    const [start, end, free, total] = [8, 16, 24, 32].map((offset) => int64(view, offset));
    return { start, end, free, total, ...readVariables(contents, Number(start), Number(end)) };
  },
};
