#include "nearg/cli/formats/trace_file.hpp"

#include <fmt/format.h>

#include <sstream>

#include "nearg/cli/formats/json.hpp"
#include "nearg/cli/formats/line_protocol.hpp"
#include "nearg/cli/formats/vocabulary.hpp"

namespace nearg::detail {
namespace {

constexpr int latest_format = 2;

void require_keys(const Json& object, const std::vector<std::string>& known) {
  for (const std::string& line : unknown_keys(object, known)) throw InputError(line);
}

Advance to_advance(const Json& json) {
  static const std::vector<std::string> keys{"robot", "fraction", "distance", "to"};
  require_keys(json, keys);
  if (json.size() > 2) throw InputError(R"(give at most one of "fraction", "distance" and "to")");
  const int robot = field(json, "robot", to_index);
  using Until = Advance::Until;
  if (json.contains("fraction")) return {robot, Until::fraction, field(json, "fraction", to_real)};
  if (json.contains("distance")) return {robot, Until::distance, field(json, "distance", to_real)};
  if (json.contains("to")) return {robot, Until::point, 0, field(json, "to", to_point)};
  return {robot};
}

void add_event(const Json& json, InputFile& file) {
  static const std::vector<std::string> keys{"look", "move", "answers"};
  require_keys(json, keys);
  if (json.contains("look") == json.contains("move"))
    throw InputError(R"(give either "look" or "move")");
  Event event;
  if (json.contains("move")) {
    for (const Json& advance : to_list(json["move"])) event.movers.push_back(to_advance(advance));
  } else {
    for (const Json& robot : to_list(json["look"])) event.lookers.push_back(to_index(robot));
  }
  if (json.contains("answers")) {
    if (to_list(json["answers"]).size() != event.lookers.size()) {
      throw InputError("there must be one answer for each robot that Looks");
    }
    for (const Json& answer : json["answers"]) {
      file.answers.push_back(to_decision(answer));
      for (const std::string& line : unknown_reply_keys(answer)) {
        if (file.warnings.size() < 8)
          file.warnings.push_back(fmt::format("event {}: {}", file.trace.events.size(), line));
      }
    }
  }
  file.trace.events.push_back(std::move(event));
}

template <class Value>
void read_word(const Json& json, const char* key, Value (*parse)(std::string_view), Value& value) {
  value = optional_field(json, key, [&](const Json& word) {
            return parse(to_name(word));
          }).value_or(value);
}

void read_model(const Json& json, Scenario& scenario) {
  read_word(json, "norm", parse_norm, scenario.parameters.norm);
  read_word(json, "axes", parse_axes, scenario.model.axes);
  read_word(json, "scheduler", parse_scheduler, scenario.model.scheduler);
  read_word(json, "arith", parse_arithmetic, scenario.model.arithmetic);
  scenario.model.rigid = optional_field(json, "rigid", to_flag).value_or(false);
  scenario.model.delta = optional_field(json, "delta", to_real);
  scenario.stopping = optional_field(json, "stopping", to_flag).value_or(true);
  optional_field(json, "mirrored", [&](const Json& list) {
    scenario.mirrored.assign(scenario.robots.size(), false);
    for (const Json& robot : to_list(list)) {
      if (to_index(robot) >= std::ssize(scenario.robots)) reject_value(robot, "one of the robots");
      scenario.mirrored[to_index(robot)] = true;
    }
    return true;
  });
}

Names unknown_top_keys(const Json& json, int format) {
  Names known{"format",   "protocol", "V",        "D",          "epsilon",   "robots",
              "schedule", "norm",     "axes",     "mirrored",   "scheduler", "rigid",
              "delta",    "arith",    "stopping", "properties", "outside",   "violation"};
  if (format >= 2) known.insert(known.end(), {"problem", "loop"});
  Names lines = unknown_keys(json, known);
  for (std::string& line : lines) {
    for (const std::string key : {"problem", "loop"}) {
      if (line.starts_with("unknown key \"" + key + '"'))
        line = fmt::format(R"(the key "{}" needs "format": 2)", key);
    }
  }
  return lines;
}

void read_fields(const Json& json, int format, InputFile& file) {
  Scenario& scenario = file.trace.scenario;
  scenario.robots = field(json, "robots", to_points);
  file.V = optional_field(json, "V", to_real);
  read_model(json, scenario);
  file.has_schedule = optional_field(json, "schedule", to_list).has_value();
  file.header.protocol = optional_field(json, "protocol", to_name).value_or("");
  file.header.outside = optional_field(json, "outside", to_flag).value_or(false);
  for (const Json& name : optional_field(json, "properties", to_list).value_or(Json::array())) {
    file.header.properties.push_back(in_context("properties", [&] { return to_name(name); }));
  }
  if (format < 2) return;
  file.header.problem = optional_field(json, "problem", to_name).value_or("");
  file.trace.loop = optional_field(json, "loop", to_count);
  if (file.trace.loop >= file.trace.events.size()) throw InputError("loop: there is no such event");
}

Json from_advance(const Advance& advance) {
  Json json{{"robot", advance.robot}};
  if (advance.until == Advance::Until::fraction) json["fraction"] = advance.amount.to_string();
  if (advance.until == Advance::Until::distance) json["distance"] = advance.amount.to_string();
  if (advance.until == Advance::Until::point) json["to"] = from_point(advance.point);
  return json;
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
    scenario.robots = to_points(json);
    return file;
  }
  const int format = optional_field(json, "format", to_index).value_or(1);
  if (format < 1 || format > latest_format) {
    throw InputError(
        fmt::format("format: this nearg reads formats 1 and 2, not format {}", format));
  }
  file.D = optional_field(json, "D", to_real);
  file.epsilon = optional_field(json, "epsilon", to_real);
  if (json.contains("initial_positions") && !json.contains("robots")) {
    scenario.robots = field(json, "initial_positions", to_points);
    file.V = optional_field(json, "visibility_radius", to_real);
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

TraceWriter::TraceWriter(std::ostream& out, const TraceHeader& header, const Scenario& scenario,
                         std::optional<std::size_t> loop)
    : out_(out), outside_(header.outside) {
  const Parameters& given = scenario.parameters;
  Json json{{"format", loop || !header.problem.empty() ? 2 : 1},
            {"protocol", header.protocol},
            {"V", given.V.to_string()},
            {"D", given.D.to_string()},
            {"epsilon", given.epsilon.to_string()}};
  if (header.outside) json["outside"] = true;
  if (!header.problem.empty()) json["problem"] = header.problem;
  if (loop) json["loop"] = *loop;
  if (!header.properties.empty()) json["properties"] = header.properties;
  if (given.norm.p != 2) json["norm"] = word_for(given.norm);
  if (scenario.model.axes != Axes::both) json["axes"] = word_for(scenario.model.axes);
  if (!scenario.mirrored.empty()) json["mirrored"] = Json::array();
  for (std::size_t robot = 0; robot < scenario.mirrored.size(); ++robot) {
    if (scenario.mirrored[robot]) json["mirrored"].push_back(robot);
  }
  if (scenario.model.scheduler != Scheduler::async)
    json["scheduler"] = word_for(scenario.model.scheduler);
  if (scenario.model.rigid) json["rigid"] = true;
  if (scenario.model.delta) json["delta"] = scenario.model.delta->to_string();
  if (scenario.model.arithmetic != Arithmetic::exact)
    json["arith"] = word_for(scenario.model.arithmetic);
  if (!scenario.stopping) json["stopping"] = false;
  Json robots = Json::array();
  for (const Point& p : scenario.robots) robots.push_back(from_point(p));
  std::string opening = to_text(json);
  opening.back() = ',';
  out_ << opening << "\n \"robots\":" << to_text(robots) << ",\n \"schedule\":[";
}

void TraceWriter::write(const Event& event, std::span<const Decision> decisions) {
  Json json = Json::object();
  if (!event.lookers.empty()) json["look"] = event.lookers;
  for (const Advance& advance : event.movers) json["move"].push_back(from_advance(advance));
  for (const Decision& decision : outside_ ? decisions : std::span<const Decision>()) {
    json["answers"].push_back(decision.terminates ? Json{{"terminate", true}}
                                                  : Json{{"move", from_point(decision.move)}});
  }
  out_ << (std::exchange(first_, false) ? "\n  " : ",\n  ") << to_text(json);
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
}

std::string trace_text(const TraceHeader& header, const Trace& trace, const Subject& subject) {
  std::ostringstream text;
  TraceWriter writer(text, header, trace.scenario, trace.loop);
  Execution execution(trace, subject);
  execution.record(
      [&](const Event& event, std::span<const Decision> made) { writer.write(event, made); });
  execution.replay(trace.events);
  writer.finish(execution.violation());
  return std::move(text).str();
}

}  // namespace nearg::detail
