// The families of shared memory that are files: those in /dev/shm, memfds, and shared anonymous
// mappings. Whether one is in use is for lib/segment. Start with memfile.ts, which has the type.
//
// - Finding: walk.ts lists a tree below a root (shm_root.ts), and held_files.ts finds the files that
//   have no name through their holders. refs.ts writes and parses their refs.
// - Reading and writing: contents.ts.
// - Removing: proven_removal.ts splits the work into batches. lease_batch.ts leases each file, sets
//   it aside (aside.ts) and unlinks it. lease_rights.ts tells beforehand whether that can work.
