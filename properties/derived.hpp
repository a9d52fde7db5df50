#pragma once

#include <memory>
#include <typeinfo>

#include "nearg/exact/model.hpp"

namespace nearg::detail {

/// Values that follow from the start alone. An execution's monitors and their copies share them.
class Derived {
 public:
  /// The one `Value(start)`.
  template <class Value>
  const Value& of(const Scenario& start) const {
    for (const Link* link = first_.get(); link != nullptr; link = link->next.get()) {
      if (link->type == typeid(Value)) return static_cast<const Holder<Value>*>(link)->value;
    }
    const auto made = std::make_shared<Holder<Value>>(Link{typeid(Value), first_}, start);
    first_ = made;
    return made->value;
  }

 private:
  struct Link {
    const std::type_info& type;
    std::shared_ptr<const Link> next;
  };
  template <class Value>
  struct Holder : Link {
    Holder(const Link& link, const Scenario& start) : Link(link), value(start) {}
    Value value;
  };

  mutable std::shared_ptr<const Link> first_;
};

}  // namespace nearg::detail
