#pragma once

// A message names an option as its reader would write it.

#include <string>
#include <string_view>
#include <utility>

namespace nearg::detail {

/// Each front supplies its own.
struct Spelling {
  const char* noun;  ///< What an option is called.
  /// An option, with its value unless `word` is empty.
  std::string (*write)(std::string name, const std::string& word);
};
/// That of files and reports.
extern const Spelling as_flags;

inline thread_local const Spelling* current_spelling = &as_flags;

class SpeltAs {
 public:
  explicit SpeltAs(const Spelling& spelling)
      : before_(std::exchange(current_spelling, &spelling)) {}
  SpeltAs(const SpeltAs&) = delete;
  SpeltAs& operator=(const SpeltAs&) = delete;
  ~SpeltAs() { current_spelling = before_; }

 private:
  const Spelling* before_;
};

/// Writes out each `name`, `name=word` or `name=true` in a text of ours.
std::string spelt(std::string_view text, const Spelling& spelling = *current_spelling);

inline std::string spelt_option(std::string_view name) {
  return spelt('`' + std::string(name) + '`');
}

}  // namespace nearg::detail
