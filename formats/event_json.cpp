#include "nearg/formats/event_json.hpp"

#include <fmt/format.h>

#include "nearg/exact/features/all.hpp"

namespace nearg::detail {
namespace {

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

Json from_advance(const Advance& advance) {
  Json json{{"robot", advance.robot}};
  if (advance.until == Advance::Until::fraction) json["fraction"] = exact_text(advance.amount);
  if (advance.until == Advance::Until::distance) json["distance"] = exact_text(advance.amount);
  if (advance.until == Advance::Until::point) json["to"] = from_point(advance.point);
  return json;
}

std::vector<int> to_robots(const Json& json) {
  std::vector<int> robots;
  for (const Json& robot : to_list(json)) robots.push_back(to_index(robot));
  return robots;
}

Sensing to_sensing(const Json& json) {
  require_keys(json, {"north", "mirrored", "errors", "order"});
  Sensing sensing;
  if (json.contains("north") || json.contains("mirrored")) sensing.frame = to_frame(json);
  for (const Json& error : optional_field(json, "errors", to_list).value_or(Json::array())) {
    require_keys(error, {"robot", "by"});
    sensing.errors.push_back({field(error, "robot", to_index), field(error, "by", to_point)});
  }
  sensing.order = optional_field(json, "order", to_robots).value_or(std::vector<int>());
  return sensing;
}

Json from_sensing(const Sensing& sensing) {
  Json json = sensing.frame ? from_frame(*sensing.frame) : Json::object();
  for (const auto& [robot, share] : sensing.errors)
    json["errors"].push_back({{"robot", robot}, {"by", from_point(share)}});
  if (!sensing.order.empty()) json["order"] = sensing.order;
  return json;
}

Event to_bare_event(const Json& json) {
  if (json.contains("look")) return Looks{to_robots(json["look"])};
  std::optional<Event> act;
  feature::for_each_act([&]<class F>(F) {
    if (json.contains(F::act_key)) act = typename F::Act{to_robots(json[F::act_key])};
  });
  if (act) return *act;
  Moves moves;
  for (const Json& advance : to_list(json["move"])) moves.advances.push_back(to_advance(advance));
  return moves;
}

Json from_looks(const Looks& looks) {
  Json json{{"look", looks.robots}};
  const auto says_something = [](const Sensing& s) {
    return s.frame || !s.errors.empty() || !s.order.empty();
  };
  if (std::ranges::none_of(looks.sensings, says_something)) return json;
  for (const Sensing& sensing : looks.sensings) json["views"].push_back(from_sensing(sensing));
  return json;
}

Json from_moves(const Moves& moves) {
  Json json = Json::object();
  for (const Advance& advance : moves.advances) json["move"].push_back(from_advance(advance));
  return json;
}

}  // namespace

Event to_event(const Json& json) {
  static const std::vector<std::string> keys = [] {
    std::vector<std::string> all{"views", "answers", "look", "move"};
    feature::for_each_act([&]<class F>(F) { all.emplace_back(F::act_key); });
    return all;
  }();
  require_keys(json, keys);
  if (std::count_if(keys.begin() + 2, keys.end(),
                    [&](const std::string& key) { return json.contains(key); }) != 1)
    throw InputError(fmt::format(R"(give either "look" or "move", or else "{}")",
                                 fmt::join(keys.begin() + 4, keys.end(), R"(" or ")")));
  Event event = to_bare_event(json);
  if (!json.contains("views")) return event;
  if (to_list(json["views"]).size() != lookers_of(event).size())
    throw InputError("there must be one view for each robot that Looks");
  for (const Json& view : json["views"])
    std::get<Looks>(event).sensings.push_back(
        in_context("views", [&] { return to_sensing(view); }));
  return event;
}

Json from_event(const Event& event) {
  if (const auto* looks = std::get_if<Looks>(&event)) return from_looks(*looks);
  if (const auto* moves = std::get_if<Moves>(&event)) return from_moves(*moves);
  Json json;
  feature::with_act(event, [&]<class F>(F, const auto& act) { json[F::act_key] = act.robots; });
  return json;
}

Json from_frame(const Frame& frame) {
  Json json{{"north", from_point(frame.north)}};
  if (frame.mirrored) json["mirrored"] = true;
  return json;
}

Frame to_frame(const Json& json) {
  return {optional_field(json, "north", to_point).value_or(Frame().north),
          optional_field(json, "mirrored", to_flag).value_or(false)};
}

}  // namespace nearg::detail
