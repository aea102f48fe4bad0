/** The constants of system headers that sizes and conditions use, by the headers that have them. */
const BY_HEADER: [headers: RegExp, constants: string][] = [
  [
    /^((linux\/)?limits|sys\/param|dirent)\.h$/,
    "PATH_MAX=4096 NAME_MAX=255 PIPE_BUF=4096",
  ],
  [
    /^(limits|sys\/param)\.h$/,
    `HOST_NAME_MAX=64 LOGIN_NAME_MAX=256 TTY_NAME_MAX=32 LINE_MAX=2048 _POSIX_PATH_MAX=256
    CHAR_BIT=8 SCHAR_MAX=127 UCHAR_MAX=255 SHRT_MAX=32767 USHRT_MAX=65535 INT_MAX=0x7fffffff
    INT_MIN=(-0x7fffffff-1) UINT_MAX=0xffffffffU LONG_MAX=0x7fffffffffffffffL ULONG_MAX=~0UL
    SCHAR_MIN=(-128) SHRT_MIN=(-32768) LONG_MIN=(-0x7fffffffffffffffL-1)
    LLONG_MAX=0x7fffffffffffffffLL ULLONG_MAX=~0ULL`,
  ],
  [/^sys\/param\.h$/, "MAXPATHLEN=4096 MAXHOSTNAMELEN=64"],
  [
    /^(stdint|inttypes)\.h$/,
    `INT8_MAX=127 UINT8_MAX=255 INT16_MAX=32767 UINT16_MAX=65535 INT32_MAX=0x7fffffff
    INT32_MIN=(-0x7fffffff-1) UINT32_MAX=0xffffffffU INT64_MAX=0x7fffffffffffffffL UINT64_MAX=~0UL
    SIZE_MAX=~0UL INTPTR_MAX=0x7fffffffffffffffL UINTPTR_MAX=~0UL`,
  ],
  [/^stdbool\.h$/, "true=1 false=0 __bool_true_false_are_defined=1"],
  [/^stdio\.h$/, "BUFSIZ=8192 FILENAME_MAX=4096"],
  [/^(netinet\/in|arpa\/inet|netdb)\.h$/, "INET_ADDRSTRLEN=16 INET6_ADDRSTRLEN=46"],
  [/^netdb\.h$/, "NI_MAXHOST=1025 NI_MAXSERV=32"],
  [/^(net|linux)\/if\.h$/, "IFNAMSIZ=16"],
  [/^net\/if\.h$/, "IF_NAMESIZE=16"],
  [/^(net\/ethernet|(linux|netinet)\/if_ether)\.h$/, "ETH_ALEN=6"],
  [
    /^(endian|stdlib|pthread|sys\/(types|param|socket)|netinet\/in|arpa\/inet)\.h$/,
    "LITTLE_ENDIAN=1234 BIG_ENDIAN=4321 PDP_ENDIAN=3412",
  ],
];

const QUEUE_MACROS = [
  "LIST_HEAD(tag,type)=struct tag { void *lh_first; }",
  "LIST_ENTRY(type)=struct { void *le_next, *le_prev; }",
  "SLIST_HEAD(tag,type)=struct tag { void *slh_first; }",
  "SLIST_ENTRY(type)=struct { void *sle_next; }",
  "STAILQ_HEAD(tag,type)=struct tag { void *stqh_first, *stqh_last; }",
  "STAILQ_ENTRY(type)=struct { void *stqe_next; }",
  "TAILQ_HEAD(tag,type)=struct tag { void *tqh_first, *tqh_last; }",
  "TAILQ_ENTRY(type)=struct { void *tqe_next, *tqe_prev; }",
];

const definitions = (constants: string): string[] => constants.split(/\s+/);

export const LIBC_CONSTANTS: Map<string, string> = new Map(
  BY_HEADER.flatMap(([, constants]) => definitions(constants))
    .map((definition) => definition.split("=") as [string, string]),
);

/** The macros that including a system header defines, as `cc -D` takes them. */
export function macrosOfHeader(name: string): string[] {
  const macros = BY_HEADER.filter(([headers]) => headers.test(name))
    .flatMap(([, constants]) => definitions(constants));
  if (name === "stdbool.h") macros.push("bool=_Bool");
  if (macros.includes("BIG_ENDIAN=4321")) macros.push("BYTE_ORDER=__BYTE_ORDER");
  if (macros.includes("SIZE_MAX=~0UL")) {
    macros.push("INT32_C(n)=n", "UINT32_C(n)=n##U", "INT64_C(n)=n##L", "UINT64_C(n)=n##UL");
  }
  if (name === "sys/param.h") {
    macros.push("MIN(a,b)=((a)<(b)?(a):(b))", "MAX(a,b)=((a)>(b)?(a):(b))");
  }
  if (name === "sys/queue.h") macros.push(...QUEUE_MACROS);
  return macros;
}
