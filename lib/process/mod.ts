/**
 * Answers questions about processes, from what lib/proc parses.
 *
 * - Who holds an object? hold_scan.ts and mappings.ts read each process's mappings and descriptors,
 *   and holders.ts turns them into the holders of one object.
 * - Is the process with this pid still the same one? liveness.ts decides, and clock.ts tells it when
 *   a start time can be trusted.
 * - Did a segment's dead creator leave a daemon behind? creator.ts sums up what its segments tell,
 *   descendants.ts looks through the processes of living.ts, and descendant_rules.ts has the rules.
 * - Could a living process own this file in /dev/shm? See owners.ts. Does one work in that
 *   directory? See directory_users.ts.
 * - Which IPC namespaces are there? namespaces.ts finds and enters them, and gaps.ts reports those
 *   that are out of reach.
 *
 * Start with liveness.ts. Import each file directly, so that a command loads only what it uses.
 *
 * @module
 */
