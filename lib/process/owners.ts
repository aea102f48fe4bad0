import { mountsOf } from "../proc/mountinfo.ts";
import { FIRST_PID_NAMESPACE, namespaceOf, tryReadLink, tryReadProcText } from "../proc/read.ts";
import { effectiveUid } from "../sys/credentials.ts";
import { deviceOf, type FileStatus, tryStatPath } from "../sys/status.ts";
import { commandLineOf } from "./holder_details.ts";
import { Liveness } from "./liveness.ts";
import { isAdopted, type LivingProcess, readLiving, uidOf } from "./living.ts";

/** A sort of process, known by its name, its program or a library that it has loaded. */
export interface ProcessSort {
  names: RegExp;
  libraries?: RegExp;
  /** The command line of a helper that it starts. Its parent counts, whatever its name and user. */
  helper?: RegExp;
}

/** When a file was made, and by whom. */
export interface Origin {
  uid: number;
  /** Epoch seconds. */
  born: number;
}

/** Start times are cut to ticks. */
const TICK_SLACK_SECONDS = 0.05;
/** How long after making a file its owner may have forked into the background. */
const DAEMON_SECONDS = 60;

function isOfSort({ pid, command }: LivingProcess, { names, libraries }: ProcessSort): boolean {
  const program = tryReadLink(`/proc/${pid}/exe`)?.replace(/ \(deleted\)$/, "") ??
    commandLineOf(pid)?.split(" ")[0];
  return names.test(command) || names.test(program?.split("/").at(-1) ?? "") ||
    (libraries?.test(tryReadProcText(`/proc/${pid}/maps`) ?? "") ?? false);
}

/** Finds the processes that may own a file of one /dev/shm without holding it. */
export class Owners {
  readonly #liveness = new Liveness();
  readonly #mount: FileStatus;
  readonly #sorted = new Map<ProcessSort, Map<number, LivingProcess[]>>();
  #living: Map<number, LivingProcess> | undefined;
  #pids: Map<number, LivingProcess> | undefined;
  #namespace: number | undefined;

  /** `mount` is the top of the /dev/shm. */
  constructor(mount: FileStatus) {
    this.#mount = mount;
  }

  /** Why the owner may be out of sight, if it may. */
  blindness({ uid, born }: Origin): string | undefined {
    if (!this.#liveness.seesAll && uid !== effectiveUid()) {
      return "its owner may be hidden by /proc";
    }
    if ((this.#namespace ??= namespaceOf("self", "pid")) === FIRST_PID_NAMESPACE) return undefined;
    const began = this.#liveness.clock.timeOf(this.#all().get(1)?.started ?? Infinity);
    // A /dev/shm that is older than our first process may be shared, as in a pod.
    const ours = Math.min(born, this.#mount.birth ?? 0) > began - TICK_SLACK_SECONDS;
    return ours ? undefined : "its owner may be in another PID namespace: clean from the host";
  }

  /** A process of this sort and user that was there when the file was made, or is forked from one. */
  elder({ uid, born }: Origin, sort: ProcessSort): LivingProcess | undefined {
    const { clock } = this.#liveness;
    return this.#ofSort(uid, sort).find((process) =>
      !clock.provesLater(
        process.started,
        born,
        isAdopted(process, this.#all()) ? DAEMON_SECONDS : TICK_SLACK_SECONDS,
      )
    );
  }

  /** A process that has this pid in any namespace, and is not provably newer than the file. */
  withPid(pid: number, { born }: Origin): LivingProcess | undefined {
    if (!this.#pids) {
      this.#pids = new Map();
      // Backwards, so that the oldest of those that share a number is the one kept.
      for (const process of [...this.#all().values()].sort((a, b) => b.started - a.started)) {
        const inner = /^NSpid:(.*)$/m.exec(tryReadProcText(`/proc/${process.pid}/status`) ?? "")
          ?.[1];
        for (const number of [process.pid, ...inner?.trim().split(/\s+/) ?? []]) {
          this.#pids.set(Number(number), process);
        }
      }
    }
    const process = this.#pids.get(pid);
    return process && !this.#liveness.clock.provesLater(process.started, born)
      ? process
      : undefined;
  }

  #all(): Map<number, LivingProcess> {
    return this.#living ??= readLiving();
  }

  #ofSort(uid: number, sort: ProcessSort): LivingProcess[] {
    const byUser = this.#sorted.get(sort) ?? new Map<number, LivingProcess[]>();
    this.#sorted.set(sort, byUser);
    if (!byUser.has(uid)) {
      const helped = this.#helpedBy(sort, uid);
      byUser.set(
        uid,
        [...this.#all().values()].filter((process) =>
          (helped.has(process.pid) ||
            (process.pid !== Deno.pid && uidOf(process.pid) === uid && isOfSort(process, sort))) &&
          this.#mayReach(process)
        ),
      );
    }
    return byUser.get(uid)!;
  }

  /** Root's helpers count for every user, since root can give a file away. */
  #helpedBy({ helper }: ProcessSort, uid: number): Set<number> {
    const helpers = this.#all().values().filter(({ pid, parent, forked }) =>
      helper && !forked && parent > 1 && [uid, 0].includes(uidOf(pid) ?? -1) &&
      helper.test(commandLineOf(pid) ?? "")
    );
    return new Set(helpers.flatMap(({ pid, parent }) => [pid, parent]));
  }

  /** False for a process in a container with a /dev/shm of its own. */
  #mayReach({ pid }: LivingProcess): boolean {
    const theirs = tryStatPath(`/proc/${pid}/root/dev/shm`);
    return !theirs || deviceOf(theirs) === deviceOf(this.#mount) ||
      mountsOf(pid).some(({ device }) => device === deviceOf(this.#mount));
  }
}
