// Starts a program through posix_spawn. Deno.Command cannot choose the child's signals or limits,
// and cannot pass an environment that is not UTF-8.

import { ShmError } from "../error.ts";
import { check, ERRNO, systemError } from "./errno.ts";
import { bytesOf, cString, libc } from "./libc.ts";
import { addressOf } from "./memory.ts";
import { environmentValue } from "./process.ts";
import { descriptorLimit, setDescriptorLimit } from "./resources.ts";
import { hasSignal, SIGNAL, signalSet } from "./signals.ts";
import { tryStatPath } from "./status.ts";

/** What a child gets in place of ours. It inherits everything else. */
export interface Inheritance {
  /** `NAME=value`, with bytes that are not UTF-8 kept as `decodeName` keeps them. */
  environment: string[];
  /** The soft limit. */
  descriptorLimit: number;
  /** A mask in which bit 0 is signal 1, as in /proc/PID/status. */
  ignoredSignals: bigint;
  blockedSignals: bigint;
  /** Descriptors of ours that it does not get. */
  closedDescriptors: number[];
  /** A descriptor of ours to be its standard input. */
  input?: number;
}

export interface Termination {
  /** As a shell gives it: the exit code, or 128 plus the fatal signal. */
  code: number;
  signal: number | undefined;
}

const ENOEXEC = 8;
const LAST_SIGNAL = 64;
const SIG_IGN = 1;
const WNOHANG = 1;
const WUNTRACED = 2;
const WCONTINUED = 8;
const POSIX_SPAWN_SETSIGDEF = 0x04;
const POSIX_SPAWN_SETSIGMASK = 0x08;
/** Room for a `struct sigaction`, a `posix_spawnattr_t` or a list of file actions. */
const STRUCT_BYTES = 512;

function spawnAttributes({ ignoredSignals, blockedSignals }: Inheritance): Uint8Array {
  const attributes = new Uint8Array(STRUCT_BYTES);
  libc.posix_spawnattr_init(attributes);
  libc.posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
  libc.posix_spawnattr_setsigdefault(attributes, signalSet(~ignoredSignals));
  libc.posix_spawnattr_setsigmask(attributes, signalSet(blockedSignals));
  return attributes;
}

/** The caller destroys them. */
function fileActions({ closedDescriptors, input }: Inheritance): Uint8Array {
  const actions = new Uint8Array(STRUCT_BYTES);
  libc.posix_spawn_file_actions_init(actions);
  for (const fd of closedDescriptors) libc.posix_spawn_file_actions_addclose(actions, fd);
  if (input !== undefined) libc.posix_spawn_file_actions_adddup2(actions, input, 0);
  return actions;
}

/** posix_spawn has no attribute for these two, so we take them on ourselves for the moment. */
function adoptTemporarily(inheritance: Inheritance): Disposable {
  using undo = new DisposableStack();
  for (let signal = 1; signal <= LAST_SIGNAL; signal++) {
    // While we ignored SIGCHLD, the kernel would discard the child's exit code.
    if (!hasSignal(inheritance.ignoredSignals, signal) || signal === SIGNAL.SIGCHLD) continue;
    const ownAction = new Uint8Array(STRUCT_BYTES);
    libc.sigaction(signal, null, ownAction);
    libc.signal(signal, SIG_IGN);
    undo.defer(() => libc.sigaction(signal, ownAction, null));
  }
  const ownLimit = descriptorLimit();
  setDescriptorLimit(inheritance.descriptorLimit);
  undo.defer(() => setDescriptorLimit(ownLimit));
  return undo.move();
}

/** A `char *[]` that ends with NULL. The strings follow it in one buffer, and so live as long. */
function stringArray(strings: string[]): Uint8Array {
  const encoded = strings.map(cString);
  let offset = 8 * (encoded.length + 1);
  const buffer = new Uint8Array(encoded.reduce((size, bytes) => size + bytes.length, offset));
  const address = addressOf(buffer);
  const pointers = new DataView(buffer.buffer);
  for (const [index, bytes] of encoded.entries()) {
    pointers.setBigUint64(8 * index, BigInt(address + offset), true);
    buffer.set(bytes, offset);
    offset += bytes.length;
  }
  return buffer;
}

