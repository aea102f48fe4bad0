import { ShmError } from "../error.ts";
import { roundUp } from "../format.ts";
import { describeOwnMapping } from "../process/mappings.ts";
import type { Range } from "../source/byte_source.ts";
import { errnoOf } from "../sys/errno.ts";
import { type Mapping, releaseAddresses, reserveAddresses } from "../sys/mapping.ts";
import { pageSize } from "../sys/memory.ts";

// The addresses that this library owns, which are the only ones SHM_REMAP may replace.
const mappings = new Set<Mapping>();
/** For each reservation, the parts that nothing has replaced yet. */
const reservations = new Set<{ parts: Range[] }>();

/** Addresses set aside by {@linkcode reserve}. Disposing frees those not attached over. */
export interface Reservation extends Disposable {
  /** The first address, a multiple of SHMLBA. */
  readonly address: bigint;
  /** Bytes, rounded up to whole pages. */
  readonly size: number;
}

/** Sets aside address space to attach over with `remap`. It takes no memory. */
export function reserve(size: number): Reservation {
  if (!Number.isSafeInteger(size) || size < 1) {
    throw new ShmError("usage", `Cannot reserve ${size} bytes: the least is 1`, errnoOf("EINVAL"));
  }
  const length = roundUp(size, pageSize());
  const start = reserveAddresses(length);
  const record = { parts: [{ start, end: start + length }] };
  reservations.add(record);
  return {
    address: BigInt(start),
    size: length,
    [Symbol.dispose](): void {
      if (!reservations.delete(record)) return;
      for (const { start, end } of record.parts) releaseAddresses(start, end);
    },
  };
}

export function track(mapping: Mapping): void {
  mappings.add(mapping);
}

export function untrack(mapping: Mapping): void {
  mappings.delete(mapping);
}

function without(parts: Range[], cut: Range): Range[] {
  return parts.flatMap(({ start, end }) => [
    { start, end: Math.min(end, cut.start) },
    { start: Math.max(start, cut.end), end },
  ]).filter(({ start, end }) => start < end);
}

/**
 * Runs `attachOver` if all of `range` is ours. An attachment that it overlaps ends wholly, since
 * shmdt on what was left could take the new one with it.
 */
export function replaceOwned(range: Range, attachOver: () => Mapping): Mapping {
  const overlapped = [...mappings]
    .filter(({ address }) => address < range.end)
    .map((mapping) => ({ mapping, start: mapping.address, end: describeOwnMapping(mapping).end }))
    .filter(({ end }) => end > range.start);
  const owned = [...overlapped, ...[...reservations].flatMap(({ parts }) => parts)];
  if (owned.reduce(without, [range]).length > 0) {
    throw new ShmError(
      "refused",
      `Cannot remap at 0x${range.start.toString(16)}: the range must lie within reservations ` +
        "or attachments made by this library",
      errnoOf("EINVAL"),
    );
  }
  const replacement = attachOver();
  for (const record of reservations) record.parts = without(record.parts, range);
  for (const old of overlapped) {
    old.mapping.markReplaced();
    untrack(old.mapping);
    for (const { start, end } of without([old], range)) releaseAddresses(start, end);
  }
  return replacement;
}
