add_library(independent_reader OBJECT unit/independent_reader.seqan.cpp)
target_link_libraries(independent_reader PRIVATE seqan3::seqan3)

file(GLOB unit_sources CONFIGURE_DEPENDS unit/*_test.cpp)
add_executable(unit_tests unit/main.cpp unit/helpers.cpp ${unit_sources} $<TARGET_OBJECTS:independent_reader>)
target_link_libraries(unit_tests PRIVATE nucsift_core nucsift::nucsift doctest::doctest)
target_compile_definitions(unit_tests PRIVATE NUCSIFT_DATA="${PROJECT_SOURCE_DIR}/data")
target_compile_options(unit_tests PRIVATE -O1)
foreach(source IN LISTS unit_sources)
    string(REGEX REPLACE ".*/(.*)_test.cpp" "\\1" suite ${source})
    add_test(NAME unit.${suite} COMMAND unit_tests --test-suite=${suite})
    set_tests_properties(unit.${suite} PROPERTIES LABELS unit FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endforeach()

# Each public header must compile alone, as C++17.
file(GLOB public_headers RELATIVE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/include/nucsift/*.hpp)
foreach(header IN LISTS public_headers)
    file(CONFIGURE OUTPUT headers/${header}.cpp CONTENT "#include <${header}>\n")
    list(APPEND header_sources ${CMAKE_CURRENT_BINARY_DIR}/headers/${header}.cpp)
endforeach()
add_library(public_headers OBJECT ${header_sources})
target_link_libraries(public_headers PRIVATE nucsift::nucsift)
set_target_properties(public_headers PROPERTIES CXX_STANDARD 17)

# Compiled here so that they keep up with the code; scripts/fuzz links and runs them.
file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/*.cpp)
add_library(fuzz_targets OBJECT ${fuzz_sources})
target_link_libraries(fuzz_targets PRIVATE nucsift_core)

add_library(failing_writes MODULE cli/failing_writes.cpp)
set_target_properties(failing_writes PROPERTIES COMPILE_OPTIONS "-Wall;-Wextra" LINK_OPTIONS "" CXX_VISIBILITY_PRESET default)

# Debian's Python modules belong to the system's interpreter, which need not be the first on the PATH.
find_program(TEST_PYTHON python3 HINTS /usr/bin)
file(GLOB python_suites CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} cli/test_*.py system/test_*.py)
foreach(file IN LISTS python_suites)
    string(REGEX REPLACE "(.*)/test_(.*)\\.py" "\\1.\\2" name ${file})
    cmake_path(GET file PARENT_PATH label)
    if(label STREQUAL "cli" OR NUCSIFT_SYSTEM_TESTS)
        add_test(NAME ${name} COMMAND ${TEST_PYTHON} -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/${file})
        set_tests_properties(${name} PROPERTIES LABELS ${label} TIMEOUT 900
            ENVIRONMENT "NUCSIFT_BUILD=${PROJECT_BINARY_DIR};NUCSIFT_SANITIZE=$<BOOL:${NUCSIFT_SANITIZE}>")
    endif()
endforeach()
