/**
 * Saves segments as files, checks those files, and makes segments from them again.
 *
 * A dump is an image (the segment's bytes), a manifest (what the segment was, as JSON), and their
 * lines in the directory's SHA256SUMS. Several dumps that were asked for together are a collection,
 * with a record of its gaps. Each folder imports only those listed before it:
 *
 * - format/   the names and contents of those files
 * - image/    turns a segment's bytes into a raw or compressed image, and hashes it
 * - read/     finds dumps and verifies them
 * - write/    the `dump` command's work, and how a dump reaches a directory
 * - stream/   the same dumps as one tar archive, for `dump -o -`
 * - restore/  makes a new segment or file from an image
 *
 * To follow a dump from the segment to the disk, start at write/mod.ts.
 *
 * @module
 */
