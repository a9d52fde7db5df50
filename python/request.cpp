#include "request.hpp"

#include "nearg/harness/report_files.hpp"

namespace nearg::detail {

constinit const Spelling as_keywords{
    "option", [](std::string name, const std::string& word) {
      std::ranges::replace(name, '-', '_');
      if (word.empty() || word == "true") return name + (word.empty() ? "" : "=True");
      return name + '=' + (std::isalpha(word[0]) != 0 ? '"' + word + '"' : word);
    }};

namespace {

Limit to_limit(py::handle limit) {
  return [limit](const Parameters& given, const Real& along, const Real& across) {
    has_shown_a_root = false;
    return call(limit, given_in({.given = given, .least_V = given.V}), along, across)
        .cast<std::optional<Real>>();
  };
}

/// Its name, its ExecutionClaim::Kind, its Reads, and its test or None.
using Claim = std::tuple<std::string, int, int, py::object>;
/// The name, claims, assumption and starts of a Problem, or of the options themselves.
using ProblemParts = std::tuple<std::string, std::vector<Claim>, py::object, py::object>;

// The caller's arguments keep the functions alive.
StateTest to_test(py::handle test) {
  if (test.is_none()) return {};
  return [test](const SwarmState& swarm) {
    has_shown_a_root = false;
    return call(test, from_swarm(swarm)).cast<bool>();
  };
}

/// From a Lineup of _starts.py.
Lineup to_lineup(const py::object& own) {
  Lineup lineup = own.attr("robots").cast<std::vector<Point>>();
  lineup.light = own.attr("light").cast<std::vector<int>>();
  lineup.north = own.attr("north").cast<std::vector<Point>>();
  lineup.mirrored = own.attr("mirrored").cast<std::vector<bool>>();
  lineup.radius = own.attr("radius").cast<std::vector<Real>>();
  return lineup;
}

Problem to_problem(const ProblemParts& parts) {
  const auto& [name, claims, assume, starts] = parts;
  Problem problem{name, {}, to_test(assume)};
  for (const auto& [called, kind, reads, test] : claims) {
    ExecutionClaim claim{static_cast<ExecutionClaim::Kind>(kind), {}, static_cast<Reads>(reads)};
    if (claim.kind == ExecutionClaim::Kind::each_look) {
      claim.of_look = [own = py::handle(test)](const View& view, const Decision& decision) {
        return judge_look(own, view, decision);
      };
    } else if (claim.kind == ExecutionClaim::Kind::each_step) {
      claim.of_step = [own = py::handle(test)](const SwarmState& before, const SwarmState& after) {
        has_shown_a_root = false;
        return call(own, from_swarm(before), from_swarm(after)).cast<bool>();
      };
    } else {
      claim.test = to_test(test);
    }
    problem.claims.push_back({called, {}, {}, std::move(claim)});
  }
  if (starts.is_none()) return problem;
  problem.starts = [make = py::handle(starts)](std::mt19937_64& random) {
    has_shown_a_root = false;
    return to_lineup(call(make, random()));
  };
  return problem;
}

/// `steps` are those of a Subject's `_fold`.
Protocol to_fold(const py::tuple& steps, const std::string& name) {
  using State = std::vector<Real>;
  const auto ask = [steps = py::handle(steps)](int step, const View& view, const State& state) {
    has_shown_a_root = false;
    return call(py::handle(PyTuple_GET_ITEM(steps.ptr(), step)), given_in(view), state,
                neighbours_in(view));
  };
  const auto decide = [ask](const View& view, const State& state) {
    return to_decision(ask(2, view, state));
  };
  return fold([ask](const View& view) { return ask(0, view, {}).cast<State>(); },
              [ask](const View& view, const State& state, const Point&) {
                return ask(1, view, state).cast<State>();
              },
              decide, name);
}

/// `begin` takes an execution's Stage, and returns the function that plays a turn from a seed.
AdversaryTurn to_adversary(py::handle begin) {
  return [begin, turn = py::object()](Simulation& simulation, std::mt19937_64& random) mutable {
    has_shown_a_root = false;
    if (!turn) turn = call(begin, py::cast(Simulation(stage_of(simulation))));
    call(turn, random());
  };
}

void add_proof_aids(const py::object& call, Request& request) {
  for (const py::handle invariant : call.attr("invariants")) {
    request.invariant_names.push_back(invariant[py::int_(0)].cast<std::string>());
    request.invariants.push_back(to_test(py::object(invariant[py::int_(1)])));
  }
  if (const py::object ranking = call.attr("ranking"); !ranking.is_none()) {
    request.ranking = [own = py::handle(ranking)](const SwarmState& swarm) {
      return detail::call(own, from_swarm(swarm)).cast<std::int64_t>();
    };
  }
}

}  // namespace

void set_options(Request& request, const Keywords& keywords, std::optional<std::string> objection) {
  for (const auto& [name, word] : keywords) {
    try {
      const OptionSpec& option = option_spelt(name, request.command);
      if ((option.value == nullptr) == word.has_value())
        throw InputError(name + (word ? ": give True or False" : " needs a value, not True"));
      option.set(request, word.value_or(""));
    } catch (const InputError& error) {
      objection = objection.value_or(error.what());
    }
  }
  if (!objection) return;
  ReportFiles(request).report_error(*objection);
  throw InputError(*objection);
}

CallRequest::CallRequest(py::object call) : call_(std::move(call)) {
  using Points = std::optional<std::vector<Point>>;
  request.listener = &listener_;
  request.command = command_named(call_.attr("command").cast<std::string>());
  request.spelling = &as_keywords;
  request.program = call_.attr("program").cast<std::string>();
  request.protocol = call_.attr("name").cast<std::optional<std::string>>();
  add_callbacks();
  for (const py::handle file : call_.attr("files"))
    request.files.emplace_back(file.cast<std::string>());
  for (const py::handle file : call_.attr("sources"))
    request.sources.emplace_back(file.cast<std::string>());
  if (const py::object lineup = call_.attr("lineup"); !lineup.is_none())
    request.start = to_lineup(lineup);
  request.scenario = call_.attr("scenario").cast<std::optional<std::string>>();
  if (const auto pattern = call_.attr("pattern").cast<Points>()) request.pattern = *pattern;
  if (const auto problem = call_.attr("problem").cast<std::optional<ProblemParts>>())
    request.problem = to_problem(*problem);
  const Problem beside = to_problem(call_.attr("beside").cast<ProblemParts>());
  std::tie(request.claims, request.assume, request.starts) =
      std::tie(beside.claims, beside.assume, beside.starts);
  add_proof_aids(call_, request);
  if (const py::object begin = call_.attr("adversary"); !begin.is_none())
    request.adversary = to_adversary(begin);
  add_protocols();
}

void CallRequest::add_callbacks() {
  request.digests_of_code = [this] { return call_our_own(call_.attr("digests")).cast<Digests>(); };
  request.hints = [this] { return call_our_own(call_.attr("hints")).cast<Names>(); };
  if (const py::object repeat = call_.attr("repeat"); !repeat.is_none()) {
    request.repeat = [repeat](const std::string& trace, std::optional<std::uint64_t> seed,
                              std::optional<std::uint64_t> index, const Names& properties,
                              std::optional<double> extent) {
      const auto [reproduce, replay] =
          call_our_own(repeat, py::bytes(trace), seed, index, properties, extent)
              .cast<std::pair<std::string, std::string>>();
      return Repeat{reproduce, replay};
    };
  }
}

void CallRequest::add_protocols() {
  const py::object decide = call_.attr("decide");
  const std::string name = protocol_.name = request.protocol.value_or("");
  if (!decide.is_none()) protocol_.decide = std::ref(function_.emplace(call_, name, decide));
  const auto kind = call_.attr("kind").cast<std::string>();
  if (kind == "limit") protocol_ = from_limit(to_limit(decide), name);
  if (kind == "fold") protocol_ = to_fold(decide, name);
  if (kind == "floats") protocol_ = {.name = name, .floats = {to_float_function(decide)}};
  Protocol* claimant = function_ ? &protocol_ : nullptr;
  if (const auto exact =
          call_.attr("reference").cast<std::optional<std::pair<std::string, py::object>>>()) {
    Options::AnyReference& held = request.reference.emplace(
        Protocol{.name = exact->first,
                 .decide = std::ref(reference_.emplace(call_, exact->first, exact->second))});
    if (!function_ && !request.protocol) claimant = &std::get<Protocol>(held);
  }
  if (claimant != nullptr && !request.claims.empty())
    request.replaced_claims = std::exchange(claimant->claims, {});
}

void CallRequest::take(const Keywords& keywords) {
  set_options(request, keywords,
              function_ && keywords.contains("exec")
                  ? std::optional("give either a function or exec, not both")
                  : std::nullopt);
}

}  // namespace nearg::detail
