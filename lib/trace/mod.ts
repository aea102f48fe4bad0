/**
 * Follows the System V calls of other processes, through the kernel's tracepoints. The kernel only
 * copies records into a buffer, so no traced process is stopped, signalled or made to wait for us.
 *
 * ptrace and seccomp cannot promise that: the one breaks debuggers, LeakSanitizer and setuid, and
 * the other makes calls fail with EINTR, and with ENOSYS once the tracer has gone.
 *
 * 1. recorder.ts opens the events, and merges the records of all processors by time.
 * 2. call_reader.ts joins each call's entry to its exit, with threads.ts naming the caller.
 * 3. tracer.ts looks at the caller's IPC namespace for each failure. history.ts takes out what has
 *    changed since the call, and ../sysv/reasons/mod.ts gives the reason.
 *
 * Start with tracer.ts.
 *
 * @module
 */
