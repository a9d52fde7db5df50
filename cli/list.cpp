#include <fmt/core.h>
#include <boost/range/adaptor/indirected.hpp>

#include "nearg/cli/dispatch.hpp"
#include "nearg/formats/json.hpp"
#include "nearg/formats/text.hpp"
#include "nearg/fuzz/name_lookup.hpp"

namespace nearg::detail {

std::string listing(const Registry& registry, const Request& request, std::size_t width) {
  Json all = Json::object();
  const auto add = [&](const char* kind, const auto& entries) {
    for (const auto& entry : entries) {
      if (!entry.name.starts_with(mutant_prefix))
        all[kind].push_back({{"name", entry.name}, {"summary", entry.summary}});
    }
  };
  struct Entry {
    std::string_view name;
    std::string_view summary;
  };
  add("protocols", registry.protocols);
  add("problems", registry.problems);
  add("properties", registry.properties);
  add("schedulers",
      std::array{Entry{"async", "any delay between Look and Move; robots are seen in mid-move"},
                 Entry{"ssync", "rounds in which some robots Look together and then move"},
                 Entry{"fsync", "rounds in which all robots Look together and then move"},
                 Entry{"centralized", "one whole cycle at a time"},
                 Entry{"lc-atomic", "async, but a Look and the change of light are one instant"},
                 Entry{"move-atomic", "async, but nobody is seen in mid-move"}});
  add("adversaries", registry.adversaries() | boost::adaptors::indirected);
  add("shapes", registry.shapes() | boost::adaptors::indirected);
  for (const ProtocolSpec& protocol : registry.protocols) {
    if (protocol.name.starts_with(mutant_prefix))
      all["mutants"].push_back(
          {{"name", protocol.name.substr(mutant_prefix.size())}, {"summary", protocol.summary}});
  }
  for (const ProtocolSpec& protocol : registry.protocols) {
    if (all.contains("obligations")) break;  // Every protocol that has any has the same.
    for (const Obligation& obligation : protocol.proofs.obligations)
      all["obligations"].push_back({{"name", obligation.name}, {"summary", obligation.statement}});
  }
  if (!request.files.empty()) {
    const std::string topic = request.files.front();
    Names topics;
    for (const auto& group : all.items()) topics.push_back(group.key());
    if (!all.contains(topic)) reject_name(topic, "topic", topics);
    all = Json::object({{topic, all[topic]}});
  }
  if (request.json) return to_text(all, 2) + '\n';
  std::string text;
  for (const auto& group : all.items()) {
    text += group.key() + '\n';
    for (const Json& entry : group.value()) {
      const std::string line =
          fmt::format("  {:<22} {}", to_name(entry["name"]), to_name(entry["summary"]));
      text += wrapped(line, width, 25) + '\n';
    }
  }
  return text;
}

}  // namespace nearg::detail
