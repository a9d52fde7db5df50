#include "nearg/properties/general.hpp"
#include "nearg/properties/goal.hpp"

namespace nearg::detail {
namespace {

class Stillness : public LastingGoal {
 public:
  using LastingGoal::LastingGoal;

  void after_event() override {
    if (holds()) return hold();
    lapse();
    last_mover_ = mover().value();
  }

  bool holds() const override { return !mover(); }
  Invariance invariance() const override { return Invariance::similarities; }
  Shortfall shortfall() const override {
    return {{last_mover_}, placed(last_mover_) + " never comes to rest"};
  }

 private:
  std::optional<int> mover() const {
    for (int robot = 0; robot < engine().size(); ++robot) {
      if (engine().pending(robot)) return robot;
    }
    return std::nullopt;
  }

  int last_mover_ = 0;
};

}  // namespace

PropertySpec stillness() {
  PropertySpec spec{"stillness", "every robot stops moving for good", watch_with<Stillness>(),
                    PropertySpec::Kind::goal};
  spec.meaning = PropertySpec::Meaning::stillness;
  return spec;
}

}  // namespace nearg::detail
