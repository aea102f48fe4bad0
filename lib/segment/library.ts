import { quote, usageError } from "../error.ts";
import type { ByteSource } from "../source/byte_source.ts";
import type { ReadOptions } from "../source/live_source.ts";
import { openLive } from "../sysv/routes.ts";
import { type AnySegment, FAMILIES, type Family, type Segment } from "./segment.ts";
import { parseLiveSelector } from "./selector.ts";
import { Survey } from "./survey.ts";

/** Options for {@linkcode listSegments}. */
export interface ListOptions {
  /** The families to list, or `"all"`. */
  families: readonly Family[] | "all";
}

/** Every System V segment in this IPC namespace, with its state and holders. Attaches nothing. */
export function listSegments(): Segment[];
/** The same for other families too. */
export function listSegments(options: ListOptions): AnySegment[];
export function listSegments(options?: ListOptions): AnySegment[] {
  const families = options?.families === "all" ? FAMILIES : options?.families;
  const odd = families?.find((family) => !FAMILIES.includes(family));
  if (odd !== undefined) {
    throw usageError(`Unknown family ${quote(odd)}: choose from ${FAMILIES.join(", ")}`);
  }
  return [...new Survey({ families, withSelf: true }).segments()];
}

/**
 * Opens a segment for reading by the route that leaves the least trace. Holes stay holes. A number
 * is a System V id, and a string is a `ref` of any family.
 */
export function openSegment(
  segment: number | string,
  { noAttach, allowAllocate }: ReadOptions = {},
): ByteSource {
  const source = typeof segment === "string"
    ? new Survey({ withSelf: true }).find(parseLiveSelector(segment)).open({
      noAttach,
      allowAllocate,
    })
    : openLive(segment, { noAttach, allowAllocate });
  const { size, extents, read, [Symbol.dispose]: dispose } = source;
  return { size, extents, read, [Symbol.dispose]: dispose };
}
