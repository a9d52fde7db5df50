nearg_library(properties
  certificates/loop_finder.cpp
  collision_freedom.cpp
  convergence.cpp
  execution.cpp
  gathering.cpp
  near_gathering/awareness.cpp
  near_gathering/awareness_lemmas.cpp
  near_gathering/figure2_portrait.cpp
  near_gathering/geometry.cpp
  near_gathering/monotone_moves.cpp
  near_gathering/mutual_awareness.cpp
  near_gathering/observations.cpp
  near_gathering/six_rules.cpp
  near_gathering/termination_certificates.cpp
  portrait.cpp
  process/child.cpp
  process/host.cpp
  tally.cpp
  termination.cpp
  visibility.cpp)
nearg_batch(properties solver
  near_gathering/obligations.cpp
  solver/prover.cpp
  solver/symbolic.cpp
  solver/z3_decide.cpp)
target_link_libraries(nearg_properties PUBLIC nearg_exact PRIVATE fmt::fmt nearg::z3)
