// The four promises of docs/reference/cleanup.md, each checked against the kernel on random scenes.

import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { column, PLAN } from "../support/cleaning.js";
import { PYTHON } from "../support/python.js";
import { Sandbox } from "../support/sandbox.js";
import { test } from "../support/test.js";
import { scenes, setUp } from "./mixed_scene.js";

const SCENES = Number(Deno.env.get("SHMSCOPE_SCENES") ?? 8);

async function everyRef(box) {
  const { lines } = await box.shOk("find /dev/shm -mindepth 1 -printf 'posix:%P\\n'");
  return new Set([...box.ids().map(String), ...lines]);
}

async function rowsOf(box, ...flags) {
  const { segments, others } = (await box.ok(...PLAN, "--json", ...flags)).json;
  return [...segments, ...others].map((row) => ({ ...row, ref: row.ref.replace(/\/$/, "") }));
}

async function play(scene) {
  await using box = new Sandbox();
  const { flags, ...made } = await setUp(box, scene);
  const before = await everyRef(box);
  const plan = await rowsOf(box, ...flags);
  assertEquals(await everyRef(box), before);
  const report = await rowsOf(box, ...flags, "--yes");
  return { scene, ...made, plan, report, lost: before.difference(await everyRef(box)) };
}

/** The scenes are played once, for all four. */
let played;
async function playAll() {
  const seed = Number(Deno.env.get("SHMSCOPE_SEED") ?? 1);
  const runs = [];
  for (const scene of fc.sample(scenes, { seed, numRuns: SCENES, unbiased: true })) {
    runs.push(await play(scene));
  }
  return runs;
}

/** `check` says whether the scene put the promise to the test, and some scene must. */
function promise(name, check) {
  test(name, PYTHON, async () => {
    played ??= playAll();
    const tested = (await played).filter((run) => check(run, JSON.stringify(run.scene)));
    assert(tested.length > 0);
  });
}

const refsOf = (rows, test) => new Set(column(rows.filter(test), "ref"));

promise("the plan is a ceiling, and only an undecided row stays", ({ plan, lost }, scene) => {
  const planned = refsOf(plan, ({ verdict }) => verdict === "remove");
  const undecided = refsOf(plan, ({ undecided }) => undecided);
  assertEquals([...lost.difference(planned)], [], scene);
  assertEquals([...planned.difference(lost).difference(undecided)], [], scene);
  return planned.size > lost.size;
});

promise("everything that is removed is reported", ({ report, lost }, scene) => {
  assertEquals(refsOf(report, ({ outcome }) => outcome === "removed"), lost, scene);
  return report.some(({ type }) => type === "directory");
});

promise("--proven-only removes nothing that a program comes back for", (run, scene) => {
  if (!run.scene.provenOnly) return false;
  assertEquals(run.wanted.filter((ref) => run.lost.has(ref)), [], scene);
  return run.wanted.length > 0 && run.lost.size > 0;
});

promise("a job's declared files go together or stay together", ({ jobs, lost }, scene) => {
  for (const { names, stays } of jobs) {
    assertEquals(names.filter((name) => lost.has(`posix:${name}`)), stays ? [] : names, scene);
  }
  assert(!lost.has("posix:bystander/file"), scene);
  return new Set(column(jobs, "stays")).size === 2;
});
