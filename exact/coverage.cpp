#include "nearg/exact/coverage.hpp"

#include "nearg/exact/features/all.hpp"

namespace nearg::detail {

std::vector<KnownFeature>& known_features() {
  static std::vector<KnownFeature> all = std::apply(
      []<class... F>(F...) { return std::vector<KnownFeature>{{F::name, feature::is_in<F>}...}; },
      feature::All());
  return all;
}

std::string_view Coverage::gap_in(const Model& model) const {
  for (std::uint64_t bit = 1; const KnownFeature& known : known_features()) {
    if ((features & std::exchange(bit, 2 * bit)) == 0 && known.is_in(model)) return known.name;
  }
  return {};
}

void Coverage::require(const Model& model, std::string_view method) const {
  if (const std::string_view gap = gap_in(model); !gap.empty())
    throw InputError(std::string(method) + " does not cover " + std::string(gap));
}

namespace covers {
namespace {

using namespace feature;

template <class... Some>
constexpr std::uint64_t bits = []<class... F>(std::tuple<F...>) {
  std::uint64_t all = 0;
  std::uint64_t bit = 1;
  const auto is_listed = []<class One>(One) { return (std::is_same_v<One, Some> || ...); };
  ((all |= is_listed(F()) ? bit : 0, bit *= 2), ...);
  return all;
}(All());

constexpr auto timing = bits<Order, Schedulers, Rigid, Delta, Bound, AtomicRounds>;
constexpr auto lights = bits<Colours, HalfSeenLights, FirstColours>;
constexpr auto frames = bits<Mirrors, Turns, OwnUnits, ChangingFrames>;
constexpr auto starts = bits<ConnectedAt, SharedPoints, OnALine>;
constexpr auto hiding = bits<Towers, Opacity>;

constexpr auto floats = bits<Doubles, Numbers>;
constexpr auto plain = timing | starts | floats | bits<Mirrors, Crashing, Separation>;
constexpr auto of_one_look =
    timing | starts | lights | frames | hiding | bits<UnlimitedSight, Crashing>;
constexpr auto memoryless = of_one_look | floats | bits<OwnRadii, SensorError, Separation>;

}  // namespace

constinit const Coverage second_questions{plain};
constinit const Coverage bare_offsets{plain | bits<UnlimitedSight, Rounding>};
constinit const Coverage true_offsets{plain | lights | bits<UnlimitedSight, Rounding>};
constinit const Coverage recurrence{memoryless | bits<Rounding, Byzantine>};
constinit const Coverage rescaling{of_one_look | bits<OwnRadii, SensorError, Byzantine>};
constinit const Coverage second_opinion{memoryless | bits<Rounding, Byzantine>};
constinit const Coverage lemmas{timing | lights | floats |
                                bits<Mirrors, UnlimitedSight, SharedPoints, Separation>};
constinit const Coverage builds_in_doubles{timing | starts | floats | bits<Crashing, Separation>};
constinit const Coverage abstraction{timing | starts | lights | frames | bits<UnlimitedSight>};
constinit const Coverage proofs_of_executions{timing | starts | lights | frames |
                                              bits<UnlimitedSight, Crashing>};
constinit const Coverage proofs_of_looks{of_one_look & ~bits<OnALine>};
constinit const Coverage theorem{timing | lights};

}  // namespace covers
}  // namespace nearg::detail
