// Whatever else a snapshot holds, a fold's last state meets some plain facts: bounds that every
// step keeps, and what it remembers of one neighbour once it has been shown that one. Both kinds
// are found by dropping guesses until the rest are inductive.

#include "nearg/fuzz/proofs/rules.hpp"

namespace nearg::detail {
namespace {

using FoldState = std::vector<Symbol>;

/// A guess about a state, given the first state and the watched neighbour.
using FoldGuess = std::function<Formula(const FoldState& state, const FoldState& first,
                                        const SymbolicPoint& watched)>;
using FoldGuesses = std::vector<FoldGuess>;

Formula bounded(const Symbol& a, bool from_above, const Symbol& bound) {
  return from_above ? a <= bound : bound <= a;
}

FoldGuesses guessed_bounds(std::size_t size) {
  FoldGuesses guesses;
  for (std::size_t i = 0; i < size; ++i) {
    for (const bool from_above : {false, true}) {
      for (const bool by_the_first : {false, true})
        guesses.emplace_back(
            [=](const FoldState& state, const FoldState& first, const SymbolicPoint&) {
              return bounded(state[i], from_above, by_the_first ? first[i] : Symbol(0));
            });
    }
  }
  return guesses;
}

Formula has_sign(const Symbol& a, int sign) {
  return sign < 0 ? a < 0 : sign == 0 ? a == 0 : 0 < a;
}

/// Where the neighbour's x and y have some signs, one of them or its negative bounds a number.
FoldGuesses guessed_memories(std::size_t size) {
  FoldGuesses guesses;
  for (std::size_t i = 0; i < size; ++i) {
    for (int signs = 0; signs < 9; ++signs) {
      for (int kind = 0; kind < 8; ++kind)
        guesses.emplace_back([=](const FoldState& state, const FoldState&, const SymbolicPoint& p) {
          const Symbol& bound = kind / 4 == 0 ? p.x() : p.y();
          return implies(has_sign(p.x(), signs / 3 - 1) && has_sign(p.y(), signs % 3 - 1),
                         bounded(state[i], kind % 2 == 0, kind / 2 % 2 == 0 ? bound : -bound));
        });
    }
  }
  return guesses;
}

Formula all_hold(const FoldGuesses& guesses, const FoldState& state, const FoldState& first,
                 const SymbolicPoint& watched) {
  Formula all;
  for (const FoldGuess& guess : guesses) all = all && guess(state, first, watched);
  return all;
}

FoldState any_state(std::size_t size) {
  FoldState state(size);
  for (Symbol& number : state) number = Symbol::fresh();
  return state;
}

struct FoldResult {
  Formula raises;
  FoldState state{};
};

FoldResult result_of(const Tabulated& traced, Substitution substitution, Formula& definitions) {
  FoldResult result{substitution.equals(traced.results[0], 1)};
  for (std::size_t i = 1; i < traced.results.size(); ++i)
    result.state.push_back(substitution.value_of(traced.results[i], definitions));
  return result;
}

SymbolicView view_of_one(SymbolicView view, std::size_t other) {
  view.others = {view.others[other]};
  view.lights = {view.lights[other]};
  return view;
}

class FoldStudy {
 public:
  FoldStudy(const CodeTracer::Fold& traced, const ProofSetting& setting, const ProofSolver& solver)
      : solver_(solver),
        view_(any_view(setting, 2, facts_)),
        first_(result_of(traced.start, substitution_for(view_), facts_.relaxed)),
        before_(any_state(first_.state.size())),
        bounds(guessed_bounds(before_.size())),
        memories(guessed_memories(before_.size())) {
    Facts of_the_watched = facts_;
    Facts of_another = facts_;
    const FoldResult watched = result_of(
        traced.step, substitution_for(view_of_one(view_, 0), before_), of_the_watched.relaxed);
    const FoldResult another = result_of(
        traced.step, substitution_for(view_of_one(view_, 1), before_), of_another.relaxed);
    drop_false(bounds, facts_, first_.state);
    while (drop_false(bounds, of_another.with(at_first(bounds)), another.state)) {
    }
    of_the_watched.add(at_first(bounds));
    of_another.add(at_first(bounds));
    never_raises = solver.fully(facts_.with(first_.raises)).is_ruled_out &&
                   solver.fully(of_another.with(another.raises)).is_ruled_out;
    drop_false(memories, of_the_watched, watched.state);
    while (drop_false(memories, of_another.with(at_first(memories)), another.state)) {
    }
  }

 private:
  Formula at_first(const FoldGuesses& guesses) const {
    return all_hold(guesses, before_, first_.state, view_.others[0]);
  }

  /// Keeps the guesses that the facts imply of this state. Returns whether any went.
  bool drop_false(FoldGuesses& guesses, const Facts& facts, const FoldState& state) const {
    const std::size_t count = guesses.size();
    while (!guesses.empty()) {
      std::vector<Formula> conclusions;
      conclusions.reserve(guesses.size());
      for (const FoldGuess& guess : guesses)
        conclusions.push_back(guess(state, first_.state, view_.others[0]));
      const std::vector<bool> doubts = solver_.doubts_about(facts, conclusions);
      if (std::ranges::count(doubts, true) == 0) break;
      const FoldGuesses tried = std::exchange(guesses, {});
      for (std::size_t i = 0; i < tried.size(); ++i) {
        if (!doubts[i]) guesses.push_back(tried[i]);
      }
    }
    return guesses.size() < count;
  }

  const ProofSolver& solver_;
  Facts facts_;
  SymbolicView view_;  ///< The watched neighbour, and any other.
  FoldResult first_;
  FoldState before_;

 public:
  FoldGuesses bounds, memories;
  bool never_raises = false;
};

}  // namespace

std::optional<SymbolicRule> rule_of(const CodeTracer::Fold& traced, const ProofSetting& setting,
                                    const ProofSolver& solver) {
  const FoldStudy study(traced, setting, solver);
  if (!study.never_raises) return std::nullopt;
  const auto decide = [&traced, bounds = study.bounds, memories = study.memories](
                          const SymbolicView& view, Formula& definitions) {
    const FoldState first = result_of(traced.start, substitution_for(view), definitions).state;
    const FoldState last = any_state(first.size());
    definitions = definitions && all_hold(bounds, last, first, {});
    for (const SymbolicPoint& other : view.others)
      definitions = definitions && all_hold(memories, last, first, other);
    return decision_in(traced.decide, substitution_for(view, last), definitions);
  };
  return SymbolicRule{.decide = decide, .may_terminate = may_terminate(traced.decide)};
}

}  // namespace nearg::detail
