// Where the Shmem of /proc/meminfo is. Start with account.ts, which adds up every namespace's
// segments, the nameless files that processes hold, and each tmpfs that mounts.ts finds. ledger.ts
// splits those amounts by process and owner. cgroups.ts and charge.ts say which cgroup pays, and
// fullness.ts words the warnings. Nothing here opens an object.
