add_library(nearg_core INTERFACE)
add_library(nearg::core ALIAS nearg_core)
set_target_properties(nearg_core PROPERTIES EXPORT_NAME core)
target_compile_features(nearg_core INTERFACE cxx_std_20)
# Without fused operations, code in doubles gives the same trace on every machine.
target_compile_options(nearg_core INTERFACE -ffp-contract=off)
target_include_directories(nearg_core INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
