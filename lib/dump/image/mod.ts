/**
 * Turns the bytes of a segment into an image, a chunk at a time, hashing them on the way. Holes are
 * never read. Where the image goes is the caller's business. Start at job.ts, and then:
 *
 * - raw.ts           the bytes as they are, with holes kept as holes
 * - compressed.ts    a zstd frame for each 1 MiB of data and for each hole, then a table of frames
 * - zstd_frames.ts   compresses one frame
 * - content_hash.ts  a second hash, which can verify a compressed image after `zstd -d`
 *
 * @module
 */
