/**
 * `search -P`: finds what `LC_ALL=C grep -aboP` finds, in bounded memory.
 *
 * grep holds a whole line and matches it alone. In a segment one line can be gigabytes long, so we
 * search chunks instead. PCRE2 tries the pattern at each offset in turn; each try is an "attempt".
 * The answers are grep's because an attempt counts only once no byte outside the chunk could change
 * its result. Any other attempt is made again in the next chunk, which starts with it and has
 * enough bytes before it for lookbehinds. An attempt is known to be complete in one of three ways:
 *
 * - The pattern can look only so far ahead (its "reach"), and that much is loaded.
 * - A "stop byte" follows it: one that no part of the pattern can match, such as a newline.
 * - PCRE2's partial matching says that it did not run into the end of the chunk.
 *
 * Start at search.ts, which drives these steps:
 *
 * 1. Compile (program.ts). Parse the pattern and rewrite it so that it cannot match a newline
 *    (syntax.ts); PCRE2 can then take many lines in one call. Work out its reach and stop bytes
 *    (analysis.ts), and bytes that every match contains (required_literal.ts). A pattern that the
 *    parser does not understand is run as typed, a line at a time.
 * 2. In each chunk, SIMD finds the required literal (prefilter.ts), and PCRE2 runs only between the
 *    earliest possible start and the next stop byte (finder.ts).
 * 3. Holes are not read. One attempt on zeros tells what every attempt deep in a hole would do.
 * 4. An attempt that outruns its chunk gets a growing copy of what follows (long_attempt.ts), with
 *    long runs of one byte collapsed (collapsed_copy.ts). If that reaches its limit, the search
 *    fails rather than report that there is no match.
 *
 * @module
 */
