/**
 * Gets the layout that `--struct` names, and says what to do when that fails: from_header.ts from a
 * C header, and from_debug_info.ts from a program's debugging information.
 *
 * @module
 */
