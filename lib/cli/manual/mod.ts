/**
 * Makes the documentation that the program prints, all from the commands' definitions.
 *
 * text.ts has the wording that is shared. help.ts lays it out for --help, and man_page.ts as roff,
 * with the further sections of man_text.ts.
 * Start with text.ts.
 *
 * @module
 */
