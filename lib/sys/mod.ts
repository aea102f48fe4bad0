/**
 * Wraps the C library, so that no other folder handles a pointer or the layout of a C struct.
 *
 * libc.ts declares the functions, and errno.ts turns a failed call into a ShmError. The other files
 * each wrap one subject:
 *
 * - System V: shm.ts, mapping.ts (one attachment), semaphores.ts and shm_device.ts.
 * - Files: file.ts, directory.ts, status.ts, lease.ts, and staged_file.ts for atomic writes.
 * - Processes and users: process.ts, credentials.ts, file_ids.ts and accounts.ts.
 * - Starting commands: child.ts, signals.ts, descriptors.ts, mount.ts and capability_sets.ts.
 * - Tracing: perf_event.ts and perf_ring.ts.
 * - Other libraries, loaded when first needed: pcre2.ts, sha256.ts and node_module.ts.
 *
 * Start with libc.ts. Import each file directly, so that a command loads only what it uses.
 *
 * @module
 */
