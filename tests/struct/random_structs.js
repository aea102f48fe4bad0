import fc from "fast-check";

const INTEGERS = Object.entries({
  char: 8,
  "signed char": 8,
  uint8_t: 8,
  short: 16,
  "short unsigned int": 16,
  int: 32,
  unsigned: 32,
  __u32: 32,
  long: 64,
  "long long unsigned": 64,
  int64_t: 64,
  __int128: 128,
  bool: 1,
  "enum plain": 32,
  "enum tiny": 8,
  "enum wide": 64,
});
const OTHERS = `float,double,long double,void *,time_t,pid_t,struct timespec,pthread_mutex_t,sem_t,\
_Atomic int,_Atomic(long),volatile uint16_t,loose_t,double _Complex,wchar_t,callback_t`.split(",");
const COUNTS = ["1", "2", "3", "N", "TWICE(2) - 1", "GREEN + 1", "sizeof(short)", "2][3"];

const PREAMBLE = `#include <linux/types.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#define N (1 << 2)
#define TWICE(x) ((x) * 2)
enum plain { RED, GREEN };
enum __attribute__((packed)) tiny { LOW = -3, HIGH = 100 };
enum wide { FAR = 1LL << 40 };
typedef long loose_t __attribute__((aligned(2)));
typedef int (*callback_t)(void *, int);
`;

/** What each machine has no certain layout for. */
const REFUSED = {
  i386: /__int128/,
  win64: /__int128|long double|__u32|enum wide|pid_t|timespec|pthread|sem_t/,
};

/** A header of `count` structs and unions, and their names. The same for the same seed. */
export function randomStructs(
  count,
  abi = "x86-64",
  seed = Number(Deno.env.get("SHMSCOPE_SEED") ?? 1),
) {
  const dice = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: count * 400 });
  const below = (limit) => dice.pop() % limit;
  const pick = (items) => items[below(items.length)];
  const rarely = (odds, text) => below(odds) === 0 ? text : "";
  const aligned = () => `__attribute__((aligned(${2 ** below(6)})))`;
  const attributes = (odds) =>
    `${rarely(odds, "__attribute__((packed))")} ${rarely(odds, aligned())}`;
  const isWindows = abi === "win64";
  const isAllowed = (type) => !REFUSED[abi]?.test(type);
  const hasShortLong = abi === "i386" || isWindows;
  const integers = INTEGERS.filter(([type]) => isAllowed(type))
    .map(([type, bits]) => [type, type === "long" && hasShortLong ? 32 : bits]);
  const others = OTHERS.filter(isAllowed);
  const alignments = ["_Alignas(16)", ...hasShortLong ? [] : ["_Alignas(long double)"]];
  const [names, small] = [[], ["int"]];
  let serial = 0;

  function member(depth, mayBeBitField) {
    const [name, kind] = [`f${serial++}`, below(12)];
    const array = rarely(4, `[${pick(COUNTS)}]`);
    if (kind < 4 && mayBeBitField) {
      const [type, bits] = pick(integers);
      const width = 1 + below(pick([bits, Math.min(bits, 9)]));
      return `${type} ${pick([`: 0`, `: ${width}`, ...Array(5).fill(`${name} : ${width}`)])} ${
        isWindows ? "" : attributes(12)
      };`;
    }
    if (kind === 4 && depth < 2) return `${record("", depth + 1)} ${rarely(2, name + array)};`;
    if (kind === 5) return `${pick(small)} ${name}${array} ${attributes(8)};`;
    const type = kind < 9 ? pick(integers)[0] : pick(others);
    const before = rarely(12, pick([aligned(), ...alignments]));
    return `${before} ${type} ${name}${array} ${attributes(10)};`;
  }

  function record(tag, depth, keyword = pick(["struct", "struct", "union"])) {
    const [before, after] = below(2) ? [attributes(5), ""] : ["", attributes(5)];
    const mayHaveBitFields = !isWindows || (keyword === "struct" && !/packed/.test(before + after));
    const members = Array.from({ length: 1 + below(7) }, () => member(depth, mayHaveBitFields));
    return `${keyword} ${before} ${tag} {\n${members.join("\n")}\n} ${after}`;
  }

  let text = isWindows
    ? PREAMBLE.replace(/.*<(linux|pthread|sema).*/g, "#include <time.h>")
    : PREAMBLE;
  for (let i = 0; i < count; i++) {
    const [keyword, isTypedef, first] = [
      pick(["struct", "struct", "union"]),
      below(3) === 0,
      serial,
    ];
    const declaration = isTypedef
      ? `typedef ${record("", 0, keyword)} t${i};`
      : `${record(`s${i}`, 0, keyword)};`;
    text += below(4) === 0
      ? `#pragma pack(push, ${2 ** below(5)})\n${declaration}\n#pragma pack(pop)\n`
      : `${declaration}\n`;
    names.push(isTypedef ? `t${i}` : `${keyword} s${i}`);
    if (serial - first < 4) small.push(names.at(-1));
  }
  return { text, names };
}
