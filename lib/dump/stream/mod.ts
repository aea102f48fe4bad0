/**
 * Writes dumps as one tar archive, for `dump -o -`. The steps are those of ../write/mod.ts, but a
 * pipe cannot seek, and tar needs each member's size before its bytes. Start at stream.ts.
 *
 * For each segment, streamed_dump.ts does this:
 *
 * 1. Record where the data is now (sparse_map.ts), which settles the size of a raw image.
 * 2. Send the image as a sparse tar member, or compressed (streamed_zstd.ts).
 * 3. With --check-stable, compare a second read with hashes of what was sent (block_hashes.ts).
 * 4. Send the manifest.
 *
 * COLLECTION follows the dumps. SHA256SUMS is the last member, so an archive that was cut short
 * never verifies. tar.ts makes the headers, and tar_writer.ts writes them.
 *
 * @module
 */
