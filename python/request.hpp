#pragma once

// Keywords to a request, with Python functions as the protocol and its claims.

#include "calls.hpp"
#include "host.hpp"
#include "nearg/formats/options.hpp"

namespace nearg::detail {

extern const Spelling as_keywords;

/// A keyword's word, or nothing for True.
using Keywords = std::map<std::string, std::optional<std::string>>;

/// Sets all that it can before it objects, so that the request still names its reports.
void set_options(Request& request, const Keywords& keywords,
                 std::optional<std::string> objection = {});

/// The request of a Call of _subject.py, with all that it refers to.
class CallRequest {
 public:
  explicit CallRequest(py::object call);
  CallRequest(const CallRequest&) = delete;
  CallRequest& operator=(const CallRequest&) = delete;
  ~CallRequest() = default;

  /// Throws InputError.
  void take(const Keywords& keywords);
  /// Null unless the protocol is a function.
  const Protocol* own() const { return function_ ? &protocol_ : nullptr; }

  Request request;

 private:
  void add_callbacks();
  void add_protocols();

  py::object call_;
  py::object display_ = call_.attr("display");
  PythonListener listener_{display_};
  Protocol protocol_;
  std::optional<PythonProtocol> function_;
  std::optional<PythonProtocol> reference_;
};

}  // namespace nearg::detail
