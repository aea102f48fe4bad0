// Binds libc through FFI. To use another function, add its prototype to SYMBOLS.

import { ShmError } from "../error.ts";
import { encodeName } from "./names.ts";

/** C types, as the table below writes them. An address travels as a `long`. */
const NATIVE = { int: "i32", long: "isize", buffer: "buffer" } as const;
type CType = keyof typeof NATIVE;

/** Each entry is the result type, then the parameter types. */
const SYMBOLS = {
  // void *shmat(int shmid, const void *shmaddr, int shmflg);
  shmat: ["long", "int", "long", "int"],
  // int shmdt(const void *shmaddr);
  shmdt: ["int", "long"],
  // int shmget(key_t key, size_t size, int shmflg);
  shmget: ["int", "int", "long", "int"],
  // int shmctl(int shmid, int op, struct shmid_ds *buf);
  shmctl: ["int", "int", "int", "buffer"],

  // int semctl(int semid, int semnum, int op, ...);
  semctl: ["int", "int", "int", "int", "buffer"],

  // void *mmap(void *addr, size_t length, int prot, int flags, int fd, off_t offset);
  mmap: ["long", "long", "long", "int", "int", "int", "long"],
  // int munmap(void *addr, size_t length);
  munmap: ["int", "long", "long"],
  // int mincore(void *addr, size_t length, unsigned char *vec);
  mincore: ["int", "long", "long", "buffer"],
  // int madvise(void *addr, size_t length, int advice);
  madvise: ["int", "long", "long", "int"],
  // int memfd_create(const char *name, unsigned int flags);
  memfd_create: ["int", "buffer", "int"],
  // void *memcpy(void *dest, const void *src, size_t n); used to copy out of a mapping
  memcpy: ["long", "buffer", "long", "long"],
  // void *memmove(void *dest, const void *src, size_t n); used to copy into one
  memmove: ["long", "long", "buffer", "long"],
  // ssize_t process_vm_readv(pid_t pid, const struct iovec *local, unsigned long liovcnt,
  //   const struct iovec *remote, unsigned long riovcnt, unsigned long flags);
  process_vm_readv: ["long", "int", "buffer", "long", "buffer", "long", "long"],
  // int memcmp(const void *s1, const void *s2, size_t n);
  memcmp: ["int", "buffer", "buffer", "long"],
  // void *memmem(const void *haystack, size_t haystacklen, const void *needle, size_t needlelen);
  memmem: ["long", "long", "long", "buffer", "long"],

  // int openat(int dirfd, const char *path, int flags, mode_t mode);
  openat: ["int", "int", "buffer", "int", "int"],
  // int close(int fd);
  close: ["int", "int"],
  // ssize_t read(int fd, void *buf, size_t count);
  read: ["long", "int", "buffer", "long"],
  // ssize_t write(int fd, const void *buf, size_t count);
  write: ["long", "int", "buffer", "long"],
  // ssize_t pread(int fd, void *buf, size_t count, off_t offset);
  pread: ["long", "int", "buffer", "long", "long"],
  // ssize_t sendfile(int out_fd, int in_fd, off_t *offset, size_t count);
  sendfile: ["long", "int", "int", "buffer", "long"],
  // off_t lseek(int fd, off_t offset, int whence);
  lseek: ["long", "int", "long", "int"],
  // int ftruncate(int fd, off_t length);
  ftruncate: ["int", "int", "long"],
  // int fsync(int fd);
  fsync: ["int", "int"],
  // int fchmod(int fd, mode_t mode);
  fchmod: ["int", "int", "int"],
  // int fchown(int fd, uid_t owner, gid_t group);
  fchown: ["int", "int", "int", "int"],
  // int flock(int fd, int op);
  flock: ["int", "int", "int"],
  // int fcntl(int fd, int op, ...);
  fcntl: ["int", "int", "int", "long"],
  // int faccessat(int dirfd, const char *path, int mode, int flags);
  faccessat: ["int", "int", "buffer", "int", "int"],
  // int cachestat(unsigned int fd, struct cachestat_range *range, struct cachestat *out, int flags);
  cachestat: ["int", "int", "buffer", "buffer", "int"],
  // int fnmatch(const char *pattern, const char *string, int flags);
  fnmatch: ["int", "buffer", "buffer", "int"],
  // int pipe2(int pipefd[2], int flags);
  pipe2: ["int", "buffer", "int"],
  // int dup2(int oldfd, int newfd);
  dup2: ["int", "int", "int"],
  // int poll(struct pollfd *fds, nfds_t nfds, int timeout);
  poll: ["int", "buffer", "long", "int"],
  // int ioctl(int fd, unsigned long op, void *arg);
  ioctl: ["int", "int", "long", "buffer"],
  // The same, for the operations that take a number.
  ioctlNumeric: ["int", "int", "long", "long"],
  // int statx(int dirfd, const char *path, int flags, unsigned int mask, struct statx *buf);
  statx: ["int", "int", "buffer", "int", "int", "buffer"],
  // ssize_t getdents64(int fd, void *dirp, size_t count);
  getdents64: ["long", "int", "buffer", "long"],
  // ssize_t readlink(const char *path, char *buf, size_t bufsiz);
  readlink: ["long", "buffer", "buffer", "long"],
  // int mkdirat(int dirfd, const char *path, mode_t mode);
  mkdirat: ["int", "int", "buffer", "int"],
  // int linkat(int olddirfd, const char *old, int newdirfd, const char *new, int flags);
  linkat: ["int", "int", "buffer", "int", "buffer", "int"],
  // int renameat2(int olddirfd, const char *old, int newdirfd, const char *new, unsigned flags);
  renameat2: ["int", "int", "buffer", "int", "buffer", "int"],
  // int unlinkat(int dirfd, const char *path, int flags);
  unlinkat: ["int", "int", "buffer", "int"],

  // uid_t geteuid(void);
  geteuid: ["int"],
  // gid_t getegid(void);
  getegid: ["int"],
  // int setfsuid(uid_t fsuid);
  setfsuid: ["int", "int"],
  // int setfsgid(gid_t fsgid);
  setfsgid: ["int", "int"],
  // int getgroups(int size, gid_t list[]);
  getgroups: ["int", "int", "buffer"],
  // int capget(cap_user_header_t header, cap_user_data_t data);
  capget: ["int", "buffer", "buffer"],
  // int capset(cap_user_header_t header, const cap_user_data_t data);
  capset: ["int", "buffer", "buffer"],
  // struct passwd *getpwuid(uid_t uid);
  getpwuid: ["long", "int"],
  // struct passwd *getpwnam(const char *name);
  getpwnam: ["long", "buffer"],
  // struct passwd *getpwent(void);
  getpwent: ["long"],
  // void endpwent(void);
  endpwent: ["int"],
  // struct group *getgrgid(gid_t gid);
  getgrgid: ["long", "int"],
  // struct group *getgrnam(const char *name);
  getgrnam: ["long", "buffer"],

  // int kill(pid_t pid, int sig);
  kill: ["int", "int", "int"],
  // int kcmp(pid_t pid1, pid_t pid2, int type, unsigned long idx1, unsigned long idx2);
  kcmp: ["int", "int", "int", "int", "long", "long"],
  // int setns(int fd, int nstype);
  setns: ["int", "int", "int"],
  // int unshare(int flags);
  unshare: ["int", "int"],
  // int mount(const char *source, const char *target, const char *type, unsigned long flags,
  //   const void *data);
  mount: ["int", "buffer", "buffer", "buffer", "long", "buffer"],
  // int fsopen(const char *type, unsigned int flags);
  fsopen: ["int", "buffer", "int"],
  // int fsconfig(int fd, unsigned int cmd, const char *key, const void *value, int aux);
  fsconfig: ["int", "int", "int", "buffer", "buffer", "int"],
  // int fsmount(int fd, unsigned int flags, unsigned int attr_flags);
  fsmount: ["int", "int", "int", "int"],
  // int perf_event_open(struct perf_event_attr *attr, pid_t pid, int cpu, int group_fd,
  //   unsigned long flags);
  perf_event_open: ["int", "buffer", "int", "int", "int", "long"],
  // pid_t getpgid(pid_t pid);
  getpgid: ["int", "int"],
  // pid_t setsid(void);
  setsid: ["int"],
  // int chdir(const char *path);
  chdir: ["int", "buffer"],
  // int prctl(int op, const char *arg);
  prctl: ["int", "int", "buffer"],
  // The same, for the operations that take numbers.
  prctlNumeric: ["int", "int", "long", "long", "long", "long"],
  // int clock_gettime(clockid_t clock, struct timespec *tp);
  clock_gettime: ["int", "int", "buffer"],
  // char *getenv(const char *name);
  getenv: ["long", "buffer"],
  // long sysconf(int name);
  sysconf: ["long", "int"],
  // long syscall(long number, ...); for calls that older glibc does not wrap
  syscall: ["long", "long", "long", "long", "long", "long"],
  // char *strerror(int errnum);
  strerror: ["long", "int"],
  // int fstatfs(int fd, struct statfs *buf);
  fstatfs: ["int", "int", "buffer"],
  // int fallocate(int fd, int mode, off_t offset, off_t len);
  fallocate: ["int", "int", "int", "long", "long"],
  // int getrlimit(int resource, struct rlimit *rlim);
  getrlimit: ["int", "int", "buffer"],
  // sighandler_t signal(int signum, sighandler_t handler);
  signal: ["long", "int", "long"],
  // int sigaction(int signum, const struct sigaction *act, struct sigaction *oldact);
  sigaction: ["int", "int", "buffer", "buffer"],
  // int sigprocmask(int how, const sigset_t *set, sigset_t *oldset);
  sigprocmask: ["int", "int", "buffer", "buffer"],
  // int sigtimedwait(const sigset_t *set, siginfo_t *info, const struct timespec *timeout);
  sigtimedwait: ["int", "buffer", "buffer", "buffer"],
  // int rt_sigqueueinfo(pid_t pid, int sig, siginfo_t *info);
  rt_sigqueueinfo: ["int", "int", "int", "buffer"],
  // int setenv(const char *name, const char *value, int overwrite);
  setenv: ["int", "buffer", "buffer", "int"],
  // int execve(const char *path, char *const argv[], char *const envp[]);
  execve: ["int", "buffer", "buffer", "buffer"],
  // int setrlimit(int resource, const struct rlimit *rlim);
  setrlimit: ["int", "int", "buffer"],
  // int posix_spawnp(pid_t *pid, const char *file, const posix_spawn_file_actions_t *actions,
  //   const posix_spawnattr_t *attr, char *const argv[], char *const envp[]);
  posix_spawnp: ["int", "buffer", "buffer", "buffer", "buffer", "buffer", "buffer"],
  // int posix_spawnattr_init(posix_spawnattr_t *attr);
  posix_spawnattr_init: ["int", "buffer"],
  // int posix_spawnattr_setflags(posix_spawnattr_t *attr, short flags);
  posix_spawnattr_setflags: ["int", "buffer", "int"],
  // int posix_spawnattr_setsigdefault(posix_spawnattr_t *attr, const sigset_t *signals);
  posix_spawnattr_setsigdefault: ["int", "buffer", "buffer"],
  // int posix_spawnattr_setsigmask(posix_spawnattr_t *attr, const sigset_t *signals);
  posix_spawnattr_setsigmask: ["int", "buffer", "buffer"],
  // int posix_spawn_file_actions_init(posix_spawn_file_actions_t *actions);
  posix_spawn_file_actions_init: ["int", "buffer"],
  // int posix_spawn_file_actions_adddup2(posix_spawn_file_actions_t *actions, int fd, int newfd);
  posix_spawn_file_actions_adddup2: ["int", "buffer", "int", "int"],
  // int posix_spawn_file_actions_addclose(posix_spawn_file_actions_t *actions, int fd);
  posix_spawn_file_actions_addclose: ["int", "buffer", "int"],
  // int posix_spawn_file_actions_destroy(posix_spawn_file_actions_t *actions);
  posix_spawn_file_actions_destroy: ["int", "buffer"],
  // int waitid(idtype_t idtype, id_t id, siginfo_t *info, int options);
  waitid: ["int", "int", "int", "buffer", "int"],
  // pid_t waitpid(pid_t pid, int *wstatus, int options);
  waitpid: ["int", "int", "buffer", "int"],
} as const satisfies Record<string, readonly [CType, ...CType[]]>;

