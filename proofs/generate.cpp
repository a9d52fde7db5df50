// Prints Generated.v: the steps of the protocols, traced from their source.
// Usage: generate [MUTANT], where a mutant takes the place of Figure 2; or generate --harmful.

#include <iostream>
#include <random>

#include "coq_writer.hpp"
#include "nearg/core/near_gathering/hardened_figure2.hpp"
#include "nearg/fuzz/near_gathering/slips.hpp"
#include "nearg/properties/near_gathering/traced_steps.hpp"

namespace nearg::detail {
namespace {

using Arguments = std::vector<std::string>;
using Doubles = Cartesian<double>;

static_assert(!NearGathering<Tracing>::rereads_snapshot, "the theorem is about a plain fold");

/// The fold is trusted, not traced. This at least compares it with its steps on many snapshots.
template <class Protocol>
void require_a_fold(const Protocol& protocol, const TracedSteps& steps,
                    const BasicParameters<double>& given) {
  std::minstd_rand random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same snapshots each time.
  const auto coordinate = [&](double side) {
    return side * (static_cast<double>(random() % 257) / 128 - 1);
  };
  for (int round = 0; round < 120; ++round) {
    // Robots that limit nothing, to push the few that matter to the front or the back.
    std::vector<Doubles::Point_2> others(round % 3 == 0 ? 0 : 300, {1, 1});
    for (int i = 0; i < 3; ++i) {
      const double side = round % 5 == 0 ? given.epsilon : given.V / 2;
      const double x = coordinate(side);
      others.insert(round % 2 == 0 ? others.begin() : others.end(), {x, coordinate(side)});
    }
    const auto ran = protocol(others);
    const auto traced = EvaluatedSteps<double>(steps, given).compute(others);
    if (ran.terminates != (traced.terminates == 1) || !(ran.move == traced.move))
      throw std::logic_error("Compute is not the fold of its steps");
  }
}

class Definitions {
 public:
  explicit Definitions(bool rounds) : writer_(std::cout, rounds) {
    const std::map<std::string, std::string> calls{{"V", "V g"},
                                                   {"D", "D g"},
                                                   {"epsilon", "epsilon g"},
                                                   {"extent", "extent g"},
                                                   {"right", "right_room seen"},
                                                   {"up", "up_room seen"},
                                                   {"min_x", "min_x seen"},
                                                   {"max_x", "max_x seen"},
                                                   {"min_y", "min_y seen"},
                                                   {"max_y", "max_y seen"},
                                                   {"x", "px p"},
                                                   {"y", "py p"},
                                                   {"px", "px p"},
                                                   {"py", "py p"},
                                                   {"qx", "px q"},
                                                   {"qy", "py q"}};
    for (const auto& [variable, call] : calls)
      writer_.call(Traced::variable(variable), "(" + call + ")");
  }

  std::string define(const std::string& name, Arguments arguments, const Traced& term,
                     bool is_truth = false) {
    arguments.insert(arguments.begin(), "g : parameters");
    return writer_.define(name, arguments, term, is_truth);
  }

  void radii(const std::string& name, const Radii<Traced>& radii) {
    for (const auto& [member, term] : {std::pair("rho", radii.rho),
                                       {"cap", radii.cap},
                                       {"stop", radii.stop},
                                       {"inner", radii.inner},
                                       {"outer", radii.outer},
                                       {"corner", radii.corner}})
      define(name + "_" + member, {}, term);
  }

  void surveyor(const std::string& name, const TracedSteps& steps) {
    const std::string alone = survey(name + "_alone", {}, steps.alone);
    const std::string observe =
        survey(name + "_observe", {"seen : survey", "p : point"}, steps.observe);
    std::cout << "Definition " << name << "_surveyor (g : parameters) := Build_surveyor\n  ("
              << alone << ")\n  (fun seen p => " << observe << ").\n";
  }

  void decider(const std::string& name, const Arguments& arguments,
               const NumericDecision<Traced>& decision) {
    const std::string stops = define(name + "_terminates", arguments, decision.terminates, true);
    const std::string move = point(name + "_move", arguments, decision.move);
    std::cout << "Definition " << name << "_decide (g : parameters)";
    for (const std::string& argument : arguments) std::cout << " (" << argument << ")";
    std::cout << " :=\n  if " << stops << " then Terminate else Move (" << move << ").\n"
              << "#[global] Hint Unfold " << name << "_decide : generated.\n\n";
  }

  void protocol(const std::string& name, const TracedSteps& steps,
                const Arguments& arguments = {"seen : survey"}) {
    radii(name, steps.radii);
    surveyor(name, steps);
    decider(name, arguments, steps.decide);
  }

  std::string point(const std::string& name, const Arguments& arguments,
                    const Tracing::Point_2& p) {
    const std::string x = define(name + "_x", arguments, p.x());
    return "pt " + x + " " + define(name + "_y", arguments, p.y());
  }

