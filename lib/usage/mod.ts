// Where the Shmem of /proc/meminfo is. Nothing here opens an object. Start with account.ts:
// 1. mounts.ts finds every tmpfs and hugetlbfs, in every mount namespace.
// 2. accountant.ts goes through each namespace's segments, the nameless files that processes hold,
//    and each mount's files. overlays.ts and stray_segments.ts find what the usual ways miss.
// 3. ledger.ts sums those objects by family, process, owner and container, and keeps the largest.
//
// tight_limits.ts finds the limits that are running out, and who uses them up.
// totals.ts is the quick form of that, for metrics.
//
// Around that: huge_pool.ts has the huge pages, cgroups.ts and charge.ts say which cgroup pays,
// containers.ts says whose an object is, container_usage.ts describes that container with the help
// of container_names.ts and memory_limit.ts, gpu.ts finds who has GPU buffers,
// fullness.ts words the warnings, and neighbours.ts takes a quick look at other containers.
