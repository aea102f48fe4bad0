// Real programs that need a segment which nothing holds. Each checks its own data afterwards.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { clean, cleanBesideLeak, column } from "../support/cleaning.js";
import { CREATE, GTM, gtm } from "../support/gtm.js";
import { growStatistics, POSTGRES, query, startPostgres } from "../support/postgres.js";
import { NOBODY, sleep, until } from "../support/sandbox.js";
import { perlModule, ROOT, test, tool } from "../support/test.js";
import { startXvfb } from "../support/xvfb.js";

test(
  "GT.M keeps its committed records after a crash",
  ROOT,
  GTM,
  async (box) => {
    await gtm(
      box,
      `${CREATE}
    mumps -run %XCMD 'for i=1:1:1000 set ^a(i)=i if i=1000 zsystem "kill -9 "_$job'`,
    );
    const [{ detail }] = await cleanBesideLeak(box, "--include-persistent");
    assertMatch(detail, /GT\.M.*db\.dat.*mupip rundown/);
    const { out } = await gtm(
      box,
      `mupip rundown -region '*'; mumps -run %XCMD 'write $order(^a(""),-1),!'`,
    );
    assertEquals([out, box.ids()], ["1000\n", []]);
  },
);

const AWAIT_GO = 'print "ready\\n"; select undef, undef, undef, 0.02 until -e "go";';

test(
  "a daemon of IPC::Shareable still reads its hash",
  perlModule("IPC::Shareable"),
  async (box) => {
    const code = `$| = 1; tie %h, "IPC::Shareable", {key => 4242, create => 1}; $h{j} = {a => 7};
    exit if fork; ${AWAIT_GO} print "$h{j}{a}\\n"`;
    const daemon = box.start("perl", "-MIPC::Shareable", "-e", code);
    await daemon.line();
    await daemon.child.status;
    assertEquals(column(await cleanBesideLeak(box), "outcome"), ["kept", "kept"]);
    box.write("go", "");
    assertEquals(await daemon.line(), "7");
  },
);

test(
  "IPC::ShareLite keeps all four segments of one value",
  perlModule("IPC::ShareLite"),
  async (box) => {
    const perl = ["perl", "-MIPC::ShareLite", "-e"];
    await box.exec(
      perl,
      'IPC::ShareLite->new(-key => 77, -create => 1, -destroy => 0)->store("x" x 200000)',
    );
    await cleanBesideLeak(box, "--keep", "key:77");
    const reader = box.start(
      perl,
      `$| = 1; $s = IPC::ShareLite->new(-key => 77); ${AWAIT_GO} print length $s->fetch, "\\n"`,
    );
    await reader.line();
    await cleanBesideLeak(box);
    box.write("go", "");
    assertEquals(await reader.line(), "200000");
  },
);

test(
  "PostgreSQL keeps its statistics while it lives, and leaks them once killed",
  ROOT,
  POSTGRES,
  async (box) => {
    const server = await startPostgres(
      box,
      NOBODY,
      "dynamic_shared_memory_type=sysv",
      "autovacuum=off",
    );
    await growStatistics(box);
    const unheld = await until(async () => {
      const found = (await box.ok("list", "--json")).json.segments.filter(({ nattch }) =>
        nattch === 0
      );
      return found.length > 0 && found;
    });
    for (const { state, reason } of unheld) {
      assertEquals([state, /PostgreSQL/.test(reason)], [
        "idle",
        true,
      ], reason);
    }
    const sameUsers = await box.orphan({ as: NOBODY, key: 2, data: [[0, "leaked"]] });
    assertEquals(
      (await clean(box)).filter(({ outcome }) => outcome === "removed").map(({ id }) => id),
      [sameUsers],
    );
    assertEquals(await query(box, "select pg_stat_reset()", "select 'works'"), "works");
    await server.kill();
    await until(() => box.table().every(({ nattch }) => nattch === 0));
    assertEquals(new Set(column(await clean(box, "--proven-only"), "outcome")), new Set(["kept"]));
    await clean(box);
    assertEquals(box.ids(), []);
    await startPostgres(box, NOBODY);
    assertEquals(await query(box, "select count(*) from t1"), "0");
  },
);

test(
  "what a killed x11vnc leaves with a living X server goes",
  ROOT,
  tool("Xvfb"),
  tool("x11vnc"),
  tool("x11perf"),
  async (box) => {
    const display = await startXvfb(box);
    const vnc = box.start("x11vnc", "-display", display, "-rfbport", 0, "-quiet", "-nopw");
    await until(() => box.table().length > 20 && box.table().every(({ nattch }) => nattch === 2));
    await sleep(500);
    assert((await cleanBesideLeak(box)).every(({ outcome }) => outcome === "kept"));
    await vnc.kill();
    await until(() => box.table().every(({ nattch }) => nattch === 0));
    assertMatch(
      (await box.ok("metrics")).out,
      new RegExp(`^shmscope_segments.*"orphan"} ${box.ids().length}$`, "m"),
    );
    assertEquals(
      new Set(column(await clean(box, "--proven-only"), "basis")),
      new Set(["known-leak"]),
    );
    assertEquals(box.ids(), []);
    await box.shOk(`x11perf -display ${display} -repeat 1 -reps 1 -shmput10`);
  },
);
