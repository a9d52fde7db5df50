#pragma once

// Members for what a search copies millions of times, mostly over a copy of the same shape.

#include <vector>

namespace nearg::detail {

/// A vector that is quick to assign while it is short or empty.
template <class T>
struct QuickVector : std::vector<T> {
  using std::vector<T>::vector;
  explicit QuickVector(std::vector<T> items) : std::vector<T>(std::move(items)) {}
  QuickVector(const QuickVector&) = default;
  QuickVector(QuickVector&&) noexcept = default;
  QuickVector& operator=(QuickVector&&) noexcept = default;
  ~QuickVector() = default;

  // NOLINTNEXTLINE(bugprone-unhandled-self-assignment, cert-oop54-cpp): each item copies itself.
  [[gnu::always_inline]] QuickVector& operator=(const QuickVector& other) {
    if (this->size() != other.size()) [[unlikely]] {
      std::vector<T>::operator=(other);
      return *this;
    }
    T* next = this->data();
    for (const T& item : other) *next++ = item;
    return *this;
  }
};

/// A vector whose items matter within one event only, so that a copy leaves them out.
template <class T>
struct ScratchVector : std::vector<T> {
  ScratchVector() = default;
  ScratchVector(const ScratchVector& /*other*/) : std::vector<T>() {}
  // NOLINTNEXTLINE(cert-oop54-cpp)
  ScratchVector& operator=(const ScratchVector& /*other*/) { return *this; }
  ~ScratchVector() = default;
};

}  // namespace nearg::detail
