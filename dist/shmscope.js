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
function tolerate(codes, action2) {
  try {
    return action2();
  } catch (error) {
    if (hasCode(error, ...codes)) return void 0;
    throw error;
  }
}
function caught(action2) {
  try {
    return action2();
  } catch (error) {
    if (error instanceof ShmError) return error;
    throw error;
  }
}
function orNothing(action2) {
  const result2 = caught(action2);
  return result2 instanceof ShmError ? void 0 : result2;
}
function quote(text2) {
  return `"${text2.length > 80 ? `${text2.slice(0, 77)}...` : text2}"`;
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

// lib/sys/names.ts
function sequenceLength(lead) {
  if (lead < 194) return 1;
  if (lead < 224) return 2;
  return lead < 240 ? 3 : 4;
}
function decodeName(bytes) {
  const text2 = decoder.decode(bytes);
  if (!text2.includes("\uFFFD")) return text2;
  let name2 = "";
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at];
    const piece = bytes.subarray(at, at + sequenceLength(lead));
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
  const definitions3 = names.map((name2) => {
    const [result2, ...parameters] = SYMBOLS[name2].map((type) => NATIVE[type]);
    if (!SYSCALL_NUMBERS[name2]) return [
      name2,
      {
        parameters: [
          ...parameters,
          SPARE.type
        ],
        result: result2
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
        result: result2
      }
    ];
  });
  const { symbols: symbols2 } = Deno.dlopen(LIBRARY, Object.fromEntries(definitions3));
  for (const name2 of names) {
    const types = SYMBOLS[name2];
    const call = symbols2[name2];
    const number3 = SYSCALL_NUMBERS[name2]?.[Deno.build.arch];
    const value = (...args) => {
      for (let i = 0; i < args.length; i++) {
        if (types[i + 1] === "long") args[i] = BigInt(args[i]);
      }
      return Number(number3 ? call(number3, ...args, SPARE.value) : call(...args, SPARE.value));
    };
    Object.defineProperty(libc, name2, {
      value
    });
  }
}
function lastErrno() {
  return errnoView[0];
}
function cString(text2) {
  if (text2.includes("\0")) throw new ShmError("usage", "Cannot use a name that has a NUL in it");
  return encodeName(`${text2}\0`);
}
function briefCString(text2) {
  briefTurn = 1 - briefTurn;
  const buffer = briefBuffers[briefTurn];
  if (text2.length >= buffer.length) return cString(text2);
  for (let at = 0; at < text2.length; at++) {
    const code2 = text2.charCodeAt(at);
    if (code2 === 0 || code2 > 127) return cString(text2);
    buffer[at] = code2;
  }
  buffer[text2.length] = 0;
  return buffer;
}
function viewAt(address) {
  return new Deno.UnsafePointerView(Deno.UnsafePointer.create(BigInt(address)));
}
function bytesOf(array2) {
  return new Uint8Array(array2.buffer, array2.byteOffset, array2.byteLength);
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
        "long"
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
function systemError(action2, errno = lastErrno()) {
  const code2 = Object.keys(ERRNO).find((name2) => ERRNO[name2] === errno);
  const reason = viewAt(libc.strerror(errno)).getCString();
  const message = `Cannot ${action2}: ${reason[0].toLowerCase()}${reason.slice(1)}`;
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
function check(result2, action2) {
  if (result2 === -1) throw systemError(action2);
  return result2;
}
function restarting(call) {
  for (; ; ) {
    const result2 = call();
    if (result2 !== -1 || lastErrno() !== ERRNO.EINTR) return result2;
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
      EMFILE: 24,
      ETXTBSY: 26,
      EFBIG: 27,
      ENOSPC: 28,
      EROFS: 30,
      EPIPE: 32,
      ENOSYS: 38,
      ELOOP: 40,
      EIDRM: 43,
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
  const header2 = new Uint32Array([
    CAPABILITY_VERSION_3,
    0
  ]);
  check(libc.capget(bytesOf(header2), bytesOf(sets)), "read our capabilities");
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
function exactAt(struct2, offset) {
  const high = struct2.getUint32(offset + 4, true);
  return high < 2 ** 21 ? high * 2 ** 32 + struct2.getUint32(offset, true) : struct2.getBigUint64(offset, true);
}
function tryStatx(fd, path2, flags11) {
  const mask = STATX_BASIC_STATS | STATX_BTIME;
  if (libc.statx(fd, briefCString(path2), flags11, mask, viewBytes) === -1) return void 0;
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
function statx(fd, path2, flags11, shown) {
  const status2 = tryStatx(fd, path2, flags11);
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

// lib/sys/file.ts
function statPath(path2) {
  return statx(AT_FDCWD, path2, 0, path2);
}
var ARM, DIRECTORY, OPEN, SEEK, LOCK_EX, LOCK_NB, POLLIN, POLLOUT, POLLERR, File2;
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
    File2 = class _File {
      #fd;
      path;
      constructor(fd, path2) {
        this.#fd = fd;
        this.path = path2;
      }
      static open(path2, flags11 = OPEN.READ) {
        return new _File(AT_FDCWD, "").openChild(path2, flags11);
      }
      get fd() {
        return this.#fd;
      }
      childPath(name2) {
        return this.path === "" ? name2 : `${this.path.replace(/\/$/, "")}/${name2}`;
      }
      /** Opens a name in this directory. A file that it creates is private to the caller. */
      openChild(name2, flags11, shown = this.childPath(name2)) {
        const fd = libc.openat(this.#fd, briefCString(name2), flags11 | OPEN.CLOEXEC, 384);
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
          const count2 = restarting(() => libc.pread(this.#fd, rest, rest.length, offset + done));
          if (check(count2, `read ${this.path}`) === 0) throw this.#endedEarly(offset + done);
          done += count2;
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
          const count2 = this.#whenReady(POLLIN, () => libc.read(this.#fd, rest, rest.length));
          if (check(count2, `read ${this.path}`) === 0) return buffer.subarray(0, length);
          length += count2;
          if (length > limit) {
            throw usageError(`Cannot read ${this.path}: it is over the ${limit / 2 ** 20} MiB limit`);
          }
        }
      }
      write(bytes) {
        for (let rest = bytes; rest.length > 0; ) {
          const count2 = this.#whenReady(POLLOUT, () => libc.write(this.#fd, rest, rest.length));
          rest = rest.subarray(check(count2, `write ${this.path}`));
        }
      }
      /** Writes a range of `from` without passing it through us. False if the kernel cannot. */
      writeFrom(from, offset, length) {
        const position = new BigInt64Array([
          BigInt(offset)
        ]);
        for (let left = length; left > 0; ) {
          const count2 = restarting(() => libc.sendfile(this.#fd, from.fd, bytesOf(position), left));
          if (count2 === -1 && left === length && lastErrno() === ERRNO.EINVAL) return false;
          if (check(count2, `write ${this.path}`) === 0) throw from.#endedEarly(Number(position[0]));
          left -= count2;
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
          const result2 = restarting(call);
          if (result2 !== -1 || lastErrno() !== ERRNO.EAGAIN) return result2;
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
  using directory2 = File2.open(path2, OPEN.DIRECTORY);
  return namesIn(directory2);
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
function openOutputDirectory(path2) {
  const parts = path2.split("/").filter((part) => part !== "");
  let current2 = path2.startsWith("/") ? File2.open("/", OPEN.PATH) : new File2(AT_FDCWD, "");
  for (const [index, part] of parts.entries()) {
    using parent = current2;
    const found = lookUp(parent, part);
    if (!found) makeDirectory(parent, part);
    const follow2 = found?.type === "symlink";
    if (follow2 && (index === parts.length - 1 || ![
      0,
      libc.geteuid() >>> 0
    ].includes(found.uid))) {
      throw new ShmError("refused", `Cannot write through the symlink ${parent.childPath(part)}: name the real directory`);
    }
    current2 = parent.openChild(part, OPEN.PATH | OPEN.DIRECTORY | (follow2 ? 0 : OPEN.NOFOLLOW));
  }
  using last = current2;
  return last.openChild(".", OPEN.DIRECTORY, path2);
}
function createDirectory(parent, name2) {
  check(libc.mkdirat(parent.fd, cString(name2), 448), `create ${parent.childPath(name2)}`);
}
function makeDirectory(parent, name2) {
  tolerate([
    "EEXIST"
  ], () => createDirectory(parent, name2));
  using readable = tolerate([
    "EACCES"
  ], () => parent.openChild(".", OPEN.DIRECTORY));
  readable?.sync();
}
function rename(source, from, target, to, { replace = false } = {}) {
  const flags11 = replace ? 0 : RENAME_NOREPLACE;
  if (libc.renameat2(source.fd, briefCString(from), target.fd, briefCString(to), flags11) === -1) {
    throw systemError(`rename ${source.childPath(from)} to ${target.childPath(to)}`);
  }
}
function removeName(directory2, name2) {
  if (libc.unlinkat(directory2.fd, briefCString(name2), 0) === -1) {
    throw systemError(`remove ${directory2.childPath(name2)}`);
  }
}
function removeDirectory(parent, name2) {
  const AT_REMOVEDIR = 512;
  return libc.unlinkat(parent.fd, cString(name2), AT_REMOVEDIR) === 0;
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

// lib/sys/process.ts
function processExists(pid) {
  return libc.kill(pid, 0) === 0 || lastErrno() !== ERRNO.ESRCH;
}
function signalPinned(pid, signal, confirm) {
  tolerate([
    "ENOENT",
    "ESRCH"
  ], () => {
    using pinned = File2.open(`/proc/${pid}`, OPEN.DIRECTORY);
    if (!confirm()) return;
    check(libc.syscall(SYS_PIDFD_SEND_SIGNAL, pinned.fd, signal, 0, 0), `signal process ${pid}`);
  });
}
function shareDescriptors(task, other) {
  const KCMP_FILES = 2;
  return libc.kcmp(task, other, KCMP_FILES, 0, 0) === 0;
}
function suspendJob() {
  libc.kill(0, SIGNAL.SIGTSTP);
}
function withholdDescriptors() {
  const FIOCLEX = 21585;
  for (const fd of listDirectory("/proc/self/fd").map(Number)) {
    if (fd > 2) libc.ioctl(fd, FIOCLEX, null);
  }
}
function environmentValue(name2) {
  const address = libc.getenv(cString(name2));
  return address === 0 ? void 0 : viewAt(address).getCString();
}
function secondsSinceBoot() {
  const CLOCK_BOOTTIME = 7;
  const time2 = new BigInt64Array(2);
  check(libc.clock_gettime(CLOCK_BOOTTIME, bytesOf(time2)), "read the clock");
  return Number(time2[0]) + Number(time2[1]) / 1e9;
}
function setProcessName(name2) {
  libc.prctl(PR_SET_NAME, cString(name2));
}
function markAddressSpace(name2) {
  const MFD_CLOEXEC = 1;
  const MAP_SHARED2 = 1;
  using file = new File2(check(libc.memfd_create(cString(name2), MFD_CLOEXEC), "make a mark"), name2);
  check(libc.mmap(0, 1, 0, MAP_SHARED2, file.fd, 0), "map a mark");
}
function becomeDaemon() {
  libc.setsid();
  libc.chdir(cString("/"));
  using nothing = File2.open("/dev/null", OPEN.READ_WRITE);
  for (const fd of [
    0,
    1,
    2
  ]) libc.dup2(nothing.fd, fd);
}
function joinIpcNamespace(namespace) {
  check(libc.setns(namespace.fd, CLONE_NEWIPC), `enter ${namespace.path}`);
}
var SYS_PIDFD_SEND_SIGNAL, PR_SET_NAME, CLONE_NEWIPC, SIGNAL;
var init_process = __esm({
  "lib/sys/process.ts"() {
    init_error();
    init_directory();
    init_errno();
    init_file();
    init_libc();
    SYS_PIDFD_SEND_SIGNAL = 424;
    PR_SET_NAME = 15;
    CLONE_NEWIPC = 134217728;
    SIGNAL = {
      SIGUSR2: 12,
      SIGTSTP: 20
    };
  }
});

// lib/version.ts
var VERSION, RELEASE_DATE;
var init_version = __esm({
  "lib/version.ts"() {
    VERSION = "1.0.0";
    RELEASE_DATE = "2026-12-18";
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
function plural(count2, noun) {
  if (count2 === 1) return `1 ${noun}`;
  return `${count2} ${noun}${noun.endsWith("s") ? "es" : "s"}`;
}
function toHex(bytes, separator = "") {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(separator);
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

// lib/process/gaps.ts
function noGaps() {
  return {
    skipped: [],
    hiddenProcesses: 0
  };
}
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
var init_gaps = __esm({
  "lib/process/gaps.ts"() {
    init_error();
    init_format();
    init_credentials();
  }
});

// lib/scan/text_encodings.ts
function isSteering(point) {
  return point < 32 || point >= 127 && point < 160 || point === 1564 || point === 8206 || point === 8207 || point >= 8232 && point <= 8238 || point >= 8294 && point <= 8297;
}
function sequenceLength2(lead) {
  if (lead < 194 || lead > 244) return 0;
  if (lead < 224) return 2;
  return lead < 240 ? 3 : 4;
}
function utf8Width(bytes, at) {
  const lead = bytes[at] ?? 0;
  if (lead < 128) return PRINTABLE[lead];
  const width = sequenceLength2(lead);
  if (width === 0 || at + width > bytes.length) return 0;
  let point = lead & 255 >> width + 1;
  for (let i = 1; i < width; i++) {
    if ((bytes[at + i] & 192) !== 128) return 0;
    point = point << 6 | bytes[at + i] & 63;
  }
  const valid = point >= LEAST_POINT[width] && point <= 1114111 && point >> 11 !== 27;
  return valid && !isSteering(point) ? width : 0;
}
function utf16Width(bytes, at) {
  return at + 1 < bytes.length && bytes[at + 1] === 0 ? 2 * PRINTABLE[bytes[at]] : 0;
}
var ENCODINGS, PRINTABLE, LEAST_POINT, CHARACTER_WIDTH;
var init_text_encodings = __esm({
  "lib/scan/text_encodings.ts"() {
    ENCODINGS = [
      "ascii",
      "utf8",
      "utf16le"
    ];
    PRINTABLE = Uint8Array.from({
      length: 256
    }, (_, byte) => Number(byte === 9 || byte >= 32 && byte < 127));
    LEAST_POINT = [
      0,
      0,
      128,
      2048,
      65536
    ];
    CHARACTER_WIDTH = {
      ascii: (bytes, at) => PRINTABLE[bytes[at] ?? 0],
      utf8: utf8Width,
      utf16le: utf16Width
    };
  }
});

// lib/cli/terminal/escape.ts
function escapeControls(text2, candidates, escape) {
  return text2.replace(candidates, (character) => {
    const point = character.charCodeAt(0);
    return isSteering(point) ? SHORT_ESCAPES[character] ?? escape(point) : character;
  });
}
function printable(text2) {
  return escapeControls(text2, /[^ -~]/g, asHex);
}
function isLongPlainAscii(text2) {
  if (text2.length < LONG_TEXT || text2.includes("\x7F")) return false;
  for (let at = 0; at < text2.length; ) {
    const { read, written } = encoder2.encodeInto(text2.slice(at), scratch);
    if (read !== written) return false;
    at += read;
  }
  return true;
}
function jsonText(value) {
  const json = JSON.stringify(value);
  const text2 = isLongPlainAscii(json) ? json : escapeControls(json, /[\x7f-\u2069]/g, asUnicode);
  return text2.replace(ROUNDED_SIZE, '"size":$2$1');
}
function csvField(value) {
  if (typeof value !== "string") return String(value ?? "");
  const text2 = printable(value).replace(/^(?= *[=+\-@])/, "'");
  return /[",;]/.test(text2) ? `"${text2.replaceAll('"', '""')}"` : text2;
}
function metricLabel(text2) {
  return printable(text2).replace(/[\\"]/g, "\\$&");
}
var SHORT_ESCAPES, asUnicode, asHex, ROUNDED_SIZE, encoder2, scratch, LONG_TEXT;
var init_escape = __esm({
  "lib/cli/terminal/escape.ts"() {
    init_text_encodings();
    SHORT_ESCAPES = {
      "\n": "\\n",
      "\r": "\\r",
      "	": "\\t"
    };
    asUnicode = (point) => `\\u${point.toString(16).padStart(4, "0")}`;
    asHex = (point) => point < 256 ? `\\x${point.toString(16).padStart(2, "0")}` : asUnicode(point);
    ROUNDED_SIZE = /"size":\d+(,"exactSize":"(\d+)")/g;
    encoder2 = new TextEncoder();
    scratch = new Uint8Array(64 * 1024);
    LONG_TEXT = 512;
  }
});

// lib/cli/terminal/output.ts
function writeStderr(text2) {
  const bytes = encoder3.encode(text2);
  try {
    for (let at = 0; at < bytes.length; ) at += Deno.stderr.writeSync(bytes.subarray(at));
  } catch {
  }
}
function showStatus(text2) {
  if (statusShown || text2) writeStderr(CLEAR_LINE + printable(text2));
  statusShown = text2 !== "";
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
function relayNotes(text2) {
  writeStderr(text2);
}
var BUFFER_BYTES, JSON_BATCH, encoder3, Output, stdout, CLEAR_LINE, statusShown;
var init_output = __esm({
  "lib/cli/terminal/output.ts"() {
    init_file();
    init_escape();
    BUFFER_BYTES = 64 * 1024;
    JSON_BATCH = 64;
    encoder3 = new TextEncoder();
    Output = class {
      file = new File2(1, "standard output");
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
        const other = new File2(2, "standard error").stat();
        return own.inode === other.inode && own.minor === other.minor;
      }
      /** The terminal's width, or Infinity when output goes elsewhere. */
      width() {
        return this.isTerminal() ? Deno.consoleSize().columns || 80 : Infinity;
      }
      bytes(bytes) {
        if (this.#length + bytes.length > BUFFER_BYTES) this.flush();
        if (bytes.length >= BUFFER_BYTES) return this.#write(bytes);
        this.#buffer.set(bytes, this.#length);
        this.#length += bytes.length;
      }
      /** Makes room in `view` for up to this many bytes, and gives the index to write them at. */
      reserve(count2) {
        if (this.#length + count2 > BUFFER_BYTES) this.flush();
        return this.#length;
      }
      commit(end) {
        this.#length = end;
      }
      text(text2) {
        let rest = text2;
        for (; ; ) {
          const { read, written } = encoder3.encodeInto(rest, this.#buffer.subarray(this.#length));
          this.#length += written;
          if (read === rest.length) return;
          rest = rest.slice(read);
          this.flush();
        }
      }
      line(text2 = "") {
        this.text(`${text2}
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
      #write(bytes) {
        try {
          this.file.write(bytes);
        } catch (error) {
          throw Object.assign(error, {
            cause: "stdout"
          });
        }
      }
    };
    stdout = new Output();
    CLEAR_LINE = "\r\x1B[K";
    statusShown = false;
  }
});

// lib/cli/exit.ts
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
var EXIT, Tally;
var init_exit = __esm({
  "lib/cli/exit.ts"() {
    init_error();
    init_gaps();
    init_credentials();
    init_output();
    EXIT = {
      ok: 0,
      no: 1,
      usage: 2,
      "not-found": 3,
      permission: 4,
      refused: 5,
      failed: 6
    };
    Tally = class {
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
      /** For a job that was to cover every file, and could not see all. */
      closedDirectories(paths) {
        for (const path2 of paths) {
          this.fail(new ShmError("permission", `Cannot list ${path2}: ${adviceFor("DAC_READ_SEARCH")}`));
        }
      }
      attempt(action2) {
        try {
          return action2();
        } catch (error) {
          this.fail(error);
          return void 0;
        }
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
function option(value, parse3, help, extras = {}) {
  return {
    help,
    value,
    ...extras,
    read: (texts) => texts.map((text2) => parse3(text2))[0]
  };
}
function withDefault(fallback, flag2) {
  return {
    ...flag2,
    fallback,
    read: (texts) => flag2.read(texts.length ? texts : [
      fallback
    ])
  };
}
function repeatable(flag2) {
  return {
    ...flag2,
    repeatable: true,
    read: (texts) => texts.map((text2) => flag2.read([
      text2
    ]))
  };
}
function commaList(flag2) {
  const each = repeatable(flag2);
  return {
    ...each,
    read: (texts) => each.read(texts.flatMap((text2) => text2.split(",")))
  };
}
var init_command = __esm({
  "lib/cli/flags/command.ts"() {
  }
});

// lib/sys/accounts.ts
function cachedNames(lookUp2) {
  const names = /* @__PURE__ */ new Map();
  return (id2) => {
    let name2 = names.get(id2);
    if (name2 === void 0) {
      const entry = lookUp2(id2 | 0);
      name2 = entry ? nameOf(entry) : String(id2);
      names.set(id2, name2);
    }
    return name2;
  };
}
function homeOf(uid) {
  const entry = libc.getpwuid(uid | 0);
  return entry ? viewAt(viewAt(entry).getBigUint64(32)).getCString() : void 0;
}
function idFrom(entry, text2) {
  if (entry) return idOf(entry);
  return /^\d+$/.test(text2) && Number(text2) < 2 ** 32 - 1 ? Number(text2) : void 0;
}
function findUser(text2) {
  return idFrom(libc.getpwnam(cString(text2)), text2);
}
function findGroup(text2) {
  return idFrom(libc.getgrnam(cString(text2)), text2);
}
function findUsersIgnoringCase(text2) {
  const uids = [];
  for (let entry = libc.getpwent(); entry !== 0; entry = libc.getpwent()) {
    if (nameOf(entry).toLowerCase() === text2.toLowerCase()) uids.push(idOf(entry));
  }
  libc.endpwent();
  return uids;
}
var nameOf, idOf, userName, groupName;
var init_accounts = __esm({
  "lib/sys/accounts.ts"() {
    init_libc();
    nameOf = (entry) => viewAt(viewAt(entry).getBigUint64(0)).getCString();
    idOf = (entry) => viewAt(entry).getUint32(16);
    userName = cachedNames((id2) => libc.getpwuid(id2));
    groupName = cachedNames((id2) => libc.getgrgid(id2));
  }
});

// lib/cli/flags/values.ts
function badSize(text2, wayOut) {
  return usageError(`Bad size ${quote(text2)}: ${wayOut}`);
}
function parseScaledSize(text2) {
  const match = /^(\d+)(?:\.(\d+))? ?(?:([kmgtp])(ib?|b)?|b|bytes?)?$/i.exec(text2);
  if (!match) throw badSize(text2, "write 4096, 0x1000, 4K, 4Ki, 4kB or 1.5GiB");
  const [, whole, fraction = "", prefix, suffix] = match;
  const base = suffix?.toLowerCase() === "b" ? 1000n : 1024n;
  const power = prefix ? "kmgtp".indexOf(prefix.toLowerCase()) + 1 : 0;
  const scaled = BigInt(whole + fraction) * base ** BigInt(power);
  const divisor = 10n ** BigInt(fraction.length);
  if (scaled % divisor) throw badSize(text2, `not a whole number of bytes; try ${scaled / divisor}`);
  return scaled / divisor;
}
function parseSize(text2) {
  if (/^(\d+[KMGTP] ?)+\d+[KMGB]$/.test(text2)) {
    const total = text2.match(/\d+\w/g).reduce((sum2, term) => sum2 + parseSize(term), 0);
    return parseSize(String(total));
  }
  if (/^\d+(\.\d+)?e\+?([6-9]|1[0-5])$/i.test(text2) && Number.isSafeInteger(Number(text2))) {
    return Number(text2);
  }
  if (/^0\d+$/.test(text2) && Number(text2) > 7) {
    throw badSize(text2, "drop the leading 0 for decimal, or write 0x for hex");
  }
  const bytes = /^0x[0-9a-f]+$/i.test(text2) ? BigInt(text2) : parseScaledSize(text2);
  if (bytes > Number.MAX_SAFE_INTEGER) throw badSize(text2, "keep it under 8P");
  return Number(bytes);
}
function parseOffset(text2) {
  return /^-\d/.test(text2) ? 0 - parseSize(text2.slice(1)) : parseSize(text2);
}
function secondsIn(unit) {
  return UNITS.find(([spellings]) => spellings.test(unit))?.[1] ?? NaN;
}
function parseDuration(text2) {
  if (text2 === "0") return 0;
  if (/\d\s*M(?![a-zA-Z])/.test(text2)) {
    throw usageError(`Bad duration ${quote(text2)}: write min for minutes, or month`);
  }
  const typed = text2.trim().toLowerCase();
  const parts = [
    ...typed.matchAll(/(\d{1,12}(?:\.\d+)?|\.\d+)\s*([a-z\u00b5\u03bc]+)\s*/gy)
  ];
  let seconds = 0;
  for (const [, amount2, unit] of parts) seconds += Number(amount2) * secondsIn(unit);
  const isAllParsed = typed !== "" && parts.map(([part]) => part).join("") === typed;
  if (isAllParsed && !Number.isNaN(seconds)) return seconds;
  throw usageError(`Bad duration ${quote(text2)}: write 90s, 10m, 1h30m, "2 days" or 0`);
}
function parseDelay(text2) {
  return parseDuration(/^\d+(\.\d+)?$/.test(text2) ? `${text2}s` : text2);
}
function parseInterval(text2) {
  const seconds = parseDelay(text2);
  if (seconds >= 1e-3 && seconds <= 86400) return seconds;
  throw usageError(`Bad interval ${quote(text2)}: choose from 1ms to 1d`);
}
function parseMode(text2) {
  if (/^0*[0-7]{1,3}$/.test(text2)) return parseInt(text2, 8);
  throw usageError(`Bad mode ${quote(text2)}: write octal from 0000 to 0777, such as 0640`);
}
function integerFrom(least, most = Number.MAX_SAFE_INTEGER) {
  return (text2) => {
    const value = /^(\d+|0x[0-9a-f]+)$/i.test(text2) ? Number(text2) : NaN;
    if (value >= least && value <= most) return value;
    const upTo = most === Number.MAX_SAFE_INTEGER ? "up" : `to ${most}`;
    throw usageError(`Bad number ${quote(text2)}: write a whole number from ${least} ${upTo}`);
  };
}
function parseUser(text2) {
  const uid = findUser(text2);
  if (uid !== void 0) return uid;
  throw usageError(`Unknown user ${quote(text2)}: write an exact name or a uid`);
}
function parseGroup(text2) {
  const gid = findGroup(text2);
  if (gid !== void 0) return gid;
  throw usageError(`Unknown group ${quote(text2)}: write an exact name or a gid`);
}
function parsePath(text2) {
  if (text2 === "") throw usageError("Bad path: it is empty");
  return text2;
}
function parseChoice(choices, text2) {
  const plain = (word) => word.toLowerCase().replaceAll("-", "").trim();
  const found = choices.find((choice2) => plain(choice2) === plain(text2));
  if (found !== void 0) return found;
  throw usageError(`Bad value ${quote(text2)}: choose from ${choices.join(", ")}`);
}
function choice(value, choices, help) {
  return option(value, (text2) => parseChoice(choices, text2), help, {
    choices
  });
}
var UNITS, parsePid;
var init_values = __esm({
  "lib/cli/flags/values.ts"() {
    init_error();
    init_accounts();
    init_command();
    UNITS = [
      [
        /^ns(ec)?$/,
        1e-9
      ],
      [
        /^[u\u00b5\u03bc]s(ec)?$/,
        1e-6
      ],
      [
        /^(ms|msecs?|milliseconds?)$/,
        1e-3
      ],
      [
        /^(s|secs?|seconds?)$/,
        1
      ],
      [
        /^(m|mins?|minutes?)$/,
        60
      ],
      [
        /^(h|hrs?|hours?)$/,
        3600
      ],
      [
        /^(d|days?)$/,
        86400
      ],
      [
        /^(w|weeks?)$/,
        604800
      ],
      [
        /^months?$/,
        2629800
      ],
      [
        /^(y|years?)$/,
        31557600
      ]
    ];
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
var EVERYWHERE, JSON_FLAG, BYTES, TARGET, DIRECTORY2, ALL_NAMESPACES, READING, LOOKING, OFFSET, RANGE, ENDIAN, BACKUP;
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
      help: toggle("show this help", {
        short: "h"
      })
    };
    JSON_FLAG = {
      json: toggle("print JSON")
    };
    BYTES = {
      bytes: toggle("print sizes in bytes", {
        short: "b"
      })
    };
    TARGET = {
      target: option("PID", parsePid, "work in the IPC namespace and /dev/shm of this process", {
        complete: "pid"
      })
    };
    DIRECTORY2 = {
      dir: option("PATH", parsePath, "use this tmpfs or hugetlbfs directory in place of /dev/shm", {
        complete: "directory"
      })
    };
    ALL_NAMESPACES = {
      "all-namespaces": toggle("cover every IPC namespace")
    };
    READING = {
      "no-attach": toggle("fail rather than change the segment's atime, dtime and lpid"),
      "allow-allocate": toggle("read on where holes look like data, which allocates them"),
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
        short: "s"
      }))
    };
    RANGE = {
      ...OFFSET,
      length: option("SIZE", parseSize, "stop after this many bytes", {
        short: "n"
      })
    };
    ENDIAN = {
      endian: withDefault("little", choice("ORDER", [
        "little",
        "big"
      ], "byte order"))
    };
    BACKUP = {
      backup: option("DIR", parsePath, "first dump each segment here, and verify the dump", {
        complete: "directory"
      })
    };
  }
});

// deno-std/text/levenshtein_distance.js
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
var ceil, peq;
var init_levenshtein_distance = __esm({
  "deno-std/text/levenshtein_distance.js"() {
    ({ ceil } = Math);
    peq = new Uint32Array(1114112);
  }
});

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
var init_suggest = __esm({
  "lib/cli/flags/suggest.ts"() {
    init_levenshtein_distance();
  }
});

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
function stripAnsiCode(string2) {
  return string2.replace(ANSI_REGEXP, "");
}
var Deno2, noColor, enabled, ANSI_REGEXP;
var init_colors = __esm({
  "deno-std/fmt/colors.js"() {
    ({ Deno: Deno2 } = globalThis);
    noColor = typeof Deno2?.noColor === "boolean" ? Deno2.noColor : false;
    enabled = !noColor;
    ANSI_REGEXP = new RegExp([
      "[\\u001B\\u009B][[\\]()#;?]*(?:(?:(?:(?:;[-a-zA-Z\\d\\/#&.:=?%@~_]+)*|[a-zA-Z\\d]+(?:;[-a-zA-Z\\d\\/#&.:=?%@~_]*)*)?\\u0007)",
      "(?:(?:\\d{1,4}(?:;\\d{0,4})*)?[\\dA-PR-TXZcf-nq-uy=><~]))"
    ].join("|"), "g");
  }
});

// lib/cli/terminal/color.ts
function chooseColor(when) {
  const enabled2 = when === "always" || when === "auto" && !Deno.noColor && stdout.isTerminal();
  if (enabled2) Object.defineProperty(Deno, "noColor", {
    value: false
  });
  setColorEnabled(enabled2);
}
var bold2, cyan2, dim2, getColorEnabled2, green2, red2, stripAnsiCode2, yellow2, STATE_COLORS;
var init_color = __esm({
  "lib/cli/terminal/color.ts"() {
    init_colors();
    init_output();
    ({ bold: bold2, cyan: cyan2, dim: dim2, getColorEnabled: getColorEnabled2, green: green2, red: red2, stripAnsiCode: stripAnsiCode2, yellow: yellow2 } = colors_exports);
    STATE_COLORS = {
      attached: green2,
      pending: yellow2,
      idle: cyan2,
      orphan: red2,
      unknown: magenta
    };
  }
});

// lib/cli/manual/text.ts
function visibleFlags(command) {
  return Object.entries(allFlags(command)).filter(([, flag2]) => !flag2.hidden);
}
function usageOf(name2, command) {
  return `shmscope ${name2} [FLAGS] ${command.operands?.usage ?? ""}`.trim();
}
function aboutOf({ summary: summary2, description }) {
  return `${summary2[0].toUpperCase()}${summary2.slice(1)}. ${description ?? ""}`.trim();
}
function flagRow(name2, flag2) {
  let term = `--${name2}`;
  if (flag2.short) term = `-${flag2.short}, ${term}`;
  if (flag2.value) term += ` ${flag2.value}`;
  let text2 = flag2.help;
  if (flag2.choices) text2 += `: ${flag2.choices.join(", ")}`;
  if (flag2.fallback) text2 += ` (default ${flag2.fallback})`;
  else if (flag2.repeatable) text2 += " (repeatable)";
  return [
    term,
    text2
  ];
}
function flagRows(command) {
  return visibleFlags(command).map(([name2, flag2]) => flagRow(name2, flag2));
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
            "./case/shm-7.bin",
            "an image, for commands that only read; needs a /"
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
            "where to record what a look overwrites; empty turns that off"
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
            "no: no match, a difference, a failed verification"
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
function wrap(text2, indent) {
  const line = new RegExp(`\\S(?:.{0,${WIDTH - indent - 1}}(?= |$)|\\S*)`, "g");
  return text2.match(line).join(`
${" ".repeat(indent)}`);
}
function section(title, rows3, least = 0) {
  const width = Math.max(least, ...rows3.map(([term]) => term.length)) + 2;
  return [
    `${title}:`,
    ...rows3.map(([term, text2]) => `  ${term.padEnd(width)}${wrap(text2, width + 2)}`)
  ].join("\n");
}
function overviewHelp(catalog) {
  const widest2 = Math.max(...catalog.map(({ name: name2 }) => name2.length));
  const groups = [
    ...Map.groupBy(catalog, ({ group }) => group)
  ].map(([group, entries2]) => section(group, entries2.map(({ name: name2, command }) => [
    name2,
    command.summary
  ]), widest2));
  return [
    `shmscope: ${TAGLINE}`,
    "Usage: shmscope [COMMAND] [FLAGS] [ARGUMENTS]",
    ...groups,
    ...SECTIONS.map(([title, rows3]) => section(title, rows3)),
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
function humanSize(bytes) {
  if (bytes === null) return "?";
  if (inBytes) return `${bytes} B`;
  return format(Number(bytes), {
    binary: true
  }).replace("kiB", "KiB");
}
function exactSize(bytes, digits) {
  return bytes === null || bytes < 1024 || inBytes ? humanSize(bytes) : `${digits ?? bytes} (${humanSize(bytes)})`;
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

// lib/proc/cgroup.ts
function parseContainerId(text2) {
  const ids = [
    ...text2.matchAll(/[/:-]([0-9a-f]{64})(?![0-9a-f])|\/lxc(?:\.payload\.|\/)([^/\n]+)/g)
  ];
  const innermost = ids.at(-1);
  return innermost?.[1] ?? innermost?.[2] ?? null;
}
function parseMemoryCgroup(text2) {
  return (/^\d+:(?:[^:\n]*,)?memory(?:,[^:\n]*)?:(.*)$/m.exec(text2) ?? /^0::(.*)$/m.exec(text2))?.[1] ?? null;
}
var init_cgroup = __esm({
  "lib/proc/cgroup.ts"() {
  }
});

// lib/proc/read.ts
function readProcBytes(path2, expected = 0) {
  using file = File2.open(path2);
  return file.readAll(Infinity, expected);
}
function readProcText(path2) {
  return decoder2.decode(readProcBytes(path2));
}
function tryOpenProc(path2) {
  const fd = libc.openat(-1, briefCString(path2), OPEN.CLOEXEC, 0);
  return fd === -1 ? void 0 : new File2(fd, path2);
}
function tryReadProcText(path2) {
  using file = tryOpenProc(path2);
  if (!file) return void 0;
  let text2 = "";
  for (; ; ) {
    const count2 = libc.read(file.fd, scratch2, scratch2.length);
    if (count2 === -1) return void 0;
    if (count2 === 0) return text2;
    text2 += decoder2.decode(scratch2.subarray(0, count2));
  }
}
function tryReadProcLine(path2) {
  using file = tryOpenProc(path2);
  const count2 = file ? libc.read(file.fd, scratch2, scratch2.length) : -1;
  return count2 === -1 ? void 0 : decoder2.decode(scratch2.subarray(0, count2));
}
function tryReadLink(path2) {
  const length = libc.readlink(briefCString(path2), scratch2, scratch2.length);
  return length === -1 ? void 0 : decoder2.decode(scratch2.subarray(0, length));
}
function listPids(directory2 = "/proc") {
  return listDirectory(directory2).filter((name2) => /^\d+$/.test(name2)).map(Number);
}
function namespaceOf(process2, type) {
  const link = tryReadLink(`/proc/${process2}/ns/${type}`);
  return link === void 0 ? void 0 : Number(link.slice(type.length + 2, -1));
}
var UNAVAILABLE, decoder2, scratch2, FIRST_PID_NAMESPACE;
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
    scratch2 = new Uint8Array(65536);
    FIRST_PID_NAMESPACE = 4026531836;
  }
});

// lib/proc/mountinfo.ts
function unescape(field) {
  return field.replace(/\\([0-7]{3})/g, (_, octal2) => String.fromCharCode(parseInt(octal2, 8)));
}
function parseMountinfo(text2) {
  return text2.split("\n").flatMap((line) => {
    const [, major, minor, root, path2, type, options] = LINE.exec(line) ?? [];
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
        superOptions: options.split(",")
      }
    ];
  });
}
function mountsOf(process2) {
  return parseMountinfo(tryReadProcText(`/proc/${process2}/mountinfo`) ?? "");
}
var LINE;
var init_mountinfo = __esm({
  "lib/proc/mountinfo.ts"() {
    init_status();
    init_read();
    LINE = /^\d+ \d+ (\d+):(\d+) ([^ ]+) ([^ ]+) (?:[^ ]+ )+?- ([^ ]+) [^ ]* ([^ ]+)$/;
  }
});

// lib/proc/maps.ts
function parseShmMaps(maps) {
  const lines = [];
  for (let at = maps.indexOf("/SYSV"); at >= 0; ) {
    const newline = maps.indexOf("\n", at);
    const end = newline < 0 ? maps.length : newline;
    const match = LINE2.exec(maps.slice(maps.lastIndexOf("\n", at) + 1, end));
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
var LINE2;
var init_maps = __esm({
  "lib/proc/maps.ts"() {
    init_status();
    LINE2 = /^([0-9a-f]+)-([0-9a-f]+) .(.).s [0-9a-f]+ ([0-9a-f]+):([0-9a-f]+) (\d+) +(\/SYSV.*)$/;
  }
});

// lib/sys/fast_calls.ts
function fastCalls() {
  symbols ??= Deno.dlopen(LIBRARY, SYMBOLS2).symbols;
  return symbols;
}
function procPath(text2) {
  const { bytes } = path;
  for (let at = 0; at < text2.length; at++) bytes[at] = text2.charCodeAt(at);
  bytes[text2.length] = 0;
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
  const flags11 = u322(FIELD.flags);
  return {
    start: u64(FIELD.start),
    end: u64(FIELD.end),
    offset: u64(FIELD.offset),
    writable: (flags11 & FLAG.WRITABLE) !== 0 && (flags11 & FLAG.SHARED) !== 0,
    executable: (flags11 & FLAG.EXECUTABLE) !== 0,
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
  const flags11 = shift === 0 ? 0 : MFD_HUGETLB | shift << MFD_HUGE_SHIFT;
  const fd = libc.memfd_create(cString("probe"), flags11);
  if (fd === -1) return void 0;
  using file = new File2(fd, "a memfd");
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
  const { start, end, writable, inode, device } = mapping;
  const { hugePageSize } = findShmDevice(0, device);
  return {
    start,
    end,
    writable,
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
  for (const hold2 of scan.holds) {
    const key = segmentKeyOf(hold2);
    if (key === void 0 || scan.namespaceOf(hold2) !== namespace) continue;
    yield attachment(hold2.pid, hold2.task, key, hold2.mapping);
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

// lib/process/namespaces.ts
var namespaces_exports = {};
__export(namespaces_exports, {
  enterNamespaceOf: () => enterNamespaceOf,
  findNamespaces: () => findNamespaces,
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
  const file = caught(() => File2.open(`/proc/${live2?.task ?? pid}/ns/ipc`));
  if (file instanceof ShmError) {
    throw processExists(pid) && file.kind === "permission" ? new ShmError("permission", `Cannot enter ${what}: ${adviceFor("SYS_PTRACE")}`, file) : new ShmError("not-found", `Cannot enter ${what}: no such process is visible`, file);
  }
  using namespace = file;
  join(namespace, what);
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
    if (label.pid === null) {
      label.pid = pid;
      label.command = tryReadProcText(`/proc/${pid}/comm`)?.slice(0, -1) ?? null;
      label.container = parseContainerId(tryReadProcText(`/proc/${pid}/cgroup`) ?? "");
    }
    const view2 = namespaceOf(live2.task, "mnt");
    if (!mountViews.has(view2)) views.push(live2.task);
    mountViews.add(view2);
  }
  for (const process2 of [
    ...found.values()
  ].flatMap(({ views }) => views)) {
    for (const mount of mountsOf(process2)) {
      const inode = mount.type === "nsfs" && /^ipc:\[(\d+)\]$/.exec(mount.root)?.[1];
      if (!inode) continue;
      const { label, paths } = entry(Number(inode));
      label.mount ??= mount.path;
      paths.push(`/proc/${process2}/root${mount.path}`);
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
  using handle = File2.open(path2, OPEN.PATH);
  const found = handle.stat();
  const nsfs = statPath(OWN);
  if (found.inode !== inode || found.major !== nsfs.major || found.minor !== nsfs.minor) {
    throw new ShmError("not-found", `Cannot enter IPC namespace ${inode}: it has gone`);
  }
  return File2.open(`/proc/self/fd/${handle.fd}`);
}
function openNamespace({ label, paths }) {
  let kind = "not-found";
  for (const path2 of paths) {
    const file = caught(() => openNamespaceAt(path2, label.inode));
    if (file instanceof File2) return file;
    if (file.kind === "permission") kind = "permission";
  }
  const why = kind === "permission" ? adviceFor("SYS_PTRACE") : "it has gone";
  throw new ShmError(kind, `Cannot enter IPC namespace ${label.inode}: ${why}`);
}
function visit(namespace) {
  if (namespace.label.inode === currentNamespace()) return new DisposableStack();
  using pending = new DisposableStack();
  const what = `IPC namespace ${namespace.label.inode}`;
  const home = pending.use(File2.open(OWN));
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

// lib/sys/memory.ts
function pageSize() {
  cachedPageSize ??= libc.sysconf(SC_PAGESIZE);
  return cachedPageSize;
}
function addressOf(bytes) {
  return Number(Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes)));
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
function equalBytes(a, b) {
  return a.length === b.length && libc.memcmp(a, b, a.length) === 0;
}
function isAllZero(bytes) {
  return !bytes[0] && equalBytes(bytes.subarray(1), bytes.subarray(0, -1));
}
function finderOf(needle) {
  let known2;
  let base = 0;
  return (haystack, from) => {
    if (haystack.length - from < needle.length) return -1;
    if (haystack !== known2) {
      known2 = haystack;
      base = addressOf(haystack);
    }
    const found = libc.memmem(base + from, haystack.length - from, needle, needle.length);
    return found === 0 ? -1 : found - base;
  };
}
function free(bytes) {
  if (bytes && bytes.buffer.byteLength > 2 ** 17) bytes.buffer.transfer(0);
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

// lib/sys/file_facts.ts
function statfs(file) {
  const struct2 = new BigUint64Array(15);
  check(libc.fstatfs(file.fd, bytesOf(struct2)), `measure ${file.path}`);
  return Array.from(struct2, Number);
}
function memoryFileSystemOf(file) {
  const [type, block = 0] = statfs(file);
  if (type === HUGETLBFS_MAGIC) return {
    hugePageSize: block
  };
  return type === TMPFS_MAGIC ? {
    hugePageSize: null
  } : void 0;
}
function fullnessOf(file) {
  const [, block = 0, blocks = 0, free2 = 0, , inodes = 0, inodesFree = 0] = statfs(file);
  return {
    size: blocks * block,
    used: (blocks - free2) * block,
    inodes,
    inodesUsed: inodes - inodesFree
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
var TMPFS_MAGIC, HUGETLBFS_MAGIC, SEALS;
var init_file_facts = __esm({
  "lib/sys/file_facts.ts"() {
    init_errno();
    init_libc();
    init_memory();
    init_status();
    TMPFS_MAGIC = 16914836;
    HUGETLBFS_MAGIC = 2508478710;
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
function withoutFilePrefix(text2) {
  if (text2.startsWith(`${directory}/`)) return text2.slice(directory.length + 1);
  return /^(?:posix:|\/dev\/shm\/)(.*)$/is.exec(text2)?.[1];
}
function refOfName(name2) {
  if (PLAIN.test(name2)) return `posix:${name2}`;
  const escape = (text2) => `%${toHex(encodeName(text2), "%").toUpperCase()}`;
  return `posix:${name2.replace(UNSAFE, escape)}`;
}
function refOfInode(family, inode, minor) {
  return `${family}:${family === "posix" ? "@" : ""}${inode}${minor === void 0 ? "" : `@${minor}`}`;
}
function refOf(selector) {
  return selector.type === "name" ? refOfName(selector.name) : refOfInode(selector.family, selector.inode, selector.minor);
}
function unescape2(text2) {
  const bytes = text2.split(/(%[0-9a-f]{2})/i).flatMap((part, index) => index % 2 ? parseInt(part.slice(1), 16) : [
    ...encodeName(part)
  ]);
  return decodeName(Uint8Array.from(bytes));
}
function named(name2, text2) {
  const parts = name2.split("/").filter((part) => part !== "" && part !== ".");
  if (parts.length > 0 && !parts.includes("..") && !name2.includes("\0")) {
    return {
      type: "name",
      name: parts.join("/")
    };
  }
  throw usageError(`Bad name ${quote(text2)}: write posix:NAME, for a file inside ${directory}`);
}
function parseFileRef(text2) {
  const [, prefix, rest = ""] = /^(posix|memfd|anon):(.*)$/is.exec(text2) ?? [];
  const family = prefix?.toLowerCase();
  if (!family) return void 0;
  if (family === "posix" && !/^@\d+$/.test(rest)) return named(unescape2(rest), text2);
  const [, inode, minor] = /^@?(\d{1,20})(?:@(\d{1,7}))?$/.exec(rest) ?? [];
  if (inode) {
    return {
      type: "inode",
      family,
      inode: exact(inode),
      ...minor && {
        minor: Number(minor)
      }
    };
  }
  throw usageError(`Bad segment ${quote(text2)}: write ${family}:INODE, as "list --family ${family}" shows`);
}
function parseShmPath(path2) {
  return path2.startsWith(`${directory}/`) ? named(path2.slice(directory.length), path2) : void 0;
}
function parseNewName(text2) {
  const file = parseFileRef(text2) ?? parseShmPath(text2) ?? named(text2, text2);
  if (file.type === "name") return file.name;
  throw usageError(`Bad name ${quote(text2)}: only a file in ${directory} can be made; write posix:NAME`);
}
function parseNameGlob(text2) {
  const glob = (withoutFilePrefix(text2) ?? text2).replace(/^\/+|\/+$/g, "");
  if (glob !== "" && !glob.includes("\0")) return glob;
  throw usageError(`Bad name ${quote(text2)}: write a name or a pattern, such as "job-*"`);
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

// lib/memfile/shm_root.ts
var shm_root_exports = {};
__export(shm_root_exports, {
  ShmRoot: () => ShmRoot,
  currentRoot: () => currentRoot,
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
function pinInView(process2, path2) {
  let current2 = File2.open(`/proc/${process2}/root`, OPEN.PATH | OPEN.DIRECTORY);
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
  using pinned = chosenTarget === null ? File2.open(path2, OPEN.PATH | OPEN.DIRECTORY) : pinInView(chosenTarget, path2);
  if (!memoryFileSystemOf(pinned)) {
    throw usageError(`Cannot use --dir ${path2}: it is not on tmpfs or hugetlbfs; "usage --by mount" lists those`);
  }
  const real = chosenTarget === null && tryReadLink(`/proc/self/fd/${pinned.fd}`);
  setShmPath(real || `/${parts.join("/")}`);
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
      #pinChild(parent, name2, flags11) {
        const child = parent.openChild(name2, OPEN.PATH | OPEN.NOFOLLOW | flags11);
        if (this.owns(child.stat())) return child;
        child.close();
        throw new ShmError("refused", `Cannot use ${child.path}: something else is mounted there`);
      }
      #pin() {
        return this.target === null ? File2.open(this.path, OPEN.PATH | OPEN.DIRECTORY) : pinInView(this.target, this.path);
      }
    };
    chosenTarget = null;
  }
});

// lib/segment/segment.ts
function labelOf({ id: id2, ref }) {
  return id2 === null ? ref : `segment ${id2}`;
}
function titleOf({ id: id2, ref }) {
  return id2 === null ? ref : `Segment ${id2}`;
}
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
function isInUse({ nattch, holders }) {
  return (nattch ?? holders.length) > 0;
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

// lib/sys/proc_scan.ts
function stat(directory2, path2, flags11) {
  const name2 = procPath(path2);
  return fastCalls().statx(SYS_STATX, directory2, name2, flags11, STATX_BASIC_STATS2, status.pointer) === 0;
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
  const ZERO3 = 48;
  const { bytes, view: view2, pointer } = contents;
  const descriptors = [];
  for (; ; ) {
    const length = fastCalls().getdents64(SYS_GETDENTS64, directory2, pointer, bytes.length);
    if (length <= 0) return descriptors;
    for (let entry = 0; entry < length; entry += view2.getUint16(entry + DIRENT.length, true)) {
      let at = entry + DIRENT.name;
      if (bytes[at] < ZERO3) continue;
      let descriptor = 0;
      for (; bytes[at] !== 0; at++) descriptor = descriptor * 10 + bytes[at] - ZERO3;
      descriptors.push(descriptor);
    }
  }
}
function openFilesOf(task, devices2, isKnownWritable) {
  const calls = fastCalls();
  const files = [];
  const directory2 = calls.open(procPath(`/proc/${task}/fd`), OPEN.CLOEXEC);
  if (directory2 === -1) return files;
  const { view: view2 } = status;
  for (const descriptor of descriptorsIn(directory2)) {
    const name2 = String(descriptor);
    if (!stat(directory2, name2, AT_STATX_DONT_SYNC)) continue;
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
  return files;
}
function wasOpenedForWriting(directory2, name2) {
  if (!stat(directory2, name2, AT_SYMLINK_NOFOLLOW)) return false;
  return (status.view.getUint16(STATX.mode, true) & S_IWUSR) !== 0;
}
var STATX, DIRENT, STATX_BASIC_STATS2, S_IFMT, S_IFREG, S_IWUSR, status, contents, decoder4;
var init_proc_scan = __esm({
  "lib/sys/proc_scan.ts"() {
    init_fast_calls();
    init_file();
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

// lib/proc/stat.ts
function parseStat(text2) {
  const open2 = text2.indexOf("(");
  const close = text2.lastIndexOf(")");
  if (open2 < 0 || close < open2) return void 0;
  const fields = text2.slice(close + 2).split(" ", FIELD2.stack + 1);
  if (!isNumber2(fields[FIELD2.threads]) || !isNumber2(fields[FIELD2.started])) return void 0;
  const state = fields[FIELD2.state];
  const flags11 = Number(fields[FIELD2.flags]);
  const isLastThread = Number(fields[FIELD2.threads]) <= 1;
  const seconds = Number(fields[FIELD2.started]) / TICKS_PER_SECOND;
  return {
    command: text2.slice(open2 + 1, close),
    zombie: (state === "Z" || state === "X") && isLastThread,
    exiting: (flags11 & FLAG2.EXITING) !== 0 && isLastThread,
    started: seconds > WRAP_SECONDS / 2 ? seconds - WRAP_SECONDS : seconds,
    parent: Number(fields[FIELD2.parent]),
    group: Number(fields[FIELD2.group]),
    session: Number(fields[FIELD2.session]),
    forked: (flags11 & FLAG2.FORKED_NO_EXEC) !== 0 && (flags11 & FLAG2.KERNEL_THREAD) === 0,
    stack: Number(fields[FIELD2.stack]) > 0 ? fields[FIELD2.stack] : null
  };
}
var FIELD2, TICKS_PER_SECOND, FLAG2, WRAP_SECONDS, isNumber2;
var init_stat = __esm({
  "lib/proc/stat.ts"() {
    FIELD2 = {
      state: 0,
      parent: 1,
      group: 2,
      session: 3,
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
    isNumber2 = (field = "") => /^\d+$/.test(field);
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
      const process2 = readProcess(pid);
      if (process2) living.set(pid, process2);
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
function isInForeignSession(process2, parent) {
  return process2.session !== parent.session && process2.session !== process2.pid;
}
function isAdopted(process2, living) {
  if (!process2.forked || process2.pid === 1) return false;
  const parent = living.get(process2.parent);
  if (!parent || isInForeignSession(process2, parent)) return true;
  if (parent.stack && process2.stack) return parent.stack !== process2.stack;
  return parent.pid === 1 || !parent.forked && parent.command !== process2.command;
}
function isDetachedProgram(process2, living) {
  if (process2.forked || process2.parent === 0) return false;
  const parent = living.get(process2.parent);
  if (!parent || isInForeignSession(process2, parent)) return true;
  const parentAdopts = parent.pid === 1 || parent.command === "systemd";
  return parentAdopts && process2.session === process2.pid;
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
  const seen = holders.reduce((sum2, holder) => sum2 + (holder.mappings ?? 0), 0);
  return Math.max(0, (nattch ?? 0) - seen);
}
function nameHolders(nattch, holders) {
  const names = holders.slice(0, 5).map(({ command, pid }) => `${command} (pid ${pid})`);
  if (holders.length > 5) names.push(`${holders.length - 5} more`);
  if (unseenAttachments(nattch, holders) > 0) names.push("processes not visible from here");
  return names.join(", ");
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
          const writable = mappings.some((mapping) => mapping.writable);
          if (identity) holders.push({
            pid,
            ...identity,
            mappings: mappings.length,
            writable
          });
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

// lib/sys/shm.ts
function splitMode(raw) {
  return {
    mode: raw & 511,
    locked: (raw & SHM_LOCKED) !== 0,
    marked: (raw & SHM_DEST) !== 0
  };
}
function control(id2, op, verb) {
  return check(libc.shmctl(id2, OP[op], structBytes), `${verb} segment ${id2}`);
}
function decodeStatus(id2) {
  const size = exactAt(struct, FIELD3.size);
  return {
    id: id2,
    key: u323(FIELD3.key),
    size: Number(size),
    ...typeof size === "bigint" && {
      exactSize: String(size)
    },
    uid: u323(FIELD3.uid),
    gid: u323(FIELD3.gid),
    cuid: u323(FIELD3.cuid),
    cgid: u323(FIELD3.cgid),
    cpid: u323(FIELD3.cpid),
    lpid: u323(FIELD3.lpid),
    nattch: Number(u642(FIELD3.nattch)),
    atime: Number(u642(FIELD3.atime)),
    dtime: Number(u642(FIELD3.dtime)),
    ctime: Number(u642(FIELD3.ctime)),
    ...splitMode(u323(FIELD3.mode))
  };
}
function statReadable(id2) {
  control(id2, "IPC_STAT", "read");
  return decodeStatus(id2);
}
function statAny(id2) {
  if (libc.shmctl(id2, OP.IPC_STAT, structBytes) === 0) return decodeStatus(id2);
  const found = lastErrno() === ERRNO.EACCES ? libc.shmctl(id2, OP.SHM_STAT_ANY, structBytes) : -1;
  if (found !== -1) return found === id2 ? decodeStatus(id2) : void 0;
  if (lastErrno() === ERRNO.EINVAL || lastErrno() === ERRNO.EIDRM) return void 0;
  throw systemError(`look up segment ${id2}`);
}
function shmget(key, size, flags11) {
  return check(libc.shmget(key | 0, size, flags11), "get a segment");
}
function markForRemoval(id2) {
  control(id2, "IPC_RMID", "remove");
}
function setOwnership(id2, to) {
  structBytes.fill(0);
  for (const name2 of [
    "uid",
    "gid",
    "mode"
  ]) struct.setUint32(FIELD3[name2], to[name2], true);
  control(id2, "IPC_SET", "change");
}
function setLocked(id2, locked) {
  control(id2, locked ? "SHM_LOCK" : "SHM_UNLOCK", locked ? "lock" : "unlock");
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
var SHMGET, SHM_DEST, SHM_LOCKED, OP, FIELD3, struct, structBytes, u323, u642;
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
    FIELD3 = {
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
function lineEnd(text2, start) {
  const end = text2.indexOf(NEWLINE, start);
  return end < 0 ? text2.length : end;
}
function wordsOfLine(text2, start) {
  return new TextDecoder().decode(text2.subarray(start, lineEnd(text2, start))).trim().split(/ +/);
}
function oddLine(text2, start) {
  const number3 = text2.subarray(0, start).filter((byte) => byte === NEWLINE).length + 1;
  const line = quote(wordsOfLine(text2, start).join(" "));
  return new ShmError("failed", `Cannot understand line ${number3} of ${SHM_TABLE}: ${line}`);
}
function readLine(text2, start, count2, values, first) {
  let at = start;
  for (let column = 0; column < count2; column++) {
    while (text2[at] === SPACE) at++;
    const negative = column === COLUMN.KEY && text2[at] === MINUS;
    if (negative) at++;
    const base = column === COLUMN.PERMS ? 8 : 10;
    const firstDigit = at;
    let value = 0;
    for (; text2[at] > SPACE; at++) {
      const digit = text2[at] - ZERO;
      if (digit < 0 || digit >= base) throw oddLine(text2, start);
      value = value * base + digit;
    }
    if (at === firstDigit || at - firstDigit > 20) throw oddLine(text2, start);
    values[first + column] = negative ? -value : value;
  }
  while (text2[at] === SPACE) at++;
  if (at < text2.length && text2[at] !== NEWLINE) throw oddLine(text2, start);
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
      constructor(text2) {
        const header2 = wordsOfLine(text2, 0);
        if (header2.slice(0, REQUIRED).join(" ") !== COLUMNS) throw oddLine(text2, 0);
        this.#rss = header2.indexOf("rss");
        this.#swap = header2.indexOf("swap");
        const values = new Float64Array((text2.length >> 1) + header2.length);
        for (let at = lineEnd(text2, 0) + 1; at < text2.length; at++) {
          const first = this.#rows.length * header2.length;
          const start = at;
          at = readLine(text2, start, header2.length, values, first);
          this.#rows.push(first);
          if (Number.isSafeInteger(values[first + COLUMN.SIZE])) continue;
          this.#exactSizes.set(first, wordsOfLine(text2, start)[COLUMN.SIZE]);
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
        const row2 = {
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
        if (Number.isSafeInteger(row2.size)) return row2;
        const exactSize2 = this.#exactSizes.get(first);
        return {
          ...row2,
          size: Number(exactSize2),
          exactSize: exactSize2
        };
      }
    };
  }
});

// lib/proc/meminfo.ts
function parseMeminfo(text2) {
  return new Map(Array.from(text2.matchAll(/^(\S+): +(\d+)( kB)?$/gm), ([, name2, amount2, unit]) => [
    name2,
    Number(amount2) * (unit ? 1024 : 1)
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
function withTrueRss(row2) {
  const { rss, size } = row2;
  if (rss === null) return row2;
  const most = roundUp(size, pageSize());
  row2.rss = Math.min(rss, most);
  if (rss === 0 || rss % LEAST_OVERSTATED !== 0) return row2;
  const hugePageSize = shmDevices().flatMap((device) => device.hugePageSize ?? []).sort((a, b) => b - a).find((page) => rss % overstated(page) === 0);
  if (!hugePageSize) return row2;
  if (rss <= roundUp(size, hugePageSize) && !exceedsPossible(rss)) return row2;
  return {
    ...row2,
    rss: rss / overstated(hugePageSize) * hugePageSize,
    hugePageSize
  };
}
function exceedsPossible(rss) {
  const meminfo = readMeminfo();
  const huge = meminfo("Hugetlb");
  if (huge === 0 || rss <= 1.1 * meminfo("Shmem")) return false;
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
function noSuchSegment(id2) {
  const message = `Cannot find segment ${id2}: there is none in this IPC namespace`;
  return new ShmError("not-found", message, errnoOf("EINVAL"));
}
function statSegment(id2) {
  if (typeof id2 !== "number") throw new TypeError("Cannot find a segment: an id is a number");
  const status2 = Number.isInteger(id2) && id2 >= 0 && id2 <= MAX_ID ? statAny(id2) : void 0;
  if (!status2) throw noSuchSegment(id2);
  return status2;
}
function memoryOf({ rss, swap }) {
  return (rss ?? 0) + (swap ?? 0);
}
function mayHoldData({ rss, swap }) {
  return rss !== 0 || swap !== 0;
}
function lastTouched(status2) {
  return Math.max(status2.atime, status2.dtime, status2.ctime);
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
        for (const file of openFilesOf(task, this.#devices, isKnownWritable)) {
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
function parseLocks(text2) {
  return Array.from(text2.matchAll(LINE3), ([, kind, state, access, pid, major, minor, inode]) => ({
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
  const reopen = (flags11) => new File2(AT_FDCWD, "").openChild(`/proc/self/fd/${pinned.fd}`, access | OPEN.NONBLOCK | flags11, pinned.path);
  const quiet = tolerate([
    "EPERM"
  ], () => reopen(OPEN.NOATIME));
  return {
    file: quiet ?? reopen(0),
    setsAtime: !quiet
  };
}
function openInput(path2) {
  using pinned = File2.open(path2, OPEN.PATH);
  return pinned.stat().type === "file" ? openPinned(pinned).file : File2.open(path2);
}
function openRegular(path2, { follow: follow2 = true } = {}) {
  using pinned = File2.open(path2, OPEN.PATH | (follow2 ? 0 : OPEN.NOFOLLOW));
  return openPinned(pinned).file;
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
  return isDefaultDirectory() ? "--family posix" : `--dir ${shmPath()}`;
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
  for (const hold2 of holds) if (!hold2.mapping) yield {
    link: linkOf(hold2),
    route: "descriptor"
  };
  for (const hold2 of holds) {
    if (hold2.mapping) yield {
      link: linkOf(hold2),
      route: "borrow"
    };
    if (hold2.mapping?.executable) yield {
      link: `/proc/${hold2.task}/exe`,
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
    ], () => link ? File2.open(link, OPEN.PATH) : root.pin(name2));
    if (found && isSameFile(found.stat(), status2)) {
      return {
        pinned: new File2(found.fd, ref),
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
    NO_HOLDS = [];
  }
});

// lib/memfile/held_files.ts
function statusThrough(holds) {
  const { device, inode } = holds[0];
  return linksTo(holds).map(({ link }) => tryStatPath(link)).find((status2) => status2?.inode === inode && deviceOf(status2) === device);
}
function pathOf(holds) {
  for (const hold2 of holds) {
    const path2 = tryReadLink(linkOf(hold2)) ?? hold2.mapping?.name;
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
        return holds.some((hold2) => this.scan.namespaceOf(hold2) === here);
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
        const held2 = [
          ...this.#on(root.device)
        ];
        const isMount = held2.length > 0 && root.isMount;
        return held2.flatMap(([inode, holds]) => {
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
          const onFiles = this.scan.holds.filter((hold2) => segmentKeyOf(hold2) === void 0);
          this.#byDevice = /* @__PURE__ */ new Map();
          for (const [device2, holds] of Map.groupBy(onFiles, (hold2) => hold2.device)) {
            this.#byDevice.set(device2, Map.groupBy(holds, (hold2) => hold2.inode));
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

// lib/process/holder_details.ts
function commandLineOf(pid) {
  const text2 = tryReadProcText(`/proc/${pid}/cmdline`)?.slice(0, MAX_COMMAND_LINE);
  return text2?.replaceAll("\0", " ").trim().toWellFormed() || null;
}
function detailsOf(holder, devices2, isOfObject) {
  const task = liveTask(holder.pid)?.task ?? holder.pid;
  const maps = tryReadProcText(`/proc/${task}/maps`) ?? "";
  return {
    ...holder,
    commandLine: commandLineOf(task),
    cgroup: parseMemoryCgroup(tryReadProcText(`/proc/${task}/cgroup`) ?? ""),
    runs: mapsParserFor(devices2)(maps).some((mapping) => mapping.executable && isOfObject(mapping))
  };
}
var MAX_COMMAND_LINE;
var init_holder_details = __esm({
  "lib/process/holder_details.ts"() {
    init_cgroup();
    init_maps();
    init_read();
    init_mappings();
    MAX_COMMAND_LINE = 4096;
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
      provesLater(started, time2, slack = SLACK_SECONDS) {
        const late = this.timeOf(started) - time2 - slack;
        return late > 0 && late > this.#possibleStep(time2);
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
      #possibleStep(time2) {
        this.#ownProc ??= this.#describeMount(stampOf("/proc"));
        const { stamp, delay, onHost } = this.#ownProc;
        const credible = stamp <= time2 + SLACK_SECONDS && isMountDelay(delay);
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
function isPossiblePid(number3) {
  return number3 > 0 && number3 < PID_LIMIT;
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
      #sorted = /* @__PURE__ */ new Map();
      #sharesMount = /* @__PURE__ */ new Map();
      #uid = effectiveUid();
      #living;
      #byPid;
      /** `mount` is the top of the mount that has the /dev/shm. */
      constructor(mount) {
        this.#mount = mount;
      }
      /** Why a file's owner may be out of sight, if it may. `pids` are those in the file's name. */
      whyHidden(file, pids = []) {
        if (this.#visibility.hidesProcesses && (file.uid !== this.#uid || pids.some(processExists))) {
          return "its owner may be hidden by /proc";
        }
        const oldest = Math.min(birthOf(file), this.#mount.birth ?? 0);
        if (!this.#visibility.isFromOutside(oldest)) return void 0;
        return "its owner may be in another PID namespace: clean from the host";
      }
      /** A process with this pid in any namespace, unless it began after the file was last changed. */
      withPid(pid, file) {
        this.#byPid ??= this.#indexByPid();
        const lastChange = Math.max(birthOf(file), file.changed);
        return this.#byPid.get(pid)?.find((process2) => !this.#liveness.clock.provesLater(process2.started, lastChange) && this.#mayReach(process2));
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
        return processes.find((process2) => {
          const slack = isAdopted(process2, this.#all()) ? DAEMON_SECONDS : TICK_SLACK_SECONDS;
          return !this.#liveness.clock.provesLater(process2.started, birthOf(file), slack);
        });
      }
      #all() {
        this.#living ??= readLiving();
        return this.#living;
      }
      #indexByPid() {
        const index = /* @__PURE__ */ new Map();
        for (const process2 of this.#all().values()) {
          for (const pid of new Set(pidsOf(process2.pid))) {
            if (!index.has(pid)) index.set(pid, []);
            index.get(pid).push(process2);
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
        for (const process2 of this.#all().values()) {
          const { pid, forked } = process2;
          if (pid === Deno.pid || uidOf(pid) !== uid) continue;
          const member2 = isOfSort(process2, sort);
          const isHelper = !forked && process2.parent > 1 && sort.helper?.test(commandLineOf(pid) ?? "");
          if (member2 === false && !isHelper || !this.#mayReach(process2)) continue;
          if (member2 === void 0) sorted.unreadable.push(process2);
          else sorted.members.push(process2);
          const parent = this.#all().get(process2.parent);
          if (isHelper && parent) sorted.withHelper.push(parent);
        }
        return sorted;
      }
      /** False for a process in a container with a /dev/shm of its own. */
      #mayReach({ pid }) {
        if (!this.#sharesMount.has(pid)) {
          const ours = deviceOf(this.#mount);
          const theirs = tryStatPath(`/proc/${pid}/root/dev/shm`);
          const shares = !theirs || deviceOf(theirs) === ours || mountsOf(pid).some(({ device }) => device === ours);
          this.#sharesMount.set(pid, shares);
        }
        return this.#sharesMount.get(pid);
      }
    };
  }
});

// lib/evidence.ts
function proofOfUse(text2, overrides = NONE) {
  return {
    kind: "proof-of-use",
    text: text2,
    overrides
  };
}
function guessOfUse(text2, overrides = NONE) {
  return {
    kind: "guess-of-use",
    text: text2,
    overrides
  };
}
function doubt(text2, overrides = NONE) {
  return {
    kind: "doubt",
    text: text2,
    overrides: [
      "--include-unknown",
      ...overrides
    ]
  };
}
function guessOfLeak(text2) {
  return {
    kind: "guess-of-leak",
    text: text2,
    overrides: NONE
  };
}
function proofOfLeak(text2) {
  return {
    kind: "proof-of-leak",
    text: text2,
    overrides: NONE
  };
}
function declared(text2) {
  return {
    kind: "declared",
    text: text2,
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
  return (bytes) => bytes >= least;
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
      size: (bytes) => bytes === 32 || bytes === 16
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
          size: (bytes) => bytes === 0
        },
        {
          ...COMMON2,
          names: new RegExp(`^sem\\.${SET}_mutex$`),
          size: SEMAPHORE.size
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
function labelOf2(contents2) {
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
        const label = labelOf2(contents2);
        return {
          label,
          [label.startsWith(POOL) ? "instance" : "database"]: pathIn(contents2)
        };
      },
      evidence(_, contents2) {
        const path2 = pathIn(contents2);
        const reason = labelOf2(contents2).startsWith(POOL) ? `GT.M or YottaDB replicates ${path2} through it; "mupip journal -rollback" frees it` : `GT.M or YottaDB may have unsaved updates of ${path2} in it; "mupip rundown" saves them`;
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
    const bytes = LEAST_BLOCK_BYTES * 2 ** block.getUint16(0, true);
    const state = block.getUint8(2);
    if (state === ALLOCATED) return textAt(contents2, at + MARKER_OFFSET, MARKER.length) === MARKER;
    if (state !== FREE || at % bytes !== 0 || bytes > contents2.size) return false;
    if (bytes === contents2.size) return block.getBigInt64(16, true) === -1n;
    at += bytes;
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
          size: (bytes) => bytes >= 4096 && bytes % 4 === 0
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
          size: (bytes) => bytes === 1024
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
        // The process that saves an array may be a fork of the one that made the folder.
        {
          names: /^joblib_memmapping_folder_(?<pid>\d+)_[0-9a-f_]+\/((?<peer>\d+)-\d+-[0-9a-f]{32}\.pkl)?$/,
          unused: "leak",
          mode: 384,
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
          size: (bytes) => bytes >= 4096 && bytes % 4 === 0,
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
var FIRST_KEY, UNITS2, ntpRefclock;
var init_ntp_refclock = __esm({
  "lib/programs/ntp_refclock.ts"() {
    init_format();
    init_program();
    FIRST_KEY = 1314148400;
    UNITS2 = 256;
    ntpRefclock = {
      name: "ntp-refclock",
      evidence: keptOnPurpose("ntp-refclock"),
      hasKey: (key) => key >= FIRST_KEY && key < FIRST_KEY + UNITS2,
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
    SESSION = String.raw`^(?<set>ompi\.[^/]+\.\d+/(pid\.(?<pid>\d+)|jf\.\d+))/`;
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
          names: new RegExp(`${SESSION}.*$`),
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
      evidence: ({ row: row2 }) => row2.key === 0 ? void 0 : kept()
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
function isNextLink(id2, key) {
  const next = statAny(id2);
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
      evidence: ({ row: row2 }) => row2.key === 0 ? void 0 : kept2()
    };
  }
});

// lib/programs/php_sysvshm.ts
function readVariables(contents2, start, end) {
  const variables = [];
  const result2 = (problem) => ({
    variables,
    problem
  });
  if (start < HEADER_BYTES2 || end < start || end > contents2.size) {
    return result2("the header's start or end is outside the segment");
  }
  for (let at = start; at < end; ) {
    if (variables.length === MAX_VARIABLES) return result2(`stopped at ${MAX_VARIABLES} variables`);
    const chunk = contents2.view(at, CHUNK_HEADER_BYTES);
    const [length, next] = chunk ? [
      Number(int64(chunk, 8)),
      Number(int64(chunk, 16))
    ] : [
      -1,
      0
    ];
    if (!chunk || length < 0 || next < CHUNK_HEADER_BYTES + length || at + next > end) {
      return result2(`the variable at offset ${at} has a bad length or link`);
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
  return result2(null);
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
        const [start, end, free2, total] = [
          8,
          16,
          24,
          32
        ].map((offset) => int64(view2, offset));
        return {
          start,
          end,
          free: free2,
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
var MAGIC4, postgresql;
var init_postgresql = __esm({
  "lib/programs/postgresql.ts"() {
    init_evidence();
    MAGIC4 = 679834894;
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
      // Every process of a server stays attached, and the next server makes a new one.
      evidence({ row: row2 }) {
        if (row2.mode !== 384) return void 0;
        return proofOfLeak("it is the interlock of a crashed PostgreSQL");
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
function neededBy(server) {
  return proofOfUse(`PostgreSQL ${server} is alive, and may come back for it`);
}
function olderServers({ row: row2, attached }) {
  return attached.filter(({ cuid, ctime }) => cuid === row2.cuid && ctime <= row2.ctime).map(({ cpid }) => cpid);
}
function hasControlSize(bytes) {
  const table = bytes - CONTROL_HEADER_BYTES;
  return CONTROL_ITEM_BYTES.some((item) => table >= 64 * item && table % item === 0);
}
var CONTROL_HEADER_BYTES, CONTROL_ITEM_BYTES, CONTROL_MAGIC, AREA_MAGIC, MOST_AREA_SEGMENTS, AREA_PAGE, LEAST_AREA_BYTES, SERVER, CRASHED, postgresqlDynamic;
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
    AREA_MAGIC = 216163848;
    MOST_AREA_SEGMENTS = 1024;
    AREA_PAGE = 4096;
    LEAST_AREA_BYTES = 2 ** 18;
    SERVER = /^(edb-)?(postgres|postmaster)$/;
    CRASHED = proofOfLeak("its PostgreSQL server has crashed");
    postgresqlDynamic = {
      name: "postgresql-dynamic",
      hasHeader: (contents2) => isControl(contents2) || isArea(contents2),
      evidence(context, contents2) {
        const { row: row2, running } = context;
        const crashed = row2.mode === 384 ? CRASHED : void 0;
        if (isControl(contents2)) return crashed;
        const older = olderServers(context);
        const servers = running(row2.cuid, SERVER);
        const server = servers.find(({ pid }) => older.includes(pid));
        if (server) return neededBy(nameProcess(server));
        if (new Set(older).size < older.length) return neededBy("of this user");
        const mixed = (contents2.view(0, 4).getUint32(0, true) ^ AREA_MAGIC) >>> 0;
        const hasMagic = [
          0,
          row2.key
        ].some((handle) => (mixed ^ handle) >>> 0 < MOST_AREA_SEGMENTS);
        return hasMagic ? crashed : void 0;
      },
      // A postmaster makes its control file before any other, and holds it for life.
      files: [
        {
          names: /^(?<set>PostgreSQL)\.\d{1,10}$/,
          unused: "leak",
          mode: 384,
          size: atLeast(128),
          isLock: (_name, { size }) => hasControlSize(size),
          holdsOldest: true
        }
      ],
      evidenceUnread(context) {
        const { row: row2, running } = context;
        if (row2.key === 0 || row2.mode !== 384 || row2.size < LEAST_AREA_BYTES) return void 0;
        const older = olderServers(context);
        const twice = older.filter((pid, index) => older.indexOf(pid) < index);
        const server = twice.length > 0 && running(row2.cuid, SERVER).find(({ pid }) => twice.includes(pid));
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
function parseKeyNumber(text2) {
  if (/^0\d+$/.test(text2) && Number(text2) > 9) {
    const readings = `0x${text2} if it is from ipcs, or ${Number(text2)} for decimal`;
    throw usageError(`Ambiguous key ${quote(text2)}: write ${readings}`);
  }
  const key = /^(-?\d+|0x[0-9a-f]+)$/i.test(text2) ? Number(text2) : NaN;
  if (key >= -(2 ** 31) && key < 2 ** 32) return key >>> 0;
  throw usageError(`Bad key ${quote(text2)}: write a 32-bit number, such as 0x0052e2c1 or 5432001`);
}
function parseFtok(text2) {
  const [, path2, code2] = /^ftok:(.+):(\d+|0x[0-9a-f]+|[ -~])$/is.exec(text2) ?? [];
  if (path2 && code2) {
    const project = /^\d/.test(code2) ? Number(code2) : code2.charCodeAt(0);
    if (project <= MAX_ID) return {
      type: "ftok",
      path: path2,
      project
    };
  }
  throw usageError(`Bad key ${quote(text2)}: write ftok:PATH:NUMBER or ftok:PATH:LETTER`);
}
function parseKey(text2) {
  if (/^ftok:/i.test(text2)) return parseFtok(text2);
  return {
    type: "key",
    key: parseKeyNumber(text2.replace(/^key:/i, ""))
  };
}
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
function parseExistingKey(text2) {
  const key = keyOf(parseKey(text2));
  const asHex2 = /^\d{8}$/.test(text2) && key > 9 ? idOfKey(parseInt(text2, 16)) : void 0;
  if (asHex2 === void 0) return key;
  const readings = `0x${text2} for segment ${asHex2}, or key:${text2} for decimal`;
  throw usageError(`Ambiguous key ${quote(text2)}: write ${readings}`);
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
  const names = orNothing(() => listDirectory(directory2)) ?? [];
  for (const name2 of names.filter((name3) => KEY_FILE.test(name3))) {
    const path2 = `${directory2}/${name2}`;
    const file = tryStatx(AT_FDCWD, path2, AT_SYMLINK_NOFOLLOW | AT_STATX_DONT_SYNC);
    if (file?.type !== "file" || file.links !== 1) continue;
    yield {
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
var PROJECT, KEY_FILE, listings, qt;
var init_qt = __esm({
  "lib/programs/qt.ts"() {
    init_error();
    init_evidence();
    init_liveness();
    init_directory();
    init_process();
    init_status();
    init_keys();
    PROJECT = 81;
    KEY_FILE = /^qipc_sharedmemory_[A-Za-z]*[0-9a-f]{40}$/;
    listings = /* @__PURE__ */ new WeakMap();
    qt = {
      name: "qt",
      evidenceUnread({ row: row2, creator, lastUser, attached }) {
        if (row2.key >>> 24 !== PROJECT || row2.mode !== 384) return void 0;
        if (!isGone(creator) || !lastUser || !isGone(lastUser)) return void 0;
        const file = keyFilesDuring(attached).find(({ key, uid }) => key === row2.key && uid === row2.cuid);
        return file && proofOfLeak(`a Qt program ended without releasing it, and left ${file.path}`);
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
      evidenceUnread({ row: row2, creator, lastUser }) {
        if (row2.key !== 0 || !isGone(creator) || !SERVER2.test(lastUser?.command ?? "")) {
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
function askPrograms(context, contents2) {
  const known2 = identify(contents2, context.row.key)?.evidence?.(context, contents2);
  if (known2) return known2;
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
  const known2 = identifyName(name2);
  if (!status2) return known2?.program.name ?? null;
  if (!known2) {
    return WITH_OTHER_FILES.find((one) => one.alsoMakes(name2, status2, exists))?.name ?? null;
  }
  return hasModeOf(known2.rule, status2) || hasSizeOf(known2.rule, status2) ? known2.program.name : null;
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

// lib/memfile/aside.ts
function nameBeforeAside(name2) {
  return ASIDE.test(name2) ? name2.replace(ASIDE, "") : void 0;
}
function isAsideDirectory(name2) {
  return nameBeforeAside(`${name2}/file`) !== void 0 && !ASIDE.test(name2);
}
function recoverAside(root, { name: name2, status: status2 }) {
  const from = splitName(name2);
  using source = root.pinDirectory(from.directory);
  if (status2.type === "directory") {
    removeDirectory(source, from.leaf);
    return;
  }
  const to = splitName(nameBeforeAside(name2));
  using target = root.pinDirectory(to.directory);
  rename(source, from.leaf, target, to.leaf);
}
var DIRECTORY_PREFIX, NAME_PREFIX, ASIDE, Aside;
var init_aside = __esm({
  "lib/memfile/aside.ts"() {
    init_error();
    init_format();
    init_directory();
    init_file();
    init_status();
    init_shm_root();
    DIRECTORY_PREFIX = ".shmscope-aside.";
    NAME_PREFIX = ".shmscope-aside=";
    ASIDE = /(?<=^|\/)\.shmscope-aside(?:\.[0-9a-f]{16}\/|=)(?=[^/]+$)/;
    Aside = class {
      parent;
      #name = DIRECTORY_PREFIX + toHex(crypto.getRandomValues(new Uint8Array(8)));
      #directory;
      /** Takes over `parent`. */
      constructor(parent) {
        using pending = new DisposableStack();
        this.parent = pending.use(parent);
        this.#directory = pending.use(tolerate([
          "ENOSPC"
        ], () => {
          createDirectory(parent, this.#name);
          return parent.openChild(this.#name, OPEN.PATH | OPEN.DIRECTORY | OPEN.NOFOLLOW);
        }));
        if (this.#directory && !isOnlyOurs(this.#directory)) {
          throw new ShmError("refused", `Cannot work in ${parent.path}: another user is renaming things there`);
        }
        pending.move();
      }
      put(leaf) {
        rename(this.parent, leaf, ...this.#placeOf(leaf));
      }
      statusOf(leaf) {
        return lookUp(...this.#placeOf(leaf));
      }
      /** Whether a new file has the name of one that is set aside. */
      isTaken(leaf) {
        return tryStatx(this.parent.fd, leaf, AT_SYMLINK_NOFOLLOW) !== void 0;
      }
      /** Where a file that is set aside can be found, from its own directory. */
      nameOf(leaf) {
        return this.#directory ? `${this.#name}/${leaf}` : NAME_PREFIX + leaf;
      }
      /** Lends out a new, empty file that only we have open. */
      withProbe(use) {
        const [directory2, name2] = this.#placeOf(this.#name);
        directory2.openChild(name2, OPEN.CREATE_NEW).close();
        try {
          using probe2 = directory2.openChild(name2, OPEN.NOFOLLOW);
          use(probe2);
        } finally {
          unlink(directory2, name2);
        }
      }
      putBack(leaf) {
        rename(...this.#placeOf(leaf), this.parent, leaf);
      }
      remove(leaf) {
        removeName(...this.#placeOf(leaf));
      }
      [Symbol.dispose]() {
        this.#directory?.close();
        removeDirectory(this.parent, this.#name);
        this.parent.close();
      }
      #placeOf(leaf) {
        return this.#directory ? [
          this.#directory,
          leaf
        ] : [
          this.parent,
          NAME_PREFIX + leaf
        ];
      }
    };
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
      hasFreeLock(known2) {
        return this.locks.some((lock) => !this.keeperOf(lock, known2));
      }
    };
    FileSets = class {
      #sets = /* @__PURE__ */ new Map();
      constructor(tree, isHeld) {
        for (const entry of tree) {
          const { name: name2, status: status2 } = entry;
          const known2 = status2.type === "file" ? identifyName(name2) : void 0;
          if (known2?.set === void 0) continue;
          const { rule } = known2;
          const held2 = isHeld(status2);
          const isLock = rule.isLock?.(name2, status2) && hasModeOf(rule, status2) && hasSizeOf(rule, status2);
          if (!held2 && !isLock) continue;
          const key = setKeyOf(known2, status2);
          if (!this.#sets.has(key)) this.#sets.set(key, new FileSet());
          const set = this.#sets.get(key);
          if (held2) set.held.push(entry);
          if (isLock) set.locks.push(status2);
        }
      }
      /** Undefined for a set with nothing held and no lock. */
      of(known2, status2) {
        return this.#sets.size === 0 ? void 0 : this.#sets.get(setKeyOf(known2, status2));
      }
    };
  }
});

// lib/segment/file_signs.ts
function whyUnproven(known2, status2, set) {
  const { program, rule } = known2;
  if (status2.type === "directory") return void 0;
  if (!hasModeOf(rule, status2)) return `its mode is not the one that ${program.name} gives`;
  if (!hasSizeOf(rule, status2)) return `its size is not one that ${program.name} gives`;
  if (rule.isLock && !set?.hasFreeLock(known2)) {
    return `the file that a living ${program.name} would hold is missing`;
  }
  return void 0;
}
function evidenceOfLeak({ program, rule, pids }) {
  let text2 = `it is unheld, and a living ${program.name} would hold it or its lock`;
  if (pids.length === 1) {
    text2 = `process ${pids[0]}, whose pid is in its name, is gone`;
  } else if (pids.length > 1) {
    text2 = `processes ${pids.join(" and ")}, in its name, are gone`;
  } else if (rule.laterUsers) {
    text2 = `no ${rule.laterUsers.label} of its user that could have made it is alive`;
  }
  return rule.unused === "leak" ? proofOfLeak(text2) : guessOfLeak(text2);
}
var USERS_WORD, UNKNOWN_PROGRAM, UNKNOWN_PROGRAM_UNSEEN, LOCKED, SET_ASIDE, HIDDEN_HOLDERS, TOO_NEW, NO_OWNER_IN_SIGHT, FileSigns;
var init_file_signs = __esm({
  "lib/segment/file_signs.ts"() {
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
    USERS_WORD = [
      "--name",
      "--scratch"
    ];
    UNKNOWN_PROGRAM = guessOfUse("unheld, but its program may come back for it", USERS_WORD);
    UNKNOWN_PROGRAM_UNSEEN = guessOfUse("no holder is visible from this container, and its program may come back for it", USERS_WORD);
    LOCKED = proofOfUse("a process that is not visible from here has a lock on it");
    SET_ASIDE = proofOfUse('a cleanup set it aside; "clean --family posix --yes" gives back its name, unless that is taken');
    HIDDEN_HOLDERS = doubt("another user's processes may hold it");
    TOO_NEW = doubt("it was made after the processes were read");
    NO_OWNER_IN_SIGHT = guessOfLeak("unheld, and no owner is in sight");
    FileSigns = class {
      /** Whether processes outside our PID namespace may use these files. */
      isShared;
      #root;
      #held;
      #tree;
      #owners;
      #locked;
      /** Date is cut to milliseconds. */
      #startedAt = (Date.now() + 1) / 1e3;
      #seesOtherUsers = hasCapability("SYS_PTRACE");
      #uid = effectiveUid();
      #sets;
      constructor(root, held2, tree) {
        this.#root = root;
        this.#held = held2;
        this.#tree = tree;
        this.#owners = new Owners(root.mountStatus);
        this.isShared = new Visibility().isFromOutside(root.mountStatus.birth);
        const locks = readLocks().filter(({ device }) => device === root.device);
        this.#locked = new Set(locks.map(({ inode }) => inode));
      }
      /** A directory's name is given with a `/` at its end. */
      evidenceOn(name2, status2) {
        const evidence = [];
        if (this.#locked.has(status2.inode)) evidence.push(LOCKED);
        if (nameBeforeAside(name2)) evidence.push(SET_ASIDE);
        const known2 = identifyName(name2);
        const set = known2 && this.#setOf(known2, status2);
        if (known2) this.#addSignsOfUse(evidence, known2, status2, set);
        if (this.#mayHaveHiddenHolders(status2)) evidence.push(HIDDEN_HOLDERS);
        if (known2) this.#addProgramsWord(evidence, known2, status2, set);
        else evidence.push(this.isShared ? UNKNOWN_PROGRAM_UNSEEN : UNKNOWN_PROGRAM);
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
      /** False where a process with a lease on the file could be missing from /proc/locks. */
      seesLeasesOn(status2) {
        return this.#owners.whyHidden(status2) === void 0;
      }
      #livingPid(pids, status2) {
        for (const pid of pids) {
          const process2 = this.#owners.withPid(pid, status2);
          if (process2) return proofOfUse(`process ${nameProcess(process2)} has the pid in its name`);
        }
        return void 0;
      }
      #mayHaveHiddenHolders({ uid }) {
        return !this.#seesOtherUsers && uid !== this.#uid && this.#held.scan.hiddenProcesses > 0;
      }
      #setOf(known2, status2) {
        if (known2.set === void 0) return void 0;
        const { device } = this.#root;
        this.#sets ??= new FileSets(this.#tree(), ({ inode }) => this.#locked.has(inode) || this.#held.holdsOn({
          device,
          inode
        }).length > 0);
        return this.#sets.of(known2, status2);
      }
      #addSignsOfUse(evidence, known2, status2, set) {
        const { program, rule, pids } = known2;
        if (rule.unused === "kept") {
          const text2 = `${program.name} keeps such files on purpose`;
          evidence.push(proofOfUse(text2, [
            "--include-persistent"
          ]));
        }
        const keeper = set?.keeperOf(status2, known2);
        if (keeper) {
          evidence.push(proofOfUse(`${refOfName(keeper.name)}, of the same ${program.name}, is held`));
        }
        const alive = this.#livingPid(pids, status2);
        if (alive) evidence.push(alive);
        const user = rule.laterUsers && this.#owners.possibleCreator(status2, rule.laterUsers);
        if (user) {
          const text2 = `${rule.laterUsers.label} ${nameProcess(user)} is alive, and may be its owner`;
          evidence.push(guessOfUse(text2, [
            "--scratch"
          ]));
        }
      }
      /** What the program's rule makes of a file that shows no use. */
      #addProgramsWord(evidence, known2, status2, set) {
        const { program, rule } = known2;
        if (rule.unused === "kept") {
          evidence.push(UNKNOWN_PROGRAM);
          return;
        }
        if (rule.unused === "reclaimed") {
          const text2 = `unheld; ${program.name} reclaims such files when it next starts`;
          evidence.push(guessOfUse(text2, USERS_WORD));
          return;
        }
        this.#addDoubtsOnOwner(evidence, known2, status2);
        const misfit = whyUnproven(known2, status2, set);
        if (misfit) evidence.push(guessOfUse(`unheld, but ${misfit}`, USERS_WORD));
        else if (evidence.length === 0) evidence.push(evidenceOfLeak(known2));
        else if (evidence.every(({ kind }) => kind === "doubt")) evidence.push(NO_OWNER_IN_SIGHT);
      }
      #addDoubtsOnOwner(evidence, { rule, pids }, status2) {
        const onlyGuessed = rule.laterUsers && pids.length === 0;
        const hidden2 = this.#owners.whyHidden(status2, pids);
        if (hidden2) evidence.push(doubt(hidden2, onlyGuessed ? [
          "--scratch"
        ] : []));
        if ((status2.birth ?? status2.changed) > this.#startedAt) evidence.push(TOO_NEW);
        const unread = rule.laterUsers && this.#owners.unreadableProcess(status2, rule.laterUsers);
        if (unread) {
          const text2 = `process ${nameProcess(unread)} cannot be read, and may be its owner`;
          evidence.push(doubt(text2, [
            "--scratch"
          ]));
        }
      }
    };
  }
});

// lib/segment/judgement.ts
function keeps({ kind }) {
  return kind in STATE_WHEN_KEPT;
}
function judge(evidence, flags11 = []) {
  let unproven = false;
  for (const piece of evidence) {
    const state = STATE_WHEN_KEPT[piece.kind];
    if (!state) continue;
    const used = piece.overrides.findLast((flag2) => flags11.includes(flag2));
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
    init_file_signs();
    init_judgement();
    init_segment();
    init_state();
    FileSurvey = class {
      scope;
      /** Directories that we may not list. */
      closedDirectories = [];
      #namespace = currentNamespace();
      #finder = new HolderFinder();
      #signs = /* @__PURE__ */ new Map();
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
        const { roots, held: held2, amongOthers } = this.scope;
        for (const root of families.includes("posix") ? roots : []) {
          const named2 = /* @__PURE__ */ new Set();
          for (const { name: name2, status: status2 } of this.#trees.get(root) ?? this.#walk(root)) {
            if (status2.type !== "file") continue;
            const file = namedFile(root, name2, status2);
            if (held2.holdsOn(file).length > 0) named2.add(file.inode);
            yield file;
          }
          yield* held2.unlinked(root, (inode) => named2.has(inode));
        }
        if (!families.includes("memfd") && !families.includes("anon")) return;
        const isHere = (hold2) => held2.scan.namespaceOf(hold2) === this.#namespace;
        const hidden2 = held2.hidden((holds) => amongOthers ? isHere(holds[0]) : holds.some(isHere));
        for (const family of FILE_FAMILIES) {
          if (families.includes(family)) yield* hidden2.filter((file) => file.family === family);
        }
      }
      find(selector) {
        const { roots: [root], held: held2 } = this.scope;
        if (selector.type === "name") return findNamedFile(root, selector.name);
        const { family, inode, minor } = selector;
        let candidates = [];
        if (family !== "posix") candidates = held2.hidden((holds) => holds[0].inode === inode);
        else if (root) candidates = held2.unlinked(root, (other) => other !== inode);
        const [file, twin] = candidates.filter((file2) => file2.family === family && (minor ?? file2.device) === file2.device);
        if (twin) {
          throw usageError(`Ambiguous segment ${refOf(selector)}: write ${file.ref} or ${twin.ref}`);
        }
        if (!file) throw noSuchFile(refOf(selector));
        return file;
      }
      signsIn(root) {
        let signs = this.#signs.get(root);
        if (!signs) {
          signs = new FileSigns(root, this.scope.held, () => this.#trees.get(root) ?? walk(root));
          this.#signs.set(root, signs);
        }
        return signs;
      }
      holdersOf(file) {
        const holds = this.scope.held.holdsOn(file);
        return holds.length === 0 ? [] : this.#finder.among(holds);
      }
      evidenceOn(file, holders = this.holdersOf(file)) {
        const { family, linked, root, name: name2, status: status2 } = file;
        if (linked && holders.length === 0) return this.signsIn(root).evidenceOn(name2, status2);
        const unlinked = family === "posix" && !linked;
        return [
          evidenceOfHolders(0, holders, unlinked ? "unlinked" : void 0)
        ];
      }
      /** `judged` is its state and reason, where the caller has them already. */
      describe(file, judged) {
        const { family, ref, name: name2, linked, status: status2, device } = file;
        const holders = this.holdersOf(file);
        const holdersComplete = this.scope.held.scan.hiddenProcesses === 0 && !(file.root && this.signsIn(file.root).isShared);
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
          const meminfo = readMeminfo();
          this.#swapInUse = meminfo("SwapFree") < meminfo("SwapTotal");
        }
        return this.#swapInUse;
      }
    };
  }
});

// lib/source/byte_source.ts
function wholeOf(source) {
  return {
    start: 0,
    end: source.size
  };
}
function readBytes(source, offset, length) {
  const bytes = new Uint8Array(length);
  source.read(bytes, offset);
  return bytes;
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
function memorySource(bytes) {
  return {
    size: bytes.length,
    extents: (range) => clip([
      wholeOf({
        size: bytes.length
      })
    ], range),
    read(buffer, offset) {
      if (offset + buffer.length > bytes.length) throw new ShmError("failed", "Read past the end");
      buffer.set(bytes.subarray(offset, offset + buffer.length));
    },
    [Symbol.dispose]() {
    }
  };
}
function contentsOf(source) {
  let head;
  return {
    size: source.size,
    view(offset, length) {
      if (!(offset >= 0 && length >= 0 && offset + length <= source.size)) return void 0;
      if (offset + length > HEAD_BYTES) {
        return new DataView(readBytes(source, offset, length).buffer);
      }
      head ??= readBytes(source, 0, Math.min(HEAD_BYTES, source.size));
      return new DataView(head.buffer, offset, length);
    }
  };
}
var HEAD_BYTES;
var init_byte_source = __esm({
  "lib/source/byte_source.ts"() {
    init_error();
    HEAD_BYTES = 512;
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
      constructor(id2, address, flags11) {
        this.id = id2;
        this.address = check(libc.shmat(id2, address, flags11), `attach segment ${id2}`);
        this.writable = (flags11 & SHMAT.RDONLY) === 0;
        this.size = statAny(id2)?.size ?? 0;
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
        const count2 = span / pageSize();
        if (residencyBuffer.length < count2) residencyBuffer = new Uint8Array(count2);
        const pages = residencyBuffer.subarray(0, count2);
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
      copyIn(bytes, offset) {
        if (!(bytes instanceof Uint8Array)) throw new TypeError("Cannot write: give a Uint8Array");
        if (!this.writable) {
          const message = `Cannot write to segment ${this.id}: it is attached read-only`;
          throw new ShmError("permission", message, errnoOf("EACCES"));
        }
        this.#populate(offset, bytes.length, MADV.POPULATE_WRITE);
        libc.memmove(this.address + offset, bytes, bytes.length);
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
        const action2 = `reach offset ${offset} of segment ${this.id}`;
        if (errno !== ERRNO.EFAULT) throw systemError(action2, errno);
        const reason = "the kernel has no page for it; see HugePages_Free in /proc/meminfo";
        throw new ShmError("failed", `Cannot ${action2}: ${reason}`, errnoOf("EFAULT"));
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
  const why = `its mode is ${formatMode(mode)}, for ${userName(uid)}:${groupName(gid)}; ${adviceFor("DAC_OVERRIDE")}`;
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
    throw new ShmError("refused", `Cannot read ${file.ref}: ${why}; drop --no-attach to accept the trace`);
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
function overwriteMemFile(file, offset, bytes) {
  if (file.hugePageSize) {
    const why = "Linux writes to huge pages only through a mapping, which could allocate them";
    throw new ShmError("failed", `Cannot write to ${file.ref}: ${why}`, errnoOf("EINVAL"));
  }
  using opened = open(file, OPEN.READ_WRITE).opened;
  if (sealsOf(opened)?.some((seal) => seal.endsWith("write"))) {
    throw new ShmError("refused", `Cannot write to ${file.ref}: it is sealed against writing, for good`);
  }
  const old = new Uint8Array(bytes.length);
  opened.readAt(old, offset);
  opened.seek(offset);
  opened.write(bytes);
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
var UNPROVABLE, LeaseRights;
var init_lease_rights = __esm({
  "lib/memfile/lease_rights.ts"() {
    init_read();
    init_accounts();
    init_credentials();
    UNPROVABLE = "nothing proves that it is unheld";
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
        if (this.#leasesAreOff) return `${UNPROVABLE}: leases are off (fs.leases-enable)`;
        if (uid === this.#uid || this.#leasesAny) return void 0;
        return `${UNPROVABLE}: a lease needs its owner or CAP_LEASE`;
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
    init_maps();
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
      details({ holders, gid, swap }) {
        const { family, device, inode, status: status2 } = this.file;
        const worthOpening = family === "memfd" || swap === null && this.#isSafeToOpen();
        using source = worthOpening ? orNothing(() => this.open({})) : void 0;
        const rss = swap === null && source ? residentBytesOf(source.file) : void 0;
        return {
          evidence: this.#survey.evidenceOn(this.file, holders),
          group: gid === null ? null : groupName(gid),
          access: accessToFile(this.file),
          holders: holders.map((holder) => detailsOf(holder, [
            device
          ], (mapping) => mapping.inode === inode && keyInName(mapping.name) === void 0)),
          semaphoreSet: null,
          seals: family === "memfd" && source ? sealsOf(source.file) : null,
          ...rss !== void 0 && {
            rss,
            swap: Math.max(0, status2.allocated - rss)
          }
        };
      }
      mayRead() {
        return accessToFile(this.file).read;
      }
      open(options) {
        return openMemFile(this.file, options);
      }
      overwrite(offset, bytes) {
        return overwriteMemFile(this.file, offset, bytes);
      }
      isAbandoned(source) {
        return isFileAbandoned(this.file, source);
      }
      /** Opening refuses a file with a lease on it, but only if the lease can be seen. */
      #isSafeToOpen() {
        const { root, status: status2 } = this.file;
        return !root || !status2 || this.#survey.signsIn(root).seesLeasesOn(status2);
      }
    };
  }
});

// lib/sysv/access.ts
function classOf({ uid, cuid, gid, cgid }) {
  if ([
    uid,
    cuid
  ].includes(effectiveUid())) return "owner";
  return effectiveGroups().some((group) => group === gid || group === cgid) ? "group" : "other";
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
function caller() {
  const uid = effectiveUid();
  return userName(uid) === String(uid) ? `uid ${uid}` : `${userName(uid)} (uid ${uid})`;
}
function explainMode(status2, wanted) {
  const { id: id2, mode, uid, gid } = status2;
  const applies = classOf(status2);
  const missing = wanted.filter((name2) => !(mode >> SHIFTS[applies] & BITS[name2]));
  if (missing.length === 0) {
    return `${caller()} is allowed by its mode, but a security policy refuses`;
  }
  const bits = wanted.reduce((sum2, name2) => sum2 | BITS[name2], 0);
  const grants = (other) => (mode >> SHIFTS[other] & bits) === bits;
  const ways = [
    adviceFor("IPC_OWNER")
  ];
  if (applies !== "owner" && uid !== 0 && grants("owner")) ways.push(`run as ${userName(uid)}`);
  if (applies === "other" && grants("group")) ways.push(`join group ${groupName(gid)}`);
  const wider = formatMode(mode | bits << SHIFTS[applies]);
  return `${caller()} lacks ${missing.join(" and ")} permission, as "${applies}" under mode ${formatMode(mode)} of ${userName(uid)}:${groupName(gid)}; ${ways.join(", ")}, or ${applies === "owner" ? "" : "have its owner "}run "shmscope set ${id2} --mode ${wider}"`;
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
        return readTable().find(({ id: id2 }) => id2 === this.#mapping.id) ?? {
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
function tryOpen(path2, id2, flags11 = OPEN.READ) {
  return tolerate(UNAVAILABLE, () => new File2(AT_FDCWD, "").openChild(path2, flags11, `segment ${id2}`));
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
  const { id: id2, address, size } = mapping;
  return tryOpen(entryOf("self", address, address + roundUp(size, pageSize())), id2) ?? tryOpen(entryOf("self", address, describeOwnMapping(mapping).end), id2);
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

// lib/sysv/look_record.ts
function currentPidSpace() {
  if (pidSpace === void 0) {
    const boot = tryReadProcText("/proc/sys/kernel/random/boot_id")?.trim();
    pidSpace = `${boot} ${namespaceOf("self", "pid")}`;
  }
  return pidSpace;
}
function recordName(namespace, id2) {
  return `${namespace}-${id2}`;
}
function parseRecordName(name2) {
  const match = /^(\d+)-(\d{1,10})$/.exec(name2);
  return match ? {
    namespace: Number(match[1]),
    id: Number(match[2])
  } : void 0;
}
function fingerprintOf({ id: id2, size, cpid, cuid, cgid }) {
  return `${id2} ${size} ${cpid} ${cuid} ${cgid}`;
}
function describes(record2, status2) {
  return record2.world === currentPidSpace() && record2.segment === fingerprintOf(status2);
}
function parse(text2) {
  try {
    const record2 = JSON.parse(text2);
    record2.earlierUsers ??= record2.hearsay;
    const sound = typeof record2.world === "string" && [
      record2.before,
      ...record2.earlierUsers
    ].every(isTrace) && record2.visits.every(({ pid, atime }) => isCount(pid) && isCount(atime));
    return sound ? record2 : void 0;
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
    const bytes = new Uint8Array(size);
    file.readAt(bytes, 0);
    const record2 = parse(new TextDecoder().decode(bytes));
    return record2 && {
      record: record2,
      ours: isOnlyOurs(file)
    };
  });
}
function writeRecord(directory2, name2, record2) {
  const staging = STAGING_PREFIX + Deno.pid;
  try {
    using file = directory2.openChild(staging, OPEN.CREATE_NEW | OPEN.READ_WRITE);
    file.write(new TextEncoder().encode(JSON.stringify(record2)));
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
      using parent = File2.open(directory2, OPEN.PATH | OPEN.DIRECTORY);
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
  using directory2 = orNothing(() => File2.open(path2, NO_LINK2));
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
    using parent = File2.open(state, NO_LINK2);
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
          const { record: record2 } = found;
          const before = undoVisits(record2, status2);
          if (found.ours && isOnlyOurs(directory2) && !recalled.ownRecord) {
            recalled.ownRecord = record2;
            recalled.before = before;
          } else if (before) {
            recalled.earlierUsers.push(before);
          }
          const known2 = [
            record2.before,
            ...record2.earlierUsers
          ].filter(({ lpid }) => lpid !== 0);
          recalled.earlierUsers.push(...known2);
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
function recordingLook(id2, attach) {
  const records = recorder();
  using _lock = records.lock();
  const status2 = statAny(id2);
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
function pruneRecords() {
  if (!current && findRecordDirectories().length === 0) return;
  const records = new Recorder();
  records.prune();
  records.directory?.close();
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
        const flags11 = OPEN.CREATE | OPEN.NOFOLLOW | OPEN.NONBLOCK;
        const lock = orNothing(() => this.directory?.openChild(LOCK_NAME, flags11));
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
        const record2 = {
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
          writeRecord(directory2, recordName(this.namespace, status2.id), record2);
          return true;
        });
        return written ?? false;
      }
      /** Drops the records of segments and namespaces that have gone. */
      prune() {
        const { directory: directory2 } = this;
        if (!directory2) return;
        let known2;
        const isStale = (name2) => {
          if (name2.startsWith(STAGING_PREFIX)) return true;
          const subject = parseRecordName(name2);
          if (!subject) return false;
          const { namespace, id: id2 } = subject;
          if (namespace === this.namespace) return !statAny(id2);
          if (readRecord(directory2, name2)?.record.world === currentPidSpace()) {
            known2 ??= findNamespaces();
            if (known2.namespaces.some(({ label }) => label.inode === namespace)) return false;
            if (known2.hiddenProcesses === 0) return true;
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

// lib/sysv/shmat.ts
function removalIsForced() {
  return tryReadProcLine("/proc/sys/kernel/shm_rmid_forced")?.trim() !== "0";
}
function attachAsVisitor(id2, request = {}) {
  return recordingLook(id2, () => attachMapping(id2, request));
}
function attachMapping(id2, request = {}) {
  const status2 = statSegment(id2);
  if (status2.nattch === 0 && !request.allowDestroy && removalIsForced()) {
    throw new ShmError("refused", `Cannot attach segment ${id2}: nothing else holds it and kernel.shm_rmid_forced is on, so detaching would destroy it; wait until its program attaches, or set that sysctl to 0`);
  }
  const wanted = [
    "read"
  ];
  if (request.write) wanted.push("write");
  if (request.exec) wanted.push("execute");
  const flags11 = (request.write ? 0 : SHMAT.RDONLY) | (request.exec ? SHMAT.EXEC : 0) | (request.round ? SHMAT.RND : 0) | (request.remap ? SHMAT.REMAP : 0);
  const { address = 0 } = request;
  try {
    return explaining(status2, "attach", wanted, () => new Mapping(id2, address, flags11));
  } catch (error) {
    const place = `Cannot attach segment ${id2} at 0x${address.toString(16)}`;
    if (address !== 0 && hasCode(error, "EINVAL", "ENOMEM", "EPERM") && statAny(id2)) {
      const why = "the address must be page-aligned, with a free range of usable addresses after it";
      throw new ShmError("usage", `${place}: ${why}`, error);
    }
    throw error;
  }
}
var init_shmat = __esm({
  "lib/sysv/shmat.ts"() {
    init_error();
    init_read();
    init_mapping();
    init_shm();
    init_access();
    init_look_recorder();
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
  return new ShmError("refused", `${message}; drop --no-attach to accept the trace`);
}
function openLive(id2, options = {}) {
  const status2 = explaining(statSegment(id2), "read", [
    "read"
  ], () => statReadable(id2));
  const privileged = mayOpenMapFiles();
  if (privileged && status2.nattch > 0) {
    const borrowed = (options.mappings && borrowFile(status2, options.mappings.of(status2))) ?? borrowFile(status2, new MappingIndex().of(status2));
    if (borrowed) return live(new FileSource(borrowed, status2.size), "borrow", false);
  }
  if (options.noAttach) throw mustNotAttach(status2);
  using held2 = new DisposableStack();
  const { mapping, remembered } = attachAsVisitor(id2);
  held2.use(mapping);
  if (!remembered) options.onForgotten?.(status2);
  const file = privileged && openOwnFile(mapping);
  if (!file) {
    const source2 = new MappedSource(mapping, options.allowAllocate);
    held2.move();
    return live(source2, "attach-map", true);
  }
  const source = new FileSource(file, mapping.size);
  if (!options.stayAttached) return live(source, "attach-file", false);
  held2.use(source);
  const both = held2.move();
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
  const { id: id2, key, nattch, cpid } = seen;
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
    return `Segment ${id2} no longer records its ${who}: until that attaches again, "clean" can take it for an orphan${advice}`;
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
    init_maps();
    init_holder_details();
    init_byte_source();
    init_accounts();
    init_shm();
    init_shm_device();
    init_status();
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
        const survey = this.#survey();
        return survey.describe("rss" in this.#status ? this.#status : survey.row(this.id));
      }
      details({ holders }) {
        const { id: id2, gid, key } = this.#status;
        const isThis = ({ inode, name: name2 }) => inode === id2 && keyInName(name2) !== void 0;
        const survey = this.#survey();
        return {
          evidence: survey.evidenceOn(survey.facts.historyOf(survey.row(id2)), holders),
          group: groupName(gid),
          access: accessTo(this.#status),
          holders: holders.map((holder) => detailsOf(holder, shmDevices().map(deviceOf), isThis)),
          semaphoreSet: survey.facts.semaphores.withKey(key),
          seals: null
        };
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
      overwrite(offset, bytes, options) {
        if (options.noAttach) {
          throw new ShmError("refused", `Cannot write to segment ${this.id} without attaching: drop --no-attach`);
        }
        using mapping = attachTelling(this.#status, {
          write: true
        }, options);
        const old = readBytes(new MappedSource(mapping, true), offset, bytes.length);
        mapping.copyIn(bytes, offset);
        return old;
      }
      isAbandoned(source) {
        const status2 = statAny(this.id);
        return !status2 || status2.marked && status2.nattch <= Number(source.attached);
      }
    };
  }
});

// lib/segment/selector.ts
function isFileSelector(selector) {
  return selector.type === "name" || selector.type === "inode";
}
function sysvFormOf(text2) {
  if (/^(id|sysv):/i.test(text2)) return "id";
  return /^(key:|ftok:|0x[^/]*$)/i.test(text2) ? "key" : void 0;
}
function refMeantBy(text2) {
  const name2 = text2.replace(/^\//, "");
  if (name2.split("/").some((part) => [
    "",
    ".",
    ".."
  ].includes(part))) return void 0;
  return orNothing(currentRoot)?.has(name2) ? refOfName(name2) : void 0;
}
function parseSelector(text2) {
  const form = sysvFormOf(text2);
  if (form === "key") return parseKey(text2);
  const digits = form === "id" && /^\w+:0*(\d+)$/.exec(text2)?.[1];
  if (digits) return parseSelector(digits);
  const file = parseFileRef(text2);
  if (file) return file;
  if (text2.includes("/")) return {
    type: "image",
    path: text2
  };
  if (/^-?\d+$/.test(text2)) {
    const id2 = Number(text2);
    if (/^0\d{7}$/.test(text2)) {
      throw usageError(`Ambiguous segment ${quote(text2)}: write 0x${text2} for a key, or ${id2} for an id`);
    }
    if (!text2.startsWith("-") && id2 <= MAX_ID) return {
      type: "id",
      id: id2
    };
    const hint = id2 >= -(2 ** 31) && id2 < 2 ** 32 ? `; if it is a key, write key:${text2}` : "";
    throw usageError(`Bad segment ${quote(text2)}: ids run from 0 to ${MAX_ID}${hint}`);
  }
  const meant = refMeantBy(text2);
  if (meant) {
    throw usageError(`Bad segment ${quote(text2)}: for the file in ${shmPath()}, write ${meant}`);
  }
  if (/^[\w-]+(\.[a-z]+)+$/.test(text2)) {
    throw usageError(`Bad segment ${quote(text2)}: for a file, write ${quote(`./${text2}`)}`);
  }
  const forms = "an id (32769), a key (0x0052e2c1, key:5432001, ftok:PATH:N), posix:NAME, memfd:INODE, anon:INODE or a path with a /";
  throw usageError(`Bad segment ${quote(text2)}: write ${forms}`);
}
function parseLiveSelector(text2) {
  const selector = parseSelector(text2);
  if (selector.type !== "image") return selector;
  const file = parseShmPath(selector.path);
  if (file) return file;
  const meant = refMeantBy(text2);
  const wayOut = meant ? `write ${meant}` : "name a live segment by id, key or ref";
  throw usageError(`Cannot use the file ${selector.path} here: ${wayOut}`);
}
function ambiguousKeyZero() {
  const ids = readTable().filter((row2) => row2.key === 0).map((row2) => row2.id);
  const more = ids.length > 20 ? ` and ${ids.length - 20} more` : "";
  const choice2 = ids.length ? `name one by id: ${ids.slice(0, 20).join(", ")}${more}` : "none has it";
  return usageError(`Cannot use key 0, which all private and removed segments share; ${choice2}`);
}
function resolveSelector(selector) {
  if (selector.type === "id") {
    const { id: id3 } = selector;
    const status2 = statAny(id3);
    if (status2) return status2;
    const keyed = idOfKey(id3);
    const meant = refMeantBy(String(id3));
    if (keyed === void 0 && meant) {
      const message3 = `Cannot find segment ${id3}: for the file in ${shmPath()}, write ${meant}`;
      throw new ShmError("not-found", message3, errnoOf("EINVAL"));
    }
    if (keyed === void 0) throw noSuchSegment(id3);
    const message2 = `Cannot find segment ${id3}: that is the key of segment ${keyed}; write key:${id3}`;
    throw new ShmError("not-found", message2, errnoOf("EINVAL"));
  }
  const key = keyOf(selector);
  if (key === 0) throw ambiguousKeyZero();
  const id2 = idOfKey(key);
  if (id2 !== void 0) return statSegment(id2);
  const message = `Cannot find a segment with key ${formatKey(key)} in this IPC namespace`;
  throw new ShmError("not-found", message, errnoOf("ENOENT"));
}
function findForSysvJob(name2, verb, wayOut) {
  const selector = parseLiveSelector(name2);
  if (!isFileSelector(selector)) return resolveSelector(selector);
  throw usageError(`Cannot ${verb} ${refOf(selector)}: that has meaning only for System V segments; ${wayOut}`);
}
var init_selector = __esm({
  "lib/segment/selector.ts"() {
    init_error();
    init_format();
    init_refs();
    init_shm_root();
    init_errno();
    init_shm();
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
      #addActivity(time2) {
        if (time2 === 0 || this.activeAt.at(-1) === time2) return;
        this.activeAt.push(time2);
        this.firstSeen = Math.min(this.firstSeen, time2);
        this.lastSeen = Math.max(this.lastSeen, time2);
      }
    };
  }
});

// lib/process/descendant_rules.ts
function startedWithin(start, time2, seconds = PROMPT_SECONDS) {
  return start >= time2 - SLACK_SECONDS && start <= time2 + seconds;
}
function startedPromptly({ start }, { activeAt }) {
  return activeAt.some((time2) => startedWithin(start, time2));
}
function pidFollows(process2, creator, most) {
  return process2.pid > creator.pid && process2.pid <= creator.pid + most;
}
function isImmediateFork(process2, creator) {
  const nextPid = creator.pid + 1;
  return !process2.hasExeced && (process2.pid === nextPid || process2.session === nextPid);
}
function hasRemadeSegment(process2, creator) {
  return process2.ownCreators().some((own) => own.isNewerThan(creator) && own.resembles(creator));
}
function mayDescendFrom(process2, creator) {
  const applies = (rule) => rule.applies(process2, creator);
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
        applies: (process2, creator) => pidFollows(process2, creator, NEAR_PIDS)
      },
      {
        // Some load their data first. After exec this would fit every service that starts at boot.
        name: "slow start",
        applies: ({ start, hasExeced }, { activeAt, releasedAt }) => !hasExeced && (startedWithin(start, releasedAt, LATE_SECONDS) || activeAt.some((time2) => startedWithin(start, time2, LATE_SECONDS)))
      },
      {
        // A change of owner or mode overwrites the time of creation, and leaves only pids to go by.
        name: "changed segment",
        applies: (process2, creator) => !process2.hasExeced && process2.start < creator.firstSeen && pidFollows(process2, creator, FAR_PIDS)
      },
      {
        // A step moves the start times of processes, but not the times of segments.
        name: "clock step",
        applies: (process2, { firstSeen, lastSeen }) => !process2.hasExeced && process2.mayHaveStartedBeforeStep(firstSeen - SLACK_SECONDS, lastSeen + LATE_SECONDS)
      }
    ];
    EXCLUSIONS = [
      {
        // A child is younger than its parent.
        name: "older process",
        applies: (process2, creator) => process2.isOlderThan(creator.pid)
      },
      {
        // Only root can fork another user's process.
        name: "another user",
        applies: (process2, creator) => !process2.mayComeFromUser(creator.uid)
      },
      {
        // The dead user was the creator's daemon, and this one has made the same segment again.
        name: "restart after a dead user",
        applies: (process2, creator) => creator.hasDeadUser && hasRemadeSegment(process2, creator)
      },
      {
        // A service manager starts a new process within moments, and it makes the same segment again.
        name: "restart by exec",
        applies: (process2, creator) => process2.hasExeced && hasRemadeSegment(process2, creator)
      },
      {
        // The creator held its segment until it died, and what came after has segments of its own.
        name: "restart after a long attachment",
        applies: (process2, creator) => creator.releasedAt > 0 && process2.start >= creator.releasedAt - SLACK_SECONDS && !startedPromptly(process2, creator) && process2.ownCreators().some((own) => own.isNewerThan(creator))
      },
      {
        // A newer creator is the likelier parent. Not so the leader of the process's session, which
        // may be the middle process of a double fork.
        name: "newer parent",
        applies: (process2, creator) => !startedPromptly(process2, creator) && process2.creatorsJustBefore().some((other) => other.isNewerThan(creator) && other.pid !== process2.session && (other.resembles(creator) || pidFollows(process2, other, NEAR_PIDS)))
      }
    ];
  }
});

// lib/sys/elf.ts
function viewOf(file, offset, length) {
  const bytes = new Uint8Array(length);
  file.readAt(bytes, offset);
  return new DataView(bytes.buffer);
}
function dynamicNamesOf(file) {
  const header2 = viewOf(file, 0, 64);
  if (String.fromCharCode(...bytesOf(header2).subarray(0, 6)) !== MAGIC_64_LITTLE) return void 0;
  const count2 = header2.getUint16(HEADER.sectionCount, true);
  const sectionsOffset = Number(header2.getBigUint64(HEADER.sectionsOffset, true));
  const sections = viewOf(file, sectionsOffset, count2 * SECTION_BYTES);
  for (let at = 0; at < sections.byteLength; at += SECTION_BYTES) {
    const linked = sections.getUint32(at + SECTION.link, true);
    if (sections.getUint32(at + SECTION.type, true) !== SHT_DYNSYM || linked >= count2) continue;
    const strings2 = linked * SECTION_BYTES;
    const offset = Number(sections.getBigUint64(strings2 + SECTION.offset, true));
    const size = Number(sections.getBigUint64(strings2 + SECTION.size, true));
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
  using pinned = File2.open(path2, OPEN.PATH);
  if (String(pinned.stat().inode) !== inode) return true;
  using file = openPinned(pinned).file;
  const names = dynamicNamesOf(file);
  return !names || calls.some((call) => finderOf(cString(call))(names, 0) >= 0);
}
var CODE, LIBC, FOREIGN_CALLS, SHELL, LIBRARY_CALLS, PROGRAM_CALLS, HOLD_MARK, ShmCallers;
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
    LIBRARY_CALLS = [
      "shmget",
      "shmat"
    ];
    PROGRAM_CALLS = [
      ...LIBRARY_CALLS,
      "syscall",
      "dlsym"
    ];
    HOLD_MARK = "shmscope-hold:";
    ShmCallers = class {
      #byPid = /* @__PURE__ */ new Map();
      #byFile = /* @__PURE__ */ new Map();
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
          const calls = path2 === program && !SHELL.test(path2) ? PROGRAM_CALLS : LIBRARY_CALLS;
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
  let result2;
  return () => {
    result2 ??= {
      value: compute()
    };
    return result2.value;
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
        for (const process2 of living.values()) {
          if (process2.pid === Deno.pid || (process2.namespace ?? here) !== here) continue;
          if (isAdopted(process2, living) || isDetachedProgram(process2, living)) {
            this.#candidates.push(this.#candidateFor(process2));
          }
          for (const leader of /* @__PURE__ */ new Set([
            process2.group,
            process2.session
          ])) {
            if (living.has(leader)) continue;
            if (!this.#leaderless.has(leader)) this.#leaderless.set(leader, []);
            this.#leaderless.get(leader).push(process2);
          }
        }
      }
      of(creator) {
        for (const process2 of this.#leaderless.get(creator.pid) ?? []) {
          if (this.#shmCallers.includes(process2.pid)) return {
            process: process2,
            certain: true
          };
        }
        let guess = null;
        for (const candidate of this.#candidates) {
          const certain = isImmediateFork(candidate, creator);
          if (!certain && (guess || !mayDescendFrom(candidate, creator))) continue;
          if (!this.#shmCallers.includes(candidate.pid)) continue;
          const process2 = this.#surroundings.living.get(candidate.pid);
          if (certain) return {
            process: process2,
            certain
          };
          guess = {
            process: process2,
            certain
          };
        }
        return guess;
      }
      #candidateFor(process2) {
        const { creators, clock } = this.#surroundings;
        const start = clock.timeOf(process2.started);
        const formerUids = once(() => possibleFormerUids(process2.pid));
        const creatorsJustBefore = once(() => creators.filter(({ gone, pid, firstSeen }) => gone && pid < process2.pid && startedWithin(start, firstSeen)));
        return {
          pid: process2.pid,
          session: process2.session,
          start,
          hasExeced: !process2.forked,
          mayHaveStartedBeforeStep: (from, to) => clock.mayLieBeforeStep(process2.started, from, to),
          // A pid above our own was given out before the pids last wrapped around.
          isOlderThan: (pid) => this.#pidsInOrder && process2.pid < pid && pid < Deno.pid,
          mayComeFromUser: (uid) => formerUids()?.includes(uid) ?? true,
          creatorsJustBefore,
          ownCreators: once(() => [
            ...creators.filter(({ gone, pid }) => !gone && this.#isSelfOrChild(pid, process2)),
            ...creatorsJustBefore().filter((creator) => this.#tookOverFrom(creator, process2))
          ])
        };
      }
      #tookOverFrom(creator, process2) {
        if (creator.pid === process2.session || creator.pid === process2.group) return true;
        return this.#surroundings.usersOf(creator).some((pid) => this.#isSelfOrChild(pid, process2));
      }
      #isSelfOrChild(pid, process2) {
        return pid === process2.pid || this.#surroundings.living.get(pid)?.parent === process2.pid;
      }
    };
  }
});

// lib/proc/sysvipc_sem.ts
function parseSemaphoreTable(text2) {
  return Array.from(text2.matchAll(LINE4), (match) => {
    const field = (index) => Number(match[index]);
    return {
      key: field(1) >>> 0,
      id: field(2),
      count: field(3),
      otime: field(4),
      ctime: field(5)
    };
  });
}
var LINE4;
var init_sysvipc_sem = __esm({
  "lib/proc/sysvipc_sem.ts"() {
    LINE4 = /^ *(-?\d+) +(\d+) +\d+ +(\d+)(?: +\d+){4} +(\d+) +(\d+)/gm;
  }
});

// lib/sys/semaphores.ts
function semaphoreUse(id2, count2) {
  const pids = /* @__PURE__ */ new Set();
  let waiting = 0;
  for (let index = 0; index < count2; index++) {
    const ask2 = (op) => libc.semctl(id2, index, op, 0);
    const pid = ask2(OP2.GETPID);
    if (pid === -1) return void 0;
    if (pid > 0) pids.add(pid);
    waiting += Math.max(0, ask2(OP2.GETNCNT)) + Math.max(0, ask2(OP2.GETZCNT));
  }
  return {
    pids: [
      ...pids
    ],
    waiting
  };
}
var OP2;
var init_semaphores = __esm({
  "lib/sys/semaphores.ts"() {
    init_libc();
    OP2 = {
      GETPID: 11,
      GETNCNT: 14,
      GETZCNT: 15
    };
  }
});

// lib/sysv/semaphores.ts
var Semaphores;
var init_semaphores2 = __esm({
  "lib/sysv/semaphores.ts"() {
    init_read();
    init_sysvipc_sem();
    init_semaphores();
    Semaphores = class {
      #liveness;
      #byKey;
      constructor(liveness) {
        this.#liveness = liveness;
      }
      withKey(key) {
        if (key === 0) return null;
        this.#byKey ??= new Map(parseSemaphoreTable(tryReadProcText("/proc/sysvipc/sem") ?? "").map((row3) => [
          row3.key,
          row3
        ]));
        const row2 = this.#byKey.get(key);
        if (!row2) return null;
        const { id: id2, count: count2, otime, ctime } = row2;
        const use = semaphoreUse(id2, count2);
        const pids = use?.pids.length === 0 && otime > 0 ? [
          0
        ] : use?.pids;
        const users = pids?.map((pid) => this.#liveness.fateOf(pid, Math.max(otime, ctime))) ?? null;
        return {
          id: id2,
          count: count2,
          users,
          waiting: use?.waiting ?? 0
        };
      }
    };
  }
});

// lib/segment/sysv_facts.ts
function findGroup2({ groupsByPid }, uid, { pid, status: status2 }) {
  return groupsByPid.get(pid)?.find((group) => group.creator.uid === uid && group.status === status2);
}
function addGroup({ groupsByPid }, uid, fate2) {
  const group = {
    creator: new Creator(fate2.pid, uid, isGone(fate2)),
    status: fate2.status,
    toCheck: [],
    name: void 0,
    descendant: void 0
  };
  const others = groupsByPid.get(fate2.pid);
  if (others) others.push(group);
  else groupsByPid.set(fate2.pid, [
    group
  ]);
  return group;
}
var SysvFacts;
var init_sysv_facts = __esm({
  "lib/segment/sysv_facts.ts"() {
    init_creator();
    init_descendants();
    init_liveness();
    init_living();
    init_mappings();
    init_looks();
    init_semaphores2();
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
        const recalled = this.#recollections.get(seen.id) ?? this.#looks.recall(seen);
        if (recalled.before || recalled.earlierUsers.length > 0) {
          this.#recollections.set(seen.id, recalled);
        }
        const row2 = recalled.before ? {
          ...seen,
          ...recalled.before
        } : seen;
        return {
          row: row2,
          creator: this.liveness.creatorOf(row2),
          lastUser: this.#lastUserOf(row2, recalled.earlierUsers),
          beforeLook: recalled.before
        };
      }
      contextOf({ row: row2, creator, lastUser }) {
        const { attached } = this.#indexTable();
        return {
          row: row2,
          creator,
          lastUser,
          attached,
          running: this.#runningAs
        };
      }
      /** Equal for the segments of one creator. Null if that is out of sight. */
      creatorOf({ row: row2, creator }) {
        if (creator.pid === 0) return null;
        const group = findGroup2(this.#indexTable(), row2.cuid, creator);
        if (group?.name) return group.name;
        const name2 = `${creator.pid} ${row2.cuid} ${creator.status}`;
        if (group) group.name = name2;
        return name2;
      }
      /** The segments of the same creator, this one included, that may have a user of their own. */
      siblingsToCheck({ row: row2, creator }) {
        return findGroup2(this.#indexTable(), row2.cuid, creator)?.toCheck ?? [];
      }
      /** A living process that the segment's dead creator may have forked. */
      descendantOf({ row: row2, creator }) {
        const group = findGroup2(this.#indexTable(), row2.cuid, creator);
        if (!group?.creator.gone) return null;
        if (group.descendant === void 0) {
          this.#descendants ??= this.#findDescendants();
          group.descendant = this.#descendants.of(group.creator);
        }
        return group.descendant;
      }
      /** An earlier user that may be alive counts for more than a later one that is gone. */
      #lastUserOf(row2, earlierUsers) {
        let chosen = this.liveness.lastUserOf(row2);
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
          return toCheck.flatMap((row2) => [
            row2.lpid,
            ...this.#mappings.of(row2).map(({ pid }) => pid)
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
          const { row: row2, creator, lastUser } = this.historyOf(seen);
          if (row2.nattch > 0) index.attached.push(row2);
          if (creator.pid === 0) continue;
          const group = findGroup2(index, row2.cuid, creator) ?? addGroup(index, row2.cuid, creator);
          group.creator.addSegment(row2, lastUser);
          const mayBeInUse = row2.nattch > 0 || row2.key !== 0 || lastUser && !isGone(lastUser);
          if (mayBeInUse) group.toCheck.push(seen);
        }
        this.#index = index;
        return index;
      }
    };
  }
});

// lib/segment/sysv_signs.ts
function describeFate(role, fate2) {
  const { pid } = fate2;
  switch (fate2.status) {
    case "alive":
      return `${role} ${nameProcess(fate2)} is alive`;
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
var SysvSigns;
var init_sysv_signs = __esm({
  "lib/segment/sysv_signs.ts"() {
    init_evidence();
    init_living();
    init_mod();
    init_judgement();
    SysvSigns = class {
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
        const same2 = last && isSameFate(last.users.creator, users.creator) && isSameFate(last.users.lastUser, users.lastUser);
        if (same2) return last.evidence;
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
        const { row: row2, creator, lastUser } = segment;
        const signs = [];
        if (program && keeps(program)) signs.push(program);
        if (creator.status === "alive") signs.push(proofOfUse(describeFate("creator", creator)));
        const semaphores = this.#facts.semaphores.withKey(row2.key);
        if (semaphores) {
          const which = `semaphore set ${semaphores.id}, of its key`;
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
      #addDoubts(evidence, { row: row2, creator, lastUser }) {
        if (creator.status === "unknown") evidence.push(doubt(describeFate("creator", creator)));
        if (lastUser?.status === "unknown") evidence.push(doubt(describeFate("last user", lastUser)));
        const semaphores = this.#facts.semaphores.withKey(row2.key);
        if (!semaphores || semaphores.users?.every(({ status: status2 }) => status2 !== "unknown")) return;
        evidence.push(doubt(`the users of semaphore set ${semaphores.id}, of its key, cannot be seen from here`));
      }
      /** One sign for each way of setting it aside, since a second would change nothing. */
      #siblingSigns(segment) {
        const creator = this.#facts.creatorOf(segment);
        if (creator === null || segment.creator.status === "alive") return [];
        const known2 = this.#byCreator.get(creator);
        if (known2) return known2;
        const byOverrides = /* @__PURE__ */ new Map();
        for (const row2 of this.#facts.siblingsToCheck(segment)) {
          for (const evidence of this.#signsForSiblings(row2)) {
            const overrides = evidence.overrides.join();
            if (!byOverrides.has(overrides)) byOverrides.set(overrides, {
              id: row2.id,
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
      #signsForSiblings(row2) {
        const sibling = `segment ${row2.id}, from the same creator,`;
        if (row2.nattch > 0) return [
          guessOfUse(`${sibling} is attached`)
        ];
        const segment = this.#facts.historyOf(row2);
        return this.#signsOfUse(segment, this.#askPrograms(segment)).map(({ text: text2, overrides }) => guessOfUse(`${sibling} is in use: ${text2}`, overrides));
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
    init_sysv_signs();
    SysvSurvey = class {
      /** For one pass over many rows, which `rows` would keep in memory. */
      table = snapshotTable();
      namespace = currentNamespace();
      mappings;
      #holders;
      facts;
      signs;
      #rows;
      #byId;
      /** Finding holders means reading every process's maps, and no state depends on it. */
      constructor({ holders = true, scan } = {}) {
        this.mappings = new MappingIndex(scan);
        this.facts = new SysvFacts(this.table, this.mappings);
        this.signs = new SysvSigns(this.facts);
        this.#holders = holders ? new HolderFinder(this.mappings) : void 0;
      }
      get rows() {
        this.#rows ??= [
          ...this.table
        ];
        return this.#rows;
      }
      row(id2) {
        this.#byId ??= new Map(this.rows.map((row3) => [
          row3.id,
          row3
        ]));
        const row2 = this.#byId.get(id2);
        if (row2) return row2;
        assertSegmentTable();
        throw noSuchSegment(id2);
      }
      evidenceOn(history, holders) {
        const { nattch, marked } = history.row;
        if (nattch === 0) return this.signs.evidenceOn(history);
        return [
          evidenceOfHolders(nattch, holders, marked ? "marked for removal" : void 0)
        ];
      }
      describe(row2) {
        const holders = this.#holders?.of(row2) ?? [];
        const hugePageSize = row2.hugePageSize ?? (holders.length > 0 && this.mappings.of(row2)[0]?.hugePageSize || null);
        const history = this.facts.historyOf(row2);
        const { creator, lastUser, beforeLook } = history;
        const { state, reason } = stateAndReason(this.evidenceOn(history, holders));
        return withExactSize({
          id: row2.id,
          family: "sysv",
          ref: String(row2.id),
          name: null,
          key: formatKey(row2.key),
          mode: formatMode(row2.mode),
          size: row2.size,
          rss: hugePageSize && !row2.hugePageSize ? hugeRss(row2, hugePageSize) : row2.rss,
          hugePageSize,
          swap: row2.swap,
          uid: row2.uid,
          gid: row2.gid,
          cuid: row2.cuid,
          cgid: row2.cgid,
          cpid: row2.cpid,
          lpid: row2.lpid,
          nattch: row2.nattch,
          atime: formatTime(row2.atime),
          dtime: formatTime(row2.dtime),
          ctime: formatTime(row2.ctime),
          beforeLook: beforeLook && {
            lpid: beforeLook.lpid,
            atime: formatTime(beforeLook.atime),
            dtime: formatTime(beforeLook.dtime)
          },
          locked: row2.locked,
          state,
          reason,
          namespace: this.namespace,
          owner: userName(row2.uid),
          creator,
          lastUser,
          holders,
          holdersComplete: unseenAttachments(row2.nattch, holders) === 0
        }, row2.exactSize);
      }
    };
  }
});

// lib/segment/survey.ts
function findLive(name2) {
  return new Survey().find(parseLiveSelector(name2));
}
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
          for (const row2 of sysv.table) yield new LiveSysv(row2, survey, sysv.mappings);
        }
        if (!this.#hasFiles()) return;
        for (const file of this.files.files(this.families)) yield new LiveFile(file, this.files);
      }
      *segments() {
        this.#assertListable();
        if (this.families.includes("sysv")) {
          const { sysv } = this;
          for (const row2 of sysv.table) yield sysv.describe(row2);
        }
        if (!this.#hasFiles()) return;
        for (const file of this.files.files(this.families)) yield this.files.describe(file);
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

// lib/sys/glob.ts
function matchesGlob(glob, name2, { orParent = false } = {}) {
  return libc.fnmatch(briefCString(glob), briefCString(name2), orParent ? FNM_LEADING_DIR : 0) === 0;
}
function literalGlob(name2) {
  return name2.replace(/[*?[\\]/g, "\\$&");
}
var FNM_LEADING_DIR;
var init_glob = __esm({
  "lib/sys/glob.ts"() {
    init_libc();
    FNM_LEADING_DIR = 8;
  }
});

// lib/cli/flags/family.ts
function namesFamilies(flags11) {
  return flags11["all-families"] || flags11.family.length > 0 || flags11.dir !== void 0;
}
function familiesOf(flags11, otherwise = [
  "sysv"
]) {
  if (flags11["all-families"] || flags11.family.includes("all")) return FAMILIES;
  if (flags11.family.length > 0) return FAMILIES.filter((family) => flags11.family.includes(family));
  return flags11.dir === void 0 ? otherwise : [
    "posix"
  ];
}
var FAMILY;
var init_family = __esm({
  "lib/cli/flags/family.ts"() {
    init_segment();
    init_command();
    init_values();
    FAMILY = {
      family: commaList(choice("FAMILY", [
        "sysv",
        "posix",
        "memfd",
        "anon",
        "all"
      ], "cover these, and not System V alone")),
      "all-families": toggle("the same as --family all", {
        short: "A"
      })
    };
  }
});

// get-east-asian-width/lookup-data.js
var ambiguousMinimalCodePoint, ambiguousMaximumCodePoint, ambiguousRanges, fullwidthMinimalCodePoint, fullwidthMaximumCodePoint, fullwidthRanges, wideMinimalCodePoint, wideMaximumCodePoint, wideRanges;
var init_lookup_data = __esm({
  "get-east-asian-width/lookup-data.js"() {
    ambiguousMinimalCodePoint = 161;
    ambiguousMaximumCodePoint = 1114109;
    ambiguousRanges = [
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
    fullwidthMinimalCodePoint = 12288;
    fullwidthMaximumCodePoint = 65510;
    fullwidthRanges = [
      12288,
      12288,
      65281,
      65376,
      65504,
      65510
    ];
    wideMinimalCodePoint = 4352;
    wideMaximumCodePoint = 262141;
    wideRanges = [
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
  }
});

// get-east-asian-width/utilities.js
var isInRange;
var init_utilities = __esm({
  "get-east-asian-width/utilities.js"() {
    isInRange = (ranges, codePoint) => {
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
  }
});

// get-east-asian-width/lookup.js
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
var commonCjkCodePoint, wideFastPathStart, wideFastPathEnd, isAmbiguous, isFullwidth, isWide;
var init_lookup = __esm({
  "get-east-asian-width/lookup.js"() {
    init_lookup_data();
    init_utilities();
    commonCjkCodePoint = 19968;
    [wideFastPathStart, wideFastPathEnd] = /* @__PURE__ */ findWideFastPathRange(wideRanges);
    isAmbiguous = (codePoint) => {
      if (codePoint < ambiguousMinimalCodePoint || codePoint > ambiguousMaximumCodePoint) {
        return false;
      }
      return isInRange(ambiguousRanges, codePoint);
    };
    isFullwidth = (codePoint) => {
      if (codePoint < fullwidthMinimalCodePoint || codePoint > fullwidthMaximumCodePoint) {
        return false;
      }
      return isInRange(fullwidthRanges, codePoint);
    };
    isWide = (codePoint) => {
      if (codePoint >= wideFastPathStart && codePoint <= wideFastPathEnd) {
        return true;
      }
      if (codePoint < wideMinimalCodePoint || codePoint > wideMaximumCodePoint) {
        return false;
      }
      return isInRange(wideRanges, codePoint);
    };
  }
});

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
var init__ = __esm({
  "get-east-asian-width/index.js"() {
    init_lookup();
  }
});

// lib/cli/terminal/text_width.ts
function characterWidth(character) {
  combining ??= new RegExp("[\\p{Mn}\\p{Me}\\p{Cf}]", "u");
  return combining.test(character) ? 0 : eastAsianWidth(character.codePointAt(0));
}
function textWidth(text2) {
  if (ASCII.test(text2)) return text2.length;
  return [
    ...text2
  ].reduce((width, character) => width + characterWidth(character), 0);
}
function truncate(text2, width) {
  if (textWidth(text2) <= width) return text2;
  let kept3 = "";
  let left = width - 1;
  for (const character of text2) {
    left -= characterWidth(character);
    if (left < 0) break;
    kept3 += character;
  }
  return width > 0 ? `${kept3}\u2026` : "";
}
var ASCII, combining;
var init_text_width = __esm({
  "lib/cli/terminal/text_width.ts"() {
    init__();
    ASCII = /^[ -~]*$/;
  }
});

// lib/cli/terminal/table.ts
function fit(all, available) {
  let shown = all;
  const total = (widthOf2) => shown.reduce((sum2, measured) => sum2 + widthOf2(measured) + GAP.length, -GAP.length);
  const least = ({ column, width }) => column.flexible ? Math.min(width, MIN_FLEXIBLE_WIDTH) : width;
  const optional2 = all.filter(({ column }) => column.rank !== void 0);
  for (const dropped of optional2.sort((a, b) => a.column.rank - b.column.rank)) {
    if (total(least) > available) shown = shown.filter((measured) => measured !== dropped);
  }
  const flexible = shown.filter(({ column }) => column.flexible);
  for (let over = total(({ width }) => width) - available; over > 0 && flexible.length; over--) {
    const widest2 = flexible.reduce((a, b) => b.width > a.width ? b : a);
    if (widest2.width <= widest2.column.title.length) break;
    widest2.width--;
  }
  return shown;
}
function joinCells(cells) {
  return cells.join(GAP).trimEnd();
}
function* linesOf(shown, count2) {
  const columns = shown.map((measured) => measured.formattedCells());
  for (let row2 = 0; row2 < count2; row2++) yield joinCells(columns.map((cells) => cells.next().value));
}
function layOutTable(columns, rows3, width) {
  const all = columns.map((column) => new MeasuredColumn(column));
  let count2 = 0;
  for (const row2 of rows3) {
    for (const measured of all) measured.add(row2);
    count2++;
  }
  const shown = fit(all, width);
  const heading = joinCells(shown.map((measured) => measured.format(measured.column.title)));
  return {
    heading,
    count: count2,
    lines: linesOf(shown, count2)
  };
}
function printTable(columns, rows3, headings = true) {
  const { heading, count: count2, lines } = layOutTable(columns, rows3, stdout.width());
  if (headings && count2 > 0) stdout.line(bold2(heading));
  for (const line of lines) stdout.line(line);
}
var MeasuredColumn, GAP, MIN_FLEXIBLE_WIDTH;
var init_table2 = __esm({
  "lib/cli/terminal/table.ts"() {
    init_color();
    init_escape();
    init_output();
    init_text_width();
    MeasuredColumn = class {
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
      add(row2) {
        const unescaped = this.column.cell(row2);
        const paint = this.column.paint?.(row2);
        const last = this.#texts.length - 1;
        if (unescaped === this.#lastUnescaped && paint === this.#paints[last]) {
          this.#runLengths[last]++;
          return;
        }
        this.#lastUnescaped = unescaped;
        const text2 = printable(unescaped);
        this.width = Math.max(this.width, textWidth(text2));
        this.#texts.push(text2);
        this.#runLengths.push(1);
        if (this.column.paint) this.#paints.push(paint);
      }
      /** Cuts or pads a text to the column's width. */
      format(whole, paint) {
        const text2 = truncate(whole, this.width);
        const painted = paint?.(text2) ?? text2;
        const padding = " ".repeat(this.width - textWidth(text2));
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
    GAP = "  ";
    MIN_FLEXIBLE_WIDTH = 18;
  }
});

// lib/usage/fullness.ts
function shareUsed({ size, used, inodes, inodesUsed }) {
  return Math.max(size && used / size, inodes && inodesUsed / inodes);
}
function fullnessWarning(path2, fullness) {
  const share = shareUsed(fullness);
  if (share < NEARLY_FULL) return void 0;
  const state = share >= 1 ? "is full: " : "is nearly full: once it is, ";
  return fullness.size > 0 && fullness.used / fullness.size === share ? `${path2} ${state}writes fail with ENOSPC and programs that map it die of SIGBUS` : `${path2} ${state.replace("full", "out of inodes")}new files fail with ENOSPC`;
}
function overcommitWarning(path2, { size, apparent }, show2) {
  if (size === 0 || apparent <= size) return void 0;
  return `The sparse files in ${path2} add up to ${show2(apparent)}, but it holds only ${show2(size)}: a program that fills them will die of SIGBUS`;
}
var NEARLY_FULL;
var init_fullness = __esm({
  "lib/usage/fullness.ts"() {
    NEARLY_FULL = 0.9;
  }
});

// lib/usage/neighbours.ts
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
    for (const pid2 of namespace.views) {
      const root = pid2 === "thread-self" ? void 0 : orNothing(() => new ShmRoot(pid2));
      if (!root || devices2.has(root.device) || !orNothing(() => root.isMount)) continue;
      devices2.add(root.device);
      const devShm = orNothing(() => root.fullness());
      if (!devShm || devShm.used === 0 && devShm.inodesUsed <= 1) continue;
      const command2 = tryReadProcText(`/proc/${pid2}/comm`)?.slice(0, -1) ?? null;
      neighbours.push({
        pid: root.target,
        command: command2,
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
var init_neighbours = __esm({
  "lib/usage/neighbours.ts"() {
    init_error();
    init_shm_root();
    init_mappings();
    init_namespaces();
    init_shm();
    init_read();
  }
});

// lib/cli/views/elsewhere.ts
function describeFamily(family) {
  const names = {
    sysv: "System V",
    posix: shmPath(),
    memfd: "memfd",
    anon: "anonymous mappings"
  };
  return names[family];
}
function hintAtFamilies(covered, { matches }) {
  const found = FAMILIES.filter((family) => {
    if (covered.includes(family) || family === "sysv" && !hasSegmentTable()) return false;
    const survey = new Survey({
      families: [
        family
      ],
      holders: matches !== void 0
    });
    return survey.segments().some(matches ?? (() => true));
  });
  if (found.length === 0) return false;
  const what = matches ? "shared memory that matches" : "other shared memory";
  const where = found.map(describeFamily).join(", ");
  note(`There is ${what} in ${where}: add -A to cover it`);
  return true;
}
function hintAtContainers({ empty }) {
  const neighbours = findNeighbours();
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
function hintElsewhere(flags11, answer2) {
  const families = familiesOf(flags11);
  if (families.includes("sysv") && !isSysvAlone(families) && !hasSegmentTable()) note(NO_TABLE);
  if (flags11.quiet || flags11.json || flags11.csv || !isDefaultDirectory()) return;
  const hinted = answer2.empty && hintAtFamilies(families, answer2);
  const coversContainers = flags11["all-namespaces"] || isTargeting();
  if (!coversContainers && (answer2.empty || families.includes("posix"))) hintAtContainers(answer2);
  if (!hinted && !namesFamilies(flags11) && answer2.memory !== void 0) {
    hintAtLargerWhole(answer2.memory);
  }
}
var LEAST_MISSED_BYTES;
var init_elsewhere = __esm({
  "lib/cli/views/elsewhere.ts"() {
    init_format();
    init_refs();
    init_shm_root();
    init_meminfo();
    init_segment();
    init_survey();
    init_table();
    init_fullness();
    init_neighbours();
    init_family();
    init_output();
    LEAST_MISSED_BYTES = 2 ** 20;
  }
});

// lib/cli/views/segment_columns.ts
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
function fieldsNamed(names) {
  return names.map((name2) => [
    name2,
    SEGMENT_FIELDS[name2]
  ]);
}
function toColumn(name2, field, exact2 = false) {
  const plain = (row2) => field.bytes && !exact2 ? humanSize(field.value(row2)) : String(field.value(row2) ?? "-");
  return {
    ...field,
    title: name2.toUpperCase(),
    cell: field.show ?? plain
  };
}
function compare(a, b) {
  return Number(typeof a === "string") - Number(typeof b === "string") || (a < b ? -1 : Number(a > b));
}
function sortBy(rows3, field, reverse) {
  const direction = Boolean(field.amount) === reverse ? 1 : -1;
  return rows3.map((row2) => ({
    row: row2,
    value: field.value(row2) ?? (field.amount ? -1 : "")
  })).sort((a, b) => direction * compare(a.value, b.value)).map(({ row: row2 }) => row2);
}
var number, SEGMENT_FIELDS;
var init_segment_columns = __esm({
  "lib/cli/views/segment_columns.ts"() {
    init_holders();
    init_segment();
    init_accounts();
    init_color();
    init_humanize();
    number = (name2) => ({
      value: (segment) => segment[name2],
      right: true
    });
    SEGMENT_FIELDS = {
      id: number("id"),
      family: {
        value: ({ family }) => family,
        rank: 2.5
      },
      ref: {
        value: ({ id: id2, ref }) => id2 ?? ref,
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
        show: ({ nattch, holders }) => showHolders(nattch, holders, 3) || "-",
        flexible: true,
        rank: 7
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
        show: ({ container }) => container?.replace(/^([0-9a-f]{12})[0-9a-f]{52}$/, "$1") ?? "-",
        rank: 6.5
      }
    };
  }
});

// lib/cli/views/groups.ts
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
var NAMERS, GROUPINGS, GROUP_FIELDS;
var init_groups = __esm({
  "lib/cli/views/groups.ts"() {
    init_segment_columns();
    NAMERS = {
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
    GROUPINGS = Object.keys(NAMERS);
    GROUP_FIELDS = [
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
  }
});

// lib/segment/census.ts
var census_exports = {};
__export(census_exports, {
  eachNamespace: () => eachNamespace,
  eachPlace: () => eachPlace,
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
  const held2 = new HeldFiles(new HoldScan(roots.flat().map(({ device }) => device)));
  return new Map(namespaces.map((namespace, index) => [
    namespace,
    {
      roots: roots[index],
      held: held2,
      amongOthers: true
    }
  ]));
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

// lib/cli/commands/list.ts
var list_exports = {};
__export(list_exports, {
  default: () => list_default
});
function coverageOf(options) {
  const byNameAlone = options.name.length > 0 && !namesFamilies(options);
  return byNameAlone ? {
    ...options,
    "all-families": true
  } : options;
}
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
  const names = processes.map((process2) => process2?.command);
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
    filters.push((segment) => segment.name !== null && name2.some((glob) => matchesGlob(glob, segment.name)));
  }
  if (filters.length === 0) return void 0;
  return (segment) => filters.every((filter) => filter(segment));
}
function ordered(segments, { sort, reverse }) {
  if (sort) return sortBy([
    ...segments
  ], SEGMENT_FIELDS[sort], reverse);
  return reverse ? [
    ...segments
  ].reverse() : segments;
}
function printRows(fields, rows3, options) {
  const headings = !options["no-headings"];
  if (options.csv) {
    if (headings) stdout.line(fields.map(([name2]) => name2).join(","));
    for (const row2 of rows3) {
      stdout.line(fields.map(([, { value }]) => csvField(value(row2))).join(","));
    }
  } else {
    const asked = options.columns.length > 0 ? {
      rank: void 0
    } : {};
    const columns = fields.map(([name2, field]) => toColumn(name2, {
      ...field,
      ...asked
    }, options.bytes));
    printTable(columns, rows3, headings);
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
function print(all, options, head, nothing) {
  const matches = filterOf(options);
  const selected = ordered(matches ? Iterator.from(all).filter(matches) : all, options);
  const by = options["group-by"];
  const answer2 = {
    empty: true,
    memory: 0,
    matches
  };
  let allSeen = true;
  const segments = Iterator.from(selected).map((segment) => {
    answer2.empty = false;
    answer2.memory += memoryOf(segment);
    allSeen &&= segment.holdersComplete;
    return segment;
  });
  if (options.json && by) {
    stdout.jsonList(head, "groups", groupSegments(segments, by));
  } else if (options.json) {
    stdout.jsonList(head, "segments", selected);
  } else if (options.quiet) {
    for (const { ref } of selected) stdout.line(ref);
  } else {
    if (by) {
      const fields = [
        [
          by,
          {
            value: ({ name: name2 }) => name2
          }
        ],
        ...GROUP_FIELDS
      ];
      printRows(fields, groupSegments(segments, by), options);
    } else {
      printRows(fieldsNamed(columnsFor(options)), segments, options);
    }
    if (answer2.empty) note(nothing);
    if (!allSeen) note(`Some holders are not visible from here: ${whyHoldersAreHidden()}`);
  }
  hintElsewhere(options, answer2);
}
function describeNothing(families, options) {
  const matching2 = filterOf(options) ? "matching " : "";
  if (isSysvAlone(families)) {
    return `No ${matching2}System V segments in IPC namespace ${currentNamespace()}`;
  }
  const where = families.length === FAMILIES.length ? "any family" : families.join(", ");
  return `No ${matching2}shared memory in ${options.dir ?? where}`;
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
var NAMES, DEFAULT_COLUMNS, MIXED_COLUMNS, COMMAND_LENGTH, flags, list_default;
var init_list = __esm({
  "lib/cli/commands/list.ts"() {
    init_refs();
    init_gaps();
    init_mappings();
    init_segment();
    init_state();
    init_survey();
    init_credentials();
    init_glob();
    init_table();
    init_exit();
    init_command();
    init_common();
    init_family();
    init_values();
    init_escape();
    init_output();
    init_table2();
    init_elsewhere();
    init_groups();
    init_segment_columns();
    NAMES = Object.keys(SEGMENT_FIELDS);
    DEFAULT_COLUMNS = "id key owner mode size rss swap nattch state creator holders reason".split(" ");
    MIXED_COLUMNS = "family ref name owner mode size rss state holders reason".split(" ");
    COMMAND_LENGTH = 15;
    flags = {
      ...FAMILY,
      owner: commaList(option("USER", parseUser, "only this owner's", {
        complete: "user"
      })),
      pid: commaList(option("PID", parsePid, "only those it holds, created or last used", {
        complete: "pid"
      })),
      program: commaList(option("NAME", String, "only those that a process of this name holds, created or last used")),
      name: repeatable(option("GLOB", parseNameGlob, "only the files and memfds with such a name")),
      state: commaList(choice("STATE", STATES, "only those in this state")),
      "min-size": option("SIZE", parseSize, "only those at least this large"),
      sort: choice("COLUMN", NAMES, "sort by a column; amounts come largest first"),
      reverse: toggle("reverse the order", {
        short: "r"
      }),
      "group-by": choice("WHAT", GROUPINGS, "print totals instead of segments"),
      columns: commaList(choice("COLUMN", NAMES, "show these columns")),
      ...BYTES,
      "no-headings": toggle("leave out the heading line"),
      quiet: toggle("print only refs", {
        short: "q"
      }),
      ...JSON_FLAG,
      csv: toggle("print CSV, with sizes in bytes"),
      ...ALL_NAMESPACES,
      ...LOOKING
    };
    list_default = defineCommand({
      summary: "list segments with their state and holders (the default)",
      description: "Never attaches. On a narrow terminal, the less useful columns are left out.",
      flags,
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
        "shmscope list --columns id,key,age,reason"
      ],
      run(invocation) {
        const flags11 = coverageOf(invocation.flags);
        if (flags11["all-namespaces"]) return listEverywhere(flags11);
        const families = familiesOf(flags11);
        const byProcess = flags11.pid.length > 0 || flags11.program.length > 0;
        const survey = new Survey({
          families,
          holders: !flags11.quiet || byProcess || !!flags11.sort
        });
        print(survey.segments(), flags11, {}, describeNothing(families, flags11));
        for (const path2 of survey.closedDirectories.slice(0, 3)) {
          note(`Cannot list ${path2}: ${adviceFor("DAC_READ_SEARCH")}`);
        }
      }
    });
  }
});

// lib/usage/containers.ts
function cgroupTextOf(pid) {
  return tryReadProcText(`/proc/${pid}/cgroup`) ?? "";
}
var POD_IN_CGROUP, POD_VOLUME, RUNTIME_SHM, Containers;
var init_containers = __esm({
  "lib/usage/containers.ts"() {
    init_refs();
    init_cgroup();
    init_read();
    POD_IN_CGROUP = /[/-]pod([0-9a-f]{8}(?:[-_][0-9a-f]{4}){3}[-_][0-9a-f]{12}|[0-9a-f]{32})\b/;
    POD_VOLUME = /^(?<directory>.*\/pods\/(?<uid>[^/]+))\/volumes\/kubernetes\.io~[^/]+\/(?<volume>[^/]+)$/;
    RUNTIME_SHM = /\/([0-9a-f]{64})\/(?:userdata\/|mounts\/)?shm$/;
    Containers = class {
      #known = /* @__PURE__ */ new Map();
      #byPid = /* @__PURE__ */ new Map();
      #ownId = parseContainerId(cgroupTextOf("self"));
      /** Null for a process that is in no container but ours. */
      ofProcess(pid) {
        if (!this.#byPid.has(pid)) {
          const text2 = cgroupTextOf(pid);
          const id2 = parseContainerId(text2);
          const podUid = POD_IN_CGROUP.exec(text2)?.[1]?.replaceAll("_", "-");
          const inside = id2 !== null && id2 !== this.#ownId;
          this.#byPid.set(pid, inside ? this.#register(podUid ?? id2, {
            id: id2,
            podUid,
            pid
          }) : null);
        }
        return this.#byPid.get(pid);
      }
      /** For a process that has an IPC namespace or a /dev/shm of its own, with or without a runtime. */
      ofIsolated(pid) {
        return this.ofProcess(pid) ?? this.#register(`pid ${pid}`, {
          pid
        });
      }
      ofMount({ sightings }) {
        const others = sightings.flatMap(({ view: view2 }) => view2 === "thread-self" ? [] : view2);
        for (const { path: path2 } of sightings) {
          const { uid, directory: directory2 } = POD_VOLUME.exec(path2)?.groups ?? {};
          if (!uid) continue;
          for (const pid of others) this.ofProcess(pid);
          return this.#register(uid, {
            podUid: uid,
            podDirectory: directory2
          });
        }
        const id2 = sightings.values().map(({ path: path2 }) => RUNTIME_SHM.exec(path2)?.[1]).find(Boolean);
        const user = sightings.find(({ path: path2, root }) => path2 === SHM_PATH && root === "/")?.view;
        const running = typeof user === "number" ? this.ofProcess(user) : null;
        if (running) return running;
        if (id2) return this.#register(id2, {
          id: id2
        });
        if (typeof user === "number") return this.ofIsolated(user);
        return others.length === sightings.length ? this.ofProcess(others[0]) : null;
      }
      #register(key, facts) {
        const container = this.#known.get(key) ?? {
          id: null,
          podUid: null,
          podDirectory: null,
          pid: null
        };
        this.#known.set(key, container);
        container.id ??= facts.id ?? null;
        container.podUid ??= facts.podUid ?? null;
        container.podDirectory ??= facts.podDirectory ?? null;
        container.pid ??= facts.pid ?? null;
        return container;
      }
    };
  }
});

// lib/usage/ledger.ts
function largestFirst(shares) {
  return [
    ...shares
  ].sort((a, b) => b.memory - a.memory);
}
function addTo(sums, key, amount2) {
  sums.set(key, (sums.get(key) ?? 0) + amount2);
}
var Largest, Ledger;
var init_ledger = __esm({
  "lib/usage/ledger.ts"() {
    init_accounts();
    Largest = class {
      #most;
      #objects = [];
      #least = 0;
      constructor(most) {
        this.#most = most;
      }
      /** Asked first, so that most objects need never be described. */
      wants(memory) {
        return memory > this.#least;
      }
      add(object2) {
        this.#objects.push(object2);
        if (this.#objects.length < 2 * this.#most) return;
        this.#objects = this.objects;
        this.#least = this.#objects.at(-1).memory;
      }
      get objects() {
        return largestFirst(this.#objects).slice(0, this.#most);
      }
    };
    Ledger = class {
      families = {
        sysv: 0,
        posix: 0,
        memfd: 0,
        anon: 0,
        tmpfs: 0
      };
      /** Bytes that no process holds. */
      unheld = 0;
      /** Bytes whose holders cannot be seen. */
      unseen = 0;
      containers = /* @__PURE__ */ new Map();
      #processes = /* @__PURE__ */ new Map();
      #owners = /* @__PURE__ */ new Map();
      add({ family, memory, uid, holders, seen, container }) {
        if (memory === 0) return;
        this.families[family] += memory;
        if (uid !== void 0) addTo(this.#owners, uid, memory);
        addTo(this.containers, container, memory);
        if (holders.length > 0) this.#split(memory, holders);
        else if (seen) this.unheld += memory;
        else this.unseen += memory;
      }
      processes() {
        return largestFirst(this.#processes.values());
      }
      owners() {
        return largestFirst(this.#owners.entries().map(([uid, memory]) => ({
          name: userName(uid),
          memory
        })));
      }
      #split(memory, holders) {
        const each = Math.floor(memory / holders.length);
        const remainder = memory % holders.length;
        for (const [index, { pid, command }] of holders.entries()) {
          const share = this.#processes.get(pid) ?? {
            name: command,
            pid,
            memory: 0,
            holds: 0
          };
          this.#processes.set(pid, share);
          share.memory += index < remainder ? each + 1 : each;
          share.holds += memory;
        }
      }
    };
  }
});

// lib/usage/mounts.ts
function targetOf(view2) {
  return view2 === "thread-self" ? null : view2;
}
function readSightings(views) {
  return views.flatMap((view2) => mountsOf(view2).map((mount) => ({
    ...mount,
    view: view2
  })));
}
function rankOf({ path: path2, root }) {
  return 2 * Number(root === "/") + Number(path2 === SHM_PATH);
}
function reach(sightings) {
  for (const sighting of sightings.toSorted((a, b) => rankOf(b) - rankOf(a))) {
    const { view: view2, path: path2, device, type } = sighting;
    const root = orNothing(() => new ShmRoot(targetOf(view2), path2));
    if (root?.device !== device) continue;
    const ordinary = path2 === SHM_PATH ? "posix" : "tmpfs";
    return {
      root,
      within: sighting.root,
      family: type === "hugetlbfs" ? type : ordinary,
      sightings
    };
  }
  return void 0;
}
function findMemoryMounts(sightings) {
  const inMemory = sightings.filter(({ type }) => /^(tmpfs|devtmpfs|hugetlbfs)$/.test(type));
  const byDevice = Map.groupBy(inMemory, ({ device }) => device);
  return [
    ...byDevice.values()
  ].flatMap((group) => reach(group) ?? []);
}
function boundShmsOf({ family, within, sightings }) {
  if (family !== "tmpfs" || within !== "/") return [];
  return sightings.filter(({ path: path2, root }) => path2 === SHM_PATH && root !== "/").map(({ root, view: view2 }) => ({
    prefix: `${root.slice(1)}/`,
    view: view2
  }));
}
var init_mounts = __esm({
  "lib/usage/mounts.ts"() {
    init_error();
    init_refs();
    init_shm_root();
    init_mountinfo();
  }
});

// lib/usage/overlays.ts
function isUnder(path2, directory2) {
  return directory2 === "/" || path2 === directory2 || path2.startsWith(`${directory2}/`);
}
function withinFileSystem(path2, { path: mountPoint, root }) {
  return [
    ...root.split("/"),
    ...path2.slice(mountPoint.length).split("/")
  ].filter(Boolean).join("/");
}
function layerPathsOf({ superOptions }) {
  const valuesOf = (name2) => superOptions.filter((option2) => name2.test(option2)).map((option2) => option2.replace(name2, ""));
  return [
    ...valuesOf(/^upperdir=/),
    ...valuesOf(/^lowerdir\+?=/).flatMap((list) => list.split(":"))
  ];
}
function findLayer(path2, mounts) {
  let best;
  for (const mount of mounts) {
    if (isUnder(path2, mount.path) && mount.path.length >= (best?.path.length ?? 0)) best = mount;
  }
  if (!best || !path2.startsWith("/")) return void 0;
  const inside = withinFileSystem(path2, best);
  return {
    path: `/proc/${best.view}/root${path2}`,
    device: best.device,
    inMemory: best.type === "tmpfs",
    prefix: inside === "" ? "" : `${inside}/`
  };
}
function fileBehind(hold2, { mounts, layers }) {
  const path2 = hold2.mapping?.name || tryReadLink(linkOf(hold2)) || "";
  for (const mount of mounts.filter((one) => isUnder(path2, one.path))) {
    for (const layer of layers) {
      const status2 = tryStatPath(`${layer.path}/${withinFileSystem(path2, mount)}`);
      if (status2) return `${deviceOf(status2)} ${status2.inode}`;
    }
  }
  return void 0;
}
var Overlays;
var init_overlays = __esm({
  "lib/usage/overlays.ts"() {
    init_read();
    init_hold_scan();
    init_status();
    Overlays = class {
      #overlays = /* @__PURE__ */ new Map();
      #holds = /* @__PURE__ */ new Map();
      constructor(sightings) {
        const byView = Map.groupBy(sightings, ({ view: view2 }) => view2);
        const overlays = sightings.filter(({ type }) => type === "overlay");
        for (const [device, mounts] of Map.groupBy(overlays, (mount) => mount.device)) {
          const around = byView.get(mounts[0].view);
          const layers = layerPathsOf(mounts[0]).flatMap((path2) => findLayer(path2, around) ?? []);
          if (layers.some(({ inMemory }) => inMemory)) this.#overlays.set(device, {
            mounts,
            layers
          });
        }
      }
      get devices() {
        return [
          ...this.#overlays.keys()
        ];
      }
      /** Where the layers of one tmpfs are. Not every holder of their files can be traced. */
      prefixesOn(device) {
        const layers = this.#overlays.values().flatMap((overlay) => overlay.layers);
        return [
          ...layers.filter((layer) => layer.device === device).map(({ prefix }) => prefix)
        ];
      }
      trace(holds) {
        for (const hold2 of holds) {
          const overlay = this.#overlays.get(hold2.device);
          const file = overlay && fileBehind(hold2, overlay);
          if (!file) continue;
          if (!this.#holds.has(file)) this.#holds.set(file, []);
          this.#holds.get(file).push(hold2);
        }
      }
      holdsOn(device, inode) {
        return this.#holds.get(`${device} ${inode}`) ?? [];
      }
    };
  }
});

// lib/usage/stray_segments.ts
function segmentsBehind(holds) {
  const segments = /* @__PURE__ */ new Map();
  for (const hold2 of holds) {
    const status2 = tryStatPath(linkOf(hold2));
    if (!status2) continue;
    const identity = `${hold2.device} ${status2.inode} ${status2.birth} ${status2.size}`;
    if (!segments.has(identity)) segments.set(identity, {
      status: status2,
      holds: []
    });
    segments.get(identity).holds.push(hold2);
  }
  return [
    ...segments.values()
  ];
}
var StraySegments;
var init_stray_segments = __esm({
  "lib/usage/stray_segments.ts"() {
    init_hold_scan();
    init_mappings();
    init_shm();
    init_status();
    StraySegments = class {
      #scan;
      /** The mappings that no table has accounted for so far, by the id of their segment. */
      #unlisted;
      constructor(scan) {
        this.#scan = scan;
        const mappings = scan.holds.filter((hold2) => segmentKeyOf(hold2) !== void 0);
        this.#unlisted = Map.groupBy(mappings, ({ inode }) => Number(inode));
      }
      /** Rules out the mappings of segments that this thread's namespace lists. */
      excludeListed() {
        const namespace = currentNamespace();
        for (const [id2, holds] of this.#unlisted) {
          const segment = statAny(id2);
          if (!segment?.nattch) continue;
          const listed = new Set(this.#mappingsOf(segment, holds, namespace));
          this.#unlisted.set(id2, holds.filter((hold2) => !listed.has(hold2)));
        }
      }
      found() {
        return segmentsBehind([
          ...this.#unlisted.values()
        ].flat());
      }
      #mappingsOf(segment, holds, namespace) {
        const alike = holds.filter((hold2) => segment.marked || segmentKeyOf(hold2) === segment.key);
        const { here = [], elsewhere = [] } = Object.groupBy(alike, (hold2) => this.#scan.namespaceOf(hold2) === namespace ? "here" : "elsewhere");
        if (here.length >= segment.nattch) return here;
        const distance = ({ status: status2 }) => Math.abs((status2.birth ?? 0) - segment.ctime);
        const [moved] = segmentsBehind(elsewhere).filter(({ status: status2 }) => status2.size === segment.size).sort((a, b) => distance(a) - distance(b));
        return here.concat(moved?.holds ?? []);
      }
    };
  }
});

// lib/usage/accountant.ts
function identifyFile(mount, name2, target) {
  const path2 = `${mount.replace(/\/$/, "")}/${name2}`.toWellFormed();
  return {
    ref: mount === SHM_PATH ? refOfName(name2) : null,
    path: path2,
    target,
    mount
  };
}
var NO_HOLDERS, Accountant;
var init_accountant = __esm({
  "lib/usage/accountant.ts"() {
    init_held_files();
    init_refs();
    init_walk();
    init_hold_scan();
    init_holders();
    init_mappings();
    init_visibility();
    init_shm_device();
    init_huge_pages();
    init_table();
    init_containers();
    init_ledger();
    init_mounts();
    init_overlays();
    init_stray_segments();
    NO_HOLDERS = [];
    Accountant = class {
      ledger = new Ledger();
      containers = new Containers();
      largest;
      largestHuge;
      /** Bytes of shared huge pages. */
      huge = 0;
      /** Whether some memory may have holders in a PID namespace that we cannot see into. */
      hasOutsideHolders = false;
      #held;
      #overlays;
      #strays;
      #finder = new HolderFinder();
      #visibility = new Visibility();
      #largestOnMount = null;
      /** `most` is how many of the largest objects to keep. */
      constructor(mounts, sightings, most) {
        this.largest = new Largest(most);
        this.largestHuge = new Largest(most);
        this.#overlays = new Overlays(sightings);
        const scan = new HoldScan([
          ...mounts.map(({ root }) => root.device),
          ...this.#overlays.devices
        ]);
        this.#held = new HeldFiles(scan);
        this.#strays = new StraySegments(scan);
        this.#overlays.trace(scan.holds);
      }
      get seesAllProcesses() {
        return this.#held.scan.hiddenProcesses === 0 && !this.#visibility.hidesProcesses;
      }
      /** Those of this thread's namespace. `target` is a process in it, unless it is our own. */
      addSegments(target, isOurs) {
        const mappings = new MappingIndex(this.#held.scan);
        const finder = new HolderFinder(mappings);
        const container = target === null ? null : this.containers.ofIsolated(target);
        for (const row2 of snapshotTable()) {
          const hugePageSize = row2.hugePageSize ?? mappings.of(row2)[0]?.hugePageSize;
          const rss = hugePageSize && !row2.hugePageSize ? hugeRss(row2, hugePageSize) : row2.rss;
          if (!rss) continue;
          const holders = finder.of(row2);
          const seen = unseenAttachments(row2.nattch, holders) === 0;
          if (!seen && holders.length === 0) this.hasOutsideHolders = true;
          const ref = isOurs || target !== null ? String(row2.id) : null;
          const huge = hugePageSize !== void 0;
          const identify2 = () => ({
            ref,
            target
          });
          this.#add({
            family: "sysv",
            memory: rss,
            uid: row2.uid,
            holders,
            seen,
            huge,
            container,
            identify: identify2
          });
        }
        this.excludeListedSegments();
      }
      excludeListedSegments() {
        this.#strays.excludeListed();
      }
      /** Memfds, shared anonymous memory, and segments that no namespace lists any longer. */
      addNameless(wanted, targeted = false) {
        for (const file of this.#held.hidden(wanted)) {
          const { ref, name: name2, status: status2, holds } = file;
          const identify2 = () => ({
            ref,
            name: name2,
            target: targeted || !this.#held.isHeldHere(holds) ? holds[0].pid : null
          });
          if (status2) this.#addHeld(file.family, status2, holds, identify2);
        }
        for (const { status: status2, holds } of this.#strays.found()) {
          const name2 = `segment ${status2.inode} of an IPC namespace that has ended`;
          if (wanted(holds)) this.#addHeld("sysv", status2, holds, () => ({
            name: name2
          }));
        }
      }
      addMount(mount) {
        const { root, family } = mount;
        const fullness = root.fullness();
        const container = this.containers.ofMount(mount);
        const isShared = this.#visibility.isFromOutside(root.mountStatus.birth);
        const seen = this.seesAllProcesses && !isShared;
        this.#largestOnMount = null;
        const named2 = this.#addNamedFiles(mount, container, seen);
        const lost = this.#held.unlinked(root, (inode) => named2.counted.has(inode));
        for (const file of lost) this.#addUnlinked(mount, file, container);
        const visible = lost.reduce((sum2, { status: status2 }) => sum2 + (status2?.allocated ?? 0), 0);
        const used = fullness.size > 0 ? fullness.used : named2.allocated + visible;
        if (isShared && (family === "posix" || named2.allocated > 0)) this.hasOutsideHolders = true;
        const rest = Math.max(0, used - named2.allocated - visible);
        if (mount.within === "/" && family !== "hugetlbfs") {
          const holders = NO_HOLDERS;
          this.ledger.add({
            family,
            memory: rest,
            uid: void 0,
            holders,
            seen: false,
            container
          });
        }
        const holds = lost.filter(({ status: status2 }) => status2?.allocated !== 0).flatMap((file) => file.holds);
        return {
          path: root.path,
          ...fullness,
          used,
          apparent: lost.reduce((sum2, { size }) => sum2 + size, named2.apparent),
          largest: this.#largestOnMount,
          unlinked: named2.whole && family !== "hugetlbfs" ? visible + rest : visible,
          unlinkedHolders: this.#finder.among(holds).map(({ pid, command }) => ({
            pid,
            command
          })),
          family,
          target: root.target
        };
      }
      #addNamedFiles(mount, container, seen) {
        const { root } = mount;
        const { device } = root;
        const walked = {
          allocated: 0,
          apparent: 0,
          counted: /* @__PURE__ */ new Set(),
          whole: mount.within === "/"
        };
        const boundShms = boundShmsOf(mount);
        const layers = this.#overlays.prefixesOn(device);
        const noteGap = () => {
          walked.whole = false;
        };
        for (const { name: name2, status: status2 } of walk(root, noteGap)) {
          const { inode, allocated, uid } = status2;
          if (walked.counted.has(inode)) continue;
          const isInLayer = layers.some((prefix) => name2.startsWith(prefix));
          let holds = this.#held.holdsOn({
            device,
            inode
          });
          if (isInLayer) holds = holds.concat(this.#overlays.holdsOn(device, inode));
          if (status2.type === "file" && (status2.links > 1 || holds.length > 0)) {
            walked.counted.add(inode);
          }
          if (status2.type === "file") walked.apparent += Math.max(status2.size, allocated);
          if (allocated === 0) continue;
          walked.allocated += allocated;
          const bound = boundShms.find(({ prefix }) => name2.startsWith(prefix));
          const boundTarget = bound ? targetOf(bound.view) : null;
          this.#add({
            family: bound ? "posix" : mount.family,
            memory: allocated,
            uid,
            holders: holds.length > 0 ? this.#finder.among(holds) : NO_HOLDERS,
            seen: seen && !isInLayer,
            huge: root.hugePageSize !== null,
            container: boundTarget === null ? container : this.containers.ofIsolated(boundTarget),
            identify: () => bound ? identifyFile(SHM_PATH, name2.slice(bound.prefix.length), boundTarget) : identifyFile(root.path, name2, root.target)
          });
        }
        return walked;
      }
      #addUnlinked({ root, family }, file, container) {
        if (!file.status) return;
        const { path: path2, ...place } = identifyFile(root.path, file.name, root.target);
        const ref = family === "posix" ? file.ref : null;
        this.#add({
          family,
          memory: file.status.allocated,
          uid: file.status.uid,
          holders: this.#finder.among(file.holds),
          seen: this.seesAllProcesses,
          huge: root.hugePageSize !== null,
          container,
          identify: () => ({
            ...place,
            ref,
            name: path2
          })
        });
      }
      #addHeld(family, status2, holds, identify2) {
        this.#add({
          family,
          memory: status2.allocated,
          uid: status2.uid,
          holders: this.#finder.among(holds),
          seen: this.seesAllProcesses,
          huge: findShmDevice(status2.major, status2.minor)?.hugePageSize !== void 0,
          container: null,
          identify: identify2
        });
      }
      #add(found) {
        const { family, memory, uid, holders, seen } = found;
        if (found.huge || family === "hugetlbfs") {
          this.huge += memory;
        } else {
          const container = found.container ?? (holders[0] ? this.containers.ofProcess(holders[0].pid) : null);
          this.ledger.add({
            family,
            memory,
            uid,
            holders,
            seen,
            container
          });
        }
        const largest = found.huge ? this.largestHuge : this.largest;
        const isLargestOnMount = memory > (this.#largestOnMount?.memory ?? 0);
        if (!largest.wants(memory) && !isLargestOnMount) return;
        const { ref = null, path: path2 = null, name: name2 = null, target = null, mount = null } = found.identify();
        const object2 = {
          family,
          ref,
          path: path2,
          memory,
          holders,
          holdersComplete: seen,
          name: name2,
          target,
          mount
        };
        if (largest.wants(memory)) largest.add(object2);
        if (isLargestOnMount) this.#largestOnMount = object2;
      }
    };
  }
});

// lib/usage/cgroups.ts
function memoryHierarchy() {
  const mounts = mountsOf("thread-self");
  return mounts.find(({ type, superOptions }) => type === "cgroup" && superOptions.includes("memory")) ?? mounts.find(({ type }) => type === "cgroup2");
}
function* cgroupsUnder(top, below = "") {
  const path2 = top.path + below;
  const status2 = tryStatPath(path2);
  if (status2?.type !== "directory") return;
  yield {
    name: top.root.replace(/\/$/, "") + below || "/",
    path: path2,
    inode: status2.inode
  };
  if (status2.links === 2) return;
  for (const name2 of orNothing(() => listDirectory(path2)) ?? []) {
    yield* cgroupsUnder(top, `${below}/${name2}`);
  }
}
function cgroupPaths(inodes) {
  const top = memoryHierarchy();
  const found = top ? cgroupsUnder(top).filter(({ inode }) => inodes.has(inode)).take(inodes.size) : [];
  return new Map(Array.from(found, ({ inode, name: name2 }) => [
    inode,
    name2
  ]));
}
function shmemIn(directory2) {
  const stat2 = tryReadProcText(`${directory2}/memory.stat`) ?? "";
  const bytes = (/^total_shmem (\d+)$/m.exec(stat2) ?? /^shmem (\d+)$/m.exec(stat2))?.[1];
  return bytes === void 0 ? null : Number(bytes);
}
function limitIn(directory2) {
  const text2 = tryReadProcText(`${directory2}/memory.max`) ?? tryReadProcText(`${directory2}/memory.limit_in_bytes`);
  const bytes = parseInt(text2 ?? "");
  return bytes < 2 ** 62 ? bytes : Infinity;
}
function figuresOfCgroup(process2, ofPod = false) {
  const top = memoryHierarchy();
  const name2 = parseMemoryCgroup(tryReadProcText(`/proc/${process2}/cgroup`) ?? "");
  if (!top || !name2?.startsWith(top.root)) return {
    charged: null,
    limit: null
  };
  const parts = name2.slice(top.root.length).split("/").filter(Boolean);
  if (ofPod) parts.length = parts.findLastIndex((part) => /(^|-)pod[0-9a-f]/.test(part)) + 1;
  let directory2 = top.path;
  let limit = limitIn(directory2);
  for (const part of parts) {
    directory2 += `/${part}`;
    limit = Math.min(limit, limitIn(directory2));
  }
  return {
    charged: shmemIn(directory2),
    limit: limit === Infinity ? null : limit
  };
}
function usageByCgroup() {
  const top = memoryHierarchy();
  const cgroups = /* @__PURE__ */ new Map();
  for (const { name: name2, path: path2 } of top ? cgroupsUnder(top) : []) {
    const bytes = shmemIn(path2);
    if (bytes === null) continue;
    cgroups.set(path2, {
      name: name2,
      memory: bytes,
      total: bytes
    });
    const parent = cgroups.get(splitPath(path2).directory);
    if (parent) parent.memory = Math.max(0, parent.memory - bytes);
  }
  if (cgroups.size === 0) {
    throw new ShmError("not-found", "Cannot find a cgroup that accounts for memory: mount /sys/fs/cgroup, with its memory controller on");
  }
  return [
    ...cgroups.values()
  ].filter(({ memory }) => memory > 0).sort((a, b) => b.memory - a.memory);
}
var init_cgroups = __esm({
  "lib/usage/cgroups.ts"() {
    init_error();
    init_cgroup();
    init_mountinfo();
    init_read();
    init_directory();
    init_status();
  }
});

// lib/usage/container_names.ts
function readText(path2) {
  return orNothing(() => {
    using file = openRegular(path2);
    return new TextDecoder().decode(file.readAll(MOST_BYTES2));
  });
}
function readJson(path2) {
  try {
    return JSON.parse(readText(path2) ?? "null");
  } catch {
    return null;
  }
}
function valueAt(value, ...keys) {
  return keys.reduce((inner, key) => inner?.[key], value);
}
function textAt2(value, ...keys) {
  const found = valueAt(value, ...keys);
  return typeof found === "string" && found !== "" ? found : void 0;
}
function namesIn2(directory2) {
  return orNothing(() => listDirectory(directory2)) ?? [];
}
function dockerName(id2, homes) {
  const roots = [
    textAt2(readJson("/etc/docker/daemon.json"), "data-root") ?? "/var/lib/docker",
    ...homes.map((home) => `${home}/.local/share/docker`)
  ];
  const configs = roots.values().map((root) => readJson(`${root}/containers/${id2}/config.v2.json`));
  return configs.map((config) => textAt2(config, "Name")).find(Boolean)?.replace(/^\//, "");
}
function podmanName(id2, homes) {
  const settings = readText("/etc/containers/storage.conf") ?? "";
  const roots = [
    /^\s*graphroot\s*=\s*"([^"]+)"/m.exec(settings)?.[1] ?? "/var/lib/containers/storage",
    ...homes.map((home) => `${home}/.local/share/containers/storage`)
  ];
  for (const root of roots) {
    for (const store of namesIn2(root).filter((name2) => name2.endsWith("-containers"))) {
      for (const file of [
        "containers.json",
        "volatile-containers.json"
      ]) {
        const all = readJson(`${root}/${store}/${file}`);
        const found = Array.isArray(all) && all.find((one) => textAt2(one, "id") === id2);
        if (found) return textAt2(found, "names", 0);
      }
    }
  }
  return void 0;
}
function containerdName(id2) {
  for (const namespace of namesIn2(CONTAINERD_TASKS)) {
    const config = readJson(`${CONTAINERD_TASKS}/${namespace}/${id2}/config.json`);
    const annotation = (key) => textAt2(config, "annotations", key);
    const pod = annotation("io.kubernetes.cri.sandbox-name");
    if (pod) return `${annotation("io.kubernetes.cri.sandbox-namespace") ?? "default"}/${pod}`;
    const name2 = annotation("nerdctl/name");
    if (name2) return name2;
  }
  return void 0;
}
function podName(uid, directory2) {
  const logs = namesIn2("/var/log/pods").find((name2) => name2.endsWith(`_${uid}`));
  if (logs) return logs.split("_").slice(0, 2).join("/");
  const hosts = readText(`${directory2 ?? `/var/lib/kubelet/pods/${uid}`}/etc-hosts`) ?? "";
  return /^fe00::2\s.*\n\S+\s+(?:\S+\s+)??(\S+)$/m.exec(hosts)?.[1];
}
function runtimeName(id2, pid) {
  const slice = /\/user-(\d+)\.slice\//.exec(tryReadProcText(`/proc/${pid}/cgroup`) ?? "")?.[1];
  const uids = [
    slice && Number(slice),
    pid && uidOf(pid)
  ];
  const homes = uids.flatMap((uid) => uid ? homeOf(uid) ?? [] : []);
  return dockerName(id2, homes) ?? podmanName(id2, homes) ?? containerdName(id2);
}
function nameOfContainer({ id: id2, podUid, podDirectory, pid }) {
  const known2 = podUid && podName(podUid, podDirectory) || id2 && runtimeName(id2, pid);
  if (known2) return known2;
  if (podUid) return `pod ${podUid}`;
  if (id2) return id2.replace(/^([0-9a-f]{12})[0-9a-f]{52}$/, "$1");
  return `${tryReadProcText(`/proc/${pid}/comm`)?.slice(0, -1) ?? "process"}[${pid}]`;
}
var MOST_BYTES2, CONTAINERD_TASKS;
var init_container_names = __esm({
  "lib/usage/container_names.ts"() {
    init_error();
    init_read();
    init_living();
    init_gentle_open();
    init_accounts();
    init_directory();
    MOST_BYTES2 = 16 * 2 ** 20;
    CONTAINERD_TASKS = "/run/containerd/io.containerd.runtime.v2.task";
  }
});

// lib/usage/huge_pool.ts
function readPool(name2) {
  const pageSize2 = parseInt(name2.slice("hugepages-".length)) * 1024;
  const bytesOf2 = (file) => Number(tryReadProcText(`${POOLS}/${name2}/${file}_hugepages`) ?? 0) * pageSize2;
  const total = bytesOf2("nr");
  return {
    pageSize: pageSize2,
    total,
    used: total - bytesOf2("free"),
    reserved: bytesOf2("resv")
  };
}
function readDefaultPool() {
  const meminfo = readMeminfo();
  const pageSize2 = meminfo("Hugepagesize");
  const total = meminfo("HugePages_Total") * pageSize2;
  const used = total - meminfo("HugePages_Free") * pageSize2;
  return {
    pageSize: pageSize2,
    total,
    used,
    reserved: meminfo("HugePages_Rsvd") * pageSize2
  };
}
function readHugePools() {
  const pools = orNothing(() => listDirectory(POOLS))?.map(readPool) ?? [
    readDefaultPool()
  ];
  return pools.filter(({ pageSize: pageSize2 }) => pageSize2 > 0).sort((a, b) => a.pageSize - b.pageSize);
}
function findHugePageUsers() {
  return largestFirst(listPids().flatMap((pid) => {
    const status2 = tryReadProcText(`/proc/${pid}/status`) ?? "";
    const memory = Number(/^HugetlbPages:\s+(\d+) kB$/m.exec(status2)?.[1] ?? 0) * 1024;
    const command = memory > 0 && tryReadProcText(`/proc/${pid}/comm`)?.slice(0, -1);
    return command ? {
      pid,
      command,
      memory
    } : [];
  }));
}
var POOLS;
var init_huge_pool = __esm({
  "lib/usage/huge_pool.ts"() {
    init_error();
    init_read();
    init_meminfo();
    init_directory();
    init_ledger();
    POOLS = "/sys/kernel/mm/hugepages";
  }
});

// lib/usage/account.ts
function sumOf(amounts) {
  return amounts.reduce((sum2, amount2) => sum2 + amount2, 0);
}
function allViews() {
  return findNamespaces().namespaces.flatMap(({ views }) => views);
}
function describeContainer(container, memory) {
  const { id: id2, podUid, pid } = container;
  const hasOwnCgroup = pid !== null && id2 !== null;
  const figures = hasOwnCgroup ? figuresOfCgroup(pid, podUid !== null) : void 0;
  const { charged = null, limit = null } = figures ?? {};
  return {
    name: nameOfContainer(container),
    id: id2,
    pid,
    memory,
    charged,
    limit
  };
}
function describeScope(accountant, target) {
  const memory = sumOf(Object.values(accountant.ledger.families));
  if (target !== void 0) {
    const container = accountant.containers.ofIsolated(target);
    return {
      ...describeContainer(container, memory),
      ...figuresOfCgroup(target)
    };
  }
  if (!isInContainer()) return null;
  return {
    name: "this container",
    id: null,
    pid: null,
    memory,
    ...figuresOfCgroup("self")
  };
}
function describeHugePages(accountant, mounts) {
  const pools = readHugePools().filter(({ total }) => total > 0);
  const used = sumOf(pools.map((pool) => pool.used));
  return {
    total: sumOf(pools.map(({ total }) => total)),
    used,
    reserved: sumOf(pools.map(({ reserved }) => reserved)),
    pools,
    objects: accountant.largestHuge.objects,
    processes: used > 0 ? findHugePageUsers() : [],
    mounts: mounts.filter(({ family }) => family === "hugetlbfs")
  };
}
function addEveryNamespace(accountant, gaps) {
  const ours = currentNamespace();
  for (const { label, views } of eachNamespace(gaps)) {
    const [view2] = views;
    const target = typeof view2 === "number" ? view2 : label.pid;
    accountant.addSegments(label.inode === ours ? null : target, label.inode === ours);
  }
  accountant.addNameless(() => true);
}
function addTarget(accountant, task) {
  const view2 = namespaceOf(task, "mnt");
  const isInside = (hold2) => namespaceOf(hold2.task, "mnt") === view2;
  accountant.addSegments(task, false);
  accountant.addNameless((holds) => holds.some(isInside), true);
}
function accountForShmem({ target, most }) {
  const task = target === void 0 ? void 0 : liveTask(target)?.task ?? target;
  const sightings = readSightings(task === void 0 ? allViews() : [
    task
  ]);
  const found = findMemoryMounts(sightings);
  const accountant = new Accountant(found, sightings, most);
  const gaps = noGaps();
  if (task === void 0) addEveryNamespace(accountant, gaps);
  else addTarget(accountant, task);
  const mounts = found.flatMap((mount) => orNothing(() => accountant.addMount(mount)) ?? []);
  mounts.sort((a, b) => b.used - a.used);
  const { ledger } = accountant;
  const total = readMeminfo()("Shmem");
  const rest = total - sumOf(Object.values(ledger.families));
  const containers = ledger.containers.entries().flatMap(([container, memory]) => container ? [
    describeContainer(container, memory)
  ] : []);
  const reachedAll = gaps.skipped.length === 0 && gaps.hiddenProcesses === 0 && hasSegmentTable();
  return {
    total,
    families: ledger.families,
    unattributed: Math.max(0, rest),
    excess: Math.max(0, -rest),
    huge: accountant.huge,
    hugePages: describeHugePages(accountant, mounts),
    unheld: ledger.unheld,
    unseen: ledger.unseen,
    largest: accountant.largest.objects,
    mounts: mounts.filter(({ family }) => family !== "hugetlbfs"),
    processes: ledger.processes(),
    owners: ledger.owners(),
    container: describeScope(accountant, task),
    containers: largestFirst(containers),
    complete: reachedAll && accountant.seesAllProcesses && !accountant.hasOutsideHolders
  };
}
function totalShmem() {
  const sightings = readSightings(allViews());
  const found = findMemoryMounts(sightings).filter(({ family }) => family !== "hugetlbfs");
  const accountant = new Accountant(found, sightings, 1);
  const { families } = accountant.ledger;
  const pools = readHugePools();
  for (const _place of hasSegmentTable() ? eachNamespace(noGaps()) : []) {
    if (pools.some(({ used }) => used > 0)) {
      accountant.addSegments(null, false);
    } else {
      families.sysv += Number(kernelUsage().residentPages) * pageSize();
      accountant.excludeListedSegments();
    }
  }
  accountant.addNameless(() => true);
  const mounts = found.flatMap((mount) => orNothing(() => {
    const { root, family, within } = mount;
    const fullness = root.fullness();
    const isMeasured = fullness.size > 0 && within === "/" && boundShmsOf(mount).length === 0;
    if (isMeasured) families[family === "posix" ? "posix" : "tmpfs"] += fullness.used;
    const { size, used } = isMeasured ? fullness : accountant.addMount(mount);
    return {
      path: root.path,
      family,
      target: root.target,
      device: root.device,
      size,
      used
    };
  }) ?? []);
  const total = readMeminfo()("Shmem");
  const unattributed = Math.max(0, total - sumOf(Object.values(families)));
  return {
    total,
    families,
    unattributed,
    mounts,
    pools
  };
}
var init_account = __esm({
  "lib/usage/account.ts"() {
    init_error();
    init_meminfo();
    init_read();
    init_gaps();
    init_mappings();
    init_namespaces();
    init_visibility();
    init_census();
    init_memory();
    init_shm();
    init_table();
    init_accountant();
    init_cgroups();
    init_container_names();
    init_huge_pool();
    init_ledger();
    init_mounts();
  }
});

// lib/usage/gpu.ts
function examine(pid) {
  const directory2 = `/proc/${pid}/fd`;
  const descriptors = orNothing(() => listDirectory(directory2)) ?? [];
  const links = descriptors.map((fd) => tryReadLink(`${directory2}/${fd}`) ?? "");
  const drm = links.filter((link) => /^\/dev\/dri\/(card|renderD)\d+/.test(link)).length;
  const dmaBuf = links.filter((link) => /^(\/dmabuf:|anon_inode:dmabuf)/.test(link)).length;
  const command = drm + dmaBuf > 0 && tryReadProcText(`/proc/${pid}/comm`)?.slice(0, -1);
  return command ? {
    pid,
    command,
    drm,
    dmaBuf
  } : void 0;
}
function findGpuUsers() {
  const users = listPids().flatMap((pid) => examine(pid) ?? []);
  return users.sort((a, b) => b.drm + b.dmaBuf - a.drm - a.dmaBuf);
}
var init_gpu = __esm({
  "lib/usage/gpu.ts"() {
    init_error();
    init_read();
    init_directory();
  }
});

// lib/cli/views/usage/page.ts
function amount(bytes, page) {
  return page.bytes ? String(bytes) : humanSize(bytes);
}
function widest(texts) {
  let most = 0;
  for (const text2 of texts) most = Math.max(most, textWidth(text2));
  return most;
}
function pad(text2, width) {
  return text2 + " ".repeat(Math.max(0, width - textWidth(text2)));
}
function shorten(text2, width) {
  if (textWidth(text2) <= width) return text2;
  const head = truncate(text2, Math.ceil(width / 3));
  const characters = [
    ...text2
  ].slice(-(width - textWidth(head)));
  while (textWidth(head + characters.join("")) > width) characters.shift();
  return head + characters.join("");
}
function printParagraph(text2, page, paint) {
  const { width } = page;
  const lines = [];
  for (const word of printable(text2).split(" ")) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(joined) <= width) lines[lines.length - 1] = joined;
    else lines.push(shorten(word, width));
  }
  for (const line of lines) page.print(paint?.(line) ?? line);
}
var init_page = __esm({
  "lib/cli/views/usage/page.ts"() {
    init_escape();
    init_humanize();
    init_text_width();
  }
});

// lib/cli/views/usage/sections.ts
function wholeOf2({ container, total }) {
  return container?.memory ?? total;
}
function rowsOf(shares, whole) {
  return shares.map((share) => ({
    ...share,
    whole
  }));
}
function familySection(usage2) {
  const whole = wholeOf2(usage2);
  const rows3 = Object.entries(usage2.families).map(([name2, memory]) => ({
    name: name2,
    memory,
    whole,
    remark: MEANINGS[name2]
  }));
  if (!usage2.container) {
    const remark = usage2.complete ? "in no visible file or segment" : "includes what you may not see";
    rows3.push({
      name: "unattributed",
      memory: usage2.unattributed,
      whole,
      remark,
      paint: dim2
    });
  }
  return {
    title: "FAMILY",
    rows: rows3
  };
}
function placeOf(path2, target) {
  return target === null ? path2 : `${path2} of pid ${target}`;
}
function isUrgent(mount) {
  return fullnessWarning("", mount) !== void 0;
}
function mountSection(mounts, page) {
  const rows3 = mounts.map((mount) => ({
    name: placeOf(mount.path, mount.target),
    memory: mount.used,
    whole: mount.size,
    remark: mount.size > 0 ? `of ${amount(mount.size, page)}` : "with no limit",
    paint: isUrgent(mount) ? red2 : void 0
  }));
  return {
    title: "MOUNT",
    rows: rows3
  };
}
function rowsWithoutHolders(usage2) {
  const whole = wholeOf2(usage2);
  const rows3 = [
    {
      name: "(unheld)",
      memory: usage2.unheld,
      whole,
      remark: "held by nobody",
      paint: yellow2
    },
    {
      name: "(unseen)",
      memory: usage2.unseen,
      whole,
      remark: "holders are not visible",
      paint: dim2
    }
  ];
  return rows3.filter(({ memory }) => memory > 0);
}
function processSection(usage2, page) {
  const shares = usage2.processes.map(({ name: name2, pid, memory, holds }) => ({
    name: `${name2}[${pid}]`,
    memory,
    remark: holds > memory ? `its share of ${amount(holds, page)}` : ""
  }));
  const rows3 = [
    ...rowsOf(shares, wholeOf2(usage2)),
    ...rowsWithoutHolders(usage2)
  ];
  return {
    title: "PROCESS",
    rows: rows3
  };
}
function programSection(usage2, most) {
  const shares = [
    ...Map.groupBy(usage2.processes, ({ name: name2 }) => name2)
  ].map(([name2, processes]) => ({
    name: name2,
    memory: processes.reduce((sum2, { memory }) => sum2 + memory, 0),
    remark: processes.length > 1 ? plural(processes.length, "process") : `pid ${processes[0].pid}`
  }));
  const rows3 = largestFirst([
    ...shares,
    ...rowsWithoutHolders(usage2)
  ]);
  return {
    title: "PROCESS",
    rows: rowsOf(rows3.slice(0, most), wholeOf2(usage2))
  };
}
function describeCgroup({ charged, limit }, page) {
  const facts = [];
  if (limit !== null) facts.push(`limit ${amount(limit, page)}`);
  if (charged !== null) facts.push(`charged ${amount(charged, page)}`);
  return facts;
}
function containerSection(usage2, page) {
  const shares = usage2.containers.map((container) => {
    const process2 = container.pid === null ? "not running" : `pid ${container.pid}`;
    const remark = [
      process2,
      ...describeCgroup(container, page)
    ].join(", ");
    return {
      name: container.name,
      memory: container.memory,
      remark
    };
  });
  const inFamilies = Object.values(usage2.families).reduce((sum2, memory2) => sum2 + memory2, 0);
  const memory = shares.reduce((rest, share) => rest - share.memory, inFamilies);
  if (memory > 0) shares.push({
    name: usage2.container ? "(here)" : "(host)",
    memory,
    remark: ""
  });
  return {
    title: "CONTAINER",
    rows: rowsOf(shares, wholeOf2(usage2))
  };
}
function shareSection(title, shares, whole) {
  return {
    title,
    rows: rowsOf(shares, whole)
  };
}
function bar(share, cells) {
  const eighths = Math.min(8 * cells, share > 0 ? Math.max(1, Math.round(share * cells * 8)) : 0);
  return ("\u2588".repeat(eighths >> 3) + EIGHTHS[eighths & 7]).slice(0, cells).padEnd(cells);
}
function printSections(sections, page) {
  const all = sections.flatMap(({ rows: rows3 }) => rows3);
  const amounts = widest([
    "MEMORY",
    ...all.map(({ memory }) => amount(memory, page))
  ]);
  const remarks = widest(all.map(({ remark }) => remark ?? ""));
  const leastBar = stdout.isTerminal() ? BAR_CELLS.least + 1 : 0;
  const fixed2 = amounts + "  ".length * 3 + " SHARE".length;
  const room = Math.max(16, page.width - fixed2 - leastBar - remarks);
  const longest = widest([
    ...all.map(({ name: name2 }) => printable(name2)),
    "CONTAINER"
  ]);
  const names = Math.min(longest, room === Infinity ? MOST_PADDING : room);
  const spare = page.width - fixed2 - names - remarks - 1;
  const cells = stdout.isTerminal() ? Math.max(BAR_CELLS.least, Math.min(BAR_CELLS.most, spare)) : 0;
  for (const { title, rows: rows3 } of sections) {
    page.print("");
    page.print(bold2(`${pad(title, names)}  ${"MEMORY".padStart(amounts)}   SHARE`));
    for (const { name: name2, memory, whole, remark = "", paint = cyan2 } of rows3) {
      const label = pad(shorten(printable(name2), room), names);
      const share = whole > 0 ? percent(memory / whole) : "-";
      const start = `${label}  ${amount(memory, page).padStart(amounts)}  ${share.padStart(6)}  `;
      const drawn = cells > 0 ? `${paint(bar(whole && memory / whole, cells))} ` : "";
      const tail = truncate(remark, page.width - textWidth(start) - (cells && cells + 1));
      page.print(`${start}${drawn}${tail && dim2(tail)}`.trimEnd());
    }
  }
}
var MEANINGS, EIGHTHS, MOST_PADDING, BAR_CELLS;
var init_sections = __esm({
  "lib/cli/views/usage/sections.ts"() {
    init_format();
    init_fullness();
    init_ledger();
    init_color();
    init_escape();
    init_humanize();
    init_output();
    init_text_width();
    init_page();
    MEANINGS = {
      sysv: "System V segments",
      posix: "files in /dev/shm",
      memfd: "memfd_create",
      anon: "shared anonymous mappings",
      tmpfs: "files on other tmpfs mounts"
    };
    EIGHTHS = " \u258F\u258E\u258D\u258C\u258B\u258A\u2589";
    MOST_PADDING = 44;
    BAR_CELLS = {
      least: 10,
      most: 30
    };
  }
});

// lib/cli/views/usage/advice.ts
function warningsAbout(mounts, page) {
  const placeOfMount = ({ path: path2, target }) => placeOf(path2, target);
  const full = mounts.flatMap((mount) => fullnessWarning(placeOfMount(mount), mount) ?? []);
  const sparse = mounts.flatMap((mount) => overcommitWarning(placeOfMount(mount), mount, (bytes) => amount(bytes, page)) ?? []);
  const losing = mounts.filter(({ unlinked: unlinked2 }) => unlinked2 > 0);
  const unlinked = losing.sort((a, b) => b.unlinked - a.unlinked).map((mount) => {
    const holders = nameHolders(null, mount.unlinkedHolders) || "something not visible from here";
    return `${amount(mount.unlinked, page)} of ${placeOfMount(mount)} is unlinked, and held by ${holders}`;
  });
  return [
    ...full,
    ...sparse,
    ...unlinked
  ];
}
function shellWord(text2) {
  if (/^[\w@%+=:,./~-]+$/.test(text2)) return text2;
  if (printable(text2) === text2) return `'${text2.replaceAll("'", "'\\''")}'`;
  return `$'${printable(text2.replace(/['\\]/g, "\\$&"))}'`;
}
function flagsToReach({ family, mount, target }) {
  const dir = mount !== null && family !== "posix" ? ` --dir ${shellWord(mount)}` : "";
  return target === null ? dir : `${dir} --target ${target}`;
}
function commandsFor(object2) {
  const { family, path: path2, mount, holders, holdersComplete } = object2;
  const where = flagsToReach(object2);
  const ref = object2.ref ?? (path2 && refOfName(path2.slice(mount.length).replace(/^\//, "")));
  const commands = [];
  if (ref) commands.push(`shmscope inspect ${shellWord(ref)}${where}`);
  else if (mount) commands.push(`shmscope list --state pending${where}`);
  else commands.push("shmscope usage --by process");
  if (holders.length > 0 || !holdersComplete) return commands;
  if (family === "sysv" || family === "posix") {
    commands.push(`shmscope clean${family === "posix" ? " --family posix" : ""}${where}`);
  } else {
    commands.push(`shmscope list --sort rss${where}`);
  }
  return commands;
}
function culpritOf({ largest, mounts, hugePages }) {
  const onFullMount = mounts.find((mount) => isUrgent(mount) && mount.largest)?.largest;
  if (onFullMount) return onFullMount;
  const [huge] = hugePages.objects;
  return huge && huge.memory > (largest[0]?.memory ?? 0) ? huge : largest[0];
}
function nextCommands(usage2, muchIsUnattributed) {
  const culprit = culpritOf(usage2);
  const commands = culprit ? commandsFor(culprit) : [];
  if (muchIsUnattributed) commands.splice(1, 1, "shmscope usage --by cgroup");
  if (usage2.containers.length > 0 && !usage2.container?.pid) {
    commands.push("shmscope usage --by container");
  }
  if (usage2.largest.length > 5) commands.push("shmscope usage --by object");
  return commands.slice(0, 2);
}
function foldCommand(command, width) {
  if (command.length <= width || command.includes("'")) return [
    command
  ];
  const space = command.lastIndexOf(" ", width - 2);
  const cut = space > width / 2 ? space + 1 : width - 1;
  return [
    `${command.slice(0, cut)}\\`,
    ...foldCommand(command.slice(cut), width)
  ];
}
var init_advice = __esm({
  "lib/cli/views/usage/advice.ts"() {
    init_refs();
    init_holders();
    init_fullness();
    init_escape();
    init_page();
    init_sections();
  }
});

// lib/cli/views/usage/objects.ts
function nameOf2({ family, ref, path: path2, name: name2, target }) {
  if (path2) return placeOf(path2, target);
  if (family === "sysv") return ref ? placeOf(`segment ${ref}`, target) : name2 ?? "a segment";
  if (family === "anon") return ref;
  return family === "memfd" ? `${ref} (${name2})` : `${placeOf(name2, target)} (deleted)`;
}
function describeHolders({ holders, holdersComplete }) {
  const [first] = holders;
  if (!first) return holdersComplete ? NOBODY : UNSEEN;
  const others = holders.length > 1 ? ` +${holders.length - 1}` : "";
  return printable(`${first.command}[${first.pid}]${others}`);
}
function printObjects(title, objects, page) {
  if (objects.length === 0) return;
  const amounts = widest([
    "MEMORY",
    ...new Set(objects.map(({ memory }) => amount(memory, page)))
  ]);
  const holders = Math.min(MOST_HOLDER_WIDTH, widest([
    "HELD BY",
    ...objects.map(describeHolders)
  ]));
  const room = Math.max(16, page.width - amounts - holders - 4);
  const longest = widest([
    title,
    ...objects.map((object2) => printable(nameOf2(object2)))
  ]);
  const names = Math.min(longest, room === Infinity ? 60 : room);
  page.print("");
  page.print(bold2(`${pad(title, names)}  ${"MEMORY".padStart(amounts)}  HELD BY`));
  for (const object2 of objects) {
    const name2 = pad(shorten(printable(nameOf2(object2)), room), names);
    let holder = truncate(describeHolders(object2), room === Infinity ? room : holders);
    if (object2.holders.length === 0) holder = object2.holdersComplete ? yellow2(holder) : dim2(holder);
    page.print(`${name2}  ${amount(object2.memory, page).padStart(amounts)}  ${holder}`);
  }
}
var NOBODY, UNSEEN, MOST_HOLDER_WIDTH;
var init_objects = __esm({
  "lib/cli/views/usage/objects.ts"() {
    init_color();
    init_escape();
    init_text_width();
    init_page();
    init_sections();
    NOBODY = "nobody";
    UNSEEN = "not visible";
    MOST_HOLDER_WIDTH = 26;
  }
});

// lib/cli/views/usage/report.ts
function headline({ container, total, excess }, page) {
  if (!container) {
    const swapped = excess >= 2 ** 20 ? `, and ${amount(excess, page)} more in swap` : "";
    return `Shared memory: ${amount(total, page)}${swapped}`;
  }
  const { name: name2, memory, limit } = container;
  const allowed = limit === null ? "no memory limit" : `memory limit ${amount(limit, page)}`;
  return `Shared memory in ${name2}: ${amount(memory, page)}, with ${allowed}`;
}
function printOtherFigures({ container, total }, page) {
  if (!container) return;
  const { charged, limit } = container;
  const machine = `The whole machine has ${amount(total, page)}`;
  if (charged === null || limit === null) printParagraph(`${machine}.`, page);
  else printParagraph(`${machine}; ${amount(charged, page)} counts towards the limit.`, page);
}
function firstNames(names) {
  const more = names.length > MOST_NAMES ? [
    `${names.length - MOST_NAMES} more`
  ] : [];
  return [
    ...names.slice(0, MOST_NAMES),
    ...more
  ].join(", ");
}
function printHugePages(hugePages, most, page) {
  const { total, used, reserved, objects, processes } = hugePages;
  if (total === 0) return;
  const show2 = (bytes) => amount(bytes, page);
  printObjects("HUGE PAGES", objects.slice(0, most), page);
  if (objects.length === 0) page.print("");
  printParagraph(`Huge pages are not counted above: of ${show2(total)}, ${show2(used)} is used and ${show2(reserved)} is reserved.`, page);
  const users = processes.map(({ command, pid, memory }) => `${command}[${pid}] ${show2(memory)}`);
  if (users.length === 0) return;
  printParagraph(`Mapped by ${most === Infinity ? users.join(", ") : firstNames(users)}.`, page);
}
function printClues({ cgroups, gpuUsers }, page) {
  const charged = cgroups.map(({ name: name2, memory }) => `${name2} ${amount(memory, page)}`);
  if (charged.length > 0) {
    printParagraph(`Much is unattributed. The kernel charges the most to ${firstNames(charged)}.`, page);
  }
  const users = gpuUsers.map(({ command, pid, drm, dmaBuf }) => {
    const held2 = dmaBuf > 0 ? plural(dmaBuf, "dma-buf") : plural(drm, "DRM descriptor");
    return `${command}[${pid}] (${held2})`;
  });
  if (users.length > 0) printParagraph(`It may be GPU buffers of ${firstNames(users)}.`, page);
}
function rankMounts({ mounts }) {
  const own = mounts.filter(({ family, target }) => family === "posix" && target === null);
  const used = mounts.filter(({ used: used2 }) => used2 > 0);
  return [
    .../* @__PURE__ */ new Set([
      ...mounts.filter(isUrgent),
      ...own,
      ...used
    ])
  ];
}
function chooseObjects({ largest, mounts }, most) {
  const culprits = mounts.filter(isUrgent).flatMap((mount) => mount.largest ?? []);
  return largestFirst([
    .../* @__PURE__ */ new Set([
      ...culprits,
      ...largest
    ])
  ].slice(0, most));
}
function printNext(commands, page) {
  if (commands.length === 0) return;
  page.print("");
  for (const [index, command] of commands.entries()) {
    const label = index === 0 ? "Next: " : "  or: ";
    const [first, ...rest] = foldCommand(command, page.width - label.length);
    page.print(bold2(label) + first);
    for (const line of rest) page.print(line);
  }
}
function layOut(usage2, clues, layout, page) {
  const families = familySection(usage2);
  families.rows = families.rows.filter(({ memory }) => layout.families && memory > 0);
  const sections = [
    families,
    mountSection(rankMounts(usage2).slice(0, layout.mounts), page)
  ];
  const objects = chooseObjects(usage2, layout.objects);
  const inObjects = objects.reduce((sum2, { memory }) => sum2 + memory, 0);
  const inFamilies = Object.values(usage2.families).reduce((sum2, memory) => sum2 + memory, 0);
  if (inObjects < inFamilies / 2) sections.push(programSection(usage2, MOST_PROGRAMS));
  printParagraph(headline(usage2, page), page, bold2);
  printOtherFigures(usage2, page);
  printSections(sections.filter(({ rows: rows3 }) => rows3.length > 0), page);
  printObjects("LARGEST", objects, page);
  printHugePages(usage2.hugePages, Math.ceil(layout.objects / 2), page);
  const warnings = warningsAbout(usage2.mounts, page).slice(0, layout.warnings);
  if (warnings.length > 0 || clues) page.print("");
  for (const warning of warnings) printParagraph(warning, page, red2);
  if (clues) printClues(clues, page);
  printNext(nextCommands(usage2, clues !== null), page);
}
function printOverview(usage2, clues, bytes) {
  const screen = stdout.isTerminal() ? Deno.consoleSize() : USUAL_SCREEN;
  const width = screen.columns || USUAL_SCREEN.columns;
  let lines = [];
  for (const layout of LAYOUTS) {
    lines = [];
    layOut(usage2, clues, layout, {
      bytes,
      width,
      print: (line) => lines.push(line)
    });
    if (lines.length < (screen.rows || USUAL_SCREEN.rows)) break;
  }
  for (const line of lines) stdout.line(line);
}
function printList(by, usage2, cgroups, bytes) {
  const page = {
    bytes,
    width: stdout.width(),
    print: (line) => stdout.line(line)
  };
  printParagraph(headline(usage2, page), page, bold2);
  if (by === "object") {
    printObjects("OBJECT", usage2.largest, page);
    printHugePages(usage2.hugePages, Infinity, page);
    return;
  }
  const sections = {
    family: () => familySection(usage2),
    mount: () => mountSection([
      ...usage2.mounts,
      ...usage2.hugePages.mounts
    ], page),
    process: () => processSection(usage2, page),
    owner: () => shareSection("OWNER", usage2.owners, usage2.container?.memory ?? usage2.total),
    cgroup: () => shareSection("CGROUP", cgroups, usage2.total),
    container: () => containerSection(usage2, page)
  };
  printSections([
    sections[by]()
  ], page);
  const warnings = by === "mount" ? warningsAbout(usage2.mounts, page) : [];
  if (warnings.length > 0) page.print("");
  for (const warning of warnings) printParagraph(warning, page, red2);
}
var LISTS, LAYOUTS, USUAL_SCREEN, MOST_NAMES, MOST_PROGRAMS;
var init_report = __esm({
  "lib/cli/views/usage/report.ts"() {
    init_format();
    init_ledger();
    init_color();
    init_output();
    init_advice();
    init_objects();
    init_page();
    init_sections();
    LISTS = [
      "family",
      "mount",
      "process",
      "owner",
      "cgroup",
      "object",
      "container"
    ];
    LAYOUTS = [
      {
        families: true,
        mounts: 3,
        objects: 10,
        warnings: 5
      },
      {
        families: true,
        mounts: 3,
        objects: 5,
        warnings: 3
      },
      {
        families: true,
        mounts: 2,
        objects: 4,
        warnings: 3
      },
      {
        families: true,
        mounts: 2,
        objects: 3,
        warnings: 2
      },
      {
        families: false,
        mounts: 2,
        objects: 4,
        warnings: 2
      },
      {
        families: false,
        mounts: 2,
        objects: 3,
        warnings: 1
      }
    ];
    USUAL_SCREEN = {
      columns: 80,
      rows: 24
    };
    MOST_NAMES = 3;
    MOST_PROGRAMS = 2;
  }
});

// lib/cli/commands/usage.ts
var usage_exports = {};
__export(usage_exports, {
  default: () => usage_default
});
function findClues({ unattributed, total, container }) {
  if (container || unattributed < MUCH.bytes || unattributed < MUCH.share * total) return null;
  return {
    cgroups: (orNothing(usageByCgroup) ?? []).slice(0, MOST_LARGEST),
    gpuUsers: findGpuUsers()
  };
}
var MOST_LARGEST, MUCH, usage_default;
var init_usage = __esm({
  "lib/cli/commands/usage.ts"() {
    init_error();
    init_credentials();
    init_table();
    init_account();
    init_cgroups();
    init_gpu();
    init_command();
    init_common();
    init_values();
    init_output();
    init_report();
    MOST_LARGEST = 20;
    MUCH = {
      bytes: 16 * 2 ** 20,
      share: 0.1
    };
    usage_default = defineCommand({
      summary: "show what is using the machine's shared memory",
      description: `Shows the largest objects and who holds them, on every tmpfs and in every container that can be reached, and what to run next. The figures add up to the Shmem of /proc/meminfo. Huge pages are listed separately. It opens no segment and no file.`,
      flags: {
        by: choice("WHAT", [
          ...LISTS,
          "user"
        ], "show one whole list"),
        ...JSON_FLAG,
        ...BYTES,
        target: {
          ...TARGET.target,
          help: "show only the container of this process"
        },
        "no-attach": LOOKING["no-attach"],
        "all-namespaces": toggle("no effect", {
          hidden: true
        }),
        "all-families": toggle("no effect", {
          short: "A",
          hidden: true
        })
      },
      examples: [
        "shmscope usage",
        "shmscope usage --by object",
        "shmscope usage --by container --json"
      ],
      run({ flags: flags11 }) {
        const { json, bytes, target } = flags11;
        const by = flags11.by === "user" ? "owner" : flags11.by;
        const cgroups = by === "cgroup" ? usageByCgroup() : void 0;
        const usage2 = accountForShmem({
          target,
          most: by === "object" ? Infinity : MOST_LARGEST
        });
        const clues = by ? null : findClues(usage2);
        if (json) return stdout.json({
          ...usage2,
          cgroups,
          clues
        });
        if (by) printList(by, usage2, cgroups ?? [], bytes);
        else printOverview(usage2, clues, bytes);
        if (!hasSegmentTable()) note(NO_TABLE);
        if (!usage2.complete && !cgroups && !hasCapability("SYS_PTRACE")) {
          note(`Other users' processes are not counted: ${adviceFor("SYS_PTRACE")}`);
        }
      }
    });
  }
});

// valibot/dist/index.mjs
// @__NO_SIDE_EFFECTS__
function getGlobalConfig(config$1) {
  if (!config$1 && !store$4) return DEFAULT_CONFIG;
  return {
    lang: config$1?.lang ?? store$4?.lang,
    message: config$1?.message,
    abortEarly: config$1?.abortEarly ?? store$4?.abortEarly,
    abortPipeEarly: config$1?.abortPipeEarly ?? store$4?.abortPipeEarly
  };
}
// @__NO_SIDE_EFFECTS__
function getGlobalMessage(lang) {
  return store$3?.get(lang);
}
// @__NO_SIDE_EFFECTS__
function getSchemaMessage(lang) {
  return store$2?.get(lang);
}
// @__NO_SIDE_EFFECTS__
function getSpecificMessage(reference, lang) {
  return store$1?.get(reference)?.get(lang);
}
// @__NO_SIDE_EFFECTS__
function _stringify(input) {
  const type = typeof input;
  if (type === "string") return `"${input}"`;
  if (type === "number" || type === "bigint" || type === "boolean") return `${input}`;
  if (type === "object" || type === "function") return (input && Object.getPrototypeOf(input)?.constructor?.name) ?? "null";
  return type;
}
function _addIssue(context, label, dataset, config$1, other) {
  const input = other && "input" in other ? other.input : dataset.value;
  const expected = other?.expected ?? context.expects ?? null;
  const received = other?.received ?? /* @__PURE__ */ _stringify(input);
  const issue = {
    kind: context.kind,
    type: context.type,
    input,
    expected,
    received,
    message: `Invalid ${label}: ${expected ? `Expected ${expected} but r` : "R"}eceived ${received}`,
    requirement: context.requirement,
    path: other?.path,
    issues: other?.issues,
    lang: config$1.lang,
    abortEarly: config$1.abortEarly,
    abortPipeEarly: config$1.abortPipeEarly
  };
  const isSchema = context.kind === "schema";
  const message$1 = other?.message ?? context.message ?? /* @__PURE__ */ getSpecificMessage(context.reference, issue.lang) ?? (isSchema ? /* @__PURE__ */ getSchemaMessage(issue.lang) : null) ?? config$1.message ?? /* @__PURE__ */ getGlobalMessage(issue.lang);
  if (message$1 !== void 0) issue.message = typeof message$1 === "function" ? message$1(issue) : message$1;
  if (isSchema) dataset.typed = false;
  if (dataset.issues) dataset.issues.push(issue);
  else dataset.issues = [
    issue
  ];
}
// @__NO_SIDE_EFFECTS__
function _isSameValueZero(value1, value2) {
  return value1 === value2 || Number.isNaN(value1) && Number.isNaN(value2);
}
// @__NO_SIDE_EFFECTS__
function _joinExpects(values$1, separator) {
  const list = [
    ...new Set(values$1)
  ];
  if (list.length > 1) return `(${list.join(` ${separator} `)})`;
  return list[0] ?? "never";
}
function _standardSchema(schema) {
  schema["~standard"] = {
    version: 1,
    vendor: "valibot",
    validate: (value$1) => schema["~run"]({
      value: value$1
    }, /* @__PURE__ */ getGlobalConfig())
  };
  return schema;
}
// @__NO_SIDE_EFFECTS__
function getDotPath(issue) {
  if (issue.path) {
    let key = "";
    let separator = "";
    for (const item of issue.path) if (typeof item.key === "string" || typeof item.key === "number") {
      key += `${separator}${item.key}`;
      separator = ".";
    } else return null;
    return key;
  }
  return null;
}
// @__NO_SIDE_EFFECTS__
function maxValue(requirement, message$1) {
  return {
    kind: "validation",
    type: "max_value",
    reference: maxValue,
    async: false,
    expects: `<=${requirement instanceof Date ? requirement.toJSON() : /* @__PURE__ */ _stringify(requirement)}`,
    requirement,
    message: message$1,
    "~run"(dataset, config$1) {
      if (dataset.typed && !(dataset.value <= this.requirement)) _addIssue(this, "value", dataset, config$1, {
        received: dataset.value instanceof Date ? dataset.value.toJSON() : /* @__PURE__ */ _stringify(dataset.value)
      });
      return dataset;
    }
  };
}
// @__NO_SIDE_EFFECTS__
function minValue(requirement, message$1) {
  return {
    kind: "validation",
    type: "min_value",
    reference: minValue,
    async: false,
    expects: `>=${requirement instanceof Date ? requirement.toJSON() : /* @__PURE__ */ _stringify(requirement)}`,
    requirement,
    message: message$1,
    "~run"(dataset, config$1) {
      if (dataset.typed && !(dataset.value >= this.requirement)) _addIssue(this, "value", dataset, config$1, {
        received: dataset.value instanceof Date ? dataset.value.toJSON() : /* @__PURE__ */ _stringify(dataset.value)
      });
      return dataset;
    }
  };
}
// @__NO_SIDE_EFFECTS__
function regex(requirement, message$1) {
  return {
    kind: "validation",
    type: "regex",
    reference: regex,
    async: false,
    expects: `${requirement}`,
    requirement,
    message: message$1,
    "~run"(dataset, config$1) {
      if (dataset.typed && !this.requirement.test(dataset.value)) _addIssue(this, "format", dataset, config$1);
      return dataset;
    }
  };
}
// @__NO_SIDE_EFFECTS__
function safeInteger(message$1) {
  return {
    kind: "validation",
    type: "safe_integer",
    reference: safeInteger,
    async: false,
    expects: null,
    requirement: Number.isSafeInteger,
    message: message$1,
    "~run"(dataset, config$1) {
      if (dataset.typed && !this.requirement(dataset.value)) _addIssue(this, "safe integer", dataset, config$1);
      return dataset;
    }
  };
}
// @__NO_SIDE_EFFECTS__
function getFallback(schema, dataset, config$1) {
  return typeof schema.fallback === "function" ? schema.fallback(dataset, config$1) : schema.fallback;
}
// @__NO_SIDE_EFFECTS__
function getDefault(schema, dataset, config$1) {
  return typeof schema.default === "function" ? schema.default(dataset, config$1) : schema.default;
}
// @__NO_SIDE_EFFECTS__
function array(item, message$1) {
  return _standardSchema({
    kind: "schema",
    type: "array",
    reference: array,
    expects: "Array",
    async: false,
    item,
    message: message$1,
    "~run"(dataset, config$1) {
      const input = dataset.value;
      if (Array.isArray(input)) {
        dataset.typed = true;
        dataset.value = [];
        for (let key = 0; key < input.length; key++) {
          const value$1 = input[key];
          const itemDataset = this.item["~run"]({
            value: value$1
          }, config$1);
          if (itemDataset.issues) {
            const pathItem = {
              type: "array",
              origin: "value",
              input,
              key,
              value: value$1
            };
            for (const issue of itemDataset.issues) {
              if (issue.path) issue.path.unshift(pathItem);
              else issue.path = [
                pathItem
              ];
              dataset.issues?.push(issue);
            }
            if (!dataset.issues) dataset.issues = itemDataset.issues;
            if (config$1.abortEarly) {
              dataset.typed = false;
              break;
            }
          }
          if (!itemDataset.typed) dataset.typed = false;
          dataset.value.push(itemDataset.value);
        }
      } else _addIssue(this, "type", dataset, config$1);
      return dataset;
    }
  });
}
// @__NO_SIDE_EFFECTS__
function boolean(message$1) {
  return _standardSchema({
    kind: "schema",
    type: "boolean",
    reference: boolean,
    expects: "boolean",
    async: false,
    message: message$1,
    "~run"(dataset, config$1) {
      if (typeof dataset.value === "boolean") dataset.typed = true;
      else _addIssue(this, "type", dataset, config$1);
      return dataset;
    }
  });
}
// @__NO_SIDE_EFFECTS__
function literal(literal_, message$1) {
  return _standardSchema({
    kind: "schema",
    type: "literal",
    reference: literal,
    expects: /* @__PURE__ */ _stringify(literal_),
    async: false,
    literal: literal_,
    message: message$1,
    "~run"(dataset, config$1) {
      if (/* @__PURE__ */ _isSameValueZero(dataset.value, this.literal)) dataset.typed = true;
      else _addIssue(this, "type", dataset, config$1);
      return dataset;
    }
  });
}
// @__NO_SIDE_EFFECTS__
function null_(message$1) {
  return _standardSchema({
    kind: "schema",
    type: "null",
    reference: null_,
    expects: "null",
    async: false,
    message: message$1,
    "~run"(dataset, config$1) {
      if (dataset.value === null) dataset.typed = true;
      else _addIssue(this, "type", dataset, config$1);
      return dataset;
    }
  });
}
// @__NO_SIDE_EFFECTS__
function nullable(wrapped, default_) {
  return _standardSchema({
    kind: "schema",
    type: "nullable",
    reference: nullable,
    expects: `(${wrapped.expects} | null)`,
    async: false,
    wrapped,
    default: default_,
    "~run"(dataset, config$1) {
      if (dataset.value === null) {
        if (this.default !== void 0) dataset.value = /* @__PURE__ */ getDefault(this, dataset, config$1);
        if (dataset.value === null) {
          dataset.typed = true;
          return dataset;
        }
      }
      return this.wrapped["~run"](dataset, config$1);
    }
  });
}
// @__NO_SIDE_EFFECTS__
function nullish(wrapped, default_) {
  return _standardSchema({
    kind: "schema",
    type: "nullish",
    reference: nullish,
    expects: `(${wrapped.expects} | null | undefined)`,
    async: false,
    wrapped,
    default: default_,
    "~run"(dataset, config$1) {
      if (dataset.value === null || dataset.value === void 0) {
        if (this.default !== void 0) dataset.value = /* @__PURE__ */ getDefault(this, dataset, config$1);
        if (dataset.value === null || dataset.value === void 0) {
          dataset.typed = true;
          return dataset;
        }
      }
      return this.wrapped["~run"](dataset, config$1);
    }
  });
}
// @__NO_SIDE_EFFECTS__
function number2(message$1) {
  return _standardSchema({
    kind: "schema",
    type: "number",
    reference: number2,
    expects: "number",
    async: false,
    message: message$1,
    "~run"(dataset, config$1) {
      if (typeof dataset.value === "number" && !isNaN(dataset.value)) dataset.typed = true;
      else _addIssue(this, "type", dataset, config$1);
      return dataset;
    }
  });
}
// @__NO_SIDE_EFFECTS__
function object(entries$1, message$1) {
  return _standardSchema({
    kind: "schema",
    type: "object",
    reference: object,
    expects: "Object",
    async: false,
    entries: entries$1,
    message: message$1,
    "~run"(dataset, config$1) {
      const input = dataset.value;
      if (input && typeof input === "object") {
        dataset.typed = true;
        dataset.value = {};
        for (const key in this.entries) {
          const valueSchema = this.entries[key];
          const isKeyPresent = key in input;
          if (isKeyPresent || (valueSchema.type === "exact_optional" || valueSchema.type === "optional" || valueSchema.type === "nullish") && valueSchema.default !== void 0) {
            const value$1 = isKeyPresent ? input[key] : /* @__PURE__ */ getDefault(valueSchema);
            const valueDataset = valueSchema["~run"]({
              value: value$1
            }, config$1);
            if (valueDataset.issues) {
              const pathItem = {
                type: "object",
                origin: "value",
                input,
                key,
                value: value$1
              };
              for (const issue of valueDataset.issues) {
                if (issue.path) issue.path.unshift(pathItem);
                else issue.path = [
                  pathItem
                ];
                dataset.issues?.push(issue);
              }
              if (!dataset.issues) dataset.issues = valueDataset.issues;
              if (config$1.abortEarly) {
                dataset.typed = false;
                break;
              }
            }
            if (!valueDataset.typed) dataset.typed = false;
            dataset.value[key] = valueDataset.value;
          } else if (valueSchema.fallback !== void 0) dataset.value[key] = /* @__PURE__ */ getFallback(valueSchema);
          else if (valueSchema.type !== "exact_optional" && valueSchema.type !== "optional" && valueSchema.type !== "nullish") {
            _addIssue(this, "key", dataset, config$1, {
              input: void 0,
              expected: `"${key}"`,
              path: [
                {
                  type: "object",
                  origin: "key",
                  input,
                  key,
                  value: input[key]
                }
              ]
            });
            if (config$1.abortEarly) break;
          }
        }
      } else _addIssue(this, "type", dataset, config$1);
      return dataset;
    }
  });
}
// @__NO_SIDE_EFFECTS__
function optional(wrapped, default_) {
  return _standardSchema({
    kind: "schema",
    type: "optional",
    reference: optional,
    expects: `(${wrapped.expects} | undefined)`,
    async: false,
    wrapped,
    default: default_,
    "~run"(dataset, config$1) {
      if (dataset.value === void 0) {
        if (this.default !== void 0) dataset.value = /* @__PURE__ */ getDefault(this, dataset, config$1);
        if (dataset.value === void 0) {
          dataset.typed = true;
          return dataset;
        }
      }
      return this.wrapped["~run"](dataset, config$1);
    }
  });
}
// @__NO_SIDE_EFFECTS__
function picklist(options, message$1) {
  return _standardSchema({
    kind: "schema",
    type: "picklist",
    reference: picklist,
    expects: /* @__PURE__ */ _joinExpects(options.map(_stringify), "|"),
    async: false,
    options,
    message: message$1,
    "~run"(dataset, config$1) {
      if (this.options.includes(dataset.value)) dataset.typed = true;
      else _addIssue(this, "type", dataset, config$1);
      return dataset;
    }
  });
}
// @__NO_SIDE_EFFECTS__
function string(message$1) {
  return _standardSchema({
    kind: "schema",
    type: "string",
    reference: string,
    expects: "string",
    async: false,
    message: message$1,
    "~run"(dataset, config$1) {
      if (typeof dataset.value === "string") dataset.typed = true;
      else _addIssue(this, "type", dataset, config$1);
      return dataset;
    }
  });
}
// @__NO_SIDE_EFFECTS__
function variant(key, options, message$1) {
  return _standardSchema({
    kind: "schema",
    type: "variant",
    reference: variant,
    expects: "Object",
    async: false,
    key,
    options,
    message: message$1,
    "~run"(dataset, config$1) {
      const input = dataset.value;
      if (input && typeof input === "object") {
        let outputDataset;
        let maxDiscriminatorPriority = 0;
        let invalidDiscriminatorKey = this.key;
        let expectedDiscriminators = [];
        const parseOptions = (variant$1, allKeys) => {
          for (const schema of variant$1.options) {
            if (schema.type === "variant") parseOptions(schema, new Set(allKeys).add(schema.key));
            else {
              let keysAreValid = true;
              let currentPriority = 0;
              for (const currentKey of allKeys) {
                const discriminatorSchema = schema.entries[currentKey];
                if (currentKey in input ? discriminatorSchema["~run"]({
                  typed: false,
                  value: input[currentKey]
                }, ABORT_EARLY_CONFIG).issues : discriminatorSchema.type !== "exact_optional" && discriminatorSchema.type !== "optional" && discriminatorSchema.type !== "nullish") {
                  keysAreValid = false;
                  if (invalidDiscriminatorKey !== currentKey && (maxDiscriminatorPriority < currentPriority || maxDiscriminatorPriority === currentPriority && currentKey in input && !(invalidDiscriminatorKey in input))) {
                    maxDiscriminatorPriority = currentPriority;
                    invalidDiscriminatorKey = currentKey;
                    expectedDiscriminators = [];
                  }
                  if (invalidDiscriminatorKey === currentKey) expectedDiscriminators.push(schema.entries[currentKey].expects);
                  break;
                }
                currentPriority++;
              }
              if (keysAreValid) {
                const optionDataset = schema["~run"]({
                  value: input
                }, config$1);
                if (!outputDataset || !outputDataset.typed && optionDataset.typed) outputDataset = optionDataset;
              }
            }
            if (outputDataset && !outputDataset.issues) break;
          }
        };
        parseOptions(this, /* @__PURE__ */ new Set([
          this.key
        ]));
        if (outputDataset) return outputDataset;
        _addIssue(this, "type", dataset, config$1, {
          input: input[invalidDiscriminatorKey],
          expected: /* @__PURE__ */ _joinExpects(expectedDiscriminators, "|"),
          path: [
            {
              type: "object",
              origin: "value",
              input,
              key: invalidDiscriminatorKey,
              value: input[invalidDiscriminatorKey]
            }
          ]
        });
      } else _addIssue(this, "type", dataset, config$1);
      return dataset;
    }
  });
}
// @__NO_SIDE_EFFECTS__
function pipe(...pipe$1) {
  return _standardSchema({
    ...pipe$1[0],
    pipe: pipe$1,
    "~run"(dataset, config$1) {
      for (const item of pipe$1) if (item.kind !== "metadata") {
        if (dataset.issues && (item.kind === "schema" || item.kind === "transformation")) {
          dataset.typed = false;
          break;
        }
        if (!dataset.issues || !config$1.abortEarly && !config$1.abortPipeEarly) dataset = item["~run"](dataset, config$1);
      }
      return dataset;
    }
  });
}
// @__NO_SIDE_EFFECTS__
function safeParse(schema, input, config$1) {
  const dataset = schema["~run"]({
    value: input
  }, /* @__PURE__ */ getGlobalConfig(config$1));
  return {
    typed: dataset.typed,
    success: !dataset.issues,
    output: dataset.value,
    issues: dataset.issues
  };
}
var store$4, DEFAULT_CONFIG, store$3, store$2, store$1, ABORT_EARLY_CONFIG;
var init_dist = __esm({
  "valibot/dist/index.mjs"() {
    DEFAULT_CONFIG = {
      lang: void 0,
      message: void 0,
      abortEarly: void 0,
      abortPipeEarly: void 0
    };
    ABORT_EARLY_CONFIG = {
      abortEarly: true
    };
  }
});

// lib/dump/format/names.ts
function filesOf(stem) {
  return {
    manifest: `${stem}.json`,
    raw: `${stem}.bin`,
    compressed: `${stem}.bin.zst`
  };
}
function imageName(stem, compressed) {
  return filesOf(stem)[compressed ? "compressed" : "raw"];
}
function isManifestName(name2) {
  return name2.endsWith(".json");
}
function stemOf(name2) {
  return /^(.+)\.(?:json|bin|bin\.zst)$/s.exec(name2)?.[1];
}
function isOwnStem(stem) {
  return /^shm-(\d[\d.-]*|(posix|memfd|anon)-[\w.@-]+)$/.test(stem ?? "");
}
function isPlainName(name2) {
  return name2 !== "" && name2 !== "." && name2 !== ".." && !name2.includes("/") && !name2.includes("\0");
}
var SUMS_NAME;
var init_names2 = __esm({
  "lib/dump/format/names.ts"() {
    SUMS_NAME = "SHA256SUMS";
  }
});

// lib/dump/format/schema.ts
var FORMAT, LATEST_FORMAT, matching, text, flag, count, id, time, sha256, fate, RANGE_LIST, ANY_FAMILY, SYSV_SEGMENT, FILE_SEGMENT, ANY_FORMAT, MANIFEST;
var init_schema = __esm({
  "lib/dump/format/schema.ts"() {
    init_dist();
    init_refs();
    init_state();
    FORMAT = "shmscope-dump";
    LATEST_FORMAT = 2;
    matching = (pattern) => pipe(string(), regex(pattern));
    text = string();
    flag = boolean();
    count = pipe(number2(), safeInteger(), minValue(0));
    id = pipe(count, maxValue(2 ** 32 - 1));
    time = matching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/);
    sha256 = matching(/^[0-9a-f]{64}$/);
    fate = object({
      pid: id,
      status: text,
      command: nullable(text)
    });
    RANGE_LIST = object({
      ranges: array(object({
        offset: count,
        length: count
      })),
      exact: flag
    });
    ANY_FAMILY = {
      size: count,
      rss: nullable(count),
      swap: nullable(count),
      uid: id,
      atime: nullable(time),
      ctime: nullable(time),
      hugePageSize: optional(nullable(count)),
      state: picklist(STATES),
      reason: text,
      namespace: count,
      owner: text,
      holders: array(object({
        pid: id,
        command: text,
        uid: id,
        mappings: count,
        writable: flag
      })),
      holdersComplete: flag
    };
    SYSV_SEGMENT = object({
      id,
      key: matching(/^0x[0-9a-f]{8}$/),
      mode: matching(/^0[0-7]{3}$/),
      ...ANY_FAMILY,
      gid: id,
      cuid: id,
      cgid: id,
      cpid: id,
      lpid: id,
      nattch: count,
      dtime: nullable(time),
      beforeLook: nullish(object({
        lpid: id,
        atime: nullable(time),
        dtime: nullable(time)
      })),
      locked: flag,
      creator: fate,
      lastUser: nullable(fate)
    });
    FILE_SEGMENT = object({
      family: picklist(FILE_FAMILIES),
      id: null_(),
      key: null_(),
      nattch: null_(),
      ref: matching(/^(posix|memfd|anon):/),
      name: nullable(text),
      mode: matching(/^[0-7]{4}$/),
      ...ANY_FAMILY,
      gid: id,
      mtime: nullable(time),
      device: text,
      inode: matching(/^\d+$/),
      unlinked: flag,
      program: nullable(text)
    });
    ANY_FORMAT = object({
      format: literal(FORMAT),
      tool: object({
        name: text,
        version: text
      }),
      case: nullable(text),
      note: nullable(text),
      startedAt: time,
      finishedAt: time,
      host: object({
        name: text,
        bootId: text,
        kernel: text,
        architecture: text
      }),
      user: object({
        uid: id,
        name: text,
        loginUid: nullable(id)
      }),
      image: object({
        file: text,
        compression: nullable(literal("zstd")),
        storedSize: count,
        sha256: nullable(sha256),
        /** Of a compressed image: what proves it once it is unpacked. */
        contentSha256: optional(sha256),
        extents: RANGE_LIST
      }),
      route: text,
      /** What the dump itself did to the segment. */
      trace: object({
        changed: array(text),
        pid: id,
        mayHaveAllocated: flag
      }),
      stability: nullable(object({
        stable: flag,
        changed: RANGE_LIST
      }))
    });
    MANIFEST = variant("version", [
      object({
        version: literal(1),
        ...ANY_FORMAT.entries,
        segment: SYSV_SEGMENT
      }),
      object({
        version: literal(2),
        ...ANY_FORMAT.entries,
        segment: FILE_SEGMENT
      })
    ]);
  }
});

// lib/dump/format/manifest.ts
function addRange(list, { start, end }) {
  const last = list.ranges.at(-1);
  const adjacent = last !== void 0 && last.offset + last.length === start;
  if (!last || !adjacent && list.ranges.length < MAX_RANGES) {
    list.ranges.push({
      offset: start,
      length: end - start
    });
    return;
  }
  list.exact &&= adjacent;
  last.length = end - last.offset;
}
function rangesOf({ ranges }) {
  return ranges.map(({ offset, length }) => ({
    start: offset,
    end: offset + length
  }));
}
function bytesIn({ ranges }) {
  return ranges.reduce((sum2, { length }) => sum2 + length, 0);
}
function isTooNested(bytes) {
  const BRACE = 123;
  const BRACKET = 91;
  return bytes.reduce((sum2, byte) => sum2 + Number(byte === BRACE || byte === BRACKET), 0) > 2e5;
}
function parseJson(bytes) {
  try {
    return isTooNested(bytes) ? void 0 : JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return void 0;
  }
}
function inOrder(extents, size) {
  let end = 0;
  for (const { offset, length } of extents) {
    if (offset < end || offset + length > size) return false;
    end = offset + length;
  }
  return true;
}
function parseManifest(bytes, path2) {
  const refuse = (why) => usageError(`Cannot use the manifest ${path2}: ${why}`);
  const value = parseJson(bytes);
  if (value?.format !== FORMAT) throw refuse("it is not the JSON that shmscope writes");
  if (typeof value.version === "number" && value.version > LATEST_FORMAT) {
    throw refuse(`it is format ${value.version}, and this reads up to ${LATEST_FORMAT}; upgrade shmscope`);
  }
  const [issue] = safeParse(MANIFEST, value, {
    abortEarly: true
  }).issues ?? [];
  if (issue) throw refuse(`${getDotPath(issue)} is missing or malformed`);
  const { image, segment } = value;
  if (!isPlainName(image.file)) {
    throw refuse(`it names ${quote(image.file)}, outside its directory`);
  }
  if (!inOrder(image.extents.ranges, segment.size)) throw refuse("its extents do not fit its size");
  return value.version === 1 ? withLaterFields(value) : value;
}
function withLaterFields(manifest) {
  const segment = manifest.segment;
  const { id: id2, hugePageSize = null, beforeLook = null } = segment;
  return {
    ...manifest,
    segment: {
      ...segment,
      family: "sysv",
      ref: String(id2),
      name: null,
      hugePageSize,
      beforeLook
    }
  };
}
function serializeManifest(manifest) {
  const text2 = JSON.stringify(manifest, null, 2).replace(/\{\n +("offset": \d+,)\n +("length": \d+)\n +\}/g, "{ $1 $2 }");
  return new TextEncoder().encode(`${text2}
`);
}
var MAX_MANIFEST_BYTES, MAX_RANGES;
var init_manifest = __esm({
  "lib/dump/format/manifest.ts"() {
    init_dist();
    init_error();
    init_names2();
    init_schema();
    MAX_MANIFEST_BYTES = 4 * 2 ** 20;
    MAX_RANGES = 16384;
  }
});

// lib/dump/read/location.ts
function pathIn2(directory2, name2) {
  return `${directory2.replace(/\/+$/, "")}/${name2}`;
}
function isPresent(directory2, name2) {
  return !(caught(() => statPath(pathIn2(directory2, name2))) instanceof ShmError);
}
function staysInside(directory2, path2) {
  const parts = path2.split("/");
  if (!parts.every(isPlainName)) return false;
  using top = File2.open(directory2, OPEN.PATH);
  return parts.slice(0, -1).every((_, last) => tolerate([
    "ENOENT",
    "ENOTDIR"
  ], () => top.statChild(parts.slice(0, last + 1).join("/")))?.type !== "symlink");
}
function locate(path2) {
  const { directory: directory2, name: name2 } = splitPath(path2);
  const stem = stemOf(name2);
  if (stem) return {
    directory: directory2,
    stem,
    name: name2
  };
  throw usageError(`Cannot find a manifest for ${path2}: name a dump's .bin, .bin.zst or .json`);
}
function openMember(directory2, name2) {
  return openRegular(pathIn2(directory2, name2), {
    follow: false
  });
}
function readMember(directory2, name2, limit) {
  using file = openMember(directory2, name2);
  return file.readAll(limit, Math.min(file.stat().size, limit));
}
function readManifest({ directory: directory2, stem }) {
  const name2 = filesOf(stem).manifest;
  return parseManifest(readMember(directory2, name2, MAX_MANIFEST_BYTES), pathIn2(directory2, name2));
}
function manifestBeside(path2) {
  if (!stemOf(splitPath(path2).name) || isManifestName(path2)) return void 0;
  return tolerate([
    "ENOENT"
  ], () => readManifest(locate(path2)));
}
function imageDescribedBy(path2) {
  if (!isManifestName(path2)) return path2;
  const { directory: directory2, stem } = locate(path2);
  const manifest = caught(() => readManifest({
    directory: directory2,
    stem
  }));
  if (manifest instanceof ShmError) return path2;
  const { raw, compressed } = filesOf(stem);
  const names = manifest.image.compression ? [
    compressed,
    raw
  ] : [
    raw
  ];
  return pathIn2(directory2, names.find((name2) => isPresent(directory2, name2)) ?? names[0]);
}
var init_location = __esm({
  "lib/dump/read/location.ts"() {
    init_error();
    init_gentle_open();
    init_directory();
    init_file();
    init_manifest();
    init_names2();
  }
});

// lib/scan/byte_class.ts
function classOf2(byte) {
  if (byte === 0) return "zero";
  if (byte >= 128) return "high";
  if (byte === 32 || byte >= 9 && byte <= 13) return "whitespace";
  return byte > 32 && byte < 127 ? "printable" : "control";
}
function glyphOf(byte) {
  return byte === 32 || classOf2(byte) === "printable" ? String.fromCharCode(byte) : ".";
}
var CLASS_COLORS;
var init_byte_class = __esm({
  "lib/scan/byte_class.ts"() {
    CLASS_COLORS = {
      zero: 90,
      printable: 36,
      whitespace: 32,
      control: 32,
      high: 33
    };
  }
});

// lib/scan/walk.ts
function* spans(extents, range) {
  let at = range.start;
  for (const extent of extents) {
    const start = Math.max(extent.start, at);
    const end = Math.min(extent.end, range.end);
    if (start >= end) continue;
    if (start > at) yield {
      start: at,
      end: start,
      hole: true
    };
    yield {
      start,
      end,
      hole: false
    };
    at = end;
  }
  if (at < range.end) yield {
    start: at,
    end: range.end,
    hole: true
  };
}
function* split({ start, end }, size) {
  for (let at = start; at < end; at += size) yield {
    start: at,
    end: Math.min(at + size, end)
  };
}
function readInto(buffer, source, range) {
  const bytes = buffer.subarray(0, range.end - range.start);
  source.read(bytes, range.start);
  return bytes;
}
function* chunks(source, range) {
  const buffer = new Uint8Array(CHUNK_SIZE);
  const zeros2 = new Uint8Array(CHUNK_SIZE);
  for (const span of spans(source.extents(range), range)) {
    for (const part of split(span, CHUNK_SIZE)) {
      yield span.hole ? zeros2.subarray(0, part.end - part.start) : readInto(buffer, source, part);
    }
  }
}
var CHUNK_SIZE, WindowReader;
var init_walk2 = __esm({
  "lib/scan/walk.ts"() {
    CHUNK_SIZE = 256 * 1024;
    WindowReader = class {
      #source;
      #bounds;
      #shape;
      #buffer;
      constructor(source, bounds, shape, buffer = new Uint8Array(Math.min(shape.behind + shape.chunkSize + shape.ahead, bounds.end - bounds.start))) {
        this.#source = source;
        this.#bounds = bounds;
        this.#shape = shape;
        this.#buffer = buffer;
      }
      *over(span) {
        const { behind, ahead, chunkSize } = this.#shape;
        for (const { start, end } of split(span, chunkSize)) {
          const base = Math.max(this.#bounds.start, start - behind);
          const stop = Math.min(this.#bounds.end, end + ahead);
          const bytes = readInto(this.#buffer, this.#source, {
            start: base,
            end: stop
          });
          yield {
            bytes,
            base,
            start,
            end
          };
        }
      }
    };
  }
});

// lib/scan/profile.ts
function totals(counts) {
  const sum2 = (wanted) => counts.reduce((total, count2, byte) => wanted(byte) ? total + count2 : total, 0);
  const text2 = sum2((byte) => [
    "printable",
    "whitespace"
  ].includes(classOf2(byte)));
  return {
    all: sum2(() => true),
    zeros: counts[0],
    text: text2
  };
}
function cellOf(counts) {
  const { all, zeros: zeros2, text: text2 } = totals(counts);
  if (all === zeros2) return all === 0 ? "_" : "0";
  return text2 >= 0.9 * (all - zeros2) ? "t" : "#";
}
function countBytes(bytes, counts) {
  for (let i = 0; i < bytes.length; i++) counts[bytes[i]]++;
}
function profile(source) {
  const cellSize = Math.ceil(source.size / MAP_CELLS) || 1;
  const cells = Array.from(split(wholeOf(source), cellSize), () => new Float64Array(256));
  const buffer = new Uint8Array(Math.min(CHUNK_SIZE, cellSize));
  for (const extent of source.extents(wholeOf(source))) {
    for (let start = extent.start; start < extent.end; ) {
      const cell = Math.floor(start / cellSize);
      const end = Math.min(extent.end, (cell + 1) * cellSize, start + buffer.length);
      countBytes(readInto(buffer, source, {
        start,
        end
      }), cells[cell]);
      start = end;
    }
  }
  const counts = Float64Array.from({
    length: 256
  }, (_, byte) => cells.reduce((total, cell) => total + cell[byte], 0));
  const { all, zeros: zeros2, text: text2 } = totals(counts);
  const share = (bytes) => bytes && bytes / source.size;
  return {
    holes: share(source.size - all),
    zeros: share(zeros2),
    text: share(text2),
    entropy: counts.reduce((bits, n) => n ? bits + n / all * Math.log2(all / n) : bits, 0),
    map: cells.map(cellOf).join("")
  };
}
var MAP_LEGEND, MAP_CELLS;
var init_profile = __esm({
  "lib/scan/profile.ts"() {
    init_byte_source();
    init_byte_class();
    init_walk2();
    MAP_LEGEND = "_ hole, 0 zeros, t text, # binary";
    MAP_CELLS = 64;
  }
});

// lib/sys/page_owner.ts
function entryAt(table, index) {
  const entry = new BigUint64Array(1);
  table.readAt(bytesOf(entry), index * 8);
  return entry[0];
}
function cgroupsOfPages(file, offsets) {
  using cgroups = File2.open("/proc/kpagecgroup");
  using frames = File2.open("/proc/self/pagemap");
  const found = [];
  const byte = new Uint8Array(1);
  for (const offset of offsets) {
    const address = check(libc.mmap(0, pageSize(), PROT_READ, MAP_SHARED, file.fd, offset), `map ${file.path}`);
    try {
      libc.madvise(address, pageSize(), MADV_NOHUGEPAGE);
      if (libc.mincore(address, pageSize(), byte) === -1 || (byte[0] & 1) === 0) continue;
      copyThroughKernel(byte, address);
      const entry = entryAt(frames, address / pageSize());
      const frame = Number(entry & FRAME_BITS);
      if (!(entry & PRESENT) || frame === 0) continue;
      const inode = entryAt(cgroups, frame);
      if (inode) found.push(exact(inode));
    } finally {
      libc.munmap(address, pageSize());
    }
  }
  return found;
}
var PROT_READ, MAP_SHARED, MADV_NOHUGEPAGE, FRAME_BITS, PRESENT;
var init_page_owner = __esm({
  "lib/sys/page_owner.ts"() {
    init_errno();
    init_file();
    init_libc();
    init_memory();
    init_status();
    PROT_READ = 1;
    MAP_SHARED = 1;
    MADV_NOHUGEPAGE = 15;
    FRAME_BITS = (1n << 55n) - 1n;
    PRESENT = 1n << 63n;
  }
});

// lib/usage/charge.ts
function* sampleOffsets(source) {
  const step = roundUp(source.size / SAMPLES, pageSize());
  for (const part of split(wholeOf(source), step || 1)) {
    const [extent] = source.extents(part);
    if (extent) yield roundDown(extent.start, pageSize());
  }
}
function chargesOf(source) {
  const { file } = source;
  if (!file) return null;
  const inodes = orNothing(() => cgroupsOfPages(file, sampleOffsets(source)));
  if (!inodes) return null;
  const paths = cgroupPaths(new Set(inodes));
  return [
    ...Map.groupBy(inodes, (inode) => inode)
  ].map(([inode, pages]) => ({
    cgroup: paths.get(inode) ?? `inode ${inode}`,
    share: pages.length / inodes.length
  })).sort((a, b) => b.share - a.share);
}
var SAMPLES;
var init_charge = __esm({
  "lib/usage/charge.ts"() {
    init_error();
    init_format();
    init_walk2();
    init_byte_source();
    init_memory();
    init_page_owner();
    init_cgroups();
    SAMPLES = 64;
  }
});

// lib/sys/node_module.ts
function nodeModule(name2) {
  return process.getBuiltinModule(name2);
}
var init_node_module = __esm({
  "lib/sys/node_module.ts"() {
  }
});

// lib/source/seekable_zstd.ts
function holeFrameSize(length) {
  return FRAME_HEADER_BYTES + 4 * Math.ceil(length / BLOCK_BYTES);
}
function holeFrame(length) {
  if (length !== HOLE_FRAME_BYTES) return makeHoleFrame(length);
  fullHoleFrame ??= makeHoleFrame(length);
  return fullHoleFrame;
}
function startFrame(storedSize, length) {
  const frame = new DataView(new ArrayBuffer(storedSize));
  frame.setUint32(0, FRAME_MAGIC, true);
  frame.setUint16(4, 14464, true);
  frame.setUint32(6, length, true);
  return frame;
}
function blockHeader(type, left) {
  return Math.min(left, BLOCK_BYTES) << 3 | BLOCK_TYPE[type] << 1 | Number(left <= BLOCK_BYTES);
}
function makeHoleFrame(length) {
  const frame = startFrame(holeFrameSize(length), length);
  for (let at = FRAME_HEADER_BYTES, left = length; left > 0; at += 4, left -= BLOCK_BYTES) {
    frame.setUint32(at, blockHeader("runLength", left), true);
  }
  return bytesOf(frame);
}
function plainFrameSize(length) {
  return FRAME_HEADER_BYTES + 3 * Math.ceil(length / BLOCK_BYTES) + length;
}
function plainFrame(bytes) {
  const frame = startFrame(plainFrameSize(bytes.length), bytes.length);
  for (let at = FRAME_HEADER_BYTES, done = 0; done < bytes.length; at += 3 + BLOCK_BYTES) {
    frame.setUint32(at, blockHeader("raw", bytes.length - done), true);
    bytesOf(frame).set(bytes.subarray(done, done + BLOCK_BYTES), at + 3);
    done += BLOCK_BYTES;
  }
  return bytesOf(frame);
}
function paddedFrame(frame, padding) {
  const padded2 = new Uint8Array(frame.length + padding);
  padded2.set(frame);
  padded2.set(bytesOf(new Uint32Array([
    PADDING_MAGIC,
    padding - MIN_PADDING_BYTES
  ])), frame.length);
  return padded2;
}
function tableHeader(frames) {
  const rest = frames * TABLE_ENTRY_BYTES + TABLE_FOOTER_BYTES;
  return bytesOf(new Uint32Array([
    SKIPPABLE_MAGIC,
    rest
  ]));
}
function tableFooter(frames) {
  const footer = new DataView(new ArrayBuffer(TABLE_FOOTER_BYTES));
  footer.setUint32(0, frames, true);
  footer.setUint32(5, SEEKABLE_MAGIC, true);
  return bytesOf(footer);
}
var DATA_FRAME_BYTES, HOLE_FRAME_BYTES, MAX_STORED_FRAME_BYTES, MAX_FRAMES, TABLE_HEADER_BYTES, TABLE_FOOTER_BYTES, TABLE_ENTRY_BYTES, FRAME_MAGIC, SKIPPABLE_MAGIC, PADDING_MAGIC, MIN_PADDING_BYTES, BLOCK_TYPE, SEEKABLE_MAGIC, BLOCK_BYTES, FRAME_HEADER_BYTES, fullHoleFrame;
var init_seekable_zstd = __esm({
  "lib/source/seekable_zstd.ts"() {
    init_libc();
    DATA_FRAME_BYTES = 2 ** 20;
    HOLE_FRAME_BYTES = 2 ** 30;
    MAX_STORED_FRAME_BYTES = 2 * DATA_FRAME_BYTES;
    MAX_FRAMES = 2 ** 21;
    TABLE_HEADER_BYTES = 8;
    TABLE_FOOTER_BYTES = 9;
    TABLE_ENTRY_BYTES = 8;
    FRAME_MAGIC = 4247762216;
    SKIPPABLE_MAGIC = 407710302;
    PADDING_MAGIC = 407710288;
    MIN_PADDING_BYTES = 8;
    BLOCK_TYPE = {
      raw: 0,
      runLength: 1
    };
    SEEKABLE_MAGIC = 2408770225;
    BLOCK_BYTES = 128 * 1024;
    FRAME_HEADER_BYTES = 10;
  }
});

// lib/source/zstd_source.ts
var RECENT_FRAMES, storedBuffer, recent, ZstdSource;
var init_zstd_source = __esm({
  "lib/source/zstd_source.ts"() {
    init_error();
    init_mapping();
    init_memory();
    init_node_module();
    init_byte_source();
    init_seekable_zstd();
    RECENT_FRAMES = 4;
    storedBuffer = new Uint8Array(MAX_STORED_FRAME_BYTES);
    recent = [];
    ZstdSource = class {
      size;
      #file;
      /** Where each frame starts in the content and in the file; one more entry marks the end. */
      #starts;
      #storedStarts;
      constructor(file) {
        this.#file = file;
        const { sizes, tableStart } = this.#readTable();
        const frames = sizes.length / 2;
        this.#starts = new Float64Array(frames + 1);
        this.#storedStarts = new Float64Array(frames + 1);
        for (let i = 0; i < frames; i++) {
          const stored = sizes[2 * i];
          const length = sizes[2 * i + 1];
          if (stored > MAX_STORED_FRAME_BYTES || length === 0 || length > HOLE_FRAME_BYTES) {
            throw this.#foreign();
          }
          this.#storedStarts[i + 1] = this.#storedStarts[i] + stored;
          this.#starts[i + 1] = this.#starts[i] + length;
        }
        if (this.#storedStarts[frames] !== tableStart) throw this.#foreign();
        this.size = this.#starts[frames];
      }
      *extents(range) {
        const limit = Math.min(range.end, this.size);
        for (let frame = this.#frameAt(range.start); this.#starts[frame] < limit; frame++) {
          if (!this.#isHole(frame)) yield* clip([
            this.#rangeOf(frame)
          ], range);
        }
      }
      read(buffer, offset) {
        assertInRange(offset, buffer.length, this.size, this.#file.path);
        for (let done = 0, frame = this.#frameAt(offset); done < buffer.length; frame++) {
          const { start, end } = this.#rangeOf(frame);
          const skip = offset + done - start;
          const count2 = Math.min(buffer.length - done, end - start - skip);
          const bytes = this.#contentOf(frame);
          if (bytes) buffer.set(bytes.subarray(skip, skip + count2), done);
          else buffer.fill(0, done, done + count2);
          done += count2;
        }
      }
      [Symbol.dispose]() {
        this.#file.close();
      }
      #readTable() {
        const fileSize = this.#file.stat().size;
        const readAt = (offset, length) => {
          if (offset < 0) throw this.#foreign();
          const bytes = new Uint8Array(length);
          this.#file.readAt(bytes, offset);
          return bytes;
        };
        const footer = readAt(fileSize - TABLE_FOOTER_BYTES, TABLE_FOOTER_BYTES);
        const frames = new DataView(footer.buffer).getUint32(0, true);
        if (frames > MAX_FRAMES || !equalBytes(footer, tableFooter(frames))) throw this.#foreign();
        const entries2 = fileSize - TABLE_FOOTER_BYTES - frames * TABLE_ENTRY_BYTES;
        const tableStart = entries2 - TABLE_HEADER_BYTES;
        if (!equalBytes(readAt(tableStart, TABLE_HEADER_BYTES), tableHeader(frames))) {
          throw this.#foreign();
        }
        return {
          sizes: new Uint32Array(readAt(entries2, frames * TABLE_ENTRY_BYTES).buffer),
          tableStart
        };
      }
      #frameAt(offset) {
        let low = 0;
        let high = this.#starts.length - 1;
        while (low < high) {
          const middle = low + high + 1 >> 1;
          if (this.#starts[middle] <= offset) low = middle;
          else high = middle - 1;
        }
        return low;
      }
      #rangeOf(frame) {
        return {
          start: this.#starts[frame],
          end: this.#starts[frame + 1]
        };
      }
      #storedBytes(frame) {
        return storedBuffer.subarray(0, this.#storedStarts[frame + 1] - this.#storedStarts[frame]);
      }
      #isHole(frame) {
        const { start, end } = this.#rangeOf(frame);
        const stored = this.#storedBytes(frame);
        if (stored.length !== holeFrameSize(end - start)) return false;
        this.#file.readAt(stored, this.#storedStarts[frame]);
        return equalBytes(stored, holeFrame(end - start));
      }
      /** Undefined for a hole. */
      #contentOf(frame) {
        const known2 = recent.find((entry) => entry.image === this && entry.frame === frame);
        if (known2) return known2.bytes;
        const bytes = this.#isHole(frame) ? void 0 : this.#decompress(frame);
        recent.push({
          image: this,
          frame,
          bytes
        });
        if (recent.length > RECENT_FRAMES) free(recent.shift().bytes);
        return bytes;
      }
      #decompress(frame) {
        const { start, end } = this.#rangeOf(frame);
        if (end - start > DATA_FRAME_BYTES) throw this.#foreign();
        const stored = this.#storedBytes(frame);
        this.#file.readAt(stored, this.#storedStarts[frame]);
        const options = {
          maxOutputLength: end - start,
          chunkSize: end - start + 64
        };
        try {
          const bytes = nodeModule("node:zlib").zstdDecompressSync(stored, options);
          if (bytes.length === end - start) return bytes;
        } catch {
        }
        throw usageError(`Cannot read ${this.#file.path}: the frame for offset ${start} is damaged`);
      }
      #foreign() {
        return usageError(`Cannot read ${this.#file.path}: it is cut short, or was not compressed by shmscope; unpack it with "zstd -d" and name the result`);
      }
    };
  }
});

// lib/source/image.ts
function imageSource(file, format3 = formatByName(file.path)) {
  try {
    return format3 === "compressed" ? new ZstdSource(file) : new FileSource(file);
  } catch (error) {
    file.close();
    throw error;
  }
}
function openImage(path2, format3) {
  return imageSource(openRegular(path2), format3);
}
function hasFrameTable(file) {
  return !(caught(() => new ZstdSource(file)) instanceof ShmError);
}
var formatByName;
var init_image = __esm({
  "lib/source/image.ts"() {
    init_error();
    init_file_source();
    init_gentle_open();
    init_zstd_source();
    formatByName = (path2) => path2.endsWith(".zst") ? "compressed" : "raw";
  }
});

// lib/source/packing.ts
function textAt3(bytes, start, length) {
  return String.fromCharCode(...bytes.subarray(start, start + length));
}
function isTar(head) {
  const field = textAt3(head, 148, 8);
  if (head.length < TAR_BLOCK || !/^ *[0-7]+[\0 ]*$/.test(field)) return false;
  const sum2 = head.subarray(0, TAR_BLOCK).reduce((total, byte, i) => total + (i >= 148 && i < 156 ? 32 : byte), 0);
  return sum2 === parseInt(field, 8);
}
function isBinaryCpio(head) {
  if (head[0] !== 199 || head[1] !== 113 || head[21] !== 0) return false;
  return head[20] > 1 && head.indexOf(0, 26) === 25 + head[20];
}
function endsAsZip(source) {
  const length = Math.min(source.size, ZIP_END_BYTES + 65535);
  const tail = readBytes(source, source.size - length, length);
  for (let at = length - ZIP_END_BYTES; at >= 0; at--) {
    if (tail[at] !== 80 || textAt3(tail, at, 4) !== "PK") continue;
    const comment = tail[at + 20] | tail[at + 21] << 8;
    if (at + ZIP_END_BYTES + comment === length) return true;
  }
  return false;
}
function packingOf(source) {
  const head = readBytes(source, 0, Math.min(source.size, HEAD_BYTES2));
  if (isTar(head)) return {
    name: "tar",
    unpack: "tar -xf"
  };
  if (isBinaryCpio(head)) return {
    name: "cpio",
    unpack: "bsdtar -xf"
  };
  if (textAt3(head, 32768, 6) === "CD001") return {
    name: "ISO 9660",
    unpack: "bsdtar -xf"
  };
  const hex = head.subarray(0, 32).toHex();
  const found = SIGNATURES.find(([, , start]) => start.test(hex));
  if (found) return {
    name: found[0],
    unpack: found[1]
  };
  return endsAsZip(source) ? {
    name: "zip",
    unpack: "unzip"
  } : void 0;
}
var HEAD_BYTES2, TAR_BLOCK, ZIP_END_BYTES, SIGNATURES;
var init_packing = __esm({
  "lib/source/packing.ts"() {
    init_byte_source();
    HEAD_BYTES2 = 32774;
    TAR_BLOCK = 512;
    ZIP_END_BYTES = 22;
    SIGNATURES = [
      [
        "gzip",
        "gzip -d",
        /^1f8b08[01]/
      ],
      [
        "xz",
        "xz -d",
        /^fd377a585a00/
      ],
      [
        "bzip2",
        "bzip2 -d",
        /^425a683[1-9](314159265359|177245385090)/
      ],
      [
        "zstd",
        "zstd -d",
        /^(2[2-8]b52ffd|502a4d1804000000.{8}28b52ffd)/
      ],
      [
        "lz4",
        "lz4 -d",
        /^(04224d18|02214c18)/
      ],
      [
        "zstd or lz4",
        "zstd -d",
        /^5.2a4d18/
      ],
      [
        "lzip",
        "lzip -d",
        /^4c5a49500[01]/
      ],
      [
        "lzma",
        "xz -d --format=lzma",
        /^5d0000(?!0000)(..00|000.)(f{16}|.{10}0{6})00(?!(..){0,6}0000)/
      ],
      [
        "lzop",
        "lzop -d",
        /^894c5a4f000d0a1a0a/
      ],
      [
        "compress",
        "gzip -d",
        /^1f9d(8[9a-f]|90)/
      ],
      [
        "snappy",
        "snzip -d",
        /^ff060000734e61507059/
      ],
      [
        "zip",
        "unzip",
        /^504b(0304..0.|0506|0708504b|3030504b)/
      ],
      [
        "7z",
        "7z x",
        /^377abcaf271c/
      ],
      [
        "rar",
        "unrar x",
        /^526172211a07/
      ],
      [
        "cab",
        "bsdtar -xf",
        /^4d53434600000000/
      ],
      [
        "cpio",
        "bsdtar -xf",
        /^30373037303[127](3.|[46][1-6]){14}/
      ],
      [
        "ar",
        "ar x",
        /^213c617263683e0a/
      ],
      [
        "xar",
        "bsdtar -xf",
        /^78617221001c/
      ],
      [
        "rpm",
        "bsdtar -xf",
        /^edabeedb/
      ],
      [
        "wim",
        "7z x",
        /^4d5357494d000000/
      ],
      [
        "squashfs",
        "unsquashfs",
        /^68737173.{48}0[1-4]00/
      ],
      [
        "qcow",
        "qemu-img convert",
        /^514649fb0000000[1-3]/
      ],
      [
        "EnCase",
        "ewfexport",
        /^(455646090d0aff00|455646320d0a8100)/
      ]
    ];
  }
});

// lib/cli/image_subject.ts
function recordedFormat(path2, size, manifest) {
  if (manifest?.image.file !== splitPath(path2).name) return void 0;
  if (manifest.image.compression) return "compressed";
  return manifest.image.storedSize === size ? "raw" : void 0;
}
function examine2(path2, manifest) {
  using raw = new FileSource(openRegular(path2));
  const recorded = recordedFormat(path2, raw.size, manifest);
  if (recorded) return {
    format: recorded
  };
  if (hasFrameTable(raw.file)) return {
    format: "compressed"
  };
  const packing = packingOf(raw);
  if (!path2.endsWith(".zst")) return {
    format: "raw",
    packing
  };
  if (packing?.name === "zstd") return {
    format: "compressed"
  };
  return {
    format: "raw",
    packing: packing ?? {
      name: "zstd, by its name alone",
      unpack: "zstd -d"
    }
  };
}
function warningOf(path2, { name: name2, unpack }, { raw }) {
  const orElse = raw === void 0 ? "" : ", or give --raw if it is a plain image";
  return `${path2} looks compressed or packed (${name2}), and its contents are not read: unpack it with "${unpack}"${orElse}`;
}
function imageSubject(path2, options = {}) {
  if (isTargeting() && path2.startsWith(`${SHM_PATH}/`)) {
    const ref = refOfName(path2.slice(SHM_PATH.length + 1));
    note(`${path2} is a path on this side of --target: for the target's file, write ${ref}`);
  }
  const found = caught(() => manifestBeside(path2));
  const manifest = found instanceof ShmError ? void 0 : found;
  const { format: format3, packing } = options.raw ? {
    format: "raw"
  } : examine2(path2, manifest);
  using image = openImage(path2, format3);
  const { id: id2 = null, size = image.size } = manifest?.segment ?? {};
  const packed2 = packing && warningOf(path2, packing, options);
  if (packed2 && !options.tellsOfPacking) note(packed2);
  const isImage = !packed2 && !path2.endsWith(".json") && !(options.raw && path2.endsWith(".zst"));
  if (isImage && size !== image.size) {
    note(`${path2} has ${image.size} bytes, but its manifest says ${size}`);
  }
  return {
    label: path2,
    size: image.size,
    identity: {
      id: id2,
      image: path2
    },
    packed: packed2,
    open: () => openImage(path2, format3)
  };
}
var IMAGE;
var init_image_subject = __esm({
  "lib/cli/image_subject.ts"() {
    init_location();
    init_error();
    init_refs();
    init_shm_root();
    init_file_source();
    init_gentle_open();
    init_image();
    init_packing();
    init_directory();
    init_command();
    init_output();
    IMAGE = {
      raw: toggle("read a file's bytes as they are, even if it looks packed")
    };
  }
});

// lib/cli/terminal/progress.ts
function startProgress(label) {
  const enabled2 = Deno.stderr.isTerminal();
  let started = performance.now();
  let lastOffset = 0;
  let nextDraw = started + QUIET_MS;
  return {
    update(offset, size) {
      if (!enabled2) return;
      const now = performance.now();
      if (offset < lastOffset) started = now - 1;
      lastOffset = offset;
      if (now < nextDraw) return;
      nextDraw = now + REDRAW_MS;
      const rate = offset / (now - started) * 1e3;
      const line = `${label}: ${percent(offset / size)} of ${humanSize(size)}, ${humanSize(Math.round(rate))}/s, ${humanDuration((size - offset) / rate)} left`;
      showStatus(truncate(line, (Deno.consoleSize().columns || 80) - 1));
    },
    [Symbol.dispose]: () => showStatus("")
  };
}
var QUIET_MS, REDRAW_MS;
var init_progress = __esm({
  "lib/cli/terminal/progress.ts"() {
    init_humanize();
    init_output();
    init_text_width();
    QUIET_MS = 500;
    REDRAW_MS = 100;
  }
});

// lib/cli/reading.ts
function readOptions(flags11) {
  return {
    noAttach: flags11["no-attach"],
    allowAllocate: flags11["allow-allocate"],
    warn: note
  };
}
function identityOf({ id: id2, ref }) {
  return id2 === null ? {
    id: id2,
    ref
  } : {
    id: id2
  };
}
function liveSubject(live2) {
  return {
    label: labelOf(live2),
    size: live2.size,
    identity: identityOf(live2),
    open: (flags11) => live2.open(readOptions(flags11))
  };
}
function subjectOf(selector, options, survey = new Survey()) {
  if (selector.type !== "image") return liveSubject(survey.find(selector));
  const { path: path2 } = selector;
  const meant = !tryStatPath(path2) && refMeantBy(path2);
  if (!meant) return imageSubject(path2, options);
  const message = `Cannot open ${path2}: there is no such file; did you mean ${meant}?`;
  throw new ShmError("not-found", message, errnoOf("ENOENT"));
}
function subjectNamed(text2, options) {
  return subjectOf(parseSelector(text2), options);
}
function rangeIn({ label, size }, { offset, length = Infinity }) {
  const start = offset < 0 ? size + offset : offset;
  if (start < 0 || start > size) {
    const side = offset < 0 ? "before the start" : "past the end";
    throw usageError(`Offset ${offset} is ${side} of ${label}, which has ${size} bytes`);
  }
  return {
    start,
    end: Math.min(size, start + length)
  };
}
function openForScan(subject, flags11) {
  const source = subject.open(flags11);
  const progress = startProgress(subject.label);
  let nextPulse = performance.now() + PULSE_MS;
  return overriding(source, {
    read(buffer, offset) {
      source.read(buffer, offset);
      if (performance.now() < nextPulse) return;
      nextPulse = performance.now() + PULSE_MS;
      stdout.flush();
      stdout.file.assertHasReader();
      if (stdout.file.stat().type === "file") progress.update(offset + buffer.length, source.size);
    },
    [Symbol.dispose]() {
      progress[Symbol.dispose]();
      source[Symbol.dispose]();
    }
  });
}
function printScan(name2, flags11, scan) {
  const subject = subjectNamed(name2, flags11);
  const range = rangeIn(subject, flags11);
  using source = openForScan(subject, flags11);
  for (const block of scan(source, range)) stdout.bytes(block);
}
var ONE_SOURCE, PULSE_MS;
var init_reading = __esm({
  "lib/cli/reading.ts"() {
    init_error();
    init_segment();
    init_selector();
    init_survey();
    init_byte_source();
    init_errno();
    init_status();
    init_image_subject();
    init_output();
    init_progress();
    ONE_SOURCE = {
      usage: "SEG",
      min: 1,
      max: 1,
      complete: [
        "segment",
        "file"
      ]
    };
    PULSE_MS = 100;
  }
});

// lib/cli/views/evidence.ts
function evidenceLines(evidence) {
  return evidence.map(({ kind, text: text2 }) => `${LABELS[kind]} ${text2}`);
}
function patternFor({ ref, name: name2 }) {
  return ref === `posix:${name2}` ? name2 : "GLOB";
}
function flagsFor(segment, keeping) {
  const flags11 = segment.id === null ? [
    "--family posix"
  ] : [];
  for (const flag2 of new Set(keeping.map(({ overrides }) => overrides.at(-1)))) {
    flags11.push(flag2 === "--scratch" ? `${flag2} ${patternFor(segment)}` : flag2);
  }
  return flags11.map((flag2) => ` ${flag2}`).join("");
}
function whatWouldRemove(segment, evidence) {
  if (segment.state === "pending" || segment.family === "memfd" || segment.family === "anon") {
    return [
      "it goes by itself when its last holder lets go"
    ];
  }
  if (segment.state === "attached") return [
    "it stays while it is held: end its holders first"
  ];
  const keeping = evidence.filter(keeps);
  const byName = `"rm ${segment.ref}" removes it now, if you know that it is unneeded`;
  if (keeping.some(({ overrides }) => overrides.length === 0)) return [
    '"clean" keeps it',
    byName
  ];
  const planned = `"clean${flagsFor(segment, keeping)}" plans to remove it once it is old enough`;
  const proven = judge(evidence).basis === "known-leak";
  return [
    proven ? `${planned}, even with --proven-only` : planned,
    byName
  ];
}
var LABELS;
var init_evidence2 = __esm({
  "lib/cli/views/evidence.ts"() {
    init_judgement();
    LABELS = {
      "proof-of-use": "[keeps: proof]",
      "guess-of-use": "[keeps: guess]",
      "doubt": "[keeps: doubt]",
      "guess-of-leak": "[leak: guess] ",
      "proof-of-leak": "[leak: proof] ",
      "declared": "[declared]    "
    };
  }
});

// lib/cli/views/inspection.ts
function row(label, text2, paint) {
  const safe = printable(text2);
  stdout.line(`  ${label.padEnd(11)}${paint?.(safe) ?? safe}`);
}
function rows(label, texts) {
  for (const [index, text2] of texts.entries()) row(index === 0 ? label : "", text2);
}
function holderLines({ holders, nattch }, live2) {
  const lines = holders.flatMap((holder) => {
    const { command, pid, uid, mappings, descriptors, writable, runs, commandLine, cgroup } = holder;
    const facts = [
      `${command}[${pid}] as ${live2 ? userName(uid) : `uid ${uid}`}`,
      mappings > 0 && plural(mappings, "mapping"),
      descriptors && plural(descriptors, "descriptor"),
      writable ? "read-write" : "read-only",
      runs && "RUNS CODE FROM IT",
      cgroup && `cgroup ${cgroup}`
    ];
    return [
      facts.filter(Boolean).join(", "),
      ...commandLine ? [
        `  $ ${commandLine}`
      ] : []
    ];
  });
  const unseen = unseenAttachments(nattch, holders);
  if (unseen) lines.push(`${plural(unseen, "attachment")} by processes not visible from here`);
  return lines.length > 0 ? lines : [
    "none"
  ];
}
function describeSet({ id: id2, count: count2, users, waiting }) {
  const used = users === null ? "which you may not read" : `last used by ${users.map(showFate).join(", ") || "nobody"}`;
  return `set ${id2} of ${count2}, ${used}${waiting > 0 ? `, with ${waiting} waiting` : ""}`;
}
function printSysvFacts(segment, { semaphoreSet }) {
  const { creator, lastUser, beforeLook } = segment;
  row("creator", `${showFate(creator)} as ${segment.cuid}:${segment.cgid}`);
  row("last user", lastUser ? showFate(lastUser) : "none");
  for (const time2 of [
    "atime",
    "dtime",
    "ctime"
  ]) row(time2, segment[time2] ?? "never");
  if (beforeLook) {
    const { lpid, atime, dtime } = beforeLook;
    row("before us", `lpid ${lpid}, atime ${atime ?? "never"}, dtime ${dtime ?? "never"}`);
  }
  if (semaphoreSet) row("semaphores", describeSet(semaphoreSet));
  row("namespace", String(segment.namespace));
  row("nattch", String(segment.nattch));
}
function printFileFacts(segment, { seals }) {
  if (seals) row("seals", seals.join(", ") || "none");
  if (segment.program) row("program", segment.program);
  for (const time2 of [
    "atime",
    "mtime",
    "ctime"
  ]) row(time2, segment[time2] ?? "?");
  row("inode", `${segment.inode} on device ${segment.device}`);
}
function printSegment(segment, inspection) {
  const { state, reason, key, name: name2, hugePageSize } = segment;
  const { group, access } = inspection;
  if (key !== null) row("key", `${key} (${Number(key) | 0})`);
  if (name2) row("name", name2);
  row("state", `${state}: ${reason}`, STATE_COLORS[state]);
  row("size", exactSize(segment.size, segment.exactSize));
  row("rss", `${exactSize(segment.rss)}${hugePageSize ? `, in huge pages of ${humanSize(hugePageSize)}` : ""}`);
  row("swap", `${exactSize(segment.swap)}${segment.locked ? ", locked in memory" : ""}`);
  row("owner", `${segment.owner}${group ? `:${group}` : ""} (${segment.uid}:${segment.gid ?? "?"})`);
  row("mode", segment.mode ?? "?");
  if (access) {
    const allowed = Object.entries(access).filter(([, yes]) => yes).map(([what]) => what);
    row("you may", allowed.join(", ").replace("control", "change, remove") || "only list it");
  }
  if (segment.id === null) printFileFacts(segment, inspection);
  else printSysvFacts(segment, inspection);
  rows("holders", holderLines(segment, access !== void 0));
  if (!inspection.evidence) return;
  rows("evidence", evidenceLines(inspection.evidence));
  rows("cleanup", whatWouldRemove(segment, inspection.evidence));
}
function printDump(dump) {
  row("dumped", `${dump.startedAt} on ${dump.host.name} by ${dump.user.name}`);
  row("route", `${dump.route}, which changed ${dump.trace.changed.join(", ") || "nothing"}`);
  if (dump.stable !== null) row("stable", dump.stable ? "yes" : "no: it changed during the dump");
  if (dump.case !== null) row("case", dump.case);
  if (dump.note !== null) row("note", dump.note);
}
function printContents({ kind, header: header2, contents: contents2, chargedTo }) {
  const { holes, zeros: zeros2, text: text2, entropy, map } = contents2;
  row("kind", kind ?? "not recognised");
  rows("header", Object.entries(header2 ?? {}).filter(([, value]) => value !== null).flatMap(([name2, value]) => Array.isArray(value) ? value.map((item) => `${name2}: ${Object.entries(item).map((pair) => pair.join("=")).join(" ")}`) : [
    name2 === "ageSeconds" ? `age: ${humanDuration(value)}` : `${name2}: ${value}`
  ]));
  row("contents", `${percent(holes)} holes, ${percent(zeros2)} zeros, ${percent(text2)} text`);
  row("entropy", `${entropy.toFixed(2)} bits a byte, outside holes`);
  rows("map", [
    `[${map}]`,
    MAP_LEGEND
  ]);
  rows("charged to", (chargedTo ?? []).map(({ cgroup, share }) => share < 1 ? `${cgroup} (${percent(share)})` : cgroup));
}
function printInspection(inspection) {
  const { id: id2, ref, image, dump, contents: contents2 } = inspection;
  const title = [
    image && `Image ${image}`,
    id2 !== void 0 && (image ? `of ${labelOf({
      id: id2,
      ref
    })}` : titleOf({
      id: id2,
      ref
    }))
  ];
  stdout.line(bold2(printable(title.filter(Boolean).join(" "))));
  if (id2 === void 0) row("size", `${exactSize(inspection.size)}, with no manifest`);
  else printSegment(inspection, inspection);
  if (dump) printDump(dump);
  if (contents2) printContents(inspection);
}
var init_inspection = __esm({
  "lib/cli/views/inspection.ts"() {
    init_format();
    init_holders();
    init_profile();
    init_segment();
    init_accounts();
    init_color();
    init_escape();
    init_humanize();
    init_output();
    init_evidence2();
    init_segment_columns();
  }
});

// lib/cli/commands/inspect.ts
var inspect_exports = {};
__export(inspect_exports, {
  default: () => inspect_default
});
function describeLive(live2) {
  const segment = live2.describe();
  return {
    inspection: {
      ...segment,
      ...live2.details(segment)
    },
    subject: liveSubject(live2)
  };
}
function describeAsLive(path2, survey) {
  const selector = isTargeting() ? void 0 : orNothing(() => parseShmPath(path2));
  return selector && orNothing(() => describeLive(survey.find(selector)).inspection);
}
function findImage(path2, options, survey) {
  const image = imageDescribedBy(path2);
  const subject = subjectOf({
    type: "image",
    path: image
  }, options);
  const { size } = subject;
  const manifest = manifestBeside(image);
  if (!manifest) {
    const inspection = {
      ...describeAsLive(image, survey),
      image,
      size
    };
    return {
      inspection,
      subject
    };
  }
  const { segment, startedAt, host, user, route, trace, stability } = manifest;
  const stable = stability?.stable ?? null;
  const dump = {
    startedAt,
    host,
    user,
    case: manifest.case,
    note: manifest.note,
    route,
    trace,
    stable
  };
  return {
    inspection: {
      ...segment,
      size,
      image,
      dump
    },
    subject,
    manifest
  };
}
function withRecordedHoles(source, manifest) {
  if (!manifest?.image.extents.exact || manifest.segment.size !== source.size) return source;
  const extents = manifest.image.extents.ranges.map(({ offset, length }) => ({
    start: offset,
    end: offset + length
  }));
  return overriding(source, {
    extents: (range) => clip(extents, range)
  });
}
function examine3(source, { inspection, manifest }) {
  const contents2 = contentsOf(source);
  const key = Number(inspection.key ?? 0);
  const kind = identify(contents2, key) ?? (inspection.family === "posix" ? identifyName(inspection.name)?.program : void 0);
  return {
    kind: kind?.name ?? null,
    header: kind?.decode?.(contents2, key) ?? null,
    contents: profile(withRecordedHoles(source, manifest)),
    chargedTo: inspection.image || inspection.hugePageSize ? null : chargesOf(source)
  };
}
var inspect_default;
var init_inspect = __esm({
  "lib/cli/commands/inspect.ts"() {
    init_location();
    init_error();
    init_refs();
    init_shm_root();
    init_mod();
    init_profile();
    init_selector();
    init_survey();
    init_byte_source();
    init_charge();
    init_exit();
    init_command();
    init_common();
    init_image_subject();
    init_reading();
    init_output();
    init_inspection();
    inspect_default = defineCommand({
      summary: "show all that is known about segments or images",
      description: "Attaches only for --contents, and then only if no holder can be read through.",
      operands: {
        usage: "SEG...",
        min: 1,
        max: Infinity,
        complete: [
          "segment",
          "file"
        ]
      },
      flags: {
        contents: toggle("read it: name the program, decode its header, map its data, and find who pays"),
        ...JSON_FLAG,
        ...BYTES,
        ...IMAGE,
        ...READING
      },
      examples: [
        "shmscope inspect 0",
        "shmscope inspect 0x0052e2c1 --contents --json"
      ],
      run({ flags: flags11, operands }) {
        const selectors = operands.map(parseSelector);
        const tally = new Tally();
        const survey = new Survey();
        const found = selectors.flatMap((selector) => tally.attempt(() => selector.type === "image" ? findImage(selector.path, flags11, survey) : describeLive(survey.find(selector))) ?? []);
        const inspections = found.map((one) => ({
          ...one.inspection,
          ...flags11.contents && tally.attempt(() => {
            using source = openForScan(one.subject, flags11);
            return examine3(source, one);
          })
        }));
        if (flags11.json) {
          stdout.jsonList({}, "segments", inspections);
        } else {
          for (const [index, inspection] of inspections.entries()) {
            if (index > 0) stdout.line();
            printInspection(inspection);
          }
        }
        return tally.code;
      }
    });
  }
});

// lib/sysv/limits.ts
function readLimits(segments = snapshotTable()) {
  const { shmmni, shmall, shmmax } = kernelLimits();
  const usage2 = kernelUsage();
  const page = BigInt(pageSize());
  let largest = 0;
  for (const { size } of segments) largest = Math.max(largest, size);
  const limit = (name2, limit2, used) => ({
    name: name2,
    unit: name2 === "shmmni" ? "segments" : "bytes",
    limit: limit2,
    used,
    exhausted: name2 === "shmmax" ? limit2 === 0n : used >= limit2,
    unlimited: limit2 >= 2n ** 63n
  });
  return {
    shmmni: limit("shmmni", shmmni, BigInt(usage2.segments)),
    shmall: limit("shmall", shmall * page, usage2.pages * page),
    shmmax: limit("shmmax", shmmax, BigInt(largest))
  };
}
var init_limits = __esm({
  "lib/sysv/limits.ts"() {
    init_memory();
    init_shm();
    init_table();
  }
});

// lib/cli/commands/limits.ts
var limits_exports = {};
__export(limits_exports, {
  default: () => limits_default
});
function usage({ exhausted, unlimited, used, limit }) {
  if (exhausted) return "exhausted";
  if (unlimited) return "-";
  return percent(Number(used) / Number(limit));
}
function shmRow(meaning, unit, limit, used) {
  const unlimited = limit === 0;
  return {
    name: shmPath(),
    meaning,
    unit,
    limit: BigInt(limit),
    used: BigInt(used),
    exhausted: !unlimited && used >= limit,
    unlimited
  };
}
function apparentSizeOfDevShm() {
  const withOtherNames = /* @__PURE__ */ new Set();
  let sum2 = 0;
  for (const { inode, size, status: status2 } of new Survey().files.files([
    "posix"
  ])) {
    if (!withOtherNames.has(inode)) sum2 += size;
    if (status2 && status2.links > 1) withOtherNames.add(inode);
  }
  return sum2;
}
function forJson({ limit, used, unit, exhausted, unlimited }) {
  return {
    limit: String(limit),
    used: String(used),
    unit,
    exhausted,
    unlimited
  };
}
function printRows2(rows3, bytes) {
  const amount2 = ({ unit }, value) => unit === "bytes" && !bytes ? humanSize(value) : String(value);
  printTable([
    {
      title: "LIMIT",
      cell: ({ name: name2 }) => name2
    },
    {
      title: "OF",
      cell: ({ meaning }) => meaning
    },
    {
      title: "USED",
      cell: (row2) => amount2(row2, row2.used),
      right: true
    },
    {
      title: "ALLOWED",
      cell: (row2) => row2.unlimited ? "unlimited" : amount2(row2, row2.limit),
      right: true
    },
    {
      title: "USE",
      cell: usage,
      right: true,
      paint: ({ exhausted }) => exhausted ? red2 : void 0
    }
  ], rows3);
}
var MEANINGS2, limits_default;
var init_limits2 = __esm({
  "lib/cli/commands/limits.ts"() {
    init_refs();
    init_survey();
    init_sysv_survey();
    init_memory();
    init_limits();
    init_table();
    init_fullness();
    init_command();
    init_common();
    init_color();
    init_escape();
    init_humanize();
    init_output();
    init_table2();
    init_elsewhere();
    MEANINGS2 = {
      shmmni: "segments",
      shmall: "total size",
      shmmax: "largest segment"
    };
    limits_default = defineCommand({
      summary: "show the limits of System V and /dev/shm against their use",
      flags: {
        ...JSON_FLAG,
        ...BYTES,
        ...LOOKING
      },
      examples: [
        "shmscope limits",
        "shmscope limits --json"
      ],
      run({ flags: flags11 }) {
        const survey = new SysvSurvey({
          holders: false
        });
        const limits = Object.values(readLimits(survey.rows));
        const exhausted = limits.filter((limit) => limit.exhausted).map(({ name: name2 }) => name2);
        const shm = new Survey().devShmFullness();
        const shmRows = shm ? [
          shmRow("total size", "bytes", shm.size, shm.used),
          shmRow("files", "segments", shm.inodes, shm.inodesUsed)
        ] : [];
        const apparent = shm && shm.inodesUsed !== 1 ? apparentSizeOfDevShm() : 0;
        if (flags11.json) {
          const [devShm = null, devShmInodes = null] = shmRows.map(forJson);
          const about = {
            namespace: survey.namespace,
            pageSize: pageSize(),
            exhausted,
            devShm,
            devShmInodes,
            devShmApparent: apparent
          };
          return stdout.json({
            ...Object.fromEntries(limits.map((limit) => [
              limit.name,
              forJson(limit)
            ])),
            ...about
          });
        }
        printRows2([
          ...limits.map((limit) => ({
            ...limit,
            meaning: MEANINGS2[limit.name]
          })),
          ...shmRows
        ], flags11.bytes);
        for (const name2 of exhausted) {
          const freeing = name2 !== "shmmax" && survey.rows.some((row2) => survey.describe(row2).state === "orphan");
          stdout.line(`kernel.${name2} is exhausted: see "shmscope ${freeing ? "clean" : "list"}", or raise it with sysctl`);
        }
        if (!hasSegmentTable()) note(NO_TABLE);
        const warnings = [
          shm && fullnessWarning(shmPath(), shm),
          shm && overcommitWarning(shmPath(), {
            size: shm.size,
            apparent
          }, humanSize)
        ].filter(Boolean);
        for (const warning of warnings) stdout.line(printable(`${warning}; see "shmscope usage"`));
        if (warnings.length > 0) return;
        hintAtLargerWhole(survey.rows.reduce((sum2, row2) => sum2 + memoryOf(row2), 0));
      }
    });
  }
});

// lib/scan/typed_values.ts
function shortestFloat32(value) {
  for (let digits = 1; digits < 9 && value !== 0; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value === 0 ? value : Number(value.toPrecision(9));
}
function* readNumbers(source, start, count2, type, littleEndian) {
  const width = bitsOf(type) / 8;
  const buffer = new Uint8Array(Math.min(CHUNK_SIZE, count2 * width));
  const view2 = new DataView(buffer.buffer);
  for (const part of split({
    start,
    end: start + count2 * width
  }, CHUNK_SIZE)) {
    const { length } = readInto(buffer, source, part);
    for (let at = 0; at < length; at += width) {
      const value = view2[`get${ACCESSORS[type]}`](at, littleEndian);
      yield type === "f32" ? shortestFloat32(value) : value;
    }
  }
}
function cStringLength(source, start) {
  const end = Math.min(source.size, start + MAX_CSTRING_BYTES + 1);
  for (const part of split({
    start,
    end
  }, 1024)) {
    const nul = readBytes(source, part.start, part.end - part.start).indexOf(0);
    if (nul >= 0) return part.start + nul - start;
  }
  const why = end === source.size ? "before the end" : "within 1 MiB";
  throw usageError(`Cannot read a cstring at offset ${start}: no NUL ${why}; try "strings"`);
}
function* readCStrings(source, start, count2) {
  const decoder6 = new TextDecoder("utf-8", {
    ignoreBOM: true
  });
  for (let at = start, i = 0; i < count2; i++) {
    const length = cStringLength(source, at);
    yield decoder6.decode(readBytes(source, at, length));
    at += length + 1;
  }
}
function assertValuesFit(size, offset, count2, type) {
  const length = count2 * (type === "cstring" ? 1 : bitsOf(type) / 8);
  if (offset + length <= size) return;
  const what = `${count2} ${type} (${plural(length, "byte")}) at offset ${offset}`;
  throw usageError(`Cannot read ${what}: the size is ${size}; lower the offset or --count`);
}
function readValues(source, offset, count2, type, littleEndian) {
  return type === "cstring" ? readCStrings(source, offset, count2) : readNumbers(source, offset, count2, type, littleEndian);
}
function parseFloatValue(text2, type) {
  if (/^nan$/i.test(text2)) return NaN;
  if (/^[+-]?inf(inity)?$/i.test(text2)) return text2.startsWith("-") ? -Infinity : Infinity;
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text2)) {
    throw usageError(`Bad value ${quote(text2)}: write a decimal number, such as 1.5 or -2e3`);
  }
  const value = type === "f32" ? Math.fround(Number(text2)) : Number(text2);
  if (!Number.isFinite(value)) throw usageError(`Bad value ${quote(text2)}: too big for ${type}`);
  return value;
}
function parseIntegerValue(text2, type) {
  const [, sign, digits] = /^([+-]?)(\d+|0x[0-9a-f]+)$/i.exec(text2) ?? [];
  if (!digits) {
    throw usageError(`Bad value ${quote(text2)}: write a whole number, decimal or 0x hex`);
  }
  const value = sign === "-" ? -BigInt(digits) : BigInt(digits);
  const span = 2n ** BigInt(bitsOf(type));
  const least = type.startsWith("i") ? -span / 2n : 0n;
  if (value < least || value >= least + span) {
    throw usageError(`Bad value ${quote(text2)}: ${type} runs from ${least} to ${least + span - 1n}`);
  }
  return bitsOf(type) === 64 ? value : Number(value);
}
function encodeValue(text2, type, littleEndian) {
  if (type === "cstring") return new TextEncoder().encode(`${text2}\0`);
  const value = type === "f32" || type === "f64" ? parseFloatValue(text2, type) : parseIntegerValue(text2, type);
  const view2 = new DataView(new ArrayBuffer(bitsOf(type) / 8));
  view2[`set${ACCESSORS[type]}`](0, value, littleEndian);
  return new Uint8Array(view2.buffer);
}
var ACCESSORS, VALUE_TYPES, MAX_CSTRING_BYTES, bitsOf;
var init_typed_values = __esm({
  "lib/scan/typed_values.ts"() {
    init_error();
    init_format();
    init_byte_source();
    init_walk2();
    ACCESSORS = {
      u8: "Uint8",
      u16: "Uint16",
      u32: "Uint32",
      u64: "BigUint64",
      i8: "Int8",
      i16: "Int16",
      i32: "Int32",
      i64: "BigInt64",
      f32: "Float32",
      f64: "Float64"
    };
    VALUE_TYPES = [
      ...Object.keys(ACCESSORS),
      "cstring"
    ];
    MAX_CSTRING_BYTES = 2 ** 20;
    bitsOf = (type) => Number(type.slice(1));
  }
});

// lib/struct/abi.ts
var abi_exports = {};
__export(abi_exports, {
  ABIS: () => ABIS
});
var ABIS;
var init_abi = __esm({
  "lib/struct/abi.ts"() {
    ABIS = {
      "x86-64": {
        name: "x86-64",
        charIsSigned: true,
        unnamedBitFieldsAlign: false,
        longDouble: "x87"
      },
      arm64: {
        name: "arm64",
        charIsSigned: false,
        unnamedBitFieldsAlign: true,
        longDouble: "binary128"
      }
    };
  }
});

// lib/struct/libc_types.ts
function isOpaque(name2) {
  return Object.hasOwn(OPAQUE, name2);
}
function sized(bits, type) {
  const big = bits === 8 ? "" : `, __le${bits}, __be${bits}`;
  const names = (u) => `${u}int${bits}_t, __${u}int${bits}_t, ${u}int_least${bits}_t, __${u || "s"}${bits}, ${u || "s"}${bits}`;
  return `typedef signed ${type} ${names("")};
    typedef unsigned ${type} ${names("u")}, u_int${bits}_t${big};`;
}
function libcDeclarations({ name: abi }) {
  const opaque = Object.entries(OPAQUE).map(([name2, [x86, arm, align]]) => `typedef struct { _Alignas(${align}) char __size[${abi === "arm64" ? arm : x86}]; } ${name2};`);
  return BY_ABI[abi] + COMMON3 + opaque.join("");
}
var OPAQUE, ATOMIC, COMMON3, BY_ABI;
var init_libc_types = __esm({
  "lib/struct/libc_types.ts"() {
    OPAQUE = {
      pthread_mutex_t: [
        40,
        48,
        8
      ],
      pthread_mutexattr_t: [
        4,
        8,
        4
      ],
      pthread_cond_t: [
        48,
        48,
        8
      ],
      pthread_condattr_t: [
        4,
        8,
        4
      ],
      pthread_rwlock_t: [
        56,
        56,
        8
      ],
      pthread_rwlockattr_t: [
        8,
        8,
        8
      ],
      pthread_barrier_t: [
        32,
        32,
        8
      ],
      pthread_barrierattr_t: [
        4,
        8,
        4
      ],
      pthread_attr_t: [
        56,
        64,
        8
      ],
      mtx_t: [
        40,
        48,
        8
      ],
      cnd_t: [
        48,
        48,
        8
      ],
      sem_t: [
        32,
        32,
        8
      ],
      sigset_t: [
        128,
        128,
        8
      ],
      cpu_set_t: [
        128,
        128,
        8
      ],
      fd_set: [
        128,
        128,
        8
      ],
      max_align_t: [
        32,
        32,
        16
      ]
    };
    ATOMIC = `bool char short int long uint ulong ushort size_t ptrdiff_t intptr_t uintptr_t
  intmax_t uintmax_t wchar_t char16_t char32_t`.split(/\s+/).concat([
      8,
      16,
      32,
      64
    ].flatMap((bits) => [
      "int_least",
      "uint_least",
      "int_fast",
      "uint_fast"
    ].map((kind) => `${kind}${bits}_t`)));
    COMMON3 = `
  ${sized(8, "char")} ${sized(16, "short")} ${sized(32, "int")} ${sized(64, "long")}
  typedef _Bool bool;
  typedef __int128 __int128_t, __s128;
  typedef unsigned __int128 __uint128_t, __u128;
  typedef signed char int_fast8_t;
  typedef unsigned char uint_fast8_t, u_char, cc_t;
  typedef unsigned short u_short, ushort, char16_t, sa_family_t, in_port_t, __sum16,
    __kernel_sa_family_t;
  typedef int pid_t, __pid_t, key_t, __key_t, clockid_t, sig_atomic_t, mqd_t, pthread_once_t,
    pthread_spinlock_t, __kernel_pid_t, __kernel_key_t;
  typedef unsigned uint, u_int, uid_t, __uid_t, gid_t, __gid_t, id_t, mode_t, __mode_t, useconds_t,
    socklen_t, in_addr_t, char32_t, wint_t, pthread_key_t, speed_t, tcflag_t, __wsum,
    __kernel_uid32_t, __kernel_gid32_t;
  typedef long int_fast16_t, int_fast32_t, int_fast64_t, intptr_t, intmax_t, ptrdiff_t, ssize_t,
    __ssize_t, off_t, __off_t, off64_t, __off64_t, loff_t, time_t, __time_t, suseconds_t,
    __suseconds_t, clock_t, __clock_t, blkcnt_t, __syscall_slong_t, __kernel_long_t,
    __kernel_ssize_t, __kernel_off_t, __kernel_loff_t, __kernel_time_t, __kernel_time64_t;
  typedef unsigned long uint_fast16_t, uint_fast32_t, uint_fast64_t, uintptr_t, uintmax_t, size_t,
    u_long, ulong, dev_t, __dev_t, ino_t, __ino_t, ino64_t, rlim_t, fsblkcnt_t, fsfilcnt_t,
    pthread_t, thrd_t, shmatt_t, __syscall_ulong_t, __kernel_ulong_t, __kernel_size_t;
  typedef void *timer_t, *caddr_t;
  ${ATOMIC.map((name2) => `typedef _Atomic ${name2} atomic_${name2};`).join("")}
  typedef _Atomic signed char atomic_schar;
  typedef _Atomic unsigned char atomic_uchar;
  typedef _Atomic long long atomic_llong;
  typedef _Atomic unsigned long long atomic_ullong;
  typedef _Atomic _Bool atomic_flag;
  struct timespec { time_t tv_sec; long tv_nsec; };
  struct timeval { time_t tv_sec; suseconds_t tv_usec; };
  struct itimerspec { struct timespec it_interval, it_value; };
  struct itimerval { struct timeval it_interval, it_value; };
  struct timezone { int tz_minuteswest, tz_dsttime; };
  struct tm {
    int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst;
    long tm_gmtoff; char *tm_zone;
  };
  struct iovec { void *iov_base; size_t iov_len; };
  struct rlimit { rlim_t rlim_cur, rlim_max; };
  struct in_addr { in_addr_t s_addr; };
  struct in6_addr { _Alignas(4) uint8_t s6_addr[16]; };
  struct sockaddr { sa_family_t sa_family; char sa_data[14]; };
  struct sockaddr_in {
    sa_family_t sin_family; in_port_t sin_port; struct in_addr sin_addr; uint8_t sin_zero[8];
  };
  struct sockaddr_in6 {
    sa_family_t sin6_family; in_port_t sin6_port; uint32_t sin6_flowinfo;
    struct in6_addr sin6_addr; uint32_t sin6_scope_id;
  };
  struct sockaddr_un { sa_family_t sun_family; char sun_path[108]; };
  struct sockaddr_storage { sa_family_t ss_family; char __ss_padding[118]; size_t __ss_align; };`;
    BY_ABI = {
      "x86-64": "typedef int wchar_t; typedef unsigned long nlink_t; typedef long blksize_t;",
      arm64: "typedef unsigned wchar_t, nlink_t; typedef int blksize_t;"
    };
  }
});

// lib/struct/refusal.ts
function fatal({ file, line }, reason) {
  return usageError(`${file}:${line}: ${reason}`);
}
function catchRefusal(action2) {
  try {
    return action2();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
function orThrow(value) {
  if (value instanceof Refusal) throw value;
  return value;
}
var Refusal;
var init_refusal = __esm({
  "lib/struct/refusal.ts"() {
    init_error();
    Refusal = class extends ShmError {
      constructor({ file, line }, reason) {
        const { stackTraceLimit } = Error;
        Error.stackTraceLimit = 0;
        super("usage", `${file}:${line}: ${reason}`);
        Error.stackTraceLimit = stackTraceLimit;
      }
    };
  }
});

// lib/struct/limits.ts
var MAX_HEADER_BYTES, MAX_NESTING, MAX_TYPE_BYTES, MAX_TOKENS, MAX_CHARACTERS, Budget;
var init_limits3 = __esm({
  "lib/struct/limits.ts"() {
    init_refusal();
    MAX_HEADER_BYTES = 16 * 2 ** 20;
    MAX_NESTING = 200;
    MAX_TYPE_BYTES = 2 ** 48;
    MAX_TOKENS = 1e6;
    MAX_CHARACTERS = 2 * MAX_HEADER_BYTES;
    Budget = class {
      #tokens = MAX_TOKENS;
      #characters = MAX_CHARACTERS;
      spend(at, tokens, characters = 0) {
        this.#tokens -= tokens;
        this.#characters -= characters;
        if (this.#tokens >= 0 && this.#characters >= 0) return;
        const limit = this.#tokens < 0 ? `${MAX_TOKENS} tokens` : `${MAX_CHARACTERS} characters`;
        throw fatal(at, `the header expands to over ${limit}; cut it down to what the struct needs`);
      }
    };
  }
});

// lib/struct/layout.ts
function integer(name2, size, signed) {
  return {
    kind: "integer",
    name: name2,
    size,
    align: size,
    signed
  };
}
function isText(layout) {
  return layout.kind === "array" && layout.element.kind === "integer" && layout.element.role === "char";
}
function lengthOf({ layout, bits }) {
  return bits ? Math.ceil((bits.start + bits.width) / 8) : layout.size;
}
function arrayOf(element, count2, first = 0) {
  const { name: name2, size, align, alignmentDoubt } = element;
  return {
    kind: "array",
    name: name2.replace(/\[|$/, (bracket) => `[${count2}]${bracket}`),
    size: size * count2,
    align,
    alignmentDoubt,
    element,
    count: count2,
    first,
    depth: depthOf(element) + 1,
    // A flexible array may get elements later.
    parts: partsOf(element) * Math.max(count2, 1)
  };
}
function recordOf(name2, size, align, fields) {
  const depth2 = fields.reduce((most, { layout }) => Math.max(most, depthOf(layout)), 0) + 1;
  const parts = fields.reduce((sum2, { layout }) => sum2 + partsOf(layout), 1);
  return {
    kind: "record",
    name: name2,
    size,
    align,
    fields,
    depth: depth2,
    parts
  };
}
function bounded(layout, at) {
  const { size, depth: depth2, parts } = layout;
  const refusal2 = (fault) => new Refusal(at, `this type ${fault}; simplify it`);
  if (size > MAX_TYPE_BYTES) throw refusal2("is larger than any segment");
  if (depth2 > MAX_NESTING) throw refusal2(`nests over ${MAX_NESTING} deep`);
  if (parts > Math.max(ALWAYS_ALLOWED_PARTS, size * MAX_PARTS_PER_BYTE)) {
    throw refusal2(`has too many values for its ${size} bytes`);
  }
  return layout;
}
var POINTER, depthOf, partsOf, MAX_PARTS_PER_BYTE, ALWAYS_ALLOWED_PARTS;
var init_layout = __esm({
  "lib/struct/layout.ts"() {
    init_limits3();
    init_refusal();
    POINTER = {
      kind: "pointer",
      name: "pointer",
      size: 8,
      align: 8
    };
    depthOf = (layout) => "depth" in layout ? layout.depth : 0;
    partsOf = (layout) => "parts" in layout ? layout.parts : 1;
    MAX_PARTS_PER_BYTE = 256;
    ALWAYS_ALLOWED_PARTS = 2 ** 20;
  }
});

// lib/struct/c_type.ts
function lazyType(at, layOut2) {
  let result2;
  let busy = false;
  return () => {
    if (result2) return orThrow(result2);
    if (busy) throw new Refusal(at, "this type contains itself; is a * missing?");
    if (depth >= 3 * MAX_NESTING) throw new Refusal(at, "types nest too deep here; simplify them");
    busy = true;
    depth++;
    try {
      result2 = layOut2();
      return result2;
    } finally {
      busy = false;
      depth--;
    }
  };
}
function refusedType(why) {
  return () => orThrow(why);
}
function sizelessType(at, what) {
  return () => orThrow(new Refusal(at, `${what} has no size; is a * missing?`));
}
function arrayType(at, element, count2) {
  return lazyType(at, () => {
    const layout = element();
    if (layout.size % layout.align !== 0) {
      throw new Refusal(at, `${layout.name} is aligned beyond its size, so it can form no array`);
    }
    return bounded(arrayOf(layout, orThrow(count2)), at);
  });
}
function alignedType(at, type, align) {
  return lazyType(at, () => ({
    ...type(),
    align,
    realigned: true,
    alignmentDoubt: void 0
  }));
}
function atomicType(at, type) {
  return lazyType(at, () => {
    const layout = type();
    const grows = [
      2,
      4,
      8,
      16
    ].includes(layout.size) && layout.align < layout.size;
    return grows ? {
      ...layout,
      align: layout.size,
      realigned: true
    } : layout;
  });
}
function sizeOrUndefined(type) {
  const layout = catchRefusal(type);
  return layout instanceof Refusal ? void 0 : layout.size;
}
var depth;
var init_c_type = __esm({
  "lib/struct/c_type.ts"() {
    init_layout();
    init_limits3();
    init_refusal();
    depth = 0;
  }
});

// lib/struct/record_layout.ts
function bitSlot(bit, width, layout) {
  return {
    offset: Math.floor(bit / 8),
    layout,
    bits: {
      start: bit % 8,
      width
    }
  };
}
function checkBitField({ at, name: name2 }, width, layout) {
  if (layout.kind !== "integer" || layout.realigned) {
    throw new Refusal(at, `cannot lay out a bit-field of ${layout.name}; use a plain integer type`);
  }
  const least = name2 ? 1 : 0;
  const most = layout.role === "bool" ? 1 : layout.size * 8;
  if (width < least || width > most) {
    throw new Refusal(at, `this bit-field has ${width} bits; it may have ${least} to ${most}`);
  }
}
function layOutRecord(record2, abi) {
  const { members, isUnion, pack } = record2;
  const limited = (align) => Math.min(align, pack || Infinity);
  const fields = new Fields(record2);
  let end = 0;
  let recordAlign = Math.max(record2.aligned, 1);
  for (const member2 of members) {
    const { width, aligned } = member2;
    const layout = member2.type();
    if (layout.alignmentDoubt) throw layout.alignmentDoubt;
    const packed2 = member2.packed || record2.packed;
    const last = isUnion || member2 === members.at(-1);
    let bit = isUnion ? 0 : end;
    let align = limited(Math.max(aligned, packed2 ? 1 : layout.align));
    if (width === void 0) {
      bit = roundUp(bit, align * 8);
      fields.add(member2, {
        offset: bit / 8,
        layout
      }, last);
    } else {
      checkBitField(member2, width, layout);
      const unit = layout.size * 8;
      if (width === 0) {
        align = Math.max(aligned, layout.align);
        bit = roundUp(bit, align * 8);
      } else {
        if (aligned) bit = roundUp(bit, limited(aligned) * 8);
        if (!packed2 && !pack && bit % unit + width > unit) bit = roundUp(bit, unit);
        if (pack) align = limited(Math.max(aligned, layout.align));
      }
      if (member2.name) fields.add(member2, bitSlot(bit, width, layout), last);
      else if (!abi.unnamedBitFieldsAlign) align = 1;
    }
    end = Math.max(end, bit + (width ?? layout.size * 8));
    recordAlign = Math.max(recordAlign, align);
  }
  const size = roundUp(Math.ceil(end / 8), recordAlign);
  return bounded(recordOf(record2.name, size, recordAlign, fields.all), record2.at);
}
var Fields;
var init_record_layout = __esm({
  "lib/struct/record_layout.ts"() {
    init_format();
    init_layout();
    init_refusal();
    Fields = class {
      all = [];
      #names = /* @__PURE__ */ new Set();
      #budget;
      constructor({ budget }) {
        this.#budget = budget;
      }
      add(member2, slot, last) {
        const { name: name2, at } = member2;
        let inner = [];
        if (name2) inner = [
          {
            ...slot,
            name: name2,
            offset: 0,
            last
          }
        ];
        else if ("fields" in slot.layout) inner = slot.layout.fields;
        this.#budget.spend(at, inner.length);
        for (const field of inner) {
          if (this.#names.has(field.name)) {
            throw new Refusal(at, `there are two members named ${field.name}; rename one`);
          }
          this.#names.add(field.name);
          this.all.push({
            ...field,
            offset: slot.offset + field.offset,
            last: last && field.last
          });
        }
      }
    };
  }
});

// lib/struct/pahole.ts
function offsetsIn(paholeComment = "") {
  const [, offset, bit = 0, size] = /^(\w+)(?:: *(\w+))? +(\w+);/.exec(paholeComment) ?? [];
  return size ? {
    offset: Number(offset),
    bit: Number(bit),
    size: Number(size)
  } : void 0;
}
function totalSizeIn(paholeComment = "") {
  const size = /size: (\d+), cachelines/.exec(paholeComment)?.[1];
  return size ? Number(size) : void 0;
}
function hasPaholeOffsets({ members }) {
  return members.every((member2) => isPadding(member2) || offsetsIn(member2.paholeComment));
}
function layoutOf(member2, size) {
  const layout = catchRefusal(member2.type);
  if (layout instanceof Refusal) {
    if (!member2.name) throw layout;
    const name2 = member2.typeName;
    return member2.width !== void 0 || /^enum [^[]*$/.test(name2) && [
      1,
      2,
      4,
      8
    ].includes(size) ? integer(name2, size, false) : {
      kind: "bytes",
      name: name2,
      size,
      align: 1,
      alignmentDoubt: layout
    };
  }
  if (layout.size === size) return layout;
  if (member2.qualified && layout.size > 0 && size % layout.size === 0) {
    return bounded(arrayOf(layout, size / layout.size), member2.at);
  }
  if (layout.kind === "record" && layout.fields.every((it) => it.offset + lengthOf(it) <= size)) {
    return {
      ...layout,
      size
    };
  }
  if (/^(struct|union) /.test(layout.name)) {
    return {
      kind: "bytes",
      name: layout.name,
      size,
      align: 1
    };
  }
  const sizes = `${layout.name} has ${layout.size} bytes, but the comment says ${size}`;
  throw new Refusal(member2.at, `${sizes}; run pahole again, on a 64-bit program`);
}
function layOutFromPahole(record2, base, total) {
  const fields = new Fields(record2);
  const members = record2.members.filter((member2) => !isPadding(member2));
  let end = 0;
  let align = record2.aligned || 1;
  let alignmentDoubt;
  for (const member2 of members) {
    const { offset, bit, size: size2 } = offsetsIn(member2.paholeComment);
    const { width } = member2;
    const layout = layoutOf(member2, size2);
    const start = (offset - base) * 8 + bit;
    const stop = start + (width ?? size2 * 8);
    const fitsType = width === void 0 || layout.kind === "integer" && width <= 128 && width > 0;
    if (!fitsType || !(start >= (record2.isUnion ? 0 : end)) || stop > (total ?? Infinity) * 8) {
      const reason = "the offset in this comment does not fit the members around it";
      throw new Refusal(member2.at, `${reason}; use the unedited output of a recent pahole`);
    }
    const slot = width === void 0 ? {
      offset: start / 8,
      layout
    } : bitSlot(start, width, layout);
    fields.add(member2, slot, record2.isUnion || member2 === members.at(-1));
    end = Math.max(end, stop);
    align = Math.max(align, member2.aligned, record2.packed ? 1 : layout.align);
    alignmentDoubt ??= layout.alignmentDoubt;
  }
  const size = total ?? roundUp(Math.ceil(end / 8), align);
  while (size % align !== 0) align /= 2;
  return bounded({
    ...recordOf(record2.name, size, align, fields.all),
    alignmentDoubt
  }, record2.at);
}
var isPadding;
var init_pahole = __esm({
  "lib/struct/pahole.ts"() {
    init_format();
    init_layout();
    init_record_layout();
    init_refusal();
    isPadding = ({ name: name2, width }) => !name2 && width !== void 0;
  }
});

// lib/struct/token.ts
function spell(tokens) {
  return tokens.map(({ text: text2, spaced }, at) => spaced && at > 0 ? ` ${text2}` : text2).join("");
}
function nestingOf({ text: text2 }) {
  return NESTING.get(text2) ?? 0;
}
function closerOf(tokens, open2) {
  for (let depth2 = 0, at = open2; at < tokens.length; at++) {
    depth2 += nestingOf(tokens[at]);
    if (depth2 <= 0) return at;
  }
  return tokens.length;
}
var NESTING;
var init_token = __esm({
  "lib/struct/token.ts"() {
    NESTING = /* @__PURE__ */ new Map([
      [
        "(",
        1
      ],
      [
        "[",
        1
      ],
      [
        "{",
        1
      ],
      [
        ")",
        -1
      ],
      [
        "]",
        -1
      ],
      [
        "}",
        -1
      ]
    ]);
  }
});

// lib/struct/parse/attributes.ts
function parenthesized(cursor, read) {
  cursor.expect("(");
  const value = read(cursor);
  cursor.expect(")");
  return value;
}
function addAlignment(into, align, at) {
  if (align === 0) return;
  if (align > MAX_ALIGNMENT || (align & align - 1) !== 0) {
    throw new Refusal(at, `cannot align to ${align}; use a power of two up to ${MAX_ALIGNMENT}`);
  }
  if (!into.aligned?.includes(align)) into.aligned = [
    ...into.aligned ?? [],
    align
  ];
}
function readAttribute(cursor, into, read) {
  const token = cursor.word();
  const name2 = bare(token.text);
  if (name2 === "aligned") {
    addAlignment(into, cursor.is("(") ? parenthesized(cursor, read) : BIGGEST_ALIGNMENT, token);
  } else if (name2 === "vector_size") {
    into.vectorSize = parenthesized(cursor, read);
  } else {
    const argument = cursor.is("(") ? cursor.skipGroup()[0]?.text : void 0;
    if (name2 === "packed") into.packed = true;
    if (name2 === "mode") into.mode = MODES.get(bare(argument ?? ""));
    if (UNSUPPORTED.test(name2) || name2 === "mode" && !into.mode) {
      throw new Refusal(token, `this ${name2} attribute is not supported; use the output of pahole`);
    }
  }
}
function readAttributes(cursor, read, into = {}) {
  for (; ; ) {
    const token = cursor.peek();
    if (cursor.is("[") && cursor.is("[", 1)) {
      const names = cursor.skipGroup().map(({ text: text2 }) => bare(text2));
      if (!names.some((name2) => LAYOUT.test(name2) || UNSUPPORTED.test(name2))) continue;
      throw new Refusal(token, "cannot follow a layout in [[ ]]; write it as __attribute__(( ))");
    }
    if (!isAttributeWord(token.text)) return into;
    if (/lignas$/.test(cursor.take().text)) {
      addAlignment(into, parenthesized(cursor, read), token);
      continue;
    }
    cursor.expect("(");
    cursor.expect("(");
    while (!cursor.accept(")")) if (!cursor.accept(",")) readAttribute(cursor, into, read);
    cursor.expect(")");
  }
}
function soleAlignment({ aligned = [] }, at) {
  if (aligned.length > 1) throw new Refusal(at, "this type has several alignments; keep one");
  return aligned[0] ?? 0;
}
function withAlignment(type, attributes, at) {
  const align = soleAlignment(attributes, at);
  return align ? alignedType(at, type, align) : type;
}
function resized(type, { mode, vectorSize }, at) {
  if (!mode && vectorSize === void 0) return type;
  return lazyType(at, () => {
    let layout = type();
    if (mode && layout.kind === "integer") layout = {
      ...layout,
      size: mode,
      align: mode
    };
    const isNumber3 = layout.kind === "integer" || layout.kind === "float" && !mode;
    if (isNumber3 && vectorSize === void 0) return layout;
    if (!isNumber3 || ![
      2,
      4,
      8,
      16
    ].includes(vectorSize) || vectorSize < layout.size) {
      throw new Refusal(at, "cannot lay out this mode or vector_size; use the output of pahole");
    }
    const element = layout.kind === "integer" ? {
      ...layout,
      role: void 0
    } : layout;
    return {
      ...arrayOf(element, vectorSize / layout.size),
      align: vectorSize
    };
  });
}
var MODES, UNSUPPORTED, LAYOUT, BIGGEST_ALIGNMENT, MAX_ALIGNMENT, bare, isAttributeWord;
var init_attributes = __esm({
  "lib/struct/parse/attributes.ts"() {
    init_c_type();
    init_layout();
    init_refusal();
    MODES = new Map(Object.entries({
      QI: 1,
      byte: 1,
      HI: 2,
      SI: 4,
      DI: 8,
      word: 8,
      pointer: 8,
      TI: 16
    }));
    UNSUPPORTED = /^(ms_struct|scalar_storage_order|copy|randomize_layout|\w+_vector_type)$/;
    LAYOUT = /^(packed|aligned|mode|vector_size|no_unique_address)$/;
    BIGGEST_ALIGNMENT = 16;
    MAX_ALIGNMENT = 2 ** 28;
    bare = (text2) => text2.replace(/^__(.+)__$/, "$1");
    isAttributeWord = (text2) => /^(__attribute(__)?|_Alignas|alignas)$/.test(text2);
  }
});

// lib/struct/parse/cursor.ts
var Cursor2;
var init_cursor = __esm({
  "lib/struct/parse/cursor.ts"() {
    init_error();
    init_limits3();
    init_refusal();
    init_token();
    Cursor2 = class {
      tokens;
      index = 0;
      #end;
      #depth = 0;
      constructor(tokens, start = tokens[0]) {
        const { file, line } = tokens.at(-1) ?? start;
        this.tokens = tokens;
        this.#end = {
          kind: "mark",
          text: "",
          file,
          line,
          spaced: false
        };
      }
      get done() {
        return this.index >= this.tokens.length;
      }
      peek(ahead = 0) {
        return this.tokens[this.index + ahead] ?? this.#end;
      }
      is(text2, ahead = 0) {
        return this.peek(ahead).text === text2;
      }
      take() {
        return this.tokens[this.index++] ?? this.#end;
      }
      accept(text2) {
        if (!this.is(text2)) return false;
        this.index++;
        return true;
      }
      expect(text2) {
        if (!this.is(text2)) throw this.unexpected(quote(text2));
        return this.take();
      }
      word() {
        if (this.peek().kind !== "word") throw this.unexpected("a name");
        return this.take();
      }
      /** Passes a bracket and its closer, and gives what is between. */
      skipGroup() {
        const start = this.index;
        this.index = closerOf(this.tokens, start) + 1;
        return this.tokens.slice(start + 1, this.index - 1);
      }
      unexpected(wanted) {
        const found = this.done ? "the end" : quote(this.peek().text);
        const wayOut = "only C is read; if a macro is missing, give -D, -I or the output of cc -E";
        return new Refusal(this.peek(), `expected ${wanted} but found ${found} (${wayOut})`);
      }
      nested(parse3) {
        try {
          if (++this.#depth <= MAX_NESTING) return parse3();
          throw new Refusal(this.peek(), `this nests over ${MAX_NESTING} deep; simplify it`);
        } finally {
          this.#depth--;
        }
      }
      /** The tokens from `start` up to the cursor, spelled when first needed. */
      textSince(start) {
        const end = this.index;
        let spelled;
        return () => {
          spelled ??= this.tokens.slice(start, end).map(({ text: text2 }) => text2).join(" ");
          return spelled;
        };
      }
      /** Why another build could have other tokens from `start` to `last`, inclusive. */
      doubtSince(start, last = this.index) {
        for (let at = start; at <= last && at < this.tokens.length; at++) {
          const { doubt: doubt2, doubtBefore } = this.tokens[at];
          if (doubt2 || doubtBefore && at > start) return doubt2 ?? doubtBefore;
        }
      }
    };
  }
});

// lib/struct/parse/base_types.ts
function isBaseWord(text2, neighbours = []) {
  if (text2 === "complex") return neighbours.some((word) => /^(float|double|long)$/.test(word));
  return text2 !== "" && WORDS.has(text2) || SIGN.test(text2) || COMPLEX.test(text2);
}
function baseLayout(words2, abi, at) {
  const name2 = words2.join(" ");
  const [sign, ...moreSigns] = words2.filter((word) => SIGN.test(word));
  const key = words2.filter((word) => !SIGN.test(word) && !COMPLEX.test(word)).sort().join(" ");
  const isComplex = words2.some((word) => COMPLEX.test(word));
  const bytes = INTEGER_SIZES.get(key);
  const float = FLOATS.get(key);
  if (name2 === "_Bool") return {
    ...integer("bool", 1, false),
    role: "bool"
  };
  if (name2 === "char") return {
    ...integer(name2, 1, abi.charIsSigned),
    role: "char"
  };
  if (bytes && !isComplex && moreSigns.length === 0) {
    return integer(name2, bytes, sign !== "unsigned");
  }
  if (float && !sign) {
    const [size, format3 = abi.longDouble] = float;
    const real = {
      kind: "float",
      name: name2,
      size,
      align: size,
      format: format3
    };
    return isComplex ? {
      ...arrayOf({
        ...real,
        name: key
      }, 2),
      name: name2
    } : real;
  }
  throw new Refusal(at, `${quote(name2)} is not a type with a size; correct it`);
}
var INTEGER_SIZES, FLOATS, SIGN, COMPLEX, WORDS;
var init_base_types = __esm({
  "lib/struct/parse/base_types.ts"() {
    init_error();
    init_layout();
    init_refusal();
    INTEGER_SIZES = /* @__PURE__ */ new Map([
      [
        "char",
        1
      ],
      [
        "short",
        2
      ],
      [
        "int short",
        2
      ],
      [
        "",
        4
      ],
      [
        "int",
        4
      ],
      [
        "long",
        8
      ],
      [
        "int long",
        8
      ],
      [
        "long long",
        8
      ],
      [
        "int long long",
        8
      ],
      [
        "__int128",
        16
      ]
    ]);
    FLOATS = /* @__PURE__ */ new Map([
      [
        "_Float16",
        [
          2,
          "binary16"
        ]
      ],
      [
        "__fp16",
        [
          2,
          "binary16"
        ]
      ],
      [
        "float",
        [
          4,
          "binary32"
        ]
      ],
      [
        "_Float32",
        [
          4,
          "binary32"
        ]
      ],
      [
        "double",
        [
          8,
          "binary64"
        ]
      ],
      [
        "_Float64",
        [
          8,
          "binary64"
        ]
      ],
      [
        "_Float32x",
        [
          8,
          "binary64"
        ]
      ],
      [
        "double long",
        [
          16
        ]
      ],
      [
        "_Float64x",
        [
          16
        ]
      ],
      [
        "_Float128",
        [
          16,
          "binary128"
        ]
      ],
      [
        "__float128",
        [
          16,
          "binary128"
        ]
      ]
    ]);
    SIGN = /^(unsigned|signed|__signed(__)?)$/;
    COMPLEX = /^(_Complex|__complex__|complex)$/;
    WORDS = /* @__PURE__ */ new Set([
      ...INTEGER_SIZES.keys(),
      ...FLOATS.keys(),
      "void",
      "_Bool"
    ]);
  }
});

// lib/struct/parse/keywords.ts
function isTypeKeyword(text2) {
  return isBaseWord(text2) || text2 === "_Atomic" || [
    QUALIFIER,
    STORAGE,
    TAG,
    TYPEOF
  ].some((keywords) => keywords.test(text2));
}
var QUALIFIER, STORAGE, TAG, TYPEOF;
var init_keywords = __esm({
  "lib/struct/parse/keywords.ts"() {
    init_base_types();
    QUALIFIER = /^((__)?(const|volatile|restrict)(__)?|_Nullable|_Nonnull|__extension__)$/;
    STORAGE = /^(typedef|extern|static|register|_Thread_local|__thread|(__)?inline(__)?)$/;
    TAG = /^(struct|union|enum)$/;
    TYPEOF = /^(__)?typeof(__)?$/;
  }
});

// lib/struct/parse/declarator.ts
function readPointer(grammar) {
  const { cursor } = grammar;
  const star2 = cursor.take();
  const attributes = grammar.attributes();
  while (QUALIFIER.test(cursor.peek().text) || cursor.is("_Atomic")) {
    cursor.take();
    grammar.attributes(attributes);
  }
  return () => withAlignment(() => POINTER, attributes, star2);
}
function readArray(grammar) {
  const { cursor } = grammar;
  const close = closerOf(cursor.tokens, cursor.index);
  const open2 = cursor.take();
  const count2 = catchRefusal(() => {
    const value = cursor.is("]") ? 0 : grammar.count();
    cursor.expect("]");
    return value;
  });
  cursor.index = close + 1;
  return (element) => arrayType(open2, element, count2);
}
function readShape(grammar) {
  const { cursor } = grammar;
  const pointers = [];
  const suffixes = [];
  const misplaced = [];
  let isFunction = false;
  while (cursor.is("*")) pointers.push(readPointer(grammar));
  let inner = {
    steps: []
  };
  if (cursor.is("(") && !cursor.is(")", 1) && !isTypeKeyword(cursor.peek(1).text)) {
    const open2 = cursor.take();
    if (Object.keys(grammar.attributes()).length > 0) {
      throw new Refusal(open2, "cannot follow an attribute here; move it to the end");
    }
    inner = cursor.nested(() => readShape(grammar));
    cursor.expect(")");
  } else if (cursor.peek().kind === "word") {
    inner.name = cursor.take();
  }
  if (grammar.scope.isPahole && cursor.is("__attribute__")) {
    const close = closerOf(cursor.tokens, cursor.index + 1);
    if (cursor.tokens[close + 1]?.text === "[") cursor.index = close + 1;
  }
  while (cursor.is("(") || cursor.is("[") && !cursor.is("[", 1)) {
    const token = cursor.peek();
    if (token.text === "[") {
      if (isFunction && grammar.scope.isPahole) misplaced.unshift(readArray(grammar));
      else suffixes.push(readArray(grammar));
    } else {
      isFunction = true;
      cursor.skipGroup();
      suffixes.push(() => sizelessType(token, "a function"));
    }
  }
  return {
    name: inner.name,
    steps: [
      ...pointers,
      ...suffixes.reverse(),
      ...inner.steps,
      ...misplaced
    ]
  };
}
function readDeclarator(grammar, specifiers) {
  const start = grammar.cursor.peek();
  const attributes = grammar.attributes({
    ...specifiers.attributes
  });
  const { name: name2, steps } = readShape(grammar);
  grammar.attributes(attributes);
  const base = resized(specifiers.type, attributes, start);
  return {
    name: name2,
    type: steps.reduce((type, step) => step(type), base),
    attributes
  };
}
var init_declarator = __esm({
  "lib/struct/parse/declarator.ts"() {
    init_c_type();
    init_layout();
    init_refusal();
    init_token();
    init_attributes();
    init_keywords();
  }
});

// lib/struct/parse/integer.ts
function wrap2(value, bits, signed, doubt2) {
  return {
    value: (signed ? BigInt.asIntN : BigInt.asUintN)(bits, value),
    bits,
    signed,
    doubt: doubt2
  };
}
function fits(value, bits, signed) {
  return wrap2(value, bits, signed).value === value;
}
function usualConversions(a, b) {
  const bits = Math.max(a.bits, b.bits);
  const signed = [
    a,
    b
  ].every((side) => side.signed || side.bits < bits);
  return [
    wrap2(a.value, bits, signed, a.doubt),
    wrap2(b.value, bits, signed, b.doubt)
  ];
}
function numberLiteral(token, intBits) {
  const [, digits, suffix = ""] = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/.exec(token.text.toLowerCase().replaceAll("'", "")) ?? [];
  if (digits) {
    const value = BigInt(digits.replace(/^0(?=\d)/, "0o"));
    const unsuffixed = digits[0] === "0" ? [
      true,
      false
    ] : [
      true
    ];
    const signs = suffix.includes("u") ? [
      false
    ] : unsuffixed;
    for (const bits of suffix.includes("l") ? [
      64
    ] : [
      intBits,
      64
    ]) {
      const signed = signs.find((signed2) => fits(value, bits, signed2));
      if (signed !== void 0) return {
        value,
        bits,
        signed,
        doubt: token.doubt
      };
    }
    if (fits(value, 64, false)) return {
      value,
      bits: 64,
      signed: false,
      doubt: token.doubt
    };
  }
  throw new Refusal(token, `${quote(token.text)} is not an integer of up to 64 bits; write one`);
}
function literalBytes(token) {
  if (!/^(["']).*\1$/.test(token.text) || /\\u/i.test(token.text)) {
    throw new Refusal(token, `cannot evaluate ${quote(token.text)}; write a number`);
  }
  const parts = token.text.slice(1, -1).matchAll(/\\(?:x([\da-fA-F]+)|([0-7]{1,3})|(.))|[^\\]+/g);
  return [
    ...parts
  ].flatMap(([text2, hex, octal2, letter]) => {
    if (hex || octal2) return [
      parseInt(hex ?? octal2, hex ? 16 : 8) & 255
    ];
    return letter ? [
      ESCAPES[letter] ?? letter.charCodeAt(0)
    ] : [
      ...new TextEncoder().encode(text2)
    ];
  });
}
function characterLiteral(token, intBits, charIsSigned) {
  const bytes = literalBytes(token).slice(-4);
  const value = bytes.reduce((sum2, byte) => sum2 << 8n | BigInt(byte), 0n);
  const narrow = bytes.length === 1 ? wrap2(value, 8, charIsSigned ?? true) : wrap2(value, 32, true);
  return {
    value: narrow.value,
    bits: intBits,
    signed: true,
    doubt: token.doubt
  };
}
var ESCAPES;
var init_integer = __esm({
  "lib/struct/parse/integer.ts"() {
    init_error();
    init_refusal();
    ESCAPES = {
      a: 7,
      b: 8,
      t: 9,
      n: 10,
      v: 11,
      f: 12,
      r: 13,
      e: 27
    };
  }
});

// lib/struct/parse/expression.ts
function apply(operator, left, right, intBits) {
  const { text: text2 } = operator;
  const doubt2 = left.doubt ?? right.doubt;
  const invalid = (what) => wrap2(0n, left.bits, left.signed, doubt2 ?? new Refusal(operator, `${what}; correct it`));
  if (text2 === "&&" || text2 === "||") {
    const decisive = [
      left,
      right
    ].filter(({ value }) => value !== 0n === (text2 === "||"));
    const holds = decisive.length > 0 === (text2 === "||");
    const certain = decisive.some((side) => !side.doubt);
    return wrap2(BigInt(holds), intBits, true, certain ? void 0 : doubt2);
  }
  if (text2 === "<<" || text2 === ">>") {
    if (right.value < 0 || right.value >= left.bits) return invalid(`a shift by ${right.value}`);
    const value = text2 === "<<" ? left.value << right.value : left.value >> right.value;
    return wrap2(value, left.bits, left.signed, doubt2);
  }
  if (right.value === 0n && (text2 === "/" || text2 === "%")) return invalid("a division by zero");
  const [a, b] = usualConversions(left, right);
  const result2 = OPERATIONS[text2](a.value, b.value);
  return typeof result2 === "boolean" ? wrap2(BigInt(result2), intBits, true, doubt2) : wrap2(result2, a.bits, a.signed, doubt2);
}
function unary(cursor, operands) {
  const { intBits, charIsSigned } = operands;
  const operand = () => cursor.nested(() => unary(cursor, operands));
  const { kind, text: text2 } = cursor.peek();
  if (cursor.accept("__extension__") || cursor.accept("+")) return operand();
  if (kind === "word") return cursor.nested(() => operands.named());
  if (kind === "number") return numberLiteral(cursor.take(), intBits);
  if (kind === "character") return characterLiteral(cursor.take(), intBits, charIsSigned);
  if (cursor.accept("-") || cursor.accept("~") || cursor.accept("!")) {
    const { value, bits, signed, doubt: doubt2 } = operand();
    if (text2 === "!") return wrap2(BigInt(value === 0n), intBits, true, doubt2);
    return wrap2(text2 === "-" ? -value : ~value, bits, signed, doubt2);
  }
  const convert = operands.cast?.();
  if (convert) return convert(operand());
  if (!cursor.accept("(")) throw cursor.unexpected("a constant");
  const inner = evaluate(cursor, operands);
  cursor.expect(")");
  return inner;
}
function binary(cursor, operands, least) {
  let left = unary(cursor, operands);
  for (; ; ) {
    const level = PRECEDENCE.get(cursor.peek().text) ?? -1;
    if (level < least) return left;
    left = apply(cursor.take(), left, binary(cursor, operands, level + 1), operands.intBits);
  }
}
function evaluate(cursor, operands) {
  return cursor.nested(() => {
    const condition = binary(cursor, operands, 0);
    if (!cursor.accept("?")) return condition;
    const then = evaluate(cursor, operands);
    cursor.expect(":");
    const chosen = usualConversions(then, evaluate(cursor, operands))[condition.value === 0n ? 1 : 0];
    return {
      ...chosen,
      doubt: condition.doubt ?? chosen.doubt
    };
  });
}
var PRECEDENCE, OPERATIONS;
var init_expression = __esm({
  "lib/struct/parse/expression.ts"() {
    init_refusal();
    init_integer();
    PRECEDENCE = new Map([
      "||",
      "&&",
      "|",
      "^",
      "&",
      "== !=",
      "< > <= >=",
      "<< >>",
      "+ -",
      "* / %"
    ].flatMap((level, index) => level.split(" ").map((operator) => [
      operator,
      index
    ])));
    OPERATIONS = {
      "|": (a, b) => a | b,
      "^": (a, b) => a ^ b,
      "&": (a, b) => a & b,
      "==": (a, b) => a === b,
      "!=": (a, b) => a !== b,
      "<": (a, b) => a < b,
      ">": (a, b) => a > b,
      "<=": (a, b) => a <= b,
      ">=": (a, b) => a >= b,
      "+": (a, b) => a + b,
      "-": (a, b) => a - b,
      "*": (a, b) => a * b,
      "/": (a, b) => a / b,
      "%": (a, b) => a % b
    };
  }
});

// lib/struct/libc_constants.ts
function macrosOfHeader(name2) {
  const macros = BY_HEADER.filter(([headers2]) => headers2.test(name2)).flatMap(([, constants]) => definitions(constants));
  if (name2 === "stdbool.h") macros.push("bool=_Bool");
  if (macros.includes("BIG_ENDIAN=4321")) macros.push("BYTE_ORDER=__BYTE_ORDER");
  if (macros.includes("SIZE_MAX=~0UL")) {
    macros.push("INT32_C(n)=n", "UINT32_C(n)=n##U", "INT64_C(n)=n##L", "UINT64_C(n)=n##UL");
  }
  if (name2 === "sys/param.h") {
    macros.push("MIN(a,b)=((a)<(b)?(a):(b))", "MAX(a,b)=((a)>(b)?(a):(b))");
  }
  if (name2 === "sys/queue.h") macros.push(...QUEUE_MACROS);
  return macros;
}
var BY_HEADER, QUEUE_MACROS, definitions, LIBC_CONSTANTS;
var init_libc_constants = __esm({
  "lib/struct/libc_constants.ts"() {
    BY_HEADER = [
      [
        /^((linux\/)?limits|sys\/param|dirent)\.h$/,
        "PATH_MAX=4096 NAME_MAX=255 PIPE_BUF=4096"
      ],
      [
        /^(limits|sys\/param)\.h$/,
        `HOST_NAME_MAX=64 LOGIN_NAME_MAX=256 TTY_NAME_MAX=32 LINE_MAX=2048 _POSIX_PATH_MAX=256
    CHAR_BIT=8 SCHAR_MAX=127 UCHAR_MAX=255 SHRT_MAX=32767 USHRT_MAX=65535 INT_MAX=0x7fffffff
    INT_MIN=(-0x7fffffff-1) UINT_MAX=0xffffffffU LONG_MAX=0x7fffffffffffffffL ULONG_MAX=~0UL
    SCHAR_MIN=(-128) SHRT_MIN=(-32768) LONG_MIN=(-0x7fffffffffffffffL-1)
    LLONG_MAX=0x7fffffffffffffffLL ULLONG_MAX=~0ULL`
      ],
      [
        /^sys\/param\.h$/,
        "MAXPATHLEN=4096 MAXHOSTNAMELEN=64"
      ],
      [
        /^(stdint|inttypes)\.h$/,
        `INT8_MAX=127 UINT8_MAX=255 INT16_MAX=32767 UINT16_MAX=65535 INT32_MAX=0x7fffffff
    INT32_MIN=(-0x7fffffff-1) UINT32_MAX=0xffffffffU INT64_MAX=0x7fffffffffffffffL UINT64_MAX=~0UL
    SIZE_MAX=~0UL INTPTR_MAX=0x7fffffffffffffffL UINTPTR_MAX=~0UL`
      ],
      [
        /^stdbool\.h$/,
        "true=1 false=0 __bool_true_false_are_defined=1"
      ],
      [
        /^stdio\.h$/,
        "BUFSIZ=8192 FILENAME_MAX=4096"
      ],
      [
        /^(netinet\/in|arpa\/inet|netdb)\.h$/,
        "INET_ADDRSTRLEN=16 INET6_ADDRSTRLEN=46"
      ],
      [
        /^netdb\.h$/,
        "NI_MAXHOST=1025 NI_MAXSERV=32"
      ],
      [
        /^(net|linux)\/if\.h$/,
        "IFNAMSIZ=16"
      ],
      [
        /^net\/if\.h$/,
        "IF_NAMESIZE=16"
      ],
      [
        /^(net\/ethernet|(linux|netinet)\/if_ether)\.h$/,
        "ETH_ALEN=6"
      ],
      [
        /^(endian|stdlib|pthread|sys\/(types|param|socket)|netinet\/in|arpa\/inet)\.h$/,
        "LITTLE_ENDIAN=1234 BIG_ENDIAN=4321 PDP_ENDIAN=3412"
      ]
    ];
    QUEUE_MACROS = [
      "LIST_HEAD(tag,type)=struct tag { void *lh_first; }",
      "LIST_ENTRY(type)=struct { void *le_next, *le_prev; }",
      "SLIST_HEAD(tag,type)=struct tag { void *slh_first; }",
      "SLIST_ENTRY(type)=struct { void *sle_next; }",
      "STAILQ_HEAD(tag,type)=struct tag { void *stqh_first, *stqh_last; }",
      "STAILQ_ENTRY(type)=struct { void *stqe_next; }",
      "TAILQ_HEAD(tag,type)=struct tag { void *tqh_first, *tqh_last; }",
      "TAILQ_ENTRY(type)=struct { void *tqe_next, *tqe_prev; }"
    ];
    definitions = (constants) => constants.split(/\s+/);
    LIBC_CONSTANTS = new Map(BY_HEADER.flatMap(([, constants]) => definitions(constants)).map((definition) => definition.split("=")));
  }
});

// lib/struct/preprocess/lexer.ts
function joinLines(source) {
  const splices = [];
  let removed = 0;
  const text2 = source.replace(/\r\r?\n|\r/g, "\n").replace(/\\[ \t]*\n/g, (splice, at) => {
    splices.push(at - removed);
    removed += splice.length;
    return "";
  });
  return {
    text: text2,
    splices
  };
}
function kindOf([, , string2, character, word, number3]) {
  if (word) return "word";
  if (number3) return "number";
  if (string2) return "string";
  if (character) return "character";
  return "mark";
}
function tokenLines(source, file, budget, line = 1) {
  const { text: text2, splices } = joinLines(source);
  const lines = [];
  let current2 = [];
  let spaced = true;
  let splice = 0;
  let last;
  budget.spend({
    file,
    line
  }, 1, source.length);
  for (let at = 0; at < text2.length; ) {
    for (; splices[splice] <= at; splice++) line++;
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(text2);
    const [found, blank] = match;
    at += found.length;
    if (found === "\n") {
      if (current2.length > 0) lines.push(current2.slice());
      current2 = [];
      line++;
    } else if (found === "/*") {
      const end = text2.indexOf("*/", at);
      if (end < 0) throw fatal({
        file,
        line
      }, "this comment never ends; close it with */");
      const comment = text2.slice(at, end).trim();
      if (last && comment.length < 99 && PAHOLE_COMMENT.test(comment)) {
        last.paholeComment = `${last.paholeComment?.slice(0, 99) ?? ""}${comment};`;
      }
      for (; at < end + 2; at++) if (text2[at] === "\n") line++;
    } else if (!blank) {
      last = {
        kind: kindOf(match),
        text: found,
        file,
        line,
        spaced
      };
      current2.push(last);
      budget.spend(last, 1);
      spaced = false;
      continue;
    }
    spaced = true;
  }
  return current2.length > 0 ? [
    ...lines,
    current2
  ] : lines;
}
var TOKEN, PAHOLE_COMMENT;
var init_lexer = __esm({
  "lib/struct/preprocess/lexer.ts"() {
    init_refusal();
    TOKEN = new RegExp([
      /((?:[^\S\n]|[\u200b-\u200f\u2060])+|\/\/[^\n]*)/,
      /((?:u8|[uUL])?"[^"\\\n]*(?:\\.[^"\\\n]*){0,9999}"?)/,
      /([uUL]?'[^'\\\n]*(?:\\.[^'\\\n]*){0,9999}'?)/,
      /([\p{L}_$][\p{L}\p{M}\d_$]{0,999})/u,
      /(\.?\d(?:[eEpP][+-]|'\w|[\w.]){0,999})/,
      /\/\*|\.\.\.|##|<<|>>|[<>=!]=|&&|\|\||->|::|\+\+|--|[^]/
    ].map(({ source }) => source).join("|"), "uy");
    PAHOLE_COMMENT = /^(size: \d+, cachelines:|(0x[\da-f]+|\d+)(: *(0x[\da-f]+|\d+))? +(0x[\da-f]+|\d+)$)/;
  }
});

// lib/struct/parse/operands.ts
function readMemberPath(grammar, layout) {
  const { cursor } = grammar;
  let slot = {
    offset: 0,
    layout
  };
  do {
    const name2 = cursor.word();
    const field = "fields" in slot.layout && slot.layout.fields.find((it) => it.name === name2.text);
    if (!field || field.bits) throw grammar.scope.unknown("member", name2.text, name2);
    slot = {
      offset: slot.offset + field.offset,
      layout: field.layout
    };
    while (slot.layout.kind === "array" && cursor.accept("[")) {
      const { element } = slot.layout;
      slot = {
        offset: slot.offset + grammar.count() * element.size,
        layout: element
      };
      cursor.expect("]");
    }
  } while (cursor.accept("."));
  return slot;
}
function readSize(grammar) {
  const { cursor } = grammar;
  if (cursor.peek().kind === "string") {
    let size2 = 1;
    while (cursor.peek().kind === "string") size2 += literalBytes(cursor.take()).length;
    return size2;
  }
  cursor.expect("(");
  if (cursor.is("(") && grammar.startsType(1)) {
    cursor.take();
    const { type } = grammar.specifiers();
    for (const text2 of [
      "*",
      ")"
    ]) cursor.expect(text2);
    if (!cursor.accept("NULL")) grammar.count();
    for (const text2 of [
      ")",
      "->"
    ]) cursor.expect(text2);
    return readMemberPath(grammar, type()).layout.size;
  }
  const size = cursor.peek().kind === "word" ? grammar.typeName()().size : cursor.nested(() => readSize(grammar));
  cursor.expect(")");
  return size;
}
function readBuiltIn(grammar, { text: text2 }) {
  const { cursor } = grammar;
  if (text2 === "sizeof") return readSize(grammar);
  if (!/^((__builtin_)?offsetof|_Alignof|alignof|__alignof(__)?)$/.test(text2)) return void 0;
  cursor.expect("(");
  const layout = grammar.typeName()();
  if (layout.alignmentDoubt) throw layout.alignmentDoubt;
  const value = text2.endsWith("offsetof") && cursor.expect(",") ? readMemberPath(grammar, layout).offset : layout.align;
  cursor.expect(")");
  return value;
}
function operandsOf(grammar) {
  const { cursor, scope } = grammar;
  const operands = {
    intBits: 32,
    charIsSigned: scope.abi.charIsSigned,
    named() {
      const name2 = cursor.take();
      const size = readBuiltIn(grammar, name2);
      if (size !== void 0) return sizeValue(size);
      const own = scope.constants.get(name2.text);
      const usual = LIBC_CONSTANTS.get(name2.text);
      if (own) return own instanceof Refusal ? wrap2(0n, 32, true, own) : own;
      if (usual === void 0 || scope.missing || name2.doubt) {
        throw name2.doubt ?? scope.unknown("constant", name2.text, name2);
      }
      return evaluate(new Cursor2(tokenLines(usual, name2.file, new Budget()).flat()), operands);
    },
    cast() {
      if (!cursor.is("(") || !grammar.startsType(1)) return void 0;
      const open2 = cursor.take();
      const layout = grammar.typeName()();
      cursor.expect(")");
      if (layout.kind !== "integer") {
        throw new Refusal(open2, `cannot evaluate a cast to ${layout.name}; write a number`);
      }
      return ({ value, doubt: doubt2 }) => {
        const truth = layout.role === "bool" ? BigInt(value !== 0n) : value;
        const cast = wrap2(truth, layout.size * 8, layout.signed, doubt2);
        return layout.size < 4 ? wrap2(cast.value, 32, true, doubt2) : cast;
      };
    }
  };
  return operands;
}
var sizeValue;
var init_operands = __esm({
  "lib/struct/parse/operands.ts"() {
    init_libc_constants();
    init_limits3();
    init_lexer();
    init_refusal();
    init_cursor();
    init_expression();
    init_integer();
    sizeValue = (size) => wrap2(BigInt(size), 64, false);
  }
});

// lib/struct/parse/tagged.ts
function readHead(grammar) {
  const { cursor } = grammar;
  const start = cursor.index;
  const keyword = cursor.take();
  const attributes = grammar.attributes();
  const tag = cursor.peek().kind === "word" ? cursor.take() : void 0;
  return {
    start,
    keyword,
    tag,
    name: `${keyword.text} ${tag?.text ?? ""}`.trim(),
    attributes
  };
}
function referenceTo({ cursor, scope }, { tag, name: name2 }) {
  if (!tag) throw cursor.unexpected('a tag or "{"');
  return {
    type: scope.named(name2, tag),
    name: name2
  };
}
function readBody(grammar, head, read) {
  const { cursor, scope } = grammar;
  const { start, keyword, tag, name: name2, attributes } = head;
  const close = closerOf(cursor.tokens, cursor.index);
  cursor.take();
  const make = catchRefusal(() => cursor.nested(read));
  cursor.index = close;
  cursor.expect("}");
  grammar.attributes(attributes);
  const next = cursor.peek();
  const made = cursor.doubtSince(start) ?? (ATTRIBUTE_MACRO.test(next.text) ? scope.unknown("word", next.text, next) : void 0) ?? (make instanceof Refusal ? make : catchRefusal(make));
  const type = made instanceof Refusal ? refusedType(made) : made;
  if (tag && !(start > 1 && scope.types.has(name2) && scope.isPahole)) {
    scope.define(name2, tag, type, cursor.textSince(start));
  }
  return {
    type,
    name: name2,
    body: tag || keyword.text === "enum" ? "other" : "anonymous"
  };
}
var ATTRIBUTE_MACRO;
var init_tagged = __esm({
  "lib/struct/parse/tagged.ts"() {
    init_c_type();
    init_refusal();
    init_token();
    ATTRIBUTE_MACRO = /^(\w*_)?(PACKED|ALIGNED)(_|\d|$)|^__\w*(packed|aligned)/;
  }
});

// lib/struct/parse/enum.ts
function readEnumerators(grammar) {
  const { cursor, scope } = grammar;
  const all = /* @__PURE__ */ new Map();
  let previous = wrap2(-1n, 32, true);
  while (!cursor.is("}")) {
    const start = cursor.index;
    const name2 = cursor.word();
    grammar.attributes();
    const given = cursor.accept("=");
    const valueStart = cursor.index;
    previous = catchRefusal(() => {
      const { value, bits, signed, doubt: doubt2 } = given ? grammar.constant() : orThrow(previous);
      const own = given ? value : value + 1n;
      const why = doubt2 ?? (given ? void 0 : name2.doubtBefore) ?? scope.doubtAbout(name2) ?? cursor.doubtSince(start, cursor.is("}") ? cursor.index - 1 : cursor.index);
      if (why) throw why;
      if (fits(own, 32, true)) return wrap2(own, 32, true);
      if (fits(own, bits, signed)) return wrap2(own, bits, signed);
      throw new Refusal(name2, `${name2.text} overflows; give it a value`);
    });
    if (previous instanceof Refusal) {
      for (cursor.index = valueStart; !cursor.done && !cursor.is(",") && !cursor.is("}"); ) {
        cursor.skipGroup();
      }
    }
    all.set(name2.text, previous);
    scope.constants.set(name2.text, previous);
    if (!cursor.is("}")) cursor.expect(",");
  }
  return all;
}
function enumLayout({ keyword, name: name2, attributes }, all, fixed2) {
  const enumerators = /* @__PURE__ */ new Map();
  for (const [label, constant] of all) {
    const { value } = orThrow(constant);
    if (!enumerators.has(value)) enumerators.set(value, label);
  }
  const values = [
    ...enumerators.keys()
  ];
  const signed = values.some((value) => value < 0n);
  const usualSizes = attributes.packed ? [
    1,
    2,
    4,
    8
  ] : [
    4,
    8
  ];
  const sizes = attributes.mode ? [
    attributes.mode
  ] : usualSizes;
  const size = sizes.find((size2) => values.every((value) => fits(value, size2 * 8, signed)));
  const layout = fixed2?.() ?? (size ? integer(name2, size, signed) : void 0);
  if (layout?.kind !== "integer" || attributes.aligned) {
    throw new Refusal(keyword, "cannot tell the layout of this enum; use the output of pahole");
  }
  return {
    ...layout,
    name: name2,
    role: void 0,
    enumerators
  };
}
function readEnum(grammar) {
  const { cursor, scope } = grammar;
  if (cursor.is("class", 1)) throw cursor.unexpected("an enum of C");
  const head = readHead(grammar);
  const fixed2 = cursor.is(":") && grammar.startsType(1) && cursor.take() ? grammar.specifiers().type : void 0;
  if (!cursor.is("{")) return referenceTo(grammar, head);
  return readBody(grammar, head, () => {
    const all = readEnumerators(grammar);
    return () => {
      const type = lazyType(head.keyword, () => enumLayout(head, all, fixed2));
      for (const [label, constant] of all) {
        if (constant instanceof Refusal || fits(constant.value, 32, true)) continue;
        const { size, signed } = type();
        scope.constants.set(label, wrap2(constant.value, size * 8, signed));
      }
      return type;
    };
  });
}
var init_enum = __esm({
  "lib/struct/parse/enum.ts"() {
    init_c_type();
    init_layout();
    init_refusal();
    init_integer();
    init_tagged();
  }
});

// lib/struct/parse/record.ts
function readMembers(grammar) {
  const { cursor, scope } = grammar;
  const start = cursor.peek();
  if (STORAGE.test(start.text)) throw cursor.unexpected("a member");
  const specifiers = grammar.specifiers();
  if (cursor.is(";") && specifiers.body !== "anonymous") {
    if (!specifiers.body) {
      throw scope.find(specifiers.name) ? new Refusal(start, "compilers differ on a member without a name; give it one") : scope.unknown("word", specifiers.name, start);
    }
    if (!cursor.peek().paholeComment) return [];
  }
  const members = [];
  do {
    const { name: name2, type, attributes } = readDeclarator(grammar, specifiers);
    const isArray = cursor.is("]", -1);
    const width = cursor.accept(":") ? grammar.count() : void 0;
    grammar.attributes(attributes);
    if (!name2 && width === void 0 && !specifiers.body) throw cursor.unexpected("a name");
    members.push({
      at: name2 ?? start,
      name: name2?.text,
      type,
      typeName: specifiers.name + (isArray ? "[]" : ""),
      qualified: QUALIFIER.test(start.text),
      width,
      packed: attributes.packed ?? false,
      aligned: Math.max(0, ...attributes.aligned ?? []),
      paholeComment: cursor.peek().paholeComment
    });
  } while (cursor.accept(","));
  if (!cursor.is("}")) cursor.expect(";");
  return members;
}
function readAllMembers(grammar) {
  const { cursor } = grammar;
  const members = [];
  while (!cursor.is("}")) {
    if (cursor.accept("_Static_assert") || cursor.accept("static_assert")) {
      cursor.skipGroup();
    } else if (!cursor.accept(";")) {
      for (const member2 of readMembers(grammar)) members.push(member2);
    }
  }
  return members;
}
function offsetsAhead(cursor) {
  for (let count2 = 1, ahead = 0; ahead < 64; ahead++) {
    const { text: text2, paholeComment } = cursor.peek(ahead);
    if (text2 === "[") count2 *= Number(cursor.peek(ahead + 1).text);
    if (text2 !== ";") continue;
    const offsets = offsetsIn(paholeComment);
    return offsets && {
      offset: offsets.offset,
      size: count2 ? offsets.size / count2 : void 0
    };
  }
}
function recordType(grammar, head, members, close) {
  const { cursor, scope } = grammar;
  const { keyword: at, name: name2, attributes } = head;
  const record2 = {
    at,
    name: name2,
    isUnion: at.text === "union",
    members,
    budget: scope.budget,
    packed: attributes.packed ?? false,
    // pahole adds the alignment of a member to that of its type.
    aligned: scope.isPahole ? attributes.aligned?.[0] ?? 0 : soleAlignment(attributes, at),
    pack: orThrow(scope.packingDoubt ?? cursor.tokens[close].pack ?? 0)
  };
  const total = totalSizeIn(cursor.tokens[close - 1].paholeComment);
  if (scope.isPahole && (members.length > 0 || total !== void 0) && hasPaholeOffsets(record2)) {
    const { offset = 0, size = total } = offsetsAhead(cursor) ?? {};
    return lazyType(at, () => layOutFromPahole(record2, offset, size));
  }
  return lazyType(at, () => layOutRecord(record2, scope.abi));
}
function readRecord2(grammar) {
  const head = readHead(grammar);
  if (!grammar.cursor.is("{")) return referenceTo(grammar, head);
  return readBody(grammar, head, () => {
    const members = readAllMembers(grammar);
    const close = grammar.cursor.index;
    return () => recordType(grammar, head, members, close);
  });
}
var init_record = __esm({
  "lib/struct/parse/record.ts"() {
    init_c_type();
    init_pahole();
    init_record_layout();
    init_refusal();
    init_attributes();
    init_declarator();
    init_keywords();
    init_tagged();
  }
});

// lib/struct/parse/specifiers.ts
function parenthesizedType(grammar) {
  grammar.cursor.expect("(");
  const type = grammar.typeName();
  grammar.cursor.expect(")");
  return type;
}
function readSpecifiers(grammar) {
  const { cursor, scope } = grammar;
  const start = cursor.peek();
  const words2 = [];
  const attributes = {};
  let base;
  let isTypedef = false;
  let isAtomic = false;
  for (; ; ) {
    grammar.attributes(attributes);
    const token = cursor.peek();
    const { kind, text: text2 } = token;
    if (QUALIFIER.test(text2) || STORAGE.test(text2) || text2 === "_Atomic" && !cursor.is("(", 1)) {
      cursor.take();
      isTypedef ||= text2 === "typedef";
      isAtomic ||= text2 === "_Atomic";
    } else if (base) {
      if (!isTypeKeyword(text2) || text2.startsWith("_Float")) break;
      throw scope.unknown("word", base.name, start);
    } else if (isBaseWord(text2, [
      ...words2,
      cursor.peek(1).text
    ]) && words2.length < 9) {
      if (text2.startsWith("_Float") && isTypedef && /^[;,]$/.test(cursor.peek(1).text)) break;
      words2.push(cursor.take().text);
    } else if (words2.length > 0) {
      break;
    } else if (text2 === "_Atomic" || TYPEOF.test(text2)) {
      cursor.take();
      isAtomic ||= text2 === "_Atomic";
      base = {
        type: parenthesizedType(grammar),
        name: text2
      };
    } else if (TAG.test(text2)) {
      base = text2 === "enum" ? readEnum(grammar) : readRecord2(grammar);
    } else if (kind === "word") {
      base = {
        type: scope.named(cursor.take().text, token),
        name: text2
      };
    } else {
      throw cursor.unexpected("a type");
    }
  }
  base ??= {
    type: lazyType(start, () => baseLayout(words2, scope.abi, start)),
    name: words2.join(" ")
  };
  if (cursor.is("::") || cursor.is("<")) {
    throw new Refusal(start, "this is C++, and only C is read; use the output of pahole");
  }
  return {
    ...base,
    type: isAtomic ? atomicType(start, base.type) : base.type,
    attributes,
    isTypedef
  };
}
var init_specifiers = __esm({
  "lib/struct/parse/specifiers.ts"() {
    init_c_type();
    init_refusal();
    init_base_types();
    init_enum();
    init_keywords();
    init_record();
  }
});

// lib/struct/parse/parser.ts
var Parser;
var init_parser = __esm({
  "lib/struct/parse/parser.ts"() {
    init_limits3();
    init_refusal();
    init_attributes();
    init_declarator();
    init_expression();
    init_keywords();
    init_operands();
    init_specifiers();
    Parser = class {
      cursor;
      scope;
      constructor(cursor, scope) {
        this.cursor = cursor;
        this.scope = scope;
      }
      specifiers() {
        return this.cursor.nested(() => readSpecifiers(this));
      }
      typeName() {
        const start = this.cursor.peek();
        const { name: name2, type, attributes } = readDeclarator(this, this.specifiers());
        if (name2) throw this.scope.unknown("word", name2.text, name2);
        return withAlignment(type, attributes, start);
      }
      startsType(ahead) {
        const { text: text2 } = this.cursor.peek(ahead);
        if (text2 === "__extension__" || this.scope.constants.has(text2)) return false;
        return isTypeKeyword(text2) || this.scope.find(text2) !== void 0;
      }
      constant() {
        return evaluate(this.cursor, operandsOf(this));
      }
      count() {
        const start = this.cursor.peek();
        const { value, doubt: doubt2 } = this.constant();
        if (doubt2) throw doubt2;
        if (value < 0 || value > MAX_TYPE_BYTES) {
          throw new Refusal(start, `${value} cannot be a size; correct it`);
        }
        return Number(value);
      }
      attributes(into) {
        const argument = () => this.startsType(0) ? this.typeName()().align : this.count();
        return readAttributes(this.cursor, argument, into);
      }
    };
  }
});

// lib/struct/parse/split.ts
function wrapperLength(tokens, at) {
  const first = tokens[at];
  const second = tokens[at + 1];
  const third = tokens[at + 2];
  if (first.text === "extern" && second?.kind === "string") return third?.text === "{" ? 3 : 2;
  if (first.text === "namespace" && third?.text === "{") return 3;
  return nestingOf(first) < 0 || first.text === ";" || first.text === "" ? 1 : 0;
}
function loneMacroLength(tokens, at, scope) {
  for (let end = at, calls = 0; end < tokens.length && calls < 100; calls++) {
    const { kind, text: text2 } = tokens[end];
    if (kind !== "word" || isTypeKeyword(text2) || isAttributeWord(text2) || scope.find(text2)) break;
    if (PACKING_MACRO.test(text2)) {
      const reason = `${text2} is not defined, and may change packing`;
      scope.packingDoubt ??= new Refusal(tokens[end], `${reason}; give -D, -I or the output of cc -E`);
    }
    end = tokens[end + 1]?.text === "(" ? closerOf(tokens, end + 1) + 1 : end + 1;
    const last = tokens[end - 1];
    const next = tokens[end];
    if (!next || /align/i.test(text2) || last.line === next.line && last.file === next.file) {
      break;
    }
    if (STARTS_DECLARATION.test(next.text)) return end - at;
  }
  return 0;
}
function endOf(tokens, start) {
  let afterParameters = false;
  for (let at = start; at < tokens.length; at++) {
    const { text: text2 } = tokens[at];
    if (text2 === ";") return at + 1;
    if (text2 === "{" && afterParameters) return closerOf(tokens, at) + 1;
    afterParameters = text2 === "(" && !isAttributeWord(tokens[at - 1]?.text ?? "") && !TAG.test(tokens[at - 2]?.text ?? "");
    if (nestingOf(tokens[at]) > 0) at = closerOf(tokens, at);
  }
  return tokens.length;
}
function* declarationsIn(tokens, scope) {
  for (let at = 0; at < tokens.length; ) {
    const skipped = wrapperLength(tokens, at) || loneMacroLength(tokens, at, scope);
    if (skipped) {
      at += skipped;
      continue;
    }
    const end = endOf(tokens, at);
    yield tokens.slice(at, end);
    at = end;
  }
}
var STARTS_DECLARATION, PACKING_MACRO;
var init_split = __esm({
  "lib/struct/parse/split.ts"() {
    init_refusal();
    init_token();
    init_attributes();
    init_keywords();
    STARTS_DECLARATION = /^(typedef|struct|union|enum|extern|static|__extension__)$/;
    PACKING_MACRO = /^(?![a-z])\w*(PACK(?!ET|AGE)|PRAGMA|_pack(?!et|age)|_pragma)/;
  }
});

// lib/struct/parse/declarations.ts
function alias(token, type) {
  const name2 = token.text;
  return lazyType(token, () => {
    const inner = type();
    if (!isOpaque(name2) || inner.kind !== "record") return {
      ...inner,
      name: name2
    };
    return {
      kind: "bytes",
      name: name2,
      size: inner.size,
      align: inner.align,
      inner
    };
  });
}
function readDeclaration(cursor, scope) {
  const parser = new Parser(cursor, scope);
  const specifiers = parser.specifiers();
  if (!specifiers.isTypedef) {
    const next = cursor.peek();
    if (specifiers.body && MACRO_LIKE.test(next.text)) throw scope.unknown("word", next.text, next);
    if (specifiers.body || !cursor.tokens.some(({ text: text3 }) => text3 === "{")) return;
    throw cursor.is("{", 1) || next.kind === "word" && !scope.find(specifiers.name) ? scope.unknown("word", cursor.peek(-1).text, cursor.peek(-1)) : cursor.unexpected('"{"');
  }
  const aliases = [];
  while (!cursor.is(";")) {
    if (aliases.length > 0) cursor.expect(",");
    const { name: name2, type, attributes } = readDeclarator(parser, specifiers);
    if (!name2) throw cursor.unexpected("a name");
    aliases.push([
      name2,
      alias(name2, withAlignment(type, attributes, name2))
    ]);
  }
  const doubt2 = cursor.doubtSince(0);
  const text2 = cursor.textSince(0);
  for (const [name2, type] of aliases) {
    scope.define(name2.text, name2, doubt2 ? refusedType(doubt2) : type, text2);
  }
}
function markUnreadable(tokens, why, scope) {
  const isTypedef = tokens.some(({ text: text2 }) => text2 === "typedef");
  let keyword = "";
  let tags = [];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (token.text === "{") {
      for (const tag of tags) {
        scope.types.set(`${keyword} ${tag.text}`, {
          at: tag,
          type: refusedType(why),
          text: () => ""
        });
      }
      keyword = "";
      tags = [];
      at = closerOf(tokens, at);
    } else if (TAG.test(token.text) && !keyword) {
      keyword = token.text;
    } else if (token.kind === "word") {
      if (isTypedef || tokens[0].text === "class") scope.unreadable.set(token.text, why);
      if (keyword && !scope.find(`${keyword} ${token.text}`)) {
        tags.push(token);
      } else if (keyword && scope.types.get(`${keyword} ${token.text}`)?.at === token) {
        tags.push(token);
      }
    }
  }
}
function mayDeclare(tokens) {
  const brace = tokens.findIndex(({ text: text2 }) => text2 === "{");
  const head = brace < 0 ? tokens : tokens.slice(0, brace);
  if (head.some(({ text: text2 }) => text2 === "typedef")) return true;
  const isFunction = tokens.at(-1).text === "}" && head.at(-1)?.text === ")";
  return brace >= 0 && !isFunction && !head.some(({ text: text2 }) => text2 === "=");
}
function declareAll(tokens, scope) {
  scope.isPahole = tokens.some(({ paholeComment }) => paholeComment && totalSizeIn(paholeComment) !== void 0);
  for (const declaration of declarationsIn(tokens, scope)) {
    if (!mayDeclare(declaration)) continue;
    const cursor = new Cursor2(declaration);
    const fault = catchRefusal(() => readDeclaration(cursor, scope));
    if (fault) markUnreadable(declaration, cursor.doubtSince(0, Infinity) ?? fault, scope);
  }
}
var MACRO_LIKE;
var init_declarations = __esm({
  "lib/struct/parse/declarations.ts"() {
    init_c_type();
    init_libc_types();
    init_pahole();
    init_refusal();
    init_token();
    init_attributes();
    init_cursor();
    init_declarator();
    init_keywords();
    init_parser();
    init_split();
    MACRO_LIKE = /^(__|[A-Z_][A-Z\d_]+$|\w*(packed|aligned))/;
  }
});

// lib/struct/parse/scope.ts
var Scope;
var init_scope = __esm({
  "lib/struct/parse/scope.ts"() {
    init_error();
    init_c_type();
    init_limits3();
    init_refusal();
    Scope = class {
      abi;
      libc;
      alternativeNames;
      missing;
      types;
      constants;
      /** Names that a declaration which could not be read may have declared. */
      unreadable;
      budget;
      /** Set after an unknown macro that seems to change packing. */
      packingDoubt;
      /** Whether the header is what pahole printed. */
      isPahole;
      constructor(abi, libc2, alternativeNames = /* @__PURE__ */ new Map(), missing) {
        this.abi = abi;
        this.libc = libc2;
        this.alternativeNames = alternativeNames;
        this.missing = missing;
        this.types = /* @__PURE__ */ new Map();
        this.constants = /* @__PURE__ */ new Map();
        this.unreadable = /* @__PURE__ */ new Map();
        this.budget = new Budget();
        this.isPahole = false;
      }
      find(name2) {
        return this.types.get(name2)?.type ?? this.libc?.find(name2);
      }
      /** Why another build could declare this name in another way. */
      doubtAbout({ text: text2, optional: optional2 }, suffix = "") {
        return optional2 && this.alternativeNames.get(text2 + suffix);
      }
      define(name2, token, type, text2) {
        const earlier = this.types.get(name2);
        const usual = this.libc?.find(name2);
        if (earlier && earlier.text() === text2()) return;
        const doubt2 = this.doubtAbout(token, name2.includes(" ") ? "{" : "") ?? (usual && sizeOrUndefined(usual) !== sizeOrUndefined(type) ? token.optional : void 0);
        const repeats = earlier && !name2.includes(" ") && sizeOrUndefined(type) !== void 0 && sizeOrUndefined(type) === sizeOrUndefined(earlier.type);
        if (repeats && !doubt2) return;
        const conflict = earlier && new Refusal(token, `${name2} is also defined at ${earlier.at.file}:${earlier.at.line}; keep one`);
        const why = doubt2 ?? conflict;
        this.types.set(name2, {
          at: token,
          type: why ? refusedType(why) : type,
          text: text2
        });
      }
      /** The type of this name, once the whole header is read. */
      named(name2, at) {
        return lazyType(at, () => {
          const type = this.find(name2) ?? [
            "struct",
            "union",
            "enum"
          ].map((tag) => this.types.get(`${tag} ${name2}`)).find(Boolean)?.type;
          if (!type) throw this.unknown("type", name2, at);
          const mayBeOwn = this.missing || this.alternativeNames.has("bool;");
          if (name2 === "bool" && !this.types.has(name2) && mayBeOwn) {
            throw this.unknown("type", name2, at);
          }
          return type();
        });
      }
      /** The better reason, if there is one, why a name is not declared. */
      whyUndeclared(name2) {
        const word = name2.replace(/.* /, "");
        return this.unreadable.get(word) ?? this.alternativeNames.get(`${word}{`) ?? this.alternativeNames.get(`${word};`) ?? this.alternativeNames.get(`${word}=`);
      }
      unknown(what, name2, at) {
        const wayOut = this.missing ? `it may be in ${quote(this.missing)}, which was not found: name its directory with -I` : `declare it in the header, or give ${what === "type" ? "" : "-D, "}-I or the output of cc -E or of pahole`;
        return this.whyUndeclared(name2) ?? new Refusal(at, `unknown ${what} ${quote(name2)}; ${wayOut}`);
      }
    };
  }
});

// lib/text_file.ts
function encodingOf(bytes) {
  if (bytes[0] === 254 && bytes[1] === 255) return "utf-16be";
  if (bytes[0] === 255 && bytes[1] === 254) return "utf-16le";
  const nul = bytes.indexOf(0);
  if (nul < 0) return "utf-8";
  return nul % 2 === 0 ? "utf-16be" : "utf-16le";
}
function decodeText(bytes) {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}
var init_text_file = __esm({
  "lib/text_file.ts"() {
  }
});

// lib/struct/preprocess/header_text.ts
function readHeaderText(file) {
  const bytes = file.readAll(MAX_HEADER_BYTES);
  const text2 = new TextDecoder(encodingOf(bytes.subarray(0, 2))).decode(bytes);
  if (text2.includes("\0")) {
    const wayOut = "give a C header in UTF-8 or UTF-16, or what pahole prints for a program";
    throw usageError(`Cannot read ${file.path}: it is not text; ${wayOut}`);
  }
  return text2;
}
var init_header_text = __esm({
  "lib/struct/preprocess/header_text.ts"() {
    init_error();
    init_text_file();
    init_limits3();
  }
});

// lib/struct/preprocess/includes.ts
function readSource(file) {
  const { major, minor, inode } = file.stat();
  return {
    path: file.path,
    text: readHeaderText(file),
    identity: `${major}:${minor}:${inode}`
  };
}
function directoryOf(path2) {
  return path2.slice(0, path2.lastIndexOf("/") + 1);
}
function openInclude(name2, directories) {
  for (const directory2 of directories) {
    const path2 = name2.startsWith("/") ? name2 : directory2.replace(/[^/]$/, "$&/") + name2;
    const file = tolerate([
      "ENOENT",
      "ENOTDIR",
      "ENAMETOOLONG"
    ], () => openRegular(path2));
    if (file) return file;
  }
}
function isStandard(name2) {
  return STANDARD.has(name2) || /^(sys|linux|asm|net|netinet|arpa)\//.test(name2);
}
function setsPacking(name2) {
  return /(psh|push|pop|begin|start|end)[_-]?pack(ed|\d*)\.|pack(ed)?[_-]?(on|off|begin|start|end|push|pop)\d*\./i.test(name2);
}
var STANDARD;
var init_includes = __esm({
  "lib/struct/preprocess/includes.ts"() {
    init_error();
    init_gentle_open();
    init_header_text();
    STANDARD = new Set(`assert complex ctype dirent dlfcn endian errno fcntl features float grp inttypes limits locale
  math mqueue netdb poll pthread pwd sched semaphore setjmp signal stdalign stdarg stdatomic stdbool
  stddef stdint stdio stdlib string strings syslog termios threads time uchar unistd wchar`.split(/\s+/).map((name2) => `${name2}.h`));
  }
});

// lib/struct/preprocess/macro_table.ts
function undecided(macro2, at) {
  const reason = `the layout depends on the macro ${macro2}, which the header does not settle`;
  const wayOut = `give -D ${macro2} or -U ${macro2} as the program was built, or the output of cc -E`;
  return {
    macro: macro2,
    why: new Refusal(at, `${reason}; ${wayOut}`),
    open: true
  };
}
function parseMacro([name2, ...rest]) {
  if (rest[0]?.text !== "(" || rest[0].spaced) return {
    at: name2,
    variadic: false,
    body: rest
  };
  const close = rest.findIndex(({ text: text2 }) => text2 === ")");
  const list = rest.slice(1, close).map(({ text: text2 }) => text2).join("");
  const parameters = list === "" ? [] : list.split(",").map((parameter) => parameter === "..." ? "__VA_ARGS__" : parameter.replace("...", ""));
  return {
    at: name2,
    parameters,
    variadic: list.endsWith("..."),
    body: rest.slice(close + 1)
  };
}
var same, MacroTable;
var init_macro_table = __esm({
  "lib/struct/preprocess/macro_table.ts"() {
    init_refusal();
    init_token();
    same = (a, b) => a && b ? `${a.parameters} ${spell(a.body)}` === `${b.parameters} ${spell(b.body)}` : a === b;
    MacroTable = class {
      #defined = /* @__PURE__ */ new Map();
      #undefined = /* @__PURE__ */ new Set();
      /** What other builds make of a name. No macro means that they undefine it. */
      #alternatives = /* @__PURE__ */ new Map();
      get(name2) {
        return this.#defined.get(name2);
      }
      /** Defines a name, or with no macro undefines it. */
      set(name2, macro2, branch) {
        const old = this.#defined.get(name2);
        if (!branch) this.#alternatives.delete(name2);
        else if (old) this.addAlternative(name2, old, branch);
        if (macro2) this.#defined.set(name2, {
          ...macro2,
          branch
        });
        else this.#defined.delete(name2);
        if (!macro2 && !branch) this.#undefined.add(name2);
      }
      /** A macro that the header defines for other builds is its own, and no option of this one. */
      markAsOwn(name2) {
        this.#undefined.add(name2);
      }
      addAlternative(name2, macro2, branch) {
        const others = this.#alternatives.get(name2) ?? [];
        if (others.length < 2 && !others.some((other) => same(other.macro, macro2))) {
          this.#alternatives.set(name2, [
            ...others,
            {
              macro: macro2,
              branch
            }
          ]);
        }
      }
      /** The branch that makes it uncertain what a name expands to. */
      valueDependsOn(name2) {
        const macro2 = this.#defined.get(name2);
        return this.#alternatives.get(name2)?.find((alternative) => !(alternative.branch.open && alternative.branch === macro2?.branch) && !same(alternative.macro, macro2))?.branch;
      }
      /** The branch that makes it uncertain whether a name is defined. */
      definitionDependsOn(name2) {
        const branch = this.#defined.get(name2)?.branch;
        return branch?.open ? void 0 : this.valueDependsOn(name2) ?? branch;
      }
      /** Whether anything has said that the name is, or is not, defined. */
      knows(name2) {
        return this.#defined.has(name2) || this.#undefined.has(name2) || this.#undefined.has("*");
      }
    };
  }
});

// lib/struct/preprocess/predefined.ts
function predefinedMacros({ abi, littleEndian }) {
  const [order, value] = littleEndian ? [
    "LITTLE",
    1234
  ] : [
    "BIG",
    4321
  ];
  const byteOrder = `__BYTE_ORDER__=${value} __BYTE_ORDER=${value} __${order}_ENDIAN_BITFIELD`;
  return [
    COMPILER,
    SYSTEM,
    MACHINE[abi.name],
    byteOrder
  ].join(" ").split(/[ \n]+/);
}
function isForeign(name2) {
  return FOREIGN.test(name2);
}
var COMPILER, SYSTEM, MACHINE, FOREIGN;
var init_predefined = __esm({
  "lib/struct/preprocess/predefined.ts"() {
    COMPILER = `__linux__ __linux __gnu_linux__ __unix__ __unix __ELF__ __LP64__ _LP64 __STDC__
  __STDC_HOSTED__ __STDC_VERSION__=201710L __GNUC__=12 __GNUC_MINOR__=2 __GNUC_PATCHLEVEL__=0
  __CHAR_BIT__=8 __SIZEOF_SHORT__=2 __SIZEOF_INT__=4 __SIZEOF_LONG__=8 __SIZEOF_LONG_LONG__=8
  __SIZEOF_POINTER__=8 __SIZEOF_SIZE_T__=8 __SIZEOF_INT128__=16 __SIZEOF_FLOAT__=4
  __SIZEOF_DOUBLE__=8 __SIZEOF_LONG_DOUBLE__=16 __SIZEOF_WCHAR_T__=4 __BIGGEST_ALIGNMENT__=16
  __INT_MAX__=0x7fffffff __LONG_MAX__=0x7fffffffffffffffL __SIZE_TYPE__=size_t
  __PTRDIFF_TYPE__=ptrdiff_t __WCHAR_TYPE__=wchar_t __ORDER_LITTLE_ENDIAN__=1234
  __ORDER_BIG_ENDIAN__=4321 __ORDER_PDP_ENDIAN__=3412`;
    SYSTEM = `__GLIBC__=2 __WORDSIZE=64 __BITS_PER_LONG=64 __LITTLE_ENDIAN=1234 __BIG_ENDIAN=4321
  __PDP_ENDIAN=3412 __BEGIN_DECLS= __END_DECLS= __THROW= __user= __bitwise= __force=
  __packed=__attribute__((packed)) __aligned(n)=__attribute__((aligned(n)))
  __aligned_u64=__u64	__attribute__((aligned(8))) __aligned_be64=__be64	__attribute__((aligned(8)))
  __aligned_le64=__le64	__attribute__((aligned(8))) __flexarr=[]
  __DECLARE_FLEX_ARRAY(type,name)=type	name[0]
  __struct_group(tag,name,attributes,...)=union{struct{__VA_ARGS__}attributes;struct	tag{__VA_ARGS__}attributes	name;}attributes`;
    MACHINE = {
      "x86-64": "__x86_64__ __x86_64 __amd64__ __amd64 __SSE__ __SSE2__",
      arm64: "__aarch64__ __ARM_ARCH=8 __ARM_64BIT_STATE __ARM_NEON __CHAR_UNSIGNED__"
    };
    FOREIGN = new RegExp(`^(${`WIN32 WIN64 _WINDOWS WINAPI_FAMILY _M_[A-Z\\d_]+ _MSC_\\w+ _AIX VMS SWIG DOXYGEN\\w* __STDC_NO_\\w+
    __(LITTLE|BIG)_ENDIAN_BITFIELD __(LITTLE|BIG)_ENDIAN__ _+(${`cplusplus WIN(16|32|64|32_WCE) WINDOWS CYGWIN MINGW(32|64) APPLE MACH (Free|Net|Open)BSD
      FreeBSD_kernel DragonFly sun SVR4 hpux sgi osf HAIKU QNX(NTO)? VXWORKS ANDROID BIONIC
      EMSCRIPTEN wasm(32|64)? KERNEL ASSEMBLY ASSEMBLER CHECKER OBJC CUDACC CUDA_ARCH clang
      INTEL_COMPILER BORLANDC WATCOMC TINYC SUNPRO_CC? IBMC IAR_SYSTEMS_ICC ICCARM CC_ARM DOXYGEN
      i[3-6]86 x86_64 amd64 ILP32 arm aarch64 thumb ARMEB AARCH64EB AVR powerpc(64)? ppc(64)?
      PPC(64)? s390x? mips(64)? MIPSE[BL] sparc(64|v9)? riscv loongarch(64)? alpha ia64 hppa m68k
      sh CHAR_UNSIGNED`.split(/\s+/).join("|")})_*`.split(/\s+/).join("|")})$`);
  }
});

// lib/struct/preprocess/condition.ts
function doubtAbout(name2, macros) {
  const known2 = macros.knows(name2.text) || isForeign(name2.text) || FEATURE_TEST.test(name2.text);
  return macros.definitionDependsOn(name2.text) ?? (known2 ? void 0 : undecided(name2.text, name2));
}
function isDefined(name2, macros) {
  const holds = macros.get(name2.text) !== void 0 || FEATURE_TEST.test(name2.text);
  return {
    holds,
    dependsOn: doubtAbout(name2, macros)
  };
}
function decide(at, tokens, macros, expander) {
  const branches = /* @__PURE__ */ new Map();
  const noted = (branch) => {
    if (branch) branches.set(branch.why, branch);
    return branch?.why;
  };
  const expanded = expander.expand(tokens, (word, next) => {
    if (word.text !== "defined") {
      const doubt2 = noted(macros.definitionDependsOn(word.text));
      return doubt2 && {
        ...word,
        doubt: doubt2
      };
    }
    let name2 = next() ?? word;
    if (name2.text === "(") {
      name2 = next() ?? word;
      next();
    }
    const { holds: holds2, dependsOn } = isDefined(name2, macros);
    return {
      ...word,
      kind: "number",
      text: holds2 ? "1" : "0",
      doubt: word.doubt ?? noted(dependsOn)
    };
  });
  const leftOver = expander.takeDoubt();
  const cursor = new Cursor2(expanded, at);
  const operands = {
    intBits: 64,
    named() {
      const name2 = cursor.take();
      const called = cursor.is("(") ? cursor.skipGroup() : void 0;
      const result3 = {
        value: 0n,
        bits: 64,
        signed: true
      };
      if (name2.text === "__has_attribute" && /^_*(packed|aligned)_*$/.test(called?.[0]?.text ?? "")) {
        return {
          ...result3,
          value: 1n
        };
      }
      if (!called) return {
        ...result3,
        doubt: name2.doubt ?? noted(doubtAbout(name2, macros))
      };
      const why2 = new Refusal(name2, `cannot tell what ${name2.text} gives; use the output of cc -E`);
      return {
        ...result3,
        doubt: why2
      };
    }
  };
  const result2 = catchRefusal(() => {
    const value = evaluate(cursor, operands);
    if (!cursor.done) throw cursor.unexpected("the end of the condition");
    return value;
  });
  const [holds, why] = result2 instanceof Refusal ? [
    false,
    result2
  ] : [
    result2.value !== 0n,
    result2.doubt ?? leftOver
  ];
  return {
    holds,
    dependsOn: why && {
      macro: branches.get(why)?.macro ?? "",
      why,
      open: true
    }
  };
}
var FEATURE_TEST;
var init_condition = __esm({
  "lib/struct/preprocess/condition.ts"() {
    init_cursor();
    init_expression();
    init_refusal();
    init_macro_table();
    init_predefined();
    FEATURE_TEST = /^__has_(attribute|builtin|include)$/;
  }
});

// lib/struct/preprocess/expander.ts
var Expander;
var init_expander = __esm({
  "lib/struct/preprocess/expander.ts"() {
    init_limits3();
    init_refusal();
    init_token();
    init_lexer();
    Expander = class {
      #macros;
      #budget;
      #expanding = /* @__PURE__ */ new Set();
      #depth = 0;
      /** From a macro that gave nothing, for the next token to carry. */
      #doubt;
      constructor(macros, budget) {
        this.#macros = macros;
        this.#budget = budget;
      }
      /** `intercept` may replace a word, and take tokens after it, before it is expanded. */
      expand(tokens, intercept) {
        if (++this.#depth > MAX_NESTING) {
          throw fatal(tokens[0], `macro calls nest over ${MAX_NESTING} deep; simplify them`);
        }
        const input = tokens.toReversed();
        const output = [];
        for (let token = this.#next(input); token; token = this.#next(input)) {
          if (token.kind === "word") token = intercept?.(token, () => this.#next(input)) ?? token;
          if (token.kind === "word" && this.#replace(token, input)) continue;
          if (this.#doubt) token.doubt ??= this.#doubt;
          this.#doubt = void 0;
          output.push(token);
        }
        this.#depth--;
        return output;
      }
      /** The doubt that no token has taken yet. */
      takeDoubt() {
        const doubt2 = this.#doubt;
        this.#doubt = void 0;
        return doubt2;
      }
      #next(input) {
        for (let item = input.pop(); item !== void 0; item = input.pop()) {
          if (typeof item === "string") {
            this.#expanding.delete(item);
          } else {
            if (this.#expanding.has(item.text)) item.noExpand = true;
            return item;
          }
        }
      }
      /** Puts a macro's expansion back on the input. False if the word is no call of a macro. */
      #replace(name2, input) {
        const macro2 = this.#macros.get(name2.text);
        const doubt2 = name2.doubt ?? this.#macros.valueDependsOn(name2.text)?.why;
        this.#doubt ??= doubt2;
        if (!macro2 || name2.noExpand) return false;
        const given = macro2.parameters ? this.#arguments(macro2, name2, input) : [];
        if (!given) return false;
        const result2 = this.#substitute(macro2, given, name2);
        input.push(name2.text);
        this.#expanding.add(name2.text);
        for (let at = result2.length - 1; at >= 0; at--) {
          const token = {
            ...result2[at],
            file: name2.file,
            line: name2.line
          };
          if (at === 0) token.spaced = name2.spaced;
          if (doubt2) token.doubt = doubt2;
          input.push(token);
        }
        return true;
      }
      #arguments({ parameters, variadic }, name2, input) {
        const open2 = this.#next(input);
        if (open2?.text !== "(") {
          if (open2) input.push(open2);
          return;
        }
        const given = [
          []
        ];
        const taken = [
          open2
        ];
        let depth2 = 0;
        for (let token = this.#next(input); token; token = this.#next(input)) {
          this.#budget.spend(name2, 1);
          taken.push(token);
          if (token.text === ")" && depth2 === 0) {
            const count2 = parameters.length;
            if (variadic && given.length === count2 - 1) given.push([]);
            if (given.length === count2 || count2 === 0 && taken.length === 2) return given;
            break;
          }
          depth2 += Number(token.text === "(") - Number(token.text === ")");
          const isRest = variadic && given.length === parameters.length;
          if (token.text === "," && depth2 === 0 && !isRest) given.push([]);
          else given.at(-1).push(token);
        }
        this.#doubt ??= new Refusal(name2, `the arguments of ${name2.text} do not fit its #define`);
        for (const token of taken.reverse()) input.push(token);
      }
      #substitute(macro2, given, name2) {
        const { body, parameters = [], variadic } = macro2;
        const indexOf = (token) => token ? parameters.indexOf(token.text) : -1;
        const result2 = [];
        const expanded = [];
        this.#budget.spend(name2, 0, body.length * (1 + (parameters.length >> 4)));
        let leftIsEmpty = true;
        for (let at = 0; at < body.length; at++) {
          const token = body[at];
          const index = indexOf(body[at]);
          if (token.text === "##") continue;
          const pasted = body[at - 1]?.text === "##";
          let piece = [
            token
          ];
          if (token.text === "#" && indexOf(body[at + 1]) >= 0) {
            const text2 = `"${spell(given[indexOf(body[++at])]).replace(/["\\]/g, "\\$&")}"`;
            piece = [
              {
                ...token,
                kind: "string",
                text: text2
              }
            ];
          } else if (token.text === "__VA_OPT__" && variadic) {
            const close = closerOf(body, at + 1);
            const inner = body.slice(at + 2, close).filter(({ text: text2 }) => text2 !== token.text);
            at = close;
            piece = given.at(-1).length ? this.#substitute({
              ...macro2,
              body: inner
            }, given, name2) : [];
          } else if (index >= 0) {
            const raw = pasted || body[at + 1]?.text === "##" || given[index].length === 0;
            if (!raw) expanded[index] ??= this.expand(given[index]);
            piece = raw ? given[index] : expanded[index];
          }
          if (pasted && variadic && index === parameters.length - 1 && result2.at(-1)?.text === ",") {
            if (piece.length === 0) result2.pop();
          } else if (pasted && !leftIsEmpty && piece.length > 0) {
            const text2 = (result2.pop()?.text ?? "") + piece[0].text;
            piece = [
              ...tokenLines(text2, name2.file, this.#budget, name2.line).flat(),
              ...piece.slice(1)
            ];
          }
          leftIsEmpty = piece.length === 0 && (leftIsEmpty || !pasted);
          for (const part of piece) {
            this.#budget.spend(name2, 1, part.text.length);
            result2.push(part);
          }
        }
        return result2;
      }
    };
  }
});

// lib/struct/preprocess/groups.ts
function guardedName(lines, index) {
  const words2 = lines[index].filter(({ text: text2 }) => text2 !== "(" && text2 !== ")");
  const form = words2.slice(1, -1).map(({ text: text2 }) => text2).join(" ");
  if (form !== "ifndef" && form !== "if ! defined") return void 0;
  const name2 = words2.at(-1);
  for (let depth2 = 0, at = index + 1; at < lines.length && depth2 >= 0; at++) {
    const [hash, directive, defined] = lines[at];
    if (hash.text !== "#" || !directive) continue;
    if (directive.text === "define" && defined?.text === name2.text) return defined;
    if (directive.text.startsWith("if")) depth2++;
    if (directive.text === "endif" || depth2 === 0 && directive.text.startsWith("el")) depth2--;
  }
}
var Groups;
var init_groups2 = __esm({
  "lib/struct/preprocess/groups.ts"() {
    init_limits3();
    init_refusal();
    Groups = class {
      #stack = [];
      get mode() {
        return this.#stack.at(-1)?.mode ?? "compiled";
      }
      get branch() {
        return this.#stack.at(-1)?.branch;
      }
      get depth() {
        return this.#stack.length;
      }
      open(opener, decide2) {
        if (this.depth === MAX_NESTING) {
          throw fatal(opener, `#if nests over ${MAX_NESTING} deep; use the output of cc -E`);
        }
        this.#stack.push({
          opener,
          mode: "dead",
          taken: false,
          settled: this.mode === "dead"
        });
        this.nextBranch(decide2);
      }
      /** Moves to the next branch. */
      nextBranch(decide2) {
        const group = this.#stack.at(-1);
        const outer = this.#stack.at(-2);
        if (group.own) group.own.open = false;
        const { holds, dependsOn } = group.settled ? {
          holds: false
        } : decide2();
        group.dependsOn ??= dependsOn;
        const compiled3 = holds && !group.taken && outer?.mode !== "alternative";
        if (compiled3) group.mode = "compiled";
        else if (holds || dependsOn) group.mode = "alternative";
        else group.mode = "dead";
        const cause = dependsOn ?? group.dependsOn;
        group.own = cause && {
          ...cause,
          open: compiled3
        };
        group.branch = group.own ?? outer?.branch;
        group.taken ||= holds;
        group.settled ||= holds && !dependsOn;
      }
      close() {
        const { own } = this.#stack.pop();
        if (own) own.open = false;
      }
      assertClosedTo(depth2) {
        const opener = this.#stack[depth2]?.opener;
        if (opener) throw fatal(opener, `this #${opener.text} has no #endif; is the file complete?`);
      }
    };
  }
});

// lib/struct/preprocess/pragma_pack.ts
var PragmaPack;
var init_pragma_pack = __esm({
  "lib/struct/preprocess/pragma_pack.ts"() {
    init_refusal();
    PragmaPack = class {
      #current = {
        limit: 0
      };
      #stack = [];
      get limit() {
        const { limit, branch } = this.#current;
        return branch && !branch.open ? branch.why : limit;
      }
      markUnknown(why) {
        this.#current = {
          limit: why
        };
      }
      /** Takes the tokens after `pack`. */
      apply(at, tokens, branch) {
        const text2 = tokens.map(({ text: text3 }) => text3).join("");
        if (text2 === "(show)") return;
        const form = /^\((?:(push|pop)(?:,([a-z_]\w*))?(?:,(0|1|2|4|8|16))?|(0|1|2|4|8|16)?)\)/i;
        const [matched, action2, label, pushed, plain] = form.exec(text2) ?? [];
        if (!matched || action2 === "pop" && pushed) {
          const wayOut = "write 1, 2, 4, 8 or 16 in it, since gcc expands no macros there";
          return this.markUnknown(new Refusal(at, `cannot follow this #pragma pack; ${wayOut}`));
        }
        if (action2 === "pop") return this.#pop(label, branch);
        if (action2 === "push") this.#stack.push({
          saved: this.#current,
          label,
          branch
        });
        if (!action2 || pushed) this.#current = {
          limit: Number(pushed ?? plain ?? 0),
          branch
        };
      }
      #pop(label, branch) {
        const labelled = label ? this.#stack.findLastIndex((entry2) => entry2.label === label) : -1;
        const [entry] = this.#stack.splice(labelled);
        if (!entry) return;
        if (entry.branch?.macro === branch?.macro) this.#current = entry.saved;
        else this.markUnknown((branch ?? entry.branch).why);
      }
    };
  }
});

// lib/struct/preprocess/output.ts
var Output2;
var init_output2 = __esm({
  "lib/struct/preprocess/output.ts"() {
    init_refusal();
    init_lexer();
    init_pragma_pack();
    Output2 = class {
      tokens = [];
      /**
       * The names in text that only other builds compile. Each is also kept with a mark if it seems to
       * be declared there: `{` for a tag, `;` for a typedef, and `=` for an enumerator.
       */
      alternativeNames = /* @__PURE__ */ new Map();
      packing = new PragmaPack();
      #budget;
      #gap;
      #branch;
      #otherRules;
      constructor(budget) {
        this.#budget = budget;
      }
      /** Says that another build may have more text here. */
      markGap(why) {
        this.#gap ??= why;
      }
      add(tokens, branch) {
        for (let at = 0; at < tokens.length; at++) {
          const token = tokens[at];
          if (token.text === "_Pragma" && tokens[at + 2]?.kind === "string") {
            const text2 = tokens[at + 2].text.slice(1, -1);
            this.pragma(tokenLines(text2, token.file, this.#budget, token.line).flat(), branch);
            if (token.doubt && text2.includes("pack")) this.packing.markUnknown(token.doubt);
            at += 3;
            continue;
          }
          if (branch !== this.#branch) {
            this.markGap((this.#branch?.open === false ? this.#branch : branch)?.why);
          }
          if (this.#gap) token.doubtBefore = this.#gap;
          if (branch) token.optional = branch.why;
          if (token.text === "}") token.pack = this.#otherRules ?? this.packing.limit;
          this.#gap = void 0;
          this.#branch = branch;
          this.tokens.push(token);
        }
      }
      addAlternative(tokens, branch) {
        this.markGap(branch.why);
        let inTypedef = false;
        tokens.forEach(({ kind, text: text2 }, at) => {
          inTypedef = text2 === "typedef" || text2 === "}" || inTypedef && text2 !== ";";
          const next = tokens[at + 1] ?? {
            kind: "mark",
            text: ";"
          };
          if (kind !== "word" || next.text === "*") return;
          const add = (mark) => this.alternativeNames.set(text2 + mark, branch.why);
          if (next.text === "{") return add("{");
          if (next.kind === "word" && !next.text.startsWith("__")) return;
          add("");
          if (inTypedef) add(";");
          else if (/^[=,}]$/.test(next.text)) add("=");
        });
        if (tokens.some(({ kind, text: text2 }) => kind === "string" && /^"\s*pack\s*\(/.test(text2))) {
          this.packing.markUnknown(branch.why);
        }
      }
      pragma([name2, ...rest], branch) {
        if (name2?.text === "pack") this.packing.apply(name2, rest, branch);
        if (name2?.text !== "scalar_storage_order" && name2?.text !== "ms_struct") return;
        this.#otherRules = /^(default|off|reset)$/.test(rest[0]?.text ?? "") ? void 0 : new Refusal(name2, `#pragma ${name2.text} is not supported; remove it, or see --endian`);
      }
    };
  }
});

// lib/struct/preprocess/preprocessor.ts
function preprocess(source, build) {
  const preprocessor = new Preprocessor(build);
  preprocessor.read(source);
  const { output: { tokens, alternativeNames }, missing } = preprocessor;
  return {
    tokens,
    alternativeNames,
    missing
  };
}
var Preprocessor;
var init_preprocessor = __esm({
  "lib/struct/preprocess/preprocessor.ts"() {
    init_error();
    init_libc_constants();
    init_limits3();
    init_refusal();
    init_token();
    init_condition();
    init_expander();
    init_groups2();
    init_includes();
    init_lexer();
    init_macro_table();
    init_output2();
    init_predefined();
    Preprocessor = class {
      #build;
      #budget = new Budget();
      #macros = new MacroTable();
      #expander = new Expander(this.#macros, this.#budget);
      #groups = new Groups();
      #once = /* @__PURE__ */ new Set();
      /** The names, in their #define, of defaults that may not apply. */
      #overridable = /* @__PURE__ */ new Set();
      output = new Output2(this.#budget);
      missing;
      /** Whether a header of the program or its libraries, or a standard one, has gone unread. */
      #unread = {
        own: false,
        system: false
      };
      constructor(build) {
        this.#build = build;
        for (const text2 of [
          ...predefinedMacros(build),
          ...build.defines
        ]) this.#predefine(text2);
        for (const name2 of build.undefines) this.#macros.set(name2, void 0);
      }
      #predefine(definition, branch) {
        const text2 = definition.includes("=") ? definition.replace("=", " ") : `${definition} 1`;
        const tokens = tokenLines(text2, "-D", this.#budget).flat();
        this.#macros.set(tokens[0].text, parseMacro(tokens), branch);
      }
      read(source, depth2 = 0) {
        const lines = tokenLines(source.text, source.path, this.#budget);
        const floor = this.#groups.depth;
        for (let start = 0, at = 0; at <= lines.length; at++) {
          if (at < lines.length && lines[at][0].text !== "#") continue;
          if (start < at) this.#text(lines.slice(start, at).flat());
          start = at + 1;
          const [, directive, ...rest] = lines[at] ?? [];
          if (!directive) continue;
          if (/^(if|el(se|if)|endif)(n?def)?$/.test(directive.text)) {
            this.#branch(lines, at, floor);
          } else if (this.#groups.mode !== "dead") {
            this.#runDirective(directive, rest, source, depth2);
          } else if (directive.text === "define" && rest[0] && !LIBC_CONSTANTS.has(rest[0].text)) {
            this.#macros.markAsOwn(rest[0].text);
          }
        }
        this.#groups.assertClosedTo(floor);
      }
      #text(tokens) {
        const { mode, branch } = this.#groups;
        if (mode === "alternative") this.output.addAlternative(tokens, branch);
        if (mode !== "compiled") return;
        this.output.add(this.#expander.expand(tokens), branch);
        this.output.markGap(this.#expander.takeDoubt());
      }
      #branch(lines, at, floor) {
        const directive = lines[at][1];
        const condition = () => this.#evaluate(lines, at);
        if (directive.text.startsWith("if")) return this.#groups.open(directive, condition);
        if (this.#groups.depth === floor) {
          throw fatal(directive, `this #${directive.text} has no #if; is the file complete?`);
        }
        if (directive.text === "endif") this.#groups.close();
        else this.#groups.nextBranch(condition);
      }
      #evaluate(lines, at) {
        const [, directive, ...rest] = lines[at];
        if (directive.text === "else") return {
          holds: true
        };
        const guarded = guardedName(lines, at);
        if (guarded) {
          const earlier = this.#macros.get(guarded.text)?.at;
          if (earlier?.file === guarded.file && earlier.line === guarded.line) return {
            holds: false
          };
          if (!earlier && !this.#macros.definitionDependsOn(guarded.text)) {
            return this.#default(guarded, lines[at + 1]);
          }
        }
        if (!directive.text.endsWith("def") || !rest[0]) {
          return decide(directive, rest, this.#macros, this.#expander);
        }
        const { holds, dependsOn } = isDefined(rest[0], this.#macros);
        return {
          holds: holds !== directive.text.endsWith("ndef"),
          dependsOn
        };
      }
      /** A header's default for a macro stands, unless an unread header may have come first. */
      #default(name2, nextLine) {
        const usual = LIBC_CONSTANTS.get(name2.text);
        const open2 = usual === void 0 ? this.#unread.own : (this.#unread.own || this.#unread.system) && usual !== spell(nextLine.slice(3));
        if (open2 && !this.#macros.knows(name2.text)) this.#overridable.add(name2);
        return {
          holds: true
        };
      }
      #runDirective(directive, rest, source, depth2) {
        const { mode, branch } = this.#groups;
        const [name2] = rest;
        if (directive.text === "error" && !branch) {
          throw fatal(directive, `#error ${quote(spell(rest))}; give -D or -U to avoid it`);
        }
        if (!name2) return;
        if (directive.text === "define" || directive.text === "undef") {
          const macro2 = directive.text === "define" ? parseMacro(rest) : void 0;
          if (mode === "alternative") this.#macros.addAlternative(name2.text, macro2, branch);
          else this.#macros.set(name2.text, macro2, branch);
          if (this.#overridable.delete(name2)) {
            this.#macros.addAlternative(name2.text, void 0, undecided(name2.text, name2));
          }
        } else if (directive.text === "pragma") {
          if (name2.text === "once" && mode === "compiled") this.#once.add(source.identity);
          this.output.pragma(rest, mode === "alternative" ? {
            ...branch,
            open: false
          } : branch);
        } else if (/^(include|include_next|import)$/.test(directive.text)) {
          this.#include(directive, rest, depth2);
        }
      }
      #include(at, rest, depth2) {
        const { mode, branch } = this.#groups;
        const target = spell(rest[0].kind === "word" ? this.#expander.expand(rest) : rest);
        const [, quoted3, angled] = /^(?:"([^"]+)"|<([^>]+)>)/.exec(target) ?? [];
        const name2 = quoted3 ?? angled ?? target;
        const directories = [
          ...quoted3 ? [
            directoryOf(at.file)
          ] : [],
          ...this.#build.includeDirectories
        ];
        using file = mode === "compiled" && at.text !== "include_next" ? openInclude(name2, directories) : void 0;
        if (file) {
          if (depth2 === MAX_NESTING) {
            throw fatal(at, `#include nests over ${MAX_NESTING} deep; add an include guard`);
          }
          const source = readSource(file);
          this.#budget.spend(at, 20);
          if (!this.#once.has(source.identity)) this.read(source, depth2 + 1);
          return;
        }
        const why = mode === "alternative" ? branch.why : new Refusal(at, `cannot find ${quote(name2)}; name its directory with -I`);
        if (!isStandard(name2)) this.output.markGap(why);
        if (setsPacking(name2)) this.output.packing.markUnknown(why);
        this.#unread[isStandard(name2) ? "system" : "own"] = true;
        if (mode === "alternative") return;
        if (!angled && !isStandard(name2)) this.missing ??= name2;
        for (const definition of macrosOfHeader(name2)) this.#predefine(definition, branch);
      }
    };
  }
});

// lib/struct/header.ts
var header_exports = {};
__export(header_exports, {
  Header: () => Header
});
var Header;
var init_header = __esm({
  "lib/struct/header.ts"() {
    init_gentle_open();
    init_file();
    init_libc_types();
    init_limits3();
    init_declarations();
    init_scope();
    init_includes();
    init_lexer();
    init_preprocessor();
    Header = class _Header {
      #scope;
      constructor(source, build) {
        const libc2 = new Scope(build.abi);
        declareAll(tokenLines(libcDeclarations(build.abi), "libc", new Budget()).flat(), libc2);
        const { tokens, alternativeNames, missing } = preprocess(source, build);
        this.#scope = new Scope(build.abi, libc2, alternativeNames, missing);
        declareAll(tokens, this.#scope);
      }
      /** The path may be a pipe, and `-` is standard input. */
      static read(path2, build) {
        if (path2 === "-") return new _Header(readSource(new File2(0, "standard input")), build);
        using file = openInput(path2);
        return new _Header(readSource(file), build);
      }
      /** Its tags and typedefs. */
      get names() {
        return [
          ...this.#scope.types.keys()
        ];
      }
      /** The first `#include "..."` that was not found. */
      get missing() {
        return this.#scope.missing;
      }
      /** Lays out `struct foo`, a tag or a typedef. Undefined if the header has no such name. */
      layOut(given) {
        const scope = this.#scope;
        const name2 = given.trim().replace(/\s+/g, " ");
        const bare2 = name2.replace(/^(struct|union) /, "");
        const spellings = [
          name2,
          bare2,
          `struct ${bare2}`,
          `union ${bare2}`
        ];
        const own = spellings.map((spelling) => scope.types.get(spelling)).find(Boolean);
        if (own) return own.type();
        const refusal2 = scope.whyUndeclared(bare2);
        if (refusal2) throw refusal2;
        return spellings.map((spelling) => scope.find(spelling)).find(Boolean)?.();
      }
    };
  }
});

// lib/cli/flags/struct.ts
function macro(form, wayOut) {
  return (text2) => {
    if (form.test(text2)) return text2;
    throw usageError(`Bad macro ${quote(text2)}: write ${wayOut}`);
  };
}
function assertNoStrayFlags(flags11) {
  const stray = Object.keys(STRUCT).find((name2) => flags11[name2] !== void 0 && !(Array.isArray(flags11[name2]) && !flags11[name2].length));
  if (stray) throw usageError(`--${stray} needs a struct: add --struct NAME`);
}
function adviceFor2(name2, header2) {
  const bare2 = (text2) => text2.replace(/^\s*(struct|union)\s+/, "");
  const names = [
    ...new Set(header2.names.filter((it) => !it.startsWith("enum ")).map(bare2))
  ];
  const close = suggest(bare2(name2), names.map((it) => it.toLowerCase()));
  if (close) return `did you mean ${quote(names.find((it) => it.toLowerCase() === close))}?`;
  if (header2.missing) {
    return `it may be in ${quote(header2.missing)}, which was not found: name its directory with -I`;
  }
  if (names.length === 0) return "it defines none; is it a C header?";
  return `it defines ${names.slice(-8).join(", ")}${names.length > 8 ? " and others" : ""}`;
}
async function chosenLayout(flags11) {
  const { struct: name2, header: path2 } = flags11;
  if (name2 === void 0) {
    assertNoStrayFlags(flags11);
    return;
  }
  if (path2 === void 0) throw usageError("--struct needs its declaration: add --header FILE");
  const { ABIS: ABIS2 } = await Promise.resolve().then(() => (init_abi(), abi_exports));
  const { Header: Header2 } = await Promise.resolve().then(() => (init_header(), header_exports));
  const header2 = Header2.read(path2, {
    abi: ABIS2[flags11.abi ?? (Deno.build.arch === "aarch64" ? "arm64" : "x86-64")],
    littleEndian: flags11.endian === "little",
    defines: flags11.define,
    undefines: flags11.undefine,
    includeDirectories: flags11["include-dir"]
  });
  const layout = header2.layOut(name2);
  if (layout && header2.missing) {
    note(`${quote(header2.missing)} was not found, and the offsets are wrong if it sets packing or redefines a type: name its directory with -I`);
  }
  if (layout) return layout;
  throw usageError(`No struct ${quote(name2)} is defined in ${path2}: ${adviceFor2(name2, header2)}`);
}
var parseDefine, parseUndefine, STRUCT;
var init_struct = __esm({
  "lib/cli/flags/struct.ts"() {
    init_error();
    init_output();
    init_command();
    init_suggest();
    init_values();
    parseDefine = macro(/^[a-z_]\w*(\([\w,. ]*\))?(=.*)?$/i, "NAME or NAME=VALUE");
    parseUndefine = macro(/^([a-z_]\w*|\*)$/i, "a name, or '*' for all that nothing defines");
    STRUCT = {
      struct: option("NAME", String, "decode by this C struct, union or typedef"),
      header: option("FILE", parsePath, "the C header, or output of cc -E or pahole, that declares it", {
        complete: "file"
      }),
      field: option("PATH", String, "only this part of the struct, such as a.b[2] or a[2:5]"),
      define: repeatable(option("MACRO", parseDefine, "define NAME[=VALUE] for the header", {
        short: "D"
      })),
      undefine: commaList(option("MACRO", parseUndefine, "take this macro as undefined; '*' is all unknown ones", {
        short: "U"
      })),
      "include-dir": repeatable(option("DIR", parsePath, "also look here for included headers", {
        short: "I",
        complete: "directory"
      })),
      abi: choice("MACHINE", [
        "x86-64",
        "arm64"
      ], "lay the struct out for this machine, not ours")
    };
  }
});

// lib/struct/wide_float.ts
function shortestDecimal({ significand, exponent }, isPowerOfTwo) {
  const shift = exponent - 2;
  const quarter = shift < 0 ? 5n ** BigInt(-shift) : 2n ** BigInt(shift);
  const exact2 = significand * 4n * quarter;
  const low = exact2 - quarter * (isPowerOfTwo ? 1n : 2n);
  const high = exact2 + quarter * 2n;
  const length = String(exact2).length;
  for (let dropped = length - 1; ; dropped--) {
    const unit = 10n ** BigInt(dropped);
    const kept3 = (exact2 + unit / 2n) / unit;
    if (kept3 * unit <= low || kept3 * unit >= high) continue;
    const point = String(kept3).length + dropped + Math.min(shift, 0);
    return positioned(String(kept3).replace(/0+$/, ""), point);
  }
}
function positioned(digits, point) {
  if (point > 21 || point < -5) {
    return `${digits.replace(/^.(?=.)/, "$&.")}e${point > 0 ? "+" : ""}${point - 1}`;
  }
  if (point <= 0) return `0.${"0".repeat(-point)}${digits}`;
  return digits.length <= point ? digits.padEnd(point, "0") : `${digits.slice(0, point)}.${digits.slice(point)}`;
}
function wideFloat(bits, format3) {
  const [stored, fractionBits] = format3 === "x87" ? [
    64n,
    63
  ] : [
    112n,
    112
  ];
  const one = 1n << BigInt(fractionBits);
  const fraction = bits & one - 1n;
  const biased = Number(bits >> stored & 0x7fffn);
  const negative = (bits >> stored + 15n & 1n) === 1n;
  const implied = biased > 0 ? one : 0n;
  const leading2 = format3 === "x87" ? bits & one : implied;
  if (biased > 0 && leading2 === 0n) return NaN;
  if (biased === 32767) {
    if (fraction) return NaN;
    if (negative) return -Infinity;
    return Infinity;
  }
  const significand = leading2 | fraction;
  if (significand === 0n) return negative ? -0 : 0;
  const exponent = Math.max(biased, 1) - 16383 - fractionBits;
  const text2 = (negative ? "-" : "") + shortestDecimal({
    significand,
    exponent
  }, fraction === 0n && biased > 1);
  return String(Number(text2)) === text2 ? Number(text2) : text2;
}
var init_wide_float = __esm({
  "lib/struct/wide_float.ts"() {
  }
});

// lib/struct/decoder.ts
function isLeaf(layout) {
  return layout.kind !== "record" && (layout.kind !== "array" || isText(layout));
}
function isLong(layout) {
  return layout.size > PIECE_BYTES && isLeaf(layout);
}
var SMALL_INTEGERS, PIECE_BYTES, UTF8, Decoder;
var init_decoder = __esm({
  "lib/struct/decoder.ts"() {
    init_format();
    init_typed_values();
    init_walk2();
    init_layout();
    init_wide_float();
    SMALL_INTEGERS = {
      1: [
        "getUint8",
        "getInt8"
      ],
      2: [
        "getUint16",
        "getInt16"
      ],
      4: [
        "getUint32",
        "getInt32"
      ]
    };
    PIECE_BYTES = 16 * 1024;
    UTF8 = new TextDecoder("utf-8", {
      ignoreBOM: true
    });
    Decoder = class {
      #source;
      #range;
      #littleEndian;
      #buffer;
      #view;
      #held = {
        start: 0,
        end: 0
      };
      constructor(source, range, littleEndian) {
        this.#source = source;
        this.#range = range;
        this.#littleEndian = littleEndian;
        this.#buffer = new Uint8Array(Math.min(CHUNK_SIZE, range.end - range.start));
        this.#view = new DataView(this.#buffer.buffer);
      }
      /** Brings bytes into the window, and gives their index there. */
      #hold(offset, length) {
        if (offset < this.#held.start || offset + length > this.#held.end) {
          const start = Math.max(this.#range.start, Math.min(offset, this.#range.end - CHUNK_SIZE));
          this.#source.read(this.#buffer, start);
          this.#held = {
            start,
            end: start + this.#buffer.length
          };
        }
        return offset - this.#held.start;
      }
      *#chunks(range) {
        for (const { start, end } of split(range, PIECE_BYTES)) {
          const at = this.#hold(start, end - start);
          yield this.#buffer.subarray(at, at + end - start);
        }
      }
      /** The offset of the first byte of a range that is not zero, or its end. Holes go unread. */
      firstNonZero({ start, end }) {
        const near = {
          start,
          end: Math.min(end, start + CHUNK_SIZE)
        };
        for (const ranges of [
          [
            near
          ],
          near.end < end ? this.#source.extents({
            start: near.end,
            end
          }) : []
        ]) {
          for (const range of ranges) {
            let at = range.start;
            for (const chunk of this.#chunks(range)) {
              for (let i = 0; i < chunk.length; i++) if (chunk[i] !== 0) return at + i;
              at += chunk.length;
            }
          }
        }
        return end;
      }
      /** Text up to its first NUL, or opaque bytes in hex. */
      *pieces({ offset, layout }) {
        const chunks2 = this.#chunks({
          start: offset,
          end: offset + layout.size
        });
        if (layout.kind === "bytes") return yield* chunks2.map((chunk) => toHex(chunk));
        const decoder6 = new TextDecoder("utf-8", {
          ignoreBOM: true
        });
        for (const chunk of chunks2) {
          const nul = chunk.indexOf(0);
          if (nul >= 0) return yield decoder6.decode(chunk.subarray(0, nul));
          yield decoder6.decode(chunk, {
            stream: true
          });
        }
        yield decoder6.decode();
      }
      /** The value of a leaf. */
      value(slot) {
        const { layout } = slot;
        if (layout.kind === "integer") return this.#integer(slot, layout);
        if (layout.kind === "float") return this.#float(slot, layout);
        if (layout.kind === "pointer") return `0x${this.#unsigned(slot).toString(16)}`;
        if (layout.kind === "bytes" || isLong(layout)) return [
          ...this.pieces(slot)
        ].join("");
        const at = this.#hold(slot.offset, layout.size);
        const bytes = this.#buffer.subarray(at, at + layout.size);
        return UTF8.decode(bytes.subarray(0, bytes.includes(0) ? bytes.indexOf(0) : void 0));
      }
      /** Big-endian machines fill bit-fields from the top of each byte. */
      #unsigned(slot) {
        const length = lengthOf(slot);
        const at = this.#hold(slot.offset, length);
        if (length === 8 && !slot.bits) return this.#view.getBigUint64(at, this.#littleEndian);
        let whole = 0n;
        for (let i = 0; i < length; i++) {
          whole = whole << 8n | BigInt(this.#buffer[at + (this.#littleEndian ? length - 1 - i : i)]);
        }
        if (!slot.bits) return whole;
        const { start, width } = slot.bits;
        return BigInt.asUintN(width, whole >> BigInt(this.#littleEndian ? start : length * 8 - start - width));
      }
      #integer(slot, { size, signed, role, enumerators }) {
        if (size <= 4 && !slot.bits && !enumerators && role !== "bool") {
          const name2 = SMALL_INTEGERS[size][Number(signed)];
          return this.#view[name2](this.#hold(slot.offset, size), this.#littleEndian);
        }
        const raw = this.#unsigned(slot);
        const value = signed ? BigInt.asIntN(slot.bits?.width ?? size * 8, raw) : raw;
        if (role === "bool" && value <= 1n) return value === 1n;
        return enumerators?.get(value) ?? (size >= 8 ? value : Number(value));
      }
      #float(slot, { size, format: format3 }) {
        if (format3 === "x87" || format3 === "binary128") return wideFloat(this.#unsigned(slot), format3);
        const at = this.#hold(slot.offset, size);
        if (format3 === "binary16") return this.#view.getFloat16(at, this.#littleEndian);
        return format3 === "binary32" ? shortestFloat32(this.#view.getFloat32(at, this.#littleEndian)) : this.#view.getFloat64(at, this.#littleEndian);
      }
    };
  }
});

// lib/struct/selection.ts
function withFlexibleArray(layout, room) {
  if (layout.kind === "array") {
    const { count: count2, element } = layout;
    return count2 > 0 || element.size === 0 ? layout : arrayOf(element, Math.floor(room / element.size));
  }
  if (layout.kind !== "record") return layout;
  let size = layout.size;
  let changed = false;
  const fields = layout.fields.map((field) => {
    const grown = field.last ? withFlexibleArray(field.layout, room - field.offset) : field.layout;
    if (grown === field.layout) return field;
    size = Math.max(size, field.offset + grown.size);
    changed = true;
    return {
      ...field,
      layout: grown
    };
  });
  return changed ? {
    ...layout,
    size,
    fields
  } : layout;
}
function member(from, name2) {
  const layout = from.layout.kind === "bytes" ? from.layout.inner ?? from.layout : from.layout;
  const names = layout.kind === "record" ? layout.fields.map((field) => field.name) : [];
  if (layout.kind !== "record" || !names.includes(name2)) {
    let wayOut = `it is ${layout.name}`;
    if (layout.kind === "array") wayOut = `it is an array, so write ${from.path}[0]`;
    if (names.length > 0) {
      wayOut = `it has ${names.slice(0, 12).join(", ")}${names.length > 12 ? ", ..." : ""}`;
    }
    throw usageError(`No field ${quote(name2)} in ${from.path || layout.name}: ${wayOut}`);
  }
  const { offset, layout: inner, bits } = layout.fields[names.indexOf(name2)];
  return {
    path: join2(from.path, name2),
    offset: from.offset + offset,
    layout: inner,
    bits
  };
}
function elements({ path: path2, offset, layout }, start, end) {
  const name2 = path2 || layout.name;
  if (layout.kind !== "array") throw usageError(`Cannot index ${name2}: it is not an array`);
  const from = Number(start);
  let to = from + 1;
  if (end !== void 0) to = end === "" ? layout.count : Number(end);
  if (from > to || to > layout.count) {
    const index = end === void 0 ? start : `${start}:${end}`;
    throw usageError(`Cannot read ${name2}[${index}]: it has ${plural(layout.count, "element")}`);
  }
  const at = offset + from * layout.element.size;
  return end === void 0 ? {
    path: `${path2}[${from}]`,
    offset: at,
    layout: layout.element
  } : {
    path: path2,
    offset: at,
    layout: arrayOf(layout.element, to - from, from)
  };
}
function follow(root, path2) {
  const step = /\.([^.[\]]+)|\[(0x[\da-f]+|\d+)\]|\[(0x[\da-f]+|\d*):(0x[\da-f]+|\d*)\]$/iy;
  const text2 = path2.replace(/\s/g, "").replace(/^(?![.[])/, ".");
  let found = root;
  while (step.lastIndex < text2.length) {
    const [matched, name2, index, start, end] = step.exec(text2) ?? [];
    if (!matched) {
      throw usageError(`Bad field ${quote(path2)}: write a.b[2].c, or end it in a range: a.b[2:5]`);
    }
    found = name2 ? member(found, name2) : elements(found, index ?? start, end);
  }
  return found;
}
function select(layout, { start, end }, { count: count2 = 1, field }) {
  const { name: name2, size } = layout;
  if (count2 * size > end - start) {
    const what = `${count2 === 1 ? "" : `${count2} of `}${name2} (${plural(count2 * size, "byte")})`;
    const wayOut = `check the header, or lower the offset${count2 === 1 ? "" : " or --count"}`;
    throw usageError(`Cannot read ${what} at offset ${start}: there is room for ${plural(end - start, "byte")}; ${wayOut}`);
  }
  const whole = withFlexibleArray(layout, end - start);
  if (count2 > 1 && (whole !== layout || size === 0)) {
    const why = whole === layout ? "it is empty" : "it ends in a flexible array";
    throw usageError(`Cannot read ${count2} of ${name2}: ${why}; drop --count, and see --field a[0:${count2}]`);
  }
  const root = {
    path: "",
    offset: start,
    layout: whole
  };
  const first = field === void 0 ? root : follow(root, field);
  const range = {
    start: first.offset,
    end: first.offset + (count2 - 1) * size + lengthOf(first)
  };
  return {
    first,
    count: count2,
    stride: size,
    range
  };
}
function* instances({ first, count: count2, stride }) {
  for (let index = 0; index < count2; index++) {
    const path2 = count2 === 1 ? first.path : `[${index}]${first.path.replace(/^(?=[^[])/, ".")}`;
    yield {
      ...first,
      path: path2,
      offset: first.offset + index * stride
    };
  }
}
function elementAt({ path: path2, offset }, array2, index) {
  const { element, first } = array2;
  return {
    path: `${path2}[${first + index}]`,
    offset: offset + index * element.size,
    layout: element
  };
}
function fieldsOf({ path: path2, offset }, record2) {
  return record2.fields.map(({ name: name2, layout, bits, offset: own }) => ({
    name: name2,
    path: join2(path2, name2),
    offset: offset + own,
    layout,
    bits
  }));
}
var join2;
var init_selection = __esm({
  "lib/struct/selection.ts"() {
    init_error();
    init_format();
    init_layout();
    join2 = (path2, name2) => path2 ? `${path2}.${name2}` : name2;
  }
});

// lib/struct/changes.ts
function* changedFields(root, littleEndian, before, after) {
  const [old, now] = [
    before,
    after
  ].map((bytes) => new Decoder(memorySource(bytes), wholeOf({
    size: bytes.length
  }), littleEndian));
  const firstChange = (start, end) => {
    while (start < end && before[start] === after[start]) start++;
    return start;
  };
  function* within(part) {
    const { offset, layout } = part;
    const end = offset + lengthOf(part);
    let at = firstChange(offset, end);
    if (at === end) return;
    if (isLeaf(layout)) {
      const values = {
        old: old.value(part),
        new: now.value(part)
      };
      if (!Object.is(values.old, values.new)) {
        return yield {
          ...part,
          offset: root.offset + offset,
          ...values
        };
      }
      if (!isText(layout)) return;
    }
    if (layout.kind === "record") {
      for (const field of fieldsOf(part, layout)) {
        yield* within(field);
      }
    }
    while (layout.kind === "array" && at < end) {
      const element = elementAt(part, layout, Math.floor((at - offset) / layout.element.size));
      yield* within(element);
      at = firstChange(element.offset + layout.element.size, end);
    }
  }
  yield* within({
    ...root,
    offset: 0
  });
}
var init_changes = __esm({
  "lib/struct/changes.ts"() {
    init_byte_source();
    init_decoder();
    init_layout();
    init_selection();
  }
});

// lib/cli/views/struct_value.ts
function escapeText(text2) {
  return printable(text2.replace(/["\\]/g, "\\$&"));
}
function showValue(value, { layout }) {
  if (typeof value !== "string") return Object.is(value, -0) ? "-0" : String(value);
  return isText(layout) ? `"${escapeText(value)}"` : printable(value);
}
function valueJson(value) {
  return typeof value === "boolean" || Number.isFinite(value) ? value : String(value);
}
function showOffset({ offset, bits }, digits = 4) {
  return `0x${offset.toString(16).padStart(digits, "0")}${bits ? `.${bits.start}` : ""}`;
}
function bitsJson({ bits }) {
  return bits ? {
    bitOffset: bits.start,
    bitWidth: bits.width
  } : {};
}
var init_struct_value = __esm({
  "lib/cli/views/struct_value.ts"() {
    init_layout();
    init_escape();
  }
});

// lib/cli/views/struct_changes.ts
function printFieldChange(change, time2) {
  const old = showValue(change.old, change);
  const now = showValue(change.new, change);
  const field = cyan2(printable(change.path || change.layout.name));
  stdout.line(`${time2}  ${showOffset(change)}  ${field}  ${red2(old)} -> ${green2(now)}`);
}
function fieldChangeJson(change) {
  const { path: path2, offset } = change;
  const values = {
    old: valueJson(change.old),
    new: valueJson(change.new)
  };
  return {
    field: path2,
    offset,
    ...bitsJson(change),
    ...values
  };
}
var init_struct_changes = __esm({
  "lib/cli/views/struct_changes.ts"() {
    init_color();
    init_escape();
    init_output();
    init_struct_value();
  }
});

// lib/cli/views/struct_json.ts
function printList2(brackets, items, print2) {
  let separator = "";
  stdout.text(brackets[0]);
  for (const item of items) {
    stdout.text(separator);
    print2(item);
    separator = ",";
  }
  stdout.text(brackets[1]);
}
function* indexes(count2) {
  for (let index = 0; index < count2; index++) yield index;
}
function nested(part, decoder6) {
  const { layout } = part;
  if (layout.kind === "record") {
    const fields = fieldsOf(part, layout);
    return Object.fromEntries(fields.map((field) => [
      field.name,
      nested(field, decoder6)
    ]));
  }
  return layout.kind === "array" && !isLeaf(layout) ? Array.from({
    length: layout.count
  }, (_, at) => nested(elementAt(part, layout, at), decoder6)) : valueJson(decoder6.value(part));
}
function printValue(part, decoder6) {
  const { layout } = part;
  if (isLong(layout)) {
    stdout.text('"');
    for (const piece of decoder6.pieces(part)) stdout.text(jsonText(piece).slice(1, -1));
    stdout.text('"');
  } else if (layout.size <= HELD_BYTES) {
    stdout.text(jsonText(nested(part, decoder6)));
  } else if (layout.kind === "array" && !isLeaf(layout)) {
    printList2("[]", indexes(layout.count), (at) => printValue(elementAt(part, layout, at), decoder6));
  } else if (layout.kind === "record") {
    printList2("{}", fieldsOf(part, layout), (field) => {
      stdout.text(`${jsonText(field.name)}:`);
      printValue(field, decoder6);
    });
  } else {
    stdout.text(jsonText(valueJson(decoder6.value(part))));
  }
}
function* places(part) {
  const { path: path2, offset, layout } = part;
  if (path2) yield {
    path: path2,
    offset,
    size: lengthOf(part),
    type: layout.name,
    ...bitsJson(part)
  };
  if (layout.kind === "record") {
    for (const field of fieldsOf(part, layout)) {
      yield* places(field);
    }
  }
  if (layout.kind === "array" && layout.count > 0 && !isLeaf(layout.element)) {
    yield* places(elementAt(part, layout, 0));
  }
}
function printStructsJson(head, selection, decoder6) {
  stdout.text(`${jsonText(head).slice(0, -1)},"fields":`);
  printList2("[]", places(selection.first), (place) => stdout.text(jsonText(place)));
  stdout.text(',"values":');
  printList2("[]", instances(selection), (part) => printValue(part, decoder6));
  stdout.line("}");
}
var HELD_BYTES;
var init_struct_json = __esm({
  "lib/cli/views/struct_json.ts"() {
    init_decoder();
    init_layout();
    init_selection();
    init_escape();
    init_output();
    init_struct_value();
    HELD_BYTES = 1024;
  }
});

// lib/cli/views/struct_text.ts
function* elementRows(array2, layout, decoder6) {
  const { count: count2, first, element: { size } } = layout;
  const end = array2.offset + layout.size;
  for (let index = 0; index < count2; ) {
    const element = elementAt(array2, layout, index);
    const zeros2 = count2 - index > MOST_ZEROS_LISTED && size > 0 ? Math.floor((decoder6.firstNonZero({
      start: element.offset,
      end
    }) - element.offset) / size) : 0;
    if (zeros2 > MOST_ZEROS_LISTED) {
      const path2 = `${array2.path}[${first + index}:${first + index + zeros2}]`;
      index += zeros2;
      yield {
        ...element,
        path: path2,
        zero: true
      };
    } else {
      const stop = Math.min(count2, index + zeros2 + 1);
      while (index < stop) yield* rows2(elementAt(array2, layout, index++), decoder6);
    }
  }
}
function* rows2(part, decoder6) {
  const { layout } = part;
  if (isLeaf(layout) || layout.kind === "array" && layout.count === 0) {
    yield part;
  } else if (layout.kind === "array") {
    yield* elementRows(part, layout, decoder6);
  } else if (layout.kind === "record") {
    for (const field of fieldsOf(part, layout)) yield* rows2(field, decoder6);
  }
}
function widthsOf(slot, known2 = /* @__PURE__ */ new Map()) {
  const { layout } = slot;
  if (isLeaf(layout)) return [
    0,
    typeOf(slot).length
  ];
  let widths = known2.get(layout);
  if (widths) return widths;
  widths = [
    0,
    0
  ];
  if (layout.kind === "array") {
    const [path2, type] = widthsOf({
      offset: 0,
      layout: layout.element
    }, known2);
    const digits = String(layout.first + layout.count).length;
    const run2 = layout.count > MOST_ZEROS_LISTED ? 2 * digits + 3 : 0;
    let own = "";
    if (run2) own = layout.element.name;
    else if (layout.count === 0) own = layout.name;
    widths = [
      Math.max(path2 + digits + 2, run2),
      Math.max(type, own.length)
    ];
  } else if (layout.kind === "record") {
    for (const field of layout.fields) {
      const [path2, type] = widthsOf(field, known2);
      widths = [
        Math.max(widths[0], path2 + field.name.length + 1),
        Math.max(widths[1], type)
      ];
    }
  }
  known2.set(layout, widths);
  return widths;
}
function printRow(cells, row2, decoder6) {
  const { zero, layout } = row2;
  if (zero || !isLeaf(layout)) return stdout.line(cells + dim2(zero ? "all zero" : "empty"));
  if (!isLong(layout) && (cells || !isText(layout))) {
    return stdout.line(cells + showValue(decoder6.value(row2), row2));
  }
  const quote2 = cells && isText(layout) ? '"' : "";
  stdout.text(cells + quote2);
  for (const piece of decoder6.pieces(row2)) {
    stdout.text(quote2 ? escapeText(piece) : printable(piece));
  }
  stdout.line(quote2);
}
function printStructs(selection, decoder6) {
  const { first, count: count2, range } = selection;
  if (isLeaf(first.layout)) {
    for (const part of instances(selection)) printRow("", part, decoder6);
    return;
  }
  const digits = Math.max(4, range.end.toString(16).length);
  const [below, type] = widthsOf(first);
  const path2 = below + first.path.length + (count2 > 1 ? `[${count2 - 1}].`.length : 0) - Number(first.path === "" && first.layout.kind === "record");
  const [pathWidth, typeWidth] = [
    path2,
    type
  ].map((it) => Math.min(Math.max(it, 5), WIDEST_COLUMN));
  const cells = (offset, path3, type2) => [
    offset.padEnd(digits + 4),
    printable(path3).padEnd(pathWidth),
    printable(type2).padEnd(typeWidth)
  ];
  stdout.line(bold2(`${cells("OFFSET", "FIELD", "TYPE").join("  ")}  VALUE`));
  for (const part of instances(selection)) {
    for (const row2 of rows2(part, decoder6)) {
      const [offset, path3, type2] = cells(showOffset(row2, digits), row2.path, typeOf(row2));
      printRow(`${offset}  ${cyan2(path3)}  ${dim2(type2)}  `, row2, decoder6);
    }
  }
}
var MOST_ZEROS_LISTED, WIDEST_COLUMN, typeOf;
var init_struct_text = __esm({
  "lib/cli/views/struct_text.ts"() {
    init_decoder();
    init_layout();
    init_selection();
    init_color();
    init_escape();
    init_output();
    init_struct_value();
    MOST_ZEROS_LISTED = 16;
    WIDEST_COLUMN = 48;
    typeOf = ({ layout, bits }) => bits ? `${layout.name}:${bits.width}` : layout.name;
  }
});

// lib/cli/views/struct.ts
var struct_exports = {};
__export(struct_exports, {
  Decoder: () => Decoder,
  changedFields: () => changedFields,
  fieldChangeJson: () => fieldChangeJson,
  printFieldChange: () => printFieldChange,
  printStructs: () => printStructs,
  printStructsJson: () => printStructsJson,
  select: () => select
});
var init_struct2 = __esm({
  "lib/cli/views/struct.ts"() {
    init_changes();
    init_decoder();
    init_selection();
    init_struct_changes();
    init_struct_json();
    init_struct_text();
  }
});

// lib/cli/commands/peek.ts
var peek_exports = {};
__export(peek_exports, {
  default: () => peek_default
});
function show(value) {
  if (typeof value === "string") return printable(value);
  if (Object.is(value, -0)) return "-0";
  return String(value);
}
function forJson2(value) {
  return Number.isFinite(value) ? value : String(value);
}
function peekValues(subject, options) {
  const { type, count: count2, endian } = options;
  const offset = rangeIn(subject, options).start;
  assertValuesFit(subject.size, offset, count2, type);
  using source = subject.open(options);
  const values = Iterator.from(readValues(source, offset, count2, type, endian === "little"));
  if (!options.json) return values.forEach((value) => stdout.line(show(value)));
  stdout.jsonList({
    offset,
    type,
    endian
  }, "values", values.map(forJson2));
}
async function peekStructs(subject, layout, options) {
  const { Decoder: Decoder2, printStructs: printStructs2, printStructsJson: printStructsJson2, select: select2 } = await Promise.resolve().then(() => (init_struct2(), struct_exports));
  const { endian, field = null } = options;
  const range = rangeIn(subject, options);
  const selection = select2(layout, range, options);
  using source = subject.open(options);
  const decoder6 = new Decoder2(source, selection.range, endian === "little");
  if (!options.json) return printStructs2(selection, decoder6);
  const head = {
    offset: range.start,
    type: layout.name,
    endian,
    size: layout.size,
    field
  };
  printStructsJson2(head, selection, decoder6);
}
var flags2, peek_default;
var init_peek = __esm({
  "lib/cli/commands/peek.ts"() {
    init_typed_values();
    init_command();
    init_common();
    init_struct();
    init_values();
    init_image_subject();
    init_reading();
    init_escape();
    init_output();
    flags2 = {
      ...OFFSET,
      type: withDefault("u8", choice("TYPE", VALUE_TYPES, "the type of each value")),
      count: withDefault("1", option("N", integerFrom(1), "how many values or structs")),
      ...STRUCT,
      ...ENDIAN,
      ...JSON_FLAG,
      ...IMAGE,
      ...READING
    };
    peek_default = defineCommand({
      summary: "print typed values, or the fields of a C struct",
      description: `With --struct it lays the struct out as gcc would, with no compiler, and refuses what it cannot lay out for certain.`,
      operands: ONE_SOURCE,
      flags: flags2,
      exclusive: [
        [
          "type",
          "struct"
        ]
      ],
      examples: [
        "shmscope peek 0 --type cstring",
        "shmscope peek 0 -s 0x40 --type u32 --count 4",
        "echo 'struct s { char tag[8]; int n; };' >s.h; shmscope peek 0 --struct s --header s.h"
      ],
      async run({ flags: flags11, operands }) {
        const layout = await chosenLayout(flags11);
        const subject = subjectNamed(operands[0], flags11);
        return layout ? peekStructs(subject, layout, flags11) : peekValues(subject, flags11);
      }
    });
  }
});

// lib/scan/hex_line.ts
function formatOffset(offset) {
  return offset.toString(16).padStart(8, "0");
}
function hexLine(bytes, offset, format3, palette) {
  const canonical = format3 === "canonical";
  let hex = "";
  let text2 = "";
  let current2;
  for (let i = 0; i < LINE_BYTES; i++) {
    if (canonical || i % 2 === 0) hex += canonical && i % 8 === 0 ? "  " : " ";
    const byte = bytes[i];
    if (byte === void 0) {
      hex += "  ";
      continue;
    }
    const color = palette?.(byte, i);
    const change = color === current2 ? "" : `\x1B[0;${color}m`;
    current2 = color;
    hex += change + HEX[byte];
    text2 += change + GLYPHS[byte];
  }
  const reset2 = palette ? "\x1B[0m" : "";
  return canonical ? `${formatOffset(offset)}${hex}${reset2}  |${text2}${reset2}|` : `${formatOffset(offset)}:${hex}${reset2}  ${text2}${reset2}`;
}
var LINE_BYTES, HEX_FORMATS, classPalette, HEX, GLYPHS;
var init_hex_line = __esm({
  "lib/scan/hex_line.ts"() {
    init_byte_class();
    LINE_BYTES = 16;
    HEX_FORMATS = [
      "canonical",
      "xxd"
    ];
    classPalette = (byte) => CLASS_COLORS[classOf2(byte)];
    HEX = Array.from({
      length: 256
    }, (_, byte) => byte.toString(16).padStart(2, "0"));
    GLYPHS = Array.from({
      length: 256
    }, (_, byte) => glyphOf(byte));
  }
});

// lib/scan/simd/kernels_wasm.ts
var KERNELS_BASE64;
var init_kernels_wasm = __esm({
  "lib/scan/simd/kernels_wasm.ts"() {
    KERNELS_BASE64 = "AGFzbQEAAAABMAZgA39/fwF/YAl/f39/fn9/f38Bf2ABfwF+YAN/e3sBf2AEf39/fwF/YAN7e3sBewIQAQRob3N0Bm1lbW9yeQIAAQMLCgABAgADAAAEBQAHVAcIZmluZExpbmUAAAl3cml0ZVJvd3MAAQhsaXN0UnVucwADDGZpcnN0T3V0c2lkZQAFCHJ1blN0YXJ0AAYHZmluZFJ1bgAHCmZpbmRQcm9iZWQACQqfCwoyAAJAA0AgACABTw0BIAIgAP0ABAAgAEEQa/0ABAD9I/1jRg0BIABBEGohAAwACwsgAAvyAgEGe/0MMDEyMzQ1Njc4OWFiY2RlZiEJQQ/9DyEKA0AgACAENwMAIAAgBWohACAD/REhDCAAIAkgCiAMQQT9rQEgDP0NAxMCEgERABADEwISAREAEP1O/YAC/QsEACAAQQhqIQAgAf0ABAAhCyAJIAtBBP2tASAK/U79gAIhDSAJIAsgCv1O/YACIQ4gAEGAAf0ABAAgDUEA/QAEAP2AAiAOQcAA/QAEAP2AAv1Q/VD9CwQAIABBkAH9AAQAIA1BEP0ABAD9gAIgDkHQAP0ABAD9gAL9UP1Q/QsEECAAQaAB/QAEACANQSD9AAQA/YACIA5B4AD9AAQA/YAC/VD9UP0LBCAgAEGwAf0ABAAgDUEw/QAEAP2AAiAOQfAA/QAEAP2AAv1Q/VD9CwQwIAAgBmogC0Eu/Q8gC0EB/Q/9bkEg/Q/9J/1S/QsEACAAIAZqIAc2AhAgACAIaiEAIANBEGohAyABQRBqIgEgAkkNAAsgAAsnAQF7IAD9AAQAIQEgAUEJ/Q/9IyABQQH9D/1uQSD9D/0n/VD9ZK0LsQECAX8FfiABQQFrrSEIA0AgAxACIANBEGoQAkIQhoQgA0EgahACQiCGIANBMGoQAkIwhoSEIQQgBCAEIAiIgyAEIAhCAYiIIAQgCCAIQgGIfYiDgyEFQv//////////DyAFIAVCAYYgB4SFgyEGIAVCO4hCAYMhBwJAA0AgBlANASACIAMgBnqnajYCACACQQRqIQIgBiAGQgF9gyEGDAALCyADQTxqIgMgAE0NAAsgAgtoAQJ7IAD9AAQAIQMgA0GPAf0P/U4hBP0MAAAAAAAAAAAAAAAAAAAAACABIAT9gAIgAiAEQYAB/Q/9Uf2AAv1Q/QwBAgQIECBAgAECBAgQIECAIANBBP2tAUEP/Q/9Tv2AAv1O/SP9ZAs7AgJ7AX8gAP0ABAAhAyAA/QAEECEEA0AgASADIAQQBCIFBEAgASAFaGoPCyABQRBqIgEgAkkNAAsgAQtAAgJ7AX8gAP0ABAAhAyAA/QAEECEEA0AgAkEQayECIAIgAyAEEAQiBQRAIAJBICAFZ2tqDwsgAiABSw0ACyACC1gCAnsCfyAA/QAEACEEIAD9AAQQIQUDQCACIAQgBRAEIQYgByAGQYCABHJoaiABTwRAIAIgB2sPCyAGZ0EQayAHQRBqIAYbIQcgAkEQaiICIANJDQALIAILNwD9DAAAAAAAAAAAAAAAAAAAAAAgASAAQQ/9D/1O/YACIAIgAEEE/a0BQQ/9D/1O/YAC/U79IwujAwoCewF/AnsBfwJ7AX8CewF/BHsEfyAA/QAEACEDIAD9AAQQIQQgACgCICEFIAD9AAQwIQYgAP0ABEAhByAAKAJQIQggAP0ABGAhCSAA/QAEcCEKIAAoAoABIQsgAP0ABJABIQwgAP0ABKABIQ0gACgCsAEhDiAA/QcAJCEPIAD9BwAlIRAgAP0HAFQhESAA/QcAVSESA0AgASAFaiEUIAEgCGohFSABQcAAaiEWIBAgDyAU/QAEAP1O/SMgEiARIBX9AAQA/U79I/1OIBAgDyAU/QAEEP1O/SMgEiARIBX9AAQQ/U79I/1O/VAgECAPIBT9AAQg/U79IyASIBEgFf0ABCD9Tv0j/U4gECAPIBT9AAQw/U79IyASIBEgFf0ABDD9Tv0j/U79UP1Q/VMEQANAQf//AyABIAVq/QAEACADIAQQCCABIAhq/QAEACAGIAcQCP1QIAEgC2r9AAQAIAkgChAIIAEgDmr9AAQAIAwgDRAI/VD9UP1kcyETIBMEQCABIBNoag8LIAFBEGoiASAWSQ0ACwsgFiIBIAJJDQALIAEL";
  }
});

// lib/scan/simd/kernels.ts
function startKernels(size) {
  compiled ??= new WebAssembly.Module(Uint8Array.fromBase64(KERNELS_BASE64));
  const pages = Math.ceil(size / WASM_PAGE);
  const memory = new WebAssembly.Memory({
    initial: pages,
    maximum: pages
  });
  const { exports } = new WebAssembly.Instance(compiled, {
    host: {
      memory
    }
  });
  return {
    kernels: exports,
    memory: new Uint8Array(memory.buffer)
  };
}
var WASM_PAGE, compiled;
var init_kernels = __esm({
  "lib/scan/simd/kernels.ts"() {
    init_kernels_wasm();
    WASM_PAGE = 65536;
  }
});

// lib/scan/hex_rows.ts
function packed(text2) {
  return [
    ...text2
  ].reduceRight((bits, next) => bits << 8n | BigInt(next.charCodeAt(0)), 0n);
}
var TEMPLATE_COLUMNS, TEMPLATE_BYTES, NO_BYTE, STORE_SLACK, HexRows;
var init_hex_rows = __esm({
  "lib/scan/hex_rows.ts"() {
    init_hex_line();
    init_kernels();
    TEMPLATE_COLUMNS = 64;
    TEMPLATE_BYTES = 3 * TEMPLATE_COLUMNS;
    NO_BYTE = 255;
    STORE_SLACK = 64;
    HexRows = class {
      /** Where the caller puts lines of bytes, and where it finds their text. */
      lines;
      text;
      #kernels;
      #layout;
      constructor(format3, linesSize, textSize) {
        const textStart = TEMPLATE_BYTES + linesSize;
        const { kernels, memory } = startKernels(textStart + textSize + STORE_SLACK);
        this.#kernels = kernels;
        this.lines = memory.subarray(TEMPLATE_BYTES, textStart);
        this.text = memory.subarray(textStart);
        const body = `${hexLine(new Uint8Array(LINE_BYTES).fill(171), 0, format3).slice(8)}
`;
        const glyphColumn = body.indexOf(".");
        this.#layout = [
          glyphColumn,
          Number(packed(body.slice(glyphColumn + LINE_BYTES))),
          body.length
        ];
        memory.fill(NO_BYTE, 0, 2 * TEMPLATE_COLUMNS);
        for (let column = 0, byte = 0; column < glyphColumn; column++) {
          if (body[column] === "a") memory[column] = byte;
          else if (body[column] === "b") memory[TEMPLATE_COLUMNS + column] = byte++;
          else memory[2 * TEMPLATE_COLUMNS + column] = body.charCodeAt(column);
        }
      }
      /** The first line from `from` that does, or does not, repeat the line before it; else `to`. */
      findLine(from, to, repeated) {
        const base = this.lines.byteOffset;
        return this.#kernels.findLine(base + from, base + to, Number(repeated)) - base;
      }
      /**
       * Appends the lines from `from` to `to` after `length` bytes of text, and gives the new length.
       * `offset` is the address of `from`, and the lines must share its top 32 bits.
       */
      write(length, from, to, offset) {
        const input = this.lines.byteOffset;
        const output = this.text.byteOffset;
        const prefix = formatOffset(offset).slice(0, -8);
        const address = [
          offset | 0,
          packed(prefix),
          prefix.length
        ];
        return this.#kernels.writeRows(output + length, input + from, input + to, ...address, ...this.#layout) - output;
      }
    };
  }
});

// lib/scan/hexdump.ts
function* wholeLines(extents, origin) {
  for (const { start, end } of extents) {
    yield {
      start: origin + roundDown(start - origin, LINE_BYTES),
      end: origin + roundUp(end - origin, LINE_BYTES)
    };
  }
}
function* visibleParts(hole) {
  const whole = hole.start + roundDown(hole.end - hole.start, LINE_BYTES);
  yield* split({
    start: hole.start,
    end: Math.min(whole, hole.start + 2 * LINE_BYTES)
  }, LINE_BYTES);
  if (whole < hole.end) yield {
    start: whole,
    end: hole.end
  };
}
function* hexdump(source, range, options) {
  const { chunkSize = HEX_CHUNK_SIZE } = options;
  const formatter = new HexFormatter(options, chunkSize);
  for (const span of spans(wholeLines(source.extents(range), range.start), range)) {
    for (const part of span.hole && options.squeeze ? visibleParts(span) : split(span, chunkSize)) {
      if (span.hole) formatter.input.fill(0, 0, part.end - part.start);
      else readInto(formatter.input, source, part);
      yield formatter.format(part);
    }
  }
  if (options.format === "canonical" && range.end > 0) {
    yield encoder4.encode(`${formatOffset(range.end)}
`);
  }
}
var HEX_CHUNK_SIZE, MAX_PLAIN_LINE_BYTES, MAX_COLORED_LINE_BYTES, encoder4, HexFormatter;
var init_hexdump = __esm({
  "lib/scan/hexdump.ts"() {
    init_format();
    init_hex_line();
    init_hex_rows();
    init_walk2();
    HEX_CHUNK_SIZE = 128 * 1024;
    MAX_PLAIN_LINE_BYTES = 88;
    MAX_COLORED_LINE_BYTES = 320;
    encoder4 = new TextEncoder();
    HexFormatter = class {
      /** Where the caller puts each chunk. */
      input;
      #options;
      /** Its `lines` are the last line of the chunk before, then `input`. */
      #rows;
      #length = 0;
      #first = true;
      #squeezing = false;
      constructor(options, chunkSize) {
        this.#options = options;
        const widest2 = options.color ? MAX_COLORED_LINE_BYTES : MAX_PLAIN_LINE_BYTES;
        const textSize = chunkSize / LINE_BYTES * widest2;
        this.#rows = new HexRows(options.format, LINE_BYTES + chunkSize, textSize);
        this.input = this.#rows.lines.subarray(LINE_BYTES);
      }
      /** The text for the bytes of `part`, which are in `input`. */
      format(part) {
        const end = LINE_BYTES + part.end - part.start;
        const whole = roundDown(end, LINE_BYTES);
        const base = part.start - LINE_BYTES;
        this.#length = 0;
        for (let at = LINE_BYTES; at < whole; ) {
          const repeat = this.#options.squeeze ? this.#rows.findLine(this.#first ? at + LINE_BYTES : at, whole, true) : whole;
          this.#first = false;
          if (repeat > at) this.#writeLines(at, repeat, base);
          if (repeat === whole) break;
          if (!this.#squeezing) this.#writeText("*\n");
          this.#squeezing = true;
          at = this.#rows.findLine(repeat, whole, false);
        }
        if (whole < end) this.#writeSlowly(whole, end, base);
        this.#rows.lines.copyWithin(0, whole - LINE_BYTES, whole);
        return this.#rows.text.subarray(0, this.#length);
      }
      #writeLines(from, to, base) {
        this.#squeezing = false;
        const crosses4GiB = roundDown(base + to - 1, 2 ** 32) > base + from;
        if (this.#options.color || crosses4GiB) return this.#writeSlowly(from, to, base);
        this.#length = this.#rows.write(this.#length, from, to, base + from);
      }
      #writeSlowly(from, to, base) {
        const { color, format: format3 } = this.#options;
        for (const { start, end } of split({
          start: from,
          end: to
        }, LINE_BYTES)) {
          const bytes = this.#rows.lines.subarray(start, end);
          this.#writeText(`${hexLine(bytes, base + start, format3, color ? classPalette : void 0)}
`);
        }
      }
      #writeText(text2) {
        this.#length += encoder4.encodeInto(text2, this.#rows.text.subarray(this.#length)).written;
      }
    };
  }
});

// lib/cli/commands/hexdump.ts
var hexdump_exports = {};
__export(hexdump_exports, {
  default: () => hexdump_default
});
var hexdump_default;
var init_hexdump2 = __esm({
  "lib/cli/commands/hexdump.ts"() {
    init_hex_line();
    init_hexdump();
    init_command();
    init_common();
    init_values();
    init_image_subject();
    init_reading();
    init_color();
    hexdump_default = defineCommand({
      summary: "show bytes in hex, as hexdump -C or xxd does",
      operands: ONE_SOURCE,
      flags: {
        ...RANGE,
        "no-squeezing": toggle("show repeated lines instead of a *, as xxd always does", {
          short: "v"
        }),
        format: withDefault("canonical", choice("FORMAT", HEX_FORMATS, "the layout")),
        ...IMAGE,
        ...READING
      },
      examples: [
        "shmscope hexdump 0",
        "shmscope hexdump 0 -s -64 --format xxd"
      ],
      run({ flags: flags11, operands }) {
        const nothing = flags11.length === 0;
        const options = {
          format: nothing ? "xxd" : flags11.format,
          squeeze: flags11.format === "canonical" && !flags11["no-squeezing"],
          color: getColorEnabled2()
        };
        printScan(operands[0], flags11, (source, range) => hexdump(source, range, options));
      }
    });
  }
});

// lib/cli/commands/cat.ts
var cat_exports = {};
__export(cat_exports, {
  default: () => cat_default
});
var cat_default;
var init_cat = __esm({
  "lib/cli/commands/cat.ts"() {
    init_error();
    init_walk2();
    init_command();
    init_common();
    init_image_subject();
    init_reading();
    init_output();
    cat_default = defineCommand({
      summary: "write raw bytes to a pipe or a file",
      operands: ONE_SOURCE,
      flags: {
        ...RANGE,
        ...IMAGE,
        ...READING
      },
      examples: [
        "shmscope cat 0 | sha256sum",
        "shmscope cat 0 -n 4K > head.bin"
      ],
      run({ flags: flags11, operands }) {
        if (stdout.isTerminal()) {
          throw usageError('Cannot write raw bytes to a terminal: redirect them, or use "hexdump"');
        }
        printScan(operands[0], flags11, chunks);
      }
    });
  }
});

// lib/scan/text_runs.ts
function plainRunFinder({ encoding, minLength, windowSize }) {
  const widthAt = CHARACTER_WIDTH[encoding];
  const edges2 = new Int32Array(windowSize + 4);
  return {
    buffer: new Uint8Array(windowSize),
    find(bytes, from, limit, continuing) {
      let listed = 0;
      for (let start = from, least = continuing ? 0 : minLength; start < limit; least = minLength) {
        let at = start;
        let end = start;
        let count2 = 0;
        for (; at < limit || count2 < least; count2++) {
          const width = widthAt(bytes, at);
          if (width === 0) break;
          if (at < limit) end = at + width;
          at += width;
        }
        if (count2 >= least) {
          edges2[listed++] = start;
          edges2[listed++] = end;
        }
        start = at + 1;
      }
      return edges2.subarray(0, listed);
    }
  };
}
function simdRunFinder({ minLength, windowSize }) {
  const listStart = windowSize + KERNEL_PADDING + 3 & ~3;
  const { kernels, memory } = startKernels(listStart + 4 * (windowSize + 8));
  const list = new Int32Array(memory.buffer, listStart);
  const least = Math.min(minLength, KERNEL_LEAST);
  return {
    buffer: memory.subarray(0, windowSize),
    find(bytes, from, limit, continuing) {
      memory.fill(0, bytes.length, bytes.length + KERNEL_PADDING);
      const found = (kernels.listRuns(bytes.length, least, listStart + 8) - listStart) / 4;
      let listed = 0;
      let next = from;
      if (continuing) {
        while (next < limit && CHARACTER_WIDTH.ascii(bytes, next)) next++;
        list[listed++] = from;
        list[listed++] = next;
      }
      for (let i = 2; i < found; i += 2) {
        const start = list[i];
        const end = list[i + 1] + least - 1;
        if (start < next || start >= limit || end - start < minLength) continue;
        list[listed++] = start;
        list[listed++] = Math.min(end, limit);
      }
      return list.subarray(0, listed);
    }
  };
}
var KERNEL_LEAST, KERNEL_PADDING;
var init_text_runs = __esm({
  "lib/scan/text_runs.ts"() {
    init_kernels();
    init_text_encodings();
    KERNEL_LEAST = 4;
    KERNEL_PADDING = 128;
  }
});

// lib/scan/strings.ts
function* strings(source, range, options) {
  const { chunkSize = STRINGS_CHUNK_SIZE, minLength, encoding } = options;
  const ahead = minLength * MAX_CHARACTER_BYTES;
  const shape = {
    encoding,
    minLength,
    windowSize: chunkSize + ahead + 8
  };
  const finder = encoding === "ascii" ? simdRunFinder(shape) : plainRunFinder(shape);
  const reader = new WindowReader(source, range, {
    behind: 0,
    ahead,
    chunkSize
  }, finder.buffer);
  const printer = new RunPrinter(options, finder, chunkSize);
  for (const extent of source.extents(range)) {
    for (const window of reader.over(extent)) yield printer.scan(window);
  }
  yield printer.finish();
}
var MAX_MIN_LENGTH, STRINGS_CHUNK_SIZE, MAX_CHARACTER_BYTES, MAX_OFFSET_BYTES, NEWLINE2, RunPrinter;
var init_strings = __esm({
  "lib/scan/strings.ts"() {
    init_text_runs();
    init_walk2();
    MAX_MIN_LENGTH = 65536;
    STRINGS_CHUNK_SIZE = 128 * 1024;
    MAX_CHARACTER_BYTES = 4;
    MAX_OFFSET_BYTES = 20;
    NEWLINE2 = 10;
    RunPrinter = class {
      #options;
      #finder;
      #out;
      /** Where the run now being printed goes on, if it reached the end of its window. */
      #openAt;
      constructor(options, finder, chunkSize) {
        this.#options = options;
        this.#finder = finder;
        const mostRuns = Math.ceil(chunkSize / (options.minLength + 1)) + 2;
        this.#out = new Uint8Array(chunkSize + mostRuns * (MAX_OFFSET_BYTES + 1));
      }
      scan({ bytes, base, start, end }) {
        const { radix, encoding } = this.#options;
        const out = this.#out;
        const limit = end - base;
        const step = encoding === "utf16le" ? 2 : 1;
        let length = (this.#openAt ?? start) < start ? this.finish().length : 0;
        const openAt = this.#openAt;
        const runs = this.#finder.find(bytes, (openAt ?? start) - base, limit, openAt !== void 0);
        const view2 = new DataView(bytes.buffer, bytes.byteOffset);
        const outView = new DataView(out.buffer);
        for (let i = 0; i < runs.length; i += 2) {
          const from = runs[i];
          const to = runs[i + 1];
          if (radix !== void 0 && (i > 0 || openAt === void 0)) {
            length = this.#label(length, (base + from).toString(radix));
          }
          if (step === 1) {
            for (let at = 0; at < to - from; at += 8) {
              outView.setInt32(length + at, view2.getInt32(from + at, true), true);
              outView.setInt32(length + at + 4, view2.getInt32(from + at + 4, true), true);
            }
            length += to - from;
          } else {
            for (let at = from; at < to; at += step) out[length++] = bytes[at];
          }
          if (to < limit) out[length++] = NEWLINE2;
        }
        const last = runs.at(-1);
        if (last !== void 0) this.#openAt = last < limit ? void 0 : base + last;
        return out.subarray(0, length);
      }
      /** Ends the open run, if there is one. */
      finish() {
        const length = Number(this.#openAt !== void 0);
        this.#openAt = void 0;
        this.#out[0] = NEWLINE2;
        return this.#out.subarray(0, length);
      }
      #label(length, digits) {
        const label = `${digits.padStart(7)} `;
        for (let i = 0; i < label.length; i++) this.#out[length + i] = label.charCodeAt(i);
        return length + label.length;
      }
    };
  }
});

// lib/cli/commands/strings.ts
var strings_exports = {};
__export(strings_exports, {
  default: () => strings_default
});
var RADIXES, strings_default;
var init_strings2 = __esm({
  "lib/cli/commands/strings.ts"() {
    init_strings();
    init_text_encodings();
    init_command();
    init_common();
    init_values();
    init_image_subject();
    init_reading();
    RADIXES = {
      d: 10,
      x: 16,
      o: 8
    };
    strings_default = defineCommand({
      summary: "print runs of text, as strings -a does",
      operands: ONE_SOURCE,
      flags: {
        "min-length": withDefault("4", option("N", integerFrom(1, MAX_MIN_LENGTH), "the fewest characters to print")),
        encoding: withDefault("ascii", choice("ENCODING", ENCODINGS, "how the text is stored")),
        offsets: toggle("print each string's offset, in decimal"),
        radix: choice("RADIX", [
          "d",
          "x",
          "o"
        ], "print offsets in decimal, hex or octal"),
        ...RANGE,
        ...IMAGE,
        ...READING
      },
      examples: [
        "shmscope strings 0 --offsets",
        "shmscope strings 0 --encoding utf8 --min-length 8"
      ],
      run({ flags: flags11, operands }) {
        const options = {
          minLength: flags11["min-length"],
          encoding: flags11.encoding,
          radix: flags11.offsets || flags11.radix ? RADIXES[flags11.radix ?? "d"] : void 0
        };
        printScan(operands[0], flags11, (source, range) => strings(source, range, options));
      }
    });
  }
});

// lib/scan/pattern.ts
function assertPatternLength(length) {
  if (length === 0) throw usageError("Bad pattern: it is empty");
  if (length > MAX_PATTERN_BYTES) {
    throw usageError(`Bad pattern: it is over the limit of ${MAX_PATTERN_BYTES} bytes`);
  }
}
function textPattern(text2, { utf16 = false, ignoreCase = false } = {}) {
  const units = utf16 ? Uint16Array.from({
    length: text2.length
  }, (_, i) => text2.charCodeAt(i)) : new TextEncoder().encode(text2);
  const bytes = new Uint8Array(units.buffer, 0, units.byteLength);
  assertPatternLength(bytes.length);
  const mask = new Uint8Array(bytes.length).fill(255);
  for (const [index, unit] of units.entries()) {
    if (!ignoreCase || !/[a-z]/i.test(String.fromCharCode(unit))) continue;
    mask[index * units.BYTES_PER_ELEMENT] = ~CASE_BIT;
    units[index] = unit & ~CASE_BIT;
  }
  return {
    bytes,
    mask
  };
}
function parseHex(text2) {
  const groups = text2.split(/[\s,:]+|\\x/).map((group) => group.replace(/^0x(?=.)/i, ""));
  const digits = groups.join("");
  if (digits === "" || /[^0-9a-f?]/i.test(digits) || groups.some((group) => group.length % 2)) {
    throw usageError(`Bad hex ${quote(text2)}: write pairs of digits, such as "de ad be ef"`);
  }
  const decode = (hex) => Uint8Array.from(hex.match(/../g), (pair) => parseInt(pair, 16));
  return {
    bytes: decode(digits.replaceAll("?", "0")),
    mask: decode(digits.replace(/[^?]/g, "f").replaceAll("?", "0"))
  };
}
var MAX_PATTERN_BYTES, CASE_BIT;
var init_pattern = __esm({
  "lib/scan/pattern.ts"() {
    init_error();
    MAX_PATTERN_BYTES = 4096;
    CASE_BIT = 32;
  }
});

// lib/scan/matchers.ts
function longestExactRun(mask) {
  let best = {
    index: 0,
    length: 0
  };
  for (let at = 0, length = 0; at < mask.length; at++) {
    length = mask[at] === 255 ? length + 1 : 0;
    if (length > best.length) best = {
      index: at + 1 - length,
      length
    };
  }
  return best;
}
function byMemmem({ bytes }, literal2) {
  const find = finderOf(bytes.slice(literal2.index, literal2.index + literal2.length));
  return (haystack, from) => {
    const at = find(haystack, from + literal2.index);
    return at < 0 ? at : at - literal2.index;
  };
}
function byHorspool({ bytes, mask }) {
  const last = bytes.length - 1;
  const skips = Int32Array.from({
    length: 256
  }, (_, byte) => last - bytes.findLastIndex((wanted, i) => (byte & mask[i]) === wanted));
  return (haystack, from) => {
    for (let at = from + last, skip; at < haystack.length; at += skip) {
      skip = skips[haystack[at]];
      if (skip === 0) return at - last;
    }
    return -1;
  };
}
function patternMatcher(pattern) {
  const { bytes, mask } = pattern;
  const { length } = bytes;
  assertPatternLength(length);
  const literal2 = longestExactRun(mask);
  const exact2 = literal2.length === length;
  const useful = bytes.subarray(literal2.index, literal2.index + literal2.length).some(Boolean);
  const nextCandidate = exact2 || useful ? byMemmem(pattern, literal2) : byHorspool(pattern);
  const matchesAt = (haystack, at) => {
    for (let i = 0; i < length; i++) if ((haystack[at + i] & mask[i]) !== bytes[i]) return false;
    return true;
  };
  return {
    behind: 0,
    ahead: length,
    overlapping: true,
    chunkSize: CHUNK_SIZE,
    within: (haystack) => (from) => {
      const near = length <= SHORT_PATTERN_BYTES ? Math.min(from + NEAR_BYTES, haystack.length - length) : -1;
      for (let at = from; at <= near; at++) {
        if (matchesAt(haystack, at)) return {
          index: at,
          length
        };
      }
      for (let at = from; ; at++) {
        at = nextCandidate(haystack, at);
        if (at < 0 || at + length > haystack.length) return void 0;
        if (exact2 || matchesAt(haystack, at)) return {
          index: at,
          length
        };
      }
    }
  };
}
var SearchLimitError, SHORT_PATTERN_BYTES, NEAR_BYTES;
var init_matchers = __esm({
  "lib/scan/matchers.ts"() {
    init_memory();
    init_pattern();
    init_walk2();
    SearchLimitError = class extends Error {
      wayOut;
      offset;
      constructor(why, wayOut, offset) {
        super(why), this.wayOut = wayOut, this.offset = offset;
      }
    };
    SHORT_PATTERN_BYTES = 16;
    NEAR_BYTES = 64;
  }
});

// lib/scan/regex/syntax.ts
function isMisreadNumber(escape, groups, inClass) {
  const digits = escape.slice(1);
  if (digits[0] === "0" || !inClass && Number(digits) <= groups) return false;
  return !/^(?:[1-3][0-7]{2}|[1-7][0-7](?![0-7]))/.test(digits) && !(inClass && /^[1-7]$/.test(digits));
}
function misparsedPart(source) {
  const tokens = [];
  let inClass = false;
  for (const [text2] of source.matchAll(TOKEN2)) {
    tokens.push({
      text: text2,
      inClass
    });
    if (text2[0] === "[" || text2 === "]") inClass = !text2.endsWith("]");
  }
  const closedTwice = tokens.some(({ text: text2, inClass: inClass2 }, index) => text2 === "[^]" && !inClass2 && tokens.slice(index + 1).find(({ text: text3 }) => /^[[\]]/.test(text3))?.text === "]");
  if (closedTwice) return "[^]";
  const count2 = (opening) => tokens.filter(({ text: text2, inClass: inClass2 }) => !inClass2 && text2 === opening).length;
  const groups = count2("(") + count2("(?<");
  return tokens.find(({ text: text2, inClass: inClass2 }) => {
    if (text2[0] !== "\\") return text2 === "[]" && !inClass2;
    if (/^\\\d/.test(text2)) return isMisreadNumber(text2, groups, inClass2);
    if (text2 === "\\k<") return count2("(?<") === 0;
    return text2 === "\\B" ? inClass2 : !KNOWN.test(text2);
  })?.text;
}
var TOKEN2, KNOWN;
var init_syntax = __esm({
  "lib/scan/regex/syntax.ts"() {
    TOKEN2 = /\\(?:c[a-zA-Z]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|k<|\d+|.)|\[\^?\]?|\]|\(\?<(?![=!])|\(\??/gs;
    KNOWN = /^\\(?:[bdDfnrsStvwW]|c.|x..|u00..|[^a-zA-Z\d])$/s;
  }
});

// lib/sys/time_limit.ts
function startRunner() {
  const { Script, createContext } = nodeModule("node:vm");
  return {
    script: new Script("work()"),
    context: createContext({})
  };
}
function processorMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e3;
}
function runWithin(limitMs, work) {
  runner ??= startRunner();
  const { script, context } = runner;
  context.work = work;
  for (let timeout = Math.ceil(limitMs) + 50; ; timeout *= 2) {
    const before = processorMs();
    try {
      script.runInContext(context, {
        timeout
      });
      return processorMs() - before;
    } catch (error) {
      if (error.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
      if (processorMs() - before >= limitMs / 2) return void 0;
    }
  }
}
var runner;
var init_time_limit = __esm({
  "lib/sys/time_limit.ts"() {
    init_node_module();
  }
});

// lib/scan/regex/watchdog.ts
var MOST_MS, EARNED_MS_PER_BYTE, Watchdog;
var init_watchdog = __esm({
  "lib/scan/regex/watchdog.ts"() {
    init_time_limit();
    MOST_MS = 2e3;
    EARNED_MS_PER_BYTE = 1e3 / 2 ** 20;
    Watchdog = class {
      #allowedMs = MOST_MS;
      /** False if `work`, which covers this many bytes, was stopped. It may be started over. */
      run(bytes, work) {
        const allowed = Math.min(MOST_MS, this.#allowedMs) + bytes * EARNED_MS_PER_BYTE;
        const spent = runWithin(allowed, work);
        this.#allowedMs = spent === void 0 ? MOST_MS : Math.max(0, allowed - spent);
        return spent !== void 0;
      }
    };
  }
});

// lib/scan/regex/matcher.ts
function badRegex(source, why) {
  return usageError(`Bad regex ${quote(source)}: ${why}`);
}
function spellInUtf8(source) {
  const token = /\\[pP]\{|\\[ -~]|\[(?:\\.|[^\]\\])*\]|\\?([\u{80}-\u{10ffff}])/gsu;
  return source.replace(token, (text2, wide) => {
    if (wide) return `(?:${encodeURIComponent(wide.toWellFormed()).replaceAll("%", "\\x")})`;
    if (/\\[pP]\{|\[:[a-z]+:\]/.test(text2)) {
      throw badRegex(source, "there are no named classes; write a range, such as [A-Za-z], or use -P");
    }
    if (!/[\u0080-\uffff]/.test(text2)) return text2;
    throw badRegex(source, "a [class] matches one byte; write (\xE9|\xE8) instead");
  });
}
function moveHighBytes(source) {
  const escape = /\\(?:(?:x|u00)([89a-fA-F][\da-fA-F])|([23][0-7]{2})|.)/gs;
  return source.replace(escape, (text2, hex, octal2) => hex || octal2 ? `\\uff${hex ?? parseInt(octal2, 8).toString(16)}` : text2);
}
function compileRegex(source, ignoreCase) {
  assertPatternLength(source.length);
  const sticky = /^\.[*+][^|]*$/.test(source);
  const flags11 = `gs${ignoreCase ? "i" : ""}${sticky ? "y" : ""}`;
  try {
    const regex2 = new RegExp(moveHighBytes(spellInUtf8(source)), flags11);
    const misread = misparsedPart(source);
    if (misread) throw badRegex(source, `JavaScript would misread ${misread}; ${USE_PCRE}`);
    if (!regex2.test("")) return regex2;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw badRegex(source, `${error.message.split(": ").at(-1)}; ${USE_PCRE}`);
  }
  throw badRegex(source, "it matches the empty string; use + rather than *");
}
function listMatches(regex2, text2, from, list) {
  regex2.lastIndex = from;
  for (let match = regex2.exec(text2); match; match = regex2.exec(text2)) {
    const length = Math.min(match[0].length, MAX_REGEX_MATCH);
    if (length > 0) list.push({
      index: match.index,
      length
    });
    regex2.lastIndex = match.index + (length || 1);
  }
}
function guardedFinder(regex2, text2, watchdog) {
  let list = [];
  let taken = 0;
  let finished = false;
  let expected;
  return (from) => {
    if (from !== expected) {
      finished = watchdog.run(text2.length, () => {
        list = [];
        listMatches(regex2, text2, from, list);
      });
      taken = 0;
    }
    const found = list[taken++];
    if (!found && !finished) {
      const wayOut = "use -P, which is far quicker, or bound the repeats, as in \\w{1,64}";
      throw new SearchLimitError("the regular expression backtracks too much", wayOut);
    }
    expected = found && found.index + found.length;
    return found;
  };
}
function textMaker() {
  const decoder6 = new TextDecoder("utf-16le");
  let units = new Uint16Array(0);
  return (bytes) => {
    if (units.length < bytes.length) units = new Uint16Array(bytes.length);
    units.set(new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length));
    return decoder6.decode(units.subarray(0, bytes.length));
  };
}
function matcherOf(regex2) {
  const watchdog = new Watchdog();
  const toText = textMaker();
  return {
    behind: MAX_REGEX_MATCH,
    // One more, so that $ and \b are not fooled at the end of a match of the greatest length.
    ahead: MAX_REGEX_MATCH + 1,
    overlapping: false,
    // Short, because a greedy match runs on to the end of the chunk before it is cut.
    chunkSize: 48 * 1024,
    within: (bytes) => guardedFinder(regex2, toText(bytes), watchdog)
  };
}
var MAX_REGEX_MATCH, USE_PCRE;
var init_matcher = __esm({
  "lib/scan/regex/matcher.ts"() {
    init_error();
    init_matchers();
    init_pattern();
    init_syntax();
    init_watchdog();
    MAX_REGEX_MATCH = 4096;
    USE_PCRE = "for the syntax of grep -P, use -P";
  }
});

// lib/scan/search.ts
function* nearData(source, range, behind, ahead) {
  const widen = (start, end) => ({
    start: start - ahead,
    end: end + behind
  });
  yield widen(range.start, range.start);
  for (const { start, end } of source.extents(range)) yield widen(start, end);
  yield widen(range.end, range.end);
}
function* search(source, range, matcher) {
  const behind = Math.max(matcher.behind, CONTEXT_BYTES);
  const ahead = matcher.ahead + CONTEXT_BYTES;
  const reader = new WindowReader(source, range, {
    behind,
    ahead,
    chunkSize: matcher.chunkSize
  });
  const strideOf = (length) => matcher.overlapping ? 1 : length;
  const zeros2 = new Uint8Array(behind + ahead);
  let inZeros = null;
  let next = range.start;
  for (const span of spans(nearData(source, range, behind, ahead), range)) {
    next = Math.max(next, span.start);
    if (span.hole) {
      if (inZeros === null) inZeros = matcher.within(zeros2)(behind);
      if (inZeros?.index !== behind || next >= span.end) continue;
      const stride = strideOf(inZeros.length);
      const count2 = Math.ceil((span.end - next) / stride);
      yield {
        offset: next,
        length: inZeros.length,
        count: count2,
        stride,
        bytes: zeros2,
        index: behind
      };
      next += count2 * stride;
      continue;
    }
    for (const { bytes, base, start, end } of reader.over(span)) {
      const find = matcher.within(bytes);
      for (next = Math.max(next, start); next < end; ) {
        const found = find(next - base);
        if (!found || base + found.index >= end) break;
        const { index, length } = found;
        const stride = strideOf(length);
        yield {
          offset: base + index,
          length,
          count: 1,
          stride,
          bytes,
          index
        };
        next = base + index + stride;
      }
    }
  }
}
var CONTEXT_BYTES;
var init_search = __esm({
  "lib/scan/search.ts"() {
    init_walk2();
    CONTEXT_BYTES = 16;
  }
});

// lib/scan/regex/partial_match.ts
function isLong2(repeat) {
  return /[*+]|,\}/.test(repeat) || Number(/(\d+)\}/.exec(repeat)?.[1]) >= FEW;
}
function partialPatternOf(pattern) {
  const atoms = [];
  const groups = [];
  let leading2 = true;
  let long = false;
  const rewrite = (part, atom, repeat = "", at) => {
    const looking = groups.includes("look");
    if (part[0] === "(") {
      groups.push(/[=!]$/.test(part) ? "look" : "plain");
      return groups.at(-1) === "look" ? `(?:$|${part}` : part;
    }
    if (part[0] === ")") {
      long ||= isLong2(part);
      return groups.pop() === "look" ? `${part})` : part;
    }
    if (part === "|" && groups.length === 0) leading2 = true;
    if (!atom || looking) return part;
    if (/^\\[bB]$/.test(atom)) return `(?:${atom}|$)`;
    const rest = pattern.slice(at + part.length);
    const outer = leading2 || /^\)*$/.test(rest) || groups.length === 0 && rest[0] === "|";
    const least = /^[*?]/.test(repeat) ? 0 : Number(/\d+/.exec(repeat)?.[0] ?? 1);
    const needed = outer ? `{${least}}` : repeat;
    leading2 = false;
    long ||= isLong2(needed);
    if (/^\\[1-9k]/.test(atom)) {
      atoms.push(".");
      return `(?:${atom}${needed}|.*$)`;
    }
    atoms.push(atom);
    return `(?:${atom}${needed}|${atom}{0,${least}}$)`;
  };
  const source = `(?:${pattern.replace(PART, rewrite)})$`;
  return long ? {
    source,
    alphabet: atoms.join("|")
  } : void 0;
}
var ATOM, REPEAT, PART, FEW;
var init_partial_match = __esm({
  "lib/scan/regex/partial_match.ts"() {
    ATOM = String.raw`\\(?:x..|u....|c.|k<[^>]*>|\d+|.)|\[(?:\\.|[^\]\\])*\]|[^()|^$]`;
    REPEAT = String.raw`(?:[*+?]|\{\d+(?:,\d*)?\})\??`;
    PART = new RegExp(String.raw`\(\?<?[=!]|\((?:\?[a-z-]*:|\?<[^>]*>)?|\)(?:${REPEAT})?|(${ATOM})(${REPEAT})?|.`, "gs");
    FEW = 256;
  }
});

// lib/scan/regex/search.ts
function partialMatcher(partial, alphabet) {
  const matcher = matcherOf(partial);
  const toText = textMaker();
  const fits2 = Array.from({
    length: 256
  }, (_, byte) => alphabet.test(toText(Uint8Array.of(byte))));
  return {
    ...matcher,
    within: (bytes) => bytes.subarray(-MAX_REGEX_MATCH).every((byte) => fits2[byte]) ? matcher.within(bytes) : () => void 0
  };
}
function* longMatches(source, range, [regex2, partial, alphabet]) {
  const watchdog = new Watchdog();
  const toText = textMaker();
  let next = range.start;
  const giveUp = () => new SearchLimitError("a match may begin there that is too long for --regex", "use -P", next);
  const exec = (expression, text2, from) => {
    let match = null;
    expression.lastIndex = from;
    if (!watchdog.run(FIRST_VIEW, () => {
      match = expression.exec(text2);
    })) throw giveUp();
    return match;
  };
  for (const { offset } of search(source, range, partialMatcher(partial, alphabet))) {
    if (offset + MAX_REGEX_MATCH <= next) continue;
    next = Math.max(next, offset);
    for (let view2 = FIRST_VIEW; ; ) {
      const base = Math.max(range.start, next - MAX_REGEX_MATCH);
      const bytes = readBytes(source, base, Math.min(range.end, next + view2) - base);
      const text2 = toText(bytes);
      const whole = base + bytes.length === range.end;
      const match = exec(regex2, text2, next - base);
      if (match?.[0] && (whole || match.index + match[0].length < text2.length)) {
        const index = match.index;
        const length = Math.min(match[0].length, MAX_REGEX_MATCH);
        yield {
          offset: base + index,
          length,
          count: 1,
          stride: length,
          bytes,
          index
        };
        next = base + index + match[0].length;
        break;
      }
      if (whole) return;
      const begun = exec(partial, text2, next - base)?.index ?? text2.length;
      if (begun === next - base) view2 *= 8;
      if (view2 > LAST_VIEW) throw giveUp();
      next = base + begun;
      if (begun + MAX_REGEX_MATCH >= text2.length) break;
    }
  }
}
function regexSearcher(pattern, ignoreCase) {
  const regex2 = compileRegex(pattern, ignoreCase);
  const matcher = matcherOf(regex2);
  const partialPattern = partialPatternOf(regex2.source);
  const flags11 = ignoreCase ? "si" : "s";
  return function* (source, range) {
    let found = false;
    for (const matches of search(source, range, matcher)) {
      found = true;
      yield matches;
    }
    if (found || !partialPattern) return;
    const partial = new RegExp(partialPattern.source, `g${flags11}`);
    yield* longMatches(source, range, [
      regex2,
      partial,
      new RegExp(partialPattern.alphabet, flags11)
    ]);
  };
}
var FIRST_VIEW, LAST_VIEW;
var init_search2 = __esm({
  "lib/scan/regex/search.ts"() {
    init_byte_source();
    init_matchers();
    init_search();
    init_matcher();
    init_partial_match();
    init_watchdog();
    FIRST_VIEW = 2 ** 18;
    LAST_VIEW = 2 ** 24;
  }
});

// lib/cli/all_segments.ts
function assertNamedOrAll(verb, flags11, names) {
  const named2 = names.length > 0;
  if (flags11.all === named2) throw usageError(`Either name the segments to ${verb}, or give --all`);
  if (flags11["all-namespaces"] && !flags11.all) throw usageError("--all-namespaces needs --all");
}
function* surveysOfAll(flags11, gaps) {
  for (const place of eachPlace(flags11["all-namespaces"], gaps)) {
    const survey = new Survey({
      families: familiesOf(flags11),
      place
    });
    yield {
      survey,
      place
    };
    if (!place) hintElsewhere(flags11, {
      empty: survey.all().next().done === true
    });
  }
}
var init_all_segments = __esm({
  "lib/cli/all_segments.ts"() {
    init_error();
    init_census();
    init_survey();
    init_family();
    init_elsewhere();
  }
});

// lib/cli/terminal/put.ts
function fixed(text2) {
  const bytes = encoder5.encode(text2);
  const words2 = new Int32Array(Math.ceil(bytes.length / 4));
  new Uint8Array(words2.buffer).set(bytes);
  return {
    words: words2,
    length: bytes.length
  };
}
function edgesOf(paint) {
  return paint("\0").split("\0");
}
function put(out, at, { words: words2, length }) {
  for (let i = 0; i < words2.length; i++) out.setInt32(at + 4 * i, words2[i], true);
  return at + length;
}
function putAscii(out, at, text2) {
  for (let i = 0; i < text2.length; i++) out.setUint8(at + i, text2.charCodeAt(i));
  return at + text2.length;
}
function putDecimal(out, at, value) {
  if (value >= 2 ** 31) return putAscii(out, at, String(value));
  let end = at + 1;
  for (let bound = 10; value >= bound; bound *= 10) end++;
  let rest = value | 0;
  for (let i = end - 1; i >= at; i--) {
    out.setUint8(i, ZERO2 + rest % 10);
    rest = rest / 10 | 0;
  }
  return end;
}
function putOffset(out, at, offset) {
  if (offset >= 2 ** 32) return putAscii(out, at, formatOffset(offset));
  out.setInt32(at, HEX_PAIRS[offset >>> 24] << 16 | HEX_PAIRS[offset >>> 16 & 255]);
  out.setInt32(at + 4, HEX_PAIRS[offset >>> 8 & 255] << 16 | HEX_PAIRS[offset & 255]);
  return at + 8;
}
function putHexByte(out, at, byte) {
  out.setUint16(at, HEX_PAIRS[byte]);
  return at + 2;
}
function putHex(out, at, bytes, from, to) {
  for (let i = from; i < to; i++) at = putHexByte(out, at, bytes[i]);
  return at;
}
function putGlyphs(out, at, bytes, from, to) {
  for (let i = from; i < to; i++) out.setUint8(at++, GLYPHS2[bytes[i]]);
  return at;
}
function putQuotedGlyphs(out, at, bytes, from, to) {
  for (let i = from; i < to; i++) {
    const glyph = GLYPHS2[bytes[i]];
    if (glyph === QUOTE || glyph === BACKSLASH) out.setUint8(at++, BACKSLASH);
    out.setUint8(at++, glyph);
  }
  return at;
}
var encoder5, HEX_PAIRS, GLYPHS2, QUOTE, BACKSLASH, ZERO2;
var init_put = __esm({
  "lib/cli/terminal/put.ts"() {
    init_byte_class();
    init_hex_line();
    encoder5 = new TextEncoder();
    HEX_PAIRS = Uint16Array.from({
      length: 256
    }, (_, byte) => {
      const digits = byte.toString(16).padStart(2, "0");
      return digits.charCodeAt(0) << 8 | digits.charCodeAt(1);
    });
    GLYPHS2 = Uint8Array.from({
      length: 256
    }, (_, byte) => glyphOf(byte).charCodeAt(0));
    QUOTE = 34;
    BACKSLASH = 92;
    ZERO2 = 48;
  }
});

// lib/cli/views/matches.ts
function textPrinter(name2) {
  const [offsetOn, offsetOff] = edgesOf(cyan2);
  const [on, off] = edgesOf((text2) => bold2(red2(text2)));
  const opening = fixed(`${name2}  ${offsetOn}0x`);
  const gap = fixed(`${offsetOff}  `);
  const matchOn = fixed(on);
  const matchOff = fixed(off);
  const ending = fixed("\n");
  const out = stdout.view;
  return ({ offset, length, stride, bytes, index, held: held2 = length }, count2) => {
    const end = index + held2;
    const shown = Math.min(length, SHOWN_MATCH_BYTES);
    for (let i = 0; i < count2; i++) {
      let at = put(out, stdout.reserve(LINE_ROOM + opening.length), opening);
      at = put(out, putOffset(out, at, offset + i * stride), gap);
      at = putGlyphs(out, at, bytes, Math.max(0, index - CONTEXT_BYTES), index);
      at = putGlyphs(out, put(out, at, matchOn), bytes, index, index + shown);
      at = put(out, shown < length ? put(out, at, ELLIPSIS) : at, matchOff);
      at = putGlyphs(out, at, bytes, end, Math.min(bytes.length, end + CONTEXT_BYTES));
      stdout.commit(put(out, at, ending));
    }
  };
}
function jsonPrinter(identity) {
  const opening = fixed(jsonText({
    ...identity,
    offset: 0
  }).slice(0, -2));
  const lengthKey = fixed(',"length":');
  const hexKey = fixed(',"hex":"');
  const contextKey = fixed('","context":"');
  const ending = fixed('"}\n');
  const cutEnding = fixed('","truncated":true}\n');
  const out = stdout.view;
  return ({ offset, length, stride, bytes, index, held: held2 = length }, count2) => {
    const end = index + held2;
    const shown = Math.min(length, SHOWN_MATCH_BYTES);
    for (let i = 0; i < count2; i++) {
      let at = put(out, stdout.reserve(LINE_ROOM + opening.length), opening);
      at = put(out, putDecimal(out, at, offset + i * stride), lengthKey);
      stdout.commit(put(out, putDecimal(out, at, length), hexKey));
      for (let from = index; from < end; from += HEX_BLOCK) {
        const to = Math.min(end, from + HEX_BLOCK);
        stdout.commit(putHex(out, stdout.reserve(2 * (to - from)), bytes, from, to));
      }
      at = put(out, stdout.reserve(LINE_ROOM), contextKey);
      at = putQuotedGlyphs(out, at, bytes, Math.max(0, index - CONTEXT_BYTES), index + shown);
      if (shown < length) at = put(out, at, ELLIPSIS);
      at = putQuotedGlyphs(out, at, bytes, end, Math.min(bytes.length, end + CONTEXT_BYTES));
      stdout.commit(put(out, at, held2 < length ? cutEnding : ending));
    }
  };
}
var SHOWN_MATCH_BYTES, LINE_ROOM, HEX_BLOCK, ELLIPSIS;
var init_matches = __esm({
  "lib/cli/views/matches.ts"() {
    init_search();
    init_color();
    init_escape();
    init_output();
    init_put();
    SHOWN_MATCH_BYTES = 64;
    LINE_ROOM = 320;
    HEX_BLOCK = 4096;
    ELLIPSIS = fixed("\u2026");
  }
});

// lib/sys/pcre2.ts
function openLibrary() {
  try {
    return Deno.dlopen(LIBRARY2, SYMBOLS3).symbols;
  } catch {
    const wayOut = "install PCRE2 (the package libpcre2-8-0 or pcre2), or use --regex";
    throw new ShmError("failed", `Cannot load ${LIBRARY2}, which -P needs: ${wayOut}`);
  }
}
function load() {
  const c = openLibrary();
  const data = c.pcre2_match_data_create_8(1, null);
  const context = c.pcre2_match_context_create_8(null);
  if (!data || !context) throw new ShmError("failed", "Cannot start PCRE2: out of memory");
  c.pcre2_set_heap_limit_8(context, BACKTRACKING_BYTES / 1024);
  const stack = c.pcre2_jit_stack_create_8(32768n, BigInt(BACKTRACKING_BYTES), null);
  c.pcre2_jit_stack_assign_8(context, null, stack);
  const pair = Deno.UnsafePointerView.getArrayBuffer(c.pcre2_get_ovector_pointer_8(data), 16);
  return {
    c,
    data,
    context,
    ovector: new Uint32Array(pair)
  };
}
function messageOf({ c }, code2) {
  const text2 = new Uint8Array(256);
  const length = c.pcre2_get_error_message_8(code2, text2, BigInt(text2.length));
  return length > 0 ? new TextDecoder().decode(text2.subarray(0, length)) : `PCRE2 error ${code2}`;
}
var LIBRARY2, SYMBOLS3, CASELESS, NEVER_UTF, JIT_COMPLETE_AND_PARTIAL_HARD, INFO_MAXLOOKBEHIND, ERROR_NOMATCH, ERROR_PARTIAL, BACKTRACKING_BYTES, PARTIAL_HARD, Pcre2Error, library, Pcre2;
var init_pcre2 = __esm({
  "lib/sys/pcre2.ts"() {
    init_error();
    init_memory();
    LIBRARY2 = "libpcre2-8.so.0";
    SYMBOLS3 = {
      // pcre2_code *pcre2_compile(PCRE2_SPTR pattern, size_t length, uint32_t options, int *error,
      //   size_t *error_offset, pcre2_compile_context *context);
      pcre2_compile_8: {
        parameters: [
          "buffer",
          "usize",
          "u32",
          "buffer",
          "buffer",
          "pointer"
        ],
        result: "pointer"
      },
      // void pcre2_code_free(pcre2_code *code);
      pcre2_code_free_8: {
        parameters: [
          "pointer"
        ],
        result: "void"
      },
      // int pcre2_jit_compile(pcre2_code *code, uint32_t options);
      pcre2_jit_compile_8: {
        parameters: [
          "pointer",
          "u32"
        ],
        result: "i32"
      },
      // int pcre2_pattern_info(const pcre2_code *code, uint32_t what, void *where);
      pcre2_pattern_info_8: {
        parameters: [
          "pointer",
          "u32",
          "buffer"
        ],
        result: "i32"
      },
      // int pcre2_get_error_message(int error, PCRE2_UCHAR *buffer, size_t size);
      pcre2_get_error_message_8: {
        parameters: [
          "i32",
          "buffer",
          "usize"
        ],
        result: "i32"
      },
      // int pcre2_match(const pcre2_code *code, PCRE2_SPTR subject, size_t length, size_t start,
      //   uint32_t options, pcre2_match_data *data, pcre2_match_context *context);
      pcre2_match_8: {
        parameters: [
          "pointer",
          "usize",
          "usize",
          "usize",
          "u32",
          "pointer",
          "pointer"
        ],
        result: "i32"
      },
      // pcre2_match_data *pcre2_match_data_create(uint32_t pairs, pcre2_general_context *context);
      pcre2_match_data_create_8: {
        parameters: [
          "u32",
          "pointer"
        ],
        result: "pointer"
      },
      // size_t *pcre2_get_ovector_pointer(pcre2_match_data *data);
      pcre2_get_ovector_pointer_8: {
        parameters: [
          "pointer"
        ],
        result: "pointer"
      },
      // size_t pcre2_get_startchar(pcre2_match_data *data); our subjects are under 4 GiB
      pcre2_get_startchar_8: {
        parameters: [
          "pointer"
        ],
        result: "u32"
      },
      // pcre2_match_context *pcre2_match_context_create(pcre2_general_context *context);
      pcre2_match_context_create_8: {
        parameters: [
          "pointer"
        ],
        result: "pointer"
      },
      // int pcre2_set_heap_limit(pcre2_match_context *context, uint32_t kibibytes);
      pcre2_set_heap_limit_8: {
        parameters: [
          "pointer",
          "u32"
        ],
        result: "i32"
      },
      // pcre2_jit_stack *pcre2_jit_stack_create(size_t start, size_t max, pcre2_general_context *);
      pcre2_jit_stack_create_8: {
        parameters: [
          "usize",
          "usize",
          "pointer"
        ],
        result: "pointer"
      },
      // void pcre2_jit_stack_assign(pcre2_match_context *, pcre2_jit_callback callback, void *stack);
      pcre2_jit_stack_assign_8: {
        parameters: [
          "pointer",
          "pointer",
          "pointer"
        ],
        result: "void"
      }
    };
    CASELESS = 8;
    NEVER_UTF = 4096;
    JIT_COMPLETE_AND_PARTIAL_HARD = 1 | 4;
    INFO_MAXLOOKBEHIND = 15;
    ERROR_NOMATCH = -1;
    ERROR_PARTIAL = -2;
    BACKTRACKING_BYTES = 64 * 2 ** 20;
    PARTIAL_HARD = 32;
    Pcre2Error = class extends Error {
    };
    Pcre2 = class {
      #library;
      #code;
      #subject;
      #address = 0n;
      constructor(pattern, { ignoreCase = false, jit = true } = {}) {
        library ??= load();
        this.#library = library;
        const { c } = library;
        const error = new Int32Array(1);
        const where = new BigUint64Array(1);
        const options = NEVER_UTF | (ignoreCase ? CASELESS : 0);
        const text2 = Uint8Array.of(...pattern, 0);
        this.#code = c.pcre2_compile_8(text2, BigInt(pattern.length), options, error, where, null);
        if (!this.#code) {
          throw new Pcre2Error(`${messageOf(this.#library, error[0])}, at offset ${where[0]}`);
        }
        if (jit) c.pcre2_jit_compile_8(this.#code, JIT_COMPLETE_AND_PARTIAL_HARD);
      }
      /** How far back the longest single lookbehind goes. */
      get longestLookbehind() {
        const value = new Uint32Array(1);
        this.#library.c.pcre2_pattern_info_8(this.#code, INFO_MAXLOOKBEHIND, value);
        return value[0];
      }
      /** Searches `bytes` from `from`, as if there were only those from `first` up to `end`. */
      match(bytes, first, from, end, options = 0) {
        if (!(first >= 0 && first <= from && from <= end && end <= bytes.length)) {
          throw new RangeError("a subject lies outside its buffer");
        }
        if (bytes !== this.#subject) {
          this.#subject = bytes;
          this.#address = BigInt(addressOf(bytes));
        }
        const { c, data, context } = this.#library;
        const subject = first === 0 ? this.#address : this.#address + BigInt(first);
        const length = BigInt(end - first | 0);
        const start = BigInt(from - first | 0);
        const result2 = c.pcre2_match_8(this.#code, subject, length, start, options, data, context);
        if (result2 >= 0) return "match";
        if (result2 === ERROR_NOMATCH) return "none";
        if (result2 === ERROR_PARTIAL) return "partial";
        throw new Pcre2Error(messageOf(this.#library, result2));
      }
      /** Where the last match starts, counted from `first`. */
      get start() {
        return this.#library.ovector[0];
      }
      get end() {
        return this.#library.ovector[2];
      }
      /** Where the last match or partial match was tried from, which `\K` does not move. */
      get origin() {
        return this.#library.c.pcre2_get_startchar_8(this.#library.data);
      }
      [Symbol.dispose]() {
        this.#library.c.pcre2_code_free_8(this.#code);
        this.#code = null;
      }
    };
  }
});

// lib/scan/pcre/byte_set.ts
function setWhere(has) {
  const set = new Uint8Array(256);
  for (let byte = 0; byte < 256; byte++) if (has(byte)) set[byte] = 1;
  return set;
}
function union(sets) {
  const distinct = [
    ...new Set(sets)
  ];
  return distinct.length === 1 ? distinct[0] : setWhere((b) => distinct.some((set) => set[b]));
}
function patternFor2(set) {
  if (set.every((has, byte) => has === WITHIN_LINE[byte])) return "\\N";
  const hex = (byte) => `\\x${byte.toString(16).padStart(2, "0")}`;
  const ranges = Array.from(set.join("").matchAll(/1+/g), (run2) => `${hex(run2.index)}-${hex(run2.index + run2[0].length - 1)}`);
  return ranges.length > 0 ? `[${ranges.join("")}]` : "[^\\x00-\\xff]";
}
var NEWLINE3, WITHIN_LINE;
var init_byte_set = __esm({
  "lib/scan/pcre/byte_set.ts"() {
    NEWLINE3 = 10;
    WITHIN_LINE = setWhere((byte) => byte !== NEWLINE3);
  }
});

// lib/scan/pcre/analysis.ts
function childrenOf(node) {
  if ("parts" in node) return node.parts;
  if ("body" in node) return [
    node.body
  ];
  return [];
}
function descendants(node) {
  return [
    node,
    ...childrenOf(node).flatMap(descendants)
  ];
}
function alphabetOf(...nodes) {
  return union(nodes.flatMap(descendants).flatMap((node) => {
    if (node.type === "byte") return [
      node.set
    ];
    if (node.type === "reference") return [
      WITHIN_LINE
    ];
    return [];
  }));
}
function widthOf(node, bound) {
  const widths = childrenOf(node).map((child) => widthOf(child, bound));
  switch (node.type) {
    case "byte":
      return 1;
    case "look":
      return 0;
    case "reference":
      return bound === "min" ? 0 : Infinity;
    case "repeat":
      return times(node[bound], widths[0]);
    case "choice":
      return Math[bound](...widths);
    case "sequence":
      return sum(widths);
  }
}
function extentOf(node, endless) {
  if (node.type === "byte") return 1;
  if (node.type === "reference") return Infinity;
  const extents = childrenOf(node).map((child) => extentOf(child, endless));
  if (node.type === "choice") return Math.max(...extents);
  if (node.type !== "repeat") return sum(extents);
  return node.max === Infinity ? endless(extents[0], node.min) : times(node.max, extents[0]);
}
function reachOf(tree) {
  return extentOf(tree, () => Infinity) + 1;
}
function runContextOf(tree) {
  return extentOf(tree, (body, min) => (min + 2) * body + RUN_PERIOD) + RUN_PERIOD;
}
function fitsRunOf(byte, node) {
  const fits2 = (child) => fitsRunOf(byte, child);
  if (node.type === "byte") return node.set[byte] === 1;
  if (node.type === "repeat") return node.min === 0 || fits2(node.body);
  if (node.type === "choice") return node.parts.some(fits2);
  return node.type !== "sequence" || node.parts.every(fits2);
}
function collapsible(tree) {
  const uneven = descendants(tree).flatMap((node) => {
    if (node.type !== "repeat" || node.max < Infinity) return [];
    const width = widthOf(node.body, "max");
    return width === widthOf(node.body, "min") && RUN_PERIOD % width === 0 ? [] : [
      node.body
    ];
  });
  return setWhere((byte) => !uneven.some((body) => fitsRunOf(byte, body)));
}
var RUN_PERIOD, sum, times;
var init_analysis = __esm({
  "lib/scan/pcre/analysis.ts"() {
    init_byte_set();
    RUN_PERIOD = 64;
    sum = (values) => values.reduce((total, value) => total + value, 0);
    times = (a, b) => a && b && a * b;
  }
});

// lib/scan/pcre/collapsed_copy.ts
var isUniform, CollapsedCopy;
var init_collapsed_copy = __esm({
  "lib/scan/pcre/collapsed_copy.ts"() {
    init_format();
    init_memory();
    init_walk2();
    init_analysis();
    isUniform = (bytes) => bytes[0] === bytes.at(-1) && equalBytes(bytes.subarray(1), bytes.subarray(0, -1));
    CollapsedCopy = class _CollapsedCopy {
      length;
      #buffer;
      #base;
      #program;
      #blockSize;
      #cuts = [];
      /** The whole blocks of one byte that the copy ends with. */
      #run = {
        byte: 0,
        blocks: 0
      };
      /** `buffer` has `length` bytes already, of which the first is at offset `base`. */
      constructor(buffer, length, base, program, least) {
        this.#buffer = buffer;
        this.length = length;
        this.#base = base;
        this.#program = program;
        this.#blockSize = _CollapsedCopy.blockSize(program, least);
      }
      static blockSize({ runContext }, least) {
        return roundUp(Math.max(runContext, least), RUN_PERIOD);
      }
      offsetOf(index) {
        let offset = this.#base + index;
        for (const cut of this.#cuts) if (cut.index <= index) offset += cut.count;
        return offset;
      }
      /** Copies the spans, and pauses each time that it has added a block or less. */
      *extend(source, spans2, scratch3) {
        const chunkSize = roundDown(scratch3.length, this.#blockSize);
        for (const span of spans2) {
          if (span.hole) {
            yield* this.#addHole(span, scratch3.subarray(0, this.#blockSize));
          } else {
            for (const part of split(span, chunkSize)) {
              yield* this.#add(readInto(scratch3, source, part));
            }
          }
        }
      }
      *#addHole({ start, end }, zeros2) {
        zeros2.fill(0);
        for (let left = end - start; left > 0; ) {
          const whole = roundDown(left, zeros2.length);
          const count2 = whole > 0 && this.#leaveOut(0, whole) ? whole : 0;
          if (count2 === 0) yield* this.#add(zeros2.subarray(0, Math.min(left, zeros2.length)));
          left -= count2 || zeros2.length;
        }
      }
      *#add(bytes) {
        const size = this.#blockSize;
        if (bytes.length % size === 0 && isUniform(bytes) && this.#leaveOut(bytes[0], bytes.length)) {
          return;
        }
        for (let at = 0; at < bytes.length; at += size) {
          const block = bytes.subarray(at, at + size);
          const byte = block[0];
          const uniform = block.length === size && isUniform(block);
          if (uniform && this.#leaveOut(byte, size)) continue;
          const before = this.#run.byte === byte ? this.#run.blocks : 0;
          this.#run = {
            byte,
            blocks: uniform ? before + 1 : 0
          };
          this.#buffer.set(block, this.length);
          this.length += block.length;
          yield;
        }
      }
      /** Takes more of the run as lying between its last two blocks, if it has two. */
      #leaveOut(byte, count2) {
        const run2 = this.#run;
        if (run2.byte !== byte || run2.blocks < 2 || !this.#program.collapsible[byte]) return false;
        const index = this.length - this.#blockSize;
        const last = this.#cuts.at(-1);
        if (last?.index === index) last.count += count2;
        else this.#cuts.push({
          index,
          count: count2
        });
        return true;
      }
    };
  }
});

// lib/scan/pcre/required_literal.ts
function leading(elements2) {
  const end = elements2.findIndex((element) => !isKnown(element));
  return elements2.slice(0, end < 0 ? void 0 : end);
}
function choiceElements(node, branches) {
  const heads = branches.map(leading);
  const length = Math.min(...heads.map((head) => head.length));
  const shared = Array.from({
    length
  }, (_, i) => union(heads.map((head) => head[i])));
  return branches.every((elements2) => elements2.length === length) ? shared : [
    ...shared,
    {
      unknown: node
    }
  ];
}
function elementsOf(node, fromEnd) {
  if (node.type === "byte") return [
    node.set
  ];
  if (widthOf(node, "max") === 0) return [];
  const facing = (elements2) => fromEnd ? elements2.toReversed() : elements2;
  if (node.type === "choice") {
    return facing(choiceElements(node, node.parts.map((part) => facing(elementsOf(part, fromEnd)))));
  }
  if (node.type === "sequence") return node.parts.flatMap((part) => elementsOf(part, fromEnd));
  if (node.type !== "repeat") return [
    {
      unknown: node
    }
  ];
  const body = elementsOf(node.body, fromEnd);
  const count2 = Math.min(node.min, Math.ceil(MAX_LITERAL_BYTES / body.length));
  const certain = Array.from({
    length: count2
  }, () => body).flat();
  if (count2 === node.max) return certain;
  const rest = {
    unknown: {
      ...node,
      min: 0,
      max: node.max - count2
    }
  };
  if (fromEnd) return [
    rest,
    ...certain
  ];
  return [
    ...certain,
    rest
  ];
}
function alignmentsOf(tree) {
  const flat = (node) => node.type === "sequence" ? node.parts.flatMap(flat) : [
    node
  ];
  const parts = flat(tree).slice(0, MAX_LITERAL_BYTES);
  const [forward, backward] = [
    false,
    true
  ].map((end) => parts.map((part) => elementsOf(part, end)));
  const turns = parts.flatMap((part, i) => part.type === "byte" ? [] : [
    i + 1
  ]);
  return [
    0,
    ...turns
  ].map((turn) => [
    ...backward.slice(0, turn),
    ...forward.slice(turn)
  ].flat());
}
function hitRateOf(set) {
  if (!hitRates.has(set)) {
    hitRates.set(set, FREQUENCY.reduce((all, f, byte) => all + f * set[byte], 0));
  }
  return hitRates.get(set);
}
function candidatesIn(sets) {
  const probes = sets.map((set, offset) => ({
    set,
    offset
  })).sort((a, b) => hitRateOf(a.set) - hitRateOf(b.set)).slice(0, PROBES);
  const hitRate = probes.reduce((all, { set }) => all * hitRateOf(set), 1);
  if (sets.length < SHORTEST_RUN) return [
    {
      probes,
      hitRate
    }
  ];
  const run2 = union(sets);
  const { length } = sets;
  return [
    {
      probes,
      hitRate
    },
    {
      run: run2,
      length,
      hitRate: hitRateOf(run2) ** (length / 4)
    }
  ];
}
function requiredLiteralOf(tree) {
  let best;
  for (const elements2 of alignmentsOf(tree)) {
    for (let at = 0; at < elements2.length; at++) {
      const sets = leading(elements2.slice(at, at + MAX_LITERAL_BYTES));
      if (sets.length === 0) continue;
      for (const candidate of candidatesIn(sets)) {
        if (candidate.hitRate >= (best?.candidate.hitRate ?? MAX_HIT_RATE)) continue;
        best = {
          candidate,
          before: elements2.slice(0, at)
        };
      }
      at += sets.length - 1;
    }
  }
  if (!best) return void 0;
  const parts = best.before.map((element) => isKnown(element) ? {
    type: "byte",
    set: element
  } : element.unknown);
  const prefix = {
    set: alphabetOf(...parts),
    longest: widthOf({
      type: "sequence",
      parts
    }, "max")
  };
  return {
    ...best.candidate,
    prefix
  };
}
var PROBES, SHORTEST_RUN, MAX_LITERAL_BYTES, MAX_HIT_RATE, isKnown, FREQUENCY, hitRates;
var init_required_literal = __esm({
  "lib/scan/pcre/required_literal.ts"() {
    init_analysis();
    init_byte_set();
    PROBES = 4;
    SHORTEST_RUN = 16;
    MAX_LITERAL_BYTES = 64;
    MAX_HIT_RATE = 0.2;
    isKnown = (element) => element instanceof Uint8Array;
    FREQUENCY = Float64Array.from({
      length: 256
    }, (_, byte) => {
      if (byte === 0 || byte === 32) return 0.1;
      if (byte >= 97 && byte <= 122) return 0.015;
      return byte >= 44 && byte <= 57 ? 6e-3 : 15e-4;
    });
    hitRates = /* @__PURE__ */ new WeakMap();
  }
});

// lib/scan/pcre/prefilter.ts
function exactTable(set) {
  const table = new Uint8Array(32);
  set.forEach((has, byte) => {
    table[(byte >> 7) * 16 + (byte & 15)] |= has << (byte >> 4 & 7);
  });
  return table;
}
function probeTable({ set, offset }) {
  const table = new Uint8Array(PROBE_BYTES);
  set.forEach((has, byte) => {
    table[byte & 15] |= has << (byte >> 4 & 7);
    table[16 + (byte >> 4)] |= has << (byte >> 4 & 7);
  });
  const sample = set.indexOf(1);
  const mask = set.reduce((bits, has, byte) => has ? bits & ~(byte ^ sample) : bits, 255);
  table.set([
    offset,
    0,
    0,
    0,
    mask,
    sample & mask
  ], 32);
  return table;
}
var ALPHABET, PREFIX2, LITERAL, PROBE_BYTES, BYTES2, READ_SLACK, Prefilter;
var init_prefilter = __esm({
  "lib/scan/pcre/prefilter.ts"() {
    init_kernels();
    init_required_literal();
    ALPHABET = 0;
    PREFIX2 = 32;
    LITERAL = 64;
    PROBE_BYTES = 48;
    BYTES2 = LITERAL + PROBES * PROBE_BYTES;
    READ_SLACK = MAX_LITERAL_BYTES + 64;
    Prefilter = class {
      bytes;
      #kernels;
      #runLength = 0;
      #longestPrefix = 0;
      constructor(size, alphabet, literal2) {
        const { kernels, memory } = startKernels(BYTES2 + size + READ_SLACK);
        this.#kernels = kernels;
        this.bytes = memory.subarray(BYTES2, BYTES2 + size);
        memory.set(exactTable(alphabet), ALPHABET);
        if (!literal2) return;
        memory.set(exactTable(literal2.prefix.set), PREFIX2);
        this.#longestPrefix = Math.min(literal2.prefix.longest, size);
        if ("run" in literal2) {
          memory.set(exactTable(literal2.run), LITERAL);
          this.#runLength = literal2.length;
          return;
        }
        for (let i = 0; i < PROBES; i++) {
          memory.set(probeTable(literal2.probes[i] ?? literal2.probes[0]), LITERAL + i * PROBE_BYTES);
        }
      }
      /** The first stop byte from `from`; else `end`. */
      nextStopByte(from, end) {
        if (from >= end) return end;
        return Math.min(end, this.#kernels.firstOutside(ALPHABET, BYTES2 + from, BYTES2 + end) - BYTES2);
      }
      /** The place after the last stop byte before `end`; else `from`. */
      afterLastStopByte(from, end) {
        return Math.max(from, this.#kernels.runStart(ALPHABET, BYTES2 + from, BYTES2 + end) - BYTES2);
      }
      /** The first place from `from` that may be the required literal; else `end` or more. */
      nextLiteral(from, end) {
        const found = this.#runLength > 0 ? this.#kernels.findRun(LITERAL, this.#runLength, BYTES2 + from, BYTES2 + end) : this.#kernels.findProbed(LITERAL, BYTES2 + from, BYTES2 + end);
        return found - BYTES2;
      }
      /** The first place from `from` where a match could start whose literal is there or later. */
      earliestStart(from, literal2) {
        const least = Math.max(from, literal2 - this.#longestPrefix);
        if (least === literal2) return least;
        return Math.max(least, this.#kernels.runStart(PREFIX2, BYTES2 + least, BYTES2 + literal2) - BYTES2);
      }
    };
  }
});

// lib/scan/pcre/finder.ts
var DENSE_BYTES, MAX_SLACK, Finder;
var init_finder = __esm({
  "lib/scan/pcre/finder.ts"() {
    init_pcre2();
    init_prefilter();
    init_required_literal();
    DENSE_BYTES = 48;
    MAX_SLACK = 16 * 1024;
    Finder = class {
      prefilter;
      /** The last match, and where it or a partial one was tried from. */
      start = 0;
      end = 0;
      origin = 0;
      #program;
      #length = 0;
      /** The text between two stop bytes that was last searched, which may hold many matches. */
      #first = 0;
      #stopAt = -1;
      #literalAt = -1;
      /** How far past a literal PCRE2 is left to search by itself. */
      #slack = 0;
      constructor(program, size) {
        this.#program = program;
        this.prefilter = new Prefilter(size, program.alphabet, program.literal);
      }
      /** Says how many bytes there now are. Until the next call, searches must move forwards. */
      load(length) {
        this.#length = length;
        this.#literalAt = -1;
        this.#stopAt = -1;
      }
      /** Where to go on after the last match. As in grep, an empty one costs a byte. */
      get next() {
        return Math.max(this.end, this.start + 1, this.origin + 1);
      }
      /**
       * If the loaded bytes lack the literal, the first place from which a match could reach a later
       * one.
       */
      skipWithoutLiteral(from) {
        const seen = this.#length - MAX_LITERAL_BYTES;
        if (!this.#program.literal || from >= seen) return void 0;
        this.#literalAt = this.prefilter.nextLiteral(from, this.#length);
        return this.#literalAt < seen ? void 0 : this.prefilter.earliestStart(from, seen);
      }
      /**
       * Finds the first match tried from `from` up to `limit`, where none can depend on later bytes.
       */
      find(from, limit) {
        const { literal: literal2, lineByLine, code: code2 } = this.#program;
        const prefilter = this.prefilter;
        const length = this.#length;
        while (from < limit) {
          if (from > this.#stopAt) {
            if (literal2) {
              const place = this.#literalAt < from ? prefilter.nextLiteral(from, length) : this.#literalAt;
              if (place >= length) return false;
              const dense = place - from < DENSE_BYTES;
              this.#slack = dense ? Math.min(2 * this.#slack + 1, MAX_SLACK) : 0;
              from = prefilter.earliestStart(from, place);
              if (from >= limit) return false;
              this.#stopAt = prefilter.nextStopByte(place + this.#slack, length);
            } else if (lineByLine) {
              this.#first = prefilter.afterLastStopByte(0, from);
              this.#stopAt = prefilter.nextStopByte(from, length);
            } else {
              this.#stopAt = length;
            }
          }
          const end = lineByLine ? this.#stopAt : Math.min(this.#stopAt + 1, length);
          if (code2.match(prefilter.bytes, this.#first, from, end) === "match") {
            this.#record();
            if (this.origin <= this.#stopAt) return this.origin < limit;
          }
          from = this.#stopAt + 1;
        }
        return false;
      }
      /**
       * As `find`, where there is no stop byte from `from` on, and more bytes follow those that are
       * here.
       */
      findPartial(from) {
        const { code: code2, lineByLine } = this.#program;
        if (lineByLine && this.#stopAt < 0) this.#first = this.prefilter.afterLastStopByte(0, from);
        this.#stopAt = this.#length;
        const outcome = code2.match(this.prefilter.bytes, this.#first, from, this.#length, PARTIAL_HARD);
        if (outcome === "none") return outcome;
        this.#record();
        return this.origin < this.#length ? outcome : "none";
      }
      #record() {
        const { code: code2 } = this.#program;
        this.start = this.#first + code2.start;
        this.end = this.#first + code2.end;
        this.origin = this.#first + code2.origin;
      }
    };
  }
});

// lib/scan/pcre/long_attempt.ts
function* spansOf(source, { start, end }, dataEnd) {
  if (dataEnd > start) yield {
    start,
    end: dataEnd,
    hole: false
  };
  const rest = {
    start: Math.max(start, dataEnd),
    end
  };
  yield* spans(source.extents(rest), rest);
}
function skipFarWithoutLiteral({ finder: { prefilter }, chunkSize }, source, rest) {
  const ahead = MAX_LITERAL_BYTES;
  const reader = new WindowReader(source, rest, {
    behind: 0,
    ahead,
    chunkSize
  }, prefilter.bytes);
  for (const span of spans(nearData(source, rest, ahead, ahead), rest)) {
    if (span.hole) continue;
    for (const { bytes, start, end } of reader.over(span)) {
      const place = Math.min(prefilter.nextLiteral(0, bytes.length), end - start);
      const earliest = prefilter.earliestStart(0, place);
      if (earliest > 0) return start + earliest;
      if (place < end - start) return void 0;
    }
  }
  return rest.end;
}
function followAttempt(workspace, source, range, at, dataEnd) {
  const { program, finder, chunkSize, scratch: scratch3, blockSize, longest } = workspace;
  const { prefilter } = finder;
  const base = Math.max(range.start, at - program.behind);
  const from = readInto(prefilter.bytes, source, {
    start: base,
    end: at
  }).length;
  const copy = new CollapsedCopy(prefilter.bytes, from, base, program, blockSize);
  const resultOf = (outcome, limit) => {
    if (outcome === "none") return {
      next: copy.offsetOf(limit)
    };
    if (outcome === "partial") return {
      next: copy.offsetOf(finder.origin)
    };
    const match = {
      start: copy.offsetOf(finder.start),
      end: copy.offsetOf(finder.end)
    };
    return {
      match,
      next: copy.offsetOf(finder.next)
    };
  };
  const finish = (limit) => {
    finder.load(limit);
    return resultOf(finder.find(from, limit) ? "match" : "none", limit);
  };
  const rest = spansOf(source, {
    start: at,
    end: range.end
  }, dataEnd);
  let checked = from;
  let tried = 2 * blockSize;
  const chunk = scratch3.subarray(0, Math.max(chunkSize, blockSize));
  for (const _ of copy.extend(source, rest, chunk)) {
    const stop = prefilter.nextStopByte(checked, copy.length);
    if (stop < copy.length) return finish(stop + 1);
    checked = copy.length;
    const size = copy.length - from;
    if (size < Math.min(2 * tried, longest)) continue;
    tried = size;
    finder.load(copy.length);
    const outcome = program.needsWholeLines ? "partial" : finder.findPartial(from);
    const stuck = outcome === "partial" && (program.needsWholeLines || finder.origin === from);
    if (!stuck) return resultOf(outcome, copy.length);
    if (size >= longest) {
      const next = program.literal && skipFarWithoutLiteral(workspace, source, {
        start: at,
        end: range.end
      });
      if (next !== void 0) return {
        next
      };
      const what = program.needsWholeLines ? "the line" : "a possible match";
      throw new Pcre2Error(`${what} runs on for over ${longest / 2 ** 20} MiB`);
    }
  }
  return finish(copy.length);
}
var init_long_attempt = __esm({
  "lib/scan/pcre/long_attempt.ts"() {
    init_pcre2();
    init_search();
    init_walk2();
    init_collapsed_copy();
    init_required_literal();
  }
});

// lib/scan/pcre/syntax.ts
function parseWithinLines(source, ignoreCase, readSet) {
  const parser = new Parser2(source, readSet);
  try {
    return {
      tree: parser.choice({
        i: ignoreCase,
        x: false
      }),
      rewritten: parser.rewritten
    };
  } catch (error) {
    if (error instanceof NotUnderstood) return void 0;
    throw error;
  }
}
var NOTHING2, MAX_DEPTH, TOKEN3, NotUnderstood, Parser2;
var init_syntax2 = __esm({
  "lib/scan/pcre/syntax.ts"() {
    init_byte_set();
    NOTHING2 = {
      type: "sequence",
      parts: []
    };
    MAX_DEPTH = 40;
    TOKEN3 = {
      comment: /\(\?#[^)]*\)/y,
      layout: /[ \t-\r\x85]+|#.*/sy,
      quoted: /\\Q(.+?)(?:\\E|$)/sy,
      lineStart: /\^|\\A/y,
      lineEnd: /\$|\\[zZ]/y,
      position: /\\[bBK]/y,
      reference: /\\[1-9](?!\d)|\\g(?:-?\d+|\{-?\w+\})|\\k(?:<\w+>|'\w+'|\{\w+\})|\(\?P=\w+\)/y,
      modes: /\(\?([imsxnJU]*)(?:-([imsxnJU]*))?([:)])/y,
      look: /\(\?<?[=!]/y,
      group: /\((?![?*])|\(\?(?:[>|]|P?<\w+>|'\w+')/y,
      bracketed: /\[\^?\]?(?:\[:\^?[a-z]+:\]|\\[^QEc]|[^\]\\])*\]/y,
      escape: /\\(?:[xopP]\{[^}]*\}|x[\da-fA-F]{0,2}|0[0-7]{0,2}|c.|[pP][A-Z]|[adDefhHnNrsStvVwW]|[^\da-zA-Z])/y,
      // Versions differ over braces such as {,3} and { 3 }.
      plain: /[^\\()[|*+?{]|\{(?![\d\s,])/y,
      quantifier: /(?:([*+?])|\{(\d+)(,(\d*))?\})[+?]?/y
    };
    NotUnderstood = class extends Error {
    };
    Parser2 = class {
      rewritten = "";
      #source;
      #readSet;
      #at = 0;
      #depth = 0;
      constructor(source, readSet) {
        this.#source = source;
        this.#readSet = readSet;
      }
      /** Reads up to a closing parenthesis or the end. */
      choice(modes) {
        if (++this.#depth > MAX_DEPTH) throw new NotUnderstood();
        const branches = [
          []
        ];
        while (this.#skipComments(modes) && this.#source[this.#at] !== ")") {
          if (this.#copy(/\|/y)) {
            branches.push([]);
          } else {
            const items = this.#items(modes);
            this.#skipComments(modes);
            branches.at(-1).push(...items.slice(0, -1), this.#quantified(items.at(-1)));
          }
        }
        this.#depth--;
        const parts = branches.map((parts2) => ({
          type: "sequence",
          parts: parts2
        }));
        return parts.length === 1 ? parts[0] : {
          type: "choice",
          parts
        };
      }
      #take(token) {
        token.lastIndex = this.#at;
        const found = token.exec(this.#source);
        if (found) this.#at = token.lastIndex;
        return found;
      }
      #copy(token, replacement) {
        const found = this.#take(token);
        if (found) this.rewritten += replacement ?? found[0];
        return found;
      }
      /** False at the end of the pattern. */
      #skipComments({ x }) {
        while (this.#copy(TOKEN3.comment) || x && this.#copy(TOKEN3.layout)) ;
        return this.#at < this.#source.length;
      }
      #items(modes) {
        if (this.#source.startsWith("\\Q\\E", this.#at)) throw new NotUnderstood();
        const quoted3 = this.#take(TOKEN3.quoted)?.[1];
        if (!quoted3) return [
          this.#item(modes)
        ];
        return [
          ...quoted3
        ].map((one) => this.#byte(`\\x{${one.charCodeAt(0).toString(16)}}`, modes));
      }
      #item(modes) {
        if (this.#copy(TOKEN3.lineStart, "(?m:^)") || this.#copy(TOKEN3.lineEnd, "(?m:$)")) {
          return NOTHING2;
        }
        if (this.#copy(TOKEN3.position)) return NOTHING2;
        if (this.#copy(TOKEN3.reference)) return {
          type: "reference"
        };
        if (this.#copy(TOKEN3.look)) return {
          type: "look",
          body: this.#group({
            ...modes
          })
        };
        if (this.#copy(TOKEN3.group)) return this.#group({
          ...modes
        });
        const change = this.#copy(TOKEN3.modes);
        if (change) {
          const [, on = "", off = "", ending] = change;
          if (on.includes("xx")) throw new NotUnderstood();
          const changed = ending === ":" ? {
            ...modes
          } : modes;
          for (const mode of [
            "i",
            "x"
          ]) {
            changed[mode] = (modes[mode] || on.includes(mode)) && !off.includes(mode);
          }
          return ending === ":" ? this.#group(changed) : NOTHING2;
        }
        const item = this.#take(TOKEN3.bracketed) ?? this.#take(TOKEN3.escape) ?? this.#take(TOKEN3.plain);
        if (!item || /^\[\^?\]$|^\[\[:[<>]/.test(item[0])) throw new NotUnderstood();
        return this.#byte(item[0], modes);
      }
      #group(modes) {
        const body = this.choice(modes);
        if (!this.#copy(/\)/y)) throw new NotUnderstood();
        return body;
      }
      #byte(item, { i }) {
        const all = this.#readSet(`(?s${i ? "i" : ""})${item}`);
        if (!all || i && /\\[pP]/.test(item)) throw new NotUnderstood();
        const set = all[NEWLINE3] ? setWhere((byte) => byte !== NEWLINE3 && all[byte] === 1) : all;
        this.rewritten += set === all ? item : patternFor2(set);
        return {
          type: "byte",
          set
        };
      }
      #quantified(body) {
        const found = this.#copy(TOKEN3.quantifier);
        if (!found) return body;
        const [, sign, least, comma, most] = found;
        if (sign === "?") return {
          type: "repeat",
          body,
          min: 0,
          max: 1
        };
        if (sign === "*") return {
          type: "repeat",
          body,
          min: 0,
          max: Infinity
        };
        if (sign === "+") return {
          type: "repeat",
          body,
          min: 1,
          max: Infinity
        };
        const min = Number(least);
        const max = comma ? Number(most || Infinity) : min;
        return {
          type: "repeat",
          body,
          min,
          max
        };
      }
    };
  }
});

// lib/scan/pcre/program.ts
function badPattern(source, why) {
  return usageError(`Bad pattern ${quote(source)}: ${why}`);
}
function compiled2(text2, options) {
  try {
    return new Pcre2(Uint8Array.from(text2, (one) => one.charCodeAt(0)), options);
  } catch (error) {
    if (error instanceof Pcre2Error) return error.message;
    throw error;
  }
}
function askEngine(item) {
  const code2 = compiled2(`${item}+`, {
    jit: false
  });
  if (typeof code2 === "string") return void 0;
  using _ = code2;
  const set = new Uint8Array(256);
  for (let at = 0; code2.match(ALL_BYTES, 0, at, 256) === "match"; at = code2.end) {
    if (code2.end <= code2.start) return void 0;
    set.fill(1, code2.start, code2.end);
  }
  return set;
}
function setReader() {
  const known2 = /* @__PURE__ */ new Map();
  return (item) => {
    if (!known2.has(item)) known2.set(item, askEngine(item));
    return known2.get(item);
  };
}
function compileProgram(source, ignoreCase = false) {
  const bytes = new TextEncoder().encode(source);
  assertPatternLength(bytes.length);
  if (source.includes("\n")) {
    throw badPattern(source, "a match never spans lines; join alternatives with |, or use --regex");
  }
  const text2 = String.fromCharCode(...bytes);
  const asTyped = compiled2(text2, {
    ignoreCase
  });
  if (typeof asTyped === "string") throw badPattern(source, asTyped);
  const behind = asTyped.longestLookbehind * (text2.match(/\((\?<[=!*]|\*)/g)?.length ?? 0) + 1;
  const parsed = parseWithinLines(text2, ignoreCase, setReader());
  const code2 = parsed && compiled2(parsed.rewritten, {
    ignoreCase
  });
  if (!parsed || typeof code2 !== "object") {
    const unknown = {
      alphabet: WITHIN_LINE,
      reach: Infinity,
      collapsible: NO_BYTES,
      runContext: 0
    };
    const needsWholeLines = /\\G|\(\*(COMMIT|NOTEMPTY_ATSTART)/.test(text2);
    return {
      code: asTyped,
      lineByLine: true,
      needsWholeLines,
      behind,
      ...unknown
    };
  }
  asTyped[Symbol.dispose]();
  const { tree } = parsed;
  if (widthOf(tree, "max") === 0) throw badPattern(source, "it can match only the empty string");
  const runContext = runContextOf(tree) + behind;
  return {
    code: code2,
    lineByLine: false,
    needsWholeLines: false,
    alphabet: alphabetOf(tree),
    behind,
    reach: reachOf(tree),
    ...runContext <= MAX_RUN_CONTEXT ? {
      collapsible: collapsible(tree),
      runContext
    } : {
      collapsible: NO_BYTES,
      runContext: 0
    },
    literal: requiredLiteralOf(tree)
  };
}
var ALL_BYTES, NO_BYTES, MAX_RUN_CONTEXT;
var init_program2 = __esm({
  "lib/scan/pcre/program.ts"() {
    init_error();
    init_pcre2();
    init_pattern();
    init_analysis();
    init_byte_set();
    init_required_literal();
    init_syntax2();
    ALL_BYTES = Uint8Array.from({
      length: 256
    }, (_, byte) => byte);
    NO_BYTES = setWhere(() => false);
    MAX_RUN_CONTEXT = 256 * 1024;
  }
});

// lib/scan/pcre/reread.ts
function rereadMatch(source, range, { start, end }, buffer) {
  const index = Math.min(CONTEXT_BYTES, start - range.start);
  const length = end - start;
  const held2 = Math.min(length, HELD_BYTES2);
  const read = () => {
    readInto(buffer, source, {
      start: start - index,
      end: start + held2
    });
    const after = {
      start: end,
      end: Math.min(range.end, end + CONTEXT_BYTES)
    };
    const { length: length2 } = readInto(buffer.subarray(index + held2), source, after);
    return buffer.subarray(0, index + held2 + length2);
  };
  let bytes;
  return {
    offset: start,
    length,
    count: 1,
    stride: length,
    index,
    held: held2,
    get bytes() {
      bytes ??= read();
      return bytes;
    }
  };
}
var HELD_BYTES2, REREAD_BYTES;
var init_reread = __esm({
  "lib/scan/pcre/reread.ts"() {
    init_search();
    init_walk2();
    HELD_BYTES2 = 2 ** 20;
    REREAD_BYTES = HELD_BYTES2 + 2 * CONTEXT_BYTES;
  }
});

// lib/scan/pcre/search.ts
var search_exports = {};
__export(search_exports, {
  pcreSearcher: () => pcreSearcher
});
function attemptInZeros({ program, finder }, ahead) {
  if (program.needsWholeLines) return "far";
  const from = program.behind;
  finder.prefilter.bytes.fill(0, 0, from + ahead);
  finder.load(from + ahead);
  try {
    const outcome = finder.findPartial(from);
    if (outcome === "none" || finder.origin > from) return "none";
    if (outcome === "partial") return "far";
  } catch (error) {
    if (error instanceof Pcre2Error) return "far";
    throw error;
  }
  return {
    start: finder.start - from,
    end: finder.end - from,
    next: finder.next - from
  };
}
function pcreSearcher(pattern, ignoreCase = false, { chunkSize = CHUNK_SIZE, longest = LONGEST_ATTEMPT } = {}) {
  const program = compileProgram(pattern, ignoreCase);
  const blockSize = CollapsedCopy.blockSize(program, chunkSize / 128);
  const behind = Math.max(program.behind, CONTEXT_BYTES);
  const ahead = (program.reach <= LONGEST_MARGIN ? program.reach : blockSize) + CONTEXT_BYTES;
  const finder = new Finder(program, behind + Math.max(chunkSize + ahead + MAX_LITERAL_BYTES, longest + blockSize));
  const scratch3 = new Uint8Array(Math.max(blockSize, REREAD_BYTES));
  const workspace = {
    program,
    finder,
    chunkSize,
    scratch: scratch3,
    blockSize,
    longest
  };
  const plan = {
    ...workspace,
    behind,
    ahead,
    inZeros: attemptInZeros(workspace, ahead)
  };
  return (source, range) => new Scan(plan, source, range).matches();
}
var LONGEST_ATTEMPT, LONGEST_MARGIN, Scan;
var init_search3 = __esm({
  "lib/scan/pcre/search.ts"() {
    init_pcre2();
    init_matchers();
    init_search();
    init_walk2();
    init_collapsed_copy();
    init_finder();
    init_long_attempt();
    init_program2();
    init_required_literal();
    init_reread();
    LONGEST_ATTEMPT = 32 * 2 ** 20;
    LONGEST_MARGIN = 128 * 1024;
    Scan = class {
      #plan;
      #source;
      #range;
      /** Every attempt before this is settled. */
      #at;
      constructor(plan, source, range) {
        this.#plan = plan;
        this.#source = source;
        this.#range = range;
        this.#at = range.start;
      }
      *matches() {
        const { behind, ahead, finder, chunkSize, inZeros } = this.#plan;
        const source = this.#source;
        const range = this.#range;
        try {
          for (const span of spans(nearData(source, range, behind, ahead), range)) {
            while (this.#at < span.end) {
              if (span.hole) {
                yield* inZeros === "far" ? this.#follow(this.#at) : this.#crossHole(span.end);
                continue;
              }
              const base = Math.max(range.start, this.#at - behind);
              const stop = Math.min(range.end, Math.min(span.end, this.#at + chunkSize) + ahead);
              const bytes = readInto(finder.prefilter.bytes, source, {
                start: base,
                end: stop
              });
              const from = this.#at - base;
              finder.load(bytes.length);
              const resumeAt = finder.skipWithoutLiteral(from);
              if (resumeAt !== void 0) {
                if (resumeAt > from) this.#at = base + resumeAt;
                else yield* this.#follow(span.end);
                continue;
              }
              const limit = stop === range.end ? bytes.length : this.#safeLimit(from, bytes.length);
              if (limit === from) {
                yield* this.#searchPartial(bytes, base, span.end);
                continue;
              }
              while (finder.find(this.#at - base, limit)) {
                this.#at = base + finder.next;
                if (finder.end > finder.start) yield this.#found(bytes, base);
              }
              this.#at = Math.max(this.#at, base + limit);
            }
          }
        } catch (error) {
          if (!(error instanceof Pcre2Error)) throw error;
          const wayOut = "bound the pattern's repeats, as in .{0,200}, and do not nest them";
          throw new SearchLimitError(error.message, wayOut, this.#at);
        }
      }
      /** The index before which no attempt can depend on bytes beyond the `length` that are loaded. */
      #safeLimit(from, length) {
        const { program, finder, ahead } = this.#plan;
        if (program.reach <= ahead) return length - program.reach;
        return finder.prefilter.afterLastStopByte(from, length);
      }
      *#crossHole(end) {
        const { inZeros } = this.#plan;
        const at = this.#at;
        if (typeof inZeros === "string") {
          this.#at = end;
          return;
        }
        const length = inZeros.end - inZeros.start;
        const stride = inZeros.next;
        const count2 = Math.ceil((end - at) / stride);
        this.#at += count2 * stride;
        if (length <= 0) return;
        const bytes = new Uint8Array(length + 2 * CONTEXT_BYTES);
        yield {
          offset: at + inZeros.start,
          length,
          count: count2,
          stride,
          bytes,
          index: CONTEXT_BYTES
        };
      }
      /** With no stop byte in the chunk, PCRE2 itself must say which attempts need more bytes. */
      *#searchPartial(bytes, base, dataEnd) {
        const { finder, program } = this.#plan;
        const began = this.#at;
        while (!program.needsWholeLines && this.#at < base + bytes.length) {
          const outcome = finder.findPartial(this.#at - base);
          if (outcome !== "match") {
            this.#at = base + (outcome === "none" ? bytes.length : finder.origin);
            break;
          }
          this.#at = base + finder.next;
          if (finder.end > finder.start) yield this.#found(bytes, base);
        }
        if (this.#at === began) yield* this.#follow(dataEnd);
      }
      *#follow(dataEnd) {
        const { next, match } = followAttempt(this.#plan, this.#source, this.#range, this.#at, dataEnd);
        this.#at = next;
        if (match && match.end > match.start) yield this.#reread(match);
      }
      #found(bytes, base) {
        const { start, end } = this.#plan.finder;
        if (end + CONTEXT_BYTES > bytes.length) {
          return this.#reread({
            start: base + start,
            end: base + end
          });
        }
        const length = end - start;
        return {
          offset: base + start,
          length,
          count: 1,
          stride: length,
          bytes,
          index: start
        };
      }
      #reread(match) {
        return rereadMatch(this.#source, this.#range, match, this.#plan.scratch);
      }
    };
  }
});

// lib/cli/commands/search.ts
var search_exports2 = {};
__export(search_exports2, {
  default: () => search_default
});
async function searcherFor(pattern, options) {
  const { utf16, "ignore-case": ignoreCase } = options;
  if (pattern.includes("\uFFFD")) throw usageError("Bad pattern: it is not UTF-8; use --hex");
  if (options.pcre) {
    return (await Promise.resolve().then(() => (init_search3(), search_exports))).pcreSearcher(pattern, ignoreCase);
  }
  if (options.regex) return regexSearcher(pattern, ignoreCase);
  const matcher = patternMatcher(options.hex ? parseHex(pattern) : textPattern(pattern, {
    utf16,
    ignoreCase
  }));
  return (source, range) => search(source, range, matcher);
}
function* readableSegments(options, tally) {
  const gaps = noGaps();
  let skipped = 0;
  for (const { survey, place } of surveysOfAll(options, gaps)) {
    for (const live2 of survey.all()) {
      const subject = liveSubject(live2);
      if (!live2.mayRead()) {
        skipped++;
      } else if (place) {
        yield {
          ...subject,
          identity: {
            ...subject.identity,
            namespace: place.label.inode
          }
        };
      } else {
        yield subject;
      }
    }
    for (const path2 of survey.closedDirectories) note(`Skipping ${path2}, which you may not list`);
  }
  if (skipped > 0) note(`Skipping ${plural(skipped, "segment")} that you may not read`);
  tally.gaps(gaps);
}
function unfinished({ label }, { message, wayOut, offset }) {
  const where = offset === void 0 ? "" : ` past offset ${offset}`;
  return new ShmError("failed", `Cannot search ${label}${where}: ${message}; ${wayOut}`);
}
function searchOne(subject, searcher, options, several) {
  const range = rangeIn(subject, options);
  const { identity, packed: packed2 } = subject;
  const namespace = identity.namespace ? `${identity.namespace}  ` : "";
  const name2 = printable(`${namespace}${identity.image ?? identity.ref ?? identity.id}`);
  let print2;
  if (!options.count) print2 = options.json ? jsonPrinter(identity) : textPrinter(name2);
  const most = options["max-count"] ?? Infinity;
  using source = openForScan(subject, options);
  let total = 0;
  try {
    for (const matches of searcher(source, range)) {
      const count2 = Math.min(matches.count, most - total);
      print2?.(matches, count2);
      total += count2;
      if (total === most) break;
    }
  } catch (error) {
    throw error instanceof SearchLimitError ? unfinished(subject, error) : error;
  }
  if (packed2 && total === 0) throw usageError(packed2);
  if (packed2) note(packed2);
  if (options.count && options.json) stdout.json({
    ...identity,
    count: total
  });
  else if (options.count) stdout.line(several ? `${name2}  ${total}` : String(total));
  return total;
}
var flags3, search_default;
var init_search4 = __esm({
  "lib/cli/commands/search.ts"() {
    init_error();
    init_format();
    init_gaps();
    init_matchers();
    init_pattern();
    init_matcher();
    init_search2();
    init_search();
    init_selector();
    init_survey();
    init_all_segments();
    init_exit();
    init_command();
    init_common();
    init_family();
    init_values();
    init_image_subject();
    init_reading();
    init_escape();
    init_output();
    init_matches();
    flags3 = {
      all: toggle("search every segment that you may read", {
        short: "a"
      }),
      ...FAMILY,
      ...ALL_NAMESPACES,
      hex: toggle('PATTERN is hex, with ?? for any byte: "de ad ?? ef"'),
      pcre: toggle("PATTERN is a regular expression as grep -aP reads it", {
        short: "P"
      }),
      regex: toggle("PATTERN is a JavaScript regular expression over bytes"),
      utf16: toggle("look for the text in UTF-16LE"),
      "ignore-case": toggle("ignore the case of ASCII letters", {
        short: "i"
      }),
      count: toggle("print only how many matches there are", {
        short: "c"
      }),
      "max-count": option("N", integerFrom(1), "stop each segment after N matches", {
        short: "m"
      }),
      json: toggle("print JSON Lines"),
      ...RANGE,
      ...IMAGE,
      ...READING
    };
    search_default = defineCommand({
      summary: "find text, hex or a regular expression",
      description: `Prints the segment, offset and context of each match, and exits 1 if there is none. Text and hex are reported at every offset where they occur, so matches may overlap; a regular expression resumes after each match. A pattern may have ${MAX_PATTERN_BYTES} bytes, and the longest match of --regex is ${MAX_REGEX_MATCH}. -P is far quicker, and works line by line. A search that meets a limit, or finds nothing in an archive or a compressed file, fails instead of exiting 1.`,
      operands: {
        usage: "PATTERN SEG...",
        min: 1,
        max: Infinity,
        complete: [
          "segment",
          "file"
        ]
      },
      flags: flags3,
      exclusive: [
        [
          "hex",
          "regex",
          "pcre",
          "utf16"
        ],
        [
          "hex",
          "ignore-case"
        ],
        [
          "target",
          "all-namespaces"
        ]
      ],
      examples: [
        "shmscope search -i token --all",
        'shmscope search --hex "74 6f ?? 65" 0',
        "shmscope search -P '(?i)token=\\K\\w+' 0",
        'shmscope search --regex "token=\\w+" 0 --json'
      ],
      async run({ flags: flags11, operands: [pattern, ...names] }) {
        assertNamedOrAll("search", flags11, names);
        const searcher = await searcherFor(pattern, flags11);
        const tally = new Tally();
        const survey = new Survey();
        const subjects = flags11.all ? readableSegments(flags11, tally) : names.map(parseSelector).flatMap((selector) => tally.attempt(() => subjectOf(selector, {
          raw: flags11.raw,
          tellsOfPacking: true
        }, survey)) ?? []);
        let total = 0;
        for (const subject of subjects) {
          try {
            total += searchOne(subject, searcher, flags11, flags11.all || names.length > 1);
          } catch (error) {
            if (flags11.all && error instanceof ShmError && error.kind === "not-found") {
              note(error.message);
            } else {
              tally.fail(error);
            }
          }
        }
        return Math.max(tally.code, total > 0 ? EXIT.ok : EXIT.no);
      }
    });
  }
});

// lib/scan/diff.ts
function* interleave(left, right) {
  const others = right[Symbol.iterator]();
  let other = others.next();
  for (const extent of left) {
    for (; !other.done && other.value.start < extent.start; other = others.next()) {
      yield other.value;
    }
    yield extent;
  }
  for (; !other.done; other = others.next()) yield other.value;
}
function* unequalBlocks(a, b, range, chunkSize) {
  const bufferSize = Math.min(chunkSize, range.end);
  const bufferA = new Uint8Array(bufferSize);
  const bufferB = new Uint8Array(bufferSize);
  for (const span of spans(interleave(a.extents(range), b.extents(range)), range)) {
    if (span.hole) continue;
    for (const part of split(span, chunkSize)) {
      const chunkA = readInto(bufferA, a, part);
      const chunkB = readInto(bufferB, b, part);
      if (equalBytes(chunkA, chunkB)) continue;
      for (const { start, end } of split({
        start: 0,
        end: chunkA.length
      }, BLOCK_SIZE)) {
        const blockA = chunkA.subarray(start, end);
        const blockB = chunkB.subarray(start, end);
        if (!equalBytes(blockA, blockB)) yield [
          part.start + start,
          blockA,
          blockB
        ];
      }
    }
  }
}
function nextUnequal(a, b, from) {
  let i = from;
  while (i < a.length && a[i] === b[i]) i++;
  return i;
}
function extend(run2, a, b, from) {
  let i = from;
  let count2 = run2.countA;
  for (; i < a.length && a[i] !== b[i]; i++) {
    if (count2 === PREVIEW_BYTES) continue;
    run2.a[count2] = a[i];
    run2.b[count2++] = b[i];
  }
  run2.length += i - from;
  run2.countB = count2;
  run2.countA = run2.countB;
  return i;
}
function* differenceViews(a, b, chunkSize = CHUNK_SIZE) {
  const shared = Math.min(a.size, b.size);
  const previewA = new Uint8Array(PREVIEW_BYTES);
  const previewB = new Uint8Array(PREVIEW_BYTES);
  const run2 = {
    offset: 0,
    length: 0,
    a: previewA,
    b: previewB,
    countA: 0,
    countB: 0
  };
  for (const [base, blockA, blockB] of unequalBlocks(a, b, {
    start: 0,
    end: shared
  }, chunkSize)) {
    let i = nextUnequal(blockA, blockB, 0);
    while (i < blockA.length) {
      if (run2.offset + run2.length !== base + i) {
        if (run2.length > 0) yield run2;
        run2.offset = base + i;
        run2.countA = 0;
        run2.length = 0;
      }
      const runEnd = extend(run2, blockA, blockB, i);
      i = nextUnequal(blockA, blockB, runEnd);
    }
  }
  if (run2.length > 0) yield run2;
  if (a.size === b.size) return;
  const rest = {
    start: shared,
    end: shared + PREVIEW_BYTES
  };
  const count2 = (side, preview) => readInto(preview, side, {
    ...rest,
    end: Math.min(side.size, rest.end)
  }).length;
  const counts = {
    countA: count2(a, previewA),
    countB: count2(b, previewB)
  };
  yield {
    ...run2,
    offset: shared,
    length: Math.abs(a.size - b.size),
    ...counts
  };
}
function* differences(a, b, chunkSize) {
  for (const run2 of differenceViews(a, b, chunkSize)) {
    const bytesA = run2.a.subarray(0, run2.countA);
    const bytesB = run2.b.subarray(0, run2.countB);
    yield {
      offset: run2.offset,
      length: run2.length,
      a: [
        ...bytesA
      ],
      b: [
        ...bytesB
      ]
    };
  }
}
var PREVIEW_BYTES, BLOCK_SIZE;
var init_diff = __esm({
  "lib/scan/diff.ts"() {
    init_memory();
    init_walk2();
    PREVIEW_BYTES = 64;
    BLOCK_SIZE = 4096;
  }
});

// lib/cli/views/difference.ts
function edges(paint, open2, close) {
  const [on, off] = edgesOf(paint);
  return {
    open: fixed(on + open2),
    close: fixed(`${close}${off}
`)
  };
}
function printSide({ open: open2, close }, offset, bytes, count2) {
  const out = stdout.view;
  for (let from = 0; from < count2; from += LINE_BYTES) {
    const length = Math.min(count2 - from, LINE_BYTES);
    let at = putOffset(out, put(out, stdout.reserve(LINE_ROOM2), open2), offset + from);
    for (let i = 0; i < HEX_COLUMNS; i += 8) out.setFloat64(at + i, SPACES, true);
    for (let i = 0; i < length; i++) putHexByte(out, at + 2 + 3 * i + (i >> 3), bytes[from + i]);
    at += HEX_COLUMNS;
    out.setUint8(at, BAR);
    stdout.commit(put(out, putGlyphs(out, at + 1, bytes, from, from + length), close));
  }
}
function differencePrinter(remark = "") {
  const heading = edges(cyan2, "@@ 0x", `${remark} @@`);
  const minus = edges(red2, "-", "|");
  const plus = edges(green2, "+", "|");
  return ({ offset, length, a, b, countA, countB }) => {
    const out = stdout.view;
    const shown = Math.max(countA, countB);
    let at = put(out, stdout.reserve(LINE_ROOM2 + heading.close.length), heading.open);
    at = putDecimal(out, put(out, putOffset(out, at, offset), HEADING.comma), length);
    at = put(out, at, length === 1 ? HEADING.byte : HEADING.bytes);
    if (length > shown) at = put(out, putDecimal(out, put(out, at, CUT.before), shown), CUT.after);
    stdout.commit(put(out, at, heading.close));
    printSide(minus, offset, a, countA);
    printSide(plus, offset, b, countB);
  };
}
function printDifference({ offset, length, a, b }, remark = "") {
  const sides = {
    a: Uint8Array.from(a),
    b: Uint8Array.from(b),
    countA: a.length,
    countB: b.length
  };
  differencePrinter(remark)({
    offset,
    length,
    ...sides
  });
}
function differenceJson(difference, first, second) {
  const { offset, length, a, b } = difference;
  const hexA = toHex(Uint8Array.from(a));
  const hexB = toHex(Uint8Array.from(b));
  const truncated = length > Math.max(a.length, b.length);
  return {
    offset,
    length,
    [first]: hexA,
    [second]: hexB,
    truncated
  };
}
function printDifferencesJson(head, all) {
  const opening = jsonText({
    ...head,
    ranges: []
  }).slice(0, -2);
  const out = stdout.view;
  let any = false;
  for (const { offset, length, a, b, countA, countB } of all) {
    if (!any) stdout.text(opening);
    let at = stdout.reserve(LINE_ROOM2 + 4 * PREVIEW_BYTES);
    at = putDecimal(out, put(out, at, any ? JSON_PARTS.later : JSON_PARTS.first), offset);
    at = putDecimal(out, put(out, at, JSON_PARTS.length), length);
    at = putHex(out, put(out, at, JSON_PARTS.a), a, 0, countA);
    at = putHex(out, put(out, at, JSON_PARTS.b), b, 0, countB);
    stdout.commit(put(out, at, length > Math.max(countA, countB) ? JSON_PARTS.cut : JSON_PARTS.whole));
    any = true;
  }
  stdout.line(any ? "]}" : `${opening}]}`);
  return any;
}
var LINE_ROOM2, HEX_COLUMNS, SPACES, BAR, HEADING, CUT, JSON_PARTS;
var init_difference = __esm({
  "lib/cli/views/difference.ts"() {
    init_format();
    init_diff();
    init_hex_line();
    init_color();
    init_escape();
    init_output();
    init_put();
    LINE_ROOM2 = 128;
    HEX_COLUMNS = 52;
    SPACES = new Float64Array(new Uint8Array(8).fill(32).buffer)[0];
    BAR = 124;
    HEADING = {
      byte: fixed(" byte"),
      bytes: fixed(" bytes"),
      comma: fixed(", ")
    };
    CUT = {
      before: fixed(", first "),
      after: fixed(" shown")
    };
    JSON_PARTS = {
      first: fixed('{"offset":'),
      later: fixed(',{"offset":'),
      length: fixed(',"length":'),
      a: fixed(',"a":"'),
      b: fixed('","b":"'),
      cut: fixed('","truncated":true}'),
      whole: fixed('","truncated":false}')
    };
  }
});

// lib/cli/commands/diff.ts
var diff_exports = {};
__export(diff_exports, {
  default: () => diff_default
});
var diff_default;
var init_diff2 = __esm({
  "lib/cli/commands/diff.ts"() {
    init_diff();
    init_exit();
    init_command();
    init_common();
    init_image_subject();
    init_reading();
    init_escape();
    init_output();
    init_difference();
    diff_default = defineCommand({
      summary: "show the ranges in which two segments or images differ",
      description: `Shows the first ${PREVIEW_BYTES} bytes of each range, and exits 1 if there is any.`,
      operands: {
        usage: "A B",
        min: 2,
        max: 2,
        complete: [
          "segment",
          "file"
        ]
      },
      flags: {
        quiet: toggle("print nothing, and stop at the first difference", {
          short: "q"
        }),
        ...JSON_FLAG,
        ...IMAGE,
        ...READING
      },
      exclusive: [
        [
          "quiet",
          "json"
        ]
      ],
      examples: [
        "shmscope dump 0 -o case && shmscope diff case/shm-0.bin 0"
      ],
      run({ flags: flags11, operands }) {
        const [a, b] = operands.map((name2) => subjectNamed(name2, flags11));
        using sourceA = openForScan(a, flags11);
        using sourceB = b.open(flags11);
        const found = differenceViews(sourceA, sourceB);
        if (flags11.quiet) return a.size === b.size && found.next().done ? EXIT.ok : EXIT.no;
        if (flags11.json) {
          const head = {
            a: {
              ...a.identity,
              size: a.size
            },
            b: {
              ...b.identity,
              size: b.size
            }
          };
          return printDifferencesJson(head, found) ? EXIT.no : EXIT.ok;
        }
        const printChange = differencePrinter();
        const printRest = differencePrinter(printable(`, only in ${(a.size > b.size ? a : b).label}`));
        let code2 = EXIT.ok;
        for (const difference of found) {
          if (code2 === EXIT.ok) {
            stdout.line(printable(`--- ${a.label} (${a.size} bytes)`));
            stdout.line(printable(`+++ ${b.label} (${b.size} bytes)`));
          }
          code2 = EXIT.no;
          if (difference.countA === difference.countB) printChange(difference);
          else printRest(difference);
        }
        return code2;
      }
    });
  }
});

// lib/sys/resources.ts
function softLimit(resource) {
  check(libc.getrlimit(resource, wordBytes), "read our limits");
  return Number(words[0]);
}
function fileSizeLimit() {
  return softLimit(RLIMIT.FSIZE);
}
function surviveFileSizeLimit() {
  libc.signal(SIGXFSZ, SIG_IGN);
}
function descriptorLimit() {
  return softLimit(RLIMIT.NOFILE);
}
function setDescriptorLimit(limit) {
  check(libc.getrlimit(RLIMIT.NOFILE, wordBytes), "read our limits");
  words[0] = BigInt(limit);
  check(libc.setrlimit(RLIMIT.NOFILE, wordBytes), "set our limit on descriptors");
}
function freeDescriptors() {
  const limit = descriptorLimit();
  const open2 = listDirectory("/proc/self/fd").filter((fd) => Number(fd) < limit);
  return limit - open2.length + 1;
}
function freeSpace(file) {
  check(libc.fstatfs(file.fd, wordBytes), `find the free space for ${file.path}`);
  const field = (name2) => Number(words[STATFS[name2]]);
  const freeBlocks = effectiveUid() === 0 ? field("bfree") : field("bavail");
  return {
    bytes: field("blocks") ? freeBlocks * field("bsize") : Infinity,
    files: field("files") ? field("ffree") : Infinity,
    blockSize: field("bsize") || 4096,
    inMemory: field("type") === TMPFS_MAGIC2
  };
}
function tryOutSpace(scratch3, length, bytes, action2) {
  if (freeSpace(scratch3).inMemory) return;
  const allocate = () => libc.fallocate(scratch3.fd, FALLOC_FL_KEEP_SIZE, 0, bytes);
  tolerate([
    "EOPNOTSUPP",
    "ENOSYS",
    "EINVAL"
  ], () => check(restarting(allocate), action2));
  check(libc.ftruncate(scratch3.fd, length), action2);
}
function assertWritable(file) {
  check(libc.write(file.fd, wordBytes, 0), `write ${file.path}`);
}
var RLIMIT, SIGXFSZ, SIG_IGN, TMPFS_MAGIC2, FALLOC_FL_KEEP_SIZE, STATFS, words, wordBytes;
var init_resources = __esm({
  "lib/sys/resources.ts"() {
    init_error();
    init_credentials();
    init_directory();
    init_errno();
    init_libc();
    RLIMIT = {
      FSIZE: 1,
      NOFILE: 7
    };
    SIGXFSZ = 25;
    SIG_IGN = 1;
    TMPFS_MAGIC2 = 16914836;
    FALLOC_FL_KEEP_SIZE = 1;
    STATFS = {
      type: 0,
      bsize: 1,
      blocks: 2,
      bfree: 3,
      bavail: 4,
      files: 5,
      ffree: 6
    };
    words = new BigUint64Array(16);
    wordBytes = bytesOf(words);
  }
});

// lib/dump/format/checksums.ts
function* linesOf2(text2) {
  for (const [, line] of text2.matchAll(/([^\r\n]*)(?:\r*\n|\r|$)/g)) {
    yield line.replace(INVISIBLE, "");
  }
}
function parseChecksum(line, isPresent2) {
  const found = (PLAIN2.exec(line) ?? TAGGED.exec(line))?.groups;
  if (!found) return void 0;
  const written = found.escaped ? found.name.replace(/\\[\\nr]/g, (e) => ESCAPES2[e]) : found.name;
  const exact2 = written.replace(/^(\.\/+)+/, "");
  const tidied = exact2.trim().replace(/^(\.[\\/])+/, "");
  const name2 = tidied !== exact2 && isPresent2?.(exact2) ? exact2 : tidied;
  return name2 === "" ? void 0 : {
    name: name2,
    hash: found.hash.toLowerCase()
  };
}
function parseChecksums(text2, isPresent2) {
  const hashes = /* @__PURE__ */ new Map();
  const badLines = [];
  let number3 = 0;
  for (const line of linesOf2(text2)) {
    number3++;
    if (/^\s*(#|$)/.test(line)) continue;
    const { name: name2, hash } = parseChecksum(line, isPresent2) ?? {};
    if (name2 && hash && (hashes.get(name2) ?? hash) === hash) hashes.set(name2, hash);
    else badLines.push(number3);
  }
  return {
    hashes,
    badLines
  };
}
function formatChecksum({ name: name2, hash }) {
  const escaped = name2.replace(/[\\\n\r]/g, (character) => JSON.stringify(character).slice(1, -1));
  return `${escaped === name2 ? "" : "\\"}${hash}  ${escaped}
`;
}
var MAX_SUMS_BYTES, PLAIN2, TAGGED, ESCAPES2, INVISIBLE;
var init_checksums = __esm({
  "lib/dump/format/checksums.ts"() {
    MAX_SUMS_BYTES = 16 * 2 ** 20;
    PLAIN2 = /^\s*(?<escaped>\\?)(?<hash>[0-9a-f]{64})\s[\s*]?(?<name>.+)$/is;
    TAGGED = /^\s*(?<escaped>\\?)SHA(?:2-)?256\s*\((?<name>.+)\)\s*=\s*(?<hash>[0-9a-f]{64})\s*$/is;
    ESCAPES2 = {
      "\\\\": "\\",
      "\\n": "\n",
      "\\r": "\r"
    };
    INVISIBLE = /[\ufeff\u200b\x1a]/g;
  }
});

// lib/dump/format/families.ts
function fileStem({ family, name: name2, inode, unlinked }) {
  if (family !== "posix") return inode;
  const plain = name2.replace(/[^\w.-]/g, "_").slice(0, MOST_STEM_NAME);
  return plain === name2 && !unlinked ? plain : `${plain}@${inode}`;
}
function stemFor(segment, acrossNamespaces = false) {
  const { namespace } = segment;
  if (segment.family === "sysv") {
    return acrossNamespaces ? `shm-${namespace}-${segment.id}` : `shm-${segment.id}`;
  }
  const place = acrossNamespaces ? `${namespace}${segment.target ? `.${segment.target}` : ""}-` : "";
  return `shm-${segment.family}-${place}${fileStem(segment)}`;
}
function formatOf({ family }) {
  return family === "sysv" ? 1 : 2;
}
function isSameSegment(a, b) {
  if (a.family !== "sysv" && b.family !== "sysv") {
    return [
      "ref",
      "device",
      "inode",
      "size",
      "uid"
    ].every((field) => a[field] === b[field]);
  }
  const lasting = [
    "namespace",
    "id",
    "size",
    "cpid",
    "cuid",
    "cgid",
    "ctime"
  ];
  return lasting.every((field) => a[field] === b[field]) && (a.key === b.key || b.state === "pending");
}
function mostDataIn({ family, size, rss, swap, hugePageSize }) {
  if (rss === null || hugePageSize) return size;
  const holesShow = family !== "sysv" || swap === 0 || swap !== null && mayOpenMapFiles();
  return holesShow ? Math.min(size, rss + (swap ?? 0)) : size;
}
var MOST_STEM_NAME;
var init_families = __esm({
  "lib/dump/format/families.ts"() {
    init_map_files();
    MOST_STEM_NAME = 100;
  }
});

// lib/sys/sha256.ts
function loadLibcrypto() {
  for (const name2 of [
    "libcrypto.so.3",
    "libcrypto.so.1.1"
  ]) {
    try {
      return Deno.dlopen(name2, SYMBOLS4).symbols;
    } catch {
    }
  }
  return null;
}
function assertDone(result2) {
  if (result2 !== 1) throw new ShmError("failed", "Cannot compute SHA-256: libcrypto failed");
}
function opensslSha256() {
  if (libcrypto === void 0) libcrypto = loadLibcrypto();
  const evp = libcrypto;
  const context = evp?.create();
  if (!evp || !context || evp.init(context, evp.sha256()) !== 1) return void 0;
  let running = Promise.resolve(1);
  return {
    async update(bytes) {
      assertDone(await running);
      running = evp.update(context, bytes, BigInt(bytes.length));
    },
    async digest() {
      assertDone(await running);
      const digest = new Uint8Array(32);
      assertDone(evp.final(context, digest, null));
      return toHex(digest);
    },
    async [Symbol.asyncDispose]() {
      await running;
      evp.free(context);
    }
  };
}
function builtInSha256() {
  const hash = nodeModule("node:crypto").createHash("sha256");
  return {
    update(bytes) {
      hash.update(bytes);
      return Promise.resolve();
    },
    digest: () => Promise.resolve(hash.digest("hex")),
    [Symbol.asyncDispose]: () => Promise.resolve()
  };
}
function createSha256() {
  return opensslSha256() ?? builtInSha256();
}
async function sha256Of(bytes) {
  return toHex(new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)));
}
var SYMBOLS4, libcrypto;
var init_sha256 = __esm({
  "lib/sys/sha256.ts"() {
    init_error();
    init_format();
    init_node_module();
    SYMBOLS4 = {
      // EVP_MD_CTX *EVP_MD_CTX_new(void);
      create: {
        name: "EVP_MD_CTX_new",
        parameters: [],
        result: "pointer"
      },
      // void EVP_MD_CTX_free(EVP_MD_CTX *ctx);
      free: {
        name: "EVP_MD_CTX_free",
        parameters: [
          "pointer"
        ],
        result: "void"
      },
      // const EVP_MD *EVP_sha256(void);
      sha256: {
        name: "EVP_sha256",
        parameters: [],
        result: "pointer"
      },
      // int EVP_DigestInit(EVP_MD_CTX *ctx, const EVP_MD *type);
      init: {
        name: "EVP_DigestInit",
        parameters: [
          "pointer",
          "pointer"
        ],
        result: "i32"
      },
      // int EVP_DigestUpdate(EVP_MD_CTX *ctx, const void *d, size_t cnt); on another thread
      update: {
        name: "EVP_DigestUpdate",
        parameters: [
          "pointer",
          "buffer",
          "usize"
        ],
        result: "i32",
        nonblocking: true
      },
      // int EVP_DigestFinal_ex(EVP_MD_CTX *ctx, unsigned char *md, unsigned int *s);
      final: {
        name: "EVP_DigestFinal_ex",
        parameters: [
          "pointer",
          "buffer",
          "buffer"
        ],
        result: "i32"
      }
    };
  }
});

// lib/dump/format/host_and_user.ts
function readHostAndUser() {
  const kernel = (name2) => tryReadProcText(`/proc/sys/kernel/${name2}`)?.trim() ?? "";
  const uid = effectiveUid();
  const loginUid = Number(tryReadProcText("/proc/self/loginuid"));
  return {
    host: {
      name: kernel("hostname"),
      bootId: kernel("random/boot_id"),
      kernel: kernel("osrelease"),
      architecture: Deno.build.arch
    },
    user: {
      uid,
      name: userName(uid),
      loginUid: loginUid < 2 ** 32 - 1 ? loginUid : null
    }
  };
}
function hostAndUser() {
  known ??= readHostAndUser();
  return known;
}
var known;
var init_host_and_user = __esm({
  "lib/dump/format/host_and_user.ts"() {
    init_read();
    init_accounts();
    init_credentials();
  }
});

// lib/dump/write/acquire.ts
function recordOf2(segment) {
  const recorded = segment.beforeLook ? {
    ...segment,
    ...segment.beforeLook
  } : segment;
  if (segment.holders.length <= MAX_RECORDED_HOLDERS) return recorded;
  return {
    ...recorded,
    holders: segment.holders.slice(0, MAX_RECORDED_HOLDERS),
    holdersComplete: false
  };
}
function checkStability({ source, writer, onProgress }) {
  const changed = writer.findChanges(overriding(source, {
    read(buffer, offset) {
      source.read(buffer, offset);
      onProgress(offset + buffer.length, source.size);
    }
  }));
  return {
    stable: changed.ranges.length === 0,
    changed
  };
}
async function acquire(job) {
  const { segment, source, writer, hash, compress, onProgress } = job;
  const startedAt = (/* @__PURE__ */ new Date()).toISOString();
  const extents = {
    ranges: [],
    exact: true
  };
  const written = await writer.writeImage({
    source,
    hash,
    onProgress,
    onExtent: (range) => addRange(extents, range)
  }, isInUse(segment));
  const stability = job.checkStable ? checkStability(job) : null;
  const file = imageName(writer.stem, compress);
  const manifest = {
    format: FORMAT,
    version: formatOf(segment),
    tool: {
      name: "shmscope",
      version: VERSION
    },
    case: job.case ?? null,
    note: job.note ?? null,
    startedAt,
    finishedAt: (/* @__PURE__ */ new Date()).toISOString(),
    ...hostAndUser(),
    segment: recordOf2(segment),
    image: {
      file,
      compression: compress ? "zstd" : null,
      ...written,
      extents
    },
    route: source.route,
    trace: {
      changed: source.changed,
      pid: Deno.pid,
      mayHaveAllocated: source.mayHaveAllocated()
    },
    stability
  };
  const text2 = serializeManifest(manifest);
  writer.writeManifest(text2);
  if (written.sha256) writer.checksums.push({
    name: file,
    hash: written.sha256
  });
  writer.checksums.push({
    name: filesOf(writer.stem).manifest,
    hash: await sha256Of(text2)
  });
  return manifest;
}
var MAX_RECORDED_HOLDERS, MAX_NOTE_LENGTH;
var init_acquire = __esm({
  "lib/dump/write/acquire.ts"() {
    init_segment();
    init_byte_source();
    init_sha256();
    init_version();
    init_families();
    init_host_and_user();
    init_manifest();
    init_names2();
    init_schema();
    MAX_RECORDED_HOLDERS = 8192;
    MAX_NOTE_LENGTH = 16384;
  }
});

// lib/dump/write/room.ts
function roomFor(segment, settings) {
  const { size } = segment;
  const data = mostDataIn(segment);
  const packed2 = Math.ceil((data + holeFrameSize(size)) * ZSTD_GROWTH) + ZSTD_FIXED_BYTES;
  const extents = Math.min(MAX_RANGES, Math.ceil(Math.min(data, size - data + 1) / SMALLEST_PAGE) + 1);
  const changes = settings.checkStable && isInUse(segment) ? Math.min(MAX_RANGES, size) : 0;
  const described = JSON.stringify([
    recordOf2(segment),
    settings.case,
    settings.note
  ], null, 2);
  return {
    image: settings.compress ? packed2 : data,
    length: settings.compress ? packed2 : size,
    manifest: MANIFEST_BYTES.fixed + new TextEncoder().encode(described).length + (extents + changes) * MANIFEST_BYTES.range
  };
}
function assertFits(neighbour, action2, { parts, longest }) {
  const refusal2 = (code2, why) => new ShmError("failed", `Cannot ${action2}: ${why}`, errnoOf(code2));
  const limit = fileSizeLimit();
  if (longest > limit) {
    const sizes = `up to ${longest} bytes, and the limit is ${limit}`;
    throw refusal2("EFBIG", `file too large (${sizes}); raise "ulimit -f"`);
  }
  const { bytes, files, blockSize } = freeSpace(neighbour);
  const block = Math.min(blockSize, 2 ** 16);
  const needed = parts.reduce((sum2, part) => sum2 + roundUp(part, block), 0);
  if (needed <= bytes && parts.length - 1 <= files) return;
  const lack = needed > bytes ? `up to ${needed} bytes needed, ${bytes} free` : "no free inodes";
  throw refusal2("ENOSPC", `no space left on device (${lack}); free some, or write elsewhere`);
}
var SMALLEST_PAGE, MANIFEST_BYTES, ZSTD_GROWTH, ZSTD_FIXED_BYTES;
var init_room = __esm({
  "lib/dump/write/room.ts"() {
    init_error();
    init_format();
    init_segment();
    init_seekable_zstd();
    init_errno();
    init_resources();
    init_families();
    init_manifest();
    init_acquire();
    SMALLEST_PAGE = 4096;
    MANIFEST_BYTES = {
      fixed: 1536,
      range: 72
    };
    ZSTD_GROWTH = 1 + 1 / 64;
    ZSTD_FIXED_BYTES = 256;
  }
});

// lib/dump/write/sums_file.ts
function openSums(directory2, name2) {
  const found = lookUp(directory2, name2);
  if (!found) return void 0;
  if (found.type === "file") return directory2.openChild(name2, OPEN.NOFOLLOW | OPEN.NONBLOCK);
  const path2 = directory2.childPath(name2);
  throw new ShmError("refused", `Cannot update ${path2}: it is not a regular file; remove it`);
}
function readSumsText(directory2, name2) {
  using file = openSums(directory2, name2);
  if (!file) return void 0;
  const bytes = file.readAll(MAX_SUMS_BYTES, Math.min(file.stat().size, MAX_SUMS_BYTES));
  const text2 = decodeText(bytes);
  free(bytes);
  return text2;
}
function assertSumsFit(size, place) {
  if (size <= MAX_SUMS_BYTES) return;
  throw new ShmError("failed", `Cannot add to ${place}: its ${SUMS_NAME} is full; use another`);
}
function versionOf({ inode, size, changed, birth }) {
  return `${inode} ${size} ${changed} ${birth}`;
}
var SUMS_BYTES_PER_DUMP, WRITE_BYTES, encoder6, SumsFile;
var init_sums_file = __esm({
  "lib/dump/write/sums_file.ts"() {
    init_error();
    init_directory();
    init_file();
    init_memory();
    init_text_file();
    init_checksums();
    init_names2();
    SUMS_BYTES_PER_DUMP = 256;
    WRITE_BYTES = 32768;
    encoder6 = new TextEncoder();
    SumsFile = class {
      #directory;
      /** The version that we wrote last. While nobody touches it, it can be copied unread. */
      #ownVersion;
      /** The stems that it listed when we last read it. */
      #listed = /* @__PURE__ */ new Set();
      constructor(directory2) {
        this.#directory = directory2;
      }
      /** Throws now what reading it would throw later. */
      assertReadable() {
        readSumsText(this.#directory, SUMS_NAME);
      }
      /** The most that it will take once this many dumps are added. Throws if that is too much. */
      sizeWith(dumps) {
        const size = (lookUp(this.#directory, SUMS_NAME)?.size ?? 0) + dumps * SUMS_BYTES_PER_DUMP;
        assertSumsFit(size, this.#directory.path);
        return size;
      }
      /** Writes the present lines, and those of these dumps. */
      writeNext(next, dumps) {
        const stems = dumps.map(({ stem }) => stem);
        if (!this.#copyOwn(next, stems)) this.#rewrite(next, new Set(stems));
        const added = dumps.flatMap(({ checksums }) => checksums).map(formatChecksum);
        next.write(encoder6.encode(added.join("")));
        assertSumsFit(next.stat().size, this.#directory.path);
        const owner = lookUp(this.#directory, SUMS_NAME)?.uid;
        if (owner !== void 0) tolerate([
          "EPERM",
          "EINVAL"
        ], () => next.chown(owner));
      }
      /** Notes that what `writeNext` wrote has taken its place. */
      adopt(next) {
        this.#ownVersion = versionOf(next.stat());
      }
      #copyOwn(next, stems) {
        using present = openSums(this.#directory, SUMS_NAME);
        if (!present || stems.some((stem) => this.#listed.has(stem))) return false;
        const status2 = present.stat();
        return versionOf(status2) === this.#ownVersion && next.writeFrom(present, 0, status2.size);
      }
      /** In the one form that every sha256sum reads. Old lines for reused stems stay as comments. */
      #rewrite(next, reused) {
        const isPresent2 = (name2) => lookUp(this.#directory, name2) !== void 0;
        let pending = "";
        for (const line of linesOf2(readSumsText(this.#directory, SUMS_NAME) ?? "")) {
          if (line.trim() === "") continue;
          const checksum = parseChecksum(line, isPresent2);
          const stem = checksum && stemOf(checksum.name);
          if (stem && reused.has(stem)) pending += "# earlier: ";
          else if (stem) this.#listed.add(stem);
          pending += checksum ? formatChecksum(checksum) : `${line.trimStart()}
`;
          if (pending.length < WRITE_BYTES) continue;
          next.write(encoder6.encode(pending));
          pending = "";
        }
        next.write(encoder6.encode(pending));
      }
    };
  }
});

// lib/dump/write/text_log.ts
var CHUNK_BYTES, encoder7, TextLog;
var init_text_log = __esm({
  "lib/dump/write/text_log.ts"() {
    CHUNK_BYTES = 2 ** 17;
    encoder7 = new TextEncoder();
    TextLog = class {
      #full = [];
      #chunk = new Uint8Array(0);
      #used = 0;
      /** No text is split between two. */
      get chunks() {
        return [
          ...this.#full,
          this.#chunk.subarray(0, this.#used)
        ];
      }
      add(text2) {
        const most = 3 * text2.length;
        if (this.#used + most > this.#chunk.length) {
          this.#full.push(this.#chunk.subarray(0, this.#used));
          this.#chunk = new Uint8Array(Math.max(CHUNK_BYTES, most));
          this.#used = 0;
        }
        this.#used += encoder7.encodeInto(text2, this.#chunk.subarray(this.#used)).written;
      }
    };
  }
});

// lib/dump/image/raw.ts
function pooled(pool, index) {
  pool[index] ??= new Uint8Array(HASH_CHUNK_SIZE);
  return pool[index];
}
async function hashSource(source, onProgress, onData) {
  await using hash = createSha256();
  let turn = 0;
  for (const span of spans(source.extents(wholeOf(source)), wholeOf(source))) {
    for (const part of split(span, HASH_CHUNK_SIZE)) {
      if (span.hole) {
        await hash.update(pooled(zeros, 0).subarray(0, part.end - part.start));
      } else {
        turn ^= 1;
        const bytes = readInto(pooled(buffers, turn), source, part);
        await hash.update(bytes);
        onData?.(bytes, part);
      }
      await onProgress(part.end, source.size);
    }
  }
  return await hash.digest();
}
async function emitRawImage({ source, hash, onProgress }, onData) {
  if (hash) return await hashSource(source, onProgress, onData);
  for (const extent of source.extents(wholeOf(source))) {
    for (const part of split(extent, HASH_CHUNK_SIZE)) {
      onData(readInto(pooled(buffers, 0), source, part), part);
      await onProgress(part.end, source.size);
    }
  }
  return null;
}
async function writeRawImage(job, file) {
  const { source, onProgress, onExtent } = job;
  file.truncate(source.size);
  if (job.hash || !source.file || file.stat().type !== "file") {
    return await emitRawImage(job, (bytes, part) => {
      file.seek(part.start);
      file.write(bytes);
      onExtent(part);
    });
  }
  for (const extent of source.extents(wholeOf(source))) {
    file.seek(extent.start);
    for (const part of split(extent, COPY_CHUNK_SIZE)) {
      if (!file.writeFrom(source.file, part.start, part.end - part.start)) {
        for (const piece of split(part, HASH_CHUNK_SIZE)) {
          file.write(readInto(pooled(buffers, 0), source, piece));
        }
      }
      await onProgress(part.end, source.size);
    }
    onExtent(extent);
  }
  return null;
}
var HASH_CHUNK_SIZE, COPY_CHUNK_SIZE, buffers, zeros;
var init_raw = __esm({
  "lib/dump/image/raw.ts"() {
    init_walk2();
    init_byte_source();
    init_sha256();
    HASH_CHUNK_SIZE = 4 * 2 ** 20;
    COPY_CHUNK_SIZE = 32 * 2 ** 20;
    buffers = [];
    zeros = [];
  }
});

// lib/dump/stream/block_hashes.ts
var PAGE, BlockHashes;
var init_block_hashes = __esm({
  "lib/dump/stream/block_hashes.ts"() {
    init_format();
    init_walk2();
    init_byte_source();
    init_memory();
    init_node_module();
    init_manifest();
    PAGE = 4096;
    BlockHashes = class _BlockHashes {
      #size;
      #blockSize;
      #digests = /* @__PURE__ */ new Map();
      constructor(size) {
        this.#size = size;
        this.#blockSize = roundUp(size / MAX_RANGES, PAGE);
      }
      /** Takes whole pages, in order. Pages of zeros count as holes do. */
      add(bytes, offset) {
        for (const { start, end } of split({
          start: 0,
          end: bytes.length
        }, PAGE)) {
          const page = bytes.subarray(start, end);
          if (isAllZero(page)) continue;
          const block = Math.floor((offset + start) / this.#blockSize);
          const hash = nodeModule("node:crypto").createHash("sha256");
          hash.update(`${this.#digests.get(block)} ${offset + start} `).update(page);
          this.#digests.set(block, hash.digest("base64"));
        }
      }
      /** The blocks in which `source` differs from what was added. */
      changesIn(source) {
        const now = new _BlockHashes(this.#size);
        const buffer = new Uint8Array(Math.min(CHUNK_SIZE, source.size));
        for (const extent of source.extents(wholeOf(source))) {
          for (const part of split(extent, CHUNK_SIZE)) {
            now.add(readInto(buffer, source, part), part.start);
          }
        }
        const changed = {
          ranges: [],
          exact: true
        };
        for (const range of split(wholeOf(source), this.#blockSize)) {
          const block = range.start / this.#blockSize;
          if (this.#digests.get(block) !== now.#digests.get(block)) addRange(changed, range);
        }
        return {
          ranges: changed.ranges,
          exact: changed.ranges.length === 0
        };
      }
    };
  }
});

// lib/dump/stream/tar.ts
function padded(text2) {
  return text2.padEnd(roundUp(text2.length, TAR_BLOCK2), "\0");
}
function octal(value, digits) {
  return `${value.toString(8).padStart(digits, "0")}\0`;
}
function header(name2, size, type) {
  const fields = [
    [
      FIELD4.name,
      name2.slice(0, FIELD4.mode)
    ],
    [
      FIELD4.mode,
      octal(384, 7)
    ],
    [
      FIELD4.uid,
      octal(0, 7)
    ],
    [
      FIELD4.gid,
      octal(0, 7)
    ],
    [
      FIELD4.size,
      octal(size > MAX_PLAIN_SIZE ? 0 : size, 11)
    ],
    [
      FIELD4.time,
      octal(Math.floor(Date.now() / 1e3), 11)
    ],
    [
      FIELD4.sum,
      " ".repeat(8)
    ],
    [
      FIELD4.type,
      type
    ],
    [
      MAGIC5.offset,
      MAGIC5.text
    ]
  ];
  const block = fields.reduce((text2, [offset, value]) => text2.padEnd(offset, "\0") + value, "");
  let sum2 = 0;
  for (let i = 0; i < block.length; i++) sum2 += block.charCodeAt(i);
  return padded(block.slice(0, FIELD4.sum) + octal(sum2, 6) + block.slice(FIELD4.sum + 7));
}
function record([key, value]) {
  const rest = ` ${key}=${value}
`;
  return `${rest.length + String(rest.length + String(rest.length).length).length}${rest}`;
}
function headers(name2, size, extra) {
  const records = Object.entries({
    ...name2.length > FIELD4.mode && {
      path: name2
    },
    ...extra,
    ...size > MAX_PLAIN_SIZE && {
      size
    }
  }).map(record).join("");
  const extension = records && header("PaxHeader", records.length, TYPE.extension);
  return extension + padded(records) + header(name2, size, TYPE.file);
}
function fileHead(name2, size) {
  return encoder8.encode(headers(name2, size, {}));
}
function lengthOf2(ranges) {
  return ranges.reduce((sum2, { start, end }) => sum2 + end - start, 0);
}
function sparseFileHead(name2, size, data) {
  if (lengthOf2(data) === size) return fileHead(name2, size);
  const ranges = data.at(-1)?.end === size ? data : [
    ...data,
    {
      start: size,
      end: size
    }
  ];
  const map = padded(`${ranges.length}
${ranges.map(({ start, end }) => `${start}
${end - start}
`).join("")}`);
  const head = headers(`GNUSparseFile.0/${name2}`, map.length + lengthOf2(data), {
    "GNU.sparse.major": 1,
    "GNU.sparse.minor": 0,
    "GNU.sparse.name": name2,
    "GNU.sparse.realsize": size
  });
  return encoder8.encode(head + map);
}
var TAR_BLOCK2, TAR_END, MAX_PLAIN_SIZE, FIELD4, MAGIC5, TYPE, encoder8;
var init_tar = __esm({
  "lib/dump/stream/tar.ts"() {
    init_format();
    TAR_BLOCK2 = 512;
    TAR_END = new Uint8Array(2 * TAR_BLOCK2);
    MAX_PLAIN_SIZE = 8 ** 11 - 1;
    FIELD4 = {
      name: 0,
      mode: 100,
      uid: 108,
      gid: 116,
      size: 124,
      time: 136,
      sum: 148,
      type: 156
    };
    MAGIC5 = {
      offset: 257,
      text: "ustar\x0000"
    };
    TYPE = {
      file: "0",
      extension: "x"
    };
    encoder8 = new TextEncoder();
  }
});

// lib/dump/stream/sparse_map.ts
function sparseMapOf(source, onExtent, most = MOST_RANGES) {
  let ranges = [];
  let shortestHole = TAR_BLOCK2;
  const add = (range) => {
    const last = ranges.at(-1);
    if (last && range.start - last.end < shortestHole) last.end = range.end;
    else ranges.push(range);
  };
  for (const extent of source.extents(wholeOf(source))) {
    onExtent(extent);
    const end = Math.min(source.size, roundUp(extent.end, TAR_BLOCK2));
    add({
      start: roundDown(extent.start, TAR_BLOCK2),
      end
    });
    while (ranges.length > most) {
      const finer = ranges;
      ranges = [];
      shortestHole = 2 * shortestHole;
      finer.forEach(add);
    }
  }
  return ranges;
}
var MOST_RANGES;
var init_sparse_map = __esm({
  "lib/dump/stream/sparse_map.ts"() {
    init_format();
    init_byte_source();
    init_tar();
    MOST_RANGES = 65536;
  }
});

// lib/dump/image/content_hash.ts
var OFFSET_BYTES, buffers2, ContentHash;
var init_content_hash = __esm({
  "lib/dump/image/content_hash.ts"() {
    init_seekable_zstd();
    init_memory();
    init_sha256();
    OFFSET_BYTES = 8;
    buffers2 = [];
    ContentHash = class {
      #hash = createSha256();
      #turn = 0;
      async add(block, offset) {
        if (isAllZero(block)) return;
        this.#turn ^= 1;
        buffers2[this.#turn] ??= new Uint8Array(OFFSET_BYTES + DATA_FRAME_BYTES);
        const buffer = buffers2[this.#turn];
        new DataView(buffer.buffer).setBigUint64(0, BigInt(offset), true);
        buffer.set(block, OFFSET_BYTES);
        await this.#hash.update(buffer.subarray(0, OFFSET_BYTES + block.length));
      }
      digest() {
        return this.#hash.digest();
      }
      async [Symbol.asyncDispose]() {
        await this.#hash[Symbol.asyncDispose]();
      }
    };
  }
});

// lib/dump/image/zstd_frames.ts
function startEngine() {
  const { constants, createZstdCompress } = nodeModule("node:zlib");
  return createZstdCompress({
    params: {
      [constants.ZSTD_c_checksumFlag]: 1
    },
    flush: constants.ZSTD_e_end,
    chunkSize: OUTPUT_BYTES
  }).on("data", (piece) => pieces.push(piece));
}
function takeFrame() {
  const frame = new Uint8Array(pieces.reduce((sum2, { length }) => sum2 + length, 0));
  let at = 0;
  for (const piece of pieces.splice(0)) {
    frame.set(piece, at);
    at += piece.length;
    if (lastPiece?.buffer !== piece.buffer) free(lastPiece);
    lastPiece = piece;
  }
  return frame;
}
function compressFrame(bytes) {
  engine ??= startEngine();
  const zstd = engine;
  return new Promise((resolve, reject) => {
    const fail = ({ message }) => {
      engine = void 0;
      pieces.length = 0;
      reject(new ShmError("failed", `Cannot compress: ${message}; drop --compress`));
    };
    zstd.once("error", fail).write(bytes, (error) => {
      if (error) return;
      zstd.off("error", fail);
      while (zstd.read() !== null) ;
      resolve(takeFrame());
    });
  });
}
var OUTPUT_BYTES, engine, pieces, lastPiece;
var init_zstd_frames = __esm({
  "lib/dump/image/zstd_frames.ts"() {
    init_error();
    init_memory();
    init_node_module();
    OUTPUT_BYTES = 2 ** 20;
    pieces = [];
  }
});

// lib/dump/image/compressed.ts
function* onGrid(source, onExtent) {
  for (const extent of source.extents(wholeOf(source))) {
    onExtent?.(extent);
    const { start, end } = extent;
    yield {
      start: roundDown(start, DATA_FRAME_BYTES),
      end: roundUp(end, DATA_FRAME_BYTES)
    };
  }
}
function* framesOf(source, onExtent) {
  for (const span of spans(onGrid(source, onExtent), wholeOf(source))) {
    for (const { start, end } of split(span, span.hole ? HOLE_FRAME_BYTES : DATA_FRAME_BYTES)) {
      yield {
        start,
        end,
        hole: span.hole
      };
    }
  }
}
function readFrame(source, frame) {
  frameBuffer ??= new Uint8Array(DATA_FRAME_BYTES);
  return readInto(frameBuffer, source, frame);
}
async function emitCompressedImage(job, onBytes, encoder9 = ZSTD) {
  const { source, onProgress } = job;
  await using hash = job.hash ? createSha256() : null;
  await using content = job.hash ? new ContentHash() : null;
  let previous;
  let storedSize = 0;
  const pass = async (bytes) => {
    await hash?.update(bytes);
    onBytes(bytes);
    storedSize += bytes.length;
    free(previous);
    previous = bytes;
  };
  const sizes = [];
  for (const part of framesOf(source, job.onExtent)) {
    const length = part.end - part.start;
    const bytes = part.hole ? void 0 : readFrame(source, part);
    if (bytes) await content?.add(bytes, part.start);
    const frame = await (bytes ? encoder9.data(bytes) : encoder9.hole(length));
    sizes.push(frame.length, length);
    if (sizes.length > 2 * MAX_FRAMES) {
      throw new ShmError("failed", "Cannot compress so much data: drop --compress");
    }
    await pass(frame);
    await onProgress(part.end, source.size);
  }
  const frames = sizes.length / 2;
  await pass(tableHeader(frames));
  await pass(bytesOf(Uint32Array.from(sizes)));
  await pass(tableFooter(frames));
  const sha2562 = await hash?.digest() ?? null;
  return {
    storedSize,
    sha256: sha2562,
    contentSha256: await content?.digest()
  };
}
var ZSTD, frameBuffer;
var init_compressed = __esm({
  "lib/dump/image/compressed.ts"() {
    init_error();
    init_format();
    init_walk2();
    init_byte_source();
    init_seekable_zstd();
    init_libc();
    init_memory();
    init_sha256();
    init_content_hash();
    init_zstd_frames();
    ZSTD = {
      data: compressFrame,
      // Before 1.4.4 the zstd program fails on a frame of two run-length blocks; libzstd makes none.
      hole: (length) => length > BLOCK_BYTES && length <= 2 * BLOCK_BYTES ? compressFrame(new Uint8Array(length)) : holeFrame(length)
    };
  }
});

// lib/dump/stream/streamed_zstd.ts
async function measure(source) {
  const sizes = {
    fixed: TABLE_HEADER_BYTES + TABLE_FOOTER_BYTES,
    dataFrames: 0,
    plain: 0
  };
  for (const { start, end, hole } of framesOf(source)) {
    sizes.fixed += TABLE_ENTRY_BYTES + (hole ? (await ZSTD.hole(end - start)).length : 0);
    if (hole) continue;
    sizes.dataFrames++;
    sizes.plain += plainFrameSize(end - start);
  }
  return sizes;
}
function paddingEncoder(budget, frames) {
  return {
    hole: ZSTD.hole,
    async data(bytes) {
      const frame = await ZSTD.data(bytes);
      frames--;
      const excess = budget - frame.length - frames * MOST_IN_A_FRAME;
      const padding = excess > 0 ? Math.max(excess, MIN_PADDING_BYTES) : 0;
      budget -= frame.length + padding;
      if (budget < 0) throw new OverBudget();
      return padding > 0 ? paddedFrame(frame, padding) : frame;
    }
  };
}
async function sendCompressedImage(tar, name2, startPass, inUse, mostHeld = MOST_HELD_BYTES) {
  const job = startPass();
  held ??= new Uint8Array(MOST_HELD_BYTES);
  const buffer = held;
  let length = 0;
  const first = await emitCompressedImage(job, (bytes) => {
    if (length + bytes.length <= mostHeld) buffer.set(bytes, length);
    length += bytes.length;
  });
  if (length <= mostHeld) {
    tar.add(name2, [
      buffer.subarray(0, length)
    ]);
    return first;
  }
  free(buffer);
  held = void 0;
  const { fixed: fixed2, dataFrames, plain } = await measure(job.source);
  const send = (data, encoder9) => {
    tar.open(fileHead(name2, fixed2 + data), fixed2 + data);
    return emitCompressedImage(startPass(), (bytes) => tar.write(bytes), encoder9).finally(() => tar.close());
  };
  const budget = Math.ceil((length - fixed2) * (inUse ? 1 + GROWTH : 1));
  try {
    return await send(budget, paddingEncoder(budget, dataFrames));
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
    return await send(plain, {
      hole: ZSTD.hole,
      data: plainFrame
    });
  }
}
var MOST_HELD_BYTES, GROWTH, MOST_IN_A_FRAME, held, OverBudget;
var init_streamed_zstd = __esm({
  "lib/dump/stream/streamed_zstd.ts"() {
    init_seekable_zstd();
    init_memory();
    init_compressed();
    init_tar();
    MOST_HELD_BYTES = 8 * 2 ** 20;
    GROWTH = 1 / 32;
    MOST_IN_A_FRAME = MAX_STORED_FRAME_BYTES - MIN_PADDING_BYTES;
    OverBudget = class extends Error {
    };
  }
});

// lib/dump/stream/streamed_dump.ts
var StreamedDump;
var init_streamed_dump = __esm({
  "lib/dump/stream/streamed_dump.ts"() {
    init_byte_source();
    init_names2();
    init_raw();
    init_block_hashes();
    init_sparse_map();
    init_streamed_zstd();
    init_tar();
    StreamedDump = class {
      stem;
      checksums = [];
      #tar;
      #settings;
      #sent;
      constructor(tar, stem, settings) {
        this.#tar = tar;
        this.stem = stem;
        this.#settings = settings;
      }
      async writeImage(job, inUse) {
        const tar = this.#tar;
        const { size } = job.source;
        const { compress, checkStable } = this.#settings;
        const layout = sparseMapOf(job.source, job.onExtent);
        const startPass = () => {
          this.#sent = checkStable ? new BlockHashes(size) : void 0;
          const sent = this.#sent;
          const source = overriding(job.source, {
            extents: (range) => clip(layout, range),
            read(buffer, offset) {
              job.source.read(buffer, offset);
              sent?.add(buffer, offset);
            }
          });
          return {
            ...job,
            source,
            onExtent() {
            }
          };
        };
        const name2 = imageName(this.stem, compress);
        try {
          if (compress) return await sendCompressedImage(tar, name2, startPass, inUse);
          tar.open(sparseFileHead(name2, size, layout), lengthOf2(layout));
          const sha2562 = await emitRawImage(startPass(), (bytes) => tar.write(bytes));
          return {
            storedSize: size,
            sha256: sha2562
          };
        } finally {
          tar.close();
        }
      }
      findChanges(source) {
        const sent = this.#sent;
        this.#sent = void 0;
        return sent.changesIn(source);
      }
      writeManifest(bytes) {
        this.#tar.add(filesOf(this.stem).manifest, [
          bytes
        ]);
      }
      [Symbol.dispose]() {
      }
    };
  }
});

// lib/dump/write/output.ts
var BrokenStream;
var init_output3 = __esm({
  "lib/dump/write/output.ts"() {
    init_error();
    BrokenStream = class extends ShmError {
      constructor({ message }) {
        super("failed", `${message}; the dump is cut short, and will not verify`);
      }
    };
  }
});

// lib/dump/stream/tar_writer.ts
var ZEROS, TarWriter;
var init_tar_writer = __esm({
  "lib/dump/stream/tar_writer.ts"() {
    init_error();
    init_format();
    init_resources();
    init_output3();
    init_tar();
    ZEROS = new Uint8Array(65536);
    TarWriter = class {
      #file;
      #written = 0;
      #memberEnd = 0;
      constructor(file) {
        this.#file = file;
      }
      get written() {
        return this.#written;
      }
      assertOpen() {
        this.#attempt(() => {
          this.#file.assertHasReader();
          assertWritable(this.#file);
        });
      }
      /** Starts a member, of which `size` bytes are to follow. */
      open(head, size) {
        this.write(head);
        this.#memberEnd = this.#written + roundUp(size, TAR_BLOCK2);
      }
      write(bytes) {
        this.#attempt(() => this.#file.write(bytes));
        this.#written += bytes.length;
      }
      /** Fills up the member, also one that was given up, so that the next can be found. */
      close() {
        const end = this.#memberEnd;
        this.#memberEnd = 0;
        while (this.#written < end) this.write(ZEROS.subarray(0, end - this.#written));
      }
      add(name2, parts) {
        const size = parts.reduce((sum2, { length }) => sum2 + length, 0);
        this.open(fileHead(name2, size), size);
        for (const part of parts) this.write(part);
        this.close();
      }
      end() {
        this.write(TAR_END);
        if (this.#file.stat().type === "file") this.#attempt(() => this.#file.sync());
      }
      #attempt(action2) {
        try {
          action2();
        } catch (error) {
          this.#memberEnd = 0;
          throw error instanceof ShmError ? new BrokenStream(error) : error;
        }
      }
    };
  }
});

// lib/dump/stream/stream.ts
var HEADER_BYTES4, DumpStream;
var init_stream = __esm({
  "lib/dump/stream/stream.ts"() {
    init_resources();
    init_checksums();
    init_names2();
    init_room();
    init_sums_file();
    init_text_log();
    init_streamed_dump();
    init_tar();
    init_tar_writer();
    HEADER_BYTES4 = 12 * TAR_BLOCK2;
    DumpStream = class {
      #file;
      #tar;
      #sums = new TextLog();
      #sumsSize = 0;
      constructor(file) {
        this.#file = file;
        this.#tar = new TarWriter(file);
        surviveFileSizeLimit();
      }
      assertFree() {
      }
      assertRoom({ image, manifest }) {
        this.#tar.assertOpen();
        assertSumsFit(this.#sumsSize + SUMS_BYTES_PER_DUMP, "this stream");
        const { type, size } = this.#file.stat();
        if (type !== "file") return;
        const more = image + manifest + this.#sumsSize + HEADER_BYTES4;
        assertFits(this.#file, `write ${this.#file.path}`, {
          parts: [
            more
          ],
          longest: size + more
        });
      }
      capacity() {
        return 1;
      }
      begin(stem, settings) {
        return new StreamedDump(this.#tar, stem, settings);
      }
      publish(dumps) {
        const lines = dumps.flatMap(({ checksums }) => checksums).map(formatChecksum).join("");
        this.#sums.add(lines);
        this.#sumsSize += lines.length;
      }
      finish() {
        if (this.#sumsSize > 0) this.#tar.add(SUMS_NAME, this.#sums.chunks);
        if (this.#tar.written > 0) this.#tar.end();
      }
      [Symbol.dispose]() {
      }
    };
  }
});

// lib/sys/staged_file.ts
var AT_SYMLINK_FOLLOW, StagedFile;
var init_staged_file = __esm({
  "lib/sys/staged_file.ts"() {
    init_error();
    init_directory();
    init_errno();
    init_file();
    init_libc();
    AT_SYMLINK_FOLLOW = 1024;
    StagedFile = class {
      file;
      name;
      #directory;
      #partialName;
      constructor(directory2, name2, shown = directory2.childPath(name2)) {
        this.#directory = directory2;
        this.name = name2;
        const unnamed = tolerate([
          "EOPNOTSUPP",
          "EISDIR"
        ], () => directory2.openChild(".", OPEN.TMPFILE | OPEN.READ_WRITE, shown));
        this.file = unnamed ?? directory2.openChild(this.#newPartialName(), OPEN.CREATE_NEW | OPEN.READ_WRITE, shown);
      }
      /** Gives the file its name, or fails with EEXIST. */
      publish() {
        try {
          this.#link(this.name);
        } catch (error) {
          if (!this.#partialName || !hasCode(error, "EPERM", "EOPNOTSUPP")) throw error;
          rename(this.#directory, this.#partialName, this.#directory, this.name);
        }
      }
      /** Gives the file its name, atomically replacing what had it. */
      replace() {
        if (!this.#partialName) this.#link(this.#newPartialName());
        rename(this.#directory, this.#partialName, this.#directory, this.name, {
          replace: true
        });
      }
      [Symbol.dispose]() {
        this.file.close();
        if (this.#partialName) unlink(this.#directory, this.#partialName);
        this.#partialName = void 0;
      }
      #newPartialName() {
        this.#partialName = `.${this.name}.${crypto.randomUUID().slice(0, 8)}.partial`;
        return this.#partialName;
      }
      #link(name2) {
        const self = cString(`/proc/self/fd/${this.file.fd}`);
        check(libc.linkat(AT_FDCWD, self, this.#directory.fd, cString(name2), AT_SYMLINK_FOLLOW), `create ${this.file.path}`);
      }
    };
  }
});

// lib/dump/write/staged_dump.ts
var StagedDump;
var init_staged_dump = __esm({
  "lib/dump/write/staged_dump.ts"() {
    init_diff();
    init_image();
    init_staged_file();
    init_manifest();
    init_names2();
    init_compressed();
    init_raw();
    StagedDump = class {
      stem;
      checksums = [];
      files;
      #compress;
      constructor(directory2, stem, { compress }) {
        this.stem = stem;
        this.#compress = compress;
        using opened = new DisposableStack();
        const image = opened.use(new StagedFile(directory2, imageName(stem, compress)));
        this.files = [
          image,
          new StagedFile(directory2, filesOf(stem).manifest)
        ];
        opened.move();
      }
      async writeImage(job) {
        const { file } = this.files[0];
        if (this.#compress) return await emitCompressedImage(job, (bytes) => file.write(bytes));
        return {
          storedSize: job.source.size,
          sha256: await writeRawImage(job, file)
        };
      }
      findChanges(source) {
        const changed = {
          ranges: [],
          exact: true
        };
        for (const { offset, length } of differences(imageSource(this.files[0].file), source)) {
          addRange(changed, {
            start: offset,
            end: offset + length
          });
        }
        return changed;
      }
      writeManifest(bytes) {
        this.files[1].file.write(bytes);
        for (const { file } of this.files) file.sync();
      }
      [Symbol.dispose]() {
        for (const staged of this.files) staged[Symbol.dispose]();
      }
    };
  }
});

// lib/dump/write/directory.ts
var NEXT_SUMS, LOCK_WAIT_MS2, MOST_WAITING, SPARE_DESCRIPTORS, DumpDirectory;
var init_directory2 = __esm({
  "lib/dump/write/directory.ts"() {
    init_error();
    init_directory();
    init_errno();
    init_file();
    init_resources();
    init_staged_file();
    init_checksums();
    init_names2();
    init_room();
    init_staged_dump();
    init_sums_file();
    NEXT_SUMS = `.${SUMS_NAME}.next`;
    LOCK_WAIT_MS2 = 6e4;
    MOST_WAITING = 64;
    SPARE_DESCRIPTORS = {
      least: 3,
      plenty: 12
    };
    DumpDirectory = class {
      path;
      #directory;
      #sums;
      #waiting = 0;
      constructor(path2) {
        this.path = path2;
        this.#directory = openOutputDirectory(path2);
        this.#sums = new SumsFile(this.#directory);
        surviveFileSizeLimit();
        try {
          using _lock = this.#lock();
          this.#recover();
          this.#sums.assertReadable();
        } catch (error) {
          this.#directory.close();
          throw error;
        }
      }
      assertFree(stem) {
        const name2 = this.#taken(stem)[0];
        if (name2 === void 0) return;
        const path2 = this.#directory.childPath(name2);
        const message = `Cannot write ${path2}: it exists; choose another directory`;
        throw new ShmError("refused", message, errnoOf("EEXIST"));
      }
      /** `stem`, numbered if that is taken. */
      freeStem(stem) {
        let candidate = stem;
        for (let n = 2; this.#taken(candidate).length > 0; n++) candidate = `${stem}.${n}`;
        return candidate;
      }
      /** Throws unless one more dump can be written here. Ask before attaching its segment. */
      assertRoom(room) {
        using trial = new StagedFile(this.#directory, "room", `a file in ${this.path}`);
        const sums = this.#sums.sizeWith(Math.min(this.#waiting + 1, MOST_WAITING));
        const parts = [
          room.image,
          room.manifest,
          sums
        ];
        const action2 = `write in ${this.path}`;
        assertFits(trial.file, action2, {
          parts,
          longest: Math.max(room.length, ...parts)
        });
        tryOutSpace(trial.file, room.length, room.image + room.manifest + sums, action2);
      }
      capacity() {
        const free2 = freeDescriptors();
        if (free2 < 2 + SPARE_DESCRIPTORS.least) {
          const why = 'too few files may be open; raise "ulimit -n"';
          throw new ShmError("failed", `Cannot write in ${this.path}: ${why}`);
        }
        return Math.max(1, Math.min(MOST_WAITING, Math.floor((free2 - SPARE_DESCRIPTORS.plenty) / 2)));
      }
      begin(stem, settings) {
        this.#waiting++;
        return new StagedDump(this.#directory, stem, settings);
      }
      /** Gives all of these dumps their names, or none of them. */
      publish(dumps) {
        this.#waiting = 0;
        using _lock = this.#lock();
        this.#recover();
        for (const { stem } of dumps) this.assertFree(stem);
        using next = new StagedFile(this.#directory, NEXT_SUMS);
        this.#sums.writeNext(next.file, dumps);
        next.file.sync();
        using undo = new DisposableStack();
        for (const staged of [
          next,
          ...dumps.flatMap(({ files }) => files)
        ]) {
          staged.publish();
          undo.defer(() => unlink(this.#directory, staged.name));
        }
        this.#directory.sync();
        rename(this.#directory, NEXT_SUMS, this.#directory, SUMS_NAME, {
          replace: true
        });
        undo.move();
        this.#sums.adopt(next.file);
        this.#directory.sync();
      }
      finish() {
      }
      [Symbol.dispose]() {
        this.#directory.close();
      }
      #taken(stem) {
        return Object.values(filesOf(stem)).filter((name2) => lookUp(this.#directory, name2));
      }
      #lock() {
        const handle = this.#directory.openChild(".", OPEN.DIRECTORY, this.path);
        if (handle.lock(LOCK_WAIT_MS2)) return handle;
        handle.close();
        throw new ShmError("failed", `Cannot write in ${this.path}: another process keeps it locked`);
      }
      /** Moves aside what a run killed in mid-publish left. */
      #recover() {
        const next = readSumsText(this.#directory, NEXT_SUMS);
        if (next === void 0) return;
        const listed = parseChecksums(readSumsText(this.#directory, SUMS_NAME) ?? "").hashes;
        for (const [name2, hash] of parseChecksums(next).hashes) {
          const stem = stemOf(name2);
          if (listed.get(name2) === hash || !isOwnStem(stem)) continue;
          for (const orphan of this.#taken(stem)) {
            const aside = `${orphan}.interrupted-${Date.now()}`;
            rename(this.#directory, orphan, this.#directory, aside, {
              replace: true
            });
          }
        }
        unlink(this.#directory, NEXT_SUMS);
      }
    };
  }
});

// lib/dump/read/listed_hashes.ts
var HASH_BYTES, ListedHashes;
var init_listed_hashes = __esm({
  "lib/dump/read/listed_hashes.ts"() {
    init_error();
    init_memory();
    init_text_file();
    init_checksums();
    init_names2();
    init_location();
    HASH_BYTES = 32;
    ListedHashes = class {
      #hashes;
      #lastFound = 0;
      constructor(directory2) {
        const bytes = tolerate([
          "ENOENT"
        ], () => readMember(directory2, SUMS_NAME, MAX_SUMS_BYTES));
        const text2 = bytes ? decodeText(bytes) : "";
        free(bytes);
        const hashes = new Uint8Array(text2.length >> 1);
        let length = 0;
        for (const line of linesOf2(text2)) {
          const hash = parseChecksum(line)?.hash;
          if (!hash) continue;
          hashes.subarray(length, length + HASH_BYTES).setFromHex(hash);
          length += HASH_BYTES;
        }
        this.#hashes = hashes.subarray(0, length);
      }
      has(hash) {
        const find = finderOf(Uint8Array.fromHex(hash));
        const later = find(this.#hashes, this.#lastFound);
        const found = later >= 0 ? later : find(this.#hashes, 0);
        this.#lastFound = Math.max(0, found);
        return found >= 0;
      }
    };
  }
});

// lib/dump/write/resume.ts
var EarlierDumps;
var init_resume = __esm({
  "lib/dump/write/resume.ts"() {
    init_error();
    init_file();
    init_sha256();
    init_families();
    init_host_and_user();
    init_manifest();
    init_names2();
    init_listed_hashes();
    init_location();
    EarlierDumps = class {
      #directory;
      #listed;
      constructor(directory2) {
        this.#directory = directory2;
        this.#listed = new ListedHashes(directory2);
      }
      /** Whether the stem has this segment's finished dump. Throws if it has any other. */
      async has(stem, segment) {
        const name2 = filesOf(stem).manifest;
        const bytes = tolerate([
          "ENOENT"
        ], () => readMember(this.#directory, name2, MAX_MANIFEST_BYTES));
        if (!bytes) return false;
        const refusal2 = (why) => new ShmError("refused", `Cannot resume with ${pathIn2(this.#directory, name2)}: ${why}; choose another directory`);
        const manifest = caught(() => parseManifest(bytes, name2));
        if (manifest instanceof ShmError || !this.#listed.has(await sha256Of(bytes))) {
          throw refusal2("it is unfinished or altered");
        }
        const sameBoot = manifest.host.bootId === hostAndUser().host.bootId;
        if (!sameBoot || !isSameSegment(manifest.segment, segment)) {
          throw refusal2(segment.family === "sysv" ? "it is of another segment, or this one's owner or mode has been set since" : "it is of another file, or this one's size or owner has changed since");
        }
        const image = tolerate([
          "ENOENT"
        ], () => statPath(pathIn2(this.#directory, manifest.image.file)));
        if (image?.size === manifest.image.storedSize) return true;
        throw refusal2("its image is missing, or has the wrong size");
      }
    };
  }
});

// lib/dump/write/summary.ts
function summaryOf(stem, { segment, image, route, trace, stability }) {
  const { id: id2, ref, namespace, size } = segment;
  const compressed = image.compression !== null;
  const data = bytesIn(image.extents);
  const changes = stability?.changed.ranges.length ?? null;
  return {
    id: id2,
    ref,
    namespace,
    size,
    stem,
    compressed,
    sha256: image.sha256,
    route,
    trace: trace.changed,
    data,
    changes
  };
}
var FIELDS, SummaryList;
var init_summary = __esm({
  "lib/dump/write/summary.ts"() {
    init_manifest();
    init_text_log();
    FIELDS = [
      "id",
      "ref",
      "namespace",
      "size",
      "stem",
      "compressed",
      "sha256",
      "route",
      "trace",
      "data",
      "changes"
    ];
    SummaryList = class {
      length = 0;
      #log = new TextLog();
      add(summary2) {
        this.#log.add(`${JSON.stringify(FIELDS.map((field) => summary2[field]))}
`);
        this.length++;
      }
      *[Symbol.iterator]() {
        const decoder6 = new TextDecoder();
        for (const chunk of this.#log.chunks) {
          for (const [line] of decoder6.decode(chunk).matchAll(/[^\n]+/g)) {
            const row2 = JSON.parse(line);
            yield Object.fromEntries(FIELDS.map((field, index) => [
              field,
              row2[index]
            ]));
          }
        }
      }
    };
  }
});

// lib/dump/write/run.ts
var MOST_WAITING_BYTES, DumpRun;
var init_run = __esm({
  "lib/dump/write/run.ts"() {
    init_error();
    init_families();
    init_acquire();
    init_output3();
    init_resume();
    init_room();
    init_summary();
    MOST_WAITING_BYTES = 64 * 2 ** 20;
    DumpRun = class {
      dumped = new SummaryList();
      /** How many an earlier run had finished. */
      skipped = 0;
      #plan;
      #output;
      #earlier;
      #waiting = [];
      #capacity = 0;
      constructor(plan) {
        this.#plan = plan;
      }
      /** `segments` come from one survey, so that no manifest shows what dumping another did. */
      async dumpEach(segments) {
        const { resumeIn } = this.#plan;
        for (const live2 of segments) {
          const segment = caught(() => live2.describe());
          if (segment instanceof ShmError) {
            this.#fail(segment, []);
            continue;
          }
          this.#output ??= this.#plan.openOutput();
          const output = this.#output;
          if (resumeIn !== void 0) this.#earlier ??= new EarlierDumps(resumeIn);
          const bytes = this.#waiting.reduce((sum2, { summary: summary2 }) => sum2 + summary2.size, segment.size);
          if (this.#waiting.length >= this.#capacity || bytes > MOST_WAITING_BYTES) {
            this.#publish();
            this.#capacity = output.capacity();
          }
          await this.#dump(live2, segment, output).catch((error) => this.#fail(error, [
            segment
          ]));
        }
        this.#publish();
      }
      finish() {
        this.#output?.finish();
      }
      [Symbol.dispose]() {
        for (const { writer } of this.#waiting) writer[Symbol.dispose]();
        this.#output?.[Symbol.dispose]();
      }
      async #dump(live2, segment, output) {
        const plan = this.#plan;
        const stem = stemFor(segment, plan.acrossNamespaces);
        if (await this.#earlier?.has(stem, segment)) {
          this.skipped++;
          return;
        }
        output.assertFree(stem);
        const shortage = this.#findShortage(segment, output);
        using unfinished2 = new DisposableStack();
        const writer = unfinished2.use(output.begin(stem, plan));
        using source = this.#open(live2, shortage);
        using progress = plan.startProgress(segment);
        const { hash, compress, checkStable, note: note2 } = plan;
        const manifest = await acquire({
          segment,
          source,
          writer,
          onProgress: progress.update,
          hash,
          compress,
          checkStable,
          note: note2,
          case: plan.case
        });
        unfinished2.move();
        this.#waiting.push({
          writer,
          summary: summaryOf(stem, manifest)
        });
      }
      /**
       * Throws if the dump cannot fit. How well data compresses is unknown, so that lack is returned.
       */
      #findShortage(segment, output) {
        const { checkRoom, compress } = this.#plan;
        const room = roomFor(segment, this.#plan);
        const shortage = checkRoom ? caught(() => output.assertRoom(room)) : void 0;
        if (checkRoom && !shortage) return void 0;
        if (shortage && (!compress || shortage instanceof BrokenStream)) throw shortage;
        output.assertRoom({
          ...room,
          image: 0,
          length: 0
        });
        return shortage ?? void 0;
      }
      /** Where room is in doubt, only a read that leaves no trace is worth the try. */
      #open(live2, shortage) {
        try {
          return live2.open({
            ...this.#plan.reading,
            ...shortage && {
              noAttach: true
            }
          });
        } catch (error) {
          if (!shortage || !(error instanceof ShmError) || error.kind !== "refused") throw error;
          const hope = "if it compresses well, --no-space-check tries anyway";
          throw new ShmError(shortage.kind, `${shortage.message}; ${hope}`, shortage);
        }
      }
      #publish() {
        const batch = this.#waiting.splice(0);
        if (batch.length === 0) return;
        using staged = new DisposableStack();
        const summaries = batch.map(({ summary: summary2 }) => summary2);
        try {
          this.#output.publish(batch.map(({ writer }) => staged.use(writer)));
          for (const summary2 of summaries) this.dumped.add(summary2);
        } catch (error) {
          this.#fail(error, summaries);
        }
      }
      #fail(error, segments) {
        if (!(error instanceof ShmError) || error instanceof BrokenStream) throw error;
        this.#plan.onFailure(error, segments);
      }
    };
  }
});

// lib/cli/views/dump_report.ts
var DumpReport;
var init_dump_report = __esm({
  "lib/cli/views/dump_report.ts"() {
    init_names2();
    init_location();
    init_error();
    init_format();
    init_segment();
    init_exit();
    init_escape();
    init_humanize();
    init_output();
    DumpReport = class {
      tally = new Tally();
      /** Undefined when the dumps themselves take standard output. */
      #directory;
      #errors = [];
      #taken;
      constructor(directory2) {
        this.#directory = directory2;
      }
      fail(error, segments) {
        if (error.code === "EEXIST") {
          this.#taken ??= {
            first: error,
            count: 0
          };
          this.#taken.count++;
        } else {
          this.tally.fail(error);
        }
        for (const { id: id2, ref, namespace } of segments) {
          this.#errors.push({
            id: id2,
            ref,
            namespace,
            error: error.message
          });
        }
      }
      print({ dumped, skipped }, json) {
        this.#noteTaken();
        for (const { id: id2, ref, stem, changes } of dumped) {
          if (!changes) continue;
          const ranges = plural(changes, "range");
          const manifest = this.#path(filesOf(stem).manifest);
          note(`${titleOf({
            id: id2,
            ref
          })} changed during the dump, in ${ranges}: see ${manifest}`);
        }
        if (json) {
          const dumps = Iterator.from(dumped).map((dump) => this.#json(dump));
          stdout.jsonList({
            errors: this.#errors,
            skipped
          }, "dumps", dumps);
        } else {
          for (const dump of dumped) {
            if (this.#directory === void 0) note(this.#line(dump));
            else stdout.line(printable(this.#line(dump)));
          }
        }
        if (skipped > 0) note(`Skipped ${plural(skipped, "segment")}, dumped already`);
        else if (dumped.length === 0 && this.tally.code === 0) note("No segments to dump");
      }
      #noteTaken() {
        if (!this.#taken) return;
        const { first, count: count2 } = this.#taken;
        const others = count2 > 1 ? ` (and the same for ${plural(count2 - 1, "more segment")})` : "";
        const message = `${first.message}, or skip finished dumps with --resume${others}`;
        this.tally.fail(new ShmError(first.kind, message));
      }
      #path(name2) {
        return this.#directory === void 0 ? name2 : pathIn2(this.#directory, name2);
      }
      #json({ id: id2, ref, namespace, size, stem, compressed, sha256: sha2562, route, changes }) {
        const [image, manifest] = [
          imageName(stem, compressed),
          filesOf(stem).manifest
        ].map((name2) => this.#path(name2));
        const stable = changes === null ? null : changes === 0;
        return {
          id: id2,
          ref,
          namespace,
          size,
          image,
          manifest,
          sha256: sha2562,
          route,
          stable
        };
      }
      #line({ stem, compressed, size, data, trace: changed }) {
        const trace = changed.length === 0 ? "left no trace" : `set ${changed.join(", ").replace(/, (?=\w+$)/, " and ")}`;
        const path2 = this.#path(imageName(stem, compressed));
        return `${path2}: ${humanSize(size)}, ${humanSize(data)} of data; ${trace}`;
      }
    };
  }
});

// lib/cli/commands/dump.ts
var dump_exports = {};
__export(dump_exports, {
  default: () => dump_default
});
function parseNote(text2) {
  if (text2.length <= MAX_NOTE_LENGTH) return text2;
  throw usageError(`Too long: the limit is ${MAX_NOTE_LENGTH} characters`);
}
function assertCoherent(flags11, operands) {
  assertNamedOrAll("dump", flags11, operands);
  if (flags11.output !== STREAM) return;
  if (flags11.json) throw usageError("Cannot print JSON with -o -: the tar takes standard output");
  if (flags11.resume) throw usageError("Cannot resume a stream: give -o a directory");
  if (stdout.isTerminal()) {
    throw usageError("Cannot write a tar to a terminal: pipe it, or give -o a directory");
  }
}
function planOf(flags11, report2) {
  const { output, compress, note: note2 } = flags11;
  return {
    compress,
    note: note2,
    case: flags11.case,
    hash: !flags11["no-hash"],
    checkStable: flags11["check-stable"],
    checkRoom: !flags11["no-space-check"],
    acrossNamespaces: flags11["all-namespaces"],
    resumeIn: flags11.resume ? output : void 0,
    openOutput: () => output === STREAM ? new DumpStream(stdout.file) : new DumpDirectory(output),
    reading: readOptions(flags11),
    startProgress: (segment) => startProgress(labelOf(segment)),
    onFailure: (error, segments) => report2.fail(error, segments)
  };
}
async function dumpAll(run2, flags11, tally) {
  const gaps = noGaps();
  for (const { survey } of surveysOfAll(flags11, gaps)) {
    await run2.dumpEach(survey.all());
    tally.closedDirectories(survey.closedDirectories);
  }
  tally.gaps(gaps);
}
var STREAM, flags4, dump_default;
var init_dump = __esm({
  "lib/cli/commands/dump.ts"() {
    init_stream();
    init_tar();
    init_acquire();
    init_directory2();
    init_run();
    init_error();
    init_gaps();
    init_segment();
    init_selector();
    init_survey();
    init_all_segments();
    init_command();
    init_common();
    init_family();
    init_values();
    init_reading();
    init_output();
    init_progress();
    init_dump_report();
    STREAM = "-";
    flags4 = {
      output: withDefault(".", option("DIR", parsePath, "write here, creating it; - streams a tar to standard output", {
        short: "o",
        complete: "directory"
      })),
      all: toggle("dump every segment", {
        short: "a"
      }),
      ...FAMILY,
      resume: toggle("skip segments whose dump is already there"),
      "no-hash": toggle("skip SHA-256, which has to hash holes too; verify then proves nothing"),
      compress: toggle("write zstd"),
      "check-stable": toggle("read again, and record the ranges that changed meanwhile"),
      "no-space-check": toggle("attach even if the image might not fit"),
      case: option("TEXT", parseNote, "a case name for the manifest"),
      note: option("TEXT", parseNote, "a note for the manifest"),
      ...JSON_FLAG,
      ...BYTES,
      ...ALL_NAMESPACES,
      ...READING
    };
    dump_default = defineCommand({
      summary: "write images, manifests and SHA256SUMS",
      description: "Never overwrites, and checks for room before it attaches. A dump is no atomic snapshot: a live segment may change under it.",
      operands: {
        usage: "SEG...",
        min: 0,
        max: Infinity,
        complete: [
          "segment"
        ]
      },
      flags: flags4,
      exclusive: [
        [
          "target",
          "all-namespaces"
        ]
      ],
      examples: [
        'shmscope dump 0 -o case --case IR-204 --note "before the restart"',
        "shmscope dump --all -o case --compress --check-stable --resume",
        "shmscope dump 0 -o - | tar -x"
      ],
      async run({ flags: flags11, operands }) {
        assertCoherent(flags11, operands);
        const report2 = new DumpReport(flags11.output === STREAM ? void 0 : flags11.output);
        const { tally } = report2;
        const survey = new Survey();
        const found = operands.map(parseLiveSelector).flatMap((selector) => tally.attempt(() => survey.find(selector)) ?? []);
        using run2 = new DumpRun(planOf(flags11, report2));
        if (flags11.all) {
          await dumpAll(run2, flags11, tally);
        } else {
          const distinct = new Map(found.map((live2) => [
            live2.ref,
            live2
          ]));
          await run2.dumpEach(distinct.values());
        }
        run2.finish();
        const nothingToDump = run2.dumped.length === 0 && tally.code === 0;
        if (flags11.output === STREAM && nothingToDump) stdout.bytes(TAR_END);
        report2.print(run2, flags11.json);
        return tally.code;
      }
    });
  }
});

// lib/dump/read/unpacked.ts
async function contentHashOf(source, onProgress) {
  await using hash = new ContentHash();
  for (const frame of framesOf(source)) {
    if (!frame.hole) await hash.add(readFrame(source, frame), frame.start);
    await onProgress(frame.end, source.size);
  }
  return await hash.digest();
}
async function packsTo(raw, { image }, onProgress) {
  const extents = rangesOf(image.extents);
  const source = overriding(raw, {
    extents: (range) => clip(extents, range)
  });
  const job = {
    source,
    hash: true,
    onProgress,
    onExtent() {
    }
  };
  const packed2 = await emitCompressedImage(job, () => {
  }, {
    data: ZSTD.data,
    hole: holeFrame
  });
  return packed2.sha256 === image.sha256 && packed2.contentSha256 === await contentHashOf(raw, onProgress);
}
async function isUnpackedFrom(raw, manifest, onProgress, contentHash = () => contentHashOf(raw, onProgress)) {
  const { compression, sha256: sha2562, contentSha256 } = manifest.image;
  if (!compression || !sha2562 || raw.size !== manifest.segment.size) return false;
  if (contentSha256) return contentSha256 === await contentHash();
  return await packsTo(raw, manifest, onProgress);
}
var init_unpacked = __esm({
  "lib/dump/read/unpacked.ts"() {
    init_byte_source();
    init_seekable_zstd();
    init_manifest();
    init_compressed();
    init_content_hash();
  }
});

// lib/dump/read/verify.ts
function findingFrom(file, error) {
  if (error.kind === "not-found") return {
    file,
    status: "missing",
    detail: "no such file"
  };
  if (error.kind === "usage") return {
    file,
    status: "invalid",
    detail: error.message
  };
  throw error;
}
function verifyDump(dump, onProgress) {
  return new Verifier(dump.directory, onProgress).one(dump.stem, dump.name);
}
function describeFinding({ file, status: status2, detail }) {
  return `${file}: ${status2}${detail && `: ${detail}`}`;
}
var UNHASHED, UNLISTED, MISMATCH, Verifier;
var init_verify = __esm({
  "lib/dump/read/verify.ts"() {
    init_error();
    init_diff();
    init_file_source();
    init_image();
    init_directory();
    init_sha256();
    init_text_file();
    init_checksums();
    init_manifest();
    init_names2();
    init_raw();
    init_location();
    init_unpacked();
    UNHASHED = "dumped with --no-hash: its size is right, but there is no hash to check";
    UNLISTED = `${SUMS_NAME} does not list it: the dump is unfinished, edited or partly copied`;
    MISMATCH = "its SHA-256 is not the recorded one";
    Verifier = class {
      #directory;
      #onProgress;
      #hashes = /* @__PURE__ */ new Map();
      /** What is wrong with SHA256SUMS itself. */
      #faults = [];
      constructor(directory2, onProgress) {
        this.#directory = directory2;
        this.#onProgress = onProgress;
        const bytes = caught(() => readMember(directory2, SUMS_NAME, MAX_SUMS_BYTES));
        if (bytes instanceof ShmError) {
          this.#faults.push(findingFrom(SUMS_NAME, bytes));
          return;
        }
        const { hashes, badLines } = parseChecksums(decodeText(bytes), (name2) => isPresent(directory2, name2));
        this.#hashes = hashes;
        if (badLines.length === 0) return;
        const detail = `line ${badLines[0]} is not a checksum, or contradicts another`;
        this.#faults.push({
          file: SUMS_NAME,
          status: "invalid",
          detail
        });
      }
      async one(stem, named2) {
        return [
          ...this.#faults,
          ...await this.#dump(stem, (file) => file === named2)
        ];
      }
      /** Every dump that is present or listed, and whatever else is listed. */
      async all() {
        const names = [
          ...listDirectory(this.#directory),
          ...this.#hashes.keys()
        ];
        const stems = [
          ...new Set(names.map(stemOf).filter(isOwnStem))
        ].sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
        if (stems.length === 0) {
          throw new ShmError("not-found", `Cannot verify ${this.#directory}: it holds no dump`);
        }
        const findings = [
          ...this.#faults
        ];
        for (const stem of stems) findings.push(...await this.#dump(stem, (file) => this.#has(file)));
        const checked = new Set(findings.map(({ file }) => file));
        for (const file of this.#hashes.keys()) {
          if (checked.has(file)) continue;
          findings.push(staysInside(this.#directory, file) ? await this.#file(file) : {
            file,
            status: "invalid",
            detail: `${SUMS_NAME} names it, outside its directory`
          });
        }
        return findings;
      }
      #has(name2) {
        return this.#hashes.has(name2) || isPresent(this.#directory, name2);
      }
      /** `wanted` says whether to check the image under its other name, packed or unpacked. */
      async #dump(stem, wanted) {
        const { finding, manifest } = await this.#manifest(stem);
        const { raw, compressed } = filesOf(stem);
        const name2 = manifest?.image.file ?? (this.#has(compressed) ? compressed : raw);
        const image = await this.#file(name2, manifest?.image);
        const other = name2 === raw ? compressed : raw;
        if (!wanted(other)) return [
          image,
          finding
        ];
        const unpacked = image.status === "missing" && finding.status === "ok" && other === raw;
        const copy = unpacked && await this.#unpacked(raw, manifest) || await this.#copy(other, image);
        return [
          image,
          finding,
          copy
        ];
      }
      /** With the compressed image gone, its manifest can still vouch for the unpacked one. */
      async #unpacked(file, manifest) {
        const opened = caught(() => openMember(this.#directory, file));
        if (opened instanceof ShmError) return findingFrom(file, opened);
        using source = new FileSource(opened);
        if (this.#hashes.has(file) && (await this.#file(file)).status !== "ok") return void 0;
        if (await isUnpackedFrom(source, manifest, this.#onProgress)) {
          return {
            file,
            status: "ok",
            detail: `the bytes of ${manifest.image.file}`
          };
        }
        if (!manifest.image.contentSha256) return void 0;
        return {
          file,
          status: "altered",
          detail: `not the bytes of ${manifest.image.file}`
        };
      }
      /** A copy, as "zstd -d" makes, is proven by holding the same bytes as the proven image. */
      async #copy(file, image) {
        const listed = this.#hashes.has(file) ? await this.#file(file) : void 0;
        if (listed && listed.status !== "ok") return listed;
        if (image.status !== "ok") {
          return {
            file,
            status: "unlisted",
            detail: `only ${image.file} could vouch for it`
          };
        }
        const differs = caught(() => {
          using copy = imageSource(openMember(this.#directory, file));
          using original = imageSource(openMember(this.#directory, image.file));
          return !differences(copy, original).next().done;
        });
        if (differs instanceof ShmError) return findingFrom(file, differs);
        return {
          file,
          status: differs ? "altered" : "ok",
          detail: `${differs ? "not " : ""}the bytes of ${image.file}`
        };
      }
      /** Gives the manifest only if nothing speaks against it. */
      async #manifest(stem) {
        const { manifest: file, raw, compressed } = filesOf(stem);
        const bytes = caught(() => readMember(this.#directory, file, MAX_MANIFEST_BYTES));
        if (bytes instanceof ShmError) return {
          finding: findingFrom(file, bytes)
        };
        const manifest = caught(() => parseManifest(bytes, file));
        const listed = this.#hashes.get(file);
        if (listed && listed !== await sha256Of(bytes)) {
          const also = manifest instanceof ShmError ? `. ${manifest.message}` : "";
          return {
            finding: {
              file,
              status: "altered",
              detail: MISMATCH + also
            }
          };
        }
        if (manifest instanceof ShmError) return {
          finding: findingFrom(file, manifest)
        };
        if (manifest.image.file !== (manifest.image.compression ? compressed : raw)) {
          const detail = `it describes ${manifest.image.file}; a dump's files must keep their names`;
          return {
            finding: {
              file,
              status: "invalid",
              detail
            }
          };
        }
        if (!listed) return {
          finding: {
            file,
            status: "unlisted",
            detail: UNLISTED
          },
          manifest
        };
        return {
          finding: {
            file,
            status: "ok",
            detail: ""
          },
          manifest
        };
      }
      async #file(file, recorded) {
        const opened = caught(() => openMember(this.#directory, file));
        if (opened instanceof ShmError) return findingFrom(file, opened);
        using source = new FileSource(opened);
        if (recorded && source.size !== recorded.storedSize) {
          const status2 = source.size < recorded.storedSize ? "truncated" : "altered";
          return {
            file,
            status: status2,
            detail: `${source.size} bytes, not ${recorded.storedSize}`
          };
        }
        const listed = this.#hashes.get(file);
        const expected = [
          listed,
          recorded?.sha256
        ].filter(Boolean);
        if (expected.length > 0) {
          const actual = await hashSource(source, this.#onProgress);
          if (expected.some((hash) => hash !== actual)) {
            return {
              file,
              status: "altered",
              detail: MISMATCH
            };
          }
        } else if (recorded) {
          return {
            file,
            status: "unhashed",
            detail: UNHASHED
          };
        }
        return listed ? {
          file,
          status: "ok",
          detail: ""
        } : {
          file,
          status: "unlisted",
          detail: UNLISTED
        };
      }
    };
  }
});

// lib/cli/commands/verify.ts
var verify_exports = {};
__export(verify_exports, {
  default: () => verify_default
});
async function check2(path2) {
  using progress = startProgress("verifying");
  const status2 = tolerate(stemOf(splitPath(path2).name) ? [
    "ENOENT"
  ] : [], () => statPath(path2));
  if (status2?.type === "directory") return await new Verifier(path2, progress.update).all();
  const findings = await verifyDump(locate(path2), progress.update);
  if (findings.every(({ status: status3 }) => status3 === "missing")) statPath(path2);
  return findings;
}
var verify_default;
var init_verify2 = __esm({
  "lib/cli/commands/verify.ts"() {
    init_names2();
    init_location();
    init_verify();
    init_error();
    init_format();
    init_directory();
    init_file();
    init_exit();
    init_command();
    init_common();
    init_color();
    init_escape();
    init_output();
    init_progress();
    verify_default = defineCommand({
      summary: "check dumps against their manifests and SHA256SUMS",
      description: "Exits 1 unless every file is proven, so also for a dump made with --no-hash.",
      operands: {
        usage: "DIR|IMAGE",
        min: 1,
        max: 1,
        complete: [
          "file"
        ]
      },
      flags: {
        quiet: toggle("print only the files that are not proven", {
          short: "q"
        }),
        ...JSON_FLAG,
        "no-attach": LOOKING["no-attach"]
      },
      exclusive: [
        [
          "quiet",
          "json"
        ]
      ],
      examples: [
        "shmscope dump 0 -o case && shmscope verify case"
      ],
      async run({ flags: flags11, operands }) {
        const findings = await check2(operands[0]);
        const unproven = findings.filter(({ status: status2 }) => status2 !== "ok").length;
        if (flags11.json) {
          stdout.jsonList({
            ok: unproven === 0
          }, "files", findings);
        } else {
          for (const finding of findings.filter(({ status: status2 }) => !flags11.quiet || status2 !== "ok")) {
            stdout.line((finding.status === "ok" ? green2 : red2)(printable(describeFinding(finding))));
          }
          if (unproven > 0) note(`Not verified: ${unproven} of ${plural(findings.length, "file")}`);
        }
        return unproven > 0 ? EXIT.no : EXIT.ok;
      }
    });
  }
});

// lib/dump/read/match.ts
async function* candidatesIn2(directory2, named2) {
  const hashes = new ListedHashes(directory2);
  for (const name2 of named2 ? [
    named2
  ] : listDirectory(directory2).filter(isManifestName).sort()) {
    const read = caught(() => {
      const bytes = readMember(directory2, name2, MAX_MANIFEST_BYTES);
      return {
        bytes,
        manifest: parseManifest(bytes, name2)
      };
    });
    if (!(read instanceof ShmError)) {
      yield {
        name: name2,
        manifest: read.manifest,
        listed: hashes.has(await sha256Of(read.bytes))
      };
    } else if (named2) {
      throw read;
    }
  }
}
var ImageFile;
var init_match = __esm({
  "lib/dump/read/match.ts"() {
    init_error();
    init_file_source();
    init_directory();
    init_sha256();
    init_manifest();
    init_names2();
    init_raw();
    init_listed_hashes();
    init_location();
    init_unpacked();
    ImageFile = class {
      #source;
      #onProgress;
      #fileHash;
      #contentHash;
      constructor(file, onProgress) {
        this.#source = new FileSource(file);
        this.#onProgress = onProgress;
      }
      /** A manifest with no hash is matched by size alone. */
      async formatFor(manifest) {
        const { size } = this.#source;
        const { storedSize, sha256: sha2562, compression } = manifest.image;
        if (size === storedSize && (!sha2562 || sha2562 === await this.#hashOfFile())) {
          return compression ? "compressed" : "raw";
        }
        if (!sha2562) return size === manifest.segment.size ? "raw" : void 0;
        const hashOfContent = () => this.#hashOfContent();
        const unpacked = await isUnpackedFrom(this.#source, manifest, this.#onProgress, hashOfContent);
        return unpacked ? "raw" : void 0;
      }
      #hashOfFile() {
        this.#fileHash ??= hashSource(this.#source, this.#onProgress);
        return this.#fileHash;
      }
      #hashOfContent() {
        this.#contentHash ??= contentHashOf(this.#source, this.#onProgress);
        return this.#contentHash;
      }
    };
  }
});

// lib/dump/read/verified_image.ts
async function openInPlace(location, onProgress) {
  const manifest = readManifest(location);
  const warnings = (await verifyDump(location, onProgress)).filter(({ status: status2 }) => status2 !== "ok");
  const fault = warnings.find(({ status: status2 }) => status2 !== "unhashed");
  if (fault) return {
    fault
  };
  const image = imageSource(openMember(location.directory, manifest.image.file));
  return {
    image,
    manifest,
    warnings
  };
}
function isInPlace(location) {
  const manifest = caught(() => readManifest(location));
  if (manifest instanceof ShmError) return manifest.kind !== "not-found";
  const { file, compression } = manifest.image;
  return file === imageName(location.stem, compression !== null) && isPresent(location.directory, file);
}
function choose(matches, directory2, path2) {
  const withoutImage = matches.filter(({ manifest }) => !isPresent(directory2, manifest.image.file));
  const [first, second] = withoutImage.length > 0 ? withoutImage : matches;
  if (!first || !second) return first;
  throw usageError(`Cannot restore ${path2}: both ${first.name} and ${second.name} describe these bytes; choose with --manifest`);
}
async function openByContent(path2, manifestPath, onProgress) {
  using unused = new DisposableStack();
  const file = unused.use(openRegular(path2));
  const { directory: directory2, name: name2 } = splitPath(manifestPath ?? path2);
  const named2 = manifestPath === void 0 ? void 0 : name2;
  const imageFile = new ImageFile(file, onProgress);
  const matches = [];
  for await (const candidate of candidatesIn2(directory2, named2)) {
    if (!named2 && !candidate.manifest.image.sha256) continue;
    const format3 = await imageFile.formatFor(candidate.manifest);
    if (format3) matches.push({
      ...candidate,
      format: format3
    });
  }
  const match = choose(matches, directory2, path2);
  const packing = match ? void 0 : packingOf(new FileSource(file));
  if (packing && packing.name !== "zstd" && !named2) {
    throw usageError(`Cannot restore ${path2}: it is packed (${packing.name}); unpack it with "${packing.unpack}"`);
  }
  if (!match && named2) {
    const detail = `it does not hold the bytes that ${named2} describes`;
    return {
      fault: {
        file: splitPath(path2).name,
        status: "altered",
        detail
      }
    };
  }
  if (!match) {
    throw new ShmError(stemOf(name2) ? "not-found" : "usage", `Cannot find a manifest for ${path2}: none beside it describes these bytes; name one with --manifest, or restore without one with --raw`);
  }
  if (!match.listed) return {
    fault: {
      file: match.name,
      status: "unlisted",
      detail: UNLISTED
    }
  };
  const image = match.format === "compressed" ? new ZstdSource(file) : new FileSource(file);
  unused.move();
  const { manifest } = match;
  const unhashed = {
    file: splitPath(path2).name,
    status: "unhashed",
    detail: UNHASHED
  };
  const matched = {
    image: path2,
    manifest: pathIn2(directory2, match.name)
  };
  return {
    image,
    manifest,
    warnings: manifest.image.sha256 ? [] : [
      unhashed
    ],
    matched
  };
}
function openByNameOrContent(path2, manifestPath, onProgress) {
  const { directory: directory2, name: name2 } = splitPath(path2);
  const stem = stemOf(name2);
  const own = stem && filesOf(stem).manifest;
  if (manifestPath !== void 0 || !own || !isPresent(directory2, own)) {
    return openByContent(own ? imageDescribedBy(path2) : path2, manifestPath, onProgress);
  }
  const image = splitPath(imageDescribedBy(path2)).name;
  return isInPlace(locate(path2)) || !isPresent(directory2, image) ? openInPlace(locate(path2), onProgress) : openByContent(pathIn2(directory2, image), pathIn2(directory2, own), onProgress);
}
async function openVerifiedImage(path2, manifestPath, onProgress) {
  const opened = await openByNameOrContent(path2, manifestPath, onProgress);
  if ("fault" in opened) return opened;
  const { image, manifest } = opened;
  if (image.size === manifest.segment.size) return opened;
  image[Symbol.dispose]();
  const sizes = `it holds ${image.size} bytes, and its manifest says ${manifest.segment.size}`;
  throw usageError(`Cannot restore ${manifest.image.file}: ${sizes}`);
}
var init_verified_image = __esm({
  "lib/dump/read/verified_image.ts"() {
    init_error();
    init_file_source();
    init_gentle_open();
    init_image();
    init_packing();
    init_zstd_source();
    init_directory();
    init_names2();
    init_location();
    init_match();
    init_verify();
  }
});

// lib/dump/restore/attributes.ts
function recordedAttributes({ segment, image }, sameId) {
  const { id: id2, key, ref, mode, size, uid, gid, hugePageSize } = segment;
  if (sameId && id2 === null) {
    throw usageError(`Cannot use --same-id: ${ref} was a file, and had no id`);
  }
  const file = parseFileRef(ref);
  return {
    name: file?.type === "name" ? file.name : void 0,
    key: key === null ? void 0 : Number(key),
    // Never setuid: evidence may be an implant. The kernel's 0777 on a nameless file means nothing.
    mode: id2 === null && segment.family !== "posix" ? 384 : parseInt(mode, 8) & 511,
    sparse: bytesIn(image.extents) < size,
    id: sameId ? id2 : void 0,
    owner: {
      uid,
      gid
    },
    hugePageSize: hugePageSize ?? void 0
  };
}
function defaultAttributes(image) {
  let data = 0;
  for (const { start, end } of image.extents(wholeOf(image))) data += end - start;
  return {
    key: 0,
    mode: 384,
    sparse: data < image.size
  };
}
function ownerWarnings(title, now, { owner }) {
  if (!owner || now.uid === owner.uid && now.gid === owner.gid) return [];
  return [
    `${title} is yours: only root may give it the recorded owner, ${owner.uid}:${owner.gid}`
  ];
}
var init_attributes2 = __esm({
  "lib/dump/restore/attributes.ts"() {
    init_error();
    init_refs();
    init_byte_source();
    init_manifest();
  }
});

// lib/dump/restore/nonzero_runs.ts
function* runsIn(bytes) {
  let runStart = 0;
  for (const { start, end } of split({
    start: 0,
    end: bytes.length
  }, pageSize())) {
    if (!isAllZero(bytes.subarray(start, end))) continue;
    if (start > runStart) yield {
      start: runStart,
      end: start
    };
    runStart = end;
  }
  if (bytes.length > runStart) yield {
    start: runStart,
    end: bytes.length
  };
}
async function copyNonzeroRuns(image, write, onProgress) {
  const buffer = new Uint8Array(CHUNK_SIZE);
  for (const extent of image.extents(wholeOf(image))) {
    for (const part of split(extent, CHUNK_SIZE)) {
      const bytes = readInto(buffer, image, part);
      for (const { start, end } of runsIn(bytes)) {
        write(bytes.subarray(start, end), part.start + start);
      }
      await onProgress(part.end, image.size);
    }
  }
}
var init_nonzero_runs = __esm({
  "lib/dump/restore/nonzero_runs.ts"() {
    init_walk2();
    init_byte_source();
    init_memory();
  }
});

// lib/dump/restore/file.ts
function pinOrCreate(root, name2, owner) {
  const found = tolerate([
    "ENOENT"
  ], () => root.pinDirectory(name2));
  if (found) return found;
  const { directory: directory2, leaf } = splitName(name2);
  using parent = pinOrCreate(root, directory2, owner);
  createDirectory(parent, leaf);
  const made = parent.openChild(leaf, OPEN.DIRECTORY | OPEN.NOFOLLOW);
  if (owner && isOnlyOurs(made)) {
    tolerate([
      "EPERM",
      "EINVAL"
    ], () => made.chown(owner.uid, owner.gid));
  }
  return made;
}
async function restoreAsFile(image, attributes, onProgress) {
  const { name: name2, mode, owner, hugePageSize } = attributes;
  const root = currentRoot();
  const ref = refOfName(name2);
  if (!root) {
    throw new ShmError("not-found", `Cannot create ${ref}: there is no ${shmPath()}; mount one`);
  }
  if (root.hugePageSize) {
    throw usageError(`Cannot create ${ref} on hugetlbfs: restore it to a tmpfs, such as /dev/shm`);
  }
  const { directory: directory2, leaf } = splitName(name2);
  using parent = pinOrCreate(root, directory2, owner);
  if (lookUp(parent, leaf)) {
    throw new ShmError("refused", `Cannot create ${ref}: it exists; choose another with --name`);
  }
  using staged = new StagedFile(parent, leaf);
  const { file } = staged;
  file.truncate(image.size);
  await copyNonzeroRuns(image, (bytes, offset) => {
    file.seek(offset);
    file.write(bytes);
  }, onProgress);
  file.chmod(mode);
  if (owner) tolerate([
    "EPERM",
    "EINVAL"
  ], () => file.chown(owner.uid, owner.gid));
  staged.publish();
  const small = hugePageSize ? [
    `The original had huge pages, and ${shmPath()} has ordinary ones`
  ] : [];
  return {
    ref,
    warnings: [
      ...small,
      ...ownerWarnings(ref, file.stat(), attributes)
    ]
  };
}
var init_file2 = __esm({
  "lib/dump/restore/file.ts"() {
    init_error();
    init_refs();
    init_shm_root();
    init_directory();
    init_file();
    init_staged_file();
    init_attributes2();
    init_nonzero_runs();
  }
});

// lib/sysv/control.ts
function assertMode(mode) {
  if (mode !== (mode & 511)) throw usageError("Bad mode: a segment's mode runs from 0 to 0777");
}
function changeLock(status2, locked) {
  try {
    setLocked(status2.id, locked);
  } catch (error) {
    if (!hasCode(error, "EPERM", "ENOMEM")) throw error;
    const why = accessTo(status2).control ? `its ${status2.size} bytes pass RLIMIT_MEMLOCK; raise "ulimit -l", or use CAP_IPC_LOCK` : explainControl(status2, "IPC_LOCK");
    const verb = locked ? "lock" : "unlock";
    throw new ShmError("permission", `Cannot ${verb} segment ${status2.id}: ${why}`, error);
  }
  if (!locked || statAny(status2.id)?.locked !== false) return;
  throw usageError(`Cannot lock segment ${status2.id}: it has huge pages, which are never swapped, so it needs no lock`);
}
function assertIdsAreReal(status2, changes) {
  for (const [field, flag2] of [
    [
      "uid",
      "--owner"
    ],
    [
      "gid",
      "--group"
    ]
  ]) {
    const overflow = Number(tryReadProcText(`/proc/sys/kernel/overflow${field}`) ?? 65534);
    if (changes[field] !== void 0 || status2[field] !== overflow) continue;
    const idMap = tryReadProcText(`/proc/self/${field}_map`);
    if (idMap === void 0 || MAPS_EVERY_ID.test(idMap)) continue;
    const why = `its ${field} shows as ${overflow}, which in this user namespace may stand for another`;
    throw new ShmError("refused", `Cannot change segment ${status2.id}: ${why}; give ${flag2} too, or change it from the host`);
  }
}
function updateSegment(id2, changes) {
  const status2 = statSegment(id2);
  const { uid = status2.uid, gid = status2.gid, mode = status2.mode, locked } = changes;
  assertMode(mode);
  if (uid !== uid >>> 0 || gid !== gid >>> 0) throw usageError("Bad owner: ids have 32 bits");
  const setsOwnership = (changes.uid ?? changes.gid ?? changes.mode) !== void 0;
  if (setsOwnership && accessTo(status2).control) assertIdsAreReal(status2, changes);
  if (locked !== void 0) changeLock(status2, locked);
  if (!setsOwnership) return;
  try {
    explaining(status2, "change", [], () => setOwnership(id2, {
      uid,
      gid,
      mode
    }));
  } catch (error) {
    if (!hasCode(error, "EINVAL") || !statAny(id2)) throw error;
    const why = `${uid}:${gid} is not mapped in this user namespace`;
    throw new ShmError("usage", `Cannot change segment ${id2}: ${why}`, error);
  }
}
function removeSegment(id2) {
  explaining(statSegment(id2), "remove", [], () => markForRemoval(id2));
  return statAny(id2) ? "marked" : "removed";
}
var MAPS_EVERY_ID;
var init_control = __esm({
  "lib/sysv/control.ts"() {
    init_error();
    init_read();
    init_shm();
    init_access();
    init_table();
    MAPS_EVERY_ID = /^\s*0\s+0\s+4294967295$/m;
  }
});

// lib/sysv/next_id.ts
function setNextId(id2) {
  using file = File2.open(NEXT_ID, OPEN.READ_WRITE);
  file.write(new TextEncoder().encode(String(id2)));
}
function resetNextId() {
  const result2 = caught(() => markForRemoval(shmget(0, 1, SHMGET.CREATE_NEW)));
  return !(result2 instanceof ShmError);
}
function createWithId(id2, create3) {
  const refusal2 = (kind, why) => new ShmError(kind, `Cannot give a segment the id ${id2}: ${why}, or drop --same-id`);
  if (statAny(id2)) throw refusal2("refused", "it is in use; remove that segment");
  const failure = resetNextId() && caught(() => setNextId(id2));
  if (failure instanceof ShmError) {
    throw failure.kind === "permission" ? refusal2("permission", `kernel.shm_next_id may not be set; ${adviceFor("SYS_ADMIN")}`) : refusal2("failed", `${failure.message}; restore where that can be set`);
  }
  const given = caught(create3);
  if (given instanceof ShmError) {
    resetNextId();
    throw given;
  }
  if (given === id2) return id2;
  markForRemoval(given);
  throw refusal2("refused", `another segment has its slot in the kernel's table; restore under "unshare --ipc"`);
}
var NEXT_ID;
var init_next_id = __esm({
  "lib/sysv/next_id.ts"() {
    init_error();
    init_credentials();
    init_file();
    init_shm();
    NEXT_ID = "/proc/sys/kernel/shm_next_id";
  }
});

// lib/sysv/create.ts
function explain(code2, size, options) {
  const { shmmni, shmall, shmmax } = readLimits();
  const freeSome = readTable().some(({ nattch }) => nattch === 0) ? 'free some with "shmscope clean", or raise it with sysctl' : "raise it with sysctl";
  switch (code2) {
    case "EEXIST": {
      const key = options.key >>> 0;
      return `key ${formatKey(key)} is in use by segment ${idOfKey(key)}; choose another key`;
    }
    case "EINVAL":
      if (options.huge && size <= shmmax.limit) return "this machine has no such huge pages";
      return `kernel.shmmax allows ${shmmax.limit} bytes in one segment; raise it with sysctl`;
    case "ENOSPC": {
      if (shmmni.exhausted) {
        return `kernel.shmmni allows ${shmmni.limit} segments and ${shmmni.used} exist; ${freeSome}`;
      }
      const pages = shmall.limit / BigInt(pageSize());
      return `kernel.shmall allows ${pages} pages (${shmall.limit} bytes) and ${shmall.used} bytes are taken, leaving less than ${size}; ${freeSome}`;
    }
    case "ENOMEM": {
      if (options.huge) return "too few huge pages are free; raise vm.nr_hugepages";
      const wayOut = options.noReserve ? "ask for less" : "ask for less, or use --no-reserve";
      return `the kernel will not promise that much memory; ${wayOut}`;
    }
    case "EPERM":
      return "huge pages need CAP_IPC_LOCK, or membership of the group in vm.hugetlb_shm_group";
    default:
      return null;
  }
}
function createSegment(size, options = {}) {
  return create(size, options, 0);
}
function createCopy(size, options) {
  const { id: id2, huge, hugePageSize } = options;
  const pageFlags = huge && hugePageSize ? Math.log2(hugePageSize) << SHM_HUGE_SHIFT : 0;
  const make = () => create(size, options, pageFlags);
  return id2 === void 0 ? make() : createWithId(id2, make);
}
function create(size, options, pageFlags) {
  const { key = 0, mode = 384 } = options;
  const action2 = `Cannot create a segment of ${size} bytes`;
  if (!Number.isSafeInteger(size) || size < 1) {
    throw new ShmError("usage", `${action2}: the size must be a whole number, and the least is 1`, errnoOf("EINVAL"));
  }
  if (key !== (key | 0) && key !== key >>> 0) throw usageError(`${action2}: a key has 32 bits`);
  assertMode(mode);
  const flags11 = (options.huge ? SHMGET.HUGETLB : 0) | (options.noReserve ? SHMGET.NORESERVE : 0);
  try {
    return shmget(key, size, SHMGET.CREATE_NEW | flags11 | pageFlags | mode);
  } catch (error) {
    const why = error instanceof ShmError && explain(error.code, size, options);
    throw why ? new ShmError(error.kind, `${action2}: ${why}`, error) : error;
  }
}
function assertSegmentsOutliveUs() {
  if (!removalIsForced()) return;
  throw new ShmError("refused", "Cannot create a lasting segment: kernel.shm_rmid_forced is on, so it would be destroyed when shmscope exits; set that sysctl to 0");
}
var SHM_HUGE_SHIFT;
var init_create = __esm({
  "lib/sysv/create.ts"() {
    init_error();
    init_format();
    init_errno();
    init_memory();
    init_shm();
    init_control();
    init_keys();
    init_limits();
    init_next_id();
    init_shmat();
    init_table();
    SHM_HUGE_SHIFT = 26;
  }
});

// lib/dump/restore/sysv.ts
async function fill(id2, image, onProgress) {
  using mapping = attachMapping(id2, {
    write: true
  });
  await copyNonzeroRuns(image, (bytes, offset) => {
    mapping.copyIn(bytes, offset);
    mapping.forget(offset, bytes.length);
  }, onProgress);
}
function create2(size, attributes, warnings) {
  const { key, id: id2, hugePageSize, sparse } = attributes;
  try {
    if (hugePageSize) return createCopy(size, {
      key,
      id: id2,
      huge: true,
      hugePageSize
    });
  } catch (error) {
    if (!hasCode(error, "ENOMEM", "EPERM", "EINVAL", "ENOSYS")) throw error;
    const why = error.message.replace(/^.*?: /, "");
    warnings.push(`The original had huge pages, and the copy has ordinary ones: ${why}`);
  }
  return createCopy(size, {
    key,
    id: id2,
    noReserve: sparse
  });
}
async function restoreAsSegment(image, attributes, onProgress) {
  const { mode, owner } = attributes;
  const warnings = [];
  assertSegmentsOutliveUs();
  const id2 = create2(image.size, attributes, warnings);
  using undo = new DisposableStack();
  undo.defer(() => {
    caught(() => removeSegment(id2));
  });
  await fill(id2, image, onProgress);
  const { uid, gid } = statSegment(id2);
  updateSegment(id2, {
    mode,
    uid,
    gid
  });
  if (owner && hasCapability("SYS_ADMIN")) tolerate([
    "EINVAL"
  ], () => updateSegment(id2, owner));
  warnings.push(...ownerWarnings(`Segment ${id2}`, statSegment(id2), attributes));
  undo.move();
  return {
    id: id2,
    warnings
  };
}
var init_sysv = __esm({
  "lib/dump/restore/sysv.ts"() {
    init_error();
    init_credentials();
    init_control();
    init_create();
    init_shmat();
    init_table();
    init_attributes2();
    init_nonzero_runs();
  }
});

// lib/cli/new_segment.ts
function keyOption(help) {
  return option("KEY", (text2) => keyOf(parseKey(text2)), help);
}
function printNewRef(id2, ref, json) {
  if (json) stdout.json({
    id: id2,
    ref
  });
  else stdout.line(ref);
}
function announceSegment(id2, json) {
  try {
    printNewRef(id2, String(id2), json);
    stdout.flush();
  } catch (error) {
    if (error.code !== "EPIPE") removeSegment(id2);
    throw error;
  }
}
var init_new_segment = __esm({
  "lib/cli/new_segment.ts"() {
    init_control();
    init_keys();
    init_command();
    init_output();
  }
});

// lib/cli/signals.ts
function exitCodeFor(signal) {
  return 128 + SIGNAL_NUMBERS[signal];
}
function onSignals(signals, handle) {
  const listeners = new DisposableStack();
  for (const signal of signals) {
    const listener = () => handle(signal);
    Deno.addSignalListener(signal, listener);
    listeners.defer(() => Deno.removeSignalListener(signal, listener));
  }
  return listeners;
}
function sleep(seconds) {
  return new Promise((resolve) => setTimeout(resolve, seconds * 1e3));
}
function deferSignals() {
  let received;
  let lastListened = performance.now();
  const listeners = onSignals(ENDING_SIGNALS, (signal) => {
    received = signal;
  });
  return {
    async check() {
      if (performance.now() - lastListened > LISTEN_EVERY_MS) {
        await sleep(0);
        lastListened = performance.now();
      }
      if (received) throw new Interrupted(exitCodeFor(received));
    },
    [Symbol.dispose]: () => listeners[Symbol.dispose]()
  };
}
var SIGNAL_NUMBERS, ENDING_SIGNALS, LISTEN_EVERY_MS;
var init_signals = __esm({
  "lib/cli/signals.ts"() {
    init_error();
    SIGNAL_NUMBERS = {
      SIGHUP: 1,
      SIGINT: 2,
      SIGQUIT: 3,
      SIGTERM: 15
    };
    ENDING_SIGNALS = Object.keys(SIGNAL_NUMBERS);
    LISTEN_EVERY_MS = 50;
  }
});

// lib/cli/commands/restore.ts
var restore_exports = {};
__export(restore_exports, {
  default: () => restore_default
});
async function restore(image, attributes, flags11, showProgress) {
  using signals = deferSignals();
  const onProgress = (offset, size) => {
    showProgress(offset, size);
    return signals.check();
  };
  const chosenKey = flags11.private ? 0 : flags11.key;
  const name2 = flags11.name ?? (chosenKey === void 0 ? attributes.name : void 0);
  const wanted = {
    ...attributes,
    key: chosenKey ?? attributes.key,
    mode: flags11.mode ?? attributes.mode
  };
  if (name2 !== void 0) {
    const { ref, warnings: warnings2 } = await restoreAsFile(image, {
      ...wanted,
      name: name2
    }, onProgress);
    for (const warning of warnings2) note(warning);
    return printNewRef(null, ref, flags11.json);
  }
  if (wanted.key === void 0) {
    throw usageError("Cannot restore what had no name: give it one with --name");
  }
  const { id: id2, warnings } = await restoreAsSegment(image, wanted, onProgress).catch((error) => {
    if (!hasCode(error, "EEXIST")) throw error;
    throw new ShmError(error.kind, `${error.message} with --key, or none with --private`, error);
  });
  for (const warning of warnings) note(warning);
  announceSegment(id2, flags11.json);
}
function openUnchecked(path2) {
  using file = openRegular(path2);
  const ours = hasFrameTable(file);
  const packing = !ours && packingOf(new FileSource(file));
  if (ours) note(`${path2} is a compressed dump, and is restored unpacked`);
  else if (packing) note(`${path2} looks packed (${packing.name}), and is restored as it is`);
  return openImage(path2, ours ? "compressed" : "raw");
}
var flags5, restore_default;
var init_restore = __esm({
  "lib/cli/commands/restore.ts"() {
    init_verified_image();
    init_verify();
    init_attributes2();
    init_file2();
    init_sysv();
    init_error();
    init_refs();
    init_file_source();
    init_gentle_open();
    init_image();
    init_packing();
    init_exit();
    init_command();
    init_common();
    init_values();
    init_new_segment();
    init_signals();
    init_output();
    init_progress();
    flags5 = {
      key: keyOption("use this key instead of the recorded one"),
      private: toggle("use no key"),
      name: option("NAME", parseNewName, "make this file in /dev/shm; a nameless one needs it"),
      mode: option("MODE", parseMode, "use these permissions, in octal, instead of the recorded ones"),
      "same-id": toggle("also give it the recorded id, or fail; needs root"),
      manifest: option("FILE", parsePath, "check the image against this manifest", {
        complete: "file"
      }),
      raw: toggle("take any file, with no manifest and no check; private and 0600 by default"),
      ...JSON_FLAG,
      ...TARGET
    };
    restore_default = defineCommand({
      summary: "make a new segment or file from a dump, and print its ref",
      description: "Verifies first, also an image that was unpacked or renamed. The segment gets the recorded key, mode and page size and, for root, owner.",
      operands: {
        usage: "IMAGE",
        min: 1,
        max: 1,
        complete: [
          "file"
        ]
      },
      flags: flags5,
      exclusive: [
        [
          "key",
          "private",
          "name"
        ],
        [
          "name",
          "same-id"
        ],
        [
          "raw",
          "same-id"
        ],
        [
          "raw",
          "manifest"
        ]
      ],
      examples: [
        "shmscope dump 0 -o case && shmscope restore case/shm-0.bin --private",
        "shmscope cat 0 > copy && shmscope restore --raw copy --key 0xc0de --mode 0640"
      ],
      async run({ flags: flags11, operands }) {
        const path2 = operands[0];
        using progress = startProgress("restoring");
        if (flags11.raw) {
          using image2 = openUnchecked(path2);
          await restore(image2, defaultAttributes(image2), flags11, progress.update);
          return EXIT.ok;
        }
        const verified = await openVerifiedImage(path2, flags11.manifest, progress.update);
        if ("fault" in verified) {
          note(`Cannot restore ${path2}: ${describeFinding(verified.fault)}`);
          return EXIT.no;
        }
        using image = verified.image;
        if (verified.matched) note(`${verified.matched.image} matches ${verified.matched.manifest}`);
        for (const warning of verified.warnings) note(describeFinding(warning));
        const attributes = recordedAttributes(verified.manifest, flags11["same-id"]);
        await restore(image, attributes, flags11, progress.update);
        return EXIT.ok;
      }
    });
  }
});

// lib/sysv/holds.ts
function markOf(id2) {
  return `${HOLD_MARK}${currentNamespace()}:${id2}`;
}
function declareHold(id2) {
  markAddressSpace(markOf(id2));
}
function isHold(pid, id2) {
  const maps = tryReadProcText(`/proc/${pid}/maps`) ?? "";
  return maps.includes(` /memfd:${markOf(id2)} (deleted)
`);
}
function askToRelease(pid, id2) {
  signalPinned(pid, SIGNAL[RELEASE_SIGNAL], () => isHold(pid, id2));
}
var RELEASE_SIGNAL;
var init_holds = __esm({
  "lib/sysv/holds.ts"() {
    init_read();
    init_mappings();
    init_shm_callers();
    init_process();
    RELEASE_SIGNAL = "SIGUSR2";
  }
});

// lib/sys/child.ts
function signalSet(mask) {
  const set = new BigUint64Array(STRUCT_BYTES / 8);
  set[0] = mask;
  return bytesOf(set);
}
function spawnAttributes({ ignoredSignals, blockedSignals }) {
  const attributes = new Uint8Array(STRUCT_BYTES);
  libc.posix_spawnattr_init(attributes);
  libc.posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
  libc.posix_spawnattr_setsigdefault(attributes, signalSet(~ignoredSignals));
  libc.posix_spawnattr_setsigmask(attributes, signalSet(blockedSignals));
  return attributes;
}
function adoptTemporarily(inheritance) {
  using undo = new DisposableStack();
  for (let signal = 1; signal <= LAST_SIGNAL; signal++) {
    const ignored = (inheritance.ignoredSignals >> BigInt(signal - 1) & 1n) === 1n;
    if (!ignored || signal === SIGCHLD) continue;
    const ownAction = new Uint8Array(STRUCT_BYTES);
    libc.sigaction(signal, null, ownAction);
    libc.signal(signal, SIG_IGN2);
    undo.defer(() => libc.sigaction(signal, ownAction, null));
  }
  const ownLimit = descriptorLimit();
  setDescriptorLimit(inheritance.descriptorLimit);
  undo.defer(() => setDescriptorLimit(ownLimit));
  return undo.move();
}
function stringArray(strings2) {
  const encoded = strings2.map(cString);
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
var ENOEXEC, SIGCHLD, LAST_SIGNAL, SIG_IGN2, WNOHANG, POSIX_SPAWN_SETSIGDEF, POSIX_SPAWN_SETSIGMASK, STRUCT_BYTES, Child;
var init_child = __esm({
  "lib/sys/child.ts"() {
    init_error();
    init_errno();
    init_libc();
    init_memory();
    init_resources();
    ENOEXEC = 8;
    SIGCHLD = 17;
    LAST_SIGNAL = 64;
    SIG_IGN2 = 1;
    WNOHANG = 1;
    POSIX_SPAWN_SETSIGDEF = 4;
    POSIX_SPAWN_SETSIGMASK = 8;
    STRUCT_BYTES = 512;
    Child = class _Child {
      pid;
      #termination;
      constructor(pid) {
        this.pid = pid;
      }
      /** Looks for the program on the PATH, as a shell does. */
      static spawn(argv, inheritance) {
        const pid = new Int32Array(1);
        const attributes = spawnAttributes(inheritance);
        const environment = stringArray(inheritance.environment);
        const attempt = (words2) => {
          const file = cString(words2[0]);
          const args = stringArray(words2);
          using _adopted = adoptTemporarily(inheritance);
          return libc.posix_spawnp(bytesOf(pid), file, null, attributes, args, environment);
        };
        let errno = attempt(argv);
        if (errno === ENOEXEC) errno = attempt([
          "/bin/sh",
          "-c",
          'exec "$0" "$@"',
          ...argv
        ]);
        if (errno === ERRNO.ENOENT) {
          throw new ShmError("not-found", `Cannot run ${argv[0]}: no such command`);
        }
        if (errno !== 0) throw systemError(`run ${argv[0]}`, errno);
        return new _Child(pid[0]);
      }
      /** How it ended, or undefined while it runs. */
      tryWait() {
        if (this.#termination) return this.#termination;
        const status2 = new Int32Array(1);
        const waited = libc.waitpid(this.pid, bytesOf(status2), WNOHANG);
        if (check(waited, `wait for process ${this.pid}`) === 0) return void 0;
        const signal = status2[0] & 127;
        this.#termination = signal === 0 ? {
          code: status2[0] >> 8,
          signal: void 0
        } : {
          code: 128 + signal,
          signal
        };
        return this.#termination;
      }
      /** Does nothing once it has been waited for, since the pid may then be another's. */
      kill(signal) {
        if (!this.#termination) libc.kill(this.pid, signal);
      }
    };
  }
});

// lib/cli/caller.ts
function launcherRecord() {
  const parts = Number(environmentValue("SHMSCOPE_CALLER_PARTS") ?? 0);
  let hex = "";
  for (let part = 0; part < parts; part++) hex += environmentValue(`SHMSCOPE_CALLER_${part}`) ?? "";
  const words2 = hex.match(/[0-9a-f]{16}/g) ?? [];
  return decodeName(bytesOf(BigUint64Array.from(words2, (word) => BigInt(`0x${word}`))));
}
function parse2(limitsAndStatus, environ) {
  const field = (name2) => new RegExp(`^${name2}\\s+(\\w+)`, "m").exec(limitsAndStatus)[1];
  return {
    environment: environ.split("\0").filter((entry) => entry !== ""),
    descriptorLimit: Number(field("Max open files")),
    ignoredSignals: BigInt(`0x${field("SigIgn:")}`),
    blockedSignals: BigInt(`0x${field("SigBlk:")}`)
  };
}
function callerState() {
  const record2 = launcherRecord();
  const limitsAndStatus = PROC_LINES.exec(record2)[0];
  if (limitsAndStatus.includes("SigIgn:")) {
    return parse2(limitsAndStatus, record2.slice(limitsAndStatus.length));
  }
  const own = parse2(readProcText("/proc/self/limits") + readProcText("/proc/self/status"), decodeName(readProcBytes("/proc/self/environ")));
  return {
    ...own,
    ignoredSignals: own.ignoredSignals & ~SIGPIPE_BIT
  };
}
var SIGPIPE_BIT, PROC_LINES;
var init_caller = __esm({
  "lib/cli/caller.ts"() {
    init_read();
    init_libc();
    init_names();
    init_process();
    SIGPIPE_BIT = 1n << 12n;
    PROC_LINES = /^(?:[^\n=\0]*[ \t][^\n\0]*\n)*/;
  }
});

// lib/cli/subprocess.ts
function assertMayRun() {
  if (Deno.permissions.querySync({
    name: "run"
  }).state === "granted") return;
  throw new ShmError("permission", "Cannot start a program: run Deno with --allow-run");
}
function startCommand(argv, variables) {
  const caller2 = callerState();
  const isReplaced = (entry) => Object.hasOwn(variables, entry.split("=")[0]);
  const environment = [
    ...caller2.environment.filter((entry) => !isReplaced(entry)),
    ...Object.entries(variables).map(([name2, value]) => `${name2}=${value}`)
  ];
  const ended = Promise.withResolvers();
  const poll = () => {
    try {
      const termination = child.tryWait();
      if (termination) ended.resolve(termination);
    } catch (error) {
      ended.reject(error);
    }
  };
  using watchers = new DisposableStack();
  watchers.use(onSignals([
    "SIGCHLD"
  ], poll));
  const child = Child.spawn(argv, {
    ...caller2,
    environment
  });
  watchers.adopt(setInterval(poll, POLL_MS), clearInterval);
  const untilEnd = watchers.move();
  return {
    ended: ended.promise.finally(() => untilEnd.dispose()),
    kill: (signal) => child.kill(signal)
  };
}
function startDeno(args) {
  try {
    return new Deno.Command(Deno.execPath(), {
      args,
      stdin: "null",
      stdout: "piped",
      stderr: "piped",
      detached: true
    }).spawn();
  } catch (error) {
    const kind = error instanceof Deno.errors.PermissionDenied ? "permission" : "failed";
    throw new ShmError(kind, `Cannot run ${Deno.execPath()}: ${error.message}`);
  }
}
async function restartInBackground(flag2, replacement) {
  const argv = readProcText("/proc/self/cmdline").split("\0").slice(1, -1);
  withholdDescriptors();
  const child = startDeno(argv.map((arg) => arg === flag2 ? replacement : arg));
  const { value: report2 } = await child.stdout.getReader().read();
  if (!report2) {
    relayNotes(await child.stderr.text());
    return (await child.status).code;
  }
  stdout.bytes(report2);
  child.unref();
  return 0;
}
var POLL_MS;
var init_subprocess = __esm({
  "lib/cli/subprocess.ts"() {
    init_error();
    init_read();
    init_child();
    init_process();
    init_caller();
    init_signals();
    init_output();
    POLL_MS = 200;
  }
});

// lib/cli/commands/attach.ts
var attach_exports = {};
__export(attach_exports, {
  default: () => attach_default
});
function parseAddress(text2) {
  const address = /^(0x[0-9a-f]+|\d+)$/i.test(text2) ? Number(text2) : NaN;
  if (Number.isSafeInteger(address) && address >= pageSize()) return address;
  throw usageError(`Bad address ${quote(text2)}: write one in user space, such as 0x200000000`);
}
function counters({ nattch, atime, dtime, lpid }) {
  return {
    nattch,
    atime: formatTime(atime),
    dtime: formatTime(dtime),
    lpid
  };
}
function report(mapping, earlier, options, aside) {
  const { id: id2, size, writable } = mapping;
  const address = `0x${mapping.address.toString(16)}`;
  const before = counters(earlier);
  const after = counters(statSegment(id2));
  if (options.json) stdout.json({
    id: id2,
    pid: Deno.pid,
    address,
    size,
    writable,
    before,
    after
  });
  else {
    const access = `${writable ? "read-write" : "read-only"}${options.exec ? ", executable" : ""}`;
    const changes = [
      "nattch",
      "lpid",
      "atime"
    ].map((name2) => `${name2} ${before[name2] ?? "never"} -> ${after[name2]}`);
    const say = aside ? note : (text2) => stdout.line(text2);
    say(`Attached segment ${id2} ${access} at ${address} in process ${Deno.pid}`);
    say(changes.join(", "));
  }
  stdout.flush();
}
function release(mapping) {
  if (!mapping.attached) return;
  mapping.detach();
  const left = statAny(mapping.id);
  const result2 = left ? `nattch is ${left.nattch}` : "that was its last attachment, so it is destroyed";
  note(`Detached segment ${mapping.id}: ${result2}`);
}
async function waitFor(seconds) {
  const DAY = 86400;
  for (let left = seconds; left > 0; left -= DAY) await sleep(Math.min(left, DAY));
}
async function hold(status2, options, command) {
  const stopRequest = Promise.withResolvers();
  let child;
  using _release = onSignals([
    RELEASE_SIGNAL
  ], stopRequest.resolve);
  using _stop = onSignals([
    "SIGINT",
    "SIGTERM"
  ], (signal) => {
    if (!child) stopRequest.resolve(signal);
    else if (signal === "SIGTERM" || !Deno.stdin.isTerminal()) child.kill(SIGNAL_NUMBERS[signal]);
  });
  declareHold(status2.id);
  using mapping = attachTelling(status2, options, {
    warn: note
  });
  report(mapping, status2, options, command.length > 0);
  if (options.daemon) becomeDaemon();
  if (command.length > 0) child = startCommand(command, {
    SHMSCOPE_ID: `${status2.id}`
  });
  const endings = [
    stopRequest.promise,
    waitFor(options.for ?? Infinity)
  ];
  if (child) endings.push(child.ended);
  await Promise.race(endings);
  release(mapping);
  return child ? (await child.ended).code : 0;
}
async function holdInBackground(status2) {
  const warning = lastUserWarning(status2);
  const code2 = await restartInBackground("--background", "--daemon");
  const now = statAny(status2.id);
  if (warning && code2 === 0 && now && !new Looks({
    listing: false
  }).recall(now).before) {
    note(warning);
  }
  return code2;
}
var flags6, attach_default;
var init_attach = __esm({
  "lib/cli/commands/attach.ts"() {
    init_error();
    init_format();
    init_live_sysv();
    init_selector();
    init_last_user_warning();
    init_memory();
    init_process();
    init_shm();
    init_holds();
    init_looks();
    init_table();
    init_command();
    init_common();
    init_values();
    init_signals();
    init_subprocess();
    init_output();
    flags6 = {
      write: toggle("attach for writing too"),
      exec: toggle("allow the contents to be executed (SHM_EXEC)"),
      address: option("ADDRESS", parseAddress, "attach here, not where the kernel chooses"),
      round: toggle("round --address down to a page (SHM_RND)"),
      for: option("DURATION", parseDelay, "detach after this long"),
      background: toggle('return at once, and hold until "detach" or --for'),
      daemon: toggle("be the process that --background starts", {
        hidden: true
      }),
      ...JSON_FLAG,
      ...TARGET
    };
    attach_default = defineCommand({
      summary: "hold an attachment, to keep a segment alive",
      description: `Holds until a signal, --for, "detach" or the end of CMD, which gets the id in SHMSCOPE_ID and gives its exit code. PostgreSQL will not start while its old segment is held.`,
      operands: {
        usage: "SEG [-- CMD...]",
        min: 1,
        max: 1,
        complete: [
          "segment"
        ],
        takesCommand: true
      },
      flags: flags6,
      needsForcedExit: true,
      examples: [
        "shmscope attach 0 -- shmscope strings 0",
        "shmscope attach 0 --background --for 10m && shmscope detach 0"
      ],
      run({ flags: flags11, operands, command }) {
        if (flags11.round && !flags11.address) throw usageError("--round needs --address");
        if (flags11.background && command.length > 0) {
          throw usageError("Cannot use --background with a command: choose one");
        }
        const status2 = findForSysvJob(operands[0], "attach", `to keep a file's bytes, use "dump"`);
        if (flags11.background || command.length > 0) assertMayRun();
        return flags11.background ? holdInBackground(status2) : hold(status2, flags11, command);
      }
    });
  }
});

// lib/cli/commands/detach.ts
var detach_exports = {};
__export(detach_exports, {
  default: () => detach_default
});
function holdsOn(status2, finder = new HolderFinder()) {
  return status2 ? finder.of(status2).filter(({ pid }) => isHold(pid, status2.id)) : [];
}
async function endHolds(id2, holds) {
  for (const { pid } of holds) askToRelease(pid, id2);
  const deadline = performance.now() + TIMEOUT_MS;
  const wasAsked = ({ pid }) => holds.some((hold2) => hold2.pid === pid);
  for (; ; ) {
    const remaining = holdsOn(statAny(id2)).find(wasAsked);
    if (!remaining) break;
    if (performance.now() >= deadline) {
      const why = `our hold in process ${remaining.pid} does not answer; if it is stopped, continue it`;
      throw new ShmError("failed", `Cannot detach segment ${id2}: ${why}`);
    }
    await sleep(5e-3);
  }
  const destroyed = statAny(id2) ? "" : ": that was its last attachment, so it is destroyed";
  stdout.line(`Detached segment ${id2} from process ${holds.map(({ pid }) => pid).join(", ")}${destroyed}`);
}
function noteOtherHolders(status2) {
  const holders = nameHolders(status2.nattch, new HolderFinder().of(status2));
  note(`Segment ${status2.id} is held by ${holders}; Linux lets only a process detach itself`);
}
async function detachOne(status2) {
  const holds = holdsOn(status2);
  if (holds.length > 0) await endHolds(status2.id, holds);
  else if (status2.nattch === 0) note(`Segment ${status2.id} is not attached: nothing to do`);
  const left = statAny(status2.id);
  if (!left?.nattch) return EXIT.ok;
  noteOtherHolders(left);
  return holds.length > 0 ? EXIT.ok : EXIT.no;
}
async function detachAll() {
  const tally = new Tally();
  const finder = new HolderFinder();
  const held2 = readTable().map((row2) => ({
    id: row2.id,
    holds: holdsOn(row2, finder)
  })).filter(({ holds }) => holds.length > 0);
  if (held2.length === 0) note("No holds of ours in this IPC namespace: nothing to do");
  for (const { id: id2, holds } of held2) await endHolds(id2, holds).catch((error) => tally.fail(error));
  return tally.code;
}
var TIMEOUT_MS, detach_default;
var init_detach = __esm({
  "lib/cli/commands/detach.ts"() {
    init_error();
    init_holders();
    init_selector();
    init_shm();
    init_holds();
    init_table();
    init_exit();
    init_command();
    init_common();
    init_signals();
    init_output();
    TIMEOUT_MS = 5e3;
    detach_default = defineCommand({
      summary: 'end the holds that "attach" made',
      description: "Never signals any other process. Exits 1 if only other processes hold the segment.",
      operands: {
        usage: "[SEG]",
        min: 0,
        max: 1,
        complete: [
          "segment"
        ]
      },
      flags: {
        all: toggle("without SEG, end the holds on every segment", {
          short: "a"
        }),
        ...TARGET
      },
      examples: [
        "shmscope attach 0 --background && shmscope detach 0",
        "shmscope detach --all"
      ],
      run({ flags: flags11, operands: [name2] }) {
        if (name2 !== void 0) {
          return detachOne(findForSysvJob(name2, "detach", '"inspect" names the processes that hold a file'));
        }
        if (flags11.all) return detachAll();
        throw usageError("Name the segment to detach, or give --all");
      }
    });
  }
});

// lib/cli/commands/poke.ts
var poke_exports = {};
__export(poke_exports, {
  default: () => poke_default
});
function newBytes({ hex, text: text2, value, type, endian }) {
  if (hex?.mask.some((bits) => bits !== 255)) throw usageError("--hex: write each byte; no ??");
  if (hex) return hex.bytes;
  if (text2) return new TextEncoder().encode(text2);
  if (value !== void 0 && type) return encodeValue(value, type, endian === "little");
  throw usageError("Nothing to write: give --hex, --text, or --type with --value");
}
var flags7, poke_default;
var init_poke = __esm({
  "lib/cli/commands/poke.ts"() {
    init_error();
    init_format();
    init_diff();
    init_pattern();
    init_typed_values();
    init_survey();
    init_byte_source();
    init_command();
    init_common();
    init_values();
    init_reading();
    init_output();
    init_difference();
    flags7 = {
      ...OFFSET,
      hex: option("HEX", parseHex, 'the new bytes in hex: "de ad be ef"'),
      text: option("TEXT", String, "the new bytes as UTF-8 text, with no NUL added"),
      value: option("VALUE", String, "the new value, of the type that --type names"),
      type: choice("TYPE", VALUE_TYPES, "the type of --value"),
      ...ENDIAN,
      write: toggle("make the change"),
      ...READING
    };
    poke_default = defineCommand({
      summary: "change bytes; without --write, only show the change",
      operands: {
        usage: "SEG",
        min: 1,
        max: 1,
        complete: [
          "segment"
        ]
      },
      flags: flags7,
      exclusive: [
        [
          "hex",
          "text",
          "value"
        ],
        [
          "hex",
          "text",
          "type"
        ]
      ],
      examples: [
        'shmscope poke 0 -s 0x40 --hex "de ad be ef"',
        "shmscope poke 0 -s 0x40 --type u32 --value 7 --write"
      ],
      run({ flags: flags11, operands }) {
        const bytes = newBytes(flags11);
        const live2 = findLive(operands[0]);
        const subject = liveSubject(live2);
        const { length } = bytes;
        const { start: offset, end } = rangeIn(subject, {
          offset: flags11.offset,
          length
        });
        const what = `${plural(length, "byte")} at offset ${offset} of ${subject.label}`;
        if (end - offset < length) {
          throw usageError(`Cannot write ${what}: it has ${live2.size} bytes`);
        }
        const b = [
          ...bytes.subarray(0, PREVIEW_BYTES)
        ];
        if (!flags11.write) {
          using source = subject.open(flags11);
          printDifference({
            offset,
            length,
            a: [
              ...readBytes(source, offset, b.length)
            ],
            b
          });
          return note(`Nothing changed: add --write to change ${what}`);
        }
        const a = [
          ...live2.overwrite(offset, bytes, readOptions(flags11)).subarray(0, b.length)
        ];
        printDifference({
          offset,
          length,
          a,
          b
        });
        note(`Wrote ${what}`);
      }
    });
  }
});

// lib/cli/commands/create.ts
var create_exports = {};
__export(create_exports, {
  default: () => create_default
});
var create_default;
var init_create2 = __esm({
  "lib/cli/commands/create.ts"() {
    init_create();
    init_command();
    init_common();
    init_values();
    init_new_segment();
    create_default = defineCommand({
      summary: "make a segment and print its id",
      operands: {
        usage: "SIZE",
        min: 1,
        max: 1
      },
      flags: {
        key: keyOption("its key; without one it is private"),
        mode: withDefault("0600", option("MODE", parseMode, "its permissions, in octal")),
        huge: toggle("use huge pages"),
        "no-reserve": toggle("reserve no memory or swap for it"),
        ...JSON_FLAG,
        ...TARGET
      },
      examples: [
        "shmscope create 1M --key 0xc0ffee --mode 0640",
        "shmscope create 64G --no-reserve"
      ],
      run({ flags: { key, mode, huge, "no-reserve": noReserve, json }, operands }) {
        const size = parseSize(operands[0]);
        assertSegmentsOutliveUs();
        announceSegment(createSegment(size, {
          key,
          mode,
          huge,
          noReserve
        }), json);
      }
    });
  }
});

// lib/cli/commands/set.ts
var set_exports = {};
__export(set_exports, {
  default: () => set_default
});
function describe({ uid, gid, mode, locked }) {
  return `${userName(uid)}:${groupName(gid)} ${formatMode(mode)}${locked ? " locked" : ""}`;
}
var set_default;
var init_set = __esm({
  "lib/cli/commands/set.ts"() {
    init_error();
    init_format();
    init_selector();
    init_accounts();
    init_control();
    init_table();
    init_command();
    init_common();
    init_values();
    init_output();
    set_default = defineCommand({
      summary: "change a segment's owner, group, mode or locking",
      description: "Needs the owner, the creator or root. The creator keeps an owner's rights for good.",
      operands: {
        usage: "SEG",
        min: 1,
        max: 1,
        complete: [
          "segment"
        ]
      },
      flags: {
        owner: option("USER", parseUser, "the new owner", {
          complete: "user"
        }),
        group: option("GROUP", parseGroup, "the new group", {
          complete: "group"
        }),
        mode: option("MODE", parseMode, "the new permissions, in octal"),
        lock: toggle("keep its pages out of swap"),
        unlock: toggle("let its pages be swapped"),
        ...TARGET
      },
      exclusive: [
        [
          "lock",
          "unlock"
        ]
      ],
      examples: [
        "shmscope set 0 --owner nobody --mode 0640",
        "shmscope set 0 --lock"
      ],
      run({ flags: { owner, group, mode, lock, unlock }, operands }) {
        const changes = {
          uid: owner,
          gid: group,
          mode,
          locked: lock || unlock ? lock : void 0
        };
        if (Object.values(changes).every((value) => value === void 0)) {
          throw usageError("Nothing to set: give --owner, --group, --mode, --lock or --unlock");
        }
        const before = findForSysvJob(operands[0], "set", "for a file, use chown or chmod");
        updateSegment(before.id, changes);
        note(`Segment ${before.id}: ${describe(before)} -> ${describe(statSegment(before.id))}`);
      }
    });
  }
});

// lib/cleanup/keep_list.ts
function keepFileEntries(bytes) {
  return decodeText(bytes).split(/\r\n|[\r\n\u0085\u2028\u2029]/).flatMap((raw, index) => {
    const comment = /^\s*((ftok|name|posix)\s*:|\/)/i.test(raw) ? /\s#.*/s : /#.*/s;
    const text2 = raw.replace(comment, "").replace(/[\u200b-\u200f\u2060\ufeff]/g, "").trim();
    return text2 === "" ? [] : [
      {
        line: index + 1,
        text: text2
      }
    ];
  });
}
function meaningsOf(text2) {
  const owner = /^(?:owner|user|uid):(.*)$/is.exec(text2)?.[1];
  if (owner !== void 0) return ownersNamed(owner);
  if (/^-?\d+$/.test(text2)) {
    const number3 = Number(text2);
    const nameless = userName(number3) === text2 ? [
      [
        "owner",
        number3
      ]
    ] : [];
    return [
      [
        "id",
        number3
      ],
      ...number3 === 0 ? [] : keysWritten(`key:${text2}`),
      ...nameless
    ];
  }
  const form = sysvFormOf(text2);
  if (form === "key") return keysWritten(text2);
  const selector = form === "id" && /^\w+:\d+$/.test(text2) ? parseSelector(text2) : void 0;
  if (selector?.type === "id") return [
    [
      "id",
      selector.id
    ]
  ];
  const isPattern = !form && /^\S*[*?]\S*$/.test(text2);
  const isName = /^name:/i.test(text2) || withoutFilePrefix(text2) !== void 0;
  if (isPattern || isName) return namesWritten(text2);
  if (/^[\p{L}_][\p{L}\d_.@$-]*$/u.test(text2)) return ownersNamed(text2);
  throw usageError(`Cannot understand ${quote(text2)}: ${FORMS}`);
}
function namesWritten(text2) {
  const glob = parseNameGlob(text2.replace(/^name:/i, ""));
  const ref = orNothing(() => parseFileRef(`posix:${glob}`));
  const names = [
    glob,
    ...ref?.type === "name" ? [
      ref.name
    ] : []
  ].flatMap((name2) => [
    name2,
    name2.normalize("NFC"),
    name2.normalize("NFD")
  ]);
  const patterns = [
    ...names,
    ...names.map(literalGlob)
  ].map((pattern) => pattern.replace(/\ufffd+/g, "*"));
  return [
    ...new Set(patterns)
  ].map((pattern) => [
    "name",
    pattern
  ]);
}
function keysWritten(text2) {
  const digits = /^key:(\d{8}|0\d{1,6})$/i.exec(text2)?.[1];
  const [, path2, digit] = /^(ftok:.+:)(\d)$/is.exec(text2) ?? [];
  const readings = digits ? [
    String(Number(digits)),
    `0x${digits}`
  ] : [
    text2,
    ...digit ? [
      `${path2}${digit.charCodeAt(0)}`
    ] : []
  ];
  const keys = readings.map((reading) => keyOf(parseKey(reading)));
  if (keys.includes(0)) {
    throw usageError("Cannot keep key 0, which private segments share: list their ids");
  }
  return keys.map((key) => [
    "key",
    key
  ]);
}
function ownersNamed(name2) {
  const uids = [
    findUser(name2),
    findUser(name2.toLowerCase()),
    ...findUsersIgnoringCase(name2)
  ].filter((uid) => uid !== void 0);
  if (uids.length === 0) throw usageError(`Cannot find the user ${quote(name2)}: ${FORMS}`);
  return uids.map((uid) => [
    "owner",
    uid
  ]);
}
var MAX_KEEP_FILE_BYTES, FORMS, KeepList;
var init_keep_list = __esm({
  "lib/cleanup/keep_list.ts"() {
    init_error();
    init_refs();
    init_selector();
    init_gentle_open();
    init_accounts();
    init_glob();
    init_keys();
    init_text_file();
    MAX_KEEP_FILE_BYTES = 2 ** 20;
    FORMS = "write one id (7), key (0x0052e2c1, key:5432001, ftok:PATH:N), owner:NAME or name:GLOB";
    KeepList = class {
      /** For each trait and value, the entries that name it. */
      #entries = /* @__PURE__ */ new Map();
      #globs = /* @__PURE__ */ new Set();
      #unmatched = /* @__PURE__ */ new Set();
      /** The entries that no segment has matched so far. */
      get unmatched() {
        return [
          ...this.#unmatched
        ];
      }
      add(entry) {
        const text2 = entry.trim().replace(/^([a-z]+)\s*:\s*/i, "$1:");
        for (const [trait, value] of meaningsOf(text2)) {
          if (trait === "name") this.#globs.add(value);
          const others = this.#entries.get(`${trait} ${value}`) ?? [];
          if (!others.includes(text2)) this.#entries.set(`${trait} ${value}`, [
            ...others,
            text2
          ]);
        }
        this.#unmatched.add(text2);
      }
      /** Gives the file's length. */
      addFile(path2) {
        using file = openInput(path2);
        const bytes = file.readAll(MAX_KEEP_FILE_BYTES);
        for (const { line, text: text2 } of keepFileEntries(bytes)) {
          const error = caught(() => this.add(text2));
          if (error instanceof ShmError) throw usageError(`${path2}, line ${line}: ${error.message}`);
        }
        return bytes.length;
      }
      /** Which of a segment's traits is on the list, if any. */
      match(segment) {
        if (this.#entries.size === 0) return void 0;
        let found;
        const traits = segment.id !== null ? [
          [
            "id",
            segment.id
          ],
          [
            "key",
            Number(segment.key)
          ]
        ] : this.#globsMatching(segment.ref).map((glob) => [
          "name",
          glob
        ]);
        for (const [trait, value] of [
          ...traits,
          [
            "owner",
            segment.uid
          ]
        ]) {
          for (const entry of this.#entries.get(`${trait} ${value}`) ?? []) {
            this.#unmatched.delete(entry);
            found ??= trait;
          }
        }
        return found;
      }
      #globsMatching(ref) {
        const file = this.#globs.size > 0 ? parseFileRef(ref) : void 0;
        if (file?.type !== "name") return [];
        return [
          ...this.#globs
        ].filter((glob) => matchesGlob(glob, file.name, {
          orParent: true
        }));
      }
    };
  }
});

// lib/cleanup/entry.ts
function keep(detail) {
  return {
    verdict: "keep",
    basis: null,
    detail
  };
}
function deny(detail) {
  return {
    verdict: "denied",
    basis: null,
    detail
  };
}
function result(outcome, detail, backup = null) {
  return {
    outcome,
    detail,
    backup
  };
}
var GONE, INTERRUPTED, Entry;
var init_entry = __esm({
  "lib/cleanup/entry.ts"() {
    GONE = result("gone", "something else removed it first");
    INTERRUPTED = result("kept", "the run was interrupted");
    Entry = class {
      verdict = "keep";
      basis = null;
      detail = "";
      outcome = null;
      backup = null;
      /** The semaphore set of its key, if it is to go and has one. */
      semaphoreSet = null;
      /** Undefined unless every namespace is cleaned. */
      container = void 0;
      decide({ verdict, basis, detail }) {
        this.verdict = verdict;
        this.basis = basis;
        this.detail = detail;
      }
      settle({ outcome, detail, backup }) {
        this.outcome = outcome;
        this.backup = backup;
        this.detail = detail || this.detail;
        if (outcome === "kept") this.basis = null;
      }
      record() {
        const { verdict, basis, detail, outcome, backup, semaphoreSet, container } = this;
        const decided = {
          verdict,
          basis,
          detail,
          outcome,
          backup,
          semaphoreSet,
          container
        };
        return Object.assign(this.describe(), decided);
      }
    };
  }
});

// lib/sys/lease.ts
function takeLease(file) {
  check(libc.fcntl(file.fd, OP3.SETSIG, SIGURG), `lease ${file.path}`);
  check(libc.fcntl(file.fd, OP3.SETLEASE, F_WRLCK), `lease ${file.path}`);
}
function isLeaseIntact(file) {
  return libc.fcntl(file.fd, OP3.GETLEASE, 0) === F_WRLCK;
}
var OP3, F_WRLCK, SIGURG;
var init_lease = __esm({
  "lib/sys/lease.ts"() {
    init_errno();
    init_libc();
    OP3 = {
      SETSIG: 10,
      SETLEASE: 1024,
      GETLEASE: 1025
    };
    F_WRLCK = 1;
    SIGURG = 23;
  }
});

// lib/memfile/lease_batch.ts
function keptFor({ ref }) {
  return {
    kept: `${ref}, of the same program, stays`
  };
}
function fateOf(error) {
  if (!(error instanceof ShmError)) throw error;
  if (error.kind === "not-found") return "gone";
  if (error.code === "ELOOP" || error.code === "ENXIO") return SWAPPED;
  if (error.kind === "refused") return {
    kept: error.message
  };
  return error.code === "EAGAIN" ? UNSEEN_HOLDER : error;
}
function fateOfFailedMove(error, aside, leaf) {
  const fate2 = fateOf(error);
  return fate2 === "gone" && lookUp(aside.parent, leaf) ? OTHER_RUN : fate2;
}
function whyItStays({ file, aside, leaf, descriptor }) {
  const waiting = aside.statusOf(leaf);
  if (!waiting) return PUT_BACK;
  if (!isSameFile(waiting, file.status) || !isSameFile(descriptor.stat(), waiting)) return SWAPPED;
  if (!isLeaseIntact(descriptor)) return OPENED;
  return aside.isTaken(leaf) ? MADE_AGAIN : void 0;
}
var SETTLE_MS, SWAPPED, PUT_BACK, OTHER_RUN, OPENED, USED, MADE_AGAIN, UNSEEN_HOLDER, OLD_KERNEL, LeaseBatch;
var init_lease_batch = __esm({
  "lib/memfile/lease_batch.ts"() {
    init_error();
    init_gentle_open();
    init_directory();
    init_file();
    init_lease();
    init_libc();
    init_status();
    init_aside();
    init_lease_rights();
    init_refs();
    init_shm_root();
    SETTLE_MS = 10;
    SWAPPED = {
      kept: "its name has been given to another file"
    };
    PUT_BACK = {
      kept: "another run has put it back"
    };
    OTHER_RUN = {
      kept: "another cleanup is at work here; run this one again"
    };
    OPENED = {
      kept: "a process opened it meanwhile"
    };
    USED = {
      kept: "a process has used it meanwhile"
    };
    MADE_AGAIN = {
      kept: "its name was made again meanwhile"
    };
    UNSEEN_HOLDER = {
      kept: "a lease shows that something has it open or mapped"
    };
    OLD_KERNEL = {
      kept: `${UNPROVABLE}: this kernel grants no lease on tmpfs, as Linux 5.3 does`
    };
    LeaseBatch = class {
      fates = /* @__PURE__ */ new Map();
      #root;
      #locks = readLocks();
      #asides = /* @__PURE__ */ new Map();
      #waiting = [];
      #descriptors = [];
      #kernelGrantsLeases;
      constructor(root) {
        this.#root = root;
      }
      /** Undefined unless every file that is still there could be leased. */
      lease(group) {
        const all = [];
        for (const file of group) {
          const leased = caught(() => this.#lease(file));
          if ("descriptor" in leased) {
            all.push(leased);
            continue;
          }
          const fate2 = leased instanceof ShmError ? fateOf(leased) : leased;
          this.fates.set(file, fate2);
          if (fate2 === "gone") continue;
          this.#spare(group, file, []);
          return void 0;
        }
        return all;
      }
      setAside(group) {
        const all = this.lease(group);
        if (!all) return;
        for (const [index, { file, aside, leaf }] of all.entries()) {
          const error = caught(() => aside.put(leaf));
          if (!error) continue;
          this.fates.set(file, fateOfFailedMove(error, aside, leaf));
          this.#spare(group, file, all.slice(0, index));
          return;
        }
        this.#waiting.push(all);
      }
      /** Waits for late openers, and unlinks each group that none has asked for. */
      finish() {
        if (this.#waiting.length > 0) libc.poll(null, 0, SETTLE_MS);
        for (const group of this.#waiting) this.#finishGroup(group);
      }
      [Symbol.dispose]() {
        for (const descriptor of this.#descriptors) descriptor.close();
        for (const aside of this.#asides.values()) aside[Symbol.dispose]();
      }
      #lease(file) {
        const { directory: directory2, leaf } = splitName(file.name);
        if (!this.#asides.has(directory2)) {
          this.#asides.set(directory2, new Aside(this.#root.pinDirectory(directory2)));
        }
        const aside = this.#asides.get(directory2);
        const planned = file.status;
        assertUnleased(planned, file.ref, false, this.#locks);
        const now = aside.parent.statChild(leaf);
        if (!isSameFile(now, planned)) return SWAPPED;
        if (now.changed !== planned.changed || now.accessed !== planned.accessed) return USED;
        const descriptor = aside.parent.openChild(leaf, OPEN.NOFOLLOW | OPEN.NONBLOCK);
        const error = caught(() => takeLease(descriptor));
        if (error) {
          descriptor.close();
          return this.#whyNoLease(error, aside);
        }
        this.#descriptors.push(descriptor);
        return {
          file,
          leaf,
          aside,
          descriptor
        };
      }
      #whyNoLease(error, aside) {
        const { code: code2 } = error;
        if (code2 === "EINVAL") return {
          kept: `${UNPROVABLE}: leases are off (fs.leases-enable)`
        };
        if (code2 === "EACCES") return {
          kept: `${UNPROVABLE}: a lease needs its owner or CAP_LEASE`
        };
        if (code2 !== "EAGAIN") throw error;
        this.#kernelGrantsLeases ??= !hasCode(caught(() => aside.withProbe(takeLease)), "EAGAIN");
        return this.#kernelGrantsLeases ? UNSEEN_HOLDER : OLD_KERNEL;
      }
      #finishGroup(group) {
        for (const leased of group) {
          const fate2 = whyItStays(leased);
          if (!fate2) continue;
          this.fates.set(leased.file, fate2);
          this.#spare(group.map(({ file }) => file), leased.file, group);
          return;
        }
        for (const { file, aside, leaf } of group) {
          const error = caught(() => aside.remove(leaf));
          this.fates.set(file, error?.kind === "not-found" ? PUT_BACK : error ?? "removed");
        }
      }
      /** Keeps a group for the sake of one of its files, and gives back the names that were taken. */
      #spare(group, cause, moved) {
        for (const file of group) {
          if (!this.fates.has(file)) this.fates.set(file, keptFor(cause));
        }
        for (const { file, aside, leaf } of moved) {
          const error = caught(() => aside.putBack(leaf));
          if (!error || error.kind === "not-found") continue;
          const ref = refOfName(file.name.slice(0, -leaf.length) + aside.nameOf(leaf));
          const message = `Cannot put ${file.ref} back, so it stays as ${ref}. ${error.message}`;
          const madeAgain = {
            kept: `${MADE_AGAIN.kept}, so the old file stays as ${ref}`
          };
          this.fates.set(file, error.code === "EEXIST" ? madeAgain : new ShmError("failed", message));
        }
      }
    };
  }
});

// lib/memfile/proven_removal.ts
function roomForLeases() {
  return Math.max(3, Math.min(MOST_LEASES, descriptorLimit() - SPARE_DESCRIPTORS2));
}
function costOf(files) {
  return files.reduce((sum2, { name: name2 }) => sum2 + (name2.includes("/") ? 3 : 1), 0);
}
function* batchesOf(groups) {
  const room = roomForLeases();
  let batch = [];
  let taken = 0;
  for (const group of groups) {
    const cost = costOf(group.map(({ file }) => file));
    if (batch.length > 0 && taken + cost > room) {
      yield batch;
      batch = [];
      taken = 0;
    }
    batch.push(group);
    taken += cost;
  }
  if (batch.length > 0) yield batch;
}
function removeInParts(root, group) {
  const singles = group.map((file) => [
    {
      file
    }
  ]);
  const parts = Array.from(batchesOf(singles), (batch) => batch.flat().map(({ file }) => file));
  const fates = /* @__PURE__ */ new Map();
  for (const removing of [
    false,
    true
  ]) {
    for (const part of parts) {
      using batch = new LeaseBatch(root);
      if (removing) batch.setAside(part);
      else batch.lease(part);
      batch.finish();
      let cause;
      for (const [file, fate2] of batch.fates) {
        fates.set(file, fate2);
        if (fate2 !== "removed" && fate2 !== "gone") cause ??= file;
      }
      if (!cause) continue;
      for (const file of group) if (!fates.has(file)) fates.set(file, keptFor(cause));
      return fates;
    }
  }
  return fates;
}
function removeIfUnheld(root, groups) {
  if (groups.length === 1 && costOf(groups[0]) > roomForLeases()) {
    return removeInParts(root, groups[0]);
  }
  using batch = new LeaseBatch(root);
  for (const group of groups) batch.setAside(group);
  batch.finish();
  return batch.fates;
}
function removeRegardless(file) {
  const { directory: directory2, leaf } = splitName(file.name);
  try {
    using aside = new Aside(file.root.pinDirectory(directory2));
    const error = caught(() => aside.put(leaf));
    if (error) return fateOfFailedMove(error, aside, leaf);
    const waiting = aside.statusOf(leaf);
    if (!waiting || !isSameFile(waiting, file.status)) {
      aside.putBack(leaf);
      return SWAPPED;
    }
    aside.remove(leaf);
    return "removed";
  } catch (error) {
    return fateOf(error);
  }
}
var SPARE_DESCRIPTORS2, MOST_LEASES;
var init_proven_removal = __esm({
  "lib/memfile/proven_removal.ts"() {
    init_error();
    init_resources();
    init_status();
    init_aside();
    init_lease_batch();
    init_shm_root();
    SPARE_DESCRIPTORS2 = 32;
    MOST_LEASES = 4096;
  }
});

// lib/cleanup/file_removal.ts
function resultOfFate(fate2, remover) {
  if (fate2 === "removed") return result("removed", "");
  if (fate2 === "gone") return GONE;
  return fate2 instanceof ShmError ? remover.failure(fate2) : result("kept", fate2.kept);
}
function explainNameless(holders) {
  return `it has no name to remove; its memory is freed when you end ${nameHolders(null, holders)}`;
}
function readBindMounts() {
  const views = findNamespaces().namespaces.flatMap(({ views: views2 }) => views2);
  const bound = views.flatMap(mountsOf).filter(({ root }) => root !== "/");
  return Map.groupBy(bound, ({ device }) => device);
}
function bindMountFinder() {
  let mounts;
  return ({ device, name: name2 }) => {
    mounts ??= readBindMounts();
    return mounts.get(device)?.find(({ root }) => root.endsWith(`/${name2}`))?.path;
  };
}
async function backUpFile(candidate, remover) {
  const backUp2 = remover.backupMaker(candidate.describe());
  if (!backUp2) return null;
  using source = openMemFile(candidate.file, remover.reading);
  return await backUp2(source);
}
async function backUpGroup(group, remover, backups) {
  for (const candidate of group) {
    const vanished = caught(() => pinFile(candidate.file).pinned.close())?.kind === "not-found";
    const backup = vanished ? GONE : await remover.attempt(() => backUpFile(candidate, remover));
    if (backup === null || typeof backup === "string") {
      backups.set(candidate, backup);
      continue;
    }
    const spared = result("kept", `${candidate.file.ref}, of the same program, has no backup`);
    for (const other of group) other.settle(other === candidate ? backup : spared);
    return false;
  }
  return true;
}
async function removeFiles(groups, remover) {
  const backups = /* @__PURE__ */ new Map();
  const ready = [];
  for (const group of groups) {
    if (!remover.backsUp || await backUpGroup(group, remover, backups)) ready.push(group);
  }
  for (const batch of batchesOf(ready)) {
    const files = batch.map((group) => group.map(({ file }) => file));
    const fates = await remover.attempt(() => removeIfUnheld(files[0][0].root, files));
    for (const candidate of batch.flat()) {
      const ended = fates instanceof Map ? resultOfFate(fates.get(candidate.file), remover) : fates;
      candidate.settle({
        ...ended,
        backup: backups.get(candidate) ?? null
      });
    }
  }
}
var init_file_removal = __esm({
  "lib/cleanup/file_removal.ts"() {
    init_error();
    init_contents();
    init_memfile();
    init_proven_removal();
    init_mountinfo();
    init_holders();
    init_namespaces();
    init_entry();
  }
});

// lib/cleanup/policy.ts
function keepFor({ text: text2, overrides }) {
  return keep(overrides.length > 0 ? `${text2} (see ${overrides.join(" or ")})` : text2);
}
function objectionTo(object2, age, policy) {
  const listed = policy.keep.match(object2);
  if (listed) return `its ${listed} is on the keep list`;
  if (policy.owners.length && !policy.owners.includes(object2.uid)) return "does not match --owner";
  if (policy.keys.length && !policy.keys.includes(Number(object2.key ?? NaN))) {
    return "does not match --key";
  }
  if (object2.size < policy.minSize) return "smaller than --min-size";
  if (age < 0) return "its times are in the future: the clock went backwards";
  if (age < policy.olderThan) return `touched ${Math.floor(age)}s ago, within --older-than`;
  return void 0;
}
function demandProof(verdict, { provenOnly }) {
  if (!provenOnly || verdict.basis !== "presumed") return verdict;
  return keep(`${verdict.detail}, but its data is only presumed unneeded (see --proven-only)`);
}
var init_policy = __esm({
  "lib/cleanup/policy.ts"() {
    init_entry();
  }
});

// lib/cleanup/file_verdicts.ts
function identityOf2(ref, { uid, size }) {
  return {
    id: null,
    key: null,
    ref,
    uid,
    size
  };
}
var VOUCHED, DECLARED, FileVerdicts;
var init_file_verdicts = __esm({
  "lib/cleanup/file_verdicts.ts"() {
    init_evidence();
    init_lease_rights();
    init_refs();
    init_judgement();
    init_glob();
    init_entry();
    init_file_removal();
    init_policy();
    VOUCHED = guessOfLeak("unheld, and --name vouches for it");
    DECLARED = declared("unheld, and --scratch declares it disposable");
    FileVerdicts = class {
      #policy;
      #survey;
      /** Date is cut to milliseconds, and a file made in this one must not seem to be from the future. */
      #now = (Date.now() + 1) / 1e3;
      #bindMountOf = bindMountFinder();
      #rights = new LeaseRights();
      constructor(policy, survey) {
        this.#policy = policy;
        this.#survey = survey;
      }
      /** For a file that has a name and no holder in sight. `evidence` is what `list` goes by. */
      on(file, evidence) {
        const word = this.#usersWord(file.root, file.name, file.status);
        const flags11 = [
          ...this.#policy.overrides,
          ...word.flags
        ];
        const judgement = judge([
          ...evidence,
          ...word.evidence
        ], flags11);
        const verdict = this.#verdictFor(file, judgement, word.flags.length > 0);
        return {
          verdict: demandProof(verdict, this.#policy),
          judgement
        };
      }
      /**
       * Nothing proves that a directory is unused, so one goes only with its program's dead pid, or if
       * it is declared and this run has `emptied` it.
       */
      mayRemoveDirectory(root, { name: name2, status: status2 }, emptied) {
        const evidence = this.#survey.signsIn(root).evidenceOn(`${name2}/`, status2);
        for (const pattern of this.#policy.scratch) {
          const inside = pattern.hasPid ? pattern.match(`${name2}/`) : void 0;
          const pids = pattern.match(name2) ?? inside;
          if (!pids || !(emptied || pattern.hasPid)) continue;
          evidence.push(DECLARED, ...this.#evidenceOnPids(root, pids, status2));
        }
        const flags11 = evidence.includes(DECLARED) ? [
          "--scratch"
        ] : [];
        const { basis } = judge(evidence, flags11);
        if (basis !== "known-leak" && basis !== "declared") return false;
        const age = this.#now - Math.max(status2.modified, status2.changed);
        const policy = emptied ? {
          ...this.#policy,
          minSize: 0
        } : this.#policy;
        return objectionTo(identityOf2(refOfName(name2), status2), age, policy) === void 0;
      }
      #usersWord(root, name2, status2) {
        const word = {
          evidence: [],
          flags: []
        };
        if (this.#policy.names.some((glob) => matchesGlob(glob, name2))) {
          word.evidence.push(VOUCHED);
          word.flags.push("--name");
        }
        for (const pattern of this.#policy.scratch) {
          const pids = pattern.match(name2);
          if (!pids) continue;
          word.evidence.push(DECLARED, ...this.#evidenceOnPids(root, pids, status2));
          word.flags.push("--scratch");
        }
        return word;
      }
      #evidenceOnPids(root, pids, status2) {
        return pids.length === 0 ? [] : this.#survey.signsIn(root).evidenceOnPids(pids, status2);
      }
      #verdictFor(file, { state, cause, basis }, named2) {
        if (state === "unknown" && named2) return this.#obstacleTo(file) ?? keepFor(cause);
        if (state !== "orphan") return keepFor(cause);
        const isEmpty = cause === VOUCHED && file.status.allocated === 0;
        return this.#obstacleTo(file) ?? {
          verdict: "remove",
          basis: isEmpty ? "empty" : basis,
          detail: cause.text
        };
      }
      /** What stands in the way of removing a file, whatever its state. */
      #obstacleTo(file) {
        const status2 = file.status;
        const age = this.#now - Math.max(status2.accessed, status2.modified, status2.changed);
        const objection = objectionTo(identityOf2(file.ref, status2), age, this.#policy);
        if (objection) return keep(objection);
        if (status2.links > 1) {
          return keep("it has other names, so removing this one would free nothing");
        }
        const mount = this.#bindMountOf(file);
        if (mount) return keep(`it is mounted at ${mount}`);
        const refusal2 = this.#rights.whyNotPermitted(status2);
        if (refusal2) return deny(refusal2);
        const unprovable = this.#rights.whyNoLease(status2);
        return unprovable ? keep(unprovable) : void 0;
      }
    };
  }
});

// lib/cleanup/file_sweep.ts
function setOf({ root, name: name2, status: status2 }) {
  const known2 = identifyName(name2);
  if (known2?.set === void 0 || known2.rule.unused !== "leak") return void 0;
  return `${root.device} ${setKeyOf(known2, status2)}`;
}
function spareTogether(set) {
  const stays = set.find(({ verdict }) => verdict !== "remove");
  if (!stays) return;
  const kept3 = keep(`${stays.file.ref}, of the same program, stays`);
  for (const entry of set) if (entry.verdict === "remove") entry.decide(kept3);
}
var FileEntry, FileSweep;
var init_file_sweep = __esm({
  "lib/cleanup/file_sweep.ts"() {
    init_error();
    init_shm_root();
    init_mod();
    init_file_sets();
    init_judgement();
    init_directory();
    init_entry();
    init_file_removal();
    init_file_verdicts();
    FileEntry = class extends Entry {
      file;
      survey;
      state;
      reason;
      constructor(file, survey) {
        super(), this.file = file, this.survey = survey, this.state = "unknown", this.reason = "";
      }
      get id() {
        return null;
      }
      get size() {
        return this.file.size;
      }
      get memory() {
        return this.file.status?.allocated ?? 0;
      }
      describe() {
        return this.survey.describe(this.file, this);
      }
    };
    FileSweep = class {
      entries = [];
      #policy;
      #survey;
      #verdicts;
      #roots;
      /** The leaked files of one program's set, which go or stay together. */
      #sets = /* @__PURE__ */ new Map();
      /** Most files have the reason of the one before, and then one string serves for both. */
      #texts = /* @__PURE__ */ new Map();
      constructor(policy, survey, families) {
        this.#policy = policy;
        this.#survey = survey;
        this.#roots = families.includes("posix") ? survey.scope.roots : [];
        for (const root of this.#roots) survey.snapshot(root);
        this.#verdicts = new FileVerdicts(policy, survey);
        for (const file of survey.files(families)) this.entries.push(this.#plan(file));
        for (const set of this.#sets.values()) spareTogether(set);
        this.#sets.clear();
      }
      async carryOut(remover) {
        for (const root of this.#roots) {
          const going2 = this.entries.filter(({ file, verdict }) => verdict === "remove" && file.root === root);
          const groups = Map.groupBy(going2, ({ file }) => setOf(file) ?? file);
          await removeFiles([
            ...groups.values()
          ], remover);
          await remover.attempt(() => this.#removeDirectories(root, going2));
        }
        for (const entry of this.entries) {
          if (entry.verdict === "keep") entry.outcome = "kept";
          if (entry.verdict !== "denied") continue;
          const message = `Cannot remove ${entry.file.ref}: ${entry.detail}`;
          entry.settle(remover.failure(new ShmError("permission", message)));
        }
      }
      #plan(file) {
        const entry = new FileEntry(file, this.#survey);
        const holders = this.#survey.holdersOf(file);
        const evidence = this.#survey.evidenceOn(file, holders);
        let shown = judge(evidence);
        if (file.status) this.#policy.keep.match(identityOf2(file.ref, file.status));
        if (!file.linked) {
          entry.decide(keep(explainNameless(holders)));
        } else if (holders.length > 0) {
          entry.decide(keep(shown.cause.text));
        } else {
          const { verdict, judgement } = this.#verdicts.on(file, evidence);
          entry.decide(verdict);
          if (judgement.state === "unknown") shown = judgement;
          if (judgement.state === "orphan") this.#addToSet(entry);
        }
        entry.state = shown.state;
        entry.reason = this.#shared(shown.cause.text);
        entry.detail = this.#shared(entry.detail);
        return entry;
      }
      #shared(text2) {
        const known2 = this.#texts.get(text2);
        if (known2 !== void 0) return known2;
        if (this.#texts.size >= 1024) this.#texts.clear();
        this.#texts.set(text2, text2);
        return text2;
      }
      #addToSet(entry) {
        const key = setOf(entry.file);
        if (key === void 0) return;
        const set = this.#sets.get(key);
        if (set) set.push(entry);
        else this.#sets.set(key, [
          entry
        ]);
      }
      /** Only an empty directory can go, so nothing that has been put there since is lost. */
      #removeDirectories(root, going2) {
        const emptied = /* @__PURE__ */ new Set();
        for (const { file, outcome } of going2) {
          if (outcome === "removed") emptied.add(splitName(file.name).directory);
        }
        const directories = this.#survey.snapshot(root).filter(({ status: status2 }) => status2.type === "directory");
        for (const entry of directories.reverse()) {
          if (!this.#verdicts.mayRemoveDirectory(root, entry, emptied.has(entry.name))) continue;
          const { directory: directory2, leaf } = splitName(entry.name);
          using parent = orNothing(() => root.pinDirectory(directory2));
          if (parent && removeDirectory(parent, leaf)) emptied.add(directory2);
        }
      }
    };
  }
});

// lib/cleanup/recovery.ts
function isOursToRecover({ name: name2, status: status2 }) {
  if (!name2.includes(".shmscope-aside")) return false;
  const isAside = status2.type === "directory" ? isAsideDirectory(name2) : nameBeforeAside(name2);
  return Boolean(isAside) && (status2.uid === effectiveUid() || hasCapability("FOWNER"));
}
function recover(root, entry, remover) {
  const error = caught(() => recoverAside(root, entry));
  if (entry.status.type === "directory" || error?.kind === "not-found") return;
  const ref = refOfName(nameBeforeAside(entry.name));
  if (!error) {
    remover.tell(`Put back ${ref}, which a killed run had set aside`);
    return;
  }
  const aside = refOfName(entry.name);
  remover.tell(`Cannot put back ${ref}, which an earlier run set aside: see ${aside}. ${error.message}`);
}
function surveyRecovered(scope, remover) {
  const survey = new FileSurvey(scope);
  let changed = false;
  for (const root of scope.roots) {
    for (const entry of survey.snapshot(root).filter(isOursToRecover).reverse()) {
      recover(root, entry, remover);
      changed = true;
    }
  }
  return changed ? new FileSurvey(scope) : survey;
}
var init_recovery = __esm({
  "lib/cleanup/recovery.ts"() {
    init_error();
    init_aside();
    init_refs();
    init_file_survey();
    init_credentials();
  }
});

// lib/cleanup/sysv_removal.ts
function disturbance(before, now, attached) {
  if (IDENTITY.some((field) => before[field] !== now[field])) return "it has changed meanwhile";
  if (now.nattch > Number(attached)) return "a process has attached it meanwhile";
  const quiet = now.dtime === before.dtime && (attached ? now.lpid === Deno.pid : now.lpid === before.lpid && now.atime === before.atime);
  return quiet ? null : "a process has used it meanwhile";
}
function recheck(before, attached, force) {
  const now = statAny(before.id);
  if (!now) return GONE;
  const why = force ? null : disturbance(before, now, attached);
  return why ? result("kept", why) : void 0;
}
function goneOrThrow(id2, error) {
  if (error instanceof ShmError && error.kind === "not-found" && !statAny(id2)) return GONE;
  throw error;
}
function assertMayRemove(status2) {
  if (accessTo(status2).control) return;
  throw new ShmError("permission", `Cannot remove segment ${status2.id}: ${explainControl(status2)}`);
}
function lookAtUnchanged(before, options, examine4) {
  const early = recheck(before, false);
  if (early) return early;
  try {
    using source = openLive(before.id, {
      ...options,
      stayAttached: true
    });
    examine4(contentsOf(source));
    const late = recheck(before, source.attached);
    if (late) return late;
  } catch (error) {
    return goneOrThrow(before.id, error);
  }
  const { atime = 0, dtime = 0 } = statAny(before.id) ?? {};
  return {
    ...before,
    atime,
    dtime,
    lpid: Deno.pid
  };
}
async function removeUnchanged(before, options) {
  const { id: id2 } = before;
  const early = recheck(before, false, options.force);
  if (early) return early;
  let backup = null;
  try {
    using source = options.backUp ? openLive(id2, {
      ...options,
      stayAttached: true
    }) : null;
    if (source) {
      backup = await options.backUp(source);
      const late = recheck(before, source.attached, options.force);
      if (late) return {
        ...late,
        backup
      };
    }
    explaining(before, "remove", [], () => markForRemoval(id2));
  } catch (error) {
    return {
      ...goneOrThrow(id2, error),
      backup
    };
  }
  const left = statAny(id2);
  if (!left) return result("removed", "", backup);
  const holders = nameHolders(left.nattch, new HolderFinder().of(left));
  return result("marked", `marked for removal, still held by ${holders}`, backup);
}
var IDENTITY;
var init_sysv_removal = __esm({
  "lib/cleanup/sysv_removal.ts"() {
    init_error();
    init_holders();
    init_byte_source();
    init_shm();
    init_access();
    init_routes();
    init_entry();
    IDENTITY = [
      "key",
      "size",
      "cpid",
      "cuid",
      "ctime",
      "uid",
      "gid",
      "mode",
      "locked"
    ];
  }
});

// lib/cleanup/sysv_sweep.ts
var SegmentEntry, SysvSweep;
var init_sysv_sweep = __esm({
  "lib/cleanup/sysv_sweep.ts"() {
    init_error();
    init_mod();
    init_judgement();
    init_sysv_survey();
    init_access();
    init_look_recorder();
    init_table();
    init_entry();
    init_policy();
    init_sysv_removal();
    SegmentEntry = class extends Entry {
      segment;
      history;
      expected;
      /** Whether a look at its header could change its verdict. */
      worthReading;
      /** `expected` is as the kernel must still show it at the removal. */
      constructor(segment, history, expected) {
        super(), this.segment = segment, this.history = history, this.expected = expected, this.worthReading = false;
      }
      get id() {
        return this.segment.id;
      }
      get size() {
        return this.segment.size;
      }
      get memory() {
        return memoryOf(this.segment);
      }
      describe() {
        return {
          ...this.segment
        };
      }
    };
    SysvSweep = class {
      entries;
      #policy;
      #survey = new SysvSurvey();
      #now = Date.now() / 1e3;
      /** For each creator, why one of its segments keeps all the others. */
      #keepers = /* @__PURE__ */ new Map();
      constructor(policy) {
        this.#policy = policy;
        this.entries = this.#survey.rows.map((row2) => this.#plan(row2));
        this.#spareSiblings();
      }
      /** Makes the plan exact, with looks that leave a trace. */
      async readContents(remover) {
        for (const entry of this.#worthReading()) {
          const ended = await remover.attempt(() => this.#read(entry, remover));
          if (!ended) continue;
          this.#decide(entry, keep(ended.detail));
          entry.settle(ended);
          if (ended.outcome !== "gone") this.#keepSiblings(entry, `stays: ${ended.detail}`);
        }
        this.#spareSiblings();
      }
      async carryOut(remover) {
        for (const entry of this.entries) {
          this.#spareIfSibling(entry);
          if (entry.verdict === "keep") {
            entry.outcome ??= "kept";
            continue;
          }
          const ended = await remover.attempt(() => {
            assertMayRemove(entry.expected);
            const backUp2 = remover.backupMaker(entry.segment);
            return removeUnchanged(entry.expected, {
              ...remover.reading,
              backUp: backUp2
            });
          });
          entry.settle(ended);
          if (ended.outcome === "kept") this.#keepSiblings(entry, `stays: ${ended.detail}`);
        }
        pruneRecords();
      }
      #plan(row2) {
        const segment = this.#survey.describe(row2);
        const entry = new SegmentEntry(segment, this.#survey.facts.historyOf(row2), row2);
        entry.decide(keep(segment.reason));
        if (this.#policy.keep.match(segment)) this.#keepSiblings(entry, "is on the keep list");
        if (row2.nattch > 0) return entry;
        const { lpid, cpid, atime, dtime } = entry.history.row;
        if (lpid !== cpid && this.#now - Math.max(atime, dtime) < this.#policy.olderThan) {
          this.#keepSiblings(entry, "was used within --older-than");
        }
        const verdict = this.#verdictFor(entry, this.#judge(entry));
        this.#decide(entry, verdict);
        entry.worthReading = verdict.verdict === "remove" && mayHoldData(row2);
        return entry;
      }
      #judge({ history }, fromHeader) {
        return judge(this.#survey.signs.evidenceOn(history, fromHeader), this.#policy.overrides);
      }
      get #includesPersistent() {
        return this.#policy.overrides.includes("--include-persistent");
      }
      #verdictFor({ segment, history }, { state, cause, basis }) {
        const { row: row2 } = history;
        if (state !== "orphan") return keepFor(cause);
        const objection = objectionTo(segment, this.#now - lastTouched(row2), this.#policy);
        if (objection) return keep(objection);
        const access = accessTo(row2);
        if (!access.control) return deny(explainControl(row2));
        if (!access.read && !this.#includesPersistent && mayHoldData(row2)) {
          return keep("you may not read its header (see --include-persistent)");
        }
        const isEmpty = basis === "presumed" && !mayHoldData(row2);
        return {
          verdict: "remove",
          basis: isEmpty ? "empty" : basis,
          detail: cause.text
        };
      }
      #decide(entry, verdict) {
        entry.decide(demandProof(verdict, this.#policy));
        entry.semaphoreSet = entry.verdict === "remove" ? this.#survey.facts.semaphores.withKey(entry.expected.key) : null;
        entry.worthReading = false;
      }
      /** An orphan that only a filter spares is read too: it may show that its siblings are needed. */
      #worthReading() {
        const atStake = /* @__PURE__ */ new Set();
        for (const entry of this.entries) {
          if (entry.worthReading || entry.verdict === "remove") atStake.add(this.#creatorOf(entry));
        }
        atStake.delete(null);
        return this.entries.filter((entry) => {
          if (entry.worthReading) return true;
          const isSparedOrphan = entry.segment.state === "orphan" && entry.verdict === "keep";
          return isSparedOrphan && mayHoldData(entry.history.row) && atStake.has(this.#creatorOf(entry));
        });
      }
      /** Gives a result if the segment is no longer as it was planned. */
      #read(entry, remover) {
        const context = this.#survey.facts.contextOf(entry.history);
        let fromHeader;
        const after = caught(() => lookAtUnchanged(entry.expected, remover.reading, (contents2) => {
          fromHeader = askPrograms(context, contents2);
        }));
        if (after instanceof ShmError) {
          if (after.kind !== "permission" && after.kind !== "refused") throw after;
          if (!this.#includesPersistent && entry.basis === "presumed") {
            const unchecked = `its header is unchecked (see --include-persistent). ${after.message}`;
            this.#decide(entry, keep(unchecked));
          }
          return void 0;
        }
        if ("outcome" in after) return after;
        entry.expected = after;
        if (!fromHeader) return void 0;
        const judgement = this.#judge(entry, fromHeader);
        const verdict = this.#verdictFor(entry, judgement);
        this.#decide(entry, verdict);
        if (judgement.state !== "orphan") this.#keepSiblings(entry, `is needed: ${verdict.detail}`);
        return void 0;
      }
      /** Null if the creator is out of sight. */
      #creatorOf({ history }) {
        return this.#survey.facts.creatorOf(history);
      }
      #keepSiblings(entry, why) {
        const creator = this.#creatorOf(entry);
        if (creator === null || this.#keepers.has(creator)) return;
        this.#keepers.set(creator, `segment ${entry.id}, from the same creator, ${why}`);
      }
      #spareIfSibling(entry) {
        if (entry.verdict === "keep" && !entry.worthReading) return;
        const why = this.#keepers.get(this.#creatorOf(entry));
        if (why) this.#decide(entry, keep(why));
      }
      #spareSiblings() {
        for (const entry of this.entries) this.#spareIfSibling(entry);
      }
    };
  }
});

// lib/cleanup/turn.ts
function takeTurnAtSegments() {
  const namespace = File2.open("/proc/thread-self/ns/ipc");
  namespace.lock(WAIT_MS);
  return namespace;
}
function takeTurnAtFiles(roots) {
  const turns = new DisposableStack();
  for (const root of roots) {
    orNothing(() => {
      using top = root.pinDirectory("");
      turns.use(openForListing(top, ".")).lock(WAIT_MS);
    });
  }
  return turns;
}
var WAIT_MS;
var init_turn = __esm({
  "lib/cleanup/turn.ts"() {
    init_error();
    init_shm_root();
    init_file();
    WAIT_MS = 1e4;
  }
});

// lib/cleanup/mod.ts
async function sweepSegments({ policy, depth: depth2 }, remover) {
  using _turn = depth2 === "plan" ? null : takeTurnAtSegments();
  const sweep = new SysvSweep(policy);
  if (depth2 !== "plan") await sweep.readContents(remover);
  if (depth2 === "remove") await sweep.carryOut(remover);
  return sweep.entries;
}
async function sweepFiles({ policy, families, depth: depth2 }, place, remover) {
  const scope = place?.fileScope() ?? currentFileScope();
  const removesFiles = depth2 === "remove" && families.includes("posix");
  using _turn = removesFiles ? takeTurnAtFiles(scope.roots) : null;
  const survey = removesFiles ? surveyRecovered(scope, remover) : new FileSurvey(scope);
  const sweep = new FileSweep(policy, survey, families);
  if (depth2 === "remove") await sweep.carryOut(remover);
  return sweep.entries;
}
async function cleanUp(cleanup, place, remover) {
  const { families, depth: depth2 } = cleanup;
  if (isSysvAlone(families)) assertSegmentTable();
  const segments = families.includes("sysv") ? await sweepSegments(cleanup, remover) : [];
  const files = isSysvAlone(families) ? [] : await sweepFiles(cleanup, place, remover);
  const entries2 = segments.concat(files);
  for (const entry of entries2) {
    if (depth2 !== "remove") entry.outcome = null;
    entry.container = place?.label.container;
  }
  return entries2;
}
var init_mod2 = __esm({
  "lib/cleanup/mod.ts"() {
    init_file_survey();
    init_segment();
    init_table();
    init_file_sweep();
    init_recovery();
    init_sysv_sweep();
    init_turn();
  }
});

// lib/cleanup/scratch.ts
var PID, ScratchPattern;
var init_scratch = __esm({
  "lib/cleanup/scratch.ts"() {
    init_error();
    init_refs();
    init_owners();
    init_glob();
    PID = "{pid}";
    ScratchPattern = class {
      text;
      /** The globs before, between and after the pids. */
      #globs;
      constructor(text2) {
        this.text = parseNameGlob(text2);
        this.#globs = this.text.split(PID);
        const misspelt = /\{\s*pid\s*\}/i.exec(this.#globs.join(" "))?.[0];
        if (misspelt) throw usageError(`Bad pattern ${quote(text2)}: write ${PID}, not ${misspelt}`);
        if (/\{pid\}(\d|\{pid\})|\d\{pid\}/.test(this.text)) {
          throw usageError(`Bad pattern ${quote(text2)}: no digit may stand right beside ${PID}`);
        }
      }
      get hasPid() {
        return this.#globs.length > 1;
      }
      /** Every number that `{pid}` can stand for in the name. Undefined if the name does not match. */
      match(name2) {
        return this.#matchFrom(0, name2);
      }
      #matchFrom(index, rest) {
        const glob = this.#globs[index];
        if (index === this.#globs.length - 1) return matchesGlob(glob, rest) ? [] : void 0;
        const pids = [];
        for (const { 0: digits, index: start } of rest.matchAll(/\d+/g)) {
          if (!isPossiblePid(Number(digits)) || !matchesGlob(glob, rest.slice(0, start))) continue;
          const later = this.#matchFrom(index + 1, rest.slice(start + digits.length));
          if (later) pids.push(Number(digits), ...later);
        }
        return pids.length > 0 ? pids : void 0;
      }
    };
  }
});

// lib/cleanup/backup.ts
function settingsFor(segment) {
  const compress = segment.size - memoryOf(segment) > MOST_HOLES_TO_HASH;
  return {
    hash: true,
    compress,
    note: "backup before removal"
  };
}
function assertRoomForBackup(segment, directory2) {
  directory2.assertRoom(roomFor(segment, settingsFor(segment)));
}
async function backUp(segment, source, directory2, onProgress) {
  const stem = directory2.freeStem(stemFor(segment));
  const settings = settingsFor(segment);
  using dump = directory2.begin(stem, settings);
  const manifest = await acquire({
    segment,
    source,
    writer: dump,
    onProgress,
    ...settings
  });
  directory2.publish([
    dump
  ]);
  const findings = await verifyDump({
    directory: directory2.path,
    stem
  }, onProgress);
  const fault = findings.find(({ status: status2 }) => status2 !== "ok");
  if (fault) {
    throw new ShmError("failed", `Cannot back up ${labelOf(segment)}: ${describeFinding(fault)}`);
  }
  return pathIn2(directory2.path, manifest.image.file);
}
var MOST_HOLES_TO_HASH;
var init_backup = __esm({
  "lib/cleanup/backup.ts"() {
    init_families();
    init_location();
    init_verify();
    init_acquire();
    init_room();
    init_error();
    init_segment();
    init_table();
    MOST_HOLES_TO_HASH = 2 ** 30;
  }
});

// lib/cleanup/remover.ts
var Remover;
var init_remover = __esm({
  "lib/cleanup/remover.ts"() {
    init_directory2();
    init_error();
    init_segment();
    init_backup();
    init_entry();
    Remover = class {
      reading;
      #supervisor;
      #backupPath;
      #directory;
      constructor(supervisor, reading, backupPath) {
        this.#supervisor = supervisor;
        this.reading = reading;
        this.#backupPath = backupPath;
      }
      /** A failure or a signal becomes a result, so that the record of a run is always printed. */
      async attempt(action2) {
        try {
          await this.#supervisor.checkpoint();
          return await action2();
        } catch (error) {
          return this.failure(error);
        }
      }
      tell(message) {
        this.#supervisor.tell(message);
      }
      get backsUp() {
        return this.#backupPath !== void 0;
      }
      failure(error) {
        if (error instanceof Interrupted) return INTERRUPTED;
        return result("failed", this.#supervisor.fail(error).message);
      }
      /** What saves a segment, if backups were asked for. It fails now if there is nowhere to write. */
      backupMaker(segment) {
        if (this.#backupPath === void 0) return void 0;
        this.#directory ??= new DumpDirectory(this.#backupPath);
        const directory2 = this.#directory;
        assertRoomForBackup(segment, directory2);
        return async (source) => {
          using progress = this.#supervisor.startProgress(`backing up ${labelOf(segment)}`);
          return await backUp(segment, source, directory2, (offset, size) => {
            progress.update(offset, size);
            return this.#supervisor.checkpoint();
          });
        };
      }
      [Symbol.dispose]() {
        this.#directory?.[Symbol.dispose]();
      }
    };
  }
});

// lib/cli/supervisor.ts
async function supervising(flags11, tally, work) {
  using signals = deferSignals();
  const checkpoint = () => signals.check().catch((error) => {
    if (error instanceof Interrupted) tally.raise(error.exitCode);
    throw error;
  });
  const fail = (error) => tally.fail(error);
  using remover = new Remover({
    checkpoint,
    startProgress,
    fail,
    tell: note
  }, readOptions(flags11), flags11.backup);
  return await work(remover);
}
var init_supervisor = __esm({
  "lib/cli/supervisor.ts"() {
    init_remover();
    init_error();
    init_reading();
    init_signals();
    init_output();
    init_progress();
  }
});

// lib/cli/views/cleanup.ts
function going({ entries: entries2, depth: depth2 }) {
  return entries2.filter(({ verdict, outcome }) => depth2 === "remove" ? outcome === "removed" : verdict === "remove");
}
function recordsOf(entries2) {
  return entries2.values().map((entry) => entry.record());
}
function totalsOf(entries2) {
  return {
    segments: entries2.length,
    size: entries2.reduce((sum2, { size }) => sum2 + size, 0),
    memory: entries2.reduce((sum2, { memory }) => sum2 + memory, 0)
  };
}
function printCleanupJson(report2) {
  const { entries: entries2, depth: depth2, unmatchedKeep } = report2;
  const time2 = (/* @__PURE__ */ new Date()).toISOString();
  const head = {
    time: time2,
    dryRun: depth2 !== "remove",
    freed: totalsOf(going(report2)),
    unmatchedKeep
  };
  stdout.jsonList(head, "segments", recordsOf(entries2));
}
function printEntries({ entries: entries2, depth: depth2 }, { bytes, identity }) {
  const columns = [
    ...fieldsNamed([
      ...identity,
      "owner",
      "size",
      "rss"
    ]).map(([name2, field]) => toColumn(name2, field, bytes)),
    {
      ...toColumn(...fieldsNamed([
        "age"
      ])[0]),
      rank: 7
    },
    {
      title: "BASIS",
      cell: ({ basis }) => basis ?? "-"
    },
    {
      title: depth2 === "remove" ? "OUTCOME" : "VERDICT",
      cell: ({ outcome, verdict }) => outcome ?? verdict,
      paint: ({ outcome, verdict }) => /^(keep|kept|gone)$/.test(outcome ?? verdict) ? void 0 : red2
    },
    {
      title: "REASON",
      cell: ({ detail, backup }) => backup ? `${detail}; saved as ${backup}` : detail,
      flexible: true
    }
  ];
  printTable(columns, recordsOf(entries2));
}
function describeLeftSet(id2, set) {
  return `Semaphore set ${set.id} has the key of segment ${id2}, and is left: "ipcrm -s ${set.id}" removes it`;
}
function describeTotal(gone, verb) {
  const { size, memory } = totalsOf(gone);
  const files = gone.filter(({ id: id2 }) => id2 === null).length;
  const ids = gone.length - files;
  const counts = [];
  if (ids > 0) counts.push(plural(ids, "segment"));
  if (files > 0) counts.push(plural(files, "file"));
  const freedIds = ids > 0 ? `${plural(ids, "id")} and ` : "";
  return `${verb} ${counts.join(" and ")} (${humanSize(size)}), freeing ${freedIds}${humanSize(memory)} of memory.`;
}
function describeNextStep(gone, depth2) {
  if (gone.every(({ id: id2 }) => id2 === null)) {
    return [
      "This plan has changed nothing. To act, add --yes, which first proves that nobody holds each file."
    ];
  }
  if (depth2 === "read") {
    return [
      "This plan has read headers, and removed nothing. To act, add --yes."
    ];
  }
  return [
    "This plan has changed nothing, and has not read contents.",
    "To act, add --yes, which reads headers first and may spare more; --contents plans that way."
  ];
}
function summary(report2) {
  const gone = going(report2);
  const acted = report2.depth === "remove";
  if (gone.length === 0) return [
    acted ? "Removed nothing." : "Nothing to remove."
  ];
  const lines = [
    describeTotal(gone, acted ? "Removed" : "Would remove")
  ];
  if (acted) {
    for (const { id: id2, semaphoreSet } of gone) {
      if (semaphoreSet) lines.push(`${describeLeftSet(id2, semaphoreSet)}.`);
    }
    return lines;
  }
  lines.push(...describeNextStep(gone, report2.depth));
  const presumed = gone.filter(({ basis }) => basis === "presumed").length;
  if (presumed > 0) {
    lines.push(`${presumed} of them presumed: a program that comes back for that data would find it lost. --proven-only leaves those.`);
  }
  if (gone.some(({ id: id2 }) => id2 === null)) {
    lines.push("A file's age misses most reads, and writes through a mapping: an old file may still be in use.");
  }
  return lines;
}
function printCleanup(report2, layout) {
  printEntries(report2, layout);
  const unmatched = report2.unmatchedKeep.map((entry) => `The keep entry ${quote(entry)} matches nothing.`);
  for (const line of [
    ...summary(report2),
    ...unmatched
  ]) stdout.line(printable(line));
}
var init_cleanup = __esm({
  "lib/cli/views/cleanup.ts"() {
    init_error();
    init_format();
    init_color();
    init_escape();
    init_humanize();
    init_output();
    init_table2();
    init_segment_columns();
  }
});

// lib/cli/commands/clean.ts
var clean_exports = {};
__export(clean_exports, {
  default: () => clean_default
});
function depthOf2({ yes, contents: contents2 }) {
  if (yes) return "remove";
  return contents2 ? "read" : "plan";
}
function policyFrom(options) {
  const keep2 = new KeepList();
  for (const entry of options.keep) keep2.add(entry);
  for (const path2 of options["keep-file"]) {
    if (keep2.addFile(path2) > 0) continue;
    note(`${path2} is empty, so it keeps nothing; if that is meant, put a # comment in it`);
  }
  return {
    olderThan: options["older-than"],
    owners: options.owner,
    keys: options.key,
    minSize: options["min-size"] ?? 0,
    keep: keep2,
    names: options.name,
    provenOnly: options["proven-only"],
    scratch: options.scratch,
    overrides: OVERRIDES.filter((flag2) => options[flag2]).map((flag2) => `--${flag2}`)
  };
}
var flags8, OVERRIDES, clean_default;
var init_clean = __esm({
  "lib/cli/commands/clean.ts"() {
    init_keep_list();
    init_mod2();
    init_scratch();
    init_error();
    init_refs();
    init_gaps();
    init_census();
    init_segment();
    init_keys();
    init_exit();
    init_command();
    init_common();
    init_family();
    init_values();
    init_supervisor();
    init_output();
    init_cleanup();
    init_elsewhere();
    flags8 = {
      yes: toggle("remove them; without this, only plan", {
        short: "y"
      }),
      "dry-run": toggle("only plan, which is the default", {
        hidden: true
      }),
      "older-than": withDefault("10m", option("DURATION", parseDuration, "only if untouched this long")),
      owner: commaList(option("USER", parseUser, "only this owner's", {
        complete: "user"
      })),
      key: repeatable(option("KEY", parseExistingKey, "only the segment with this key")),
      "min-size": option("SIZE", parseSize, "only those at least this large"),
      ...FAMILY,
      name: repeatable(option("GLOB", parseNameGlob, "vouch that these files may go, if nobody holds them")),
      scratch: repeatable(option("GLOB", (text2) => new ScratchPattern(text2), "declare these files disposable; {pid} matches a pid that must be gone")),
      keep: commaList(option("WHAT", String, "spare this id, key, owner or name:GLOB", {
        complete: "segment"
      })),
      "keep-file": repeatable(option("FILE", parsePath, "spare what is listed here", {
        complete: "file"
      })),
      "proven-only": toggle("remove only what is proven or declared to be unneeded"),
      contents: toggle("plan exactly, by reading headers as --yes does; this leaves a trace"),
      "ignore-last-user": toggle("a living last user alone does not keep a segment"),
      "include-persistent": toggle("do not spare programs that keep segments on purpose"),
      "include-unknown": toggle("also remove unattached segments whose processes cannot be seen"),
      ...BACKUP,
      quiet: toggle("print only failures", {
        short: "q"
      }),
      json: toggle("print an audit record in JSON"),
      ...BYTES,
      ...ALL_NAMESPACES,
      ...READING
    };
    OVERRIDES = [
      "ignore-last-user",
      "include-persistent",
      "include-unknown"
    ];
    clean_default = defineCommand({
      summary: "plan the removal of orphans; act with --yes",
      description: `Finds System V segments that nothing has attached and that show no sign of use. With --family posix it also finds the files in /dev/shm that a known program has leaked, or that you name with --scratch or --name. The data of an unknown program is only presumed unneeded, so give unattended runs --proven-only. "inspect" shows why an object stays.`,
      flags: flags8,
      exclusive: [
        [
          "quiet",
          "json"
        ],
        [
          "yes",
          "dry-run"
        ],
        [
          "target",
          "all-namespaces"
        ]
      ],
      examples: [
        "shmscope clean",
        "shmscope clean --family sysv,posix --proven-only --yes",
        "shmscope clean --family sysv,posix --scratch 'job-{pid}-*' --proven-only --yes",
        "shmscope clean --family posix --name 'job-*' --older-than 2h --yes",
        "shmscope clean --older-than 1d --keep owner:root --keep 0x0052e2c1 --backup removed --yes"
      ],
      async run({ flags: flags11 }) {
        const families = familiesOf(flags11);
        for (const flag2 of [
          "name",
          "scratch"
        ]) {
          if (flags11[flag2].length === 0 || families.includes("posix")) continue;
          throw usageError(`--${flag2} is for files in /dev/shm: add --family posix`);
        }
        const policy = policyFrom(flags11);
        const tally = new Tally();
        const gaps = noGaps();
        const depth2 = depthOf2(flags11);
        const everywhere = flags11["all-namespaces"];
        const entries2 = await supervising(flags11, tally, async (remover) => {
          const found = [];
          for (const place of eachPlace(everywhere, gaps)) {
            found.push(await cleanUp({
              policy,
              families,
              depth: depth2
            }, place, remover));
          }
          return found.flat();
        });
        for (const { id: id2, detail } of entries2.filter(({ outcome }) => outcome === "marked")) {
          note(`Segment ${id2} was attached in the instant before its removal: ${detail}`);
          tally.raise(EXIT.failed);
        }
        tally.gaps(gaps);
        const report2 = {
          entries: entries2,
          depth: depth2,
          unmatchedKeep: policy.keep.unmatched
        };
        if (flags11.json) {
          printCleanupJson(report2);
        } else if (!flags11.quiet) {
          const named2 = isSysvAlone(families) ? [
            "id",
            "key"
          ] : [
            "ref"
          ];
          printCleanup(report2, {
            bytes: flags11.bytes,
            identity: everywhere ? [
              "namespace",
              ...named2
            ] : named2
          });
        }
        hintElsewhere(flags11, {
          empty: entries2.every(({ verdict }) => verdict === "keep"),
          memory: entries2.reduce((sum2, { memory }) => sum2 + memory, 0)
        });
        return tally.code;
      }
    });
  }
});

// lib/cleanup/named_removal.ts
function refusal(segment, why) {
  return new ShmError("refused", `Cannot remove ${labelOf(segment)}: ${why}`);
}
var NamedRemover;
var init_named_removal = __esm({
  "lib/cleanup/named_removal.ts"() {
    init_error();
    init_lease_rights();
    init_memfile();
    init_proven_removal();
    init_holders();
    init_live_file();
    init_segment();
    init_selector();
    init_survey();
    init_look_recorder();
    init_table();
    init_entry();
    init_file_removal();
    init_recovery();
    init_sysv_removal();
    init_turn();
    NamedRemover = class {
      #options;
      #remover;
      #survey = new Survey();
      #rights = new LeaseRights();
      #bindMountOf = bindMountFinder();
      /** Files wait for each other, so that one wait serves all their leases. */
      #waiting = [];
      constructor(options, remover) {
        this.#options = options;
        this.#remover = remover;
      }
      async removeAll(names) {
        const selectors = names.map(parseLiveSelector);
        const removesFiles = !this.#options.dryRun && selectors.some(({ type }) => type === "name");
        using _turn = removesFiles ? takeTurnAtFiles(this.#survey.files.scope.roots) : null;
        if (removesFiles) surveyRecovered(this.#survey.files.scope, this.#remover);
        const entries2 = [];
        for (const [live2, name2] of this.#resolve(selectors, names)) {
          const entry = {
            name: name2
          };
          entries2.push(entry);
          const ended = await this.#remover.attempt(() => {
            if (live2 instanceof ShmError) throw live2;
            const segment = live2.describe();
            Object.assign(entry, segment, {
              name: name2
            });
            return live2 instanceof LiveFile ? this.#removeFile(live2.file, segment, entry) : this.#removeSysv(segment, entry);
          });
          Object.assign(entry, ended);
        }
        await removeFiles(this.#waiting.map((candidate) => [
          candidate
        ]), this.#remover);
        if (!this.#options.dryRun) pruneRecords();
        return entries2;
      }
      /** Each name's segment or error. A name that is malformed or ambiguous stops the whole command. */
      #resolve(selectors, names) {
        const found = /* @__PURE__ */ new Map();
        for (const [index, selector] of selectors.entries()) {
          const live2 = caught(() => this.#survey.find(selector));
          if (live2 instanceof ShmError && live2.kind === "usage" && selector.type !== "name") throw live2;
          found.set(live2 instanceof ShmError ? live2 : live2.ref, [
            live2,
            names[index]
          ]);
        }
        return [
          ...found.values()
        ];
      }
      async #removeSysv(segment, entry) {
        const { force, dryRun } = this.#options;
        const row2 = this.#survey.sysv.row(segment.id);
        const holders = nameHolders(row2.nattch, segment.holders);
        entry.semaphoreSet = this.#survey.sysv.facts.semaphores.withKey(row2.key);
        assertMayRemove(row2);
        if (row2.nattch > 0 && !force) {
          const wayOut = row2.marked ? "it is already marked for removal" : "--force marks it for removal";
          throw refusal(segment, `it is held by ${holders}; ${wayOut}, to go at its last detach`);
        }
        if (dryRun) {
          return row2.nattch > 0 ? result("marked", `marked for removal, still held by ${holders}`) : result("removed", "");
        }
        const ended = await removeUnchanged(row2, {
          ...this.#remover.reading,
          force,
          backUp: this.#remover.backupMaker(segment)
        });
        return this.#demanding(segment, ended);
      }
      /** Gives no result for a file that waits for its lease. */
      async #removeFile(file, segment, entry) {
        const { force, dryRun } = this.#options;
        if (!file.linked) throw refusal(segment, explainNameless(segment.holders));
        const denial = this.#rights.whyNotOwner(file.status);
        if (denial) throw new ShmError("permission", `Cannot remove ${file.ref}: ${denial}`);
        const mount = this.#bindMountOf(file);
        const holders = segment.holders.length > 0 ? nameHolders(null, segment.holders) : mount && `a mount at ${mount}`;
        if (holders && !force) {
          throw refusal(segment, `it is held by ${holders}; --force unlinks it anyway, which frees nothing yet`);
        }
        const stillHeld = (by) => result("marked", `unlinked, but its memory is still held by ${by}`);
        if (dryRun) return holders ? stillHeld(holders) : result("removed", "");
        const unlink2 = (ended) => {
          const fate2 = removeRegardless(file);
          return fate2 === "removed" ? ended : resultOfFate(fate2, this.#remover);
        };
        const settle = (proven) => {
          const ended = force && proven.outcome === "kept" && proven.detail !== INTERRUPTED.detail ? unlink2(result("marked", `unlinked, but its memory may still be held: ${proven.detail}`)) : proven;
          const checked = caught(() => this.#demanding(segment, ended));
          Object.assign(entry, checked instanceof ShmError ? this.#remover.failure(checked) : checked, {
            backup: proven.backup
          });
        };
        const candidate = {
          file,
          describe: () => segment,
          settle
        };
        if (!holders) {
          this.#waiting.push(candidate);
          return void 0;
        }
        const backup = await backUpFile(candidate, this.#remover);
        return {
          ...this.#demanding(segment, unlink2(stillHeld(holders))),
          backup
        };
      }
      /** What was asked for by name, and is kept or gone, is a failure. */
      #demanding(segment, ended) {
        if (ended.outcome === "gone") {
          throw segment.id === null ? noSuchFile(segment.ref, ended.detail) : noSuchSegment(segment.id);
        }
        if (ended.outcome !== "kept" || ended.detail === INTERRUPTED.detail) return ended;
        throw refusal(segment, segment.id === null && !this.#options.force ? `${ended.detail}; --force unlinks it anyway` : ended.detail);
      }
    };
  }
});

// lib/cli/commands/rm.ts
var rm_exports = {};
__export(rm_exports, {
  default: () => rm_default
});
function namesOnStdin() {
  const bytes = new File2(0, "standard input").readAll(MAX_INPUT_BYTES);
  const lines = new TextDecoder().decode(bytes).split("\n").map((line) => line.trim()).filter(Boolean);
  const columns = lines.length > 1 ? /\s/ : /\t|\s\s/;
  if (lines.length > 0 && lines.every((line) => columns.test(line))) {
    throw usageError('Cannot take a table on standard input: give only names, as "list -q" prints');
  }
  return lines.flatMap((line) => line.split(/\s+/));
}
function describe2(entry, dryRun) {
  const { id: id2 = null, ref = entry.name, rss, swap, outcome, detail, backup } = entry;
  const freeing = `removed, freeing ${humanSize(memoryOf({
    rss,
    swap
  }))}`;
  const what = `${dryRun ? "would be " : ""}${outcome === "removed" ? freeing : detail}`;
  return `${titleOf({
    id: id2,
    ref
  })} ${what}${backup ? `; saved as ${backup}` : ""}`;
}
var MAX_INPUT_BYTES, flags9, rm_default;
var init_rm = __esm({
  "lib/cli/commands/rm.ts"() {
    init_named_removal();
    init_error();
    init_segment();
    init_file();
    init_table();
    init_exit();
    init_command();
    init_common();
    init_supervisor();
    init_escape();
    init_humanize();
    init_output();
    init_cleanup();
    MAX_INPUT_BYTES = 16 * 2 ** 20;
    flags9 = {
      force: toggle("remove what is held; its memory goes when its last holder lets go", {
        short: "f"
      }),
      "dry-run": toggle("say what would happen, and change nothing"),
      ...BACKUP,
      quiet: toggle("print only failures", {
        short: "q"
      }),
      ...JSON_FLAG,
      ...BYTES,
      ...READING
    };
    rm_default = defineCommand({
      summary: "remove the named segments or files, if nobody holds them",
      description: `A SEG of - reads names from standard input. A malformed name stops the command before anything is removed; a segment that is missing or refused is reported, and the rest go on.`,
      operands: {
        usage: "SEG...",
        min: 1,
        max: Infinity,
        complete: [
          "segment"
        ]
      },
      flags: flags9,
      exclusive: [
        [
          "quiet",
          "json"
        ]
      ],
      examples: [
        "shmscope rm 1 --backup removed",
        "shmscope rm 1 --dry-run",
        "touch /dev/shm/job-7 && shmscope rm posix:job-7"
      ],
      async run({ flags: flags11, operands }) {
        const names = operands.flatMap((name2) => name2 === "-" ? namesOnStdin() : [
          name2
        ]);
        const tally = new Tally();
        const dryRun = flags11["dry-run"];
        const entries2 = await supervising(flags11, tally, (remover) => new NamedRemover({
          force: flags11.force,
          dryRun
        }, remover).removeAll(names));
        if (flags11.json) {
          stdout.jsonList({
            dryRun
          }, "segments", entries2);
        } else if (!flags11.quiet) {
          const done = entries2.filter(({ outcome }) => outcome !== "failed");
          for (const entry of done) stdout.line(printable(describe2(entry, dryRun)));
          for (const { id: id2, outcome, semaphoreSet } of dryRun ? [] : done) {
            if (semaphoreSet && outcome !== "kept") note(describeLeftSet(id2, semaphoreSet));
          }
        }
        return tally.code;
      }
    });
  }
});

// lib/cli/screen/help.ts
function helpLines({ columns, rows: rows3 }) {
  const lines = SECTIONS2.flatMap(([title, entries2]) => [
    bold2(title),
    ...entries2.map(([keys, meaning]) => `  ${cyan2(keys.padEnd(15))}${truncate(meaning, columns - 17)}`)
  ]);
  return Array.from({
    length: rows3 - 1
  }, (_, row2) => lines[row2] ?? "");
}
var SECTIONS2;
var init_help2 = __esm({
  "lib/cli/screen/help.ts"() {
    init_color();
    init_text_width();
    SECTIONS2 = [
      [
        "The table",
        [
          [
            "arrows j k",
            "move; Page Up, Page Down, Home and End too"
          ],
          [
            "Enter",
            "view the bytes, asking first if that leaves a trace"
          ],
          [
            "/ F3 F4",
            "filter by any text in a row; Esc clears"
          ],
          [
            "s > F6 S <",
            "sort by the next or the previous column; r or I reverses"
          ],
          [
            "M T",
            "sort by memory, or by age"
          ],
          [
            "q F10",
            "quit"
          ]
        ]
      ],
      [
        "The viewer",
        [
          [
            "g",
            "go to an offset: hex as shown, or 4K, #4096 (decimal), -16"
          ],
          [
            "/ x n",
            "find text in any case, or hex; find the next, wrapping around"
          ],
          [
            "d",
            "go to the data after the next hole"
          ],
          [
            "q Esc",
            "back to the table"
          ],
          [
            "Ctrl-U Ctrl-W",
            "in any prompt, erase the line or the last word"
          ]
        ]
      ],
      [
        "The gauges",
        [
          [
            "SysV ids",
            "segments, against the most allowed (kernel.shmmni)"
          ],
          [
            "SysV size",
            "their sizes added up, against the most allowed (kernel.shmall)"
          ],
          [
            "/dev/shm",
            "when it is full, programs that map it die of SIGBUS"
          ],
          [
            "All shared",
            "every kind of shared memory, against the machine's memory"
          ]
        ]
      ],
      [
        "The states",
        [
          [
            "attached",
            "held; pending is held too, but removed or unlinked"
          ],
          [
            "idle",
            "unheld, but something may come back for it"
          ],
          [
            "orphan",
            "unheld, with no sign of life; unknown if that cannot be seen"
          ]
        ]
      ]
    ];
  }
});

// lib/segment/events.ts
function lastingIdentityOf(segment) {
  return segment.family === "sysv" ? `${segment.namespace} ${segment.id} ${segment.size} ${segment.cpid}` : `${segment.device} ${segment.inode}`;
}
function comingsAndGoings(old, now) {
  if (now.nattch === null) {
    const [before, after] = [
      old?.holders ?? [],
      now.holders
    ].map((holders) => new Set(holders.map(({ pid }) => pid)));
    return {
      attached: !after.isSubsetOf(before),
      detached: !before.isSubsetOf(after)
    };
  }
  const growth = now.nattch - (old?.nattch ?? 0);
  const visited = old !== void 0 && growth === 0 && now.lpid !== old.lpid;
  return {
    attached: growth > 0 || now.atime !== (old?.atime ?? null) || visited,
    detached: growth < 0 || now.dtime !== (old?.dtime ?? null) || visited
  };
}
function changesTo(old, now) {
  const happened = {
    created: !old,
    ...comingsAndGoings(old, now),
    marked: now.state === "pending" && old?.state !== "pending",
    orphaned: now.state === "orphan" && old?.state !== "orphan"
  };
  return Object.entries(happened).filter(([, yes]) => yes).map(([name2]) => name2);
}
function* eventsBetween(before, after) {
  const earlier = new Map(before.map((segment) => [
    lastingIdentityOf(segment),
    segment
  ]));
  const present = new Set(after.map(lastingIdentityOf));
  for (const [key, segment] of earlier) if (!present.has(key)) yield {
    event: "removed",
    segment
  };
  for (const segment of after) {
    for (const event of changesTo(earlier.get(lastingIdentityOf(segment)), segment)) {
      yield {
        event,
        segment
      };
    }
  }
}
var init_events = __esm({
  "lib/segment/events.ts"() {
  }
});

// lib/segment/totals.ts
function totalsOf2(segments) {
  return {
    segments: segments.length,
    size: segments.reduce((sum2, { size }) => sum2 + size, 0),
    memory: segments.reduce((sum2, segment) => sum2 + memoryOf(segment), 0)
  };
}
var StateSums;
var init_totals = __esm({
  "lib/segment/totals.ts"() {
    init_table();
    init_events();
    init_segment();
    init_state();
    StateSums = class {
      /** The least of the orphans' latest times, in ISO 8601. */
      oldestOrphanTouch;
      #owners = /* @__PURE__ */ new Map();
      #files = /* @__PURE__ */ new Set();
      #last;
      get owners() {
        return [
          ...this.#owners.values()
        ];
      }
      /** False for a further name of a file that has been counted. */
      add(segment) {
        if (segment.family !== "sysv") {
          const identity = lastingIdentityOf(segment);
          if (this.#files.has(identity)) return false;
          this.#files.add(identity);
        }
        const sums = this.#sumsOf(segment).byState[segment.state];
        sums.segments++;
        sums.size += segment.size;
        sums.rss += segment.rss ?? 0;
        sums.swap += segment.swap ?? 0;
        const touch = segment.state === "orphan" && lastTouchOf(segment);
        if (touch && touch <= (this.oldestOrphanTouch ?? touch)) this.oldestOrphanTouch = touch;
        return true;
      }
      #sumsOf({ family, owner }) {
        if (this.#last?.family === family && this.#last.owner === owner) return this.#last;
        const key = `${family} ${owner}`;
        if (!this.#owners.has(key)) {
          const zeros2 = STATES.map((state) => [
            state,
            {
              segments: 0,
              size: 0,
              rss: 0,
              swap: 0
            }
          ]);
          this.#owners.set(key, {
            family,
            owner,
            byState: Object.fromEntries(zeros2)
          });
        }
        this.#last = this.#owners.get(key);
        return this.#last;
      }
    };
  }
});

// lib/cli/screen/gauges.ts
function colorFor(share) {
  if (share >= 0.9) return red2;
  return share >= 0.7 ? yellow2 : green2;
}
function draw({ label, used, limit, show: show2 }, width) {
  const cells = Math.max(0, Math.min(width, MAX_GAUGE_WIDTH) - LABEL_WIDTH - 2);
  const figures = truncate(limit > 0 ? `${show2(used)} of ${show2(limit)}` : `${show2(used)}, no limit`, cells);
  const share = limit > 0 ? Math.min(1, used / limit) : 0;
  const filled = Math.ceil(share * cells);
  const text2 = "|".repeat(filled).padEnd(cells).slice(0, cells - figures.length) + figures;
  const paint = colorFor(share);
  return `${cyan2(label.padEnd(LABEL_WIDTH))}[${paint(text2.slice(0, filled))}${text2.slice(filled)}]`;
}
function gaugeOf(label, { used, limit, unlimited, unit }) {
  return {
    label,
    used: Number(used),
    limit: unlimited ? 0 : Number(limit),
    show: unit === "bytes" ? humanSize : String
  };
}
function drawGauges({ limits, devShm }, { shared, total }, width) {
  const rows3 = [
    [
      gaugeOf("SysV ids", limits.shmmni),
      gaugeOf("SysV size", limits.shmall)
    ],
    [
      {
        label: "/dev/shm",
        used: devShm?.used ?? 0,
        limit: devShm?.size ?? 0,
        show: humanSize
      },
      {
        label: "All shared",
        used: shared,
        limit: total,
        show: humanSize
      }
    ]
  ];
  const across = width >= 76 ? 2 : 1;
  const each = Math.floor((width - 2 * (across - 1)) / across);
  return rows3.map((gauges) => gauges.slice(0, across).map((gauge2) => draw(gauge2, each)).join("  "));
}
var LABEL_WIDTH, MAX_GAUGE_WIDTH;
var init_gauges = __esm({
  "lib/cli/screen/gauges.ts"() {
    init_color();
    init_humanize();
    init_text_width();
    LABEL_WIDTH = 10;
    MAX_GAUGE_WIDTH = 100;
  }
});

// lib/cli/screen/keys.ts
function parseKeys(input) {
  return [
    ...input.matchAll(/\x1b(\[[\d;]*[@-~]|O[A-Z])|./gsu)
  ].flatMap(([text2, sequence]) => {
    if (sequence) return NAMES2[sequence.replace(/^O/, "[")] ?? [];
    const code2 = text2.charCodeAt(0);
    return CONTROLS[code2] ?? (code2 < 32 ? [] : text2);
  });
}
function positionAfter(key, position, page, count2) {
  const steps = /* @__PURE__ */ new Map([
    [
      "up",
      -1
    ],
    [
      "k",
      -1
    ],
    [
      "down",
      1
    ],
    [
      "j",
      1
    ],
    [
      "page-up",
      -page
    ],
    [
      "page-down",
      page
    ],
    [
      " ",
      page
    ],
    [
      "home",
      -count2
    ],
    [
      "end",
      count2
    ]
  ]);
  const step = steps.get(key);
  return step === void 0 ? void 0 : Math.max(0, Math.min(count2 - 1, position + step));
}
var NAMES2, CONTROLS;
var init_keys2 = __esm({
  "lib/cli/screen/keys.ts"() {
    NAMES2 = {
      "[A": "up",
      "[B": "down",
      "[H": "home",
      "[F": "end",
      "[1~": "home",
      "[7~": "home",
      "[4~": "end",
      "[8~": "end",
      "[5~": "page-up",
      "[6~": "page-down",
      "[P": "f1",
      "[11~": "f1",
      "[R": "/",
      "[13~": "/",
      "[17~": ">",
      "[S": "/",
      "[14~": "/",
      "[21~": "f10"
    };
    CONTROLS = {
      3: "interrupt",
      8: "backspace",
      10: "enter",
      13: "enter",
      21: "erase-line",
      23: "erase-word",
      26: "suspend",
      27: "escape",
      127: "backspace"
    };
  }
});

// lib/cli/screen/sample.ts
function inPlaceOf({ place }, action2) {
  using _visit = place && visit(place);
  return action2();
}
var Sampler;
var init_sample = __esm({
  "lib/cli/screen/sample.ts"() {
    init_meminfo();
    init_gaps();
    init_namespaces();
    init_census();
    init_events();
    init_survey();
    init_limits();
    init_table();
    Sampler = class {
      #coverage;
      #baselines = /* @__PURE__ */ new Map();
      constructor(coverage) {
        this.#coverage = coverage;
      }
      take() {
        const { families, everywhere } = this.#coverage;
        const meminfo = readMeminfo();
        const memory = {
          shared: meminfo("Shmem"),
          total: meminfo("MemTotal")
        };
        const sample = {
          segments: [],
          namespaceLimits: void 0,
          memory,
          ...noGaps()
        };
        const earlier = this.#baselines;
        this.#baselines = /* @__PURE__ */ new Map();
        for (const place of eachPlace(everywhere, sample)) {
          const survey = new Survey({
            families,
            place
          });
          const namespaceLimits = {
            limits: readLimits(survey.sysv.rows),
            devShm: survey.devShmFullness()
          };
          const container = place?.label.container;
          sample.namespaceLimits ??= namespaceLimits;
          for (const live2 of survey.all()) {
            const segment = live2.describe();
            const identity = lastingIdentityOf(segment);
            const bytes = memoryOf(segment);
            const baseline = earlier.get(identity) ?? bytes;
            this.#baselines.set(identity, baseline);
            sample.segments.push(Object.assign(segment, {
              growth: bytes - baseline,
              live: live2,
              place,
              namespaceLimits,
              container
            }));
          }
        }
        return sample;
      }
    };
  }
});

// lib/cli/screen/terminal.ts
function highlight(text2) {
  return `\x1B[7m${text2}\x1B[27m`;
}
var ENTER, LEAVE, Terminal;
var init_terminal = __esm({
  "lib/cli/screen/terminal.ts"() {
    init_output();
    ENTER = "\x1B[?1049h\x1B[?25l\x1B[?7l";
    LEAVE = "\x1B[0m\x1B[?7h\x1B[?25h\x1B[?1049l";
    Terminal = class {
      #shown = [];
      constructor() {
        this.enter();
      }
      size() {
        const { columns, rows: rows3 } = Deno.consoleSize();
        return {
          columns: columns || 80,
          rows: rows3 || 24
        };
      }
      enter() {
        Deno.stdin.setRaw(true);
        stdout.text(ENTER);
        this.clear();
      }
      clear() {
        this.#shown = [];
        stdout.text("\x1B[2J");
      }
      /** Sends only the lines that have changed. */
      draw(lines) {
        for (let row2 = 0; row2 < Math.max(lines.length, this.#shown.length); row2++) {
          if (lines[row2] !== this.#shown[row2]) stdout.text(`\x1B[${row2 + 1}H\x1B[K${lines[row2] ?? ""}`);
        }
        this.#shown = lines;
        stdout.flush();
      }
      leave() {
        try {
          Deno.stdin.setRaw(false);
          stdout.text(LEAVE);
          stdout.flush();
        } catch {
        }
      }
      [Symbol.dispose]() {
        this.leave();
      }
    };
  }
});

// lib/cli/screen/overview.ts
var GROWTH2, RANKS, FIXED_LINES, Overview;
var init_overview = __esm({
  "lib/cli/screen/overview.ts"() {
    init_format();
    init_holders();
    init_events();
    init_segment();
    init_state();
    init_totals();
    init_credentials();
    init_color();
    init_escape();
    init_humanize();
    init_table2();
    init_text_width();
    init_segment_columns();
    init_gauges();
    init_keys2();
    init_sample();
    init_terminal();
    GROWTH2 = {
      ...amountField(({ growth }) => growth),
      show: ({ growth }) => growth === 0 ? "-" : `${growth > 0 ? "+" : ""}${humanSize(growth)}`
    };
    RANKS = {
      ref: void 0,
      name: 9,
      owner: 10,
      mode: 1,
      size: void 0,
      rss: 11,
      growth: 8,
      swap: 3,
      state: void 0,
      age: 6,
      creator: 2,
      holders: 7,
      reason: 4
    };
    FIXED_LINES = 7;
    Overview = class {
      keys = "Enter view  / filter  s/S sort  r reverse  ? help  q quit";
      #status;
      #sampler;
      #fields;
      #sample;
      #rows = [];
      #filter = "";
      #sort;
      #reverse = false;
      #cursor = 0;
      #scroll = 0;
      constructor(status2, coverage) {
        this.#status = status2;
        this.#sampler = new Sampler(coverage);
        this.#fields = [
          ...fieldsNamed(coverage.everywhere ? [
            "namespace",
            "container"
          ] : []),
          ...Object.entries(RANKS).map(([name2, rank]) => [
            name2,
            {
              ...name2 === "growth" ? GROWTH2 : SEGMENT_FIELDS[name2],
              rank
            }
          ])
        ];
        this.#sort = this.#columnOf("rss");
        this.refresh();
      }
      get selected() {
        return this.#rows[this.#cursor];
      }
      refresh() {
        this.#sample = this.#sampler.take();
        this.#arrange(this.selected);
      }
      press(key, { rows: rows3 }) {
        const position = positionAfter(key, this.#cursor, Math.max(1, rows3 - FIXED_LINES), this.#rows.length);
        if (position !== void 0) return this.#select(position);
        if (key === "/") {
          return this.#status.ask("Filter", (text2) => this.#setFilter(text2), this.#filter);
        }
        if (key === "escape") return this.#setFilter("");
        if (key === "r" || key === "I") this.#sortBy(this.#sort, !this.#reverse);
        else if (key === "M") this.#sortBy(this.#columnOf("rss"));
        else if (key === "T") this.#sortBy(this.#columnOf("age"));
        else if (key === "s" || key === ">") this.#sortBy(this.#sort + 1);
        else if (key === "S" || key === "<") this.#sortBy(this.#sort - 1);
      }
      render({ columns: width, rows: height }) {
        const room = Math.max(1, height - FIXED_LINES);
        this.#scroll = Math.max(0, Math.min(this.#scroll, this.#cursor, this.#rows.length - room));
        this.#scroll = Math.max(this.#scroll, this.#cursor - room + 1);
        const columns = this.#fields.map(([name2, field], index) => {
          const column = toColumn(name2, field);
          if (index !== this.#sort) return column;
          const arrow = Boolean(field.amount) === this.#reverse ? "^" : "v";
          return {
            ...column,
            title: column.title + arrow,
            rank: void 0
          };
        });
        const visible = this.#rows.slice(this.#scroll, this.#scroll + room);
        const table = layOutTable(columns, visible, width);
        const { heading } = table;
        const lines = [
          ...table.lines
        ];
        const padding = " ".repeat(Math.max(0, width - textWidth(heading)));
        return [
          ...drawGauges(this.selected?.namespaceLimits ?? this.#sample.namespaceLimits, this.#sample.memory, width),
          truncate(printable(this.#totals()), width),
          bold2(green2(heading + padding)),
          ...Array.from({
            length: room
          }, (_, row2) => {
            const line = lines[row2] ?? (row2 === 0 ? "No segments to show" : "");
            return this.selected && this.#scroll + row2 === this.#cursor ? highlight(line + " ".repeat(Math.max(0, width - textWidth(stripAnsiCode2(line))))) : line;
          }),
          "",
          truncate(printable(this.#selection()), width)
        ];
      }
      #columnOf(wanted) {
        return this.#fields.findIndex(([name2]) => name2 === wanted);
      }
      /** Wraps around at either end. */
      #sortBy(column, reverse = false) {
        this.#sort = (column + this.#fields.length) % this.#fields.length;
        this.#reverse = reverse;
        this.#arrange(void 0);
      }
      #totals() {
        const { segments, skipped, hiddenProcesses } = this.#sample;
        const byState = Object.groupBy(segments, ({ state }) => state);
        return [
          this.#filter && `${this.#rows.length} shown by filter "${this.#filter}"`,
          (skipped.length > 0 || hiddenProcesses > 0) && (effectiveUid() === 0 ? "some namespaces are barred" : "some namespaces need root"),
          `${humanSize(totalsOf2(segments).memory)} in ${plural(segments.length, "segment")}`,
          ...STATES.map((state) => byState[state] && `${byState[state].length} ${state}`)
        ].filter(Boolean).join(", ");
      }
      #selection() {
        const segment = this.selected;
        if (!segment) return "";
        const { nattch, holders, reason } = segment;
        const detail = isInUse(segment) ? `held by ${nameHolders(nattch, holders)}` : reason;
        return `${titleOf(segment)}: ${detail}`;
      }
      #setFilter(text2) {
        this.#filter = text2;
        this.#arrange(this.selected);
      }
      /** Filters and sorts, keeping the cursor on `kept` if that is still shown. */
      #arrange(kept3) {
        const wanted = this.#filter.toLowerCase();
        const named2 = [
          ...this.#fields,
          ...fieldsNamed([
            "key",
            "family"
          ])
        ].filter(([, field]) => !field.amount);
        const shown = this.#sample.segments.filter((segment) => !wanted || named2.some(([, { value }]) => `${value(segment) ?? ""}`.toLowerCase().includes(wanted)));
        this.#rows = sortBy(shown, this.#fields[this.#sort][1], this.#reverse);
        const identity = kept3 && lastingIdentityOf(kept3);
        const found = this.#rows.findIndex((segment) => lastingIdentityOf(segment) === identity);
        if (found >= 0) this.#select(found);
        else if (kept3) this.#select(Math.min(this.#cursor, this.#rows.length - 1));
        else this.#select(0);
      }
      #select(position) {
        this.#cursor = Math.max(0, position);
      }
    };
  }
});

// lib/cli/screen/status_line.ts
var MAX_INPUT_LENGTH, StatusLine;
var init_status_line = __esm({
  "lib/cli/screen/status_line.ts"() {
    init_error();
    init_color();
    init_escape();
    init_text_width();
    init_terminal();
    MAX_INPUT_LENGTH = 1024;
    StatusLine = class {
      message = "";
      #question;
      #agree;
      ask(label, answer2, text2 = "") {
        this.#question = {
          label,
          text: text2,
          answer: answer2
        };
      }
      /** Only `y` agrees, so that a second Enter cannot. */
      confirm(question, agree) {
        this.message = `${question} (y/N)`;
        this.#agree = agree;
      }
      /** Runs an action, and shows an expected failure here instead of ending the program. */
      guard(action2) {
        try {
          action2();
        } catch (error) {
          if (!(error instanceof ShmError)) throw error;
          this.message = error.message;
        }
      }
      /** Whether the key was part of an answer. */
      consumes(key) {
        this.message = "";
        const question = this.#question;
        const agree = this.#agree;
        this.#agree = void 0;
        if (agree && key.toLowerCase() === "y") this.guard(agree);
        if (!question) return agree !== void 0;
        if (key === "enter" || key === "escape") this.#question = void 0;
        if (key === "enter") this.guard(() => question.answer(question.text));
        else if (key === "backspace") question.text = [
          ...question.text
        ].slice(0, -1).join("");
        else if (key === "erase-line") question.text = "";
        else if (key === "erase-word") question.text = question.text.trimEnd().replace(/\S+$/, "");
        else if ([
          ...key
        ].length === 1 && question.text.length < MAX_INPUT_LENGTH) question.text += key;
        return true;
      }
      render(keys, width) {
        const fit2 = (text2) => truncate(printable(text2), width - 1);
        if (this.#question) {
          return fit2(`${this.#question.label}: ${this.#question.text}`) + highlight(" ");
        }
        return this.message ? yellow2(fit2(this.message)) : dim2(fit2(keys));
      }
    };
  }
});

// lib/cli/screen/viewer.ts
function parseShownOffset(typed) {
  const text2 = typed.trim();
  return parseOffset(/^[0-9a-f]+$/i.test(text2) ? `0x${text2}` : text2.replace(/^#/, ""));
}
var FIXED_LINES2, SEARCH_SLICE, SGR, Viewer;
var init_viewer = __esm({
  "lib/cli/screen/viewer.ts"() {
    init_error();
    init_format();
    init_hex_line();
    init_matchers();
    init_pattern();
    init_search();
    init_walk2();
    init_segment();
    init_byte_source();
    init_values();
    init_reading();
    init_color();
    init_escape();
    init_humanize();
    init_text_width();
    init_keys2();
    init_sample();
    FIXED_LINES2 = 2;
    SEARCH_SLICE = 32 * 2 ** 20;
    SGR = {
      plain: 0,
      changed: "1;7",
      found: "1;4"
    };
    Viewer = class {
      keys = "g go to  / find text  x find hex  n next  d next data  ? help  q back";
      #segment;
      #status;
      #source;
      #top = 0;
      /** What was on the screen at the last refresh, and at the one before. */
      #shown;
      #earlier;
      #matcher;
      #found;
      /** A search under way, which `work` takes a slice at a time so that keys are still heard. */
      #slices;
      #searchStart = 0;
      constructor(segment, status2, options) {
        this.#segment = segment;
        this.#status = status2;
        const warn = (text2) => {
          status2.message = text2;
        };
        this.#source = inPlaceOf(segment, () => segment.live.open({
          ...options,
          warn
        }));
      }
      get busy() {
        return this.#slices !== void 0;
      }
      /** Throws once the segment is gone, so that the viewer does not keep its memory. */
      refresh() {
        const segment = this.#segment;
        if (inPlaceOf(segment, () => segment.live.isAbandoned(this.#source))) {
          throw usageError(`${titleOf(segment)} has been removed`);
        }
        this.#earlier = this.#shown;
      }
      press(key, { rows: rows3 }) {
        this.#slices = void 0;
        const page = Math.max(1, rows3 - FIXED_LINES2);
        const last = Math.max(0, Math.ceil(this.#source.size / LINE_BYTES) - page);
        const line = positionAfter(key, this.#top / LINE_BYTES, page, last + 1);
        if (line !== void 0) this.#top = line * LINE_BYTES;
        else if (key === "g") {
          this.#status.ask("Go to offset (hex)", (text2) => this.#goTo(parseShownOffset(text2)));
        } else if (key === "/") {
          this.#askFor("Find text", (text2) => textPattern(text2, {
            ignoreCase: true
          }));
        } else if (key === "x") this.#askFor("Find hex", parseHex);
        else if (key === "n" && this.#matcher) this.#findFrom((this.#found?.start ?? -1) + 1);
        else if (key === "d") this.#goToData(this.#top);
      }
      work() {
        const slice = this.#slices?.next().value;
        const [match] = slice ? this.#search(slice) : [];
        if (slice && !match) {
          this.#status.message = `Searching at 0x${formatOffset(slice.end)}; any key stops`;
          return;
        }
        this.#slices = void 0;
        this.#found = match;
        const wrapped = match && match.start < this.#searchStart ? ", after wrapping around" : "";
        this.#status.message = match ? `Found at 0x${formatOffset(match.start)}${wrapped}` : "Not found";
        if (match) this.#goTo(match.start);
      }
      render({ columns, rows: rows3 }) {
        const { key, name: name2, family, size } = this.#segment;
        const room = Math.max(1, rows3 - FIXED_LINES2);
        const start = this.#top;
        const length = Math.min(room * LINE_BYTES, size - start);
        const bytes = inPlaceOf(this.#segment, () => readBytes(this.#source, start, length));
        this.#shown = {
          start,
          bytes
        };
        const lines = Array.from(split({
          start: 0,
          end: length
        }, LINE_BYTES), (line) => {
          const offset = start + line.start;
          const palette = (byte, index) => this.#styleOf(byte, offset + index);
          return hexLine(bytes.subarray(line.start, line.end), offset, "canonical", palette);
        });
        const trace = this.#traceLeft();
        const title = [
          titleOf(this.#segment),
          family === "memfd" ? name2 : key,
          humanSize(size),
          trace
        ].filter(Boolean).join("  ");
        return [
          bold2(truncate(printable(title), columns)),
          ...lines,
          ...Array(room - lines.length).fill("")
        ];
      }
      [Symbol.dispose]() {
        this.#source[Symbol.dispose]();
      }
      #traceLeft() {
        if (this.#source.route.startsWith("attach")) return "attached to read";
        return this.#source.changed.length > 0 ? "reading sets its atime" : "read without a trace";
      }
      #styleOf(byte, offset) {
        const old = this.#earlier?.bytes[offset - this.#earlier.start];
        if (old !== void 0 && old !== byte) return SGR.changed;
        if (this.#found && offset >= this.#found.start && offset < this.#found.end) return SGR.found;
        return getColorEnabled2() ? classPalette(byte, 0) : SGR.plain;
      }
      #goTo(offset) {
        const { size } = this.#segment;
        const { start } = rangeIn({
          label: labelOf(this.#segment),
          size
        }, {
          offset
        });
        this.#top = roundDown(Math.max(0, Math.min(start, size - 1)), LINE_BYTES);
      }
      /** Skips the rest of the data on the screen, and the hole after it. */
      #goToData(from) {
        const range = {
          start: from,
          end: this.#source.size
        };
        const hole = spans(this.#source.extents(range), range).find((span) => span.hole);
        if (hole && hole.end < range.end) this.#goTo(hole.end);
        else this.#status.message = "No more data after a hole";
      }
      #askFor(label, parse3) {
        this.#status.ask(label, (text2) => {
          this.#matcher = patternMatcher(parse3(text2));
          this.#findFrom(this.#top);
        });
      }
      #findFrom(start) {
        this.#searchStart = start;
        this.#slices = [
          {
            start,
            end: this.#source.size
          },
          {
            start: 0,
            end: start
          }
        ].values().flatMap((range) => spans(this.#source.extents(range), range)).flatMap((span) => span.hole ? [
          span
        ] : split(span, SEARCH_SLICE));
      }
      #search({ start, end }) {
        const matcher = this.#matcher;
        const range = {
          start,
          end: Math.min(this.#source.size, end + matcher.ahead - 1)
        };
        const [match] = search(this.#source, range, matcher);
        return match ? [
          {
            start: match.offset,
            end: match.offset + match.length
          }
        ] : [];
      }
    };
  }
});

// lib/cli/screen/app.ts
var HELP_KEYS, QUIT_KEYS, App;
var init_app = __esm({
  "lib/cli/screen/app.ts"() {
    init_error();
    init_segment();
    init_help2();
    init_overview();
    init_status_line();
    init_viewer();
    HELP_KEYS = [
      "?",
      "h",
      "f1"
    ];
    QUIT_KEYS = [
      "q",
      "f10"
    ];
    App = class {
      #status = new StatusLine();
      #overview;
      #options;
      #viewer;
      #showingHelp = false;
      constructor(coverage, options) {
        this.#overview = new Overview(this.#status, coverage);
        this.#options = options;
      }
      /** Whether `work` has more to do. */
      get busy() {
        return this.#viewer?.busy ?? false;
      }
      work() {
        this.#inViewer((viewer) => viewer.work());
      }
      refresh() {
        this.#inViewer((viewer) => viewer.refresh());
        if (!this.#viewer) this.#overview.refresh();
      }
      /** False if the key asks to quit. */
      press(key, size) {
        if (this.#status.consumes(key)) return true;
        if (this.#showingHelp) this.#showingHelp = false;
        else if (HELP_KEYS.includes(key)) this.#showingHelp = true;
        else if (this.#viewer) this.#pressInViewer(key, size);
        else if (QUIT_KEYS.includes(key)) return false;
        else this.#pressInOverview(key, size);
        return true;
      }
      render(size) {
        if (this.#showingHelp) {
          return [
            ...helpLines(size),
            this.#status.render("Any key goes back", size.columns)
          ];
        }
        const body = this.#inViewer((viewer) => viewer.render(size)) ?? this.#overview.render(size);
        const { keys } = this.#viewer ?? this.#overview;
        return [
          ...body.slice(0, size.rows - 1),
          this.#status.render(keys, size.columns)
        ];
      }
      [Symbol.dispose]() {
        this.#viewer?.[Symbol.dispose]();
        this.#viewer = void 0;
      }
      #pressInViewer(key, size) {
        if (QUIT_KEYS.includes(key) || key === "escape" && !this.busy) this.#closeViewer();
        else this.#inViewer((viewer) => viewer.press(key, size));
      }
      #pressInOverview(key, size) {
        const { selected } = this.#overview;
        if (key === "enter" && selected) this.#status.guard(() => this.#view(selected));
        else this.#overview.press(key, size);
      }
      /** Opens the viewer at once if that leaves no trace, and otherwise asks. */
      #view(segment) {
        const open2 = (noAttach) => {
          this.#viewer = new Viewer(segment, this.#status, {
            ...this.#options,
            noAttach
          });
        };
        const refusal2 = caught(() => open2(true));
        if (!(refusal2 instanceof ShmError)) return;
        if (refusal2.kind !== "refused" || this.#options.noAttach || refusal2.code === "EAGAIN") {
          throw refusal2;
        }
        const fields = segment.id === null ? "atime" : "atime, dtime and lpid";
        const question = `Looking sets the ${fields} of ${labelOf(segment)}. Look?`;
        this.#status.confirm(question, () => open2(false));
      }
      /** A segment that can no longer be read closes the viewer, with the reason shown. */
      #inViewer(action2) {
        try {
          return this.#viewer && action2(this.#viewer);
        } catch (error) {
          if (!(error instanceof ShmError)) throw error;
          this.#status.message = error.message;
          this.#closeViewer();
          return void 0;
        }
      }
      #closeViewer() {
        this[Symbol.dispose]();
        this.#overview.refresh();
      }
    };
  }
});

// lib/cli/screen/run.ts
async function runScreen(app, interval) {
  const { promise, resolve: quit, reject } = Promise.withResolvers();
  using _ending = onSignals(ENDING_SIGNALS, (signal) => quit(exitCodeFor(signal)));
  using terminal = new Terminal();
  using timers = new DisposableStack();
  let working;
  const update = (change) => {
    if (timers.disposed) return;
    try {
      change();
      terminal.draw(app.render(terminal.size()));
      clearTimeout(working);
      if (app.busy) working = setTimeout(() => update(() => app.work()));
    } catch (error) {
      reject(error);
    }
  };
  const suspend = () => {
    terminal.leave();
    suspendJob();
    terminal.enter();
  };
  const press = (key) => {
    if (key === "suspend") suspend();
    else if (key === "interrupt") quit(exitCodeFor("SIGINT"));
    else if (!app.press(key, terminal.size())) quit(0);
  };
  const readKeys = async () => {
    const buffer = new Uint8Array(1024);
    const decoder6 = new TextDecoder();
    for (; ; ) {
      const count2 = await Deno.stdin.read(buffer);
      if (count2 === null) return;
      const keys = parseKeys(decoder6.decode(buffer.subarray(0, count2), {
        stream: true
      }));
      update(() => keys.forEach(press));
    }
  };
  using _resize = onSignals([
    "SIGWINCH"
  ], () => update(() => terminal.clear()));
  timers.adopt(setInterval(() => update(() => app.refresh()), interval * 1e3), clearInterval);
  update(() => {
  });
  const hangUp = () => quit(exitCodeFor("SIGHUP"));
  readKeys().then(hangUp, hangUp);
  return await promise;
}
var init_run2 = __esm({
  "lib/cli/screen/run.ts"() {
    init_process();
    init_signals();
    init_keys2();
    init_terminal();
  }
});

// lib/cli/commands/top.ts
var top_exports = {};
__export(top_exports, {
  default: () => top_default
});
var top_default;
var init_top = __esm({
  "lib/cli/commands/top.ts"() {
    init_error();
    init_segment();
    init_command();
    init_common();
    init_family();
    init_values();
    init_reading();
    init_app();
    init_run2();
    init_output();
    top_default = defineCommand({
      summary: "a live screen of segments, with a hex viewer",
      description: `Shows every family, unless --family says otherwise. Never writes or removes, and reads a segment only while its viewer is open. ? lists the keys.`,
      flags: {
        interval: withDefault("2s", option("DURATION", parseInterval, "time between refreshes")),
        family: {
          ...FAMILY.family,
          help: "show only these"
        },
        "all-families": {
          ...FAMILY["all-families"],
          hidden: true
        },
        ...BYTES,
        ...ALL_NAMESPACES,
        ...READING
      },
      exclusive: [
        [
          "target",
          "all-namespaces"
        ]
      ],
      needsForcedExit: true,
      examples: [
        "shmscope top --interval 500ms"
      ],
      async run({ flags: flags11 }) {
        if (!stdout.isTerminal() || !Deno.stdin.isTerminal()) {
          throw usageError('Cannot run top without a terminal: use "shmscope watch" for a stream');
        }
        using app = new App({
          families: familiesOf(flags11, FAMILIES),
          everywhere: flags11["all-namespaces"]
        }, readOptions(flags11));
        return await runScreen(app, flags11.interval);
      }
    });
  }
});

// lib/cli/views/family_hint.ts
function hintAtOtherFamilies(flags11, seen) {
  if (flags11 && namesFamilies(flags11) || !Deno.stderr.isTerminal()) return;
  let count2 = 0;
  let shown = 0;
  for (const { rss } of seen) {
    count2 = count2 + 1;
    shown = shown + (rss ?? 0);
  }
  const total = readMeminfo()("Shmem");
  if (count2 > 0 && (shown >= total / 2 || total - shown < LEAST_MISSED_BYTES2)) return;
  note('Only System V is shown: see "usage" or "list -A"');
}
var LEAST_MISSED_BYTES2;
var init_family_hint = __esm({
  "lib/cli/views/family_hint.ts"() {
    init_meminfo();
    init_family();
    init_output();
    LEAST_MISSED_BYTES2 = 2 ** 20;
  }
});

// lib/cli/commands/watch.ts
var watch_exports = {};
__export(watch_exports, {
  default: () => watch_default
});
async function* looks(options) {
  const deadline = performance.now() + (options.for ?? Infinity) * 1e3;
  while (performance.now() < deadline) {
    stdout.flush();
    stdout.file.assertHasReader();
    await sleep(Math.min(options.interval, (deadline - performance.now()) / 1e3));
    yield (/* @__PURE__ */ new Date()).toISOString();
  }
}
function factsOf({ id: id2, ref, key, owner, size, nattch, lpid, holders }) {
  return id2 === null ? `${ref}  ${owner}  ${humanSize(size)}  ${nameHolders(null, holders) || "unheld"}` : `${id2}  ${key}  ${owner}  ${humanSize(size)}  nattch ${nattch}  lpid ${lpid}`;
}
async function watchSegments(options) {
  const families = familiesOf(options);
  const everywhere = options["all-namespaces"];
  const look = () => everywhere ? takeCensus(families).segments : [
    ...new Survey({
      families
    }).segments()
  ];
  let before = look();
  let left = options.count ?? Infinity;
  note(everywhere ? "Watching every IPC namespace that can be entered" : `Watching IPC namespace ${currentNamespace()}`);
  hintAtOtherFamilies(options, before);
  for await (const time2 of looks(options)) {
    const after = look();
    for (const { event, segment } of eventsBetween(before, after)) {
      if (options.json) {
        stdout.json({
          time: time2,
          event,
          ...identityOf(segment),
          segment
        });
      } else {
        stdout.line(`${time2}  ${STATE_COLORS[segment.state](event.padEnd(8))}  ${printable((everywhere ? `${segment.namespace}  ` : "") + factsOf(segment))}`);
      }
      if (--left === 0) return;
    }
    before = after;
  }
}
function byRange(range, identity, { json }) {
  const printChanges = (old, now, time2) => differences(memorySource(old), memorySource(now)).map((found) => {
    const change = {
      ...found,
      offset: range.start + found.offset
    };
    if (json) {
      stdout.json({
        time: time2,
        event: "changed",
        ...identity,
        ...differenceJson(change, "old", "new")
      });
    } else {
      printDifference(change, `, ${time2}`);
    }
  });
  return {
    range,
    printChanges
  };
}
async function byField(layout, within, identity, { field, endian, json }) {
  const struct2 = await Promise.resolve().then(() => (init_struct2(), struct_exports));
  const { range, first } = struct2.select(layout, within, {
    field
  });
  const printChanges = (old, now, time2) => Iterator.from(struct2.changedFields(first, endian === "little", old, now)).map((change) => {
    if (json) {
      stdout.json({
        time: time2,
        event: "changed",
        ...identity,
        ...struct2.fieldChangeJson(change)
      });
    } else {
      struct2.printFieldChange(change, time2);
    }
  });
  return {
    range,
    printChanges
  };
}
async function watchBytes(name2, options) {
  const layout = await chosenLayout(options);
  const live2 = findLive(name2);
  const subject = liveSubject(live2);
  const { label, identity } = subject;
  const chosen = rangeIn(subject, options);
  const { range: { start, end }, printChanges } = layout ? await byField(layout, chosen, identity, options) : byRange(chosen, identity, options);
  if (end - start > MAX_WATCHED_BYTES) {
    const sizes = `${humanSize(end - start)} of ${label}`;
    throw usageError(`Cannot watch ${sizes}: choose ${humanSize(MAX_WATCHED_BYTES)} or less with -s and -n`);
  }
  using source = live2.open(readOptions(options));
  const snapshot = (copy) => {
    for (const part of split({
      start: 0,
      end: copy.length
    }, CHUNK_SIZE)) {
      source.read(copy.subarray(part.start, part.end), start + part.start);
    }
    return copy;
  };
  let old = snapshot(new Uint8Array(end - start));
  let spare = new Uint8Array(end - start);
  let left = options.count ?? Infinity;
  note(`Watching ${humanSize(end - start)} of ${label}`);
  for await (const time2 of looks(options)) {
    for (const _printed of printChanges(old, snapshot(spare), time2)) if (--left === 0) return;
    [old, spare] = [
      spare,
      old
    ];
    if (!live2.isAbandoned(source)) continue;
    return options.json ? stdout.json({
      time: time2,
      event: "removed",
      ...identity
    }) : stdout.line(`${time2}  removed   ${live2.ref}`);
  }
}
var MAX_WATCHED_BYTES, flags10, watch_default;
var init_watch = __esm({
  "lib/cli/commands/watch.ts"() {
    init_error();
    init_holders();
    init_mappings();
    init_diff();
    init_walk2();
    init_census();
    init_events();
    init_survey();
    init_byte_source();
    init_command();
    init_common();
    init_family();
    init_struct();
    init_values();
    init_reading();
    init_signals();
    init_color();
    init_escape();
    init_humanize();
    init_output();
    init_difference();
    init_family_hint();
    MAX_WATCHED_BYTES = 16 * 2 ** 20;
    flags10 = {
      ...FAMILY,
      interval: withDefault("1s", option("DURATION", parseInterval, "time between looks")),
      count: option("N", integerFrom(1), "stop after N events"),
      for: option("DURATION", parseDelay, "stop after this long"),
      json: toggle("print JSON Lines"),
      ...BYTES,
      ...ALL_NAMESPACES,
      ...RANGE,
      ...STRUCT,
      ...ENDIAN,
      ...READING
    };
    watch_default = defineCommand({
      summary: "stream segment events, or one segment's changed bytes",
      description: `It polls, so it misses what comes and goes between two looks. With SEG it watches at most ${humanSize(MAX_WATCHED_BYTES)}, and ends when the segment is removed.`,
      operands: {
        usage: "[SEG]",
        min: 0,
        max: 1,
        complete: [
          "segment"
        ]
      },
      flags: flags10,
      exclusive: [
        [
          "target",
          "all-namespaces"
        ]
      ],
      examples: [
        "shmscope watch --json --for 1s",
        "shmscope watch 0 -n 4K --interval 100ms --for 1s"
      ],
      run({ flags: flags11, operands: [name2] }) {
        if (name2 !== void 0 && flags11["all-namespaces"]) {
          throw usageError("--all-namespaces is for events: for one segment, use --target");
        }
        if (name2 !== void 0) return watchBytes(name2, flags11);
        if (flags11.offset !== 0 || flags11.length !== void 0 || flags11.struct !== void 0) {
          throw usageError("-s, -n and --struct need a segment: name one");
        }
        return watchSegments(flags11);
      }
    });
  }
});

// lib/cli/views/prometheus.ts
function familyLabel({ family }, { byFamily }) {
  return byFamily ? {
    family
  } : {};
}
function byOwnerAndState(field) {
  return ({ sums }, layout) => sums.owners.flatMap((owned) => STATES.map((state) => [
    {
      ...familyLabel(owned, layout),
      owner: owned.owner,
      state
    },
    owned.byState[state][field]
  ]));
}
function bySegment(value) {
  return ({ segments }, layout) => segments.map((one) => {
    const names = one.family === "sysv" ? {
      id: one.id,
      key: one.key
    } : {
      ref: one.ref,
      device: one.device
    };
    return [
      {
        ...familyLabel(one, layout),
        ...names,
        owner: one.owner,
        state: one.state
      },
      value(one)
    ];
  });
}
function ofDevShm(field) {
  return ({ devShm, otherDevShms }) => [
    ...devShm ? [
      [
        {},
        devShm[field]
      ]
    ] : [],
    ...Array.from(otherDevShms, ([device, fullness]) => [
      {
        device: formatDevice(device)
      },
      fullness[field]
    ])
  ];
}
function single(value) {
  return (reading) => [
    [
      {},
      value(reading)
    ]
  ];
}
function oldestOrphanAge({ sums: { oldestOrphanTouch } }) {
  if (!oldestOrphanTouch) return 0;
  return Math.max(0, Math.floor((Date.now() - Date.parse(oldestOrphanTouch)) / 1e3));
}
function gauge(name2, help, samples) {
  const lines = samples.map(([labels, value]) => {
    const pairs = Object.entries(labels).map(([key, text2]) => `${key}="${metricLabel(String(text2))}"`);
    return `shmscope_${name2}${pairs.length > 0 ? `{${pairs.join(",")}}` : ""} ${value}
`;
  });
  return `# HELP shmscope_${name2} ${help}
# TYPE shmscope_${name2} gauge
${lines.join("")}`;
}
function mountGauges({ mounts }) {
  const others = mounts.filter(({ family, used }) => family === "tmpfs" && used > 0);
  const shown = others.sort((a, b) => b.used - a.used).slice(0, MOST_MOUNTS);
  const samples = (field) => shown.map((mount) => [
    {
      mountpoint: mount.path,
      device: formatDevice(mount.device)
    },
    mount[field]
  ]);
  return [
    gauge("tmpfs_size_bytes", "The size of another tmpfs, or 0 for no limit.", samples("size")),
    gauge("tmpfs_used_bytes", "Bytes used in another tmpfs.", samples("used"))
  ];
}
function machineGauges(machine) {
  const { total, families, unattributed, pools } = machine;
  const byFamily = Object.entries(families).map(([family, bytes]) => [
    {
      family
    },
    bytes
  ]);
  const ofPools = (field) => pools.map((pool) => [
    {
      page_size: pool.pageSize
    },
    pool[field]
  ]);
  return [
    gauge("shmem_total_bytes", "The Shmem of /proc/meminfo.", [
      [
        {},
        total
      ]
    ]),
    gauge("shmem_bytes", "The machine's shared memory in each family.", byFamily),
    gauge("shmem_unattributed_bytes", "Shared memory in no visible object.", [
      [
        {},
        unattributed
      ]
    ]),
    ...mountGauges(machine),
    gauge("huge_pages_total_bytes", "The pool of huge pages.", ofPools("total")),
    gauge("huge_pages_used_bytes", "Huge pages in use.", ofPools("used")),
    gauge("huge_pages_reserved_bytes", "Huge pages promised and not yet used.", ofPools("reserved"))
  ];
}
function prometheusText(readings, layout) {
  const { perSegment, unreached } = layout;
  const families = [
    ...METRICS,
    ...perSegment ? SEGMENT_METRICS : []
  ].map(([name2, help, sampler]) => gauge(name2, layout.byFamily ? help.replace("System V shared", "Shared") : help, readings.flatMap((reading) => {
    const where = {
      ipc_namespace: reading.inode
    };
    if (reading.container) where.container_id = reading.container;
    if (layout.directory) where.directory = layout.directory;
    return sampler(reading, layout).map(([labels, value]) => [
      {
        ...where,
        ...labels
      },
      value
    ]);
  })));
  if (layout.machine) families.push(...machineGauges(layout.machine));
  if (unreached !== void 0) {
    families.push(gauge("unreached_namespaces", "IPC namespaces not entered.", [
      [
        {},
        unreached
      ]
    ]));
  }
  return families.join("");
}
var METRICS, SEGMENT_METRICS, MOST_MOUNTS;
var init_prometheus = __esm({
  "lib/cli/views/prometheus.ts"() {
    init_state();
    init_status();
    init_escape();
    METRICS = [
      [
        "segments",
        "System V shared memory segments.",
        byOwnerAndState("segments")
      ],
      [
        "size_bytes",
        "Size of segments.",
        byOwnerAndState("size")
      ],
      [
        "rss_bytes",
        "Bytes of segments in memory.",
        byOwnerAndState("rss")
      ],
      [
        "swap_bytes",
        "Bytes of segments in swap.",
        byOwnerAndState("swap")
      ],
      [
        "shmmni_limit",
        "The most segments allowed.",
        single(({ limits }) => limits.shmmni.limit)
      ],
      [
        "shmmni_used",
        "Segments that exist.",
        single(({ limits }) => limits.shmmni.used)
      ],
      [
        "shmall_limit_bytes",
        "The most total size allowed.",
        single(({ limits }) => limits.shmall.limit)
      ],
      [
        "shmall_used_bytes",
        "Total size, in whole pages.",
        single(({ limits }) => limits.shmall.used)
      ],
      [
        "shmmax_limit_bytes",
        "The largest segment allowed.",
        single(({ limits }) => limits.shmmax.limit)
      ],
      [
        "oldest_orphan_age_seconds",
        "Time since an orphan was touched, at most.",
        single(oldestOrphanAge)
      ],
      [
        "dev_shm_size_bytes",
        "The size of /dev/shm, or 0 for no limit.",
        ofDevShm("size")
      ],
      [
        "dev_shm_used_bytes",
        "Bytes used in /dev/shm, by unlinked files too.",
        ofDevShm("used")
      ],
      [
        "dev_shm_inodes_limit",
        "The most files in /dev/shm, or 0 for no limit.",
        ofDevShm("inodes")
      ],
      [
        "dev_shm_inodes_used",
        "Files in /dev/shm.",
        ofDevShm("inodesUsed")
      ],
      [
        "last_run_timestamp_seconds",
        "When these figures were taken.",
        single(() => Math.floor(Date.now() / 1e3))
      ]
    ];
    SEGMENT_METRICS = [
      [
        "segment_size_bytes",
        "Size of a segment.",
        bySegment(({ size, exactSize: exactSize2 }) => exactSize2 ? BigInt(exactSize2) : size)
      ],
      [
        "segment_rss_bytes",
        "Bytes of a segment in memory.",
        bySegment(({ rss }) => rss ?? 0)
      ],
      [
        "segment_swap_bytes",
        "Bytes of a segment in swap.",
        bySegment(({ swap }) => swap ?? 0)
      ],
      [
        "segment_attachments",
        "Mappings of a segment.",
        bySegment(({ nattch, holders }) => nattch ?? holders.reduce((sum2, { mappings }) => sum2 + mappings, 0))
      ]
    ];
    MOST_MOUNTS = 20;
  }
});

// lib/cli/commands/metrics.ts
var metrics_exports = {};
__export(metrics_exports, {
  default: () => metrics_default
});
function readNamespace(families, place, perSegment) {
  const listable = hasSegmentTable() ? families : families.filter((family) => family !== "sysv");
  const survey = new Survey({
    families: listable,
    place,
    holders: false
  });
  const sums = new StateSums();
  const segments = [];
  for (const segment of survey.segments()) {
    if (sums.add(segment) && perSegment) segments.push(segment);
  }
  return {
    inode: currentNamespace(),
    container: place?.label.container ?? null,
    limits: readLimits(survey.sysv.table),
    devShm: survey.devShmFullness(),
    otherDevShms: survey.otherDevShms(),
    sums,
    segments
  };
}
function replaceFile(path2, text2) {
  const { directory: directory2, name: name2 } = splitPath(path2);
  using parent = File2.open(directory2, OPEN.DIRECTORY);
  if (name2 === "" || (lookUp(parent, name2)?.type ?? "file") !== "file") {
    throw new ShmError("refused", `Cannot replace ${path2}: it is not a regular file; name one`);
  }
  using staged = new StagedFile(parent, name2);
  staged.file.write(new TextEncoder().encode(text2));
  staged.file.chmod(420);
  staged.file.sync();
  staged.replace();
}
var metrics_default;
var init_metrics = __esm({
  "lib/cli/commands/metrics.ts"() {
    init_error();
    init_refs();
    init_gaps();
    init_mappings();
    init_census();
    init_survey();
    init_totals();
    init_directory();
    init_file();
    init_staged_file();
    init_limits();
    init_table();
    init_account();
    init_exit();
    init_command();
    init_common();
    init_family();
    init_values();
    init_output();
    init_prometheus();
    metrics_default = defineCommand({
      summary: "print Prometheus metrics",
      description: "Never attaches. With -o it feeds node_exporter's textfile collector.",
      flags: {
        output: option("FILE", parsePath, "replace this file atomically", {
          short: "o",
          complete: "file"
        }),
        ...FAMILY,
        "per-segment": toggle("add series for each segment"),
        ...ALL_NAMESPACES,
        ...LOOKING
      },
      exclusive: [
        [
          "target",
          "all-namespaces"
        ]
      ],
      examples: [
        "shmscope metrics",
        "shmscope metrics -A -o shmscope.prom"
      ],
      run({ flags: flags11 }) {
        const gaps = noGaps();
        const everywhere = flags11["all-namespaces"];
        const readings = Array.from(eachPlace(everywhere, gaps), (place) => readNamespace(familiesOf(flags11), place, flags11["per-segment"]));
        const unreached = everywhere ? gaps.skipped.length : void 0;
        const isPartial = flags11.target !== void 0 || flags11.dir !== void 0;
        const text2 = prometheusText(readings, {
          machine: isPartial ? void 0 : totalShmem(),
          directory: flags11.dir === void 0 ? void 0 : shmPath(),
          perSegment: flags11["per-segment"],
          byFamily: namesFamilies(flags11),
          unreached
        });
        if (flags11.output && flags11.output !== "-") replaceFile(flags11.output, text2);
        else stdout.text(text2);
        const tally = new Tally();
        tally.gaps(gaps);
        return tally.code;
      }
    });
  }
});

// lib/cli/manual/bash.ts
function offers(complete, choices) {
  const generators = choices ? [
    `-W "${choices.join(" ")}"`
  ] : complete.map((kind) => GENERATORS[kind]);
  return generators.map((generator) => `_shmscope_offer ${generator}; `).join("");
}
function commandCase({ name: name2, command }) {
  const flags11 = visibleFlags(command);
  const valued = flags11.filter(([, flag2]) => flag2.value).map(([long, flag2]) => {
    const spellings = flag2.short ? `--${long}|-${flag2.short}` : `--${long}`;
    const offered = offers(flag2.complete ? [
      flag2.complete
    ] : [], flag2.choices);
    return `        ${spellings}) ${offered}return ;;`;
  });
  const { complete = [], choices } = command.operands ?? {};
  return `    ${name2})
      case $previous in
${valued.join("\n")}
      esac
      case $current in
        -*) _shmscope_offer -W "${flags11.map(([long]) => `--${long}`).join(" ")}" ;;
        *) ${offers(complete, choices)};;
      esac ;;`;
}
function bashCompletions(catalog) {
  const names = catalog.map(({ name: name2 }) => name2);
  return `_shmscope_offer() {
  mapfile -t -O "\${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@" -- "$current")
}

_shmscope() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} command= word
  COMPREPLY=()
  # Bash splits --flag=value into three words.
  [[ $previous == = ]] && previous=\${COMP_WORDS[COMP_CWORD-2]}
  [[ $current == = ]] && current=
  for word in "\${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    case $word in ${names.join("|")}) command=$word; break ;; esac
  done
  if [[ -z $command && $current != -* && $previous != -* ]]; then
    _shmscope_offer -W "${names.join(" ")}"
    return
  fi
  case \${command:-list} in
${catalog.map(commandCase).join("\n")}
  esac
}

complete -o filenames -F _shmscope shmscope
`;
}
var GENERATORS;
var init_bash = __esm({
  "lib/cli/manual/bash.ts"() {
    init_text();
    GENERATORS = {
      segment: '-W "$(shmscope list -q 2>/dev/null)"',
      file: "-f",
      directory: "-d",
      user: "-u",
      group: "-g",
      pid: '-W "$(cd /proc && echo [0-9]*)"'
    };
  }
});

// lib/cli/manual/fish.ts
function quoted(text2) {
  return `'${text2.replace(/['\\]/g, "\\$&")}'`;
}
function sources(complete, choices) {
  return choices ? [
    `-a ${quoted(choices.join(" "))}`
  ] : complete.map((kind) => SOURCES[kind]);
}
function commandLines({ name: name2, command }) {
  const within = `-n '__fish_seen_subcommand_from ${name2}'`;
  const flags11 = visibleFlags(command).map(([long, { short, value, help, complete: complete2, choices: choices2 }]) => {
    const words2 = [
      `${within} -l ${long} -d ${quoted(help)}`
    ];
    if (short) words2.push(`-s ${short}`);
    if (value) words2.push(complete2 === "file" ? "-r" : "-x");
    words2.push(...sources(complete2 ? [
      complete2
    ] : [], choices2));
    return words2.join(" ");
  });
  const { complete = [], choices } = command.operands ?? {};
  return [
    `-n __fish_use_subcommand -a ${name2} -d ${quoted(command.summary)}`,
    ...flags11,
    ...sources(complete, choices).map((source) => `${within} ${source}`)
  ];
}
function fishCompletions(catalog) {
  return [
    "-f",
    ...catalog.flatMap(commandLines)
  ].map((line) => `complete -c shmscope ${line}
`).join("");
}
var SOURCES;
var init_fish = __esm({
  "lib/cli/manual/fish.ts"() {
    init_text();
    SOURCES = {
      segment: "-a '(shmscope list -Aq 2>/dev/null)'",
      file: "-F",
      directory: "-a '(__fish_complete_directories)'",
      user: "-a '(__fish_complete_users)'",
      group: "-a '(__fish_complete_groups)'",
      pid: "-a '(__fish_complete_pids)'"
    };
  }
});

// lib/cli/manual/zsh.ts
function quoted2(text2) {
  return `'${text2.replaceAll("'", "'\\''")}'`;
}
function action(complete, choices) {
  if (choices) return `(${choices.join(" ")})`;
  return complete.length > 0 ? `{${complete.map((kind) => ACTIONS[kind]).join("; ")}}` : " ";
}
function commandCase2({ name: name2, command }) {
  const specs = visibleFlags(command).flatMap(([long, flag2]) => {
    const { short, value, complete, choices } = flag2;
    const help = `[${flag2.help.replace(/[[\]:\\]/g, "\\$&")}]`;
    const offered = action(complete ? [
      complete
    ] : [], choices);
    const argument = value ? `:${value}:${offered}` : "";
    const spellings = [
      value ? `--${long}=` : `--${long}`
    ];
    if (short) spellings.push(value ? `-${short}+` : `-${short}`);
    return spellings.map((spelling) => `${flag2.repeatable ? "*" : ""}${spelling}${help}${argument}`);
  });
  const { operands } = command;
  if (operands) specs.push(`*:argument:${action(operands.complete ?? [], operands.choices)}`);
  return `    ${name2}) _arguments -s -S \\
      ${specs.map(quoted2).join(" \\\n      ")} ;;`;
}
function zshCompletions(catalog) {
  const commands = catalog.map(({ name: name2, command }) => quoted2(`${name2}:${command.summary}`));
  return `#compdef shmscope

_shmscope_segments() {
  compadd -- \${(f)"$(shmscope list -Aq 2>/dev/null)"}
}

_shmscope() {
  local command=list
  local -a commands_by_name=(
    ${commands.join("\n    ")}
  )
  if [[ $words[2] != -* ]]; then
    (( CURRENT == 2 )) && { _describe command commands_by_name; return }
    command=$words[2]
    shift words
    (( CURRENT-- ))
  fi
  case $command in
${catalog.map(commandCase2).join("\n")}
  esac
}

if [[ $funcstack[1] == _shmscope ]]; then _shmscope "$@"; else compdef _shmscope shmscope; fi
`;
}
var ACTIONS;
var init_zsh = __esm({
  "lib/cli/manual/zsh.ts"() {
    init_text();
    ACTIONS = {
      segment: "_shmscope_segments",
      file: "_files",
      directory: "_files -/",
      user: "_users",
      group: "_groups",
      pid: "_pids"
    };
  }
});

// lib/cli/commands/completions.ts
var completions_exports = {};
__export(completions_exports, {
  default: () => completions_default
});
var SCRIPTS, SHELLS, completions_default;
var init_completions = __esm({
  "lib/cli/commands/completions.ts"() {
    init_command();
    init_values();
    init_bash();
    init_fish();
    init_zsh();
    init_output();
    SCRIPTS = {
      bash: bashCompletions,
      zsh: zshCompletions,
      fish: fishCompletions
    };
    SHELLS = Object.keys(SCRIPTS);
    completions_default = defineCommand({
      summary: "print a completion script for bash, zsh or fish",
      description: "It completes commands, flags, their values and live segment ids.",
      operands: {
        usage: "SHELL",
        min: 1,
        max: 1,
        choices: SHELLS
      },
      flags: {},
      examples: [
        "source <(shmscope completions bash)",
        "shmscope completions fish > shmscope.fish"
      ],
      async run({ operands }, loadCatalog2) {
        stdout.text(SCRIPTS[parseChoice(SHELLS, operands[0])](await loadCatalog2()));
      }
    });
  }
});

// lib/cli/manual/man_page.ts
function roff(text2) {
  return text2.replaceAll("\\", "\\e").replaceAll("-", "\\-").replace(/^[.']/, "\\&$&");
}
function definitions2(rows3) {
  return rows3.flatMap(([term, text2]) => [
    ".TP",
    `\\fB${roff(term)}\\fR`,
    roff(text2)
  ]);
}
function manPage(catalog) {
  return [
    `.TH SHMSCOPE 1 ${RELEASE_DATE} "shmscope ${VERSION}" "User Commands"`,
    ".SH NAME",
    `shmscope \\- ${TAGLINE}`,
    ".SH SYNOPSIS",
    "\\fBshmscope\\fR [\\fICOMMAND\\fR] [\\fIFLAGS\\fR] [\\fIARGUMENTS\\fR]",
    ".SH DESCRIPTION",
    "Covers System V segments, /dev/shm, memfd and shared anonymous memory.",
    "Looking never harms a segment, and cleanup removes none that shows a sign of use.",
    "Data goes to standard output, and messages to standard error.",
    "Colour is used on a terminal, unless NO_COLOR is set.",
    ...[
      ...Map.groupBy(catalog, ({ group }) => group)
    ].flatMap(([group, entries2]) => [
      `.SH ${group.toUpperCase()}`,
      ...entries2.flatMap(({ name: name2, command }) => [
        `.SS ${roff(usageOf(name2, command))}`,
        roff(aboutOf(command)),
        ...definitions2(flagRows(command)),
        ".PP",
        ".EX",
        ...command.examples.map(roff),
        ".EE"
      ])
    ]),
    ...SECTIONS.flatMap(([title, rows3]) => [
      `.SH ${title.toUpperCase()}`,
      ...definitions2(rows3)
    ]),
    ".SH SEE ALSO",
    "\\fBipcs\\fR(1), \\fBlsipc\\fR(1), \\fBipcrm\\fR(1), \\fBshmop\\fR(2), \\fBshmctl\\fR(2)\n"
  ].join("\n");
}
var init_man_page = __esm({
  "lib/cli/manual/man_page.ts"() {
    init_version();
    init_text();
  }
});

// lib/cli/commands/man.ts
var man_exports = {};
__export(man_exports, {
  default: () => man_default
});
var man_default;
var init_man = __esm({
  "lib/cli/commands/man.ts"() {
    init_command();
    init_man_page();
    init_output();
    man_default = defineCommand({
      summary: "print the man page",
      flags: {},
      examples: [
        "shmscope man | man -l -"
      ],
      async run(_, loadCatalog2) {
        stdout.text(manPage(await loadCatalog2()));
      }
    });
  }
});

// lib/cli/main.ts
init_error();
init_libc();
init_process();
init_version();
init_exit();

// deno-std/cli/parse_args.js
var FLAG_REGEXP = /^(?:-(?:(?<doubleDash>-)(?<negated>no-)?)?)(?<key>.+?)(?:=(?<value>.*))?$/s;
var LETTER_REGEXP = /[A-Za-z]/;
var NUMBER_REGEXP = /-?\d+(\.\d*)?(e-?\d+)?$/;
var HYPHEN_REGEXP = /^(-|--)[^-]/;
var VALUE_REGEXP = /=(?<value>.+)/;
var FLAG_NAME_REGEXP = /^--[^=]+$/;
var SPECIAL_CHAR_REGEXP = /\W/;
var NON_WHITESPACE_REGEXP = /\S/;
function isNumber(string2) {
  return NON_WHITESPACE_REGEXP.test(string2) && Number.isFinite(Number(string2));
}
function isConstructorOrProto(obj, key) {
  return key === "constructor" && typeof obj[key] === "function" || key === "__proto__";
}
function setNested(object2, keys, value, collect = false) {
  keys = [
    ...keys
  ];
  const key = keys.pop();
  for (const k of keys) {
    if (isConstructorOrProto(object2, k)) {
      return;
    }
    object2 = object2[k] ??= {};
  }
  if (isConstructorOrProto(object2, key)) {
    return;
  }
  if (collect) {
    const v = object2[key];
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
  object2[key] = value;
}
function hasNested(object2, keys) {
  for (const key of keys) {
    const value = object2[key];
    if (!Object.hasOwn(object2, key)) {
      return false;
    }
    object2 = value;
  }
  return true;
}
function aliasIsBoolean(aliasMap, booleanSet, key) {
  const set = aliasMap.get(key);
  if (set === void 0) {
    return false;
  }
  for (const alias2 of set) {
    if (booleanSet.has(alias2)) {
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
  const { "--": doubleDash = false, alias: alias2 = {}, boolean: boolean2 = false, default: defaults = {}, stopEarly = false, string: string2 = [], collect = [], negatable = [], unknown: unknownFn = (i) => i } = options ?? {};
  const aliasMap = /* @__PURE__ */ new Map();
  const booleanSet = /* @__PURE__ */ new Set();
  const stringSet = /* @__PURE__ */ new Set();
  const collectSet = /* @__PURE__ */ new Set();
  const negatableSet = /* @__PURE__ */ new Set();
  let allBools = false;
  if (alias2) {
    for (const [key, value] of Object.entries(alias2)) {
      if (value === void 0) {
        throw new TypeError("Alias value must be defined");
      }
      const aliases = Array.isArray(value) ? value : [
        value
      ];
      aliasMap.set(key, new Set(aliases));
      aliases.forEach((alias3) => aliasMap.set(alias3, /* @__PURE__ */ new Set([
        key,
        ...aliases.filter((it) => it !== alias3)
      ])));
    }
  }
  if (boolean2) {
    if (typeof boolean2 === "boolean") {
      allBools = boolean2;
    } else {
      const booleanArgs = Array.isArray(boolean2) ? boolean2 : [
        boolean2
      ];
      for (const key of booleanArgs.filter(Boolean)) {
        booleanSet.add(key);
        aliasMap.get(key)?.forEach((al) => {
          booleanSet.add(al);
        });
      }
    }
  }
  if (string2) {
    const stringArgs = Array.isArray(string2) ? string2 : [
      string2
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
      aliasMap.get(key)?.forEach((alias3) => negatableSet.add(alias3));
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
      value = isNumber(value) ? Number(value) : value;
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
      argv._.push(stringSet.has("_") || !isNumber(arg) ? arg : Number(arg));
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
init_suggest();
function unknownFlag(name2, typed, flags11) {
  const meant = typed.startsWith("--") && suggest(typed.slice(2), Object.keys(flags11));
  const wayOut = meant ? `did you mean --${meant}?` : `see "shmscope ${name2} --help", or put -- before an argument that starts with -`;
  return usageError(`Unknown flag ${quote(typed)} for ${name2}: ${wayOut}`);
}
function normalize(name2, args, flags11) {
  const longFlags = [];
  const operands = [];
  const queue = args.toReversed();
  const add = (long, attached) => {
    const { value } = flags11[long];
    if (!value && attached !== void 0) {
      throw usageError(`--${long} takes no value: drop the "="`);
    }
    const missing = attached === void 0 && (queue.at(-1) ?? "--").startsWith("--");
    if (value && missing) throw usageError(`--${long} needs a value: write --${long}=${value}`);
    longFlags.push(value ? `--${long}=${attached ?? queue.pop()}` : `--${long}`);
  };
  const addLong = (arg) => {
    const [, long = "", attached] = /^--([^=]*)(?:=(.*))?$/s.exec(arg);
    if (!Object.hasOwn(flags11, long)) throw unknownFlag(name2, `--${long}`, flags11);
    add(long, attached);
  };
  const addShort = (arg) => {
    const long = Object.keys(flags11).find((key) => flags11[key].short === arg[1]);
    if (!long) throw unknownFlag(name2, arg.slice(0, 2), flags11);
    const tail = arg.slice(2);
    if (tail === "") {
      add(long, void 0);
    } else if (flags11[long].value) {
      add(long, tail.replace(/^=/, ""));
    } else {
      if (!/^[a-z]/i.test(tail)) throw unknownFlag(name2, arg, flags11);
      queue.push(`-${tail}`);
      add(long, void 0);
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
function checkOperands(name2, { operands: wanted }, given) {
  const { min = 0, max = 0, usage: usage2 = "" } = wanted ?? {};
  const wayOut = `the form is ${quote(`shmscope ${name2} ${usage2}`.trim())}`;
  if (given.length < min) throw usageError(`Missing an argument: ${wayOut}`);
  if (given.length > max) throw usageError(`Unexpected argument ${quote(given[max])}: ${wayOut}`);
}
function parseInvocation(name2, command, args) {
  const definitions3 = allFlags(command);
  const { longFlags, operands, rest } = normalize(name2, args, definitions3);
  const valued = Object.keys(definitions3).filter((key) => definitions3[key].value);
  const switches = Object.keys(definitions3).filter((key) => !valued.includes(key));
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
  const flags11 = {};
  for (const [key, flag2] of Object.entries(definitions3)) {
    const texts = textsOf(key);
    if (texts.length > 1 && !flag2.repeatable) {
      throw usageError(`--${key} is repeated: give it once`);
    }
    const value = caught(() => flag2.read(texts));
    if (value instanceof ShmError) throw new ShmError(value.kind, `--${key}: ${value.message}`);
    flags11[key] = value;
  }
  const takesCommand = command.operands?.takesCommand;
  const all = takesCommand ? operands : operands.concat(rest);
  checkOperands(name2, command, all);
  return {
    flags: flags11,
    operands: all,
    command: takesCommand ? rest : []
  };
}

// lib/cli/main.ts
init_common();
init_color();
init_output();
var DEFAULT_COMMAND = "list";
var mustForceExit = false;
async function commandIndex(args, { loadCommand: loadCommand2 }) {
  if (!args[0]?.startsWith("-")) return args.length > 0 ? 0 : -1;
  const flags11 = allFlags(await loadCommand2(DEFAULT_COMMAND));
  const takesValue = (arg = "") => arg.startsWith("--") && !!flags11[arg.slice(2)]?.value;
  return args.findIndex((arg, index) => !arg.startsWith("-") && !takesValue(args[index - 1]));
}
async function showHelp(name2, { loadCatalog: loadCatalog2, loadCommand: loadCommand2 }) {
  const { commandHelp: commandHelp2, overviewHelp: overviewHelp2 } = await Promise.resolve().then(() => (init_help(), help_exports));
  stdout.text(name2 ? commandHelp2(name2, await loadCommand2(name2)) : overviewHelp2(await loadCatalog2()));
}
async function applySharedFlags(flags11) {
  const { color, bytes, target, dir, family = [] } = flags11;
  chooseColor(color);
  if (bytes) {
    const { showSizesInBytes: showSizesInBytes2 } = await Promise.resolve().then(() => (init_humanize(), humanize_exports));
    showSizesInBytes2();
  }
  if (dir !== void 0 && flags11["all-namespaces"]) {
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

// lib/cli/registry.ts
init_error();
init_suggest();
var GROUPS = {
  "See what is there": {
    list: () => Promise.resolve().then(() => (init_list(), list_exports)),
    usage: () => Promise.resolve().then(() => (init_usage(), usage_exports)),
    inspect: () => Promise.resolve().then(() => (init_inspect(), inspect_exports)),
    limits: () => Promise.resolve().then(() => (init_limits2(), limits_exports))
  },
  "Read a segment or an image": {
    peek: () => Promise.resolve().then(() => (init_peek(), peek_exports)),
    hexdump: () => Promise.resolve().then(() => (init_hexdump2(), hexdump_exports)),
    cat: () => Promise.resolve().then(() => (init_cat(), cat_exports)),
    strings: () => Promise.resolve().then(() => (init_strings2(), strings_exports)),
    search: () => Promise.resolve().then(() => (init_search4(), search_exports2)),
    diff: () => Promise.resolve().then(() => (init_diff2(), diff_exports))
  },
  "Keep evidence": {
    dump: () => Promise.resolve().then(() => (init_dump(), dump_exports)),
    verify: () => Promise.resolve().then(() => (init_verify2(), verify_exports)),
    restore: () => Promise.resolve().then(() => (init_restore(), restore_exports))
  },
  "Hold and change": {
    attach: () => Promise.resolve().then(() => (init_attach(), attach_exports)),
    detach: () => Promise.resolve().then(() => (init_detach(), detach_exports)),
    poke: () => Promise.resolve().then(() => (init_poke(), poke_exports)),
    create: () => Promise.resolve().then(() => (init_create2(), create_exports)),
    set: () => Promise.resolve().then(() => (init_set(), set_exports))
  },
  "Clean up": {
    clean: () => Promise.resolve().then(() => (init_clean(), clean_exports)),
    rm: () => Promise.resolve().then(() => (init_rm(), rm_exports))
  },
  "Monitor": {
    top: () => Promise.resolve().then(() => (init_top(), top_exports)),
    watch: () => Promise.resolve().then(() => (init_watch(), watch_exports)),
    metrics: () => Promise.resolve().then(() => (init_metrics(), metrics_exports))
  },
  "Set up": {
    completions: () => Promise.resolve().then(() => (init_completions(), completions_exports)),
    man: () => Promise.resolve().then(() => (init_man(), man_exports))
  }
};
var LOADERS = new Map(Object.values(GROUPS).flatMap((group) => Object.entries(group)));
var FAMILIAR_NAMES = /* @__PURE__ */ new Map([
  [
    "ls",
    "list"
  ],
  [
    "df",
    "usage"
  ],
  [
    "du",
    "usage"
  ],
  [
    "stat",
    "inspect"
  ],
  [
    "show",
    "inspect"
  ],
  [
    "info",
    "inspect"
  ],
  [
    "grep",
    "search"
  ],
  [
    "remove",
    "rm"
  ],
  [
    "delete",
    "rm"
  ],
  [
    "xxd",
    "hexdump"
  ]
]);
async function loadCommand(name2) {
  const load2 = LOADERS.get(name2);
  if (load2) return (await load2()).default;
  const meant = /^(\d|key:|ftok:|posix:|memfd:|anon:|\/dev\/shm\/)/.test(name2) ? `inspect ${name2}` : FAMILIAR_NAMES.get(name2) ?? suggest(name2, [
    ...LOADERS.keys()
  ]);
  const wayOut = meant ? `did you mean ${quote(meant)}?` : 'see "shmscope --help"';
  throw usageError(`Unknown command ${quote(name2)}: ${wayOut}`);
}
async function loadCatalog() {
  const catalog = [];
  for (const [group, loaders] of Object.entries(GROUPS)) {
    for (const name2 in loaders) catalog.push({
      name: name2,
      group,
      command: await loadCommand(name2)
    });
  }
  return catalog;
}

// main.ts
if (import.meta.main) Deno.exitCode = await main(Deno.args, {
  loadCatalog,
  loadCommand
});
