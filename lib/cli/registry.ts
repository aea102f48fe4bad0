import { quote, usageError } from "../error.ts";
import type { CatalogEntry, Command } from "./flags/command.ts";
import { suggest } from "./flags/suggest.ts";

type Loader = () => Promise<{ default: Command }>;

/** The commands by job. Only the chosen one is loaded. */
const GROUPS: Record<string, Record<string, Loader>> = {
  "See what is there": {
    list: () => import("./commands/list_dumps.ts"),
    usage: () => import("./commands/usage.ts"),
    inspect: () => import("./commands/inspect.ts"),
    semaphores: () => import("./commands/semaphores.ts"),
    limits: () => import("./commands/limits.ts"),
  },
  "Read a segment or an image": {
    peek: () => import("./commands/peek.ts"),
    hexdump: () => import("./commands/hexdump.ts"),
    cat: () => import("./commands/cat.ts"),
    strings: () => import("./commands/strings.ts"),
    search: () => import("./commands/search.ts"),
    diff: () => import("./commands/diff.ts"),
  },
  "Keep evidence": {
    dump: () => import("./commands/dump/command.ts"),
    verify: () => import("./commands/verify.ts"),
    restore: () => import("./commands/restore.ts"),
  },
  "Hold and change": {
    attach: () => import("./commands/attach.ts"),
    detach: () => import("./commands/detach.ts"),
    poke: () => import("./commands/poke.ts"),
    create: () => import("./commands/create.ts"),
    set: () => import("./commands/set.ts"),
  },
  "Clean up": {
    clean: () => import("./commands/clean.ts"),
    rm: () => import("./commands/rm.ts"),
  },
  "Check a program for leaks": {
    run: () => import("./commands/run/command.ts"),
  },
  "Monitor": {
    top: () => import("./commands/top.ts"),
    trace: () => import("./commands/trace/command.ts"),
    watch: () => import("./commands/watch.ts"),
    metrics: () => import("./commands/metrics.ts"),
  },
  "Set up": {
    completions: () => import("./commands/completions.ts"),
    man: () => import("./commands/man.ts"),
  },
};

const LOADERS = new Map(Object.values(GROUPS).flatMap((group) => Object.entries(group)));

/** The names that other tools have for a command's job. */
const FAMILIAR_NAMES: Record<string, string> = {
  list: "ls ps ipcs lsipc lsof fuser who holders segments",
  usage: "df du free status stats summary",
  inspect: "stat show info describe",
  semaphores: "sem sems",
  hexdump: "xxd od read view",
  cat: "shmcat",
  search: "grep find",
  diff: "cmp compare",
  dump: "save backup export",
  poke: "write",
  create: "ipcmk mk make new",
  set: "chmod chown lock",
  clean: "cleanup gc prune purge orphans leaks",
  rm: "ipcrm remove delete del destroy",
  top: "monitor",
};

function commandKnownAs(name: string): string | undefined {
  return Object.keys(FAMILIAR_NAMES).find((ours) =>
    FAMILIAR_NAMES[ours]!.split(" ").includes(name)
  );
}

export async function loadCommand(name: string): Promise<Command> {
  const load = LOADERS.get(name);
  if (load) return (await load()).default;
  const meant = /^(\d|key:|ftok:|posix:|memfd:|anon:|\/dev\/shm\/)/.test(name)
    ? `inspect ${name}`
    : commandKnownAs(name) ?? suggest(name, [...LOADERS.keys()]);
  const wayOut = meant ? `did you mean ${quote(meant)}?` : 'see "shmscope --help"';
  throw usageError(`Unknown command ${quote(name)}: ${wayOut}`);
}

export async function loadCatalog(): Promise<CatalogEntry[]> {
  const catalog: CatalogEntry[] = [];
  for (const [group, loaders] of Object.entries(GROUPS)) {
    for (const name in loaders) catalog.push({ name, group, command: await loadCommand(name) });
  }
  return catalog;
}
