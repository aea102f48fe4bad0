// The entry of a bundle that has only `list`, and so is small enough to be compiled ahead whole.

import list from "../lib/cli/commands/list.ts";
import { main } from "../lib/cli/main.ts";

Deno.exitCode = await main(Deno.args, {
  loadCommand: () => Promise.resolve(list),
  loadCatalog: () => Promise.resolve([]),
});
