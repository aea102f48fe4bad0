/**
 * Makes a new System V segment, or a file in /dev/shm, from an image that ../read/ has verified.
 *
 * 1. Take the name or key, mode, owner and page size from the manifest (attributes.ts).
 * 2. Create the segment (sysv.ts) or a file with no name yet (file.ts). Start at either.
 * 3. Copy the pages that are not all zero, so that holes stay holes (nonzero_runs.ts).
 * 4. Set the mode and owner, and give the file its name.
 *
 * Nothing that exists is replaced, and a failed restore leaves no partial segment or file.
 *
 * @module
 */
