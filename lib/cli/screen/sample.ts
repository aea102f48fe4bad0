import { caught, ShmError } from "../../error.ts";
import type { SegmentRow } from "../../proc/sysvipc_shm.ts";
import { type Holder, HolderFinder } from "../../process/holders.ts";
import { type Namespace, visit } from "../../process/namespaces.ts";
import { eachNamespace, type Gaps, type Listed } from "../../segment/census.ts";
import { Survey } from "../../segment/survey.ts";
import { type Limits, readLimits } from "../../sysv/limits.ts";
import { memoryOf } from "../../sysv/table.ts";

export interface Sampled extends Listed {
  /** Bytes gained in memory and swap since it was first seen. */
  growth: number;
  row: SegmentRow;
  /** Undefined when only our own namespace is shown. */
  place: Namespace | undefined;
  limits: Limits;
}

export interface Sample extends Gaps {
  segments: Sampled[];
  /** Those of the first namespace, for when no segment is selected. */
  limits: Limits | undefined;
}

export function isSame(a: Listed | undefined, b: Listed): boolean {
  return a?.id === b.id && a.namespace === b.namespace;
}

export function inPlaceOf<T>({ place }: Sampled, action: () => T): T {
  using _visit = place && visit(place);
  return action();
}

/** Holders are looked for only for the selected segment, which spares idle screens the scan. */
export function holdersOf(segment: Sampled): Holder[] {
  if (segment.nattch === 0) return [];
  const holders = caught(() => inPlaceOf(segment, () => new HolderFinder().of(segment.row)));
  return holders instanceof ShmError ? [] : holders;
}

/** Looks at the segments again and again, remembering only how large each was at first. */
export class Sampler {
  readonly #everywhere: boolean;
  #baselines = new Map<number, Map<number, number>>();

  constructor(everywhere: boolean) {
    this.#everywhere = everywhere;
  }

  take(): Sample {
    const sample: Sample = { segments: [], limits: undefined, skipped: [], hiddenProcesses: 0 };
    const earlier = this.#baselines;
    this.#baselines = new Map();
    for (const place of this.#everywhere ? eachNamespace(sample) : [undefined]) {
      const survey = new Survey({ holders: false });
      const limits = readLimits(survey.rows);
      const [known, baselines] = [earlier.get(survey.namespace), new Map<number, number>()];
      const container = place?.label.container;
      this.#baselines.set(survey.namespace, baselines);
      sample.limits ??= limits;
      for (const row of survey.rows) {
        const memory = memoryOf(row);
        const baseline = known?.get(row.id) ?? memory;
        baselines.set(row.id, baseline);
        const extras = { growth: memory - baseline, row, place, limits, container };
        sample.segments.push(Object.assign(survey.describe(row), extras));
      }
    }
    return sample;
  }
}
