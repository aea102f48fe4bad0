import { quote, usageError } from "../../error.ts";
import { formatTime } from "../../format.ts";
import { attachTelling } from "../../segment/live_sysv.ts";
import { findForSysvJob } from "../../segment/selector.ts";
import { lastUserWarning } from "../../segment/last_user_warning.ts";
import type { Mapping } from "../../sys/mapping.ts";
import { pageSize } from "../../sys/memory.ts";
import { becomeDaemon } from "../../sys/process.ts";
import { type SegmentStatus, statAny } from "../../sys/shm.ts";
import { SIGNAL } from "../../sys/signals.ts";
import { declareHold, RELEASE_SIGNAL } from "../../sysv/holds.ts";
import { recordsAreReliable } from "../../sysv/look_recorder.ts";
import { Looks } from "../../sysv/looks.ts";
import { statSegment } from "../../sysv/table.ts";
import { defineCommand, option, toggle, type Values } from "../flags/command.ts";
import { JSON_FLAG, TARGET } from "../flags/common.ts";
import { parseDelay } from "../flags/values.ts";
import { onSignals, sleep } from "../signals.ts";
import {
  assertMayRun,
  restartInBackground,
  type RunningCommand,
  startCommand,
} from "../launch/subprocess.ts";
import { note, stdout } from "../terminal/output.ts";

function parseAddress(text: string): number {
  const address = /^(0x[0-9a-f]+|\d+)$/i.test(text) ? Number(text) : NaN;
  if (Number.isSafeInteger(address) && address >= pageSize()) return address;
  throw usageError(`Bad address ${quote(text)}: write one in user space, such as 0x200000000`);
}

const flags = {
  write: toggle("attach for writing too", { instead: ["-w", "--rw"] }),
  exec: toggle("allow the contents to be executed (SHM_EXEC)"),
  address: option("ADDRESS", parseAddress, "attach here, not where the kernel chooses"),
  round: toggle("round --address down to a page (SHM_RND)"),
  for: option("DURATION", parseDelay, "detach after this long"),
  background: toggle('return at once, and hold until "detach" or --for', {
    instead: ["-b", "-d", "--detach"],
  }),
  daemon: toggle("be the process that --background starts", { hidden: true }),
  ...JSON_FLAG,
  ...TARGET,
};
type Options = Values<typeof flags>;

function counters({ nattch, atime, dtime, lpid }: SegmentStatus): Record<string, unknown> {
  return { nattch, atime: formatTime(atime), dtime: formatTime(dtime), lpid };
}

function report(mapping: Mapping, earlier: SegmentStatus, options: Options, aside: boolean): void {
  const { id, size, writable } = mapping;
  const address = `0x${mapping.address.toString(16)}`;
  const before = counters(earlier);
  const after = counters(statSegment(id));
  if (options.json) {
    stdout.json({ id, pid: Deno.pid, address, size, writable, before, after });
  } else {
    const access = `${writable ? "read-write" : "read-only"}${options.exec ? ", executable" : ""}`;
    const changes = ["nattch", "lpid", "atime"]
      .map((name) => `${name} ${before[name] ?? "never"} -> ${after[name]}`);
    // A command's own output keeps stdout to itself.
    const say = aside ? note : (text: string): void => stdout.line(text);
    say(`Attached segment ${id} ${access} at ${address} in process ${Deno.pid}`);
    say(changes.join(", "));
  }
  stdout.flush();
}

function release(mapping: Mapping): void {
  if (!mapping.attached) return;
  mapping.detach();
  const left = statAny(mapping.id);
  const result = left
    ? `nattch is ${left.nattch}`
    : "that was its last attachment, so it is destroyed";
  note(`Detached segment ${mapping.id}: ${result}`);
}

/** In steps, because one timer cannot run for more than 24 days. */
async function waitFor(seconds: number): Promise<void> {
  const DAY = 86400;
  for (let left = seconds; left > 0; left -= DAY) await sleep(Math.min(left, DAY));
}

async function hold(status: SegmentStatus, options: Options, command: string[]): Promise<number> {
  const stopRequest = Promise.withResolvers<unknown>();
  let child: RunningCommand | undefined;
  using _release = onSignals([RELEASE_SIGNAL], stopRequest.resolve);
  using _stop = onSignals(["SIGINT", "SIGTERM"], (signal) => {
    if (!child) stopRequest.resolve(signal);
    // A terminal sends Ctrl-C to the command itself.
    else if (signal === "SIGTERM" || !Deno.stdin.isTerminal()) child.kill(SIGNAL[signal]);
  });

  declareHold(status.id);
  using mapping = attachTelling(status, options, { warn: note });
  report(mapping, status, options, command.length > 0);
  if (options.daemon) becomeDaemon();
  if (command.length > 0) child = startCommand(command, { SHMSCOPE_ID: `${status.id}` });
  const endings = [stopRequest.promise, waitFor(options.for ?? Infinity)];
  if (child) endings.push(child.ended);
  await Promise.race(endings);
  release(mapping);
  return child ? (await child.ended).code : 0;
}

/** Only the hold's report reaches us, so its warning is given here, once it has attached. */
async function holdInBackground(status: SegmentStatus): Promise<number> {
  const warning = lastUserWarning(status);
  const code = await restartInBackground("--background", "--daemon");
  const now = statAny(status.id);
  if (
    warning && code === 0 && now &&
    !(recordsAreReliable() && new Looks({ listing: false }).recall(now).before)
  ) {
    note(warning);
  }
  return code;
}

const READ_ONLY = "leave it out, since it attaches read-only unless you give --write";

export default defineCommand({
  summary: "hold an attachment, to keep a segment alive",
  description: `Holds until a signal, --for, "detach" or the end of CMD, which gets the id in \
SHMSCOPE_ID and gives its exit code. PostgreSQL will not start while its old segment is held.`,
  operands: { usage: "SEG [-- CMD...]", min: 1, max: 1, complete: ["sysv"], takesCommand: true },
  flags,
  habits: { "-r": READ_ONLY, "--readonly": READ_ONLY, "--read-only": READ_ONLY },
  needsForcedExit: true,
  examples: [
    "shmscope attach 0 -- shmscope strings 0",
    "shmscope attach 0 --background --for 10m && shmscope detach 0",
  ],
  run({ flags, operands, command }): Promise<number> {
    if (flags.round && !flags.address) throw usageError("--round needs --address");
    if (flags.background && command.length > 0) {
      throw usageError("Cannot use --background with a command: choose one");
    }
    const status = findForSysvJob(operands[0]!, "attach", 'to keep a file\'s bytes, use "dump"');
    if (flags.background || command.length > 0) assertMayRun();
    return flags.background ? holdInBackground(status) : hold(status, flags, command);
  },
});
