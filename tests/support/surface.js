// All that a program can depend on, as lines of text. It asks only through the command line and the
// entry points, so that it can describe any release.

import { setScene } from "./scene.js";

/** Each command line prints JSON or JSON Lines. They run in this order. */
const JSON_COMMANDS = [
  "list",
  "list --group-by owner",
  "list -A",
  "usage",
  "inspect posix:ring posix:job-7.tmp",
  "inspect 0 2 --contents",
  "limits",
  "peek 0 --type u64",
  "search token 0",
  "search token 0 --count",
  "dump 0 99 -o case --check-stable",
  "verify case",
  "inspect case/shm-0.bin",
  "search token case/shm-0.bin",
  "diff case/shm-0.bin 3",
  "attach 0 --for 0",
  "clean --older-than 0",
  "clean --family posix --name job-* --older-than 0",
  "rm posix:job-7.tmp",
  "rm 3 --backup saved",
  "clean --older-than 0 --yes",
];
const FAILURES = ["search absent 0", "list --wrong", "hexdump 99", "rm 0", "list >/dev/full"];

function* fieldsOf(value, path) {
  if (value === null) return yield path;
  yield `${path}: ${Array.isArray(value) ? "array" : typeof value}`;
  if (typeof value !== "object") return;
  for (const [name, inner] of Object.entries(value)) {
    yield* fieldsOf(inner, `${path}${Array.isArray(value) ? "[]" : `.${name}`}`);
  }
}

async function* commandLine(project) {
  const { loadCatalog } = await import(`${project}/lib/cli/registry.ts`);
  for (const { name, command } of await loadCatalog()) {
    yield `command ${name}`;
    for (
      const [long, { short, aliases = [], presets = {}, value, choices = [], fallback, repeatable }]
        of Object.entries(
          command.flags,
        )
    ) {
      const flag = `flag ${name} --${long}`;
      const traits = [
        value ? "VALUE" : "alone",
        short && `-${short}`,
        ...aliases,
        ...Object.entries(presets).map(([typed, value]) => `${typed} for ${value}`),
        fallback && `default ${fallback}`,
        repeatable && "repeats",
      ];
      for (const trait of [...traits, ...choices.map((choice) => `=${choice}`)]) {
        if (trait) yield `${flag} ${trait}`;
      }
    }
  }
}

async function* library(project) {
  for (const [name, value] of Object.entries(await import(`${project}/lib/mod.ts`))) {
    yield `export ${name}: ${typeof value}`;
  }
  for (
    const [, names] of Deno.readTextFileSync(`${project}/lib/mod.ts`).matchAll(
      /^export (?:type )?\{([^}]+)\}/gm,
    )
  ) {
    for (const name of names.match(/\w+(?=\s*(,|$))/g)) yield `export ${name}`;
  }
}

async function* watched(box, shmscope, args, change) {
  const watch = box.start("sh", "-c", `exec ${shmscope} ${args} --interval 20ms --json`);
  await watch.line("stderr");
  await change();
  yield* fieldsOf(JSON.parse(await watch.line()), `json ${args} `);
  await watch.kill();
}

async function* output(box, shmscope) {
  await setScene(box);
  const run = (args) => box.sh(`${shmscope} ${args}`);
  for (
    const [, name, labels] of (await run("metrics --per-segment")).out.matchAll(/^(\w+)\{(.*)\}/gm)
  ) {
    yield `metric ${name} {${labels.match(/\w+(?==)/g)}}`;
  }
  for (const args of ["metrics --all-namespaces", "metrics -A"]) {
    for (const [name] of (await run(args)).out.matchAll(/^\w+/gm)) yield `metric ${name}`;
  }
  yield `csv ${(await run("list --csv")).lines[0]}`;
  yield `csv -A ${(await run("list -A --csv")).lines[0]}`;
  for (const args of FAILURES) yield `exit ${(await run(args)).code} of ${args}`;
  for (const args of JSON_COMMANDS) {
    for (const line of (await run(`${args} --json`)).lines) {
      yield* fieldsOf(JSON.parse(line), `json ${args} `);
    }
  }
  yield* fieldsOf(JSON.parse(box.read("case/shm-0.json")), "manifest ");
  await run(`run --report run.json -- sh -c 'ipcmk -M 4096; echo x >/dev/shm/left'`);
  yield* fieldsOf(JSON.parse(box.read("run.json")), "json run ");
  yield* watched(box, shmscope, "watch 0", () => box.shOk(`${shmscope} poke 0 --text x --write`));
  const creator = await box.actor();
  yield* watched(box, shmscope, "watch", () => creator.create(1));
}

/** `project` is a checkout, and `shmscope` the command that runs it. */
export async function surfaceOf(box, project, shmscope) {
  const parts = [commandLine(project), library(project), output(box, shmscope)];
  const lines = new Set();
  for (const part of parts) for await (const line of part) lines.add(line);
  return lines;
}
