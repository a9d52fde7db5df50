nearg_library(fuzz)
nearg_batch(search search/*.cpp)
nearg_batch(rapidcheck generators.cpp search/state_graph.cpp)
nearg_batch(cgal near_gathering/protocols.cpp)
nearg_batch(root_kernel near_gathering/on_root_kernel.cpp second_opinion/*.cpp)
target_link_libraries(nearg_fuzz PUBLIC nearg_properties rapidcheck PRIVATE fmt::fmt)

# CGAL's own kernel is slow to compile, and spends its time in GMP however it is optimised.
nearg_batch_options(fuzz root_kernel -O0 -frounding-math)
