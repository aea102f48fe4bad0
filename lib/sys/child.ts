// Starts a program through posix_spawn. Deno.Command cannot choose the child's signals or limits,
// and cannot pass an environment that is not UTF-8.

import { ShmError } from "../error.ts";
import { check, ERRNO, systemError } from "./errno.ts";
import { bytesOf, cString, libc } from "./libc.ts";
import { addressOf } from "./memory.ts";
import { descriptorLimit, setDescriptorLimit } from "./resources.ts";

/** What a child gets in place of ours. It inherits everything else. */
export interface Inheritance {
  /** `NAME=value`, with bytes that are not UTF-8 kept as `decodeName` keeps them. */
  environment: string[];
  /** The soft limit. */
  descriptorLimit: number;
  /** A mask in which bit 0 is signal 1, as in /proc/PID/status. */
  ignoredSignals: bigint;
  blockedSignals: bigint;
}

export interface Termination {
  /** As a shell gives it: the exit code, or 128 plus the fatal signal. */
  code: number;
  signal: number | undefined;
}

const ENOEXEC = 8;
const SIGCHLD = 17;
const LAST_SIGNAL = 64;
const SIG_IGN = 1;
const WNOHANG = 1;
const POSIX_SPAWN_SETSIGDEF = 0x04;
const POSIX_SPAWN_SETSIGMASK = 0x08;
/** Room for a `sigset_t`, a `struct sigaction` or a `posix_spawnattr_t`. */
const STRUCT_BYTES = 512;

function signalSet(mask: bigint): Uint8Array {
  const set = new BigUint64Array(STRUCT_BYTES / 8);
  set[0] = mask;
  return bytesOf(set);
}

function spawnAttributes({ ignoredSignals, blockedSignals }: Inheritance): Uint8Array {
  const attributes = new Uint8Array(STRUCT_BYTES);
  libc.posix_spawnattr_init(attributes);
  libc.posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
  libc.posix_spawnattr_setsigdefault(attributes, signalSet(~ignoredSignals));
  libc.posix_spawnattr_setsigmask(attributes, signalSet(blockedSignals));
  return attributes;
}

/** posix_spawn has no attribute for these two, so we take them on ourselves for the moment. */
function adoptTemporarily(inheritance: Inheritance): Disposable {
  using undo = new DisposableStack();
  for (let signal = 1; signal <= LAST_SIGNAL; signal++) {
    const ignored = (inheritance.ignoredSignals >> BigInt(signal - 1) & 1n) === 1n;
    // While we ignored SIGCHLD, the kernel would discard the child's exit code.
    if (!ignored || signal === SIGCHLD) continue;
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
    const attempt = (words: string[]): number => {
      const file = cString(words[0]!);
      const args = stringArray(words);
      using _adopted = adoptTemporarily(inheritance);
      return libc.posix_spawnp(bytesOf(pid), file, null, attributes, args, environment);
    };
    let errno = attempt(argv);
    // A script with no "#!" line is the shell's to run.
    if (errno === ENOEXEC) errno = attempt(["/bin/sh", "-c", 'exec "$0" "$@"', ...argv]);
    if (errno === ERRNO.ENOENT) {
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
    const signal = status[0]! & 0x7f;
    this.#termination = signal === 0
      ? { code: status[0]! >> 8, signal: undefined }
      : { code: 128 + signal, signal };
    return this.#termination;
  }

  /** Does nothing once it has been waited for, since the pid may then be another's. */
  kill(signal: number): void {
    if (!this.#termination) libc.kill(this.pid, signal);
  }
}
