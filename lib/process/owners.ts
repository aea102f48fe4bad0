// Finds the processes that may own a file in /dev/shm without holding it: by a pid in the file's
// name, or by being the sort of program that makes such files.

import { mountsOf } from "../proc/mountinfo.ts";
import { tryReadLink, tryReadProcText } from "../proc/read.ts";
import { effectiveUid } from "../sys/credentials.ts";
import { processExists } from "../sys/process.ts";
import { deviceOf, type FileStatus, tryStatPath } from "../sys/status.ts";
import { commandLineOf } from "./holder_details.ts";
import { Liveness } from "./liveness.ts";
import { isAdopted, type LivingProcess, readLiving, uidOf } from "./living.ts";
import { TICK_SLACK_SECONDS, Visibility } from "./visibility.ts";

/** A sort of process, known by its name or by a library that it has loaded. */
export interface ProcessSort {
  /** For messages. */
  label: string;
  names: RegExp;
  /** Given for a sort that may rename itself. Its program's name is then tried too. */
  libraries?: RegExp;
  /** The command line of a helper that it starts. The helper's parent counts, whatever its name. */
  helper?: RegExp;
}

/** One user's processes, as far as a sort goes. */
interface Sorted {
  members: LivingProcess[];
  /** Those that are known only by their helper. */
  withHelper: LivingProcess[];
  unreadable: LivingProcess[];
}

/** The kernel's PID_MAX_LIMIT. */
const PID_LIMIT = 2 ** 22;
/** How long after making a file its owner may have forked into the background. */
const DAEMON_SECONDS = 60;

export function isPossiblePid(number: number): boolean {
  return number > 0 && number < PID_LIMIT;
}

/** Any later time would do as well: it only makes more processes count as older. */
function birthOf(file: FileStatus): number {
  return file.birth ?? file.changed;
}

/** A new owner sets ctime alone, and often leaves the group as it was. */
function mayBeFromRoot(file: FileStatus): boolean {
  return file.gid === 0 || file.changed > file.modified;
}

/** Undefined if the process cannot be read. */
function isOfSort({ pid, command }: LivingProcess, sort: ProcessSort): boolean | undefined {
  if (sort.names.test(command)) return true;
  if (!sort.libraries) return false;
  const program = tryReadLink(`/proc/${pid}/exe`)?.replace(/ \(deleted\)$/, "") ??
    commandLineOf(pid)?.split(" ")[0];
  if (sort.names.test(program?.split("/").at(-1) ?? "")) return true;
  const maps = tryReadProcText(`/proc/${pid}/maps`);
  if (maps !== undefined) return sort.libraries.test(maps);
  return pidsOf(pid).length > 0 ? undefined : false;
}

/** A process's pid in each namespace, from ours inwards. None for a kernel thread. */
function pidsOf(pid: number): number[] {
  const status = tryReadProcText(`/proc/${pid}/status`);
  if (status === undefined) return processExists(pid) ? [pid] : [];
  if (!/^VmSize:/m.test(status) && /^Threads:\s+1$/m.test(status)) return [];
  return /^NSpid:(.*)$/m.exec(status)?.[1]?.trim().split(/\s+/).map(Number) ?? [pid];
}

/** The processes around one /dev/shm, read once. */
export class Owners {
  readonly #liveness = new Liveness();
  readonly #visibility = new Visibility(this.#liveness);
  readonly #mount: FileStatus;
  readonly #isShared: boolean;
  readonly #sorted = new Map<ProcessSort, Map<number, Sorted>>();
  readonly #sharesMount = new Map<number, boolean>();
  readonly #uid = effectiveUid();
  #living: Map<number, LivingProcess> | undefined;
  #byPid: Map<number, LivingProcess[]> | undefined;

  /** `mount` is the top of the /dev/shm, and `isShared` says if other PID namespaces may use it. */
  constructor(mount: FileStatus, isShared: boolean) {
    this.#mount = mount;
    this.#isShared = isShared;
  }

  /** Why a file's owner may be out of sight, if it may. `pids` are those in the file's name. */
  whyHidden(file: FileStatus, pids: readonly number[] = []): string | undefined {
    const isOutside = this.#isShared || this.#visibility.isFromOutside(birthOf(file));
    if (!this.#visibility.hidesProcesses) {
      return isOutside
        ? "its owner may be in another PID namespace: clean from the host"
        : undefined;
    }
    // hidepid hides even some of our own user's processes, but a signal still finds a pid.
    const areGone = pids.length > 0 && file.uid === this.#uid && !pids.some(processExists);
    return areGone && !isOutside ? undefined : "its owner may be hidden by /proc";
  }

