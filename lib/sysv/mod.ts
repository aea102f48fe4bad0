/**
 * Finds, reads, creates and changes System V segments. Whether one is in use is for lib/segment.
 *
 * - table.ts lists them, with huge_pages.ts correcting the kernel's figures. keys.ts, limits.ts and
 *   semaphores.ts give the facts around them.
 * - routes.ts opens one for reading by the way that leaves the least trace: through the file behind
 *   it (map_files.ts), or else through an attachment that touches no hole (mapped_source.ts).
 * - Every attachment goes through shmat.ts. One that is only a look is first written down by
 *   look_recorder.ts, so that looks.ts can later tell it from real use.
 * - create.ts and control.ts make, change and remove segments, and access.ts explains a refusal.
 * - reasons/mod.ts says why one of the calls in calls.ts failed.
 * - attachment.ts and address_space.ts are the library's `attach`. holds.ts marks the command's.
 *
 * Start with routes.ts. Import each file directly, so that a command loads only what it uses.
 *
 * @module
 */
