/**
 * Parses the declarations of a preprocessed header, by recursive descent, into the named types and
 * constants of a `Scope` (scope.ts). Start at declarations.ts.
 *
 * 1. Cut the tokens into declarations by their brackets (split.ts), so that one that cannot be read
 *    does not affect the next. Skip functions and initialised variables.
 * 2. Read the specifiers, such as `const struct s {...}` (specifiers.ts, record.ts, enum.ts).
 * 3. Read each declarator, such as `*name[4]` (declarator.ts), with its attributes (attributes.ts)
 *    and constant expressions (expression.ts).
 *
 * These rules call each other through the interface in grammar.ts, which parser.ts implements.
 *
 * @module
 */
