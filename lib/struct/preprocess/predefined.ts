// The macros that gcc defines for each machine, and those that it surely does not.

import type { Abi, Build } from "../abi.ts";

const COMPILER = `__STDC__ __STDC_HOSTED__ __STDC_VERSION__=201710L __CHAR_BIT__=8
  __SIZEOF_SHORT__=2 __SIZEOF_INT__=4 __SIZEOF_LONG_LONG__=8 __SIZEOF_FLOAT__=4 __SIZEOF_DOUBLE__=8
  __BIGGEST_ALIGNMENT__=16 __INT_MAX__=0x7fffffff __SIZE_TYPE__=size_t __PTRDIFF_TYPE__=ptrdiff_t
  __WCHAR_TYPE__=wchar_t __ORDER_LITTLE_ENDIAN__=1234 __ORDER_BIG_ENDIAN__=4321
  __ORDER_PDP_ENDIAN__=3412`;

const LINUX = `__linux__ __linux __gnu_linux__ __unix__ __unix __ELF__ __GNUC__=12 __GNUC_MINOR__=2
  __GNUC_PATCHLEVEL__=0 __SIZEOF_WCHAR_T__=4`;
const LP64 = "__LP64__ _LP64 __SIZEOF_INT128__=16";

/** Reserved names that mean the same in every header that has them. */
const SYSTEM = `__GLIBC__=2 __LITTLE_ENDIAN=1234 __BIG_ENDIAN=4321
  __PDP_ENDIAN=3412 __BEGIN_DECLS= __END_DECLS= __THROW= __user= __bitwise= __force=
  __packed=__attribute__((packed)) __aligned(n)=__attribute__((aligned(n)))
  __aligned_u64=__u64\t__attribute__((aligned(8))) __aligned_be64=__be64\t__attribute__((aligned(8)))
  __aligned_le64=__le64\t__attribute__((aligned(8))) __flexarr=[]
  __DECLARE_FLEX_ARRAY(type,name)=type\tname[0]
  __struct_group(tag,name,attributes,...)=union{struct{__VA_ARGS__}attributes;struct\ttag{__VA_ARGS__}attributes\tname;}attributes`;

const X86_64 = "__x86_64__ __x86_64 __amd64__ __amd64 __SSE__ __SSE2__";
const ARM64 = "__aarch64__ __ARM_ARCH=8 __ARM_64BIT_STATE __ARM_NEON __CHAR_UNSIGNED__";
const WINDOWS =
  `_WIN32 _WIN64 _M_X64=100 _M_AMD64=100 __SIZEOF_WCHAR_T__=2 __int8=char __int16=short
  __int32=int __int64=long\tlong`;

const BY_ABI = {
  "x86-64": [LINUX, SYSTEM, LP64, X86_64],
  arm64: [LINUX, SYSTEM, LP64, ARM64],
  i386: [LINUX, SYSTEM, "__i386__ __i386 __ILP32__ _ILP32"],
  win64: [WINDOWS, X86_64],
};

function sizeMacros({ name, longSize, pointerSize, longDouble }: Abi): string[] {
  const macros = [
    `__SIZEOF_LONG__=${longSize} __LONG_MAX__=0x7${"f".repeat(2 * longSize - 1)}L`,
    `__SIZEOF_POINTER__=${pointerSize} __SIZEOF_SIZE_T__=${pointerSize}`,
  ];
  if (longDouble) macros.push(`__SIZEOF_LONG_DOUBLE__=${longDouble.size}`);
  if (name !== "win64") macros.push(`__WORDSIZE=${longSize * 8} __BITS_PER_LONG=${longSize * 8}`);
  return macros;
}

/** As `cc -D` takes them. */
export function predefinedMacros({ abi, littleEndian }: Build): string[] {
  const [order, value] = littleEndian ? ["LITTLE", 1234] : ["BIG", 4321];
  const byteOrder = `__BYTE_ORDER__=${value} __BYTE_ORDER=${value} __${order}_ENDIAN_BITFIELD`;
  return [COMPILER, ...BY_ABI[abi.name], ...sizeMacros(abi), byteOrder].join(" ").split(/[ \n]+/);
}

/** Marks of other systems, machines, languages and compilers. */
const FOREIGN = new RegExp(
  `^(${
    `WIN32 WIN64 _WINDOWS WINAPI_FAMILY _M_[A-Z\\d_]+ _MSC_\\w+ _AIX VMS NETWARE OS2 SWIG DOXYGEN\\w* __STDC_NO_\\w+
    __(LITTLE|BIG)_ENDIAN_BITFIELD __(LITTLE|BIG)_ENDIAN__ _+(${
      `cplusplus WIN(16|32|64|32_WCE) WINDOWS CYGWIN MINGW(32|64) APPLE MACH (Free|Net|Open)BSD
      FreeBSD_kernel DragonFly sun SVR4 hpux sgi osf BEOS HAIKU QNX(NTO)? VXWORKS ANDROID BIONIC
      EMSCRIPTEN wasm(32|64)? KERNEL ASSEMBLY ASSEMBLER CHECKER OBJC CUDACC CUDA_ARCH clang
      INTEL_COMPILER BORLANDC WATCOMC TINYC SUNPRO_CC? IBMC IAR_SYSTEMS_ICC ICCARM CC_ARM DOXYGEN
      i[3-6]86 x86_64 amd64 ILP32 arm aarch64 thumb ARMEB AARCH64EB AVR powerpc(64)? ppc(64)?
      PPC(64)? s390x? mips(64)? MIPSE[BL] sparc(64|v9)? riscv loongarch(64)? alpha ia64 hppa m68k
      sh CHAR_UNSIGNED`.split(/\s+/).join("|")
    })_*`.split(/\s+/).join("|")
  })$`,
);

const LINUX_MARKS = /^_*(linux|gnu_linux|unix|ELF|GLIBC|LP64)_*$/;
/** A program for Windows may come from Microsoft's compiler, MinGW or clang. */
const WINDOWS_CHOICES = /^(_MSC_\w+|_*(WIN32|WIN64|WINDOWS|WINAPI_FAMILY|MINGW(32|64)|clang)_*)$/;

/** Whether a name that is not predefined is surely undefined in this build. */
export function isForeign(name: string, { abi }: Build): boolean {
  if (abi.name !== "win64") {
    return FOREIGN.test(name) || /^(_+LP64_*|__SIZEOF_INT128__)$/.test(name);
  }
  return LINUX_MARKS.test(name) || (FOREIGN.test(name) && !WINDOWS_CHOICES.test(name));
}
