// Writes the bundles and the man page into a directory: dist/, unless another is named.

import { stop, transform } from "esbuild";

const [directory = "dist"] = Deno.args;
const BANNER = `// shmscope, MIT licence. Made by "deno task build". Do not edit.
// Includes parts of the Deno standard library, copyright the Deno authors, MIT licence.
// Includes get-east-asian-width, copyright Sindre Sorhus, MIT licence.
// Includes parts of Valibot, copyright Fabian Hiller, MIT licence.
`;

function deno(...args) {
  const { success, stdout } = new Deno.Command(Deno.execPath(), { args, stderr: "inherit" })
    .outputSync();
  if (!success) Deno.exit(1);
  return new TextDecoder().decode(stdout);
}

/** Start-up time follows the size. Syntax is left alone: minifying that drops `using` declarations. */
async function bundle(entry) {
  const code = deno("bundle", "--quiet", entry)
    // Modules are labelled with their place in Deno's cache, which differs between machines.
    .replace(/[^\s"]*\/(deno-std|valibot|get-east-asian-width)\/[\d.]+\//g, "$1/");
  const options = { format: "esm", minifyWhitespace: true, minifyIdentifiers: true };
  return BANNER + (await transform(code, options)).code;
}

Deno.mkdirSync(directory, { recursive: true });
Deno.writeTextFileSync(`${directory}/shmscope.js`, await bundle("main.ts"));
Deno.writeTextFileSync(`${directory}/list.js`, await bundle("packaging/list.ts"));
await stop();
Deno.writeTextFileSync(
  `${directory}/shmscope.1`,
  deno("run", "--no-config", "--allow-ffi", `${directory}/shmscope.js`, "man"),
);
