import { parseMountinfo } from "../proc/mountinfo.ts";
import { tryReadLink, tryReadProcText } from "../proc/read.ts";
import { parseStat, type ProcessStat } from "../proc/stat.ts";
import { hasCapability } from "../sys/credentials.ts";
import { statPath } from "../sys/file.ts";
import { processExists } from "../sys/process.ts";
import type { SegmentStatus } from "../sys/shm.ts";

/** What became of a process that a segment remembers. */
export interface ProcessFate {
  /** 0 if it is outside our PID namespace. */
  pid: number;
  /** `zombie` and `reused` (a newer process has the pid) are ways of being gone. */
  status: "alive" | "gone" | "zombie" | "reused" | "unknown";
  /** Its name, while it lives. Untrusted text. */
  command: string | null;
}

export interface Users {
  creator: ProcessFate;
  /** Null if the segment was never attached. */
  lastUser: ProcessFate | null;
}

/** Segment times are cut to whole seconds, and start times to ticks. */
const START_SLACK_SECONDS = 1.1;
/** The most that we expect between the start of the first process and the mounting of /proc. */
const MOUNT_DELAY_SECONDS = 60;

/** Decides which processes are gone. Whatever falls short of proof is `unknown`. */
export class Liveness {
  readonly #seen = new Map<number, ProcessStat | "gone" | "unknown">();
  #procIsOurs: boolean | undefined;
  #procHides: boolean | undefined;
  #bootTime: number | undefined;
  #clockJump: number | undefined;

  usersOf({ cpid, lpid, ctime, atime, dtime }: SegmentStatus): Users {
    const used = Math.max(atime, dtime);
    return {
      creator: this.#fate(cpid, ctime),
      lastUser: used || lpid ? this.#fate(lpid, used) : null,
    };
  }

  /** `aliveAt` is a time by which the process we mean had started. */
  #fate(pid: number, aliveAt: number): ProcessFate {
    let seen = this.#seen.get(pid);
    if (!seen) this.#seen.set(pid, seen = this.#look(pid));
    if (typeof seen === "string") return { pid, status: seen, command: null };
    if (seen.zombie) return { pid, status: "zombie", command: null };
    this.#bootTime ??= Date.now() / 1000 - parseFloat(tryReadProcText("/proc/uptime") ?? "");
    const late = this.#bootTime + seen.started - aliveAt - START_SLACK_SECONDS;
    return late > 0 && late > (this.#clockJump ??= forwardJump(this.#bootTime))
      ? { pid, status: "reused", command: null }
      : { pid, status: "alive", command: seen.command };
  }

  #look(pid: number): ProcessStat | "gone" | "unknown" {
    // In a /proc mounted for another PID namespace, the same number is another process.
    this.#procIsOurs ??= tryReadLink("/proc/self") === String(Deno.pid);
    if (pid === 0 || !this.#procIsOurs) return "unknown";
    const stat = processExists(pid) && parseStat(tryReadProcText(`/proc/${pid}/stat`) ?? "");
    if (stat) return stat;
    this.#procHides ??= procHidesProcesses();
    return this.#procHides || processExists(pid) ? "unknown" : "gone";
  }
}

/**
 * How far the clock may have been stepped forward, which makes old processes look new. /proc is
 * mounted after the first process starts, so a stamp on it from before that shows a step.
 */
function forwardJump(bootTime: number): number {
  const firstStarted = parseStat(tryReadProcText("/proc/1/stat") ?? "")?.started ?? 0;
  const seen = bootTime + firstStarted - statPath("/proc").changed;
  return seen > START_SLACK_SECONDS ? seen + MOUNT_DELAY_SECONDS : 0;
}

function procHidesProcesses(): boolean {
  if (hasCapability("SYS_PTRACE")) return false;
  const proc = parseMountinfo(tryReadProcText("/proc/self/mountinfo") ?? "")
    .findLast(({ path }) => path === "/proc");
  return !proc || proc.superOptions.some((option) => /^hidepid=(?!0$|off$)/.test(option));
}
