/**
 * Declares the parts of the Deno standard library that we use, because the package that we get it
 * from has no types. An import names its declarations in a comment on the line above.
 *
 * @module
 */
