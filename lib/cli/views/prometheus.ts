import type { AnySegment } from "../../segment/segment.ts";
import { STATES } from "../../segment/state.ts";
import type { StateSums, Sums } from "../../segment/totals.ts";
import type { Fullness } from "../../sys/file_facts.ts";
import { type Exact, formatDevice } from "../../sys/status.ts";
import type { Limits } from "../../sysv/limits.ts";
import type { Totals } from "../../usage/totals.ts";
import { metricLabel } from "../terminal/escape.ts";

export interface NamespaceReading {
  inode: number;
  container: string | null;
  limits: Limits;
  /** Undefined if it has no /dev/shm of its own. */
  devShm: Fullness | undefined;
  otherDevShms: Map<number, Fullness>;
  sums: StateSums;
  /** How many semaphore sets each user owns. */
  setsByOwner: Map<string, number>;
  /** Empty unless each is to have its own series. */
  segments: AnySegment[];
}

export interface MetricsLayout {
  perSegment: boolean;
  /** The figures of the whole machine, unless only one target is covered. */
  machine?: Totals;
  /** What stands in for /dev/shm, if anything does. */
  directory?: string;
  /** Whether series of segments have a `family` label. */
  byFamily: boolean;
  /** Given when every namespace was to be covered. */
  unreached?: number;
}

type Labels = Record<string, string | number>;
type Sample = [labels: Labels, value: number | bigint];
type Sampler = (reading: NamespaceReading, layout: MetricsLayout) => Sample[];

function familyLabel({ family }: Pick<AnySegment, "family">, { byFamily }: MetricsLayout): Labels {
  return byFamily ? { family } : {};
}

/** An owner gets a series for every state, so that a rise from zero can be seen. */
function byOwnerAndState(field: keyof Sums): Sampler {
  return ({ sums }, layout) =>
    sums.owners.flatMap((owned) =>
      STATES.map((state): Sample => [
        { ...familyLabel(owned, layout), owner: owned.owner, state },
        owned.byState[state][field],
      ])
    );
}

function bySegment(value: (segment: AnySegment) => number | Exact): Sampler {
  return ({ segments }, layout) =>
    segments.map((one) => {
      const names: Labels = one.family === "sysv"
        ? { id: one.id, key: one.key }
        : { ref: one.ref, device: one.device };
      return [
        { ...familyLabel(one, layout), ...names, owner: one.owner, state: one.state },
        value(one),
      ];
    });
}

function ofDevShm(field: keyof Fullness): Sampler {
  return ({ devShm, otherDevShms }) => [
    ...devShm ? [[{}, devShm[field]] satisfies Sample] : [],
    ...Array.from(
      otherDevShms,
      ([device, fullness]): Sample => [{ device: formatDevice(device) }, fullness[field]],
    ),
  ];
}

function single(value: (reading: NamespaceReading) => number | bigint): Sampler {
  return (reading) => [[{}, value(reading)]];
}

function oldestOrphanAge({ sums: { oldestOrphanTouch } }: NamespaceReading): number {
  if (!oldestOrphanTouch) return 0;
  return Math.max(0, Math.floor((Date.now() - Date.parse(oldestOrphanTouch)) / 1000));
}

type Metric = [name: string, help: string, sampler: Sampler];

const METRICS: Metric[] = [
  ["segments", "System V shared memory segments.", byOwnerAndState("segments")],
  ["size_bytes", "Size of segments.", byOwnerAndState("size")],
  ["rss_bytes", "Bytes of segments in memory.", byOwnerAndState("rss")],
  ["swap_bytes", "Bytes of segments in swap.", byOwnerAndState("swap")],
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
    "semaphore_sets",
    "System V semaphore sets.",
    ({ setsByOwner }) => Array.from(setsByOwner, ([owner, count]) => [{ owner }, count]),
  ],
  ["semmni_limit", "The most semaphore sets allowed.", single(({ limits }) => limits.semmni.limit)],
  ["semmni_used", "Semaphore sets that exist.", single(({ limits }) => limits.semmni.used)],
  ["semmns_limit", "The most semaphores allowed.", single(({ limits }) => limits.semmns.limit)],
  ["semmns_used", "Semaphores in all sets.", single(({ limits }) => limits.semmns.used)],
  [
    "oldest_orphan_age_seconds",
    "Time since an orphan was touched, at most.",
    single(oldestOrphanAge),
  ],
  ["dev_shm_size_bytes", "The size of /dev/shm, or 0 for no limit.", ofDevShm("size")],
  ["dev_shm_used_bytes", "Bytes used in /dev/shm, by unlinked files too.", ofDevShm("used")],
  ["dev_shm_inodes_limit", "The most files in /dev/shm, or 0 for no limit.", ofDevShm("inodes")],
  ["dev_shm_inodes_used", "Files in /dev/shm.", ofDevShm("inodesUsed")],
  [
    "last_run_timestamp_seconds",
    "When these figures were taken.",
    single(() => Math.floor(Date.now() / 1000)),
  ],
];

