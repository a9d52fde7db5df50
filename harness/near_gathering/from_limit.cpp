#include "nearg/core/near_gathering/limits.hpp"
#include "nearg/harness/own_protocol.hpp"
#include "nearg/properties/near_gathering/claims.hpp"

namespace nearg {
namespace detail {
namespace {

struct LimitCompute {
  Limit limit;

  /// No limit is V, which is more than the cap.
  Real room(const Parameters& given, const Real& along, const Real& across) const {
    return limit(given, along, across).value_or(given.V);
  }

  Decision operator()(const Parameters& given, Snapshot others) const {
    const auto of_one = [&](const Real& along, const Real& across) {
      return room(given, along, across);
    };
    Decision decision = Limited<Exact, decltype(of_one)>(given, of_one)(others);
    decision.explanation = {};
    return decision;
  }
};

Condition safety_of(const LimitCompute& compute) {
  const auto test = [compute](const Parameters& given, const Point& p) {
    return LimitConditions(given).is_safe(p.x(), p.y(), compute.room(given, p.x(), p.y()));
  };
  return {"safety", "in any swarm, no two robots meet and none loses its neighbours", {{"", test}}};
}

Condition progress_of(const LimitCompute& compute) {
  Condition progress{
      "progress", "with safety, every fair execution of any swarm ends within epsilon", {}};
  const auto add = [&](const std::string& words,
                       const std::function<Real(const Parameters&)>& share) {
    progress.forms.push_back(
        {"with a share of " + words, [compute, share](const Parameters& given, const Point& p) {
           const Real room = compute.room(given, p.x(), p.y());
           return LimitConditions(given).is_eager(share(given), p.x(), p.y(), room);
         }});
  };
  for (const int halvings : {0, 1, 2, 4, 10}) {
    const Real share = power_of_two(-halvings);
    add(share.to_string(), [share](const Parameters&) { return Real(share); });
  }
  // The theorem is about one V, D and epsilon at a time, so the share may depend on those.
  const auto least_length = [](const Parameters& given) {
    return smaller(given.epsilon, LimitConditions(given).cap());
  };
  add("2^-30 epsilon' / V",
      [=](const Parameters& given) { return power_of_two(-30) * least_length(given) / given.V; });
  add("2^-30 min(epsilon', 1) / V", [=](const Parameters& given) {
    return power_of_two(-30) * smaller(least_length(given), Real(1)) / given.V;
  });
  return progress;
}

}  // namespace

void add_conditions_of(const Protocol& protocol, ProtocolSpec& spec) {
  const auto* compute = protocol.compute.target<LimitCompute>();
  if (compute == nullptr) return;
  spec.intent.needs_epsilon = spec.known.ignores_order = true;
  spec.proofs.conditions = {safety_of(*compute), progress_of(*compute)};
  spec.proofs.norms = {{2}, {1}, {Norm::infinity}};
}

}  // namespace detail

Protocol from_limit(Limit limit, std::string name) {
  if (!limit) throw InputError("from_limit needs a function");
  return {std::move(name), detail::LimitCompute{std::move(limit)}, detail::headline_claims};
}

}  // namespace nearg
