#include "nearg/properties/fold_steps.hpp"
#include "nearg/protocol.hpp"

nearg::Protocol nearg::fold(
    std::function<std::vector<Real>(const View&)> start,
    std::function<std::vector<Real>(const View&, const std::vector<Real>&, const Point&)> step,
    std::function<Decision(const View&, const std::vector<Real>&)> decide, std::string name) {
  if (!start || !step || !decide) throw InputError("fold needs three functions");
  return {.name = std::move(name),
          .decide = detail::FoldSteps{std::move(start), std::move(step), std::move(decide)}};
}
