nearg_library(cli EXCEPT main.cpp)
nearg_batch(grammar grammar.cpp)
add_library(nearg::nearg ALIAS nearg_cli)
set_target_properties(nearg_cli PROPERTIES EXPORT_NAME nearg)
target_link_libraries(nearg_cli PUBLIC nearg_harness PRIVATE fmt::fmt)
target_compile_definitions(nearg_cli PRIVATE NEARG_VERSION="${PROJECT_VERSION}")

nearg_tune_for_building(nearg_cli)
nearg_batch_options(cli grammar -O0)

add_executable(nearg main.cpp)
nearg_compile_options(nearg)
target_link_libraries(nearg PRIVATE nearg_cli)
