// Writes a `shop::Market` with known values to standard output.

#include <array>
#include <atomic>
#include <cstdint>
#include <cstdio>
#include <optional>
#include <utility>

namespace {
struct Private {
  short secret = 3;
};
}

namespace shop {
enum class Side : int8_t { Sell = -1, Buy = 1 };
enum Level { Low, High = 200 };

struct Order {
  double price = 1.5;
  std::array<char, 6> symbol{"ACME"};
};

template <class T, size_t N> struct Ring {
  alignas(64) std::atomic<uint64_t> head{7};
  std::array<T, N> slots{};
};

struct Empty {};
struct Named {
  virtual void describe() {}
  int id = 1;
};
struct Numbered {
  static int instances;
  int id = 2;
  char grade = 'A';
};

class Market : Empty, public Named, public Numbered {
public:
  struct Clock;
  Private hidden;
  Side side = Side::Sell;
  Level level = High;
  unsigned flags : 3;
  int delta : 7;
  union {
    int word = 65;
    unsigned char byte;
  };
  std::atomic<bool> open{true};
  std::atomic<Side> last{Side::Buy};
  std::optional<int> limit = 5, stop;
  std::pair<int, float> range{1, 2.5f};
  wchar_t title[4] = L"é😀";
  char16_t owner[4] = u"é😀";
  short grid[2][2] = {{1, 2}, {3, 4}};
  Ring<Order, 3> orders;
  Ring<unsigned long, 1> counts;

  Market() : flags(5), delta(-9) { orders.slots[2].price = 4; }
};

struct Market::Clock {
  int ticks;
};

struct Diamond : virtual Numbered {
  int own;
};
struct HoldsDiamond {
  Diamond diamond;
  int after;
};
}

shop::Market market;
shop::Market::Clock market_clock;
shop::HoldsDiamond holder;

int main(int argc, char **) {
  struct Local {
    int count;
  } local{0};
  fwrite(&market, sizeof market, 1, stdout);
  fflush(stdout);
  if (argc > 1) getchar();
  return local.count;
}
