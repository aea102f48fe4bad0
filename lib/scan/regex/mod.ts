/**
 * `search --regex`: a JavaScript regular expression over bytes. Start at search.ts.
 *
 * 1. Compile the pattern (matcher.ts). Refuse syntax from other engines that JavaScript would
 *    accept with another meaning (syntax.ts).
 * 2. Search overlapping chunks, with one character for each byte. Stop a pattern that backtracks
 *    without end (watchdog.ts).
 * 3. A match longer than the overlap can be missed. So if nothing was found, look again with a
 *    larger window wherever a match may have begun (partial_match.ts).
 *
 * @module
 */
