#include "nearg/fuzz/near_gathering/refutation.hpp"

#include "nearg/fuzz/name_lookup.hpp"
#include "nearg/fuzz/near_gathering/slips.hpp"
#include "nearg/fuzz/registry.hpp"
#include "nearg/fuzz/search/case_search.hpp"
#include "nearg/fuzz/starts/shapes.hpp"

namespace nearg::detail {
namespace {

constexpr int candidate_starts = 1500;
constexpr std::int64_t looks_for_each = 100;

/// The model's robots, some set back to where they may have come from, and company that links
/// them and gives them a reason to move.
Scenario start_near(const Scenario& model, Random& random) {
  Genome genome(genome_length);
  for (std::uint32_t& word : genome) word = random.word();
  Choices choices(genome);
  const Real rho = Radii<Real>::of(model.parameters).rho;
  std::vector<Point> places = model.robots;
  for (Point& place : places) {
    if (!random.one_in(2)) continue;
    const Point back(rho * random.between(1, 16) / 64, 0);
    place = place - (random.one_in(2) ? back : transposed(back));
  }
  Scenario start{model.parameters, {places[0]}};
  StartBuilder builder(start, 12, start.parameters.D, choices);
  std::vector<int> robots{0};
  for (std::size_t i = 1; i < places.size(); ++i)
    robots.push_back(builder.reach_out(0, places[i] - places[0]));
  for (const int robot : random.one_in(2) ? robots : std::vector<int>())
    steer(builder, robot, random.one_in(2));
  return start;
}

}  // namespace

SymbolicFactory symbolic_instance(std::string_view protocol) {
  using Given = const BasicParameters<Symbol>&;
  if (protocol == "near-gathering") {
    return [](Given given) { return SymbolicProtocol::of(NearGathering<Symbolic>(given)); };
  }
  if (protocol == "near-gathering-2015") {
    return [](Given given) {
      return SymbolicProtocol::of(NearGathering<Symbolic, StopRule::diameter>(given));
    };
  }
  if (!protocol.starts_with(mutant_prefix)) {
    throw InputError(
        "prove takes near-gathering, near-gathering-2015 or a mutant: the obligations are about "
        "Figure 2");
  }
  const MutantSpec& spec = find_by_name(mutants(), protocol.substr(mutant_prefix.size()), "mutant");
  return [&spec](Given given) { return SymbolicProtocol::of(Mutant<Symbolic>(given, spec)); };
}

std::optional<Counterexample> realise(const Scenario& model, const Subject& subject,
                                      std::string_view property) {
  const Parameters& given = model.parameters;
  if (given.D <= 0 || given.D >= given.V || given.epsilon <= 0)
    return std::nullopt;  // Lost in rounding.
  Random random(0);
  for (int tried = 0; tried < candidate_starts; ++tried) {
    std::int64_t looks = looks_for_each;
    if (auto found = attack(start_near(model, random), subject, property, tried, looks)) {
      return shrink(std::move(*found), subject, {});
    }
  }
  return std::nullopt;
}

}  // namespace nearg::detail
