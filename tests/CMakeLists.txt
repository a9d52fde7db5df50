find_package(GTest REQUIRED)
find_package(Python3 REQUIRED)
include(GoogleTest)

file(GLOB sources CONFIGURE_DEPENDS core/*.cpp exact/*.cpp properties/*.cpp fuzz/*.cpp harness/*.cpp cli/*.cpp)
add_executable(nearg_tests ${sources})
nearg_compile_options(nearg_tests)
set_target_properties(nearg_tests PROPERTIES UNITY_BUILD ${NEARG_UNITY} UNITY_BUILD_BATCH_SIZE 9)
target_compile_options(nearg_tests PRIVATE -O0)
target_compile_definitions(nearg_tests PRIVATE NEARG_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(nearg_tests PRIVATE nearg_cli nearg_reference rapidcheck fmt::fmt GTest::gtest_main)
gtest_discover_tests(nearg_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 900)

# Links nothing, which shows that the hardened build needs the standard library alone.
add_executable(nearg_hardened_alone hardened_alone.cpp)
nearg_compile_options(nearg_hardened_alone)
target_link_libraries(nearg_hardened_alone PRIVATE nearg_core)
add_test(NAME Hardened.StandsAloneAndNeverAllocates COMMAND nearg_hardened_alone)

add_executable(nearg_linked_fast linked_fast.cpp)
nearg_compile_options(nearg_linked_fast)
target_link_options(nearg_linked_fast PRIVATE -Ofast)
target_link_libraries(nearg_linked_fast PRIVATE nearg_cli)

# These drive the built command from outside: signals, other programs, MPI, a browser, the docs.
foreach(suite campaigns compilers docs figures hostile_host layers outside rendezvous terminal viewer)
  add_test(NAME system.${suite} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/system
           COMMAND ${Python3_EXECUTABLE} -B -m unittest test_${suite})
  set_tests_properties(system.${suite} PROPERTIES LABELS system TIMEOUT 900
                       SKIP_REGULAR_EXPRESSION "OK \\(skipped" ENVIRONMENT NEARG=$<TARGET_FILE:nearg>)
endforeach()
