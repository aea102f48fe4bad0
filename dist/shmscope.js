// shmscope, MIT licence. Made by "deno task build". Do not edit.
// Includes parts of the Deno standard library, copyright the Deno authors, MIT licence.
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
function decodeName(bytes) {
  const text2 = decoder.decode(bytes);
  if (!text2.includes("\uFFFD")) return text2;
  let name2 = "";
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at];
    const piece = bytes.subarray(at, at + (lead < 194 ? 1 : lead < 224 ? 2 : lead < 240 ? 3 : 4));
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
  const { symbols } = Deno.dlopen(LIBRARY, {
    __errno_location: {
      parameters: [
        SPARE.type
      ],
      result: "pointer"
    }
  });
  const location = symbols.__errno_location(SPARE.value);
  return new Int32Array(Deno.UnsafePointerView.getArrayBuffer(location, 4));
}
function bind(names) {
  errnoView ??= locateErrno();
  const definitions2 = names.map((name2) => {
    const [result2, ...parameters] = SYMBOLS[name2].map((type) => NATIVE[type]);
    if (!NUMBERS[name2]) return [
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
  const { symbols } = Deno.dlopen(LIBRARY, Object.fromEntries(definitions2));
  for (const name2 of names) {
    const [types, call] = [
      SYMBOLS[name2],
      symbols[name2]
    ];
    const number2 = NUMBERS[name2]?.[Deno.build.arch];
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
function cString(text2) {
  if (text2.includes("\0")) throw new ShmError("usage", "Cannot use a name that has a NUL in it");
  return encodeName(`${text2}\0`);
}
function viewAt(address) {
  return new Deno.UnsafePointerView(Deno.UnsafePointer.create(BigInt(address)));
}
function bytesOf(array) {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}
var NATIVE, SYMBOLS, LIBRARY, COMMON, SPARE, NUMBERS, errnoView, libc;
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
    NUMBERS = {
      statx: {
        x86_64: 332n,
        aarch64: 291n
      },
      renameat2: {
        x86_64: 316n,
        aarch64: 276n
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

// lib/sys/status.ts
function exactAt(struct3, offset) {
  const high = struct3.getUint32(offset + 4, true);
  return high < 2 ** 21 ? high * 2 ** 32 + struct3.getUint32(offset, true) : struct3.getBigUint64(offset, true);
}
function tryStatx(fd, path, flags9) {
  const mask = STATX_BASIC_STATS | STATX_BTIME;
  if (libc.statx(fd, cString(path), flags9, mask, viewBytes) === -1) return void 0;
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
function statx(fd, path, flags9, shown) {
  const status = tryStatx(fd, path, flags9);
  if (!status) throw systemError(`look up ${shown}`);
  return status;
}
function tryStatPath(path) {
  return tryStatx(AT_FDCWD, path, AT_STATX_DONT_SYNC);
}
var AT_FDCWD, AT_SYMLINK_NOFOLLOW, AT_EMPTY_PATH, AT_STATX_DONT_SYNC, STATX_BASIC_STATS, STATX_BTIME, STATX_ATTR_MOUNT_ROOT, TYPES, view, viewBytes, u32, timeAt;
var init_status = __esm({
  "lib/sys/status.ts"() {
    init_errno();
    init_libc();
    AT_FDCWD = -100;
    AT_SYMLINK_NOFOLLOW = 256;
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
function statPath(path) {
  return statx(AT_FDCWD, path, 0, path);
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
      constructor(fd, path) {
        this.#fd = fd;
        this.path = path;
      }
      static open(path, flags9 = OPEN.READ) {
        return new _File(AT_FDCWD, "").openChild(path, flags9);
      }
      /** Opens a regular file. Anything else is refused unopened: a FIFO or a device could block. */
      static openRegular(path, { follow = true } = {}) {
        const { type } = statx(AT_FDCWD, path, follow ? 0 : AT_SYMLINK_NOFOLLOW, path);
        if (type !== "file") {
          const what = type === "other" ? "special file" : type;
          throw usageError(`Cannot read ${path}: it is a ${what}, not a regular file`);
        }
        return _File.open(path, OPEN.NONBLOCK | (follow ? 0 : OPEN.NOFOLLOW));
      }
      get fd() {
        return this.#fd;
      }
      childPath(name2) {
        return this.path === "" ? name2 : `${this.path.replace(/\/$/, "")}/${name2}`;
      }
      /** Opens a name in this directory. A file that it creates is private to the caller. */
      openChild(name2, flags9, shown = this.childPath(name2)) {
        const fd = libc.openat(this.#fd, cString(name2), flags9 | OPEN.CLOEXEC, 384);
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
      chown(uid) {
        check(libc.fchown(this.#fd, uid | 0, -1), `set the owner of ${this.path}`);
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
function listDirectory(path) {
  using directory = File.open(path, OPEN.DIRECTORY);
  return namesIn(directory);
}
function namesIn(directory) {
  const names = [];
  for (; ; ) {
    const length = check(libc.getdents64(directory.fd, entries, entries.length), `list ${directory.path}`);
    if (length === 0) return names;
    for (let at = 0; at < length; at += entries[at + 16] | entries[at + 17] << 8) {
      const name2 = decodeName(entries.subarray(at + 19, entries.indexOf(0, at + 19)));
      if (name2 !== "." && name2 !== "..") names.push(name2);
    }
  }
}
function splitPath(path) {
  const slash = path.lastIndexOf("/");
  return {
    directory: slash < 0 ? "." : path.slice(0, slash) || "/",
    name: path.slice(slash + 1)
  };
}
function lookUp(directory, name2) {
  return tolerate([
    "ENOENT"
  ], () => directory.statChild(name2));
}
function openOutputDirectory(path) {
  const parts = path.split("/").filter((part) => part !== "");
  let current2 = path.startsWith("/") ? File.open("/", OPEN.PATH) : new File(AT_FDCWD, "");
  for (const [index, part] of parts.entries()) {
    using parent = current2;
    const found = lookUp(parent, part);
    if (!found) makeDirectory(parent, part);
    const follow = found?.type === "symlink";
    if (follow && (index === parts.length - 1 || ![
      0,
      libc.geteuid() >>> 0
    ].includes(found.uid))) {
      throw new ShmError("refused", `Cannot write through the symlink ${parent.childPath(part)}: name the real directory`);
    }
    current2 = parent.openChild(part, OPEN.PATH | OPEN.DIRECTORY | (follow ? 0 : OPEN.NOFOLLOW));
  }
  using last = current2;
  return last.openChild(".", OPEN.DIRECTORY, path);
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
function rename(directory, from, to, { replace = true } = {}) {
  const RENAME_NOREPLACE = 1;
  const { fd } = directory;
  check(libc.renameat2(fd, cString(from), fd, cString(to), replace ? 0 : RENAME_NOREPLACE), `create ${directory.childPath(to)}`);
}
function unlink(directory, name2) {
  libc.unlinkat(directory.fd, cString(name2), 0);
}
var entries;
var init_directory = __esm({
  "lib/sys/directory.ts"() {
    init_error();
    init_errno();
    init_file();
    init_libc();
    init_names();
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
    using pinned = File.open(`/proc/${pid}`, OPEN.DIRECTORY);
    if (!confirm()) return;
    check(libc.syscall(SYS_PIDFD_SEND_SIGNAL, pinned.fd, signal, 0, 0), `signal process ${pid}`);
  });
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
  const MAP_SHARED = 1;
  using file = new File(check(libc.memfd_create(cString(name2), MFD_CLOEXEC), "make a mark"), name2);
  check(libc.mmap(0, 1, 0, MAP_SHARED, file.fd, 0), "map a mark");
}
function becomeDaemon() {
  libc.setsid();
  libc.chdir(cString("/"));
  using nothing = File.open("/dev/null", OPEN.READ_WRITE);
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

// lib/scan/text_encodings.ts
function isSteering(point) {
  return point < 32 || point >= 127 && point < 160 || point === 1564 || point === 8206 || point === 8207 || point >= 8232 && point <= 8238 || point >= 8294 && point <= 8297;
}
function utf8Width(bytes, at) {
  const lead = bytes[at] ?? 0;
  if (lead < 128) return PRINTABLE[lead];
  const width = lead < 194 || lead > 244 ? 0 : lead < 224 ? 2 : lead < 240 ? 3 : 4;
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
function escapeSteering(text2, suspects, escape) {
  return text2.replace(suspects, (character) => {
    const point = character.charCodeAt(0);
    return isSteering(point) ? SHORT_ESCAPES[character] ?? escape(point) : character;
  });
}
function printable(text2) {
  return escapeSteering(text2, /[^ -~]/g, asHex);
}
function jsonText(value) {
  const text2 = escapeSteering(JSON.stringify(value), /[\x7f-\u2069]/g, asUnicode);
  return text2.includes('"exactSize"') ? text2.replace(ROUNDED_SIZE, '"size":$2$1') : text2;
}
function csvField(value) {
  if (typeof value !== "string") return String(value ?? "");
  const text2 = printable(value).replace(/^(?= *[=+\-@])/, "'");
  return /[",;]/.test(text2) ? `"${text2.replaceAll('"', '""')}"` : text2;
}
function metricLabel(text2) {
  return printable(text2).replace(/[\\"]/g, "\\$&");
}
var SHORT_ESCAPES, asUnicode, asHex, ROUNDED_SIZE;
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
  }
});

// lib/cli/terminal/output.ts
function writeStderr(text2) {
  const bytes = encoder2.encode(text2);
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
var BUFFER_BYTES, JSON_BATCH, encoder2, Output, stdout, CLEAR_LINE, statusShown;
var init_output = __esm({
  "lib/cli/terminal/output.ts"() {
    init_file();
    init_escape();
    BUFFER_BYTES = 64 * 1024;
    JSON_BATCH = 64;
    encoder2 = new TextEncoder();
    Output = class {
      file = new File(1, "standard output");
      #buffer = new Uint8Array(BUFFER_BYTES);
      #length = 0;
      isTerminal() {
        return Deno.stdout.isTerminal();
      }
      get pending() {
        return this.#length > 0;
      }
      sharesStderr() {
        const [own, other] = [
          this.file.stat(),
          new File(2, "standard error").stat()
        ];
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
      text(text2) {
        for (let rest = text2; ; this.flush()) {
          const { read, written } = encoder2.encodeInto(rest, this.#buffer.subarray(this.#length));
          this.#length += written;
          if (read === rest.length) return;
          rest = rest.slice(read);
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
        let [batch, separator] = [
          [],
          ""
        ];
        const printBatch = () => {
          this.text(opening + (batch.length > 0 ? separator : ""));
          this.text(jsonText(batch).slice(1, -1));
          [opening, batch, separator] = [
            "",
            [],
            ","
          ];
        };
        for (const item of items) if (batch.push(item) === JSON_BATCH) printBatch();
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
function option(value, parse2, help, extras = {}) {
  return {
    help,
    value,
    ...extras,
    read: (texts) => texts.map((text2) => parse2(text2))[0]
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
      names.set(id2, name2 = entry ? nameOf(entry) : String(id2));
    }
    return name2;
  };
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
  for (let entry; (entry = libc.getpwent()) !== 0; ) {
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
function parseSize(text2) {
  const [, whole, fraction = "", prefix, suffix] = /^(\d+)(?:\.(\d+))? ?(?:([kmgtp])(ib|b)?|b)?$/i.exec(text2) ?? [];
  if (/^0\d+$/.test(text2) && Number(text2) > 7) {
    throw usageError(`Bad size ${quote(text2)}: drop the leading 0 for decimal, or write 0x for hex`);
  }
  let bytes;
  if (/^0x[0-9a-f]+$/i.test(text2)) bytes = BigInt(text2);
  else if (whole) {
    const base = suffix?.toLowerCase() === "b" ? 1000n : 1024n;
    const power = prefix ? "kmgtp".indexOf(prefix.toLowerCase()) + 1 : 0;
    const scaled = BigInt(whole + fraction) * base ** BigInt(power);
    const divisor = 10n ** BigInt(fraction.length);
    if (scaled % divisor) {
      throw usageError(`Bad size ${quote(text2)}: not a whole number of bytes; try ${scaled / divisor}`);
    }
    bytes = scaled / divisor;
  } else throw usageError(`Bad size ${quote(text2)}: write 4096, 0x1000, 4K, 4kB or 1.5GiB`);
  if (bytes > Number.MAX_SAFE_INTEGER) {
    throw usageError(`Bad size ${quote(text2)}: keep it under 8P`);
  }
  return Number(bytes);
}
function parseOffset(text2) {
  return /^-\d/.test(text2) ? 0 - parseSize(text2.slice(1)) : parseSize(text2);
}
function parseDuration(text2) {
  if (text2 === "0") return 0;
  if (/\dM(?![sS])/.test(text2)) {
    throw usageError(`Bad duration ${quote(text2)}: write m for minutes, or 30d for a month`);
  }
  const parts = [
    ...text2.toLowerCase().matchAll(/(\d{1,12}(?:\.\d+)?)(ms|[smhdw])/gy)
  ];
  if (text2 === "" || parts.reduce((length, [part]) => length + part.length, 0) !== text2.length) {
    throw usageError(`Bad duration ${quote(text2)}: write 90s, 10m, 2h, 7d or 0`);
  }
  return parts.reduce((sum, [, amount2, unit]) => sum + Number(amount2) * SECONDS[unit], 0);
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
var SECONDS, parsePid;
var init_values = __esm({
  "lib/cli/flags/values.ts"() {
    init_error();
    init_accounts();
    init_command();
    SECONDS = {
      ms: 1e-3,
      s: 1,
      m: 60,
      h: 3600,
      d: 86400,
      w: 604800
    };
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
var EVERYWHERE, JSON_FLAG, BYTES, TARGET, ALL_NAMESPACES, READING, LOOKING, OFFSET, RANGE, ENDIAN, BACKUP;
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
      target: option("PID", parsePid, "work in the IPC namespace of this process", {
        complete: "pid"
      })
    };
    ALL_NAMESPACES = {
      "all-namespaces": toggle("cover every IPC namespace")
    };
    READING = {
      "no-attach": toggle("fail rather than change the segment's atime, dtime and lpid"),
      "allow-allocate": toggle("read on where holes look like data, which allocates them"),
      ...TARGET
    };
    LOOKING = {
      "no-attach": toggle("no effect", {
        hidden: true
      }),
      ...TARGET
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

// lib/format.ts
function formatKey(key) {
  return `0x${key.toString(16).padStart(8, "0")}`;
}
function formatMode(mode) {
  return mode.toString(8).padStart(4, "0");
}
function isoTime(seconds) {
  const days = Math.floor(seconds / 86400) + 719468;
  const [era, dayOfEra] = [
    Math.floor(days / 146097),
    days % 146097
  ];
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
  if (seconds !== lastSeconds) lastTime = isoTime(lastSeconds = seconds);
  return lastTime;
}
function plural(count2, noun) {
  return `${count2} ${noun}${count2 === 1 ? "" : /s$/.test(noun) ? "es" : "s"}`;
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
    [lastSeconds, lastTime] = [
      0,
      ""
    ];
  }
});

// lib/proc/read.ts
function readProcBytes(path, expected = 0) {
  using file = File.open(path);
  return file.readAll(Infinity, expected);
}
function readProcText(path) {
  return decoder2.decode(readProcBytes(path));
}
function tryOpenProc(path) {
  const fd = libc.openat(-1, cString(path), OPEN.CLOEXEC, 0);
  return fd === -1 ? void 0 : new File(fd, path);
}
function tryReadProcText(path) {
  using file = tryOpenProc(path);
  if (!file) return void 0;
  let text2 = "";
  for (let count2; (count2 = libc.read(file.fd, scratch, scratch.length)) !== 0; ) {
    if (count2 === -1) return void 0;
    text2 += decoder2.decode(scratch.subarray(0, count2));
  }
  return text2;
}
function tryReadLink(path) {
  const length = libc.readlink(cString(path), scratch, scratch.length);
  return length === -1 ? void 0 : decoder2.decode(scratch.subarray(0, length));
}
function listPids(directory = "/proc") {
  return listDirectory(directory).filter((name2) => /^\d+$/.test(name2)).map(Number);
}
function namespaceOf(process2, type) {
  const link = tryReadLink(`/proc/${process2}/ns/${type}`);
  return link === void 0 ? void 0 : Number(link.slice(type.length + 2, -1));
}
var UNAVAILABLE, decoder2, scratch;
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
  }
});

// lib/proc/stat.ts
function parseStat(text2) {
  const [open, close] = [
    text2.indexOf("("),
    text2.lastIndexOf(")")
  ];
  const fields = text2.slice(close + 2).split(" ", 26);
  const [state, threads, started] = [
    fields[0],
    fields[17],
    fields[19]
  ];
  if (open < 0 || close < open || !/^\d+ \d+$/.test(`${threads} ${started}`)) return void 0;
  const seconds = Number(started) / TICKS_PER_SECOND;
  return {
    command: text2.slice(open + 1, close),
    zombie: (state === "Z" || state === "X") && Number(threads) <= 1,
    started: seconds > WRAP_SECONDS / 2 ? seconds - WRAP_SECONDS : seconds,
    parent: Number(fields[1]),
    group: Number(fields[2]),
    session: Number(fields[3]),
    forked: (Number(fields[6]) & (FLAG.FORKED_NO_EXEC | FLAG.KERNEL_THREAD)) === FLAG.FORKED_NO_EXEC,
    stack: Number(fields[25]) > 0 ? fields[25] : null
  };
}
var TICKS_PER_SECOND, FLAG, WRAP_SECONDS;
var init_stat = __esm({
  "lib/proc/stat.ts"() {
    TICKS_PER_SECOND = 100;
    FLAG = {
      FORKED_NO_EXEC: 64,
      KERNEL_THREAD: 2097152
    };
    WRAP_SECONDS = 2 ** 64 / 1e9;
  }
});

// lib/process/living.ts
function readLiving() {
  const [living, tried] = [
    /* @__PURE__ */ new Map(),
    /* @__PURE__ */ new Set()
  ];
  for (let round = 0, missed = true; missed && round < MOST_ROUNDS; round++) {
    missed = false;
    for (const pid of listPids()) {
      if (tried.has(pid)) continue;
      tried.add(pid);
      const stat = parseStat(tryReadProcText(`/proc/${pid}/stat`) ?? "");
      if (stat && !stat.zombie) living.set(pid, Object.assign(stat, {
        pid
      }));
      else missed = true;
    }
  }
  return living;
}
function uidOf(pid) {
  return tryStatPath(`/proc/${pid}`)?.uid;
}
function isAdopted(process2, living) {
  if (!process2.forked || process2.pid === 1) return false;
  const parent = living.get(process2.parent);
  if (!parent) return true;
  if (parent.stack && process2.stack) return parent.stack !== process2.stack;
  return parent.pid === 1 || !parent.forked && parent.command !== process2.command;
}
function nameProcess({ pid, command }) {
  return `${pid} (${command})`;
}
var MOST_ROUNDS;
var init_living = __esm({
  "lib/process/living.ts"() {
    init_read();
    init_stat();
    init_status();
    MOST_ROUNDS = 5;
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
var LINE;
var init_maps = __esm({
  "lib/proc/maps.ts"() {
    LINE = /^([0-9a-f]+)-([0-9a-f]+) .(.).s [0-9a-f]+ ([0-9a-f]+):([0-9a-f]+) (\d+) +(\/SYSV.*)$/;
  }
});

// lib/sys/memory.ts
function pageSize() {
  return cachedPageSize ??= libc.sysconf(SC_PAGESIZE);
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
  let known;
  let base = 0;
  return (haystack, from) => {
    if (haystack.length - from < needle.length) return -1;
    if (haystack !== known) base = addressOf(known = haystack);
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
    [localVector, remoteVector] = [
      new BigUint64Array(2),
      new BigUint64Array(2)
    ];
  }
});

// lib/sys/procmap_query.ts
function querySharedMappings(maps) {
  if (u322(FIELD.size) === 0) {
    setU64(FIELD.size, struct.byteLength);
    setU64(FIELD.queryFlags, FLAG2.SHARED | FLAG2.OR_NEXT | FLAG2.FILE_BACKED);
    setU64(FIELD.nameAddress, addressOf(name));
  }
  const found = [];
  for (let address = 0; ; address = u64(FIELD.end)) {
    setU64(FIELD.queryAddress, address);
    struct.setUint32(FIELD.nameSize, name.length, true);
    if (libc.ioctl(maps.fd, PROCMAP_QUERY, structBytes) === -1) {
      return lastErrno() === ERRNO.ENOENT ? found : void 0;
    }
    found.push({
      start: u64(FIELD.start),
      end: u64(FIELD.end),
      writable: (u322(FIELD.flags) & FLAG2.WRITABLE) !== 0,
      major: u322(FIELD.major),
      minor: u322(FIELD.minor),
      inode: u64(FIELD.inode),
      name: decoder3.decode(name.subarray(0, Math.max(0, u322(FIELD.nameSize) - 1)))
    });
  }
}
var PROCMAP_QUERY, FLAG2, FIELD, struct, structBytes, name, decoder3, u322, u64, setU64;
var init_procmap_query = __esm({
  "lib/sys/procmap_query.ts"() {
    init_errno();
    init_libc();
    init_memory();
    PROCMAP_QUERY = 3228067345;
    FLAG2 = {
      WRITABLE: 2,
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
      inode: 64,
      major: 72,
      minor: 76,
      nameSize: 80,
      nameAddress: 88
    };
    struct = new DataView(new ArrayBuffer(104));
    structBytes = bytesOf(struct);
    name = new Uint8Array(4096);
    decoder3 = new TextDecoder();
    u322 = (offset) => struct.getUint32(offset, true);
    u64 = (offset) => u322(offset) + u322(offset + 4) * 2 ** 32;
    setU64 = (offset, value) => struct.setBigUint64(offset, BigInt(value), true);
  }
});

// lib/sys/shm_device.ts
function probe(shift) {
  const fd = libc.memfd_create(cString("probe"), shift && MFD_HUGETLB | shift << MFD_HUGE_SHIFT);
  if (fd === -1) return void 0;
  using file = new File(fd, "a memfd");
  const { major, minor } = file.stat();
  return {
    major,
    minor,
    hugePageSize: shift ? 2 ** shift : void 0
  };
}
function findShmDevice(major, minor) {
  for (const shift of [
    0,
    ...HUGE_SHIFTS
  ]) {
    if (!probed.has(shift)) probed.set(shift, probe(shift));
    const device = probed.get(shift);
    if (device?.major === major && device.minor === minor) return device;
  }
  return void 0;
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
function sharedMappingsOf(task) {
  using maps = tryOpenProc(`/proc/${task}/maps`);
  if (!maps) return [];
  return querySharedMappings(maps) ?? parseShmMaps(tryReadProcText(maps.path) ?? "");
}
function* scanMappings() {
  const namespace = currentNamespace();
  for (const pid of listPids()) {
    const live2 = liveTask(pid);
    if (live2?.namespace !== namespace) continue;
    for (const { start, end, writable, major, minor, inode, name: name2 } of sharedMappingsOf(live2.task)) {
      const key = keyInName(name2);
      if (key === void 0 || !findShmDevice(major, minor)) continue;
      yield {
        start,
        end,
        writable,
        id: inode,
        key,
        pid,
        task: live2.task
      };
    }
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
    MappingIndex = class {
      #byId;
      of(segment) {
        if (segment.nattch === 0) return [];
        this.#byId ??= Map.groupBy(scanMappings(), (mapping) => mapping.id);
        return this.#byId.get(segment.id)?.filter(({ key }) => segment.marked || key === segment.key) ?? [];
      }
    };
  }
});

// lib/process/holders.ts
function readIdentity(pid) {
  const command = tryReadProcText(`/proc/${pid}/comm`)?.slice(0, -1);
  const uid = uidOf(pid);
  return command === void 0 || uid === void 0 ? void 0 : {
    command,
    uid
  };
}
function unseenAttachments(nattch, holders) {
  return Math.max(0, holders.reduce((left, holder) => left - holder.mappings, nattch));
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
    init_read();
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
        return [
          ...Map.groupBy(this.#index.of(segment), ({ pid }) => pid)
        ].flatMap(([pid, lines]) => {
          if (!this.#identities.has(pid)) this.#identities.set(pid, readIdentity(pid));
          const identity = this.#identities.get(pid);
          const writable = lines.some((line) => line.writable);
          return identity ? [
            {
              pid,
              ...identity,
              mappings: lines.length,
              writable
            }
          ] : [];
        });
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
  return check(libc.shmctl(id2, OP[op], structBytes2), `${verb} segment ${id2}`);
}
function decodeStatus(id2) {
  const size = exactAt(struct2, FIELD2.size);
  return {
    id: id2,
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
function statReadable(id2) {
  control(id2, "IPC_STAT", "read");
  return decodeStatus(id2);
}
function statAny(id2) {
  return tolerate([
    "EINVAL",
    "EIDRM"
  ], () => {
    try {
      return statReadable(id2);
    } catch (error) {
      if (!hasCode(error, "EACCES")) throw error;
      if (control(id2, "SHM_STAT_ANY", "look up") !== id2) throw systemError("look up", ERRNO.EIDRM);
      return decodeStatus(id2);
    }
  });
}
function shmget(key, size, flags9) {
  return check(libc.shmget(key | 0, size, flags9), "get a segment");
}
function markForRemoval(id2) {
  control(id2, "IPC_RMID", "remove");
}
function setOwnership(id2, to) {
  structBytes2.fill(0);
  for (const name2 of [
    "uid",
    "gid",
    "mode"
  ]) struct2.setUint32(FIELD2[name2], to[name2], true);
  control(id2, "IPC_SET", "change");
}
function setLocked(id2, locked) {
  control(id2, locked ? "SHM_LOCK" : "SHM_UNLOCK", locked ? "lock" : "unlock");
}
function kernelLimits() {
  check(libc.shmctl(0, OP.IPC_INFO, structBytes2), "read the shared memory limits");
  return {
    shmmax: u642(0),
    shmmni: u642(16),
    shmall: u642(32)
  };
}
function kernelUsage() {
  check(libc.shmctl(0, OP.SHM_INFO, structBytes2), "read the shared memory totals");
  return {
    segments: u323(0),
    pages: u642(8),
    swappedPages: u642(24)
  };
}
var SHMGET, SHM_DEST, SHM_LOCKED, OP, FIELD2, struct2, structBytes2, u323, u642;
var init_shm = __esm({
  "lib/sys/shm.ts"() {
    init_error();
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
    struct2 = new DataView(new ArrayBuffer(112));
    structBytes2 = bytesOf(struct2);
    u323 = (offset) => struct2.getUint32(offset, true);
    u642 = (offset) => struct2.getBigUint64(offset, true);
  }
});

// lib/proc/sysvipc_shm.ts
function oddLine(table, start, end) {
  const number2 = table.subarray(0, start).filter((byte) => byte === NEWLINE).length + 1;
  const text2 = new TextDecoder().decode(table.subarray(start, end)).trim().replace(/ +/g, " ");
  return new ShmError("failed", `Cannot understand line ${number2} of ${SHM_TABLE}: ${quote(text2)}`);
}
function lineEnd(table, start) {
  const end = table.indexOf(NEWLINE, start);
  return end < 0 ? table.length : end;
}
function readNumbers(table, start, values) {
  let at = start;
  for (let column = 0; column < values.length; column++) {
    while (table[at] === SPACE) at++;
    const negative = column === 0 && table[at] === MINUS;
    if (negative) at++;
    const base = column === PERMS ? 8 : 10;
    const first = at;
    let value = 0;
    for (let digit; (digit = table[at] - ZERO) >= 0 && digit < base; at++) {
      value = value * base + digit;
    }
    if (at === first || at - first > 20 || table[at] > SPACE) return false;
    values[column] = negative ? -value : value;
  }
  while (table[at] === SPACE) at++;
  return at === table.length || table[at] === NEWLINE;
}
function idAt(table, start) {
  let [at, id2] = [
    start,
    0
  ];
  while (table[at] === SPACE) at++;
  while (table[at] > SPACE) at++;
  while (table[at] === SPACE) at++;
  while (table[at] > SPACE) id2 = id2 * 10 + table[at++] - ZERO;
  return id2;
}
function indexShmTable(table) {
  const headerEnd = lineEnd(table, 0);
  const header = new TextDecoder().decode(table.subarray(0, headerEnd)).trim().split(/ +/);
  if (header.slice(0, REQUIRED).join(" ") !== COLUMNS) throw oddLine(table, 0, headerEnd);
  const [rss, swap] = [
    header.indexOf("rss"),
    header.indexOf("swap")
  ];
  const values = header.map(() => 0);
  const lines = [];
  for (let at = headerEnd + 1; at < table.length; at = lineEnd(table, at) + 1) lines.push(at);
  const rowAt = (start) => {
    if (!readNumbers(table, start, values)) throw oddLine(table, start, lineEnd(table, start));
    const { mode, locked, marked } = splitMode(values[PERMS]);
    const row2 = {
      key: values[0] >>> 0,
      id: values[1],
      mode,
      size: values[3],
      cpid: values[4],
      lpid: values[5],
      nattch: values[6],
      uid: values[7],
      gid: values[8],
      cuid: values[9],
      cgid: values[10],
      atime: values[11],
      dtime: values[12],
      ctime: values[13],
      locked,
      marked,
      rss: values[rss] ?? null,
      swap: values[swap] ?? null
    };
    if (Number.isSafeInteger(row2.size)) return row2;
    const line = new TextDecoder().decode(table.subarray(start, lineEnd(table, start)));
    const exactSize2 = line.trim().split(/ +/)[SIZE];
    return {
      ...row2,
      size: Number(exactSize2),
      exactSize: exactSize2
    };
  };
  return {
    lines: lines.sort((a, b) => idAt(table, a) - idAt(table, b)),
    rowAt
  };
}
var SHM_TABLE, COLUMNS, REQUIRED, PERMS, SIZE, NEWLINE, SPACE, MINUS, ZERO;
var init_sysvipc_shm = __esm({
  "lib/proc/sysvipc_shm.ts"() {
    init_error();
    init_shm();
    SHM_TABLE = "/proc/sysvipc/shm";
    COLUMNS = "key shmid perms size cpid lpid nattch uid gid cuid cgid atime dtime ctime";
    REQUIRED = 14;
    [PERMS, SIZE] = [
      2,
      3
    ];
    [NEWLINE, SPACE, MINUS, ZERO] = [
      10,
      32,
      45,
      48
    ];
  }
});

// lib/sysv/table.ts
function snapshotTable() {
  const bytes = readProcBytes(SHM_TABLE, kernelUsage().segments * TABLE_LINE_BYTES);
  const { lines, rowAt } = indexShmTable(bytes);
  const page = pageSize();
  const believable = (start) => {
    const row2 = rowAt(start);
    if (row2.rss !== null) row2.rss = Math.min(row2.rss, roundUp(row2.size, page));
    return row2;
  };
  return {
    [Symbol.iterator]: () => lines.values().map(believable)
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
  const status = Number.isInteger(id2) && id2 >= 0 && id2 <= MAX_ID ? statAny(id2) : void 0;
  if (!status) throw noSuchSegment(id2);
  return status;
}
function memoryOf({ rss, swap }) {
  return (rss ?? 0) + (swap ?? 0);
}
function mayHoldData({ rss, swap }) {
  return rss !== 0 || swap !== 0;
}
function lastTouched(status) {
  return Math.max(status.atime, status.dtime, status.ctime);
}
var TABLE_LINE_BYTES, MAX_ID;
var init_table = __esm({
  "lib/sysv/table.ts"() {
    init_error();
    init_format();
    init_read();
    init_sysvipc_shm();
    init_errno();
    init_memory();
    init_shm();
    TABLE_LINE_BYTES = 192;
    MAX_ID = 2 ** 31 - 1;
  }
});

// lib/process/clock.ts
var SLACK_SECONDS, MOUNT_DELAY_SECONDS, Clock;
var init_clock = __esm({
  "lib/process/clock.ts"() {
    init_read();
    init_stat();
    init_process();
    init_status();
    SLACK_SECONDS = 1.1;
    MOUNT_DELAY_SECONDS = 60;
    Clock = class {
      #bootTime;
      #witness;
      /** The epoch time of a start, by the clock as it is now. */
      timeOf(started) {
        return started + (this.#bootTime ??= Date.now() / 1e3 - secondsSinceBoot());
      }
      /** Whether a process surely started after `time`, by more than `slack`. */
      provesLater(started, time2, slack = SLACK_SECONDS) {
        const late = this.timeOf(started) - time2 - slack;
        return late > 0 && late > this.#possibleStep(time2);
      }
      /** How far the clock may have been stepped forward since `time`. */
      #possibleStep(time2) {
        if (!this.#witness) {
          const first = parseStat(tryReadProcText("/proc/1/stat") ?? "");
          const stamp2 = tryStatPath("/proc")?.changed ?? NaN;
          this.#witness = {
            stamp: stamp2,
            delay: stamp2 - this.timeOf(first?.started ?? NaN)
          };
        }
        const { stamp, delay } = this.#witness;
        const credible = stamp <= time2 + SLACK_SECONDS && delay >= -SLACK_SECONDS && delay <= MOUNT_DELAY_SECONDS;
        if (!credible) return Infinity;
        return delay <= SLACK_SECONDS ? 0 : MOUNT_DELAY_SECONDS;
      }
    };
  }
});

// lib/process/heirs.ts
var PROMPT_SECONDS, LATE_SECONDS, NEAR_PIDS, follows, Heirs;
var init_heirs = __esm({
  "lib/process/heirs.ts"() {
    init_read();
    init_clock();
    init_living();
    init_mappings();
    [PROMPT_SECONDS, LATE_SECONDS] = [
      2 + SLACK_SECONDS,
      60
    ];
    NEAR_PIDS = 8;
    follows = (pid, earlier) => pid > earlier && pid <= earlier + NEAR_PIDS;
    Heirs = class {
      #living;
      #clock;
      #creators;
      #adopted = [];
      /** A member of each process group and session whose leader has gone. */
      #leaderless = /* @__PURE__ */ new Map();
      #owners = /* @__PURE__ */ new Map();
      #origins = /* @__PURE__ */ new Map();
      #pidsInOrder;
      /** `living` must have been read after the creators were found gone. */
      constructor(living, creators, clock) {
        this.#living = living;
        this.#creators = creators;
        this.#clock = clock;
        let [inOrder2, latest] = [
          true,
          -Infinity
        ];
        for (const process2 of living.values()) {
          inOrder2 &&= process2.started >= latest - 0.1;
          latest = process2.started;
          if (process2.pid === Deno.pid) continue;
          if (isAdopted(process2, living)) this.#adopted.push(process2);
          for (const leader of [
            process2.group,
            process2.session
          ]) {
            if (!living.has(leader) && !this.#leaderless.has(leader)) {
              this.#leaderless.set(leader, process2);
            }
          }
        }
        this.#pidsInOrder = inOrder2;
      }
      of(creator) {
        const member = this.#leaderless.get(creator.pid);
        if (member && this.#mayInherit(member, creator)) return {
          process: member,
          sure: true
        };
        for (const process2 of this.#adopted) {
          const claim = this.#claim(process2, creator);
          if (claim && this.#mayInherit(process2, creator) && !this.#isAnothers(process2, creator, claim)) {
            return {
              process: process2,
              sure: claim === "next"
            };
          }
        }
        return void 0;
      }
      #claim(process2, creator) {
        const start = this.#clock.timeOf(process2.started);
        const near = follows(process2.pid, creator.pid);
        if (!near && (start < creator.first - SLACK_SECONDS || start > creator.last + LATE_SECONDS)) {
          return void 0;
        }
        if (process2.pid < creator.pid && creator.pid < Deno.pid && this.#pidsInOrder) return void 0;
        const within = (seconds) => creator.moments.some((moment) => start >= moment - SLACK_SECONDS && start <= moment + seconds);
        if (process2.pid === creator.pid + 1) return "next";
        if (within(PROMPT_SECONDS) || near && start < creator.first) return "prompt";
        return near || within(LATE_SECONDS) ? "late" : void 0;
      }
      /** Only root can become another user, and an id means nothing in another namespace. */
      #mayInherit({ pid }, creator) {
        if (!this.#owners.has(pid)) {
          const here = currentNamespace();
          this.#owners.set(pid, (namespaceOf(pid, "ipc") ?? here) === here ? uidOf(pid) ?? 0 : void 0);
        }
        const uid = this.#owners.get(pid);
        return uid !== void 0 && (creator.uid === 0 || uid === 0 || uid === creator.uid);
      }
      /** Whether a newer creator accounts for the process better. The weaker the claim, the less it takes. */
      #isAnothers(process2, creator, claim) {
        if (claim === "next") return false;
        return this.#originsOf(process2).some((other) => {
          if (other === creator || other.first < creator.last) return false;
          const twin = other.uid === creator.uid && !other.shapes.isDisjointFrom(creator.shapes);
          if (claim === "late") return twin || !other.gone || follows(process2.pid, other.pid);
          if (!twin) return false;
          if (!other.gone) return other.onlyPrivate && creator.onlyPrivate;
          return other.pid > creator.pid && (other.pid === process2.session || other.pid === process2.group || other.users().some((pid) => this.#isKin(pid, process2)));
        });
      }
      /** The creators that a process is one of, or started just after. */
      #originsOf(process2) {
        let origins = this.#origins.get(process2);
        if (origins) return origins;
        const start = this.#clock.timeOf(process2.started);
        origins = this.#creators.filter(({ gone, pid, first }) => gone ? pid < process2.pid && start >= first - SLACK_SECONDS && start <= first + PROMPT_SECONDS : this.#isKin(pid, process2));
        this.#origins.set(process2, origins);
        return origins;
      }
      #isKin(pid, process2) {
        return pid === process2.pid || this.#living.get(pid)?.parent === process2.pid;
      }
    };
  }
});

// lib/proc/mountinfo.ts
function unescape(field) {
  return field.replace(/\\([0-7]{3})/g, (_, octal) => String.fromCharCode(parseInt(octal, 8)));
}
function parseMountinfo(text2) {
  return text2.split("\n").flatMap((line) => {
    const [, root, path, type, options] = LINE2.exec(line) ?? [];
    if (!root || !path || !type || !options) return [];
    return [
      {
        root: unescape(root),
        path: unescape(path),
        type,
        superOptions: options.split(",")
      }
    ];
  });
}
var LINE2;
var init_mountinfo = __esm({
  "lib/proc/mountinfo.ts"() {
    LINE2 = /^\d+ \d+ \d+:\d+ ([^ ]+) ([^ ]+) (?:[^ ]+ )+?- ([^ ]+) [^ ]* ([^ ]+)$/;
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
  return (sets[(bit >> 5) * 3] >>> (bit & 31) & 1) === 1;
}
var CAPABILITY, CAPABILITY_VERSION_3;
var init_credentials = __esm({
  "lib/sys/credentials.ts"() {
    init_errno();
    init_libc();
    CAPABILITY = {
      IPC_OWNER: 15,
      SYS_PTRACE: 19,
      SYS_ADMIN: 21,
      CHECKPOINT_RESTORE: 40
    };
    CAPABILITY_VERSION_3 = 537396514;
  }
});

// lib/process/liveness.ts
function isGone({ status }) {
  return status !== "alive" && status !== "unknown";
}
function procHidesProcesses() {
  if (hasCapability("SYS_PTRACE")) return false;
  const proc = parseMountinfo(tryReadProcText("/proc/thread-self/mountinfo") ?? "").findLast(({ path }) => path === "/proc");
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
        return this.#isOurs() && !(this.#procHides ??= procHidesProcesses());
      }
      usersOf({ cpid, lpid, ctime, atime, dtime }) {
        const used = Math.max(atime, dtime);
        return {
          creator: this.fateOf(cpid, ctime),
          lastUser: used || lpid ? this.fateOf(lpid, used) : null
        };
      }
      /** `aliveAt` is a time by which the process we mean had started. */
      fateOf(pid, aliveAt) {
        let seen = this.#seen.get(pid);
        if (!seen) this.#seen.set(pid, seen = this.#look(pid));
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
        return this.#procIsOurs ??= tryReadLink("/proc/self") === String(Deno.pid);
      }
      #look(pid) {
        if (pid === 0 || !this.#isOurs()) return "unknown";
        const stat = processExists(pid) && parseStat(tryReadProcText(`/proc/${pid}/stat`) ?? "");
        if (stat) return stat;
        return !this.seesAll || processExists(pid) ? "unknown" : "gone";
      }
    };
  }
});

// lib/sysv/state_directory.ts
function orNothing(action2) {
  const result2 = caught(action2);
  return result2 instanceof ShmError ? void 0 : result2;
}
function chosenDirectory() {
  const chosen = environmentValue("SHMSCOPE_STATE_DIR");
  if (chosen === void 0) return void 0;
  return chosen === "" ? [] : [
    chosen.replace(/(?<=.)\/+$/, "")
  ];
}
function ownCandidates(uid) {
  const runtime = environmentValue("XDG_RUNTIME_DIR");
  const personal = [
    ...runtime?.startsWith("/") ? [
      runtime
    ] : [],
    `${USERS}/${uid}`
  ];
  return [
    ...uid === 0 ? [
      ROOTS
    ] : [],
    ...personal.map((path) => `${path}/shmscope`)
  ];
}
function openOrCreate(parent, name2) {
  const made = orNothing(() => (createDirectory(parent, name2), true));
  const directory = parent.openChild(name2, NO_LINK);
  if (made) orNothing(() => directory.chmod(493));
  return directory;
}
function isOnlyOurs(file) {
  const { uid, mode } = file.stat();
  return uid === effectiveUid() && (mode & 18) === 0;
}
function openOwnRecords() {
  const uid = effectiveUid();
  for (const path of chosenDirectory() ?? ownCandidates(uid)) {
    const records = orNothing(() => {
      const { directory, name: name2 } = splitPath(path);
      using parent = File.open(directory, OPEN.PATH | OPEN.DIRECTORY);
      using state = openOrCreate(parent, name2);
      return openOrCreate(state, PREFIX + uid);
    });
    if (records && isOnlyOurs(records)) return records;
    records?.close();
  }
  return void 0;
}
function namesAt(path) {
  if (!tryStatPath(path)) return [];
  using directory = orNothing(() => File.open(path, NO_LINK));
  return (directory && orNothing(() => namesIn(directory))) ?? [];
}
function findRecordDirectories() {
  const states = chosenDirectory() ?? /* @__PURE__ */ new Set([
    ...ownCandidates(effectiveUid()),
    ROOTS,
    ...namesAt(USERS).map((uid) => `${USERS}/${uid}/shmscope`)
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
    using parent = File.open(state, NO_LINK);
    return parent.openChild(name2, NO_LINK);
  });
}
var ROOTS, USERS, PREFIX, MOST_DIRECTORIES, NO_LINK;
var init_state_directory = __esm({
  "lib/sysv/state_directory.ts"() {
    init_error();
    init_credentials();
    init_directory();
    init_file();
    init_process();
    init_status();
    ROOTS = "/run/shmscope";
    USERS = "/run/user";
    PREFIX = "looks-";
    MOST_DIRECTORIES = 256;
    NO_LINK = OPEN.DIRECTORY | OPEN.NOFOLLOW;
  }
});

// lib/sysv/look_record.ts
function currentWorld() {
  return world ??= `${tryReadProcText("/proc/sys/kernel/random/boot_id")?.trim()} ${namespaceOf("self", "pid")}`;
}
function recordName(namespace, id2) {
  return `${namespace}-${id2}`;
}
function identityOf({ id: id2, size, cpid, cuid, cgid }) {
  return `${id2} ${size} ${cpid} ${cuid} ${cgid}`;
}
function parse(text2) {
  try {
    const record2 = JSON.parse(text2);
    const sound = typeof record2.world === "string" && [
      record2.before,
      ...record2.hearsay
    ].every(isTrace) && record2.visits.every(({ pid, atime }) => isCount(pid) && isCount(atime));
    return sound ? record2 : void 0;
  } catch {
    return void 0;
  }
}
function readRecord(directory, name2) {
  return orNothing(() => {
    const { type, modified, size } = directory.statChild(name2);
    if (type !== "file" || size > MOST_BYTES) return void 0;
    using file = directory.openChild(name2, OPEN.NOFOLLOW | OPEN.NONBLOCK);
    if (file.stat().type !== "file") return void 0;
    const bytes = new Uint8Array(size);
    file.readAt(bytes, 0);
    const record2 = parse(new TextDecoder().decode(bytes));
    return record2 && {
      record: record2,
      ours: isOnlyOurs(file),
      written: modified
    };
  });
}
function writeRecord(directory, name2, record2) {
  const staging = STAGING_PREFIX + Deno.pid;
  try {
    using file = directory.openChild(staging, OPEN.CREATE_NEW | OPEN.READ_WRITE);
    file.write(new TextEncoder().encode(JSON.stringify(record2)));
    file.chmod(420);
    rename(directory, staging, name2);
  } catch (error) {
    unlink(directory, staging);
    throw error;
  }
}
var MOST_VISITS, MOST_BYTES, world, isCount, isTrace, STAGING_PREFIX;
var init_look_record = __esm({
  "lib/sysv/look_record.ts"() {
    init_read();
    init_directory();
    init_file();
    init_state_directory();
    MOST_VISITS = 256;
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

// lib/sysv/looks.ts
function describes(record2, status) {
  return record2.world === currentWorld() && record2.segment === identityOf(status);
}
function showsVisit({ visits }, { atime }) {
  return visits.some((visit2) => atime >= visit2.atime - SLACK_SECONDS && atime <= visit2.atime + ATTACH_SECONDS);
}
function undo(record2, now) {
  const visit2 = record2.visits.findLast(({ pid }) => pid === now.lpid);
  if (!visit2 || now.atime < visit2.atime - SLACK_SECONDS) return void 0;
  if (!showsVisit(record2, now)) return {
    lpid: 0,
    atime: now.atime,
    dtime: now.dtime
  };
  return visit2.unsettled ? {
    ...record2.before,
    dtime: now.dtime
  } : record2.before;
}
var NOTHING, MOST_HEARSAY, ATTACH_SECONDS, Looks;
var init_looks = __esm({
  "lib/sysv/looks.ts"() {
    init_clock();
    init_mappings();
    init_directory();
    init_look_record();
    init_state_directory();
    NOTHING = {
      before: null,
      hearsay: []
    };
    MOST_HEARSAY = 16;
    ATTACH_SECONDS = 2;
    Looks = class {
      #namespace = currentNamespace();
      #directories;
      /** `own` is our record as it is this instant, where the caller has read that. */
      recall(status, own) {
        if (status.lpid === 0) return NOTHING;
        const found = this.#recordsOf(status).filter(({ ours }) => !ours || own === void 0);
        if (own) found.push({
          record: own,
          ours: true
        });
        if (found.length === 0) return NOTHING;
        const memory = {
          before: null,
          hearsay: []
        };
        for (const { record: record2, ours } of found) {
          const before = ours && undo(record2, status);
          if (!before) continue;
          memory.before = before;
          memory.hearsay.push(...record2.hearsay);
        }
        for (const { record: record2, ours } of found) {
          const before = !ours && undo(record2, status);
          if (before) memory.hearsay.push(before, ...record2.hearsay);
        }
        memory.hearsay = [
          ...new Map(memory.hearsay.map((trace) => [
            trace.lpid,
            trace
          ])).values()
        ].slice(-MOST_HEARSAY);
        return memory;
      }
      #recordsOf(status) {
        this.#directories ??= findRecordDirectories().map((place) => {
          using directory = openRecords(place);
          return {
            ...place,
            records: new Set(directory && orNothing(() => namesIn(directory)))
          };
        });
        if (this.#directories.length === 0) return [];
        const name2 = recordName(this.#namespace, status.id);
        return this.#directories.flatMap((place) => {
          using directory = place.records.has(name2) ? openRecords(place) : void 0;
          const found = directory && readRecord(directory, name2);
          if (!found || !describes(found.record, status)) return [];
          return [
            {
              record: found.record,
              ours: found.ours && isOnlyOurs(directory)
            }
          ];
        });
      }
    };
  }
});

// lib/proc/sysvipc_sem.ts
function parseSemaphoreTable(text2) {
  return Array.from(text2.matchAll(LINE3), (match) => {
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
var LINE3;
var init_sysvipc_sem = __esm({
  "lib/proc/sysvipc_sem.ts"() {
    LINE3 = /^ *(-?\d+) +(\d+) +\d+ +(\d+)(?: +\d+){4} +(\d+) +(\d+)/gm;
  }
});

// lib/sys/semaphores.ts
function semaphoreUse(id2, count2) {
  const pids = /* @__PURE__ */ new Set();
  let waiting = 0;
  for (let index = 0; index < count2; index++) {
    const ask = (op) => libc.semctl(id2, index, op, 0);
    const pid = ask(OP2.GETPID);
    if (pid === -1) return void 0;
    if (pid > 0) pids.add(pid);
    waiting += Math.max(0, ask(OP2.GETNCNT)) + Math.max(0, ask(OP2.GETZCNT));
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

// lib/segment/sysv_evidence.ts
function creatorName({ cpid, cuid }, { status }) {
  return `${cpid} ${cuid} ${status}`;
}
function noteSegment(creator, row2) {
  const { ctime, atime, dtime } = row2;
  const own = row2.lpid === row2.cpid ? [
    ctime,
    atime,
    dtime
  ] : atime < ctime ? [
    ctime,
    atime
  ] : [
    ctime
  ];
  for (const moment of own) {
    if (moment === 0 || creator.moments.includes(moment)) continue;
    creator.first = Math.min(creator.first, moment);
    creator.last = Math.max(creator.last, moment);
    creator.moments.push(moment);
    if (creator.moments.length > MOST_MOMENTS) {
      creator.moments.sort((a, b) => a - b).splice(MOST_MOMENTS / 2, 1);
    }
  }
  if (creator.shapes.size < MOST_MOMENTS) creator.shapes.add(`${row2.size} ${row2.mode}`);
  creator.onlyPrivate &&= row2.key === 0;
}
var MOST_MOMENTS, Evidence;
var init_sysv_evidence = __esm({
  "lib/segment/sysv_evidence.ts"() {
    init_read();
    init_heirs();
    init_liveness();
    init_living();
    init_mappings();
    init_looks();
    init_semaphores2();
    MOST_MOMENTS = 64;
    Evidence = class {
      liveness = new Liveness();
      semaphores = new Semaphores(this.liveness);
      #table;
      #mappings;
      #looks = new Looks();
      #memories = /* @__PURE__ */ new Map();
      #running = /* @__PURE__ */ new Map();
      #census;
      #living;
      #heirs;
      constructor(table, mappings) {
        this.#table = table;
        this.#mappings = mappings;
      }
      unvisited(seen) {
        const memory = this.#memories.get(seen.id) ?? this.#looks.recall(seen);
        if (memory.before || memory.hearsay.length > 0) this.#memories.set(seen.id, memory);
        const row2 = memory.before ? {
          ...seen,
          ...memory.before
        } : seen;
        const { creator, lastUser } = this.liveness.usersOf(row2);
        const reported = memory.hearsay.map((trace) => this.liveness.usersOf({
          ...row2,
          ...trace
        }).lastUser).find((fate2) => fate2 && !isGone(fate2));
        const living = lastUser?.status === "alive";
        return {
          row: row2,
          creator,
          lastUser: living ? lastUser : reported ?? lastUser,
          beforeLook: memory.before
        };
      }
      circumstances({ row: row2, creator, lastUser }) {
        const { attached } = this.#takeCensus();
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
        return creator.pid === 0 ? null : creatorName(row2, creator);
      }
      /** The segments of the same creator, this one included, that may have a user of their own. */
      suspectsOf(segment) {
        return this.#broodOf(segment)?.suspects ?? [];
      }
      heirOf(segment) {
        const brood = this.#broodOf(segment);
        if (!brood?.creator.gone) return null;
        this.#heirs ??= new Heirs(this.#readLiving(), Array.from(this.#takeCensus().broods.values(), ({ creator }) => creator), this.liveness.clock);
        if (brood.heir === void 0) brood.heir = this.#heirs.of(brood.creator) ?? null;
        return brood.heir;
      }
      #broodOf(segment) {
        return this.#takeCensus().broods.get(this.creatorOf(segment) ?? "");
      }
      /** After the census: a creator found gone there has forked all that it ever will. */
      #readLiving() {
        this.#takeCensus();
        return this.#living ??= readLiving();
      }
      #runningAs = (uid, names) => {
        const query = `${uid} ${names}`;
        if (!this.#running.has(query)) {
          const here = currentNamespace();
          this.#running.set(query, [
            ...this.#readLiving().values()
          ].filter(({ pid, command }) => names.test(command) && uidOf(pid) === uid && (namespaceOf(pid, "ipc") ?? here) === here));
        }
        return this.#running.get(query);
      };
      #takeCensus() {
        if (this.#census) return this.#census;
        const [broods, attached] = [
          /* @__PURE__ */ new Map(),
          []
        ];
        for (const seen of this.#table) {
          const { row: row2, creator, lastUser } = this.unvisited(seen);
          if (row2.nattch > 0) attached.push(row2);
          if (creator.pid === 0) continue;
          const name2 = creatorName(row2, creator);
          if (!broods.has(name2)) broods.set(name2, this.#newBrood(row2, creator));
          const brood = broods.get(name2);
          noteSegment(brood.creator, row2);
          if (row2.nattch > 0 || row2.key !== 0 || lastUser && !isGone(lastUser)) {
            brood.suspects.push(seen);
          }
        }
        return this.#census = {
          broods,
          attached
        };
      }
      #newBrood({ cpid: pid, cuid: uid }, fate2) {
        const suspects = [];
        const users = () => suspects.flatMap((row2) => [
          row2.lpid,
          ...this.#mappings.of(row2).map(({ pid: pid2 }) => pid2)
        ]);
        const times = {
          moments: [],
          first: Infinity,
          last: 0
        };
        const creator = {
          pid,
          uid,
          gone: isGone(fate2),
          ...times,
          shapes: /* @__PURE__ */ new Set(),
          onlyPrivate: true,
          users
        };
        return {
          creator,
          suspects
        };
      }
    };
  }
});

// lib/programs/program.ts
function keptOnPurpose(name2) {
  return () => ({
    verdict: "on-purpose",
    reason: `${name2} segments are kept on purpose`
  });
}
function int64(view2, offset) {
  const value = view2.getBigInt64(offset, true);
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}
function textAt(contents, offset, length) {
  return decoder4.decode(contents.view(offset, length));
}
var decoder4;
var init_program = __esm({
  "lib/programs/program.ts"() {
    decoder4 = new TextDecoder();
  }
});

// lib/programs/aerospike.ts
var aerospike;
var init_aerospike = __esm({
  "lib/programs/aerospike.ts"() {
    init_program();
    aerospike = {
      name: "aerospike",
      judge: keptOnPurpose("aerospike"),
      hasKey: (key) => [
        174,
        162,
        173
      ].includes(key >>> 24)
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
      judge: keptOnPurpose("gpsd"),
      hasKey: (key) => key === 1196446532,
      decode(contents) {
        const view2 = contents.view(0, 4);
        return view2 ? {
          updates: view2.getInt32(0, true)
        } : null;
      }
    };
  }
});

// lib/programs/gtm.ts
function pathIn(contents) {
  const length = Math.min(MOST_PATH_BYTES, contents.size - LABEL_BYTES);
  return /\/[^\0]*/.exec(textAt(contents, LABEL_BYTES, length))?.[0] ?? "";
}
var LABEL_BYTES, MOST_PATH_BYTES, LABEL, gtm;
var init_gtm = __esm({
  "lib/programs/gtm.ts"() {
    init_program();
    LABEL_BYTES = 12;
    MOST_PATH_BYTES = 256;
    LABEL = /^(GDSDYNUNX|GDSRPLUNX)/;
    gtm = {
      name: "gtm",
      hasHeader: (contents) => LABEL.test(textAt(contents, 0, LABEL_BYTES)),
      decode: (contents) => ({
        label: textAt(contents, 0, LABEL_BYTES).replace(/\0.*/s, ""),
        database: pathIn(contents)
      }),
      judge: (_, contents) => ({
        verdict: "needed",
        reason: `GT.M or YottaDB may have unsaved updates of ${pathIn(contents)} in it; "mupip rundown" saves them`
      })
    };
  }
});

// lib/programs/ntp_refclock.ts
var FIRST_KEY, UNITS, ntpRefclock;
var init_ntp_refclock = __esm({
  "lib/programs/ntp_refclock.ts"() {
    init_program();
    FIRST_KEY = 1314148400;
    UNITS = 256;
    ntpRefclock = {
      name: "ntp-refclock",
      judge: keptOnPurpose("ntp-refclock"),
      hasKey: (key) => key >= FIRST_KEY && key < FIRST_KEY + UNITS,
      decode(contents, key) {
        const view2 = contents.size === 96 && contents.view(0, 96);
        if (!view2) return null;
        const int32 = (offset) => view2.getInt32(offset, true);
        return {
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

// lib/programs/php_sysvshm.ts
function readVariables(contents, start, end) {
  const variables = [];
  const result2 = (problem) => ({
    variables,
    problem
  });
  if (start < HEADER_BYTES || end < start || end > contents.size) {
    return result2("the header's start or end is outside the segment");
  }
  for (let at = start; at < end; ) {
    if (variables.length === MAX_VARIABLES) return result2(`stopped at ${MAX_VARIABLES} variables`);
    const chunk = contents.view(at, CHUNK_HEADER_BYTES);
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
    const value = textAt(contents, offset, Math.min(length, MAX_VALUE_BYTES));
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
var MAGIC, HEADER_BYTES, CHUNK_HEADER_BYTES, MAX_VARIABLES, MAX_VALUE_BYTES, phpSysvshm;
var init_php_sysvshm = __esm({
  "lib/programs/php_sysvshm.ts"() {
    init_program();
    MAGIC = "PHP_SM\0";
    HEADER_BYTES = 40;
    CHUNK_HEADER_BYTES = 24;
    MAX_VARIABLES = 1e3;
    MAX_VALUE_BYTES = 256;
    phpSysvshm = {
      name: "php-sysvshm",
      judge: keptOnPurpose("php-sysvshm"),
      hasHeader: (contents) => textAt(contents, 0, MAGIC.length) === MAGIC,
      decode(contents) {
        const view2 = contents.view(0, HEADER_BYTES);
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
          ...readVariables(contents, Number(start), Number(end))
        };
      }
    };
  }
});

// lib/programs/postgresql.ts
var MAGIC2, postgresql;
var init_postgresql = __esm({
  "lib/programs/postgresql.ts"() {
    MAGIC2 = 679834894;
    postgresql = {
      name: "postgresql",
      hasHeader: (contents) => contents.view(0, 8)?.getInt32(0, true) === MAGIC2,
      decode(contents) {
        const view2 = contents.view(0, 8);
        return view2 ? {
          magic: MAGIC2,
          creatorPid: view2.getInt32(4, true)
        } : null;
      },
      // Every process of a server stays attached, and the next server makes a new one.
      judge: () => ({
        verdict: "leak",
        reason: "it is the interlock of a crashed PostgreSQL"
      })
    };
  }
});

// lib/programs/postgresql_dynamic.ts
function isControl(contents) {
  return contents.view(0, 16)?.getUint32(0, true) === CONTROL_MAGIC;
}
function isArea(contents) {
  const view2 = contents.view(0, 24);
  if (!view2 || contents.size < LEAST_AREA_BYTES || contents.size % AREA_PAGE !== 0) return false;
  const usable = Number(view2.getBigUint64(8, true)) * AREA_PAGE;
  return Number(view2.getBigUint64(16, true)) === contents.size && usable < contents.size && usable > 0.9 * contents.size;
}
function neededBy(server) {
  return {
    verdict: "needed",
    reason: `PostgreSQL ${server} is alive, and may come back for it`
  };
}
function elders({ row: row2, attached }) {
  return attached.filter(({ cuid, ctime }) => cuid === row2.cuid && ctime <= row2.ctime).map(({ cpid }) => cpid);
}
var CONTROL_MAGIC, AREA_MAGIC, MOST_AREA_SEGMENTS, AREA_PAGE, LEAST_AREA_BYTES, SERVER, postgresqlDynamic;
var init_postgresql_dynamic = __esm({
  "lib/programs/postgresql_dynamic.ts"() {
    init_living();
    CONTROL_MAGIC = 2588949810;
    AREA_MAGIC = 216163848;
    MOST_AREA_SEGMENTS = 1024;
    AREA_PAGE = 4096;
    LEAST_AREA_BYTES = 2 ** 18;
    SERVER = /^(edb-)?(postgres|postmaster)$/;
    postgresqlDynamic = {
      name: "postgresql-dynamic",
      hasHeader: (contents) => isControl(contents) || isArea(contents),
      judge(circumstances2, contents) {
        const crashed = {
          verdict: "leak",
          reason: "its PostgreSQL server has crashed"
        };
        if (isControl(contents)) return crashed;
        const { row: row2, running } = circumstances2;
        const older = elders(circumstances2);
        const servers = running(row2.cuid, SERVER);
        const server = servers.find(({ pid }) => older.includes(pid));
        if (server) return neededBy(nameProcess(server));
        if (new Set(older).size < older.length) return neededBy("of this user");
        const mixed = (contents.view(0, 4).getUint32(0, true) ^ AREA_MAGIC) >>> 0;
        return [
          0,
          row2.key
        ].some((handle) => (mixed ^ handle) >>> 0 < MOST_AREA_SEGMENTS) ? crashed : void 0;
      },
      judgeUnread(circumstances2) {
        const { row: row2, running } = circumstances2;
        if (row2.key === 0 || row2.mode !== 384 || row2.size < LEAST_AREA_BYTES) return void 0;
        const older = elders(circumstances2);
        const twice = older.filter((pid, index) => older.indexOf(pid) < index);
        const server = twice.length > 0 && running(row2.cuid, SERVER).find(({ pid }) => twice.includes(pid));
        return server ? neededBy(nameProcess(server)) : void 0;
      }
    };
  }
});

// lib/programs/x11.ts
var SERVER2, x11;
var init_x11 = __esm({
  "lib/programs/x11.ts"() {
    init_liveness();
    init_living();
    SERVER2 = /^(X|Xorg|Xorg\.bin|Xvfb|Xwayland|Xephyr|Xnest|Xdummy|X\w*vnc\d?|nxagent|x2goagent)$/;
    x11 = {
      name: "x11",
      judgeUnread({ row: row2, creator, lastUser }) {
        if (row2.key !== 0 || !isGone(creator) || !SERVER2.test(lastUser?.command ?? "")) {
          return void 0;
        }
        const reason = `X server ${nameProcess(lastUser)} let go of it when its client ${creator.pid} died`;
        return {
          verdict: "leak",
          reason
        };
      }
    };
  }
});

// lib/programs/mod.ts
function identify(contents, key) {
  return PROGRAMS.find((program) => contents && program.hasHeader?.(contents) || program.hasKey?.(key));
}
function opinionOf(circumstances2, contents) {
  const known = identify(contents, circumstances2.row.key)?.judge?.(circumstances2, contents);
  if (known) return known;
  for (const program of PROGRAMS) {
    const opinion = program.judgeUnread?.(circumstances2);
    if (opinion) return opinion;
  }
  return void 0;
}
var PROGRAMS;
var init_mod = __esm({
  "lib/programs/mod.ts"() {
    init_aerospike();
    init_gpsd();
    init_gtm();
    init_ntp_refclock();
    init_php_sysvshm();
    init_postgresql();
    init_postgresql_dynamic();
    init_x11();
    PROGRAMS = [
      postgresql,
      postgresqlDynamic,
      phpSysvshm,
      gtm,
      ntpRefclock,
      gpsd,
      aerospike,
      x11
    ];
  }
});

// lib/segment/sysv_judge.ts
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
  return lastUser && lastUser.pid !== creator.pid ? `${reason}, ${describeFate("last user", lastUser)}` : reason;
}
function lastUserWarning(before) {
  const { id: id2, key, nattch, cpid, lpid } = before;
  if (nattch > 0 || lpid === cpid || lpid === Deno.pid || identify(void 0, key)) {
    return void 0;
  }
  const { creator, lastUser } = new Liveness().usersOf(before);
  if (lastUser?.status !== "alive" || creator.status === "alive") return void 0;
  return `Segment ${id2} no longer records its living last user, ${lastUser.command} (pid ${lpid}): until that attaches again, "clean" can take it for an orphan`;
}
var idle, unknown, Judge;
var init_sysv_judge = __esm({
  "lib/segment/sysv_judge.ts"() {
    init_liveness();
    init_living();
    init_mod();
    idle = (reason, waiver) => ({
      state: "idle",
      reason,
      waiver
    });
    unknown = (reason) => ({
      state: "unknown",
      reason,
      waiver: "--include-unknown"
    });
    Judge = class {
      #evidence;
      #waivers;
      /** For each creator, the segment that keeps its others. */
      #keepers = /* @__PURE__ */ new Map();
      constructor(evidence, waivers = {}) {
        this.#evidence = evidence;
        this.#waivers = waivers;
      }
      /** `read` is what its program said after a look at its contents. */
      judge(segment, read) {
        const opinion = read ?? this.#opinionOf(segment);
        const leak = opinion?.verdict === "leak";
        return this.#ownSign(segment, opinion) ?? this.#heir(segment, leak) ?? this.#relative(segment) ?? this.#doubt(segment) ?? {
          state: "orphan",
          reason: leak ? opinion.reason : describeUsers(segment),
          knownLeak: leak
        };
      }
      #opinionOf(segment) {
        return opinionOf(this.#evidence.circumstances(segment));
      }
      /** A sign of life in the segment itself, which keeps its relatives too. */
      #ownSign({ row: row2, creator, lastUser }, opinion) {
        if (opinion?.verdict === "on-purpose" && !this.#waivers.includePersistent) {
          return idle(opinion.reason, "--include-persistent");
        }
        if (creator.status === "alive") return idle(describeFate("creator", creator));
        if (opinion?.verdict === "needed") return idle(opinion.reason);
        const set = this.#evidence.semaphores.withKey(row2.key);
        const user = set?.users?.find(({ status }) => status === "alive");
        if (user) return idle(`process ${nameProcess(user)} uses semaphore set ${set.id}, of its key`);
        if (set?.waiting) return idle(`a process waits on semaphore set ${set.id}, of its key`);
        if (lastUser?.status !== "alive" || opinion?.verdict === "leak" || this.#waivers.ignoreLastUser) {
          return void 0;
        }
        return idle(describeFate("last user", lastUser), "--ignore-last-user");
      }
      #heir(segment, knownLeak) {
        const heir = this.#evidence.heirOf(segment);
        if (!heir || knownLeak && !heir.sure) return void 0;
        return idle(`creator ${segment.creator.pid} may have forked ${nameProcess(heir.process)}, which is alive`);
      }
      #relative(segment) {
        const creator = this.#evidence.creatorOf(segment);
        if (creator === null) return void 0;
        if (!this.#keepers.has(creator)) {
          const signs = this.#evidence.suspectsOf(segment).values().map((row2) => this.#signOf(row2));
          this.#keepers.set(creator, signs.find(Boolean));
        }
        return this.#keepers.get(creator);
      }
      #signOf(row2) {
        const relative = `segment ${row2.id}, from the same creator,`;
        if (row2.nattch > 0) return idle(`${relative} is attached`);
        const segment = this.#evidence.unvisited(row2);
        const sign = this.#ownSign(segment, this.#opinionOf(segment));
        return sign && idle(`${relative} is in use: ${sign.reason}`, sign.waiver);
      }
      #doubt({ row: row2, creator, lastUser }) {
        if (this.#waivers.includeUnknown) return void 0;
        if (creator.status === "unknown") return unknown(describeFate("creator", creator));
        if (lastUser?.status === "unknown") return unknown(describeFate("last user", lastUser));
        const set = this.#evidence.semaphores.withKey(row2.key);
        if (!set || set.users?.every(({ status }) => status !== "unknown")) return void 0;
        return unknown(`the users of semaphore set ${set.id}, of its key, cannot be seen from here`);
      }
    };
  }
});

// lib/segment/survey.ts
function judgeHeld({ nattch, marked }, holders) {
  const holding = describeHolding(nattch, holders);
  return marked ? {
    state: "pending",
    reason: `marked for removal, ${holding}`
  } : {
    state: "attached",
    reason: holding
  };
}
function listSegments() {
  return new Survey().segments();
}
function ageOf(segment, now = Date.now()) {
  const { atime, dtime } = segment.beforeLook ?? segment;
  const latest = [
    atime,
    dtime,
    segment.ctime
  ].reduce((a, b) => b && b > a ? b : a, "");
  return (now - (latest ? Date.parse(latest) : 0)) / 1e3;
}
var Survey;
var init_survey = __esm({
  "lib/segment/survey.ts"() {
    init_format();
    init_holders();
    init_mappings();
    init_accounts();
    init_table();
    init_state();
    init_sysv_evidence();
    init_sysv_judge();
    Survey = class {
      /** For one pass over many rows, which `rows` would keep in memory. */
      table = snapshotTable();
      namespace = currentNamespace();
      mappings = new MappingIndex();
      #holders;
      evidence = new Evidence(this.table, this.mappings);
      #judge = new Judge(this.evidence);
      #rows;
      #byId;
      /** Finding holders means reading every process's maps, and no state depends on it. */
      constructor({ holders = true } = {}) {
        this.#holders = holders ? new HolderFinder(this.mappings) : void 0;
      }
      get rows() {
        return this.#rows ??= [
          ...this.table
        ];
      }
      row(id2) {
        this.#byId ??= new Map(this.rows.map((row3) => [
          row3.id,
          row3
        ]));
        const row2 = this.#byId.get(id2);
        if (!row2) throw noSuchSegment(id2);
        return row2;
      }
      describe(row2) {
        const holders = this.#holders?.of(row2) ?? [];
        const unvisited = this.evidence.unvisited(row2);
        const { creator, lastUser, beforeLook } = unvisited;
        const { state, reason } = row2.nattch > 0 ? judgeHeld(row2, holders) : this.#judge.judge(unvisited);
        return {
          id: row2.id,
          key: formatKey(row2.key),
          mode: formatMode(row2.mode),
          size: row2.size,
          ...row2.exactSize && {
            exactSize: row2.exactSize
          },
          rss: row2.rss,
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
        };
      }
      segments() {
        return this.rows.map((row2) => this.describe(row2));
      }
    };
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
function code(open, close) {
  return {
    open: `\x1B[${open.join(";")}m`,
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
function stripAnsiCode(string) {
  return string.replace(ANSI_REGEXP, "");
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
var bold2, cyan2, dim2, getColorEnabled2, green2, red2, yellow2, STATE_COLORS;
var init_color = __esm({
  "lib/cli/terminal/color.ts"() {
    init_colors();
    init_output();
    ({ bold: bold2, cyan: cyan2, dim: dim2, getColorEnabled: getColorEnabled2, green: green2, red: red2, yellow: yellow2 } = colors_exports);
    STATE_COLORS = {
      attached: green2,
      pending: yellow2,
      idle: cyan2,
      orphan: red2,
      unknown: magenta
    };
  }
});

// lib/cli/terminal/text_width.ts
function characterWidth(character) {
  patterns ??= {
    none: /[\p{Mn}\p{Me}\p{Cf}]/u,
    double: /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u
  };
  return patterns.none.test(character) ? 0 : patterns.double.test(character) ? 2 : 1;
}
function textWidth(text2) {
  if (ASCII.test(text2)) return text2.length;
  return [
    ...text2
  ].reduce((width, character) => width + characterWidth(character), 0);
}
function truncate(text2, width) {
  if (textWidth(text2) <= width) return text2;
  let [kept, left] = [
    "",
    width - 1
  ];
  for (const character of text2) {
    if ((left -= characterWidth(character)) < 0) break;
    kept += character;
  }
  return width > 0 ? `${kept}\u2026` : "";
}
var ASCII, patterns;
var init_text_width = __esm({
  "lib/cli/terminal/text_width.ts"() {
    ASCII = /^[ -~]*$/;
  }
});

// lib/cli/terminal/table.ts
function fit(all, available) {
  let shown = all;
  const total = (widthOf) => shown.reduce((sum, laid) => sum + widthOf(laid) + GAP.length, -GAP.length);
  const least = ({ column, width }) => column.flexible ? Math.min(width, LEAST_FLEXIBLE_WIDTH) : width;
  const optional = all.filter(({ column }) => column.rank !== void 0);
  for (const dropped of optional.sort((a, b) => a.column.rank - b.column.rank)) {
    if (total(least) > available) shown = shown.filter((laid) => laid !== dropped);
  }
  const flexible = shown.filter(({ column }) => column.flexible);
  for (let over = total(({ width }) => width) - available; over > 0 && flexible.length; over--) {
    const widest = flexible.reduce((a, b) => b.width > a.width ? b : a);
    if (widest.width <= widest.column.title.length) break;
    widest.width--;
  }
  return shown;
}
function layOutTable(columns, rows2, width) {
  const shown = fit(columns.map((column) => {
    const cells = rows2.map((row2) => printable(column.cell(row2)));
    const widest = cells.reduce((most, cell) => Math.max(most, textWidth(cell)), 0);
    return {
      column,
      cells,
      width: Math.max(widest, textWidth(column.title))
    };
  }), width);
  const line = (cellOf2) => shown.map((laid) => {
    const [whole, paint] = cellOf2(laid);
    const text2 = truncate(whole, laid.width);
    const [painted, padding] = [
      paint?.(text2) ?? text2,
      " ".repeat(laid.width - textWidth(text2))
    ];
    return laid.column.right ? padding + painted : painted + padding;
  }).join(GAP).trimEnd();
  return {
    heading: line(({ column }) => [
      column.title
    ]),
    lines: rows2.map((row2, at) => line(({ column, cells }) => [
      cells[at],
      column.paint?.(row2)
    ]))
  };
}
function printTable(columns, rows2, headings = true) {
  const { heading, lines } = layOutTable(columns, rows2, stdout.width());
  if (headings) stdout.line(bold2(heading));
  for (const line of lines) stdout.line(line);
}
var GAP, LEAST_FLEXIBLE_WIDTH;
var init_table2 = __esm({
  "lib/cli/terminal/table.ts"() {
    init_color();
    init_escape();
    init_output();
    init_text_width();
    GAP = "  ";
    LEAST_FLEXIBLE_WIDTH = 18;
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
function humanSize(bytes) {
  return bytes === null ? "?" : format(Number(bytes), {
    binary: true
  }).replace("kiB", "KiB");
}
function exactSize(bytes, digits) {
  return bytes === null || bytes < 1024 ? humanSize(bytes) : `${digits ?? bytes} (${humanSize(bytes)})`;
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
var init_humanize = __esm({
  "lib/cli/terminal/humanize.ts"() {
    init_bytes();
    init_duration();
  }
});

// lib/cli/views/segment_columns.ts
function showFate({ pid, status, command }) {
  if (status === "alive") return `${command}[${pid}]`;
  return pid ? `${status}[${pid}]` : "unknown";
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
function toColumn(name2, field, exact = false) {
  const plain = (row2) => field.bytes && !exact ? humanSize(field.value(row2)) : String(field.value(row2) ?? "-");
  return {
    ...field,
    title: name2.toUpperCase(),
    cell: field.show ?? plain
  };
}
function sortBy(rows2, field, reverse) {
  const direction = Boolean(field.amount) === reverse ? 1 : -1;
  return rows2.map((row2) => ({
    row: row2,
    value: field.value(row2) ?? ""
  })).sort((a, b) => a.value === b.value ? 0 : a.value < b.value ? -direction : direction).map(({ row: row2 }) => row2);
}
var number, SEGMENT_FIELDS;
var init_segment_columns = __esm({
  "lib/cli/views/segment_columns.ts"() {
    init_holders();
    init_survey();
    init_accounts();
    init_color();
    init_humanize();
    number = (name2) => ({
      value: (segment) => segment[name2],
      right: true
    });
    SEGMENT_FIELDS = {
      id: number("id"),
      key: {
        value: ({ key }) => key,
        rank: 8
      },
      owner: {
        value: ({ owner }) => owner
      },
      group: {
        value: ({ gid }) => groupName(gid)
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
        value: ({ creator }) => showFate(creator),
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
        nattch > 0 ? "(unseen)" : "(none)"
      ],
      creator: ({ creator }) => [
        showFate(creator)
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

// lib/proc/cgroup.ts
function parseContainerId(text2) {
  const ids = [
    ...text2.matchAll(/[/:-]([0-9a-f]{64})(?![0-9a-f])|\/lxc(?:\.payload\.|\/)([^/\n]+)/g)
  ];
  const innermost = ids.at(-1);
  return innermost?.[1] ?? innermost?.[2] ?? null;
}
var init_cgroup = __esm({
  "lib/proc/cgroup.ts"() {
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
    throw new ShmError("permission", `Cannot enter ${what}: run as root (CAP_SYS_ADMIN)`, error);
  }
}
function enterNamespaceOf(pid) {
  const what = `the IPC namespace of process ${pid}`;
  const live2 = liveTask(pid);
  if (live2?.namespace === currentNamespace()) return;
  const file = caught(() => File.open(`/proc/${live2?.task ?? pid}/ns/ipc`));
  if (file instanceof ShmError) {
    throw processExists(pid) && file.kind === "permission" ? new ShmError("permission", `Cannot enter ${what}: run as root (CAP_SYS_PTRACE)`, file) : new ShmError("not-found", `Cannot enter ${what}: no such process is visible`, file);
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
      paths: []
    });
    return found.get(inode);
  };
  entry(currentNamespace());
  const mountViews = /* @__PURE__ */ new Map([
    [
      namespaceOf("self", "mnt"),
      "self"
    ]
  ]);
  let hiddenProcesses = 0;
  for (const pid of listPids()) {
    const live2 = liveTask(pid);
    if (!live2) {
      if (hasCode(caught(() => statPath(`/proc/${pid}/ns/ipc`)), "EACCES")) hiddenProcesses++;
      continue;
    }
    const { label, paths } = entry(live2.namespace);
    paths.push(`/proc/${live2.task}/ns/ipc`);
    if (label.pid === null) {
      label.pid = pid;
      label.command = tryReadProcText(`/proc/${pid}/comm`)?.slice(0, -1) ?? null;
      label.container = parseContainerId(tryReadProcText(`/proc/${pid}/cgroup`) ?? "");
    }
    const view2 = namespaceOf(live2.task, "mnt");
    if (!mountViews.has(view2)) mountViews.set(view2, String(live2.task));
  }
  for (const process2 of mountViews.values()) {
    for (const mount of parseMountinfo(tryReadProcText(`/proc/${process2}/mountinfo`) ?? "")) {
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
function openNamespaceAt(path, inode) {
  using handle = File.open(path, OPEN.PATH);
  const [found, nsfs] = [
    handle.stat(),
    statPath(OWN)
  ];
  if (found.inode !== inode || found.major !== nsfs.major || found.minor !== nsfs.minor) {
    throw new ShmError("not-found", `Cannot enter IPC namespace ${inode}: it has gone`);
  }
  return File.open(`/proc/self/fd/${handle.fd}`);
}
function openNamespace({ label, paths }) {
  let kind = "not-found";
  for (const path of paths) {
    const file = caught(() => openNamespaceAt(path, label.inode));
    if (file instanceof File) return file;
    if (file.kind === "permission") kind = "permission";
  }
  const why = kind === "permission" ? "run as root (CAP_SYS_PTRACE)" : "it has gone";
  throw new ShmError(kind, `Cannot enter IPC namespace ${label.inode}: ${why}`);
}
function visit(namespace) {
  const held = new DisposableStack();
  if (namespace.label.inode === currentNamespace()) return held;
  using pending = held;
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
    init_file();
    init_process();
    init_mappings();
    OWN = "/proc/thread-self/ns/ipc";
  }
});

// lib/segment/census.ts
var census_exports = {};
__export(census_exports, {
  describeNamespace: () => describeNamespace,
  eachNamespace: () => eachNamespace,
  eachPlace: () => eachPlace,
  gapErrors: () => gapErrors,
  noGaps: () => noGaps,
  takeCensus: () => takeCensus
});
function* eachNamespace(gaps) {
  const { namespaces, hiddenProcesses } = findNamespaces();
  gaps.hiddenProcesses = hiddenProcesses;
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
    yield namespace;
  }
}
function noGaps() {
  return {
    skipped: [],
    hiddenProcesses: 0
  };
}
function eachPlace(everywhere, gaps) {
  return everywhere ? eachNamespace(gaps) : [
    void 0
  ];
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
  if (hiddenProcesses === 0) return errors;
  const hidden2 = `Cannot see the IPC namespace of ${plural(hiddenProcesses, "process")}`;
  return [
    ...errors,
    new ShmError("permission", `${hidden2}: run as root (CAP_SYS_PTRACE)`)
  ];
}
function takeCensus() {
  const census = {
    segments: [],
    namespaces: [],
    skipped: [],
    hiddenProcesses: 0
  };
  for (const namespace of eachNamespace(census)) {
    const { container } = namespace.label;
    census.namespaces.push(namespace);
    for (const segment of listSegments()) census.segments.push({
      ...segment,
      container
    });
  }
  return census;
}
var init_census = __esm({
  "lib/segment/census.ts"() {
    init_error();
    init_format();
    init_namespaces();
    init_survey();
  }
});

// lib/cli/commands/list.ts
var list_exports = {};
__export(list_exports, {
  default: () => list_default
});
function* select(segments, options) {
  const { owner, pid, state, "min-size": minSize = 0 } = options;
  const involves = ({ cpid, lpid, holders }) => [
    cpid,
    lpid,
    ...holders.map((holder) => holder.pid)
  ].some((one) => pid.includes(one));
  for (const segment of segments) {
    if (segment.size >= minSize && (owner.length === 0 || owner.includes(segment.uid)) && (state.length === 0 || state.includes(segment.state)) && (pid.length === 0 || involves(segment))) yield segment;
  }
}
function ordered(segments, { sort, reverse }) {
  if (sort) return sortBy([
    ...segments
  ], SEGMENT_FIELDS[sort], reverse);
  return reverse ? [
    ...segments
  ].reverse() : segments;
}
function printRows(fields, rows2, options) {
  const headings = !options["no-headings"];
  if (options.csv) {
    if (headings) stdout.line(fields.map(([name2]) => name2).join(","));
    for (const row2 of rows2) {
      stdout.line(fields.map(([, { value }]) => csvField(value(row2))).join(","));
    }
  } else if (rows2.length > 0) {
    const asked = options.columns.length > 0 ? {
      rank: void 0
    } : {};
    const columns = fields.map(([name2, field]) => toColumn(name2, {
      ...field,
      ...asked
    }, options.bytes));
    printTable(columns, rows2, headings);
  }
}
function print(all, options, head, nothing) {
  const selected = ordered(select(all, options), options);
  const by = options["group-by"];
  if (options.json && !by) return stdout.jsonList(head, "segments", selected);
  if (options.quiet) return stdout.text(Array.from(selected, ({ id: id2 }) => `${id2}
`).join(""));
  const segments = [
    ...selected
  ];
  if (by) {
    const groups = groupSegments(segments, by);
    if (options.json) return stdout.jsonList(head, "groups", groups);
    printRows([
      [
        by,
        {
          value: ({ name: name2 }) => name2
        }
      ],
      ...GROUP_FIELDS
    ], groups, options);
  } else {
    const where2 = options["all-namespaces"] ? [
      "namespace",
      "container"
    ] : [];
    const names = options.columns.length > 0 ? options.columns : [
      ...where2,
      ...DEFAULT_COLUMNS
    ];
    printRows(fieldsNamed(names), segments, options);
  }
  if (segments.length === 0) note(nothing);
  if (segments.some(({ holdersComplete }) => !holdersComplete)) {
    const why = hasCapability("SYS_PTRACE") ? "they are in another namespace" : "run as root to see them";
    note(`Some holders are not visible from here: ${why}`);
  }
}
async function listEverywhere(options) {
  const { describeNamespace: describeNamespace2, gapErrors: gapErrors2, takeCensus: takeCensus2 } = await Promise.resolve().then(() => (init_census(), census_exports));
  const census = takeCensus2();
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
    for (const label of labels) stdout.line(printable(describeNamespace2(label)));
  }
  const tally = new Tally();
  for (const error of gapErrors2(census)) tally.fail(error);
  return tally.code;
}
var NAMES, DEFAULT_COLUMNS, flags, list_default;
var init_list = __esm({
  "lib/cli/commands/list.ts"() {
    init_state();
    init_survey();
    init_credentials();
    init_exit();
    init_command();
    init_common();
    init_values();
    init_escape();
    init_output();
    init_table2();
    init_groups();
    init_segment_columns();
    NAMES = Object.keys(SEGMENT_FIELDS);
    DEFAULT_COLUMNS = "id key owner mode size rss swap nattch state creator holders reason".split(" ");
    flags = {
      owner: commaList(option("USER", parseUser, "only this owner's", {
        complete: "user"
      })),
      pid: commaList(option("PID", parsePid, "only those it holds, created or last used", {
        complete: "pid"
      })),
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
      quiet: toggle("print only ids", {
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
        "shmscope list --group-by owner",
        "shmscope list --columns id,key,age,reason"
      ],
      run({ flags: flags9 }) {
        if (flags9["all-namespaces"]) return listEverywhere(flags9);
        const survey = new Survey({
          holders: !flags9.quiet || flags9.pid.length > 0 || !!flags9.sort
        });
        const segments = Iterator.from(survey.table).map((row2) => survey.describe(row2));
        const [first] = survey.table;
        const what = first ? "matching" : "shared memory";
        print(segments, flags9, {}, `No ${what} segments in IPC namespace ${survey.namespace}`);
      }
    });
  }
});

// lib/dump/names.ts
function filesOf(stem) {
  return {
    manifest: `${stem}.json`,
    raw: `${stem}.bin`,
    compressed: `${stem}.bin.zst`
  };
}
function stemOf(name2) {
  return /^(.+)\.(?:json|bin|bin\.zst)$/s.exec(name2)?.[1];
}
function isOwnStem(stem) {
  return /^shm-\d[\d.-]*$/.test(stem ?? "");
}
function isPlainName(name2) {
  return name2 !== "" && name2 !== "." && name2 !== ".." && !name2.includes("/") && !name2.includes("\0");
}
var SUMS_NAME;
var init_names2 = __esm({
  "lib/dump/names.ts"() {
    SUMS_NAME = "SHA256SUMS";
  }
});

// lib/dump/shape.ts
function where(test) {
  return (value, path) => test(value) ? void 0 : path;
}
function matching(pattern) {
  return where((value) => typeof value === "string" && pattern.test(value));
}
function oneOf(...choices) {
  return where((value) => choices.includes(value));
}
function nullable(shape) {
  return (value, path) => value === null ? void 0 : shape(value, path);
}
function firstFault(checks) {
  for (const [shape, value, path] of checks) {
    const fault = shape(value, path);
    if (fault !== void 0) return fault;
  }
  return void 0;
}
function listOf(shape) {
  return (value, path) => Array.isArray(value) ? firstFault(value.values().map((item, index) => [
    shape,
    item,
    `${path}[${index}]`
  ])) : path;
}
function record(fields) {
  return (value, path) => typeof value === "object" && value !== null ? firstFault(Object.entries(fields).map(([name2, shape]) => [
    shape,
    value[name2],
    path ? `${path}.${name2}` : name2
  ])) : path;
}
var text, flag, count;
var init_shape = __esm({
  "lib/dump/shape.ts"() {
    text = where((value) => typeof value === "string");
    flag = where((value) => typeof value === "boolean");
    count = where((value) => Number.isSafeInteger(value) && Number(value) >= 0);
  }
});

// lib/dump/manifest.ts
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
function isTooNested(bytes) {
  const [BRACE, BRACKET] = [
    123,
    91
  ];
  return bytes.reduce((sum, byte) => sum + Number(byte === BRACE || byte === BRACKET), 0) > 2e5;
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
  return extents.every(({ offset, length }) => offset >= end && (end = offset + length) <= size);
}
function parseManifest(bytes, path) {
  const refuse = (why) => usageError(`Cannot use the manifest ${path}: ${why}`);
  const value = parseJson(bytes);
  if (value?.format !== FORMAT) throw refuse("it is not the JSON that shmscope writes");
  if (typeof value.version === "number" && value.version > FORMAT_VERSION) {
    throw refuse(`it is format ${value.version}, and this reads ${FORMAT_VERSION}; upgrade shmscope`);
  }
  const fault = MANIFEST(value, "");
  if (fault !== void 0) throw refuse(`${fault} is missing or malformed`);
  const { image, segment } = value;
  if (!isPlainName(image.file)) {
    throw refuse(`it names ${quote(image.file)}, outside its directory`);
  }
  if (!inOrder(image.extents.ranges, segment.size)) throw refuse("its extents do not fit its size");
  return value;
}
function serializeManifest(manifest) {
  const text2 = JSON.stringify(manifest, null, 2).replace(/\{\n +("offset": \d+,)\n +("length": \d+)\n +\}/g, "{ $1 $2 }");
  return new TextEncoder().encode(`${text2}
`);
}
var FORMAT, FORMAT_VERSION, MAX_MANIFEST_BYTES, MAX_RANGES, id, time, fate, rangeList, SEGMENT, MANIFEST;
var init_manifest = __esm({
  "lib/dump/manifest.ts"() {
    init_error();
    init_state();
    init_names2();
    init_shape();
    FORMAT = "shmscope-dump";
    FORMAT_VERSION = 1;
    MAX_MANIFEST_BYTES = 4 * 2 ** 20;
    MAX_RANGES = 16384;
    id = where((value) => value === Number(value) >>> 0);
    time = matching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/);
    fate = record({
      pid: id,
      status: text,
      command: nullable(text)
    });
    rangeList = record({
      ranges: listOf(record({
        offset: count,
        length: count
      })),
      exact: flag
    });
    SEGMENT = record({
      id,
      key: matching(/^0x[0-9a-f]{8}$/),
      mode: matching(/^0[0-7]{3}$/),
      size: count,
      rss: nullable(count),
      swap: nullable(count),
      uid: id,
      gid: id,
      cuid: id,
      cgid: id,
      cpid: id,
      lpid: id,
      nattch: count,
      atime: nullable(time),
      dtime: nullable(time),
      ctime: nullable(time),
      locked: flag,
      state: oneOf(...STATES),
      reason: text,
      namespace: count,
      owner: text,
      creator: fate,
      lastUser: nullable(fate),
      holders: listOf(record({
        pid: id,
        command: text,
        uid: id,
        mappings: count,
        writable: flag
      })),
      holdersComplete: flag
    });
    MANIFEST = record({
      version: oneOf(FORMAT_VERSION),
      tool: record({
        name: text,
        version: text
      }),
      case: nullable(text),
      note: nullable(text),
      startedAt: time,
      finishedAt: time,
      host: record({
        name: text,
        bootId: text,
        kernel: text,
        architecture: text
      }),
      user: record({
        uid: id,
        name: text,
        loginUid: nullable(id)
      }),
      segment: SEGMENT,
      image: record({
        file: text,
        compression: oneOf("zstd", null),
        storedSize: count,
        sha256: nullable(matching(/^[0-9a-f]{64}$/)),
        extents: rangeList
      }),
      route: text,
      trace: record({
        changed: listOf(text),
        pid: id,
        mayHaveAllocated: flag
      }),
      stability: nullable(record({
        stable: flag,
        changed: rangeList
      }))
    });
  }
});

// lib/dump/location.ts
function pathIn2(directory, name2) {
  return `${directory.replace(/\/+$/, "")}/${name2}`;
}
function locate(path) {
  const { directory, name: name2 } = splitPath(path);
  const stem = stemOf(name2);
  if (stem) return {
    directory,
    stem,
    name: name2
  };
  throw usageError(`Cannot find a manifest for ${path}: name a dump's .bin, .bin.zst or .json`);
}
function openMember(directory, name2) {
  return File.openRegular(pathIn2(directory, name2), {
    follow: false
  });
}
function readMember(directory, name2, limit) {
  using file = openMember(directory, name2);
  return file.readAll(limit);
}
function readManifest({ directory, stem }) {
  const name2 = filesOf(stem).manifest;
  return parseManifest(readMember(directory, name2, MAX_MANIFEST_BYTES), pathIn2(directory, name2));
}
function manifestBeside(path) {
  if (!stemOf(splitPath(path).name)) return void 0;
  return tolerate([
    "ENOENT"
  ], () => readManifest(locate(path)));
}
var init_location = __esm({
  "lib/dump/location.ts"() {
    init_error();
    init_directory();
    init_file();
    init_manifest();
    init_names2();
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
    const [start, end] = [
      Math.max(extent.start, range.start),
      Math.min(extent.end, range.end)
    ];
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
  return {
    size: source.size,
    view: (offset, length) => offset >= 0 && offset + length <= source.size ? new DataView(readBytes(source, offset, length).buffer) : void 0
  };
}
var init_byte_source = __esm({
  "lib/source/byte_source.ts"() {
    init_error();
  }
});

// lib/scan/byte_class.ts
function classOf(byte) {
  if (byte === 0) return "zero";
  if (byte >= 128) return "high";
  if (byte === 32 || byte >= 9 && byte <= 13) return "whitespace";
  return byte > 32 && byte < 127 ? "printable" : "control";
}
function glyphOf(byte) {
  return byte === 32 || classOf(byte) === "printable" ? String.fromCharCode(byte) : ".";
}
function glyphsOf(bytes) {
  return Array.from(bytes, glyphOf).join("");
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
    const [start, end] = [
      Math.max(extent.start, at),
      Math.min(extent.end, range.end)
    ];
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
  const [buffer, zeros2] = [
    new Uint8Array(CHUNK_SIZE),
    new Uint8Array(CHUNK_SIZE)
  ];
  for (const span of spans(source.extents(range), range)) {
    for (const part of split(span, CHUNK_SIZE)) {
      yield span.hole ? zeros2.subarray(0, part.end - part.start) : readInto(buffer, source, part);
    }
  }
}
var CHUNK_SIZE, WindowReader;
var init_walk = __esm({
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
  const sum = (wanted) => counts.reduce((total, count2, byte) => wanted(byte) ? total + count2 : total, 0);
  const text2 = sum((byte) => [
    "printable",
    "whitespace"
  ].includes(classOf(byte)));
  return {
    all: sum(() => true),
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
    init_walk();
    MAP_LEGEND = "_ hole, 0 zeros, t text, # binary";
    MAP_CELLS = 64;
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
  const [, path, code2] = /^ftok:(.+):(\d+|0x[0-9a-f]+|[ -~])$/is.exec(text2) ?? [];
  const project = code2 && (/^\d/.test(code2) ? Number(code2) : code2.charCodeAt(0));
  if (path && typeof project === "number" && project <= MAX_ID) {
    return {
      type: "ftok",
      path,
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
function keyOf(selector) {
  if (selector.type === "key") return selector.key;
  const { inode, minor } = statPath(selector.path);
  return (Number(BigInt(inode) & 0xffffn) | (minor & 255) << 16 | selector.project << 24) >>> 0;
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

// lib/segment/selector.ts
function parseSelector(text2) {
  if (/^(key|ftok):/i.test(text2)) return parseKey(text2);
  if (/^id:\d+$/i.test(text2)) return parseSelector(text2.replace(/^id:0*(?=\d)/i, ""));
  if (text2.includes("/")) return {
    type: "image",
    path: text2
  };
  if (/^0x/i.test(text2)) return parseKey(text2);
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
  if (/^[\w-]+(\.[a-z]+)+$/.test(text2)) {
    throw usageError(`Bad segment ${quote(text2)}: for a file, write ${quote(`./${text2}`)}`);
  }
  const forms = "an id (32769), a key (0x0052e2c1, key:5432001, ftok:PATH:N) or a path with a /";
  throw usageError(`Bad segment ${quote(text2)}: write ${forms}`);
}
function parseLiveSelector(text2) {
  const selector = parseSelector(text2);
  if (selector.type !== "image") return selector;
  throw usageError(`Cannot use the file ${selector.path} here: name a live segment by id or key`);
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
    const status = statAny(id3);
    if (status) return status;
    const keyed = idOfKey(id3);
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
function findSegment(name2) {
  return resolveSelector(parseLiveSelector(name2));
}
var init_selector = __esm({
  "lib/segment/selector.ts"() {
    init_error();
    init_format();
    init_errno();
    init_shm();
    init_keys();
    init_table();
  }
});

// lib/sysv/access.ts
function classOf2({ uid, cuid, gid, cgid }) {
  if ([
    uid,
    cuid
  ].includes(effectiveUid())) return "owner";
  return effectiveGroups().some((group) => group === gid || group === cgid) ? "group" : "other";
}
function accessTo(status) {
  const applies = classOf2(status);
  const granted = hasCapability("IPC_OWNER") ? 7 : status.mode >> SHIFTS[applies];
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
function explainMode(status, wanted) {
  const { id: id2, mode, uid, gid } = status;
  const applies = classOf2(status);
  const missing = wanted.filter((name2) => !(mode >> SHIFTS[applies] & BITS[name2]));
  if (missing.length === 0) {
    return `${caller()} is allowed by its mode, but a security policy refuses`;
  }
  const bits = wanted.reduce((sum, name2) => sum | BITS[name2], 0);
  const grants = (other) => (mode >> SHIFTS[other] & bits) === bits;
  const ways = [
    "run as root (CAP_IPC_OWNER)"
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
    `root (CAP_${capability})`
  ].join(" or ");
  return `only ${allowed} may, and this is ${caller()}`;
}
function explaining(status, verb, wanted, call) {
  try {
    return call();
  } catch (error) {
    if (hasCode(error, "EINVAL", "EIDRM")) {
      throw new ShmError("not-found", noSuchSegment(status.id).message, error);
    }
    if (!hasCode(error, "EACCES", "EPERM")) throw error;
    const why = error.code === "EACCES" ? explainMode(status, wanted) : explainControl(status);
    throw new ShmError("permission", `Cannot ${verb} segment ${status.id}: ${why}`, error);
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
      constructor(id2, address, flags9) {
        this.id = id2;
        this.address = check(libc.shmat(id2, address, flags9), `attach segment ${id2}`);
        this.writable = (flags9 & SHMAT.RDONLY) === 0;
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
        const touched = this.#touched = {
          start: Math.min(start, this.#touched?.start ?? start),
          end: Math.max(end, this.#touched?.end ?? end)
        };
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

// lib/source/seekable_zstd.ts
function holeFrameSize(length) {
  return HOLE_HEADER_BYTES + 4 * Math.ceil(length / BLOCK_BYTES);
}
function holeFrame(length) {
  return length === HOLE_FRAME_BYTES ? fullHoleFrame ??= makeHoleFrame(length) : makeHoleFrame(length);
}
function makeHoleFrame(length) {
  const frame = new DataView(new ArrayBuffer(holeFrameSize(length)));
  frame.setUint32(0, FRAME_MAGIC, true);
  frame.setUint16(4, 14464, true);
  frame.setUint32(6, length, true);
  for (let at = HOLE_HEADER_BYTES, left = length; left > 0; at += 4, left -= BLOCK_BYTES) {
    const RUN_LENGTH = 2;
    const last = Number(left <= BLOCK_BYTES);
    frame.setUint32(at, Math.min(left, BLOCK_BYTES) << 3 | RUN_LENGTH | last, true);
  }
  return bytesOf(frame);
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
var DATA_FRAME_BYTES, HOLE_FRAME_BYTES, MAX_FRAMES, TABLE_HEADER_BYTES, TABLE_FOOTER_BYTES, TABLE_ENTRY_BYTES, FRAME_MAGIC, SKIPPABLE_MAGIC, SEEKABLE_MAGIC, BLOCK_BYTES, HOLE_HEADER_BYTES, fullHoleFrame;
var init_seekable_zstd = __esm({
  "lib/source/seekable_zstd.ts"() {
    init_libc();
    DATA_FRAME_BYTES = 2 ** 20;
    HOLE_FRAME_BYTES = 2 ** 30;
    MAX_FRAMES = 2 ** 21;
    TABLE_HEADER_BYTES = 8;
    TABLE_FOOTER_BYTES = 9;
    TABLE_ENTRY_BYTES = 8;
    FRAME_MAGIC = 4247762216;
    SKIPPABLE_MAGIC = 407710302;
    SEEKABLE_MAGIC = 2408770225;
    BLOCK_BYTES = 128 * 1024;
    HOLE_HEADER_BYTES = 10;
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

// lib/source/zstd_source.ts
var MAX_STORED_FRAME_BYTES, RECENT_FRAMES, storedBuffer, recent, ZstdSource;
var init_zstd_source = __esm({
  "lib/source/zstd_source.ts"() {
    init_error();
    init_mapping();
    init_memory();
    init_node_module();
    init_byte_source();
    init_seekable_zstd();
    MAX_STORED_FRAME_BYTES = 2 * DATA_FRAME_BYTES;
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
          const [stored, length] = [
            sizes[2 * i],
            sizes[2 * i + 1]
          ];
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
        let [low, high] = [
          0,
          this.#starts.length - 1
        ];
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
        const known = recent.find((entry) => entry.image === this && entry.frame === frame);
        if (known) return known.bytes;
        const bytes = this.#isHole(frame) ? void 0 : this.#decompress(frame);
        if (recent.push({
          image: this,
          frame,
          bytes
        }) > RECENT_FRAMES) free(recent.shift().bytes);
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
function imageSource(file) {
  try {
    return file.path.endsWith(".zst") ? new ZstdSource(file) : new FileSource(file);
  } catch (error) {
    file.close();
    throw error;
  }
}
function looksCompressed(raw) {
  return contentsOf(raw).view(0, 4)?.getUint32(0, true) === FRAME_MAGIC;
}
function openImage(path) {
  return imageSource(File.openRegular(path));
}
var init_image = __esm({
  "lib/source/image.ts"() {
    init_file();
    init_byte_source();
    init_file_source();
    init_seekable_zstd();
    init_zstd_source();
  }
});

// lib/sysv/map_files.ts
function mayOpenMapFiles() {
  return hasCapability("SYS_ADMIN") || hasCapability("CHECKPOINT_RESTORE");
}
function tryOpen(path, id2, flags9 = OPEN.READ) {
  return tolerate(UNAVAILABLE, () => new File(AT_FDCWD, "").openChild(path, flags9, `segment ${id2}`));
}
function entryOf(task, start, end) {
  return `/proc/${task}/map_files/${start.toString(16)}-${end.toString(16)}`;
}
function couldBe(segment, file) {
  const device = findShmDevice(file.major, file.minor);
  return device !== void 0 && file.inode === segment.id && file.size === roundUp(segment.size, device.hugePageSize ?? 1) && (file.birth ?? 0) < segment.ctime + 2;
}
function borrowFile(segment, mappings) {
  using kept = new DisposableStack();
  let chosen;
  for (const { task, start, end } of mappings) {
    const handle = tryOpen(entryOf(task, start, end), segment.id, OPEN.PATH);
    if (!handle) continue;
    const status = handle.stat();
    const matches = couldBe(segment, status);
    if (matches && !chosen) {
      chosen = {
        handle: kept.use(handle),
        birth: status.birth
      };
      continue;
    }
    handle.close();
    if (matches && status.birth !== chosen.birth) return void 0;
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
        return (this.#layout ??= describeOwnMapping(this.#mapping)).hugePageSize;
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
        throw new ShmError("refused", `Cannot read segment ${this.#mapping.id} harmlessly: its ${huge ? "huge" : "swapped"} pages look like holes, and reading could allocate ${Math.ceil(risk / 2 ** 20)} MiB; run as root, read a smaller range, or pass --allow-allocate`);
      }
    };
  }
});

// lib/sysv/look_recorder.ts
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
function recordingLook(id2, attach) {
  const records = recorder();
  using _lock = records.lock();
  const status = statAny(id2);
  const remembered = status !== void 0 && records.note(status, "attach");
  const mapping = attach();
  mapping.withholdFromChildren();
  if (!remembered) return {
    mapping,
    remembered
  };
  mapping.beforeDetach = () => {
    const now = currentNamespace() === records.namespace && statAny(id2);
    if (!now || status.nattch === 0 && now.lpid === Deno.pid && now.dtime === status.dtime) {
      return;
    }
    const later = recorder();
    using _lock2 = later.lock();
    later.note(statAny(id2) ?? now, "detach");
  };
  return {
    mapping,
    remembered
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
    init_mappings();
    init_namespaces();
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
      #looks = new Looks();
      /** Keeps other looks of ours from coming between a record and its attach. */
      lock() {
        const flags9 = OPEN.CREATE | OPEN.NOFOLLOW | OPEN.NONBLOCK;
        const lock = orNothing(() => this.directory?.openChild(LOCK_NAME, flags9));
        orNothing(() => lock?.lock(LOCK_WAIT_MS));
        return lock;
      }
      /** Records what our next attach or detach will overwrite. False if that cannot be written. */
      note(status, step) {
        const { directory } = this;
        if (!directory) return false;
        const name2 = recordName(this.namespace, status.id);
        const found = readRecord(directory, name2);
        const old = found?.ours && describes(found.record, status) ? found.record : null;
        const { before, hearsay } = this.#looks.recall(status, old);
        const { lpid, atime, dtime } = status;
        const others = (old?.visits ?? []).filter(({ pid }) => pid === lpid || pid !== Deno.pid && processExists(pid));
        const visit2 = step === "attach" ? {
          pid: Deno.pid,
          atime: Math.floor(Date.now() / 1e3),
          unsettled: status.nattch > 0
        } : {
          pid: Deno.pid,
          atime,
          unsettled: false
        };
        const latest = before ? [
          {
            pid: lpid,
            atime,
            unsettled: false
          }
        ] : [];
        const record2 = {
          world: currentWorld(),
          segment: identityOf(status),
          before: before ?? {
            lpid,
            atime,
            dtime
          },
          hearsay,
          visits: [
            ...others.filter(({ pid }) => !before || pid !== lpid),
            ...latest,
            visit2
          ].slice(-MOST_VISITS)
        };
        return orNothing(() => (writeRecord(directory, name2, record2), true)) ?? false;
      }
      /** Drops the records of segments and namespaces that have gone. */
      prune() {
        const { directory } = this;
        if (!directory) return;
        let known;
        const isStale = (name2) => {
          if (name2.startsWith(STAGING_PREFIX)) return true;
          const [, namespace, id2] = /^(\d+)-(\d{1,10})$/.exec(name2)?.map(Number) ?? [];
          if (id2 === void 0) return false;
          if (namespace === this.namespace) return !statAny(id2);
          if (readRecord(directory, name2)?.record.world === currentWorld()) {
            known ??= findNamespaces();
            if (known.namespaces.some(({ label }) => label.inode === namespace)) return false;
            if (known.hiddenProcesses === 0) return true;
          }
          return Date.now() / 1e3 - (lookUp(directory, name2)?.modified ?? 0) > UNCHECKED_SECONDS;
        };
        using _lock = this.lock();
        orNothing(() => namesIn(directory).filter(isStale).forEach((name2) => unlink(directory, name2)));
      }
    };
    nextPruning = 0;
  }
});

// lib/sysv/shmat.ts
function removalIsForced() {
  return tryReadProcText("/proc/sys/kernel/shm_rmid_forced")?.trim() !== "0";
}
function attachAsVisitor(id2, request = {}) {
  return recordingLook(id2, () => attachMapping(id2, request));
}
function attachMapping(id2, request = {}) {
  const status = statSegment(id2);
  if (status.nattch === 0 && !request.allowDestroy && removalIsForced()) {
    throw new ShmError("refused", `Cannot attach segment ${id2}: nothing else holds it and kernel.shm_rmid_forced is on, so detaching would destroy it; wait until its program attaches, or set that sysctl to 0`);
  }
  const wanted = [
    "read"
  ];
  if (request.write) wanted.push("write");
  if (request.exec) wanted.push("execute");
  const flags9 = (request.write ? 0 : SHMAT.RDONLY) | (request.exec ? SHMAT.EXEC : 0) | (request.round ? SHMAT.RND : 0) | (request.remap ? SHMAT.REMAP : 0);
  const { address = 0 } = request;
  try {
    return explaining(status, "attach", wanted, () => new Mapping(id2, address, flags9));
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
  return {
    ...overriding(source, {}),
    route,
    attached,
    mayHaveAllocated
  };
}
function mustNotAttach({ id: id2, nattch }) {
  const why = nattch === 0 ? "no process holds it" : mayOpenMapFiles() ? "no holder can be read from here" : "reading through a holder needs root (CAP_SYS_ADMIN or CAP_CHECKPOINT_RESTORE)";
  const message = `Cannot read segment ${id2} without attaching: ${why}`;
  return new ShmError("refused", `${message}; drop --no-attach to accept the trace`);
}
function openLive(id2, options = {}) {
  const status = explaining(statSegment(id2), "read", [
    "read"
  ], () => statReadable(id2));
  const privileged = mayOpenMapFiles();
  if (privileged && status.nattch > 0) {
    const borrowed = (options.mappings && borrowFile(status, options.mappings.of(status))) ?? borrowFile(status, new MappingIndex().of(status));
    if (borrowed) return live(new FileSource(borrowed, status.size), "borrow", false);
  }
  if (options.noAttach) throw mustNotAttach(status);
  using held = new DisposableStack();
  const { mapping, remembered } = attachAsVisitor(id2);
  held.use(mapping);
  if (!remembered) options.onForgotten?.(status);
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
    init_shm();
    init_access();
    init_map_files();
    init_mapped_source();
    init_shmat();
    init_table();
  }
});

// lib/cli/terminal/progress.ts
function startProgress(label) {
  const enabled2 = Deno.stderr.isTerminal();
  let [started, lastOffset] = [
    performance.now(),
    0
  ];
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
function readOptions(flags9) {
  return {
    noAttach: flags9["no-attach"],
    allowAllocate: flags9["allow-allocate"]
  };
}
function warnOfTrace(before, warn = note) {
  const warning = lastUserWarning(before);
  if (warning) warn(warning);
}
function attachTelling(before, request) {
  const { mapping, remembered } = attachAsVisitor(before.id, request);
  if (!remembered) warnOfTrace(before);
  return mapping;
}
function openTelling(id2, flags9, mappings) {
  const source = openLive(id2, {
    ...readOptions(flags9),
    mappings,
    onForgotten: warnOfTrace
  });
  let told = false;
  return {
    ...source,
    // Told at once, not at the end, which a signal would skip.
    read(buffer, offset) {
      source.read(buffer, offset);
      if (told || !source.mayHaveAllocated()) return;
      told = true;
      note(`Segment ${id2} has swapped or huge pages, so any holes in what was read are now allocated`);
    }
  };
}
function liveSubject({ id: id2, size }, mappings) {
  return {
    label: `segment ${id2}`,
    size,
    identity: {
      id: id2
    },
    open: (flags9) => openTelling(id2, flags9, mappings)
  };
}
function imageSubject(path) {
  using image = openImage(path);
  const found = caught(() => manifestBeside(path));
  const { id: id2 = null, size = image.size } = found instanceof ShmError ? {} : found?.segment ?? {};
  if (size !== image.size) note(`${path} has ${image.size} bytes, but its manifest says ${size}`);
  if (image.file && looksCompressed(image)) {
    note(`${path} looks compressed, but is read as it is: to unpack it, end its name in .zst`);
  }
  return {
    label: path,
    size: image.size,
    identity: {
      id: id2,
      image: path
    },
    open: () => openImage(path)
  };
}
function subjectOf(selector) {
  return selector.type === "image" ? imageSubject(selector.path) : liveSubject(resolveSelector(selector));
}
function subjectNamed(text2) {
  return subjectOf(parseSelector(text2));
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
function openForScan(subject, flags9) {
  const source = subject.open(flags9);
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
function printScan(name2, flags9, scan) {
  const subject = subjectNamed(name2);
  const range = rangeIn(subject, flags9);
  using source = openForScan(subject, flags9);
  for (const block of scan(source, range)) stdout.bytes(block);
}
var ONE_SOURCE, PULSE_MS;
var init_reading = __esm({
  "lib/cli/reading.ts"() {
    init_location();
    init_error();
    init_selector();
    init_sysv_judge();
    init_byte_source();
    init_image();
    init_routes();
    init_shmat();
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

// lib/cli/views/inspection.ts
function row(label, text2, paint) {
  const safe = printable(text2);
  stdout.line(`  ${label.padEnd(11)}${paint?.(safe) ?? safe}`);
}
function rows(label, texts) {
  for (const [index, text2] of texts.entries()) row(index === 0 ? label : "", text2);
}
function holderLines({ holders, nattch }, live2) {
  const lines = holders.map(({ command, pid, uid, mappings, writable }) => `${command}[${pid}] as ${live2 ? userName(uid) : `uid ${uid}`}, ${plural(mappings, "mapping")}, ${writable ? "read-write" : "read-only"}`);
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
function printSegment(segment, { group, access, semaphoreSet }) {
  const { state, reason, creator, lastUser } = segment;
  row("key", `${segment.key} (${Number(segment.key) | 0})`);
  row("state", `${state}: ${reason}`, STATE_COLORS[state]);
  row("size", exactSize(segment.size, segment.exactSize));
  row("rss", exactSize(segment.rss));
  row("swap", `${exactSize(segment.swap)}${segment.locked ? ", locked in memory" : ""}`);
  row("owner", `${segment.owner}${group ? `:${group}` : ""} (${segment.uid}:${segment.gid})`);
  row("mode", segment.mode);
  if (access) {
    const allowed = Object.entries(access).filter(([, yes]) => yes).map(([what]) => what);
    row("you may", allowed.join(", ").replace("control", "change, remove") || "only list it");
  }
  row("creator", `${showFate(creator)} as ${segment.cuid}:${segment.cgid}`);
  row("last user", lastUser ? showFate(lastUser) : "none");
  for (const time2 of [
    "atime",
    "dtime",
    "ctime"
  ]) row(time2, segment[time2] ?? "never");
  if (segment.beforeLook) {
    const { lpid, atime, dtime } = segment.beforeLook;
    row("before us", `lpid ${lpid}, atime ${atime ?? "never"}, dtime ${dtime ?? "never"}`);
  }
  if (semaphoreSet) row("semaphores", describeSet(semaphoreSet));
  row("namespace", String(segment.namespace));
  row("nattch", String(segment.nattch));
  rows("holders", holderLines(segment, access !== void 0));
}
function printDump(dump) {
  row("dumped", `${dump.startedAt} on ${dump.host.name} by ${dump.user.name}`);
  row("route", `${dump.route}, which changed ${dump.trace.changed.join(", ") || "nothing"}`);
  if (dump.stable !== null) row("stable", dump.stable ? "yes" : "no: it changed during the dump");
  if (dump.case !== null) row("case", dump.case);
  if (dump.note !== null) row("note", dump.note);
}
function printContents({ kind, header, contents }) {
  const { holes, zeros: zeros2, text: text2, entropy, map } = contents;
  row("kind", kind ?? "not recognised");
  rows("header", Object.entries(header ?? {}).filter(([, value]) => value !== null).flatMap(([name2, value]) => Array.isArray(value) ? value.map((item) => `${name2}: ${Object.entries(item).map((pair) => pair.join("=")).join(" ")}`) : [
    `${name2}: ${value}`
  ]));
  row("contents", `${percent(holes)} holes, ${percent(zeros2)} zeros, ${percent(text2)} text`);
  row("entropy", `${entropy.toFixed(2)} bits a byte, outside holes`);
  rows("map", [
    `[${map}]`,
    MAP_LEGEND
  ]);
}
function printInspection(inspection) {
  const { id: id2, image, dump, contents } = inspection;
  const title = [
    image && `Image ${image}`,
    id2 !== void 0 && `${image ? "of s" : "S"}egment ${id2}`
  ];
  stdout.line(bold2(printable(title.filter(Boolean).join(" "))));
  if (id2 === void 0) row("size", `${exactSize(inspection.size)}, with no manifest`);
  else printSegment(inspection, inspection);
  if (dump) printDump(dump);
  if (contents) printContents(inspection);
}
var init_inspection = __esm({
  "lib/cli/views/inspection.ts"() {
    init_format();
    init_holders();
    init_profile();
    init_accounts();
    init_color();
    init_escape();
    init_humanize();
    init_output();
    init_segment_columns();
  }
});

// lib/cli/commands/inspect.ts
var inspect_exports = {};
__export(inspect_exports, {
  default: () => inspect_default
});
function findLive(id2, survey) {
  const row2 = survey.row(id2);
  const inspection = {
    ...survey.describe(row2),
    group: groupName(row2.gid),
    access: accessTo(row2),
    semaphoreSet: survey.evidence.semaphores.withKey(row2.key)
  };
  return {
    inspection,
    subject: liveSubject(row2, survey.mappings)
  };
}
function findImage(selector) {
  const subject = subjectOf(selector);
  const [image, size] = [
    selector.path,
    subject.size
  ];
  const manifest = manifestBeside(image);
  if (!manifest) return {
    inspection: {
      image,
      size
    },
    subject
  };
  const { segment, startedAt, host, user, route, trace, stability, note: note2 } = manifest;
  const stable = stability?.stable ?? null;
  const dump = {
    startedAt,
    host,
    user,
    case: manifest.case,
    note: note2,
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
function examine(source, { inspection, manifest }) {
  const [contents, key] = [
    contentsOf(source),
    Number(inspection.key ?? 0)
  ];
  const kind = identify(contents, key);
  return {
    kind: kind?.name ?? null,
    header: kind?.decode?.(contents, key) ?? null,
    contents: profile(withRecordedHoles(source, manifest))
  };
}
var inspect_default;
var init_inspect = __esm({
  "lib/cli/commands/inspect.ts"() {
    init_location();
    init_mod();
    init_profile();
    init_selector();
    init_survey();
    init_byte_source();
    init_accounts();
    init_access();
    init_exit();
    init_command();
    init_common();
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
        contents: toggle("read it: name the program, decode its header, and map its data"),
        ...JSON_FLAG,
        ...READING
      },
      examples: [
        "shmscope inspect 0",
        "shmscope inspect 0x0052e2c1 --contents --json"
      ],
      run({ flags: flags9, operands }) {
        const selectors = operands.map(parseSelector);
        const tally = new Tally();
        let survey;
        const found = selectors.flatMap((selector) => tally.attempt(() => selector.type === "image" ? findImage(selector) : findLive(resolveSelector(selector).id, survey ??= new Survey())) ?? []);
        const inspections = found.map((one) => ({
          ...one.inspection,
          ...flags9.contents && tally.attempt(() => {
            using source = openForScan(one.subject, flags9);
            return examine(source, one);
          })
        }));
        if (flags9.json) stdout.jsonList({}, "segments", inspections);
        else {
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
function readLimits(segments = readTable()) {
  const { shmmni, shmall, shmmax } = kernelLimits();
  const usage2 = kernelUsage();
  const page = BigInt(pageSize());
  const largest = segments.reduce((most, { size }) => Math.max(most, size), 0);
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
function amount({ unit }, value) {
  return unit === "bytes" ? humanSize(Number(value)) : String(value);
}
function usage({ exhausted, unlimited, used, limit }) {
  return exhausted ? "exhausted" : unlimited ? "-" : percent(Number(used) / Number(limit));
}
var MEANINGS, limits_default;
var init_limits2 = __esm({
  "lib/cli/commands/limits.ts"() {
    init_mappings();
    init_memory();
    init_limits();
    init_command();
    init_common();
    init_color();
    init_humanize();
    init_output();
    init_table2();
    MEANINGS = {
      shmmni: "segments",
      shmall: "total size",
      shmmax: "largest segment"
    };
    limits_default = defineCommand({
      summary: "show the kernel's limits against their use",
      flags: {
        ...JSON_FLAG,
        ...LOOKING
      },
      examples: [
        "shmscope limits",
        "shmscope limits --json"
      ],
      run({ flags: flags9 }) {
        const limits = Object.values(readLimits());
        const exhausted = limits.filter((limit) => limit.exhausted).map(({ name: name2 }) => name2);
        if (flags9.json) {
          const entries2 = limits.map(({ name: name2, limit, used, ...rest }) => [
            name2,
            {
              limit: String(limit),
              used: String(used),
              ...rest
            }
          ]);
          const about = {
            namespace: currentNamespace(),
            pageSize: pageSize(),
            exhausted
          };
          return stdout.json({
            ...Object.fromEntries(entries2),
            ...about
          });
        }
        printTable([
          {
            title: "LIMIT",
            cell: ({ name: name2 }) => name2
          },
          {
            title: "OF",
            cell: ({ name: name2 }) => MEANINGS[name2]
          },
          {
            title: "USED",
            cell: (limit) => amount(limit, limit.used),
            right: true
          },
          {
            title: "ALLOWED",
            cell: (limit) => limit.unlimited ? "unlimited" : amount(limit, limit.limit),
            right: true
          },
          {
            title: "USE",
            cell: usage,
            right: true,
            paint: (limit) => limit.exhausted ? red2 : void 0
          }
        ], limits);
        for (const name2 of exhausted) {
          stdout.line(`kernel.${name2} is exhausted: see "shmscope clean", or raise it with sysctl`);
        }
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
function* readNumbers2(source, start, count2, type, littleEndian) {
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
  const decoder5 = new TextDecoder("utf-8", {
    ignoreBOM: true
  });
  for (let at = start, i = 0; i < count2; i++) {
    const length = cStringLength(source, at);
    yield decoder5.decode(readBytes(source, at, length));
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
  return type === "cstring" ? readCStrings(source, offset, count2) : readNumbers2(source, offset, count2, type, littleEndian);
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
    init_walk();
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

// lib/cli/commands/peek.ts
var peek_exports = {};
__export(peek_exports, {
  default: () => peek_default
});
function show(value) {
  return typeof value === "string" ? printable(value) : Object.is(value, -0) ? "-0" : String(value);
}
function forJson(value) {
  return Number.isFinite(value) ? value : String(value);
}
var peek_default;
var init_peek = __esm({
  "lib/cli/commands/peek.ts"() {
    init_typed_values();
    init_command();
    init_common();
    init_values();
    init_reading();
    init_escape();
    init_output();
    peek_default = defineCommand({
      summary: "print typed values, one to a line",
      operands: ONE_SOURCE,
      flags: {
        ...OFFSET,
        type: withDefault("u8", choice("TYPE", VALUE_TYPES, "the type of each value")),
        count: withDefault("1", option("N", integerFrom(1), "how many values")),
        ...ENDIAN,
        ...JSON_FLAG,
        ...READING
      },
      examples: [
        "shmscope peek 0 --type cstring",
        "shmscope peek 0 -s 0x40 --type u32 --count 4"
      ],
      run({ flags: flags9, operands }) {
        const { type, count: count2, endian } = flags9;
        const subject = subjectNamed(operands[0]);
        const offset = rangeIn(subject, flags9).start;
        assertValuesFit(subject.size, offset, count2, type);
        using source = subject.open(flags9);
        const values = Iterator.from(readValues(source, offset, count2, type, endian === "little"));
        if (!flags9.json) return values.forEach((value) => stdout.line(show(value)));
        stdout.jsonList({
          offset,
          type,
          endian
        }, "values", values.map(forJson));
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
  let [hex, text2] = [
    "",
    ""
  ];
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
    classPalette = (byte) => CLASS_COLORS[classOf(byte)];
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
    KERNELS_BASE64 = "AGFzbQEAAAABGgNgA39/fwF/YAl/f39/fn9/f38Bf2ABfwF+AhABBGhvc3QGbWVtb3J5AgABAwUEAAECAAcjAwhmaW5kTGluZQAACXdyaXRlUm93cwABCGxpc3RSdW5zAAMKgwUEMgACQANAIAAgAU8NASACIAD9AAQAIABBEGv9AAQA/SP9Y0YNASAAQRBqIQAMAAsLIAAL8gIBBnv9DDAxMjM0NTY3ODlhYmNkZWYhCUEP/Q8hCgNAIAAgBDcDACAAIAVqIQAgA/0RIQwgACAJIAogDEEE/a0BIAz9DQMTAhIBEQAQAxMCEgERABD9Tv2AAv0LBAAgAEEIaiEAIAH9AAQAIQsgCSALQQT9rQEgCv1O/YACIQ0gCSALIAr9Tv2AAiEOIABBgAH9AAQAIA1BAP0ABAD9gAIgDkHAAP0ABAD9gAL9UP1Q/QsEACAAQZAB/QAEACANQRD9AAQA/YACIA5B0AD9AAQA/YAC/VD9UP0LBBAgAEGgAf0ABAAgDUEg/QAEAP2AAiAOQeAA/QAEAP2AAv1Q/VD9CwQgIABBsAH9AAQAIA1BMP0ABAD9gAIgDkHwAP0ABAD9gAL9UP1Q/QsEMCAAIAZqIAtBLv0PIAtBAf0P/W5BIP0P/Sf9Uv0LBAAgACAGaiAHNgIQIAAgCGohACADQRBqIQMgAUEQaiIBIAJJDQALIAALJwEBeyAA/QAEACEBIAFBCf0P/SMgAUEB/Q/9bkEg/Q/9J/1Q/WStC7EBAgF/BX4gAUEBa60hCANAIAMQAiADQRBqEAJCEIaEIANBIGoQAkIghiADQTBqEAJCMIaEhCEEIAQgBCAIiIMgBCAIQgGIiCAEIAggCEIBiH2Ig4MhBUL//////////w8gBSAFQgGGIAeEhYMhBiAFQjuIQgGDIQcCQANAIAZQDQEgAiADIAZ6p2o2AgAgAkEEaiECIAYgBkIBfYMhBgwACwsgA0E8aiIDIABNDQALIAIL";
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
        const [input, output] = [
          this.lines.byteOffset,
          this.text.byteOffset
        ];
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
    yield encoder3.encode(`${formatOffset(range.end)}
`);
  }
}
var HEX_CHUNK_SIZE, MAX_PLAIN_LINE_BYTES, MAX_COLORED_LINE_BYTES, encoder3, HexFormatter;
var init_hexdump = __esm({
  "lib/scan/hexdump.ts"() {
    init_format();
    init_hex_line();
    init_hex_rows();
    init_walk();
    HEX_CHUNK_SIZE = 128 * 1024;
    MAX_PLAIN_LINE_BYTES = 88;
    MAX_COLORED_LINE_BYTES = 320;
    encoder3 = new TextEncoder();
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
        const widest = options.color ? MAX_COLORED_LINE_BYTES : MAX_PLAIN_LINE_BYTES;
        const textSize = chunkSize / LINE_BYTES * widest;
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
        this.#length += encoder3.encodeInto(text2, this.#rows.text.subarray(this.#length)).written;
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
        ...READING
      },
      examples: [
        "shmscope hexdump 0",
        "shmscope hexdump 0 -s -64 --format xxd"
      ],
      run({ flags: flags9, operands }) {
        const nothing = flags9.length === 0;
        const options = {
          format: nothing ? "xxd" : flags9.format,
          squeeze: flags9.format === "canonical" && !flags9["no-squeezing"],
          color: getColorEnabled2()
        };
        printScan(operands[0], flags9, (source, range) => hexdump(source, range, options));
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
    init_walk();
    init_command();
    init_common();
    init_reading();
    init_output();
    cat_default = defineCommand({
      summary: "write raw bytes to a pipe or a file",
      operands: ONE_SOURCE,
      flags: {
        ...RANGE,
        ...READING
      },
      examples: [
        "shmscope cat 0 | sha256sum",
        "shmscope cat 0 -n 4K > head.bin"
      ],
      run({ flags: flags9, operands }) {
        if (stdout.isTerminal()) {
          throw usageError('Cannot write raw bytes to a terminal: redirect them, or use "hexdump"');
        }
        printScan(operands[0], flags9, chunks);
      }
    });
  }
});

// lib/scan/text_runs.ts
function plainRunFinder({ encoding, minLength, windowSize }) {
  const widthAt = CHARACTER_WIDTH[encoding];
  const edges = new Int32Array(windowSize + 4);
  return {
    buffer: new Uint8Array(windowSize),
    find(bytes, from, limit, continuing) {
      let listed = 0;
      for (let start = from, least = continuing ? 0 : minLength; start < limit; least = minLength) {
        let [at, end, count2] = [
          start,
          start,
          0
        ];
        for (let width; (at < limit || count2 < least) && (width = widthAt(bytes, at)); count2++) {
          if (at < limit) end = at + width;
          at += width;
        }
        if (count2 >= least) {
          edges[listed++] = start;
          edges[listed++] = end;
        }
        start = at + 1;
      }
      return edges.subarray(0, listed);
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
      let [listed, next] = [
        0,
        from
      ];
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
    init_walk();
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
        const [out, limit, step] = [
          this.#out,
          end - base,
          encoding === "utf16le" ? 2 : 1
        ];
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
          } else for (let at = from; at < to; at += step) out[length++] = bytes[at];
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
        ...READING
      },
      examples: [
        "shmscope strings 0 --offsets",
        "shmscope strings 0 --encoding utf8 --min-length 8"
      ],
      run({ flags: flags9, operands }) {
        const options = {
          minLength: flags9["min-length"],
          encoding: flags9.encoding,
          radix: flags9.offsets || flags9.radix ? RADIXES[flags9.radix ?? "d"] : void 0
        };
        printScan(operands[0], flags9, (source, range) => strings(source, range, options));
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
function byAnchor({ bytes }, anchor) {
  const find = finderOf(bytes.slice(anchor.index, anchor.index + anchor.length));
  return (haystack, from) => {
    const at = find(haystack, from + anchor.index);
    return at < 0 ? at : at - anchor.index;
  };
}
function bySkipping({ bytes, mask }) {
  const last = bytes.length - 1;
  const skips = Int32Array.from({
    length: 256
  }, (_, byte) => last - bytes.findLastIndex((wanted, i) => (byte & mask[i]) === wanted));
  return (haystack, from) => {
    for (let at = from + last, skip; at < haystack.length; at += skip) {
      if ((skip = skips[haystack[at]]) === 0) return at - last;
    }
    return -1;
  };
}
function patternMatcher(pattern) {
  const { bytes, mask } = pattern;
  const { length } = bytes;
  assertPatternLength(length);
  const anchor = longestExactRun(mask);
  const exact = anchor.length === length;
  const useful = bytes.subarray(anchor.index, anchor.index + anchor.length).some(Boolean);
  const nextCandidate = exact || useful ? byAnchor(pattern, anchor) : bySkipping(pattern);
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
      const fits = length <= SHORT_PATTERN_BYTES && from + length <= haystack.length;
      if (fits && matchesAt(haystack, from)) return {
        index: from,
        length
      };
      for (let at = from; ; at++) {
        at = nextCandidate(haystack, at);
        if (at < 0 || at + length > haystack.length) return void 0;
        if (exact || matchesAt(haystack, at)) return {
          index: at,
          length
        };
      }
    }
  };
}
var SHORT_PATTERN_BYTES;
var init_matchers = __esm({
  "lib/scan/matchers.ts"() {
    init_memory();
    init_pattern();
    init_walk();
    SHORT_PATTERN_BYTES = 16;
  }
});

// lib/scan/regex_matcher.ts
function badRegex(source, why) {
  return usageError(`Bad regex ${quote(source)}: ${why}`);
}
function spellInUtf8(source) {
  const token = /\\[pP]\{|\\[ -~]|\[(?:\\.|[^\]\\])*\]|\\?([\u{80}-\u{10ffff}])/gsu;
  return source.replace(token, (text2, wide) => {
    if (wide) return `(?:${encodeURIComponent(wide.toWellFormed()).replaceAll("%", "\\x")})`;
    if (/\\[pP]\{|\[:[a-z]+:\]/.test(text2)) {
      throw badRegex(source, "there are no named classes; write a range, such as [A-Za-z]");
    }
    if (!/[\u0080-\uffff]/.test(text2)) return text2;
    throw badRegex(source, "a [class] matches one byte; write (\xE9|\xE8) instead");
  });
}
function moveHighBytes(source) {
  const escape = /\\(?:(?:x|u00)([89a-fA-F][\da-fA-F])|([23][0-7]{2})|.)/gs;
  return source.replace(escape, (text2, hex, octal) => hex || octal ? `\\uff${hex ?? parseInt(octal, 8).toString(16)}` : text2);
}
function compile(source, ignoreCase) {
  assertPatternLength(source.length);
  const sticky = /^\.[*+][^|]*$/.test(source);
  const flags9 = `gs${ignoreCase ? "i" : ""}${sticky ? "y" : ""}`;
  try {
    const regex = new RegExp(moveHighBytes(spellInUtf8(source)), flags9);
    if (!regex.test("")) return regex;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw badRegex(source, error.message.split(": ").at(-1));
  }
  throw badRegex(source, "it matches the empty string; use + rather than *");
}
function regexMatcher(source, ignoreCase = false) {
  const regex = compile(source, ignoreCase);
  const decoder5 = new TextDecoder("utf-16le");
  let units = new Uint16Array(0);
  return {
    behind: MAX_REGEX_MATCH,
    // One more, so that $ and \b are not fooled at the end of a match of the greatest length.
    ahead: MAX_REGEX_MATCH + 1,
    overlapping: false,
    // Short, because a greedy match runs on to the end of the chunk before it is cut.
    chunkSize: 48 * 1024,
    within(bytes) {
      if (units.length < bytes.length) units = new Uint16Array(bytes.length);
      units.set(new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length));
      const text2 = decoder5.decode(units.subarray(0, bytes.length));
      return (from) => {
        regex.lastIndex = from;
        for (let match; match = regex.exec(text2); regex.lastIndex++) {
          const length = Math.min(match[0].length, MAX_REGEX_MATCH);
          if (length > 0) return {
            index: match.index,
            length
          };
        }
        return void 0;
      };
    }
  };
}
var MAX_REGEX_MATCH;
var init_regex_matcher = __esm({
  "lib/scan/regex_matcher.ts"() {
    init_error();
    init_pattern();
    MAX_REGEX_MATCH = 4096;
  }
});

// lib/scan/search.ts
function contextOf({ bytes, index, length }) {
  return {
    before: bytes.subarray(Math.max(0, index - CONTEXT_BYTES), index),
    match: bytes.subarray(index, index + length),
    after: bytes.subarray(index + length, index + length + CONTEXT_BYTES)
  };
}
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
  const inZeros = matcher.within(zeros2)(behind);
  let next = range.start;
  for (const span of spans(nearData(source, range, behind, ahead), range)) {
    next = Math.max(next, span.start);
    if (span.hole) {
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
    init_walk();
    CONTEXT_BYTES = 16;
  }
});

// lib/cli/commands/search.ts
var search_exports = {};
__export(search_exports, {
  default: () => search_default
});
function matcherFor(pattern, options) {
  const { utf16, "ignore-case": ignoreCase } = options;
  if (pattern.includes("\uFFFD")) throw usageError("Bad pattern: it is not UTF-8; use --hex");
  if (options.regex) return regexMatcher(pattern, ignoreCase);
  return patternMatcher(options.hex ? parseHex(pattern) : textPattern(pattern, {
    utf16,
    ignoreCase
  }));
}
function readableSegments() {
  const [rows2, mappings] = [
    readTable(),
    new MappingIndex()
  ];
  const readable = rows2.filter((row2) => accessTo(row2).read);
  const skipped = rows2.length - readable.length;
  if (skipped > 0) note(`Skipping ${plural(skipped, "segment")} that you may not read`);
  return readable.map((row2) => liveSubject(row2, mappings));
}
function matchPrinter(matches, identity, name2, json) {
  const { before, match, after } = contextOf(matches);
  const shown = match.subarray(0, SHOWN_MATCH_BYTES);
  const [left, right] = [
    glyphsOf(before),
    glyphsOf(after)
  ];
  const middle = glyphsOf(shown) + (shown.length < match.length ? "\u2026" : "");
  if (!json) {
    const context = left + bold2(red2(middle)) + right;
    return (offset) => stdout.line(`${name2}  ${cyan2(`0x${formatOffset(offset)}`)}  ${context}`);
  }
  const rest = {
    length: match.length,
    hex: toHex(match),
    context: left + middle + right
  };
  return (offset) => stdout.json({
    ...identity,
    offset,
    ...rest
  });
}
function searchOne(subject, matcher, options, several) {
  const range = rangeIn(subject, options);
  const { identity } = subject;
  const name2 = printable(String(identity.image ?? identity.id));
  const most = options["max-count"] ?? Infinity;
  using source = openForScan(subject, options);
  let total = 0;
  for (const matches of search(source, range, matcher)) {
    const count2 = Math.min(matches.count, most - total);
    if (!options.count) {
      const print2 = matchPrinter(matches, identity, name2, options.json);
      for (let i = 0; i < count2; i++) print2(matches.offset + i * matches.stride);
    }
    if ((total += count2) === most) break;
  }
  if (options.count && options.json) stdout.json({
    ...identity,
    count: total
  });
  else if (options.count) stdout.line(several ? `${name2}  ${total}` : String(total));
  return total;
}
var SHOWN_MATCH_BYTES, flags2, search_default;
var init_search2 = __esm({
  "lib/cli/commands/search.ts"() {
    init_error();
    init_format();
    init_mappings();
    init_byte_class();
    init_hex_line();
    init_matchers();
    init_pattern();
    init_regex_matcher();
    init_search();
    init_selector();
    init_access();
    init_table();
    init_exit();
    init_command();
    init_common();
    init_values();
    init_reading();
    init_color();
    init_escape();
    init_output();
    SHOWN_MATCH_BYTES = 64;
    flags2 = {
      all: toggle("search every segment that you may read", {
        short: "a"
      }),
      hex: toggle('PATTERN is hex, with ?? for any byte: "de ad ?? ef"'),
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
      ...READING
    };
    search_default = defineCommand({
      summary: "find text, hex or a regular expression",
      description: `Prints the segment, offset and context of each match, and exits 1 if there is none. Text and hex are reported at every offset where they occur, so matches may overlap; a regular expression resumes after each match. A pattern may have ${MAX_PATTERN_BYTES} bytes, and a regular expression's longest match is ${MAX_REGEX_MATCH}.`,
      operands: {
        usage: "PATTERN SEG...",
        min: 1,
        max: Infinity,
        complete: [
          "segment",
          "file"
        ]
      },
      flags: flags2,
      exclusive: [
        [
          "hex",
          "regex",
          "utf16"
        ],
        [
          "hex",
          "ignore-case"
        ]
      ],
      examples: [
        "shmscope search -i token --all",
        'shmscope search --hex "74 6f ?? 65" 0',
        'shmscope search --regex "token=\\w+" 0 --json'
      ],
      run({ flags: flags9, operands: [pattern, ...names] }) {
        if (flags9.all === names.length > 0) {
          throw usageError("Either name the segments to search, or give --all");
        }
        const matcher = matcherFor(pattern, flags9);
        const tally = new Tally();
        const subjects = flags9.all ? readableSegments() : names.map(parseSelector).flatMap((selector) => tally.attempt(() => subjectOf(selector)) ?? []);
        let total = 0;
        for (const subject of subjects) {
          try {
            total += searchOne(subject, matcher, flags9, flags9.all || names.length > 1);
          } catch (error) {
            if (flags9.all && error instanceof ShmError && error.kind === "not-found") {
              note(error.message);
            } else tally.fail(error);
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
  const [bufferA, bufferB] = [
    new Uint8Array(bufferSize),
    new Uint8Array(bufferSize)
  ];
  for (const span of spans(interleave(a.extents(range), b.extents(range)), range)) {
    if (span.hole) continue;
    for (const part of split(span, chunkSize)) {
      const [chunkA, chunkB] = [
        readInto(bufferA, a, part),
        readInto(bufferB, b, part)
      ];
      if (equalBytes(chunkA, chunkB)) continue;
      for (const { start, end } of split({
        start: 0,
        end: chunkA.length
      }, BLOCK_SIZE)) {
        const [blockA, blockB] = [
          chunkA.subarray(start, end),
          chunkB.subarray(start, end)
        ];
        if (!equalBytes(blockA, blockB)) yield [
          part.start + start,
          blockA,
          blockB
        ];
      }
    }
  }
}
function* differences(a, b, chunkSize = CHUNK_SIZE) {
  const shared = Math.min(a.size, b.size);
  let run2;
  for (const [base, blockA, blockB] of unequalBlocks(a, b, {
    start: 0,
    end: shared
  }, chunkSize)) {
    for (let i = 0; i < blockA.length; i++) {
      if (blockA[i] === blockB[i]) continue;
      if (!run2 || run2.offset + run2.length !== base + i) {
        if (run2) yield run2;
        run2 = {
          offset: base + i,
          length: 0,
          a: [],
          b: []
        };
      }
      if (run2.length++ >= PREVIEW_BYTES) continue;
      run2.a.push(blockA[i]);
      run2.b.push(blockB[i]);
    }
  }
  if (run2) yield run2;
  if (a.size === b.size) return;
  const rest = (side) => [
    ...readBytes(side, shared, Math.min(side.size - shared, PREVIEW_BYTES))
  ];
  yield {
    offset: shared,
    length: Math.abs(a.size - b.size),
    a: rest(a),
    b: rest(b)
  };
}
var PREVIEW_BYTES, BLOCK_SIZE;
var init_diff = __esm({
  "lib/scan/diff.ts"() {
    init_byte_source();
    init_memory();
    init_walk();
    PREVIEW_BYTES = 64;
    BLOCK_SIZE = 4096;
  }
});

// lib/cli/views/difference.ts
function isCut({ length, a, b }) {
  return length > Math.max(a.length, b.length);
}
function printSide(sign, paint, offset, bytes) {
  for (const { start, end } of split({
    start: 0,
    end: bytes.length
  }, LINE_BYTES)) {
    const line = hexLine(Uint8Array.from(bytes.slice(start, end)), offset + start, "canonical");
    stdout.line(paint(sign + line));
  }
}
function printDifference(difference, remark = "") {
  const { offset, length, a, b } = difference;
  const cut = isCut(difference) ? `, first ${Math.max(a.length, b.length)} shown` : "";
  stdout.line(cyan2(`@@ 0x${formatOffset(offset)}, ${plural(length, "byte")}${cut}${remark} @@`));
  printSide("-", red2, offset, a);
  printSide("+", green2, offset, b);
}
function differenceJson(difference, first, second) {
  const { offset, length, a, b } = difference;
  const [hexA, hexB] = [
    toHex(Uint8Array.from(a)),
    toHex(Uint8Array.from(b))
  ];
  return {
    offset,
    length,
    [first]: hexA,
    [second]: hexB,
    truncated: isCut(difference)
  };
}
var init_difference = __esm({
  "lib/cli/views/difference.ts"() {
    init_format();
    init_hex_line();
    init_walk();
    init_color();
    init_output();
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
      run({ flags: flags9, operands }) {
        const [a, b] = operands.map(subjectNamed);
        using sourceA = openForScan(a, flags9);
        using sourceB = b.open(flags9);
        if (flags9.quiet) {
          return a.size === b.size && differences(sourceA, sourceB).next().done ? EXIT.ok : EXIT.no;
        }
        let code2 = EXIT.ok;
        const found = differences(sourceA, sourceB).map((difference) => {
          if (code2 === EXIT.ok && !flags9.json) {
            stdout.line(printable(`--- ${a.label} (${a.size} bytes)`));
            stdout.line(printable(`+++ ${b.label} (${b.size} bytes)`));
          }
          code2 = EXIT.no;
          return difference;
        });
        if (flags9.json) {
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
          stdout.jsonList(head, "ranges", found.map((one) => differenceJson(one, "a", "b")));
          return code2;
        }
        for (const difference of found) {
          const only = difference.a.length === 0 ? b : difference.b.length === 0 ? a : void 0;
          printDifference(difference, only ? printable(`, only in ${only.label}`) : "");
        }
        return code2;
      }
    });
  }
});

// lib/sys/sha256.ts
function loadLibcrypto() {
  for (const name2 of [
    "libcrypto.so.3",
    "libcrypto.so.1.1"
  ]) {
    try {
      return Deno.dlopen(name2, SYMBOLS2).symbols;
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
var SYMBOLS2, libcrypto;
var init_sha256 = __esm({
  "lib/sys/sha256.ts"() {
    init_error();
    init_format();
    init_node_module();
    SYMBOLS2 = {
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

// lib/dump/compressed_image.ts
function compress(bytes) {
  const zlib = nodeModule("node:zlib");
  const params = {
    [zlib.constants.ZSTD_c_checksumFlag]: 1
  };
  return zlib.zstdCompressSync(bytes, {
    params,
    chunkSize: bytes.length + 8192
  });
}
function* wholeFrames({ source, onExtent }) {
  for (const extent of source.extents(wholeOf(source))) {
    onExtent(extent);
    const { start, end } = extent;
    yield {
      start: roundDown(start, DATA_FRAME_BYTES),
      end: roundUp(end, DATA_FRAME_BYTES)
    };
  }
}
async function writeCompressedImage(job) {
  const { source, file, onProgress } = job;
  await using hash = job.hash ? createSha256() : null;
  let previous;
  const write = async (bytes) => {
    await hash?.update(bytes);
    file.write(bytes);
    free(previous);
    previous = bytes;
  };
  const buffer = new Uint8Array(Math.min(source.size, DATA_FRAME_BYTES));
  const sizes = [];
  for (const span of spans(wholeFrames(job), wholeOf(source))) {
    for (const part of split(span, span.hole ? HOLE_FRAME_BYTES : DATA_FRAME_BYTES)) {
      const length = part.end - part.start;
      const frame = span.hole ? holeFrame(length) : compress(readInto(buffer, source, part));
      if (sizes.push(frame.length, length) > 2 * MAX_FRAMES) {
        throw new ShmError("failed", `Cannot write ${file.path}: too much data; drop --compress`);
      }
      await write(frame);
      await onProgress(part.end, source.size);
    }
  }
  free(buffer);
  const frames = sizes.length / 2;
  for (const bytes of [
    tableHeader(frames),
    bytesOf(Uint32Array.from(sizes)),
    tableFooter(frames)
  ]) {
    await write(bytes);
  }
  return await hash?.digest() ?? null;
}
var init_compressed_image = __esm({
  "lib/dump/compressed_image.ts"() {
    init_error();
    init_format();
    init_walk();
    init_byte_source();
    init_seekable_zstd();
    init_libc();
    init_memory();
    init_node_module();
    init_sha256();
  }
});

// lib/dump/raw_image.ts
function pooled(pool, index) {
  return pool[index] ??= new Uint8Array(HASH_CHUNK_SIZE);
}
async function hashSource(source, onProgress, onData) {
  await using hash = createSha256();
  let turn = 0;
  for (const span of spans(source.extents(wholeOf(source)), wholeOf(source))) {
    for (const part of split(span, HASH_CHUNK_SIZE)) {
      if (span.hole) await hash.update(pooled(zeros, 0).subarray(0, part.end - part.start));
      else {
        const bytes = readInto(pooled(buffers, turn ^= 1), source, part);
        await hash.update(bytes);
        onData?.(bytes, part);
      }
      await onProgress(part.end, source.size);
    }
  }
  return await hash.digest();
}
async function writeRawImage(job) {
  const { source, file, onProgress, onExtent } = job;
  file.truncate(source.size);
  if (job.hash) {
    return await hashSource(source, onProgress, (bytes, part) => {
      file.seek(part.start);
      file.write(bytes);
      onExtent(part);
    });
  }
  for (const extent of source.extents(wholeOf(source))) {
    file.seek(extent.start);
    for (const part of split(extent, COPY_CHUNK_SIZE)) {
      if (!source.file || !file.writeFrom(source.file, part.start, part.end - part.start)) {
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
var init_raw_image = __esm({
  "lib/dump/raw_image.ts"() {
    init_walk();
    init_byte_source();
    init_sha256();
    HASH_CHUNK_SIZE = 4 * 2 ** 20;
    COPY_CHUNK_SIZE = 32 * 2 ** 20;
    [buffers, zeros] = [
      [],
      []
    ];
  }
});

// lib/dump/acquire.ts
function circumstances() {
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
function checkStability({ source, onProgress }, file) {
  const watched = overriding(source, {
    read(buffer, offset) {
      source.read(buffer, offset);
      onProgress(offset + buffer.length, source.size);
    }
  });
  const changed = {
    ranges: [],
    exact: true
  };
  for (const { offset, length } of differences(imageSource(file), watched)) {
    addRange(changed, {
      start: offset,
      end: offset + length
    });
  }
  return {
    stable: changed.ranges.length === 0,
    changed
  };
}
async function acquire(job) {
  const { segment, source, directory, stem, hash, compress: compress2, onProgress } = job;
  const startedAt = (/* @__PURE__ */ new Date()).toISOString();
  const names = filesOf(stem);
  using held = new DisposableStack();
  const image = held.use(directory.stage(compress2 ? names.compressed : names.raw));
  const extents = {
    ranges: [],
    exact: true
  };
  const sha256 = await (compress2 ? writeCompressedImage : writeRawImage)({
    source,
    file: image.file,
    hash,
    onProgress,
    onExtent: (range) => addRange(extents, range)
  });
  const stability = job.checkStable ? checkStability(job, image.file) : null;
  const holders = segment.holders.slice(0, MAX_RECORDED_HOLDERS);
  const holdersComplete = segment.holdersComplete && holders.length === segment.holders.length;
  const manifest = {
    format: FORMAT,
    version: FORMAT_VERSION,
    tool: {
      name: "shmscope",
      version: VERSION
    },
    case: job.case ?? null,
    note: job.note ?? null,
    startedAt,
    finishedAt: (/* @__PURE__ */ new Date()).toISOString(),
    ...circumstances(),
    segment: {
      ...segment,
      ...segment.beforeLook,
      holders,
      holdersComplete
    },
    image: {
      file: image.name,
      compression: compress2 ? "zstd" : null,
      storedSize: image.file.stat().size,
      sha256,
      extents
    },
    route: source.route,
    trace: {
      changed: source.route === "borrow" ? [] : [
        "atime",
        "dtime",
        "lpid"
      ],
      pid: Deno.pid,
      mayHaveAllocated: source.mayHaveAllocated()
    },
    stability
  };
  const text2 = serializeManifest(manifest);
  const described = held.use(directory.stage(names.manifest));
  described.file.write(text2);
  const files = [
    {
      staged: image,
      sha256
    },
    {
      staged: described,
      sha256: await sha256Of(text2)
    }
  ];
  for (const { staged } of files) staged.file.sync();
  const kept = held.move();
  return {
    stem,
    files,
    manifest,
    [Symbol.dispose]: () => kept.dispose()
  };
}
var MAX_RECORDED_HOLDERS, MAX_NOTE_LENGTH;
var init_acquire = __esm({
  "lib/dump/acquire.ts"() {
    init_read();
    init_diff();
    init_byte_source();
    init_image();
    init_accounts();
    init_credentials();
    init_sha256();
    init_version();
    init_compressed_image();
    init_manifest();
    init_names2();
    init_raw_image();
    MAX_RECORDED_HOLDERS = 8192;
    MAX_NOTE_LENGTH = 16384;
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
      constructor(directory, name2) {
        this.#directory = directory;
        this.name = name2;
        const shown = directory.childPath(name2);
        const unnamed = tolerate([
          "EOPNOTSUPP",
          "EISDIR"
        ], () => directory.openChild(".", OPEN.TMPFILE | OPEN.READ_WRITE, shown));
        this.file = unnamed ?? directory.openChild(this.#newPartialName(), OPEN.CREATE_NEW | OPEN.READ_WRITE, shown);
      }
      /** Gives the file its name, or fails with EEXIST. */
      publish() {
        try {
          this.#link(this.name);
        } catch (error) {
          if (!this.#partialName || !hasCode(error, "EPERM", "EOPNOTSUPP")) throw error;
          rename(this.#directory, this.#partialName, this.name, {
            replace: false
          });
        }
      }
      /** Gives the file its name, atomically replacing what had it. */
      replace() {
        if (!this.#partialName) this.#link(this.#newPartialName());
        rename(this.#directory, this.#partialName, this.name);
      }
      [Symbol.dispose]() {
        this.file.close();
        if (this.#partialName) unlink(this.#directory, this.#partialName);
        this.#partialName = void 0;
      }
      #newPartialName() {
        return this.#partialName = `.${this.name}.${crypto.randomUUID().slice(0, 8)}.partial`;
      }
      #link(name2) {
        const self = cString(`/proc/self/fd/${this.file.fd}`);
        check(libc.linkat(AT_FDCWD, self, this.#directory.fd, cString(name2), AT_SYMLINK_FOLLOW), `create ${this.file.path}`);
      }
    };
  }
});

// lib/dump/checksums.ts
function parseChecksums(text2) {
  const hashes = /* @__PURE__ */ new Map();
  const badLines = [];
  for (const [index, line] of text2.split("\n").entries()) {
    if (line.trim() === "" || line.startsWith("#")) continue;
    const [, hash, name2] = LINE4.exec(line) ?? [];
    const lower = hash?.toLowerCase();
    if (name2 && lower && (hashes.get(name2) ?? lower) === lower) hashes.set(name2, lower);
    else badLines.push(index + 1);
  }
  return {
    hashes,
    badLines
  };
}
function mergeChecksums(text2, replaced, added) {
  const kept = text2.split("\n").filter(Boolean).map((line) => replaced.has(LINE4.exec(line)?.[2] ?? "") ? `# earlier: ${line}` : line);
  return [
    ...kept,
    ...[
      ...added
    ].map(([name2, hash]) => `${hash}  ${name2}`),
    ""
  ].join("\n");
}
var MAX_SUMS_BYTES, LINE4;
var init_checksums = __esm({
  "lib/dump/checksums.ts"() {
    MAX_SUMS_BYTES = 16 * 2 ** 20;
    LINE4 = /^([0-9a-f]{64}) [ *](?:\.\/)?(.+?)\r?$/is;
  }
});

// lib/dump/directory.ts
var NEXT_SUMS, LOCK_WAIT_MS2, DumpDirectory;
var init_directory2 = __esm({
  "lib/dump/directory.ts"() {
    init_error();
    init_directory();
    init_file();
    init_staged_file();
    init_checksums();
    init_names2();
    NEXT_SUMS = `.${SUMS_NAME}.next`;
    LOCK_WAIT_MS2 = 6e4;
    DumpDirectory = class {
      path;
      #directory;
      constructor(path) {
        this.path = path;
        this.#directory = openOutputDirectory(path);
        try {
          using _lock = this.#lock();
          this.#recover();
        } catch (error) {
          this.#directory.close();
          throw error;
        }
      }
      assertFree(stem) {
        const name2 = this.#taken(stem)[0];
        if (name2 === void 0) return;
        const path = this.#directory.childPath(name2);
        throw new ShmError("refused", `Cannot write ${path}: it exists; choose another directory`);
      }
      /** `stem`, numbered if that is taken. */
      freeStem(stem) {
        let candidate = stem;
        for (let n = 2; this.#taken(candidate).length > 0; n++) candidate = `${stem}.${n}`;
        return candidate;
      }
      stage(name2) {
        return new StagedFile(this.#directory, name2);
      }
      /** Gives all of these dumps their names, or none of them. */
      publish(dumps) {
        using _lock = this.#lock();
        const sums = this.#recover();
        for (const { stem } of dumps) this.assertFree(stem);
        const files = dumps.flatMap((dump) => dump.files);
        const merged = new TextEncoder().encode(mergeChecksums(sums, new Set(dumps.flatMap(({ stem }) => Object.values(filesOf(stem)))), new Map(files.flatMap(({ staged, sha256 }) => sha256 ? [
          [
            staged.name,
            sha256
          ]
        ] : []))));
        if (merged.length > MAX_SUMS_BYTES) {
          throw new ShmError("failed", `Cannot add to ${this.path}: its ${SUMS_NAME} is full; use another`);
        }
        using next = this.stage(NEXT_SUMS);
        next.file.write(merged);
        const owner = lookUp(this.#directory, SUMS_NAME)?.uid;
        if (owner !== void 0) tolerate([
          "EPERM",
          "EINVAL"
        ], () => next.file.chown(owner));
        next.file.sync();
        using undo2 = new DisposableStack();
        for (const staged of [
          next,
          ...files.map((file) => file.staged)
        ]) {
          staged.publish();
          undo2.defer(() => unlink(this.#directory, staged.name));
        }
        this.#directory.sync();
        rename(this.#directory, NEXT_SUMS, SUMS_NAME);
        undo2.move();
        this.#directory.sync();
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
      #readText(name2) {
        const found = lookUp(this.#directory, name2);
        if (!found) return void 0;
        if (found.type !== "file") {
          const path = this.#directory.childPath(name2);
          throw new ShmError("refused", `Cannot update ${path}: it is not a regular file; remove it`);
        }
        using file = this.#directory.openChild(name2, OPEN.NOFOLLOW | OPEN.NONBLOCK);
        return new TextDecoder().decode(file.readAll(MAX_SUMS_BYTES));
      }
      /** Moves aside what a run killed in mid-publish left, and gives the text of SHA256SUMS. */
      #recover() {
        const sums = this.#readText(SUMS_NAME) ?? "";
        const next = this.#readText(NEXT_SUMS);
        if (next === void 0) return sums;
        const listed = parseChecksums(sums).hashes;
        for (const [name2, hash] of parseChecksums(next).hashes) {
          const stem = stemOf(name2);
          if (listed.get(name2) === hash || !isOwnStem(stem)) continue;
          for (const orphan of this.#taken(stem)) {
            rename(this.#directory, orphan, `${orphan}.interrupted-${Date.now()}`);
          }
        }
        unlink(this.#directory, NEXT_SUMS);
        return sums;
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
var flags3, BATCH, DumpRun, dump_default;
var init_dump = __esm({
  "lib/cli/commands/dump.ts"() {
    init_acquire();
    init_directory2();
    init_location();
    init_names2();
    init_error();
    init_format();
    init_census();
    init_selector();
    init_survey();
    init_exit();
    init_command();
    init_common();
    init_values();
    init_reading();
    init_escape();
    init_humanize();
    init_output();
    init_progress();
    flags3 = {
      output: withDefault(".", option("DIR", parsePath, "write here, creating it", {
        short: "o",
        complete: "directory"
      })),
      all: toggle("dump every segment", {
        short: "a"
      }),
      "no-hash": toggle("skip SHA-256, which has to hash holes too; verify then proves nothing"),
      compress: toggle("write zstd"),
      "check-stable": toggle("read again, and record the ranges that changed meanwhile"),
      case: option("TEXT", parseNote, "a case name for the manifest"),
      note: option("TEXT", parseNote, "a note for the manifest"),
      ...JSON_FLAG,
      ...ALL_NAMESPACES,
      ...READING
    };
    BATCH = {
      dumps: 200,
      bytes: 64 * 2 ** 20
    };
    DumpRun = class {
      tally = new Tally();
      #options;
      #dumps = [];
      #errors = [];
      #lines = [];
      #directory;
      #batch = [];
      constructor(options) {
        this.#options = options;
      }
      async dumpEach(survey, ids) {
        const segments = ids.flatMap((id2) => this.tally.attempt(() => survey.describe(survey.row(id2))) ?? []);
        for (const segment of segments) {
          const directory = this.#directory ??= new DumpDirectory(this.#options.output);
          const waiting = this.#batch.reduce((sum, { manifest }) => sum + manifest.segment.size, 0);
          if (this.#batch.length >= BATCH.dumps || waiting + segment.size > BATCH.bytes) {
            this.#publish();
          }
          await this.#stage(segment, survey, directory).catch((error) => this.#record([
            segment
          ], this.tally.fail(error)));
        }
        this.#publish();
      }
      /** Printed last, so that a closed pipe cannot cut the dumping short. */
      report() {
        if (this.#options.json) stdout.jsonList({
          errors: this.#errors
        }, "dumps", this.#dumps);
        else for (const line of this.#lines) stdout.line(printable(line));
        if (this.#lines.length === 0 && this.tally.code === 0) note("No segments to dump");
      }
      async #stage(segment, survey, directory) {
        const options = this.#options;
        const { id: id2, namespace } = segment;
        const stem = options["all-namespaces"] ? `shm-${namespace}-${id2}` : `shm-${id2}`;
        directory.assertFree(stem);
        using source = openTelling(id2, options, survey.mappings);
        using progress = startProgress(`segment ${id2}`);
        const job = {
          ...{
            segment,
            source,
            directory,
            stem,
            onProgress: progress.update
          },
          hash: !options["no-hash"],
          compress: options.compress,
          checkStable: options["check-stable"],
          case: options.case,
          note: options.note
        };
        this.#batch.push(await acquire(job));
      }
      #publish() {
        const batch = this.#batch.splice(0);
        if (batch.length === 0) return;
        using staged = new DisposableStack();
        for (const dump of batch) staged.use(dump);
        try {
          this.#directory.publish(batch);
        } catch (error) {
          return this.#record(batch.map(({ manifest }) => manifest.segment), this.tally.fail(error));
        }
        for (const dump of batch) this.#describe(dump);
      }
      #describe({ stem, manifest: { segment, image, route, stability } }) {
        const { id: id2, namespace, size } = segment;
        const [path, manifest] = [
          image.file,
          filesOf(stem).manifest
        ].map((name2) => pathIn2(this.#options.output, name2));
        const [{ sha256 }, stable] = [
          image,
          stability?.stable ?? null
        ];
        this.#dumps.push({
          id: id2,
          namespace,
          size,
          image: path,
          manifest,
          sha256,
          route,
          stable
        });
        const data = image.extents.ranges.reduce((sum, { length }) => sum + length, 0);
        const trace = route === "borrow" ? "left no trace" : "set atime, dtime and lpid";
        this.#lines.push(`${path}: ${humanSize(size)}, ${humanSize(data)} of data; ${trace}`);
        if (stability?.stable === false) {
          const ranges = plural(stability.changed.ranges.length, "range");
          note(`Segment ${id2} changed during the dump, in ${ranges}: see ${manifest}`);
        }
      }
      #record(segments, error) {
        for (const { id: id2, namespace } of segments) {
          this.#errors.push({
            id: id2,
            namespace,
            error: error.message
          });
        }
      }
    };
    dump_default = defineCommand({
      summary: "write images, manifests and SHA256SUMS",
      description: "Never overwrites. A dump is no atomic snapshot: a live segment may change under it.",
      operands: {
        usage: "SEG...",
        min: 0,
        max: Infinity,
        complete: [
          "segment"
        ]
      },
      flags: flags3,
      exclusive: [
        [
          "target",
          "all-namespaces"
        ]
      ],
      examples: [
        'shmscope dump 0 -o case --case IR-204 --note "before the restart"',
        "shmscope dump --all -o case --compress --check-stable"
      ],
      async run({ flags: flags9, operands }) {
        if (flags9.all === operands.length > 0) {
          throw usageError("Either name the segments to dump, or give --all");
        }
        if (flags9.output === "-") throw usageError('Cannot dump to standard output: use "cat"');
        if (flags9["all-namespaces"] && !flags9.all) throw usageError("--all-namespaces needs --all");
        const run2 = new DumpRun(flags9);
        const named = operands.map(parseLiveSelector).flatMap((selector) => run2.tally.attempt(() => resolveSelector(selector).id) ?? []);
        const gaps = {
          skipped: [],
          hiddenProcesses: 0
        };
        for (const _namespace of flags9["all-namespaces"] ? eachNamespace(gaps) : [
          null
        ]) {
          const survey = new Survey();
          await run2.dumpEach(survey, flags9.all ? survey.rows.map(({ id: id2 }) => id2) : [
            ...new Set(named)
          ]);
        }
        for (const error of gapErrors(gaps)) run2.tally.fail(error);
        run2.report();
        return run2.tally.code;
      }
    });
  }
});

// lib/dump/verify.ts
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
function describeFinding({ file, status, detail }) {
  return `${file}: ${status}${detail && `: ${detail}`}`;
}
var UNLISTED, MISMATCH, Verifier;
var init_verify = __esm({
  "lib/dump/verify.ts"() {
    init_error();
    init_diff();
    init_file_source();
    init_image();
    init_directory();
    init_file();
    init_sha256();
    init_checksums();
    init_location();
    init_manifest();
    init_names2();
    init_raw_image();
    UNLISTED = `${SUMS_NAME} does not list it: the dump is unfinished, edited or partly copied`;
    MISMATCH = "its SHA-256 is not the recorded one";
    Verifier = class {
      #directory;
      #onProgress;
      #hashes = /* @__PURE__ */ new Map();
      /** What is wrong with SHA256SUMS itself. */
      #faults = [];
      constructor(directory, onProgress) {
        this.#directory = directory;
        this.#onProgress = onProgress;
        const bytes = caught(() => readMember(directory, SUMS_NAME, MAX_SUMS_BYTES));
        if (bytes instanceof ShmError) {
          this.#faults.push(findingFrom(SUMS_NAME, bytes));
          return;
        }
        const { hashes, badLines } = parseChecksums(new TextDecoder().decode(bytes));
        this.#hashes = hashes;
        if (badLines.length === 0) return;
        const detail = `line ${badLines[0]} is not a checksum, or contradicts another`;
        this.#faults.push({
          file: SUMS_NAME,
          status: "invalid",
          detail
        });
      }
      async one(stem, named) {
        return [
          ...this.#faults,
          ...await this.#dump(stem, (file) => file === named)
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
          findings.push(isPlainName(file) ? await this.#file(file) : {
            file,
            status: "invalid",
            detail: `${SUMS_NAME} names it, outside its directory`
          });
        }
        return findings;
      }
      #has(name2) {
        return this.#hashes.has(name2) || !(caught(() => statPath(pathIn2(this.#directory, name2))) instanceof ShmError);
      }
      /** `wanted` says whether to check the image under its other name, packed or unpacked. */
      async #dump(stem, wanted) {
        const { finding, manifest } = await this.#manifest(stem);
        const { raw, compressed } = filesOf(stem);
        const name2 = manifest?.image.file ?? (this.#has(compressed) ? compressed : raw);
        const image = await this.#file(name2, manifest?.image);
        const other = name2 === raw ? compressed : raw;
        return [
          image,
          finding,
          ...wanted(other) ? [
            await this.#copy(other, image)
          ] : []
        ];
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
          const status = source.size < recorded.storedSize ? "truncated" : "altered";
          return {
            file,
            status,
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
          const detail = "dumped with --no-hash: its size is right, but there is no hash to check";
          return {
            file,
            status: "unhashed",
            detail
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
async function check2(path) {
  using progress = startProgress("verifying");
  const status = tolerate(stemOf(splitPath(path).name) ? [
    "ENOENT"
  ] : [], () => statPath(path));
  if (status?.type === "directory") return await new Verifier(path, progress.update).all();
  const findings = await verifyDump(locate(path), progress.update);
  if (findings.every(({ status: status2 }) => status2 === "missing")) statPath(path);
  return findings;
}
var verify_default;
var init_verify2 = __esm({
  "lib/cli/commands/verify.ts"() {
    init_location();
    init_names2();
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
      flags: JSON_FLAG,
      examples: [
        "shmscope dump 0 -o case && shmscope verify case"
      ],
      async run({ flags: flags9, operands }) {
        const findings = await check2(operands[0]);
        const unproven = findings.filter(({ status }) => status !== "ok").length;
        if (flags9.json) stdout.jsonList({
          ok: unproven === 0
        }, "files", findings);
        else {
          for (const finding of findings) {
            stdout.line((finding.status === "ok" ? green2 : red2)(printable(describeFinding(finding))));
          }
          if (unproven > 0) note(`Not verified: ${unproven} of ${plural(findings.length, "file")}`);
        }
        return unproven > 0 ? EXIT.no : EXIT.ok;
      }
    });
  }
});

// lib/sysv/control.ts
function assertMode(mode) {
  if (mode !== (mode & 511)) throw usageError("Bad mode: a segment's mode runs from 0 to 0777");
}
function changeLock(status, locked) {
  try {
    setLocked(status.id, locked);
  } catch (error) {
    if (!hasCode(error, "EPERM", "ENOMEM")) throw error;
    const why = accessTo(status).control ? `its ${status.size} bytes pass RLIMIT_MEMLOCK; raise "ulimit -l", or use CAP_IPC_LOCK` : explainControl(status, "IPC_LOCK");
    const verb = locked ? "lock" : "unlock";
    throw new ShmError("permission", `Cannot ${verb} segment ${status.id}: ${why}`, error);
  }
}
function updateSegment(id2, changes) {
  const status = statSegment(id2);
  const { uid = status.uid, gid = status.gid, mode = status.mode, locked } = changes;
  assertMode(mode);
  if (uid !== uid >>> 0 || gid !== gid >>> 0) throw usageError("Bad owner: ids have 32 bits");
  if (locked !== void 0) changeLock(status, locked);
  if ((changes.uid ?? changes.gid ?? changes.mode) === void 0) return;
  try {
    explaining(status, "change", [], () => setOwnership(id2, {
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
var init_control = __esm({
  "lib/sysv/control.ts"() {
    init_error();
    init_shm();
    init_access();
    init_table();
  }
});

// lib/sysv/create.ts
function explain(code2, size, options) {
  const { shmmni, shmall, shmmax } = readLimits();
  const freeSome = 'free some with "shmscope clean", or raise it with sysctl';
  switch (code2) {
    case "EEXIST": {
      const key = options.key >>> 0;
      return `key ${formatKey(key)} is in use by segment ${idOfKey(key)}; choose another key`;
    }
    case "EINVAL":
      return `kernel.shmmax allows ${shmmax.limit} bytes in one segment; raise it with sysctl`;
    case "ENOSPC":
      return shmmni.exhausted ? `kernel.shmmni allows ${shmmni.limit} segments and ${shmmni.used} exist; ${freeSome}` : `kernel.shmall allows ${shmall.limit / BigInt(pageSize())} pages (${shmall.limit} bytes) and ${shmall.used} bytes are taken, leaving less than ${size}; ${freeSome}`;
    case "ENOMEM":
      return options.huge ? "too few huge pages are free; raise vm.nr_hugepages" : "the kernel will not promise that much memory; ask for less, or use --no-reserve";
    case "EPERM":
      return "huge pages need CAP_IPC_LOCK, or membership of the group in vm.hugetlb_shm_group";
    default:
      return null;
  }
}
function createSegment(size, options = {}) {
  const { key = 0, mode = 384 } = options;
  const action2 = `Cannot create a segment of ${size} bytes`;
  if (!Number.isSafeInteger(size) || size < 1) {
    throw new ShmError("usage", `${action2}: the size must be a whole number, and the least is 1`, errnoOf("EINVAL"));
  }
  if (key !== (key | 0) && key !== key >>> 0) throw usageError(`${action2}: a key has 32 bits`);
  assertMode(mode);
  const flags9 = (options.huge ? SHMGET.HUGETLB : 0) | (options.noReserve ? SHMGET.NORESERVE : 0);
  try {
    return shmget(key, size, SHMGET.CREATE_NEW | flags9 | mode);
  } catch (error) {
    const why = error instanceof ShmError && explain(error.code, size, options);
    throw why ? new ShmError(error.kind, `${action2}: ${why}`, error) : error;
  }
}
function assertSegmentsOutliveUs() {
  if (!removalIsForced()) return;
  throw new ShmError("refused", "Cannot create a lasting segment: kernel.shm_rmid_forced is on, so it would be destroyed when shmscope exits; set that sysctl to 0");
}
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
    init_shmat();
  }
});

// lib/dump/restore.ts
function copyPages(mapping, bytes, offset) {
  let runStart = 0;
  const flush = (end) => {
    if (end > runStart) mapping.copyIn(bytes.subarray(runStart, end), offset + runStart);
  };
  for (const { start, end } of split({
    start: 0,
    end: bytes.length
  }, pageSize())) {
    if (!isAllZero(bytes.subarray(start, end))) continue;
    flush(start);
    runStart = end;
  }
  flush(bytes.length);
  mapping.forget(offset, bytes.length);
}
async function fill(id2, image, onProgress) {
  using mapping = attachMapping(id2, {
    write: true
  });
  const buffer = new Uint8Array(CHUNK_SIZE);
  for (const extent of image.extents(wholeOf(image))) {
    for (const part of split(extent, CHUNK_SIZE)) {
      copyPages(mapping, readInto(buffer, image, part), part.start);
      await onProgress(part.end, image.size);
    }
  }
}
async function restoreDump(directory, manifest, key, onProgress) {
  const { size, uid, gid, mode } = manifest.segment;
  using image = imageSource(openMember(directory, manifest.image.file));
  if (image.size !== size) {
    const sizes = `it holds ${image.size} bytes, and its manifest says ${size}`;
    throw usageError(`Cannot restore ${manifest.image.file}: ${sizes}`);
  }
  assertSegmentsOutliveUs();
  const data = manifest.image.extents.ranges.reduce((sum, { length }) => sum + length, 0);
  const id2 = createSegment(size, {
    key,
    noReserve: data < size
  });
  using undo2 = new DisposableStack();
  undo2.defer(() => void caught(() => removeSegment(id2)));
  await fill(id2, image, onProgress);
  updateSegment(id2, {
    mode: parseInt(mode, 8)
  });
  if (hasCapability("SYS_ADMIN")) tolerate([
    "EINVAL"
  ], () => updateSegment(id2, {
    uid,
    gid
  }));
  undo2.move();
  return id2;
}
var init_restore = __esm({
  "lib/dump/restore.ts"() {
    init_error();
    init_walk();
    init_byte_source();
    init_image();
    init_credentials();
    init_memory();
    init_control();
    init_create();
    init_shmat();
    init_location();
  }
});

// lib/cli/new_segment.ts
function keyOption(help) {
  return option("KEY", (text2) => keyOf(parseKey(text2)), help);
}
function announceSegment(id2) {
  try {
    stdout.line(String(id2));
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
  return 128 + NUMBERS2[signal];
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
  const listeners = onSignals(ENDING_SIGNALS, (signal) => received = signal);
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
var NUMBERS2, ENDING_SIGNALS, LISTEN_EVERY_MS;
var init_signals = __esm({
  "lib/cli/signals.ts"() {
    init_error();
    NUMBERS2 = {
      SIGHUP: 1,
      SIGINT: 2,
      SIGQUIT: 3,
      SIGTERM: 15
    };
    ENDING_SIGNALS = Object.keys(NUMBERS2);
    LISTEN_EVERY_MS = 50;
  }
});

// lib/cli/commands/restore.ts
var restore_exports = {};
__export(restore_exports, {
  default: () => restore_default
});
var restore_default;
var init_restore2 = __esm({
  "lib/cli/commands/restore.ts"() {
    init_location();
    init_restore();
    init_verify();
    init_error();
    init_table();
    init_exit();
    init_command();
    init_common();
    init_new_segment();
    init_signals();
    init_output();
    init_progress();
    restore_default = defineCommand({
      summary: "make a new segment from a dump, and print its id",
      description: "Verifies first. The segment gets the recorded key and mode and, for root, owner.",
      operands: {
        usage: "IMAGE",
        min: 1,
        max: 1,
        complete: [
          "file"
        ]
      },
      flags: {
        key: keyOption("use this key instead of the recorded one"),
        private: toggle("use no key"),
        ...TARGET
      },
      exclusive: [
        [
          "key",
          "private"
        ]
      ],
      examples: [
        "shmscope dump 0 -o case && shmscope restore case/shm-0.bin --private"
      ],
      async run({ flags: flags9, operands: [path] }) {
        const location = locate(path);
        const manifest = readManifest(location);
        using progress = startProgress("restoring");
        const findings = (await verifyDump(location, progress.update)).filter(({ status }) => status !== "ok");
        const fault = findings.find(({ status }) => status !== "unhashed");
        if (fault) {
          note(`Cannot restore ${path}: ${describeFinding(fault)}`);
          return EXIT.no;
        }
        for (const finding of findings) note(describeFinding(finding));
        using signals = deferSignals();
        const onProgress = (offset, size) => {
          progress.update(offset, size);
          return signals.check();
        };
        const { uid, gid, key: recordedKey } = manifest.segment;
        const key = flags9.private ? 0 : flags9.key ?? Number(recordedKey);
        const id2 = await restoreDump(location.directory, manifest, key, onProgress).catch((error) => {
          if (!hasCode(error, "EEXIST")) throw error;
          throw new ShmError(error.kind, `${error.message} with --key, or none with --private`, error);
        });
        const now = statSegment(id2);
        if (now.uid !== uid || now.gid !== gid) {
          note(`Segment ${id2} is yours: only root may give it the recorded owner, ${uid}:${gid}`);
        }
        announceSegment(id2);
        return EXIT.ok;
      }
    });
  }
});

// lib/sysv/holds.ts
function markOf(id2) {
  return `shmscope-hold:${currentNamespace()}:${id2}`;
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
    init_process();
    RELEASE_SIGNAL = "SIGUSR2";
  }
});

// lib/cli/subprocess.ts
function assertMayRun() {
  if (Deno.permissions.querySync({
    name: "run"
  }).state === "granted") return;
  throw new ShmError("permission", "Cannot start a program: run Deno with --allow-run");
}
function spawn(program, options) {
  try {
    return new Deno.Command(program, options).spawn();
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) {
      throw new ShmError("not-found", `Cannot run ${program}: no such command`);
    }
    const kind = error instanceof Deno.errors.PermissionDenied ? "permission" : "failed";
    throw new ShmError(kind, `Cannot run ${program}: ${error.message}`);
  }
}
async function restartInBackground(flag2, replacement) {
  const argv = readProcText("/proc/self/cmdline").split("\0").slice(1, -1);
  withholdDescriptors();
  const child = spawn(Deno.execPath(), {
    args: argv.map((arg) => arg === flag2 ? replacement : arg),
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
    detached: true
  });
  const { value: report2 } = await child.stdout.getReader().read();
  if (!report2) {
    relayNotes(await child.stderr.text());
    return (await child.status).code;
  }
  stdout.bytes(report2);
  child.unref();
  return 0;
}
var init_subprocess = __esm({
  "lib/cli/subprocess.ts"() {
    init_error();
    init_read();
    init_process();
    init_output();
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
  const [before, after] = [
    counters(earlier),
    counters(statSegment(id2))
  ];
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
async function hold(status, options, command) {
  const asked = Promise.withResolvers();
  let child;
  using _release = onSignals([
    RELEASE_SIGNAL
  ], asked.resolve);
  using _stop = onSignals([
    "SIGINT",
    "SIGTERM"
  ], (signal) => {
    if (!child) asked.resolve(signal);
    else if (signal === "SIGTERM" || !Deno.stdin.isTerminal()) child.kill(signal);
  });
  declareHold(status.id);
  using mapping = attachTelling(status, options);
  report(mapping, status, options, command.length > 0);
  if (options.daemon) becomeDaemon();
  const [program, ...args] = command;
  if (program !== void 0) child = spawn(program, {
    args,
    env: {
      SHMSCOPE_ID: `${status.id}`
    }
  });
  await Promise.race([
    asked.promise,
    waitFor(options.for ?? Infinity),
    ...child ? [
      child.status
    ] : []
  ]);
  release(mapping);
  return (await child?.status)?.code ?? 0;
}
async function holdInBackground(status) {
  const warning = lastUserWarning(status);
  const code2 = await restartInBackground("--background", "--daemon");
  const now = statAny(status.id);
  if (warning && code2 === 0 && now && !new Looks().recall(now).before) note(warning);
  return code2;
}
var flags4, attach_default;
var init_attach = __esm({
  "lib/cli/commands/attach.ts"() {
    init_error();
    init_format();
    init_selector();
    init_sysv_judge();
    init_memory();
    init_process();
    init_shm();
    init_holds();
    init_looks();
    init_table();
    init_command();
    init_common();
    init_values();
    init_reading();
    init_signals();
    init_subprocess();
    init_output();
    flags4 = {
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
      flags: flags4,
      lingers: true,
      examples: [
        "shmscope attach 0 -- shmscope strings 0",
        "shmscope attach 0 --background --for 10m && shmscope detach 0"
      ],
      run({ flags: flags9, operands, command }) {
        if (flags9.round && !flags9.address) throw usageError("--round needs --address");
        if (flags9.background && command.length > 0) {
          throw usageError("Cannot use --background with a command: choose one");
        }
        const status = findSegment(operands[0]);
        if (flags9.background || command.length > 0) assertMayRun();
        return flags9.background ? holdInBackground(status) : hold(status, flags9, command);
      }
    });
  }
});

// lib/cli/commands/detach.ts
var detach_exports = {};
__export(detach_exports, {
  default: () => detach_default
});
function holdsOn(status, finder = new HolderFinder()) {
  return status ? finder.of(status).filter(({ pid }) => isHold(pid, status.id)) : [];
}
async function endHolds(id2, holds) {
  for (const { pid } of holds) askToRelease(pid, id2);
  const deadline = performance.now() + PATIENCE_MS;
  const wasAsked = ({ pid }) => holds.some((hold2) => hold2.pid === pid);
  for (let stuck; stuck = holdsOn(statAny(id2)).find(wasAsked); await sleep(5e-3)) {
    if (performance.now() < deadline) continue;
    const why = `our hold in process ${stuck.pid} does not answer; if it is stopped, continue it`;
    throw new ShmError("failed", `Cannot detach segment ${id2}: ${why}`);
  }
  const destroyed = statAny(id2) ? "" : ": that was its last attachment, so it is destroyed";
  stdout.line(`Detached segment ${id2} from process ${holds.map(({ pid }) => pid).join(", ")}${destroyed}`);
}
function noteOtherHolders(status) {
  const holders = nameHolders(status.nattch, new HolderFinder().of(status));
  note(`Segment ${status.id} is held by ${holders}; Linux lets only a process detach itself`);
}
async function detachOne(status) {
  const holds = holdsOn(status);
  if (holds.length > 0) await endHolds(status.id, holds);
  else if (status.nattch === 0) note(`Segment ${status.id} is not attached: nothing to do`);
  const left = statAny(status.id);
  if (!left?.nattch) return EXIT.ok;
  noteOtherHolders(left);
  return holds.length > 0 ? EXIT.ok : EXIT.no;
}
async function detachAll() {
  const [tally, finder] = [
    new Tally(),
    new HolderFinder()
  ];
  const held = readTable().map((row2) => ({
    id: row2.id,
    holds: holdsOn(row2, finder)
  })).filter(({ holds }) => holds.length > 0);
  if (held.length === 0) note("No holds of ours in this IPC namespace: nothing to do");
  for (const { id: id2, holds } of held) await endHolds(id2, holds).catch((error) => tally.fail(error));
  return tally.code;
}
var PATIENCE_MS, detach_default;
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
    PATIENCE_MS = 5e3;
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
      run({ flags: flags9, operands: [name2] }) {
        if (name2 !== void 0) return detachOne(findSegment(name2));
        if (flags9.all) return detachAll();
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
var flags5, poke_default;
var init_poke = __esm({
  "lib/cli/commands/poke.ts"() {
    init_error();
    init_format();
    init_diff();
    init_pattern();
    init_typed_values();
    init_selector();
    init_byte_source();
    init_mapped_source();
    init_command();
    init_common();
    init_values();
    init_reading();
    init_output();
    init_difference();
    flags5 = {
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
      flags: flags5,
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
      run({ flags: flags9, operands }) {
        const bytes = newBytes(flags9);
        const status = findSegment(operands[0]);
        const subject = liveSubject(status);
        const { length } = bytes;
        const { start: offset, end } = rangeIn(subject, {
          offset: flags9.offset,
          length
        });
        const what = `${plural(length, "byte")} at offset ${offset} of ${subject.label}`;
        if (end - offset < length) {
          throw usageError(`Cannot write ${what}: it has ${status.size} bytes`);
        }
        const b = [
          ...bytes.subarray(0, PREVIEW_BYTES)
        ];
        const oldBytes = (source) => [
          ...readBytes(source, offset, b.length)
        ];
        if (!flags9.write) {
          using source = subject.open(flags9);
          printDifference({
            offset,
            length,
            a: oldBytes(source),
            b
          });
          return note(`Nothing changed: add --write to change ${what}`);
        }
        if (flags9["no-attach"]) {
          throw new ShmError("refused", `Cannot write ${what} without attaching: drop --no-attach`);
        }
        using mapping = attachTelling(status, {
          write: true
        });
        const a = oldBytes(new MappedSource(mapping, true));
        mapping.copyIn(bytes, offset);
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
        ...TARGET
      },
      examples: [
        "shmscope create 1M --key 0xc0ffee --mode 0640",
        "shmscope create 64G --no-reserve"
      ],
      run({ flags: { key, mode, huge, "no-reserve": noReserve }, operands }) {
        const size = parseSize(operands[0]);
        assertSegmentsOutliveUs();
        announceSegment(createSegment(size, {
          key,
          mode,
          huge,
          noReserve
        }));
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
        const before = findSegment(operands[0]);
        updateSegment(before.id, changes);
        note(`Segment ${before.id}: ${describe(before)} -> ${describe(statSegment(before.id))}`);
      }
    });
  }
});

// lib/cleanup/keep_list.ts
function decodeText(bytes) {
  const mark = bytes[0] << 8 | bytes[1];
  const nul = bytes.indexOf(0);
  const bigEndian = mark === 65279 || mark !== 65534 && nul % 2 === 0;
  const wide = mark === 65279 || mark === 65534 || nul >= 0;
  return new TextDecoder(wide ? bigEndian ? "utf-16be" : "utf-16le" : "utf-8").decode(bytes);
}
function keepFileEntries(bytes) {
  return decodeText(bytes).split(/\r\n|[\r\n\u0085\u2028\u2029]/).flatMap((raw, index) => {
    const comment = /^\s*ftok\s*:/i.test(raw) ? /\s#.*/s : /#.*/s;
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
    const number2 = Number(text2);
    const nameless = userName(number2) === text2 ? [
      [
        "owner",
        number2
      ]
    ] : [];
    return [
      [
        "id",
        number2
      ],
      ...number2 === 0 ? [] : keysWritten(`key:${text2}`),
      ...nameless
    ];
  }
  if (/^(key:|ftok:|0x)/i.test(text2)) return keysWritten(text2);
  const selector = /^id:\d+$/i.test(text2) ? parseSelector(text2) : void 0;
  if (selector?.type === "id") return [
    [
      "id",
      selector.id
    ]
  ];
  if (/^[\p{L}_][\p{L}\d_.@$-]*$/u.test(text2)) return ownersNamed(text2);
  throw usageError(`Cannot understand ${quote(text2)}: ${FORMS}`);
}
function keysWritten(text2) {
  const digits = /^key:(\d{8}|0\d{1,6})$/i.exec(text2)?.[1];
  const [, path, digit] = /^(ftok:.+:)(\d)$/is.exec(text2) ?? [];
  const readings = digits ? [
    String(Number(digits)),
    `0x${digits}`
  ] : [
    text2,
    ...digit ? [
      `${path}${digit.charCodeAt(0)}`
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
    init_selector();
    init_accounts();
    init_file();
    init_keys();
    MAX_KEEP_FILE_BYTES = 2 ** 20;
    FORMS = "write one id (7), key (0x0052e2c1, key:5432001, ftok:PATH:N) or owner:NAME";
    KeepList = class {
      /** For each trait and value, the entries that name it. */
      #entries = /* @__PURE__ */ new Map();
      #unmatched = /* @__PURE__ */ new Set();
      /** The entries that no segment has matched so far. */
      get unmatched() {
        return [
          ...this.#unmatched
        ];
      }
      add(entry) {
        const text2 = entry.trim().replace(/^(owner|user|uid|key|id|ftok)\s*:\s*/i, "$1:");
        for (const [trait, value] of meaningsOf(text2)) {
          const others = this.#entries.get(`${trait} ${value}`) ?? [];
          if (!others.includes(text2)) this.#entries.set(`${trait} ${value}`, [
            ...others,
            text2
          ]);
        }
        this.#unmatched.add(text2);
      }
      /** Gives the file's length. */
      addFile(path) {
        using file = File.open(path);
        const bytes = file.readAll(MAX_KEEP_FILE_BYTES);
        for (const { line, text: text2 } of keepFileEntries(bytes)) {
          const error = caught(() => this.add(text2));
          if (error instanceof ShmError) throw usageError(`${path}, line ${line}: ${error.message}`);
        }
        return bytes.length;
      }
      /** Which of a segment's traits is on the list, if any. */
      match({ id: id2, key, uid }) {
        let found;
        for (const [trait, value] of [
          [
            "id",
            id2
          ],
          [
            "key",
            Number(key)
          ],
          [
            "owner",
            uid
          ]
        ]) {
          for (const entry of this.#entries.get(`${trait} ${value}`) ?? []) {
            this.#unmatched.delete(entry);
            found ??= trait;
          }
        }
        return found;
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
function result(outcome, detail, backup = null) {
  return {
    outcome,
    detail,
    backup
  };
}
function entryOf2(segment, verdict) {
  return {
    ...segment,
    ...verdict,
    outcome: null,
    backup: null,
    semaphoreSet: null
  };
}
function settle(entry, { outcome, detail, backup }) {
  Object.assign(entry, {
    outcome,
    backup,
    detail: detail || entry.detail
  });
  if (outcome === "kept") entry.basis = null;
}
var GONE;
var init_entry = __esm({
  "lib/cleanup/entry.ts"() {
    GONE = result("gone", "something else removed it first");
  }
});

// lib/cleanup/policy.ts
function keepFor({ reason, waiver }) {
  return keep(waiver ? `${reason} (see ${waiver})` : reason);
}
function objectionTo(segment, age, policy) {
  const listed = policy.keep.match(segment);
  if (listed) return `its ${listed} is on the keep list`;
  if (policy.owners.length && !policy.owners.includes(segment.uid)) return "does not match --owner";
  if (policy.keys.length && !policy.keys.includes(Number(segment.key))) {
    return "does not match --key";
  }
  if (segment.size < policy.minSize) return "smaller than --min-size";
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
function assertMayRemove(status) {
  if (accessTo(status).control) return;
  throw new ShmError("permission", `Cannot remove segment ${status.id}: ${explainControl(status)}`);
}
function lookAtUnchanged(before, options, examine2) {
  const early = recheck(before, false);
  if (early) return early;
  try {
    using source = openLive(before.id, {
      ...options,
      stayAttached: true
    });
    examine2(contentsOf(source));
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
    removeSegment(id2);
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
    init_control();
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
var SysvSweep;
var init_sysv_sweep = __esm({
  "lib/cleanup/sysv_sweep.ts"() {
    init_error();
    init_mod();
    init_survey();
    init_sysv_judge();
    init_access();
    init_look_recorder();
    init_table();
    init_entry();
    init_policy();
    init_sysv_removal();
    SysvSweep = class {
      entries;
      #policy;
      #survey = new Survey();
      #now = Date.now() / 1e3;
      #judge;
      #candidates;
      /** For each creator, why one of its segments keeps all the others. */
      #keepers = /* @__PURE__ */ new Map();
      constructor(policy) {
        this.#policy = policy;
        this.#judge = new Judge(this.#survey.evidence, policy);
        this.#candidates = this.#survey.rows.map((row2) => this.#plan(row2));
        this.entries = this.#candidates.map(({ entry }) => entry);
        this.#spareRelatives();
      }
      async readContents(remover) {
        for (const candidate of this.#candidates.filter(({ worthReading }) => worthReading)) {
          const ended = await remover.attempt(() => this.#read(candidate, remover));
          if (!ended) continue;
          this.#decide(candidate, keep(ended.detail));
          settle(candidate.entry, ended);
          if (ended.outcome !== "gone") this.#keepOthers(candidate, `stays: ${ended.detail}`);
        }
        this.#spareRelatives();
      }
      async carryOut(remover) {
        for (const candidate of this.#candidates) {
          const { entry, described, expected } = candidate;
          this.#spareIfRelative(candidate);
          if (entry.verdict === "keep") {
            entry.outcome ??= "kept";
            continue;
          }
          const ended = await remover.attempt(() => {
            assertMayRemove(expected);
            return removeUnchanged(expected, {
              ...remover.reading,
              backUp: remover.backupMaker(described)
            });
          });
          settle(entry, ended);
          if (ended.outcome === "kept") this.#keepOthers(candidate, `stays: ${ended.detail}`);
        }
        pruneRecords();
      }
      #plan(row2) {
        const described = this.#survey.describe(row2);
        const segment = this.#survey.evidence.unvisited(row2);
        const entry = entryOf2(described, keep(described.reason));
        const candidate = {
          entry,
          described,
          segment,
          expected: row2,
          worthReading: false
        };
        if (this.#policy.keep.match(described)) this.#keepOthers(candidate, "is on the keep list");
        if (row2.nattch > 0) return candidate;
        const { lpid, cpid, atime, dtime } = segment.row;
        if (lpid !== cpid && this.#now - Math.max(atime, dtime) < this.#policy.olderThan) {
          this.#keepOthers(candidate, "was used within --older-than");
        }
        const verdict = this.#verdictOn(candidate);
        this.#decide(candidate, verdict);
        candidate.worthReading = verdict.verdict === "remove" && mayHoldData(row2);
        return candidate;
      }
      #verdictOn({ described, segment }, read) {
        const { row: row2 } = segment;
        const judgement = this.#judge.judge(segment, read);
        if (judgement.state !== "orphan") return keepFor(judgement);
        const objection = objectionTo(described, this.#now - lastTouched(row2), this.#policy);
        if (objection) return keep(objection);
        const access = accessTo(row2);
        if (!access.control) return {
          verdict: "denied",
          basis: null,
          detail: explainControl(row2)
        };
        if (!access.read && !this.#policy.includePersistent && mayHoldData(row2)) {
          return keep("you may not read its header (see --include-persistent)");
        }
        const basis = judgement.knownLeak ? "known-leak" : mayHoldData(row2) ? "presumed" : "empty";
        return {
          verdict: "remove",
          basis,
          detail: judgement.reason
        };
      }
      #decide(candidate, verdict) {
        const { entry, expected } = candidate;
        Object.assign(entry, demandProof(verdict, this.#policy));
        entry.semaphoreSet = entry.verdict === "remove" ? this.#survey.evidence.semaphores.withKey(expected.key) : null;
        candidate.worthReading = false;
      }
      /** Gives a result if the segment is no longer as it was planned. */
      #read(candidate, remover) {
        const circumstances2 = this.#survey.evidence.circumstances(candidate.segment);
        let opinion;
        const after = caught(() => lookAtUnchanged(candidate.expected, remover.reading, (contents) => opinion = opinionOf(circumstances2, contents)));
        if (after instanceof ShmError) {
          if (after.kind !== "permission" && after.kind !== "refused") throw after;
          if (this.#policy.includePersistent || candidate.entry.basis === "known-leak") {
            return void 0;
          }
          this.#decide(candidate, keep(`its header is unchecked (see --include-persistent). ${after.message}`));
          return void 0;
        }
        if ("outcome" in after) return after;
        candidate.expected = after;
        if (!opinion) return void 0;
        const verdict = this.#verdictOn(candidate, opinion);
        this.#decide(candidate, verdict);
        if (verdict.verdict === "keep") this.#keepOthers(candidate, `is needed: ${verdict.detail}`);
        return void 0;
      }
      #keepOthers({ segment }, why) {
        const creator = this.#survey.evidence.creatorOf(segment);
        if (creator === null || this.#keepers.has(creator)) return;
        this.#keepers.set(creator, `segment ${segment.row.id}, from the same creator, ${why}`);
      }
      #spareIfRelative(candidate) {
        if (candidate.entry.verdict === "keep" && !candidate.worthReading) return;
        const why = this.#keepers.get(this.#survey.evidence.creatorOf(candidate.segment));
        if (why) this.#decide(candidate, keep(why));
      }
      #spareRelatives() {
        for (const candidate of this.#candidates) this.#spareIfRelative(candidate);
      }
    };
  }
});

// lib/cleanup/turn.ts
function takeTurn() {
  const namespace = File.open("/proc/thread-self/ns/ipc");
  namespace.lock(WAIT_MS);
  return namespace;
}
var WAIT_MS;
var init_turn = __esm({
  "lib/cleanup/turn.ts"() {
    init_file();
    WAIT_MS = 1e4;
  }
});

// lib/cleanup/run.ts
async function cleanUp(policy, depth, remover) {
  using _turn = depth === "plan" ? null : takeTurn();
  const sweep = new SysvSweep(policy);
  if (depth !== "plan") await sweep.readContents?.(remover);
  if (depth === "remove") await sweep.carryOut(remover);
  else for (const entry of sweep.entries) entry.outcome = null;
  return sweep.entries;
}
var init_run = __esm({
  "lib/cleanup/run.ts"() {
    init_sysv_sweep();
    init_turn();
  }
});

// lib/cleanup/backup.ts
async function backUp(segment, source, directory, onProgress) {
  const stem = directory.freeStem(`shm-${segment.id}`);
  const compress2 = segment.size - memoryOf(segment) > MOST_HOLES_TO_HASH;
  const settings = {
    hash: true,
    compress: compress2,
    note: "backup before removal"
  };
  using dump = await acquire({
    segment,
    source,
    directory,
    stem,
    onProgress,
    ...settings
  });
  directory.publish([
    dump
  ]);
  const findings = await verifyDump({
    directory: directory.path,
    stem
  }, onProgress);
  const fault = findings.find(({ status }) => status !== "ok");
  if (fault) {
    throw new ShmError("failed", `Cannot back up segment ${segment.id}: ${describeFinding(fault)}`);
  }
  return pathIn2(directory.path, dump.manifest.image.file);
}
var MOST_HOLES_TO_HASH;
var init_backup = __esm({
  "lib/cleanup/backup.ts"() {
    init_acquire();
    init_location();
    init_verify();
    init_error();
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
      failure(error) {
        if (error instanceof Interrupted) return result("kept", "the run was interrupted");
        return result("failed", this.#supervisor.fail(error).message);
      }
      /** What saves a segment, if backups were asked for. It fails now if there is nowhere to write. */
      backupMaker(segment) {
        if (this.#backupPath === void 0) return void 0;
        const directory = this.#directory ??= new DumpDirectory(this.#backupPath);
        return async (source) => {
          using progress = this.#supervisor.startProgress(`backing up segment ${segment.id}`);
          return await backUp(segment, source, directory, (offset, size) => {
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
async function supervising(flags9, tally, work) {
  using signals = deferSignals();
  const checkpoint = () => signals.check().catch((error) => {
    if (error instanceof Interrupted) tally.raise(error.exitCode);
    throw error;
  });
  const fail = (error) => tally.fail(error);
  using remover = new Remover({
    checkpoint,
    startProgress,
    fail
  }, readOptions(flags9), flags9.backup);
  return await work(remover);
}
var init_supervisor = __esm({
  "lib/cli/supervisor.ts"() {
    init_remover();
    init_error();
    init_reading();
    init_signals();
    init_progress();
  }
});

// lib/segment/totals.ts
function totalsOf(segments) {
  return {
    segments: segments.length,
    size: segments.reduce((sum, { size }) => sum + size, 0),
    memory: segments.reduce((sum, segment) => sum + memoryOf(segment), 0)
  };
}
var init_totals = __esm({
  "lib/segment/totals.ts"() {
    init_table();
  }
});

// lib/cli/views/cleanup.ts
function going({ entries: entries2, depth }) {
  return entries2.filter(({ verdict, outcome }) => depth === "remove" ? outcome === "removed" : verdict === "remove");
}
function printCleanupJson(report2) {
  const { entries: entries2, depth, unmatchedKeep } = report2;
  const time2 = (/* @__PURE__ */ new Date()).toISOString();
  const head = {
    time: time2,
    dryRun: depth !== "remove",
    freed: totalsOf(going(report2)),
    unmatchedKeep
  };
  stdout.jsonList(head, "segments", entries2);
}
function printEntries({ entries: entries2, depth }, { bytes, identity }) {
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
      title: depth === "remove" ? "OUTCOME" : "VERDICT",
      cell: ({ outcome, verdict }) => outcome ?? verdict,
      paint: ({ outcome, verdict }) => /^(keep|kept|gone)$/.test(outcome ?? verdict) ? void 0 : red2
    },
    {
      title: "REASON",
      cell: ({ detail, backup }) => backup ? `${detail}; saved as ${backup}` : detail,
      flexible: true
    }
  ];
  if (entries2.length > 0) printTable(columns, entries2);
}
function describeLeftSet(id2, set) {
  return `Semaphore set ${set.id} has the key of segment ${id2}, and is left: "ipcrm -s ${set.id}" removes it`;
}
function summary(report2, { bytes }) {
  const [gone, acted] = [
    going(report2),
    report2.depth === "remove"
  ];
  if (gone.length === 0) return [
    acted ? "Removed nothing." : "Nothing to remove."
  ];
  const { segments, size, memory } = totalsOf(gone);
  const amount2 = (value) => bytes ? plural(value, "byte") : humanSize(value);
  const total = `${acted ? "Removed" : "Would remove"} ${plural(segments, "segment")} (${amount2(size)}), freeing ${plural(segments, "id")} and ${amount2(memory)} of memory.`;
  if (acted) {
    return [
      total,
      ...gone.flatMap(({ id: id2, semaphoreSet }) => semaphoreSet ? `${describeLeftSet(id2, semaphoreSet)}.` : [])
    ];
  }
  const presumed = gone.filter(({ basis }) => basis === "presumed").length;
  const risk = `${presumed} of them presumed: a program that comes back for that data would find it lost. --proven-only leaves those.`;
  return [
    total,
    ...report2.depth === "read" ? [
      "This plan has read headers, and removed nothing. To act, add --yes."
    ] : [
      "This plan has changed nothing, and has not read contents.",
      "To act, add --yes, which reads headers first and may spare more; --contents plans that way."
    ],
    ...presumed > 0 ? [
      risk
    ] : []
  ];
}
function printCleanup(report2, layout) {
  printEntries(report2, layout);
  const unmatched = report2.unmatchedKeep.map((entry) => `The keep entry ${quote(entry)} matches nothing.`);
  for (const line of [
    ...summary(report2, layout),
    ...unmatched
  ]) stdout.line(printable(line));
}
var init_cleanup = __esm({
  "lib/cli/views/cleanup.ts"() {
    init_error();
    init_format();
    init_totals();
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
function policyFrom(options) {
  const keep2 = new KeepList();
  for (const entry of options.keep) keep2.add(entry);
  for (const path of options["keep-file"]) {
    if (keep2.addFile(path) > 0) continue;
    note(`${path} is empty, so it keeps nothing; if that is meant, put a # comment in it`);
  }
  return {
    olderThan: options["older-than"],
    owners: options.owner,
    keys: options.key,
    minSize: options["min-size"] ?? 0,
    keep: keep2,
    provenOnly: options["proven-only"],
    ignoreLastUser: options["ignore-last-user"],
    includePersistent: options["include-persistent"],
    includeUnknown: options["include-unknown"]
  };
}
var flags6, clean_default;
var init_clean = __esm({
  "lib/cli/commands/clean.ts"() {
    init_keep_list();
    init_run();
    init_census();
    init_keys();
    init_exit();
    init_command();
    init_common();
    init_values();
    init_supervisor();
    init_output();
    init_cleanup();
    flags6 = {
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
      keep: commaList(option("WHAT", String, "spare this id, key or owner", {
        complete: "segment"
      })),
      "keep-file": repeatable(option("FILE", parsePath, "spare the ids, keys and owners listed here", {
        complete: "file"
      })),
      "proven-only": toggle("leave those whose data is only presumed unneeded"),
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
    clean_default = defineCommand({
      summary: "plan the removal of orphans; act with --yes",
      description: `Removes only unattached segments that show no sign of life: no creator, heir, last user, relative in use or program that needs them. Data of an unknown program is only presumed unneeded: for unattended runs, add --proven-only.`,
      flags: flags6,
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
        "shmscope clean --proven-only --yes",
        "shmscope clean --older-than 1d --keep owner:root --keep 0x0052e2c1 --backup removed --yes"
      ],
      async run({ flags: flags9 }) {
        const [policy, tally, gaps] = [
          policyFrom(flags9),
          new Tally(),
          noGaps()
        ];
        const depth = flags9.yes ? "remove" : flags9.contents ? "read" : "plan";
        const everywhere = flags9["all-namespaces"];
        const entries2 = await supervising(flags9, tally, async (remover) => {
          const found = [];
          for (const place of eachPlace(everywhere, gaps)) {
            const here = await cleanUp(policy, depth, remover);
            found.push(place ? here.map((entry) => ({
              ...entry,
              container: place.label.container
            })) : here);
          }
          return found.flat();
        });
        for (const { id: id2, detail } of entries2.filter(({ outcome }) => outcome === "marked")) {
          note(`Segment ${id2} was attached in the instant before its removal: ${detail}`);
          tally.raise(EXIT.failed);
        }
        for (const error of gapErrors(gaps)) tally.fail(error);
        const report2 = {
          entries: entries2,
          depth,
          unmatchedKeep: policy.keep.unmatched
        };
        if (flags9.json) printCleanupJson(report2);
        else if (!flags9.quiet) {
          printCleanup(report2, {
            bytes: flags9.bytes,
            identity: everywhere ? [
              "namespace",
              "id",
              "key"
            ] : [
              "id",
              "key"
            ]
          });
        }
        return tally.code;
      }
    });
  }
});

// lib/cli/commands/rm.ts
var rm_exports = {};
__export(rm_exports, {
  default: () => rm_default
});
function namesOnStdin() {
  const bytes = new File(0, "standard input").readAll(MAX_INPUT_BYTES);
  const lines = new TextDecoder().decode(bytes).split("\n").map((line) => line.trim()).filter(Boolean);
  const columns = lines.length > 1 ? /\s/ : /\t|\s\s/;
  if (lines.length > 0 && lines.every((line) => columns.test(line))) {
    throw usageError('Cannot take a table on standard input: give only ids, as "list -q" prints');
  }
  return lines.flatMap((line) => line.split(/\s+/));
}
function resolveAll(names) {
  const selectors = names.map(parseLiveSelector);
  return new Map(selectors.map((selector, index) => {
    const id2 = caught(() => resolveSelector(selector).id);
    if (id2 instanceof ShmError && id2.kind === "usage") throw id2;
    return [
      id2,
      names[index]
    ];
  }));
}
async function removeOne(row2, segment, remover, options) {
  const holders = nameHolders(row2.nattch, segment.holders);
  const refusal = (why) => new ShmError("refused", `Cannot remove segment ${row2.id}: ${why}`);
  assertMayRemove(row2);
  if (row2.nattch > 0 && !options.force) {
    const wayOut = row2.marked ? "it is already marked for removal" : "--force marks it for removal";
    throw refusal(`it is held by ${holders}; ${wayOut}, to go at its last detach`);
  }
  if (options["dry-run"]) {
    return row2.nattch > 0 ? {
      outcome: "marked",
      detail: `marked for removal, still held by ${holders}`,
      backup: null
    } : {
      outcome: "removed",
      detail: "",
      backup: null
    };
  }
  const result2 = await removeUnchanged(row2, {
    ...remover.reading,
    force: options.force,
    backUp: remover.backupMaker(segment)
  });
  if (result2.outcome === "gone") throw noSuchSegment(row2.id);
  if (result2.outcome === "kept") throw refusal(result2.detail);
  return result2;
}
function describe2({ id: id2, rss, swap, outcome, detail, backup }, dryRun) {
  const freeing = `removed, freeing ${humanSize(memoryOf({
    rss,
    swap
  }))}`;
  const what = `${dryRun ? "would be " : ""}${outcome === "removed" ? freeing : detail}`;
  return `Segment ${id2} ${what}${backup ? `; saved as ${backup}` : ""}`;
}
var MAX_INPUT_BYTES, flags7, rm_default;
var init_rm = __esm({
  "lib/cli/commands/rm.ts"() {
    init_sysv_removal();
    init_error();
    init_holders();
    init_selector();
    init_survey();
    init_file();
    init_look_recorder();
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
    flags7 = {
      force: toggle("mark an attached segment, to go at its last detach", {
        short: "f"
      }),
      "dry-run": toggle("say what would happen, and change nothing"),
      ...BACKUP,
      ...JSON_FLAG,
      ...READING
    };
    rm_default = defineCommand({
      summary: "remove the named segments",
      description: `A SEG of - reads names from standard input. A malformed name stops the command before anything is removed; a segment that is missing or refused is reported, and the rest go on.`,
      operands: {
        usage: "SEG...",
        min: 1,
        max: Infinity,
        complete: [
          "segment"
        ]
      },
      flags: flags7,
      examples: [
        "shmscope rm 1 --backup removed",
        "shmscope rm 1 --dry-run"
      ],
      async run({ flags: flags9, operands }) {
        const targets = resolveAll(operands.flatMap((name2) => name2 === "-" ? namesOnStdin() : [
          name2
        ]));
        const survey = new Survey();
        const [tally, entries2] = [
          new Tally(),
          []
        ];
        await supervising(flags9, tally, async (remover) => {
          for (const [id2, name2] of targets) {
            let known = {};
            const result2 = await remover.attempt(() => {
              if (id2 instanceof ShmError) throw id2;
              const row2 = survey.row(id2);
              const segment = survey.describe(row2);
              known = {
                ...segment,
                semaphoreSet: survey.evidence.semaphores.withKey(row2.key)
              };
              return removeOne(row2, segment, remover, flags9);
            });
            entries2.push({
              name: name2,
              ...known,
              ...result2
            });
          }
        });
        const dryRun = flags9["dry-run"];
        if (!dryRun) pruneRecords();
        if (flags9.json) stdout.jsonList({
          dryRun
        }, "segments", entries2);
        else {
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
function moved(key, position, page, count2) {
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
      "[6~": "page-down"
    };
    CONTROLS = {
      3: "interrupt",
      8: "backspace",
      10: "enter",
      13: "enter",
      26: "suspend",
      27: "escape",
      127: "backspace"
    };
  }
});

// lib/cli/screen/sample.ts
function isSame(a, b) {
  return a?.id === b.id && a.namespace === b.namespace;
}
function inPlaceOf({ place }, action2) {
  using _visit = place && visit(place);
  return action2();
}
function holdersOf(segment) {
  if (segment.nattch === 0) return [];
  const holders = caught(() => inPlaceOf(segment, () => new HolderFinder().of(segment.row)));
  return holders instanceof ShmError ? [] : holders;
}
var Sampler;
var init_sample = __esm({
  "lib/cli/screen/sample.ts"() {
    init_error();
    init_holders();
    init_namespaces();
    init_census();
    init_survey();
    init_limits();
    init_table();
    Sampler = class {
      #everywhere;
      #baselines = /* @__PURE__ */ new Map();
      constructor(everywhere) {
        this.#everywhere = everywhere;
      }
      take() {
        const sample = {
          segments: [],
          limits: void 0,
          skipped: [],
          hiddenProcesses: 0
        };
        const earlier = this.#baselines;
        this.#baselines = /* @__PURE__ */ new Map();
        for (const place of this.#everywhere ? eachNamespace(sample) : [
          void 0
        ]) {
          const survey = new Survey({
            holders: false
          });
          const limits = readLimits(survey.rows);
          const [known, baselines] = [
            earlier.get(survey.namespace),
            /* @__PURE__ */ new Map()
          ];
          const container = place?.label.container;
          this.#baselines.set(survey.namespace, baselines);
          sample.limits ??= limits;
          for (const row2 of survey.rows) {
            const memory = memoryOf(row2);
            const baseline = known?.get(row2.id) ?? memory;
            baselines.set(row2.id, baseline);
            const extras = {
              growth: memory - baseline,
              row: row2,
              place,
              limits,
              container
            };
            sample.segments.push(Object.assign(survey.describe(row2), extras));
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
        const { columns, rows: rows2 } = Deno.consoleSize();
        return {
          columns: columns || 80,
          rows: rows2 || 24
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
function gauge({ name: name2, unit, used, limit, unlimited }, width) {
  const amount2 = (value) => unit === "bytes" ? humanSize(Number(value)) : `${value}`;
  const figures = `${amount2(used)} of ${unlimited ? "unlimited" : amount2(limit)}`;
  const share = limit > used ? Number(used) / Number(limit) : 1;
  const cells = Math.max(0, Math.min(50, width - 33));
  const filled = unlimited ? 0 : Math.ceil(share * cells);
  const paint = share >= 0.9 ? red2 : share >= 0.7 ? yellow2 : green2;
  return `${name2} [${paint("|".repeat(filled))}${" ".repeat(cells - filled)}] ${figures}`;
}
var GROWTH, FIXED_LINES, Overview;
var init_overview = __esm({
  "lib/cli/screen/overview.ts"() {
    init_format();
    init_holders();
    init_state();
    init_totals();
    init_color();
    init_escape();
    init_humanize();
    init_table2();
    init_text_width();
    init_segment_columns();
    init_keys2();
    init_sample();
    init_terminal();
    GROWTH = {
      ...amountField(({ growth }) => growth, 5),
      show: ({ growth }) => growth === 0 ? "-" : `${growth > 0 ? "+" : ""}${humanSize(growth)}`
    };
    FIXED_LINES = 7;
    Overview = class {
      keys = "Enter view  / filter  s/S sort  r reverse  q quit";
      #status;
      #sampler;
      #fields;
      #sample;
      #rows = [];
      #holders = [];
      #filter = "";
      #sort;
      #reverse = false;
      #cursor = 0;
      #scroll = 0;
      constructor(status, everywhere) {
        this.#status = status;
        this.#sampler = new Sampler(everywhere);
        this.#fields = [
          ...fieldsNamed(everywhere ? [
            "namespace",
            "container"
          ] : []),
          ...fieldsNamed([
            "id",
            "key",
            "owner",
            "size",
            "rss"
          ]),
          [
            "growth",
            GROWTH
          ],
          ...fieldsNamed([
            "swap",
            "nattch",
            "state"
          ]),
          [
            "creator",
            {
              ...fieldsNamed([
                "creator"
              ])[0][1],
              rank: 0
            }
          ]
        ];
        this.#sort = this.#fields.findIndex(([name2]) => name2 === "rss");
        this.refresh();
      }
      get selected() {
        return this.#rows[this.#cursor];
      }
      refresh() {
        this.#sample = this.#sampler.take();
        this.#arrange(this.selected);
      }
      press(key, { rows: rows2 }) {
        const position = moved(key, this.#cursor, Math.max(1, rows2 - FIXED_LINES), this.#rows.length);
        if (position !== void 0) return this.#select(position);
        if (key === "/") {
          return this.#status.ask("Filter", (text2) => this.#setFilter(text2), this.#filter);
        }
        if (key === "escape") return this.#setFilter("");
        if (key === "r") this.#reverse = !this.#reverse;
        else if (key === "s" || key === "S") {
          this.#sort = (this.#sort + (key === "s" ? 1 : this.#fields.length - 1)) % this.#fields.length;
          this.#reverse = false;
        } else return;
        this.#arrange(void 0);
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
        const { heading, lines } = layOutTable(columns, visible, width);
        const { shmmni, shmall } = this.selected?.limits ?? this.#sample.limits;
        const padding = " ".repeat(Math.max(0, width - textWidth(heading)));
        return [
          gauge(shmmni, width),
          gauge(shmall, width),
          truncate(printable(this.#totals()), width),
          bold2(heading + padding),
          ...Array.from({
            length: room
          }, (_, row2) => {
            const line = lines[row2] ?? (row2 === 0 ? "No segments to show" : "");
            return this.selected && this.#scroll + row2 === this.#cursor ? highlight(line) : line;
          }),
          "",
          truncate(printable(this.#selection()), width)
        ];
      }
      #totals() {
        const { segments, skipped, hiddenProcesses } = this.#sample;
        const byState = Object.groupBy(segments, ({ state }) => state);
        return [
          this.#filter && `filter "${this.#filter}" shows ${this.#rows.length}`,
          (skipped.length > 0 || hiddenProcesses > 0) && "some namespaces need root",
          `${humanSize(totalsOf(segments).memory)} in ${plural(segments.length, "segment")}`,
          ...STATES.map((state) => byState[state] && `${byState[state].length} ${state}`)
        ].filter(Boolean).join(", ");
      }
      #selection() {
        const segment = this.selected;
        if (!segment) return "";
        const { id: id2, nattch, reason } = segment;
        return `Segment ${id2}: ${nattch > 0 ? `held by ${nameHolders(nattch, this.#holders)}` : reason}`;
      }
      #setFilter(text2) {
        this.#filter = text2;
        this.#arrange(this.selected);
      }
      /** Filters and sorts, keeping the cursor on `kept` if that is still shown. */
      #arrange(kept) {
        const wanted = this.#filter.toLowerCase();
        const named = [
          ...this.#fields,
          ...fieldsNamed([
            "reason"
          ])
        ].filter(([, field]) => !field.amount);
        const shown = this.#sample.segments.filter((segment) => !wanted || named.some(([, { value }]) => `${value(segment) ?? ""}`.toLowerCase().includes(wanted)));
        this.#rows = sortBy(shown, this.#fields[this.#sort][1], this.#reverse);
        const found = this.#rows.findIndex((segment) => isSame(kept, segment));
        this.#select(found >= 0 ? found : kept ? Math.min(this.#cursor, this.#rows.length - 1) : 0);
      }
      #select(position) {
        this.#cursor = Math.max(0, position);
        this.#holders = this.selected ? holdersOf(this.selected) : [];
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
      ask(label, answer, text2 = "") {
        this.#question = {
          label,
          text: text2,
          answer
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
        const [question, agree] = [
          this.#question,
          this.#agree
        ];
        this.#agree = void 0;
        if (agree && key.toLowerCase() === "y") this.guard(agree);
        if (!question) return agree !== void 0;
        if (key === "enter" || key === "escape") this.#question = void 0;
        if (key === "enter") this.guard(() => question.answer(question.text));
        else if (key === "backspace") question.text = [
          ...question.text
        ].slice(0, -1).join("");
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

// lib/sysv/abandoned.ts
function isAbandoned(id2, source) {
  const status = statAny(id2);
  return !status || status.marked && status.nattch <= Number(source.attached);
}
var init_abandoned = __esm({
  "lib/sysv/abandoned.ts"() {
    init_shm();
  }
});

// lib/cli/screen/viewer.ts
var FIXED_LINES2, SEARCH_SLICE, SGR, Viewer;
var init_viewer = __esm({
  "lib/cli/screen/viewer.ts"() {
    init_error();
    init_format();
    init_hex_line();
    init_matchers();
    init_pattern();
    init_search();
    init_walk();
    init_byte_source();
    init_abandoned();
    init_routes();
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
      keys = "g go to  / find text  x find hex  n next  d next data  q back";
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
      constructor(segment, status, options) {
        this.#segment = segment;
        this.#status = status;
        const onForgotten = (before) => warnOfTrace(before, (text2) => status.message = text2);
        this.#source = inPlaceOf(segment, () => openLive(segment.id, {
          ...options,
          onForgotten
        }));
      }
      get busy() {
        return this.#slices !== void 0;
      }
      /** Throws once the segment is gone, so that the viewer does not keep its memory. */
      refresh() {
        const { id: id2 } = this.#segment;
        if (inPlaceOf(this.#segment, () => isAbandoned(id2, this.#source))) {
          throw usageError(`Segment ${id2} has been removed`);
        }
        this.#earlier = this.#shown;
      }
      press(key, { rows: rows2 }) {
        this.#slices = void 0;
        const page = Math.max(1, rows2 - FIXED_LINES2);
        const last = Math.max(0, Math.ceil(this.#source.size / LINE_BYTES) - page);
        const line = moved(key, this.#top / LINE_BYTES, page, last + 1);
        if (line !== void 0) this.#top = line * LINE_BYTES;
        else if (key === "g") this.#status.ask("Go to offset", (text2) => this.#goTo(parseOffset(text2)));
        else if (key === "/") this.#askFor("Find text", textPattern);
        else if (key === "x") this.#askFor("Find hex", parseHex);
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
        this.#status.message = match ? `Found at 0x${formatOffset(match.start)}` : "Not found from here on";
        if (match) this.#goTo(match.start);
      }
      render({ columns, rows: rows2 }) {
        const { id: id2, key, size } = this.#segment;
        const room = Math.max(1, rows2 - FIXED_LINES2);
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
        const trace = this.#source.route === "borrow" ? "read through a holder" : "attached to read";
        const title = `Segment ${id2}  ${key}  ${humanSize(size)}  ${trace}`;
        return [
          bold2(truncate(printable(title), columns)),
          ...lines,
          ...Array(room - lines.length).fill("")
        ];
      }
      [Symbol.dispose]() {
        this.#source[Symbol.dispose]();
      }
      #styleOf(byte, offset) {
        const old = this.#earlier?.bytes[offset - this.#earlier.start];
        if (old !== void 0 && old !== byte) return SGR.changed;
        if (this.#found && offset >= this.#found.start && offset < this.#found.end) return SGR.found;
        return getColorEnabled2() ? classPalette(byte, 0) : SGR.plain;
      }
      #goTo(offset) {
        const { id: id2, size } = this.#segment;
        const { start } = rangeIn({
          label: `segment ${id2}`,
          size
        }, {
          offset
        });
        this.#top = roundDown(Math.min(start, size - 1), LINE_BYTES);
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
      #askFor(label, parse2) {
        this.#status.ask(label, (text2) => {
          this.#matcher = patternMatcher(parse2(text2));
          this.#findFrom(this.#top);
        });
      }
      #findFrom(start) {
        const range = {
          start,
          end: this.#source.size
        };
        this.#slices = spans(this.#source.extents(range), range).flatMap((span) => span.hole ? [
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
var App;
var init_app = __esm({
  "lib/cli/screen/app.ts"() {
    init_error();
    init_overview();
    init_status_line();
    init_viewer();
    App = class {
      #status = new StatusLine();
      #overview;
      #options;
      #viewer;
      constructor(everywhere, options) {
        this.#overview = new Overview(this.#status, everywhere);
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
        const { selected } = this.#overview;
        if (this.#viewer) {
          if (key === "q" || key === "escape" && !this.busy) this.#closeViewer();
          else this.#inViewer((viewer) => viewer.press(key, size));
        } else if (key === "q") return false;
        else if (key === "enter" && selected) this.#status.guard(() => this.#view(selected));
        else this.#overview.press(key, size);
        return true;
      }
      render(size) {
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
      /** Opens the viewer at once if that leaves no trace, and otherwise asks. */
      #view(segment) {
        const open = (noAttach) => this.#viewer = new Viewer(segment, this.#status, {
          ...this.#options,
          noAttach
        });
        const refusal = caught(() => open(true));
        if (!(refusal instanceof ShmError)) return;
        if (refusal.kind !== "refused" || this.#options.noAttach) throw refusal;
        const question = `Looking sets the atime, dtime and lpid of segment ${segment.id}. Look?`;
        this.#status.confirm(question, () => open(false));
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
    const [buffer, decoder5] = [
      new Uint8Array(1024),
      new TextDecoder()
    ];
    for (let count2; (count2 = await Deno.stdin.read(buffer)) !== null; ) {
      const keys = parseKeys(decoder5.decode(buffer.subarray(0, count2), {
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
    init_command();
    init_common();
    init_values();
    init_reading();
    init_app();
    init_run2();
    init_output();
    top_default = defineCommand({
      summary: "a live screen of segments, with a hex viewer",
      description: `Never writes or removes, and reads a segment only while its viewer is open. Arrows, Page Up, Page Down, Home and End move; the bottom line shows the other keys.`,
      flags: {
        interval: withDefault("2s", option("DURATION", parseInterval, "time between refreshes")),
        ...ALL_NAMESPACES,
        ...READING
      },
      exclusive: [
        [
          "target",
          "all-namespaces"
        ]
      ],
      lingers: true,
      examples: [
        "shmscope top --interval 500ms"
      ],
      async run({ flags: flags9 }) {
        if (!stdout.isTerminal() || !Deno.stdin.isTerminal()) {
          throw usageError('Cannot run top without a terminal: use "shmscope watch" for a stream');
        }
        using app = new App(flags9["all-namespaces"], readOptions(flags9));
        return await runScreen(app, flags9.interval);
      }
    });
  }
});

// lib/segment/events.ts
function changesTo(old, now) {
  const growth = now.nattch - (old?.nattch ?? 0);
  const visited = old !== void 0 && growth === 0 && now.lpid !== old.lpid;
  const happened = {
    created: !old,
    attached: growth > 0 || now.atime !== (old?.atime ?? null) || visited,
    detached: growth < 0 || now.dtime !== (old?.dtime ?? null) || visited,
    marked: now.state === "pending" && old?.state !== "pending",
    orphaned: now.state === "orphan" && old?.state !== "orphan"
  };
  return Object.entries(happened).filter(([, yes]) => yes).map(([name2]) => name2);
}
function* eventsBetween(before, after) {
  const identity = ({ id: id2, size, cpid }) => `${id2}:${size}:${cpid}`;
  const earlier = new Map(before.map((segment) => [
    identity(segment),
    segment
  ]));
  const present = new Set(after.map(identity));
  for (const [key, segment] of earlier) if (!present.has(key)) yield {
    event: "removed",
    segment
  };
  for (const segment of after) {
    for (const event of changesTo(earlier.get(identity(segment)), segment)) {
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
async function watchSegments(options) {
  let [before, left] = [
    listSegments(),
    options.count ?? Infinity
  ];
  note(`Watching IPC namespace ${currentNamespace()}`);
  for await (const time2 of looks(options)) {
    const after = listSegments();
    for (const { event, segment } of eventsBetween(before, after)) {
      const { id: id2, key, owner, size, nattch, lpid, state } = segment;
      if (options.json) stdout.json({
        time: time2,
        event,
        id: id2,
        segment
      });
      else {
        const facts = `${id2}  ${key}  ${owner}  ${humanSize(size)}  nattch ${nattch}  lpid ${lpid}`;
        stdout.line(`${time2}  ${STATE_COLORS[state](event.padEnd(8))}  ${printable(facts)}`);
      }
      if (--left === 0) return;
    }
    before = after;
  }
}
async function watchBytes(name2, options) {
  const status = findSegment(name2);
  const { id: id2 } = status;
  const { start, end } = rangeIn(liveSubject(status), options);
  if (end - start > MAX_WATCHED_BYTES) {
    const sizes = `${humanSize(end - start)} of segment ${id2}`;
    throw usageError(`Cannot watch ${sizes}: choose ${humanSize(MAX_WATCHED_BYTES)} or less with -s and -n`);
  }
  using source = openTelling(id2, options);
  const snapshot = (copy) => {
    for (const part of split({
      start: 0,
      end: copy.length
    }, CHUNK_SIZE)) {
      source.read(copy.subarray(part.start, part.end), start + part.start);
    }
    return copy;
  };
  let [old, spare] = [
    snapshot(new Uint8Array(end - start)),
    new Uint8Array(end - start)
  ];
  let left = options.count ?? Infinity;
  note(`Watching ${humanSize(end - start)} of segment ${id2}`);
  for await (const time2 of looks(options)) {
    for (const found of differences(memorySource(old), memorySource(snapshot(spare)))) {
      const change = {
        ...found,
        offset: start + found.offset
      };
      if (options.json) {
        stdout.json({
          time: time2,
          event: "changed",
          id: id2,
          ...differenceJson(change, "old", "new")
        });
      } else printDifference(change, `, ${time2}`);
      if (--left === 0) return;
    }
    [old, spare] = [
      spare,
      old
    ];
    if (!isAbandoned(id2, source)) continue;
    return options.json ? stdout.json({
      time: time2,
      event: "removed",
      id: id2
    }) : stdout.line(`${time2}  removed   ${id2}`);
  }
}
var MAX_WATCHED_BYTES, flags8, watch_default;
var init_watch = __esm({
  "lib/cli/commands/watch.ts"() {
    init_error();
    init_mappings();
    init_diff();
    init_walk();
    init_events();
    init_selector();
    init_survey();
    init_byte_source();
    init_abandoned();
    init_command();
    init_common();
    init_values();
    init_reading();
    init_signals();
    init_color();
    init_escape();
    init_humanize();
    init_output();
    init_difference();
    MAX_WATCHED_BYTES = 16 * 2 ** 20;
    flags8 = {
      interval: withDefault("1s", option("DURATION", parseInterval, "time between looks")),
      count: option("N", integerFrom(1), "stop after N events"),
      for: option("DURATION", parseDelay, "stop after this long"),
      json: toggle("print JSON Lines"),
      ...RANGE,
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
      flags: flags8,
      examples: [
        "shmscope watch --json --for 1s",
        "shmscope watch 0 -n 4K --interval 100ms --for 1s"
      ],
      run({ flags: flags9, operands: [name2] }) {
        if (name2 !== void 0) return watchBytes(name2, flags9);
        if (flags9.offset !== 0 || flags9.length !== void 0) {
          throw usageError("-s and -n need a segment");
        }
        return watchSegments(flags9);
      }
    });
  }
});

// lib/cli/views/prometheus.ts
function byOwnerAndState(value) {
  return ({ segments }) => [
    ...Map.groupBy(segments, ({ owner }) => owner)
  ].flatMap(([owner, owned]) => STATES.map((state) => [
    {
      owner,
      state
    },
    owned.reduce((sum, segment) => segment.state === state ? sum + value(segment) : sum, 0)
  ]));
}
function bySegment(value) {
  return ({ segments }) => segments.map((one) => [
    {
      id: one.id,
      key: one.key,
      owner: one.owner,
      state: one.state
    },
    value(one)
  ]);
}
function single(value) {
  return (reading) => [
    [
      {},
      value(reading)
    ]
  ];
}
function oldestOrphanAge({ segments }) {
  const orphans = segments.filter(({ state }) => state === "orphan");
  return Math.floor(orphans.reduce((oldest, segment) => Math.max(oldest, ageOf(segment)), 0));
}
function gauge2(name2, help, samples) {
  const lines = samples.map(([labels, value]) => {
    const pairs = Object.entries(labels).map(([key, text2]) => `${key}="${metricLabel(String(text2))}"`);
    return `shmscope_${name2}${pairs.length > 0 ? `{${pairs.join(",")}}` : ""} ${value}
`;
  });
  return `# HELP shmscope_${name2} ${help}
# TYPE shmscope_${name2} gauge
${lines.join("")}`;
}
function prometheusText(readings, perSegment, unreached) {
  const families = [
    ...FAMILIES,
    ...perSegment ? SEGMENT_FAMILIES : []
  ].map(([name2, help, sampler]) => gauge2(name2, help, readings.flatMap((reading) => {
    const where2 = {
      ipc_namespace: reading.inode
    };
    if (reading.container) where2.container_id = reading.container;
    return sampler(reading).map(([labels, value]) => [
      {
        ...where2,
        ...labels
      },
      value
    ]);
  })));
  if (unreached !== void 0) {
    families.push(gauge2("unreached_namespaces", "IPC namespaces not entered.", [
      [
        {},
        unreached
      ]
    ]));
  }
  return families.join("");
}
var FAMILIES, SEGMENT_FAMILIES;
var init_prometheus = __esm({
  "lib/cli/views/prometheus.ts"() {
    init_state();
    init_survey();
    init_escape();
    FAMILIES = [
      [
        "segments",
        "System V shared memory segments.",
        byOwnerAndState(() => 1)
      ],
      [
        "size_bytes",
        "Size of segments.",
        byOwnerAndState(({ size }) => size)
      ],
      [
        "rss_bytes",
        "Bytes of segments in memory.",
        byOwnerAndState(({ rss }) => rss ?? 0)
      ],
      [
        "swap_bytes",
        "Bytes of segments in swap.",
        byOwnerAndState(({ swap }) => swap ?? 0)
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
      ]
    ];
    SEGMENT_FAMILIES = [
      [
        "segment_size_bytes",
        "Size of a segment.",
        bySegment(({ size }) => size)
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
        bySegment(({ nattch }) => nattch)
      ]
    ];
  }
});

// lib/cli/commands/metrics.ts
var metrics_exports = {};
__export(metrics_exports, {
  default: () => metrics_default
});
function readNamespace(container) {
  const survey = new Survey({
    holders: false
  });
  const limits = readLimits(survey.rows);
  return {
    inode: survey.namespace,
    container,
    limits,
    segments: survey.segments()
  };
}
function replaceFile(path, text2) {
  const { directory, name: name2 } = splitPath(path);
  using parent = File.open(directory, OPEN.DIRECTORY);
  if (name2 === "" || (lookUp(parent, name2)?.type ?? "file") !== "file") {
    throw new ShmError("refused", `Cannot replace ${path}: it is not a regular file; name one`);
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
    init_census();
    init_survey();
    init_directory();
    init_file();
    init_staged_file();
    init_limits();
    init_exit();
    init_command();
    init_common();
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
        "shmscope metrics --per-segment -o shmscope.prom"
      ],
      run({ flags: flags9 }) {
        const gaps = {
          skipped: [],
          hiddenProcesses: 0
        };
        const everywhere = flags9["all-namespaces"];
        const readings = everywhere ? Array.from(eachNamespace(gaps), ({ label }) => readNamespace(label.container)) : [
          readNamespace(null)
        ];
        const unreached = everywhere ? gaps.skipped.length : void 0;
        const text2 = prometheusText(readings, flags9["per-segment"], unreached);
        if (flags9.output && flags9.output !== "-") replaceFile(flags9.output, text2);
        else stdout.text(text2);
        const tally = new Tally();
        for (const error of gapErrors(gaps)) tally.fail(error);
        return tally.code;
      }
    });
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
function flagRows(command) {
  return visibleFlags(command).map(([name2, { short, value, help, choices, fallback, repeatable: repeatable2 }]) => [
    `${short ? `-${short}, ` : ""}--${name2}${value ? ` ${value}` : ""}`,
    help + (choices ? `: ${choices.join(", ")}` : "") + (fallback ? ` (default ${fallback})` : repeatable2 ? " (repeatable)" : "")
  ]);
}
var TAGLINE, SECTIONS;
var init_text = __esm({
  "lib/cli/manual/text.ts"() {
    init_common();
    TAGLINE = "inspect, dump and clean up System V shared memory without harming it";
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
            "4096, 0x1000, 4K or 4KiB (4096), 4kB (4000), 1.5GiB"
          ],
          [
            "DURATION",
            "500ms, 90s, 10m, 2h, 7d, 0; for --for and --interval, also bare seconds"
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

// lib/cli/manual/bash.ts
function offers(complete, choices) {
  const generators = choices ? [
    `-W "${choices.join(" ")}"`
  ] : complete.map((kind) => GENERATORS[kind]);
  return generators.map((generator) => `_shmscope_offer ${generator}; `).join("");
}
function commandCase({ name: name2, command }) {
  const flags9 = visibleFlags(command);
  const valued = flags9.filter(([, { value }]) => value).map(([long, { short, complete: complete2, choices: choices2 }]) => `        --${long}${short ? `|-${short}` : ""}) ${offers(complete2 ? [
    complete2
  ] : [], choices2)}return ;;`);
  const { complete = [], choices } = command.operands ?? {};
  return `    ${name2})
      case $previous in
${valued.join("\n")}
      esac
      case $current in
        -*) _shmscope_offer -W "${flags9.map(([long]) => `--${long}`).join(" ")}" ;;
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
  const flags9 = visibleFlags(command).map(([long, { short, value, help, complete: complete2, choices: choices2 }]) => [
    `${within} -l ${long} -d ${quoted(help)}`,
    ...short ? [
      `-s ${short}`
    ] : [],
    ...value ? [
      complete2 === "file" ? "-r" : "-x"
    ] : [],
    ...sources(complete2 ? [
      complete2
    ] : [], choices2)
  ].join(" "));
  const { complete = [], choices } = command.operands ?? {};
  return [
    `-n __fish_use_subcommand -a ${name2} -d ${quoted(command.summary)}`,
    ...flags9,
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
      segment: "-a '(shmscope list -q 2>/dev/null)'",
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
    const argument = value ? `:${value}:${action(complete ? [
      complete
    ] : [], choices)}` : "";
    const spellings = [
      `--${long}${value ? "=" : ""}`,
      ...short ? [
        `-${short}${value ? "+" : ""}`
      ] : []
    ];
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
  compadd -- \${(f)"$(shmscope list -q 2>/dev/null)"}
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
function definitions(rows2) {
  return rows2.flatMap(([term, text2]) => [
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
    "Looking never harms a segment, and cleanup never removes one in use.",
    "Data goes to standard output, and messages to standard error.",
    "Colour is used on a terminal, unless NO_COLOR is set.",
    ...[
      ...Map.groupBy(catalog, ({ group }) => group)
    ].flatMap(([group, entries2]) => [
      `.SH ${group.toUpperCase()}`,
      ...entries2.flatMap(({ name: name2, command }) => [
        `.SS ${roff(usageOf(name2, command))}`,
        roff(aboutOf(command)),
        ...definitions(flagRows(command)),
        ".PP",
        ".EX",
        ...command.examples.map(roff),
        ".EE"
      ])
    ]),
    ...SECTIONS.flatMap(([title, rows2]) => [
      `.SH ${title.toUpperCase()}`,
      ...definitions(rows2)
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
function section(title, rows2, least = 0) {
  const width = Math.max(least, ...rows2.map(([term]) => term.length)) + 2;
  return [
    `${title}:`,
    ...rows2.map(([term, text2]) => `  ${term.padEnd(width)}${wrap(text2, width + 2)}`)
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
    ...SECTIONS.map(([title, rows2]) => section(title, rows2)),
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
function isNumber(string) {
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
  const [best] = candidates.map((candidate) => ({
    candidate,
    distance: typed.length > 1 && candidate.startsWith(typed) ? 0 : levenshteinDistance(typed, candidate)
  })).sort((a, b) => a.distance - b.distance);
  return best && best.distance <= Math.min(2, typed.length / 2) ? best.candidate : void 0;
}

// lib/cli/flags/arguments.ts
function unknownFlag(name2, typed, flags9) {
  const meant = typed.startsWith("--") && suggest(typed.slice(2), Object.keys(flags9));
  const wayOut = meant ? `did you mean --${meant}?` : `see "shmscope ${name2} --help", or put -- before an argument that starts with -`;
  return usageError(`Unknown flag ${quote(typed)} for ${name2}: ${wayOut}`);
}
function spellOut(name2, args, flags9) {
  const [spelled, operands, queue] = [
    [],
    [],
    [
      ...args
    ].reverse()
  ];
  const add = (long, attached) => {
    const { value } = flags9[long];
    if (!value && attached !== void 0) {
      throw usageError(`--${long} takes no value: drop the "="`);
    }
    const missing = attached === void 0 && (queue.at(-1) ?? "--").startsWith("--");
    if (value && missing) throw usageError(`--${long} needs a value: write --${long}=${value}`);
    spelled.push(value ? `--${long}=${attached ?? queue.pop()}` : `--${long}`);
  };
  for (let arg; (arg = queue.pop()) !== void 0 && arg !== "--"; ) {
    if (arg.startsWith("--")) {
      const [, long = "", attached] = /^--([^=]*)(?:=(.*))?$/s.exec(arg);
      if (!Object.hasOwn(flags9, long)) throw unknownFlag(name2, `--${long}`, flags9);
      add(long, attached);
    } else if (/^-\D/s.test(arg)) {
      const long = Object.keys(flags9).find((key) => flags9[key].short === arg[1]);
      if (!long) throw unknownFlag(name2, arg.slice(0, 2), flags9);
      const tail = arg.slice(2);
      if (tail && !flags9[long].value) {
        if (!/^[a-z]/i.test(tail)) throw unknownFlag(name2, arg, flags9);
        queue.push(`-${tail}`);
      }
      add(long, tail && flags9[long].value ? tail.replace(/^=/, "") : void 0);
    } else operands.push(arg);
  }
  return {
    spelled,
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
  const definitions2 = allFlags(command);
  const { spelled, operands, rest } = spellOut(name2, args, definitions2);
  const valued = Object.keys(definitions2).filter((key) => definitions2[key].value);
  const switches = Object.keys(definitions2).filter((key) => !valued.includes(key));
  const parsed = parseArgs(spelled, {
    boolean: switches,
    string: valued,
    collect: valued
  });
  if (parsed.help) return "help";
  const textsOf = (key) => valued.includes(key) ? parsed[key] : parsed[key] ? [
    ""
  ] : [];
  for (const group of command.exclusive ?? []) {
    const [first, second] = group.filter((key) => textsOf(key).length > 0);
    if (second) throw usageError(`Cannot use --${first} with --${second}: choose one`);
  }
  const flags9 = {};
  for (const [key, flag2] of Object.entries(definitions2)) {
    const texts = textsOf(key);
    if (texts.length > 1 && !flag2.repeatable) {
      throw usageError(`--${key} is repeated: give it once`);
    }
    const value = flags9[key] = caught(() => flag2.read(texts));
    if (value instanceof ShmError) throw new ShmError(value.kind, `--${key}: ${value.message}`);
  }
  const takesCommand = command.operands?.takesCommand;
  const all = takesCommand ? operands : operands.concat(rest);
  checkOperands(name2, command, all);
  return {
    flags: flags9,
    operands: all,
    command: takesCommand ? rest : []
  };
}

// lib/cli/main.ts
init_common();

// lib/cli/registry.ts
init_error();
var GROUPS = {
  "See what is there": {
    list: () => Promise.resolve().then(() => (init_list(), list_exports)),
    inspect: () => Promise.resolve().then(() => (init_inspect(), inspect_exports)),
    limits: () => Promise.resolve().then(() => (init_limits2(), limits_exports))
  },
  "Read a segment or an image": {
    peek: () => Promise.resolve().then(() => (init_peek(), peek_exports)),
    hexdump: () => Promise.resolve().then(() => (init_hexdump2(), hexdump_exports)),
    cat: () => Promise.resolve().then(() => (init_cat(), cat_exports)),
    strings: () => Promise.resolve().then(() => (init_strings2(), strings_exports)),
    search: () => Promise.resolve().then(() => (init_search2(), search_exports)),
    diff: () => Promise.resolve().then(() => (init_diff2(), diff_exports))
  },
  "Keep evidence": {
    dump: () => Promise.resolve().then(() => (init_dump(), dump_exports)),
    verify: () => Promise.resolve().then(() => (init_verify2(), verify_exports)),
    restore: () => Promise.resolve().then(() => (init_restore2(), restore_exports))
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
var HABITS = /* @__PURE__ */ new Map([
  [
    "ls",
    "list"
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
  const load = LOADERS.get(name2);
  if (load) return (await load()).default;
  const meant = /^(\d|key:|ftok:)/.test(name2) ? `inspect ${name2}` : HABITS.get(name2) ?? suggest(name2, [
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

// lib/cli/main.ts
init_color();
init_output();
var DEFAULT_COMMAND = "list";
var lingering = false;
async function commandIndex(args) {
  if (!args[0]?.startsWith("-")) return args.length > 0 ? 0 : -1;
  const flags9 = allFlags(await loadCommand(DEFAULT_COMMAND));
  const takesValue = (arg = "") => arg.startsWith("--") && !!flags9[arg.slice(2)]?.value;
  return args.findIndex((arg, index) => !arg.startsWith("-") && !takesValue(args[index - 1]));
}
async function showHelp(name2) {
  const { commandHelp: commandHelp2, overviewHelp: overviewHelp2 } = await Promise.resolve().then(() => (init_help(), help_exports));
  stdout.text(name2 ? commandHelp2(name2, await loadCommand(name2)) : overviewHelp2(await loadCatalog()));
}
async function dispatch(args) {
  if (args[0] === "--version" || args[0] === "-V") return stdout.line(`shmscope ${VERSION}`);
  const index = await commandIndex(args);
  const named = args[index];
  if (named === "help") return showHelp(args[index + 1]);
  const name2 = named ?? DEFAULT_COMMAND;
  const command = await loadCommand(name2);
  if (command.lingers) lingering = true;
  const invocation = parseInvocation(name2, command, args.filter((_, at) => at !== index));
  if (invocation === "help") return showHelp(named);
  const { color, target } = invocation.flags;
  chooseColor(color);
  if (target) (await Promise.resolve().then(() => (init_namespaces(), namespaces_exports))).enterNamespaceOf(target);
  return await command.run(invocation, loadCatalog);
}
async function main(args) {
  let code2 = EXIT.ok;
  try {
    assertSupported();
    setProcessName("shmscope");
    code2 = await dispatch(args) ?? EXIT.ok;
    stdout.flush();
  } catch (error) {
    if (!hasCode(error, "EPIPE")) code2 = Math.max(code2, reportFailure(error));
  }
  return lingering ? Deno.exit(code2) : code2;
}

// main.ts
if (import.meta.main) Deno.exitCode = await main(Deno.args);
