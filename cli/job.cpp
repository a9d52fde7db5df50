#include "nearg/cli/job.hpp"

#include <fmt/core.h>

#include <random>

#include "nearg/cli/formats/files.hpp"
#include "nearg/cli/formats/point_list.hpp"
#include "nearg/cli/formats/vocabulary.hpp"
#include "nearg/cli/process/exec_protocol.hpp"
#include "nearg/fuzz/name_lookup.hpp"
#include "nearg/fuzz/schedules/adversaries.hpp"
#include "nearg/fuzz/starts/shapes.hpp"

namespace nearg::detail {
namespace {

DecimalMark parse_mark(const std::string& word) {
  if (word != "point" && word != "comma") reject_name(word, "decimal mark", {"point", "comma"});
  return word == "point" ? DecimalMark::point : DecimalMark::comma;
}

InputFile read_input(const Options& options, std::string& hash) {
  const DecimalMark mark = options.get("--decimal", parse_mark).value_or(DecimalMark::detect);
  const std::string& path = options.files.front();
  return in_context(path, [&] {
    std::string text = read_text(path);
    hash = short_hash(text);
    const std::string_view opening =
        std::string_view(text).substr(std::min(text.size(), text.find_first_not_of(" \t\r\n")));
    InputFile file;
    if (opening.starts_with('{') || opening.starts_with('[') || path.ends_with(".json")) {
      file = parse_trace(text);
    } else {
      file.trace.scenario.robots = parse_point_list(std::move(text), mark);
    }
    if (std::ssize(file.trace.scenario.robots) > max_robots)
      throw InputError("there are more than 100000 robots");
    return file;
  });
}

void apply_generator_flags(const Options& options, Setup& setup) {
  options.get("--robots", [&](const std::string& word) {
    const std::size_t dots = word.find("..");
    setup.min_robots = static_cast<int>(parse_whole(word.substr(0, dots), 1, max_robots));
    setup.max_robots =
        dots == std::string::npos
            ? setup.min_robots
            : static_cast<int>(parse_whole(word.substr(dots + 2), setup.min_robots, max_robots));
    return true;
  });
  setup.some_larger = !options.has("--robots");
  setup.shape = options.text("--shape");
  setup.adversary = options.text("--adversary");
  if (options.has("--shape")) find_by_name(shapes(), setup.shape, "shape");
  if (options.has("--adversary")) find_by_name(adversaries(), setup.adversary, "adversary");
  setup.extent = options.positive("--extent");
  setup.max_looks = options.whole("--max-looks", 1, INT64_MAX / 16);
}

Scenario fixed_start(const Options& options, const Setup& setup, const InputFile& file) {
  for (const char* flag : {"--robots", "--shape", "--extent"}) {
    if (options.has(flag))
      throw InputError(std::string(flag) +
                       " shapes generated starts, but the file fixes the start");
  }
  const auto parameter = [&](const char* name, const std::optional<Real>& flag,
                             const std::optional<Real>& saved) {
    if (flag) return *flag;
    if (saved) return *saved;
    throw InputError(fmt::format("{} gives no {}; add --{}", options.files.front(), name, name));
  };
  Scenario start = setup.model;
  start.robots = file.trace.scenario.robots;
  start.parameters.V = parameter("V", setup.V, file.V);
  start.parameters.D = parameter("D", setup.D, file.D);
  start.parameters.epsilon = parameter("epsilon", setup.epsilon, file.epsilon);
  in_context(options.files.front(), [&] {
    if (start.axes == Axes::both &&
        std::count(start.mirrored.begin(), start.mirrored.end(), true) > 0) {
      throw InputError(R"(mirrored robots need "axes": "one")");
    }
    if (start.arithmetic != Arithmetic::exact) round_to_doubles(start);
    require_valid(start);
  });
  return start;
}

std::vector<std::string> validation_properties(const Options& options) {
  std::vector<std::string> names;
  for (const std::string& word :
       options.has("--level") ? options.list("--level") : std::vector<std::string>{"1", "2", "3"}) {
    const auto level = in_context("--level", [&] { return parse_whole(word, 1, 3); });
    if (level < 3) names.emplace_back(level == 1 ? "safe-steps" : "same-run");
    if (level < 3) continue;
    for (const std::string& claim : headline_claims()) names.push_back(claim);
    names.emplace_back("sees-everyone");
  }
  return names;
}

/// Refuses a named property that the model gives no meaning; "all" leaves such ones out.
void keep_fitting_properties(Job& job, const std::vector<std::string>& named) {
  std::erase_if(job.subject.properties, [&](const PropertySpec& property) {
    const std::string_view misfit = property.misfit(job.setup.model);
    if (!misfit.empty() && std::count(named.begin(), named.end(), property.name) > 0) {
      throw InputError(fmt::format("{} cannot be checked here: {}", property.name, misfit));
    }
    return !misfit.empty();
  });
}

}  // namespace

void apply_model_flags(const Options& options, Scenario& model) {
  model.parameters.norm = options.get("--norm", parse_norm).value_or(model.parameters.norm);
  model.axes = options.get("--axes", parse_axes).value_or(model.axes);
  model.scheduler = options.get("--scheduler", parse_scheduler).value_or(model.scheduler);
  model.arithmetic = options.get("--arith", parse_arithmetic).value_or(model.arithmetic);
  if (options.has("--rigid") || options.has("--delta")) {
    model.rigid = options.has("--rigid");
    model.delta = options.get("--delta", Real::parse);
  }
}

Job resolve(const Options& options, const Registry& registry) {
  Job job;
  Setup& setup = job.setup;
  InputFile file = options.files.empty() ? InputFile() : read_input(options, job.file_hash);
  const bool validates = options.command == "validate";
  const bool follows_file =
      file.has_schedule && options.command != "run" && options.command != "check";

  setup.model = file.trace.scenario;
  setup.model.robots.clear();
  setup.model.stopping = setup.model.stopping || !follows_file;
  if (validates && setup.model.arithmetic == Arithmetic::exact)
    setup.model.arithmetic = Arithmetic::hardened;
  apply_model_flags(options, setup.model);
  if (validates && setup.model.arithmetic == Arithmetic::exact) {
    throw InputError(
        "validate checks a build in doubles: use --arith float or float-plain, or --exec");
  }
  setup.V = options.get("--V", Real::parse);
  setup.D = options.get("--D", Real::parse);
  setup.epsilon = options.get("--epsilon", Real::parse);
  for (const auto& [name, value] : {std::pair("V", setup.V),
                                    {"D", setup.D},
                                    {"epsilon", setup.epsilon},
                                    {"delta", setup.model.delta}}) {
    if (value && *value <= 0)
      throw InputError(fmt::format("{} must be positive, not {}", name, show(*value)));
  }
  if (setup.V && setup.D) require_valid(Parameters{*setup.V, *setup.D, 1});
  apply_generator_flags(options, setup);

  const ProtocolSpec& protocol =
      registry.protocol(options.text("--protocol", file.header.protocol));
  require_sensible(protocol, setup.model);
  if (!options.files.empty()) setup.start = fixed_start(options, setup, file);

  std::vector<std::string> properties = options.list("--property");
  if (properties.empty() && validates) properties = validation_properties(options);
  if (properties.empty() && follows_file) properties = file.header.properties;
  job.subject = registry.subject(protocol, properties);
  keep_fitting_properties(job, properties);
  if (setup.model.arithmetic == Arithmetic::plain) job.subject.promises.known_stop = false;
  if (options.has("--exec")) {
    use_program(job.subject, options.text("--exec"),
                std::min(1e6, options.positive("--exec-timeout").value_or(5)));
  } else if (file.header.outside && follows_file && !options.has("--protocol") &&
             !options.has("--arith")) {
    if (job.subject.asks_protocol())
      throw InputError(
          "the trace's properties put new questions to the program; give it with --exec");
    use_recorded_answers(job.subject, std::move(file.answers));
  } else if (file.header.outside && !follows_file && !options.has("--protocol")) {
    throw InputError(
        "the file comes from an outside program; name it with --exec, or choose a --protocol");
  }
  job.header = {protocol.name, properties, job.subject.outside};
  if (follows_file) job.schedule = std::move(file.trace.events);
  return job;
}

std::uint64_t seed_from(const Options& options) {
  return options.whole("--seed", 0, UINT64_MAX).value_or(std::random_device()());
}

std::string describe(const Job& job) {
  const Scenario& model = job.setup.model;
  std::string text =
      job.header.outside ? "an outside program as " + job.header.protocol : job.header.protocol;
  text += ", " + word_for(model.scheduler);
  if (model.rigid) text += ", rigid";
  if (model.delta) text += ", delta " + model.delta->to_string();
  if (model.parameters.norm.p != 2) text += ", norm " + word_for(model.parameters.norm);
  if (model.axes == Axes::one) text += ", one agreed axis";
  if (model.arithmetic == Arithmetic::exact) return text + ", exact arithmetic";
  return text +
         (job.header.outside ? ", in doubles" : ", " + word_for(model.arithmetic) + " build");
}

}  // namespace nearg::detail
