// The names of the files in a directory of dumps.

export const SUMS_NAME = "SHA256SUMS";
/** The coming SHA256SUMS. While it exists, it tells which names a killed run was giving out. */
export const NEXT_SUMS = `.${SUMS_NAME}.next`;
/** JSON, but not named so: scripts take every `*.json` for a manifest. */
export const COLLECTION_NAME = "COLLECTION";
/** The coming COLLECTION. It has this name only for an instant, unless its run is killed. */
export const NEXT_COLLECTION = `.${COLLECTION_NAME}.next`;

/** A dump's files share a stem: `shm-7.json`, and `shm-7.bin` or `shm-7.bin.zst`. */
export function filesOf(stem: string): { manifest: string; raw: string; compressed: string } {
  return { manifest: `${stem}.json`, raw: `${stem}.bin`, compressed: `${stem}.bin.zst` };
}

export function imageName(stem: string, compressed: boolean): string {
  return filesOf(stem)[compressed ? "compressed" : "raw"];
}

/** What a file of an unfinished run is renamed to. */
export function interruptedName(name: string): string {
  return `${name}.interrupted-${Date.now()}`;
}

export function isManifestName(name: string): boolean {
  return name.endsWith(".json");
}

/** The stem of a file that is named like part of a dump. */
export function stemOf(name: string): string | undefined {
  return /^(.+)\.(?:json|bin|bin\.zst)$/s.exec(name)?.[1];
}

/** Whether shmscope could have chosen this stem. */
export function isOwnStem(stem: string | undefined): stem is string {
  return /^shm-(\d[\d.-]*|(posix|memfd|anon)-[\w.@-]+)$/.test(stem ?? "");
}

/** Each once, with `shm-9` before `shm-10`. */
export function ownStemsAmong(stems: (string | undefined)[]): string[] {
  return [...new Set(stems)].filter(isOwnStem).sort((a, b) =>
    a.length - b.length || (a < b ? -1 : 1)
  );
}

/** Whether a name stays inside the directory that it is looked up in. */
export function isPlainName(name: string): boolean {
  return name !== "" && name !== "." && name !== ".." && !name.includes("/") &&
    !name.includes("\0");
}
