import { defineCommand } from "../flags/command.ts";
import { manPage } from "../manual/man_page.ts";
import { stdout } from "../terminal/output.ts";

export default defineCommand({
  summary: "print the man page",
  flags: {},
  examples: ["shmscope man | man -l -"],
  async run(_, loadCatalog): Promise<void> {
    stdout.text(manPage(await loadCatalog()));
  },
});
