nearg_library(viewer)
target_link_libraries(nearg_viewer PUBLIC nearg_formats PRIVATE fmt::fmt)
nearg_tune_for_building(nearg_viewer)

# The viewer's page is compiled in, so that the command needs no data files.
foreach(file viewer.html viewer.css trace.js camera.js canvas.js plane.js timeline.js panel.js state.js controls.js)
  cmake_path(GET file EXTENSION extension)
  string(REPLACE "." "viewer_" variable ${extension})
  file(READ ${file} text)
  string(APPEND ${variable} "${text}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
endforeach()
configure_file(assets.hpp.in generated/viewer_assets.hpp @ONLY)
target_include_directories(nearg_viewer PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
