#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace nearg {

/// Bad usage or input. The message names the cause.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A computation outgrew its budget, so whatever depends on it is inconclusive.
struct BudgetExceeded : std::runtime_error {
  using std::runtime_error::runtime_error;
};

namespace detail {

/// A user's code in another language has raised an exception, which its front keeps.
struct CodeRaised : InputError {
  CodeRaised() : InputError("a function of yours raised an exception") {}
};

/// Marks an error that a user's code raised since it wanted a rational, and got a number with
/// roots.
struct RefusesRoots {};
template <class Error>
struct RootRefusal : Error, RefusesRoots {
  using Error::Error;
};

/// Runs `read`, and puts `where` in front of any InputError from it.
template <class Read>
auto in_context(std::string_view where, const Read& read) {
  try {
    return read();
  } catch (const CodeRaised&) {
    throw;
  } catch (const InputError& error) {
    throw InputError(std::string(where) + ": " + error.what());
  }
}

}  // namespace detail
}  // namespace nearg
