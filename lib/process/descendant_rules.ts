// A daemon often makes a segment, forks, and lets its parent exit. The kernel remembers only the
// parent, so whether a living process descends from a dead creator has to be guessed.
//
// A process counts as a descendant if one of the LINKS ties it to the creator, and none of the
// EXCLUSIONS shows it to be a stranger or a restarted service. No rule calls another.
// docs/reference/signs-of-life.md sums them up, and lists the children that they miss.

import { SLACK_SECONDS } from "./clock.ts";
import type { Creator } from "./creator.ts";

/** What the rules may know of a living process that has lost its parent. */
export interface Candidate {
  pid: number;
  session: number;
  /** When it started, in epoch seconds by the clock as it is now. */
  start: number;
  /** Whether it has called exec. It then looks just like a service that init has started. */
  hasExeced: boolean;
  /** Whether it may have started between two times that were taken before a step of the clock. */
  mayHaveStartedBeforeStep(from: number, to: number): boolean;
  /** Whether it got its pid before this one was given out, as far as the order of pids shows. */
  isOlderThan(pid: number): boolean;
  /** Whether a process with this effective uid can have become it. */
  mayComeFromUser(uid: number): boolean;
  /** The creators of its own segments: itself, a child, or the parent that it took them over from. */
  ownCreators(): Creator[];
  /** The dead creators with lower pids that made their first segment just before it started. */
  creatorsJustBefore(): Creator[];
}

interface Rule {
  name: string;
  applies(process: Candidate, creator: Creator): boolean;
}

/** How soon after its work on a segment a program usually forks, and how long it may take. */
const PROMPT_SECONDS = 2 + SLACK_SECONDS;
const LATE_SECONDS = 60;
/** How many pids a daemon's forks and helper programs usually take, and how many they may. */
const NEAR_PIDS = 8;
const FAR_PIDS = 256;

export function startedWithin(start: number, time: number, seconds = PROMPT_SECONDS): boolean {
  return start >= time - SLACK_SECONDS && start <= time + seconds;
}

function startedPromptly({ start }: Candidate, { activeAt }: Creator): boolean {
  return activeAt.some((time) => startedWithin(start, time));
}

function pidFollows(process: Candidate, creator: Creator, most: number): boolean {
  return process.pid > creator.pid && process.pid <= creator.pid + most;
}

/** No other process came between the two, so this needs no link and no exclusion applies. */
export function isImmediateFork(process: Candidate, creator: Creator): boolean {
  const nextPid = creator.pid + 1;
  return !process.hasExeced && (process.pid === nextPid || process.session === nextPid);
}

export const LINKS: Rule[] = [
  {
    // Most daemons fork as soon as they have set up.
    name: "prompt start",
    applies: startedPromptly,
  },
  {
    // On a quiet machine, pids tell of a fork however late it came.
    name: "near pid",
    applies: (process, creator) => pidFollows(process, creator, NEAR_PIDS),
  },
  {
    // Some load their data first. After exec this would fit every service that starts at boot.
    name: "slow start",
    applies: ({ start, hasExeced }, { activeAt, releasedAt }) =>
      !hasExeced &&
      (startedWithin(start, releasedAt, LATE_SECONDS) ||
        activeAt.some((time) => startedWithin(start, time, LATE_SECONDS))),
  },
  {
    // A change of owner or mode overwrites the time of creation, and leaves only pids to go by.
    name: "changed segment",
    applies: (process, creator) =>
      !process.hasExeced && process.start < creator.firstSeen &&
      pidFollows(process, creator, FAR_PIDS),
  },
  {
    // A step moves the start times of processes, but not the times of segments.
    name: "clock step",
    applies: (process, { firstSeen, lastSeen }) =>
      !process.hasExeced &&
      process.mayHaveStartedBeforeStep(firstSeen - SLACK_SECONDS, lastSeen + LATE_SECONDS),
  },
];

function hasRemadeSegment(process: Candidate, creator: Creator): boolean {
  return process.ownCreators().some((own) => own.isNewerThan(creator) && own.resembles(creator));
}

export const EXCLUSIONS: Rule[] = [
  {
    // A child is younger than its parent.
    name: "older process",
    applies: (process, creator) => process.isOlderThan(creator.pid),
  },
  {
    // Only root can fork another user's process.
    name: "another user",
    applies: (process, creator) => !process.mayComeFromUser(creator.uid),
  },
  {
    // The dead user was the creator's daemon, and this one has made the same segment again.
    name: "restart after a dead user",
    applies: (process, creator) => creator.hasDeadUser && hasRemadeSegment(process, creator),
  },
  {
    // A service manager starts a new process within moments, and it makes the same segment again.
    name: "restart by exec",
    applies: (process, creator) => process.hasExeced && hasRemadeSegment(process, creator),
  },
  {
    // The creator held its segment until it died, and what came after has segments of its own.
    name: "restart after a long attachment",
    applies: (process, creator) =>
      creator.releasedAt > 0 && process.start >= creator.releasedAt - SLACK_SECONDS &&
      !startedPromptly(process, creator) &&
      process.ownCreators().some((own) => own.isNewerThan(creator)),
  },
  {
    // A newer creator is the likelier parent. Not so the leader of the process's session, which
    // may be the middle process of a double fork.
    name: "newer parent",
    applies: (process, creator) =>
      !startedPromptly(process, creator) &&
      process.creatorsJustBefore().some((other) =>
        other.isNewerThan(creator) && other.pid !== process.session &&
        (other.resembles(creator) || pidFollows(process, other, NEAR_PIDS))
      ),
  },
];

export function mayDescendFrom(process: Candidate, creator: Creator): boolean {
  const applies = (rule: Rule): boolean => rule.applies(process, creator);
  return LINKS.some(applies) && !EXCLUSIONS.some(applies);
}
