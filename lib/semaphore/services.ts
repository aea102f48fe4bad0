// A dead last user shows little, because servers recycle their workers. So a set stays while its
// owner has a service that did not surely start after it.

import { type Clock, SLACK_SECONDS } from "../process/clock.ts";
import { isAdopted, type LivingProcess, readLiving, uidOf } from "../process/living.ts";
import { currentNamespace } from "../process/mappings.ts";
import { ShmCallers } from "../process/shm_callers.ts";
import type { SetStatus } from "../sys/semaphores.ts";
import { lastUseOf } from "../sysv/semaphores.ts";

const STARTING_SECONDS = 3;
/** Its parent is a giver that makes new sets at each reload, long after it started. */
const APACHE = /^(apache2|httpd)/;

/** The services of this thread's IPC namespace. Each is known by its oldest process. */
export class Services {
  readonly #clock: Clock;
  readonly #living = readLiving();
  readonly #ownSession = this.#living.get(Deno.pid)?.session;
  readonly #ancestors = this.#findAncestors();
  readonly #callers = new ShmCallers(["semop", "semtimedop"]);
  readonly #processesOf: Map<number | undefined, LivingProcess[]>;
  readonly #byOwnerAndCreator = new Map<string, LivingProcess[]>();

  constructor(clock: Clock) {
    this.#clock = clock;
    const here = currentNamespace();
    const processes = this.#living.values().filter((process) =>
      (process.namespace ?? here) === here && !process.kernelThread &&
      process.command !== "shmscope" && !this.#onlyStartedUs(process)
    );
    this.#processesOf = Map.groupBy(processes, ({ pid }) => uidOf(pid));
  }

  /** A service that may use the set. `lastPids` are the set's last users. */
  of(set: SetStatus, lastPids: number[]): LivingProcess | undefined {
    return this.#candidatesFor(set).find((service) => !this.#cameAfter(service, set, lastPids)) ??
      this.#giverOf(set);
  }

  /** A server that made the set as it started and gave it to its workers, of which none may be left. */
  #giverOf({ uid, cuid, ctime }: SetStatus): LivingProcess | undefined {
    if (uid === cuid) return undefined;
    return this.#processesOf.get(cuid)?.find(({ pid, started }) => {
      const lead = ctime + SLACK_SECONDS - this.#clock.timeOf(started);
      return lead >= 0 && lead <= STARTING_SECONDS && this.#callers.includes(pid);
    });
  }

  /** Such as sudo, sshd, cron, init or a shell. A user's own server may start us too. */
  #onlyStartedUs({ pid }: LivingProcess): boolean {
    return this.#ancestors.has(pid) && (uidOf(pid) === 0 || !this.#callers.includes(pid));
  }

  #cameAfter(service: LivingProcess, set: SetStatus, lastPids: number[]): boolean {
    const start = this.#clock.timeOf(service.started);
    if (start <= set.ctime + SLACK_SECONDS) return false;
    // A daemon may make its set long before it forks.
    if (service.forked && lastPids.includes(service.pid - 1)) return false;
    if (this.#clock.provesLater(service.started, lastUseOf(set))) return true;
    // The clock leaves a doubt, as after a quick restart. But a worker comes after its server.
    return start >= lastUseOf(set) && lastPids.length > 0 &&
      lastPids.every((pid) => pid < service.pid);
  }

  #candidatesFor({ uid, cuid }: SetStatus): LivingProcess[] {
    const key = `${uid} ${cuid}`;
    if (!this.#byOwnerAndCreator.has(key)) {
      const owners = this.#processesOf.get(uid) ?? [];
      const creators = this.#processesOf.get(cuid) ?? [];
      const members = [
        ...owners.filter((process) => this.#isService(process)),
        ...creators.filter(({ command }) => uid !== cuid && APACHE.test(command)),
      ];
      const founders = new Set(members.map((process) => this.#founderOf(process)));
      this.#byOwnerAndCreator.set(key, [...founders]);
    }
    return this.#byOwnerAndCreator.get(key)!;
  }

  /** A shell, an editor or a pager is none, but a server can be run in the foreground. */
  #isService(process: LivingProcess): boolean {
    return this.#isInBackground(process) || this.#callers.includes(process.pid);
  }

  #isInBackground({ hasTerminal, session }: LivingProcess): boolean {
    return !hasTerminal && session !== this.#ownSession;
  }

  /** From a worker up to the process that started them all, which may be another user's. */
  #founderOf(process: LivingProcess): LivingProcess {
    const parent = this.#living.get(process.parent);
    // A parent that seems younger has only taken over the pid.
    if (!parent || parent.started > process.started) return process;
    const isWorker = (process.forked && !isAdopted(process, this.#living)) ||
      (this.#isInBackground(process) && parent.session === process.session &&
        !this.#ancestors.has(parent.pid));
    return isWorker ? this.#founderOf(parent) : process;
  }

  /** What started this command, such as sudo, sshd, cron and init, is always older than a leak. */
  #findAncestors(): Set<number> {
    const ancestors = new Set<number>();
    for (let pid = Deno.pid; !ancestors.has(pid); pid = this.#living.get(pid)?.parent ?? pid) {
      ancestors.add(pid);
    }
    return ancestors;
  }
}
