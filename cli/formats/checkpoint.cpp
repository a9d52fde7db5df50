#include "nearg/cli/formats/checkpoint.hpp"

#include <fmt/core.h>

#include "nearg/cli/formats/files.hpp"
#include "nearg/cli/formats/report.hpp"

namespace nearg::detail {

bool Checkpoint::resume(Plan& plan, bool seed_is_given) const {
  if (std::error_code ignored; !std::filesystem::exists(path_, ignored)) return false;
  in_context("checkpoint " + path_, [&] {
    const Json json = parse_json(read_text(path_));
    if (field(json, "format", to_index) != 1) throw InputError("it is in a later format");
    const std::string campaign = field(json, "campaign", to_name);
    const std::uint64_t seed = field(json, "seed", to_count);
    const Json shard = field(json, "shard", to_list);
    if (campaign != campaign_ || (seed_is_given && seed != plan.seed) ||
        shard != Json{plan.shard, plan.shards}) {
      throw InputError(fmt::format("it belongs to another campaign: {} with seed {} and shard {}",
                                   campaign, seed, to_text(shard)));
    }
    plan.seed = seed;
    plan.resume = {field(json, "done", to_count), field(json, "coverage", to_tally)};
    if (plan.resume.position > plan.positions())
      throw InputError("it has more cases done than --cases asks for");
  });
  return true;
}

void Checkpoint::update(const Plan& plan, const Progress& progress) {
  latest_ = {{"format", 1},
             {"campaign", campaign_},
             {"seed", plan.seed},
             {"shard", {plan.shard, plan.shards}},
             {"done", progress.position},
             {"coverage", from_tally(progress.tally)}};
  if (std::chrono::steady_clock::now() - saved_ > std::chrono::milliseconds(500)) save();
}

void Checkpoint::save() {
  if (!latest_.is_null()) write_file(path_, to_text(latest_, 1) + "\n");
  saved_ = std::chrono::steady_clock::now();
}

}  // namespace nearg::detail
