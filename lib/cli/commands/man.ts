import { defineCommand } from "../command.ts";
import { manPage } from "../manual/man_page.ts";
import { stdout } from "../output.ts";
import { loadCatalog } from "../registry.ts";

export default defineCommand({
  summary: "print the man page",
  flags: {},
  examples: ["shmscope man | man -l -"],
  async run(): Promise<void> {
    stdout.text(manPage(await loadCatalog()));
  },
});
