// What the Simulation of simulation.py is built on.

#include "nearg/harness/stage.hpp"
#include "request.hpp"

namespace nearg::detail {
namespace {

/// The stage comes last, so that it goes before what it refers to.
struct StageWithRequest {
  explicit StageWithRequest(py::object call) : asked(std::move(call)) {}

  CallRequest asked;
  std::shared_ptr<Stage> stage;
};

Simulation simulate(py::object call, const Keywords& keywords) {
  const SpeltAs spelling(as_keywords);
  const auto held = std::make_shared<StageWithRequest>(std::move(call));
  held->asked.take(keywords);
  held->stage = stage_by_hand(held->asked.request, held->asked.own());
  return Simulation({held, held->stage.get()});
}

void draw_simulation(const Simulation& simulation, const Keywords& keywords) {
  const SpeltAs spelling(as_keywords);
  Request picture{{}, Command::view, &as_keywords};
  set_options(picture, keywords);
  stage_of(simulation)->view(picture);
}

py::object violation_in(const Simulation& simulation) {
  const std::optional<Report::Violation> found = simulation.violation();
  if (!found) return py::none();
  return py::str(found->property + " is violated at event " + std::to_string(found->event) + ": " +
                 found->message);
}

}  // namespace

void bind_simulation(py::module_& module) {
  using Heeding = py::call_guard<HeedsSignals>;
  static const py::handle is_over =
      py::exception<TurnIsOver>(module, "TurnIsOver", PyExc_BaseException).release();
  // NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 wants this signature.
  py::register_exception_translator([](std::exception_ptr thrown) {
    try {
      if (thrown) std::rethrow_exception(thrown);
    } catch (const TurnIsOver&) {
      PyErr_SetString(is_over.ptr(), "the execution is over");
    }
  });
  py::class_<Simulation>(module, "Stage")
      .def(py::init(&simulate))
      .def("look", &Simulation::look, Heeding())
      .def("move", &Simulation::move)
      .def("show", &Simulation::show)
      .def("crash", &Simulation::crash)
      .def("betray", &Simulation::betray)
      .def("undo", &Simulation::undo)
      .def("swarm", [](const Simulation& own) { return from_swarm(own.swarm()); })
      .def("epochs", &Simulation::epochs)
      .def("violation", violation_in)
      .def("save", [](const Simulation& own, const std::string& path) { own.save(path); })
      .def("view", draw_simulation, Heeding());
}

}  // namespace nearg::detail
