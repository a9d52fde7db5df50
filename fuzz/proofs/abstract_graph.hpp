#pragma once

#include <boost/container/static_vector.hpp>

#include "nearg/exact/model.hpp"

namespace nearg::detail {

inline constexpr int most_abstract_robots = 8;

/// What is kept of the places, or a colour for each robot.
using Digits = boost::container::static_vector<std::int16_t, 3 * most_abstract_robots + 1>;
using RobotSet = std::uint8_t;  ///< A bit for each.

/// The abstraction cannot be worked out, or does not apply.
struct NoAbstraction : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Finitely many classes of places. Whatever the robots can do, their class can do too.
class AbstractPlaces {
 public:
  struct Successor {
    Digits places;
    Digits chosen;  ///< The colours.
  };

  AbstractPlaces() = default;
  AbstractPlaces(const AbstractPlaces&) = delete;
  AbstractPlaces& operator=(const AbstractPlaces&) = delete;
  virtual ~AbstractPlaces() = default;

  /// Every fair run that matters comes through one of these.
  virtual std::vector<Digits> seeds() = 0;
  /// Under a scheduler of rounds, after the whole round.
  virtual std::vector<Successor> after_look(const Digits& places, const Digits& shown,
                                            RobotSet lookers) = 0;
  virtual std::vector<Digits> after_move(const Digits& places, int robot) = 0;
  virtual bool is_as_wanted(const Digits& places) const = 0;
};

struct AbstractColours {
  Digits shown, chosen;
  bool operator<(const AbstractColours& other) const {
    return std::tie(shown, chosen) < std::tie(other.shown, other.chosen);
  }
};

struct AbstractRuns {
  bool settle;  ///< Every fair one comes to be as wanted for good.
  std::int64_t states;
  std::vector<AbstractColours> colours;  ///< All that come up.
};

/// From each seed with each of these colours. Throws NoAbstraction or Interrupted.
AbstractRuns explore(AbstractPlaces& places, const Model& model,
                     const std::vector<AbstractColours>& first);

}  // namespace nearg::detail
