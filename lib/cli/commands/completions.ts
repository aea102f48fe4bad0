import { defineCommand } from "../flags/command.ts";
import { parseChoice } from "../flags/values.ts";
import { bashCompletions } from "../manual/bash.ts";
import { fishCompletions } from "../manual/fish.ts";
import { zshCompletions } from "../manual/zsh.ts";
import { stdout } from "../terminal/output.ts";

const SCRIPTS = { bash: bashCompletions, zsh: zshCompletions, fish: fishCompletions };
const SHELLS = Object.keys(SCRIPTS) as (keyof typeof SCRIPTS)[];

export default defineCommand({
  summary: "print a completion script for bash, zsh or fish",
  description: "It completes commands, flags, their values and live segment ids.",
  operands: { usage: "SHELL", min: 1, max: 1, choices: SHELLS },
  flags: {},
  examples: ["source <(shmscope completions bash)", "shmscope completions fish > shmscope.fish"],
  async run({ operands }, loadCatalog): Promise<void> {
    stdout.text(SCRIPTS[parseChoice(SHELLS, operands[0]!)](await loadCatalog()));
  },
});
