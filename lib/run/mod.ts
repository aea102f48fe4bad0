/**
 * Runs a command and finds the shared memory that it leaves. ../cli/commands/run/ calls the steps:
 *
 * 1. Restart shmscope with every signal blocked, in a user namespace for a plain user (restart.ts).
 *    Deno has threads by the time we run, so neither can be done in place.
 * 2. Give it an IPC namespace with the caller's limits (isolation.ts, ipc_limits.ts), and an empty
 *    /dev/shm (private_shm.ts). Where that is refused, note what exists already (inventory.ts).
 * 3. Start the command, and stand in for it until it ends (supervisor.ts). group_witness.ts tells
 *    which signals it has had already.
 * 4. Meanwhile, sample it (sampler.ts): how much it uses (peak.ts), and when each object appears
 *    and who has it (sightings.ts). budget.ts keeps that cheap, whatever the command does.
 * 5. Wait for descendants that may still clean up (aftermath.ts). Then judge what is left
 *    (leaks.ts), and whether the peak is fit to choose a size by (shm_size.ts).
 *
 * Nothing here removes anything. The kernel frees a namespace when its last process ends.
 *
 * @module
 */
