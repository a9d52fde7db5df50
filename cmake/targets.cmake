# Header-only dependencies, which only <nearg/cgal.hpp> and <nearg/rational.hpp> hand on to users.
foreach(header boost/multiprecision/gmp.hpp CGAL/Min_circle_2.h CLI/CLI.hpp hwy/highway.h
        nlohmann/json.hpp tsl/robin_map.h)
  string(MAKE_C_IDENTIFIER "NEARG_INCLUDE_${header}" variable)
  find_path(${variable} ${header} REQUIRED)
  list(APPEND NEARG_HEADER_DIRS ${${variable}})
endforeach()

function(nearg_compile_options target)
  target_include_directories(${target} SYSTEM PRIVATE ${NEARG_HEADER_DIRS})
  target_compile_options(${target} PRIVATE -Wall -Wextra -fno-math-errno
                         $<$<CXX_COMPILER_ID:Clang>:-Wno-bitwise-instead-of-logical -Wno-deprecated-declarations>
                         $<$<BOOL:${NEARG_WERROR}>:-Werror> $<$<CONFIG:>:-O2>)
  # GCC's paired moves stall on a Real whose fields were just written one by one.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-tree-slp-vectorize>)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
endfunction()

# nearg_batch(NAME PATTERNS...) has some of a library's sources compiled as one. Sources that need a
# heavy header share a batch, so that it is read once.
function(nearg_batch name)
  file(GLOB_RECURSE sources ${ARGN})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${name})
  set(nearg_batch_${name} ${sources} PARENT_SCOPE)
endfunction()

# nearg_batch_options(FOLDER NAME OPTIONS...) compiles one batch with options of its own.
function(nearg_batch_options folder name)
  set(joined ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/nearg_${folder}.dir/Unity/unity_${name}_cxx.cxx)
  set(sources ${nearg_batch_${name}})
  if(NEARG_UNITY)
    set(sources ${joined})
  endif()
  set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS "${ARGN}")
endfunction()

# For the libraries that every Look passes through. A batch is so large that GCC's usual limits stop
# it inlining.
function(nearg_tune_for_speed target)
  target_compile_options(${target} PRIVATE -fno-plt
    "$<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=400;--param=large-function-growth=400>")
endfunction()

# For the libraries in which nothing is hot: less optimisation builds much sooner.
function(nearg_tune_for_building target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()

function(nearg_apart source)
  set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# nearg_library(FOLDER [SOURCES...] [EXCEPT FILE]) makes the static library nearg_FOLDER, by default
# from every source below this folder. All are in one batch until nearg_batch moves them.
function(nearg_library folder)
  cmake_parse_arguments(given "" EXCEPT "" ${ARGN})
  set(sources ${given_UNPARSED_ARGUMENTS})
  if(NOT sources)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  endif()
  if(given_EXCEPT)
    list(FILTER sources EXCLUDE REGEX "/${given_EXCEPT}$")
  endif()
  add_library(nearg_${folder} STATIC ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP general)
  nearg_compile_options(nearg_${folder})
  set_target_properties(nearg_${folder} PROPERTIES EXPORT_NAME ${folder}
                        UNITY_BUILD ${NEARG_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()
