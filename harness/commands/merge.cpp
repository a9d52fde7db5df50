#include <fmt/format.h>

#include "nearg/formats/files.hpp"
#include "nearg/formats/report_json.hpp"
#include "nearg/harness/commands/commands.hpp"

namespace nearg::detail {
namespace {

class Merger {
 public:
  void add(const std::string& path) {
    ReportData part = parse_campaign_report(read_text(path));
    const auto& work = std::get<CampaignWork>(part.work);
    if (files_.empty()) {
      first_file_ = path;
      files_.resize(work.shards);
      whole_ = {.command = part.command,
                .properties = part.properties,
                .goals = part.goals,
                .rounded = part.rounded};
      campaign_ = work;
    }
    require_same("campaign", '"' + work.identity + '"', '"' + campaign_.identity + '"');
    require_same("seed", work.seed, campaign_.seed);
    require_same("planned", work.planned, campaign_.planned);
    require_same("keep_going", work.keep_going, campaign_.keep_going);
    require_same("number of shards", work.shards, campaign_.shards);
    const auto listed = [](const Names& names) {
      return fmt::format("[{}]", fmt::join(names, ", "));
    };
    require_same("list of properties", listed(part.properties), listed(whole_.properties));
    require_same_subject(work.tested.value_or(Digests()));
    std::string& holder = files_[work.shard];
    if (!holder.empty())
      throw InputError(fmt::format("shard {} is given twice; {} holds it too", work.shard, holder));
    holder = path;

    for (const std::string& warning : part.warnings) {
      if (!contains(whole_.warnings, warning)) whole_.warnings.push_back(warning);
    }
    if (const auto why = part.tally.ledger.loss()) {
      losses_.push_back(fmt::format("shard {}: {}", work.shard, *why));
      part.tally.ledger.ends.erase({RunEnd::Kind::lost, *why});
    }
    whole_.tally.join(part.tally);
    if (part.suspect && !(whole_.suspect && whole_.suspect->index < part.suspect->index))
      whole_.suspect = part.suspect;
    violations_.insert(violations_.end(), part.violations.begin(), part.violations.end());
  }

  ReportData finish() {
    Names& missing = campaign_.missing_shards;
    for (std::size_t shard = 0; shard < files_.size(); ++shard) {
      if (files_[shard].empty()) missing.push_back(fmt::format("{}/{}", shard, files_.size()));
    }
    if (!missing.empty())
      losses_.push_back(fmt::format("missing shard{} {}", missing.size() > 1 ? "s" : "",
                                    fmt::join(missing, ", ")));
    if (!losses_.empty())
      whole_.tally.ledger.add({RunEnd::Kind::lost, fmt::format("{}", fmt::join(losses_, "; "))});
    std::tie(campaign_.shard, campaign_.shards) = std::pair(0, 1);
    campaign_.tested.reset();
    whole_.work = campaign_;
    const std::optional<std::string> loss = whole_.tally.ledger.loss();
    whole_.conclusion = loss ? Doubt{*loss, "Run those shards to their end, and merge again"}
                             : conclusion_from(whole_.tally.ledger, whole_.properties);
    keep_earliest_violations();
    return std::move(whole_);
  }

 private:
  template <class Value>
  void require_same(const char* what, const Value& here, const Value& first) const {
    if (here == first) return;
    throw InputError(fmt::format("mismatched shard: its {} is {}, but that of {} is {}", what, here,
                                 first_file_, first));
  }

  void require_same_subject(const Digests& tested) {
    Digests& known = campaign_.tested ? *campaign_.tested : campaign_.tested.emplace();
    if (const auto part = first_difference(known, tested))
      throw InputError(fmt::format("mismatched shard: it tested something else than {}: {} differs",
                                   first_file_, *part));
  }

  /// Those that the unsharded campaign would have met.
  void keep_earliest_violations() {
    std::ranges::stable_sort(violations_, {}, &ReportedViolation::index);
    for (ReportedViolation& reported : violations_) {
      const bool wanted = whole_.violations.empty() || campaign_.keep_going;
      if (wanted && whole_.status_of(reported.violation.property) != Report::Status::violated)
        whole_.violations.push_back(std::move(reported));
    }
  }

  ReportData whole_;
  CampaignWork campaign_;
  std::vector<ReportedViolation> violations_;
  std::string first_file_;
  Names files_;
  Names losses_;
};

}  // namespace

ReportData merge_shards(Task& task) {
  if (task.job.asked.files.empty()) throw InputError("merge needs a file");
  Merger merger;
  for (const std::string path : task.job.asked.files) in_context(path, [&] { merger.add(path); });
  return merger.finish();
}

}  // namespace nearg::detail
