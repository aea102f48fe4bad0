import { currentNamespace } from "../../process/mappings.ts";
import { pageSize } from "../../sys/memory.ts";
import { type Limit, readLimits } from "../../sysv/limits.ts";
import { defineCommand } from "../flags/command.ts";
import { JSON_FLAG, LOOKING } from "../flags/common.ts";
import { red } from "../terminal/color.ts";
import { humanSize, percent } from "../terminal/humanize.ts";
import { stdout } from "../terminal/output.ts";
import { printTable } from "../terminal/table.ts";

const MEANINGS = { shmmni: "segments", shmall: "total size", shmmax: "largest segment" };

function amount({ unit }: Limit, value: bigint): string {
  return unit === "bytes" ? humanSize(Number(value)) : String(value);
}

function usage({ exhausted, unlimited, used, limit }: Limit): string {
  return exhausted ? "exhausted" : unlimited ? "-" : percent(Number(used) / Number(limit));
}

export default defineCommand({
  summary: "show the kernel's limits against their use",
  flags: { ...JSON_FLAG, ...LOOKING },
  examples: ["shmscope limits", "shmscope limits --json"],
  run({ flags }): void {
    const limits = Object.values(readLimits());
    const exhausted = limits.filter((limit) => limit.exhausted).map(({ name }) => name);
    if (flags.json) {
      const entries = limits.map(({ name, limit, used, ...rest }) => [
        name,
        { limit: String(limit), used: String(used), ...rest },
      ]);
      const about = { namespace: currentNamespace(), pageSize: pageSize(), exhausted };
      return stdout.json({ ...Object.fromEntries(entries), ...about });
    }
    printTable([
      { title: "LIMIT", cell: ({ name }) => name },
      { title: "OF", cell: ({ name }) => MEANINGS[name] },
      { title: "USED", cell: (limit) => amount(limit, limit.used), right: true },
      {
        title: "ALLOWED",
        cell: (limit) => limit.unlimited ? "unlimited" : amount(limit, limit.limit),
        right: true,
      },
      {
        title: "USE",
        cell: usage,
        right: true,
        paint: (limit) => limit.exhausted ? red : undefined,
      },
    ], limits);
    for (const name of exhausted) {
      stdout.line(`kernel.${name} is exhausted: see "shmscope clean", or raise it with sysctl`);
    }
  },
});
