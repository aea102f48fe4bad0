// System V semaphore sets, and whether each is in use. They are not memory, and so not a family.
//
// The kernel keeps no creator and no count of users for a set, and removing a live one breaks its
// program at once. So a set is only ever presumed to have leaked, unless Qt proves more.
//
// - survey.ts lists the sets and gathers the evidence, which ../segment/judgement.ts weighs. It asks
//   ties.ts which segments belong with a set, and services.ts which services may still use it.
// - selector.ts finds the set that a user names, and removal.ts removes one after a last check.
// - inspect.ts adds each semaphore's value, and left_sets.ts finds the sets of removed segments.
//
// `clean` may keep more (../cleanup/set_sweep.ts). docs/reference/semaphores.md gives the rules in
// plain words.
