nearg_library(properties)
nearg_tune_for_speed(nearg_properties)
nearg_batch(solver near_gathering/*obligations.cpp solver/prover.cpp solver/symbolic.cpp solver/z3_*.cpp)
target_link_libraries(nearg_properties PUBLIC nearg_exact PRIVATE fmt::fmt nearg::z3)

# CGAL's own kernel is slow to compile, and spends its time in GMP however it is optimised.
nearg_batch(sqrt_kernel second_opinion/*.cpp)
nearg_batch_options(properties sqrt_kernel -O0 -frounding-math)
