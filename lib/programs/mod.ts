import type { Contents } from "../source/byte_source.ts";
import { aerospike } from "./aerospike.ts";
import { berkeleyDb } from "./berkeley_db.ts";
import { fastDds } from "./fast_dds.ts";
import { gpsd } from "./gpsd.ts";
import { gtm } from "./gtm.ts";
import { gtmAutorelink } from "./gtm_autorelink.ts";
import { nccl } from "./nccl.ts";
import { ntpRefclock } from "./ntp_refclock.ts";
import { openMpi } from "./open_mpi.ts";
import { oracle } from "./oracle.ts";
import { perlShareable } from "./perl_shareable.ts";
import { perlSharelite } from "./perl_sharelite.ts";
import { phpSysvshm } from "./php_sysvshm.ts";
import { podman } from "./podman.ts";
import { postgresql } from "./postgresql.ts";
import { postgresqlDynamic } from "./postgresql_dynamic.ts";
import type { Circumstances, Opinion, Program } from "./program.ts";
import { python } from "./python.ts";
import { pytorch } from "./pytorch.ts";
import { qt } from "./qt.ts";
import { star } from "./star.ts";
import { x11 } from "./x11.ts";

/** Headers come first: they are better evidence than a key. */
export const PROGRAMS: readonly Program[] = [
  postgresql,
  postgresqlDynamic,
  python,
  pytorch,
  nccl,
  openMpi,
  fastDds,
  oracle,
  podman,
  phpSysvshm,
  gtm,
  gtmAutorelink,
  berkeleyDb,
  star,
  perlShareable,
  perlSharelite,
  ntpRefclock,
  gpsd,
  aerospike,
  x11,
  qt,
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

const FILE_PROGRAMS = PROGRAMS.filter(({ files }) => files);

/** The program that gives such names in /dev/shm. */
export function identifyName(name: string): Program | undefined {
  return FILE_PROGRAMS.find(({ files }) => files!.names.test(name));
}
