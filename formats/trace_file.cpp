#include "nearg/formats/trace_file.hpp"

#include <fmt/format.h>

#include <sstream>

#include "nearg/exact/features/all.hpp"
#include "nearg/exact/rounded_answers.hpp"
#include "nearg/formats/event_json.hpp"
#include "nearg/formats/json.hpp"
#include "nearg/formats/line_protocol.hpp"
#include "nearg/formats/options.hpp"
#include "nearg/formats/positions/trajectory.hpp"
#include "nearg/formats/vocabulary.hpp"

namespace nearg::detail {
namespace {

constexpr int latest_format = 4;

bool gives_an_order(const Event& event) {
  return std::ranges::any_of(sensings_of(event), [](const Sensing& s) { return !s.order.empty(); });
}

bool gives_coins(const Event& event) {
  return std::ranges::any_of(sensings_of(event), [](const Sensing& s) { return !s.coins.empty(); });
}

bool is_flawed(const Decision& answer) { return answer.explanation.flaw != nullptr; }

void add_event(const Json& json, InputFile& file) {
  Event event = to_event(json);
  if (json.contains("answers")) {
    if (to_list(json["answers"]).size() != lookers_of(event).size())
      throw InputError("there must be one answer for each robot that Looks");
    for (const Json& answer : json["answers"]) {
      if (answer.is_object() && answer.size() == 1 && answer.contains("flaw")) {
        file.trace.answers.push_back({.explanation = flaw_called(field(answer, "flaw", to_name))});
        continue;
      }
      file.trace.answers.push_back(to_decision(answer, true));
      for (const std::string& line : unknown_reply_keys(answer, true)) {
        if (file.warnings.size() < 8)
          file.warnings.push_back(fmt::format("event {}: {}", file.trace.events.size(), line));
      }
    }
  }
  file.trace.events.push_back(std::move(event));
}

void read_model(const Json& json, int format, InputFile& file) {
  Scenario& scenario = file.trace.scenario;
  optional_field(json, "norm", [&](const Json& word) {
    return scenario.parameters.norm = parse_norm(to_name(word));
  });
  Request stated;
  for (const OptionSpec& option : option_specs()) {
    if (option.model ? option.model->format > format : option.name != "V") continue;
    optional_field(json, option.name.c_str(), [&](const Json& value) {
      if (option.name == "V" && value != "inf")
        to_real(value);  // It names a number as what is wanted.
      if (option.value != nullptr || to_flag(value))
        option.read(stated, option.value != nullptr ? to_name(value) : "");
      return file.keys.emplace_back(option.name);
    });
  }
  scenario.model = with_options({}, stated);
  if (stated.V && !scenario.model.unlimited_sight)
    scenario.parameters.V = std::get<Real>(*stated.V);
  scenario.stopping = optional_field(json, "stopping", to_flag).value_or(true);
}

template <class Convert>
auto list_field(const Json& json, const char* key, const Convert& convert) {
  std::vector<decltype(convert(json))> values;
  for (const Json& value : optional_field(json, key, to_list).value_or(Json::array()))
    values.push_back(in_context(key, [&] { return convert(value); }));
  return values;
}

// A trait is a list with an entry for each robot; but one that is yes or no lists its robots.

void read_trait(const Json& json, const char* key, std::size_t robots, std::vector<bool>& list) {
  optional_field(json, key, [&](const Json& listed) {
    list.assign(robots, false);
    for (const Json& robot : to_list(listed)) {
      if (to_index(robot) >= std::ssize(list)) reject_value(robot, "one of the robots");
      list[to_index(robot)] = true;
    }
    return true;
  });
}
template <class Value>
void read_trait(const Json& json, const char* key, std::size_t, std::vector<Value>& list) {
  list = list_field(json, key,
                    std::get<Value (*)(const Json&)>(std::tuple(&to_point, &to_index, &to_real)));
}

Json from_trait(const auto& list) {
  Json json = Json::array();
  for (std::size_t robot = 0; robot < list.size(); ++robot) {
    Overloaded{[&](bool has) { has ? json.push_back(robot) : void(); },
               [&](int colour) { json.push_back(colour); },
               [&](const Real& length) { json.push_back(exact_text(length)); },
               [&](const Point& p) { json.push_back(from_point(p)); }}(list[robot]);
  }
  return json;
}

Names unknown_top_keys(const Json& json, int format) {
  std::array<Names, latest_format> by_format{
      Names{"format", "protocol", "V", "D", "epsilon", "robots", "schedule", "norm", "stopping",
            "properties", "outside", "violation"},
      Names{"problem", "loop"}, Names{"true_epsilon", "suspect", "pattern"},
      Names{"reference", "tolerance", "own_schedule"}};
  for (const OptionSpec& option : option_specs()) {
    if (option.model) by_format.at(option.model->format - 1).push_back(option.name);
  }
  feature::for_each_trait([&]<class F>(F) { by_format.at(F::format - 1).emplace_back(F::key); });
  Names known;
  for (const Names& keys : std::span(by_format).first(format))
    known.insert(known.end(), keys.begin(), keys.end());
  Names lines;
  for (int needed = format + 1; needed <= latest_format; ++needed) {
    for (const std::string& key : by_format.at(needed - 1)) {
      if (json.contains(key))
        lines.push_back(
            fmt::format(R"(the key "{}" needs "format": {})", known.emplace_back(key), needed));
    }
  }
  std::ranges::copy(unknown_keys(json, known), std::back_inserter(lines));
  return lines;
}

/// Points that are objects may have other keys, such as a robot's name and the time.
std::vector<Point> to_robots(const Json& list, Names& warnings) {
  std::vector<Point> robots = to_points(list);
  std::vector<SideColumn> columns;
  const Json first = robots.empty() || !list[0].is_object() ? Json::object() : list[0];
  for (const auto& entry : first.items()) {
    if (entry.key() == "x" || entry.key() == "y") continue;
    SideColumn& column = columns.emplace_back(SideColumn{entry.key(), {}});
    for (const Json& robot : list) {
      const Json cell = robot.is_object() ? robot.value(entry.key(), Json("")) : Json("");
      column.cells.push_back(cell.is_string() ? cell.get<std::string>() : to_text(cell));
    }
  }
  for (const std::string& remark : {require_one_instant(columns), remark_on_roles(columns)}) {
    if (!remark.empty()) warnings.push_back(remark);
  }
  return robots;
}

void read_fields(const Json& json, int format, InputFile& file) {
  Scenario& scenario = file.trace.scenario;
  scenario.robots =
      field(json, "robots", [&](const Json& list) { return to_robots(list, file.warnings); });
  read_model(json, format, file);
  feature::for_each_trait([&]<class F>(F) {
    if (format >= F::format) read_trait(json, F::key, scenario.robots.size(), scenario.*F::trait);
  });
  file.has_schedule = optional_field(json, "schedule", to_list).has_value();
  file.header.protocol = optional_field(json, "protocol", to_name).value_or("");
  file.header.outside = optional_field(json, "outside", to_flag).value_or(false);
  file.header.properties = list_field(json, "properties", to_name);
  if (const Json told = json.value("violation", Json());
      told.is_object() && told.value("property", Json()).is_string())
    file.violated = told["property"];
  if (format < 3 && std::ranges::any_of(file.trace.events, gives_an_order))
    throw InputError(R"(the key "order" needs "format": 3)");
  if (format < 4 && std::ranges::any_of(file.trace.answers, is_flawed))
    throw InputError(R"(the key "flaw" needs "format": 4)");
  if (format < 4 && std::ranges::any_of(file.trace.events, gives_coins))
    throw InputError(R"(the key "coins" needs "format": 4)");
  if (format < 2) return;
  file.header.problem = optional_field(json, "problem", to_name).value_or("");
  file.trace.loop = optional_field(json, "loop", to_count);
  if (file.trace.loop >= file.trace.events.size()) throw InputError("loop: there is no such event");
  scenario.keeps_epsilon = optional_field(json, "true_epsilon", to_flag).value_or(false);
  scenario.has_own_schedule = optional_field(json, "own_schedule", to_flag).value_or(false);
  file.header.suspect = optional_field(json, "suspect", to_name).value_or("");
  file.header.pattern = list_field(json, "pattern", to_point);
  file.header.reference = optional_field(json, "reference", to_name).value_or("");
  file.header.tolerance = optional_field(json, "tolerance", to_real);
  if (file.header.tolerance && *file.header.tolerance <= 0)
    throw InputError("tolerance: it must be positive");
}

int first_format_of(const Model& model) {
  int format =
      model.scheduler > Scheduler::fsync || model.has_turned_frames() || model.unlimited_sight ? 2
                                                                                               : 1;
  for (const OptionSpec& option : option_specs()) {
    if (option.model && option.model->word_in(model))
      format = std::max(format, option.model->format);
  }
  return format;
}

void write_traits(const Scenario& scenario, Json& json) {
  feature::for_each_trait([&]<class F>(F) {
    if (!(scenario.*F::trait).empty()) json[F::key] = from_trait(scenario.*F::trait);
  });
}

void write_setting(const Scenario& scenario, Json& json) {
  if (scenario.parameters.norm.p != 2) json["norm"] = word_for(scenario.parameters.norm);
  for (const OptionSpec& option : option_specs()) {
    if (const auto word = option.model ? option.model->word_in(scenario.model) : std::nullopt)
      json[option.name] = option.value == nullptr ? Json(true) : Json(*word);
  }
  if (!scenario.stopping) json["stopping"] = false;
  if (scenario.keeps_epsilon && scenario.parameters.epsilon) json["true_epsilon"] = true;
  write_traits(scenario, json);
}

}  // namespace

InputFile parse_trace(std::string_view text) {
  InputFile file;
  const auto take = [&](const Json& event) {
    in_context(fmt::format("event {}", file.trace.events.size()), [&] { add_event(event, file); });
  };
  Scenario& scenario = file.trace.scenario;
  const Json json = parse_json(text, {"schedule", take});
  if (json.is_array()) {
    scenario.robots = to_robots(json, file.warnings);
    return file;
  }
  const int format = optional_field(json, "format", to_index).value_or(1);
  if (format < 1 || format > latest_format) {
    throw InputError(fmt::format("format: this nearg reads formats 1 to 4, not format {}", format));
  }
  scenario.parameters.D = optional_field(json, "D", to_real);
  scenario.parameters.epsilon = optional_field(json, "epsilon", to_real);
  if (json.contains("initial_positions") && !json.contains("robots")) {
    scenario.robots = field(json, "initial_positions", to_points);
    scenario.parameters.V = optional_field(json, "visibility_radius", to_real);
    file.warnings = {
        "took initial_positions and visibility_radius of an LCMmodel configuration, and no other "
        "setting"};
    return file;
  }
  for (std::string& line : unknown_top_keys(json, format)) file.warnings.push_back(std::move(line));
  // Format 1 was released ignoring unknown keys, so there they can only be warned of.
  if (!file.warnings.empty() && (format >= 2 || !json.contains("robots"))) {
    throw InputError(fmt::format("{}{}", json.contains("robots") ? "" : R"("robots" is missing; )",
                                 fmt::join(file.warnings, "; ")));
  }
  for (std::string& warning : file.warnings) warning.insert(0, "ignored: ");
  read_fields(json, format, file);
  return file;
}

std::string points_text(std::span<const Point> points) {
  Names pairs;
  for (const Point& p : points)
    pairs.push_back(fmt::format(R"(["{}", "{}"])", exact_text(p.x()), exact_text(p.y())));
  return fmt::format("[{}]", fmt::join(pairs, ", "));
}

std::string start_text(const Scenario& start) {
  Json json{{"format", 3}};
  write_traits(start, json);
  if (json.size() == 1) return points_text(start.robots);
  for (const Point& p : start.robots) json["robots"].push_back(from_point(p));
  return to_text(json);
}

TraceWriter::TraceWriter(std::ostream& out, const TraceHeader& header, const Scenario& scenario,
                         std::optional<std::size_t> loop)
    : out_(out), outside_(header.outside) {
  const Lengths& given = scenario.parameters;
  Json json{{"format",
             std::max(loop || !header.problem.empty() ? 2 : 1, first_format_of(scenario.model))},
            {"protocol", header.protocol},
            {"V", given.V ? exact_text(*given.V) : "inf"}};
  if (given.D) json["D"] = exact_text(*given.D);
  if (given.epsilon) json["epsilon"] = exact_text(*given.epsilon);
  if (header.outside) json["outside"] = true;
  if (!header.problem.empty()) json["problem"] = header.problem;
  for (const Point& p : header.pattern) json["pattern"].push_back(from_point(p));
  if (loop) json["loop"] = *loop;
  if (!header.properties.empty()) json["properties"] = header.properties;
  if (!header.reference.empty()) json["reference"] = header.reference;
  if (header.tolerance) json["tolerance"] = exact_text(*header.tolerance);
  if (scenario.has_own_schedule) json["own_schedule"] = true;
  if (!header.reference.empty() || header.tolerance || scenario.has_own_schedule)
    json["format"] = 4;
  write_setting(scenario, json);
  Json robots = Json::array();
  for (const Point& p : scenario.robots) robots.push_back(from_point(p));
  if (!header.suspect.empty()) json["suspect"] = header.suspect;
  const std::string places = to_text(robots);
  format_at_ = out_.tellp();
  // A pipe cannot be gone back in, so there the latest format has to be assumed.
  if (json.contains("suspect") || json.contains("pattern") || json.contains("true_epsilon") ||
      mentions_root(to_text(json) + places) || format_at_ < 0)
    json["format"] = std::max(3, json["format"].get<int>());
  if (format_at_ < 0 && header.is_foreign) json["format"] = 4;
  format_ = json["format"];
  std::string opening = to_text(json);
  opening.back() = ',';
  if (format_at_ >= 0) format_at_ += static_cast<std::streamoff>(opening.find(':') + 1);
  out_ << opening << "\n \"robots\":" << places << ",\n \"schedule\":[";
}

void TraceWriter::write(const Event& event, std::span<const Decision> decisions) {
  Json json = from_event(event);
  for (const Decision& decision : outside_ ? decisions : std::span<const Decision>()) {
    Json answer =
        decision.terminates ? Json{{"terminate", true}} : Json{{"move", from_point(decision.move)}};
    if (decision.light) answer["light"] = *decision.light;
    if (is_flawed(decision)) {
      answer = {{"flaw", decision.explanation.flaw}};
      format_ = 4;
    }
    json["answers"].push_back(std::move(answer));
  }
  const std::string line = to_text(json);
  if (gives_an_order(event) || mentions_root(line)) format_ = std::max(format_, 3);
  if (gives_coins(event)) format_ = 4;
  out_ << (std::exchange(first_, false) ? "\n  " : ",\n  ") << line;
}

void TraceWriter::finish(const std::optional<Violation>& violation) {
  out_ << "\n ]";
  if (violation) {
    out_ << ",\n \"violation\":"
         << to_text({{"property", violation->property},
                     {"event", violation->event},
                     {"message", violation->message}});
  }
  out_ << "}\n";
  if (format_ >= 3 && format_at_ >= 0)
    out_.seekp(format_at_).put(static_cast<char>('0' + format_)).seekp(0, std::ios::end);
}

std::string trace_text(const TraceHeader& header, const Trace& trace,
                       const std::optional<Violation>& violation) {
  std::ostringstream text;
  TraceWriter writer(text, header, trace.scenario, trace.loop);
  std::span<const Decision> answers = trace.answers;
  for (const Event& event : trace.events) {
    const std::size_t looks = std::min(lookers_of(event).size(), answers.size());
    writer.write(event, answers.first(looks));
    answers = answers.subspan(looks);
  }
  writer.finish(violation);
  return std::move(text).str();
}

}  // namespace nearg::detail
