include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/nearg)
set(header_dir ${CMAKE_INSTALL_INCLUDEDIR}/nearg)

install(TARGETS nearg)
install(TARGETS nearg_core nearg_exact nearg_properties nearg_fuzz nearg_formats nearg_viewer
        nearg_harness nearg_cli EXPORT nearg-targets)
install(EXPORT nearg-targets NAMESPACE nearg:: DESTINATION ${package_dir})
# include/nearg reaches the layers through links, which an installed tree must not hold.
foreach(folder . core)
  file(GLOB public_headers include/nearg/${folder}/*.hpp)
  install(FILES ${public_headers} DESTINATION ${header_dir}/${folder})
endforeach()
install(DIRECTORY core DESTINATION ${header_dir} FILES_MATCHING PATTERN *.hpp)
install(FILES exact/float_protocol.hpp exact/model.hpp exact/real.hpp DESTINATION ${header_dir}/exact)
install(FILES exact/number/estimates.hpp exact/number/real.hpp DESTINATION ${header_dir}/exact/number)
install(FILES exact/kernel/cgal_kernel.hpp DESTINATION ${header_dir}/exact/kernel)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN __pycache__ EXCLUDE)

write_basic_package_version_file(nearg-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/nearg-config.cmake cmake/dependencies.cmake
        ${PROJECT_BINARY_DIR}/nearg-config-version.cmake DESTINATION ${package_dir})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The nearg maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
# The command's shared libraries are found from the binary; the CMake package needs these as well.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "libboost-context-dev, libboost-dev, libcgal-dev, libfmt-dev, libgmp-dev, libmpfi-dev, libmpfr-dev, librapidcheck-dev, libyaml-cpp-dev, libz3-dev")
include(CPack)
