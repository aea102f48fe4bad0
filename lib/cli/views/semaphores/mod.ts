// Semaphore sets, for people: columns.ts has the columns of `semaphores` and `clean`, inspection.ts
// is `inspect sem:ID`, and left_sets.ts tells of the sets that `clean` and `rm` leave.
