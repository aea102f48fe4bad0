export const MAX_SUMS_BYTES = 16 * 2 ** 20;

const LINE = /^([0-9a-f]{64}) [ *](?:\.\/)?(.+?)\r?$/is;

/** Reads sha256sum's format. `badLines` are the numbers of lines that are something else. */
export function parseChecksums(text: string): { hashes: Map<string, string>; badLines: number[] } {
  const hashes = new Map<string, string>();
  const badLines: number[] = [];
  for (const [index, line] of text.split("\n").entries()) {
    if (line.trim() === "" || line.startsWith("#")) continue;
    const [, hash, name] = LINE.exec(line) ?? [];
    const lower = hash?.toLowerCase();
    if (name && lower && (hashes.get(name) ?? lower) === lower) hashes.set(name, lower);
    else badLines.push(index + 1);
  }
  return { hashes, badLines };
}

/** Adds checksums. Old lines for `replaced` names, whose files have left, stay as comments. */
export function mergeChecksums(
  text: string,
  replaced: Set<string>,
  added: Map<string, string>,
): string {
  const kept = text.split("\n").filter(Boolean)
    .map((line) => replaced.has(LINE.exec(line)?.[2] ?? "") ? `# earlier: ${line}` : line);
  return [...kept, ...[...added].map(([name, hash]) => `${hash}  ${name}`), ""].join("\n");
}
