cmake_minimum_required(VERSION 3.25)
project(controller C CXX)

find_package(nearg REQUIRED)
find_package(GTest REQUIRED)

# Give the controller the flags that it ships with. It does not link nearg, so it keeps them.
add_library(controller STATIC controller.c)
target_compile_options(controller PRIVATE -O2 -ffp-contract=off)

add_executable(controller_test test.cpp)
target_link_libraries(controller_test controller nearg::nearg GTest::gtest_main)
