// The viewer's data. viewer/trace.js describes its fields.

#include <fmt/core.h>

#include <unordered_map>

#include "nearg/cli/formats/report.hpp"
#include "nearg/cli/viewer/scene.hpp"
#include "viewer_assets.hpp"

namespace nearg::detail {
namespace {

constexpr int max_fraction_bits = 900;  // Differences must still fit a double in the browser.
constexpr int irrational_bits = 200;

class PageData : public SceneSink {
 public:
  PageData(const Scenario& start, std::span<const std::string_view> rule_names)
      : sight_(disk_region("V", start.parameters.norm, start.parameters.V)),
        unit_(power_of_two(binary_exponent(start.parameters.V))),
        robots_(start.robots.size()) {
    for (const Point& p : start.robots) data_["start"].push_back({number(p.x()), number(p.y())});
    data_["mirrored"] = start.mirrored;
    data_["twin"] = start.model.arithmetic != Arithmetic::exact;
    data_["unit"] = unit_.to_double();
    data_["events"] = Json::array();
    data_["rules"] = Json::array({""});
    for (const std::string_view name : rule_names) data_["rules"].push_back(name);
  }

  void begin(const Portrait& portrait) override {
    add_region(sight_);
    for (const Region& region : portrait.regions()) add_region(region);
    data_["bond"] = portrait.bond_name();
    for (std::size_t robot = 0; robot < robots_; ++robot)
      data_["held"].push_back(set(portrait.held_by(static_cast<int>(robot))));
  }

  void add(const SceneEvent& event) override {
    Json json = Json::object();
    for (const SceneLook& look : event.looks) {
      json["l"].push_back({look.robot, look.terminates ? 1 : 0, number(look.destination.x()),
                           number(look.destination.y()), set(look.visible), set(look.held),
                           look.rule, look.neighbour, number(look.move.x()),
                           number(look.move.y())});
    }
    for (const auto& [key, moves] : {std::pair("m", &event.moves), {"x", &event.exact_moves}}) {
      for (const SceneMove& move : *moves)
        json[key].push_back(
            {move.robot, number(move.to.x()), number(move.to.y()), move.arrived ? 1 : 0});
    }
    data_["events"].push_back(std::move(json));
  }

  Json finish(const SceneEnd& end) {
    if (const auto& v = end.violation) {
      data_["violation"] = {{"property", v->property},
                            {"message", v->message},
                            {"robots", v->robots},
                            {"event", v->event}};
    }
    if (const auto& p = end.parting)
      data_["parting"] = {{"event", p->event}, {"robot", p->robot}, {"reason", p->reason}};
    data_["numbers"] = std::move(numbers_);
    data_["sets"] = std::move(sets_);
    return std::move(data_);
  }

 private:
  void add_region(const Region& region) {
    Json outline = Json::array();
    for (const Rough& p : region.outline)
      outline.push_back({p.x() / unit_.to_double(), p.y() / unit_.to_double()});
    data_["regions"].push_back({{"name", region.name},
                                {"outline", std::move(outline)},
                                {"fill", region.fill},
                                {"stroke", region.stroke},
                                {"labelAt", region.label_at}});
  }

  /// An index into the table of numbers: the exact text, and a binary fraction of the unit.
  std::size_t number(const Real& value) {
    const bool rational = is_rational(value);
    const Real share = settle(value / unit_);
    int bits = rational ? max_fraction_bits : irrational_bits;
    for (int enough = 16; enough < bits; enough *= 2) {
      if (rational && floor_to(share, -enough) == share) bits = enough;
    }
    if (bits == max_fraction_bits && bit_size(share) < irrational_bits) bits = irrational_bits;
    const std::string digits = (floor_to(share, -bits) * power_of_two(bits)).to_string();
    const auto [entry, added] =
        known_.try_emplace(fmt::format("{} {}", bits, digits), numbers_.size());
    if (added) numbers_.push_back({value.to_string(), digits, bits});
    return entry->second;
  }

  /// An index into the table of sets: a hex digit for every four robots.
  std::size_t set(const std::vector<int>& robots) {
    std::string digits((robots_ + 3) / 4, 0);
    for (const int robot : robots)
      digits[robot / 4] = static_cast<char>(digits[robot / 4] | 1 << robot % 4);
    for (char& digit : digits) digit = "0123456789abcdef"[static_cast<unsigned char>(digit)];
    const auto [entry, added] = known_.try_emplace(digits, sets_.size());
    if (added) sets_.push_back(digits);
    return entry->second;
  }

  Region sight_;
  Real unit_;
  std::size_t robots_;
  Json data_;
  Json numbers_ = Json::array();
  Json sets_ = Json::array();
  std::unordered_map<std::string, std::size_t> known_;
};

}  // namespace

std::string page_of(const Job& job, const std::string& title) {
  const Scenario& start = job.setup.start.value();
  PageData sink(start, job.subject.rule_names);
  Json data = sink.finish(stage_scene(job, sink));
  const Parameters& given = start.parameters;
  data["title"] = title;
  data["subtitle"] = fmt::format("{}; V = {}, D = {}, ε = {}", describe(job), show(given.V),
                                 show(given.D), show(given.epsilon));
  std::string json;
  for (const char c : to_text(data)) json += c == '<' ? std::string("\\u003c") : std::string(1, c);

  std::string page(viewer_html);
  for (const auto& [mark, text] :
       {std::pair<std::string_view, std::string_view>("/*style*/", viewer_css),
        {"/*script*/", viewer_js},
        {"/*data*/", json}}) {
    page.replace(page.find(mark), mark.size(), text);
  }
  return page;
}

}  // namespace nearg::detail
