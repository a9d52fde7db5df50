#pragma once

// A method that concludes something lists the features of the model that it is sound for, and
// refuses the rest. So a new feature passes no gate until somebody has thought about it.

#include <string_view>

#include "nearg/exact/model.hpp"

namespace nearg::detail {

struct KnownFeature {
  std::string_view name;
  bool (*is_in)(const Model&);
};
/// Those of features/all.hpp, in order. A test may add more.
std::vector<KnownFeature>& known_features();

struct Coverage {
  /// The name of a feature of the model that is not covered; empty if all are.
  std::string_view gap_in(const Model& model) const;
  bool includes(const Model& model) const { return gap_in(model).empty(); }
  /// Throws InputError: "METHOD does not cover FEATURE".
  void require(const Model& model, std::string_view method) const;

  std::uint64_t features;  ///< A bit for each.
};

namespace covers {
/// A snapshot is the true offsets within one V, at most mirrored in a fixed way.
extern const Coverage true_offsets;
/// And it is no more than that.
extern const Coverage bare_offsets;
/// A protocol can be asked about another snapshot, and its answer is its move.
extern const Coverage second_questions;
/// A state that comes back, or in which all stay, can be made to last.
extern const Coverage recurrence;
/// So can one that comes back at another scale, if the protocol cannot tell.
extern const Coverage rescaling;
extern const Coverage second_opinion;
/// The certificates and the bound that rest on the paper's lemmas.
extern const Coverage lemmas;
extern const Coverage builds_in_doubles;
/// The step on the solver's terms, on which every proof of whole executions rests.
extern const Coverage proofs_of_executions;
/// Those of a goal, for robots on a line.
extern const Coverage abstraction;
extern const Coverage proofs_of_looks;
/// The theorem about any swarm, and its local steps.
extern const Coverage theorem;
}  // namespace covers

}  // namespace nearg::detail
