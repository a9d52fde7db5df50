#include "nearg/formats/options.hpp"

#include "nearg/formats/vocabulary.hpp"
#include "nearg/fuzz/name_lookup.hpp"

namespace nearg::detail {

Command command_named(const std::string& name) {
  return static_cast<Command>(
      parse_choice(name, {"command", {command_words.begin(), command_words.end()}}));
}

void OptionSpec::set(Request& request, const std::string& word) const {
  in_context(spelt_option(name), [&] { read(request, word); });
  request.typed[name] = word;
}

std::optional<std::string> OptionSpec::word_in(const Request& request) const {
  const auto typed = request.typed.find(name);
  return typed != request.typed.end() ? typed->second : write(request);
}

const OptionSpec& option_spelt(const std::string& name, Command command) {
  std::vector<std::string> known;
  for (const OptionSpec& option : option_specs()) {
    const std::string spelling = spelt_option(option.name);
    if (option.applies_to(command)) known.push_back(spelling);
    if (spelling != name) continue;
    if (option.applies_to(command)) return option;
    throw InputError(name + " does not apply to " + name_of(command));
  }
  reject_name(name, current_spelling->noun, known);
}

// A typed value is held to the same limits as a word, by being read from its own.
void require_valid(const Request& request) {
  const std::string is_foreign = " does not apply to " + name_of(request.command);
  const bool plays = request.command != Command::prove && request.command != Command::merge;
  if (request.start && (!plays || !request.files.empty()))
    throw InputError(spelt("`start`") + is_foreign);
  if (!request.claims.empty() && request.command == Command::merge)
    throw InputError(spelt("`claims`") + is_foreign);
  if (request.assume && request.command == Command::merge)
    throw InputError(spelt("`assume`") + is_foreign);
  if (request.starts && request.command == Command::merge)
    throw InputError(spelt("`starts`") + is_foreign);
  if (!request.invariants.empty() && request.command != Command::prove)
    throw InputError(spelt("`invariants`") + is_foreign);
  if (request.ranking && request.command != Command::prove)
    throw InputError(spelt("`ranking`") + is_foreign);
  Request scratch;
  for (const OptionSpec& option : option_specs()) {
    if (const auto word = option.word_in(request))
      option_spelt(spelt_option(option.name), request.command).set(scratch, *word);
  }
}

void refuse(const Request& request, std::initializer_list<std::string_view> names,
            std::string_view why) {
  for (const std::string_view name : names) {
    if (find_by_name(option_specs(), name, "option").word_in(request))
      throw InputError(spelt_option(name) + " " + spelt(why));
  }
}

void add_model_flags(Request& request, const std::vector<std::string>& flags,
                     const std::vector<std::string>& outranked) {
  const SpeltAs spelling(as_flags);
  std::vector<std::string> known{"--V", "--D", "--epsilon", "--robots"};
  for (const OptionSpec& option : option_specs()) {
    if (option.model) known.push_back("--" + option.name);
  }
  const Request before = request;
  for (auto flag = flags.begin(); flag != flags.end(); ++flag) {
    if (std::ranges::count(known, *flag) == 0) reject_name(*flag, "flag of the model", known);
    const OptionSpec& option = find_by_name(option_specs(), flag->substr(2), "flag");
    if (option.value != nullptr && ++flag == flags.end())
      throw InputError(flags.back() + " needs a value");
    if (!option.word_in(before) && std::ranges::count(outranked, option.name) == 0)
      option.set(request, *flag);
  }
}

Model with_options(Model model, const Request& request) {
  // Either of the two replaces a file's choice between them.
  if (request.rigid || request.delta)
    std::tie(model.rigid, model.delta) = std::pair(false, std::nullopt);
  if (request.V) model.unlimited_sight = std::holds_alternative<Unlimited>(*request.V);
  for (const OptionSpec& option : option_specs()) {
    if (option.model) option.model->apply(request, model);
  }
  return model;
}

std::string case_arguments(const Request& request, const std::optional<std::string>& file) {
  std::string line = name_of(request.command) + (file ? " " + shell_quoted(*file) : "");
  for (const OptionSpec& option : option_specs()) {
    const std::optional<std::string> word = option.word_in(request);
    if (word && option.shapes_cases)
      line += " --" + option.name + (option.value == nullptr ? "" : " " + shell_quoted(*word));
  }
  return line;
}

std::string shell_quoted(const std::string& word) {
  const auto plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("-_./,:=+").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!word.empty() && std::all_of(word.begin(), word.end(), plain)) return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

}  // namespace nearg::detail
