#pragma once

#include "nearg/exact/number/lazy.hpp"

namespace nearg::detail {

struct Valueless : InputError {
  Valueless() : InputError("a number of a proof has no value: it stands for any") {}
};

/// While it lives, it is told all that this thread does with the Reals that it has marked.
///
/// A marked Real has an infinite error, so no shortcut ever decides anything about it. Every way to
/// its value then passes through Lazy::Node::resolve, which reports an escape.
class RealTracer {
 public:
  using Mark = const void*;

  RealTracer();
  RealTracer(const RealTracer&) = delete;
  RealTracer& operator=(const RealTracer&) = delete;
  virtual ~RealTracer();

  /// This thread's, or null.
  static const RealTracer* active();
  static bool is_active() { return active() != nullptr; }
  /// How often a marked Real was read in another thread than its tracer's, or after its end.
  static std::uint64_t stray_escapes();

  /// At least one operand is marked. The second of a root is its degree.
  virtual Real apply(Lazy::Operation operation, const Real& a, const Real& b) = 0;
  virtual bool compare(const Real& a, const Real& b, bool for_equality) = 0;
  /// The value of a marked Real was asked for. Without one, an exception follows.
  virtual void on_escape() = 0;

  /// With a value, it is that number to whatever cannot be traced, and once this tracer is gone.
  Real marked(Mark mark, const std::optional<Real>& value) const;
  /// Null for any other Real.
  Mark mark_of(const Real& a) const;
  /// The Real itself unless it is marked.
  const Real& value_of(const Real& a) const;

 private:
  friend struct Lazy::Node;

  std::uint64_t serial_;
  RealTracer* outer_;
};

}  // namespace nearg::detail
