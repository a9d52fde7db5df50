nearg_library(fuzz
  catalogue.cpp
  name_lookup.cpp
  near_gathering/adversaries.cpp
  near_gathering/borders.cpp
  near_gathering/corners.cpp
  near_gathering/problem.cpp
  near_gathering/refutation.cpp
  near_gathering/safe_steps.cpp
  near_gathering/slips.cpp
  problem.cpp
  registry.cpp
  schedules/adversaries.cpp
  schedules/hazards.cpp
  schedules/lenient_replay.cpp
  schedules/periodic.cpp
  schedules/schedule_builder.cpp
  schedules/strategy.cpp
  starts/shapes.cpp
  starts/start_builder.cpp
  starts/starts.cpp)
nearg_batch(fuzz rapidcheck
  generators.cpp
  search/state_graph.cpp)
nearg_batch(fuzz cgal
  near_gathering/protocols.cpp)
nearg_batch(fuzz root_kernel
  near_gathering/on_root_kernel.cpp
  second_opinion/root_judges.cpp
  second_opinion/root_run.cpp
  second_opinion/second_opinion.cpp)
nearg_batch(fuzz search
  search/behaviour.cpp
  search/campaign.cpp
  search/case_search.cpp
  search/exhaustive.cpp
  search/invariance.cpp
  search/regression.cpp
  search/same_run.cpp
  search/shrink.cpp
  search/transform.cpp
  search/worker.cpp)
target_link_libraries(nearg_fuzz PUBLIC nearg_properties rapidcheck PRIVATE fmt::fmt)

# CGAL's own kernel is slow to compile, and spends its time in GMP however it is optimised.
nearg_batch_options(fuzz root_kernel -O0 -frounding-math)