 private:
  std::string survey(const std::string& name, const Arguments& arguments,
                     const Survey<Traced>& seen) {
    const std::vector<Traced> variables = members_of(traced_survey());
    const std::vector<Traced> members = members_of(seen);
    std::string built = "Build_survey";
    for (std::size_t i = 0; i < members.size(); ++i)
      built += " " + define(name + "_" + variables[i].operation()->name, arguments, members[i]);
    return built;
  }

  CoqWriter writer_;
};

void write_figure2(Definitions& exact, const std::string& name, Norm norm, const MutantSpec* slip) {
  const BasicParameters<Traced> any = traced_parameters(norm);
  const BasicParameters<double> some{160, 120, 4, norm};
  const TracedSteps steps = slip != nullptr ? TracedSteps::of(Mutant<Tracing>(any, *slip))
                                            : TracedSteps::of(NearGathering<Tracing>(any));
  if (slip != nullptr) {
    require_a_fold(Mutant<Doubles>(some, *slip), steps, some);
  } else {
    require_a_fold(NearGathering<Doubles>(some), steps, some);
  }
  exact.protocol("figure2_" + name, steps);
  exact.protocol("gathering_" + name,
                 TracedSteps::of(NearGathering<Tracing, StopRule::box, Ending::gather>(any)));
}

void write_turn(Definitions& exact) {
  const Tracing::Point_2 p(Traced::variable("x"), Traced::variable("y"));
  for (const auto& [name, image] :
       {std::pair("turned", turned(p)), {"turned_back", turned_back(p)}}) {
    const std::string body = exact.point(name, {"p : point"}, image);
    std::cout << "Definition " << name << " (g : parameters) (p : point) := " << body << ".\n";
  }
  const BasicParameters<Traced> told = turned(traced_parameters({}));
  std::string built;
  for (const auto& [member, term] :
       {std::pair("V", told.V), {"D", told.D}, {"epsilon", told.epsilon}})
    built += " " + exact.define(std::string("turned_") + member, {}, term);
  std::cout << "Definition turned_parameters (g : parameters) := Build_parameters" << built
            << " (extent g).\n\n";
}

void write_hardened() {
  const auto any = Traced::variable;
  const HardenedFigure2<Traced> build(traced_parameters({}), any("extent"));
  const TracedSteps steps = TracedSteps::of(build);
  const Margins<Traced>& margins = build.margins();
  Definitions rounded(true);
  rounded.radii("hardened", steps.radii);
  for (const auto& [name, term] : {std::pair("guard", margins.guard),
                                   {"stuck", margins.stuck},
                                   {"edge", margins.edge},
                                   {"arc", margins.arc},
                                   {"rank", margins.rank}})
    rounded.define(std::string("hardened_") + name, {}, term);
  rounded.surveyor("hardened", steps);
  rounded.decider("hardened", {"seen : survey"},
                  trace_decision([&](Survey<Traced>& seen, Notes notes) {
                    return build.advance(seen, notes);
                  }));
  const Traced passes = trace_one([&] {
    return Traced(build.passes_sloped_test(traced_survey(), any("ahead_x"), any("ahead_y")) ? 1
                                                                                            : 0);
  });
  rounded.define("hardened_passes", {"seen : survey", "ahead_x ahead_y : R"}, passes, true);
}

void generate(std::string_view word) {
  const MutantSpec* slip = nullptr;
  for (const MutantSpec& mutant : mutants()) {
    if (mutant.name == word) slip = &mutant;
    if (word == "--harmful" && mutant.harmless.empty()) std::cout << mutant.name << '\n';
  }
  if (word == "--harmful") return;
  if (slip == nullptr && !word.empty())
    throw std::invalid_argument("there is no mutant " + std::string(word));

  std::cout << "(* Traced from core/near_gathering by proofs/generate.cpp. *)\n"
               "Require Import Reals Fold.\nOpen Scope R_scope.\nCreate HintDb generated.\n\n";
  Definitions exact(false);
  write_figure2(exact, "norm_1", {1}, slip);
  write_figure2(exact, "norm_2", {2}, slip);
  write_figure2(exact, "norm_inf", {Norm::infinity}, slip);
  exact.protocol("published",
                 TracedSteps::of(NearGathering<Tracing, StopRule::diameter>(traced_parameters({}))),
                 {"seen : survey", "p q : point"});
  write_turn(exact);
  write_hardened();
}

}  // namespace
}  // namespace nearg::detail

int main(int argc, char** argv) {
  try {
    nearg::detail::generate(argc > 1 ? argv[1] : "");
    return std::cout.flush() ? 0 : 2;
  } catch (const std::exception& error) {
    std::cerr << "generate: " << error.what() << '\n';
    return 1;
  }
}
