/**
 * Where bytes come from. Every job reads a `ByteSource`, and so works alike on a live segment and
 * on an image of one. Start at byte_source.ts: a source has a size, tells its data from its holes,
 * and fills a buffer.
 *
 * - file_source.ts  a raw image, or the file behind a segment
 * - zstd_source.ts  a compressed image, whose container is in seekable_zstd.ts
 * - image.ts        opens an image as one of those two
 * - live_source.ts  what a segment's source adds: how it was reached, and what that changed
 * - packing.ts      recognises archives, whose bytes must not be taken for their contents
 * - gentle_open.ts  opens someone else's file without blocking or breaking a lease
 *
 * @module
 */
