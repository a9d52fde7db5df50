// Python's commands.

#include "nearg/exact/interrupt.hpp"
#include "nearg/formats/files.hpp"
#include "nearg/formats/text.hpp"
#include "nearg/harness/harness.hpp"
#include "nearg/harness/own_protocol.hpp"
#include "nearg/harness/report_files.hpp"
#include "nearg/properties/solver/traced_run.hpp"
#include "request.hpp"

namespace nearg::detail {
namespace {

/// For a protocol of `from_limit` that is called as a function. Exceptions pass through.
py::object decide_by_limit(const py::object& limit, const std::tuple<Real, Real, Real, int>& told,
                           const std::vector<Point>& others) {
  const auto room = [&](const Parameters&, const Real& along, const Real& across) {
    return limit(along, across).cast<std::optional<Real>>();
  };
  const auto& [V, D, epsilon, p] = told;
  return from_decision(from_limit(room).compute({V, D, epsilon, {p}}, others));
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
  const SpeltAs spelling(as_keywords);
  call_site = python_site;
  CallRequest asked(call);
  const Request& request = asked.request;
  const Protocol* const own = asked.own();
  Courtesy courtesy;
  try {
    asked.take(keywords);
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
