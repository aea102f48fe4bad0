import type { Abi } from "./abi.ts";
import type { Layout } from "./layout.ts";
import { WINDOWS_TYPES } from "./windows_types.ts";

/** Types whose members are glibc's business. Each has its size on each machine, and alignment. */
const OPAQUE: Record<string, [x86: number, arm: number, i386: number, align: number | "long"]> = {
  pthread_mutex_t: [40, 48, 24, "long"],
  pthread_mutexattr_t: [4, 8, 4, 4],
  pthread_cond_t: [48, 48, 48, "long"],
  pthread_condattr_t: [4, 8, 4, 4],
  pthread_rwlock_t: [56, 56, 32, "long"],
  pthread_rwlockattr_t: [8, 8, 8, "long"],
  pthread_barrier_t: [32, 32, 20, "long"],
  pthread_barrierattr_t: [4, 8, 4, 4],
  pthread_attr_t: [56, 64, 36, "long"],
  mtx_t: [40, 48, 24, "long"],
  cnd_t: [48, 48, 48, "long"],
  sem_t: [32, 32, 16, "long"],
  sigset_t: [128, 128, 128, "long"],
  cpu_set_t: [128, 128, 128, "long"],
  fd_set: [128, 128, 128, "long"],
  max_align_t: [32, 32, 48, 16],
};

/** In C these are typedefs of integers, so only their names say that they hold characters. */
const WIDE_CHARACTER = /^(wchar_t|char16_t|char32_t|WCHAR)$/;

/** The layout that a typedef of this name gives to `inner`. */
export function aliasLayout(name: string, inner: Layout): Layout {
  if (inner.kind === "record" && Object.hasOwn(OPAQUE, name)) {
    return { kind: "bytes", name, size: inner.size, align: inner.align, inner };
  }
  if (inner.kind === "integer" && inner.size <= 4 && WIDE_CHARACTER.test(name)) {
    return { ...inner, name, role: "char" };
  }
  return { ...inner, name };
}

function sized(bits: number, type: string): string {
  return `typedef signed ${type} int${bits}_t, int_least${bits}_t;
    typedef unsigned ${type} uint${bits}_t, uint_least${bits}_t;`;
}

/** What glibc and the kernel also call them. */
function linuxNames(bits: number): string {
  const ordered = bits === 8 ? "" : `, __le${bits}, __be${bits}`;
  return `typedef int${bits}_t __int${bits}_t, __s${bits}, s${bits};
    typedef uint${bits}_t __uint${bits}_t, __u${bits}, u${bits}, u_int${bits}_t${ordered};`;
}

const ATOMIC = `bool char short int long uint ulong ushort size_t ptrdiff_t intptr_t uintptr_t
  intmax_t uintmax_t wchar_t char16_t char32_t`.split(/\s+/).concat(
  [8, 16, 32, 64].flatMap((bits) =>
    ["int_least", "uint_least", "int_fast", "uint_fast"].map((kind) => `${kind}${bits}_t`)
  ),
);

/** `pointer` is the integer type as wide as a pointer, and `wide` that of 64 bits. */
const standardTypes = (pointer: string, wide: string): string =>
  `${sized(8, "char")} ${sized(16, "short")} ${sized(32, "int")} ${sized(64, wide)}
  typedef _Bool bool;
  typedef unsigned short char16_t;
  typedef unsigned char32_t;
  typedef ${pointer} intptr_t, ptrdiff_t, ssize_t;
  typedef unsigned ${pointer} uintptr_t, size_t;
  typedef ${wide} intmax_t;
  typedef unsigned ${wide} uintmax_t;`;

