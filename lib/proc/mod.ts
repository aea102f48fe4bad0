/**
 * Reads and parses the files of /proc. Each parser is named after its file: stat.ts for
 * /proc/PID/stat, sysvipc_shm.ts for /proc/sysvipc/shm. lib/process draws the conclusions.
 *
 * A process may exit or be hidden at any moment, so the `try` functions of read.ts give undefined
 * where others would throw. Names and paths in these files are chosen by other users, and may hold
 * spaces, brackets and newlines.
 *
 * Start with read.ts, and import each file directly.
 *
 * @module
 */
