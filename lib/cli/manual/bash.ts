import type { CatalogEntry, Completion } from "../flags/command.ts";
import { visibleFlags } from "./text.ts";

const GENERATORS: Record<Completion, string> = {
  segment: '-W "$(shmscope list -q 2>/dev/null)"',
  file: "-f",
  directory: "-d",
  user: "-u",
  group: "-g",
  pid: '-W "$(cd /proc && echo [0-9]*)"',
};

function offers(complete: Completion[], choices: readonly string[] | undefined): string {
  const generators = choices
    ? [`-W "${choices.join(" ")}"`]
    : complete.map((kind) => GENERATORS[kind]);
  return generators.map((generator) => `_shmscope_offer ${generator}; `).join("");
}

function commandCase({ name, command }: CatalogEntry): string {
  const flags = visibleFlags(command);
  const valued = flags.filter(([, flag]) => flag.value).map(([long, flag]) => {
    const spellings = flag.short ? `--${long}|-${flag.short}` : `--${long}`;
    const offered = offers(flag.complete ? [flag.complete] : [], flag.choices);
    return `        ${spellings}) ${offered}return ;;`;
  });
  const { complete = [], choices } = command.operands ?? {};
  return `    ${name})
      case $previous in
${valued.join("\n")}
      esac
      case $current in
        -*) _shmscope_offer -W "${flags.map(([long]) => `--${long}`).join(" ")}" ;;
        *) ${offers(complete, choices)};;
      esac ;;`;
}

export function bashCompletions(catalog: CatalogEntry[]): string {
  const names = catalog.map(({ name }) => name);
  return `_shmscope_offer() {
  mapfile -t -O "\${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@" -- "$current")
}

_shmscope() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} command= word
  COMPREPLY=()
  # Bash splits --flag=value into three words.
  [[ $previous == = ]] && previous=\${COMP_WORDS[COMP_CWORD-2]}
  [[ $current == = ]] && current=
  for word in "\${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    case $word in ${names.join("|")}) command=$word; break ;; esac
  done
  if [[ -z $command && $current != -* && $previous != -* ]]; then
    _shmscope_offer -W "${names.join(" ")}"
    return
  fi
  case \${command:-list} in
${catalog.map(commandCase).join("\n")}
  esac
}

complete -o filenames -F _shmscope shmscope
`;
}
