// The lines of SHA256SUMS, in the forms that sha256sum and similar tools write.

export const MAX_SUMS_BYTES = 16 * 2 ** 20;

/** `HASH  NAME`, with `*` before the name or not, and with one space as BSD's `-r` writes it. */
const PLAIN = /^\s*(?<escaped>\\?)(?<hash>[0-9a-f]{64})\s[\s*]?(?<name>.+)$/is;
/** `SHA256 (NAME) = HASH`, from `sha256sum --tag`, BSD and openssl. */
const TAGGED =
  /^\s*(?<escaped>\\?)SHA(?:2-)?256\s*\((?<name>.+)\)\s*=\s*(?<hash>[0-9a-f]{64})\s*$/is;
const ESCAPES: Record<string, string> = { "\\\\": "\\", "\\n": "\n", "\\r": "\r" };
/** Byte-order marks of files that were joined, zero-width spaces, and DOS's end of file. */
// deno-lint-ignore no-control-regex
const INVISIBLE = /[\ufeff\u200b\x1a]/g;

export interface Checksum {
  name: string;
  hash: string;
}

/** Says whether a file has this very name, padding and all. */
type IsPresent = (name: string) => boolean;

/** One at a time, since there may be a hundred thousand. */
export function* linesOf(text: string): Generator<string> {
  for (const [, line] of text.matchAll(/([^\r\n]*)(?:\r*\n|\r|$)/g)) {
    yield line!.replace(INVISIBLE, "");
  }
}

export function parseChecksum(line: string, isPresent?: IsPresent): Checksum | undefined {
  const found = (PLAIN.exec(line) ?? TAGGED.exec(line))?.groups;
  if (!found) return undefined;
  const written = found.escaped
    ? found.name!.replace(/\\[\\nr]/g, (e) => ESCAPES[e]!)
    : found.name!;
  const exact = written.replace(/^(\.\/+)+/, "");
  const tidied = exact.trim().replace(/^(\.[\\/])+/, "");
  const name = tidied !== exact && isPresent?.(exact) ? exact : tidied;
  return name === "" ? undefined : { name, hash: found.hash!.toLowerCase() };
}

/** Reads what `sha256sum -c` reads. `badLines` are the numbers of lines that are something else. */
export function parseChecksums(
  text: string,
  isPresent?: IsPresent,
): { hashes: Map<string, string>; badLines: number[] } {
  const hashes = new Map<string, string>();
  const badLines: number[] = [];
  let number = 0;
  for (const line of linesOf(text)) {
    number++;
    if (/^\s*(#|$)/.test(line)) continue;
    const { name, hash } = parseChecksum(line, isPresent) ?? {};
    if (name && hash && (hashes.get(name) ?? hash) === hash) hashes.set(name, hash);
    else badLines.push(number);
  }
  return { hashes, badLines };
}

/** A line as sha256sum writes it. */
export function formatChecksum({ name, hash }: Checksum): string {
  const escaped = name.replace(/[\\\n\r]/g, (character) => JSON.stringify(character).slice(1, -1));
  return `${escaped === name ? "" : "\\"}${hash}  ${escaped}\n`;
}
