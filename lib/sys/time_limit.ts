// Only node:vm can interrupt a regular expression that is running.

import { nodeModule } from "./node_module.ts";

import type * as vm from "node:vm";

interface Runner {
  script: vm.Script;
  context: { work?: () => void };
}

let runner: Runner | undefined;

function startRunner(): Runner {
  const { Script, createContext } = nodeModule("node:vm");
  return { script: new Script("work()"), context: createContext({}) };
}

function processorMs(): number {
  // deno-lint-ignore no-process-global
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/**
 * Gives the milliseconds of processor time that `work` took, or undefined if it was stopped for
 * taking over `limitMs`. Where only the clock ran out, as after Ctrl-Z, `work` is started again.
 */
export function runWithin(limitMs: number, work: () => void): number | undefined {
  runner ??= startRunner();
  const { script, context } = runner;
  context.work = work;
  for (let timeout = Math.ceil(limitMs) + 50;; timeout *= 2) {
    const before = processorMs();
    try {
      script.runInContext(context, { timeout });
      return processorMs() - before;
    } catch (error) {
      if ((error as { code?: string }).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
      if (processorMs() - before >= limitMs / 2) return undefined;
    }
  }
}