const SEGMENT_METRICS: Metric[] = [
  [
    "segment_size_bytes",
    "Size of a segment.",
    bySegment(({ size, exactSize }) => exactSize ? BigInt(exactSize) : size),
  ],
  ["segment_rss_bytes", "Bytes of a segment in memory.", bySegment(({ rss }) => rss ?? 0)],
  ["segment_swap_bytes", "Bytes of a segment in swap.", bySegment(({ swap }) => swap ?? 0)],
  [
    "segment_attachments",
    "Mappings of a segment.",
    bySegment(({ nattch, holders }) =>
      nattch ?? holders.reduce((sum, { mappings }) => sum + mappings, 0)
    ),
  ],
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

/** A Kubernetes node has a tmpfs for every secret, so only some get series of their own. */
const MOST_MOUNTS = 20;

function mountGauges({ mounts }: Totals): string[] {
  const others = mounts.filter(({ family, used }) => family === "tmpfs" && used > 0);
  const shown = others.sort((a, b) => b.used - a.used).slice(0, MOST_MOUNTS);
  const samples = (field: "size" | "used"): Sample[] =>
    shown.map((
      mount,
    ) => [{ mountpoint: mount.path, device: formatDevice(mount.device) }, mount[field]]);
  return [
    gauge("tmpfs_size_bytes", "The size of another tmpfs, or 0 for no limit.", samples("size")),
    gauge("tmpfs_used_bytes", "Bytes used in another tmpfs.", samples("used")),
  ];
}

function machineGauges(machine: Totals): string[] {
  const { total, families, unattributed, pools } = machine;
  const byFamily = Object.entries(families).map(([family, bytes]): Sample => [{ family }, bytes]);
  const ofPools = (field: "total" | "used" | "reserved"): Sample[] =>
    pools.map((pool) => [{ page_size: pool.pageSize }, pool[field]]);
  return [
    gauge("shmem_total_bytes", "The Shmem of /proc/meminfo.", [[{}, total]]),
    gauge("shmem_bytes", "The machine's shared memory in each family.", byFamily),
    gauge("shmem_unattributed_bytes", "Shared memory in no visible object.", [[{}, unattributed]]),
    ...mountGauges(machine),
    gauge("huge_pages_total_bytes", "The pool of huge pages.", ofPools("total")),
    gauge("huge_pages_used_bytes", "Huge pages in use.", ofPools("used")),
    gauge(
      "huge_pages_reserved_bytes",
      "Huge pages promised and not yet used.",
      ofPools("reserved"),
    ),
  ];
}

/** Prometheus's text format. */
export function prometheusText(readings: NamespaceReading[], layout: MetricsLayout): string {
  const { perSegment, unreached } = layout;
  const families = [...METRICS, ...perSegment ? SEGMENT_METRICS : []].map((
    [name, help, sampler],
  ) =>
    gauge(
      name,
      layout.byFamily ? help.replace("System V shared", "Shared") : help,
      readings.flatMap((reading) => {
        // Not "namespace" or "container", which Kubernetes service discovery sets on every series.
        const where: Labels = { ipc_namespace: reading.inode };
        if (reading.container) where.container_id = reading.container;
        if (layout.directory) where.directory = layout.directory;
        return sampler(reading, layout).map((
          [labels, value],
        ): Sample => [{ ...where, ...labels }, value]);
      }),
    )
  );
  if (layout.machine) families.push(...machineGauges(layout.machine));
  if (unreached !== undefined) {
    families.push(gauge("unreached_namespaces", "IPC namespaces not entered.", [[{}, unreached]]));
  }
  return families.join("");
}
