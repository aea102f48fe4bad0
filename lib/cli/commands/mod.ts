/**
 * One file for each command. Its default export, made with `defineCommand`, holds the summary, the
 * flags, the examples and the `run` function. A command that needs several files has a folder, in
 * which that file is run/command.ts or its like.
 *
 * To add a command, copy create.ts, which is a short one, and add a line to ../registry.ts. The
 * help, the man page and the completions follow from the definition, and the tests run its examples.
 *
 * @module
 */
