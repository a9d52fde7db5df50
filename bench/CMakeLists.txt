find_package(benchmark REQUIRED)

add_executable(nearg_bench cgal_baseline.cpp compute.cpp executions.cpp floats.cpp scale.cpp workload.cpp)
nearg_compile_options(nearg_bench)
set_source_files_properties(cgal_baseline.cpp PROPERTIES COMPILE_OPTIONS -frounding-math)
target_link_libraries(nearg_bench PRIVATE nearg_harness nearg::mpfr nearg::gmp benchmark::benchmark_main)

add_executable(nearg_instant instant.cpp)
nearg_compile_options(nearg_instant)
