import { assert, assertEquals, assertMatch } from "@std/assert";
import { test } from "../support/test.js";
import { caller, NEEDS, parse } from "../trace/support.js";

test("a stalled tracer delays nobody, and counts the calls that it lost", ...NEEDS, async (box) => {
  const CALLS = 200_000;
  const flood = (await caller(box, `flood ${CALLS} 0 0`)).join(" ");
  // The kernel reports the first loss with a later record, and the second never.
  const script = `kill -STOP $PPID; ${flood}; kill -CONT $PPID; until [ -s calls ]; do :; done
    kill -STOP $PPID; ${flood}; kill -CONT $PPID`;
  await box.ok("trace", "--json", "-o", "calls", "--", "sh", "-c", script);
  const lost = parse((await box.shOk("grep lost calls")).out);
  const shown = Number((await box.shOk("grep -c result calls")).out);
  assertEquals(Object.keys(lost[0]), ["time", "lost"]);
  assertEquals(lost.reduce((sum, gap) => sum + gap.lost, shown), 2 * CALLS);
});

const TWO_CPUS = () => navigator.hardwareConcurrency < 2 && "needs two processors";

test("a removal in the middle of shmat gives EIDRM", ...NEEDS, TWO_CPUS, async (box) => {
  // The race floods the trace, so the one call may be among the lost.
  for (let tries = 0; tries < 5; tries++) {
    const { lines } = await box.sh(
      `shmscope trace --failed -- ${await caller(box)} race 2>&1 | grep EIDRM:`,
    );
    if (lines.length > 0) return assertMatch(lines[0], /shmat.* removed it during the call/);
  }
  assert(false, "no EIDRM was traced");
});
