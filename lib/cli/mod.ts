/**
 * The command line. It parses arguments, calls the rest of lib, and prints. A run has four steps:
 *
 * 1. main.ts finds the command's name, and registry.ts loads that command and no other.
 * 2. flags/ parses and checks the arguments against the command's definition.
 * 3. The command, in commands/, does the work. It prints through views/ and terminal/.
 * 4. exit.ts turns a failure into one line and an exit code.
 *
 * manual/ makes the help and the man page, completion/ serves the shells, and screen/ is `top`.
 * launch/ starts a user's command, layout/ finds the layout of a struct, and shared/ has the other
 * steps that several commands take.
 *
 * Start with main.ts. Import each file directly, since loading them all would slow every start.
 *
 * @module
 */
