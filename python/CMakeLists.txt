find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)

pybind11_add_module(_nearg NO_EXTRAS calls.cpp commands.cpp host.cpp module.cpp number_readers.cpp
                    numbers.cpp points.cpp request.cpp simulation.cpp)
nearg_compile_options(_nearg)
target_compile_definitions(_nearg PRIVATE NEARG_VERSION="${PROJECT_VERSION}")
target_link_libraries(_nearg PRIVATE nearg_cli)
target_link_options(_nearg PRIVATE -Wl,--exclude-libs,ALL)
set_target_properties(_nearg PROPERTIES UNITY_BUILD ${NEARG_UNITY} LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/nearg)

# With these beside the module, this folder can go on PYTHONPATH, and serves an editable install.
file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} nearg/*.py nearg/*.pyi nearg/py.typed)
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/nearg)
foreach(file ${files})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${file} ${CMAKE_CURRENT_BINARY_DIR}/${file} SYMBOLIC)
endforeach()
file(GENERATE OUTPUT bin/nearg
     CONTENT "#!/bin/sh\nPYTHONPATH='${CMAKE_CURRENT_BINARY_DIR}' exec '${Python_EXECUTABLE}' -m nearg \"$@\"\n"
     FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

# Type checkers learn each command's keywords from this stub.
list(TRANSFORM files PREPEND ${CMAKE_CURRENT_BINARY_DIR}/)
add_custom_command(OUTPUT nearg/commands.pyi DEPENDS _nearg ${files} VERBATIM
                   COMMAND Python::Interpreter -B -m nearg._stub nearg/commands.pyi)
add_custom_target(nearg_python ALL DEPENDS nearg/commands.pyi)
