# Header-only dependencies, needed to build nearg but not to use it.
foreach(header boost/multiprecision/gmp.hpp CGAL/Min_circle_2.h CLI/CLI.hpp nlohmann/json.hpp)
  string(MAKE_C_IDENTIFIER "NEARG_INCLUDE_${header}" variable)
  find_path(${variable} ${header} REQUIRED)
  list(APPEND NEARG_HEADER_DIRS ${${variable}})
endforeach()

function(nearg_compile_options target)
  target_include_directories(${target} SYSTEM PRIVATE ${NEARG_HEADER_DIRS})
  target_compile_options(${target} PRIVATE -Wall -Wextra -fno-math-errno
                         $<$<CXX_COMPILER_ID:Clang>:-Wno-bitwise-instead-of-logical -Wno-deprecated-declarations>
                         $<$<BOOL:${NEARG_WERROR}>:-Werror> $<$<CONFIG:>:-O2>)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
endfunction()

# nearg_library(FOLDER SOURCES...) makes the static library nearg_FOLDER.
function(nearg_library name)
  add_library(nearg_${name} STATIC ${ARGN})
  nearg_compile_options(nearg_${name})
  set_target_properties(nearg_${name} PROPERTIES EXPORT_NAME ${name}
                        UNITY_BUILD ${NEARG_UNITY} UNITY_BUILD_BATCH_SIZE 14)
endfunction()
