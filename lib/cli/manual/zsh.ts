import type { CatalogEntry, Completion } from "../flags/command.ts";
import { visibleFlags } from "./text.ts";

const ACTIONS: Record<Completion, string> = {
  segment: "_shmscope_segments",
  file: "_files",
  directory: "_files -/",
  user: "_users",
  group: "_groups",
  pid: "_pids",
};

function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function action(complete: Completion[], choices: readonly string[] | undefined): string {
  if (choices) return `(${choices.join(" ")})`;
  return complete.length > 0 ? `{${complete.map((kind) => ACTIONS[kind]).join("; ")}}` : " ";
}

function commandCase({ name, command }: CatalogEntry): string {
  const specs = visibleFlags(command).flatMap(([long, flag]) => {
    const { short, value, complete, choices } = flag;
    const help = `[${flag.help.replace(/[[\]:\\]/g, "\\$&")}]`;
    const offered = action(complete ? [complete] : [], choices);
    const argument = value ? `:${value}:${offered}` : "";
    const spellings = [value ? `--${long}=` : `--${long}`];
    if (short) spellings.push(value ? `-${short}+` : `-${short}`);
    return spellings.map((spelling) =>
      `${flag.repeatable ? "*" : ""}${spelling}${help}${argument}`
    );
  });
  const { operands } = command;
  if (operands) specs.push(`*:argument:${action(operands.complete ?? [], operands.choices)}`);
  return `    ${name}) _arguments -s -S \\\n      ${specs.map(quoted).join(" \\\n      ")} ;;`;
}

export function zshCompletions(catalog: CatalogEntry[]): string {
  const commands = catalog.map(({ name, command }) => quoted(`${name}:${command.summary}`));
  return `#compdef shmscope

_shmscope_segments() {
  compadd -- \${(f)"$(shmscope list -Aq 2>/dev/null)"}
}

_shmscope() {
  local command=list
  local -a commands_by_name=(
    ${commands.join("\n    ")}
  )
  if [[ $words[2] != -* ]]; then
    (( CURRENT == 2 )) && { _describe command commands_by_name; return }
    command=$words[2]
    shift words
    (( CURRENT-- ))
  fi
  case $command in
${catalog.map(commandCase).join("\n")}
  esac
}

if [[ $funcstack[1] == _shmscope ]]; then _shmscope "$@"; else compdef _shmscope shmscope; fi
`;
}
