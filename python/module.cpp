#include "bindings.hpp"
#include "nearg/cli/dispatch.hpp"
#include "nearg/exact/interrupt.hpp"
#include "nearg/exact/number/real_tracer.hpp"
#include "nearg/harness/own_protocol.hpp"

PyTypeObject* nearg::detail::add_type(py::module_& module, const char* name, std::size_t size,
                                      unsigned flags, std::vector<PyType_Slot> slots) {
  slots.emplace_back();
  PyType_Spec spec{name, static_cast<int>(size), 0,
                   static_cast<unsigned>(Py_TPFLAGS_DEFAULT | flags), slots.data()};
  py::object type = checked(PyType_FromSpec(&spec));
  module.attr(type.attr("__name__")) = type;
  return reinterpret_cast<PyTypeObject*>(type.release().ptr());
}

PYBIND11_MODULE(_nearg, module) {
  using namespace nearg::detail;
  const py::handle bad_input =
      py::register_exception<nearg::InputError>(module, "InputError", PyExc_ValueError);
  py::register_exception<CodeRaised>(module, "CodeRaised", bad_input);
  py::register_exception<Valueless>(module, "Valueless", bad_input);
  py::register_exception<nearg::BudgetExceeded>(module, "BudgetExceeded", PyExc_ArithmeticError);
  // No Exception, so that a handler in the user's function lets it pass.
  py::register_exception<Interrupted>(module, "Interrupted", PyExc_BaseException);
  module.attr("version") = NEARG_VERSION;
  bind_numbers(module);
  bind_points(module);
  bind_commands(module);
  bind_simulation(module);
  module.def("on_terminal", [](const Names& arguments) {
    std::vector<const char*> words;
    for (const std::string& word : arguments) words.push_back(word.c_str());
    return run_on_terminal(static_cast<int>(words.size()), words.data(),
                           [] { return registry_with(nullptr); });
  });
}
