nearg_library(cli
  api/own_property.cpp
  api/own_protocol.cpp
  commands/check.cpp
  commands/compute.cpp
  commands/counterexample.cpp
  commands/exhaustive.cpp
  commands/list.cpp
  commands/merge.cpp
  commands/mutants.cpp
  commands/prove.cpp
  commands/run.cpp
  commands/view.cpp
  dispatch.cpp
  flags.cpp
  job.cpp
  process/cluster.cpp
  process/exec_protocol.cpp
  process/guarded_command.cpp
  process/tested_files.cpp
  report_files.cpp
  terminal.cpp
  viewer/figure.cpp
  viewer/page.cpp
  viewer/scene.cpp)
nearg_batch(cli formats
  formats/checkpoint.cpp
  formats/files.cpp
  formats/input_file.cpp
  formats/json.cpp
  formats/line_protocol.cpp
  formats/positions/bracket_list.cpp
  formats/positions/crazyswarm.cpp
  formats/positions/decimal_mark.cpp
  formats/positions/point_list.cpp
  formats/positions/positions.cpp
  formats/positions/table.cpp
  formats/positions/titles.cpp
  formats/positions/tsplib.cpp
  formats/report_json.cpp
  formats/report_junit.cpp
  formats/report_text.cpp
  formats/trace_file.cpp
  formats/vocabulary.cpp)
nearg_batch(cli grammar
  grammar.cpp)
nearg_batch(cli rapidcheck
  api/rapidcheck.cpp)
add_library(nearg::nearg ALIAS nearg_cli)
set_target_properties(nearg_cli PROPERTIES EXPORT_NAME nearg)
target_link_libraries(nearg_cli PUBLIC nearg_fuzz PRIVATE fmt::fmt yaml-cpp)
target_compile_definitions(nearg_cli PRIVATE NEARG_VERSION="${PROJECT_VERSION}")

# The viewer's page is compiled in, so that the command needs no data files.
foreach(file viewer.html viewer.css trace.js camera.js drawing.js controls.js)
  cmake_path(GET file EXTENSION extension)
  string(REPLACE "." "viewer_" variable ${extension})
  file(READ viewer/${file} text)
  string(APPEND ${variable} "${text}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS viewer/${file})
endforeach()
configure_file(viewer/assets.hpp.in generated/viewer_assets.hpp @ONLY)
target_include_directories(nearg_cli PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

# Nothing here is hot, and less optimisation builds much sooner.
target_compile_options(nearg_cli PRIVATE $<$<CONFIG:Release>:-O1>)
nearg_batch_options(cli grammar -O0)

add_executable(nearg main.cpp)
nearg_compile_options(nearg)
target_link_libraries(nearg PRIVATE nearg_cli)
