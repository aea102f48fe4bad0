/**
 * Starts a user's command as our own caller would have, for `run`, `attach` and `trace`.
 *
 * caller.ts recovers the caller's environment, limits and signals from the launcher's record, and
 * subprocess.ts starts the command with them.
 *
 * @module
 */
