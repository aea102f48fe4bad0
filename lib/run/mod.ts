/**
 * Runs a command and finds the shared memory that it leaves. ../cli/commands/run/ calls the steps:
 *
 * 1. Restart shmscope with every signal blocked, in a user namespace for a plain user (restart.ts).
 *    Deno has threads by the time we run, so neither can be done in place.
 * 2. Give it an IPC namespace with the caller's limits (isolation.ts, ipc_limits.ts), and an empty
 *    /dev/shm (private_shm.ts). Where that is refused, note what exists already (leaks.ts).
 * 3. Start the command, and stand in for it until it ends (supervisor.ts). group_witness.ts tells
 *    which signals it has had already. Meanwhile, sample its memory (peak.ts).
 * 4. Find the processes (descendants.ts) and the memory (leaks.ts) that it has left.
 *
 * Nothing here removes anything. The kernel frees a namespace when its last process ends.
 *
 * @module
 */
