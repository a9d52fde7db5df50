#pragma once

#include <functional>
#include <memory>

#include "nearg/exact/protocol_adapters.hpp"
#include "nearg/properties/fold_steps.hpp"
#include "nearg/properties/solver/prover.hpp"

namespace nearg::detail {

class Overlay;
struct SecondLook;
struct SecondRun;

using Names = std::vector<std::string>;
/// For the second opinion on CGAL's own kernel, whose heavy types stay out of this header.
using SecondProtocol = std::function<void(SecondLook&)>;
using SecondProtocolFactory = std::function<SecondProtocol(const SecondRun& at_the_start)>;

/// Which variants of the model a protocol is written for.
enum class Scope : std::uint8_t {
  plain_model,  ///< Norm 2, both axes, and limited sight.
  euclidean,
  all_variants,
  all_variants_and_doubles
};

/// A program that answers in a protocol's place. It runs in another process, so Looks are dear.
struct OutsideProgram {
  /// Before a violation is believed, asks it its recent questions again.
  std::function<void()> recheck = [] {};
  /// Ends this process's copy of it.
  std::function<void()> release = [] {};
};

/// A claim about one neighbour, from which a theorem about any swarm follows.
struct Condition {
  struct Form {
    std::string remark;  ///< What sets it apart from the others.
    std::function<bool(const Parameters&, const Point&)> test;
  };
  std::string name;
  std::string statement;
  std::vector<Form> forms;  ///< Any one will do. Each is weaker than the one before.
};

/// What decides.
struct Decider {
  ComputeFactory make;
  ViewFunction traceable{};  ///< Itself, as a function that does all its work on Reals.
  bool foreign = false;      ///< A user's function or program, whose every Compute may be slow.
  std::optional<OutsideProgram> outside{};
  std::span<const std::string_view> rule_names{};  ///< For the reasons in its decisions.
  /// The same source on CGAL's own kernel. Without it, a second opinion takes recorded decisions.
  SecondProtocolFactory second_protocol{};
  std::optional<NumberFormat> number{};  ///< For a function in floats: that of its arguments.
  bool turns_for_one_axis = false;       ///< By 45 degrees, which `traceable` does not.
};

/// What a protocol is meant for, whoever decides.
struct Intent {
  Names claims{};          ///< What it is held to unless asked otherwise.
  Names further_claims{};  ///< What "all" adds.
  Names traits{};          ///< Parts of its design that some monitor asks for.
  std::string problem{};   ///< Whose starts and adversaries attack it; empty for the first.
  Scope scope = Scope::all_variants;
  bool needs_epsilon = false;  ///< Whatever it is held to.
  Names model_flags{};  ///< The model that it is meant for, unless an option or a file differs.
  std::unique_ptr<Overlay> (*overlay)(const Engine& at_the_start) = nullptr;
  Names finer_steps{};       ///< What `validate` checks of each step of a build, besides its error.
  Names validated_claims{};  ///< What it adds to the claims.
  /// How a move in doubles differs from the exact one, if by more than rounding.
  std::string_view (*difference_of_moves)(const Point& in_doubles, const Point& exact) = nullptr;
};

/// What is known of its source. None of it holds of a program that stands in.
struct SourceFacts {
  Names promises{};             ///< What certificates may rest on, while an execution bears it out.
  bool trusted = false;         ///< It keeps those promises in exact arithmetic.
  bool ignores_order = false;   ///< It takes a snapshot as a multiset.
  bool is_a_table = false;      ///< Of rules for two robots with lights.
  std::string_view harmless{};  ///< For a mutant: why no property can catch it, if none can.
};

/// What `prove` proves of it, if it is given no claim.
struct ProofPlan {
  std::vector<Obligation> obligations{};  ///< Of a built-in protocol.
  std::vector<Condition> conditions{};    ///< Of a user's.
  std::vector<Norm> norms{};
  std::optional<FoldSteps> fold{};  ///< If it is no more than that.
};

/// A built-in protocol, a user's function or an outside program.
struct ProtocolSpec {
  std::string name;
  std::string summary;
  Decider code;
  Intent intent{};
  SourceFacts known{};
  ProofPlan proofs{};
};

}  // namespace nearg::detail
