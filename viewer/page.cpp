// The viewer's page. viewer/trace.js describes its data, which is written event by event.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>

#include "nearg/formats/json.hpp"
#include "nearg/formats/story.hpp"
#include "nearg/viewer/chart.hpp"
#include "viewer_assets.hpp"

namespace nearg::detail {
namespace {

constexpr int finest_bits = 900;  // Differences must still fit a double in the browser.
constexpr int irrational_bits = 200;

std::string in_base_36(std::int64_t whole) {
  std::array<char, 16> digits{};
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), whole, 36).ptr};
}

/// The fields of one part of an event, without the empty ones at the end.
std::string part_of(char kind, int robot, const Names& fields = {}) {
  std::string part = fmt::format("{}{} {}", kind, in_base_36(robot), fmt::join(fields, " "));
  return part.erase(part.find_last_not_of(' ') + 1);
}

Json plain_point(const Point& p) { return {p.x().to_double(), p.y().to_double()}; }

/// The robots that are in just one of the two sets. `known` becomes the new one.
std::vector<int> changes(std::vector<int>& known, std::vector<int> now) {
  std::sort(now.begin(), now.end());
  std::vector<int> changed;
  std::set_symmetric_difference(known.begin(), known.end(), now.begin(), now.end(),
                                std::back_inserter(changed));
  known = std::move(now);
  return changed;
}

class PageWriter : public SceneSink {
 public:
  PageWriter(const Scene& scene, std::ostream& out)
      : scene_(scene),
        start_(scene.trace.scenario),
        out_(out),
        unit_exponent_(binary_exponent(yardstick(start_))),
        origin_(origin_of(start_)),
        places_(start_.robots),
        exact_places_(start_.robots),
        visible_(start_.robots.size()),
        held_(start_.robots.size()) {}

