/**
 * Linux shared memory for Deno. Needs `--allow-ffi`; libc is loaded at the first call.
 *
 * @example Create a segment, write to it, read it back harmlessly, and remove it
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { attach, createSegment, openSegment, removeSegment } from "@shmscope/shmscope";
 *
 * const id = createSegment(2 ** 20);
 * {
 *   using attachment = attach(id, { write: true });
 *   attachment.write(0, new TextEncoder().encode("hello"));
 * }
 * {
 *   using source = openSegment(id);
 *   const bytes = new Uint8Array(5);
 *   source.read(bytes, 0);
 *   assertEquals(new TextDecoder().decode(bytes), "hello");
 * }
 * assertEquals(removeSegment(id), "removed");
 * ```
 *
 * @module
 */

export { type Reservation, reserve } from "./sysv/address_space.ts";
export { attach, type Attachment, type AttachOptions, shmlba } from "./sysv/attachment.ts";
export { type ErrorKind, ShmError } from "./error.ts";
export { removeSegment, type SegmentChanges, updateSegment } from "./sysv/control.ts";
export { type CreateOptions, createSegment } from "./sysv/create.ts";
export type { Holder } from "./process/holders.ts";
export type { ProcessFate } from "./process/liveness.ts";
export { findSegment } from "./segment/selector.ts";
export type { State } from "./segment/state.ts";
export type { FileFamily } from "./memfile/refs.ts";
export { type ListOptions, listSegments, openSegment } from "./segment/library.ts";
export type { AnySegment, Family, FileSegment, Segment } from "./segment/segment.ts";
export { statSegment } from "./sysv/table.ts";
export type { ByteSource, Range } from "./source/byte_source.ts";
export type { ReadOptions } from "./source/live_source.ts";
export type { SegmentStatus } from "./sys/shm.ts";
