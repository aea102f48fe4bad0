import { ShmError, usageError } from "../../error.ts";
import { type Holder, HolderFinder, nameHolders } from "../../process/holders.ts";
import { findForSysvJob } from "../../segment/selector.ts";
import { type SegmentStatus, statAny } from "../../sys/shm.ts";
import { askToRelease, isHold } from "../../sysv/holds.ts";
import { readTable } from "../../sysv/table.ts";
import { EXIT, Tally } from "../exit.ts";
import { defineCommand, toggle } from "../flags/command.ts";
import { TARGET } from "../flags/common.ts";
import { sleep } from "../signals.ts";
import { note, stdout } from "../terminal/output.ts";

const TIMEOUT_MS = 5000;

function holdsOn(status: SegmentStatus | undefined, finder = new HolderFinder()): Holder[] {
  return status ? finder.of(status).filter(({ pid }) => isHold(pid, status.id)) : [];
}

async function endHolds(id: number, holds: Holder[]): Promise<void> {
  for (const { pid } of holds) askToRelease(pid, id);
  const deadline = performance.now() + TIMEOUT_MS;
  const wasAsked = ({ pid }: Holder): boolean => holds.some((hold) => hold.pid === pid);
  for (;;) {
    const remaining = holdsOn(statAny(id)).find(wasAsked);
    if (!remaining) break;
    if (performance.now() >= deadline) {
      const why =
        `our hold in process ${remaining.pid} does not answer; if it is stopped, continue it`;
      throw new ShmError("failed", `Cannot detach segment ${id}: ${why}`);
    }
    await sleep(0.005);
  }
  const destroyed = statAny(id) ? "" : ": that was its last attachment, so it is destroyed";
  stdout.line(
    `Detached segment ${id} from process ${holds.map(({ pid }) => pid).join(", ")}${destroyed}`,
  );
}

function noteOtherHolders(status: SegmentStatus): void {
  const holders = nameHolders(status.nattch, new HolderFinder().of(status));
  note(`Segment ${status.id} is held by ${holders}; Linux lets only a process detach itself`);
}

async function detachOne(status: SegmentStatus): Promise<number> {
  const holds = holdsOn(status);
  if (holds.length > 0) await endHolds(status.id, holds);
  else if (status.nattch === 0) note(`Segment ${status.id} is not attached: nothing to do`);
  const left = statAny(status.id);
  if (!left?.nattch) return EXIT.ok;
  noteOtherHolders(left);
  return holds.length > 0 ? EXIT.ok : EXIT.no;
}

async function detachAll(): Promise<number> {
  const tally = new Tally();
  const finder = new HolderFinder();
  const held = readTable().map((row) => ({ id: row.id, holds: holdsOn(row, finder) }))
    .filter(({ holds }) => holds.length > 0);
  if (held.length === 0) note("No holds of ours in this IPC namespace: nothing to do");
  for (const { id, holds } of held) await endHolds(id, holds).catch((error) => tally.fail(error));
  return tally.code;
}

export default defineCommand({
  summary: 'end the attachments that "attach" made',
  description: "Never signals any other process. Exits 1 if only other processes hold the segment.",
  operands: { usage: "[SEG]", min: 0, max: 1, complete: ["sysv"] },
  flags: { all: toggle("without SEG, end the holds on every segment", { short: "a" }), ...TARGET },
  examples: ["shmscope attach 0 --background && shmscope detach 0", "shmscope detach --all"],
  run({ flags, operands: [name] }): Promise<number> {
    if (name !== undefined) {
      return detachOne(
        findForSysvJob(name, "detach", '"inspect" names the processes that hold a file'),
      );
    }
    if (flags.all) return detachAll();
    throw usageError("Name the segment to detach, or give --all");
  },
});
