/**
 * Decodes bytes by a struct, for `peek --struct` and `watch --struct`. The layout comes from the
 * program's debugging information (dwarf/mod.ts), or from a C header, laid out as gcc would with no
 * compiler. For that, start at header.ts, which does the first three steps:
 *
 * 1. preprocess/ turns the header into tokens.
 * 2. parse/ turns the tokens into named types. libc_types.ts stands in for the system's headers.
 * 3. The chosen type gets a `Layout` (layout.ts), by the ABI's rules (record_layout.ts) or from the
 *    offsets that pahole printed (pahole.ts). No other type is laid out (c_type.ts).
 * 4. selection.ts places it in the segment, and follows --field.
 * 5. decoder.ts reads the values, and changes.ts compares two readings.
 *
 * The C parser is our own. npm's maintained one, tree-sitter-c, is 837 kB of WebAssembly and gives
 * only a syntax tree, while macros, constants and layout are most of the work.
 *
 * A wrong offset is worse than none, but a large header is full of things that do not matter to one
 * struct. So what cannot be understood becomes a `Refusal` (refusal.ts): an error that is stored,
 * and thrown only if the chosen struct needs that part. A field named `doubt` holds such an error
 * for a token or value that could differ in another build of the program.
 *
 * @module
 */
