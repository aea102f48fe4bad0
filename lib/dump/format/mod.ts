/**
 * What a dump's files are called and what they hold. Dumps written by a release must open in every
 * later one, so a format may gain fields but never lose or change one.
 *
 * - names.ts           the file names, which share a stem such as `shm-7`
 * - schema.ts          every field of a manifest; start here
 * - manifest.ts        parses and prints manifests, trusting nothing in them
 * - collection.ts      the record of what a directory was meant to hold
 * - untrusted_json.ts  bounds what parsing either can cost
 * - checksums.ts       parses and prints the lines of SHA256SUMS
 * - families.ts        what differs between System V segments and files
 * - host_and_user.ts   where a dump was made, and by whom
 *
 * The container of a compressed image is described in ../../source/seekable_zstd.ts.
 *
 * @module
 */
