import { bytesIn, type Manifest } from "../format/manifest.ts";
import { TextLog } from "./text_log.ts";

/** What is kept of each dump, of which there may be tens of thousands. */
export interface Summary {
  id: number | null;
  ref: string;
  namespace: number;
  size: number;
  stem: string;
  compressed: boolean;
  sha256: string | null;
  route: string;
  /** The fields that reading it overwrote. */
  trace: string[];
  /** Bytes outside holes. */
  data: number;
  /** How many ranges moved meanwhile; null if that was not checked. */
  changes: number | null;
}

export function summaryOf(
  stem: string,
  { segment, image, route, trace, stability }: Manifest,
): Summary {
  const { id, ref, namespace, size } = segment;
  const compressed = image.compression !== null;
  const data = bytesIn(image.extents);
  const changes = stability?.changed.ranges.length ?? null;
  return {
    id,
    ref,
    namespace,
    size,
    stem,
    compressed,
    sha256: image.sha256,
    route,
    trace: trace.changed,
    data,
    changes,
  };
}

const FIELDS = [
  "id",
  "ref",
  "namespace",
  "size",
  "stem",
  "compressed",
  "sha256",
  "route",
  "trace",
  "data",
  "changes",
] as const;

export class SummaryList implements Iterable<Summary> {
  length = 0;
  readonly #log = new TextLog();

  add(summary: Summary): void {
    this.#log.add(`${JSON.stringify(FIELDS.map((field) => summary[field]))}\n`);
    this.length++;
  }

  *[Symbol.iterator](): Generator<Summary> {
    const decoder = new TextDecoder();
    for (const chunk of this.#log.chunks) {
      for (const [line] of decoder.decode(chunk).matchAll(/[^\n]+/g)) {
        const row = JSON.parse(line);
        yield Object.fromEntries(
          FIELDS.map((field, index) => [field, row[index]]),
        ) as unknown as Summary;
      }
    }
  }
}
