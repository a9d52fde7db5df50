#include "nearg/fuzz/starts/generators.hpp"

#include <rapidcheck.h>

namespace nearg::detail {
namespace {

/// Each word in turn at zero, then each halved. A smaller word makes a simpler choice.
rc::Seq<Genome> simpler_genomes(const Genome& genome) {
  const auto edits = rc::seq::range<std::size_t>(0, 2 * genome.size());
  return rc::seq::mapMaybe(edits, [genome](std::size_t edit) -> rc::Maybe<Genome> {
    Genome simpler = genome;
    std::uint32_t& word = simpler[edit % genome.size()];
    if (word == 0) return rc::Nothing;
    word = edit < genome.size() ? 0 : word / 2;
    return simpler;
  });
}

}  // namespace

rc::Gen<Genome> genomes() {
  // The words come straight from the random source: gen::inRange would skew them by the size.
  return [](rc::Random random, int /*size*/) {
    Genome genome(genome_length);
    for (std::uint32_t& word : genome) word = static_cast<std::uint32_t>(random.next());
    return rc::shrinkable::shrinkRecur(std::move(genome), &simpler_genomes);
  };
}

rc::Gen<Scenario> starts(const Setup& setup, const Purpose& purpose) {
  return rc::gen::map(genomes(), [setup, purpose](const Genome& genome) {
    return build_start(setup, purpose, genome).scenario;
  });
}

Genome draw_genome(std::uint64_t seed) { return genomes()(rc::Random(seed)).value(); }

}  // namespace nearg::detail
