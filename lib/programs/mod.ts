import type { Contents } from "../source/byte_source.ts";
import { aerospike } from "./aerospike.ts";
import { gpsd } from "./gpsd.ts";
import { gtm } from "./gtm.ts";
import { ntpRefclock } from "./ntp_refclock.ts";
import { phpSysvshm } from "./php_sysvshm.ts";
import { postgresql } from "./postgresql.ts";
import { postgresqlDynamic } from "./postgresql_dynamic.ts";
import type { Circumstances, Opinion, Program } from "./program.ts";
import { x11 } from "./x11.ts";

/** Headers come first: they are better evidence than a key. */
export const PROGRAMS: readonly Program[] = [
  postgresql,
  postgresqlDynamic,
  phpSysvshm,
  gtm,
  ntpRefclock,
  gpsd,
  aerospike,
  x11,
];

export function identify(contents: Contents | undefined, key: number): Program | undefined {
  return PROGRAMS.find((program) =>
    (contents && program.hasHeader?.(contents)) || program.hasKey?.(key)
  );
}

/** What the known programs say of an unattached segment, with or without a look at it. */
export function opinionOf(circumstances: Circumstances, contents?: Contents): Opinion | undefined {
  const known = identify(contents, circumstances.row.key)?.judge?.(circumstances, contents);
  if (known) return known;
  for (const program of PROGRAMS) {
    const opinion = program.judgeUnread?.(circumstances);
    if (opinion) return opinion;
  }
  return undefined;
}
