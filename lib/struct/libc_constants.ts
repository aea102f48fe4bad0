import type { Abi } from "./abi.ts";

type Constants = [headers: RegExp, constants: string][];

const signedMax = (size: number): string => `0x7${"f".repeat(2 * size - 1)}`;
const unsignedMax = (size: number): string => `0x${"f".repeat(2 * size)}U`;

/** The constants of C's own headers that sizes and conditions use, by the headers that have them. */
function standardConstants({ longSize, pointerSize }: Abi): Constants {
  return [
    [
      /^(limits|sys\/param)\.h$/,
      `CHAR_BIT=8 SCHAR_MAX=127 UCHAR_MAX=255 SHRT_MAX=32767 USHRT_MAX=65535 INT_MAX=0x7fffffff
      INT_MIN=(-0x7fffffff-1) UINT_MAX=0xffffffffU SCHAR_MIN=(-128) SHRT_MIN=(-32768)
      LONG_MAX=${signedMax(longSize)}L LONG_MIN=(-${signedMax(longSize)}L-1)
      ULONG_MAX=${unsignedMax(longSize)}L LLONG_MAX=0x7fffffffffffffffLL ULLONG_MAX=~0ULL`,
    ],
    [
      /^(stdint|inttypes)\.h$/,
      `INT8_MAX=127 UINT8_MAX=255 INT16_MAX=32767 UINT16_MAX=65535 INT32_MAX=0x7fffffff
      INT32_MIN=(-0x7fffffff-1) UINT32_MAX=0xffffffffU INT64_MAX=0x7fffffffffffffffLL
      UINT64_MAX=~0ULL SIZE_MAX=${unsignedMax(pointerSize)} INTPTR_MAX=${signedMax(pointerSize)}
      UINTPTR_MAX=${unsignedMax(pointerSize)}`,
    ],
    [/^stdbool\.h$/, "true=1 false=0 __bool_true_false_are_defined=1"],
  ];
}

const WINDOWS: Constants = [[/^windows\.h$/i, "MAX_PATH=260"]];

const LINUX: Constants = [
  [/^((linux\/)?limits|sys\/param|dirent)\.h$/, "PATH_MAX=4096 NAME_MAX=255 PIPE_BUF=4096"],
  [
    /^(limits|sys\/param)\.h$/,
    "HOST_NAME_MAX=64 LOGIN_NAME_MAX=256 TTY_NAME_MAX=32 LINE_MAX=2048 _POSIX_PATH_MAX=256",
  ],
  [/^sys\/param\.h$/, "MAXPATHLEN=4096 MAXHOSTNAMELEN=64"],
  [/^stdio\.h$/, "BUFSIZ=8192 FILENAME_MAX=4096"],
  [/^(netinet\/in|arpa\/inet|netdb)\.h$/, "INET_ADDRSTRLEN=16 INET6_ADDRSTRLEN=46"],
  [/^(sys\/socket|netinet\/in|arpa\/inet|netdb)\.h$/, "AF_UNIX=1 AF_LOCAL=1 AF_INET=2 AF_INET6=10"],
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

function constantsByHeader(abi: Abi): Constants {
  return [...standardConstants(abi), ...abi.name === "win64" ? WINDOWS : LINUX];
}

const known = new Map<Abi, Map<string, string>>();

export function libcConstants(abi: Abi): Map<string, string> {
  const constants = known.get(abi) ?? new Map(
    constantsByHeader(abi).flatMap(([, constants]) => definitions(constants))
      .map((definition) => definition.split("=") as [string, string]),
  );
  known.set(abi, constants);
  return constants;
}

/** The macros that including a system header defines, as `cc -D` takes them. */
export function macrosOfHeader(name: string, abi: Abi): string[] {
  const macros = constantsByHeader(abi).filter(([headers]) => headers.test(name))
    .flatMap(([, constants]) => definitions(constants));
  if (name === "stdbool.h") macros.push("bool=_Bool");
  if (macros.includes("BIG_ENDIAN=4321")) macros.push("BYTE_ORDER=__BYTE_ORDER");
  if (macros.includes("INT8_MAX=127")) {
    macros.push("INT32_C(n)=n", "UINT32_C(n)=n##U", "INT64_C(n)=n##LL", "UINT64_C(n)=n##ULL");
  }
  if (name === "sys/param.h") {
    macros.push("MIN(a,b)=((a)<(b)?(a):(b))", "MAX(a,b)=((a)>(b)?(a):(b))");
  }
  if (name === "sys/queue.h") macros.push(...QUEUE_MACROS);
  return macros;
}
