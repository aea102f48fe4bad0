/**
 * How a dump reaches the disk. Start at `DumpRun` in run.ts, which does this for each segment:
 *
 * 1. With --resume, skip it if an earlier run finished it (resume.ts).
 * 2. Check that its names are free and that it will fit (room.ts). This comes first, because
 *    attaching a segment changes its timestamps.
 * 3. Create the image and the manifest as files that have no names yet (staged_dump.ts).
 * 4. Open the segment, copy and hash its bytes, write the manifest, and sync both (acquire.ts).
 * 5. Publish a batch of such dumps (directory.ts). With the directory locked, write the next
 *    SHA256SUMS under a hidden name (sums_file.ts), link the files to their names, and rename the
 *    new SHA256SUMS into place.
 *
 * A dump counts only once SHA256SUMS lists it, so a killed run leaves nothing that verifies by
 * mistake. Steps 2 to 5 go through the interfaces in output.ts, which ../stream/ implements too.
 * summary.ts keeps a line about each dump for the final report, and holder_record.ts fits the
 * holders into a manifest.
 *
 * A run over several segments also keeps a record, COLLECTION (ledger.ts and collection_file.ts).
 * It is written before the
 * first dump, as unfinished and with all that is to come, and again after the last, with each one's
 * fate. A later run that asks for as much or more takes that record over.
 *
 * @module
 */
