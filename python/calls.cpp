#include "calls.hpp"

#include "host.hpp"
#include "nearg/exact/interrupt.hpp"
#include "nearg/exact/number/real_tracer.hpp"
#include "nearg/exact/rounded_answers.hpp"

namespace nearg::detail {
namespace {

constexpr long most_colours = 1000;

/// Makes one of the package's named tuples, without the cost of its constructor.
template <class... Members>
py::object named_tuple(py::handle type, const Members&... members) {
  auto* const own = reinterpret_cast<PyTypeObject*>(type.ptr());
  py::object tuple = checked(own->tp_alloc(own, sizeof...(Members)));
#if PY_VERSION_HEX >= 0x030E0000
  reinterpret_cast<PyTupleObject*>(tuple.ptr())->ob_hash = -1;  // It is not worked out yet.
#endif
  Py_ssize_t place = 0;
  (PyTuple_SET_ITEM(tuple.ptr(), place++,
                    py::object(py::detail::object_or_cast(members)).release().ptr()),
   ...);
  return tuple;
}

py::handle class_named(const char* name) {
  return py::object(py::module_::import("nearg").attr(name)).release();
}

py::handle decision_class() {
  static const py::handle type = class_named("Decision");
  return type;
}

thread_local const View* present_view = nullptr;

class LookInHand {
 public:
  explicit LookInHand(const View& view) : outer_(std::exchange(present_view, &view)) {
    has_shown_a_root = false;
  }
  LookInHand(const LookInHand&) = delete;
  LookInHand& operator=(const LookInHand&) = delete;
  ~LookInHand() { present_view = outer_; }

 private:
  const View* outer_;
};

std::array<const Real*, 5> lengths_told(const View& view) {
  return {&view.given.V, &view.given.D, &view.given.epsilon, &view.least_V, &view.sensor_error};
}

bool is_told_the_same(const View& a, const View& b) {
  return a.light == b.light && a.unlimited_sight == b.unlimited_sight &&
         a.given.norm == b.given.norm &&
         std::ranges::equal(lengths_told(a), lengths_told(b),
                            [](const Real* x, const Real* y) { return are_twins(*x, *y); });
}

bool is_a_plain_decision(py::handle answer) {
  if (!py::type::handle_of(answer).is(decision_class()) || PyTuple_GET_SIZE(answer.ptr()) != 3)
    return false;
  PyObject* const light = PyTuple_GET_ITEM(answer.ptr(), 2);
  if (!PyLong_CheckExact(light)) return light == Py_None;
  int overflow = 0;
  const long colour = PyLong_AsLongAndOverflow(light, &overflow);
  return 0 <= colour && colour < most_colours;
}

}  // namespace

void stop_for(const py::error_already_set& error) {
  const py::module_ engine = py::module_::import("nearg._nearg");
  if (error.matches(engine.attr("Interrupted"))) throw Interrupted();
  if (error.matches(engine.attr("BudgetExceeded")))
    throw BudgetExceeded(py::str(error.value()).cast<std::string>());
  if (py::hasattr(error.value(), "refuses_roots")) throw RootRefusal<CodeRaised>();
  if (error.matches(PyExc_Exception) &&
      !py::module_::import("nearg._subject")
           .attr("comes_from_a_signal")(error.trace() ? error.trace() : py::none())
           .cast<bool>())
    throw CodeRaised();
  Courtesy::stop_for(error);
  throw Interrupted();
}

py::object given_in(const View& view) {
  static const py::handle type = class_named("Given");
  const Parameters& given = view.given;
  return named_tuple(type, given.V, given.D, given.epsilon, view.light, view.unlimited_sight,
                     view.least_V, view.sensor_error, given.norm.p);
}

Decision to_decision(const py::tuple& parts) {
  return {.terminates = py::bool_(parts[0]),
          .move = to_point(parts[1]),
          .light = parts[2].cast<std::optional<int>>()};
}

py::object from_decision(const Decision& decision) {
  return named_tuple(decision_class(), decision.terminates, decision.move, decision.light);
}

PyObject* make_decision(PyObject* /*module*/, PyObject* const* members, Py_ssize_t count) noexcept {
  return guarded([&] {
    if (count != 3) throw py::type_error("a Decision has three members");
    const auto member = [&](int i) { return py::reinterpret_borrow<py::object>(members[i]); };
    return named_tuple(decision_class(), member(0), member(1), member(2));
  });
}

py::object from_swarm(const SwarmState& swarm) {
  static const py::handle type = class_named("Swarm");
  std::vector<Point> moves;
  std::vector<bool> terminated;
  std::vector<bool> crashed;
  for (int robot = 0; robot < swarm.size(); ++robot) {
    moves.push_back(swarm.pending_move(robot));
    terminated.push_back(swarm.has_terminated(robot));
    crashed.push_back(swarm.has_crashed(robot));
  }
  const Parameters& given = swarm.parameters();
  return named_tuple(type, given.V, given.D, given.epsilon,
                     std::vector(swarm.positions().begin(), swarm.positions().end()), moves,
                     terminated, crashed,
                     std::vector(swarm.lights().begin(), swarm.lights().end()));
}

py::list present_snapshot() {
  return neighbours_in(present_view != nullptr ? *present_view : View());
}

bool judge_look(py::handle test, const View& view, const Decision& decision) {
  const LookInHand look(view);
  return call(test, given_in(view), neighbours_in(view), from_decision(decision)).cast<bool>();
}

FloatFunction to_float_function(py::handle decide) {
  return [decide](const FloatParameters<double>& given, std::span<const Rough> others) {
    has_shown_a_root = false;
    py::list pairs(others.size());
    for (std::size_t i = 0; i < others.size(); ++i)
      pairs[i] = py::make_tuple(others[i].x(), others[i].y());
    const py::tuple told =
        py::make_tuple(given.V, given.D, given.epsilon, given.light, given.unlimited_sight,
                       given.least_V, given.sensor_error, given.norm.p);
    const auto [terminates, x, y, light, flaw] =
        call(decide, told, pairs, std::vector(given.lights.begin(), given.lights.end()))
            .cast<std::tuple<bool, double, double, std::optional<int>, std::string>>();
    return BasicDecision<Rough>{
        terminates, {x, y}, flaw.empty() ? Explanation() : flaw_called(flaw), light};
  };
}

py::object PythonProtocol::given_for(const View& view) {
  if (RealTracer::is_active()) return given_in(view);
  if (told_ && is_told_the_same(*told_, view)) return given_;
  // A root that outlived its case would bear on how later numbers are written.
  if (!std::ranges::all_of(lengths_told(view), [](const Real* a) { return is_rational(*a); }))
    return given_in(view);
  given_ = given_in(view);
  told_ = view;
  return given_;
}

Decision PythonProtocol::operator()(const View& view) {
  const LookInHand look(view);
  const py::object given = given_for(view);
  py::object answer;
  try {
    answer = call_directly(decide_, given, neighbours_in(view));
  } catch (const py::error_already_set& error) {
    if (error.trace()) PyException_SetTraceback(error.value().ptr(), error.trace().ptr());
    call(blame_, error.value(), given);
    stop_for(error);
  }
  if (!is_a_plain_decision(answer)) answer = call(vet_, name_, given, answer);
  return to_decision(answer);
}

}  // namespace nearg::detail
