#pragma once

#include <chrono>

#include "nearg/formats/json.hpp"
#include "nearg/fuzz/campaign/behaviour.hpp"
#include "nearg/fuzz/campaign/campaign.hpp"

namespace nearg::detail {

/// A campaign's progress on disk.
class Checkpoint {
 public:
  enum class Found : std::uint8_t { nothing, this_campaign, other_version };

  /// `campaign` is "nearg VERSION ARGUMENTS". `subject` names and digests what is being tested.
  Checkpoint(std::string path, std::string campaign, Digests subject)
      : path_(std::move(path)), campaign_(std::move(campaign)), subject_(std::move(subject)) {}

  /// Loads the file into the plan, if there is one. Throws InputError if it is another campaign's,
  /// or if what it tested has changed.
  Found resume(Plan& plan, bool seed_is_given);
  /// As the file names it.
  const std::string& campaign() const { return campaign_; }
  /// Notes the progress, and saves it about twice a second.
  void update(const Plan& plan, const Progress& progress);
  void save();

 private:
  std::string path_;
  std::string campaign_;
  Digests subject_;
  Json latest_;
  decltype(Tally::rows) rows_;
  std::chrono::steady_clock::time_point saved_;
};

}  // namespace nearg::detail
