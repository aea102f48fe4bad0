// shmscope, MIT licence. Made by "deno task build". Do not edit.
// Includes parts of the Deno standard library, copyright the Deno authors, MIT licence.
// Includes get-east-asian-width, copyright Sindre Sorhus, MIT licence.
// Includes parts of Valibot, copyright Fabian Hiller, MIT licence.
var __defProp = Object.defineProperty;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __esm = (fn, res) => function __init() {
  return fn && (res = (0, fn[__getOwnPropNames(fn)[0]])(fn = 0)), res;
};
var __export = (target, all) => {
  for (var name2 in all)
    __defProp(target, name2, { get: all[name2], enumerable: true });
};

// lib/error.ts
function usageError(message) {
  return new ShmError("usage", message);
}
function hasCode(error, ...codes) {
  return error instanceof ShmError && codes.includes(error.code ?? "");
}
function tolerate(codes, action) {
  try {
    return action();
  } catch (error) {
    if (hasCode(error, ...codes)) return void 0;
    throw error;
  }
}
function caught(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof ShmError) return error;
    throw error;
  }
}
function orNothing(action) {
  const result = caught(action);
  return result instanceof ShmError ? void 0 : result;
}
function quote(text) {
  return `"${text.length > 80 ? `${text.slice(0, 77)}...` : text}"`;
}
var ShmError, Interrupted;
var init_error = __esm({
  "lib/error.ts"() {
    ShmError = class extends Error {
      name = "ShmError";
      /** What sort of failure this is. */
      kind;
      /** The errno number, when the kernel gave or would give one. */
      errno;
      /** The errno name, such as `"EACCES"`. */
      code;
      /** Makes an error, keeping the errno of `system` if there is one. */
      constructor(kind, message, system) {
        super(message);
        this.kind = kind;
        this.errno = system?.errno;
        this.code = system?.code;
      }
    };
    Interrupted = class extends Error {
      exitCode;
      constructor(exitCode) {
        super("interrupted"), this.exitCode = exitCode;
      }
    };
  }
});

// lib/format.ts
function formatKey(key) {
  if (key === 0) return "0x00000000";
  return `0x${key.toString(16).padStart(8, "0")}`;
}
function formatMode(mode) {
  return mode.toString(8).padStart(4, "0");
}
function isoTime(seconds) {
  const days = Math.floor(seconds / 86400) + 719468;
  const era = Math.floor(days / 146097);
  const dayOfEra = days % 146097;
  const leapDays = Math.floor(dayOfEra / 1460) - Math.floor(dayOfEra / 36524) + Math.floor(dayOfEra / 146096);
  const yearOfEra = Math.floor((dayOfEra - leapDays) / 365);
  const dayOfYear = dayOfEra - (365 * yearOfEra + (yearOfEra >> 2) - Math.floor(yearOfEra / 100));
  const month = Math.floor((5 * dayOfYear + 2) / 153);
  const day = dayOfYear - Math.floor((153 * month + 2) / 5) + 1;
  const year = era * 400 + yearOfEra + Number(month >= 10);
  const clock = `${two(Math.floor(seconds / 3600) % 24)}:${two(Math.floor(seconds / 60) % 60)}`;
  return `${year}-${two((month + 2) % 12 + 1)}-${two(day)}T${clock}:${two(seconds % 60)}Z`;
}
function formatTime(seconds) {
  if (seconds === 0) return null;
  if (seconds !== lastSeconds) {
    lastSeconds = seconds;
    lastTime = isoTime(seconds);
  }
  return lastTime;
}
function formatUntrustedTime(seconds) {
  return seconds && seconds > 0 && seconds < 2e11 ? formatTime(Math.floor(seconds)) : null;
}
function plural(count, noun) {
  if (count === 1) return `1 ${noun}`;
  return `${count} ${noun}${noun.endsWith("s") ? "es" : "s"}`;
}
function toHex(bytes2, separator = "") {
  return Array.from(bytes2, (byte) => byte.toString(16).padStart(2, "0")).join(separator);
}
function roundUp(value, unit) {
  return Math.ceil(value / unit) * unit;
}
function roundDown(value, unit) {
  return value - value % unit;
}
var two, lastSeconds, lastTime;
var init_format = __esm({
  "lib/format.ts"() {
    two = (value) => value < 10 ? `0${value}` : `${value}`;
    lastSeconds = 0;
    lastTime = "";
  }
});

// lib/sys/names.ts
function sequenceLength(lead) {
  if (lead < 194) return 1;
  if (lead < 224) return 2;
  return lead < 240 ? 3 : 4;
}
function decodeName(bytes2) {
  const text = decoder.decode(bytes2);
  if (!text.includes("\uFFFD")) return text;
  let name2 = "";
  for (let at = 0; at < bytes2.length; ) {
    const lead = bytes2[at];
    const piece = bytes2.subarray(at, at + sequenceLength(lead));
    const character = decoder.decode(piece);
    const valid = !character.includes("\uFFFD") || piece.join() === "239,191,189";
    name2 += valid ? character : String.fromCharCode(ESCAPE + lead);
    at += valid ? piece.length : 1;
  }
  return name2;
}
function encodeName(name2) {
  if (name2.isWellFormed()) return encoder.encode(name2);
  return Uint8Array.from([
    ...name2
  ].flatMap((character) => character.isWellFormed() ? [
    ...encoder.encode(character)
  ] : character.charCodeAt(0) & 255 | 128));
}
var ESCAPE, encoder, decoder;
var init_names = __esm({
  "lib/sys/names.ts"() {
    ESCAPE = 56320;
    encoder = new TextEncoder();
    decoder = new TextDecoder("utf-8", {
      ignoreBOM: true
    });
  }
});

// lib/sys/libc.ts
function assertSupported({ os, arch } = Deno.build) {
  if (os !== "linux" || arch !== "x86_64" && arch !== "aarch64") {
    throw new ShmError("failed", `Cannot run on ${os} ${arch}: needs Linux on x86-64 or arm64`);
  }
  if (Deno.permissions.querySync({
    name: "ffi"
  }).state !== "granted") {
    throw new ShmError("permission", "Cannot call libc: run Deno with --allow-ffi");
  }
}
function locateErrno() {
  assertSupported();
  const { symbols: symbols2 } = Deno.dlopen(LIBRARY, {
    __errno_location: {
      parameters: [
        SPARE.type
      ],
      result: "pointer"
    }
  });
  const location = symbols2.__errno_location(SPARE.value);
  return new Int32Array(Deno.UnsafePointerView.getArrayBuffer(location, 4));
}
function bind(names) {
  errnoView ??= locateErrno();
  const definitions = names.map((name2) => {
    const [result, ...parameters] = SYMBOLS[name2].map((type) => NATIVE[type]);
    if (!SYSCALL_NUMBERS[name2]) return [
      name2,
      {
        parameters: [
          ...parameters,
          SPARE.type
        ],
        result
      }
    ];
    return [
      name2,
      {
        name: "syscall",
        parameters: [
          "isize",
          ...parameters,
          SPARE.type
        ],
        result
      }
    ];
  });
  const { symbols: symbols2 } = Deno.dlopen(LIBRARY, Object.fromEntries(definitions));
  for (const name2 of names) {
    const types = SYMBOLS[name2];
    const call = symbols2[name2];
    const number2 = SYSCALL_NUMBERS[name2]?.[Deno.build.arch];
    const value = (...args) => {
      for (let i = 0; i < args.length; i++) {
        if (types[i + 1] === "long") args[i] = BigInt(args[i]);
      }
      return Number(number2 ? call(number2, ...args, SPARE.value) : call(...args, SPARE.value));
    };
    Object.defineProperty(libc, name2, {
      value
    });
  }
}
function lastErrno() {
  return errnoView[0];
}
function cString(text) {
  if (text.includes("\0")) throw new ShmError("usage", "Cannot use a name that has a NUL in it");
  return encodeName(`${text}\0`);
}
function briefCString(text) {
  briefTurn = 1 - briefTurn;
  const buffer = briefBuffers[briefTurn];
  if (text.length >= buffer.length) return cString(text);
  for (let at = 0; at < text.length; at++) {
    const code2 = text.charCodeAt(at);
    if (code2 === 0 || code2 > 127) return cString(text);
    buffer[at] = code2;
  }
  buffer[text.length] = 0;
  return buffer;
}
function viewAt(address) {
  return new Deno.UnsafePointerView(Deno.UnsafePointer.create(BigInt(address)));
}
function bytesOf(array) {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}
var NATIVE, SYMBOLS, LIBRARY, COMMON, SPARE, SYSCALL_NUMBERS, errnoView, libc, briefBuffers, briefTurn;
var init_libc = __esm({
  "lib/sys/libc.ts"() {
    init_error();
    init_names();
    NATIVE = {
      int: "i32",
      long: "isize",
      buffer: "buffer"
    };
    SYMBOLS = {
      // void *shmat(int shmid, const void *shmaddr, int shmflg);
      shmat: [
        "long",
        "int",
        "long",
        "int"
      ],
      // int shmdt(const void *shmaddr);
      shmdt: [
        "int",
        "long"
      ],
      // int shmget(key_t key, size_t size, int shmflg);
      shmget: [
        "int",
        "int",
        "long",
        "int"
      ],
      // int shmctl(int shmid, int op, struct shmid_ds *buf);
      shmctl: [
        "int",
        "int",
        "int",
        "buffer"
      ],
      // int semctl(int semid, int semnum, int op, ...);
      semctl: [
        "int",
        "int",
        "int",
        "int",
        "buffer"
      ],
      // void *mmap(void *addr, size_t length, int prot, int flags, int fd, off_t offset);
      mmap: [
        "long",
        "long",
        "long",
        "int",
        "int",
        "int",
        "long"
      ],
      // int munmap(void *addr, size_t length);
      munmap: [
        "int",
        "long",
        "long"
      ],
      // int mincore(void *addr, size_t length, unsigned char *vec);
      mincore: [
        "int",
        "long",
        "long",
        "buffer"
      ],
      // int madvise(void *addr, size_t length, int advice);
      madvise: [
        "int",
        "long",
        "long",
        "int"
      ],
      // int memfd_create(const char *name, unsigned int flags);
      memfd_create: [
        "int",
        "buffer",
        "int"
      ],
      // void *memcpy(void *dest, const void *src, size_t n); used to copy out of a mapping
      memcpy: [
        "long",
        "buffer",
        "long",
        "long"
      ],
      // void *memmove(void *dest, const void *src, size_t n); used to copy into one
      memmove: [
        "long",
        "long",
        "buffer",
        "long"
      ],
      // ssize_t process_vm_readv(pid_t pid, const struct iovec *local, unsigned long liovcnt,
      //   const struct iovec *remote, unsigned long riovcnt, unsigned long flags);
      process_vm_readv: [
        "long",
        "int",
        "buffer",
        "long",
        "buffer",
        "long",
        "long"
      ],
      // int memcmp(const void *s1, const void *s2, size_t n);
      memcmp: [
        "int",
        "buffer",
        "buffer",
        "long"
      ],
      // void *memmem(const void *haystack, size_t haystacklen, const void *needle, size_t needlelen);
      memmem: [
        "long",
        "long",
        "long",
        "buffer",
        "long"
      ],
      // int openat(int dirfd, const char *path, int flags, mode_t mode);
      openat: [
        "int",
        "int",
        "buffer",
        "int",
        "int"
      ],
      // int close(int fd);
      close: [
        "int",
        "int"
      ],
      // ssize_t read(int fd, void *buf, size_t count);
      read: [
        "long",
        "int",
        "buffer",
        "long"
      ],
      // ssize_t write(int fd, const void *buf, size_t count);
      write: [
        "long",
        "int",
        "buffer",
        "long"
      ],
      // ssize_t pread(int fd, void *buf, size_t count, off_t offset);
      pread: [
        "long",
        "int",
        "buffer",
        "long",
        "long"
      ],
      // ssize_t sendfile(int out_fd, int in_fd, off_t *offset, size_t count);
      sendfile: [
        "long",
        "int",
        "int",
        "buffer",
        "long"
      ],
      // off_t lseek(int fd, off_t offset, int whence);
      lseek: [
        "long",
        "int",
        "long",
        "int"
      ],
      // int ftruncate(int fd, off_t length);
      ftruncate: [
        "int",
        "int",
        "long"
      ],
      // int fsync(int fd);
      fsync: [
        "int",
        "int"
      ],
      // int fchmod(int fd, mode_t mode);
      fchmod: [
        "int",
        "int",
        "int"
      ],
      // int fchown(int fd, uid_t owner, gid_t group);
      fchown: [
        "int",
        "int",
        "int",
        "int"
      ],
      // int flock(int fd, int op);
      flock: [
        "int",
        "int",
        "int"
      ],
      // int fcntl(int fd, int op, ...);
      fcntl: [
        "int",
        "int",
        "int",
        "long"
      ],
      // int faccessat(int dirfd, const char *path, int mode, int flags);
      faccessat: [
        "int",
        "int",
        "buffer",
        "int",
        "int"
      ],
      // int cachestat(unsigned int fd, struct cachestat_range *range, struct cachestat *out, int flags);
      cachestat: [
        "int",
        "int",
        "buffer",
        "buffer",
        "int"
      ],
      // int fnmatch(const char *pattern, const char *string, int flags);
      fnmatch: [
        "int",
        "buffer",
        "buffer",
        "int"
      ],
      // int pipe2(int pipefd[2], int flags);
      pipe2: [
        "int",
        "buffer",
        "int"
      ],
      // int dup2(int oldfd, int newfd);
      dup2: [
        "int",
        "int",
        "int"
      ],
      // int poll(struct pollfd *fds, nfds_t nfds, int timeout);
      poll: [
        "int",
        "buffer",
        "long",
        "int"
      ],
      // int ioctl(int fd, unsigned long op, void *arg);
      ioctl: [
        "int",
        "int",
        "long",
        "buffer"
      ],
      // The same, for the operations that take a number.
      ioctlNumeric: [
        "int",
        "int",
        "long",
        "long"
      ],
      // int statx(int dirfd, const char *path, int flags, unsigned int mask, struct statx *buf);
      statx: [
        "int",
        "int",
        "buffer",
        "int",
        "int",
        "buffer"
      ],
      // ssize_t getdents64(int fd, void *dirp, size_t count);
      getdents64: [
        "long",
        "int",
        "buffer",
        "long"
      ],
      // ssize_t readlink(const char *path, char *buf, size_t bufsiz);
      readlink: [
        "long",
        "buffer",
        "buffer",
        "long"
      ],
      // int mkdirat(int dirfd, const char *path, mode_t mode);
      mkdirat: [
        "int",
        "int",
        "buffer",
        "int"
      ],
      // int linkat(int olddirfd, const char *old, int newdirfd, const char *new, int flags);
      linkat: [
        "int",
        "int",
        "buffer",
        "int",
        "buffer",
        "int"
      ],
      // int renameat2(int olddirfd, const char *old, int newdirfd, const char *new, unsigned flags);
      renameat2: [
        "int",
        "int",
        "buffer",
        "int",
        "buffer",
        "int"
      ],
      // int unlinkat(int dirfd, const char *path, int flags);
      unlinkat: [
        "int",
        "int",
        "buffer",
        "int"
      ],
      // uid_t geteuid(void);
      geteuid: [
        "int"
      ],
      // gid_t getegid(void);
      getegid: [
        "int"
      ],
      // int setfsuid(uid_t fsuid);
      setfsuid: [
        "int",
        "int"
      ],
      // int setfsgid(gid_t fsgid);
      setfsgid: [
        "int",
        "int"
      ],
      // int getgroups(int size, gid_t list[]);
      getgroups: [
        "int",
        "int",
        "buffer"
      ],
      // int capget(cap_user_header_t header, cap_user_data_t data);
      capget: [
        "int",
        "buffer",
        "buffer"
      ],
      // int capset(cap_user_header_t header, const cap_user_data_t data);
      capset: [
        "int",
        "buffer",
        "buffer"
      ],
      // struct passwd *getpwuid(uid_t uid);
      getpwuid: [
        "long",
        "int"
      ],
      // struct passwd *getpwnam(const char *name);
      getpwnam: [
        "long",
        "buffer"
      ],
      // struct passwd *getpwent(void);
      getpwent: [
        "long"
      ],
      // void endpwent(void);
      endpwent: [
        "int"
      ],
      // struct group *getgrgid(gid_t gid);
      getgrgid: [
        "long",
        "int"
      ],
      // struct group *getgrnam(const char *name);
      getgrnam: [
        "long",
        "buffer"
      ],
      // int kill(pid_t pid, int sig);
      kill: [
        "int",
        "int",
        "int"
      ],
      // int kcmp(pid_t pid1, pid_t pid2, int type, unsigned long idx1, unsigned long idx2);
      kcmp: [
        "int",
        "int",
        "int",
        "int",
        "long",
        "long"
      ],
      // int setns(int fd, int nstype);
      setns: [
        "int",
        "int",
        "int"
      ],
      // int unshare(int flags);
      unshare: [
        "int",
        "int"
      ],
      // int mount(const char *source, const char *target, const char *type, unsigned long flags,
      //   const void *data);
      mount: [
        "int",
        "buffer",
        "buffer",
        "buffer",
        "long",
        "buffer"
      ],
      // int fsopen(const char *type, unsigned int flags);
      fsopen: [
        "int",
        "buffer",
        "int"
      ],
      // int fsconfig(int fd, unsigned int cmd, const char *key, const void *value, int aux);
      fsconfig: [
        "int",
        "int",
        "int",
        "buffer",
        "buffer",
        "int"
      ],
      // int fsmount(int fd, unsigned int flags, unsigned int attr_flags);
      fsmount: [
        "int",
        "int",
        "int",
        "int"
      ],
      // int perf_event_open(struct perf_event_attr *attr, pid_t pid, int cpu, int group_fd,
      //   unsigned long flags);
      perf_event_open: [
        "int",
        "buffer",
        "int",
        "int",
        "int",
        "long"
      ],
      // pid_t getpgid(pid_t pid);
      getpgid: [
        "int",
        "int"
      ],
      // pid_t setsid(void);
      setsid: [
        "int"
      ],
      // int chdir(const char *path);
      chdir: [
        "int",
        "buffer"
      ],
      // int prctl(int op, const char *arg);
      prctl: [
        "int",
        "int",
        "buffer"
      ],
      // The same, for the operations that take numbers.
      prctlNumeric: [
        "int",
        "int",
        "long",
        "long",
        "long",
        "long"
      ],
      // int clock_gettime(clockid_t clock, struct timespec *tp);
      clock_gettime: [
        "int",
        "int",
        "buffer"
      ],
      // char *getenv(const char *name);
      getenv: [
        "long",
        "buffer"
      ],
      // long sysconf(int name);
      sysconf: [
        "long",
        "int"
      ],
      // long syscall(long number, ...); for calls that older glibc does not wrap
      syscall: [
        "long",
        "long",
        "long",
        "long",
        "long",
        "long"
      ],
      // char *strerror(int errnum);
      strerror: [
        "long",
        "int"
      ],
      // int fstatfs(int fd, struct statfs *buf);
      fstatfs: [
        "int",
        "int",
        "buffer"
      ],
      // int fallocate(int fd, int mode, off_t offset, off_t len);
      fallocate: [
        "int",
        "int",
        "int",
        "long",
        "long"
      ],
      // int getrlimit(int resource, struct rlimit *rlim);
      getrlimit: [
        "int",
        "int",
        "buffer"
      ],
      // sighandler_t signal(int signum, sighandler_t handler);
      signal: [
        "long",
        "int",
        "long"
      ],
      // int sigaction(int signum, const struct sigaction *act, struct sigaction *oldact);
      sigaction: [
        "int",
        "int",
        "buffer",
        "buffer"
      ],
      // int sigprocmask(int how, const sigset_t *set, sigset_t *oldset);
      sigprocmask: [
        "int",
        "int",
        "buffer",
        "buffer"
      ],
      // int sigtimedwait(const sigset_t *set, siginfo_t *info, const struct timespec *timeout);
      sigtimedwait: [
        "int",
        "buffer",
        "buffer",
        "buffer"
      ],
      // int rt_sigqueueinfo(pid_t pid, int sig, siginfo_t *info);
      rt_sigqueueinfo: [
        "int",
        "int",
        "int",
        "buffer"
      ],
      // int setenv(const char *name, const char *value, int overwrite);
      setenv: [
        "int",
        "buffer",
        "buffer",
        "int"
      ],
      // int execve(const char *path, char *const argv[], char *const envp[]);
      execve: [
        "int",
        "buffer",
        "buffer",
        "buffer"
      ],
      // int setrlimit(int resource, const struct rlimit *rlim);
      setrlimit: [
        "int",
        "int",
        "buffer"
      ],
      // int posix_spawnp(pid_t *pid, const char *file, const posix_spawn_file_actions_t *actions,
      //   const posix_spawnattr_t *attr, char *const argv[], char *const envp[]);
      posix_spawnp: [
        "int",
        "buffer",
        "buffer",
        "buffer",
        "buffer",
        "buffer",
        "buffer"
      ],
      // int posix_spawnattr_init(posix_spawnattr_t *attr);
      posix_spawnattr_init: [
        "int",
        "buffer"
      ],
      // int posix_spawnattr_setflags(posix_spawnattr_t *attr, short flags);
      posix_spawnattr_setflags: [
        "int",
        "buffer",
        "int"
      ],
      // int posix_spawnattr_setsigdefault(posix_spawnattr_t *attr, const sigset_t *signals);
      posix_spawnattr_setsigdefault: [
        "int",
        "buffer",
        "buffer"
      ],
      // int posix_spawnattr_setsigmask(posix_spawnattr_t *attr, const sigset_t *signals);
      posix_spawnattr_setsigmask: [
        "int",
        "buffer",
        "buffer"
      ],
      // int posix_spawn_file_actions_init(posix_spawn_file_actions_t *actions);
      posix_spawn_file_actions_init: [
        "int",
        "buffer"
      ],
      // int posix_spawn_file_actions_adddup2(posix_spawn_file_actions_t *actions, int fd, int newfd);
      posix_spawn_file_actions_adddup2: [
        "int",
        "buffer",
        "int",
        "int"
      ],
      // int posix_spawn_file_actions_addclose(posix_spawn_file_actions_t *actions, int fd);
      posix_spawn_file_actions_addclose: [
        "int",
        "buffer",
        "int"
      ],
      // int posix_spawn_file_actions_destroy(posix_spawn_file_actions_t *actions);
      posix_spawn_file_actions_destroy: [
        "int",
        "buffer"
      ],
      // int waitid(idtype_t idtype, id_t id, siginfo_t *info, int options);
      waitid: [
        "int",
        "int",
        "int",
        "buffer",
        "int"
      ],
      // pid_t waitpid(pid_t pid, int *wstatus, int options);
      waitpid: [
        "int",
        "int",
        "buffer",
        "int"
      ]
    };
    LIBRARY = "libc.so.6";
    COMMON = [
      "openat",
      "read",
      "write",
      "close",
      "readlink",
      "getdents64",
      "statx",
      "sysconf",
      "prctl",
      "shmctl"
    ];
    SPARE = {
      type: {
        struct: [
          "u8"
        ]
      },
      value: new Uint8Array(1)
    };
    SYSCALL_NUMBERS = {
      statx: {
        x86_64: 332n,
        aarch64: 291n
      },
      renameat2: {
        x86_64: 316n,
        aarch64: 276n
      },
      kcmp: {
        x86_64: 312n,
        aarch64: 272n
      },
      cachestat: {
        x86_64: 451n,
        aarch64: 451n
      },
      getdents64: {
        x86_64: 217n,
        aarch64: 61n
      },
      prctlNumeric: {
        x86_64: 157n,
        aarch64: 167n
      },
      rt_sigqueueinfo: {
        x86_64: 129n,
        aarch64: 138n
      },
      ioctlNumeric: {
        x86_64: 16n,
        aarch64: 29n
      },
      fsopen: {
        x86_64: 430n,
        aarch64: 430n
      },
      fsconfig: {
        x86_64: 431n,
        aarch64: 431n
      },
      fsmount: {
        x86_64: 432n,
        aarch64: 432n
      },
      perf_event_open: {
        x86_64: 298n,
        aarch64: 241n
      }
    };
    libc = {};
    for (const name2 of Object.keys(SYMBOLS)) {
      Object.defineProperty(libc, name2, {
        configurable: true,
        get() {
          bind(COMMON.includes(name2) ? COMMON : [
            name2
          ]);
          return libc[name2];
        }
      });
    }
    briefBuffers = [
      new Uint8Array(256),
      new Uint8Array(256)
    ];
    briefTurn = 0;
  }
});

// lib/sys/errno.ts
function systemError(action, errno = lastErrno()) {
  const code2 = Object.keys(ERRNO).find((name2) => ERRNO[name2] === errno);
  const reason = viewAt(libc.strerror(errno)).getCString();
  const message = `Cannot ${action}: ${reason[0].toLowerCase()}${reason.slice(1)}`;
  return new ShmError((code2 && KINDS[code2]) ?? "failed", message, {
    errno,
    code: code2
  });
}
function errnoOf(code2) {
  return {
    errno: ERRNO[code2],
    code: code2
  };
}
function check(result, action) {
  if (result === -1) throw systemError(action);
  return result;
}
function restarting(call) {
  for (; ; ) {
    const result = call();
    if (result !== -1 || lastErrno() !== ERRNO.EINTR) return result;
  }
}
var ERRNO, KINDS;
var init_errno = __esm({
  "lib/sys/errno.ts"() {
    init_error();
    init_libc();
    ERRNO = {
      EPERM: 1,
      ENOENT: 2,
      ESRCH: 3,
      EINTR: 4,
      EIO: 5,
      ENXIO: 6,
      EBADF: 9,
      EAGAIN: 11,
      ENOMEM: 12,
      EACCES: 13,
      EFAULT: 14,
      EEXIST: 17,
      ENOTDIR: 20,
      EISDIR: 21,
      EINVAL: 22,
      ENFILE: 23,
      EMFILE: 24,
      ETXTBSY: 26,
      EFBIG: 27,
      ENOSPC: 28,
      EROFS: 30,
      EPIPE: 32,
      ENOSYS: 38,
      ENOTEMPTY: 39,
      ELOOP: 40,
      EIDRM: 43,
      EOVERFLOW: 75,
      EOPNOTSUPP: 95
    };
    KINDS = {
      EPERM: "permission",
      EACCES: "permission",
      ENOENT: "not-found",
      ENOTDIR: "not-found",
      ESRCH: "not-found",
      EIDRM: "not-found",
      EEXIST: "refused",
      EISDIR: "usage"
    };
  }
});

// lib/sys/credentials.ts
function effectiveUid() {
  return libc.geteuid() >>> 0;
}
function effectiveGroups() {
  const groups = new Uint32Array(libc.getgroups(0, null));
  libc.getgroups(groups.length, bytesOf(groups));
  return [
    libc.getegid() >>> 0,
    ...groups
  ];
}
function hasCapability(name2) {
  const sets = new Uint32Array(6);
  const header = new Uint32Array([
    CAPABILITY_VERSION_3,
    0
  ]);
  check(libc.capget(bytesOf(header), bytesOf(sets)), "read our capabilities");
  const bit = CAPABILITY[name2];
  const effective = sets[bit < 32 ? 0 : 3];
  return (effective & 1 << bit % 32) !== 0;
}
function adviceFor(name2) {
  if (hasCapability(name2)) {
    return `even CAP_${name2} does not allow it here, as under a security module or in a user namespace`;
  }
  return effectiveUid() === 0 ? `give this root CAP_${name2}` : `run as root (CAP_${name2})`;
}
var CAPABILITY, CAPABILITY_VERSION_3;
var init_credentials = __esm({
  "lib/sys/credentials.ts"() {
    init_errno();
    init_libc();
    CAPABILITY = {
      DAC_OVERRIDE: 1,
      DAC_READ_SEARCH: 2,
      FOWNER: 3,
      IPC_LOCK: 14,
      IPC_OWNER: 15,
      SYS_PTRACE: 19,
      SYS_ADMIN: 21,
      LEASE: 28,
      CHECKPOINT_RESTORE: 40
    };
    CAPABILITY_VERSION_3 = 537396514;
  }
});

// lib/sys/status.ts
function exact(value) {
  return Number.isSafeInteger(Number(value)) ? Number(value) : BigInt(value);
}
function exactAt(struct3, offset) {
  const high = struct3.getUint32(offset + 4, true);
  return high < 2 ** 21 ? high * 2 ** 32 + struct3.getUint32(offset, true) : struct3.getBigUint64(offset, true);
}
function tryStatx(fd, path2, flags2) {
  const mask = STATX_BASIC_STATS | STATX_BTIME;
  if (libc.statx(fd, briefCString(path2), flags2, mask, viewBytes) === -1) return void 0;
  const mode = view.getUint16(28, true);
  const size = exactAt(view, 40);
  return {
    type: TYPES[mode >> 12] ?? "other",
    mode: mode & 4095,
    uid: u32(20),
    gid: u32(24),
    inode: exactAt(view, 32),
    links: u32(16),
    size: Number(size),
    exactSize: typeof size === "bigint" ? String(size) : void 0,
    allocated: Number(exactAt(view, 48)) * 512,
    major: u32(136),
    minor: u32(140),
    mountRoot: (u32(8) & STATX_ATTR_MOUNT_ROOT) !== 0,
    accessed: timeAt(64),
    modified: timeAt(112),
    changed: timeAt(96),
    birth: u32(0) & STATX_BTIME ? timeAt(80) : void 0
  };
}
function statx(fd, path2, flags2, shown) {
  const status2 = tryStatx(fd, path2, flags2);
  if (!status2) throw systemError(`look up ${shown}`);
  return status2;
}
function tryStatPath(path2) {
  return tryStatx(AT_FDCWD, path2, AT_STATX_DONT_SYNC);
}
function deviceOf({ major, minor }) {
  return major * 2 ** 20 + minor;
}
function isSameFile(a, b) {
  return a.inode === b.inode && a.minor === b.minor && a.major === b.major && a.birth === b.birth;
}
function formatDevice(device) {
  return `${Math.floor(device / 2 ** 20)}:${device % 2 ** 20}`;
}
var AT_FDCWD, AT_SYMLINK_NOFOLLOW, AT_NO_AUTOMOUNT, AT_EMPTY_PATH, AT_STATX_DONT_SYNC, STATX_BASIC_STATS, STATX_BTIME, STATX_ATTR_MOUNT_ROOT, TYPES, view, viewBytes, u32, timeAt;
var init_status = __esm({
  "lib/sys/status.ts"() {
    init_errno();
    init_libc();
    AT_FDCWD = -100;
    AT_SYMLINK_NOFOLLOW = 256;
    AT_NO_AUTOMOUNT = 2048;
    AT_EMPTY_PATH = 4096;
    AT_STATX_DONT_SYNC = 16384;
    STATX_BASIC_STATS = 2047;
    STATX_BTIME = 2048;
    STATX_ATTR_MOUNT_ROOT = 8192;
    TYPES = {
      1: "fifo",
      8: "file",
      4: "directory",
      10: "symlink"
    };
    view = new DataView(new ArrayBuffer(256));
    viewBytes = bytesOf(view);
    u32 = (offset) => view.getUint32(offset, true);
    timeAt = (offset) => view.getInt32(offset + 4, true) * 2 ** 32 + u32(offset) + u32(offset + 8) / 1e9;
  }
});

// lib/proc/maps.ts
function parseShmMaps(maps) {
  const lines = [];
  for (let at = maps.indexOf("/SYSV"); at >= 0; ) {
    const newline = maps.indexOf("\n", at);
    const end = newline < 0 ? maps.length : newline;
    const match = LINE.exec(maps.slice(maps.lastIndexOf("\n", at) + 1, end));
    if (match) {
      const hex = (group) => parseInt(match[group], 16);
      lines.push({
        start: hex(1),
        end: hex(2),
        writable: match[3] === "w",
        major: hex(4),
        minor: hex(5),
        inode: Number(match[6]),
        name: match[7]
      });
    }
    at = maps.indexOf("/SYSV", end);
  }
  return lines;
}
function keyInName(name2) {
  return /^\/SYSV[0-9a-f]{8} \(deleted\)$/.test(name2) ? parseInt(name2.slice(5), 16) : void 0;
}
function deviceAsPrinted(device) {
  const hex = (value) => value.toString(16).padStart(2, "0");
  return `${hex(Math.floor(device / 2 ** 20))}:${hex(device % 2 ** 20)}`;
}
function mapsParserFor(devices2) {
  const printed = new Map([
    ...devices2
  ].map((device) => [
    deviceAsPrinted(device),
    device
  ]));
  const devicePattern = new RegExp(` (?:${[
    ...printed.keys()
  ].join("|")}) `, "g");
  const linePattern = /([0-9a-f]+)-([0-9a-f]+) (....) ([0-9a-f]+) (\S+) (\d+) +([^\n]*)/y;
  return (maps) => {
    const found = [];
    for (let hit = devicePattern.exec(maps); hit; hit = devicePattern.exec(maps)) {
      linePattern.lastIndex = maps.lastIndexOf("\n", hit.index) + 1;
      const line = linePattern.exec(maps);
      const device = printed.get(line?.[5] ?? "");
      if (!line || device === void 0) continue;
      devicePattern.lastIndex = linePattern.lastIndex;
      found.push({
        start: parseInt(line[1], 16),
        end: parseInt(line[2], 16),
        offset: parseInt(line[4], 16),
        writable: line[3][1] === "w" && line[3][3] === "s",
        executable: line[3][2] === "x",
        device,
        inode: exact(line[6]),
        name: line[7]
      });
    }
    return found;
  };
}
var LINE;
var init_maps = __esm({
  "lib/proc/maps.ts"() {
    init_status();
    LINE = /^([0-9a-f]+)-([0-9a-f]+) .(.).s [0-9a-f]+ ([0-9a-f]+):([0-9a-f]+) (\d+) +(\/SYSV.*)$/;
  }
});

// lib/sys/file.ts
function statPath(path2) {
  return statx(AT_FDCWD, path2, 0, path2);
}
var ARM, DIRECTORY, OPEN, SEEK, LOCK_EX, LOCK_NB, POLLIN, POLLOUT, POLLERR, File;
var init_file = __esm({
  "lib/sys/file.ts"() {
    init_error();
    init_errno();
    init_libc();
    init_status();
    ARM = Deno.build.arch === "aarch64";
    DIRECTORY = ARM ? 16384 : 65536;
    OPEN = {
      READ: 0,
      WRITE: 1,
      READ_WRITE: 2,
      CREATE: 64,
      CREATE_NEW: 192,
      NONBLOCK: 2048,
      DIRECTORY,
      NOFOLLOW: ARM ? 32768 : 131072,
      NOATIME: 262144,
      CLOEXEC: 524288,
      PATH: 2097152,
      TMPFILE: 4194304 | DIRECTORY
    };
    SEEK = {
      SET: 0,
      DATA: 3,
      HOLE: 4
    };
    LOCK_EX = 2;
    LOCK_NB = 4;
    POLLIN = 1;
    POLLOUT = 4;
    POLLERR = 8;
    File = class _File {
      #fd;
      path;
      constructor(fd, path2) {
        this.#fd = fd;
        this.path = path2;
      }
      static open(path2, flags2 = OPEN.READ) {
        return new _File(AT_FDCWD, "").openChild(path2, flags2);
      }
      get fd() {
        return this.#fd;
      }
      childPath(name2) {
        return this.path === "" ? name2 : `${this.path.replace(/\/$/, "")}/${name2}`;
      }
      /** Opens a name in this directory. A file that it creates is private to the caller. */
      openChild(name2, flags2, shown = this.childPath(name2)) {
        const fd = libc.openat(this.#fd, briefCString(name2), flags2 | OPEN.CLOEXEC, 384);
        return new _File(check(fd, `open ${shown}`), shown);
      }
      /** Describes a name in this directory, without following a symlink. */
      statChild(name2) {
        return statx(this.#fd, name2, AT_SYMLINK_NOFOLLOW, this.childPath(name2));
      }
      stat() {
        return statx(this.#fd, "", AT_EMPTY_PATH, this.path);
      }
      /** Fills `buffer` from `offset`. */
      readAt(buffer, offset) {
        for (let done = 0; done < buffer.length; ) {
          const rest = buffer.subarray(done);
          const count = restarting(() => libc.pread(this.#fd, rest, rest.length, offset + done));
          if (check(count, `read ${this.path}`) === 0) throw this.#endedEarly(offset + done);
          done += count;
        }
      }
      /** Reads to the end, refusing more than `limit` bytes. */
      readAll(limit, expected = 0) {
        let buffer = new Uint8Array(expected + 16384);
        for (let length = 0; ; ) {
          if (length === buffer.length) {
            const larger = new Uint8Array(length * 4);
            larger.set(buffer);
            buffer = larger;
          }
          const rest = buffer.subarray(length, limit + 1);
          const count = this.#whenReady(POLLIN, () => libc.read(this.#fd, rest, rest.length));
          if (check(count, `read ${this.path}`) === 0) return buffer.subarray(0, length);
          length += count;
          if (length > limit) {
            throw usageError(`Cannot read ${this.path}: it is over the ${limit / 2 ** 20} MiB limit`);
          }
        }
      }
      write(bytes2) {
        for (let rest = bytes2; rest.length > 0; ) {
          const count = this.#whenReady(POLLOUT, () => libc.write(this.#fd, rest, rest.length));
          rest = rest.subarray(check(count, `write ${this.path}`));
        }
      }
      /** Writes a range of `from` without passing it through us. False if the kernel cannot. */
      writeFrom(from, offset, length) {
        const position = new BigInt64Array([
          BigInt(offset)
        ]);
        for (let left = length; left > 0; ) {
          const count = restarting(() => libc.sendfile(this.#fd, from.fd, bytesOf(position), left));
          if (count === -1 && left === length && lastErrno() === ERRNO.EINVAL) return false;
          if (check(count, `write ${this.path}`) === 0) throw from.#endedEarly(Number(position[0]));
          left -= count;
        }
        return true;
      }
      seek(offset) {
        check(libc.lseek(this.#fd, offset, SEEK.SET), `seek in ${this.path}`);
      }
      /** Where the next data or hole starts, or undefined if there is none. */
      seekNext(what, offset) {
        const found = libc.lseek(this.#fd, offset, SEEK[what]);
        if (found !== -1) return found;
        if (lastErrno() === ERRNO.ENXIO) return void 0;
        throw systemError(`seek in ${this.path}`);
      }
      truncate(size) {
        check(libc.ftruncate(this.#fd, size), `write ${this.path}`);
      }
      sync() {
        check(libc.fsync(this.#fd), `sync ${this.path}`);
      }
      chmod(mode) {
        check(libc.fchmod(this.#fd, mode), `set the mode of ${this.path}`);
      }
      chown(uid, gid = -1) {
        check(libc.fchown(this.#fd, uid | 0, gid | 0), `set the owner of ${this.path}`);
      }
      /** Takes an exclusive lock that lasts until close. False if it was not had in time. */
      lock(waitMs) {
        const deadline = performance.now() + waitMs;
        while (libc.flock(this.#fd, LOCK_EX | LOCK_NB) === -1) {
          if (lastErrno() !== ERRNO.EAGAIN) throw systemError(`lock ${this.path}`);
          if (performance.now() > deadline) return false;
          libc.poll(null, 0, 10);
        }
        return true;
      }
      /** Throws EPIPE if this is a pipe that its reader has closed. */
      assertHasReader() {
        if (this.#poll(0, 0) & POLLERR) throw systemError(`write ${this.path}`, ERRNO.EPIPE);
      }
      close() {
        if (this.#fd >= 0) libc.close(this.#fd);
        this.#fd = -1;
      }
      [Symbol.dispose]() {
        this.close();
      }
      #poll(events, timeoutMs) {
        const pollfd = new Int32Array([
          this.#fd,
          events
        ]);
        libc.poll(bytesOf(pollfd), 1, timeoutMs);
        return pollfd[1] >>> 16;
      }
      /** Standard streams may have been left non-blocking by another program. */
      #whenReady(events, call) {
        for (; ; ) {
          const result = restarting(call);
          if (result !== -1 || lastErrno() !== ERRNO.EAGAIN) return result;
          this.#poll(events, -1);
        }
      }
      #endedEarly(offset) {
        return new ShmError("failed", `Cannot read ${this.path}: it ends early, at offset ${offset}`);
      }
    };
  }
});

// lib/sys/directory.ts
function listDirectory(path2) {
  using directory2 = File.open(path2, OPEN.DIRECTORY);
  return namesIn(directory2);
}
function tryListDirectory(path2) {
  return orNothing(() => listDirectory(path2)) ?? [];
}
function nameAt(start) {
  const end = entries.indexOf(0, start);
  return end === start + 1 && entries[start] < 128 ? String.fromCharCode(entries[start]) : decodeName(entries.subarray(start, end));
}
function namesIn(directory2) {
  const names = [];
  for (; ; ) {
    const length = check(libc.getdents64(directory2.fd, entries, entries.length), `list ${directory2.path}`);
    if (length === 0) return names;
    for (let at = 0; at < length; at += entries[at + 16] | entries[at + 17] << 8) {
      const name2 = nameAt(at + 19);
      if (name2 !== "." && name2 !== "..") names.push(name2);
    }
  }
}
function splitPath(path2) {
  const slash = path2.lastIndexOf("/");
  return {
    directory: slash < 0 ? "." : path2.slice(0, slash) || "/",
    name: path2.slice(slash + 1)
  };
}
function lookUp(directory2, name2) {
  return tolerate([
    "ENOENT"
  ], () => directory2.statChild(name2));
}
function createDirectory(parent, name2) {
  check(libc.mkdirat(parent.fd, cString(name2), 448), `create ${parent.childPath(name2)}`);
}
function rename(source, from, target, to, { replace = false } = {}) {
  const flags2 = replace ? 0 : RENAME_NOREPLACE;
  if (libc.renameat2(source.fd, briefCString(from), target.fd, briefCString(to), flags2) === -1) {
    throw systemError(`rename ${source.childPath(from)} to ${target.childPath(to)}`);
  }
}
function unlink(directory2, name2) {
  libc.unlinkat(directory2.fd, cString(name2), 0);
}
function isOnlyOurs(file) {
  const { uid, mode } = file.stat();
  return uid === effectiveUid() && (mode & 18) === 0;
}
var RENAME_NOREPLACE, entries;
var init_directory = __esm({
  "lib/sys/directory.ts"() {
    init_error();
    init_credentials();
    init_errno();
    init_file();
    init_libc();
    init_names();
    RENAME_NOREPLACE = 1;
    entries = new Uint8Array(32768);
  }
});

// lib/proc/read.ts
function readProcBytes(path2, expected = 0) {
  using file = File.open(path2);
  return file.readAll(Infinity, expected);
}
function readProcText(path2) {
  return decoder2.decode(readProcBytes(path2));
}
function tryOpenProc(path2) {
  const fd = libc.openat(-1, briefCString(path2), OPEN.CLOEXEC, 0);
  return fd === -1 ? void 0 : new File(fd, path2);
}
function tryReadProcText(path2) {
  using file = tryOpenProc(path2);
  if (!file) return void 0;
  let text = "";
  for (; ; ) {
    const count = libc.read(file.fd, scratch, scratch.length);
    if (count === -1) return void 0;
    if (count === 0) return text;
    text += decoder2.decode(scratch.subarray(0, count));
  }
}
function tryReadProcLine(path2) {
  using file = tryOpenProc(path2);
  const count = file ? libc.read(file.fd, scratch, scratch.length) : -1;
  return count === -1 ? void 0 : decoder2.decode(scratch.subarray(0, count));
}
function tryReadLink(path2) {
  const length = libc.readlink(briefCString(path2), scratch, scratch.length);
  return length === -1 ? void 0 : decoder2.decode(scratch.subarray(0, length));
}
function listPids(directory2 = "/proc") {
  return listDirectory(directory2).filter((name2) => /^\d+$/.test(name2)).map(Number);
}
function namespaceOf(process, type) {
  const link = tryReadLink(`/proc/${process}/ns/${type}`);
  return link === void 0 ? void 0 : Number(link.slice(type.length + 2, -1));
}
var UNAVAILABLE, decoder2, scratch, FIRST_PID_NAMESPACE;
var init_read = __esm({
  "lib/proc/read.ts"() {
    init_directory();
    init_file();
    init_libc();
    UNAVAILABLE = [
      "ENOENT",
      "ESRCH",
      "EACCES",
      "EPERM"
    ];
    decoder2 = new TextDecoder();
    scratch = new Uint8Array(65536);
    FIRST_PID_NAMESPACE = 4026531836;
  }
});

// lib/sys/fast_calls.ts
function fastCalls() {
  symbols ??= Deno.dlopen(LIBRARY, SYMBOLS2).symbols;
  return symbols;
}
function procPath(text) {
  const { bytes: bytes2 } = path;
  for (let at = 0; at < text.length; at++) bytes2[at] = text.charCodeAt(at);
  bytes2[text.length] = 0;
  return path.pointer;
}
var SYMBOLS2, SYS_GETDENTS64, SYS_STATX, symbols, CallBuffer, path;
var init_fast_calls = __esm({
  "lib/sys/fast_calls.ts"() {
    init_libc();
    SYMBOLS2 = {
      open: {
        parameters: [
          "pointer",
          "i32"
        ],
        result: "i32"
      },
      close: {
        parameters: [
          "i32"
        ],
        result: "i32"
      },
      read: {
        parameters: [
          "i32",
          "pointer",
          "i32"
        ],
        result: "i32"
      },
      ioctl: {
        parameters: [
          "i32",
          "u32",
          "pointer"
        ],
        result: "i32"
      },
      // These two go through syscall, and so take their number first.
      getdents64: {
        name: "syscall",
        parameters: [
          "i32",
          "i32",
          "pointer",
          "i32"
        ],
        result: "i32"
      },
      statx: {
        name: "syscall",
        parameters: [
          "i32",
          "i32",
          "pointer",
          "i32",
          "i32",
          "pointer"
        ],
        result: "i32"
      }
    };
    SYS_GETDENTS64 = Number(SYSCALL_NUMBERS.getdents64[Deno.build.arch]);
    SYS_STATX = Number(SYSCALL_NUMBERS.statx[Deno.build.arch]);
    CallBuffer = class {
      bytes;
      view;
      #pointer = null;
      constructor(length) {
        this.bytes = new Uint8Array(length);
        this.view = new DataView(this.bytes.buffer);
      }
      /** Made on first use, since a module must load even where FFI is not allowed. */
      get pointer() {
        this.#pointer ??= Deno.UnsafePointer.of(this.bytes);
        return this.#pointer;
      }
    };
    path = new CallBuffer(64);
  }
});

// lib/sys/procmap_query.ts
function u322(offset) {
  return query.view.getUint32(offset, true);
}
function u64(offset) {
  return u322(offset) + u322(offset + 4) * 2 ** 32;
}
function setU64(offset, value) {
  query.view.setUint32(offset, value >>> 0, true);
  query.view.setUint32(offset + 4, value / 2 ** 32, true);
}
function answerDevice() {
  return u322(FIELD.major) * 2 ** 20 + u322(FIELD.minor);
}
function answer() {
  const flags2 = u322(FIELD.flags);
  return {
    start: u64(FIELD.start),
    end: u64(FIELD.end),
    offset: u64(FIELD.offset),
    writable: (flags2 & FLAG.WRITABLE) !== 0 && (flags2 & FLAG.SHARED) !== 0,
    executable: (flags2 & FLAG.EXECUTABLE) !== 0,
    device: answerDevice(),
    inode: exactAt(query.view, FIELD.inode),
    name: decoder3.decode(name.bytes.subarray(0, Math.max(0, u322(FIELD.nameSize) - 1)))
  };
}
function ask(maps, address, withName) {
  setU64(FIELD.queryAddress, address);
  query.view.setUint32(FIELD.nameSize, withName ? name.bytes.length : 0, true);
  setU64(FIELD.nameAddress, withName ? Number(Deno.UnsafePointer.value(name.pointer)) : 0);
  return fastCalls().ioctl(maps, PROCMAP_QUERY, query.pointer) === 0;
}
function queryMappings(task, devices2, { sharedOnly = false } = {}) {
  const maps = fastCalls().open(procPath(`/proc/${task}/maps`), OPEN.CLOEXEC);
  if (maps === -1) return void 0;
  setU64(FIELD.size, query.bytes.length);
  setU64(FIELD.queryFlags, FLAG.OR_NEXT | FLAG.FILE_BACKED | (sharedOnly ? FLAG.SHARED : 0));
  const found = [];
  for (let address = 0; ask(maps, address, false); address = u64(FIELD.end)) {
    if (!devices2.has(answerDevice())) continue;
    if (!ask(maps, address, true)) break;
    if (devices2.has(answerDevice())) found.push(answer());
  }
  const reachedEnd = lastErrno() === ERRNO.ENOENT;
  fastCalls().close(maps);
  return reachedEnd ? found : void 0;
}
var PROCMAP_QUERY, FLAG, FIELD, query, name, decoder3;
var init_procmap_query = __esm({
  "lib/sys/procmap_query.ts"() {
    init_errno();
    init_fast_calls();
    init_file();
    init_libc();
    init_status();
    PROCMAP_QUERY = 3228067345;
    FLAG = {
      WRITABLE: 2,
      EXECUTABLE: 4,
      SHARED: 8,
      OR_NEXT: 16,
      FILE_BACKED: 32
    };
    FIELD = {
      size: 0,
      queryFlags: 8,
      queryAddress: 16,
      start: 24,
      end: 32,
      flags: 40,
      offset: 56,
      inode: 64,
      major: 72,
      minor: 76,
      nameSize: 80,
      nameAddress: 88
    };
    query = new CallBuffer(104);
    name = new CallBuffer(4096);
    decoder3 = new TextDecoder();
  }
});

// lib/sys/shm_device.ts
function probe(shift) {
  const flags2 = shift === 0 ? 0 : MFD_HUGETLB | shift << MFD_HUGE_SHIFT;
  const fd = libc.memfd_create(cString("probe"), flags2);
  if (fd === -1) return void 0;
  using file = new File(fd, "a memfd");
  const { major, minor } = file.stat();
  return {
    major,
    minor,
    hugePageSize: shift ? 2 ** shift : void 0
  };
}
function* devices() {
  for (const shift of [
    0,
    ...HUGE_SHIFTS
  ]) {
    if (!probed.has(shift)) probed.set(shift, probe(shift));
    const device = probed.get(shift);
    if (device) yield device;
  }
}
function shmDevices() {
  return [
    ...devices()
  ];
}
function findShmDevice(major, minor) {
  return devices().find((device) => device.major === major && device.minor === minor);
}
var MFD_HUGETLB, MFD_HUGE_SHIFT, HUGE_SHIFTS, probed;
var init_shm_device = __esm({
  "lib/sys/shm_device.ts"() {
    init_file();
    init_libc();
    MFD_HUGETLB = 4;
    MFD_HUGE_SHIFT = 26;
    HUGE_SHIFTS = [
      21,
      30,
      16,
      25,
      29,
      34
    ];
    probed = /* @__PURE__ */ new Map();
  }
});

// lib/process/mappings.ts
function currentNamespace() {
  const inode = namespaceOf("thread-self", "ipc");
  if (inode !== void 0) return inode;
  throw new ShmError("failed", "Cannot read /proc/thread-self: mount /proc for this PID namespace");
}
function liveTask(pid) {
  const namespace = namespaceOf(pid, "ipc");
  if (namespace !== void 0) return {
    task: pid,
    namespace
  };
  const tasks = tolerate(UNAVAILABLE, () => listPids(`/proc/${pid}/task`));
  const task = tasks?.find((tid) => tid !== pid);
  const other = task && namespaceOf(task, "ipc");
  return other ? {
    task,
    namespace: other
  } : void 0;
}
function attachment(pid, task, key, mapping) {
  const { start, end, offset, writable, executable, inode, device } = mapping;
  const { hugePageSize } = findShmDevice(0, device);
  return {
    start,
    end,
    offset,
    writable,
    executable,
    id: Number(inode),
    key,
    pid,
    task,
    hugePageSize
  };
}
function* scanMappings() {
  const namespace = currentNamespace();
  const devices2 = new Set(shmDevices().map(deviceOf));
  const parseMaps = mapsParserFor(devices2);
  for (const pid of listPids()) {
    const live2 = liveTask(pid);
    if (live2?.namespace !== namespace) continue;
    const mappings = queryMappings(live2.task, devices2, {
      sharedOnly: true
    }) ?? parseMaps(tryReadProcText(`/proc/${live2.task}/maps`) ?? "");
    for (const mapping of mappings) {
      const key = keyInName(mapping.name);
      if (key !== void 0) yield attachment(pid, live2.task, key, mapping);
    }
  }
}
function segmentKeyOf({ mapping, device }) {
  const key = mapping && keyInName(mapping.name);
  return key !== void 0 && findShmDevice(0, device) ? key : void 0;
}
function* segmentsAmong(scan) {
  const namespace = currentNamespace();
  for (const hold of scan.holds) {
    const key = segmentKeyOf(hold);
    if (key === void 0 || scan.namespaceOf(hold) !== namespace) continue;
    yield attachment(hold.pid, hold.task, key, hold.mapping);
  }
}
function describeOwnMapping(mapping) {
  const line = parseShmMaps(readProcText("/proc/self/maps")).find(({ start }) => start === mapping.address);
  const device = line && findShmDevice(line.major, line.minor);
  if (line && device) return {
    end: line.end,
    hugePageSize: device.hugePageSize
  };
  throw new ShmError("failed", `Cannot find segment ${mapping.id} in /proc/self/maps`);
}
var MappingIndex;
var init_mappings = __esm({
  "lib/process/mappings.ts"() {
    init_error();
    init_maps();
    init_read();
    init_procmap_query();
    init_shm_device();
    init_status();
    MappingIndex = class {
      #scan;
      #byId;
      /** Without a scan for all families to share, it makes a quicker one for segments alone. */
      constructor(scan) {
        this.#scan = scan;
      }
      of(segment) {
        if (segment.nattch === 0) return [];
        this.#byId ??= Map.groupBy(this.#scan ? segmentsAmong(this.#scan) : scanMappings(), (mapping) => mapping.id);
        const mappings = this.#byId.get(segment.id) ?? [];
        return mappings.filter(({ key }) => segment.marked || key === segment.key);
      }
    };
  }
});

// lib/memfile/refs.ts
function shmPath() {
  return directory;
}
function isDefaultDirectory() {
  return directory === SHM_PATH;
}
function setShmPath(path2) {
  directory = path2;
}
function withoutFilePrefix(text) {
  if (text.startsWith(`${directory}/`)) return text.slice(directory.length + 1);
  return /^(?:posix:|\/dev\/shm\/)(.*)$/is.exec(text)?.[1];
}
function refOfName(name2) {
  if (PLAIN.test(name2)) return `posix:${name2}`;
  const escape = (text) => `%${toHex(encodeName(text), "%").toUpperCase()}`;
  return `posix:${name2.replace(UNSAFE, escape)}`;
}
function refOfInode(family, inode, minor) {
  return `${family}:${family === "posix" ? "@" : ""}${inode}${minor === void 0 ? "" : `@${minor}`}`;
}
function refOf(selector) {
  return selector.type === "name" ? refOfName(selector.name) : refOfInode(selector.family, selector.inode, selector.minor);
}
function parseNameGlob(text) {
  if (text.startsWith(`${SHM_PATH}/`) && !text.startsWith(`${directory}/`)) {
    throw usageError(`Bad name ${quote(text)}: with --dir, write a name in ${directory}`);
  }
  const glob = (withoutFilePrefix(text) ?? text).replace(/^\/+|\/+$/g, "");
  if (glob !== "" && !glob.includes("\0")) return glob;
  throw usageError(`Bad name ${quote(text)}: write a name or a pattern, such as "job-*"`);
}
var FILE_FAMILIES, SHM_PATH, directory, UNSAFE, PLAIN;
var init_refs = __esm({
  "lib/memfile/refs.ts"() {
    init_error();
    init_format();
    init_names();
    init_status();
    FILE_FAMILIES = [
      "posix",
      "memfd",
      "anon"
    ];
    SHM_PATH = "/dev/shm";
    directory = SHM_PATH;
    UNSAFE = /[^\p{L}\p{N}\p{M}_.+=:/@%-]|%(?=[0-9a-fA-F]{2})|^@/gu;
    PLAIN = /^[\w.+=:/-]*$/;
  }
});

// lib/segment/segment.ts
function lastTouchOf(segment) {
  const { atime, dtime } = segment.beforeLook ?? segment;
  let latest = segment.ctime ?? "";
  if (atime && atime > latest) latest = atime;
  if (dtime && dtime > latest) latest = dtime;
  return latest;
}
function ageOf(segment, now = Date.now()) {
  const latest = lastTouchOf(segment);
  return latest ? (now - Date.parse(latest)) / 1e3 : 0;
}
function isSysvAlone(families) {
  return families.every((family) => family === "sysv");
}
function withExactSize(segment, exactSize2) {
  if (exactSize2 === void 0) return segment;
  return Object.fromEntries(Object.entries(segment).flatMap((field) => field[0] === "size" ? [
    field,
    [
      "exactSize",
      exactSize2
    ]
  ] : [
    field
  ]));
}
var FAMILIES;
var init_segment = __esm({
  "lib/segment/segment.ts"() {
    init_refs();
    FAMILIES = [
      "sysv",
      ...FILE_FAMILIES
    ];
  }
});

// lib/proc/mountinfo.ts
function unescape(field) {
  return field.replace(/\\([0-7]{3})/g, (_, octal) => String.fromCharCode(parseInt(octal, 8)));
}
function parseMountinfo(text) {
  return text.split("\n").flatMap((line) => {
    const [, major, minor, root, path2, tags, type, options] = LINE2.exec(line) ?? [];
    if (!root || !path2 || !type || !options) return [];
    const device = deviceOf({
      major: Number(major),
      minor: Number(minor)
    });
    return [
      {
        device,
        root: unescape(root),
        path: unescape(path2),
        type,
        superOptions: options.split(","),
        receives: / master:\d/.test(tags)
      }
    ];
  });
}
function mountsOf(process) {
  return parseMountinfo(tryReadProcText(`/proc/${process}/mountinfo`) ?? "");
}
var LINE2;
var init_mountinfo = __esm({
  "lib/proc/mountinfo.ts"() {
    init_status();
    init_read();
    LINE2 = /^\d+ \d+ (\d+):(\d+) ([^ ]+) ([^ ]+) ((?:[^ ]+ )+?)- ([^ ]+) [^ ]* ([^ ]+)$/;
  }
});

// lib/sys/memory.ts
function pageSize() {
  cachedPageSize ??= libc.sysconf(SC_PAGESIZE);
  return cachedPageSize;
}
function addressOf(bytes2) {
  return Number(Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes2)));
}
function copyThroughKernel(buffer, address) {
  localVector.set([
    BigInt(addressOf(buffer)),
    BigInt(buffer.length)
  ]);
  remoteVector.set([
    BigInt(address),
    BigInt(buffer.length)
  ]);
  return libc.process_vm_readv(Deno.pid, bytesOf(localVector), 1, bytesOf(remoteVector), 1, 0);
}
function finderOf(needle) {
  let known;
  let base = 0;
  return (haystack, from) => {
    if (haystack.length - from < needle.length) return -1;
    if (haystack !== known) {
      known = haystack;
      base = addressOf(haystack);
    }
    const found = libc.memmem(base + from, haystack.length - from, needle, needle.length);
    return found === 0 ? -1 : found - base;
  };
}
var SC_PAGESIZE, cachedPageSize, localVector, remoteVector;
var init_memory = __esm({
  "lib/sys/memory.ts"() {
    init_libc();
    SC_PAGESIZE = 30;
    localVector = new BigUint64Array(2);
    remoteVector = new BigUint64Array(2);
  }
});

// lib/sys/statfs.ts
function statfs(file, action = `measure ${file.path}`) {
  const words = new BigUint64Array(15);
  check(libc.fstatfs(file.fd, bytesOf(words)), action);
  return {
    type: Number(words[0]),
    bsize: Number(words[1]),
    blocks: Number(words[2]),
    bfree: Number(words[3]),
    bavail: Number(words[4]),
    files: Number(words[5]),
    ffree: Number(words[6]),
    flags: Number(words[10])
  };
}
var TMPFS_MAGIC, HUGETLBFS_MAGIC;
var init_statfs = __esm({
  "lib/sys/statfs.ts"() {
    init_errno();
    init_libc();
    TMPFS_MAGIC = 16914836;
    HUGETLBFS_MAGIC = 2508478710;
  }
});

// lib/sys/file_facts.ts
function memoryFileSystemOf(file) {
  const { type, bsize } = statfs(file);
  if (type === HUGETLBFS_MAGIC) return {
    hugePageSize: bsize
  };
  return type === TMPFS_MAGIC ? {
    hugePageSize: null
  } : void 0;
}
function fullnessOf(file) {
  const { bsize, blocks, bfree, files, ffree } = statfs(file);
  return {
    size: blocks * bsize,
    used: (blocks - bfree) * bsize,
    inodes: files,
    inodesUsed: files - ffree
  };
}
function sealsOf(file) {
  const F_GET_SEALS = 1034;
  const bits = libc.fcntl(file.fd, F_GET_SEALS, 0);
  return bits === -1 ? null : SEALS.filter((_, bit) => bits >> bit & 1);
}
function residentBytesOf(file) {
  const wholeFile = new Uint8Array(16);
  const counts = new BigUint64Array(5);
  if (libc.cachestat(file.fd, wholeFile, bytesOf(counts), 0) === -1) return void 0;
  return Number(counts[0]) * pageSize();
}
function isPermitted(file, bit) {
  return libc.faccessat(AT_FDCWD, cString(`/proc/self/fd/${file.fd}`), bit, 0) === 0;
}
var SEALS;
var init_file_facts = __esm({
  "lib/sys/file_facts.ts"() {
    init_libc();
    init_memory();
    init_statfs();
    init_status();
    SEALS = [
      "seal",
      "shrink",
      "grow",
      "write",
      "future-write",
      "exec"
    ];
  }
});

// lib/memfile/shm_root.ts
var shm_root_exports = {};
__export(shm_root_exports, {
  ShmRoot: () => ShmRoot,
  currentRoot: () => currentRoot,
  currentTarget: () => currentTarget,
  isTargeting: () => isTargeting,
  openForListing: () => openForListing,
  pinInView: () => pinInView,
  splitName: () => splitName,
  useDirectory: () => useDirectory,
  useShmOf: () => useShmOf
});
function openForListing(parent, name2, shown) {
  return tolerate([
    "EPERM"
  ], () => parent.openChild(name2, NO_LINK | OPEN.NOATIME, shown)) ?? parent.openChild(name2, NO_LINK, shown);
}
function pinInView(process, path2) {
  let current2 = File.open(`/proc/${process}/root`, OPEN.PATH | OPEN.DIRECTORY);
  for (const part of path2.split("/").filter(Boolean)) {
    using parent = current2;
    current2 = parent.openChild(part, OPEN.PATH | NO_LINK, path2);
  }
  return current2;
}
function topOfMount(directory2) {
  let status2 = directory2.stat();
  for (let up = ".."; !status2.mountRoot; up += "/..") {
    const parent = orNothing(() => directory2.statChild(up));
    if (!parent || deviceOf(parent) !== deviceOf(status2) || parent.inode === status2.inode) break;
    status2 = parent;
  }
  return status2;
}
function splitName(name2) {
  const slash = name2.lastIndexOf("/");
  return {
    directory: name2.slice(0, Math.max(0, slash)),
    leaf: name2.slice(slash + 1)
  };
}
function useShmOf(pid) {
  chosenTarget = liveTask(pid)?.task ?? pid;
}
function useDirectory(path2) {
  const parts = path2.split("/").filter((part) => part !== "" && part !== ".");
  if (chosenTarget !== null && (!path2.startsWith("/") || parts.includes(".."))) {
    throw usageError(`Cannot use --dir ${path2} with --target: give its full path in the target`);
  }
  using pinned = chosenTarget === null ? File.open(path2, OPEN.PATH | OPEN.DIRECTORY) : pinInView(chosenTarget, path2);
  if (!memoryFileSystemOf(pinned)) {
    throw usageError(`Cannot use --dir ${path2}: it is not on tmpfs or hugetlbfs; "usage --by mount" lists those`);
  }
  if (chosenTarget !== null) return setShmPath(`/${parts.join("/")}`);
  const real = tryReadLink(`/proc/self/fd/${pinned.fd}`) ?? "";
  const found = tryStatPath(real);
  if (!found || !isSameFile(found, pinned.stat())) {
    throw usageError(`Cannot use --dir ${path2}: it is in a container; give --target PID, and the path as that process sees it`);
  }
  setShmPath(real);
}
function currentTarget() {
  return chosenTarget;
}
function isTargeting() {
  return chosenTarget !== null;
}
function currentRoot() {
  return tolerate([
    "ENOENT",
    "ENOTDIR"
  ], () => new ShmRoot(chosenTarget, shmPath()));
}
var NO_LINK, ShmRoot, chosenTarget;
var init_shm_root = __esm({
  "lib/memfile/shm_root.ts"() {
    init_error();
    init_mountinfo();
    init_read();
    init_mappings();
    init_errno();
    init_file();
    init_file_facts();
    init_status();
    init_refs();
    NO_LINK = OPEN.DIRECTORY | OPEN.NOFOLLOW;
    ShmRoot = class {
      path;
      /** The process that it is seen through; null for our own view. */
      target;
      status;
      device;
      /** Null unless it is on hugetlbfs. */
      hugePageSize;
      /** The top of its mount, whose age tells who may share it. */
      mountStatus;
      #asked = /* @__PURE__ */ new Map();
      constructor(target, path2 = SHM_PATH) {
        this.path = path2;
        this.target = target;
        using pinned = this.#pin();
        this.status = pinned.stat();
        this.device = deviceOf(this.status);
        this.hugePageSize = memoryFileSystemOf(pinned)?.hugePageSize ?? null;
        this.mountStatus = topOfMount(pinned);
      }
      /** Whether the whole device is here, rather than this being a directory of a larger one. */
      get isMount() {
        const mount = mountsOf(this.target ?? "thread-self").findLast(({ path: path2 }) => path2 === this.path);
        if (mount?.device === this.device) return mount.root === "/";
        using pinned = this.pinDirectory("");
        return pinned.statChild("..").minor !== this.status.minor;
      }
      /** Whether mounts made in another namespace appear here, so that this may be one of them. */
      get isPropagated() {
        return mountsOf(this.target ?? "thread-self").some(({ device, receives }) => device === this.device && receives);
      }
      fullness() {
        using pinned = this.pinDirectory("");
        return fullnessOf(pinned);
      }
      /** Whether something in the tree is not on another mount. */
      owns(status2) {
        return deviceOf(status2) === this.device && !status2.mountRoot;
      }
      /** An O_PATH descriptor for a directory in the tree; "" is the top. */
      pinDirectory(name2) {
        let current2 = this.#pin();
        if (!isSameFile(current2.stat(), this.status)) {
          current2.close();
          throw new ShmError("not-found", `Cannot open ${this.path}: it has been unmounted`, errnoOf("ENOENT"));
        }
        for (const part of name2.split("/").filter(Boolean)) {
          using parent = current2;
          current2 = this.#pinChild(parent, part, OPEN.DIRECTORY);
        }
        return current2;
      }
      /** Whether a name was there when that was first asked. */
      has(name2) {
        if (!this.#asked.has(name2)) {
          using pinned = orNothing(() => this.pin(name2));
          this.#asked.set(name2, pinned !== void 0);
        }
        return this.#asked.get(name2);
      }
      /** An O_PATH descriptor for whatever has this name, be it a link. */
      pin(name2) {
        const { directory: directory2, leaf } = splitName(name2);
        using parent = this.pinDirectory(directory2);
        return this.#pinChild(parent, leaf, 0);
      }
      #pinChild(parent, name2, flags2) {
        const child = parent.openChild(name2, OPEN.PATH | OPEN.NOFOLLOW | flags2);
        if (this.owns(child.stat())) return child;
        child.close();
        throw new ShmError("refused", `Cannot use ${child.path}: something else is mounted there`);
      }
      #pin() {
        return this.target === null ? File.open(this.path, OPEN.PATH | OPEN.DIRECTORY) : pinInView(this.target, this.path);
      }
    };
    chosenTarget = null;
  }
});

// lib/sys/shm.ts
function splitMode(raw) {
  return {
    mode: raw & 511,
    locked: (raw & SHM_LOCKED) !== 0,
    marked: (raw & SHM_DEST) !== 0
  };
}
function control(id, op, verb) {
  return check(libc.shmctl(id, OP[op], structBytes), `${verb} segment ${id}`);
}
function decodeStatus(id) {
  const size = exactAt(struct, FIELD2.size);
  return {
    id,
    key: u323(FIELD2.key),
    size: Number(size),
    ...typeof size === "bigint" && {
      exactSize: String(size)
    },
    uid: u323(FIELD2.uid),
    gid: u323(FIELD2.gid),
    cuid: u323(FIELD2.cuid),
    cgid: u323(FIELD2.cgid),
    cpid: u323(FIELD2.cpid),
    lpid: u323(FIELD2.lpid),
    nattch: Number(u642(FIELD2.nattch)),
    atime: Number(u642(FIELD2.atime)),
    dtime: Number(u642(FIELD2.dtime)),
    ctime: Number(u642(FIELD2.ctime)),
    ...splitMode(u323(FIELD2.mode))
  };
}
function statReadable(id) {
  control(id, "IPC_STAT", "read");
  return decodeStatus(id);
}
function statAny(id) {
  if (libc.shmctl(id, OP.IPC_STAT, structBytes) === 0) return decodeStatus(id);
  const found = lastErrno() === ERRNO.EACCES ? libc.shmctl(id, OP.SHM_STAT_ANY, structBytes) : -1;
  if (found !== -1) return found === id ? decodeStatus(id) : void 0;
  if (lastErrno() === ERRNO.EINVAL || lastErrno() === ERRNO.EIDRM) return void 0;
  throw systemError(`look up segment ${id}`);
}
function shmget(key, size, flags2) {
  return check(libc.shmget(key | 0, size, flags2), "get a segment");
}
function kernelLimits() {
  check(libc.shmctl(0, OP.IPC_INFO, structBytes), "read the shared memory limits");
  return {
    shmmax: u642(0),
    shmmni: u642(16),
    shmall: u642(32)
  };
}
function kernelUsage() {
  check(libc.shmctl(0, OP.SHM_INFO, structBytes), "read the shared memory totals");
  return {
    segments: u323(0),
    pages: u642(8),
    residentPages: u642(16),
    swappedPages: u642(24)
  };
}
var SHMGET, SHM_DEST, SHM_LOCKED, OP, FIELD2, struct, structBytes, u323, u642;
var init_shm = __esm({
  "lib/sys/shm.ts"() {
    init_errno();
    init_libc();
    init_status();
    SHMGET = {
      CREATE_NEW: 1536,
      HUGETLB: 2048,
      NORESERVE: 4096
    };
    SHM_DEST = 512;
    SHM_LOCKED = 1024;
    OP = {
      IPC_RMID: 0,
      IPC_SET: 1,
      IPC_STAT: 2,
      IPC_INFO: 3,
      SHM_LOCK: 11,
      SHM_UNLOCK: 12,
      SHM_INFO: 14,
      SHM_STAT_ANY: 15
    };
    FIELD2 = {
      key: 0,
      uid: 4,
      gid: 8,
      cuid: 12,
      cgid: 16,
      mode: 20,
      size: 48,
      atime: 56,
      dtime: 64,
      ctime: 72,
      cpid: 80,
      lpid: 84,
      nattch: 88
    };
    struct = new DataView(new ArrayBuffer(112));
    structBytes = bytesOf(struct);
    u323 = (offset) => struct.getUint32(offset, true);
    u642 = (offset) => struct.getBigUint64(offset, true);
  }
});

// lib/proc/sysvipc_shm.ts
function lineEnd(text, start) {
  const end = text.indexOf(NEWLINE, start);
  return end < 0 ? text.length : end;
}
function wordsOfLine(text, start) {
  return new TextDecoder().decode(text.subarray(start, lineEnd(text, start))).trim().split(/ +/);
}
function oddLine(text, start) {
  const number2 = text.subarray(0, start).filter((byte) => byte === NEWLINE).length + 1;
  const line = quote(wordsOfLine(text, start).join(" "));
  return new ShmError("failed", `Cannot understand line ${number2} of ${SHM_TABLE}: ${line}`);
}
function readLine(text, start, count, values, first) {
  let at = start;
  for (let column = 0; column < count; column++) {
    while (text[at] === SPACE) at++;
    const negative = column === COLUMN.KEY && text[at] === MINUS;
    if (negative) at++;
    const base = column === COLUMN.PERMS ? 8 : 10;
    const firstDigit = at;
    let value = 0;
    for (; text[at] > SPACE; at++) {
      const digit = text[at] - ZERO;
      if (digit < 0 || digit >= base) throw oddLine(text, start);
      value = value * base + digit;
    }
    if (at === firstDigit || at - firstDigit > 20) throw oddLine(text, start);
    values[first + column] = negative ? -value : value;
  }
  while (text[at] === SPACE) at++;
  if (at < text.length && text[at] !== NEWLINE) throw oddLine(text, start);
  return at;
}
var SHM_TABLE, COLUMNS, REQUIRED, COLUMN, NEWLINE, SPACE, MINUS, ZERO, ShmTable;
var init_sysvipc_shm = __esm({
  "lib/proc/sysvipc_shm.ts"() {
    init_error();
    init_shm();
    SHM_TABLE = "/proc/sysvipc/shm";
    COLUMNS = "key shmid perms size cpid lpid nattch uid gid cuid cgid atime dtime ctime";
    REQUIRED = 14;
    COLUMN = {
      KEY: 0,
      ID: 1,
      PERMS: 2,
      SIZE: 3
    };
    NEWLINE = 10;
    SPACE = 32;
    MINUS = 45;
    ZERO = 48;
    ShmTable = class {
      #values;
      /** Where each row starts in `#values`. */
      #rows = [];
      #exactSizes = /* @__PURE__ */ new Map();
      #rss;
      #swap;
      constructor(text) {
        const header = wordsOfLine(text, 0);
        if (header.slice(0, REQUIRED).join(" ") !== COLUMNS) throw oddLine(text, 0);
        this.#rss = header.indexOf("rss");
        this.#swap = header.indexOf("swap");
        const values = new Float64Array((text.length >> 1) + header.length);
        for (let at = lineEnd(text, 0) + 1; at < text.length; at++) {
          const first = this.#rows.length * header.length;
          const start = at;
          at = readLine(text, start, header.length, values, first);
          this.#rows.push(first);
          if (Number.isSafeInteger(values[first + COLUMN.SIZE])) continue;
          this.#exactSizes.set(first, wordsOfLine(text, start)[COLUMN.SIZE]);
        }
        this.#rows.sort((a, b) => values[a + COLUMN.ID] - values[b + COLUMN.ID]);
        this.#values = values;
      }
      get length() {
        return this.#rows.length;
      }
      rowAt(index) {
        const values = this.#values;
        const first = this.#rows[index];
        const { mode, locked, marked } = splitMode(values[first + COLUMN.PERMS] | 0);
        const row = {
          key: values[first + COLUMN.KEY] >>> 0,
          id: values[first + COLUMN.ID] | 0,
          mode,
          size: values[first + COLUMN.SIZE],
          cpid: values[first + 4] | 0,
          lpid: values[first + 5] | 0,
          nattch: values[first + 6],
          uid: values[first + 7] >>> 0,
          gid: values[first + 8] >>> 0,
          cuid: values[first + 9] >>> 0,
          cgid: values[first + 10] >>> 0,
          atime: values[first + 11],
          dtime: values[first + 12],
          ctime: values[first + 13],
          locked,
          marked,
          rss: this.#rss < 0 ? null : values[first + this.#rss],
          swap: this.#swap < 0 ? null : values[first + this.#swap]
        };
        if (Number.isSafeInteger(row.size)) return row;
        const exactSize2 = this.#exactSizes.get(first);
        return {
          ...row,
          size: Number(exactSize2),
          exactSize: exactSize2
        };
      }
    };
  }
});

// lib/proc/meminfo.ts
function parseMeminfo(text) {
  return new Map(Array.from(text.matchAll(/^(\S+): +(\d+)( kB)?$/gm), ([, name2, amount, unit]) => [
    name2,
    Number(amount) * (unit ? 1024 : 1)
  ]));
}
function readMeminfo() {
  const amounts = parseMeminfo(tryReadProcText("/proc/meminfo") ?? "");
  return (name2) => amounts.get(name2) ?? 0;
}
var init_meminfo = __esm({
  "lib/proc/meminfo.ts"() {
    init_read();
  }
});

// lib/sysv/huge_pages.ts
function kernelOverstates() {
  const [major = 0, minor = 0] = (tryReadProcText("/proc/sys/kernel/osrelease") ?? "").split(".").map((part) => parseInt(part));
  return major * 1e3 + minor >= 6007;
}
function withTrueRss(row) {
  const { rss, size } = row;
  if (rss === null) return row;
  const most = roundUp(size, pageSize());
  row.rss = Math.min(rss, most);
  if (rss === 0 || rss % LEAST_OVERSTATED !== 0) return row;
  const hugePageSize = shmDevices().flatMap((device) => device.hugePageSize ?? []).sort((a, b) => b - a).find((page) => rss % overstated(page) === 0);
  if (!hugePageSize) return row;
  if (rss <= roundUp(size, hugePageSize) && !exceedsPossible(rss)) return row;
  return {
    ...row,
    rss: rss / overstated(hugePageSize) * hugePageSize,
    hugePageSize
  };
}
function exceedsPossible(rss) {
  const meminfo2 = readMeminfo();
  const huge = meminfo2("Hugetlb");
  if (huge === 0 || rss <= 1.1 * meminfo2("Shmem")) return false;
  return rss > huge || kernelOverstates();
}
function hugeRss({ rss }, hugePageSize) {
  const wrong = rss !== null && rss % overstated(hugePageSize) === 0 && kernelOverstates();
  return wrong ? rss / overstated(hugePageSize) * hugePageSize : rss;
}
var LEAST_OVERSTATED, overstated;
var init_huge_pages = __esm({
  "lib/sysv/huge_pages.ts"() {
    init_format();
    init_meminfo();
    init_read();
    init_memory();
    init_shm_device();
    LEAST_OVERSTATED = 2 ** 16;
    overstated = (hugePageSize) => hugePageSize ** 2 / pageSize();
  }
});

// lib/sysv/table.ts
function hasSegmentTable() {
  return tryStatPath(SHM_TABLE) !== void 0;
}
function assertSegmentTable() {
  if (hasSegmentTable()) return;
  currentNamespace();
  throw new ShmError("not-found", `${NO_TABLE}; "list -A" shows the other families`, errnoOf("ENOENT"));
}
function snapshotTable() {
  if (!hasSegmentTable()) return [];
  const table = new ShmTable(readProcBytes(SHM_TABLE, kernelUsage().segments * TABLE_LINE_BYTES));
  return {
    *[Symbol.iterator]() {
      for (let index = 0; index < table.length; index++) yield withTrueRss(table.rowAt(index));
    }
  };
}
function readTable() {
  return [
    ...snapshotTable()
  ];
}
function noSuchSegment(id) {
  const message = `Cannot find segment ${id}: there is none in this IPC namespace`;
  return new ShmError("not-found", message, errnoOf("EINVAL"));
}
function statSegment(id) {
  if (typeof id !== "number") throw new TypeError("Cannot find a segment: an id is a number");
  const status2 = Number.isInteger(id) && id >= 0 && id <= MAX_ID ? statAny(id) : void 0;
  if (!status2) throw noSuchSegment(id);
  return status2;
}
function memoryOf({ rss, swap }) {
  return (rss ?? 0) + (swap ?? 0);
}
var TABLE_LINE_BYTES, NO_TABLE, MAX_ID;
var init_table = __esm({
  "lib/sysv/table.ts"() {
    init_error();
    init_read();
    init_sysvipc_shm();
    init_mappings();
    init_errno();
    init_shm();
    init_status();
    init_huge_pages();
    TABLE_LINE_BYTES = 192;
    NO_TABLE = `Cannot list System V segments: this system has no ${SHM_TABLE}`;
    MAX_ID = 2 ** 31 - 1;
  }
});

// lib/sys/proc_scan.ts
function stat(directory2, path2, flags2) {
  const name2 = procPath(path2);
  return fastCalls().statx(SYS_STATX, directory2, name2, flags2, STATX_BASIC_STATS2, status.pointer) === 0;
}
function wasDenied() {
  return lastErrno() === ERRNO.EACCES;
}
function statProcess(pid) {
  if (!stat(AT_FDCWD, `/proc/${pid}/task`, 0)) return void 0;
  const uid = status.view.getUint32(STATX.uid, true);
  return {
    uid,
    threads: status.view.getUint32(STATX.links, true) - 2
  };
}
function commandName(pid) {
  const calls = fastCalls();
  const fd = calls.open(procPath(`/proc/${pid}/comm`), OPEN.CLOEXEC);
  if (fd === -1) return void 0;
  const length = calls.read(fd, contents.pointer, contents.bytes.length);
  calls.close(fd);
  return length > 0 ? decoder4.decode(contents.bytes.subarray(0, length - 1)) : void 0;
}
function descriptorsIn(directory2) {
  const ZERO2 = 48;
  const { bytes: bytes2, view: view2, pointer } = contents;
  const descriptors = [];
  for (; ; ) {
    const length = fastCalls().getdents64(SYS_GETDENTS64, directory2, pointer, bytes2.length);
    if (length <= 0) return descriptors;
    for (let entry = 0; entry < length; entry += view2.getUint16(entry + DIRENT.length, true)) {
      let at = entry + DIRENT.name;
      if (bytes2[at] < ZERO2) continue;
      let descriptor = 0;
      for (; bytes2[at] !== 0; at++) descriptor = descriptor * 10 + bytes2[at] - ZERO2;
      descriptors.push(descriptor);
    }
  }
}
function openFilesOf(task, devices2, isKnownWritable) {
  const calls = fastCalls();
  const files = [];
  const directory2 = calls.open(procPath(`/proc/${task}/fd`), OPEN.CLOEXEC);
  if (directory2 === -1) return wasDenied() ? void 0 : files;
  let isClosed = false;
  const { view: view2 } = status;
  for (const descriptor of descriptorsIn(directory2)) {
    const name2 = String(descriptor);
    if (!stat(directory2, name2, AT_STATX_DONT_SYNC)) {
      isClosed ||= wasDenied() && !stat(AT_FDCWD, `/proc/${task}/ns/ipc`, 0) && wasDenied();
      continue;
    }
    if ((view2.getUint16(STATX.mode, true) & S_IFMT) !== S_IFREG) continue;
    const device = view2.getUint32(STATX.major, true) * 2 ** 20 + view2.getUint32(STATX.minor, true);
    if (!devices2.has(device)) continue;
    const inode = exactAt(view2, STATX.inode);
    const writable = isKnownWritable(device, inode) || wasOpenedForWriting(directory2, name2);
    files.push({
      descriptor,
      device,
      inode,
      writable
    });
  }
  calls.close(directory2);
  return isClosed ? void 0 : files;
}
function wasOpenedForWriting(directory2, name2) {
  if (!stat(directory2, name2, AT_SYMLINK_NOFOLLOW)) return false;
  return (status.view.getUint16(STATX.mode, true) & S_IWUSR) !== 0;
}
var STATX, DIRENT, STATX_BASIC_STATS2, S_IFMT, S_IFREG, S_IWUSR, status, contents, decoder4;
var init_proc_scan = __esm({
  "lib/sys/proc_scan.ts"() {
    init_errno();
    init_fast_calls();
    init_file();
    init_libc();
    init_status();
    STATX = {
      links: 16,
      uid: 20,
      mode: 28,
      inode: 32,
      major: 136,
      minor: 140
    };
    DIRENT = {
      length: 16,
      name: 19
    };
    STATX_BASIC_STATS2 = 2047;
    S_IFMT = 61440;
    S_IFREG = 32768;
    S_IWUSR = 128;
    status = new CallBuffer(256);
    contents = new CallBuffer(32768);
    decoder4 = new TextDecoder();
  }
});

// lib/sys/signals.ts
function maskOf(...signals) {
  return signals.reduce((mask, signal) => mask | 1n << BigInt(signal - 1), 0n);
}
function signalSet(mask) {
  const set = new BigUint64Array(SIGSET_BYTES / 8);
  set[0] = mask;
  return bytesOf(set);
}
var SIGSET_BYTES, SIGINFO_BYTES, ALL_SIGNALS, everySignal, info, timeout;
var init_signals = __esm({
  "lib/sys/signals.ts"() {
    init_libc();
    SIGSET_BYTES = 128;
    SIGINFO_BYTES = 128;
    ALL_SIGNALS = BigInt.asUintN(64, ~maskOf(32, 33));
    everySignal = signalSet(ALL_SIGNALS);
    info = new Int32Array(SIGINFO_BYTES / 4);
    timeout = new BigInt64Array(2);
  }
});

// lib/sys/process.ts
function processExists(pid) {
  return libc.kill(pid, 0) === 0 || lastErrno() !== ERRNO.ESRCH;
}
function shareDescriptors(task, other) {
  const KCMP_FILES = 2;
  return libc.kcmp(task, other, KCMP_FILES, 0, 0) === 0;
}
function environmentValue(name2) {
  const address = libc.getenv(cString(name2));
  return address === 0 ? void 0 : viewAt(address).getCString();
}
function secondsSinceBoot() {
  const CLOCK_BOOTTIME = 7;
  const time = new BigInt64Array(2);
  check(libc.clock_gettime(CLOCK_BOOTTIME, bytesOf(time)), "read the clock");
  return Number(time[0]) + Number(time[1]) / 1e9;
}
function setProcessName(name2) {
  libc.prctl(PR_SET_NAME, cString(name2));
}
function joinIpcNamespace(namespace) {
  check(libc.setns(namespace.fd, CLONE_NEWIPC), `enter ${namespace.path}`);
}
var PR_SET_NAME, CLONE_NEWIPC;
var init_process = __esm({
  "lib/sys/process.ts"() {
    init_error();
    init_directory();
    init_errno();
    init_file();
    init_libc();
    init_signals();
    PR_SET_NAME = 15;
    CLONE_NEWIPC = 134217728;
  }
});

// lib/process/hold_scan.ts
function linkOf({ task, mapping, descriptor }) {
  return mapping ? `/proc/${task}/map_files/${mapping.start.toString(16)}-${mapping.end.toString(16)}` : `/proc/${task}/fd/${descriptor}`;
}
function tasksOf(pid) {
  return tolerate(UNAVAILABLE, () => listPids(`/proc/${pid}/task`)) ?? [];
}
var HoldScan;
var init_hold_scan = __esm({
  "lib/process/hold_scan.ts"() {
    init_error();
    init_maps();
    init_read();
    init_proc_scan();
    init_process();
    init_procmap_query();
    init_shm_device();
    init_status();
    HoldScan = class {
      #devices;
      #withSelf;
      #parseMaps;
      #namespaces = /* @__PURE__ */ new Map();
      #holds = [];
      #scanned = false;
      #hidden = 0;
      constructor(devices2, { withSelf = false } = {}) {
        this.#devices = /* @__PURE__ */ new Set([
          ...shmDevices().map(deviceOf),
          ...devices2
        ]);
        this.#withSelf = withSelf;
        this.#parseMaps = mapsParserFor(this.#devices);
      }
      get holds() {
        this.#scanOnce();
        return this.#holds;
      }
      /** How many processes we may not look into. */
      get hiddenProcesses() {
        this.#scanOnce();
        return this.#hidden;
      }
      /** The IPC namespace of a holder. */
      namespaceOf({ task }) {
        if (!this.#namespaces.has(task)) this.#namespaces.set(task, namespaceOf(task, "ipc"));
        return this.#namespaces.get(task);
      }
      #scanOnce() {
        if (this.#scanned) return;
        for (const pid of listPids()) {
          if (this.#withSelf || pid !== Deno.pid) this.#scanProcess(pid);
        }
        this.#scanned = true;
      }
      /** Threads share their mappings, but each may have a table of descriptors of its own. */
      #scanProcess(pid) {
        const status2 = statProcess(pid);
        if (!status2) return;
        const { uid, threads } = status2;
        const tasks = threads > 1 ? tasksOf(pid) : [
          pid
        ];
        const scanned = [];
        for (const task of tasks) {
          if (scanned.length === 0) {
            const mappings = this.#mappingsOf(task);
            if (mappings === "no address space") continue;
            if (mappings === "hidden") {
              this.#hidden++;
              return;
            }
            for (const mapping of mappings) {
              const { device, inode, writable } = mapping;
              this.#holds.push({
                pid,
                task,
                uid,
                device,
                inode,
                writable,
                mapping
              });
            }
          }
          if (scanned.some((other) => shareDescriptors(task, other))) continue;
          scanned.push(task);
          this.#scanDescriptors(pid, task, uid);
        }
      }
      /** A kernel thread has no address space, and nor has a thread that has exited. */
      #mappingsOf(task) {
        const queried = queryMappings(task, this.#devices);
        if (queried) return queried;
        const maps = tryReadProcText(`/proc/${task}/maps`);
        if (maps) return this.#parseMaps(maps);
        return maps === void 0 && processExists(task) ? "hidden" : "no address space";
      }
      #scanDescriptors(pid, task, uid) {
        const last = this.#holds.at(-1);
        const isKnownWritable = (device, inode) => last?.pid === pid && last.writable && last.device === device && last.inode === inode;
        const files = openFilesOf(task, this.#devices, isKnownWritable);
        if (!files && this.#mappingsOf(task) !== "no address space") this.#hidden++;
        for (const file of files ?? []) {
          const { device, inode, writable, descriptor } = file;
          this.#holds.push({
            pid,
            task,
            uid,
            device,
            inode,
            writable,
            descriptor
          });
        }
      }
    };
  }
});

// lib/proc/locks.ts
function parseLocks(text) {
  return Array.from(text.matchAll(LINE3), ([, kind, state, access, pid, major, minor, inode]) => ({
    kind: kind === "LEASE" || kind === "DELEG" ? "lease" : "lock",
    // One that is being broken shows what it will become, and is still there.
    exclusive: access === "WRITE" || state === "BREAKING",
    pid: Number(pid),
    device: deviceOf({
      major: parseInt(major, 16),
      minor: parseInt(minor, 16)
    }),
    inode: exact(inode)
  }));
}
var LINE3;
var init_locks = __esm({
  "lib/proc/locks.ts"() {
    init_status();
    LINE3 = /^\d+: (\w+) +(\w+) +(\w+) +(-?\d+) +([0-9a-f]+):([0-9a-f]+):(\d+) /gm;
  }
});

// lib/source/gentle_open.ts
function readLocks() {
  return parseLocks(tryReadProcText("/proc/locks") ?? "");
}
function assertRegular({ type }, label) {
  if (type === "file") return;
  throw usageError(`Cannot use ${label}: it is a ${type === "other" ? "special file" : type}, not a regular file`);
}
function assertUnleased(status2, label, write, locks = readLocks()) {
  const lease = locks.find(({ kind, exclusive, device, inode }) => kind === "lease" && (exclusive || write) && inode === status2.inode && device === deviceOf(status2));
  if (!lease) return;
  const why = `process ${lease.pid} has a lease on it, and breaking that could kill the process`;
  throw new ShmError("refused", `Cannot open ${label}: ${why}; wait until it lets go`, errnoOf("EAGAIN"));
}
function openPinned(pinned, access = OPEN.READ) {
  const status2 = pinned.stat();
  assertRegular(status2, pinned.path);
  assertUnleased(status2, pinned.path, access !== OPEN.READ);
  const reopen = (flags2) => new File(AT_FDCWD, "").openChild(`/proc/self/fd/${pinned.fd}`, access | OPEN.NONBLOCK | flags2, pinned.path);
  const quiet = tolerate([
    "EPERM"
  ], () => reopen(OPEN.NOATIME));
  return {
    file: quiet ?? reopen(0),
    setsAtime: !quiet
  };
}
var init_gentle_open = __esm({
  "lib/source/gentle_open.ts"() {
    init_error();
    init_locks();
    init_read();
    init_errno();
    init_file();
    init_status();
  }
});

// lib/memfile/memfile.ts
function namedFile(root, name2, status2) {
  const { inode, size } = status2;
  const { device } = root;
  return {
    family: "posix",
    ref: refOfName(name2),
    name: name2,
    linked: true,
    root,
    device,
    inode,
    status: status2,
    size,
    hugePageSize: root.hugePageSize,
    holds: NO_HOLDS
  };
}
function noSuchFile(ref, why = "no process that you can see holds it") {
  return new ShmError("not-found", `Cannot find ${ref}: ${why}`, errnoOf("ENOENT"));
}
function listFlags() {
  const files = isDefaultDirectory() ? "--family posix" : `--dir ${shmPath()}`;
  return currentTarget() === null ? files : `${files} --target ${currentTarget()}`;
}
function findNamedFile(root, name2) {
  const ref = refOfName(name2);
  using pinned = root && tolerate([
    "ENOENT",
    "ENOTDIR"
  ], () => root.pin(name2));
  if (!pinned) {
    throw noSuchFile(ref, `${shmPath()} has no such file; "list ${listFlags()}" shows what it has`);
  }
  const status2 = pinned.stat();
  assertRegular(status2, ref);
  return namedFile(root, name2, status2);
}
function* linksTo(holds) {
  for (const hold of holds) if (!hold.mapping) yield {
    link: linkOf(hold),
    route: "descriptor"
  };
  for (const hold of holds) {
    if (hold.mapping) yield {
      link: linkOf(hold),
      route: "borrow"
    };
    if (hold.mapping?.executable) yield {
      link: `/proc/${hold.task}/exe`,
      route: "descriptor"
    };
  }
}
function pinFile(file) {
  const { ref, root, name: name2, status: status2 } = file;
  if (!status2) {
    const why = `it is only mapped, and cannot be read harmlessly; ${adviceFor("CHECKPOINT_RESTORE")}`;
    throw new ShmError("permission", `Cannot open ${ref}: ${why}`);
  }
  const ways = file.linked ? [
    {
      link: null,
      route: "name"
    }
  ] : linksTo(file.holds);
  for (const { link, route } of ways) {
    const found = tolerate([
      ...UNAVAILABLE,
      "ENOTDIR"
    ], () => link ? File.open(link, OPEN.PATH) : root.pin(name2));
    if (found && isSameFile(found.stat(), status2)) {
      return {
        pinned: new File(found.fd, ref),
        route
      };
    }
    found?.close();
  }
  throw noSuchFile(ref, "it has gone meanwhile");
}
var NO_HOLDS;
var init_memfile = __esm({
  "lib/memfile/memfile.ts"() {
    init_error();
    init_read();
    init_hold_scan();
    init_gentle_open();
    init_credentials();
    init_errno();
    init_file();
    init_status();
    init_refs();
    init_shm_root();
    NO_HOLDS = [];
  }
});

// lib/memfile/held_files.ts
function statusThrough(holds) {
  const { device, inode } = holds[0];
  return linksTo(holds).map(({ link }) => tryStatPath(link)).find((status2) => status2?.inode === inode && deviceOf(status2) === device);
}
function pathOf(holds) {
  for (const hold of holds) {
    const path2 = tryReadLink(linkOf(hold)) ?? hold.mapping?.name;
    if (path2) return path2;
  }
  return "";
}
function mappedExtent(holds) {
  let extent = 0;
  for (const { mapping } of holds) {
    if (mapping) extent = Math.max(extent, mapping.offset + mapping.end - mapping.start);
  }
  return extent;
}
function namelessFile(holds, facts) {
  const { device, inode } = holds[0];
  const status2 = statusThrough(holds);
  const size = status2?.size ?? mappedExtent(holds);
  return {
    ...facts,
    linked: false,
    device,
    inode,
    status: status2,
    size,
    holds
  };
}
var DELETED, HeldFiles;
var init_held_files = __esm({
  "lib/memfile/held_files.ts"() {
    init_maps();
    init_read();
    init_hold_scan();
    init_mappings();
    init_shm_device();
    init_status();
    init_memfile();
    init_refs();
    DELETED = / \(deleted\)$/;
    HeldFiles = class {
      scan;
      #byDevice;
      constructor(scan) {
        this.scan = scan;
      }
      holdsOn({ device, inode }) {
        return this.#on(device).get(inode) ?? [];
      }
      /** Whether any of these holds is by a process of this thread's IPC namespace. */
      isHeldHere(holds) {
        const here = currentNamespace();
        return holds.some((hold) => this.scan.namespaceOf(hold) === here);
      }
      /** Every memfd and shared anonymous mapping whose holds are wanted, by inode. */
      hidden(wanted = () => true) {
        const devices2 = shmDevices();
        return devices2.flatMap((device) => [
          ...this.#on(deviceOf(device))
        ].flatMap(([inode, holds]) => {
          const path2 = wanted(holds) && pathOf(holds);
          if (!path2 || keyInName(path2) !== void 0) return [];
          const name2 = /^\/memfd:(.*)$/s.exec(path2.replace(DELETED, ""))?.[1] ?? null;
          const family = name2 === null ? "anon" : "memfd";
          const shared = devices2.some((other) => other !== device && this.#on(deviceOf(other)).has(inode));
          const ref = refOfInode(family, inode, shared ? device.minor : void 0);
          return namelessFile(holds, {
            family,
            ref,
            name: name2,
            root: void 0,
            hugePageSize: device.hugePageSize ?? null
          });
        })).sort((a, b) => Number(a.inode) - Number(b.inode));
      }
      /** The files of a tree that have lost their names. `isNamed` knows those that a walk has met. */
      unlinked(root, isNamed2) {
        const held = [
          ...this.#on(root.device)
        ];
        const isMount = held.length > 0 && root.isMount;
        return held.flatMap(([inode, holds]) => {
          const path2 = isNamed2(inode) ? "" : pathOf(holds);
          const inside = path2.startsWith(`${root.path}/`);
          if (!DELETED.test(path2) || !(inside || isMount)) return [];
          const nameStart = inside ? root.path.length + 1 : path2.lastIndexOf("/") + 1;
          const name2 = path2.replace(DELETED, "").slice(nameStart);
          const file = namelessFile(holds, {
            family: "posix",
            ref: refOfInode("posix", inode),
            name: name2,
            root,
            hugePageSize: root.hugePageSize
          });
          return file.status?.links ? [] : file;
        });
      }
      #on(device) {
        if (!this.#byDevice) {
          const onFiles = this.scan.holds.filter((hold) => segmentKeyOf(hold) === void 0);
          this.#byDevice = /* @__PURE__ */ new Map();
          for (const [device2, holds] of Map.groupBy(onFiles, (hold) => hold.device)) {
            this.#byDevice.set(device2, Map.groupBy(holds, (hold) => hold.inode));
          }
        }
        return this.#byDevice.get(device) ?? /* @__PURE__ */ new Map();
      }
    };
  }
});

// lib/memfile/walk.ts
function* walk(root, onGap = () => {
}) {
  using cursor = new Cursor(root);
  const waiting = [
    ""
  ];
  while (waiting.length > 0) {
    const path2 = waiting.pop();
    const directory2 = caught(() => cursor.enter(path2));
    if (directory2 instanceof ShmError) {
      if (directory2.kind === "permission") onGap(path2, "denied");
      else if (directory2.kind === "failed" && directory2.code !== "ELOOP") throw directory2;
      continue;
    }
    if (path2 !== "" && !root.owns(directory2.stat())) continue;
    const inner = [];
    for (const leaf of tolerate([
      "ENOENT"
    ], () => namesIn(directory2))?.sort() ?? []) {
      const status2 = tryStatx(directory2.fd, leaf, AS_IT_IS);
      if (!status2) continue;
      const name2 = path2 === "" ? leaf : `${path2}/${leaf}`;
      if (!root.owns(status2)) {
        onGap(name2, "mount");
        continue;
      }
      if (status2.type === "directory") inner.push(name2);
      yield {
        name: name2,
        status: status2
      };
    }
    for (const name2 of inner.reverse()) waiting.push(name2);
  }
}
var AS_IT_IS, Cursor;
var init_walk = __esm({
  "lib/memfile/walk.ts"() {
    init_error();
    init_directory();
    init_status();
    init_shm_root();
    AS_IT_IS = AT_SYMLINK_NOFOLLOW | AT_STATX_DONT_SYNC | AT_NO_AUTOMOUNT;
    Cursor = class {
      #root;
      #name;
      #directory;
      constructor(root) {
        this.#root = root;
      }
      enter(name2) {
        const { directory: parent, leaf } = splitName(name2);
        using pinned = this.#name === parent ? null : this.#root.pinDirectory(parent);
        const directory2 = openForListing(pinned ?? this.#directory, leaf || ".", this.#root.path);
        this.#directory?.close();
        this.#directory = directory2;
        this.#name = name2;
        return directory2;
      }
      [Symbol.dispose]() {
        this.#directory?.close();
      }
    };
  }
});

// lib/proc/stat.ts
function parseStat(text) {
  const open2 = text.indexOf("(");
  const close = text.lastIndexOf(")");
  if (open2 < 0 || close < open2) return void 0;
  const fields = text.slice(close + 2).split(" ", FIELD3.stack + 1);
  if (!isNumber(fields[FIELD3.threads]) || !isNumber(fields[FIELD3.started])) return void 0;
  const state = fields[FIELD3.state];
  const flags2 = Number(fields[FIELD3.flags]);
  const isLastThread = Number(fields[FIELD3.threads]) <= 1;
  const seconds = Number(fields[FIELD3.started]) / TICKS_PER_SECOND;
  return {
    command: text.slice(open2 + 1, close),
    zombie: (state === "Z" || state === "X") && isLastThread,
    exiting: (flags2 & FLAG2.EXITING) !== 0 && isLastThread,
    started: seconds > WRAP_SECONDS / 2 ? seconds - WRAP_SECONDS : seconds,
    parent: Number(fields[FIELD3.parent]),
    group: Number(fields[FIELD3.group]),
    session: Number(fields[FIELD3.session]),
    hasTerminal: fields[FIELD3.terminal] !== "0",
    kernelThread: (flags2 & FLAG2.KERNEL_THREAD) !== 0,
    forked: (flags2 & FLAG2.FORKED_NO_EXEC) !== 0 && (flags2 & FLAG2.KERNEL_THREAD) === 0,
    stack: Number(fields[FIELD3.stack]) > 0 ? fields[FIELD3.stack] : null
  };
}
var FIELD3, TICKS_PER_SECOND, FLAG2, WRAP_SECONDS, isNumber;
var init_stat = __esm({
  "lib/proc/stat.ts"() {
    FIELD3 = {
      state: 0,
      parent: 1,
      group: 2,
      session: 3,
      terminal: 4,
      flags: 6,
      threads: 17,
      started: 19,
      stack: 25
    };
    TICKS_PER_SECOND = 100;
    FLAG2 = {
      EXITING: 4,
      FORKED_NO_EXEC: 64,
      KERNEL_THREAD: 2097152
    };
    WRAP_SECONDS = 2 ** 64 / 1e9;
    isNumber = (field = "") => /^\d+$/.test(field);
  }
});

// lib/process/living.ts
function readStatIfRunning(pid) {
  const stat2 = parseStat(tryReadProcLine(`/proc/${pid}/stat`) ?? "");
  return stat2?.zombie || stat2?.exiting ? void 0 : stat2;
}
function readProcess(pid) {
  const stat2 = readStatIfRunning(pid);
  if (!stat2) return void 0;
  let namespace = namespaceOf(pid, "ipc");
  if (namespace === void 0 && lastErrno() === ERRNO.ENOENT) {
    namespace = liveTask(pid)?.namespace;
    if (namespace === void 0) return void 0;
  }
  if (namespace === void 0 && !readStatIfRunning(pid)) return void 0;
  return Object.assign(stat2, {
    pid,
    namespace
  });
}
function readLiving() {
  const living = /* @__PURE__ */ new Map();
  const tried = /* @__PURE__ */ new Set();
  for (let listing = 0; listing < MOST_LISTINGS; listing++) {
    let someLeft = false;
    for (const pid of listPids()) {
      if (tried.has(pid)) continue;
      tried.add(pid);
      const process = readProcess(pid);
      if (process) living.set(pid, process);
      else someLeft = true;
    }
    if (!someLeft) break;
  }
  return living;
}
function uidOf(pid) {
  return tryStatPath(`/proc/${pid}`)?.uid;
}
function possibleFormerUids(pid) {
  const uidMap = tryReadProcText(`/proc/${pid}/uid_map`) ?? "";
  const status2 = tryReadProcText(`/proc/${pid}/status`) ?? "";
  const ownUids = /^Uid:\t(\d+)\t(\d+)\t(\d+)/m.exec(status2)?.slice(1);
  if (!ownUids) return void 0;
  const namespaceRoot = /^ *0 +(\d+) /m.exec(uidMap)?.[1] ?? 0;
  return [
    0,
    namespaceRoot,
    ...ownUids
  ].map(Number);
}
function isInForeignSession(process, parent) {
  return process.session !== parent.session && process.session !== process.pid;
}
function isAdopted(process, living) {
  if (!process.forked || process.pid === 1) return false;
  const parent = living.get(process.parent);
  if (!parent || isInForeignSession(process, parent)) return true;
  if (parent.stack && process.stack) return parent.stack !== process.stack;
  return parent.pid === 1 || !parent.forked && parent.command !== process.command;
}
function isDetachedProgram(process, living) {
  if (process.forked || process.parent === 0) return false;
  const parent = living.get(process.parent);
  if (!parent || isInForeignSession(process, parent)) return true;
  const parentAdopts = parent.pid === 1 || parent.command === "systemd";
  return parentAdopts && process.session === process.pid;
}
function nameProcess({ pid, command }) {
  return `${pid} (${command})`;
}
var MOST_LISTINGS;
var init_living = __esm({
  "lib/process/living.ts"() {
    init_read();
    init_stat();
    init_errno();
    init_libc();
    init_status();
    init_mappings();
    MOST_LISTINGS = 5;
  }
});

// lib/process/holders.ts
function readIdentity(pid, uid = uidOf(pid)) {
  const command = commandName(pid);
  return command === void 0 || uid === void 0 ? void 0 : {
    command,
    uid
  };
}
function unseenAttachments(nattch, holders) {
  const seen = holders.reduce((sum, holder) => sum + (holder.mappings ?? 0), 0);
  return Math.max(0, (nattch ?? 0) - seen);
}
var HolderFinder;
var init_holders = __esm({
  "lib/process/holders.ts"() {
    init_proc_scan();
    init_living();
    init_mappings();
    HolderFinder = class {
      #index;
      #identities = /* @__PURE__ */ new Map();
      constructor(index = new MappingIndex()) {
        this.#index = index;
      }
      of(segment) {
        if (segment.nattch === 0) return [];
        const holders = [];
        for (const [pid, mappings] of Map.groupBy(this.#index.of(segment), ({ pid: pid2 }) => pid2)) {
          const identity = this.#identityOf(pid);
          if (!identity) continue;
          const writable = mappings.some((mapping) => mapping.writable);
          const holder = {
            pid,
            ...identity,
            mappings: mappings.length,
            writable
          };
          if (mappings.some((mapping) => mapping.executable)) holder.runs = true;
          holders.push(holder);
        }
        return holders;
      }
      /** The processes behind the holds on one file. */
      among(holds) {
        const holders = /* @__PURE__ */ new Map();
        for (const { pid, uid, mapping, writable } of holds) {
          const identity = this.#identityOf(pid, uid);
          if (!identity) continue;
          const holder = holders.get(pid) ?? {
            pid,
            command: identity.command,
            uid,
            mappings: 0,
            writable,
            descriptors: 0
          };
          holders.set(pid, holder);
          if (mapping) holder.mappings++;
          else holder.descriptors++;
          holder.writable ||= writable;
          if (mapping?.executable) holder.runs = true;
        }
        return [
          ...holders.values()
        ];
      }
      #identityOf(pid, uid) {
        if (!this.#identities.has(pid)) this.#identities.set(pid, readIdentity(pid, uid));
        return this.#identities.get(pid);
      }
    };
  }
});

// lib/proc/cgroup.ts
function innermost(pattern, text) {
  return [
    ...text.matchAll(pattern)
  ].at(-1);
}
function parseContainerId(text) {
  const match = innermost(CONTAINER, text);
  return match?.[1] ?? match?.[2] ?? null;
}
function parseMemoryCgroup(text) {
  return (/^\d+:(?:[^:\n]*,)?memory(?:,[^:\n]*)?:(.*)$/m.exec(text) ?? /^0::(.*)$/m.exec(text))?.[1] ?? null;
}
var CONTAINER;
var init_cgroup = __esm({
  "lib/proc/cgroup.ts"() {
    CONTAINER = /(?<!conmon)[/:-]([0-9a-f]{64})(?![0-9a-f])|\/lxc(?:\.payload\.|\/)([^/\n]+)/g;
  }
});

// lib/process/holder_details.ts
function commandLineOf(pid) {
  const text = tryReadProcText(`/proc/${pid}/cmdline`)?.slice(0, MAX_COMMAND_LINE);
  return text?.replaceAll("\0", " ").trim().toWellFormed() || null;
}
function readDetails(pid) {
  const task = liveTask(pid)?.task ?? pid;
  return {
    executable: tryReadLink(`/proc/${task}/exe`)?.toWellFormed() ?? null,
    commandLine: commandLineOf(task),
    cgroup: parseMemoryCgroup(tryReadProcText(`/proc/${task}/cgroup`) ?? "")
  };
}
function rangesOf(mappings) {
  const ranges = [];
  let previousEnd = 0;
  for (const { start, end, offset } of mappings) {
    const last = ranges.at(-1);
    if (last && start === previousEnd && offset === last.offset + last.length) {
      last.length += end - start;
    } else {
      ranges.push({
        address: `0x${start.toString(16)}`,
        offset,
        length: end - start
      });
    }
    previousEnd = end;
  }
  return ranges.slice(0, MAX_ADDRESSES);
}
var MAX_COMMAND_LINE, MAX_ADDRESSES, HolderDetails;
var init_holder_details = __esm({
  "lib/process/holder_details.ts"() {
    init_cgroup();
    init_read();
    init_mappings();
    MAX_COMMAND_LINE = 4096;
    MAX_ADDRESSES = 64;
    HolderDetails = class {
      #processes = /* @__PURE__ */ new Map();
      ofProcess(pid) {
        if (!this.#processes.has(pid)) this.#processes.set(pid, readDetails(pid));
        return this.#processes.get(pid);
      }
      /** `mappings` are all those of the object that they hold. */
      of(holders, mappings) {
        const byProcess = Map.groupBy(mappings, ({ pid }) => pid);
        return holders.map((holder) => ({
          ...holder,
          runs: holder.runs ?? false,
          ...this.ofProcess(holder.pid),
          addresses: rangesOf(byProcess.get(holder.pid) ?? [])
        }));
      }
    };
  }
});

// lib/process/clock.ts
var SLACK_SECONDS, MOUNT_DELAY_SECONDS, stampOf, isMountDelay, Clock;
var init_clock = __esm({
  "lib/process/clock.ts"() {
    init_read();
    init_stat();
    init_process();
    init_status();
    SLACK_SECONDS = 1.1;
    MOUNT_DELAY_SECONDS = 60;
    stampOf = (path2) => tryStatPath(path2)?.changed ?? NaN;
    isMountDelay = (delay) => delay >= -SLACK_SECONDS && delay <= MOUNT_DELAY_SECONDS;
    Clock = class {
      #bootTime;
      #ownProc;
      #initProc;
      /** The epoch time of a start, by the clock as it is now. */
      timeOf(started) {
        this.#bootTime ??= Date.now() / 1e3 - secondsSinceBoot();
        return this.#bootTime + started;
      }
      /** Whether a process surely started after `time`, by more than `slack`. */
      provesLater(started, time, slack = SLACK_SECONDS) {
        const late = this.timeOf(started) - time - slack;
        return late > 0 && late > this.#possibleStep(time);
      }
      /** Whether a start may lie between two times that were taken before the clock was stepped. */
      mayLieBeforeStep(started, from, to) {
        this.#initProc ??= this.#describeMount(stampOf("/proc/1/root/proc") || stampOf("/proc"));
        const { delay } = this.#initProc;
        if (isMountDelay(delay)) return false;
        const latest = this.timeOf(started) + delay;
        return latest >= from && latest - MOUNT_DELAY_SECONDS <= to;
      }
      #describeMount(stamp) {
        const init = parseStat(tryReadProcText("/proc/1/stat") ?? "");
        return {
          stamp,
          delay: stamp - this.timeOf(init?.started ?? NaN),
          onHost: namespaceOf("self", "pid") === FIRST_PID_NAMESPACE
        };
      }
      /** How far the clock may have been stepped forward since `time`. */
      #possibleStep(time) {
        this.#ownProc ??= this.#describeMount(stampOf("/proc"));
        const { stamp, delay, onHost } = this.#ownProc;
        const credible = stamp <= time + SLACK_SECONDS && isMountDelay(delay);
        if (!credible) return Infinity;
        return delay <= SLACK_SECONDS && !onHost ? 0 : MOUNT_DELAY_SECONDS;
      }
    };
  }
});

// lib/process/liveness.ts
function isGone({ status: status2 }) {
  return status2 !== "alive" && status2 !== "unknown";
}
function procHidesProcesses() {
  if (hasCapability("SYS_PTRACE")) return false;
  const proc = mountsOf("thread-self").findLast(({ path: path2 }) => path2 === "/proc");
  return !proc || proc.superOptions.some((option2) => /^hidepid=(?!0$|off$)/.test(option2));
}
var Liveness;
var init_liveness = __esm({
  "lib/process/liveness.ts"() {
    init_mountinfo();
    init_read();
    init_stat();
    init_credentials();
    init_process();
    init_clock();
    Liveness = class {
      clock = new Clock();
      #seen = /* @__PURE__ */ new Map();
      #procIsOurs;
      #procHides;
      /** Whether /proc shows every process of our PID namespace, by the pids that we know them by. */
      get seesAll() {
        if (!this.#isOurs()) return false;
        this.#procHides ??= procHidesProcesses();
        return !this.#procHides;
      }
      usersOf(segment) {
        return {
          creator: this.creatorOf(segment),
          lastUser: this.lastUserOf(segment)
        };
      }
      creatorOf({ cpid, ctime }) {
        return this.fateOf(cpid, ctime);
      }
      lastUserOf({ lpid, atime, dtime }) {
        const used = Math.max(atime, dtime);
        return used === 0 && lpid === 0 ? null : this.fateOf(lpid, used);
      }
      /** `aliveAt` is a time by which the process we mean had started. */
      fateOf(pid, aliveAt) {
        let seen = this.#seen.get(pid);
        if (!seen) {
          seen = this.#look(pid);
          this.#seen.set(pid, seen);
        }
        if (typeof seen === "string") return {
          pid,
          status: seen,
          command: null
        };
        if (seen.zombie) return {
          pid,
          status: "zombie",
          command: null
        };
        return this.clock.provesLater(seen.started, aliveAt) ? {
          pid,
          status: "reused",
          command: null
        } : {
          pid,
          status: "alive",
          command: seen.command
        };
      }
      /** In a /proc mounted for another PID namespace, the same number is another process. */
      #isOurs() {
        this.#procIsOurs ??= tryReadLink("/proc/self") === String(Deno.pid);
        return this.#procIsOurs;
      }
      #look(pid) {
        if (pid === 0 || !this.#isOurs()) return "unknown";
        if (!processExists(pid)) return this.seesAll ? "gone" : "unknown";
        const stat2 = parseStat(tryReadProcText(`/proc/${pid}/stat`) ?? "");
        if (stat2) return stat2;
        return !this.seesAll || processExists(pid) ? "unknown" : "gone";
      }
    };
  }
});

// lib/process/visibility.ts
function isInContainer() {
  return namespaceOf("self", "pid") !== FIRST_PID_NAMESPACE;
}
var TICK_SLACK_SECONDS, Visibility;
var init_visibility = __esm({
  "lib/process/visibility.ts"() {
    init_read();
    init_stat();
    init_liveness();
    TICK_SLACK_SECONDS = 0.05;
    Visibility = class {
      #liveness;
      #namespaceStart;
      constructor(liveness = new Liveness()) {
        this.#liveness = liveness;
      }
      /** Whether /proc leaves out other users' processes, as with `hidepid`. */
      get hidesProcesses() {
        return !this.#liveness.seesAll;
      }
      /** Whether processes outside our PID namespace may use a mount. */
      isShared(mount) {
        return this.isFromOutside(mount.mountStatus.birth) || isInContainer() && mount.isPropagated;
      }
      /**
       * Whether something that was made at this time is older than our PID namespace, and so was given
       * to it from outside. An unknown time counts as old.
       */
      isFromOutside(birth) {
        this.#namespaceStart ??= this.#readNamespaceStart();
        return (birth ?? 0) <= this.#namespaceStart - TICK_SLACK_SECONDS;
      }
      #readNamespaceStart() {
        if (!isInContainer()) return -Infinity;
        const first = parseStat(tryReadProcText("/proc/1/stat") ?? "");
        return this.#liveness.clock.timeOf(first?.started ?? Infinity);
      }
    };
  }
});

// lib/process/owners.ts
function isPossiblePid(number2) {
  return number2 > 0 && number2 < PID_LIMIT;
}
function birthOf(file) {
  return file.birth ?? file.changed;
}
function mayBeFromRoot(file) {
  return file.gid === 0 || file.changed > file.modified;
}
function isOfSort({ pid, command }, sort) {
  if (sort.names.test(command)) return true;
  if (!sort.libraries) return false;
  const program = tryReadLink(`/proc/${pid}/exe`)?.replace(/ \(deleted\)$/, "") ?? commandLineOf(pid)?.split(" ")[0];
  if (sort.names.test(program?.split("/").at(-1) ?? "")) return true;
  const maps = tryReadProcText(`/proc/${pid}/maps`);
  if (maps !== void 0) return sort.libraries.test(maps);
  return pidsOf(pid).length > 0 ? void 0 : false;
}
function pidsOf(pid) {
  const status2 = tryReadProcText(`/proc/${pid}/status`);
  if (status2 === void 0) return processExists(pid) ? [
    pid
  ] : [];
  if (!/^VmSize:/m.test(status2) && /^Threads:\s+1$/m.test(status2)) return [];
  return /^NSpid:(.*)$/m.exec(status2)?.[1]?.trim().split(/\s+/).map(Number) ?? [
    pid
  ];
}
var PID_LIMIT, DAEMON_SECONDS, Owners;
var init_owners = __esm({
  "lib/process/owners.ts"() {
    init_mountinfo();
    init_read();
    init_credentials();
    init_process();
    init_status();
    init_holder_details();
    init_liveness();
    init_living();
    init_visibility();
    PID_LIMIT = 2 ** 22;
    DAEMON_SECONDS = 60;
    Owners = class {
      #liveness = new Liveness();
      #visibility = new Visibility(this.#liveness);
      #mount;
      #isShared;
      #sorted = /* @__PURE__ */ new Map();
      #sharesMount = /* @__PURE__ */ new Map();
      #uid = effectiveUid();
      #living;
      #byPid;
      /** `mount` is the top of the /dev/shm, and `isShared` says if other PID namespaces may use it. */
      constructor(mount, isShared) {
        this.#mount = mount;
        this.#isShared = isShared;
      }
      /** Why a file's owner may be out of sight, if it may. `pids` are those in the file's name. */
      whyHidden(file, pids = []) {
        const isOutside = this.#isShared || this.#visibility.isFromOutside(birthOf(file));
        if (!this.#visibility.hidesProcesses) {
          return isOutside ? "its owner may be in another PID namespace: clean from the host" : void 0;
        }
        const areGone = pids.length > 0 && file.uid === this.#uid && !pids.some(processExists);
        return areGone && !isOutside ? void 0 : "its owner may be hidden by /proc";
      }
      /** A process with this pid in any namespace, unless it began after the file was last changed. */
      withPid(pid, file) {
        this.#byPid ??= this.#indexByPid();
        const lastChange = Math.max(birthOf(file), file.changed);
        const candidates = this.#byPid.get(pid) ?? this.#processOfThread(pid);
        return candidates.find((process) => !this.#liveness.clock.provesLater(process.started, lastChange) && this.#mayReach(process));
      }
      /** A process of this sort and of the file's user that could have made the file. */
      possibleCreator(file, sort) {
        const { members, withHelper } = this.#sortedAs(sort, file.uid);
        const own = this.#findOlder(members, file) ?? this.#findOlder(withHelper, file);
        if (own || !sort.helper || !mayBeFromRoot(file)) return own;
        return this.#findOlder(this.#sortedAs(sort, 0).withHelper, file);
      }
      /** A process that could have made the file, if only we could tell its sort. */
      unreadableProcess(file, sort) {
        return this.#findOlder(this.#sortedAs(sort, file.uid).unreadable, file);
      }
      /** One that was there when the file was made, or is a daemon forked from one that was. */
      #findOlder(processes, file) {
        return processes.find((process) => {
          const slack = isAdopted(process, this.#all()) ? DAEMON_SECONDS : TICK_SLACK_SECONDS;
          return !this.#liveness.clock.provesLater(process.started, birthOf(file), slack);
        });
      }
      #all() {
        this.#living ??= readLiving();
        return this.#living;
      }
      /** A name may have a thread's id, which is a number of the same kind. */
      #processOfThread(id) {
        const status2 = processExists(id) && tryReadProcText(`/proc/${id}/status`);
        const pid = Number(status2 && /^Tgid:\s+(\d+)/m.exec(status2)?.[1]);
        const process = pid !== id && this.#all().get(pid);
        return process ? [
          process
        ] : [];
      }
      #indexByPid() {
        const index = /* @__PURE__ */ new Map();
        for (const process of this.#all().values()) {
          for (const pid of new Set(pidsOf(process.pid))) {
            if (!index.has(pid)) index.set(pid, []);
            index.get(pid).push(process);
          }
        }
        return index;
      }
      #sortedAs(sort, uid) {
        if (!this.#sorted.has(sort)) this.#sorted.set(sort, /* @__PURE__ */ new Map());
        const byUser = this.#sorted.get(sort);
        if (!byUser.has(uid)) byUser.set(uid, this.#sort(sort, uid));
        return byUser.get(uid);
      }
      #sort(sort, uid) {
        const sorted = {
          members: [],
          withHelper: [],
          unreadable: []
        };
        for (const process of this.#all().values()) {
          const { pid, forked } = process;
          if (pid === Deno.pid || uidOf(pid) !== uid) continue;
          const member = isOfSort(process, sort);
          const isHelper = !forked && process.parent > 1 && sort.helper?.test(commandLineOf(pid) ?? "");
          if (member === false && !isHelper || !this.#mayReach(process)) continue;
          if (member === void 0) sorted.unreadable.push(process);
          else sorted.members.push(process);
          const parent = this.#all().get(process.parent);
          if (isHelper && parent) sorted.withHelper.push(parent);
        }
        return sorted;
      }
      /** False for a process in a container with a /dev/shm of its own. */
      #mayReach({ pid }) {
        if (!this.#sharesMount.has(pid)) {
          const ours = deviceOf(this.#mount);
          const theirs = tryStatPath(`/proc/${pid}/root/dev/shm`);
          const shares = theirs ? deviceOf(theirs) === ours || mountsOf(pid).some(({ device }) => device === ours) : pidsOf(pid).length > 0;
          this.#sharesMount.set(pid, shares);
        }
        return this.#sharesMount.get(pid);
      }
    };
  }
});

// lib/evidence.ts
function proofOfUse(text, overrides = NONE) {
  return {
    kind: "proof-of-use",
    text,
    overrides
  };
}
function guessOfUse(text, overrides = NONE) {
  return {
    kind: "guess-of-use",
    text,
    overrides
  };
}
function doubt(text, overrides = NONE) {
  return {
    kind: "doubt",
    text,
    overrides: [
      "--include-unknown",
      ...overrides
    ]
  };
}
function guessOfLeak(text) {
  return {
    kind: "guess-of-leak",
    text,
    overrides: NONE
  };
}
function proofOfLeak(text) {
  return {
    kind: "proof-of-leak",
    text,
    overrides: NONE
  };
}
var NONE;
var init_evidence = __esm({
  "lib/evidence.ts"() {
    NONE = [];
  }
});

// lib/programs/program.ts
function keptOnPurpose(name2) {
  return () => proofOfUse(`${name2} segments are kept on purpose`, [
    "--include-persistent"
  ]);
}
function int64(view2, offset) {
  const value = view2.getBigInt64(offset, true);
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}
function textAt(contents2, offset, length) {
  return decoder5.decode(contents2.view(offset, length));
}
var decoder5;
var init_program = __esm({
  "lib/programs/program.ts"() {
    init_evidence();
    decoder5 = new TextDecoder();
  }
});

// lib/programs/aerospike.ts
var aerospike;
var init_aerospike = __esm({
  "lib/programs/aerospike.ts"() {
    init_program();
    aerospike = {
      name: "aerospike",
      evidence: keptOnPurpose("aerospike"),
      hasKey: (key) => [
        174,
        162,
        173
      ].includes(key >>> 24)
    };
  }
});

// lib/programs/berkeley_db.ts
function primaryHeader(contents2) {
  const view2 = contents2.view(0, 20);
  return view2?.getUint32(0, true) === MAGIC ? view2 : void 0;
}
function startsWithAllocator(contents2) {
  const view2 = contents2.view(0, QUEUES_BYTES);
  if (!view2) return false;
  const offsetAt = (at) => Number(view2.getBigInt64(at, true));
  const firstChunk = offsetAt(0);
  if (firstChunk < QUEUES_BYTES || firstChunk > MOST_ALLOCATOR_BYTES) return false;
  for (let at = 0; at < QUEUES_BYTES; at += QUEUE_BYTES) {
    const first = offsetAt(at);
    const last = offsetAt(at + 8);
    const empty = first === -1 && last === 0;
    const inside = [
      first,
      last
    ].every((to) => to > 0 && to % 8 === 0 && to < contents2.size);
    if (!empty && !inside) return false;
  }
  return contents2.view(firstChunk + 8, 8)?.getBigInt64(0, true) === BigInt(-firstChunk);
}
var MAGIC, QUEUE_BYTES, SIZE_QUEUES, QUEUES_BYTES, MOST_ALLOCATOR_BYTES, berkeleyDb;
var init_berkeley_db = __esm({
  "lib/programs/berkeley_db.ts"() {
    init_evidence();
    MAGIC = 1181847;
    QUEUE_BYTES = 16;
    SIZE_QUEUES = 11;
    QUEUES_BYTES = (1 + SIZE_QUEUES) * QUEUE_BYTES;
    MOST_ALLOCATOR_BYTES = 1024;
    berkeleyDb = {
      name: "berkeley-db",
      hasHeader: (contents2) => Boolean(primaryHeader(contents2)) || startsWithAllocator(contents2),
      decode(contents2) {
        const view2 = primaryHeader(contents2);
        if (!view2) return null;
        const version = [
          8,
          12,
          16
        ].map((offset) => view2.getUint32(offset, true)).join(".");
        return {
          version,
          panic: view2.getUint32(4, true) !== 0
        };
      },
      evidence: () => proofOfUse("a Berkeley DB environment cannot open without it, and may have unsaved pages in it")
    };
  }
});

// lib/programs/file_rule.ts
function atLeast(least) {
  return (bytes2) => bytes2 >= least;
}
function hasModeOf({ mode }, status2) {
  if (mode === void 0) return true;
  return (status2.mode & ~mode) === 0 && (status2.mode & 448) === (mode & 448);
}
function hasSizeOf({ size }, status2) {
  return size?.(status2.size) ?? true;
}
var SEMAPHORE;
var init_file_rule = __esm({
  "lib/programs/file_rule.ts"() {
    SEMAPHORE = {
      mode: 384,
      size: (bytes2) => bytes2 === 32 || bytes2 === 16
    };
  }
});

// lib/programs/fast_dds.ts
var SET, COMMON2, fastDds;
var init_fast_dds = __esm({
  "lib/programs/fast_dds.ts"() {
    init_file_rule();
    SET = String.raw`(?<set>fast(rtps|dds)_(port\d+|[0-9a-f]+))`;
    COMMON2 = {
      unused: "leak",
      mode: 438,
      isLock: (name2) => /_(el|sl)$/.test(name2)
    };
    fastDds = {
      name: "fast-dds",
      files: [
        {
          ...COMMON2,
          names: new RegExp(`^${SET}$`),
          size: atLeast(4096)
        },
        {
          ...COMMON2,
          names: new RegExp(`^${SET}_(el|sl)$`),
          size: (bytes2) => bytes2 === 0
        },
        {
          ...COMMON2,
          names: new RegExp(`^sem\\.${SET}_mutex$`),
          size: SEMAPHORE.size
        },
        // Data sharing, for types of bounded size. A writer or a reader maps its own file for life.
        {
          names: /^fast_datasharing_[0-9a-f.]+_[0-9a-f.]+$/,
          unused: "leak",
          mode: 438,
          size: atLeast(256)
        }
      ]
    };
  }
});

// lib/programs/gpsd.ts
var gpsd;
var init_gpsd = __esm({
  "lib/programs/gpsd.ts"() {
    init_program();
    gpsd = {
      name: "gpsd",
      evidence: keptOnPurpose("gpsd"),
      hasKey: (key) => key === 1196446532,
      decode(contents2) {
        const view2 = contents2.view(0, 4);
        return view2 ? {
          updates: view2.getInt32(0, true)
        } : null;
      }
    };
  }
});

// lib/programs/gtm.ts
function labelOf(contents2) {
  return textAt(contents2, 0, LABEL_BYTES).replace(/\0.*/s, "");
}
function pathIn(contents2) {
  const length = Math.max(0, Math.min(MOST_PATH_BYTES, contents2.size - LABEL_BYTES));
  return /\/[^\0]*/.exec(textAt(contents2, LABEL_BYTES, length))?.[0] ?? "";
}
var LABEL_BYTES, MOST_PATH_BYTES, DATABASE, POOL, gtm;
var init_gtm = __esm({
  "lib/programs/gtm.ts"() {
    init_evidence();
    init_program();
    LABEL_BYTES = 12;
    MOST_PATH_BYTES = 256;
    DATABASE = "GDSDYNUNX";
    POOL = "GDSRPLUNX";
    gtm = {
      name: "gtm",
      hasHeader: (contents2) => [
        DATABASE,
        POOL
      ].includes(textAt(contents2, 0, DATABASE.length)),
      decode(contents2) {
        const label = labelOf(contents2);
        return {
          label,
          [label.startsWith(POOL) ? "instance" : "database"]: pathIn(contents2)
        };
      },
      evidence(_, contents2) {
        const path2 = pathIn(contents2);
        const reason = labelOf(contents2).startsWith(POOL) ? `GT.M or YottaDB replicates ${path2} through it; "mupip journal -rollback" frees it` : `GT.M or YottaDB may have unsaved updates of ${path2} in it; "mupip rundown" saves them`;
        return proofOfUse(reason);
      }
    };
  }
});

// lib/programs/gtm_autorelink.ts
function controlFileIn(contents2) {
  if (contents2.size < PATH_BYTES || textAt(contents2, 0, 1) !== "/") return void 0;
  return CONTROL_FILE.exec(textAt(contents2, 0, PATH_BYTES))?.[0];
}
function holdsCode(contents2) {
  if (contents2.size < LEAST_CODE_BYTES || !Number.isInteger(Math.log2(contents2.size))) return false;
  for (let at = 0, seen = 0; seen < MOST_BLOCKS; seen++) {
    const block = contents2.view(at, 24);
    if (!block) return false;
    const bytes2 = LEAST_BLOCK_BYTES * 2 ** block.getUint16(0, true);
    const state = block.getUint8(2);
    if (state === ALLOCATED) return textAt(contents2, at + MARKER_OFFSET, MARKER.length) === MARKER;
    if (state !== FREE || at % bytes2 !== 0 || bytes2 > contents2.size) return false;
    if (bytes2 === contents2.size) return block.getBigInt64(16, true) === -1n;
    at += bytes2;
  }
  return false;
}
var PATH_BYTES, CONTROL_FILE, LEAST_CODE_BYTES, LEAST_BLOCK_BYTES, MOST_BLOCKS, FREE, ALLOCATED, MARKER, MARKER_OFFSET, gtmAutorelink;
var init_gtm_autorelink = __esm({
  "lib/programs/gtm_autorelink.ts"() {
    init_evidence();
    init_program();
    PATH_BYTES = 4096;
    CONTROL_FILE = /^\/[^\0]*?\b(gtm|ydb)-relinkctl-[0-9a-f]{32}(?=\0)/;
    LEAST_CODE_BYTES = 2 ** 20;
    LEAST_BLOCK_BYTES = 256;
    MOST_BLOCKS = 64;
    FREE = 0;
    ALLOCATED = 1;
    MARKER = "GTM_CODE";
    MARKER_OFFSET = 40;
    gtmAutorelink = {
      name: "gtm-autorelink",
      hasHeader: (contents2) => controlFileIn(contents2) !== void 0 || holdsCode(contents2),
      decode(contents2) {
        const controlFile = controlFileIn(contents2);
        return controlFile ? {
          controlFile
        } : null;
      },
      evidence: () => proofOfUse('GT.M or YottaDB cannot load routines without it; "mupip rundown -relinkctl" frees it')
    };
  }
});

// lib/sys/accounts.ts
function cachedNames(lookUp2) {
  const names = /* @__PURE__ */ new Map();
  return (id) => {
    let name2 = names.get(id);
    if (name2 === void 0) {
      const entry = lookUp2(id | 0);
      name2 = entry ? nameOf(entry) : String(id);
      names.set(id, name2);
    }
    return name2;
  };
}
function idFrom(entry, text) {
  if (entry) return idOf(entry);
  return /^\d+$/.test(text) && Number(text) < 2 ** 32 - 1 ? Number(text) : void 0;
}
function findUser(text) {
  return idFrom(libc.getpwnam(cString(text)), text);
}
function findGroup(text) {
  return idFrom(libc.getgrnam(cString(text)), text);
}
var nameOf, idOf, userName, groupName;
var init_accounts = __esm({
  "lib/sys/accounts.ts"() {
    init_libc();
    nameOf = (entry) => viewAt(viewAt(entry).getBigUint64(0)).getCString();
    idOf = (entry) => viewAt(entry).getUint32(16);
    userName = cachedNames((id) => libc.getpwuid(id));
    groupName = cachedNames((id) => libc.getgrgid(id));
  }
});

// lib/programs/iceoryx.ts
var iceoryx;
var init_iceoryx = __esm({
  "lib/programs/iceoryx.ts"() {
    init_accounts();
    iceoryx = {
      name: "iceoryx",
      files: [
        {
          names: /^iceoryx_mgmt$/,
          unused: "reclaimed"
        }
      ],
      alsoMakes: (name2, { mode }, exists) => mode === 432 && exists("iceoryx_mgmt") && findGroup(name2) !== void 0
    };
  }
});

// lib/programs/jack.ts
var jack;
var init_jack = __esm({
  "lib/programs/jack.ts"() {
    jack = {
      name: "jack",
      files: [
        {
          names: /^(?<set>jack)(-\d+-\d+|-shm-registry|_sem\.[^/]+|_db-\d+\/.+)$/,
          unused: "reclaimed"
        }
      ]
    };
  }
});

// lib/programs/libqb.ts
var libqb;
var init_libqb = __esm({
  "lib/programs/libqb.ts"() {
    libqb = {
      name: "libqb",
      files: [
        {
          names: /^(?<set>qb-(?<pid>\d+)-(?<peer>\d+)-\d+-\w{6})\/(qb-[^/]+-(data|header))?$/,
          unused: "leak",
          mode: 432,
          size: (bytes2) => bytes2 >= 4096 && bytes2 % 4 === 0
        },
        // With sockets, a connection shares only its counts of messages.
        {
          names: /^(?<set>qb-(?<pid>\d+)-(?<peer>\d+)-\d+-\w{6})\/qb-control-[^/]+$/,
          unused: "leak",
          mode: 432,
          size: (bytes2) => bytes2 === 24
        },
        // The last log messages of a server, which are read after its crash.
        {
          names: /^qb-[^/]*-blackbox-(data|header)$/,
          unused: "kept"
        }
      ]
    };
  }
});

// lib/programs/llvm_openmp.ts
var llvmOpenmp;
var init_llvm_openmp = __esm({
  "lib/programs/llvm_openmp.ts"() {
    llvmOpenmp = {
      name: "llvm-openmp",
      files: [
        {
          names: /^__KMP_REGISTERED_LIB_(?<pid>\d+)(_\d+)?$/,
          unused: "leak",
          mode: 438,
          size: (bytes2) => bytes2 === 1024
        }
      ]
    };
  }
});

// lib/programs/python.ts
var PYTHON, python;
var init_python = __esm({
  "lib/programs/python.ts"() {
    init_file_rule();
    PYTHON = {
      label: "Python",
      names: /python|pypy/,
      helper: /\bmultiprocessing\.resource_tracker import\b/,
      libraries: /\/lib(python|pypy)\d[^/\n]*$/m
    };
    python = {
      name: "python",
      files: [
        // An owner may close a block and open it again by name, and `track=False` keeps it for good.
        {
          names: /^psm_[0-9a-f]{8}$/,
          unused: "probable-leak",
          mode: 384,
          size: atLeast(1),
          laterUsers: PYTHON
        },
        // Its creator maps a semaphore until it unlinks it.
        {
          names: /^sem\.mp-[a-z0-9_]{8}$/,
          unused: "leak",
          ...SEMAPHORE
        },
        {
          names: /^sem\.loky-(?<pid>\d+)-[a-z0-9_]{8}$/,
          unused: "leak",
          ...SEMAPHORE
        },
        // The process that saves an array may be a fork of the one that made the folder. It narrows
        // the mode only afterwards. JOBLIB_TEMP_FOLDER may name a directory below /dev/shm.
        {
          names: /(^|\/)joblib_memmapping_folder_(?<pid>\d+)_[0-9a-f_]+\/((?<peer>\d+)-\d+-[0-9a-f]{32}\.pkl)?$/,
          unused: "leak",
          mode: 438,
          size: atLeast(128)
        }
      ]
    };
  }
});

// lib/programs/nccl.ts
var nccl;
var init_nccl = __esm({
  "lib/programs/nccl.ts"() {
    init_python();
    nccl = {
      name: "nccl",
      files: [
        {
          names: /^nccl-([A-Za-z0-9]{6}|shm-(send|recv)-[0-9a-f-]+)$/,
          unused: "leak",
          mode: 384,
          size: (bytes2) => bytes2 >= 4096 && bytes2 % 4 === 0,
          laterUsers: {
            label: "GPU or Python program",
            names: PYTHON.names,
            libraries: /\/lib(nccl|rccl|cuda|python\d)[^/\n]*$/m
          }
        }
      ]
    };
  }
});

// lib/programs/ntp_refclock.ts
var FIRST_KEY, UNITS, ntpRefclock;
var init_ntp_refclock = __esm({
  "lib/programs/ntp_refclock.ts"() {
    init_format();
    init_program();
    FIRST_KEY = 1314148400;
    UNITS = 256;
    ntpRefclock = {
      name: "ntp-refclock",
      evidence: keptOnPurpose("ntp-refclock"),
      hasKey: (key) => key >= FIRST_KEY && key < FIRST_KEY + UNITS,
      decode(contents2, key) {
        const view2 = contents2.size === 96 && contents2.view(0, 96);
        if (!view2) return null;
        const int32 = (offset) => view2.getInt32(offset, true);
        const [clock, received] = [
          8,
          24
        ].map((offset) => Number(int64(view2, offset)));
        return {
          clockTime: formatUntrustedTime(clock),
          receiveTime: formatUntrustedTime(received),
          ageSeconds: formatUntrustedTime(received) ? Math.floor(Date.now() / 1e3) - received : null,
          unit: key - FIRST_KEY,
          mode: int32(0),
          count: int32(4),
          clockSeconds: int64(view2, 8),
          clockMicroseconds: int32(16),
          clockNanoseconds: int32(52),
          receiveSeconds: int64(view2, 24),
          receiveMicroseconds: int32(32),
          receiveNanoseconds: int32(56),
          leap: int32(36),
          precision: int32(40),
          samples: int32(44),
          valid: int32(48) !== 0
        };
      }
    };
  }
});

// lib/programs/open_mpi.ts
var SEGMENT, SESSION, laterUsers, openMpi;
var init_open_mpi = __esm({
  "lib/programs/open_mpi.ts"() {
    init_file_rule();
    SEGMENT = {
      unused: "leak",
      mode: 384,
      size: atLeast(4096)
    };
    SESSION = String.raw`(^|/)(?<set>ompi\.[^/]+\.\d+/(pid\.(?<pid>\d+)|jf\.\d+))/`;
    laterUsers = {
      label: "Open MPI launcher",
      names: /^(mpirun|mpiexec|orterun|orted|prterun|prted|prte)\b/
    };
    openMpi = {
      name: "open-mpi",
      files: [
        {
          ...SEGMENT,
          names: /^(?<set>(vader|sm)_segment\.[^/]+\.[0-9a-f]+)\.\d+$/
        },
        {
          ...SEGMENT,
          names: /^open_mpi\.\d{4}$/
        },
        {
          names: new RegExp(`${SESSION}contact\\.txt$`),
          unused: "leak",
          mode: 438,
          laterUsers
        },
        {
          ...SEGMENT,
          names: new RegExp(`${SESSION}.*[^/]$`),
          laterUsers
        }
      ]
    };
  }
});

// lib/programs/oracle.ts
var oracle;
var init_oracle = __esm({
  "lib/programs/oracle.ts"() {
    oracle = {
      name: "oracle",
      files: [
        {
          names: /^(ora_|JOXSHM_|PESLD_)/,
          unused: "kept"
        }
      ]
    };
  }
});

// lib/programs/perl_shareable.ts
var MAGIC2, kept, perlShareable;
var init_perl_shareable = __esm({
  "lib/programs/perl_shareable.ts"() {
    init_program();
    MAGIC2 = "IPC::Shareable";
    kept = keptOnPurpose("perl-shareable");
    perlShareable = {
      name: "perl-shareable",
      hasHeader: (contents2) => textAt(contents2, 0, MAGIC2.length) === MAGIC2,
      evidence: ({ row }) => row.key === 0 ? void 0 : kept()
    };
  }
});

// lib/programs/perl_sharelite.ts
function isLink(contents2, key) {
  const view2 = contents2.size === SEGMENT_BYTES && contents2.view(0, HEADER_BYTES);
  if (!view2) return false;
  const int32 = (offset) => view2.getInt32(offset, true);
  const nextId = int32(0);
  const length = int32(4);
  const generation = int32(8);
  const version = int32(12);
  if (nextId < END_OF_CHAIN) return false;
  const last = nextId === END_OF_CHAIN;
  if (length === 0 && generation === 0 && version === 0) {
    return last || isNextLink(nextId, key);
  }
  return generation > 0 && generation < MOST_GENERATIONS && version >= generation && length >= 0 && last === length <= ROOM;
}
function isNextLink(id, key) {
  const next = statAny(id);
  if (key === 0 || next?.size !== SEGMENT_BYTES) return false;
  return next.key !== key && Math.abs(next.key - key) <= MOST_KEY_DISTANCE;
}
var SEGMENT_BYTES, HEADER_BYTES, ROOM, END_OF_CHAIN, MOST_GENERATIONS, MOST_KEY_DISTANCE, kept2, perlSharelite;
var init_perl_sharelite = __esm({
  "lib/programs/perl_sharelite.ts"() {
    init_shm();
    init_program();
    SEGMENT_BYTES = 65536;
    HEADER_BYTES = 16;
    ROOM = SEGMENT_BYTES - HEADER_BYTES;
    END_OF_CHAIN = -1;
    MOST_GENERATIONS = 2 ** 20;
    MOST_KEY_DISTANCE = 2 ** 16;
    kept2 = keptOnPurpose("perl-sharelite");
    perlSharelite = {
      name: "perl-sharelite",
      hasHeader: isLink,
      evidence: ({ row }) => row.key === 0 ? void 0 : kept2()
    };
  }
});

// lib/programs/php_sysvshm.ts
function readVariables(contents2, start, end) {
  const variables = [];
  const result = (problem) => ({
    variables,
    problem
  });
  if (start < HEADER_BYTES2 || end < start || end > contents2.size) {
    return result("the header's start or end is outside the segment");
  }
  for (let at = start; at < end; ) {
    if (variables.length === MAX_VARIABLES) return result(`stopped at ${MAX_VARIABLES} variables`);
    const chunk = contents2.view(at, CHUNK_HEADER_BYTES);
    const [length, next] = chunk ? [
      Number(int64(chunk, 8)),
      Number(int64(chunk, 16))
    ] : [
      -1,
      0
    ];
    if (!chunk || length < 0 || next < CHUNK_HEADER_BYTES + length || at + next > end) {
      return result(`the variable at offset ${at} has a bad length or link`);
    }
    const offset = at + CHUNK_HEADER_BYTES;
    const value = textAt(contents2, offset, Math.min(length, MAX_VALUE_BYTES));
    variables.push({
      key: int64(chunk, 0),
      offset,
      length,
      value
    });
    at += next;
  }
  return result(null);
}
var MAGIC3, HEADER_BYTES2, CHUNK_HEADER_BYTES, MAX_VARIABLES, MAX_VALUE_BYTES, phpSysvshm;
var init_php_sysvshm = __esm({
  "lib/programs/php_sysvshm.ts"() {
    init_program();
    MAGIC3 = "PHP_SM\0";
    HEADER_BYTES2 = 40;
    CHUNK_HEADER_BYTES = 24;
    MAX_VARIABLES = 1e3;
    MAX_VALUE_BYTES = 256;
    phpSysvshm = {
      name: "php-sysvshm",
      evidence: keptOnPurpose("php-sysvshm"),
      hasHeader: (contents2) => textAt(contents2, 0, MAGIC3.length) === MAGIC3,
      decode(contents2) {
        const view2 = contents2.view(0, HEADER_BYTES2);
        if (!view2) return null;
        const [start, end, free, total] = [
          8,
          16,
          24,
          32
        ].map((offset) => int64(view2, offset));
        return {
          start,
          end,
          free,
          total,
          ...readVariables(contents2, Number(start), Number(end))
        };
      }
    };
  }
});

// lib/programs/podman.ts
var podman;
var init_podman = __esm({
  "lib/programs/podman.ts"() {
    podman = {
      name: "podman",
      files: [
        {
          names: /^libpod_/,
          unused: "kept"
        }
      ]
    };
  }
});

// lib/programs/postgresql.ts
var MAGIC4, CONTROL_OFFSETS, postgresql;
var init_postgresql = __esm({
  "lib/programs/postgresql.ts"() {
    init_evidence();
    MAGIC4 = 679834894;
    CONTROL_OFFSETS = [
      24,
      16
    ];
    postgresql = {
      name: "postgresql",
      hasHeader: (contents2) => contents2.view(0, 8)?.getInt32(0, true) === MAGIC4,
      decode(contents2) {
        const view2 = contents2.view(0, 8);
        return view2 ? {
          magic: MAGIC4,
          creatorPid: view2.getInt32(4, true)
        } : null;
      },
      evidence({ fileStays }, contents2) {
        const control2 = CONTROL_OFFSETS.map((offset) => `PostgreSQL.${contents2.view(offset, 4)?.getUint32(0, true)}`).find((name2) => fileStays?.(name2));
        if (!control2) return void 0;
        return guessOfUse("PostgreSQL needs it to free its files in /dev/shm when it next starts", [
          "--include-persistent"
        ]);
      }
    };
  }
});

// lib/programs/postgresql_dynamic.ts
function isControl(contents2) {
  return contents2.view(0, 16)?.getUint32(0, true) === CONTROL_MAGIC;
}
function isArea(contents2) {
  const view2 = contents2.view(0, 24);
  if (!view2 || contents2.size < LEAST_AREA_BYTES || contents2.size % AREA_PAGE !== 0) return false;
  const usable = Number(view2.getBigUint64(8, true)) * AREA_PAGE;
  return Number(view2.getBigUint64(16, true)) === contents2.size && usable < contents2.size && usable > 0.9 * contents2.size;
}
function looksLikeArea({ key, mode, size }) {
  return key !== 0 && mode === 384 && size >= LEAST_AREA_BYTES;
}
function neededBy(server) {
  return proofOfUse(`PostgreSQL ${server} is alive, and may come back for it`);
}
function olderServers({ row, attached }) {
  return attached.filter(({ cuid, ctime }) => cuid === row.cuid && ctime <= row.ctime).map(({ cpid }) => cpid);
}
function hasControlSize(bytes2) {
  const table = bytes2 - CONTROL_HEADER_BYTES;
  return CONTROL_ITEM_BYTES.some((item) => table >= 64 * item && table % item === 0);
}
function filesListedIn(contents2) {
  if (!isControl(contents2)) return [];
  const table = contents2.view(0, Math.min(contents2.size, MOST_CONTROL_BYTES));
  const handles = /* @__PURE__ */ new Set();
  for (let at = CONTROL_HEADER_BYTES; at + 4 <= table.byteLength; at += 8) {
    handles.add(table.getUint32(at, true));
  }
  return Array.from(handles, (handle) => `PostgreSQL.${handle}`);
}
var CONTROL_HEADER_BYTES, CONTROL_ITEM_BYTES, CONTROL_MAGIC, AREA_PAGE, LEAST_AREA_BYTES, SERVER, MOST_CONTROL_BYTES, LISTS_OTHERS, postgresqlDynamic;
var init_postgresql_dynamic = __esm({
  "lib/programs/postgresql_dynamic.ts"() {
    init_evidence();
    init_living();
    init_file_rule();
    CONTROL_HEADER_BYTES = 16;
    CONTROL_ITEM_BYTES = [
      24,
      40
    ];
    CONTROL_MAGIC = 2588949810;
    AREA_PAGE = 4096;
    LEAST_AREA_BYTES = 2 ** 18;
    SERVER = /^(edb-)?(postgres|postmaster)$/;
    MOST_CONTROL_BYTES = 2 ** 24;
    LISTS_OTHERS = guessOfUse("PostgreSQL needs it to free its segments when it next starts", [
      "--include-persistent"
    ]);
    postgresqlDynamic = {
      name: "postgresql-dynamic",
      hasHeader: (contents2) => isControl(contents2) || isArea(contents2),
      evidence(context, contents2) {
        const { row, running } = context;
        const servers = running(row.cuid, SERVER);
        if (isControl(contents2)) return servers.length > 0 ? LISTS_OTHERS : void 0;
        const older = olderServers(context);
        const server = servers.find(({ pid }) => older.includes(pid));
        if (server) return neededBy(nameProcess(server));
        return new Set(older).size < older.length ? neededBy("of this user") : void 0;
      },
      // A postmaster makes its control file before any other, and holds it for life.
      files: [
        {
          names: /^(?<set>PostgreSQL)\.\d{1,10}$/,
          unused: "leak",
          mode: 384,
          size: atLeast(128),
          isLock: (_name, { size }) => hasControlSize(size),
          holdsOldest: true,
          namesIn: filesListedIn
        }
      ],
      mayNeed: looksLikeArea,
      evidenceUnread(context) {
        const { row, running } = context;
        if (!looksLikeArea(row)) return void 0;
        const older = olderServers(context);
        const twice = older.filter((pid, index) => older.indexOf(pid) < index);
        const server = twice.length > 0 && running(row.cuid, SERVER).find(({ pid }) => twice.includes(pid));
        return server ? neededBy(nameProcess(server)) : void 0;
      }
    };
  }
});

// lib/programs/pulseaudio.ts
var pulseaudio;
var init_pulseaudio = __esm({
  "lib/programs/pulseaudio.ts"() {
    pulseaudio = {
      name: "pulseaudio",
      files: [
        {
          names: /^pulse-shm-\d+$/,
          unused: "reclaimed"
        }
      ]
    };
  }
});

// lib/programs/pytorch.ts
var HEADER_BYTES3, pytorch;
var init_pytorch = __esm({
  "lib/programs/pytorch.ts"() {
    init_file_rule();
    HEADER_BYTES3 = 64;
    pytorch = {
      name: "pytorch",
      files: [
        {
          names: /^torch_(?<pid>\d+)_\d{1,10}(_\d+)?$/,
          unused: "leak",
          mode: 384,
          size: atLeast(HEADER_BYTES3),
          laterUsers: {
            label: "PyTorch manager",
            names: /^torch_shm_manag/
          }
        }
      ]
    };
  }
});

// lib/sysv/keys.ts
function ftokOf({ inode, minor }, project) {
  return (Number(BigInt(inode) & 0xffffn) | (minor & 255) << 16 | project << 24) >>> 0;
}
function keyOf(selector) {
  if (selector.type === "key") return selector.key;
  return ftokOf(statPath(selector.path), selector.project);
}
function idOfKey(key) {
  return key === 0 ? void 0 : tolerate([
    "ENOENT"
  ], () => shmget(key, 0, 0));
}
var init_keys = __esm({
  "lib/sysv/keys.ts"() {
    init_error();
    init_file();
    init_shm();
    init_table();
  }
});

// lib/programs/qt.ts
function* keyFilesIn(directory2) {
  for (const name2 of tryListDirectory(directory2)) {
    const [, kind, object] = KEY_FILE.exec(name2) ?? [];
    if (!kind) continue;
    const path2 = `${directory2}/${name2}`;
    const file = tryStatx(AT_FDCWD, path2, AT_SYMLINK_NOFOLLOW | AT_STATX_DONT_SYNC);
    if (file?.type !== "file" || file.links !== 1) continue;
    yield {
      kind,
      object: `${directory2}/${object}`,
      path: path2,
      uid: file.uid,
      key: ftokOf(file, PROJECT)
    };
  }
}
function keyFilesDuring(survey) {
  if (!listings.has(survey)) {
    const directories = /* @__PURE__ */ new Set([
      "/tmp",
      environmentValue("TMPDIR") || "/tmp"
    ]);
    listings.set(survey, [
      ...directories
    ].flatMap((directory2) => [
      ...keyFilesIn(directory2)
    ]));
  }
  return listings.get(survey);
}
function leftBehind({ path: path2 }) {
  return proofOfLeak(`a Qt program ended without releasing it, and left ${path2}`);
}
var PROJECT, KEY_FILE, listings, qt;
var init_qt = __esm({
  "lib/programs/qt.ts"() {
    init_evidence();
    init_liveness();
    init_directory();
    init_process();
    init_status();
    init_keys();
    PROJECT = 81;
    KEY_FILE = /^qipc_(sharedmemory|systemsem)_([A-Za-z]*[0-9a-f]{40})$/;
    listings = /* @__PURE__ */ new WeakMap();
    qt = {
      name: "qt",
      evidenceUnread({ row, creator, lastUser, attached }) {
        if (row.key >>> 24 !== PROJECT || row.mode !== 384) return void 0;
        if (!isGone(creator) || !lastUser || !isGone(lastUser)) return void 0;
        const file = keyFilesDuring(attached).find(({ kind, key, uid }) => kind === "sharedmemory" && key === row.key && uid === row.cuid);
        return file && leftBehind(file);
      }
    };
  }
});

// lib/programs/squid.ts
var squid;
var init_squid = __esm({
  "lib/programs/squid.ts"() {
    squid = {
      name: "squid",
      files: [
        {
          names: /^(?<set>squid)-[^/]+\.shm$/,
          unused: "reclaimed"
        }
      ]
    };
  }
});

// lib/programs/star.ts
function isLoadedGenome(contents2) {
  const view2 = contents2.view(0, SIZES_BYTES + PADDING_BYTES);
  if (!view2) return false;
  const genome = view2.getBigUint64(8, true);
  const suffixArray = view2.getBigUint64(16, true);
  return genome > 0 && suffixArray > 0 && genome + suffixArray < contents2.size && new Uint8Array(view2.buffer, view2.byteOffset + SIZES_BYTES, PADDING_BYTES).every((byte) => byte === PADDING);
}
var SIZES_BYTES, PADDING, PADDING_BYTES, star;
var init_star = __esm({
  "lib/programs/star.ts"() {
    init_program();
    SIZES_BYTES = 24;
    PADDING = 5;
    PADDING_BYTES = 200;
    star = {
      name: "star",
      evidence: keptOnPurpose("star"),
      hasHeader: isLoadedGenome,
      decode(contents2) {
        const view2 = contents2.view(0, SIZES_BYTES);
        return view2 ? {
          genomeBytes: int64(view2, 8),
          suffixArrayBytes: int64(view2, 16)
        } : null;
      }
    };
  }
});

// lib/programs/x11.ts
var SERVER2, x11;
var init_x11 = __esm({
  "lib/programs/x11.ts"() {
    init_evidence();
    init_liveness();
    init_living();
    SERVER2 = /^(X|Xorg|Xorg\.bin|Xvfb|Xwayland|Xephyr|Xnest|Xdummy|X\w*vnc\d?|nxagent|x2goagent)$/;
    x11 = {
      name: "x11",
      evidenceUnread({ row, creator, lastUser }) {
        if (row.key !== 0 || !isGone(creator) || !SERVER2.test(lastUser?.command ?? "")) {
          return void 0;
        }
        const server = nameProcess(lastUser);
        return proofOfLeak(`X server ${server} let go of it when its client ${creator.pid} ended`);
      }
    };
  }
});

// lib/programs/mod.ts
function identify(contents2, key) {
  if (!contents2) return WITH_KEYS.find((program) => program.hasKey(key));
  return PROGRAMS.find((program) => program.hasHeader?.(contents2, key) || program.hasKey?.(key));
}
function mayBeNeeded(row) {
  return identify(void 0, row.key) !== void 0 || KNOWN_UNREAD.some(({ mayNeed }) => mayNeed?.(row));
}
function askPrograms(context, contents2) {
  const known = identify(contents2, context.row.key)?.evidence?.(context, contents2);
  if (known) return known;
  for (const program of KNOWN_UNREAD) {
    const evidence = program.evidenceUnread(context);
    if (evidence) return evidence;
  }
  return void 0;
}
function identifyName(name2) {
  for (const { program, rule } of FILE_RULES) {
    const match = rule.names.exec(name2);
    if (!match) continue;
    const { pid, peer, set = pid } = match.groups ?? {};
    const pids = [];
    if (pid) pids.push(Number(pid));
    if (peer && peer !== pid) pids.push(Number(peer));
    if (pids.every(isPossiblePid)) return {
      program,
      rule,
      pids,
      set
    };
  }
  return void 0;
}
function programOfFile(name2, status2, exists) {
  const known = identifyName(name2);
  if (!status2) return known?.program.name ?? null;
  if (!known) {
    return WITH_OTHER_FILES.find((one) => one.alsoMakes(name2, status2, exists))?.name ?? null;
  }
  return hasModeOf(known.rule, status2) || hasSizeOf(known.rule, status2) ? known.program.name : null;
}
var PROGRAMS, WITH_KEYS, KNOWN_UNREAD, WITH_OTHER_FILES, FILE_RULES;
var init_mod = __esm({
  "lib/programs/mod.ts"() {
    init_owners();
    init_aerospike();
    init_berkeley_db();
    init_fast_dds();
    init_file_rule();
    init_gpsd();
    init_gtm();
    init_gtm_autorelink();
    init_iceoryx();
    init_jack();
    init_libqb();
    init_llvm_openmp();
    init_nccl();
    init_ntp_refclock();
    init_open_mpi();
    init_oracle();
    init_perl_shareable();
    init_perl_sharelite();
    init_php_sysvshm();
    init_podman();
    init_postgresql();
    init_postgresql_dynamic();
    init_pulseaudio();
    init_python();
    init_pytorch();
    init_qt();
    init_squid();
    init_star();
    init_x11();
    PROGRAMS = [
      postgresql,
      postgresqlDynamic,
      python,
      pytorch,
      nccl,
      openMpi,
      fastDds,
      libqb,
      llvmOpenmp,
      pulseaudio,
      iceoryx,
      jack,
      squid,
      oracle,
      podman,
      phpSysvshm,
      gtm,
      gtmAutorelink,
      berkeleyDb,
      star,
      perlShareable,
      perlSharelite,
      ntpRefclock,
      gpsd,
      aerospike,
      x11,
      qt
    ];
    WITH_KEYS = PROGRAMS.filter(({ hasKey }) => hasKey);
    KNOWN_UNREAD = PROGRAMS.filter(({ evidenceUnread }) => evidenceUnread);
    WITH_OTHER_FILES = PROGRAMS.filter(({ alsoMakes }) => alsoMakes);
    FILE_RULES = PROGRAMS.flatMap((program) => program.files?.map((rule) => ({
      program,
      rule
    })) ?? []);
  }
});

// lib/sys/file_ids.ts
var init_file_ids = __esm({
  "lib/sys/file_ids.ts"() {
    init_libc();
  }
});

// lib/memfile/aside.ts
function nameBeforeAside(name2) {
  return ASIDE.test(name2) ? name2.replace(ASIDE, "") : void 0;
}
var ASIDE;
var init_aside = __esm({
  "lib/memfile/aside.ts"() {
    init_error();
    init_format();
    init_directory();
    init_errno();
    init_file();
    init_file_ids();
    init_status();
    init_shm_root();
    ASIDE = /(?<=^|\/)\.shmscope-aside(?:\.[0-9a-f]{16}\/|=)(?=[^/]+$)/;
  }
});

// lib/segment/file_sets.ts
function isSurelyOlder(file, other) {
  if (file.birth === void 0 || other.birth === void 0) return false;
  return file.birth < other.birth && file.inode < other.inode;
}
function setKeyOf({ program, set }, { uid }) {
  return `${program.name} ${uid} ${set}`;
}
var FileSet, FileSets;
var init_file_sets = __esm({
  "lib/segment/file_sets.ts"() {
    init_file_rule();
    init_mod();
    FileSet = class {
      /** Those that a process has open, mapped or locked. */
      held = [];
      /** Those that the owner holds for life, where its rule names any. */
      locks = [];
      /** A held file whose holder may need this one too. */
      keeperOf(file, { rule }) {
        if (!rule.holdsOldest) return this.held[0];
        return this.held.find(({ status: status2 }) => !isSurelyOlder(file, status2));
      }
      /** Whether it has a file that its owner would be holding, were it alive. */
      hasFreeLock(known) {
        return this.locks.some((lock) => !this.keeperOf(lock, known));
      }
    };
    FileSets = class {
      #sets = /* @__PURE__ */ new Map();
      constructor(tree, isHeld) {
        for (const entry of tree) {
          const { name: name2, status: status2 } = entry;
          const known = status2.type === "file" ? identifyName(name2) : void 0;
          if (known?.set === void 0) continue;
          const { rule } = known;
          const held = isHeld(status2);
          const isLock = rule.isLock?.(name2, status2) && hasModeOf(rule, status2) && hasSizeOf(rule, status2);
          if (!held && !isLock) continue;
          const key = setKeyOf(known, status2);
          if (!this.#sets.has(key)) this.#sets.set(key, new FileSet());
          const set = this.#sets.get(key);
          if (held) set.held.push(entry);
          if (isLock) set.locks.push(status2);
        }
      }
      /** Undefined for a set with nothing held and no lock. */
      of(known, status2) {
        return this.#sets.size === 0 ? void 0 : this.#sets.get(setKeyOf(known, status2));
      }
    };
  }
});

// lib/segment/file_evidence.ts
function overridesOfLaterUsers({ laterUsers: laterUsers2 }) {
  return laterUsers2?.libraries ? [
    "--scratch"
  ] : [];
}
function whyUnproven(known, status2, set) {
  const { program, rule } = known;
  if (status2.type === "directory") return void 0;
  if (!hasModeOf(rule, status2)) return `its mode is wrong for a file of ${program.name}`;
  if (!hasSizeOf(rule, status2)) return `its size is wrong for a file of ${program.name}`;
  if (rule.isLock && !set?.hasFreeLock(known)) {
    return `the file that would show whether ${program.name} still runs is missing`;
  }
  return void 0;
}
function whyOwnerIsDead({ program, rule, pids }) {
  if (pids.length === 1) return "the process whose pid is in its name is gone";
  if (pids.length > 1) return "the processes whose pids are in its name are gone";
  if (!rule.laterUsers) {
    return `${program.name} keeps it open or locked while it runs, and no process does`;
  }
  return `no ${rule.laterUsers.label} that could have made it is still running`;
}
function evidenceOfLeak(known) {
  const text = whyOwnerIsDead(known);
  return known.rule.unused === "leak" ? proofOfLeak(text) : guessOfLeak(text);
}
var NAMED_BY_USER, UNKNOWN_PROGRAM, UNKNOWN_PROGRAM_UNSEEN, ANY_PROCESS, LOCKED, SET_ASIDE, HIDDEN_HOLDERS, TOO_NEW, NO_OWNER_IN_SIGHT, FileEvidence;
var init_file_evidence = __esm({
  "lib/segment/file_evidence.ts"() {
    init_evidence();
    init_aside();
    init_refs();
    init_living();
    init_owners();
    init_visibility();
    init_file_rule();
    init_mod();
    init_gentle_open();
    init_credentials();
    init_file_sets();
    NAMED_BY_USER = [
      "--name",
      "--scratch"
    ];
    UNKNOWN_PROGRAM = guessOfUse("no process has it open, but its program may still need it", NAMED_BY_USER);
    UNKNOWN_PROGRAM_UNSEEN = guessOfUse("no process in this container has it open, but its program may still need it", NAMED_BY_USER);
    ANY_PROCESS = {
      label: "process",
      names: /(?!)/,
      libraries: /(?!)/
    };
    LOCKED = proofOfUse("a process that is not visible from here has a lock on it");
    SET_ASIDE = proofOfUse('a cleanup set it aside; "clean --family posix --yes" gives back its name, unless that is taken');
    HIDDEN_HOLDERS = doubt("another user's processes may hold it");
    TOO_NEW = doubt("it was made only just now, so its owner may have been missed");
    NO_OWNER_IN_SIGHT = guessOfLeak("no process that can be seen from here has it open or could own it");
    FileEvidence = class {
      /** Whether processes outside our PID namespace may use these files. */
      isShared;
      #root;
      #held;
      #tree;
      #owners;
      #locked;
      /** Date is cut to milliseconds. */
      #startedAt = (Date.now() + 1) / 1e3;
      /** Another user's descriptors are also in a directory that is closed to others. */
      #seesOtherUsers = hasCapability("SYS_PTRACE") && (hasCapability("DAC_READ_SEARCH") || hasCapability("DAC_OVERRIDE"));
      #uid = effectiveUid();
      #sets;
      constructor(root, held, tree) {
        this.#root = root;
        this.#held = held;
        this.#tree = tree;
        this.isShared = new Visibility().isShared(root);
        this.#owners = new Owners(root.status, this.isShared);
        const locks = readLocks().filter(({ device }) => device === root.device);
        this.#locked = new Set(locks.map(({ inode }) => inode));
      }
      /** The most telling comes first. */
      evidenceOn(name2, status2) {
        const evidence = [];
        if (this.#locked.has(status2.inode)) evidence.push(LOCKED);
        if (nameBeforeAside(name2)) evidence.push(SET_ASIDE);
        const known = identifyName(status2.type === "directory" ? `${name2}/` : name2);
        const set = known && this.#setOf(known, status2);
        if (known) evidence.push(...this.#signsOfUse(known, status2, set));
        if (this.#mayHaveHiddenHolders(status2)) evidence.push(HIDDEN_HOLDERS);
        if (!known || known.rule.unused === "kept") {
          evidence.push(this.isShared ? UNKNOWN_PROGRAM_UNSEEN : UNKNOWN_PROGRAM);
          return evidence;
        }
        if (known.rule.unused === "reclaimed") {
          const text = `no process has it open, but ${known.program.name} tidies up such files when it next starts`;
          evidence.push(guessOfUse(text, NAMED_BY_USER));
          return evidence;
        }
        evidence.push(...this.#doubtsOnOwner(known, status2));
        const misfit = whyUnproven(known, status2, set);
        const nothingKeepsIt = evidence.length === 0;
        const onlyDoubtsKeepIt = evidence.every(({ kind }) => kind === "doubt");
        if (misfit) evidence.push(guessOfUse(`no process has it open, but ${misfit}`, NAMED_BY_USER));
        else if (nothingKeepsIt) evidence.push(evidenceOfLeak(known));
        else if (onlyDoubtsKeepIt) evidence.push(NO_OWNER_IN_SIGHT);
        return evidence;
      }
      /** Why the processes that a name gives the pids of cannot be called gone, if they cannot. */
      evidenceOnPids(pids, status2) {
        const alive = this.#livingPid(pids, status2);
        if (alive) return [
          alive
        ];
        const hidden2 = this.#owners.whyHidden(status2, pids);
        return hidden2 ? [
          doubt(hidden2)
        ] : [];
      }
      /** Whether a process has it open, mapped or locked. */
      isHeld({ inode }) {
        const { device } = this.#root;
        return this.#locked.has(inode) || this.#held.holdsOn({
          device,
          inode
        }).length > 0;
      }
      /** False where a process with a lease on the file could be missing from /proc/locks. */
      seesLeasesOn(status2) {
        return this.#owners.whyHidden(status2) === void 0;
      }
      #livingPid(pids, status2) {
        for (const pid of pids) {
          const process = this.#owners.withPid(pid, status2);
          if (process) return proofOfUse(`process ${nameProcess(process)} has the pid in its name`);
        }
        return void 0;
      }
      #mayHaveHiddenHolders({ uid }) {
        return !this.#seesOtherUsers && uid !== this.#uid && this.#held.scan.hiddenProcesses > 0;
      }
      #setOf(known, status2) {
        if (known.set === void 0) return void 0;
        this.#sets ??= new FileSets(this.#tree(), (status3) => this.isHeld(status3));
        return this.#sets.of(known, status2);
      }
      #signsOfUse(known, status2, set) {
        const evidence = [];
        const { program, rule, pids } = known;
        if (rule.unused === "kept") {
          const text = `${program.name} keeps such files on purpose`;
          evidence.push(proofOfUse(text, [
            "--include-persistent"
          ]));
        }
        const keeper = set?.keeperOf(status2, known);
        if (keeper) {
          evidence.push(guessOfUse(`${program.name} may use it together with ${refOfName(keeper.name)}, which is in use`));
        }
        const alive = this.#livingPid(pids, status2);
        if (alive) evidence.push(alive);
        const user = rule.laterUsers && this.#owners.possibleCreator(status2, rule.laterUsers);
        if (user) {
          const text = `${rule.laterUsers.label} ${nameProcess(user)} is alive, and may be its owner`;
          evidence.push(guessOfUse(text, overridesOfLaterUsers(rule)));
        }
        return evidence;
      }
      #doubtsOnOwner({ rule, pids }, status2) {
        const evidence = [];
        const overrides = pids.length === 0 ? overridesOfLaterUsers(rule) : [];
        const hidden2 = this.#owners.whyHidden(status2, pids);
        if (hidden2) evidence.push(doubt(hidden2, overrides));
        if ((status2.birth ?? status2.changed) > this.#startedAt) evidence.push(TOO_NEW);
        const mayBeHeld = pids.length === 0 && !this.#seesOtherUsers && this.#held.scan.hiddenProcesses > 0;
        const sort = rule.laterUsers ?? (mayBeHeld ? ANY_PROCESS : void 0);
        const unread = sort && this.#owners.unreadableProcess(status2, sort);
        if (unread) {
          const text = `process ${nameProcess(unread)} cannot be read, and may be its owner`;
          evidence.push(doubt(text, [
            "--scratch"
          ]));
        }
        return evidence;
      }
    };
  }
});

// lib/segment/judgement.ts
function keeps({ kind }) {
  return kind in STATE_WHEN_KEPT;
}
function judge(evidence, flags2 = []) {
  let unproven = false;
  for (const piece of evidence) {
    const state = STATE_WHEN_KEPT[piece.kind];
    if (!state) continue;
    const used = piece.overrides.findLast((flag) => flags2.includes(flag));
    if (!used) return {
      state: piece.held ?? state,
      cause: piece,
      basis: null
    };
    if (used === "--include-unknown") unproven = true;
  }
  for (const { kind, basis } of REASONS_TO_GO) {
    for (const cause of evidence) {
      if (cause.kind === kind) {
        return {
          state: "orphan",
          cause,
          basis: unproven ? "presumed" : basis
        };
      }
    }
  }
  throw new Error("The evidence neither keeps an object nor lets it go");
}
function stateAndReason(evidence) {
  const { state, cause } = judge(evidence);
  return {
    state,
    reason: cause.text
  };
}
var STATE_WHEN_KEPT, REASONS_TO_GO;
var init_judgement = __esm({
  "lib/segment/judgement.ts"() {
    STATE_WHEN_KEPT = {
      "proof-of-use": "idle",
      "guess-of-use": "idle",
      "doubt": "unknown"
    };
    REASONS_TO_GO = [
      {
        kind: "declared",
        basis: "declared"
      },
      {
        kind: "proof-of-leak",
        basis: "known-leak"
      },
      {
        kind: "guess-of-leak",
        basis: "presumed"
      }
    ];
  }
});

// lib/segment/state.ts
function describeHolding(nattch, holders) {
  const unseen = unseenAttachments(nattch, holders);
  const seen = `held by ${plural(holders.length, "process")}`;
  if (unseen === 0) return seen;
  const hidden2 = `${plural(unseen, "attachment")} not visible from here`;
  return holders.length ? `${seen}, and ${hidden2}` : hidden2;
}
function evidenceOfHolders(nattch, holders, removal) {
  const holding = describeHolding(nattch, holders);
  return {
    kind: "proof-of-use",
    text: removal ? `${removal}, ${holding}` : holding,
    overrides: [],
    held: removal ? "pending" : "attached"
  };
}
var STATES;
var init_state = __esm({
  "lib/segment/state.ts"() {
    init_format();
    init_holders();
    STATES = [
      "attached",
      "pending",
      "idle",
      "orphan",
      "unknown"
    ];
  }
});

// lib/segment/file_survey.ts
function currentFileScope({ withSelf = false } = {}) {
  const root = currentRoot();
  const roots = root ? [
    root
  ] : [];
  return {
    roots,
    held: new HeldFiles(new HoldScan(roots.map(({ device }) => device), {
      withSelf
    }))
  };
}
var FileSurvey;
var init_file_survey = __esm({
  "lib/segment/file_survey.ts"() {
    init_error();
    init_format();
    init_held_files();
    init_memfile();
    init_refs();
    init_shm_root();
    init_walk();
    init_meminfo();
    init_hold_scan();
    init_holders();
    init_mappings();
    init_mod();
    init_accounts();
    init_status();
    init_file_evidence();
    init_judgement();
    init_segment();
    init_state();
    FileSurvey = class {
      scope;
      /** Directories that we may not list. */
      closedDirectories = [];
      #namespace = currentNamespace();
      #finder = new HolderFinder();
      #evidence = /* @__PURE__ */ new Map();
      #trees = /* @__PURE__ */ new Map();
      #swapInUse;
      constructor(scope) {
        this.scope = scope;
      }
      /** All of a tree, kept, so that a plan and the judging of it see the same files. */
      snapshot(root) {
        if (!this.#trees.has(root)) this.#trees.set(root, [
          ...this.#walk(root)
        ]);
        return this.#trees.get(root);
      }
      *files(families) {
        const { roots, held, amongOthers } = this.scope;
        for (const root of families.includes("posix") ? roots : []) {
          const named2 = /* @__PURE__ */ new Set();
          for (const { name: name2, status: status2 } of this.#trees.get(root) ?? this.#walk(root)) {
            if (status2.type !== "file") continue;
            const file = namedFile(root, name2, status2);
            if (held.holdsOn(file).length > 0) named2.add(file.inode);
            yield file;
          }
          yield* held.unlinked(root, (inode) => named2.has(inode));
        }
        if (!families.includes("memfd") && !families.includes("anon")) return;
        const isHere = (hold) => held.scan.namespaceOf(hold) === this.#namespace;
        const hidden2 = held.hidden((holds) => amongOthers ? isHere(holds[0]) : holds.some(isHere));
        for (const family of FILE_FAMILIES) {
          if (families.includes(family)) yield* hidden2.filter((file) => file.family === family);
        }
      }
      find(selector) {
        const { roots: [root], held } = this.scope;
        if (selector.type === "name") return findNamedFile(root, selector.name);
        const { family, inode, minor } = selector;
        let candidates = [];
        if (family !== "posix") candidates = held.hidden((holds) => holds[0].inode === inode);
        else if (root) candidates = held.unlinked(root, (other) => other !== inode);
        const [file, twin] = candidates.filter((file2) => file2.family === family && (minor ?? file2.device) === file2.device);
        if (twin) {
          throw usageError(`Ambiguous segment ${refOf(selector)}: write ${file.ref} or ${twin.ref}`);
        }
        if (!file) throw noSuchFile(refOf(selector));
        return file;
      }
      evidenceIn(root) {
        let evidence = this.#evidence.get(root);
        if (!evidence) {
          evidence = new FileEvidence(root, this.scope.held, () => this.#trees.get(root) ?? walk(root));
          this.#evidence.set(root, evidence);
        }
        return evidence;
      }
      holdersOf(file) {
        const holds = this.scope.held.holdsOn(file);
        return holds.length === 0 ? [] : this.#finder.among(holds);
      }
      evidenceOn(file, holders = this.holdersOf(file)) {
        const { family, linked, root, name: name2, status: status2 } = file;
        if (linked && holders.length === 0) return this.evidenceIn(root).evidenceOn(name2, status2);
        const unlinked = family === "posix" && !linked;
        return [
          evidenceOfHolders(0, holders, unlinked ? "unlinked" : void 0)
        ];
      }
      /** `judged` is its state and reason, where the caller has them already. */
      describe(file, judged) {
        const { family, ref, name: name2, linked, status: status2, device } = file;
        const holders = this.holdersOf(file);
        const holdersComplete = this.scope.held.scan.hiddenProcesses === 0 && !(file.root && this.evidenceIn(file.root).isShared);
        const unlinked = family === "posix" && !linked;
        const uid = status2?.uid ?? file.holds[0].uid;
        const { state, reason } = judged ?? stateAndReason(this.evidenceOn(file, holders));
        return withExactSize({
          id: null,
          family,
          ref,
          name: name2?.toWellFormed() ?? null,
          key: null,
          mode: status2 ? formatMode(status2.mode) : null,
          size: file.size,
          rss: status2?.allocated ?? null,
          hugePageSize: file.hugePageSize,
          swap: status2 && (status2.allocated === 0 || !this.#isSwapInUse()) ? 0 : null,
          uid,
          gid: status2?.gid ?? null,
          cuid: null,
          cgid: null,
          cpid: null,
          lpid: null,
          nattch: null,
          atime: formatUntrustedTime(status2?.accessed),
          dtime: null,
          ctime: formatUntrustedTime(status2?.changed),
          mtime: formatUntrustedTime(status2?.modified),
          beforeLook: null,
          locked: null,
          state,
          reason,
          namespace: this.#namespace,
          owner: userName(uid),
          creator: null,
          lastUser: null,
          holders,
          holdersComplete,
          device: formatDevice(device),
          inode: String(file.inode),
          unlinked,
          program: family === "posix" ? programOfFile(name2, status2, (other) => file.root.has(other)) : null,
          target: file.root?.target ?? null,
          directory: file.root && !isDefaultDirectory() ? file.root.path : void 0
        }, status2?.exactSize);
      }
      #walk(root) {
        return walk(root, (name2, why) => why === "denied" && this.closedDirectories.push(`${root.path}/${name2}`));
      }
      #isSwapInUse() {
        if (this.#swapInUse === void 0) {
          const meminfo2 = readMeminfo();
          this.#swapInUse = meminfo2("SwapFree") < meminfo2("SwapTotal");
        }
        return this.#swapInUse;
      }
    };
  }
});

// lib/source/byte_source.ts
function readBytes(source, offset, length) {
  const bytes2 = new Uint8Array(length);
  source.read(bytes2, offset);
  return bytes2;
}
function* clip(extents, range) {
  for (const extent of extents) {
    const start = Math.max(extent.start, range.start);
    const end = Math.min(extent.end, range.end);
    if (start < end) yield {
      start,
      end
    };
  }
}
function overriding(source, changes) {
  return {
    size: source.size,
    file: source.file,
    extents: (range) => source.extents(range),
    read: (buffer, offset) => source.read(buffer, offset),
    [Symbol.dispose]: () => source[Symbol.dispose](),
    ...changes
  };
}
var init_byte_source = __esm({
  "lib/source/byte_source.ts"() {
    init_error();
  }
});

// lib/sys/mapping.ts
function assertInRange(offset, length, size, what) {
  const whole = Number.isSafeInteger(offset) && Number.isSafeInteger(length);
  if (!whole || offset < 0 || length < 0 || offset + length > size) {
    throw usageError(`Cannot reach ${length} bytes at offset ${offset}: ${what} has ${size} bytes`);
  }
}
var SHMAT, MADV, FAULT_AROUND, FORGET_BATCH, residencyBuffer, Mapping;
var init_mapping = __esm({
  "lib/sys/mapping.ts"() {
    init_error();
    init_format();
    init_errno();
    init_libc();
    init_memory();
    init_shm();
    SHMAT = {
      RDONLY: 4096,
      RND: 8192,
      REMAP: 16384,
      EXEC: 32768
    };
    MADV = {
      DONTNEED: 4,
      DONTFORK: 10,
      NOHUGEPAGE: 15,
      POPULATE_READ: 22,
      POPULATE_WRITE: 23
    };
    FAULT_AROUND = 2 * 2 ** 20;
    FORGET_BATCH = 16 * 2 ** 20;
    residencyBuffer = new Uint8Array(0);
    Mapping = class {
      id;
      address;
      size;
      writable;
      /** Runs just before shmdt. */
      beforeDetach;
      #attached = true;
      #touched;
      constructor(id, address, flags2) {
        this.id = id;
        this.address = check(libc.shmat(id, address, flags2), `attach segment ${id}`);
        this.writable = (flags2 & SHMAT.RDONLY) === 0;
        this.size = statAny(id)?.size ?? 0;
      }
      get attached() {
        return this.#attached;
      }
      /** Keeps khugepaged from filling holes to build huge pages for this mapping. */
      forbidCollapse() {
        this.assertReachable(0, 0);
        libc.madvise(this.address, this.size, MADV.NOHUGEPAGE);
      }
      /** Keeps a program that we start from becoming the segment's last user. */
      withholdFromChildren() {
        libc.madvise(this.address, this.size, MADV.DONTFORK);
      }
      /** One byte for each page from the one at `offset`: 1 if in memory. It lasts until the next call. */
      residency(offset, length) {
        const [address, span] = this.#pages(offset, length);
        const count = span / pageSize();
        if (residencyBuffer.length < count) residencyBuffer = new Uint8Array(count);
        const pages = residencyBuffer.subarray(0, count);
        check(libc.mincore(address, span, pages), `find the data in segment ${this.id}`);
        return pages;
      }
      /** Copies out. This allocates any hole in the range. */
      copyOut(buffer, offset) {
        this.assertReachable(offset, buffer.length);
        if (copyThroughKernel(buffer, this.address + offset) === buffer.length) return;
        this.#populate(offset, buffer.length, MADV.POPULATE_READ);
        libc.memcpy(buffer, this.address + offset, buffer.length);
      }
      copyIn(bytes2, offset) {
        if (!(bytes2 instanceof Uint8Array)) throw new TypeError("Cannot write: give a Uint8Array");
        if (!this.writable) {
          const message = `Cannot write to segment ${this.id}: it is attached read-only`;
          throw new ShmError("permission", message, errnoOf("EACCES"));
        }
        this.#populate(offset, bytes2.length, MADV.POPULATE_WRITE);
        libc.memmove(this.address + offset, bytes2, bytes2.length);
      }
      /** Takes pages out of our own resident set, a batch at a time. The segment keeps them. */
      forget(offset, length) {
        const start = Math.max(0, roundDown(this.address + offset, FAULT_AROUND) - this.address);
        const end = Math.min(this.size, offset + length + FAULT_AROUND);
        const touched = {
          start: Math.min(start, this.#touched?.start ?? start),
          end: Math.max(end, this.#touched?.end ?? end)
        };
        this.#touched = touched;
        if (touched.end - touched.start < FORGET_BATCH) return;
        libc.madvise(...this.#pages(touched.start, touched.end - touched.start), MADV.DONTNEED);
        this.#touched = void 0;
      }
      assertReachable(offset, length) {
        if (!this.#attached) {
          throw new ShmError("usage", `Cannot use segment ${this.id}: detached`, errnoOf("EINVAL"));
        }
        assertInRange(offset, length, this.size, `segment ${this.id}`);
      }
      /** Records that SHM_REMAP has put something else here. */
      markReplaced() {
        this.#attached = false;
      }
      detach() {
        if (!this.#attached) return;
        this.beforeDetach?.();
        this.#attached = false;
        check(libc.shmdt(this.address), `detach segment ${this.id}`);
      }
      [Symbol.dispose]() {
        this.detach();
      }
      #pages(offset, length) {
        this.assertReachable(offset, length);
        const start = roundDown(offset, pageSize());
        return [
          this.address + start,
          length === 0 ? 0 : roundUp(offset + length, pageSize()) - start
        ];
      }
      /** Where touching a page would raise SIGBUS, this gives an error instead. */
      #populate(offset, length, advice) {
        if (libc.madvise(...this.#pages(offset, length), advice) === 0) return;
        const errno = lastErrno();
        if (errno === ERRNO.EINVAL) return;
        const action = `reach offset ${offset} of segment ${this.id}`;
        if (errno !== ERRNO.EFAULT) throw systemError(action, errno);
        const reason = "the kernel has no page for it; see HugePages_Free in /proc/meminfo";
        throw new ShmError("failed", `Cannot ${action}: ${reason}`, errnoOf("EFAULT"));
      }
    };
  }
});

// lib/source/file_source.ts
var FileSource;
var init_file_source = __esm({
  "lib/source/file_source.ts"() {
    init_error();
    init_mapping();
    FileSource = class {
      file;
      size;
      constructor(file, size = file.stat().size) {
        this.file = file;
        this.size = size;
      }
      *extents(range) {
        const limit = Math.min(range.end, this.size);
        for (let at = range.start; at < limit; ) {
          const start = this.file.seekNext("DATA", at);
          if (start === void 0) return this.#assertWhole();
          if (start >= limit) return;
          at = Math.min(this.file.seekNext("HOLE", start) ?? limit, limit);
          yield {
            start,
            end: at
          };
        }
      }
      read(buffer, offset) {
        assertInRange(offset, buffer.length, this.size, this.file.path);
        this.file.readAt(buffer, offset);
      }
      [Symbol.dispose]() {
        this.file.close();
      }
      /** What was cut off the end of a file must not pass for a hole. */
      #assertWhole() {
        if (this.file.stat().size >= this.size) return;
        throw new ShmError("failed", `Cannot read ${this.file.path}: it shrank while being read`);
      }
    };
  }
});

// lib/memfile/contents.ts
function explainRefusal(file, verb, error) {
  if (hasCode(error, "ETXTBSY")) {
    throw new ShmError("refused", `Cannot ${verb} ${file.ref}: a process is running from it`, error);
  }
  if (!hasCode(error, "EACCES")) throw error;
  const { mode, uid, gid } = file.status;
  const wayOut = file.linked && uid === effectiveUid() ? `allow yourself with "chmod u+${verb === "read" ? "r" : "rw"}"` : adviceFor("DAC_OVERRIDE");
  const why = `its mode is ${formatMode(mode)}, for ${userName(uid)}:${groupName(gid)}; ${wayOut}`;
  throw new ShmError("permission", `Cannot ${verb} ${file.ref}: ${why}`, error);
}
function open(file, access) {
  if (!Number.isSafeInteger(file.size)) {
    throw usageError(`Cannot open ${file.ref}: its size is past the limit of 8 PiB`);
  }
  const { pinned, route } = pinFile(file);
  using _pinned = pinned;
  try {
    const { file: opened, setsAtime } = openPinned(pinned, access);
    return {
      opened,
      route,
      setsAtime
    };
  } catch (error) {
    explainRefusal(file, access === OPEN.READ ? "read" : "write to", error);
  }
}
function openMemFile(file, { noAttach } = {}) {
  const { opened, route, setsAtime } = open(file, OPEN.READ);
  if (setsAtime && noAttach) {
    opened.close();
    const why = "only its owner and root can read without setting its atime";
    throw new ShmError("refused", `Cannot read ${file.ref}: ${why}; drop --no-attach to let it change the file's atime`);
  }
  const source = overriding(new FileSource(opened, file.size), {});
  return {
    ...source,
    route,
    changed: setsAtime ? [
      "atime"
    ] : [],
    attached: false,
    mayHaveAllocated: () => false
  };
}
function overwriteMemFile(file, offset, bytes2) {
  if (file.hugePageSize) {
    const why = "Linux writes to huge pages only through a mapping, which could allocate them";
    throw new ShmError("failed", `Cannot write to ${file.ref}: ${why}`, errnoOf("EINVAL"));
  }
  using opened = open(file, OPEN.READ_WRITE).opened;
  if (sealsOf(opened)?.some((seal) => seal.endsWith("write"))) {
    throw new ShmError("refused", `Cannot write to ${file.ref}: it is sealed against writing, for good`);
  }
  const old = new Uint8Array(bytes2.length);
  opened.readAt(old, offset);
  opened.seek(offset);
  opened.write(bytes2);
  return old;
}
function isFileAbandoned(file, source) {
  const status2 = source.file.stat();
  if (status2.links > 0) return false;
  const leadsHere = ({ link }) => {
    const found = tryStatPath(link);
    return found !== void 0 && isSameFile(found, status2);
  };
  if (linksTo(file.holds).some(leadsHere)) return false;
  file.holds = new HeldFiles(new HoldScan([
    file.device
  ])).holdsOn(file);
  return file.holds.length === 0;
}
var init_contents = __esm({
  "lib/memfile/contents.ts"() {
    init_error();
    init_format();
    init_hold_scan();
    init_byte_source();
    init_file_source();
    init_gentle_open();
    init_accounts();
    init_credentials();
    init_errno();
    init_file();
    init_file_facts();
    init_status();
    init_held_files();
    init_memfile();
  }
});

// lib/memfile/lease_rights.ts
var UNPROVABLE, LEASES_OFF, LEASE_DENIED, LeaseRights;
var init_lease_rights = __esm({
  "lib/memfile/lease_rights.ts"() {
    init_read();
    init_accounts();
    init_credentials();
    UNPROVABLE = "there is no way to prove that no process has it open";
    LEASES_OFF = `${UNPROVABLE}: leases are off (fs.leases-enable)`;
    LEASE_DENIED = `${UNPROVABLE}: a lease needs its owner or CAP_LEASE`;
    LeaseRights = class {
      #uid = effectiveUid();
      #actsAsOwner = hasCapability("FOWNER");
      #leasesAny = hasCapability("LEASE");
      #readsAny = hasCapability("DAC_READ_SEARCH") || hasCapability("DAC_OVERRIDE");
      #leasesAreOff;
      mayRemove({ uid }) {
        return uid === this.#uid || this.#actsAsOwner;
      }
      whyNotOwner(status2) {
        if (this.mayRemove(status2)) return void 0;
        const owner = status2.uid === 0 ? "" : `its owner ${userName(status2.uid)} or `;
        return `only ${owner}root may prove that nobody holds it, and remove it`;
      }
      whyNotPermitted(status2) {
        const readable = this.#readsAny || (status2.mode & 256) !== 0;
        return this.whyNotOwner(status2) ?? (readable ? void 0 : "a lease needs it readable: chmod u+r it");
      }
      whyNoLease({ uid }) {
        this.#leasesAreOff ??= tryReadProcText("/proc/sys/fs/leases-enable")?.trim() === "0";
        if (this.#leasesAreOff) return LEASES_OFF;
        if (uid === this.#uid || this.#leasesAny) return void 0;
        return LEASE_DENIED;
      }
    };
  }
});

// lib/segment/live_file.ts
function accessToFile(file) {
  using pinned = orNothing(() => pinFile(file).pinned);
  const may = (bit) => pinned !== void 0 && isPermitted(pinned, bit);
  const control2 = file.linked && new LeaseRights().mayRemove(file.status);
  return {
    read: may(4),
    write: may(2),
    execute: may(1),
    control: control2
  };
}
var LiveFile;
var init_live_file = __esm({
  "lib/segment/live_file.ts"() {
    init_error();
    init_contents();
    init_lease_rights();
    init_memfile();
    init_holder_details();
    init_accounts();
    init_file_facts();
    LiveFile = class {
      id = null;
      ref;
      size;
      file;
      #survey;
      constructor(file, survey) {
        this.ref = file.ref;
        this.size = file.size;
        this.file = file;
        this.#survey = survey;
      }
      describe() {
        return this.#survey.describe(this.file);
      }
      details({ holders, gid, swap }, { mayOpen } = {
        mayOpen: true
      }) {
        const { family, status: status2 } = this.file;
        const worthOpening = family === "memfd" || swap === null && this.#isSafeToOpen();
        using source = mayOpen && worthOpening ? orNothing(() => this.open({})) : void 0;
        const rss = swap === null && source ? residentBytesOf(source.file) : void 0;
        return {
          evidence: this.#survey.evidenceOn(this.file, holders),
          group: gid === null ? null : groupName(gid),
          access: accessToFile(this.file),
          holders: new HolderDetails().of(holders, this.mappings()),
          semaphoreSet: null,
          seals: family === "memfd" && source ? sealsOf(source.file) : null,
          ...rss !== void 0 && {
            rss,
            swap: Math.max(0, status2.allocated - rss)
          }
        };
      }
      mappings() {
        const holds = this.#survey.scope.held.holdsOn(this.file);
        return holds.flatMap(({ pid, mapping }) => mapping ? {
          ...mapping,
          pid
        } : []);
      }
      mayRead() {
        return accessToFile(this.file).read;
      }
      open(options) {
        return openMemFile(this.file, options);
      }
      overwrite(offset, bytes2) {
        return overwriteMemFile(this.file, offset, bytes2);
      }
      isAbandoned(source) {
        return isFileAbandoned(this.file, source);
      }
      /** Opening refuses a file with a lease on it, but only if the lease can be seen. */
      #isSafeToOpen() {
        const { root, status: status2 } = this.file;
        return !root || !status2 || this.#survey.evidenceIn(root).seesLeasesOn(status2);
      }
    };
  }
});

// lib/sysv/access.ts
function classOf({ uid, cuid, gid, cgid }, who) {
  if ([
    uid,
    cuid
  ].includes(who?.uid ?? effectiveUid())) return "owner";
  const groups = who?.groups ?? effectiveGroups();
  return groups.some((group) => group === gid || group === cgid) ? "group" : "other";
}
function permissionsIn(bits) {
  return Object.keys(BITS).filter((name2) => bits & BITS[name2]);
}
function missingFor(applies, mode, wanted) {
  return wanted.filter((name2) => !(mode >> SHIFTS[applies] & BITS[name2]));
}
function accessTo(status2) {
  const applies = classOf(status2);
  const granted = hasCapability("IPC_OWNER") ? 7 : status2.mode >> SHIFTS[applies];
  return {
    read: (granted & BITS.read) !== 0,
    write: (granted & BITS.write) !== 0,
    execute: (granted & BITS.execute) !== 0,
    control: applies === "owner" || hasCapability("SYS_ADMIN")
  };
}
function caller(uid = effectiveUid()) {
  return userName(uid) === String(uid) ? `uid ${uid}` : `${userName(uid)} (uid ${uid})`;
}
function shortfall(status2, wanted, who) {
  const applies = classOf(status2, who);
  const missing = missingFor(applies, status2.mode, wanted);
  if (missing.length === 0) return void 0;
  return `${caller(who?.uid)} lacks ${missing.join(" and ")} permission, as "${applies}" under ` + describeMode(status2);
}
function describeMode({ mode, uid, gid }) {
  return `mode ${formatMode(mode)} of ${userName(uid)}:${groupName(gid)}`;
}
function explainMode(status2, wanted) {
  const { id, mode, uid, gid } = status2;
  const why = shortfall(status2, wanted);
  if (!why) return `${caller()} is allowed by its mode, but a security policy refuses`;
  const applies = classOf(status2);
  if (applies === "owner") {
    const wider = wanted.reduce((sum, name2) => sum | BITS[name2] << SHIFTS.owner, mode);
    const root = effectiveUid() === 0 ? `${adviceFor("IPC_OWNER")}, or ` : "";
    return `${why}; ${root}allow yourself with "shmscope set ${id} --mode ${formatMode(wider)}"`;
  }
  if (effectiveUid() === 0) return `${why}; ${adviceFor("IPC_OWNER")}`;
  const grants = (other) => missingFor(other, mode, wanted).length === 0;
  const owner = uid !== 0 && grants("owner") ? `${userName(uid)} or ` : "";
  const group = gid !== 0 && grants("group") ? `, or ask to join group ${groupName(gid)}` : "";
  return `${why}; ask ${owner}root (CAP_IPC_OWNER) to do this${group}`;
}
function explainModeFor(who, status2, wanted) {
  const { mode, uid } = status2;
  const denies = (applies) => missingFor(applies, mode, wanted).length > 0;
  if (!denies("owner") && !denies("group") && !denies("other")) {
    return `${describeMode(status2)} allows everyone, so a security policy refused`;
  }
  const why = (who && shortfall(status2, wanted, who)) ?? `the caller was denied ${wanted.join(" and ")} permission, under ${describeMode(status2)}`;
  if (denies("owner")) return `${why}; create it with a mode that allows its owner that`;
  const asOwner = uid === 0 ? "" : `run the program as ${userName(uid)}, or `;
  const permit = denies("group") ? ", and give that group permission in the mode" : "";
  return `${why}; ${asOwner}share it through a group that the program's user is in${permit}`;
}
function explainControl({ uid, cuid }, capability = "SYS_ADMIN") {
  const others = [
    ...uid === 0 ? [] : [
      `its owner ${userName(uid)}`
    ],
    ...cuid === 0 || cuid === uid ? [] : [
      `its creator ${userName(cuid)}`
    ]
  ];
  const allowed = [
    ...others,
    effectiveUid() === 0 ? `the host's CAP_${capability}` : `root (CAP_${capability})`
  ].join(" or ");
  return `only ${allowed} may, and this is ${caller()}`;
}
function explaining(status2, verb, wanted, call) {
  try {
    return call();
  } catch (error) {
    if (hasCode(error, "EINVAL", "EIDRM")) {
      throw new ShmError("not-found", noSuchSegment(status2.id).message, error);
    }
    if (!hasCode(error, "EACCES", "EPERM")) throw error;
    const why = error.code === "EACCES" ? explainMode(status2, wanted) : explainControl(status2);
    throw new ShmError("permission", `Cannot ${verb} segment ${status2.id}: ${why}`, error);
  }
}
var BITS, SHIFTS;
var init_access = __esm({
  "lib/sysv/access.ts"() {
    init_error();
    init_format();
    init_accounts();
    init_credentials();
    init_table();
    BITS = {
      read: 4,
      write: 2,
      execute: 1
    };
    SHIFTS = {
      owner: 6,
      group: 3,
      other: 0
    };
  }
});

// lib/sysv/mapped_source.ts
function* residentRuns(pages, base) {
  for (let first = pages.indexOf(1); first >= 0; ) {
    const gap = pages.indexOf(0, first);
    const last = gap < 0 ? pages.length : gap;
    yield {
      start: base + first * pageSize(),
      end: base + last * pageSize()
    };
    first = pages.indexOf(1, last);
  }
}
var ALLOCATION_ALLOWANCE, RESIDENCY_WINDOW, MappedSource;
var init_mapped_source = __esm({
  "lib/sysv/mapped_source.ts"() {
    init_error();
    init_format();
    init_mappings();
    init_byte_source();
    init_credentials();
    init_memory();
    init_shm();
    init_table();
    ALLOCATION_ALLOWANCE = 16 * 2 ** 20;
    RESIDENCY_WINDOW = 256 * 2 ** 20;
    MappedSource = class {
      size;
      #mapping;
      #allowance;
      #layout;
      /** The most that the segment's holes could add up to, when doubt first arose. */
      #holeBytes;
      #readBlindly = false;
      #pagesRisked = /* @__PURE__ */ new Set();
      constructor(mapping, allowAllocate = false) {
        this.#mapping = mapping;
        this.size = mapping.size;
        this.#allowance = allowAllocate ? Infinity : ALLOCATION_ALLOWANCE;
        mapping.forbidCollapse();
      }
      /** Whether any page was read that might have been a hole. */
      get mayHaveAllocated() {
        return this.#readBlindly && this.#holeBytes !== 0;
      }
      *extents(range) {
        const limit = Math.min(range.end, this.size);
        for (let start = range.start; start < limit; start += RESIDENCY_WINDOW) {
          const window = {
            start,
            end: Math.min(start + RESIDENCY_WINDOW, limit)
          };
          const data = this.#dataIn(window);
          if (!data) this.#assertAffordable({
            start,
            end: limit
          });
          yield* data ?? [
            window
          ];
        }
      }
      read(buffer, offset) {
        this.#mapping.assertReachable(offset, buffer.length);
        if (buffer.length === 0) return;
        const range = {
          start: offset,
          end: offset + buffer.length
        };
        const data = this.#dataIn(range);
        if (!data) this.#risk(range);
        let filled = 0;
        for (const { start, end } of data ?? [
          range
        ]) {
          buffer.fill(0, filled, start - offset);
          filled = end - offset;
          this.#mapping.copyOut(buffer.subarray(start - offset, filled), start);
        }
        buffer.fill(0, filled);
        this.#readBlindly ||= !data;
        this.#mapping.forget(offset, buffer.length);
      }
      [Symbol.dispose]() {
        this.#mapping.detach();
      }
      /** The data in a range, or undefined if an absent page might be swapped or huge. */
      #dataIn(range) {
        const residency = () => this.#mapping.residency(range.start, range.end - range.start);
        if (!residency().includes(0)) return [
          range
        ];
        if (this.#hugePageSize() || this.#isSwapped()) return void 0;
        const pages = residency();
        if (this.#isSwapped()) return void 0;
        return [
          ...clip(residentRuns(pages, roundDown(range.start, pageSize())), range)
        ];
      }
      #hugePageSize() {
        this.#layout ??= describeOwnMapping(this.#mapping);
        return this.#layout.hugePageSize;
      }
      #isSwapped() {
        return kernelUsage().swappedPages > 0n && this.#usage().swap !== 0;
      }
      #usage() {
        return readTable().find(({ id }) => id === this.#mapping.id) ?? {
          rss: null,
          swap: null
        };
      }
      /** Many small blind reads count as much as one large one. */
      #risk(range) {
        this.#assertAffordable(range);
        if (this.#holeBytes <= this.#allowance) return;
        const page = this.#hugePageSize() ?? pageSize();
        for (let at = roundDown(range.start, page); at < range.end; at += page) {
          this.#pagesRisked.add(at);
        }
        this.#assertAffordable({
          start: 0,
          end: this.#pagesRisked.size * page
        });
      }
      /** Throws if reading a range blindly could allocate too much. */
      #assertAffordable({ start, end }) {
        const huge = this.#hugePageSize();
        const page = huge ?? pageSize();
        if (this.#holeBytes === void 0) {
          const allocated = huge ? 0 : memoryOf(this.#usage());
          this.#holeBytes = Math.max(0, roundUp(this.size, page) - allocated);
        }
        const risk = Math.min(roundUp(end, page) - roundDown(start, page), this.#holeBytes);
        if (risk <= this.#allowance) return;
        const kind = huge ? "huge" : "swapped";
        throw new ShmError("refused", `Cannot read segment ${this.#mapping.id} harmlessly: its ${kind} pages look like holes, and reading could allocate ${Math.ceil(risk / 2 ** 20)} MiB; read a smaller range, pass --allow-allocate, or ${adviceFor("CHECKPOINT_RESTORE")}`);
      }
    };
  }
});

// lib/sysv/map_files.ts
function mayOpenMapFiles() {
  return hasCapability("SYS_ADMIN") || hasCapability("CHECKPOINT_RESTORE");
}
function tryOpen(path2, id, flags2 = OPEN.READ) {
  return tolerate(UNAVAILABLE, () => new File(AT_FDCWD, "").openChild(path2, flags2, `segment ${id}`));
}
function entryOf(task, start, end) {
  return `/proc/${task}/map_files/${start.toString(16)}-${end.toString(16)}`;
}
function couldBe(segment, file) {
  const device = findShmDevice(file.major, file.minor);
  return device !== void 0 && file.inode === segment.id && file.size === roundUp(segment.size, device.hugePageSize ?? 1) && (file.birth ?? 0) < segment.ctime + 2;
}
function borrowFile(segment, mappings) {
  using kept3 = new DisposableStack();
  let chosen;
  for (const { task, start, end } of mappings) {
    const handle = tryOpen(entryOf(task, start, end), segment.id, OPEN.PATH);
    if (!handle) continue;
    const status2 = handle.stat();
    const matches = couldBe(segment, status2);
    if (matches && !chosen) {
      chosen = {
        handle: kept3.use(handle),
        birth: status2.birth
      };
      continue;
    }
    handle.close();
    if (matches && status2.birth !== chosen.birth) return void 0;
  }
  if (!chosen || chosen.birth === void 0 && mappings.length > segment.nattch) return void 0;
  return tryOpen(`/proc/self/fd/${chosen.handle.fd}`, segment.id);
}
function openOwnFile(mapping) {
  const { id, address, size } = mapping;
  return tryOpen(entryOf("self", address, address + roundUp(size, pageSize())), id) ?? tryOpen(entryOf("self", address, describeOwnMapping(mapping).end), id);
}
var init_map_files = __esm({
  "lib/sysv/map_files.ts"() {
    init_error();
    init_format();
    init_read();
    init_mappings();
    init_credentials();
    init_file();
    init_memory();
    init_shm_device();
  }
});

// lib/process/namespaces.ts
var namespaces_exports = {};
__export(namespaces_exports, {
  enterNamespaceOf: () => enterNamespaceOf,
  findNamespaces: () => findNamespaces,
  labelOfProcess: () => labelOfProcess,
  visit: () => visit
});
function join(file, what) {
  try {
    joinIpcNamespace(file);
  } catch (error) {
    if (!hasCode(error, "EPERM")) throw error;
    throw new ShmError("permission", `Cannot enter ${what}: ${adviceFor("SYS_ADMIN")}`, error);
  }
}
function enterNamespaceOf(pid) {
  const what = `the IPC namespace of process ${pid}`;
  const live2 = liveTask(pid);
  if (live2?.namespace === currentNamespace()) return;
  const file = caught(() => File.open(`/proc/${live2?.task ?? pid}/ns/ipc`));
  if (file instanceof ShmError) {
    throw processExists(pid) && file.kind === "permission" ? new ShmError("permission", `Cannot enter ${what}: ${adviceFor("SYS_PTRACE")}`, file) : new ShmError("not-found", `Cannot enter ${what}: no such process is visible`, file);
  }
  using namespace = file;
  join(namespace, what);
}
function labelOfProcess(pid) {
  return {
    pid,
    command: tryReadProcText(`/proc/${pid}/comm`)?.slice(0, -1) ?? null,
    container: parseContainerId(tryReadProcText(`/proc/${pid}/cgroup`) ?? "")
  };
}
function findNamespaces() {
  const found = /* @__PURE__ */ new Map();
  const entry = (inode) => {
    const label = {
      inode,
      pid: null,
      command: null,
      container: null,
      mount: null
    };
    if (!found.has(inode)) found.set(inode, {
      label,
      paths: [],
      views: []
    });
    return found.get(inode);
  };
  entry(currentNamespace()).views.push("thread-self");
  const mountViews = /* @__PURE__ */ new Set([
    namespaceOf("thread-self", "mnt")
  ]);
  let hiddenProcesses = 0;
  for (const pid of listPids()) {
    const live2 = liveTask(pid);
    if (!live2) {
      if (hasCode(caught(() => statPath(`/proc/${pid}/ns/ipc`)), "EACCES")) hiddenProcesses++;
      continue;
    }
    const { label, paths, views } = entry(live2.namespace);
    paths.push(`/proc/${live2.task}/ns/ipc`);
    if (label.pid === null) Object.assign(label, labelOfProcess(pid));
    const view2 = namespaceOf(live2.task, "mnt");
    if (!mountViews.has(view2)) views.push(live2.task);
    mountViews.add(view2);
  }
  for (const process of [
    ...found.values()
  ].flatMap(({ views }) => views)) {
    for (const mount of mountsOf(process)) {
      const inode = mount.type === "nsfs" && /^ipc:\[(\d+)\]$/.exec(mount.root)?.[1];
      if (!inode) continue;
      const { label, paths } = entry(Number(inode));
      label.mount ??= mount.path;
      paths.push(`/proc/${process}/root${mount.path}`);
    }
  }
  return {
    namespaces: [
      ...found.values()
    ],
    hiddenProcesses
  };
}
function openNamespaceAt(path2, inode) {
  using handle = File.open(path2, OPEN.PATH);
  const found = handle.stat();
  const nsfs = statPath(OWN);
  if (found.inode !== inode || found.major !== nsfs.major || found.minor !== nsfs.minor) {
    throw new ShmError("not-found", `Cannot enter IPC namespace ${inode}: it has gone`);
  }
  return File.open(`/proc/self/fd/${handle.fd}`);
}
function openNamespace({ label, paths }) {
  let kind = "not-found";
  for (const path2 of paths) {
    const file = caught(() => openNamespaceAt(path2, label.inode));
    if (file instanceof File) return file;
    if (file.kind === "permission") kind = "permission";
  }
  const why = kind === "permission" ? adviceFor("SYS_PTRACE") : "it has gone";
  throw new ShmError(kind, `Cannot enter IPC namespace ${label.inode}: ${why}`);
}
function visit(namespace) {
  if (namespace.label.inode === currentNamespace()) return new DisposableStack();
  using pending = new DisposableStack();
  const what = `IPC namespace ${namespace.label.inode}`;
  const home = pending.use(File.open(OWN));
  join(home, what);
  using target = openNamespace(namespace);
  join(target, what);
  pending.defer(() => joinIpcNamespace(home));
  return pending.move();
}
var OWN;
var init_namespaces = __esm({
  "lib/process/namespaces.ts"() {
    init_error();
    init_cgroup();
    init_mountinfo();
    init_read();
    init_credentials();
    init_file();
    init_process();
    init_mappings();
    OWN = "/proc/thread-self/ns/ipc";
  }
});

// lib/sysv/look_record.ts
function currentPidSpace() {
  if (pidSpace === void 0) {
    const boot = tryReadProcText("/proc/sys/kernel/random/boot_id")?.trim();
    pidSpace = `${boot} ${namespaceOf("self", "pid")}`;
  }
  return pidSpace;
}
function recordName(namespace, id) {
  return `${namespace}-${id}`;
}
function parseRecordName(name2) {
  const match = /^(\d+)-(\d{1,10})$/.exec(name2);
  return match ? {
    namespace: Number(match[1]),
    id: Number(match[2])
  } : void 0;
}
function fingerprintOf({ id, size, cpid, cuid, cgid }) {
  return `${id} ${size} ${cpid} ${cuid} ${cgid}`;
}
function describes(record, status2) {
  return record.world === currentPidSpace() && record.segment === fingerprintOf(status2);
}
function parse(text) {
  try {
    const record = JSON.parse(text);
    record.earlierUsers ??= record.hearsay;
    const sound = typeof record.world === "string" && [
      record.before,
      ...record.earlierUsers
    ].every(isTrace) && record.visits.every(({ pid, atime }) => isCount(pid) && isCount(atime));
    return sound ? record : void 0;
  } catch {
    return void 0;
  }
}
function readRecord(directory2, name2) {
  const { type, size = 0 } = tryStatx(directory2.fd, name2, AT_SYMLINK_NOFOLLOW) ?? {};
  if (type !== "file" || size > MOST_BYTES) return void 0;
  return orNothing(() => {
    using file = directory2.openChild(name2, OPEN.NOFOLLOW | OPEN.NONBLOCK);
    if (file.stat().type !== "file") return void 0;
    const bytes2 = new Uint8Array(size);
    file.readAt(bytes2, 0);
    const record = parse(new TextDecoder().decode(bytes2));
    return record && {
      record,
      ours: isOnlyOurs(file)
    };
  });
}
function writeRecord(directory2, name2, record) {
  const staging = STAGING_PREFIX + Deno.pid;
  try {
    using file = directory2.openChild(staging, OPEN.CREATE_NEW | OPEN.READ_WRITE);
    file.write(new TextEncoder().encode(JSON.stringify(record)));
    file.chmod(420);
    rename(directory2, staging, directory2, name2, {
      replace: true
    });
  } catch (error) {
    unlink(directory2, staging);
    throw error;
  }
}
var MOST_VISITS, MOST_EARLIER_USERS, MOST_BYTES, pidSpace, isCount, isTrace, STAGING_PREFIX;
var init_look_record = __esm({
  "lib/sysv/look_record.ts"() {
    init_error();
    init_read();
    init_directory();
    init_file();
    init_status();
    MOST_VISITS = 256;
    MOST_EARLIER_USERS = 16;
    MOST_BYTES = 32768;
    isCount = (value) => value === Number(value) >>> 0;
    isTrace = (trace) => [
      trace.lpid,
      trace.atime,
      trace.dtime
    ].every(isCount) && trace.lpid < 2 ** 31;
    STAGING_PREFIX = ".next-";
  }
});

// lib/sysv/state_directory.ts
function chosenDirectory() {
  const chosen = environmentValue("SHMSCOPE_STATE_DIR");
  if (chosen === void 0) return void 0;
  return chosen === "" ? [] : [
    chosen.replace(/(?<=.)\/+$/, "")
  ];
}
function ownCandidates(uid) {
  if (uid === 0) return [
    ROOT_STATE
  ];
  const usual = `${USER_RUNTIMES}/${uid}/shmscope`;
  const runtime = environmentValue("XDG_RUNTIME_DIR");
  return runtime?.startsWith("/") ? [
    `${runtime}/shmscope`,
    usual
  ] : [
    usual
  ];
}
function openOrCreate(parent, name2) {
  const made = orNothing(() => {
    createDirectory(parent, name2);
    return true;
  });
  const directory2 = parent.openChild(name2, NO_LINK2);
  if (made) orNothing(() => directory2.chmod(493));
  return directory2;
}
function openOwnRecords() {
  const uid = effectiveUid();
  for (const path2 of chosenDirectory() ?? ownCandidates(uid)) {
    const records = orNothing(() => {
      const { directory: directory2, name: name2 } = splitPath(path2);
      using parent = File.open(directory2, OPEN.PATH | OPEN.DIRECTORY);
      using state = openOrCreate(parent, name2);
      return openOrCreate(state, PREFIX + uid);
    });
    if (records && isOnlyOurs(records)) return records;
    records?.close();
  }
  return void 0;
}
function namesAt(path2) {
  if (!tryStatPath(path2)) return [];
  using directory2 = orNothing(() => File.open(path2, NO_LINK2));
  return (directory2 && orNothing(() => namesIn(directory2))) ?? [];
}
function findRecordDirectories() {
  const states = chosenDirectory() ?? /* @__PURE__ */ new Set([
    ...ownCandidates(effectiveUid()),
    ROOT_STATE,
    ...namesAt(USER_RUNTIMES).map((uid) => `${USER_RUNTIMES}/${uid}/shmscope`)
  ]);
  const own = PREFIX + effectiveUid();
  return [
    ...states
  ].flatMap((state) => namesAt(state).filter((name2) => name2.startsWith(PREFIX)).sort((a, b) => Number(b === own) - Number(a === own)).slice(0, MOST_DIRECTORIES).map((name2) => ({
    state,
    name: name2
  })));
}
function openRecords({ state, name: name2 }) {
  return orNothing(() => {
    using parent = File.open(state, NO_LINK2);
    return parent.openChild(name2, NO_LINK2);
  });
}
var ROOT_STATE, USER_RUNTIMES, PREFIX, MOST_DIRECTORIES, NO_LINK2;
var init_state_directory = __esm({
  "lib/sysv/state_directory.ts"() {
    init_error();
    init_credentials();
    init_directory();
    init_file();
    init_process();
    init_status();
    ROOT_STATE = "/run/shmscope";
    USER_RUNTIMES = "/run/user";
    PREFIX = "looks-";
    MOST_DIRECTORIES = 256;
    NO_LINK2 = OPEN.DIRECTORY | OPEN.NOFOLLOW;
  }
});

// lib/sysv/looks.ts
function undoVisits({ visits, before }, now) {
  const visit2 = visits.findLast(({ pid }) => pid === now.lpid);
  if (!visit2 || now.atime < visit2.atime - SLACK_SECONDS) return null;
  const lastAttachWasVisit = visits.some(({ atime }) => now.atime >= atime - SLACK_SECONDS && now.atime <= atime + ATTACH_SECONDS);
  if (!lastAttachWasVisit) return {
    lpid: 0,
    atime: now.atime,
    dtime: now.dtime
  };
  const dtime = visit2.unsettled ? now.dtime : before.dtime;
  return {
    lpid: before.lpid,
    atime: before.atime,
    dtime
  };
}
var NOTHING, ATTACH_SECONDS, Looks;
var init_looks = __esm({
  "lib/sysv/looks.ts"() {
    init_error();
    init_clock();
    init_mappings();
    init_directory();
    init_look_record();
    init_state_directory();
    NOTHING = {
      before: null,
      earlierUsers: [],
      ownRecord: null
    };
    ATTACH_SECONDS = 2;
    Looks = class {
      #namespace = currentNamespace();
      #listing;
      #directories;
      #recordedIds;
      /** A listing makes each recall quick, but misses the records that are written after it. */
      constructor({ listing = true } = {}) {
        this.#listing = listing;
      }
      recall(status2) {
        if (status2.lpid === 0) return NOTHING;
        this.#directories ??= findRecordDirectories();
        if (this.#listing) {
          this.#recordedIds ??= this.#listIds(this.#directories);
          if (!this.#recordedIds.has(status2.id)) return NOTHING;
        }
        const recalled = {
          before: null,
          earlierUsers: [],
          ownRecord: null
        };
        for (const place of this.#directories) {
          using directory2 = openRecords(place);
          const found = directory2 && readRecord(directory2, recordName(this.#namespace, status2.id));
          if (!found || !describes(found.record, status2)) continue;
          const { record } = found;
          const before = undoVisits(record, status2);
          if (found.ours && isOnlyOurs(directory2) && !recalled.ownRecord) {
            recalled.ownRecord = record;
            recalled.before = before;
          } else if (before) {
            recalled.earlierUsers.push(before);
          }
          const known = [
            record.before,
            ...record.earlierUsers
          ].filter(({ lpid }) => lpid !== 0);
          recalled.earlierUsers.push(...known);
        }
        return recalled;
      }
      #listIds(directories) {
        const ids = /* @__PURE__ */ new Set();
        for (const place of directories) {
          using directory2 = openRecords(place);
          const names = directory2 && orNothing(() => namesIn(directory2));
          for (const name2 of names ?? []) {
            const subject = parseRecordName(name2);
            if (subject?.namespace === this.#namespace) ids.add(subject.id);
          }
        }
        return ids;
      }
    };
  }
});

// lib/sysv/look_recorder.ts
function visitsToKeep({ lpid, atime }, recalled) {
  const visits = (recalled.ownRecord?.visits ?? []).filter(({ pid }) => pid === lpid || pid !== Deno.pid && processExists(pid));
  if (!recalled.before) return visits;
  return [
    ...visits.filter(({ pid }) => pid !== lpid),
    {
      pid: lpid,
      atime,
      unsettled: false
    }
  ];
}
function usersToKeep(users) {
  const byPid = /* @__PURE__ */ new Map();
  for (const user of users) {
    if (byPid.size === MOST_EARLIER_USERS) break;
    if (user.lpid !== 0 && !byPid.has(user.lpid) && processExists(user.lpid)) {
      byPid.set(user.lpid, user);
    }
  }
  return [
    ...byPid.values()
  ];
}
function recorder() {
  if (current?.namespace === currentNamespace() && performance.now() < current.expires) {
    return current;
  }
  current?.directory?.close();
  current = new Recorder();
  if (performance.now() >= nextPruning) current.prune();
  nextPruning = performance.now() + 60 * SESSION_MS;
  return current;
}
function recordsAreReliable() {
  return effectiveUid() === 0;
}
function noteDetach(atAttach) {
  const now = statAny(atAttach.id);
  if (!now) return;
  const wasAlone = atAttach.nattch === 0 && now.lpid === Deno.pid && now.dtime === atAttach.dtime;
  if (wasAlone) return;
  const records = recorder();
  using _lock = records.lock();
  records.note(statAny(now.id) ?? now, "detach");
}
function recordingLook(id, attach) {
  const records = recorder();
  using _lock = records.lock();
  const status2 = statAny(id);
  const recorded = status2 !== void 0 && records.note(status2, "attach");
  const mapping = attach();
  mapping.withholdFromChildren();
  if (recorded) {
    mapping.beforeDetach = () => {
      if (currentNamespace() === records.namespace) noteDetach(status2);
    };
  }
  return {
    mapping,
    remembered: recorded && recordsAreReliable()
  };
}
var LOCK_NAME, LOCK_WAIT_MS, UNCHECKED_SECONDS, SESSION_MS, Recorder, current, nextPruning;
var init_look_recorder = __esm({
  "lib/sysv/look_recorder.ts"() {
    init_error();
    init_mappings();
    init_namespaces();
    init_credentials();
    init_directory();
    init_file();
    init_process();
    init_shm();
    init_look_record();
    init_looks();
    init_state_directory();
    LOCK_NAME = ".lock";
    LOCK_WAIT_MS = 5e3;
    UNCHECKED_SECONDS = 30 * 86400;
    SESSION_MS = 1e3;
    Recorder = class {
      namespace = currentNamespace();
      expires = performance.now() + SESSION_MS;
      directory = openOwnRecords();
      #looks = new Looks({
        listing: false
      });
      /** Keeps other looks of ours from coming between a record and its attach. */
      lock() {
        const flags2 = OPEN.CREATE | OPEN.NOFOLLOW | OPEN.NONBLOCK;
        const lock = orNothing(() => this.directory?.openChild(LOCK_NAME, flags2));
        orNothing(() => lock?.lock(LOCK_WAIT_MS));
        return lock;
      }
      /** Records what our next attach or detach will overwrite. False if that cannot be written. */
      note(status2, step) {
        const { directory: directory2 } = this;
        if (!directory2) return false;
        const recalled = this.#looks.recall(status2);
        const { lpid, atime, dtime } = status2;
        const visit2 = step === "attach" ? {
          pid: Deno.pid,
          atime: Math.floor(Date.now() / 1e3),
          unsettled: status2.nattch > 0
        } : {
          pid: Deno.pid,
          atime,
          unsettled: false
        };
        const record = {
          world: currentPidSpace(),
          segment: fingerprintOf(status2),
          before: recalled.before ?? {
            lpid,
            atime,
            dtime
          },
          earlierUsers: usersToKeep(recalled.earlierUsers),
          visits: [
            ...visitsToKeep(status2, recalled),
            visit2
          ].slice(-MOST_VISITS)
        };
        const written = orNothing(() => {
          writeRecord(directory2, recordName(this.namespace, status2.id), record);
          return true;
        });
        return written ?? false;
      }
      /** Drops the records of segments and namespaces that have gone. */
      prune() {
        const { directory: directory2 } = this;
        if (!directory2) return;
        let known;
        const isStale = (name2) => {
          if (name2.startsWith(STAGING_PREFIX)) return true;
          const subject = parseRecordName(name2);
          if (!subject) return false;
          const { namespace, id } = subject;
          if (namespace === this.namespace) return !statAny(id);
          if (readRecord(directory2, name2)?.record.world === currentPidSpace()) {
            known ??= findNamespaces();
            if (known.namespaces.some(({ label }) => label.inode === namespace)) return false;
            if (known.hiddenProcesses === 0) return true;
          }
          return Date.now() / 1e3 - (lookUp(directory2, name2)?.modified ?? 0) > UNCHECKED_SECONDS;
        };
        using _lock = this.lock();
        orNothing(() => namesIn(directory2).filter(isStale).forEach((name2) => unlink(directory2, name2)));
      }
    };
    nextPruning = 0;
  }
});

// lib/sysv/calls.ts
function kindOf({ name: name2 }) {
  return name2.startsWith("shm") ? "segment" : "semaphore set";
}
function mayCreate({ key, flags: flags2 }) {
  return key === 0 || (flags2 & IPC.CREAT) !== 0;
}
function mustCreate({ key, flags: flags2 }) {
  return key === 0 || (flags2 & IPC.CREAT) !== 0 && (flags2 & IPC.EXCL) !== 0;
}
function formatAddress(address) {
  return address === 0n ? "NULL" : `0x${address.toString(16)}`;
}
var IPC, SHM_HUGE_SHIFT, named, FLAG_NAMES;
var init_calls = __esm({
  "lib/sysv/calls.ts"() {
    init_format();
    init_mapping();
    init_shm();
    IPC = {
      CREAT: 512,
      EXCL: 1024
    };
    SHM_HUGE_SHIFT = 26;
    named = (prefix, bits) => Object.entries(bits).map(([name2, bit]) => [
      `${prefix}_${name2}`,
      bit
    ]);
    FLAG_NAMES = {
      semget: named("IPC", IPC),
      shmget: [
        ...named("IPC", IPC),
        ...named("SHM", {
          HUGETLB: SHMGET.HUGETLB,
          NORESERVE: SHMGET.NORESERVE
        })
      ],
      shmat: named("SHM", SHMAT)
    };
  }
});

// lib/sysv/reasons/causes.ts
function verdict(...candidates) {
  const causes = candidates.filter((cause) => cause !== false);
  const proven = causes.filter(({ holds }) => holds);
  if (proven.length > 0) return sentence("", proven, ", and ");
  const open2 = causes.filter(({ holds }) => holds === void 0);
  const possible = open2.length > 0 ? open2 : causes;
  if (possible.length < 2) return possible[0] && sentence("", possible, "");
  return sentence("the evidence has gone, so either ", possible, ", or ");
}
function sentence(opening, causes, joint) {
  const { wayOut } = causes[0];
  return causes.every((cause) => cause.wayOut === wayOut) ? `${opening}${causes.map(({ text }) => text).join(joint)}; ${wayOut}` : opening + causes.map(({ text, wayOut: wayOut2 }) => `${text} (${wayOut2})`).join(joint);
}
function certain(text, wayOut) {
  return {
    holds: true,
    text,
    wayOut
  };
}
function bytes(count) {
  let amount = BigInt(count);
  let unit = amount === 1n ? "byte" : "bytes";
  for (const larger of [
    "KiB",
    "MiB",
    "GiB",
    "TiB",
    "PiB"
  ]) {
    if (amount === 0n || amount % 1024n !== 0n) break;
    amount /= 1024n;
    unit = larger;
  }
  return `${amount} ${unit}`;
}
function accessReason(kind, wanted, evidence) {
  const { object, earlier, isOwn } = evidence;
  if (object && isOwn) return explainMode(object, wanted);
  if (object) {
    return `for ${kind} ${object.id}, ${explainModeFor(evidence.identity(), object, wanted)}`;
  }
  const which = earlier ? `${kind} ${earlier.id}` : `the ${kind}`;
  const made = earlier?.call && mustCreate(earlier.call) ? `, which was made with mode ${formatMode(earlier.call.flags & 511)}` : "";
  return `the caller was denied ${wanted.join(" and ")} permission for ${which}${made}; run the program as its owner, and create it with a mode that allows that`;
}
function noSuchId(kind, id, { earlier, exists }) {
  if (id < 0) return certain(`${id} is not an id`, "check the result of the call that gave it");
  const holds = exists === void 0 ? void 0 : !exists;
  return earlier?.removedBy ? {
    holds,
    text: `${kind} ${id} was gone, since ${earlier.removedBy} had removed it`,
    wayOut: "remove it only after its last use"
  } : {
    holds,
    text: `there was no ${kind} ${id} in the caller's IPC namespace`,
    wayOut: "check whether it was removed, or belongs to another container"
  };
}
var KERNEL_MEMORY;
var init_causes = __esm({
  "lib/sysv/reasons/causes.ts"() {
    init_format();
    init_access();
    init_calls();
    KERNEL_MEMORY = {
      holds: void 0,
      text: "the kernel had no memory for its own records",
      wayOut: "free memory, or raise the cgroup's limit"
    };
  }
});

// lib/sysv/reasons/attach.ts
function unaligned(address) {
  return `address ${formatAddress(address)} is not page-aligned: pages have ${bytes(pageSize())}`;
}
function invalid({ id, address, flags: flags2 }, evidence) {
  const missing = noSuchId("segment", id, evidence);
  if (id < 0) return verdict(missing);
  if (offsetInPage(address) !== 0n && !(flags2 & SHMAT.RND)) {
    return verdict(certain(unaligned(address), "align it, or have it rounded down (SHM_RND)"));
  }
  const start = address - offsetInPage(address);
  const remaps = (flags2 & SHMAT.REMAP) !== 0;
  if (start === 0n && remaps) {
    return verdict(certain("SHM_REMAP needs an address, and it was NULL", "give one, or drop the flag"));
  }
  const placed = (text) => ({
    holds: evidence.exists === false ? false : void 0,
    text,
    wayOut: CHOOSE_NONE
  });
  const range = evidence.object ? `the ${bytes(evidence.object.size)}` : "the range";
  const [, hugeKiB] = /^Hugepagesize: +(\d+) kB\nHugetlb: +[1-9]/m.exec(evidence.machine("/proc/meminfo") ?? "") ?? [];
  const maker = evidence.earlier?.call;
  const isOrdinary = maker && mustCreate(maker) && !(maker.flags & SHMGET.HUGETLB);
  const hugePage = isOrdinary ? 0n : BigInt(hugeKiB ?? 0) * 1024n;
  return verdict(missing, start !== 0n && !remaps && placed(`${range} at ${formatAddress(start)} would overlap something that was mapped already`), hugePage > 0n && start % hugePage !== 0n && placed(`the segment has huge pages, and the address is no multiple of ${bytes(hugePage)}`));
}
function overAddressLimit(size, evidence) {
  const limit = /^Max address space +(\w+)/m.exec(evidence.caller("limits") ?? "")?.[1];
  const used = Number(/^VmSize:\s+(\d+)/m.exec(evidence.caller("status") ?? "")?.[1] ?? 0) * 1024;
  const isOver = size !== void 0 && size + used > Number(limit);
  const taken = used > 0 ? `, with ${bytes(used)} taken` : "";
  return {
    holds: limit === "unlimited" ? false : isOver || void 0,
    text: isOver ? `it needs ${bytes(size)} of address space, and RLIMIT_AS allows ${bytes(Number(limit))}${taken}` : "it would pass RLIMIT_AS, the limit on the caller's address space",
    wayOut: 'raise "ulimit -v"'
  };
}
function tooManyMappings(evidence) {
  const limit = Number(evidence.machine("/proc/sys/vm/max_map_count"));
  const isFull = (evidence.caller("maps") ?? "").split("\n").length >= limit;
  return {
    // Another process may have unmapped them since.
    holds: evidence.isOwn ? isFull : isFull || void 0,
    text: `the caller had all the ${limit} mappings that vm.max_map_count allows`,
    wayOut: "detach what it no longer needs, or have root raise that limit"
  };
}
function endOfAddresses(evidence) {
  const stack = /^(\w+)-.*\[stack\]$/m.exec(evidence.machine("/proc/self/maps") ?? "")?.[1];
  if (!stack || / la57\b/.test(evidence.machine("/proc/cpuinfo") ?? "")) return 2n ** 56n;
  return 2n ** BigInt(BigInt(`0x${stack}`).toString(2).length);
}
function noMemory({ address }, evidence) {
  const size = evidence.object?.size;
  if (address + BigInt(size ?? 1) < endOfAddresses(evidence)) {
    return verdict(overAddressLimit(size, evidence), tooManyMappings(evidence), KERNEL_MEMORY);
  }
  return address === 0n ? "the segment is larger than the whole address space; make it smaller" : `at ${formatAddress(address)} it would reach past the end of the address space; ${CHOOSE_NONE}`;
}
function attachReason(call, errno, evidence) {
  if (errno === "EINVAL") return invalid(call, evidence);
  if (errno === "ENOMEM") return noMemory(call, evidence);
  if (errno === "EACCES") {
    const wanted = [
      "read"
    ];
    if (!(call.flags & SHMAT.RDONLY)) wanted.push("write");
    if (call.flags & SHMAT.EXEC) wanted.push("execute");
    return accessReason("segment", wanted, evidence);
  }
  const lowest = BigInt(evidence.machine("/proc/sys/vm/mmap_min_addr") ?? 0);
  if (errno !== "EPERM" || call.address === 0n || call.address >= lowest) return void 0;
  return `vm.mmap_min_addr allows no address below ${formatAddress(lowest)}; ${CHOOSE_NONE}`;
}
function detachReason({ address }) {
  return offsetInPage(address) === 0n ? `no segment was attached at ${formatAddress(address)}; pass what shmat returned, and only once` : `${unaligned(address)}; pass what shmat returned, if it succeeded`;
}
var CHOOSE_NONE, offsetInPage;
var init_attach = __esm({
  "lib/sysv/reasons/attach.ts"() {
    init_mapping();
    init_memory();
    init_shm();
    init_calls();
    init_causes();
    CHOOSE_NONE = "choose another address, or let the kernel choose";
    offsetInPage = (address) => address % BigInt(pageSize());
  }
});

// lib/sysv/reasons/control.ts
function invalid2(call, evidence) {
  const { id, op } = call;
  if (/^-?\d/.test(op)) return `shmctl has no operation ${op}; check the order of its arguments`;
  if (op.startsWith("SHM_STAT")) return `slot ${id} was empty, which is normal in a listing`;
  return verdict(noSuchId(kindOf(call), id, evidence), op === "IPC_SET" && !evidence.earlier?.removedBy && {
    holds: void 0,
    text: "the new owner or group is not mapped in the caller's user namespace",
    wayOut: "choose another"
  });
}
function notPermitted({ op }, { object }) {
  const owner = object?.uid ? ` ${userName(object.uid)}` : "";
  const capability = op.endsWith("LOCK") ? "CAP_IPC_LOCK" : "CAP_SYS_ADMIN";
  return verdict({
    holds: void 0,
    text: `only its owner${owner}, its creator or root (${capability}) may do that`,
    wayOut: "run the program as one of them"
  }, op === "SHM_LOCK" && {
    holds: void 0,
    text: "RLIMIT_MEMLOCK was 0",
    wayOut: 'raise "ulimit -l"'
  });
}
function controlReason(call, errno, evidence) {
  switch (errno) {
    case "EINVAL":
      return invalid2(call, evidence);
    case "EPERM":
      return notPermitted(call, evidence);
    case "EACCES":
      return accessReason("segment", [
        "read"
      ], evidence);
    case "EFAULT":
      return "its third argument points to no usable memory; pass the address of a struct";
    case "ENOMEM":
      return MEMLOCK;
  }
}
var MEMLOCK;
var init_control = __esm({
  "lib/sysv/reasons/control.ts"() {
    init_accounts();
    init_calls();
    init_causes();
    MEMLOCK = 'RLIMIT_MEMLOCK had no room for it; raise "ulimit -l", or give it CAP_IPC_LOCK';
  }
});

// lib/sys/semaphores.ts
function ask2(id, index, op) {
  semctl ??= Deno.dlopen(LIBRARY, {
    semctl: {
      parameters: [
        "i32",
        "i32",
        "i32"
      ],
      result: "i32"
    }
  }).symbols.semctl;
  return semctl(id, index, op);
}
function semaphoreValue(id, index) {
  return ask2(id, index, OP2.GETVAL);
}
function semaphorePid(id, index) {
  return ask2(id, index, OP2.GETPID);
}
function semaphoreWaiters(id, index) {
  const forRise = ask2(id, index, OP2.GETNCNT);
  const forZero = ask2(id, index, OP2.GETZCNT);
  return forRise === -1 || forZero === -1 ? -1 : forRise + forZero;
}
function semaphoreInfo() {
  check(libc.semctl(0, 0, OP2.SEM_INFO, structBytes2), "read the semaphore limits");
  const int = (index) => struct2.getInt32(4 * index, true);
  return {
    semmni: int(1),
    semmns: int(2),
    semmsl: int(4),
    sets: int(7),
    semaphores: int(9)
  };
}
var OP2, FIELD4, struct2, structBytes2, semctl;
var init_semaphores = __esm({
  "lib/sys/semaphores.ts"() {
    init_errno();
    init_libc();
    OP2 = {
      IPC_RMID: 0,
      IPC_STAT: 2,
      GETPID: 11,
      GETVAL: 12,
      GETNCNT: 14,
      GETZCNT: 15,
      SEM_INFO: 19,
      SEM_STAT_ANY: 20
    };
    FIELD4 = {
      key: 0,
      uid: 4,
      gid: 8,
      cuid: 12,
      cgid: 16,
      mode: 20,
      otime: 48,
      ctime: Deno.build.arch === "x86_64" ? 64 : 56,
      count: Deno.build.arch === "x86_64" ? 80 : 64
    };
    struct2 = new DataView(new ArrayBuffer(104));
    structBytes2 = bytesOf(struct2);
  }
});

// lib/proc/sysvipc_sem.ts
function parseSemaphoreTable(text) {
  return Array.from(text.matchAll(LINE4), (fields) => ({
    id: Number(fields[2]),
    key: Number(fields[1]) >>> 0,
    mode: parseInt(fields[3], 8),
    count: Number(fields[4]),
    uid: Number(fields[5]),
    gid: Number(fields[6]),
    cuid: Number(fields[7]),
    cgid: Number(fields[8]),
    otime: Number(fields[9]),
    ctime: Number(fields[10])
  }));
}
var SEM_TABLE, LINE4;
var init_sysvipc_sem = __esm({
  "lib/proc/sysvipc_sem.ts"() {
    SEM_TABLE = "/proc/sysvipc/sem";
    LINE4 = /^ *(-?\d+) +(\d+) +([0-7]+) +(\d+) +(\d+) +(\d+) +(\d+) +(\d+) +(\d+) +(\d+)/gm;
  }
});

// lib/sysv/semaphores.ts
function readSetTable() {
  return parseSemaphoreTable(tryReadProcText(SEM_TABLE) ?? "").sort((a, b) => a.id - b.id);
}
function lastUseOf({ otime, ctime }) {
  return Math.max(otime, ctime);
}
function readUse({ id, count, otime }) {
  const pids = /* @__PURE__ */ new Set();
  let waiting = 0;
  for (let index = 0; index < count; index++) {
    const pid = semaphorePid(id, index);
    const waiters = semaphoreWaiters(id, index);
    if (pid === -1 || waiters === -1) return void 0;
    if (pid > 0 || semaphoreValue(id, index) > 0) pids.add(pid);
    waiting += waiters;
  }
  if (pids.size === 0 && otime > 0) pids.add(0);
  return {
    pids: [
      ...pids
    ],
    waiting
  };
}
var Semaphores;
var init_semaphores2 = __esm({
  "lib/sysv/semaphores.ts"() {
    init_error();
    init_read();
    init_sysvipc_sem();
    init_errno();
    init_semaphores();
    init_status();
    Semaphores = class {
      #liveness;
      #byKey;
      constructor(liveness) {
        this.#liveness = liveness;
      }
      withKey(key) {
        if (key === 0) return null;
        this.#byKey ??= new Map(readSetTable().map((set2) => [
          set2.key,
          set2
        ]));
        const set = this.#byKey.get(key);
        if (!set) return null;
        const use = readUse(set);
        const users = use?.pids.map((pid) => this.#liveness.fateOf(pid, lastUseOf(set))) ?? null;
        return {
          id: set.id,
          count: set.count,
          users,
          waiting: use?.waiting ?? 0
        };
      }
    };
  }
});

// lib/sysv/reasons/evidence.ts
function identityIn(status2 = "") {
  const [, uid, gid, groups = "", capabilities] = /^Uid:\s+\d+\s+(\d+).*\nGid:\s+\d+\s+(\d+)[^]*^Groups:(.*)[^]*^CapEff:\s+(\w+)/m.exec(status2) ?? [];
  if (!capabilities || BigInt(`0x${capabilities}`) & CAP_IPC_OWNER) return void 0;
  return {
    uid: Number(uid),
    groups: `${gid} ${groups}`.trim().split(/\s+/).map(Number)
  };
}
function readTotals(kind) {
  if (kind === "semaphore set") {
    const { semmni, semmsl, semmns, sets, semaphores } = semaphoreInfo();
    return {
      limits: {
        ids: semmni,
        each: BigInt(semmsl),
        total: BigInt(semmns)
      },
      used: {
        ids: sets,
        total: BigInt(semaphores)
      }
    };
  }
  const { shmmni, shmmax, shmall } = kernelLimits();
  const { segments, pages } = kernelUsage();
  const page = BigInt(pageSize());
  return {
    limits: {
      ids: Number(shmmni),
      each: shmmax,
      total: shmall * page
    },
    used: {
      ids: segments,
      total: pages * page
    }
  };
}
function findSegment(call) {
  const id = "key" in call ? idOfKey(call.key) : call.id;
  return id === void 0 ? void 0 : statAny(id);
}
var CAP_IPC_OWNER, Inquiry, Evidence;
var init_evidence2 = __esm({
  "lib/sysv/reasons/evidence.ts"() {
    init_error();
    init_read();
    init_memory();
    init_semaphores();
    init_shm();
    init_calls();
    init_keys();
    init_semaphores2();
    CAP_IPC_OWNER = 1n << 15n;
    Inquiry = class {
      #known = /* @__PURE__ */ new Map();
      once(name2, read) {
        if (!this.#known.has(name2)) this.#known.set(name2, read());
        return this.#known.get(name2);
      }
    };
    Evidence = class {
      /** The most objects, the largest size of one, and the largest size of all together. */
      limits;
      used;
      /** How many objects there can have been at the call, counting those that a trace saw removed. */
      mostIds;
      /** Whether the key or id that the call named was in use. */
      exists;
      object;
      /** What a trace saw of that object before the call. */
      earlier;
      /** Whether the caller's IPC namespace is not the one that the reader is in. */
      isElsewhere;
      #inquiry;
      #thread;
      constructor(inquiry, thread, isElsewhere = false) {
        this.#inquiry = inquiry;
        this.#thread = thread;
        this.isElsewhere = isElsewhere;
      }
      get isOwn() {
        return this.#thread === "self";
      }
      /** This thread must be in the caller's IPC namespace. */
      lookAtNamespace(call, errno) {
        if (call.name === "shmdt" || errno === "ENOENT" || "op" in call && errno === "EINVAL") return;
        const kind = kindOf(call);
        const totals = this.#inquiry.once(kind, () => orNothing(() => readTotals(kind)));
        this.limits = totals?.limits;
        this.used = totals?.used;
        if (errno === "ENOSPC") return;
        const name2 = "key" in call ? `${kind} key ${call.key}` : `${kind} id ${call.id}`;
        const find = () => (kind === "segment" ? findSegment(call) : this.#findSet(call)) ?? null;
        const found = this.#inquiry.once(name2, () => orNothing(find));
        this.object = found ?? void 0;
        this.exists = found === void 0 ? void 0 : found !== null;
      }
      /** The text of a file in /proc or /sys. */
      machine(path2) {
        return this.#inquiry.once(path2, () => tryReadProcText(path2)?.trim());
      }
      /** The text of a file in the caller's /proc directory. */
      caller(name2) {
        return this.machine(`/proc/${this.#thread}/${name2}`);
      }
      /** Undefined if the caller has ended, or has since become one that no mode would stop. */
      identity() {
        return this.#inquiry.once(`identity ${this.#thread}`, () => identityIn(this.caller("status")));
      }
      #findSet(call) {
        const matches = ({ key, id }) => "key" in call ? key !== 0 && key === call.key : id === call.id;
        const set = this.#inquiry.once("sets", readSetTable).find(matches);
        return set && {
          ...set,
          size: set.count
        };
      }
    };
  }
});

// lib/sysv/reasons/get.ts
function raise({ name: name2 }, { isElsewhere }) {
  const where = isElsewhere ? " in the caller's IPC namespace" : "";
  return `have root ${WORDS[name2].raise} with sysctl${where}`;
}
function makeRoom(call, evidence) {
  const clean = WORDS[call.name].clean + (evidence.isElsewhere ? " --target PID" : "");
  return `see what "${clean}" would free, or ${raise(call, evidence)}`;
}
function existingIsSmaller(call, { exists, object, earlier }) {
  const { amount } = WORDS[call.name];
  const id = object?.id ?? earlier?.id;
  const which = `${id === void 0 ? `a ${kindOf(call)}` : `${kindOf(call)} ${id}`} with that key`;
  const holds = object ? call.size > object.size : exists === false ? false : void 0;
  const seen = earlier?.call?.size ? ` (an earlier call asked it for ${amount(earlier.call.size)})` : "";
  return {
    holds,
    text: holds ? `asked for ${amount(call.size)}, and ${which} has only ${amount(object.size)}` : `${which} existed, and was smaller than ${amount(call.size)}${seen}`,
    wayOut: "ask for no more than it has, use another key, or remove it if nothing needs it"
  };
}
function overLargest(call, evidence, isCreating) {
  const { amount, each } = WORDS[call.name];
  const limit = evidence.limits?.each;
  const isOver = limit === void 0 ? void 0 : call.size > limit;
  return {
    holds: isOver === false || isCreating === false ? false : isOver && isCreating,
    text: isOver ? `asked for ${amount(call.size)}, and ${each} is ${amount(limit)}` : `${amount(call.size)} was more than ${each} allowed at the time`,
    wayOut: `ask for less, or ${raise(call, evidence)}`
  };
}
function hugePageSizeOf({ flags: flags2 }, evidence) {
  const shift = flags2 >>> SHM_HUGE_SHIFT;
  return shift === 0 ? meminfo(evidence).get("Hugepagesize") ?? 0 : 2 ** shift;
}
function meminfo(evidence) {
  return parseMeminfo(evidence.machine("/proc/meminfo") ?? "");
}
function invalid3(call, evidence) {
  const { name: name2, size } = call;
  const signed = BigInt.asIntN(64, size);
  if (signed < 0n) {
    return verdict(certain(`the size is negative, ${signed}`, "look for an overflow in the program"));
  }
  if (size === 0n) {
    const text = `a new ${kindOf(call)} needs at least ${WORDS[name2].amount(1)}, and the call asked for 0`;
    return verdict(certain(text, "give a size, or leave out IPC_CREAT to find one that exists"));
  }
  const { exists } = evidence;
  const isCreating = mustCreate(call) || (exists === void 0 ? void 0 : !exists);
  const page = wantsHugePages(call) ? hugePageSizeOf(call, evidence) : void 0;
  const lacksPages = page !== void 0 && !shmDevices().some((one) => one.hugePageSize === page);
  return verdict(!mustCreate(call) && existingIsSmaller(call, evidence), name2 === "semget" ? overLargest(call, evidence, true) : mayCreate(call) && overLargest(call, evidence, isCreating), mayCreate(call) && lacksPages && {
    holds: isCreating,
    text: `this machine has no huge pages${page ? ` of ${bytes(page)}` : ""}`,
    wayOut: "ask for a size that /sys/kernel/mm/hugepages lists, or for ordinary pages"
  });
}
function noSpace(call, evidence) {
  const { name: name2, size } = call;
  const { amount, ids, total } = WORDS[name2];
  const { limits, used, mostIds = used?.ids ?? Infinity } = evidence;
  const wayOut = makeRoom(call, evidence);
  const noIds = {
    holds: void 0,
    text: `all the ids that ${ids} allows were taken`,
    wayOut
  };
  const noRoom = {
    holds: void 0,
    text: `${amount(size)} more would pass ${total}`,
    wayOut
  };
  if (!limits) return verdict(noIds, noRoom);
  noIds.text = `${ids} allows ${plural(limits.ids, kindOf(call))}, and all those ids were taken`;
  noIds.holds = used && used.ids >= limits.ids;
  const isEndless = limits.total >= 2n ** 63n;
  const most = name2 === "shmget" ? `${plural(Number(limits.total) / pageSize(), "page")} (${bytes(limits.total)})` : amount(limits.total);
  const allowed = `${total} allows ${most} in all`;
  noRoom.holds = used ? used.total + size > limits.total : size > limits.total || void 0;
  if (noRoom.holds) {
    const taken = used ? `, with ${amount(used.total)} taken` : "";
    noRoom.text = `asked for ${amount(size)}, and ${allowed}${taken}`;
  } else if (!isEndless) {
    noRoom.text = `${allowed}, and less than ${amount(size)} of that was left`;
  }
  const idsRunOutFirst = isEndless || limits.total >= limits.each * BigInt(limits.ids);
  return verdict(noIds, !(idsRunOutFirst && mostIds >= limits.ids && !noRoom.holds) && noRoom);
}
function tooFewHugePages(call, evidence) {
  const page = hugePageSizeOf(call, evidence);
  const pool = `/sys/kernel/mm/hugepages/hugepages-${page / 1024}kB`;
  const count = (name2) => Number(evidence.machine(`${pool}/${name2}_hugepages`));
  const needed = Math.ceil(Number(call.size) / page);
  const free = count("free") - count("resv");
  const asked = `${plural(needed, "huge page")} of ${bytes(page)}`;
  const isDefault = page === meminfo(evidence).get("Hugepagesize");
  return {
    holds: needed > free || void 0,
    text: needed > free ? `asked for ${asked}, and the pool has ${free} free` : `the pool, or the cgroup's limit, had no room for ${asked}`,
    wayOut: `have root raise ${isDefault ? "vm.nr_hugepages" : `${pool}/nr_hugepages`}`
  };
}
function overcommitted({ size, flags: flags2 }, evidence) {
  const policy = evidence.machine("/proc/sys/vm/overcommit_memory");
  if (policy === "1" || policy !== "2" && flags2 & SHMGET.NORESERVE) return false;
  const memory = meminfo(evidence);
  const most = policy === "2" ? Math.max(0, memory.get("CommitLimit") - memory.get("Committed_AS")) : memory.get("MemTotal") + memory.get("SwapTotal");
  const limit = policy === "2" ? "what is left of CommitLimit under vm.overcommit_memory=2" : "all memory and swap";
  const figure = size > most ? `, and ${limit} is ${Math.floor(most / 2 ** 20)} MiB` : "";
  return {
    holds: size > most || void 0,
    text: `the kernel would not promise ${bytes(size)}${figure}`,
    wayOut: policy === "2" ? "ask for less, or have root add swap or raise vm.overcommit_ratio" : 'ask for less, or pass SHM_NORESERVE, as "create --no-reserve" does'
  };
}
function getReason(call, errno, evidence) {
  const { name: name2, key, flags: flags2 } = call;
  const kind = kindOf(call);
  switch (errno) {
    case "EINVAL":
      return invalid3(call, evidence);
    case "ENOSPC":
      return noSpace(call, evidence);
    case "EACCES":
      return accessReason(kind, permissionsIn(flags2 >> 6 | flags2 >> 3 | flags2), evidence);
    case "EEXIST": {
      const id = (evidence.object ?? evidence.earlier)?.id;
      const user = id === void 0 ? `another ${kind}` : `${kind} ${id}`;
      const wayOut = evidence.isOwn ? "" : ", leave out IPC_EXCL, or remove it if nothing needs it";
      return `key ${formatKey(key)} is in use by ${user}; choose another key${wayOut}`;
    }
    case "ENOENT": {
      const remover = evidence.earlier?.removedBy;
      const why = remover ? `, since ${remover} had removed it` : " in the caller's IPC namespace";
      return `no ${kind} had key ${formatKey(key)}${why}; start the program that creates it first, or add IPC_CREAT`;
    }
    case "ENOMEM":
      if (name2 === "semget") return verdict(KERNEL_MEMORY);
      return verdict(wantsHugePages(call) ? tooFewHugePages(call, evidence) : overcommitted(call, evidence), KERNEL_MEMORY);
    case "EPERM": {
      if (!wantsHugePages(call)) return void 0;
      const group = evidence.machine("/proc/sys/vm/hugetlb_shm_group");
      return `huge pages need CAP_IPC_LOCK, or membership of the group in vm.hugetlb_shm_group, which is ${group}; have root set that to a group of this user's`;
    }
  }
}
var WORDS, wantsHugePages;
var init_get = __esm({
  "lib/sysv/reasons/get.ts"() {
    init_format();
    init_meminfo();
    init_memory();
    init_shm();
    init_shm_device();
    init_access();
    init_calls();
    init_causes();
    WORDS = {
      shmget: {
        ids: "kernel.shmmni",
        each: "kernel.shmmax",
        total: "kernel.shmall",
        amount: bytes,
        raise: "raise it",
        clean: "shmscope clean"
      },
      semget: {
        ids: "semmni",
        each: "semmsl",
        total: "semmns",
        amount: (count) => plural(Number(count), "semaphore"),
        raise: "raise it in kernel.sem",
        clean: "shmscope clean --semaphores"
      }
    };
    wantsHugePages = ({ name: name2, flags: flags2 }) => name2 === "shmget" && (flags2 & SHMGET.HUGETLB) !== 0;
  }
});

// lib/sysv/reasons/mod.ts
function reasonFor(call, errno, evidence) {
  if (errno === "ENOSYS") {
    return "this kernel was built without System V IPC, or without huge pages";
  }
  if (errno === "EIDRM") return "another process removed it during the call";
  if (errno === "ENFILE") {
    const limit = evidence.machine("/proc/sys/fs/file-max") ?? "no more";
    return `the machine had too many open files: fs.file-max allows ${limit}; have root raise it`;
  }
  if ("key" in call) return getReason(call, errno, evidence);
  if ("op" in call) return controlReason(call, errno, evidence);
  if (call.name === "shmat") return attachReason(call, errno, evidence);
  return errno === "EINVAL" ? detachReason(call) : void 0;
}
function reasonForOwn(call, { code: code2 = "" }) {
  const evidence = new Evidence(new Inquiry(), "self");
  evidence.lookAtNamespace(call, code2);
  return reasonFor(call, code2, evidence);
}
var init_mod2 = __esm({
  "lib/sysv/reasons/mod.ts"() {
    init_attach();
    init_control();
    init_evidence2();
    init_get();
  }
});

// lib/sysv/shmat.ts
function removalIsForced() {
  return tryReadProcLine("/proc/sys/kernel/shm_rmid_forced")?.trim() !== "0";
}
function attachAsVisitor(id, request = {}) {
  return recordingLook(id, () => attachMapping(id, request));
}
function attachMapping(id, request = {}) {
  const status2 = statSegment(id);
  if (status2.nattch === 0 && !request.allowDestroy && removalIsForced()) {
    throw new ShmError("refused", `Cannot attach segment ${id}: nothing else holds it and kernel.shm_rmid_forced is on, so detaching would destroy it; wait until its program attaches, or have root set that sysctl to 0`);
  }
  const flags2 = (request.write ? 0 : SHMAT.RDONLY) | (request.exec ? SHMAT.EXEC : 0) | (request.round ? SHMAT.RND : 0) | (request.remap ? SHMAT.REMAP : 0);
  const { address = 0 } = request;
  try {
    return new Mapping(id, address, flags2);
  } catch (error) {
    if (!(error instanceof ShmError)) throw error;
    if (!statAny(id)) throw new ShmError("not-found", noSuchSegment(id).message, error);
    const why = reasonForOwn({
      name: "shmat",
      id,
      address: BigInt(address),
      flags: flags2
    }, error);
    if (!why) throw error;
    const isAboutPlace = address !== 0 && hasCode(error, "EINVAL", "ENOMEM", "EPERM");
    const kind = isAboutPlace ? "usage" : error.kind;
    throw new ShmError(kind, `Cannot attach segment ${id}: ${why}`, error);
  }
}
var init_shmat = __esm({
  "lib/sysv/shmat.ts"() {
    init_error();
    init_read();
    init_mapping();
    init_shm();
    init_look_recorder();
    init_mod2();
    init_table();
  }
});

// lib/sysv/routes.ts
function live(source, route, attached) {
  const mayHaveAllocated = () => source instanceof MappedSource && source.mayHaveAllocated;
  const changed = route === "borrow" ? [] : [
    "atime",
    "dtime",
    "lpid"
  ];
  return {
    ...overriding(source, {}),
    route,
    changed,
    attached,
    mayHaveAllocated
  };
}
function whyNotBorrowed({ nattch }) {
  if (nattch === 0) return "no process holds it";
  if (mayOpenMapFiles()) return "no holder can be read from here";
  const need = effectiveUid() === 0 ? "CAP_CHECKPOINT_RESTORE" : "root (CAP_CHECKPOINT_RESTORE)";
  return `reading through a holder needs ${need}`;
}
function mustNotAttach(status2) {
  const message = `Cannot read segment ${status2.id} without attaching: ${whyNotBorrowed(status2)}`;
  return new ShmError("refused", `${message}; drop --no-attach to let it change the segment's times`);
}
function openLive(id, options = {}) {
  const status2 = explaining(statSegment(id), "read", [
    "read"
  ], () => statReadable(id));
  const privileged = mayOpenMapFiles();
  if (privileged && status2.nattch > 0) {
    const borrowed = (options.mappings && borrowFile(status2, options.mappings.of(status2))) ?? borrowFile(status2, new MappingIndex().of(status2));
    if (borrowed) return live(new FileSource(borrowed, status2.size), "borrow", false);
  }
  if (options.noAttach) throw mustNotAttach(status2);
  using held = new DisposableStack();
  const { mapping, remembered } = attachAsVisitor(id);
  held.use(mapping);
  if (!remembered) options.onForgotten?.(status2);
  const file = privileged && openOwnFile(mapping);
  if (!file) {
    const source2 = new MappedSource(mapping, options.allowAllocate);
    held.move();
    return live(source2, "attach-map", true);
  }
  const source = new FileSource(file, mapping.size);
  if (!options.stayAttached) return live(source, "attach-file", false);
  held.use(source);
  const both = held.move();
  return live(overriding(source, {
    [Symbol.dispose]: () => both.dispose()
  }), "attach-file", true);
}
var init_routes = __esm({
  "lib/sysv/routes.ts"() {
    init_error();
    init_mappings();
    init_byte_source();
    init_file_source();
    init_credentials();
    init_shm();
    init_access();
    init_map_files();
    init_mapped_source();
    init_shmat();
    init_table();
  }
});

// lib/segment/last_user_warning.ts
function lastUserWarning(seen) {
  const { id, key, nattch, cpid } = seen;
  if (nattch > 0 || identify(void 0, key)) return void 0;
  const liveness = new Liveness();
  if (liveness.creatorOf(seen).status === "alive") return void 0;
  const { before, earlierUsers } = new Looks({
    listing: false
  }).recall(seen);
  for (const trace of [
    before ?? seen,
    ...earlierUsers
  ]) {
    const user = liveness.lastUserOf(trace);
    if (!user || isGone(user) || user.pid === Deno.pid) continue;
    if (user.pid === cpid && cpid !== 0) continue;
    const who = user.status === "alive" ? `living last user, ${user.command} (pid ${user.pid})` : "last user, which is out of sight and may be alive";
    const advice = recordsAreReliable() ? "" : "; to avoid this, read segments as root";
    return `Segment ${id} no longer records its ${who}: until that attaches again, "clean" can take it for an orphan${advice}`;
  }
  return void 0;
}
var init_last_user_warning = __esm({
  "lib/segment/last_user_warning.ts"() {
    init_liveness();
    init_mod();
    init_look_recorder();
    init_looks();
  }
});

// lib/segment/live_sysv.ts
function warnOfTrace(before, { warn }) {
  const warning = lastUserWarning(before);
  if (warning) warn?.(warning);
}
function attachTelling(before, request, options) {
  const { mapping, remembered } = attachAsVisitor(before.id, request);
  if (!remembered) warnOfTrace(before, options);
  return mapping;
}
var LiveSysv;
var init_live_sysv = __esm({
  "lib/segment/live_sysv.ts"() {
    init_error();
    init_holder_details();
    init_byte_source();
    init_accounts();
    init_shm();
    init_access();
    init_mapped_source();
    init_routes();
    init_shmat();
    init_last_user_warning();
    LiveSysv = class {
      id;
      ref;
      size;
      #status;
      #survey;
      #mappings;
      /** `survey` is asked for only to describe: reading needs no table. */
      constructor(status2, survey, mappings) {
        this.id = status2.id;
        this.ref = String(status2.id);
        this.size = status2.size;
        this.#status = status2;
        this.#survey = survey;
        this.#mappings = mappings;
      }
      describe() {
        return this.#survey().describe(this.#row());
      }
      details({ holders }) {
        const { id, gid, key } = this.#status;
        const survey = this.#survey();
        return {
          evidence: survey.evidenceOn(survey.facts.historyOf(survey.row(id)), holders),
          group: groupName(gid),
          access: accessTo(this.#status),
          holders: new HolderDetails().of(holders, this.mappings()),
          semaphoreSet: survey.facts.semaphores.withKey(key),
          seals: null
        };
      }
      mappings() {
        return this.#survey().mappings.of(this.#row());
      }
      mayRead() {
        return accessTo(this.#status).read;
      }
      open(options) {
        const { noAttach, allowAllocate, warn } = options;
        const onForgotten = (before) => warnOfTrace(before, options);
        const source = openLive(this.id, {
          noAttach,
          allowAllocate,
          mappings: this.#mappings,
          onForgotten
        });
        let told = false;
        return {
          ...source,
          // Told at once, not at the end, which a signal would skip.
          read: (buffer, offset) => {
            source.read(buffer, offset);
            if (told || !source.mayHaveAllocated()) return;
            told = true;
            warn?.(`Segment ${this.id} has swapped or huge pages, so any holes in what was read are now allocated`);
          }
        };
      }
      overwrite(offset, bytes2, options) {
        if (options.noAttach) {
          throw new ShmError("refused", `Cannot write to segment ${this.id} without attaching: drop --no-attach`);
        }
        using mapping = attachTelling(this.#status, {
          write: true
        }, options);
        const old = readBytes(new MappedSource(mapping, true), offset, bytes2.length);
        mapping.copyIn(bytes2, offset);
        return old;
      }
      isAbandoned(source) {
        const status2 = statAny(this.id);
        return !status2 || status2.marked && status2.nattch <= Number(source.attached);
      }
      #row() {
        return "rss" in this.#status ? this.#status : this.#survey().row(this.id);
      }
    };
  }
});

// lib/segment/selector.ts
function isFileSelector(selector) {
  return selector.type === "name" || selector.type === "inode";
}
function refMeantBy(text) {
  const name2 = text.replace(/^\//, "");
  if (name2.split("/").some((part) => [
    "",
    ".",
    ".."
  ].includes(part))) return void 0;
  return orNothing(currentRoot)?.has(name2) ? refOfName(name2) : void 0;
}
function ambiguousKeyZero() {
  const ids = readTable().filter((row) => row.key === 0).map((row) => row.id);
  const more = ids.length > 20 ? ` and ${ids.length - 20} more` : "";
  const choice2 = ids.length ? `name one by id: ${ids.slice(0, 20).join(", ")}${more}` : "none has it";
  return usageError(`Cannot use key 0, which all private and removed segments share; ${choice2}`);
}
function resolveSelector(selector) {
  if (selector.type === "id") {
    const { id: id2 } = selector;
    const status2 = statAny(id2);
    if (status2) return status2;
    const keyed = idOfKey(id2);
    const meant = refMeantBy(String(id2));
    if (keyed === void 0 && meant) {
      const message3 = `Cannot find segment ${id2}: for the file in ${shmPath()}, write ${meant}`;
      throw new ShmError("not-found", message3, errnoOf("EINVAL"));
    }
    if (keyed === void 0) throw noSuchSegment(id2);
    const message2 = `Cannot find segment ${id2}: that is the key of segment ${keyed}; write key:${id2}`;
    throw new ShmError("not-found", message2, errnoOf("EINVAL"));
  }
  const key = keyOf(selector);
  if (key === 0) throw ambiguousKeyZero();
  const id = idOfKey(key);
  if (id !== void 0) return statSegment(id);
  const message = `Cannot find a segment with key ${formatKey(key)} in this IPC namespace`;
  throw new ShmError("not-found", message, errnoOf("ENOENT"));
}
var init_selector = __esm({
  "lib/segment/selector.ts"() {
    init_error();
    init_format();
    init_refs();
    init_shm_root();
    init_errno();
    init_shm();
    init_status();
    init_keys();
    init_table();
  }
});

// lib/process/creator.ts
var BRIEF_ATTACHMENT_SECONDS, Creator;
var init_creator = __esm({
  "lib/process/creator.ts"() {
    init_liveness();
    BRIEF_ATTACHMENT_SECONDS = 2;
    Creator = class {
      pid;
      uid;
      gone;
      /** When it made a segment, attached one, or detached one after a brief use. */
      activeAt = [];
      /** When its last long attachment ended, which is usually when it died. 0 if it had none. */
      releasedAt = 0;
      /** The earliest and the latest of all those times. */
      firstSeen = Infinity;
      lastSeen = 0;
      /** Whether one of its segments was last used by another process, which has died since. */
      hasDeadUser = false;
      /** One number for each pair of size and mode among its segments. */
      #shapes = /* @__PURE__ */ new Set();
      constructor(pid, uid, gone) {
        this.pid = pid;
        this.uid = uid;
        this.gone = gone;
      }
      addSegment(segment, lastUser) {
        const { ctime, atime, dtime } = segment;
        this.#shapes.add(segment.size * 512 + segment.mode);
        this.#addActivity(ctime);
        if (segment.lpid !== this.pid) {
          if (lastUser && isGone(lastUser)) this.hasDeadUser = true;
          if (atime < ctime) this.#addActivity(atime);
          return;
        }
        this.#addActivity(atime);
        if (dtime > Math.max(atime, ctime) + BRIEF_ATTACHMENT_SECONDS) {
          this.releasedAt = Math.max(this.releasedAt, dtime);
          this.lastSeen = Math.max(this.lastSeen, dtime);
        } else {
          this.#addActivity(dtime);
        }
      }
      /** Whether the two are of one user, and each made a segment of the same size and mode. */
      resembles(other) {
        return this.uid === other.uid && !this.#shapes.isDisjointFrom(other.#shapes);
      }
      /** Whether it made its first segment after the other was last seen. Pids break a tie. */
      isNewerThan(other) {
        if (this.firstSeen === other.lastSeen) return this.pid > other.pid;
        return this.firstSeen > other.lastSeen;
      }
      #addActivity(time) {
        if (time === 0 || this.activeAt.at(-1) === time) return;
        this.activeAt.push(time);
        this.firstSeen = Math.min(this.firstSeen, time);
        this.lastSeen = Math.max(this.lastSeen, time);
      }
    };
  }
});

// lib/process/descendant_rules.ts
function startedWithin(start, time, seconds = PROMPT_SECONDS) {
  return start >= time - SLACK_SECONDS && start <= time + seconds;
}
function startedPromptly({ start }, { activeAt }) {
  return activeAt.some((time) => startedWithin(start, time));
}
function pidFollows(process, creator, most) {
  return process.pid > creator.pid && process.pid <= creator.pid + most;
}
function isImmediateFork(process, creator) {
  const nextPid = creator.pid + 1;
  return !process.hasExeced && (process.pid === nextPid || process.session === nextPid);
}
function hasRemadeSegment(process, creator) {
  return process.ownCreators().some((own) => own.isNewerThan(creator) && own.resembles(creator));
}
function mayDescendFrom(process, creator) {
  const applies = (rule) => rule.applies(process, creator);
  return LINKS.some(applies) && !EXCLUSIONS.some(applies);
}
var PROMPT_SECONDS, LATE_SECONDS, NEAR_PIDS, FAR_PIDS, LINKS, EXCLUSIONS;
var init_descendant_rules = __esm({
  "lib/process/descendant_rules.ts"() {
    init_clock();
    PROMPT_SECONDS = 2 + SLACK_SECONDS;
    LATE_SECONDS = 60;
    NEAR_PIDS = 8;
    FAR_PIDS = 256;
    LINKS = [
      {
        // Most daemons fork as soon as they have set up.
        name: "prompt start",
        applies: startedPromptly
      },
      {
        // On a quiet machine, pids tell of a fork however late it came.
        name: "near pid",
        applies: (process, creator) => pidFollows(process, creator, NEAR_PIDS)
      },
      {
        // Some load their data first. After exec this would fit every service that starts at boot.
        name: "slow start",
        applies: ({ start, hasExeced }, { activeAt, releasedAt }) => !hasExeced && (startedWithin(start, releasedAt, LATE_SECONDS) || activeAt.some((time) => startedWithin(start, time, LATE_SECONDS)))
      },
      {
        // A change of owner or mode overwrites the time of creation, and leaves only pids to go by.
        name: "changed segment",
        applies: (process, creator) => !process.hasExeced && process.start < creator.firstSeen && pidFollows(process, creator, FAR_PIDS)
      },
      {
        // A step moves the start times of processes, but not the times of segments.
        name: "clock step",
        applies: (process, { firstSeen, lastSeen }) => !process.hasExeced && process.mayHaveStartedBeforeStep(firstSeen - SLACK_SECONDS, lastSeen + LATE_SECONDS)
      }
    ];
    EXCLUSIONS = [
      {
        // A child is younger than its parent.
        name: "older process",
        applies: (process, creator) => process.isOlderThan(creator.pid)
      },
      {
        // Only root can fork another user's process.
        name: "another user",
        applies: (process, creator) => !process.mayComeFromUser(creator.uid)
      },
      {
        // The dead user was the creator's daemon, and this one has made the same segment again.
        name: "restart after a dead user",
        applies: (process, creator) => creator.hasDeadUser && hasRemadeSegment(process, creator)
      },
      {
        // A service manager starts a new process within moments, and it makes the same segment again.
        name: "restart by exec",
        applies: (process, creator) => process.hasExeced && hasRemadeSegment(process, creator)
      },
      {
        // The creator held its segment until it died, and what came after has segments of its own.
        name: "restart after a long attachment",
        applies: (process, creator) => creator.releasedAt > 0 && process.start >= creator.releasedAt - SLACK_SECONDS && !startedPromptly(process, creator) && process.ownCreators().some((own) => own.isNewerThan(creator))
      },
      {
        // A newer creator is the likelier parent. Not so the leader of the process's session, which
        // may be the middle process of a double fork.
        name: "newer parent",
        applies: (process, creator) => !startedPromptly(process, creator) && process.creatorsJustBefore().some((other) => other.isNewerThan(creator) && other.pid !== process.session && (other.resembles(creator) || pidFollows(process, other, NEAR_PIDS)))
      }
    ];
  }
});

// lib/sys/elf.ts
function viewOf(file, offset, length) {
  const bytes2 = new Uint8Array(length);
  file.readAt(bytes2, offset);
  return new DataView(bytes2.buffer);
}
function dynamicNamesOf(file) {
  const header = viewOf(file, 0, 64);
  if (String.fromCharCode(...bytesOf(header).subarray(0, 6)) !== MAGIC_64_LITTLE) return void 0;
  const count = header.getUint16(HEADER.sectionCount, true);
  const sectionsOffset = Number(header.getBigUint64(HEADER.sectionsOffset, true));
  const sections = viewOf(file, sectionsOffset, count * SECTION_BYTES);
  for (let at = 0; at < sections.byteLength; at += SECTION_BYTES) {
    const linked = sections.getUint32(at + SECTION.link, true);
    if (sections.getUint32(at + SECTION.type, true) !== SHT_DYNSYM || linked >= count) continue;
    const strings = linked * SECTION_BYTES;
    const offset = Number(sections.getBigUint64(strings + SECTION.offset, true));
    const size = Number(sections.getBigUint64(strings + SECTION.size, true));
    return size <= MOST_NAME_BYTES ? bytesOf(viewOf(file, offset, size)) : void 0;
  }
  return void 0;
}
var MAGIC_64_LITTLE, SHT_DYNSYM, HEADER, SECTION, SECTION_BYTES, MOST_NAME_BYTES;
var init_elf = __esm({
  "lib/sys/elf.ts"() {
    init_libc();
    MAGIC_64_LITTLE = "\x7FELF";
    SHT_DYNSYM = 11;
    HEADER = {
      sectionsOffset: 40,
      sectionCount: 60
    };
    SECTION = {
      type: 4,
      offset: 24,
      size: 32,
      link: 40
    };
    SECTION_BYTES = 64;
    MOST_NAME_BYTES = 2 ** 24;
  }
});

// lib/process/shm_callers.ts
function mayCall(path2, inode, calls) {
  using pinned = File.open(path2, OPEN.PATH);
  if (String(pinned.stat().inode) !== inode) return true;
  using file = openPinned(pinned).file;
  const names = dynamicNamesOf(file);
  return !names || calls.some((call) => finderOf(cString(call))(names, 0) >= 0);
}
var CODE, LIBC, FOREIGN_CALLS, SHELL, INDIRECT_CALLS, HOLD_MARK, ShmCallers;
var init_shm_callers = __esm({
  "lib/process/shm_callers.ts"() {
    init_error();
    init_read();
    init_gentle_open();
    init_elf();
    init_file();
    init_libc();
    init_memory();
    CODE = /^\S+ ..x. \S+ \S+ (\d+) +(\/.*)$/gm;
    LIBC = /\/(libc\.so[\d.]*|libc-[\d.]+\.so|ld-[^/]+)$/;
    FOREIGN_CALLS = /\/libffi[^/]*$/;
    SHELL = /\/(ba|z|k)sh$/;
    INDIRECT_CALLS = [
      "syscall",
      "dlsym"
    ];
    HOLD_MARK = "shmscope-hold:";
    ShmCallers = class {
      #calls;
      #byPid = /* @__PURE__ */ new Map();
      #byFile = /* @__PURE__ */ new Map();
      constructor(calls = [
        "shmget",
        "shmat"
      ]) {
        this.#calls = calls;
      }
      includes(pid) {
        if (!this.#byPid.has(pid)) this.#byPid.set(pid, this.#examine(pid));
        return this.#byPid.get(pid);
      }
      #examine(pid) {
        const maps = tryReadProcText(`/proc/${pid}/maps`) ?? "";
        if (maps.includes(` /memfd:${HOLD_MARK}`)) return false;
        const program = tryReadLink(`/proc/${pid}/exe`);
        const code2 = Array.from(maps.matchAll(CODE), ([, inode, path2]) => ({
          inode,
          path: path2
        }));
        if (!code2.some(({ path: path2 }) => LIBC.test(path2) && path2 !== program)) return true;
        return code2.some(({ inode, path: path2 }) => {
          if (LIBC.test(path2)) return false;
          if (FOREIGN_CALLS.test(path2)) return true;
          const isProgram = path2 === program && !SHELL.test(path2);
          const calls = isProgram ? [
            ...this.#calls,
            ...INDIRECT_CALLS
          ] : this.#calls;
          const key = `${inode} ${path2} ${calls}`;
          if (!this.#byFile.has(key)) {
            const answer2 = orNothing(() => mayCall(`/proc/${pid}/root${path2}`, inode, calls));
            this.#byFile.set(key, answer2 ?? true);
          }
          return this.#byFile.get(key);
        });
      }
    };
  }
});

// lib/process/descendants.ts
function once(compute) {
  let result;
  return () => {
    result ??= {
      value: compute()
    };
    return result.value;
  };
}
function pidsAreInOrder(living) {
  let previousStart = -Infinity;
  for (const { started } of living.values()) {
    if (started < previousStart - SLACK_SECONDS) return false;
    previousStart = started;
  }
  return true;
}
var Descendants;
var init_descendants = __esm({
  "lib/process/descendants.ts"() {
    init_clock();
    init_descendant_rules();
    init_living();
    init_mappings();
    init_shm_callers();
    Descendants = class {
      #surroundings;
      #pidsInOrder;
      #candidates = [];
      /** The members of each process group and session whose leader has gone, by the leader's pid. */
      #leaderless = /* @__PURE__ */ new Map();
      #shmCallers = new ShmCallers();
      constructor(surroundings) {
        const { living } = surroundings;
        this.#surroundings = surroundings;
        this.#pidsInOrder = pidsAreInOrder(living);
        const here = currentNamespace();
        for (const process of living.values()) {
          if (process.pid === Deno.pid || (process.namespace ?? here) !== here) continue;
          if (isAdopted(process, living) || isDetachedProgram(process, living)) {
            this.#candidates.push(this.#candidateFor(process));
          }
          for (const leader of /* @__PURE__ */ new Set([
            process.group,
            process.session
          ])) {
            if (living.has(leader)) continue;
            if (!this.#leaderless.has(leader)) this.#leaderless.set(leader, []);
            this.#leaderless.get(leader).push(process);
          }
        }
      }
      of(creator) {
        for (const process of this.#leaderless.get(creator.pid) ?? []) {
          if (this.#shmCallers.includes(process.pid)) return {
            process,
            certain: true
          };
        }
        let guess = null;
        for (const candidate of this.#candidates) {
          const certain2 = isImmediateFork(candidate, creator);
          if (!certain2 && (guess || !mayDescendFrom(candidate, creator))) continue;
          if (!this.#shmCallers.includes(candidate.pid)) continue;
          const process = this.#surroundings.living.get(candidate.pid);
          if (certain2) return {
            process,
            certain: certain2
          };
          guess = {
            process,
            certain: certain2
          };
        }
        return guess;
      }
      #candidateFor(process) {
        const { creators, clock } = this.#surroundings;
        const start = clock.timeOf(process.started);
        const formerUids = once(() => possibleFormerUids(process.pid));
        const creatorsJustBefore = once(() => creators.filter(({ gone, pid, firstSeen }) => gone && pid < process.pid && startedWithin(start, firstSeen)));
        return {
          pid: process.pid,
          session: process.session,
          start,
          hasExeced: !process.forked,
          mayHaveStartedBeforeStep: (from, to) => clock.mayLieBeforeStep(process.started, from, to),
          // A pid above our own was given out before the pids last wrapped around.
          isOlderThan: (pid) => this.#pidsInOrder && process.pid < pid && pid < Deno.pid,
          mayComeFromUser: (uid) => formerUids()?.includes(uid) ?? true,
          creatorsJustBefore,
          ownCreators: once(() => [
            ...creators.filter(({ gone, pid }) => !gone && this.#isSelfOrChild(pid, process)),
            ...creatorsJustBefore().filter((creator) => this.#tookOverFrom(creator, process))
          ])
        };
      }
      #tookOverFrom(creator, process) {
        if (creator.pid === process.session || creator.pid === process.group) return true;
        return this.#surroundings.usersOf(creator).some((pid) => this.#isSelfOrChild(pid, process));
      }
      #isSelfOrChild(pid, process) {
        return pid === process.pid || this.#surroundings.living.get(pid)?.parent === process.pid;
      }
    };
  }
});

// lib/segment/sysv_facts.ts
function findGroup2({ groupsByPid }, uid, { pid, status: status2 }) {
  return groupsByPid.get(pid)?.find((group) => group.creator.uid === uid && group.status === status2);
}
function addGroup({ groupsByPid }, uid, fate) {
  const group = {
    creator: new Creator(fate.pid, uid, isGone(fate)),
    status: fate.status,
    toCheck: [],
    name: void 0,
    descendant: void 0
  };
  const others = groupsByPid.get(fate.pid);
  if (others) others.push(group);
  else groupsByPid.set(fate.pid, [
    group
  ]);
  return group;
}
var NO_USERS, SysvFacts;
var init_sysv_facts = __esm({
  "lib/segment/sysv_facts.ts"() {
    init_creator();
    init_descendants();
    init_liveness();
    init_living();
    init_mappings();
    init_mod();
    init_looks();
    init_semaphores2();
    NO_USERS = [];
    SysvFacts = class {
      liveness = new Liveness();
      semaphores = new Semaphores(this.liveness);
      #table;
      #mappings;
      #looks = new Looks();
      /** Kept, so that a look of our own in mid-run changes no answer. */
      #recollections = /* @__PURE__ */ new Map();
      #running = /* @__PURE__ */ new Map();
      #index;
      #living;
      #descendants;
      constructor(table, mappings) {
        this.#table = table;
        this.#mappings = mappings;
      }
      historyOf(seen) {
        const recalled = this.#recall(seen);
        const row = recalled.before ? {
          ...seen,
          ...recalled.before
        } : seen;
        return {
          row,
          creator: this.liveness.creatorOf(row),
          lastUser: this.#lastUserOf(row, recalled.earlierUsers),
          beforeLook: recalled.before
        };
      }
      contextOf({ row, creator, lastUser }) {
        const { attached } = this.#indexTable();
        return {
          row,
          creator,
          lastUser,
          attached,
          running: this.#runningAs
        };
      }
      /** Equal for the segments of one creator. Null if that is out of sight. */
      creatorOf({ row, creator }) {
        if (creator.pid === 0) return null;
        const group = findGroup2(this.#indexTable(), row.cuid, creator);
        if (group?.name) return group.name;
        const name2 = `${creator.pid} ${row.cuid} ${creator.status}`;
        if (group) group.name = name2;
        return name2;
      }
      /** The segments of the same creator, this one included, that may have a user of their own. */
      siblingsToCheck({ row, creator }) {
        return findGroup2(this.#indexTable(), row.cuid, creator)?.toCheck ?? [];
      }
      /** A living process that the segment's dead creator may have forked. */
      descendantOf({ row, creator }) {
        const group = findGroup2(this.#indexTable(), row.cuid, creator);
        if (!group?.creator.gone) return null;
        if (group.descendant === void 0) {
          this.#descendants ??= this.#findDescendants();
          group.descendant = this.#descendants.of(group.creator);
        }
        return group.descendant;
      }
      #recall(seen) {
        const known = this.#recollections.get(seen.id);
        if (known) return known;
        const recollection = this.#looks.recall(seen);
        const { before, earlierUsers } = recollection;
        if (!before && earlierUsers.length === 0) return recollection;
        const others = earlierUsers.filter(({ lpid, atime }) => lpid !== before?.lpid || atime !== before.atime);
        const recalled = {
          before,
          earlierUsers: others.length > 0 ? others : NO_USERS
        };
        this.#recollections.set(seen.id, recalled);
        return recalled;
      }
      /** An earlier user that may be alive counts for more than a later one that is gone. */
      #lastUserOf(row, earlierUsers) {
        let chosen = this.liveness.lastUserOf(row);
        for (const trace of earlierUsers) {
          if (chosen?.status === "alive") break;
          const earlier = this.liveness.lastUserOf(trace);
          if (earlier && !isGone(earlier)) chosen = earlier;
        }
        return chosen;
      }
      #findDescendants() {
        const { groupsByPid } = this.#indexTable();
        const usersOf = (creator) => {
          const { toCheck } = groupsByPid.get(creator.pid).find((group) => group.creator === creator);
          return toCheck.flatMap((row) => [
            row.lpid,
            ...this.#mappings.of(row).map(({ pid }) => pid)
          ]);
        };
        return new Descendants({
          living: this.#readLiving(),
          creators: [
            ...groupsByPid.values()
          ].flat().map(({ creator }) => creator),
          clock: this.liveness.clock,
          usersOf
        });
      }
      #readLiving() {
        this.#indexTable();
        this.#living ??= readLiving();
        return this.#living;
      }
      #runningAs = (uid, names) => {
        const query2 = `${uid} ${names}`;
        if (!this.#running.has(query2)) {
          const here = currentNamespace();
          const found = this.#readLiving().values().filter(({ pid, command, namespace = here }) => namespace === here && names.test(command) && uidOf(pid) === uid);
          this.#running.set(query2, [
            ...found
          ]);
        }
        return this.#running.get(query2);
      };
      #indexTable() {
        if (this.#index) return this.#index;
        const index = {
          groupsByPid: /* @__PURE__ */ new Map(),
          attached: []
        };
        for (const seen of this.#table) {
          const { row, creator, lastUser } = this.historyOf(seen);
          if (row.nattch > 0) index.attached.push(row);
          if (creator.pid === 0) continue;
          const group = findGroup2(index, row.cuid, creator) ?? addGroup(index, row.cuid, creator);
          group.creator.addSegment(row, lastUser);
          const mayBeInUse = row.nattch > 0 || lastUser && !isGone(lastUser) || row.key !== 0 && (mayBeNeeded(row) || this.semaphores.withKey(row.key));
          if (mayBeInUse) group.toCheck.push(seen);
        }
        this.#index = index;
        return index;
      }
    };
  }
});

// lib/segment/sysv_evidence.ts
function describeFate(role, fate) {
  const { pid } = fate;
  switch (fate.status) {
    case "alive":
      return `${role} ${nameProcess(fate)} is alive`;
    case "gone":
      return `${role} ${pid} is gone`;
    case "zombie":
      return `${role} ${pid} is a zombie`;
    case "reused":
      return `${role} ${pid} is gone and its pid reused`;
    case "unknown":
      return pid ? `${role} ${pid} is hidden by /proc` : `${role} is in another PID namespace`;
  }
}
function describeUsers({ creator, lastUser }) {
  const reason = describeFate("creator", creator);
  if (!lastUser || lastUser.pid === creator.pid) return reason;
  return `${reason}, ${describeFate("last user", lastUser)}`;
}
function isSameFate(a, b) {
  return a?.pid === b?.pid && a?.status === b?.status;
}
var SysvEvidence;
var init_sysv_evidence = __esm({
  "lib/segment/sysv_evidence.ts"() {
    init_evidence();
    init_living();
    init_mod();
    init_judgement();
    SysvEvidence = class {
      #facts;
      #byCreator = /* @__PURE__ */ new Map();
      #lastGone;
      constructor(facts) {
        this.#facts = facts;
      }
      /** `fromHeader` is what its program said after a look at its contents. */
      evidenceOn(segment, fromHeader) {
        const program = fromHeader ?? this.#askPrograms(segment);
        const leaked = program?.kind === "proof-of-leak";
        const evidence = this.#signsOfUse(segment, program);
        this.#addDescendant(evidence, segment, leaked);
        for (const sibling of this.#siblingSigns(segment)) {
          if (sibling.id !== segment.row.id) evidence.push(sibling.evidence);
        }
        this.#addDoubts(evidence, segment);
        if (leaked) evidence.push(program);
        else if (segment.creator.status !== "alive") evidence.push(this.#usersAreGone(segment));
        return evidence;
      }
      /** A leak is mostly one process's thousands of segments, and they can share this. */
      #usersAreGone(users) {
        const last = this.#lastGone;
        const same = last && isSameFate(last.users.creator, users.creator) && isSameFate(last.users.lastUser, users.lastUser);
        if (same) return last.evidence;
        this.#lastGone = {
          users,
          evidence: guessOfLeak(describeUsers(users))
        };
        return this.#lastGone.evidence;
      }
      #askPrograms(segment) {
        return askPrograms(this.#facts.contextOf(segment));
      }
      /** The signs in the segment itself. */
      #signsOfUse(segment, program) {
        const { row, creator, lastUser } = segment;
        const signs = [];
        if (program && keeps(program)) signs.push(program);
        if (creator.status === "alive") signs.push(proofOfUse(describeFate("creator", creator)));
        const semaphores = this.#facts.semaphores.withKey(row.key);
        if (semaphores) {
          const which = `semaphore set ${semaphores.id}, which has the same key`;
          const user = semaphores.users?.find(({ status: status2 }) => status2 === "alive");
          if (user) signs.push(proofOfUse(`process ${nameProcess(user)} uses ${which}`));
          if (semaphores.waiting) signs.push(proofOfUse(`a process waits on ${which}`));
        }
        const leaked = program?.kind === "proof-of-leak";
        const isCreator = creator.status === "alive" && lastUser?.pid === creator.pid;
        if (lastUser?.status === "alive" && !isCreator && !leaked) {
          signs.push(guessOfUse(describeFate("last user", lastUser), [
            "--ignore-last-user"
          ]));
        }
        return signs;
      }
      #addDescendant(evidence, segment, leaked) {
        const descendant = this.#facts.descendantOf(segment);
        if (!descendant || leaked && !descendant.certain) return;
        const child = nameProcess(descendant.process);
        evidence.push(guessOfUse(`creator ${segment.creator.pid} may have forked ${child}, which is alive`));
      }
      #addDoubts(evidence, { row, creator, lastUser }) {
        if (creator.status === "unknown") evidence.push(doubt(describeFate("creator", creator)));
        if (lastUser?.status === "unknown") evidence.push(doubt(describeFate("last user", lastUser)));
        const semaphores = this.#facts.semaphores.withKey(row.key);
        if (!semaphores || semaphores.users?.every(({ status: status2 }) => status2 !== "unknown")) return;
        evidence.push(doubt(`the users of semaphore set ${semaphores.id}, which has the same key, cannot be seen from here`));
      }
      /** One sign for each way of setting it aside, since a second would change nothing. */
      #siblingSigns(segment) {
        const creator = this.#facts.creatorOf(segment);
        if (creator === null || segment.creator.status === "alive") return [];
        const known = this.#byCreator.get(creator);
        if (known) return known;
        const byOverrides = /* @__PURE__ */ new Map();
        for (const row of this.#facts.siblingsToCheck(segment)) {
          for (const evidence of this.#signsForSiblings(row)) {
            const overrides = evidence.overrides.join();
            if (!byOverrides.has(overrides)) byOverrides.set(overrides, {
              id: row.id,
              evidence
            });
          }
          if (byOverrides.has("")) break;
        }
        const signs = [
          ...byOverrides.values()
        ];
        this.#byCreator.set(creator, signs);
        return signs;
      }
      #signsForSiblings(row) {
        const sibling = `segment ${row.id}, from the same creator,`;
        if (row.nattch > 0) return [
          guessOfUse(`${sibling} is attached`)
        ];
        const segment = this.#facts.historyOf(row);
        return this.#signsOfUse(segment, this.#askPrograms(segment)).map(({ text, overrides }) => guessOfUse(`${sibling} is in use: ${text}`, overrides));
      }
    };
  }
});

// lib/segment/sysv_survey.ts
var SysvSurvey;
var init_sysv_survey = __esm({
  "lib/segment/sysv_survey.ts"() {
    init_format();
    init_holders();
    init_mappings();
    init_accounts();
    init_huge_pages();
    init_table();
    init_judgement();
    init_segment();
    init_state();
    init_sysv_facts();
    init_sysv_evidence();
    SysvSurvey = class {
      /** For one pass over many rows, which `rows` would keep in memory. */
      table = snapshotTable();
      namespace = currentNamespace();
      mappings;
      #holders;
      facts;
      evidence;
      #rows;
      #byId;
      /** Finding holders means reading every process's maps, and no state depends on it. */
      constructor({ holders = true, scan } = {}) {
        this.mappings = new MappingIndex(scan);
        this.facts = new SysvFacts(this.table, this.mappings);
        this.evidence = new SysvEvidence(this.facts);
        this.#holders = holders ? new HolderFinder(this.mappings) : void 0;
      }
      get rows() {
        this.#rows ??= [
          ...this.table
        ];
        return this.#rows;
      }
      row(id) {
        this.#byId ??= new Map(this.rows.map((row2) => [
          row2.id,
          row2
        ]));
        const row = this.#byId.get(id);
        if (row) return row;
        assertSegmentTable();
        throw noSuchSegment(id);
      }
      evidenceOn(history, holders) {
        const { nattch, marked } = history.row;
        if (nattch === 0) return this.evidence.evidenceOn(history);
        return [
          evidenceOfHolders(nattch, holders, marked ? "marked for removal" : void 0)
        ];
      }
      describe(row) {
        const holders = this.#holders?.of(row) ?? [];
        const hugePageSize = row.hugePageSize ?? (holders.length > 0 && this.mappings.of(row)[0]?.hugePageSize || null);
        const history = this.facts.historyOf(row);
        const { creator, lastUser, beforeLook } = history;
        const { state, reason } = stateAndReason(this.evidenceOn(history, holders));
        return withExactSize({
          id: row.id,
          family: "sysv",
          ref: String(row.id),
          name: null,
          key: formatKey(row.key),
          mode: formatMode(row.mode),
          size: row.size,
          rss: hugePageSize && !row.hugePageSize ? hugeRss(row, hugePageSize) : row.rss,
          hugePageSize,
          swap: row.swap,
          uid: row.uid,
          gid: row.gid,
          cuid: row.cuid,
          cgid: row.cgid,
          cpid: row.cpid,
          lpid: row.lpid,
          nattch: row.nattch,
          atime: formatTime(row.atime),
          dtime: formatTime(row.dtime),
          ctime: formatTime(row.ctime),
          beforeLook: beforeLook && {
            lpid: beforeLook.lpid,
            atime: formatTime(beforeLook.atime),
            dtime: formatTime(beforeLook.dtime)
          },
          locked: row.locked,
          state,
          reason,
          namespace: this.namespace,
          owner: userName(row.uid),
          creator,
          lastUser,
          holders,
          holdersComplete: unseenAttachments(row.nattch, holders) === 0
        }, row.exactSize);
      }
    };
  }
});

// lib/segment/survey.ts
var Survey;
var init_survey = __esm({
  "lib/segment/survey.ts"() {
    init_error();
    init_shm_root();
    init_mappings();
    init_table();
    init_file_survey();
    init_live_file();
    init_live_sysv();
    init_segment();
    init_selector();
    init_sysv_survey();
    Survey = class {
      families;
      #options;
      /** Shared by all that `find` gives, so that many cost one scan. */
      #mappings = new MappingIndex();
      #sysv;
      #files;
      constructor(options = {}) {
        this.families = options.families ?? [
          "sysv"
        ];
        this.#options = options;
      }
      get sysv() {
        const scan = this.#hasFiles() ? this.files.scope.held.scan : void 0;
        this.#sysv ??= new SysvSurvey({
          holders: this.#options.holders,
          scan
        });
        return this.#sysv;
      }
      get files() {
        this.#files ??= new FileSurvey(this.#options.place?.fileScope() ?? currentFileScope(this.#options));
        return this.#files;
      }
      /** Directories under /dev/shm that `all` could not enter. */
      get closedDirectories() {
        return this.#files?.closedDirectories ?? [];
      }
      /** Undefined if this namespace has no /dev/shm of its own. */
      devShmFullness() {
        return orNothing(() => (this.#options.place ? this.files.scope.roots[0] : currentRoot())?.fullness());
      }
      /** The same of the further /dev/shm mounts that its processes have, by device. */
      otherDevShms() {
        const [first, ...others] = this.#options.place ? this.files.scope.roots : [];
        return new Map(others.flatMap((root) => {
          const fullness = root.device !== first.device && orNothing(() => root.fullness());
          return fullness ? [
            [
              root.device,
              fullness
            ]
          ] : [];
        }));
      }
      *all() {
        this.#assertListable();
        if (this.families.includes("sysv")) {
          const { sysv } = this;
          const survey = () => sysv;
          for (const row of sysv.table) yield new LiveSysv(row, survey, sysv.mappings);
        }
        if (!this.#hasFiles()) return;
        for (const file of this.files.files(this.families)) yield new LiveFile(file, this.files);
      }
      *segments(families = this.families) {
        this.#assertListable();
        if (families.includes("sysv")) {
          const { sysv } = this;
          for (const row of sysv.table) yield sysv.describe(row);
        }
        if (isSysvAlone(families)) return;
        for (const file of this.files.files(families)) yield this.files.describe(file);
      }
      /** Whatever the families of the survey. */
      find(selector) {
        return isFileSelector(selector) ? new LiveFile(this.files.find(selector), this.files) : new LiveSysv(resolveSelector(selector), () => this.sysv, this.#mappings);
      }
      #assertListable() {
        if (this.families.includes("sysv") && !this.#hasFiles()) assertSegmentTable();
      }
      #hasFiles() {
        return !isSysvAlone(this.families);
      }
    };
  }
});

// lib/cli/flags/command.ts
function defineCommand(command) {
  return command;
}
function toggle(help, extras = {}) {
  return {
    help,
    ...extras,
    read: (texts) => texts.length > 0
  };
}
function option(value, parse2, help, extras = {}) {
  return {
    help,
    value,
    ...extras,
    read: (texts) => texts.map((text) => parse2(text))[0]
  };
}
function withDefault(fallback, flag) {
  return {
    ...flag,
    fallback,
    read: (texts) => flag.read(texts.length ? texts : [
      fallback
    ])
  };
}
function repeatable(flag) {
  return {
    ...flag,
    repeatable: true,
    read: (texts) => texts.map((text) => flag.read([
      text
    ]))
  };
}
function commaList(flag) {
  const each = repeatable(flag);
  return {
    ...each,
    read: (texts) => each.read(texts.flatMap((text) => text.split(",")))
  };
}
var init_command = __esm({
  "lib/cli/flags/command.ts"() {
  }
});

// lib/cli/flags/values.ts
function badSize(text, wayOut) {
  return usageError(`Bad size ${quote(text)}: ${wayOut}`);
}
function parseScaledSize(text) {
  const match = /^(\d+)(?:\.(\d+))? ?(?:([kmgtp])(ib?|b)?|b|bytes?)?$/i.exec(text);
  if (!match) throw badSize(text, "write 4096, 0x1000, 4K, 4Ki, 4kB or 1.5GiB");
  const [, whole, fraction = "", prefix, suffix] = match;
  const base = suffix?.toLowerCase() === "b" ? 1000n : 1024n;
  const power = prefix ? "kmgtp".indexOf(prefix.toLowerCase()) + 1 : 0;
  const scaled = BigInt(whole + fraction) * base ** BigInt(power);
  const divisor = 10n ** BigInt(fraction.length);
  if (scaled % divisor) throw badSize(text, `not a whole number of bytes; try ${scaled / divisor}`);
  return scaled / divisor;
}
function parseSize(text) {
  if (/^(\d+[KMGTP] ?)+\d+[KMGB]$/.test(text)) {
    const total = text.match(/\d+\w/g).reduce((sum, term) => sum + parseSize(term), 0);
    return parseSize(String(total));
  }
  if (/^\d+(\.\d+)?e\+?([6-9]|1[0-5])$/i.test(text) && Number.isSafeInteger(Number(text))) {
    return Number(text);
  }
  if (/^0\d+$/.test(text) && Number(text) > 7) {
    throw badSize(text, "drop the leading 0 for decimal, or write 0x for hex");
  }
  const bytes2 = /^0x[0-9a-f]+$/i.test(text) ? BigInt(text) : parseScaledSize(text);
  if (bytes2 > Number.MAX_SAFE_INTEGER) throw badSize(text, "keep it under 8P");
  return Number(bytes2);
}
function parseOffset(text) {
  return /^-\d/.test(text) ? 0 - parseSize(text.slice(1)) : parseSize(text);
}
function integerFrom(least, most = Number.MAX_SAFE_INTEGER) {
  return (text) => {
    const value = /^(\d+|0x[0-9a-f]+)$/i.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    const upTo = most === Number.MAX_SAFE_INTEGER ? "up" : `to ${most}`;
    throw usageError(`Bad number ${quote(text)}: write a whole number from ${least} ${upTo}`);
  };
}
function parseUser(text) {
  const uid = findUser(text);
  if (uid !== void 0) return uid;
  throw usageError(`Unknown user ${quote(text)}: write an exact name or a uid`);
}
function parsePath(text) {
  if (text === "") throw usageError("Bad path: it is empty");
  return text;
}
function parseChoice(choices, text) {
  const plain = (word) => word.toLowerCase().replaceAll("-", "").trim();
  const found = choices.find((choice2) => plain(choice2) === plain(text));
  if (found !== void 0) return found;
  throw usageError(`Bad value ${quote(text)}: choose from ${choices.join(", ")}`);
}
function choice(value, choices, help, extras = {}) {
  return option(value, (text) => parseChoice(choices, text), help, {
    ...extras,
    choices
  });
}
var parsePid;
var init_values = __esm({
  "lib/cli/flags/values.ts"() {
    init_error();
    init_accounts();
    init_command();
    parsePid = integerFrom(1, 2 ** 31 - 1);
  }
});

// lib/cli/flags/common.ts
function allFlags(command) {
  return {
    ...command.flags,
    ...EVERYWHERE
  };
}
var EVERYWHERE, NAME_IT, FIND_BY_PROCESS, SEGMENT_HABITS, JSON_FLAG, BYTES, TARGET, DIRECTORY2, ALL_NAMESPACES, READING, LOOKING, OFFSET, RANGE, ENDIAN, BACKUP;
var init_common = __esm({
  "lib/cli/flags/common.ts"() {
    init_command();
    init_values();
    EVERYWHERE = {
      color: withDefault("auto", choice("WHEN", [
        "auto",
        "always",
        "never"
      ], "use colour")),
      help: toggle("show the command's help", {
        short: "h"
      })
    };
    NAME_IT = "give the segment's id or key with no flag, such as 32769 or 0x0052e2c1";
    FIND_BY_PROCESS = 'to find the segments of a process, run "shmscope list -A --pid PID"';
    SEGMENT_HABITS = {
      "-i": NAME_IT,
      "-k": NAME_IT,
      "-m": NAME_IT,
      "-M": NAME_IT,
      "--id": NAME_IT,
      "--key": NAME_IT,
      "--shmid": NAME_IT,
      "-p": FIND_BY_PROCESS,
      "--pid": FIND_BY_PROCESS
    };
    JSON_FLAG = {
      json: toggle("print JSON", {
        instead: [
          "-j",
          "-J"
        ]
      })
    };
    BYTES = {
      bytes: toggle("print sizes in bytes", {
        short: "b"
      })
    };
    TARGET = {
      target: option("PID", parsePid, "work in the container of this process", {
        complete: "pid",
        instead: [
          "--container",
          "--namespace",
          "--pod"
        ]
      })
    };
    DIRECTORY2 = {
      dir: option("PATH", parsePath, "use this tmpfs or hugetlbfs directory in place of /dev/shm", {
        complete: "directory"
      })
    };
    ALL_NAMESPACES = {
      "all-namespaces": toggle("cover every container too")
    };
    READING = {
      "no-attach": toggle("fail rather than change the segment's times and last pid"),
      "allow-allocate": toggle("keep reading even if that may make the segment use more memory"),
      ...TARGET,
      ...DIRECTORY2
    };
    LOOKING = {
      "no-attach": toggle("no effect", {
        hidden: true
      }),
      ...TARGET,
      ...DIRECTORY2
    };
    OFFSET = {
      offset: withDefault("0", option("OFFSET", parseOffset, "start here; negative counts from the end", {
        short: "s",
        instead: [
          "-j",
          "--skip",
          "--seek",
          "--start"
        ]
      }))
    };
    RANGE = {
      ...OFFSET,
      length: option("SIZE", parseSize, "stop after this many bytes", {
        short: "n",
        instead: [
          "-N",
          "-l",
          "--len",
          "--size",
          "--limit"
        ]
      })
    };
    ENDIAN = {
      endian: withDefault("little", choice("ORDER", [
        "little",
        "big"
      ], "byte order"))
    };
    BACKUP = {
      backup: option("DIR", parsePath, "first save each segment here, and verify the copy", {
        complete: "directory"
      })
    };
  }
});

// lib/segment/census.ts
var census_exports = {};
__export(census_exports, {
  eachNamespace: () => eachNamespace,
  eachPlace: () => eachPlace,
  newDevShms: () => newDevShms,
  takeCensus: () => takeCensus
});
function fileScopesOf(namespaces) {
  const seen = /* @__PURE__ */ new Set();
  const whole = /* @__PURE__ */ new Set();
  const rootsIn = ({ views }) => views.flatMap((view2) => {
    const root = orNothing(() => new ShmRoot(view2 === "thread-self" ? null : view2));
    const identity = `${root?.device} ${root?.status.inode}`;
    if (!root || seen.has(identity) || whole.has(root.device)) return [];
    seen.add(identity);
    if (orNothing(() => root.isMount)) whole.add(root.device);
    return root;
  });
  const roots = namespaces.map(rootsIn);
  const held = new HeldFiles(new HoldScan(roots.flat().map(({ device }) => device)));
  return new Map(namespaces.map((namespace, index) => [
    namespace,
    {
      roots: roots[index],
      held,
      amongOthers: true
    }
  ]));
}
function newDevShms({ views }, known) {
  return views.flatMap((pid) => {
    if (pid === "thread-self") return [];
    const root = orNothing(() => new ShmRoot(pid));
    if (!root || known.has(root.device) || !orNothing(() => root.isMount)) return [];
    known.add(root.device);
    return orNothing(() => ({
      pid,
      fullness: root.fullness()
    })) ?? [];
  });
}
function labelOf2(namespace) {
  const { label, views } = namespace;
  const isHost = views[0] === "thread-self" || label.pid === 1;
  if (isHost || views.every((pid) => pid === label.pid)) return label;
  const devShms = newDevShms(namespace, /* @__PURE__ */ new Set([
    orNothing(() => new ShmRoot(null))?.device
  ]));
  const fullest = devShms.sort((a, b) => a.fullness.used - b.fullness.used).at(-1);
  return fullest ? {
    ...label,
    ...labelOfProcess(fullest.pid)
  } : label;
}
function* eachNamespace(gaps) {
  const { namespaces, hiddenProcesses } = findNamespaces();
  gaps.hiddenProcesses = hiddenProcesses;
  let scopes;
  for (const namespace of namespaces) {
    const entered = caught(() => visit(namespace));
    if (entered instanceof ShmError) {
      if (entered.kind !== "not-found") gaps.skipped.push({
        ...namespace.label,
        error: entered
      });
      continue;
    }
    using _visit = entered;
    const fileScope = () => {
      scopes ??= fileScopesOf(namespaces);
      return scopes.get(namespace);
    };
    yield {
      ...namespace,
      label: labelOf2(namespace),
      fileScope
    };
  }
}
function eachPlace(everywhere, gaps) {
  return everywhere ? eachNamespace(gaps) : [
    void 0
  ];
}
function takeCensus(families) {
  const census = {
    segments: [],
    namespaces: [],
    skipped: [],
    hiddenProcesses: 0
  };
  for (const namespace of eachNamespace(census)) {
    const { container } = namespace.label;
    census.namespaces.push(namespace);
    for (const segment of new Survey({
      families,
      place: namespace
    }).segments()) {
      census.segments.push({
        ...segment,
        container
      });
    }
  }
  return census;
}
var init_census = __esm({
  "lib/segment/census.ts"() {
    init_error();
    init_held_files();
    init_shm_root();
    init_hold_scan();
    init_namespaces();
    init_survey();
  }
});

// deno-std/fmt/bytes.js
function format(num, options = {}) {
  if (!Number.isFinite(num)) {
    throw new TypeError(`Expected a finite number, got ${typeof num}: ${num}`);
  }
  const UNITS_FIRSTLETTER = (options.bits ? "b" : "B") + "kMGTPEZY";
  if (options.signed && num === 0) {
    return ` 0 ${UNITS_FIRSTLETTER[0]}`;
  }
  const prefix = num < 0 ? "-" : options.signed ? "+" : "";
  num = Math.abs(num);
  const localeOptions = getLocaleOptions(options);
  if (num < 1) {
    const numberString2 = toLocaleString(num, options.locale, localeOptions);
    return prefix + numberString2 + " " + UNITS_FIRSTLETTER[0];
  }
  const exponent = Math.min(Math.floor(options.binary ? Math.log(num) / Math.log(1024) : Math.log10(num) / 3), UNITS_FIRSTLETTER.length - 1);
  num /= Math.pow(options.binary ? 1024 : 1e3, exponent);
  if (!localeOptions) {
    num = Number(num.toPrecision(3));
  }
  const numberString = toLocaleString(num, options.locale, localeOptions);
  let unit = UNITS_FIRSTLETTER[exponent];
  if (exponent > 0) {
    unit += options.binary ? "i" : "";
    unit += options.bits ? "bit" : "B";
  }
  return prefix + numberString + " " + unit;
}
function getLocaleOptions({ maximumFractionDigits, minimumFractionDigits }) {
  if (maximumFractionDigits === void 0 && minimumFractionDigits === void 0) {
    return;
  }
  const ret = {};
  if (maximumFractionDigits !== void 0) {
    ret.maximumFractionDigits = maximumFractionDigits;
  }
  if (minimumFractionDigits !== void 0) {
    ret.minimumFractionDigits = minimumFractionDigits;
  }
  return ret;
}
function toLocaleString(num, locale, options) {
  if (typeof locale === "string" || Array.isArray(locale)) {
    return num.toLocaleString(locale, options);
  } else if (locale === true || options !== void 0) {
    return num.toLocaleString(void 0, options);
  }
  return num.toString();
}
var init_bytes = __esm({
  "deno-std/fmt/bytes.js"() {
  }
});

// deno-std/fmt/duration.js
function addZero(num, digits) {
  return String(num).padStart(digits, "0");
}
function getPluralizedKey(unit, value) {
  return value === 1 ? FULL_UNIT_NAME_MAP.get(unit) : `${FULL_UNIT_NAME_MAP.get(unit)}s`;
}
function millisecondsToDurationParts(ms) {
  const millis = Math.abs(ms);
  const millisFraction = millis.toFixed(7).slice(-7, -1);
  return [
    {
      unit: "days",
      value: Math.trunc(millis / 864e5)
    },
    {
      unit: "hours",
      value: Math.trunc(millis / 36e5) % 24
    },
    {
      unit: "minutes",
      value: Math.trunc(millis / 6e4) % 60
    },
    {
      unit: "seconds",
      value: Math.trunc(millis / 1e3) % 60
    },
    {
      unit: "milliseconds",
      value: Math.trunc(millis) % 1e3
    },
    {
      unit: "microseconds",
      value: +millisFraction.slice(0, 3)
    },
    {
      unit: "nanoseconds",
      value: +millisFraction.slice(3, 6)
    }
  ];
}
function format2(ms, options) {
  const { style = "narrow", ignoreZero = false } = options ?? {};
  const parts = millisecondsToDurationParts(ms);
  switch (style) {
    case "narrow": {
      let arr = parts;
      if (ignoreZero) {
        arr = arr.filter((x) => x.value);
      }
      return arr.map((x) => `${x.value}${NARROW_UNIT_NAME_MAP.get(x.unit)}`).join(" ");
    }
    case "full": {
      let arr = parts;
      if (ignoreZero) {
        arr = arr.filter((x) => x.value);
      }
      return arr.map((x) => `${x.value} ${getPluralizedKey(x.unit, x.value)}`).join(", ");
    }
    case "digital": {
      const arr = parts.map((x) => [
        "milliseconds",
        "microseconds",
        "nanoseconds"
      ].includes(x.unit) ? addZero(x.value, 3) : addZero(x.value, 2));
      if (ignoreZero) {
        let cont = true;
        while (cont) {
          if (!Number(arr[arr.length - 1])) {
            arr.pop();
          } else {
            cont = false;
          }
        }
      }
      return arr.join(":");
    }
    default: {
      throw new TypeError(`style must be "narrow", "full", or "digital"!`);
    }
  }
}
var NARROW_UNIT_NAME_MAP, FULL_UNIT_NAME_MAP;
var init_duration = __esm({
  "deno-std/fmt/duration.js"() {
    NARROW_UNIT_NAME_MAP = /* @__PURE__ */ new Map([
      [
        "days",
        "d"
      ],
      [
        "hours",
        "h"
      ],
      [
        "minutes",
        "m"
      ],
      [
        "seconds",
        "s"
      ],
      [
        "milliseconds",
        "ms"
      ],
      [
        "microseconds",
        "\xB5s"
      ],
      [
        "nanoseconds",
        "ns"
      ]
    ]);
    FULL_UNIT_NAME_MAP = /* @__PURE__ */ new Map([
      [
        "days",
        "day"
      ],
      [
        "hours",
        "hour"
      ],
      [
        "minutes",
        "minute"
      ],
      [
        "seconds",
        "second"
      ],
      [
        "milliseconds",
        "millisecond"
      ],
      [
        "microseconds",
        "microsecond"
      ],
      [
        "nanoseconds",
        "nanosecond"
      ]
    ]);
  }
});

// lib/cli/terminal/humanize.ts
var humanize_exports = {};
__export(humanize_exports, {
  exactSize: () => exactSize,
  humanDuration: () => humanDuration,
  humanSize: () => humanSize,
  percent: () => percent,
  showSizesInBytes: () => showSizesInBytes
});
function showSizesInBytes() {
  inBytes = true;
}
function humanSize(bytes2) {
  if (bytes2 === null) return "?";
  if (inBytes) return `${bytes2} B`;
  return format(Number(bytes2), {
    binary: true
  }).replace("kiB", "KiB");
}
function exactSize(bytes2, digits) {
  return bytes2 === null || bytes2 < 1024 || inBytes ? humanSize(bytes2) : `${digits ?? bytes2} (${humanSize(bytes2)})`;
}
function humanDuration(seconds) {
  const parts = format2(Math.trunc(seconds) * 1e3, {
    ignoreZero: true
  }).split(" ");
  return `${seconds <= -1 ? "-" : ""}${parts.slice(0, 2).join(" ") || "0s"}`;
}
function percent(share) {
  if (share > 0 && share < 1e-3) return "<0.1%";
  if (share < 1 && share > 0.999) return ">99.9%";
  return `${Number((share * 100).toFixed(1))}%`;
}
var inBytes;
var init_humanize = __esm({
  "lib/cli/terminal/humanize.ts"() {
    init_bytes();
    init_duration();
    inBytes = false;
  }
});

// lib/cli/manual/text.ts
function visibleFlags(command) {
  return Object.entries(allFlags(command)).filter(([, flag]) => !flag.hidden);
}
function usageOf(name2, command) {
  return `shmscope ${name2} [FLAGS] ${command.operands?.usage ?? ""}`.trim();
}
function aboutOf({ summary, description }) {
  return `${summary[0].toUpperCase()}${summary.slice(1)}. ${description ?? ""}`.trim();
}
function flagRow(name2, flag) {
  let term = `--${name2}`;
  if (flag.short) term = `-${flag.short}, ${term}`;
  if (flag.value) term += ` ${flag.value}`;
  let text = flag.help;
  if (flag.choices) text += `: ${flag.choices.join(", ")}`;
  if (flag.fallback) text += ` (default ${flag.fallback})`;
  else if (flag.repeatable) text += " (repeatable)";
  const presets = Object.entries(flag.presets ?? {}).map(([typed, value]) => `${typed} for ${value}`);
  const others = [
    ...flag.aliases ?? [],
    ...presets
  ];
  if (others.length > 0) text += `; also ${others.join(", ")}`;
  return [
    term,
    text
  ];
}
function flagRows(command) {
  return visibleFlags(command).map(([name2, flag]) => flagRow(name2, flag));
}
var TAGLINE, SECTIONS;
var init_text = __esm({
  "lib/cli/manual/text.ts"() {
    init_common();
    TAGLINE = "inspect, dump and clean up Linux shared memory without harming it";
    SECTIONS = [
      [
        "Naming a segment (SEG)",
        [
          [
            "32769",
            "an id"
          ],
          [
            "0x0052e2c1, key:5432001",
            "a key, in hex or in signed or unsigned decimal"
          ],
          [
            "ftok:/etc/app.conf:A",
            "the key that ftok gives"
          ],
          [
            "posix:NAME, posix:@INODE",
            "a file in /dev/shm, or one that was unlinked there"
          ],
          [
            "memfd:INODE, anon:INODE",
            "a memfd, or a shared anonymous mapping"
          ],
          [
            "sem:ID",
            "a semaphore set, for inspect, rm and clean"
          ],
          [
            "./case/shm-7.bin",
            "a saved image, for commands that only read; it must have a /"
          ]
        ]
      ],
      [
        "Values",
        [
          [
            "SIZE, OFFSET",
            "4096, 0x1000, 4K, 4Ki or 4KiB (4096), 4kB (4000), 1.5GiB"
          ],
          [
            "DURATION",
            '500ms, 90s, 10m, 1h30m, "2 days", 0; for --for and --interval, also bare seconds'
          ]
        ]
      ],
      [
        "Environment",
        [
          [
            "SHMSCOPE_STATE_DIR",
            "where to note the times that reading a segment overwrites; empty turns that off"
          ],
          [
            "NO_COLOR",
            "if set, colour is used only with --color always"
          ]
        ]
      ],
      [
        "Exit status",
        [
          [
            "0",
            "done"
          ],
          [
            "1",
            "no match, a difference, or a failed verification"
          ],
          [
            "2",
            "bad usage or value"
          ],
          [
            "3",
            "no such segment, process or file"
          ],
          [
            "4",
            "permission denied"
          ],
          [
            "5",
            "refused: it would harm a segment or overwrite a file"
          ],
          [
            "6",
            "any other failure"
          ]
        ]
      ]
    ];
  }
});

// lib/cli/manual/help.ts
var help_exports = {};
__export(help_exports, {
  commandHelp: () => commandHelp,
  overviewHelp: () => overviewHelp
});
function wrap(text, indent) {
  const line = new RegExp(`\\S(?:.{0,${WIDTH - indent - 1}}(?= |$)|\\S*)`, "g");
  return text.match(line).join(`
${" ".repeat(indent)}`);
}
function section(title, rows, least = 0) {
  const width = Math.max(least, ...rows.map(([term]) => term.length)) + 2;
  return [
    `${title}:`,
    ...rows.map(([term, text]) => `  ${term.padEnd(width)}${wrap(text, width + 2)}`)
  ].join("\n");
}
function overviewHelp(catalog) {
  const widest = Math.max(...catalog.map(({ name: name2 }) => name2.length));
  const groups = [
    ...Map.groupBy(catalog, ({ group }) => group)
  ].map(([group, entries2]) => section(group, entries2.map(({ name: name2, command }) => [
    name2,
    command.summary
  ]), widest));
  return [
    `shmscope: ${TAGLINE}`,
    "Usage: shmscope [COMMAND] [FLAGS] [ARGUMENTS]",
    ...groups,
    ...SECTIONS.map(([title, rows]) => section(title, rows)),
    '"shmscope COMMAND --help" has flags and examples; "--version" the version.\n'
  ].join("\n\n");
}
function commandHelp(name2, command) {
  return [
    `Usage: ${usageOf(name2, command)}`,
    wrap(aboutOf(command), 0),
    section("Flags", flagRows(command)),
    `Examples:
${command.examples.map((example) => `  ${example}
`).join("")}`
  ].join("\n\n");
}
var WIDTH;
var init_help = __esm({
  "lib/cli/manual/help.ts"() {
    init_text();
    WIDTH = 80;
  }
});

// lib/cli/commands/list.ts
init_error();

// lib/process/gaps.ts
init_error();
init_format();
init_credentials();
function describeNamespace({ inode, pid, command, container, mount }) {
  const parts = [
    pid === null ? "no process" : `${command}[${pid}]`,
    container && `container ${container}`,
    mount && `mounted at ${mount}`
  ];
  return `IPC namespace ${inode}: ${parts.filter(Boolean).join(", ")}`;
}
function gapErrors({ skipped, hiddenProcesses }) {
  const errors = skipped.map((namespace) => new ShmError(namespace.error.kind, `${namespace.error.message} (${describeNamespace(namespace)})`));
  if (hiddenProcesses === 0 || hasCapability("SYS_PTRACE")) return errors;
  const hidden2 = `Cannot see the IPC namespace of ${plural(hiddenProcesses, "process")}`;
  return [
    ...errors,
    new ShmError("permission", `${hidden2}: ${adviceFor("SYS_PTRACE")}`)
  ];
}
function gapRemarks({ hiddenProcesses }) {
  if (hiddenProcesses === 0 || !hasCapability("SYS_PTRACE")) return [];
  const why = "a security module or an outer user namespace forbids it";
  return [
    `Cannot see the IPC namespace of ${plural(hiddenProcesses, "process")}: ${why}`
  ];
}

// lib/cli/commands/list.ts
init_mappings();
init_segment();
init_survey();
init_credentials();
init_status();
init_table();

// lib/cli/exit.ts
init_error();

// lib/cli/terminal/output.ts
init_file();

// lib/scan/text_encodings.ts
var PRINTABLE = Uint8Array.from({
  length: 256
}, (_, byte) => Number(byte === 9 || byte >= 32 && byte < 127));
function isSteering(point) {
  return point < 32 || point >= 127 && point < 160 || point === 1564 || point === 8206 || point === 8207 || point >= 8232 && point <= 8238 || point >= 8294 && point <= 8297;
}

// lib/cli/terminal/escape.ts
var SHORT_ESCAPES = {
  "\n": "\\n",
  "\r": "\\r",
  "	": "\\t"
};
function escapeControls(text, candidates, escape) {
  return text.replace(candidates, (character) => {
    const point = character.charCodeAt(0);
    return isSteering(point) ? SHORT_ESCAPES[character] ?? escape(point) : character;
  });
}
var asUnicode = (point) => `\\u${point.toString(16).padStart(4, "0")}`;
var asHex = (point) => point < 256 ? `\\x${point.toString(16).padStart(2, "0")}` : asUnicode(point);
function printable(text) {
  return escapeControls(text, /[^ -~]/g, asHex);
}
var ROUNDED_SIZE = /"size":\d+(,"exactSize":"(\d+)")/g;
var encoder2 = new TextEncoder();
var scratch2 = new Uint8Array(64 * 1024);
var LONG_TEXT = 512;
function isLongPlainAscii(text) {
  if (text.length < LONG_TEXT || text.includes("\x7F")) return false;
  for (let at = 0; at < text.length; ) {
    const { read, written } = encoder2.encodeInto(text.slice(at), scratch2);
    if (read !== written) return false;
    at += read;
  }
  return true;
}
function jsonText(value) {
  const json = JSON.stringify(value);
  const text = isLongPlainAscii(json) ? json : escapeControls(json, /[\x7f-\u2069]/g, asUnicode);
  return text.replace(ROUNDED_SIZE, '"size":$2$1');
}
function csvField(value) {
  if (typeof value !== "string") return String(value ?? "");
  const text = printable(value).replace(/^(?= *[=+\-@])/, "'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
function shellWord(text) {
  if (/^[\w@%+=:,./~-]+$/.test(text)) return text;
  if (printable(text) === text) return `'${text.replaceAll("'", "'\\''")}'`;
  return `$'${printable(text.replace(/['\\]/g, "\\$&"))}'`;
}

// lib/cli/terminal/output.ts
var BUFFER_BYTES = 64 * 1024;
var JSON_BATCH = 64;
var encoder3 = new TextEncoder();
var Output = class {
  file = new File(1, "standard output");
  #buffer = new Uint8Array(BUFFER_BYTES);
  /** For writing in place, between `reserve` and `commit`. */
  view = new DataView(this.#buffer.buffer);
  #length = 0;
  isTerminal() {
    return Deno.stdout.isTerminal();
  }
  get pending() {
    return this.#length > 0;
  }
  sharesStderr() {
    const own = this.file.stat();
    const other = new File(2, "standard error").stat();
    return own.inode === other.inode && own.minor === other.minor;
  }
  /** The terminal's width, or Infinity when output goes elsewhere. */
  width() {
    return this.isTerminal() ? Deno.consoleSize().columns || 80 : Infinity;
  }
  bytes(bytes2) {
    if (this.#length + bytes2.length > BUFFER_BYTES) this.flush();
    if (bytes2.length >= BUFFER_BYTES) return this.#write(bytes2);
    this.#buffer.set(bytes2, this.#length);
    this.#length += bytes2.length;
  }
  /** Makes room in `view` for up to this many bytes, and gives the index to write them at. */
  reserve(count) {
    if (this.#length + count > BUFFER_BYTES) this.flush();
    return this.#length;
  }
  commit(end) {
    this.#length = end;
  }
  text(text) {
    let rest = text;
    for (; ; ) {
      const { read, written } = encoder3.encodeInto(rest, this.#buffer.subarray(this.#length));
      this.#length += written;
      if (read === rest.length) return;
      rest = rest.slice(read);
      this.flush();
    }
  }
  line(text = "") {
    this.text(`${text}
`);
  }
  json(value) {
    this.line(jsonText(value));
  }
  /** Prints `{...head, [name]: [...items]}` without holding all the items. */
  jsonList(head, name2, items) {
    let opening = jsonText({
      ...head,
      [name2]: []
    }).slice(0, -2);
    let batch = [];
    let separator = "";
    const printBatch = () => {
      this.text(opening + (batch.length > 0 ? separator : ""));
      this.text(jsonText(batch).slice(1, -1));
      opening = "";
      batch = [];
      separator = ",";
    };
    for (const item of items) {
      batch.push(item);
      if (batch.length === JSON_BATCH) printBatch();
    }
    printBatch();
    this.line("]}");
  }
  flush() {
    const length = this.#length;
    this.#length = 0;
    this.#write(this.#buffer.subarray(0, length));
  }
  #write(bytes2) {
    try {
      this.file.write(bytes2);
    } catch (error) {
      throw Object.assign(error, {
        cause: "stdout"
      });
    }
  }
};
var stdout = new Output();
var CLEAR_LINE = "\r\x1B[K";
var statusShown = false;
function writeStderr(text) {
  const bytes2 = encoder3.encode(text);
  try {
    for (let at = 0; at < bytes2.length; ) at += Deno.stderr.writeSync(bytes2.subarray(at));
  } catch {
  }
}
function showStatus(text) {
  if (statusShown || text) writeStderr(CLEAR_LINE + printable(text));
  statusShown = text !== "";
}
function note(message) {
  showStatus("");
  if (stdout.pending && stdout.sharesStderr()) {
    try {
      stdout.flush();
    } catch {
    }
  }
  writeStderr(`shmscope: ${printable(message)}
`);
}

// lib/cli/exit.ts
var EXIT = {
  ok: 0,
  no: 1,
  usage: 2,
  "not-found": 3,
  permission: 4,
  refused: 5,
  failed: 6
};
function reportFailure(error) {
  if (error instanceof SuppressedError) return reportFailure(error.suppressed);
  if (error instanceof Interrupted) return error.exitCode;
  if (error instanceof ShmError) {
    note(error.message);
    return EXIT[error.kind];
  }
  note(`Internal error: ${error instanceof Error ? error.message : error}`);
  return EXIT.failed;
}
var Tally = class {
  code = EXIT.ok;
  raise(code2) {
    this.code = Math.max(this.code, code2);
  }
  /** Reports an expected failure. Any other is thrown on, as is one of our own output. */
  fail(error) {
    if (!(error instanceof ShmError) || error.code === "EPIPE" || error.cause === "stdout") {
      throw error;
    }
    this.raise(reportFailure(error));
    return error;
  }
  /** Reports what --all-namespaces could not reach. */
  gaps(gaps) {
    for (const error of gapErrors(gaps)) this.fail(error);
    for (const remark of gapRemarks(gaps)) note(remark);
  }
  attempt(action) {
    try {
      return action();
    } catch (error) {
      this.fail(error);
      return void 0;
    }
  }
};

// lib/cli/commands/list.ts
init_command();
init_common();

// lib/cli/flags/family.ts
init_segment();
init_command();
init_values();
var FAMILY = {
  family: commaList(choice("FAMILY", [
    "sysv",
    "posix",
    "memfd",
    "anon",
    "all"
  ], "the kinds to cover, if not System V alone", {
    instead: [
      "--type",
      "--kind",
      "--posix",
      "--sysv",
      "--memfd"
    ]
  })),
  "all-families": toggle("cover every kind, as --family all does", {
    short: "A",
    instead: [
      "-a",
      "--all"
    ]
  })
};
function namesFamilies(flags2) {
  return flags2["all-families"] || flags2.family.length > 0 || flags2.dir !== void 0;
}
function familiesOf(flags2, otherwise = [
  "sysv"
]) {
  if (flags2["all-families"] || flags2.family.includes("all")) return FAMILIES;
  if (flags2.family.length > 0) return FAMILIES.filter((family) => flags2.family.includes(family));
  return flags2.dir === void 0 ? otherwise : [
    "posix"
  ];
}

// lib/cli/flags/filters.ts
init_refs();
init_state();

// lib/sys/glob.ts
init_libc();
var FNM_LEADING_DIR = 8;
function matchesGlob(glob, name2, { orParent = false } = {}) {
  return libc.fnmatch(briefCString(glob), briefCString(name2), orParent ? FNM_LEADING_DIR : 0) === 0;
}

// lib/cli/flags/filters.ts
init_command();
init_values();
var COMMAND_LENGTH = 15;
var FILTERS = {
  owner: commaList(option("USER", parseUser, "show only what this user owns", {
    complete: "user",
    aliases: [
      "-u",
      "--user"
    ],
    instead: [
      "-U",
      "--uid"
    ]
  })),
  pid: commaList(option("PID", parsePid, "show only what this process holds, created or last used", {
    complete: "pid",
    aliases: [
      "-p"
    ]
  })),
  program: commaList(option("NAME", String, "show only what processes of this name hold, created or last used", {
    complete: "program",
    instead: [
      "--process",
      "--command",
      "--comm",
      "--cmd"
    ]
  })),
  name: repeatable(option("GLOB", String, "show only files and memfds whose name matches")),
  state: commaList(choice("STATE", STATES, "show only what is in this state", {
    presets: {
      "--orphans": "orphan"
    },
    instead: [
      "--status",
      "--orphan",
      "--orphaned",
      "--leaked",
      "--unused",
      "--stale",
      "--attached",
      "--unattached"
    ]
  })),
  "min-size": option("SIZE", parseSize, "show only what is at least this large", {
    instead: [
      "--size",
      "--larger-than"
    ]
  })
};
function isNamed(name2, wanted) {
  if (name2 === wanted.slice(0, COMMAND_LENGTH) || matchesGlob(wanted, name2)) return true;
  return name2.startsWith(wanted) && /\D$/.test(wanted) && /^-?\d[\d.]*$/.test(name2.slice(wanted.length));
}
function isOfProgram(segment, wanted) {
  const processes = [
    ...segment.holders,
    segment.creator,
    segment.lastUser
  ];
  const names = processes.map((process) => process?.command);
  if (segment.id === null) names.push(segment.program);
  return names.some((name2) => name2 && isNamed(name2, wanted));
}
function filterOf(options) {
  const { owner, pid, program, name: name2, state, "min-size": minSize } = options;
  const filters = [];
  if (minSize) filters.push(({ size }) => size >= minSize);
  if (owner.length > 0) filters.push(({ uid }) => owner.includes(uid));
  if (state.length > 0) filters.push((segment) => state.includes(segment.state));
  if (pid.length > 0) {
    filters.push(({ cpid, lpid, holders }) => [
      cpid,
      lpid,
      ...holders.map((holder) => holder.pid)
    ].some((one) => pid.includes(one)));
  }
  if (program.length > 0) {
    filters.push((segment) => program.some((one) => isOfProgram(segment, one)));
  }
  if (name2.length > 0) {
    const globs = name2.map(parseNameGlob);
    filters.push((segment) => segment.name !== null && globs.some((glob) => matchesGlob(glob, segment.name)));
  }
  if (filters.length === 0) return void 0;
  return (segment) => filters.every((filter) => filter(segment));
}

// lib/cli/commands/list.ts
init_values();

// deno-std/fmt/colors.js
var colors_exports = {};
__export(colors_exports, {
  bgBlack: () => bgBlack,
  bgBlue: () => bgBlue,
  bgBrightBlack: () => bgBrightBlack,
  bgBrightBlue: () => bgBrightBlue,
  bgBrightCyan: () => bgBrightCyan,
  bgBrightGreen: () => bgBrightGreen,
  bgBrightMagenta: () => bgBrightMagenta,
  bgBrightRed: () => bgBrightRed,
  bgBrightWhite: () => bgBrightWhite,
  bgBrightYellow: () => bgBrightYellow,
  bgCyan: () => bgCyan,
  bgGreen: () => bgGreen,
  bgMagenta: () => bgMagenta,
  bgRed: () => bgRed,
  bgRgb24: () => bgRgb24,
  bgRgb8: () => bgRgb8,
  bgWhite: () => bgWhite,
  bgYellow: () => bgYellow,
  black: () => black,
  blue: () => blue,
  bold: () => bold,
  brightBlack: () => brightBlack,
  brightBlue: () => brightBlue,
  brightCyan: () => brightCyan,
  brightGreen: () => brightGreen,
  brightMagenta: () => brightMagenta,
  brightRed: () => brightRed,
  brightWhite: () => brightWhite,
  brightYellow: () => brightYellow,
  cyan: () => cyan,
  dim: () => dim,
  getColorEnabled: () => getColorEnabled,
  gray: () => gray,
  green: () => green,
  hidden: () => hidden,
  inverse: () => inverse,
  italic: () => italic,
  magenta: () => magenta,
  red: () => red,
  reset: () => reset,
  rgb24: () => rgb24,
  rgb8: () => rgb8,
  setColorEnabled: () => setColorEnabled,
  strikethrough: () => strikethrough,
  stripAnsiCode: () => stripAnsiCode,
  underline: () => underline,
  white: () => white,
  yellow: () => yellow
});
var { Deno: Deno2 } = globalThis;
var noColor = typeof Deno2?.noColor === "boolean" ? Deno2.noColor : false;
var enabled = !noColor;
function setColorEnabled(value) {
  if (Deno2?.noColor) {
    return;
  }
  enabled = value;
}
function getColorEnabled() {
  return enabled;
}
function code(open2, close) {
  return {
    open: `\x1B[${open2.join(";")}m`,
    close: `\x1B[${close}m`,
    regexp: new RegExp(`\\x1b\\[${close}m`, "g")
  };
}
function run(str, code2) {
  return enabled ? `${code2.open}${str.replace(code2.regexp, code2.open)}${code2.close}` : str;
}
function reset(str) {
  return run(str, code([
    0
  ], 0));
}
function bold(str) {
  return run(str, code([
    1
  ], 22));
}
function dim(str) {
  return run(str, code([
    2
  ], 22));
}
function italic(str) {
  return run(str, code([
    3
  ], 23));
}
function underline(str) {
  return run(str, code([
    4
  ], 24));
}
function inverse(str) {
  return run(str, code([
    7
  ], 27));
}
function hidden(str) {
  return run(str, code([
    8
  ], 28));
}
function strikethrough(str) {
  return run(str, code([
    9
  ], 29));
}
function black(str) {
  return run(str, code([
    30
  ], 39));
}
function red(str) {
  return run(str, code([
    31
  ], 39));
}
function green(str) {
  return run(str, code([
    32
  ], 39));
}
function yellow(str) {
  return run(str, code([
    33
  ], 39));
}
function blue(str) {
  return run(str, code([
    34
  ], 39));
}
function magenta(str) {
  return run(str, code([
    35
  ], 39));
}
function cyan(str) {
  return run(str, code([
    36
  ], 39));
}
function white(str) {
  return run(str, code([
    37
  ], 39));
}
function gray(str) {
  return brightBlack(str);
}
function brightBlack(str) {
  return run(str, code([
    90
  ], 39));
}
function brightRed(str) {
  return run(str, code([
    91
  ], 39));
}
function brightGreen(str) {
  return run(str, code([
    92
  ], 39));
}
function brightYellow(str) {
  return run(str, code([
    93
  ], 39));
}
function brightBlue(str) {
  return run(str, code([
    94
  ], 39));
}
function brightMagenta(str) {
  return run(str, code([
    95
  ], 39));
}
function brightCyan(str) {
  return run(str, code([
    96
  ], 39));
}
function brightWhite(str) {
  return run(str, code([
    97
  ], 39));
}
function bgBlack(str) {
  return run(str, code([
    40
  ], 49));
}
function bgRed(str) {
  return run(str, code([
    41
  ], 49));
}
function bgGreen(str) {
  return run(str, code([
    42
  ], 49));
}
function bgYellow(str) {
  return run(str, code([
    43
  ], 49));
}
function bgBlue(str) {
  return run(str, code([
    44
  ], 49));
}
function bgMagenta(str) {
  return run(str, code([
    45
  ], 49));
}
function bgCyan(str) {
  return run(str, code([
    46
  ], 49));
}
function bgWhite(str) {
  return run(str, code([
    47
  ], 49));
}
function bgBrightBlack(str) {
  return run(str, code([
    100
  ], 49));
}
function bgBrightRed(str) {
  return run(str, code([
    101
  ], 49));
}
function bgBrightGreen(str) {
  return run(str, code([
    102
  ], 49));
}
function bgBrightYellow(str) {
  return run(str, code([
    103
  ], 49));
}
function bgBrightBlue(str) {
  return run(str, code([
    104
  ], 49));
}
function bgBrightMagenta(str) {
  return run(str, code([
    105
  ], 49));
}
function bgBrightCyan(str) {
  return run(str, code([
    106
  ], 49));
}
function bgBrightWhite(str) {
  return run(str, code([
    107
  ], 49));
}
function clampAndTruncate(n, max = 255, min = 0) {
  return Math.trunc(Math.max(Math.min(n, max), min));
}
function rgb8(str, color) {
  return run(str, code([
    38,
    5,
    clampAndTruncate(color)
  ], 39));
}
function bgRgb8(str, color) {
  return run(str, code([
    48,
    5,
    clampAndTruncate(color)
  ], 49));
}
function rgb24(str, color) {
  if (typeof color === "number") {
    return run(str, code([
      38,
      2,
      color >> 16 & 255,
      color >> 8 & 255,
      color & 255
    ], 39));
  }
  return run(str, code([
    38,
    2,
    clampAndTruncate(color.r),
    clampAndTruncate(color.g),
    clampAndTruncate(color.b)
  ], 39));
}
function bgRgb24(str, color) {
  if (typeof color === "number") {
    return run(str, code([
      48,
      2,
      color >> 16 & 255,
      color >> 8 & 255,
      color & 255
    ], 49));
  }
  return run(str, code([
    48,
    2,
    clampAndTruncate(color.r),
    clampAndTruncate(color.g),
    clampAndTruncate(color.b)
  ], 49));
}
var ANSI_REGEXP = new RegExp([
  "[\\u001B\\u009B][[\\]()#;?]*(?:(?:(?:(?:;[-a-zA-Z\\d\\/#&.:=?%@~_]+)*|[a-zA-Z\\d]+(?:;[-a-zA-Z\\d\\/#&.:=?%@~_]*)*)?\\u0007)",
  "(?:(?:\\d{1,4}(?:;\\d{0,4})*)?[\\dA-PR-TXZcf-nq-uy=><~]))"
].join("|"), "g");
function stripAnsiCode(string) {
  return string.replace(ANSI_REGEXP, "");
}

// lib/cli/terminal/color.ts
var { bold: bold2, cyan: cyan2, dim: dim2, getColorEnabled: getColorEnabled2, green: green2, red: red2, stripAnsiCode: stripAnsiCode2, yellow: yellow2 } = colors_exports;
var STATE_COLORS = {
  attached: green2,
  pending: yellow2,
  idle: cyan2,
  orphan: red2,
  unknown: magenta
};
function chooseColor(when) {
  const enabled2 = when === "always" || when === "auto" && !Deno.noColor && stdout.isTerminal();
  if (enabled2) Object.defineProperty(Deno, "noColor", {
    value: false
  });
  setColorEnabled(enabled2);
}

// get-east-asian-width/lookup-data.js
var ambiguousMinimalCodePoint = 161;
var ambiguousMaximumCodePoint = 1114109;
var ambiguousRanges = [
  161,
  161,
  164,
  164,
  167,
  168,
  170,
  170,
  173,
  174,
  176,
  180,
  182,
  186,
  188,
  191,
  198,
  198,
  208,
  208,
  215,
  216,
  222,
  225,
  230,
  230,
  232,
  234,
  236,
  237,
  240,
  240,
  242,
  243,
  247,
  250,
  252,
  252,
  254,
  254,
  257,
  257,
  273,
  273,
  275,
  275,
  283,
  283,
  294,
  295,
  299,
  299,
  305,
  307,
  312,
  312,
  319,
  322,
  324,
  324,
  328,
  331,
  333,
  333,
  338,
  339,
  358,
  359,
  363,
  363,
  462,
  462,
  464,
  464,
  466,
  466,
  468,
  468,
  470,
  470,
  472,
  472,
  474,
  474,
  476,
  476,
  593,
  593,
  609,
  609,
  708,
  708,
  711,
  711,
  713,
  715,
  717,
  717,
  720,
  720,
  728,
  731,
  733,
  733,
  735,
  735,
  768,
  879,
  913,
  929,
  931,
  937,
  945,
  961,
  963,
  969,
  1025,
  1025,
  1040,
  1103,
  1105,
  1105,
  8208,
  8208,
  8211,
  8214,
  8216,
  8217,
  8220,
  8221,
  8224,
  8226,
  8228,
  8231,
  8240,
  8240,
  8242,
  8243,
  8245,
  8245,
  8251,
  8251,
  8254,
  8254,
  8308,
  8308,
  8319,
  8319,
  8321,
  8324,
  8364,
  8364,
  8451,
  8451,
  8453,
  8453,
  8457,
  8457,
  8467,
  8467,
  8470,
  8470,
  8481,
  8482,
  8486,
  8486,
  8491,
  8491,
  8531,
  8532,
  8539,
  8542,
  8544,
  8555,
  8560,
  8569,
  8585,
  8585,
  8592,
  8601,
  8632,
  8633,
  8658,
  8658,
  8660,
  8660,
  8679,
  8679,
  8704,
  8704,
  8706,
  8707,
  8711,
  8712,
  8715,
  8715,
  8719,
  8719,
  8721,
  8721,
  8725,
  8725,
  8730,
  8730,
  8733,
  8736,
  8739,
  8739,
  8741,
  8741,
  8743,
  8748,
  8750,
  8750,
  8756,
  8759,
  8764,
  8765,
  8776,
  8776,
  8780,
  8780,
  8786,
  8786,
  8800,
  8801,
  8804,
  8807,
  8810,
  8811,
  8814,
  8815,
  8834,
  8835,
  8838,
  8839,
  8853,
  8853,
  8857,
  8857,
  8869,
  8869,
  8895,
  8895,
  8978,
  8978,
  9312,
  9449,
  9451,
  9547,
  9552,
  9587,
  9600,
  9615,
  9618,
  9621,
  9632,
  9633,
  9635,
  9641,
  9650,
  9651,
  9654,
  9655,
  9660,
  9661,
  9664,
  9665,
  9670,
  9672,
  9675,
  9675,
  9678,
  9681,
  9698,
  9701,
  9711,
  9711,
  9733,
  9734,
  9737,
  9737,
  9742,
  9743,
  9756,
  9756,
  9758,
  9758,
  9792,
  9792,
  9794,
  9794,
  9824,
  9825,
  9827,
  9829,
  9831,
  9834,
  9836,
  9837,
  9839,
  9839,
  9886,
  9887,
  9919,
  9919,
  9926,
  9933,
  9935,
  9939,
  9941,
  9953,
  9955,
  9955,
  9960,
  9961,
  9963,
  9969,
  9972,
  9972,
  9974,
  9977,
  9979,
  9980,
  9982,
  9983,
  10045,
  10045,
  10102,
  10111,
  11094,
  11097,
  12872,
  12879,
  57344,
  63743,
  65024,
  65039,
  65533,
  65533,
  127232,
  127242,
  127248,
  127277,
  127280,
  127337,
  127344,
  127373,
  127375,
  127376,
  127387,
  127404,
  917760,
  917999,
  983040,
  1048573,
  1048576,
  1114109
];
var fullwidthMinimalCodePoint = 12288;
var fullwidthMaximumCodePoint = 65510;
var fullwidthRanges = [
  12288,
  12288,
  65281,
  65376,
  65504,
  65510
];
var wideMinimalCodePoint = 4352;
var wideMaximumCodePoint = 262141;
var wideRanges = [
  4352,
  4447,
  8986,
  8987,
  9001,
  9002,
  9193,
  9196,
  9200,
  9200,
  9203,
  9203,
  9725,
  9726,
  9748,
  9749,
  9776,
  9783,
  9800,
  9811,
  9855,
  9855,
  9866,
  9871,
  9875,
  9875,
  9889,
  9889,
  9898,
  9899,
  9917,
  9918,
  9924,
  9925,
  9934,
  9934,
  9940,
  9940,
  9962,
  9962,
  9970,
  9971,
  9973,
  9973,
  9978,
  9978,
  9981,
  9981,
  9989,
  9989,
  9994,
  9995,
  10024,
  10024,
  10060,
  10060,
  10062,
  10062,
  10067,
  10069,
  10071,
  10071,
  10133,
  10135,
  10160,
  10160,
  10175,
  10175,
  11035,
  11036,
  11088,
  11088,
  11093,
  11093,
  11904,
  11929,
  11931,
  12019,
  12032,
  12245,
  12272,
  12287,
  12289,
  12350,
  12353,
  12438,
  12441,
  12543,
  12549,
  12591,
  12593,
  12686,
  12688,
  12773,
  12783,
  12830,
  12832,
  12871,
  12880,
  42124,
  42128,
  42182,
  43360,
  43388,
  44032,
  55203,
  63744,
  64255,
  65040,
  65049,
  65072,
  65106,
  65108,
  65126,
  65128,
  65131,
  94176,
  94180,
  94192,
  94198,
  94208,
  101594,
  101631,
  101664,
  101760,
  101874,
  101888,
  102801,
  102816,
  102866,
  110576,
  110579,
  110581,
  110587,
  110589,
  110590,
  110592,
  110888,
  110898,
  110898,
  110928,
  110930,
  110933,
  110933,
  110948,
  110952,
  110960,
  111355,
  119552,
  119638,
  119648,
  119670,
  126980,
  126980,
  127183,
  127183,
  127374,
  127374,
  127377,
  127386,
  127406,
  127406,
  127488,
  127490,
  127504,
  127547,
  127552,
  127560,
  127568,
  127569,
  127584,
  127589,
  127744,
  127776,
  127789,
  127797,
  127799,
  127868,
  127870,
  127891,
  127904,
  127946,
  127951,
  127955,
  127968,
  127984,
  127988,
  127988,
  127992,
  128062,
  128064,
  128064,
  128066,
  128252,
  128255,
  128317,
  128331,
  128334,
  128336,
  128359,
  128378,
  128378,
  128405,
  128406,
  128420,
  128420,
  128507,
  128591,
  128640,
  128709,
  128716,
  128716,
  128720,
  128722,
  128725,
  128729,
  128732,
  128735,
  128747,
  128748,
  128756,
  128764,
  128986,
  128986,
  128992,
  129003,
  129008,
  129008,
  129292,
  129338,
  129340,
  129349,
  129351,
  129535,
  129648,
  129660,
  129664,
  129734,
  129736,
  129736,
  129740,
  129757,
  129759,
  129771,
  129775,
  129786,
  131072,
  196605,
  196608,
  262141
];

// get-east-asian-width/utilities.js
var isInRange = (ranges, codePoint) => {
  let low = 0;
  let high = Math.floor(ranges.length / 2) - 1;
  while (low <= high) {
    const mid = Math.floor((low + high) / 2);
    const i = mid * 2;
    if (codePoint < ranges[i]) {
      high = mid - 1;
    } else if (codePoint > ranges[i + 1]) {
      low = mid + 1;
    } else {
      return true;
    }
  }
  return false;
};

// get-east-asian-width/lookup.js
var commonCjkCodePoint = 19968;
var [wideFastPathStart, wideFastPathEnd] = /* @__PURE__ */ findWideFastPathRange(wideRanges);
function findWideFastPathRange(ranges) {
  let fastPathStart = ranges[0];
  let fastPathEnd = ranges[1];
  for (let index = 0; index < ranges.length; index += 2) {
    const start = ranges[index];
    const end = ranges[index + 1];
    if (commonCjkCodePoint >= start && commonCjkCodePoint <= end) {
      return [
        start,
        end
      ];
    }
    if (end - start > fastPathEnd - fastPathStart) {
      fastPathStart = start;
      fastPathEnd = end;
    }
  }
  return [
    fastPathStart,
    fastPathEnd
  ];
}
var isAmbiguous = (codePoint) => {
  if (codePoint < ambiguousMinimalCodePoint || codePoint > ambiguousMaximumCodePoint) {
    return false;
  }
  return isInRange(ambiguousRanges, codePoint);
};
var isFullwidth = (codePoint) => {
  if (codePoint < fullwidthMinimalCodePoint || codePoint > fullwidthMaximumCodePoint) {
    return false;
  }
  return isInRange(fullwidthRanges, codePoint);
};
var isWide = (codePoint) => {
  if (codePoint >= wideFastPathStart && codePoint <= wideFastPathEnd) {
    return true;
  }
  if (codePoint < wideMinimalCodePoint || codePoint > wideMaximumCodePoint) {
    return false;
  }
  return isInRange(wideRanges, codePoint);
};

// get-east-asian-width/index.js
function validate(codePoint) {
  if (!Number.isSafeInteger(codePoint)) {
    throw new TypeError(`Expected a code point, got \`${typeof codePoint}\`.`);
  }
}
function eastAsianWidth(codePoint, { ambiguousAsWide = false } = {}) {
  validate(codePoint);
  if (isFullwidth(codePoint) || isWide(codePoint) || ambiguousAsWide && isAmbiguous(codePoint)) {
    return 2;
  }
  return 1;
}

// lib/cli/terminal/text_width.ts
var ASCII = /^[ -~]*$/;
var combining;
function characterWidth(character) {
  combining ??= new RegExp("[\\p{Mn}\\p{Me}\\p{Cf}]", "u");
  return combining.test(character) ? 0 : eastAsianWidth(character.codePointAt(0));
}
function textWidth(text) {
  if (ASCII.test(text)) return text.length;
  return [
    ...text
  ].reduce((width, character) => width + characterWidth(character), 0);
}
function truncate(text, width) {
  if (textWidth(text) <= width) return text;
  let kept3 = "";
  let left = width - 1;
  for (const character of text) {
    left -= characterWidth(character);
    if (left < 0) break;
    kept3 += character;
  }
  return width > 0 ? `${kept3}\u2026` : "";
}

// lib/cli/terminal/table.ts
var MeasuredColumn = class {
  column;
  width;
  #texts = [];
  /** Empty for a column that is never painted. */
  #paints = [];
  #runLengths = [];
  #lastUnescaped;
  constructor(column) {
    this.column = column;
    this.width = textWidth(column.title);
  }
  add(row) {
    const unescaped = this.column.cell(row);
    const paint = this.column.paint?.(row);
    const last = this.#texts.length - 1;
    if (unescaped === this.#lastUnescaped && paint === this.#paints[last]) {
      this.#runLengths[last]++;
      return;
    }
    this.#lastUnescaped = unescaped;
    const text = printable(unescaped);
    this.width = Math.max(this.width, textWidth(text));
    this.#texts.push(text);
    this.#runLengths.push(1);
    if (this.column.paint) this.#paints.push(paint);
  }
  /** Cuts or pads a text to the column's width. */
  format(whole, paint) {
    const text = truncate(whole, this.width);
    const painted = paint?.(text) ?? text;
    const padding = " ".repeat(this.width - textWidth(text));
    return this.column.right ? padding + painted : painted + padding;
  }
  /** One for each row. */
  *formattedCells() {
    for (let run2 = 0; run2 < this.#texts.length; run2++) {
      const cell = this.format(this.#texts[run2], this.#paints[run2]);
      for (let left = this.#runLengths[run2]; left > 0; left--) yield cell;
    }
  }
};
var GAP = "  ";
var MIN_FLEXIBLE_WIDTH = 18;
function minWidthOf(column) {
  return column.minWidth ?? MIN_FLEXIBLE_WIDTH;
}
function fit(all, available) {
  let shown = all;
  const total = (widthOf) => shown.reduce((sum, measured) => sum + widthOf(measured) + GAP.length, -GAP.length);
  const least = ({ column, width }) => column.flexible ? Math.min(width, minWidthOf(column)) : width;
  const optional = all.filter(({ column }) => column.rank !== void 0);
  for (const dropped of optional.sort((a, b) => a.column.rank - b.column.rank)) {
    if (total(least) > available) shown = shown.filter((measured) => measured !== dropped);
  }
  const slack = ({ column, width }) => width - minWidthOf(column);
  const flexible = shown.filter(({ column }) => column.flexible);
  for (let over = total(({ width }) => width) - available; over > 0 && flexible.length; over--) {
    const widest = flexible.reduce((a, b) => slack(b) > slack(a) ? b : a);
    if (widest.width <= widest.column.title.length) break;
    widest.width--;
  }
  return shown;
}
function joinCells(cells) {
  return cells.join(GAP).trimEnd();
}
function* linesOf(shown, count) {
  const columns = shown.map((measured) => measured.formattedCells());
  for (let row = 0; row < count; row++) yield joinCells(columns.map((cells) => cells.next().value));
}
function layOutTable(columns, rows, width) {
  const all = columns.map((column) => new MeasuredColumn(column));
  let count = 0;
  for (const row of rows) {
    for (const measured of all) measured.add(row);
    count++;
  }
  const shown = fit(all, width);
  const heading = joinCells(shown.map((measured) => measured.format(measured.column.title)));
  return {
    heading,
    count,
    lines: linesOf(shown, count)
  };
}
function printTable(columns, rows, headings = true) {
  const { heading, count, lines } = layOutTable(columns, rows, stdout.width());
  if (headings && count > 0) stdout.line(bold2(heading));
  for (const line of lines) stdout.line(line);
}

// lib/cli/views/elsewhere.ts
init_error();
init_format();
init_refs();
init_shm_root();
init_meminfo();
init_read();
init_segment();
init_survey();
init_shm();
init_table();

// lib/usage/fullness.ts
var NEARLY_FULL = 0.9;
function shareUsed({ size, used, inodes, inodesUsed }) {
  return Math.max(size && used / size, inodes && inodesUsed / inodes);
}
function fullnessWarning(path2, fullness) {
  const share = shareUsed(fullness);
  if (share < NEARLY_FULL) return void 0;
  const state = share >= 1 ? "is full: " : "is nearly full: once it is, ";
  return fullness.size > 0 && fullness.used / fullness.size === share ? `${path2} ${state}writes fail with ENOSPC and programs that map it die of SIGBUS` : `${path2} ${state.replace("full", "out of inodes")}new files fail with ENOSPC`;
}

// lib/usage/neighbours.ts
init_error();
init_shm_root();
init_mappings();
init_namespaces();
init_census();
init_shm();
function hasSegments(namespace) {
  return orNothing(() => {
    using _visit = visit(namespace);
    return kernelUsage().segments > 0;
  }) ?? false;
}
function findNeighbours() {
  const devices2 = /* @__PURE__ */ new Set([
    currentRoot()?.device
  ]);
  const neighbours = [];
  for (const namespace of findNamespaces().namespaces) {
    const before = neighbours.length;
    for (const { pid: pid2, fullness: devShm } of newDevShms(namespace, devices2)) {
      if (devShm.used === 0 && devShm.inodesUsed <= 1) continue;
      neighbours.push({
        pid: pid2,
        command: labelOfProcess(pid2).command,
        devShm
      });
    }
    const { inode, pid, command } = namespace.label;
    if (neighbours.length === before && inode !== currentNamespace() && hasSegments(namespace)) {
      neighbours.push({
        pid,
        command,
        devShm: void 0
      });
    }
  }
  return neighbours;
}

// lib/cli/views/elsewhere.ts
var LEAST_MISSED_BYTES = 2 ** 20;
var MOST_PROCESSES = 300;
function describeFamily(family) {
  const names = {
    sysv: "System V",
    posix: shmPath(),
    memfd: "memfd",
    anon: "anonymous mappings"
  };
  return names[family];
}
function tellOf(what, found) {
  if (found.length === 0) return false;
  note(`There is ${what} in ${found.map(describeFamily).join(", ")}: add -A to cover it`);
  return true;
}
function hintAtFamilies(others, { matches }) {
  const survey = new Survey({
    families: others,
    holders: matches !== void 0
  });
  const found = others.filter((family) => survey.segments([
    family
  ]).some(matches ?? (() => true)));
  return tellOf(matches ? "shared memory that matches" : "other shared memory", found);
}
function hintFromTotals(others) {
  const found = others.filter((family) => {
    if (family === "sysv") return kernelUsage().segments > 0;
    return family === "posix" && (currentRoot()?.fullness().inodesUsed ?? 0) > 1;
  });
  if (tellOf("other shared memory", found)) return true;
  if (readMeminfo()("Shmem") < LEAST_MISSED_BYTES) return false;
  note('To see all of the shared memory, in containers too, run "shmscope usage"');
  return true;
}
function hintAtContainers({ empty }) {
  const neighbours = orNothing(findNeighbours) ?? [];
  for (const { pid, command, devShm } of neighbours) {
    const warning = devShm && fullnessWarning(`The /dev/shm of ${command}[${pid}]`, devShm);
    if (!warning) continue;
    note(`${warning}; see "shmscope usage --target ${pid}"`);
    return;
  }
  if (!empty || neighbours.length === 0) return;
  note(`There is shared memory in ${plural(neighbours.length, "container")}, which this leaves out: add --all-namespaces, or see "shmscope usage"`);
}
function hintAtLargerWhole(shown) {
  if (!Deno.stderr.isTerminal()) return;
  const total = readMeminfo()("Shmem");
  if (shown >= total / 2 || total - shown < LEAST_MISSED_BYTES) return;
  note('Only System V is shown: see "usage" or "list -A"');
}
function hintElsewhere(flags2, answer2) {
  const families = familiesOf(flags2);
  if (families.includes("sysv") && !isSysvAlone(families) && !hasSegmentTable()) note(NO_TABLE);
  if (flags2.quiet || flags2.json || flags2.csv || !isDefaultDirectory()) return;
  const wantsHint = answer2.empty || families.includes("posix");
  const mayScan = wantsHint && listPids().length <= MOST_PROCESSES;
  const hintAtOthers = mayScan ? hintAtFamilies : hintFromTotals;
  const others = FAMILIES.filter((family) => !families.includes(family));
  const hinted = answer2.empty && orNothing(() => hintAtOthers(others, answer2));
  if (mayScan && !flags2["all-namespaces"] && !isTargeting()) hintAtContainers(answer2);
  if (!hinted && !namesFamilies(flags2) && answer2.memory !== void 0) {
    hintAtLargerWhole(answer2.memory);
  }
}

// lib/cli/views/segment_columns.ts
init_holders();
init_segment();
init_accounts();
init_humanize();
function showFate({ pid, status: status2, command }) {
  if (status2 === "alive") return `${command}[${pid}]`;
  return pid ? `${status2}[${pid}]` : "unknown";
}
function showHolders(nattch, holders, most = Infinity) {
  const names = holders.slice(0, most).map(({ command, pid }) => `${command}[${pid}]`);
  if (holders.length > most) names.push(`+${holders.length - most} more`);
  const unseen = unseenAttachments(nattch, holders);
  return [
    ...names,
    ...unseen ? [
      `+${unseen} unseen`
    ] : []
  ].join(" ");
}
function runsCode(holders) {
  return holders.some(({ runs }) => runs);
}
function shortContainerId(container) {
  return container?.replace(/^([0-9a-f]{12})[0-9a-f]{52}$/, "$1") ?? "-";
}
function amountField(value, rank) {
  return {
    value,
    right: true,
    amount: true,
    rank
  };
}
function bytesField(value, rank) {
  return {
    ...amountField(value, rank),
    bytes: true
  };
}
var number = (name2) => ({
  value: (segment) => segment[name2],
  right: true
});
var SEGMENT_FIELDS = {
  id: number("id"),
  family: {
    value: ({ family }) => family,
    rank: 2.5
  },
  ref: {
    value: ({ id, ref }) => id ?? ref,
    flexible: true
  },
  name: {
    value: ({ name: name2 }) => name2,
    // What the ref does not tell already.
    show: (segment) => {
      if (segment.family === "sysv") return segment.key;
      if (segment.family === "memfd" || segment.unlinked) return segment.name;
      return "-";
    },
    flexible: true,
    rank: 5.5
  },
  key: {
    value: ({ key }) => key,
    rank: 8
  },
  owner: {
    value: ({ owner }) => owner
  },
  group: {
    value: ({ gid }) => gid === null ? null : groupName(gid)
  },
  mode: {
    value: ({ mode }) => mode,
    rank: 2
  },
  size: bytesField(({ size, exactSize: exactSize2 }) => exactSize2 ? BigInt(exactSize2) : size),
  rss: bytesField(({ rss }) => rss, 6),
  swap: bytesField(({ swap }) => swap, 3),
  nattch: amountField(({ nattch }) => nattch, 1),
  state: {
    value: ({ state }) => state,
    paint: ({ state }) => STATE_COLORS[state]
  },
  creator: {
    value: ({ creator }) => creator && showFate(creator),
    rank: 5
  },
  holders: {
    value: ({ nattch, holders }) => showHolders(nattch, holders),
    // The mark comes first, where no narrow terminal cuts it off.
    show: ({ nattch, holders }) => (runsCode(holders) ? "RUNS CODE: " : "") + (showHolders(nattch, holders, 3) || "-"),
    flexible: true,
    rank: 7
  },
  runs: {
    value: ({ holders }) => runsCode(holders)
  },
  reason: {
    value: ({ reason }) => reason,
    flexible: true,
    rank: 4
  },
  age: {
    ...amountField((segment) => Math.trunc(ageOf(segment))),
    show: (segment) => humanDuration(ageOf(segment))
  },
  uid: number("uid"),
  gid: number("gid"),
  cuid: number("cuid"),
  cgid: number("cgid"),
  cpid: number("cpid"),
  lpid: number("lpid"),
  atime: {
    value: ({ atime }) => atime
  },
  dtime: {
    value: ({ dtime }) => dtime
  },
  ctime: {
    value: ({ ctime }) => ctime
  },
  locked: {
    value: ({ locked }) => locked
  },
  namespace: number("namespace"),
  target: {
    value: (segment) => segment.family === "sysv" ? null : segment.target
  },
  container: {
    value: ({ container }) => container ?? null,
    show: ({ container }) => shortContainerId(container),
    rank: 6.5
  }
};
function toColumn(name2, field, exact2 = false) {
  const plain = (row) => field.bytes && !exact2 ? humanSize(field.value(row)) : String(field.value(row) ?? "-");
  return {
    ...field,
    title: name2.toUpperCase(),
    cell: field.show ?? plain
  };
}
function compare(a, b) {
  return Number(typeof a === "string") - Number(typeof b === "string") || (a < b ? -1 : Number(a > b));
}
function sortBy(rows, field, reverse) {
  const direction = Boolean(field.amount) === reverse ? 1 : -1;
  return rows.map((row) => ({
    row,
    value: field.value(row) ?? (field.amount ? -1 : "")
  })).sort((a, b) => direction * compare(a.value, b.value)).map(({ row }) => row);
}

// lib/cli/views/groups.ts
var NAMERS = {
  owner: ({ owner }) => [
    owner
  ],
  process: ({ holders, nattch }) => holders.length > 0 ? holders.map(({ command, pid }) => `${command}[${pid}]`) : [
    nattch ? "(unseen)" : "(none)"
  ],
  creator: ({ creator }) => [
    creator ? showFate(creator) : "unknown"
  ],
  family: ({ family }) => [
    family
  ],
  state: ({ state }) => [
    state
  ],
  namespace: ({ namespace }) => [
    String(namespace)
  ]
};
var GROUPINGS = Object.keys(NAMERS);
var GROUP_FIELDS = [
  [
    "segments",
    amountField(({ segments }) => segments)
  ],
  [
    "orphans",
    amountField(({ orphans }) => orphans)
  ],
  [
    "size",
    bytesField(({ size }) => size)
  ],
  [
    "rss",
    bytesField(({ rss }) => rss)
  ],
  [
    "swap",
    bytesField(({ swap }) => swap)
  ]
];
function groupSegments(segments, by) {
  const groups = /* @__PURE__ */ new Map();
  for (const segment of segments) {
    for (const name2 of NAMERS[by](segment)) {
      const group = groups.get(name2) ?? {
        name: name2,
        segments: 0,
        orphans: 0,
        size: 0,
        rss: 0,
        swap: 0
      };
      groups.set(name2, group);
      group.segments++;
      group.orphans += Number(segment.state === "orphan");
      for (const field of [
        "size",
        "rss",
        "swap"
      ]) group[field] += segment[field] ?? 0;
    }
  }
  return [
    ...groups.values()
  ].sort((a, b) => b.size - a.size);
}

// lib/cli/commands/list.ts
var NAMES = Object.keys(SEGMENT_FIELDS);
var DEFAULT_COLUMNS = "id key owner mode size rss swap nattch state creator holders reason".split(" ");
var MIXED_COLUMNS = "family ref name owner mode size rss state holders reason".split(" ");
var flags = {
  ...FAMILY,
  family: {
    ...FAMILY.family,
    presets: {
      "-m": "sysv",
      "--shmems": "sysv"
    }
  },
  ...FILTERS,
  sort: choice("COLUMN", NAMES, "sort by a column; amounts come largest first", {
    instead: [
      "-S",
      "-k",
      "--order"
    ]
  }),
  reverse: toggle("reverse the order", {
    short: "r"
  }),
  "group-by": choice("WHAT", GROUPINGS, "print totals instead of segments"),
  columns: commaList(choice("COLUMN", NAMES, "show these columns", {
    aliases: [
      "-o",
      "--output"
    ],
    instead: [
      "--fields",
      "--format"
    ]
  })),
  ...BYTES,
  "no-headings": toggle("leave out the heading line", {
    aliases: [
      "--noheadings"
    ],
    instead: [
      "--no-header",
      "--no-headers"
    ]
  }),
  quiet: toggle("print only the names that other commands take", {
    short: "q"
  }),
  json: {
    ...JSON_FLAG.json,
    aliases: [
      "-J"
    ]
  },
  csv: toggle("print CSV, with sizes in bytes"),
  ...ALL_NAMESPACES,
  ...LOOKING
};
var NEEDLESS = "leave it out, since shmscope never looks up hosts or ports";
var DETAILS = 'for all that is known of one segment, run "shmscope inspect ID"';
var HUMAN = "leave it out, since sizes have units unless you give --bytes";
var habits = {
  "-c": "use --program NAME as in lsof, or --columns id,mode,cuid,cgid,owner,group as in ipcs",
  "-t": "use --columns id,atime,dtime,ctime as in ipcs, or --columns holders for lsof's pids",
  "-p": "for the pids that ipcs shows, use --columns id,owner,cpid,lpid",
  "-u": 'for the summary that ipcs shows, run "shmscope limits"',
  "-l": 'for the limits, run "shmscope limits"',
  "-g": 'for the totals, run "shmscope limits"',
  "-s": 'for semaphore sets, run "shmscope semaphores"',
  "-i": DETAILS,
  "-v": DETAILS,
  "--id": DETAILS,
  "--key": 'run "shmscope inspect KEY", with a key such as 0x0052e2c1',
  "--verbose": DETAILS,
  "-n": NEEDLESS,
  "-P": NEEDLESS,
  "-H": HUMAN,
  "--human": HUMAN,
  "-w": 'to follow changes, run "shmscope top" or "shmscope watch"',
  "--watch": 'to follow changes, run "shmscope top" or "shmscope watch"'
};
function coverageOf(options) {
  const byNameAlone = options.name.length > 0 && !namesFamilies(options);
  return byNameAlone ? {
    ...options,
    "all-families": true
  } : options;
}
function ordered(rows, by, reverse) {
  if (by) return sortBy([
    ...rows
  ], by, reverse);
  return reverse ? [
    ...rows
  ].reverse() : rows;
}
function printRows(fields, rows, options) {
  const headings = !options["no-headings"];
  if (options.csv) {
    if (headings) stdout.line(fields.map(([name2]) => name2).join(","));
    for (const row of rows) {
      stdout.line(fields.map(([, { value }]) => csvField(value(row))).join(","));
    }
  } else {
    const asked = options.columns.length > 0 ? {
      rank: void 0
    } : {};
    const columns = fields.map(([name2, field]) => toColumn(name2, {
      ...field,
      ...asked
    }, options.bytes));
    printTable(columns, rows, headings);
  }
}
function columnsFor(options) {
  if (options.columns.length > 0) return options.columns;
  const families = familiesOf(options);
  const where = options["all-namespaces"] ? [
    "namespace",
    "container"
  ] : [];
  if (options["all-namespaces"] && families.includes("posix")) where.push("target");
  return [
    ...where,
    ...isSysvAlone(families) ? DEFAULT_COLUMNS : MIXED_COLUMNS
  ];
}
function printListing(rows, options, { head, fields, columns, nameOf: nameOf2, nothing }) {
  const selected = ordered(rows, options.sort && fields[options.sort], options.reverse);
  const by = options["group-by"];
  const shown = {
    empty: true,
    memory: 0,
    allSeen: true
  };
  const segments = Iterator.from(selected).map((segment) => {
    shown.empty = false;
    shown.memory += memoryOf(segment);
    shown.allSeen &&= segment.holdersComplete;
    return segment;
  });
  if (options.json && by) {
    stdout.jsonList(head, "groups", groupSegments(segments, by));
  } else if (options.json) {
    stdout.jsonList(head, "segments", selected);
  } else if (options.quiet) {
    for (const row of selected) stdout.line(nameOf2(row));
  } else {
    if (by) {
      const totals = [
        [
          by,
          {
            value: ({ name: name2 }) => name2
          }
        ],
        ...GROUP_FIELDS
      ];
      printRows(totals, groupSegments(segments, by), options);
    } else {
      printRows(columns.map((name2) => [
        name2,
        fields[name2]
      ]), segments, options);
    }
    if (shown.empty) note(nothing);
  }
  return shown;
}
function print(all, options, head, nothing) {
  const matches = filterOf(options);
  const { empty, memory, allSeen } = printListing(matches ? Iterator.from(all).filter(matches) : all, options, {
    head,
    fields: SEGMENT_FIELDS,
    columns: columnsFor(options),
    nameOf: ({ ref }) => ref,
    nothing
  });
  if (!allSeen && !options.json) {
    note(`Some holders are not visible from here: ${whyHoldersAreHidden()}`);
  }
  hintElsewhere(options, {
    empty,
    memory,
    matches
  });
}
function noDirectoryError(operand) {
  if (/^(\d+|0x[\da-f]+|\w+:.+)$/i.test(operand) || tryStatPath(operand)) {
    const wayOut2 = `for one segment or image, run "shmscope inspect ${shellWord(operand)}"`;
    return usageError(`Cannot list ${quote(operand)}, which is no directory of dumps: ${wayOut2}`);
  }
  const wayOut = "to narrow the list of live segments, use --owner, --program or --name";
  return usageError(`There is no directory of dumps ${quote(operand)}: ${wayOut}`);
}
function describeNothing(families, options) {
  const matching = filterOf(options) ? "matching " : "";
  if (isSysvAlone(families)) {
    return `No ${matching}System V segments in IPC namespace ${currentNamespace()}`;
  }
  const where = families.length === FAMILIES.length ? "any family" : families.join(", ");
  return `No ${matching}shared memory in ${options.dir ?? where}`;
}
function whyHoldersAreHidden() {
  if (hasCapability("SYS_PTRACE")) return "they are in another namespace, or barred to root";
  return effectiveUid() === 0 ? adviceFor("SYS_PTRACE") : "run as root to see them";
}
async function listEverywhere(options) {
  const { takeCensus: takeCensus2 } = await Promise.resolve().then(() => (init_census(), census_exports));
  const census = takeCensus2(familiesOf(options));
  const labels = census.namespaces.map(({ label }) => label);
  const skipped = census.skipped.map((label) => ({
    ...label,
    error: label.error.message
  }));
  const namespaces = [
    ...labels.map((label) => ({
      ...label,
      error: null
    })),
    ...skipped
  ];
  print(census.segments, options, {
    namespaces
  }, "No segments to show in any IPC namespace");
  if (!options.json && !options.csv && !options["no-headings"]) {
    stdout.line();
    for (const label of labels) stdout.line(printable(describeNamespace(label)));
  }
  const tally = new Tally();
  tally.gaps(census);
  return tally.code;
}
var list_default = defineCommand({
  summary: "list segments, who holds them, and whether they are in use",
  description: `Lists System V segments; add -A for /dev/shm, memfd and anonymous memory too. It attaches and opens nothing. On a narrow terminal, the less useful columns are left out. Given a directory that "dump" wrote, it lists those dumps instead.`,
  operands: {
    usage: "[DIR]",
    min: 0,
    max: 1,
    complete: [
      "directory"
    ]
  },
  flags,
  habits,
  exclusive: [
    [
      "quiet",
      "json",
      "csv"
    ],
    [
      "quiet",
      "group-by",
      "columns"
    ],
    [
      "json",
      "columns"
    ],
    [
      "group-by",
      "sort"
    ],
    // Bare ids from several namespaces, piped to rm, would name the wrong segments.
    [
      "quiet",
      "all-namespaces"
    ],
    [
      "target",
      "all-namespaces"
    ]
  ],
  examples: [
    "shmscope list --state orphan --sort size",
    "shmscope list -A --program postgres",
    "shmscope list --group-by owner",
    "shmscope list --columns id,key,age,reason",
    "shmscope dump 0 -o case && shmscope list case"
  ],
  run(invocation) {
    const [operand] = invocation.operands;
    if (operand !== void 0) throw noDirectoryError(operand);
    const flags2 = coverageOf(invocation.flags);
    if (flags2["all-namespaces"]) return listEverywhere(flags2);
    const families = familiesOf(flags2);
    const byProcess = flags2.pid.length > 0 || flags2.program.length > 0;
    const survey = new Survey({
      families,
      holders: !flags2.quiet || byProcess || !!flags2.sort
    });
    print(survey.segments(), flags2, {}, describeNothing(families, flags2));
    for (const path2 of survey.closedDirectories.slice(0, 3)) {
      note(`Cannot list ${path2}: ${adviceFor("DAC_READ_SEARCH")}`);
    }
  }
});

// lib/cli/main.ts
init_error();
init_libc();
init_process();

// lib/version.ts
var VERSION = "1.2.0";

// deno-std/cli/parse_args.js
var FLAG_REGEXP = /^(?:-(?:(?<doubleDash>-)(?<negated>no-)?)?)(?<key>.+?)(?:=(?<value>.*))?$/s;
var LETTER_REGEXP = /[A-Za-z]/;
var NUMBER_REGEXP = /-?\d+(\.\d*)?(e-?\d+)?$/;
var HYPHEN_REGEXP = /^(-|--)[^-]/;
var VALUE_REGEXP = /=(?<value>.+)/;
var FLAG_NAME_REGEXP = /^--[^=]+$/;
var SPECIAL_CHAR_REGEXP = /\W/;
var NON_WHITESPACE_REGEXP = /\S/;
function isNumber2(string) {
  return NON_WHITESPACE_REGEXP.test(string) && Number.isFinite(Number(string));
}
function isConstructorOrProto(obj, key) {
  return key === "constructor" && typeof obj[key] === "function" || key === "__proto__";
}
function setNested(object, keys, value, collect = false) {
  keys = [
    ...keys
  ];
  const key = keys.pop();
  for (const k of keys) {
    if (isConstructorOrProto(object, k)) {
      return;
    }
    object = object[k] ??= {};
  }
  if (isConstructorOrProto(object, key)) {
    return;
  }
  if (collect) {
    const v = object[key];
    if (Array.isArray(v)) {
      v.push(value);
      return;
    }
    value = v ? [
      v,
      value
    ] : [
      value
    ];
  }
  object[key] = value;
}
function hasNested(object, keys) {
  for (const key of keys) {
    const value = object[key];
    if (!Object.hasOwn(object, key)) {
      return false;
    }
    object = value;
  }
  return true;
}
function aliasIsBoolean(aliasMap, booleanSet, key) {
  const set = aliasMap.get(key);
  if (set === void 0) {
    return false;
  }
  for (const alias of set) {
    if (booleanSet.has(alias)) {
      return true;
    }
  }
  return false;
}
function isBooleanString(value) {
  return value === "true" || value === "false";
}
function parseBooleanString(value) {
  return value !== "false";
}
function parseArgs(args, options) {
  const { "--": doubleDash = false, alias = {}, boolean = false, default: defaults = {}, stopEarly = false, string = [], collect = [], negatable = [], unknown: unknownFn = (i) => i } = options ?? {};
  const aliasMap = /* @__PURE__ */ new Map();
  const booleanSet = /* @__PURE__ */ new Set();
  const stringSet = /* @__PURE__ */ new Set();
  const collectSet = /* @__PURE__ */ new Set();
  const negatableSet = /* @__PURE__ */ new Set();
  let allBools = false;
  if (alias) {
    for (const [key, value] of Object.entries(alias)) {
      if (value === void 0) {
        throw new TypeError("Alias value must be defined");
      }
      const aliases = Array.isArray(value) ? value : [
        value
      ];
      aliasMap.set(key, new Set(aliases));
      aliases.forEach((alias2) => aliasMap.set(alias2, /* @__PURE__ */ new Set([
        key,
        ...aliases.filter((it) => it !== alias2)
      ])));
    }
  }
  if (boolean) {
    if (typeof boolean === "boolean") {
      allBools = boolean;
    } else {
      const booleanArgs = Array.isArray(boolean) ? boolean : [
        boolean
      ];
      for (const key of booleanArgs.filter(Boolean)) {
        booleanSet.add(key);
        aliasMap.get(key)?.forEach((al) => {
          booleanSet.add(al);
        });
      }
    }
  }
  if (string) {
    const stringArgs = Array.isArray(string) ? string : [
      string
    ];
    for (const key of stringArgs.filter(Boolean)) {
      stringSet.add(key);
      aliasMap.get(key)?.forEach((al) => stringSet.add(al));
    }
  }
  if (collect) {
    const collectArgs = Array.isArray(collect) ? collect : [
      collect
    ];
    for (const key of collectArgs.filter(Boolean)) {
      collectSet.add(key);
      aliasMap.get(key)?.forEach((al) => collectSet.add(al));
    }
  }
  if (negatable) {
    const negatableArgs = Array.isArray(negatable) ? negatable : [
      negatable
    ];
    for (const key of negatableArgs.filter(Boolean)) {
      negatableSet.add(key);
      aliasMap.get(key)?.forEach((alias2) => negatableSet.add(alias2));
    }
  }
  const argv = {
    _: []
  };
  function setArgument(key, value, arg, collect2) {
    if (!booleanSet.has(key) && !stringSet.has(key) && !aliasMap.has(key) && !collectSet.has(key) && !(allBools && FLAG_NAME_REGEXP.test(arg)) && unknownFn?.(arg, key, value) === false) {
      return;
    }
    if (typeof value === "string" && !stringSet.has(key)) {
      value = isNumber2(value) ? Number(value) : value;
    }
    const collectable = collect2 && collectSet.has(key);
    setNested(argv, key.split("."), value, collectable);
    aliasMap.get(key)?.forEach((key2) => {
      setNested(argv, key2.split("."), value, collectable);
    });
  }
  let notFlags = [];
  const index = args.indexOf("--");
  if (index !== -1) {
    notFlags = args.slice(index + 1);
    args = args.slice(0, index);
  }
  argsLoop: for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    const groups = arg.match(FLAG_REGEXP)?.groups;
    if (groups) {
      const { doubleDash: doubleDash2, negated } = groups;
      let key = groups.key;
      let value = groups.value;
      if (doubleDash2) {
        if (value != null) {
          if (booleanSet.has(key)) {
            value = parseBooleanString(value);
          }
          setArgument(key, value, arg, true);
          continue;
        }
        if (negated) {
          if (negatableSet.has(key)) {
            setArgument(key, false, arg, false);
            continue;
          }
          key = `no-${key}`;
        }
        const next = args[i + 1];
        if (next) {
          if (!booleanSet.has(key) && !allBools && !next.startsWith("-") && (!aliasMap.has(key) || !aliasIsBoolean(aliasMap, booleanSet, key))) {
            value = next;
            i++;
            setArgument(key, value, arg, true);
            continue;
          }
          if (isBooleanString(next)) {
            value = parseBooleanString(next);
            i++;
            setArgument(key, value, arg, true);
            continue;
          }
        }
        value = stringSet.has(key) ? "" : true;
        setArgument(key, value, arg, true);
        continue;
      }
      const letters = arg.slice(1, -1).split("");
      for (const [j, letter] of letters.entries()) {
        const next = arg.slice(j + 2);
        if (next === "-") {
          setArgument(letter, next, arg, true);
          continue;
        }
        if (next === "=") {
          setArgument(letter, "", arg, true);
          continue argsLoop;
        }
        if (LETTER_REGEXP.test(letter)) {
          const groups2 = VALUE_REGEXP.exec(next)?.groups;
          if (groups2) {
            setArgument(letter, groups2.value, arg, true);
            continue argsLoop;
          }
          if (NUMBER_REGEXP.test(next)) {
            setArgument(letter, next, arg, true);
            continue argsLoop;
          }
        }
        if (letters[j + 1]?.match(SPECIAL_CHAR_REGEXP)) {
          setArgument(letter, arg.slice(j + 2), arg, true);
          continue argsLoop;
        }
        setArgument(letter, stringSet.has(letter) ? "" : true, arg, true);
      }
      key = arg.slice(-1);
      if (key === "-") {
        continue;
      }
      const nextArg = args[i + 1];
      if (nextArg) {
        if (!HYPHEN_REGEXP.test(nextArg) && !booleanSet.has(key) && (!aliasMap.has(key) || !aliasIsBoolean(aliasMap, booleanSet, key))) {
          setArgument(key, nextArg, arg, true);
          i++;
          continue;
        }
        if (isBooleanString(nextArg)) {
          const value2 = parseBooleanString(nextArg);
          setArgument(key, value2, arg, true);
          i++;
          continue;
        }
      }
      setArgument(key, stringSet.has(key) ? "" : true, arg, true);
      continue;
    }
    if (unknownFn?.(arg) !== false) {
      argv._.push(stringSet.has("_") || !isNumber2(arg) ? arg : Number(arg));
    }
    if (stopEarly) {
      argv._.push(...args.slice(i + 1));
      break;
    }
  }
  for (const [key, value] of Object.entries(defaults)) {
    const keys = key.split(".");
    if (!hasNested(argv, keys)) {
      setNested(argv, keys, value);
      aliasMap.get(key)?.forEach((key2) => setNested(argv, key2.split("."), value));
    }
  }
  for (const key of booleanSet.keys()) {
    const keys = key.split(".");
    if (!hasNested(argv, keys)) {
      const value = collectSet.has(key) ? [] : false;
      setNested(argv, keys, value);
    }
  }
  for (const key of stringSet.keys()) {
    const keys = key.split(".");
    if (!hasNested(argv, keys) && collectSet.has(key)) {
      setNested(argv, keys, []);
    }
  }
  if (doubleDash) {
    argv["--"] = notFlags;
  } else {
    argv._.push(...notFlags);
  }
  return argv;
}

// lib/cli/flags/arguments.ts
init_error();
init_common();

// lib/cli/flags/spellings.ts
init_error();
init_common();

// deno-std/text/levenshtein_distance.js
var { ceil } = Math;
var peq = new Uint32Array(1114112);
function myers32(t, p) {
  const n = t.length;
  const m = p.length;
  for (let i = 0; i < m; i++) {
    peq[p[i].codePointAt(0)] |= 1 << i;
  }
  const last = m - 1;
  let pv = -1;
  let mv = 0;
  let score = m;
  for (let j = 0; j < n; j++) {
    const eq = peq[t[j].codePointAt(0)];
    const xv = eq | mv;
    const xh = (eq & pv) + pv ^ pv | eq;
    let ph = mv | ~(xh | pv);
    let mh = pv & xh;
    score += (ph >>> last & 1) - (mh >>> last & 1);
    ph = ph << 1 | 1;
    mh = mh << 1;
    pv = mh | ~(xv | ph);
    mv = ph & xv;
  }
  for (let i = 0; i < m; i++) {
    peq[p[i].codePointAt(0)] = 0;
  }
  return score;
}
function myersX(t, p) {
  const n = t.length;
  const m = p.length;
  const h = new Int8Array(n).fill(1);
  const bmax = ceil(m / 32) - 1;
  for (let b = 0; b < bmax; b++) {
    const start2 = b * 32;
    const end = (b + 1) * 32;
    for (let i = start2; i < end; i++) {
      peq[p[i].codePointAt(0)] |= 1 << i;
    }
    let pv2 = -1;
    let mv2 = 0;
    for (let j = 0; j < n; j++) {
      const hin = h[j];
      let eq = peq[t[j].codePointAt(0)];
      const xv = eq | mv2;
      eq |= hin >>> 31;
      const xh = (eq & pv2) + pv2 ^ pv2 | eq;
      let ph = mv2 | ~(xh | pv2);
      let mh = pv2 & xh;
      h[j] = (ph >>> 31) - (mh >>> 31);
      ph = ph << 1 | -hin >>> 31;
      mh = mh << 1 | hin >>> 31;
      pv2 = mh | ~(xv | ph);
      mv2 = ph & xv;
    }
    for (let i = start2; i < end; i++) {
      peq[p[i].codePointAt(0)] = 0;
    }
  }
  const start = bmax * 32;
  for (let i = start; i < m; i++) {
    peq[p[i].codePointAt(0)] |= 1 << i;
  }
  const last = m - 1;
  let pv = -1;
  let mv = 0;
  let score = m;
  for (let j = 0; j < n; j++) {
    const hin = h[j];
    let eq = peq[t[j].codePointAt(0)];
    const xv = eq | mv;
    eq |= hin >>> 31;
    const xh = (eq & pv) + pv ^ pv | eq;
    let ph = mv | ~(xh | pv);
    let mh = pv & xh;
    score += (ph >>> last & 1) - (mh >>> last & 1);
    ph = ph << 1 | -hin >>> 31;
    mh = mh << 1 | hin >>> 31;
    pv = mh | ~(xv | ph);
    mv = ph & xv;
  }
  for (let i = start; i < m; i++) {
    peq[p[i].codePointAt(0)] = 0;
  }
  return score;
}
function levenshteinDistance(str1, str2) {
  let t = [
    ...str1
  ];
  let p = [
    ...str2
  ];
  if (t.length < p.length) {
    [p, t] = [
      t,
      p
    ];
  }
  if (p.length === 0) {
    return t.length;
  }
  return p.length <= 32 ? myers32(t, p) : myersX(t, p);
}

// lib/cli/flags/suggest.ts
function suggest(word, candidates) {
  const typed = word.toLowerCase().slice(0, 64);
  const distanceTo = (candidate) => {
    const isAbbreviation = typed.length > 1 && candidate.startsWith(typed);
    return isAbbreviation ? 0 : levenshteinDistance(typed, candidate);
  };
  const [best] = candidates.map((candidate) => ({
    candidate,
    distance: distanceTo(candidate)
  })).sort((a, b) => a.distance - b.distance);
  return best && best.distance <= Math.min(2, typed.length / 2) ? best.candidate : void 0;
}

// lib/cli/flags/spellings.ts
function meaningOf(typed, flags2) {
  for (const [long, { short, aliases, presets, value }] of Object.entries(flags2)) {
    const isOwn = typed === `--${long}` || short !== void 0 && typed === `-${short}`;
    if (isOwn || aliases?.includes(typed)) return {
      long,
      value
    };
    if (presets?.[typed] !== void 0) return {
      long,
      preset: presets[typed]
    };
  }
}
function adviceOn(name2, typed, command) {
  const habit = command.habits?.[typed];
  if (habit) return habit;
  const flags2 = Object.entries(allFlags(command)).filter(([, { hidden: hidden2 }]) => !hidden2);
  const [long, flag] = flags2.find(([, { instead }]) => instead?.includes(typed)) ?? [];
  if (flag) return `use --${long}${flag.value ? ` ${flag.value}` : ""} (${flag.help})`;
  const { takesCommand, usage = "" } = command.operands ?? {};
  if (usage.includes("SEG") && SEGMENT_HABITS[typed]) return SEGMENT_HABITS[typed];
  const near = typed.startsWith("--") && suggest(typed.slice(2), flags2.map(([long2]) => long2));
  if (near) return `did you mean --${near}?`;
  const help = `see "shmscope ${name2} --help"`;
  if (takesCommand) return `${help}, or put -- before the command to run`;
  return usage.includes("PATTERN") ? `${help}, or put -- before a pattern that starts with -` : help;
}
function unknownFlag(name2, typed, command) {
  return usageError(`Unknown flag ${quote(typed)} for ${name2}: ${adviceOn(name2, typed, command)}`);
}

// lib/cli/flags/arguments.ts
function normalize(name2, args, command) {
  const flags2 = allFlags(command);
  const longFlags = [];
  const operands = [];
  const queue = args.toReversed();
  const find = (typed) => {
    const meaning = meaningOf(typed, flags2);
    if (meaning) return meaning;
    throw unknownFlag(name2, typed, command);
  };
  const add = (typed, attached) => {
    const { long, value, preset } = find(typed);
    if (!value) {
      if (attached !== void 0) throw usageError(`${typed} takes no value: drop the "="`);
      longFlags.push(preset === void 0 ? `--${long}` : `--${long}=${preset}`);
      return;
    }
    if (attached === void 0 && (queue.at(-1) ?? "--").startsWith("--")) {
      const otherUse = command.habits?.[typed] ? `; or ${command.habits[typed]}` : "";
      throw usageError(`--${long} needs a value: write --${long}=${value}${otherUse}`);
    }
    longFlags.push(`--${long}=${attached ?? queue.pop()}`);
  };
  const addLong = (arg) => {
    const [, typed = "", attached] = /^([^=]*)(?:=(.*))?$/s.exec(arg);
    add(typed, attached);
  };
  const addShort = (arg) => {
    const typed = arg.slice(0, 2);
    const tail = arg.slice(2);
    if (tail === "") {
      add(typed, void 0);
    } else if (find(typed).value) {
      add(typed, tail.replace(/^=/, ""));
    } else {
      if (!/^[a-z]/i.test(tail)) throw unknownFlag(name2, arg, command);
      queue.push(`-${tail}`);
      add(typed, void 0);
    }
  };
  while (queue.length > 0) {
    const arg = queue.pop();
    if (arg === "--") break;
    if (arg.startsWith("--")) addLong(arg);
    else if (/^-\D/s.test(arg)) addShort(arg);
    else operands.push(arg);
  }
  return {
    longFlags,
    operands,
    rest: queue.reverse()
  };
}
function readFlag(name2, flag, texts) {
  const value = caught(() => flag.read(texts));
  if (value instanceof ShmError) throw new ShmError(value.kind, `--${name2}: ${value.message}`);
  return value;
}
function checkOperands(name2, { operands: wanted, flags: flags2 }, given) {
  const { min = 0, max = 0, usage = "" } = wanted ?? {};
  const wayOut = `the form is ${quote(`shmscope ${name2} ${usage}`.trim())}`;
  if (given.length < min) throw usageError(`Missing an argument: ${wayOut}`);
  const extra = given[max];
  if (extra === void 0) return;
  const asOffset = flags2.offset && /^\d/.test(extra) ? "; for an offset, use --offset" : "";
  throw usageError(`Unexpected argument ${quote(extra)}: ${wayOut}${asOffset}`);
}
function parseInvocation(name2, command, args) {
  const definitions = allFlags(command);
  const { longFlags, operands, rest } = normalize(name2, args, command);
  const valued = Object.keys(definitions).filter((key) => definitions[key].value);
  const switches = Object.keys(definitions).filter((key) => !valued.includes(key));
  const parsed = parseArgs(longFlags, {
    boolean: switches,
    string: valued,
    collect: valued
  });
  if (parsed.help) return "help";
  const textsOf = (key) => {
    if (valued.includes(key)) return parsed[key];
    return parsed[key] ? [
      ""
    ] : [];
  };
  for (const group of command.exclusive ?? []) {
    const [first, second] = group.filter((key) => textsOf(key).length > 0);
    if (second) throw usageError(`Cannot use --${first} with --${second}: choose one`);
  }
  const flags2 = {};
  for (const [key, flag] of Object.entries(definitions)) {
    const texts = textsOf(key);
    if (texts.length > 1 && !flag.repeatable) {
      throw usageError(`--${key} is repeated: give it once`);
    }
    flags2[key] = readFlag(key, flag, texts);
  }
  const takesCommand = command.operands?.takesCommand;
  const all = takesCommand ? operands : operands.concat(rest);
  checkOperands(name2, command, all);
  return {
    flags: flags2,
    operands: all,
    command: takesCommand ? rest : []
  };
}

// lib/cli/main.ts
init_common();
var DEFAULT_COMMAND = "list";
var mustForceExit = false;
async function commandIndex(args, { loadCommand }) {
  if (!args[0]?.startsWith("-")) return args.length > 0 ? 0 : -1;
  const flags2 = allFlags(await loadCommand(DEFAULT_COMMAND));
  const takesValue = (arg = "") => meaningOf(arg, flags2)?.value !== void 0;
  return args.findIndex((arg, index) => !arg.startsWith("-") && !takesValue(args[index - 1]));
}
async function showHelp(name2, { loadCatalog, loadCommand }) {
  const { commandHelp: commandHelp2, overviewHelp: overviewHelp2 } = await Promise.resolve().then(() => (init_help(), help_exports));
  stdout.text(name2 ? commandHelp2(name2, await loadCommand(name2)) : overviewHelp2(await loadCatalog()));
}
async function applySharedFlags(flags2) {
  const { color, bytes: bytes2, target, dir, family = [] } = flags2;
  chooseColor(color);
  if (bytes2) {
    const { showSizesInBytes: showSizesInBytes2 } = await Promise.resolve().then(() => (init_humanize(), humanize_exports));
    showSizesInBytes2();
  }
  if (dir !== void 0 && flags2["all-namespaces"]) {
    throw usageError("Cannot use --dir with --all-namespaces: for one container, give --target");
  }
  if (dir !== void 0 && family.length > 0 && !family.some((one) => /^(posix|all)$/.test(one))) {
    throw usageError("--dir is for files: add posix to --family, or leave --family out");
  }
  if (target) {
    const { enterNamespaceOf: enterNamespaceOf2 } = await Promise.resolve().then(() => (init_namespaces(), namespaces_exports));
    const { useShmOf: useShmOf2 } = await Promise.resolve().then(() => (init_shm_root(), shm_root_exports));
    enterNamespaceOf2(target);
    useShmOf2(target);
  }
  if (dir !== void 0) {
    const { useDirectory: useDirectory2 } = await Promise.resolve().then(() => (init_shm_root(), shm_root_exports));
    useDirectory2(dir);
  }
}
async function dispatch(args, registry) {
  if ([
    "--version",
    "-V",
    "version"
  ].includes(args[0])) return stdout.line(`shmscope ${VERSION}`);
  const index = await commandIndex(args, registry);
  const named2 = args[index];
  if (named2 === "help") return showHelp(args[index + 1], registry);
  const wantsOverview = args.length === 0 && stdout.isTerminal();
  const name2 = named2 ?? (wantsOverview ? "usage" : DEFAULT_COMMAND);
  const command = await registry.loadCommand(name2);
  if (command.needsForcedExit) mustForceExit = true;
  const invocation = parseInvocation(name2, command, args.filter((_, at) => at !== index));
  if (invocation === "help") return showHelp(named2, registry);
  await applySharedFlags(invocation.flags);
  return await command.run(invocation, registry.loadCatalog);
}
async function main(args, registry) {
  let code2 = EXIT.ok;
  try {
    assertSupported();
    setProcessName("shmscope");
    code2 = await dispatch(args, registry) ?? EXIT.ok;
    stdout.flush();
  } catch (error) {
    if (!hasCode(error, "EPIPE")) code2 = Math.max(code2, reportFailure(error));
  }
  if (mustForceExit) Deno.exit(code2);
  return code2;
}

// packaging/list.ts
Deno.exitCode = await main(Deno.args, {
  loadCommand: () => Promise.resolve(list_default),
  loadCatalog: () => Promise.resolve([])
});
