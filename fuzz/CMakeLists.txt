nearg_library(fuzz)
nearg_batch(search campaign/*.cpp exhaustive/*.cpp probes/*.cpp shrink/*.cpp)
nearg_batch(rapidcheck generators.cpp exhaustive/state_graph.cpp)
nearg_batch(cgal near_gathering/protocols.cpp)
nearg_batch(sqrt_kernel near_gathering/second_opinion.cpp second_opinion/*.cpp)
target_link_libraries(nearg_fuzz PUBLIC nearg_properties rapidcheck PRIVATE fmt::fmt nearg::boost_context)

# CGAL's own kernel is slow to compile, and spends its time in GMP however it is optimised.
nearg_batch_options(fuzz sqrt_kernel -O0 -frounding-math)
