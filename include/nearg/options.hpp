#pragma once

#include <filesystem>
#include <optional>
#include <variant>

#include "nearg/core/model/choices.hpp"
#include "nearg/problem.hpp"

namespace nearg {

/// Hears how a call gets on. Override what you want to know.
class Listener {
 public:
  struct Progress {
    std::string text;             ///< Such as "120 of 500 cases, 68000 Looks".
    std::optional<double> share;  ///< The part that is done, from 0 to 1.
    std::optional<double> seconds_left;
  };

  virtual ~Listener() = default;

  /// The options and files are read, and the work begins.
  virtual void on_start() {}
  /// A line that Report::text begins with: the seed and the model, or one obligation's result.
  virtual void on_step(const std::string& /*line*/) {}
  virtual void on_warning(const std::string& /*line*/) {}
  /// Any other remark. One about an outside program's answers may come from a worker process.
  virtual void on_notice(const std::string& /*text*/) {}
  /// At most ten times a second.
  virtual void on_progress(const Progress& /*progress*/) {}
};

class Simulation;
/// Plays one turn of a schedule. Each execution gets a copy of its own, which may keep a memory.
using AdversaryTurn = std::function<void(Simulation&, std::mt19937_64&)>;

/// For Options::V.
inline constexpr struct Unlimited {
} unlimited;

namespace detail {
struct ByNameOnly {};
}  // namespace detail

/// Each member is the flag of its name, and what is left unset has that flag's default. Set members
/// by name, as later releases add more.
struct Options {
  using Path = std::filesystem::path;
  using Points = std::variant<Path, std::vector<Point>, Lineup>;
  using AnyProblem = std::variant<std::string, Problem>;
  using AnyReference = std::variant<std::string, Protocol>;
  /// The name of one of ours, or a function.
  struct AnyAdversary : std::string {
    // NOLINTBEGIN(google-explicit-constructor)
    using std::string::string;
    AnyAdversary(std::string name) : std::string(std::move(name)) {}
    template <std::invocable<Simulation&, std::mt19937_64&> Function>
    AnyAdversary(Function function) : std::string("own"), turn(std::move(function)) {}
    // NOLINTEND(google-explicit-constructor)

    AdversaryTurn turn;
  };
  enum class Decimal : std::uint8_t { point, comma };
  enum class Kernel : std::uint8_t { nearg, cgal };
  /// 3, or {2, 8}.
  struct Sizes {
    Sizes(int robots) : Sizes(robots, robots) {}  // NOLINT(google-explicit-constructor)
    Sizes(int fewest, int most) : fewest(fewest), most(most) {}
    int fewest;
    int most;
  };
  /// Without an index, MPI or Slurm gives it.
  struct Shard {
    std::optional<std::uint64_t> index{};
    std::optional<std::uint64_t> count{};
  };

  detail::ByNameOnly by_name_only{};

  // These seven are no flags.
  std::optional<Points> start{};
  std::vector<Property> claims{};  ///< Checked beside the protocol's or the problem's.
  StateTest assume{};              ///< These two are as in a Problem, and go with any.
  StartMaker starts{};
  Listener* listener = nullptr;
  /// For `prove`: tests that every step keeps true. They are proved too.
  std::vector<StateTest> invariants{};
  /// For `prove`: it is never negative, never rises, and falls until the goal holds.
  std::function<std::int64_t(const SwarmState&)> ranking{};

  // What to check
  std::optional<std::string> exec{};
  std::optional<double> exec_timeout{};
  std::optional<AnyProblem> problem{};
  std::optional<Points> pattern{};
  std::vector<std::string> property{};
  std::vector<int> level{};
  std::optional<AnyReference> reference{};
  std::optional<Real> tolerance{};
  std::vector<std::string> only{};
  std::optional<int> neighbours{};
  std::optional<Kernel> kernel{};

  // The model
  std::optional<Norm> norm{};
  std::optional<std::variant<Real, Unlimited>> V{};
  std::optional<Real> D{};
  std::optional<Real> epsilon{};
  std::optional<Axes> axes{};
  std::optional<Scheduler> scheduler{};
  bool rigid = false;
  std::optional<Real> delta{};
  std::optional<Arithmetic> arith{};
  std::optional<int> bound{};
  std::optional<Units> units{};
  std::optional<Frames> frames{};
  std::optional<int> colours{};
  std::optional<Lights> lights{};
  std::optional<StartColours> start_colours{};
  std::optional<std::pair<Real, Real>> radii{};
  std::optional<Real> connected_at{};
  bool shared_points = false;
  std::optional<Multiplicity> multiplicity{};
  bool opaque = false;
  bool atomic_rounds = false;
  std::optional<int> crashes{};
  std::optional<Real> sensor_error{};
  std::optional<Real> round{};
  std::optional<NumberFormat> number{};
  std::optional<Real> separation{};
  bool on_a_line = false;
  std::optional<int> byzantine{};

  // Reading a table of positions
  std::optional<Decimal> decimal{};
  std::vector<std::string> columns{};
  std::optional<bool> header{};

  // Generated cases
  std::optional<Sizes> robots{};
  std::optional<std::string> shape{};
  std::optional<double> extent{};
  bool operating_range = false;
  std::optional<AnyAdversary> adversary{};
  std::optional<std::int64_t> max_looks{};
  std::optional<std::uint64_t> seed{};
  std::optional<std::int64_t> cases{};
  std::optional<double> time{};
  std::optional<std::int64_t> case_number{};  ///< --case
  std::optional<std::string> from_version{};
  std::optional<Path> regressions{};
  bool keep_going = false;

  // Every schedule
  bool exhaustive = false;
  std::optional<int> depth{};
  std::vector<Real> stops{};
  std::optional<std::int64_t> max_states{};

  // Long campaigns
  std::optional<int> jobs{};
  bool no_fork = false;
  std::optional<Shard> shard{};
  std::optional<Path> checkpoint{};

  // Output
  std::optional<Path> out{};
  bool verbose = false;
  std::optional<Path> report{};
  std::optional<Path> junit{};
  std::optional<Path> csv{};
  std::optional<Path> save{};
  std::optional<Path> emit{};
};

}  // namespace nearg

NEARG_NO_BINDINGS(nearg::Options);
