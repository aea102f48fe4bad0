// Writes the bundles and the man page into a directory. With none named, it writes dist/, and also
// copies the version into the files where npm and JSR insist on finding it.

import { VERSION } from "../lib/version.ts";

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

/** Each of these files gives its own version on the line after its own name. */
function copyVersion(file) {
  const text = Deno.readTextFileSync(file);
  const ownVersion = /(?<="name": "(@shmscope\/)?shmscope",\s+"version": ")[^"]*/g;
  const updated = text.replace(ownVersion, VERSION);
  if (updated !== text) Deno.writeTextFileSync(file, updated);
}

if (Deno.args.length === 0) ["deno.json", "package.json", "package-lock.json"].forEach(copyVersion);
Deno.mkdirSync(directory, { recursive: true });
Deno.writeTextFileSync(`${directory}/shmscope.js`, bundle("main.ts"));
Deno.writeTextFileSync(`${directory}/list.js`, bundle("packaging/list.ts"));
Deno.writeTextFileSync(
  `${directory}/shmscope.1`,
  deno("run", "--no-config", "--allow-ffi", `${directory}/shmscope.js`, "man"),
);
