#include "nearg/formats/event_json.hpp"

#include <fmt/format.h>

#include "nearg/exact/features/all.hpp"
#include "nearg/exact/menu.hpp"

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

/// A feature names its keys once, in `transcribe`, for these two.
class Reader {
 public:
  template <class Transcribe>
  Reader(const Json& json, const Transcribe& transcribe) : json_(json) {
    transcribe(*this);
    require_keys(json, known_);
    if (missing_ != nullptr) field(json, missing_, to_flag);  // It throws.
  }

  void required(const char* key, int& value) { value = read(key, to_index, true).value_or(0); }
  void required(const char* key, Point& value) {
    value = read(key, to_point, true).value_or(Point());
  }
  void maybe(const char* key, std::optional<int>& value) { value = read(key, to_index); }
  void numbers(const char* key, std::vector<int>& list) {
    list = read(key, to_robots).value_or(list);
  }
  void frame(std::optional<Frame>& frame) {
    known_.insert(known_.end(), {"north", "mirrored"});
    if (json_.contains("north") || json_.contains("mirrored")) frame = to_frame(json_);
  }
  void objects(const char* key, auto& list, const auto& transcribe) {
    for (const Json& object : read(key, to_list).value_or(Json::array()))
      const Reader entry(object, [&](Reader& reader) { transcribe(reader, list.emplace_back()); });
  }

 private:
  template <class Value>
  std::optional<std::decay_t<Value>> read(const char* key, Value (*convert)(const Json&),
                                          bool is_required = false) {
    auto value = optional_field(json_, known_.emplace_back(key).c_str(), convert);
    if (!value && is_required) missing_ = key;
    return value;
  }

  const Json& json_;
  std::vector<std::string> known_;
  const char* missing_ = nullptr;
};

struct Writer {
  void required(const char* key, int value) { json[key] = value; }
  void required(const char* key, const Point& value) { json[key] = from_point(value); }
  void maybe(const char* key, const std::optional<int>& value) {
    if (value) json[key] = *value;
  }
  void numbers(const char* key, const std::vector<int>& list) {
    if (!list.empty()) json[key] = list;
  }
  void frame(const std::optional<Frame>& frame) {
    if (frame) json.update(from_frame(*frame));
  }
  void objects(const char* key, const auto& list, const auto& transcribe) {
    for (const auto& object : list) {
      Writer entry;
      transcribe(entry, object);
      json[key].push_back(std::move(entry.json));
    }
  }

  Json json = Json::object();
};

void transcribe(auto& codec, auto& sensing) {
  feature::for_each_choice([&]<class F>(F) { F::transcribe(codec, sensing); });
}

Sensing to_sensing(const Json& json) {
  Sensing sensing;
  const Reader view(json, [&](Reader& reader) { transcribe(reader, sensing); });
  return sensing;
}

/// For an act that has more than its robots.
template <class F>
concept HasKeys = requires(Writer writer, typename F::Act act) { F::transcribe(writer, act); };

std::optional<Event> to_act_with_keys(const Json& json) {
  std::optional<Event> event;
  feature::for_each_act([&]<class F>(F) {
    if constexpr (HasKeys<F>) {
      if (!json.contains(F::act_key)) return;
      typename F::Act act;
      const Reader whole(json, [&](Reader& reader) {
        reader.numbers(F::act_key, act.robots);
        F::transcribe(reader, act);
      });
      event = std::move(act);
    }
  });
  return event;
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
  if (std::ranges::none_of(looks.sensings, oddities_in)) return json;
  for (const Sensing& sensing : looks.sensings) {
    Writer view;
    transcribe(view, sensing);
    json["views"].push_back(std::move(view.json));
  }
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
  if (std::optional<Event> act = to_act_with_keys(json)) return std::move(*act);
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
  Writer writer;
  feature::with_act(event, [&]<class F>(F, const auto& act) {
    writer.json[F::act_key] = act.robots;
    if constexpr (HasKeys<F>) F::transcribe(writer, act);
  });
  return std::move(writer.json);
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
