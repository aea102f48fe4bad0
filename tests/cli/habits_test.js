// The flags that people know from ipcs, lsof, hexdump and their like.

import { assert, assertEquals } from "@std/assert";
import { allFlags } from "../../lib/cli/flags/common.ts";
import { loadCatalog } from "../../lib/cli/registry.ts";
import { assertFails, test } from "../support/test.js";

const catalog = await loadCatalog();

test("another tool's flag does what ours does", async (box) => {
  const holder = await box.actor();
  const id = await holder.hold({ data: [[0, "held and in use"]] });
  await box.orphan();
  const twins = {
    [`hexdump -C ${id}`]: `hexdump ${id}`,
    [`hexdump -Cv -l 48 --skip 5 ${id}`]: `hexdump -v -n 48 -s 5 ${id}`,
    [`strings -t x ${id}`]: `strings --radix x ${id}`,
    "list -m -o ID,key --noheadings": "list --columns id,key --no-headings",
    "-u 0 -J": "list --owner 0 --json",
    [`list -qp${holder.pid}`]: `list -q --pid ${holder.pid}`,
    "clean -n --user 0 --changes --older-than 1h": "clean --owner 0 --changes --older-than 1h",
    [`rm -nf -m ${id}`]: `rm --dry-run --force ${id}`,
    "list --orphans -q": "list --state orphan -q",
  };
  for (const [theirs, ours] of Object.entries(twins)) {
    const [got, wanted] = await Promise.all(
      [theirs, ours].map((line) => box.ok(...line.split(" "))),
    );
    assert(wanted.out !== "", ours);
    assertEquals(got.out, wanted.out, theirs);
  }
});

test("a flag with no exact twin gets the form that works", async (box) => {
  const advice = {
    "list -a": /use --all-families/,
    "list -l": /"shmscope limits"/,
    "list -p": /--pid=PID; or .*--columns id,owner,cpid,lpid/,
    "inspect -p 80": /"shmscope list -A --pid PID"/,
    "hexdump -x 5": /"shmscope cat SEG \| hexdump -x/,
    "peek 5 64": /for an offset, use --offset/,
    "dump 5 out.bin": /use -o DIR/,
    "cat -i 5": /id or key with no flag/,
    "list --orphans=1": /--orphans takes no value/,
  };
  for (const [line, expected] of Object.entries(advice)) {
    assertFails(await box.run(...line.split(" ")), 2, expected);
  }
});

test("no accepted spelling has two meanings", () => {
  for (const { name, command } of catalog) {
    const spellings = Object.entries(allFlags(command)).flatMap(([long, flag]) => [
      `--${long}`,
      ...flag.short ? [`-${flag.short}`] : [],
      ...flag.aliases ?? [],
      ...Object.keys(flag.presets ?? {}),
    ]);
    assertEquals(spellings, [...new Set(spellings)], name);
  }
});

test("advice names only commands and flags that exist", () => {
  const commands = new Map(catalog.map(({ name, command }) => [name, command]));
  for (const { name, command } of catalog) {
    for (const advice of Object.values(command.habits ?? {})) {
      const named = Array.from(advice.matchAll(/"shmscope (\w+)/g), ([, other]) => other);
      for (const other of named) assert(commands.has(other), `${name}: ${advice}`);
      const flags = [name, ...named].flatMap((one) => Object.keys(allFlags(commands.get(one))));
      for (const [, long] of advice.matchAll(/--([a-z][a-z-]*)/g)) {
        assert(flags.includes(long), `${name}: ${advice}`);
      }
    }
  }
});
