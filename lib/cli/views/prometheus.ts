import { STATES } from "../../segment/state.ts";
import { ageOf, type Segment } from "../../segment/survey.ts";
import type { Limits } from "../../sysv/limits.ts";
import { metricLabel } from "../terminal/escape.ts";

export interface NamespaceReading {
  inode: number;
  container: string | null;
  limits: Limits;
  segments: Segment[];
}

type Labels = Record<string, string | number>;
type Sample = [labels: Labels, value: number | bigint];
type Sampler = (reading: NamespaceReading) => Sample[];

/** An owner gets a series for every state, so that a rise from zero can be seen. */
function byOwnerAndState(value: (segment: Segment) => number): Sampler {
  return ({ segments }) =>
    [...Map.groupBy(segments, ({ owner }) => owner)].flatMap(([owner, owned]) =>
      STATES.map((state): Sample => [
        { owner, state },
        owned.reduce((sum, segment) => segment.state === state ? sum + value(segment) : sum, 0),
      ])
    );
}

function bySegment(value: (segment: Segment) => number): Sampler {
  return ({ segments }) =>
    segments.map((
      one,
    ) => [{ id: one.id, key: one.key, owner: one.owner, state: one.state }, value(one)]);
}

function single(value: (reading: NamespaceReading) => number | bigint): Sampler {
  return (reading) => [[{}, value(reading)]];
}

function oldestOrphanAge({ segments }: NamespaceReading): number {
  const orphans = segments.filter(({ state }) => state === "orphan");
  return Math.floor(orphans.reduce((oldest, segment) => Math.max(oldest, ageOf(segment)), 0));
}

type Family = [name: string, help: string, sampler: Sampler];

const FAMILIES: Family[] = [
  ["segments", "System V shared memory segments.", byOwnerAndState(() => 1)],
  ["size_bytes", "Size of segments.", byOwnerAndState(({ size }) => size)],
  ["rss_bytes", "Bytes of segments in memory.", byOwnerAndState(({ rss }) => rss ?? 0)],
  ["swap_bytes", "Bytes of segments in swap.", byOwnerAndState(({ swap }) => swap ?? 0)],
  ["shmmni_limit", "The most segments allowed.", single(({ limits }) => limits.shmmni.limit)],
  ["shmmni_used", "Segments that exist.", single(({ limits }) => limits.shmmni.used)],
  [
    "shmall_limit_bytes",
    "The most total size allowed.",
    single(({ limits }) => limits.shmall.limit),
  ],
  ["shmall_used_bytes", "Total size, in whole pages.", single(({ limits }) => limits.shmall.used)],
  [
    "shmmax_limit_bytes",
    "The largest segment allowed.",
    single(({ limits }) => limits.shmmax.limit),
  ],
  [
    "oldest_orphan_age_seconds",
    "Time since an orphan was touched, at most.",
    single(oldestOrphanAge),
  ],
];

const SEGMENT_FAMILIES: Family[] = [
  ["segment_size_bytes", "Size of a segment.", bySegment(({ size }) => size)],
  ["segment_rss_bytes", "Bytes of a segment in memory.", bySegment(({ rss }) => rss ?? 0)],
  ["segment_swap_bytes", "Bytes of a segment in swap.", bySegment(({ swap }) => swap ?? 0)],
  ["segment_attachments", "Mappings of a segment.", bySegment(({ nattch }) => nattch)],
];

function gauge(name: string, help: string, samples: Sample[]): string {
  const lines = samples.map(([labels, value]) => {
    const pairs = Object.entries(labels).map(([key, text]) =>
      `${key}="${metricLabel(String(text))}"`
    );
    return `shmscope_${name}${pairs.length > 0 ? `{${pairs.join(",")}}` : ""} ${value}\n`;
  });
  return `# HELP shmscope_${name} ${help}\n# TYPE shmscope_${name} gauge\n${lines.join("")}`;
}

/** Prometheus's text format. `unreached` is given when every namespace was to be covered. */
export function prometheusText(
  readings: NamespaceReading[],
  perSegment: boolean,
  unreached?: number,
): string {
  const families = [...FAMILIES, ...perSegment ? SEGMENT_FAMILIES : []].map((
    [name, help, sampler],
  ) =>
    gauge(
      name,
      help,
      readings.flatMap((reading) => {
        // Not "namespace" or "container", which Kubernetes service discovery sets on every series.
        const where: Labels = { ipc_namespace: reading.inode };
        if (reading.container) where.container_id = reading.container;
        return sampler(reading).map(([labels, value]): Sample => [{ ...where, ...labels }, value]);
      }),
    )
  );
  if (unreached !== undefined) {
    families.push(gauge("unreached_namespaces", "IPC namespaces not entered.", [[{}, unreached]]));
  }
  return families.join("");
}