type Arguments<T extends readonly unknown[]> = {
  [I in keyof T]: T[I] extends "buffer" ? Uint8Array | null : number;
};
type Call<T> = T extends readonly [CType, ...infer Rest] ? (...args: Arguments<Rest>) => number
  : never;
type Libc = { readonly [Name in keyof typeof SYMBOLS]: Call<(typeof SYMBOLS)[Name]> };

type Name = keyof typeof SYMBOLS;

export const LIBRARY = "libc.so.6";
/** Nearly every run needs these, and binding them in one go is quicker. */
const COMMON: Name[] = [
  "openat",
  "read",
  "write",
  "close",
  "readlink",
  "getdents64",
  "statx",
  "sysconf",
  "prctl",
  "shmctl",
];
/**
 * Deno compiles a trampoline for each symbol unless it takes a struct, which costs more at start-up
 * than our few large calls win back. So each gets a last, spare argument, which C ignores.
 */
const SPARE = { type: { struct: ["u8"] }, value: new Uint8Array(1) } as const;

/** Deno runs on glibc 2.27, which lacks these, so they go through `syscall` by number. */
export const SYSCALL_NUMBERS: Partial<Record<Name, { x86_64: bigint; aarch64: bigint }>> = {
  statx: { x86_64: 332n, aarch64: 291n },
  renameat2: { x86_64: 316n, aarch64: 276n },
  kcmp: { x86_64: 312n, aarch64: 272n },
  cachestat: { x86_64: 451n, aarch64: 451n },
  getdents64: { x86_64: 217n, aarch64: 61n },
  prctlNumeric: { x86_64: 157n, aarch64: 167n },
  rt_sigqueueinfo: { x86_64: 129n, aarch64: 138n },
  ioctlNumeric: { x86_64: 16n, aarch64: 29n },
  fsopen: { x86_64: 430n, aarch64: 430n },
  fsconfig: { x86_64: 431n, aarch64: 431n },
  fsmount: { x86_64: 432n, aarch64: 432n },
  perf_event_open: { x86_64: 298n, aarch64: 241n },
};

