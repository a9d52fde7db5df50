#pragma once

#include <cstring>
#include <string>
#include <string_view>

#include "nearg/exact/model.hpp"

namespace nearg::detail {

/// Bytes that stand for a sequence of values. Each value shows where it ends, so two keys that were
/// given the same kinds of value in the same order are equal only if those values are.
class Key {
 public:
  std::string_view bytes() const { return {buffer_.data(), size_}; }
  void clear() { size_ = 0; }
  bool operator==(const Key& other) const { return bytes() == other.bytes(); }

  Key& operator<<(char mark) { return put(mark); }
  Key& operator<<(bool fact) { return put(fact); }
  [[gnu::always_inline]] Key& operator<<(int count) {
    const auto small = static_cast<std::uint8_t>(count);
    return small == count && small < UINT8_MAX ? put(small) : put('\xff').put(count);
  }
  Key& operator<<(const Key& other) { return put(other.buffer_.data(), other.size_); }
  /// Throws BudgetExceeded if it is too long.
  [[gnu::always_inline]] Key& operator<<(const Real& a) {
    const auto [value, error] = estimate(a);
    return error == 0 ? put_double(value) : put_long(a);
  }
  [[gnu::always_inline]] Key& operator<<(const Point& p) { return *this << p.x() << p.y(); }

 private:
  /// These begin what is no float. No finite float has their bits.
  enum class Escape : std::uint32_t { wide = 0xfffffffd, fraction, expression };

  [[gnu::always_inline]] Key& put(const void* data, std::size_t size) {
    if (size_ + size > buffer_.size()) [[unlikely]]
      make_room(size);
    std::memcpy(&buffer_[std::exchange(size_, size_ + size)], data, size);
    return *this;
  }
  template <class Plain>
  [[gnu::always_inline]] Key& put(Plain value) {
    return put(&value, sizeof value);
  }

  // Most places of a search fit a float, and its keys take most of its memory.
  [[gnu::always_inline]] Key& put_double(double value) {
    const bool fits = std::abs(value) < 0x1p127 && static_cast<float>(value) == value;
    return fits ? put(static_cast<float>(value + 0.0)) : put(Escape::wide).put(value);
  }
  Key& put_long(const Real& a);
  void make_room(std::size_t more);

  std::string buffer_;
  std::size_t size_ = 0;
};

}  // namespace nearg::detail
