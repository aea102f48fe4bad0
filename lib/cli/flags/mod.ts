/**
 * Defines flags, and parses a command line against those definitions.
 *
 * - command.ts has the types of a command and a flag, and the functions that build them.
 * - arguments.ts separates flags from operands, checks them, and reads each flag's value.
 * - spellings.ts knows how other tools spell a flag, and what to advise for an unknown one.
 * - values.ts parses sizes, durations, modes and users. suggest.ts finds the word that was meant.
 * - The other files define the flags that several commands share.
 *
 * Start with command.ts.
 *
 * @module
 */
