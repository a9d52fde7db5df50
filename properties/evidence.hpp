#pragma once

// What a pass rests on. A report without one of these cannot pass.

#include <variant>

#include "nearg/properties/ledger.hpp"

namespace nearg::detail {

/// Some executions.
struct Sampled {
  Ledger ledger;
};
/// Every schedule of up to this many events from one start, but for the choices that were sampled.
struct Bounded {
  int depth;
  std::vector<std::string> sampled;
};
/// The same at any length.
struct Closed {
  std::vector<std::string> sampled;
};
struct Proved {
  std::string method;
  std::string scope;  ///< The sizes and the model.
  std::string trusted;
};

/// After the Doubt, in the order of Report::Evidence.
using Conclusion = std::variant<Doubt, Sampled, Bounded, Closed, Proved>;

inline Conclusion unless(const std::optional<Doubt>& doubt, const Conclusion& evidence) {
  return doubt ? Conclusion(*doubt) : evidence;
}

/// Of a campaign.
inline Conclusion conclusion_from(const Ledger& ledger,
                                  const std::vector<std::string>& properties) {
  return unless(doubt_about(ledger, properties), Sampled{ledger});
}

}  // namespace nearg::detail
