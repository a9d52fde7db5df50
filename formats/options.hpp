#pragma once

// The one table of options. Flags, Python's keywords and a trace's model all come from it.

#include <map>

#include "nearg/exact/spelling.hpp"
#include "nearg/figure.hpp"
#include "nearg/options.hpp"

namespace nearg::detail {

enum class Command : std::uint8_t {
  check,
  run,
  replay,
  compute,
  validate,
  prove,
  mutants,
  merge,
  view,
  list,
  worst
};
inline constexpr std::array<std::string_view, 11> command_words{
    "check",   "run",   "replay", "compute", "validate", "prove",
    "mutants", "merge", "view",   "list",    "worst"};
inline std::string name_of(Command command) {
  return std::string(command_words.at(static_cast<std::size_t>(command)));
}
/// Throws InputError.
Command command_named(const std::string& name);

inline constexpr std::int64_t most_cases = 1LL << 53;
inline constexpr int most_jobs = 256;
inline constexpr std::uint64_t most_shards = 1'000'000;

/// How to see a violation again.
struct Repeat {
  std::string reproduce;
  std::string replay;
};

/// The public options, with what else a front may ask for.
struct Request : Options {
  Command command = Command::check;
  const Spelling* spelling = &as_flags;
  std::string program = "nearg";  ///< How a shell would start it.
  std::optional<std::string> protocol{};
  std::vector<Path> files{};    ///< The reports to merge, or one file in place of `start`.
  std::vector<Path> sources{};  ///< Of code that is not compiled in.
  std::optional<std::string>
      scenario{};  ///< The text of a file, in place of the points of `start`.
  bool also_prove = false;
  bool json = false;
  bool prints = false;  ///< Standard output is one of its outputs.
  std::optional<Path> output{};
  std::optional<int> regions{};
  std::vector<int> panels{};
  bool edges = false;
  bool caption = false;
  /// The values that came as text. A report's commands keep "0.1", where the number says "1/10".
  std::map<std::string, std::string, std::less<>> typed{};
  /// Of a protocol and claims that are not compiled in, by names for the reader.
  std::function<std::map<std::string, std::string>()> digests_of_code{};
  /// What the front has noticed of that code, which may explain a verdict that is no pass.
  std::function<std::vector<std::string>()> hints{};
  /// Calls in place of the shell's commands, which cannot name such code.
  std::function<Repeat(const std::string& trace, std::optional<std::uint64_t> seed,
                       std::optional<std::uint64_t> index,
                       const std::vector<std::string>& properties, std::optional<double> extent)>
      repeat{};
  std::vector<std::string> replaced_claims{};  ///< The default ones that `claims` stands in for.
  std::vector<std::string> invariant_names{};  ///< As far as the front knows them.

  Figure figure() const { return {panels, edges, caption, regions}; }
  void set_figure(const Figure& wishes) {
    std::tie(panels, edges, caption, regions) =
        std::tie(wishes.panels, wishes.edges, wishes.caption, wishes.regions);
  }
  void set_property(std::vector<std::string> names) {
    property = std::move(names);
    typed.erase("property");
  }
};

struct OptionSpec {
  /// For an option that is a member of the Model. Its key in a file is its name.
  struct ModelPart {
    void (*apply)(const Request&, Model&);
    std::optional<std::string> (*word_in)(const Model&);  ///< Empty for the default.
    const char* phrase;                                   ///< With "{}" for the word.
    int format;                                           ///< The first trace format that has it.
  };

  std::string name;
  const char* value;  ///< What the help calls its value; null for a switch.
  unsigned commands;  ///< A bit for each Command that takes it.
  bool shapes_cases;  ///< It bears on what a case does, so a reproduction needs it.
  const char* help;
  std::string python_type;
  void (*read)(Request&, const std::string& word);
  std::optional<std::string> (*write)(const Request&);
  std::optional<ModelPart> model{};
  const char* group = "";  ///< Its heading in the help.

  bool applies_to(Command command) const {
    return (commands >> static_cast<unsigned>(command) & 1U) != 0;
  }
  /// Throws InputError, naming the option. A switch ignores the word.
  void set(Request& request, const std::string& word) const;
  /// Empty unless the option is given.
  std::optional<std::string> word_in(const Request& request) const;
};

std::span<const OptionSpec> option_specs();

/// The option of this name, as the current front spells names. Throws InputError unless the command
/// takes it.
const OptionSpec& option_spelt(const std::string& name, Command command);
/// Throws InputError for an option that is out of range, or that the command does not take.
void require_valid(const Request& request);
/// Throws InputError, "OPTION WHY", if any of these is given. `why` is spelt.
void refuse(const Request& request, std::initializer_list<std::string_view> names,
            std::string_view why);

/// Sets those of the flags, such as {"--V", "inf", "--rigid"}, that are neither given already nor
/// named in `outranked`. This is how a Protocol or a Start names its model. Throws InputError.
void add_model_flags(Request& request, const std::vector<std::string>& flags,
                     const std::vector<std::string>& outranked = {});
/// The model, changed as the options say.
Model with_options(Model model, const Request& request);

/// The command, this file and the flags that shape cases, ready for a shell.
std::string case_arguments(const Request& request, const std::optional<std::string>& file);
std::string shell_quoted(const std::string& word);

}  // namespace nearg::detail
