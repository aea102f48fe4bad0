// What shared memory there is, and whether each object is in use. An object of any family is called
// a segment, and `list --json` prints the types in segment.ts.
//
// To find out why a segment is kept, follow these steps:
// 1. survey.ts takes one look at a namespace, through sysv_survey.ts and file_survey.ts. census.ts
//    repeats that in every namespace, and selector.ts finds the one segment that a user names.
// 2. The survey gathers evidence (../evidence.ts). A holder ends the matter (state.ts). Otherwise:
//    - for System V, sysv_evidence.ts lists it, from the facts in sysv_facts.ts;
//    - for a file, file_evidence.ts lists it, with file_sets.ts for files that are used together.
//    Both ask the known programs (../programs/mod.ts).
// 3. judgement.ts turns the evidence into a state. Nothing else decides that.
// 4. `clean` may keep even an orphan, for its age, a filter or the keep list (../cleanup/mod.ts).
//
// The bytes of a segment are reached only through live.ts, which live_sysv.ts and live_file.ts
// implement. library.ts has the exported functions, and events.ts compares two surveys.
