/**
 * Finds dumps on disk and verifies them. Anyone may have written them, so nothing is trusted, and
 * no symbolic link among a dump's files is followed (location.ts).
 *
 * `verify` starts at verify.ts: it checks each manifest against SHA256SUMS, and then the image's
 * size and hash against both. collection.ts says whether the directory has all that was asked for.
 *
 * `restore` starts at verified_image.ts. If the files still have their own names, it verifies them
 * in the same way. If the image was renamed, match.ts looks for its manifest by hash. If it was
 * decompressed, unpacked.ts checks its contents.
 *
 * @module
 */
