import type { CatalogEntry, Command } from "../flags/command.ts";
import { aboutOf, flagRows, SECTIONS, TAGLINE, usageOf } from "./text.ts";

const WIDTH = 80;

function wrap(text: string, indent: number): string {
  const line = new RegExp(`\\S(?:.{0,${WIDTH - indent - 1}}(?= |$)|\\S*)`, "g");
  return text.match(line)!.join(`\n${" ".repeat(indent)}`);
}

function section(title: string, rows: [string, string][], least = 0): string {
  const width = Math.max(least, ...rows.map(([term]) => term.length)) + 2;
  return [
    `${title}:`,
    ...rows.map(([term, text]) => `  ${term.padEnd(width)}${wrap(text, width + 2)}`),
  ]
    .join("\n");
}

export function overviewHelp(catalog: CatalogEntry[]): string {
  const widest = Math.max(...catalog.map(({ name }) => name.length));
  const groups = [...Map.groupBy(catalog, ({ group }) => group)].map(([group, entries]) =>
    section(group, entries.map(({ name, command }) => [name, command.summary]), widest)
  );
  return [
    `shmscope: ${TAGLINE}`,
    "Usage: shmscope [COMMAND] [FLAGS] [ARGUMENTS]",
    ...groups,
    ...SECTIONS.map(([title, rows]) => section(title, rows)),
    '"shmscope COMMAND --help" has flags and examples; "--version" the version.\n',
  ].join("\n\n");
}

export function commandHelp(name: string, command: Command): string {
  return [
    `Usage: ${usageOf(name, command)}`,
    wrap(aboutOf(command), 0),
    section("Flags", flagRows(command)),
    `Examples:\n${command.examples.map((example) => `  ${example}\n`).join("")}`,
  ].join("\n\n");
}
