import { type Offer, offerFor } from "../completion/offers.ts";
import { SCRIPTS } from "../completion/scripts.ts";
import { defineCommand, option, repeatable } from "../flags/command.ts";
import { parseChoice } from "../flags/values.ts";
import { printable } from "../terminal/escape.ts";
import { stdout } from "../terminal/output.ts";

const SHELLS = Object.keys(SCRIPTS) as (keyof typeof SCRIPTS)[];

function printOffer(offer: Offer): void {
  if (typeof offer === "string") return stdout.line(offer);
  stdout.line("words");
  for (const { word, description = "" } of offer) {
    // A word that is not safe to show would be another word once it was made so.
    if (printable(word) === word) stdout.line(`${word}\t${printable(description)}`);
  }
}

export default defineCommand({
  summary: "print a completion script for bash, zsh or fish",
  description: "It completes commands, flags, their values, and the names of what exists now.",
  operands: { usage: "SHELL", min: 1, max: 1, choices: SHELLS },
  flags: {
    word: repeatable(option("WORD", String, "complete the last of these words", { hidden: true })),
  },
  examples: ["source <(shmscope completions bash)", "shmscope completions fish > shmscope.fish"],
  async run({ flags, operands }, loadCatalog): Promise<void> {
    const shell = parseChoice(SHELLS, operands[0]!);
    if (flags.word.length === 0) stdout.text(SCRIPTS[shell]);
    else printOffer(offerFor(flags.word, await loadCatalog()));
  },
});
