import type { Manifest } from "../../dump/format/manifest.ts";

/** What `inspect` and `list` tell of how a dump was taken. */
export type DumpFacts =
  & Pick<Manifest, "startedAt" | "host" | "user" | "case" | "note" | "route" | "trace">
  & { stable: boolean | null };

export function factsOfDump(manifest: Manifest): DumpFacts {
  const { startedAt, host, user, note, route, trace, stability } = manifest;
  const stable = stability?.stable ?? null;
  return { startedAt, host, user, case: manifest.case, note, route, trace, stable };
}
