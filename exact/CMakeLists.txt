nearg_library(exact
  kernel/enclosing_circle.cpp
  model.cpp
  near_gathering/shortlist.cpp
  number/dyadic.cpp
  number/enclosure.cpp
  number/form.cpp
  number/real.cpp
  number/text.cpp
  protocol_adapters.cpp)
target_link_libraries(nearg_exact PUBLIC nearg_core PRIVATE fmt::fmt nearg::mpfi nearg::mpfr nearg::gmp)

# Kept apart, so that the fuzzer can link its own instrumented copy instead.
set_source_files_properties(number/text.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Slow to compile, and needed by the tests and the benchmarks alone.
nearg_library(reference EXCLUDE_FROM_ALL near_gathering/reference.cpp)
target_link_libraries(nearg_reference PUBLIC nearg_exact nearg::mpfr nearg::gmp)
target_compile_options(nearg_reference PRIVATE -frounding-math -O0)
