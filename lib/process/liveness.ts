import { mountsOf } from "../proc/mountinfo.ts";
import { tryReadLink, tryReadProcText } from "../proc/read.ts";
import { parseStat, type ProcessStat } from "../proc/stat.ts";
import { hasCapability } from "../sys/credentials.ts";
import { processExists } from "../sys/process.ts";
import type { SegmentStatus } from "../sys/shm.ts";
import { Clock } from "./clock.ts";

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

export function isGone({ status }: ProcessFate): boolean {
  return status !== "alive" && status !== "unknown";
}

/** Decides which processes are gone. Whatever falls short of proof is `unknown`. */
export class Liveness {
  readonly clock: Clock = new Clock();
  readonly #seen = new Map<number, ProcessStat | "gone" | "unknown">();
  #procIsOurs: boolean | undefined;
  #procHides: boolean | undefined;

  /** Whether /proc shows every process of our PID namespace, by the pids that we know them by. */
  get seesAll(): boolean {
    if (!this.#isOurs()) return false;
    this.#procHides ??= procHidesProcesses();
    return !this.#procHides;
  }

  usersOf(segment: SegmentStatus): Users {
    return { creator: this.creatorOf(segment), lastUser: this.lastUserOf(segment) };
  }

  creatorOf({ cpid, ctime }: SegmentStatus): ProcessFate {
    return this.fateOf(cpid, ctime);
  }

  lastUserOf(
    { lpid, atime, dtime }: Pick<SegmentStatus, "lpid" | "atime" | "dtime">,
  ): ProcessFate | null {
    const used = Math.max(atime, dtime);
    return used === 0 && lpid === 0 ? null : this.fateOf(lpid, used);
  }

  /** `aliveAt` is a time by which the process we mean had started. */
  fateOf(pid: number, aliveAt: number): ProcessFate {
    let seen = this.#seen.get(pid);
    if (!seen) {
      seen = this.#look(pid);
      this.#seen.set(pid, seen);
    }
    if (typeof seen === "string") return { pid, status: seen, command: null };
    if (seen.zombie) return { pid, status: "zombie", command: null };
    return this.clock.provesLater(seen.started, aliveAt)
      ? { pid, status: "reused", command: null }
      : { pid, status: "alive", command: seen.command };
  }

  /** In a /proc mounted for another PID namespace, the same number is another process. */
  #isOurs(): boolean {
    this.#procIsOurs ??= tryReadLink("/proc/self") === String(Deno.pid);
    return this.#procIsOurs;
  }

  #look(pid: number): ProcessStat | "gone" | "unknown" {
    if (pid === 0 || !this.#isOurs()) return "unknown";
    if (!processExists(pid)) return this.seesAll ? "gone" : "unknown";
    const stat = parseStat(tryReadProcText(`/proc/${pid}/stat`) ?? "");
    if (stat) return stat;
    // It is hidden from us, or it has exited this instant.
    return !this.seesAll || processExists(pid) ? "unknown" : "gone";
  }
}

function procHidesProcesses(): boolean {
  if (hasCapability("SYS_PTRACE")) return false;
  const proc = mountsOf("thread-self")
    .findLast(({ path }) => path === "/proc");
  return !proc || proc.superOptions.some((option) => /^hidepid=(?!0$|off$)/.test(option));
}
