/* Each type named case_* is compared with gcc. The rest must be no obstacle. */
#ifndef TRICKY_H
#define TRICKY_H
#include <limits.h>
#include <stdalign.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/queue.h>

#ifdef __cplusplus
extern "C" {
#endif

#if 0
It's prose, with an "unclosed quote and a { brace
#endif

#ifdef VERBOSE
#define LOG(...) printf(__VA_ARGS__)
void dump(struct case_conditions *all);
#else
#define LOG(...)
#endif

static inline struct timespec *unused(int n) { struct local { char c[n]; } l; LOG("}"); return 0; }
static const struct { int a; } table[] = { { 1 }, { 2 } };
extern int (*handlers[])(int, ...);

#ifndef SLOTS
#define SLOTS 3
#endif
#define VERSION 0x0203
struct case_conditions {
#if defined(_WIN32) || defined __APPLE__
  char other;
#elif VERSION >= 0x0200 && (defined(__linux__) || defined(UNHEARD_OF))
  long chosen[SLOTS];
#else
  short older;
#endif
#if UINTPTR_MAX > 0xffffffff && -1 > 0u && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
  char wide;
#endif
#if 0 && UNHEARD_OF / 0
  char never;
#endif
};

#define JOIN(a, b) a##b
#define NAMED(a, b) JOIN(a, b)
#define TEXT(x) #x
#define FIELDS(X) X(int, one) X(char, two) \
  X(double, three)
#define DECLARE(type, name) type NAMED(m_, name);
#define ALL(type, first, ...) type first, ##__VA_ARGS__
#define MAYBE(name, ...) char name __VA_OPT__([__VA_ARGS__])
#define ROUND(n, to) (((n) + (to) - 1) & ~((to) - 1))
#define self self
struct case_macros {
  FIELDS(DECLARE)
  ALL(short, a, b[2], *c);
  ALL(char, alone);
  MAYBE(scalar);
  MAYBE(vector, 3);
  char JOIN(, pasted)[ROUND(ROUND(5, 4) + 1, 8)], text[sizeof TEXT(a  "b\n")], self;
};

enum { FIRST = 'a' - 94, SECOND, MASK = ~0u >> 30, COUNT = SECOND << 1 | 1 };
enum big { TOP = 0x80000000 };
struct case_constants {
  char a[COUNT], b[MASK], c[010 + 0b11 + 1UL], d[-7 / 2 + 9 % -4 + 5], e[(uint8_t)258];
  char f[-1 < sizeof(int) ? 1 : 2], g[offsetof(struct case_macros, b[1])], h[NAME_MAX + 1];
  char i[sizeof(((struct case_macros *)0)->b)], j[_Alignof(long double)], k['\377' < 0 ? 1 : 2];
  char l[sizeof(int (*)[5]) + sizeof(short[3])], m[TOP > 0], n[1 ? 2 : 1 / 0];
  enum big top;
};

typedef int row_t[3], handler_t(int);
struct case_declarators {
  char c;
  int (*function)(int, struct never *), *(*functions[2])(void), (*to_array)[7], (plain);
  row_t rows[2];
  handler_t *handler;
  const volatile struct never *const *restrict opaque;
  unsigned const long int typedef_order;
  __typeof__(short) complex;
  __extension__ __signed__ char last;;
  _Static_assert(1, "no member");
  TAILQ_ENTRY(case_declarators) queue;
  LIST_HEAD(, never) list;
};

typedef struct { char c; int i; } case_typedef_ignores_packed __attribute__((packed));
__attribute__((packed)) struct case_leading_is_ignored { char c; int i; };
typedef struct { char c[3]; } case_typedef_aligned __attribute__((__aligned__(8)));
typedef int byte_t __attribute__((mode(QI))), four_t __attribute__((vector_size(16)));
struct case_attributes {
  char a;
  int *__attribute__((aligned(16))) pointer;
  case_typedef_aligned b;
  byte_t c, d __attribute__((aligned(4))), e;
  __attribute__((packed, unused)) int f, g;
  alignas(long) char h;
  four_t four;
  char biggest __attribute__((aligned, deprecated("no")));
};

struct pair { char c[2]; };
struct case_atomic { char a; _Atomic struct pair b; atomic_bool c; char *_Atomic d; atomic_uint e; };

#define PACK(declaration) _Pragma("pack(push, 1)") declaration; _Pragma("pack(pop)")
PACK(struct case_pragma_operator { char c; long l; })
#pragma pack(push, outer, 2)
#pragma pack(push, 1)
#pragma pack(pop, outer)
struct case_unpacked_again { char c; long l; };

struct case_flexible { short n; struct {} nothing; char none[0]; union { int i; }; long items[]; };

#ifdef __cplusplus
}
#endif
#endif