  /** A process with this pid in any namespace, unless it began after the file was last changed. */
  withPid(pid: number, file: FileStatus): LivingProcess | undefined {
    this.#byPid ??= this.#indexByPid();
    const lastChange = Math.max(birthOf(file), file.changed);
    const candidates = this.#byPid.get(pid) ?? this.#processOfThread(pid);
    return candidates.find((process) =>
      !this.#liveness.clock.provesLater(process.started, lastChange) && this.#mayReach(process)
    );
  }

  /** A process of this sort and of the file's user that could have made the file. */
  possibleCreator(file: FileStatus, sort: ProcessSort): LivingProcess | undefined {
    const { members, withHelper } = this.#sortedAs(sort, file.uid);
    const own = this.#findOlder(members, file) ?? this.#findOlder(withHelper, file);
    if (own || !sort.helper || !mayBeFromRoot(file)) return own;
    return this.#findOlder(this.#sortedAs(sort, 0).withHelper, file);
  }

  /** A process that could have made the file, if only we could tell its sort. */
  unreadableProcess(file: FileStatus, sort: ProcessSort): LivingProcess | undefined {
    return this.#findOlder(this.#sortedAs(sort, file.uid).unreadable, file);
  }

  /** One that was there when the file was made, or is a daemon forked from one that was. */
  #findOlder(processes: LivingProcess[], file: FileStatus): LivingProcess | undefined {
    return processes.find((process) => {
      const slack = isAdopted(process, this.#all()) ? DAEMON_SECONDS : TICK_SLACK_SECONDS;
      return !this.#liveness.clock.provesLater(process.started, birthOf(file), slack);
    });
  }

  #all(): Map<number, LivingProcess> {
    this.#living ??= readLiving();
    return this.#living;
  }

  /** A name may have a thread's id, which is a number of the same kind. */
  #processOfThread(id: number): LivingProcess[] {
    const status = processExists(id) && tryReadProcText(`/proc/${id}/status`);
    const pid = Number(status && /^Tgid:\s+(\d+)/m.exec(status)?.[1]);
    const process = pid !== id && this.#all().get(pid);
    return process ? [process] : [];
  }

  #indexByPid(): Map<number, LivingProcess[]> {
    const index = new Map<number, LivingProcess[]>();
    for (const process of this.#all().values()) {
      for (const pid of new Set(pidsOf(process.pid))) {
        if (!index.has(pid)) index.set(pid, []);
        index.get(pid)!.push(process);
      }
    }
    return index;
  }

  #sortedAs(sort: ProcessSort, uid: number): Sorted {
    if (!this.#sorted.has(sort)) this.#sorted.set(sort, new Map());
    const byUser = this.#sorted.get(sort)!;
    if (!byUser.has(uid)) byUser.set(uid, this.#sort(sort, uid));
    return byUser.get(uid)!;
  }

  #sort(sort: ProcessSort, uid: number): Sorted {
    const sorted: Sorted = { members: [], withHelper: [], unreadable: [] };
    for (const process of this.#all().values()) {
      const { pid, forked } = process;
      if (pid === Deno.pid || uidOf(pid) !== uid) continue;
      const member = isOfSort(process, sort);
      const isHelper = !forked && process.parent > 1 && sort.helper?.test(commandLineOf(pid) ?? "");
      if ((member === false && !isHelper) || !this.#mayReach(process)) continue;
      if (member === undefined) sorted.unreadable.push(process);
      else sorted.members.push(process);
      const parent = this.#all().get(process.parent);
      if (isHelper && parent) sorted.withHelper.push(parent);
    }
    return sorted;
  }

  /** False for a process in a container with a /dev/shm of its own. */
  #mayReach({ pid }: LivingProcess): boolean {
    if (!this.#sharesMount.has(pid)) {
      const ours = deviceOf(this.#mount);
      const theirs = tryStatPath(`/proc/${pid}/root/dev/shm`);
      // One that we cannot look into may share it, unless it has just ended.
      const shares = theirs
        ? deviceOf(theirs) === ours || mountsOf(pid).some(({ device }) => device === ours)
        : pidsOf(pid).length > 0;
      this.#sharesMount.set(pid, shares);
    }
    return this.#sharesMount.get(pid)!;
  }
}
