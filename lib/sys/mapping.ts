import { ShmError, usageError } from "../error.ts";
import { roundDown, roundUp } from "../format.ts";
import { check, ERRNO, errnoOf, systemError } from "./errno.ts";
import { lastErrno, libc } from "./libc.ts";
import { copyThroughKernel, pageSize } from "./memory.ts";
import { statAny } from "./shm.ts";

export const SHMAT = { RDONLY: 0o10000, RND: 0o20000, REMAP: 0o40000, EXEC: 0o100000 } as const;
const MADV = {
  DONTNEED: 4,
  DONTFORK: 10,
  NOHUGEPAGE: 15,
  POPULATE_READ: 22,
  POPULATE_WRITE: 23,
} as const;
/** A fault maps neighbouring pages too, at most as far as one page table reaches. */
const FAULT_AROUND = 2 * 2 ** 20;
const FORGET_BATCH = 16 * 2 ** 20;

let residencyBuffer = new Uint8Array(0);

export function assertInRange(offset: number, length: number, size: number, what: string): void {
  const whole = Number.isSafeInteger(offset) && Number.isSafeInteger(length);
  if (!whole || offset < 0 || length < 0 || offset + length > size) {
    throw usageError(`Cannot reach ${length} bytes at offset ${offset}: ${what} has ${size} bytes`);
  }
}

/** One shmat. Every access is checked here, so that none can fault. */
export class Mapping implements Disposable {
  readonly id: number;
  readonly address: number;
  readonly size: number;
  readonly writable: boolean;
  /** Runs just before shmdt. */
  beforeDetach: (() => void) | undefined;
  #attached = true;
  #touched: { start: number; end: number } | undefined;

  constructor(id: number, address: number, flags: number) {
    this.id = id;
    this.address = check(libc.shmat(id, address, flags), `attach segment ${id}`);
    this.writable = (flags & SHMAT.RDONLY) === 0;
    // Asked only now that the attachment pins the id to one segment.
    this.size = statAny(id)?.size ?? 0;
  }

  get attached(): boolean {
    return this.#attached;
  }

  /** Keeps khugepaged from filling holes to build huge pages for this mapping. */
  forbidCollapse(): void {
    this.assertReachable(0, 0);
    libc.madvise(this.address, this.size, MADV.NOHUGEPAGE);
  }

  /** Keeps a program that we start from becoming the segment's last user. */
  withholdFromChildren(): void {
    libc.madvise(this.address, this.size, MADV.DONTFORK);
  }

  /** One byte for each page from the one at `offset`: 1 if in memory. It lasts until the next call. */
  residency(offset: number, length: number): Uint8Array {
    const [address, span] = this.#pages(offset, length);
    const count = span / pageSize();
    if (residencyBuffer.length < count) residencyBuffer = new Uint8Array(count);
    const pages = residencyBuffer.subarray(0, count);
    check(libc.mincore(address, span, pages), `find the data in segment ${this.id}`);
    return pages;
  }

  /** Copies out. This allocates any hole in the range. */
  copyOut(buffer: Uint8Array, offset: number): void {
    this.assertReachable(offset, buffer.length);
    // Three times as fast in a virtual machine, where our own first touch of a page is dear.
    if (copyThroughKernel(buffer, this.address + offset) === buffer.length) return;
    // A sandbox forbids that call, or a page cannot be had; this tells which.
    this.#populate(offset, buffer.length, MADV.POPULATE_READ);
    libc.memcpy(buffer, this.address + offset, buffer.length);
  }

  copyIn(bytes: Uint8Array, offset: number): void {
    // The length of any other type is not its count of bytes.
    if (!(bytes instanceof Uint8Array)) throw new TypeError("Cannot write: give a Uint8Array");
    if (!this.writable) {
      const message = `Cannot write to segment ${this.id}: it is attached read-only`;
      throw new ShmError("permission", message, errnoOf("EACCES"));
    }
    this.#populate(offset, bytes.length, MADV.POPULATE_WRITE);
    libc.memmove(this.address + offset, bytes, bytes.length);
  }

  /** Takes pages out of our own resident set, a batch at a time. The segment keeps them. */
  forget(offset: number, length: number): void {
    const start = Math.max(0, roundDown(this.address + offset, FAULT_AROUND) - this.address);
    const end = Math.min(this.size, offset + length + FAULT_AROUND);
    const touched = {
      start: Math.min(start, this.#touched?.start ?? start),
      end: Math.max(end, this.#touched?.end ?? end),
    };
    this.#touched = touched;
    if (touched.end - touched.start < FORGET_BATCH) return;
    libc.madvise(...this.#pages(touched.start, touched.end - touched.start), MADV.DONTNEED);
    this.#touched = undefined;
  }

  assertReachable(offset: number, length: number): void {
    if (!this.#attached) {
      throw new ShmError("usage", `Cannot use segment ${this.id}: detached`, errnoOf("EINVAL"));
    }
    assertInRange(offset, length, this.size, `segment ${this.id}`);
  }

  /** Records that SHM_REMAP has put something else here. */
  markReplaced(): void {
    this.#attached = false;
  }

  detach(): void {
    if (!this.#attached) return;
    this.beforeDetach?.();
    this.#attached = false;
    check(libc.shmdt(this.address), `detach segment ${this.id}`);
  }

  [Symbol.dispose](): void {
    this.detach();
  }

  #pages(offset: number, length: number): [address: number, span: number] {
    this.assertReachable(offset, length);
    const start = roundDown(offset, pageSize());
    return [this.address + start, length === 0 ? 0 : roundUp(offset + length, pageSize()) - start];
  }

  /** Where touching a page would raise SIGBUS, this gives an error instead. */
  #populate(offset: number, length: number, advice: number): void {
    if (libc.madvise(...this.#pages(offset, length), advice) === 0) return;
    const errno = lastErrno();
    // Linux before 5.14 does not know this advice.
    if (errno === ERRNO.EINVAL) return;
    const action = `reach offset ${offset} of segment ${this.id}`;
    if (errno !== ERRNO.EFAULT) throw systemError(action, errno);
    const reason = "the kernel has no page for it; see HugePages_Free in /proc/meminfo";
    throw new ShmError("failed", `Cannot ${action}: ${reason}`, errnoOf("EFAULT"));
  }
}

/** Takes address space that nothing can touch and nothing else will be given. */
export function reserveAddresses(length: number): number {
  const PRIVATE_ANONYMOUS_NORESERVE = 0x4022;
  return check(
    libc.mmap(0, length, 0, PRIVATE_ANONYMOUS_NORESERVE, -1, 0),
    `reserve ${length} bytes of address space`,
  );
}

export function releaseAddresses(start: number, end: number): void {
  if (end > start) check(libc.munmap(start, end - start), "release address space");
}
