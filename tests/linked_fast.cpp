// Linked with -Ofast, which flushes subnormal numbers to zero for the whole process.

#include <clocale>
#include <iostream>
#include <nearg/core/hardened.hpp>
#include <nearg/nearg.hpp>

int main(int argc, char** argv) {
  using nearg::Real;
  static_cast<void>(std::setlocale(LC_ALL, ""));
  const Real least(0x1p-1074);
  const Real normal(0x1p-1022);
  const bool right = least > 0 && normal / 4 > least && Real::parse("1e-310") > 0 &&
                     normal * Real(1.5) - normal == normal / 2 && least + least > least;
  const char* refusal = nearg::Hardened::refusal({.V = 4, .D = 3, .epsilon = 1, .robots = 2});
  std::cerr << (right ? "signs are right" : "signs are wrong") << '\n'
            << (refusal != nullptr ? refusal : "accepted") << '\n';
  const auto stops = [](const nearg::Parameters&, nearg::Snapshot) {
    return nearg::Decision::terminate();
  };
  return nearg::command_line(argc, argv, {"stops", stops});
}
