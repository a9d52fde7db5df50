#pragma once

#include "nearg/properties/solver/tracing.hpp"

namespace nearg::detail {

/// What happens to terms when every length is scaled alike. A variable is a length unless its name
/// begins with '=' or '#'.
class Homogeneity {
 public:
  /// Whether the comparisons keep their answers.
  bool holds_of(const Path& path);
  /// Whether the term grows by this power of the scale.
  bool has_degree(const Operation& term, int degree);

 private:
  bool keeps_its_answer(const Operation& left, const Operation& right);
  double degree_of(const Operation& term);
  double work_out(const Operation& term);

  std::map<const Operation*, double> degrees_;
};

}  // namespace nearg::detail