  void begin(const Overlay& overlay) override {
    for (const Region& region : overlay.regions()) data_["regions"].push_back(from_region(region));
    data_["bond"] = overlay.bond_name();
    for (int robot = 0; robot < std::ssize(start_.robots); ++robot) {
      const Point p = start_.robots[robot] - origin_;
      const Frame frame = start_.frame(robot);
      data_["start"].push_back(
          {{"place", {number(p.x(), true), number(p.y(), true)}},
           {"held", changes(held_[robot], overlay.held_by(robot))},
           {"north", plain_point(frame.north)},
           {"mirrored", frame.mirrored},
           {"radius",
            start_.parameters.V ? (start_.radius(robot) / *start_.parameters.V).to_double() : 1.0},
           {"colour", start_.colours.empty() ? 0 : start_.colours[robot]}});
    }
    out_ << R"({"events":")";
  }

  void add(const SceneEvent& event) override {
    const bool told = !event.words.empty();
    Names parts;
    for (const SceneLook& look : event.looks) parts.push_back(from_look(look, told));
    for (const SceneMove& move : event.moves)
      parts.push_back(from_move('M', move, places_[move.robot], told));
    for (const SceneMove& move : event.exact_moves)
      parts.push_back(from_move('X', move, exact_places_[move.robot], told));
    for (const auto& [robot, colour] : event.lights)
      parts.push_back(part_of('C', robot, {std::to_string(colour)}));
    for (const int robot : event.cut) {
      if (holds_a_move_[robot]) parts.push_back(part_of('E', robot));
      holds_a_move_[robot] = false;
    }
    for (const int robot : event.crashes) parts.push_back(part_of('K', robot));
    for (const int robot : event.traitors) parts.push_back(part_of('B', robot));
    if (told) data_["words"].push_back(event.words);
    out_ << fmt::format("{}|", fmt::join(parts, ";"));
  }

  void finish(const SceneEnd& end) {
    const Model& model = start_.model;
    const std::span<const std::string_view> rules = scene_.subject.protocol.code.rule_names;
    data_.update({{"title", scene_.title},
                  {"caption", caption_of(scene_, end)},
                  {"suspect", !scene_.suspicion.empty()},
                  {"subtitle", scene_.setting + "; " + words_for_start(start_, 0)},
                  {"unitExponent", unit_exponent_},
                  {"norm", start_.parameters.norm.p},
                  {"far", origin_ != Point()},
                  {"twin", has_an_exact_run(scene_)},
                  {"colours", model.colours},
                  {"frames", model.axes != Axes::both || model.own_units},
                  {"rules", Names(rules.begin(), rules.end())},
                  {"statuses", end.statuses}});
    if (!model.unlimited_sight)
      data_["sight"] = from_region(disk_region("V", start_.parameters.norm, *start_.parameters.V));
    if (const auto& v = end.violation) {
      data_["violation"] = {{"robots", v->robots}};
      if (v->border) data_["violation"]["border"] = from_region(v->border());
      if (const auto loop = loop_start(*v)) data_["violation"]["loop"] = *loop;
    }
    if (const auto& met = end.encounter) {
      for (const Point& p : {met->from[0], met->from[1], met->at})
        data_["encounter"].push_back(
            Names{digits_of((p - origin_).x()), digits_of((p - origin_).y())});
    }
    if (const auto chart = chart_of(scene_, end))
      data_["chart"] = {{"svg", svg_elements(chart->drawing)},
                        {"size", {Drawing::width, Chart::height}},
                        {"left", Chart::left},
                        {"perEvent", chart->per_event}};
    if (const auto& p = end.parting)
      data_["parting"] = {{"event", p->event}, {"robot", p->robot}, {"reason", p->reason}};
    data_["texts"] = texts_;
    for (const char c : "\"," + to_text(data_).substr(1))
      c == '<' ? out_ << "\\u003c" : out_.put(c);
  }

 private:
  Json from_region(const Region& region) const {
    const auto share = [&](double length) {
      return std::stod(fmt::format("{:.7g}", std::ldexp(length, -unit_exponent_)));
    };
    Json outline = Json::array();
    for (const Rough& p : region.outline) outline.push_back({share(p.x()), share(p.y())});
    return {{"name", region.name},
            {"outline", std::move(outline)},
            {"fill", region.fill},
            {"stroke", region.stroke},
            {"labelAt", region.label_at}};
  }

  /// A whole number, and the bits by which its unit lies below the page's. Both are in base 36, but
  /// a whole number that no double holds is decimal, after "#".
  std::string digits_of(const Real& value) const {
    if (!is_double(value)) {
      const bool needs_all =
          is_rational(value) && (floor_to(value, unit_exponent_ - finest_bits) == value ||
                                 bit_size(value) > irrational_bits);
      const int bits = needs_all ? finest_bits : irrational_bits;
      return fmt::format("#{}:{}",
                         floor_to(value * power_of_two(bits - unit_exponent_), 0).to_string(),
                         in_base_36(bits));
    }
    int exponent = 0;
    auto whole =
        static_cast<std::int64_t>(std::ldexp(std::frexp(value.to_double(), &exponent), 53));
    for (exponent -= 53; whole != 0 && whole % 2 == 0; whole /= 2) ++exponent;
    return in_base_36(whole) + ':' + in_base_36(unit_exponent_ - exponent);
  }

  std::string number(const Real& value, bool told) {
    std::string digits = digits_of(value);
    if (told && !texts_.contains(digits)) texts_[digits] = show(value);
    return digits;
  }

  /// Empty for a coordinate that is the robot's own. Without `sharp`, a double will do.
  Names place_fields(const Point& p, const Point& own, bool told, bool sharp) {
    const Point shown = sharp ? p - origin_ : exactly(nearest(p - origin_));
    return {p.x() == own.x() ? "" : number(shown.x(), told),
            p.y() == own.y() ? "" : number(shown.y(), told)};
  }

  std::string from_move(char kind, const SceneMove& move, Point& place, bool told) {
    const Point from = std::exchange(place, move.to);
    const Point relative = move.to - origin_;
    if (kind == 'M' && move.arrived) holds_a_move_[move.robot] = false;
    // Most moves end at the destination, which the page may know exactly.
    const bool is_known =
        told ? is_told_[move.robot] : is_double(relative.x()) && is_double(relative.y());
    if (kind == 'M' && move.arrived && is_known) return part_of(kind, move.robot);
    Names fields = place_fields(move.to, from, told, true);
    fields.emplace_back(move.arrived ? "1" : "");
    return part_of(kind, move.robot, fields);
  }

  std::string from_look(const SceneLook& look, bool told) {
    const auto listed = [](const auto& numbers) {
      return fmt::format("{}", fmt::join(numbers, ","));
    };
    is_told_[look.robot] = told;
    holds_a_move_[look.robot] = look.moves;
    std::vector<double> frame;
    std::vector<double> misses;
    if (const auto& own = look.frame)
      frame = {own->north.x().to_double(), own->north.y().to_double(), own->mirrored ? 1.0 : 0.0};
    for (const auto& [robot, share] : look.misses)
      misses.insert(misses.end(), {static_cast<double>(robot), share.x(), share.y()});
    Names fields = place_fields(look.destination, places_[look.robot], told, told);
    fields.insert(fields.end(),
                  {look.rule == 0 ? "" : in_base_36(look.rule),
                   look.neighbour < 0 ? "" : in_base_36(look.neighbour),
                   listed(changes(visible_[look.robot], look.visible)),
                   listed(changes(held_[look.robot], look.held)), listed(frame), listed(misses)});
    return part_of(look.terminates ? 'T' : 'L', look.robot, fields);
  }

  const Scene& scene_;
  const Scenario& start_;
  std::ostream& out_;
  int unit_exponent_;
  Point origin_;
  std::vector<Point> places_;
  std::vector<Point> exact_places_;
  std::vector<std::vector<int>> visible_;
  std::vector<std::vector<int>> held_;
  std::vector<bool> is_told_ = std::vector<bool>(start_.robots.size());  ///< Whose last Look was.
  std::vector<bool> holds_a_move_ = std::vector<bool>(start_.robots.size());
  std::map<std::string, std::string> texts_;
  Json data_{{"regions", Json::array()}, {"words", Json::array()}};
};

}  // namespace

void write_page(const Scene& scene, std::ostream& out) {
  std::string frame(viewer_html);
  for (const auto& [mark, text] :
       {std::pair<std::string_view, std::string_view>("/*style*/", viewer_css),
        {"/*script*/", viewer_js}})
    frame.replace(frame.find(mark), mark.size(), text);
  const std::string_view mark = "/*data*/";
  const std::size_t gap = frame.find(mark);
  out << std::string_view(frame).substr(0, gap);
  PageWriter writer(scene, out);
  writer.finish(play_scene(scene, writer));
  out << std::string_view(frame).substr(gap + mark.size());
}

}  // namespace nearg::detail
