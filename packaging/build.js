// Writes the bundles and the man page into a directory: dist/, unless another is named.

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

/** Not minified: people run this as root, and must be able to read it. */
function bundle(entry) {
  const code = deno("bundle", "--quiet", entry);
  // Modules are labelled with their place in Deno's cache, which differs between machines.
  const cached = /[^\s"]*\/(deno-std|valibot|get-east-asian-width)\/[\d.]+\//g;
  return BANNER + code.replace(cached, "$1/");
}

Deno.mkdirSync(directory, { recursive: true });
Deno.writeTextFileSync(`${directory}/shmscope.js`, bundle("main.ts"));
Deno.writeTextFileSync(`${directory}/list.js`, bundle("packaging/list.ts"));
Deno.writeTextFileSync(
  `${directory}/shmscope.1`,
  deno("run", "--no-config", "--allow-ffi", `${directory}/shmscope.js`, "man"),
);
