#pragma once

#include <chrono>

#include "nearg/cli/formats/json.hpp"
#include "nearg/fuzz/search/campaign.hpp"

namespace nearg::detail {

/// A campaign's progress on disk.
class Checkpoint {
 public:
  Checkpoint(std::string path, std::string campaign)
      : path_(std::move(path)), campaign_(std::move(campaign)) {}

  /// Loads the file into the plan, if there is one. Throws InputError if it is another campaign's.
  bool resume(Plan& plan, bool seed_is_given) const;
  /// Notes the progress, and saves it about twice a second.
  void update(const Plan& plan, const Progress& progress);
  void save();

 private:
  std::string path_;
  std::string campaign_;
  Json latest_;
  std::chrono::steady_clock::time_point saved_;
};

}  // namespace nearg::detail