let errnoView: Int32Array | undefined;

/** Throws unless this is a platform whose struct layouts we know, with FFI allowed. */
export function assertSupported(
  { os, arch }: { os: string; arch: string } = Deno.build,
): void {
  if (os !== "linux" || (arch !== "x86_64" && arch !== "aarch64")) {
    throw new ShmError("failed", `Cannot run on ${os} ${arch}: needs Linux on x86-64 or arm64`);
  }
  if (Deno.permissions.querySync({ name: "ffi" }).state !== "granted") {
    throw new ShmError("permission", "Cannot call libc: run Deno with --allow-ffi");
  }
}

/** Made before any other call, so that reading errno later cannot itself change it. */
function locateErrno(): Int32Array {
  assertSupported();
  // int *__errno_location(void);
  const { symbols } = Deno.dlopen(LIBRARY, {
    __errno_location: { parameters: [SPARE.type], result: "pointer" },
  });
  const location = symbols.__errno_location(SPARE.value)!;
  return new Int32Array(Deno.UnsafePointerView.getArrayBuffer(location, 4));
}

function bind(names: Name[]): void {
  errnoView ??= locateErrno();
  const definitions = names.map((name) => {
    const [result, ...parameters] = SYMBOLS[name].map((type) => NATIVE[type]);
    if (!SYSCALL_NUMBERS[name]) return [name, { parameters: [...parameters, SPARE.type], result }];
    return [name, { name: "syscall", parameters: ["isize", ...parameters, SPARE.type], result }];
  });
  const { symbols } = Deno.dlopen(LIBRARY, Object.fromEntries(definitions));
  for (const name of names) {
    const types = SYMBOLS[name];
    const call = symbols[name] as (...args: unknown[]) => number | bigint;
    const number = SYSCALL_NUMBERS[name]?.[Deno.build.arch];
    const value = (...args: unknown[]): number => {
      for (let i = 0; i < args.length; i++) {
        if (types[i + 1] === "long") args[i] = BigInt(args[i] as number);
      }
      return Number(number ? call(number, ...args, SPARE.value) : call(...args, SPARE.value));
    };
    Object.defineProperty(libc, name, { value });
  }
}

