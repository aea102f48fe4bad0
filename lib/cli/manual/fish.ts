import type { CatalogEntry, Completion } from "../flags/command.ts";
import { visibleFlags } from "./text.ts";

const SOURCES: Record<Completion, string> = {
  segment: "-a '(shmscope list -Aq 2>/dev/null)'",
  file: "-F",
  directory: "-a '(__fish_complete_directories)'",
  user: "-a '(__fish_complete_users)'",
  group: "-a '(__fish_complete_groups)'",
  pid: "-a '(__fish_complete_pids)'",
};

function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}

function sources(complete: Completion[], choices: readonly string[] | undefined): string[] {
  return choices ? [`-a ${quoted(choices.join(" "))}`] : complete.map((kind) => SOURCES[kind]);
}

function commandLines({ name, command }: CatalogEntry): string[] {
  const within = `-n '__fish_seen_subcommand_from ${name}'`;
  const flags = visibleFlags(command).map(([long, { short, value, help, complete, choices }]) => {
    const words = [`${within} -l ${long} -d ${quoted(help)}`];
    if (short) words.push(`-s ${short}`);
    if (value) words.push(complete === "file" ? "-r" : "-x");
    words.push(...sources(complete ? [complete] : [], choices));
    return words.join(" ");
  });
  const { complete = [], choices } = command.operands ?? {};
  return [
    `-n __fish_use_subcommand -a ${name} -d ${quoted(command.summary)}`,
    ...flags,
    ...sources(complete, choices).map((source) => `${within} ${source}`),
  ];
}

export function fishCompletions(catalog: CatalogEntry[]): string {
  return ["-f", ...catalog.flatMap(commandLines)].map((line) => `complete -c shmscope ${line}\n`)
    .join("");
}
