#include "nearg/cli/formats/input_file.hpp"

#include "nearg/cli/formats/files.hpp"
#include "nearg/cli/formats/json.hpp"

namespace nearg::detail {

InputFile read_input_file(const std::string& path, const TableHints& hints) {
  return in_context(path, [&] {
    std::string text = read_text(path);
    const std::string hash = short_hash(text);
    const std::string_view opening =
        std::string_view(text).substr(std::min(text.size(), text.find_first_not_of(" \t\r\n")));
    InputFile file;
    if (opening.starts_with('{') || opening.starts_with('[') || path.ends_with(".json")) {
      file = parse_trace(text);
    } else {
      file.trace.scenario.robots = parse_point_list(std::move(text), hints.mark);
    }
    if (std::ssize(file.trace.scenario.robots) > max_robots)
      throw InputError("there are more than 100000 robots");
    file.hash = hash;
    return file;
  });
}

bool is_report_or_checkpoint(const std::string& path) {
  const Json json = parse_json(read_text(path), {"schedule", [](const Json&) {}});
  return json.is_object() && json.contains("coverage");
}

}  // namespace nearg::detail
