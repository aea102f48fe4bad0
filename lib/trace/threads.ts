// Keeps each thread's name and IPC namespace from the kernel's records, because a program that has
// failed is often gone from /proc before we hear of it.

import { listPids, namespaceOf } from "../proc/read.ts";
import type { PerfRecord } from "../sys/perf_ring.ts";
import { commandName } from "../sys/proc_scan.ts";

/** The kernel soon gives a dead namespace's inode to a new one, so `serial` tells them apart. */
export interface IpcNamespace {
  inode: number;
  serial: number;
}

export interface Thread {
  /** One object for all the threads of a process. */
  process: { command: string | undefined; isNew: boolean };
  namespace: IpcNamespace | undefined;
}

export class Threads {
  readonly #byTid = new Map<number, Thread>();
  readonly #byInode = new Map<number, IpcNamespace>();
  #serial = 0;

  constructor() {
    this.#readAll();
  }

  /** Undefined for a thread outside our PID namespace. */
  get(pid: number, tid: number): Thread | undefined {
    if (pid === 0) return undefined;
    let thread = this.#byTid.get(tid);
    if (thread) return thread;
    const leader = this.#byTid.get(pid);
    thread = {
      process: leader?.process ?? { command: commandName(pid), isNew: false },
      namespace: this.#namespaceWith(namespaceOf(tid, "ipc")) ?? leader?.namespace,
    };
    this.#byTid.set(tid, thread);
    return thread;
  }

  /** The threads that were in a namespace when we last heard. */
  membersOf(namespace: IpcNamespace): number[] {
    return this.#byTid.keys().filter((tid) => this.#byTid.get(tid)!.namespace === namespace)
      .toArray();
  }

  /** How many of the processes that we saw start have not ended. */
  countNew(): number {
    return new Set(this.#byTid.values().map(({ process }) => process).filter(({ isNew }) => isNew))
      .size;
  }

  update(record: PerfRecord): void {
    if (record.type === "lost") return this.#readAll();
    if (record.type === "exit") {
      this.#byTid.delete(record.tid);
    } else if (record.type === "fork" && record.pid !== 0) {
      const parent = this.get(record.parentPid, record.parentTid);
      const process = parent && record.pid === record.parentPid
        ? parent.process
        : { command: parent?.process.command, isNew: true };
      this.#byTid.set(record.tid, { process, namespace: parent?.namespace });
    } else if (record.type === "name" && record.pid === record.tid) {
      const thread = this.get(record.pid, record.tid);
      if (thread) thread.process.command = record.name;
    } else if (record.type === "namespaces") {
      const thread = this.get(record.pid, record.tid);
      if (!thread || thread.namespace?.inode === record.ipc) return;
      const namesake = this.#byInode.get(record.ipc);
      if (namesake && this.membersOf(namesake).length === 0) this.#byInode.delete(record.ipc);
      thread.namespace = this.#namespaceWith(record.ipc);
    }
  }

  #namespaceWith(inode: number | undefined): IpcNamespace | undefined {
    if (inode === undefined) return undefined;
    if (!this.#byInode.has(inode)) this.#byInode.set(inode, { inode, serial: this.#serial++ });
    return this.#byInode.get(inode);
  }

  #readAll(): void {
    this.#byTid.clear();
    for (const pid of listPids()) this.get(pid, pid);
  }
}
