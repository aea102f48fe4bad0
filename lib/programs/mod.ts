// The programs whose shared memory we know, one to a file. Each says how its objects are recognised,
// and what evidence that gives; ../segment/judgement.ts weighs it with the rest.
//
// To add one, write NAME.ts and list it in PROGRAMS:
// - For files in /dev/shm, give `files`, which is data. file_rule.ts explains the fields, and
//   llvm_openmp.ts is a short example.
// - For System V, give `hasKey` or `hasHeader`, and `evidence`. gpsd.ts is a short example.
// Then add it to docs/reference/programs.md, and test it alive and killed in tests/programs/.

import type { Evidence } from "../evidence.ts";
import type { SegmentRow } from "../proc/sysvipc_shm.ts";
import { isPossiblePid } from "../process/owners.ts";
import type { Contents } from "../source/byte_source.ts";
import type { FileStatus } from "../sys/status.ts";
import { aerospike } from "./aerospike.ts";
import { berkeleyDb } from "./berkeley_db.ts";
import { fastDds } from "./fast_dds.ts";
import { type FileRule, hasModeOf, hasSizeOf } from "./file_rule.ts";
import { gpsd } from "./gpsd.ts";
import { gtm } from "./gtm.ts";
import { gtmAutorelink } from "./gtm_autorelink.ts";
import { iceoryx } from "./iceoryx.ts";
import { jack } from "./jack.ts";
import { libqb } from "./libqb.ts";
import { llvmOpenmp } from "./llvm_openmp.ts";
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
import type { Program, SegmentContext } from "./program.ts";
import { pulseaudio } from "./pulseaudio.ts";
import { python } from "./python.ts";
import { pytorch } from "./pytorch.ts";
import { qt } from "./qt.ts";
import { squid } from "./squid.ts";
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
  libqb,
  llvmOpenmp,
  pulseaudio,
  iceoryx,
  jack,
  squid,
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

const WITH_KEYS = PROGRAMS.filter(({ hasKey }) => hasKey);
const KNOWN_UNREAD = PROGRAMS.filter(({ evidenceUnread }) => evidenceUnread);
const WITH_OTHER_FILES = PROGRAMS.filter(({ alsoMakes }) => alsoMakes);
const FILE_RULES = PROGRAMS.flatMap((program) =>
  program.files?.map((rule) => ({ program, rule })) ?? []
);

/** The program that a System V segment's header or key belongs to. */
export function identify(contents: Contents | undefined, key: number): Program | undefined {
  if (!contents) return WITH_KEYS.find((program) => program.hasKey!(key));
  return PROGRAMS.find((program) => program.hasHeader?.(contents, key) || program.hasKey?.(key));
}

/** Whether `askPrograms` could keep this segment unread. It is quick, and looks at no process. */
export function mayBeNeeded(row: SegmentRow): boolean {
  return identify(undefined, row.key) !== undefined ||
    KNOWN_UNREAD.some(({ mayNeed }) => mayNeed?.(row));
}

/** What the known programs say of an unattached segment, with or without a look at it. */
export function askPrograms(
  context: SegmentContext,
  contents?: Contents,
): Evidence | undefined {
  const known = identify(contents, context.row.key)?.evidence?.(context, contents);
  if (known) return known;
  for (const program of KNOWN_UNREAD) {
    const evidence = program.evidenceUnread!(context);
    if (evidence) return evidence;
  }
  return undefined;
}

/** What a name in /dev/shm tells. */
export interface KnownName {
  program: Program;
  rule: FileRule;
  pids: number[];
  /** The same for one user's files that are used together. Undefined for a file on its own. */
  set: string | undefined;
}

export function identifyName(name: string): KnownName | undefined {
  for (const { program, rule } of FILE_RULES) {
    const match = rule.names.exec(name);
    if (!match) continue;
    const { pid, peer, set = pid } = match.groups ?? {};
    const pids: number[] = [];
    if (pid) pids.push(Number(pid));
    if (peer && peer !== pid) pids.push(Number(peer));
    if (pids.every(isPossiblePid)) return { program, rule, pids, set };
  }
  return undefined;
}

/** The program to name for a file. One with the wrong mode and the wrong size only looks like it. */
export function programOfFile(
  name: string,
  status: FileStatus | undefined,
  exists: (name: string) => boolean,
): string | null {
  const known = identifyName(name);
  if (!status) return known?.program.name ?? null;
  if (!known) {
    return WITH_OTHER_FILES.find((one) => one.alsoMakes!(name, status, exists))?.name ?? null;
  }
  return hasModeOf(known.rule, status) || hasSizeOf(known.rule, status) ? known.program.name : null;
}
