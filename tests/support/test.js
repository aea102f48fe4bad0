import { assert, assertEquals, assertMatch } from "@std/assert";
import fc from "fast-check";
import { onPath, Sandbox } from "./sandbox.js";

// A need gives the reason why it is not met, or false.
export const ROOT = () => Deno.env.has("SHMSCOPE_NOT_ROOT") && "needs real root";
export const tool = (name) => () => !onPath(name) && `needs ${name}`;
export const perlModule = (name) => () =>
  !new Deno.Command("sh", { args: ["-c", `perl -M${name} -e1`] }).outputSync().success &&
  `needs perl with ${name}`;
/** The compiler is there, with its libc and these headers, and can link. */
export const compiles = (compiler, ...headers) => () => {
  const source = `${headers.map((name) => `#include <${name}>\n`).join("")}int main() {}`;
  const language = compiler.includes("++") ? "c++" : "c";
  const script = `printf %s "$0" | ${compiler} -x ${language} -o /dev/null -`;
  return !new Deno.Command("sh", { args: ["-c", script, source] }).outputSync().success &&
    `needs ${compiler} with ${["its libc", ...headers].join(", ")}`;
};
export const PERL = perlModule("IPC::SharedMem");
export const TRACEPOINTS = () =>
  !new Deno.Command("unshare", {
    args: ["--mount", "sh", "-c", "mount -t tracefs none /sys && test -d /sys/events/syscalls"],
  }).outputSync().success && "needs a kernel with tracepoints for system calls";
export const MACHINE_WIDE = () =>
  ROOT() || (!Deno.env.has("SHMSCOPE_TEST_MACHINE") &&
    "changes swap or huge pages for the whole machine; set SHMSCOPE_TEST_MACHINE=1");

/** `test(name, ...needs, body)`. The body gets a Sandbox. In CI an unmet need is a failure. */
export function test(name, ...rest) {
  const body = rest.pop();
  const unmet = rest.map((need) => need()).find(Boolean);
  Deno.test({
    name: unmet ? `${name} (skipped: ${unmet})` : name,
    ignore: Boolean(unmet) && !Deno.env.has("CI"),
    sanitizeOps: false,
    sanitizeResources: false,
    async fn() {
      assert(!unmet, unmet);
      await using box = new Sandbox();
      await body(box);
    },
  });
}

/** `property(name, ...arbitraries, check)`, with the same cases on every run. */
export function property(name, ...rest) {
  const check = rest.pop();
  const options = { seed: Number(Deno.env.get("SHMSCOPE_SEED") ?? 1), numRuns: 400 };
  test(name, () => fc.assert(fc.property(...rest, (...values) => void check(...values)), options));
}

/** The command failed with this code, printed no data, and said why in one line. */
export function assertFails(result, code, message) {
  assertEquals([result.code, result.out], [code, ""], result.err);
  assertMatch(result.err, /^shmscope: [^\n]+\n$/);
  assertMatch(result.err, message);
}

/** Nothing in the text can steer a terminal. */
export function assertInert(text) {
  // deno-lint-ignore no-control-regex
  assertEquals(text.match(/[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e]/g), null);
}

export function pick(object, ...names) {
  return Object.fromEntries(names.map((name) => [name, object[name]]));
}

export const encode = (text) => new TextEncoder().encode(text);
export const decode = (bytes) => new TextDecoder().decode(bytes);