/** Symbols bind on first use: each costs start-up time, and a command needs only a few. */
export const libc = {} as Libc;
for (const name of Object.keys(SYMBOLS) as Name[]) {
  Object.defineProperty(libc, name, {
    configurable: true,
    get(): unknown {
      bind(COMMON.includes(name) ? COMMON : [name]);
      return libc[name];
    },
  });
}

/** The errno of the call just made. */
export function lastErrno(): number {
  return errnoView![0]!;
}

export function cString(text: string): Uint8Array {
  if (text.includes("\0")) throw new ShmError("usage", "Cannot use a name that has a NUL in it");
  return encodeName(`${text}\0`);
}

const briefBuffers = [new Uint8Array(256), new Uint8Array(256)];
let briefTurn = 0;

/** The same for the arguments of one call in a long scan: only the last two results stay good. */
export function briefCString(text: string): Uint8Array {
  briefTurn = 1 - briefTurn;
  const buffer = briefBuffers[briefTurn]!;
  if (text.length >= buffer.length) return cString(text);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0 || code > 0x7f) return cString(text);
    buffer[at] = code;
  }
  buffer[text.length] = 0;
  return buffer;
}

export function viewAt(address: number | bigint): Deno.UnsafePointerView {
  return new Deno.UnsafePointerView(Deno.UnsafePointer.create(BigInt(address))!);
}

/** The bytes of a typed array, to pass it as a struct. */
export function bytesOf(array: ArrayBufferView): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}
