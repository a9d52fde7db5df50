#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "nearg/protocol.hpp"

namespace nearg {

/// What a call is about: a Protocol of yours, the name of a built-in one, or {} for the one that
/// the file names and else near-gathering. It refers to your Protocol, and keeps no copy.
class AnyProtocol {
 public:
  AnyProtocol() = default;
  // NOLINTBEGIN(google-explicit-constructor)
  AnyProtocol(const Protocol& own) : own_(&own) {}
  AnyProtocol(const char* name) : name_(name) {}
  AnyProtocol(std::string_view name) : name_(name) {}
  AnyProtocol(std::string name) : name_(std::move(name)) {}
  // NOLINTEND(google-explicit-constructor)

  const Protocol* own() const { return own_; }
  const std::optional<std::string>& name() const { return name_; }

 private:
  const Protocol* own_ = nullptr;
  std::optional<std::string> name_;
};

}  // namespace nearg
