#include "host.hpp"

#include "nearg/exact/interrupt.hpp"
#include "nearg/formats/files.hpp"
#include "nearg/formats/report.hpp"
#include "nearg/formats/text.hpp"

namespace nearg::detail {
namespace {

thread_local Courtesy* courtesy = nullptr;

// A thread asks for the lock only after it has waited 5 ms undisturbed.
constexpr std::int64_t milliseconds_between_turns = 12;

}  // namespace

Courtesy::Courtesy() : outer_(std::exchange(courtesy, this)), process_(getpid()) {
  serve_host = take_turns;
  sigaction(SIGINT, nullptr, &pythons_);
  if (pythons_.sa_handler == SIG_IGN || pythons_.sa_handler == SIG_DFL) return;
  // Ctrl-C stops the engine even if the protocol swallows its exception.
  struct sigaction both = pythons_;
  both.sa_handler = [](int) {
    interrupted = 1;
    PyErr_SetInterrupt();
  };
  sigaction(SIGINT, &both, nullptr);
}

Courtesy::~Courtesy() {
  sigaction(SIGINT, &pythons_, nullptr);
  interrupted = 0;
  courtesy = outer_;
  if (courtesy == nullptr) serve_host = nullptr;
}

void Courtesy::stop_for(const py::error_already_set& error) {
  interrupted = 1;
  if (courtesy != nullptr && !courtesy->raised_) courtesy->raised_ = error;
}

py::object Courtesy::exception() {
  if (PyErr_CheckSignals() != 0) stop_for(py::error_already_set());
  return raised_ ? raised_->value() : py::none();
}

void Courtesy::raise_any() {
  if (!exception().is_none() && raised_) throw py::error_already_set(*raised_);
}

void Courtesy::take_turns() {
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC_COARSE, &time);
  const std::int64_t now = time.tv_sec * 1000 + time.tv_nsec / 1'000'000;
  if (now < courtesy->last_turn_ + milliseconds_between_turns) return;
  courtesy->last_turn_ = now;
  if (getpid() != courtesy->process_) return;  // The lock may not have survived the fork.
  PyEval_RestoreThread(PyEval_SaveThread());
  if (PyErr_CheckSignals() != 0) stop_for(py::error_already_set());
}

HeedsSignals::HeedsSignals() : outer_(serve_host) {
  if (outer_ != nullptr) return;
  serve_host = [] {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  };
}

HeedsSignals::~HeedsSignals() { serve_host = outer_; }

void PythonListener::on_progress(const Progress& progress) {
  tell("progress", words_for(progress));
}

void PythonListener::tell(const char* method, const std::string& text) const {
  try {
    display_.attr(method)(decode_text(text));
  } catch (const py::error_already_set& error) {
    Courtesy::stop_for(error);
  }
}

std::string python_site() {
  static const py::handle package = py::str("__package__").release();
  for (auto frame =
           py::reinterpret_borrow<py::object>(reinterpret_cast<PyObject*>(PyEval_GetFrame()));
       frame && !frame.is_none(); frame = frame.attr("f_back")) {
    auto* const raw_frame = reinterpret_cast<PyFrameObject*>(frame.ptr());
    PyObject* const name =
        PyDict_GetItem(checked(PyFrame_GetGlobals(raw_frame)).ptr(), package.ptr());
    if (name != nullptr && PyUnicode_Check(name) &&
        PyUnicode_CompareWithASCIIString(name, "nearg") == 0)
      continue;
    const py::object held = checked(reinterpret_cast<PyObject*>(PyFrame_GetCode(raw_frame)));
    auto* const code = reinterpret_cast<PyCodeObject*>(held.ptr());
    const int place = PyFrame_GetLasti(raw_frame);
    int line = 0, column = 0, unused = 0;
    PyCode_Addr2Location(code, place, &line, &column, &unused, &unused);
    const auto path = checked(PyUnicode_EncodeFSDefault(code->co_filename)).cast<std::string>();
    return decode_text(path.substr(path.rfind('/') + 1)) + ':' + std::to_string(line) + ':' +
           std::to_string(column + 1) + '#' + std::to_string(place);
  }
  return "";
}

}  // namespace nearg::detail
