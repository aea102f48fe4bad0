/**
 * A C preprocessor that also records what depends on how the program was built. Start at
 * preprocessor.ts, which does this for the header and each file that it includes:
 *
 * 1. Read it (includes.ts) and cut it into lines of tokens (lexer.ts).
 * 2. Follow `#if` (groups.ts, condition.ts) and `#define` (macro_table.ts).
 * 3. Expand the macros in all other lines (expander.ts).
 * 4. Collect the tokens, with the `#pragma pack` in force (output.ts, pragma_pack.ts).
 *
 * A condition may test a macro that neither the header nor -D or -U settles. It is then taken as
 * undefined, and the branches that another build would compile are "alternatives". The tokens that
 * they could change are marked, so that a struct which uses one is refused and not guessed.
 *
 * @module
 */
