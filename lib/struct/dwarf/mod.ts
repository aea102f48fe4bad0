/**
 * Takes a type's `Layout` from the DWARF that a compiler wrote, for `--debug-info`. elfutils' libdw
 * does the parsing (../../sys/libdw.ts). Start at debug_info.ts, which does these steps:
 *
 * 1. Find the files that hold the DWARF (debug_files.ts), inside the program's own root (root.ts).
 * 2. List the named types (type_index.ts), and pick those that the user means (name_match.ts).
 * 3. Turn each copy of each into a `Layout` (type_reader.ts), by the rules of its language
 *    (origin.ts). Numbers and enums are in scalars.ts, structs and classes in members.ts, and Rust's
 *    enums in variants.ts.
 * 4. Replace atomics and the like by the values that they wrap (library_types.ts).
 * 5. Refuse, and list the choices, unless all the copies would print the same.
 *
 * libdw may crash on a damaged file, so the command line runs all this in a child process.
 *
 * @module
 */
