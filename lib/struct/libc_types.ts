import type { Abi } from "./abi.ts";

/**
 * Types whose members are libc's business. Each has its size on x86-64 and arm64, and alignment.
 */
const OPAQUE: Record<string, [x86: number, arm: number, align: number]> = {
  pthread_mutex_t: [40, 48, 8],
  pthread_mutexattr_t: [4, 8, 4],
  pthread_cond_t: [48, 48, 8],
  pthread_condattr_t: [4, 8, 4],
  pthread_rwlock_t: [56, 56, 8],
  pthread_rwlockattr_t: [8, 8, 8],
  pthread_barrier_t: [32, 32, 8],
  pthread_barrierattr_t: [4, 8, 4],
  pthread_attr_t: [56, 64, 8],
  mtx_t: [40, 48, 8],
  cnd_t: [48, 48, 8],
  sem_t: [32, 32, 8],
  sigset_t: [128, 128, 8],
  cpu_set_t: [128, 128, 8],
  fd_set: [128, 128, 8],
  max_align_t: [32, 32, 16],
};

export function isOpaque(name: string): boolean {
  return Object.hasOwn(OPAQUE, name);
}

function sized(bits: number, type: string): string {
  const big = bits === 8 ? "" : `, __le${bits}, __be${bits}`;
  const names = (u: string): string =>
    `${u}int${bits}_t, __${u}int${bits}_t, ${u}int_least${bits}_t, ` +
    `__${u || "s"}${bits}, ${u || "s"}${bits}`;
  return `typedef signed ${type} ${names("")};
    typedef unsigned ${type} ${names("u")}, u_int${bits}_t${big};`;
}

const ATOMIC = `bool char short int long uint ulong ushort size_t ptrdiff_t intptr_t uintptr_t
  intmax_t uintmax_t wchar_t char16_t char32_t`.split(/\s+/).concat(
  [8, 16, 32, 64].flatMap((bits) =>
    ["int_least", "uint_least", "int_fast", "uint_fast"].map((kind) => `${kind}${bits}_t`)
  ),
);

const COMMON = `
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
  ${ATOMIC.map((name) => `typedef _Atomic ${name} atomic_${name};`).join("")}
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

const BY_ABI = {
  "x86-64": "typedef int wchar_t; typedef unsigned long nlink_t; typedef long blksize_t;",
  arm64: "typedef unsigned wchar_t, nlink_t; typedef int blksize_t;",
};

/** The types of glibc and the kernel that a header may use without our reading theirs, in C. */
export function libcDeclarations({ name: abi }: Abi): string {
  const opaque = Object.entries(OPAQUE).map(([name, [x86, arm, align]]) =>
    `typedef struct { _Alignas(${align}) char __size[${abi === "arm64" ? arm : x86}]; } ${name};`
  );
  return BY_ABI[abi] + COMMON + opaque.join("");
}
