// Python's front: keywords to a request, with Python functions as the protocol and its claims.

#include "calls.hpp"
#include "host.hpp"
#include "nearg/exact/interrupt.hpp"
#include "nearg/formats/files.hpp"
#include "nearg/formats/text.hpp"
#include "nearg/harness/harness.hpp"
#include "nearg/harness/own_protocol.hpp"
#include "nearg/harness/report_files.hpp"
#include "nearg/properties/solver/traced_run.hpp"

namespace nearg::detail {
namespace {

constexpr Spelling as_keywords{"option", [](std::string name, const std::string& word) {
                                 std::ranges::replace(name, '-', '_');
                                 if (word.empty() || word == "true")
                                   return name + (word.empty() ? "" : "=True");
                                 return name + '=' +
                                        (std::isalpha(word[0]) != 0 ? '"' + word + '"' : word);
                               }};

Limit to_limit(py::handle limit) {
  return [limit](const Parameters& given, const Real& along, const Real& across) {
    has_shown_a_root = false;
    return call(limit, given_in({.given = given, .least_V = given.V}), along, across)
        .cast<std::optional<Real>>();
  };
}

/// For a protocol of `from_limit` that is called as a function. Exceptions pass through.
py::object decide_by_limit(const py::object& limit, const std::tuple<Real, Real, Real, int>& told,
                           const std::vector<Point>& others) {
  const auto room = [&](const Parameters&, const Real& along, const Real& across) {
    return limit(along, across).cast<std::optional<Real>>();
  };
  const auto& [V, D, epsilon, p] = told;
  return from_decision(from_limit(room).compute({V, D, epsilon, {p}}, others));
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

/// A keyword's word, or nothing for True.
using Keywords = std::map<std::string, std::optional<std::string>>;

/// Sets all that it can before it objects, so that the request still names its reports.
void set_options(Request& request, const Keywords& keywords,
                 std::optional<std::string> objection = {}) {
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

/// For input that never reached the engine, so that no earlier report outlives it.
void report_error(const std::string& command, const std::string& message, const Keywords& keywords,
                  const Names& inputs) {
  const SpeltAs spelling(as_keywords);
  Request request{{}, command_named(command), &as_keywords};
  request.files.assign(inputs.begin(), inputs.end());
  set_options(request, keywords);
  ReportFiles(request).report_error(message);
}

/// `call` is a Call of _subject.py. Returns the report's JSON and text, or None from `view`; the
/// exception that stopped it early, or None; and whether a function raised.
py::object execute(const py::object& call, const Keywords& keywords) {
  using Points = std::optional<std::vector<Point>>;
  const SpeltAs spelling(as_keywords);
  call_site = python_site;
  const py::object display = call.attr("display");
  PythonListener listener(display);
  Request request{{.listener = &listener},
                  command_named(call.attr("command").cast<std::string>()),
                  &as_keywords,
                  call.attr("program").cast<std::string>(),
                  call.attr("name").cast<std::optional<std::string>>()};
  request.digests_of_code = [&] { return call_our_own(call.attr("digests")).cast<Digests>(); };
  request.hints = [&] { return call_our_own(call.attr("hints")).cast<Names>(); };
  if (const py::object repeat = call.attr("repeat"); !repeat.is_none()) {
    request.repeat = [repeat](const std::string& trace, std::optional<std::uint64_t> seed,
                              std::optional<std::uint64_t> index, const Names& properties,
                              std::optional<double> extent) {
      const auto [reproduce, replay] =
          call_our_own(repeat, py::bytes(trace), seed, index, properties, extent)
              .cast<std::pair<std::string, std::string>>();
      return Repeat{reproduce, replay};
    };
  }
  for (const py::handle file : call.attr("files"))
    request.files.emplace_back(file.cast<std::string>());
  for (const py::handle file : call.attr("sources"))
    request.sources.emplace_back(file.cast<std::string>());
  if (const py::object lineup = call.attr("lineup"); !lineup.is_none())
    request.start = to_lineup(lineup);
  request.scenario = call.attr("scenario").cast<std::optional<std::string>>();
  if (const auto pattern = call.attr("pattern").cast<Points>()) request.pattern = *pattern;
  if (const auto problem = call.attr("problem").cast<std::optional<ProblemParts>>())
    request.problem = to_problem(*problem);
  const Problem beside = to_problem(call.attr("beside").cast<ProblemParts>());
  std::tie(request.claims, request.assume, request.starts) =
      std::tie(beside.claims, beside.assume, beside.starts);
  add_proof_aids(call, request);
  const py::object decide = call.attr("decide");
  Protocol protocol{.name = request.protocol.value_or("")};
  PythonProtocol function(call, protocol.name, decide);
  if (const auto kind = call.attr("kind").cast<std::string>(); kind == "limit") {
    protocol = from_limit(to_limit(decide), protocol.name);
  } else if (kind == "fold") {
    protocol = to_fold(decide, protocol.name);
  } else if (kind == "floats") {
    protocol.floats = {to_float_function(decide)};
  } else {
    protocol.decide = std::ref(function);
  }
  Protocol* claimant = decide.is_none() ? nullptr : &protocol;
  const Protocol* const own = claimant;
  std::optional<PythonProtocol> reference;
  if (const auto exact =
          call.attr("reference").cast<std::optional<std::pair<std::string, py::object>>>()) {
    Options::AnyReference& held = request.reference.emplace(
        Protocol{.name = exact->first,
                 .decide = std::ref(reference.emplace(call, exact->first, exact->second))});
    if (own == nullptr && !request.protocol) claimant = &std::get<Protocol>(held);
  }
  if (claimant != nullptr && !request.claims.empty())
    request.replaced_claims = std::exchange(claimant->claims, {});

  Courtesy courtesy;
  try {
    set_options(request, keywords,
                own != nullptr && keywords.contains("exec")
                    ? std::optional("give either a function or exec, not both")
                    : std::nullopt);
    py::object result = py::none();
    bool code_raised = false;
    if (request.command == Command::view) {
      draw(request, registry_with(own, request));
    } else {
      const ReportData report = perform(request, own);
      code_raised = report.code_raised;
      result = py::make_tuple(as_json(report), py::bytes(as_whole_text(report, {as_keywords})));
    }
    return py::make_tuple(result, courtesy.exception(), code_raised);
  } catch (const CodeRaised&) {
    courtesy.raise_any();
    throw;
  } catch (const InputError& error) {
    courtesy.raise_any();
    throw InputError(decode_text(printable(error.what())));  // It may quote any bytes of a file.
  } catch (const Interrupted&) {
    courtesy.raise_any();
    throw;
  }
}

/// The name, type and help of each keyword, and whether it shapes cases.
py::list options_of(const std::string& command) {
  py::list options;
  for (const OptionSpec& option : option_specs()) {
    if (option.applies_to(command_named(command)))
      options.append(py::make_tuple(spelt('`' + option.name + '`', as_keywords), option.python_type,
                                    option.help, option.shapes_cases));
  }
  return options;
}

}  // namespace

void bind_commands(py::module_& module) {
  py::list built_in;
  for (const ProtocolSpec& spec : Registry::built_in().protocols) built_in.append(spec.name);
  module.attr("built_in") = built_in;
  module.def("has_shown_a_root", [] { return has_shown_a_root; });
  module.def("snapshot", present_snapshot);
  static PyMethodDef decision{"decision", _PyCFunction_CAST(make_decision), METH_FASTCALL, nullptr};
  module.attr("decision") = checked(PyCFunction_New(&decision, nullptr));
  module.def("execute", execute);
  module.def("decide_by_limit", decide_by_limit);
  module.def("coin", Coins::toss);
  module.def("is_tracing", RealTracer::is_active);
  module.def("joins_extremes", TracedRun::joins_extremes);
  module.def("extreme", TracedRun::extreme);
  module.def("report_error", report_error);
  module.def("options_of", options_of);
}

}  // namespace nearg::detail
