// The command shares our process group, so that job control works. A signal that is sent to the
// whole group has reached it already, and must not be passed on. The kernel does not say how a
// signal was addressed, so an idle shell sits in the group with every signal blocked: what is
// pending for it was sent to the group.
//
// The same shell kills the command if we are killed, since SIGKILL cannot be passed on.

import { orNothing } from "../error.ts";
import { tryReadProcText } from "../proc/read.ts";
import { Child } from "../sys/child.ts";
import { inheritedDescriptors, makePipe } from "../sys/descriptors.ts";
import type { File } from "../sys/file.ts";
import { descriptorLimit } from "../sys/resources.ts";
import { ALL_SIGNALS, SIGNAL } from "../sys/signals.ts";

/** Its input ends only when we do. */
const SCRIPT = 'read -r command || exit; read -r nothing; kill -KILL "$command"';

/** A mask of the signals that were sent to a process, and that it has not taken. */
export function pendingSignalsOf(pid: number): bigint {
  const status = tryReadProcText(`/proc/${pid}/status`) ?? "";
  return BigInt(`0x${/^ShdPnd:\s+(\w+)/m.exec(status)?.[1] ?? 0}`);
}

export class GroupWitness implements Disposable {
  #shell: Child | undefined;
  readonly #input: File;

  /** Where no shell can be started, it witnesses nothing. */
  constructor() {
    const pipe = makePipe();
    using reader = pipe.reader;
    this.#input = pipe.writer;
    this.#shell = orNothing(() =>
      Child.spawn(["/bin/sh", "-c", SCRIPT], {
        environment: [],
        descriptorLimit: descriptorLimit(),
        ignoredSignals: 0n,
        blockedSignals: ALL_SIGNALS,
        closedDescriptors: inheritedDescriptors(),
        input: reader.fd,
      })
    );
  }

  /** Names the process to kill. */
  guard(pid: number): void {
    orNothing(() => this.#input.write(new TextEncoder().encode(`${pid}\n`)));
  }

  /** A mask of the signals that the group has had since this witness started. */
  seen(): bigint {
    return this.#shell ? pendingSignalsOf(this.#shell.pid) : 0n;
  }

  /** To be told of every child that is reaped, since its pid may then be another's. */
  noteReaped(pid: number): void {
    if (pid === this.#shell?.pid) this.#shell = undefined;
  }

  [Symbol.dispose](): void {
    this.#shell?.kill(SIGNAL.SIGKILL);
    this.#shell = undefined;
    this.#input.close();
  }
}