/** Replaces this process with another program. */
export function execute(argv: string[], environment: string[]): never {
  libc.execve(cString(argv[0]!), stringArray(argv), stringArray(environment));
  throw systemError(`run ${argv[0]}`);
}

/** glibc's search gives EACCES if any directory on the PATH is closed to us. A shell skips those. */
function isMissingFromPath(program: string): boolean {
  const directories = environmentValue("PATH")?.split(":");
  if (!directories || program.includes("/")) return false;
  return !directories.some((directory) => tryStatPath(`${directory || "."}/${program}`));
}

function terminationOf(status: number): Termination {
  const signal = status & 0x7f;
  return signal === 0 ? { code: status >> 8, signal: undefined } : { code: 128 + signal, signal };
}

/** With neither of the optional fields, the child has been continued. */
export interface ChildEvent {
  pid: number;
  ended?: Termination;
  stoppedBy?: number;
}

/** What has happened to our children since we last asked. Those that have ended are reaped. */
export function* childEvents(): Generator<ChildEvent> {
  const word = new Int32Array(1);
  for (;;) {
    const pid = libc.waitpid(-1, bytesOf(word), WNOHANG | WUNTRACED | WCONTINUED);
    if (pid <= 0) return;
    const status = word[0]!;
    if (status === 0xffff) yield { pid };
    else if ((status & 0xff) === 0x7f) yield { pid, stoppedBy: status >> 8 };
    else yield { pid, ended: terminationOf(status) };
  }
}

/** It reaps none. */
export function hasChildren(): boolean {
  const P_ALL = 0;
  const WEXITED = 4;
  const WNOWAIT = 0x1000000;
  return libc.waitid(P_ALL, 0, new Uint8Array(STRUCT_BYTES), WEXITED | WNOHANG | WNOWAIT) === 0;
}

export class Child {
  readonly pid: number;
  #termination: Termination | undefined;

  private constructor(pid: number) {
    this.pid = pid;
  }

  /** Looks for the program on the PATH, as a shell does. */
  static spawn(argv: string[], inheritance: Inheritance): Child {
    const pid = new Int32Array(1);
    const attributes = spawnAttributes(inheritance);
    const environment = stringArray(inheritance.environment);
    using cleanup = new DisposableStack();
    const actions = cleanup.adopt(fileActions(inheritance), libc.posix_spawn_file_actions_destroy);
    const attempt = (words: string[]): number => {
      const file = cString(words[0]!);
      const args = stringArray(words);
      using _adopted = adoptTemporarily(inheritance);
      return libc.posix_spawnp(bytesOf(pid), file, actions, attributes, args, environment);
    };
    let errno = attempt(argv);
    // A script with no "#!" line is the shell's to run.
    if (errno === ENOEXEC) errno = attempt(["/bin/sh", "-c", 'exec "$0" "$@"', ...argv]);
    if (errno === ERRNO.ENOENT || (errno === ERRNO.EACCES && isMissingFromPath(argv[0]!))) {
      throw new ShmError("not-found", `Cannot run ${argv[0]}: no such command`);
    }
    if (errno !== 0) throw systemError(`run ${argv[0]}`, errno);
    return new Child(pid[0]!);
  }

  /** How it ended, or undefined while it runs. */
  tryWait(): Termination | undefined {
    if (this.#termination) return this.#termination;
    const status = new Int32Array(1);
    const waited = libc.waitpid(this.pid, bytesOf(status), WNOHANG);
    if (check(waited, `wait for process ${this.pid}`) === 0) return undefined;
    this.#termination = terminationOf(status[0]!);
    return this.#termination;
  }

  /** Does nothing once it has been waited for, since the pid may then be another's. */
  kill(signal: number): void {
    if (!this.#termination) libc.kill(this.pid, signal);
  }
}
