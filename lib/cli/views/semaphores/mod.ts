// Semaphore sets, for people: columns.ts has the columns of `semaphores` and `clean`, inspection.ts
// is `inspect sem:ID`, cleanup.ts is their part of `clean`'s report, and left_sets.ts tells of the
// sets that `clean` and `rm` leave.
