// Races an opener against the removal of files. Usage: deno task stress [ROUNDS]

import { Sandbox } from "../support/sandbox.js";
import { METHODS, race } from "./race.js";

const results = {};
for (const [name, method] of Object.entries(METHODS)) {
  await using box = new Sandbox();
  results[name] = await race(box, method, Number(Deno.args[0] ?? 1_000_000));
}
console.table(results);
