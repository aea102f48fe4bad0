import { main } from "./lib/cli/main.ts";
import { loadCatalog, loadCommand } from "./lib/cli/registry.ts";

// Not Deno.exit, which would end the run before Deno saves the code cache that speeds up the next.
if (import.meta.main) Deno.exitCode = await main(Deno.args, { loadCatalog, loadCommand });
