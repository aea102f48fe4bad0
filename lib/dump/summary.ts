import { bytesIn, type Manifest } from "./manifest.ts";
import { TextLog } from "./text_log.ts";

/** What is kept of each dump, of which there may be tens of thousands. */
export interface Summary {
  id: number;
  namespace: number;
  size: number;
  stem: string;
  compressed: boolean;
  sha256: string | null;
  route: string;
  /** Bytes outside holes. */
  data: number;
  /** How many ranges moved meanwhile; null if that was not checked. */
  changes: number | null;
}

export function summaryOf(stem: string, { segment, image, route, stability }: Manifest): Summary {
  const { id, namespace, size } = segment;
  const [compressed, data] = [image.compression !== null, bytesIn(image.extents)];
  const changes = stability?.changed.ranges.length ?? null;
  return { id, namespace, size, stem, compressed, sha256: image.sha256, route, data, changes };
}

export class SummaryList implements Iterable<Summary> {
  length = 0;
  readonly #log = new TextLog();

  add({ id, namespace, size, stem, compressed, sha256, route, data, changes }: Summary): void {
    const row = [id, namespace, size, stem, compressed, sha256, route, data, changes];
    this.#log.add(`${JSON.stringify(row)}\n`);
    this.length++;
  }

  *[Symbol.iterator](): Generator<Summary> {
    const decoder = new TextDecoder();
    for (const chunk of this.#log.chunks) {
      for (const [line] of decoder.decode(chunk).matchAll(/[^\n]+/g)) {
        const [id, namespace, size, stem, compressed, sha256, route, data, changes] = JSON.parse(
          line,
        );
        yield { id, namespace, size, stem, compressed, sha256, route, data, changes };
      }
    }
  }
}
