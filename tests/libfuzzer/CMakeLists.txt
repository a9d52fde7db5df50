# The parsers are compiled again here, so that only they pay for coverage instrumentation.
set(parsers cli/formats/files.cpp cli/formats/json.cpp cli/formats/line_protocol.cpp cli/formats/point_list.cpp cli/formats/table.cpp
    cli/formats/trace_file.cpp cli/formats/vocabulary.cpp exact/number/text.cpp)
list(TRANSFORM parsers PREPEND ${PROJECT_SOURCE_DIR}/)
add_executable(nearg_fuzzer parsers.cpp ${parsers})
nearg_compile_options(nearg_fuzzer)
target_compile_options(nearg_fuzzer PRIVATE -fsanitize=fuzzer)
target_link_options(nearg_fuzzer PRIVATE -fsanitize=fuzzer)
target_link_libraries(nearg_fuzzer PRIVATE nearg_fuzz fmt::fmt)
