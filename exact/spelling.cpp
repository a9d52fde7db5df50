#include "nearg/exact/spelling.hpp"

#include <algorithm>

namespace nearg::detail {

constinit const Spelling as_flags{"flag", [](std::string name, const std::string& word) {
                                    return "--" + std::move(name) +
                                           (word.empty() || word == "true" ? "" : " " + word);
                                  }};

std::string spelt(std::string_view text, const Spelling& spelling) {
  std::string result;
  for (bool marked = false; !text.empty(); marked = !marked) {
    const std::string part(text.substr(0, text.find('`')));
    const std::size_t sign = part.find('=');
    const std::string word = sign == std::string::npos ? "" : part.substr(sign + 1);
    result += marked ? spelling.write(part.substr(0, sign), word) : part;
    text.remove_prefix(std::min(text.size(), part.size() + 1));
  }
  return result;
}

}  // namespace nearg::detail
