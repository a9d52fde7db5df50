#pragma once

#include "nearg/exact/protocol_adapters.hpp"

namespace nearg::detail {

/// Has a foreign protocol asked again now and then, to see that it depends on its snapshot alone.
class PurityGuard {
 public:
  /// Counts an answer, and says whether it is time to ask again.
  bool is_due() {
    ++answers_;
    return answers_ <= first_answers || answers_ % period == 0;
  }
  bool is_at_the_first() const { return answers_ < first_answers; }
  std::int64_t answers() const { return answers_; }
  /// What is wrong with these two answers to one snapshot; empty if they agree.
  static std::string fault_in(const Decision& first, const Decision& again);
  static InputError error(const std::string& name, const std::string& fault, const View& view);

 private:
  static constexpr int first_answers = 64;  // Each of these is asked again.
  static constexpr int period = 32;

  std::int64_t answers_ = 0;
};

/// A user's function under such a guard, with its recent answers recalled.
ComputeFactory guarded_function(const std::string& name, const ViewFunction& function);

}  // namespace nearg::detail