const LINUX = `
  ${[8, 16, 32, 64].map(linuxNames).join("")}
  typedef __int128 __int128_t, __s128;
  typedef unsigned __int128 __uint128_t, __u128;
  typedef signed char int_fast8_t;
  typedef unsigned char uint_fast8_t, u_char, cc_t;
  typedef unsigned short u_short, ushort, sa_family_t, in_port_t, __sum16, __kernel_sa_family_t;
  typedef int pid_t, __pid_t, key_t, __key_t, clockid_t, sig_atomic_t, mqd_t, pthread_once_t,
    pthread_spinlock_t, __kernel_pid_t, __kernel_key_t;
  typedef unsigned uint, u_int, uid_t, __uid_t, gid_t, __gid_t, id_t, mode_t, __mode_t, useconds_t,
    socklen_t, in_addr_t, wint_t, pthread_key_t, speed_t, tcflag_t, __wsum, __kernel_uid32_t,
    __kernel_gid32_t;
  typedef long int_fast16_t, int_fast32_t, __ssize_t, __off_t, __time_t, __suseconds_t, clock_t,
    __clock_t, __syscall_slong_t, __kernel_long_t, __kernel_ssize_t, __kernel_off_t,
    __kernel_time_t;
  typedef unsigned long uint_fast16_t, uint_fast32_t, u_long, ulong, __ino_t, pthread_t, thrd_t,
    shmatt_t, __syscall_ulong_t, __kernel_ulong_t, __kernel_size_t;
  typedef int64_t int_fast64_t, off64_t, __off64_t, loff_t, __kernel_loff_t, __kernel_time64_t;
  typedef uint64_t uint_fast64_t, dev_t, __dev_t, ino64_t;
  typedef void *timer_t, *caddr_t;
  ${ATOMIC.map((name) => `typedef _Atomic ${name} atomic_${name};`).join("")}
  typedef _Atomic signed char atomic_schar;
  typedef _Atomic unsigned char atomic_uchar;
  typedef _Atomic long long atomic_llong;
  typedef _Atomic unsigned long long atomic_ullong;
  typedef _Atomic _Bool atomic_flag;
  struct tms { clock_t tms_utime, tms_stime, tms_cutime, tms_cstime; };
  struct timezone { int tz_minuteswest, tz_dsttime; };
  struct tm {
    int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst;
    long tm_gmtoff; char *tm_zone;
  };
  struct iovec { void *iov_base; size_t iov_len; };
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
  struct sockaddr_storage { sa_family_t ss_family; char __ss_padding[126 - sizeof(long)]; size_t __ss_align; };`;

/** On i386 these grow with _TIME_BITS=64, which is rare. */
const TIME_TYPES = `
  typedef long time_t, suseconds_t;
  struct timespec { time_t tv_sec; long tv_nsec; };
  struct timeval { time_t tv_sec; suseconds_t tv_usec; };
  struct itimerspec { struct timespec it_interval, it_value; };
  struct itimerval { struct timeval it_interval, it_value; };`;

/** On i386 these grow with _FILE_OFFSET_BITS=64, which many builds set. */
const FILE_TYPES = `
  typedef int64_t off_t, blkcnt_t;
  typedef uint64_t ino_t, rlim_t, fsblkcnt_t, fsfilcnt_t;
  struct rlimit { rlim_t rlim_cur, rlim_max; };`;

const BY_ABI = {
  "x86-64": "typedef int wchar_t; typedef unsigned long nlink_t; typedef long blksize_t;",
  arm64: "typedef unsigned wchar_t, nlink_t; typedef int blksize_t;",
  i386: "typedef long wchar_t, blksize_t; typedef unsigned nlink_t;",
};

/** The system's types that a header may use without our reading the system's headers, in C. */
export function libcDeclarations(abi: Abi, isDefined: (macro: string) => boolean): string {
  const { name: machine, longSize } = abi;
  if (machine === "win64") return standardTypes("long long", "long long") + WINDOWS_TYPES;
  const opaque = Object.entries(OPAQUE).map(([name, [x86, arm64, i386, align]]) => {
    const size = { "x86-64": x86, arm64, i386 }[machine];
    return `typedef struct { _Alignas(${align}) char __size[${size}]; } ${name};`;
  });
  const is64 = longSize === 8;
  return [
    standardTypes("long", is64 ? "long" : "long long"),
    BY_ABI[machine],
    LINUX,
    is64 || !isDefined("_TIME_BITS") ? TIME_TYPES : "",
    is64 || isDefined("_FILE_OFFSET_BITS") ? FILE_TYPES : "",
    ...opaque,
  ].join("");
}
