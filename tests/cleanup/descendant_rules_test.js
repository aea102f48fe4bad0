// Each rule has a case that it alone decides, and a near miss that it must leave alone.

import { assertEquals } from "@std/assert";
import { Creator } from "../../lib/process/creator.ts";
import {
  EXCLUSIONS,
  isImmediateFork,
  LINKS,
  mayDescendFrom,
} from "../../lib/process/descendant_rules.ts";
import { test } from "../support/test.js";

const MADE = 1_000_000;
const PID = 1000;

/** A dead process that made one segment. Times are seconds after MADE. */
function creator({ pid = PID, at = 0, size = 4096, heldFor = 0, deadUser = false } = {}) {
  const made = new Creator(pid, 1500, true);
  const lpid = deadUser ? pid + 1 : pid;
  const ctime = MADE + at;
  const segment = { size, mode: 0o600, lpid, ctime, atime: ctime, dtime: ctime + heldFor };
  made.addSegment(segment, { pid: lpid, status: "gone" });
  return made;
}

function candidate({ pid = 5000, at, own = [], justBefore = [], ...rest }) {
  return {
    pid,
    session: pid,
    start: MADE + at,
    hasExeced: false,
    mayHaveStartedBeforeStep: () => false,
    isOlderThan: () => false,
    mayComeFromUser: () => true,
    ownCreators: () => own.map(creator),
    creatorsJustBefore: () => justBefore.map(creator),
    ...rest,
  };
}

const applying = (rules, process, made) =>
  rules.filter((rule) => rule.applies(process, made)).map(({ name }) => name);

/** `hit` describes a process that the rule applies to, and each of `misses` changes that a little. */
const LINK_CASES = {
  "prompt start": { hit: { at: 3, hasExeced: true }, misses: [{ at: 4 }, { at: -2 }] },
  "near pid": { hit: { at: 500, pid: PID + 8 }, misses: [{ pid: PID + 9 }, { pid: PID - 1 }] },
  "slow start": { hit: { at: 60 }, misses: [{ at: 61 }, { hasExeced: true }] },
  "changed segment": {
    hit: { at: -500, pid: PID + 256 },
    misses: [{ pid: PID + 257 }, { at: 500 }, { hasExeced: true }],
  },
  "clock step": {
    hit: { at: 3600, mayHaveStartedBeforeStep: (from, to) => from < MADE && MADE < to },
    misses: [{ mayHaveStartedBeforeStep: () => false }, { hasExeced: true }],
  },
};

const EXCLUSION_CASES = {
  "older process": {
    hit: { at: 0, isOlderThan: (pid) => pid === PID },
    misses: [{ isOlderThan: () => false }],
  },
  "another user": {
    hit: { at: 0, mayComeFromUser: (uid) => uid === 0 },
    misses: [{ mayComeFromUser: (uid) => uid === 1500 }],
  },
  "restart after a dead user": {
    made: { deadUser: true },
    hit: { at: 1, own: [{ pid: 5000, at: 1 }] },
    misses: [{ own: [{ pid: 5000, at: 1, size: 99 }] }, { own: [{ pid: 900, at: -5 }] }],
  },
  "restart by exec": {
    hit: { at: 1, hasExeced: true, own: [{ pid: 5000, at: 1 }] },
    misses: [{ hasExeced: false }, { own: [{ pid: 5000, at: 1, size: 99 }] }],
  },
  "restart after a long attachment": {
    made: { heldFor: 30 },
    hit: { at: 31, own: [{ pid: 5000, at: 31, size: 99 }] },
    misses: [{ own: [] }, { at: 20 }],
  },
  "newer parent": {
    hit: { at: 20, justBefore: [{ pid: 4000, at: 20 }] },
    misses: [{ at: 2 }, { session: 4000 }, { justBefore: [{ pid: 4000, at: 20, size: 99 }] }],
  },
};

for (const { name } of LINKS) {
  test(`the link "${name}" ties a process to a creator`, () => {
    const { hit, misses } = LINK_CASES[name];
    assertEquals(applying(LINKS, candidate(hit), creator()), [name]);
    assertEquals(mayDescendFrom(candidate(hit), creator()), true);
    for (const miss of misses) {
      assertEquals(applying(LINKS, candidate({ ...hit, ...miss }), creator()), []);
    }
  });
}

for (const { name } of EXCLUSIONS) {
  test(`the exclusion "${name}" sets a process aside`, () => {
    const { made, hit, misses } = EXCLUSION_CASES[name];
    assertEquals(applying(EXCLUSIONS, candidate(hit), creator(made)), [name]);
    assertEquals(mayDescendFrom(candidate(hit), creator(made)), false);
    for (const miss of misses) {
      assertEquals(mayDescendFrom(candidate({ ...hit, ...miss }), creator(made)), true);
    }
  });
}

test("only a plain fork with the very next pid is an immediate one", () => {
  const processes = [
    { pid: PID + 1 },
    { pid: PID + 2, session: PID + 1 },
    { pid: PID + 2 },
    { pid: PID + 1, hasExeced: true },
  ];
  assertEquals(
    processes.map((process) => isImmediateFork(candidate({ at: 0, ...process }), creator())),
    [true, true, false, false],
  );
});
