cmake_minimum_required(VERSION 3.22)
project(nucsift VERSION 1.0.0 DESCRIPTION "Fast, exhaustive DNA motif scanner" LANGUAGES CXX)

option(NUCSIFT_WERROR "Treat compiler warnings as errors" OFF)
option(NUCSIFT_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -ftree-vectorize -DNDEBUG")
set(CMAKE_CXX_FLAGS_SANITIZE "-O1 -g1")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
include(GNUInstallDirs)

# Contracting to fused multiply-adds would make p-values depend on the CPU.
add_compile_options(-Wall -Wextra -ffp-contract=off $<$<BOOL:${NUCSIFT_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    add_compile_options(-Wno-restrict) # GCC 12 gives it falsely for "literal" + std::string.
endif()
if(NUCSIFT_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
    add_link_options(-fsanitize=address,undefined)
endif()

find_package(OpenMP REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_package(BZip2 REQUIRED)
find_package(LibLZMA REQUIRED)
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(CODECS REQUIRED IMPORTED_TARGET libisal libdeflate libzstd)
find_library(HTSLIB_LIBRARY hts REQUIRED)
find_path(BIGWIG_INCLUDE_DIR bigWig.h PATH_SUFFIXES libBigWig REQUIRED) # Its library is loaded at run time.
find_path(HIGHWAY_INCLUDE_DIR hwy/highway.h REQUIRED)
find_library(HIGHWAY_LIBRARY hwy REQUIRED) # Only the assertions of a debug build need it.

# SeqAn3 is slow to compile and needs GCC, so it is kept to the files named *.seqan.cpp.
set(NUCSIFT_FUZZ_OBJECTS "" CACHE STRING "Set by scripts/fuzz: those files' objects, for a build with Clang")
if(NUCSIFT_FUZZ_OBJECTS)
    set(seqan_objects ${NUCSIFT_FUZZ_OBJECTS})
    file(GLOB fuzz_sources tests/fuzz/*.cpp)
    foreach(source IN LISTS fuzz_sources)
        cmake_path(GET source STEM fuzzer)
        add_executable(${fuzzer} ${source})
        target_link_libraries(${fuzzer} PRIVATE nucsift_core -fsanitize=fuzzer)
    endforeach()
else()
    set(SEQAN3_NO_CEREAL ON CACHE BOOL "nucsift does not use SeqAn3's serialisation")
    find_package(seqan3 3.2 REQUIRED)
    file(GLOB_RECURSE seqan_sources CONFIGURE_DEPENDS src/*.seqan.cpp)
    add_library(nucsift_seqan OBJECT ${seqan_sources})
    target_include_directories(nucsift_seqan PRIVATE src include)
    target_link_libraries(nucsift_seqan PRIVATE seqan3::seqan3)
    set(seqan_objects $<TARGET_OBJECTS:nucsift_seqan>)
endif()

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER core_sources EXCLUDE REGEX "/src/(cli|library)/[^/]*$|\\.seqan\\.cpp$")
add_library(nucsift_core STATIC ${core_sources} ${seqan_objects})
target_include_directories(nucsift_core PUBLIC src include)
target_include_directories(nucsift_core SYSTEM PRIVATE ${HIGHWAY_INCLUDE_DIR} ${BIGWIG_INCLUDE_DIR})
target_compile_definitions(nucsift_core
    PUBLIC NUCSIFT_VERSION="${PROJECT_VERSION}"
    PRIVATE "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")
target_link_libraries(nucsift_core PUBLIC
    OpenMP::OpenMP_CXX Threads::Threads fmt::fmt ZLIB::ZLIB BZip2::BZip2 LibLZMA::LibLZMA PkgConfig::CODECS
    ${HTSLIB_LIBRARY} ${HIGHWAY_LIBRARY} ${CMAKE_DL_LIBS})
target_link_options(nucsift_core PUBLIC LINKER:--as-needed)

# The installed library is shared, so that its users need none of our dependencies' headers or flags.
add_library(nucsift_library SHARED src/library/scanner.cpp)
add_library(nucsift::nucsift ALIAS nucsift_library)
set_target_properties(nucsift_library PROPERTIES
    OUTPUT_NAME nucsift EXPORT_NAME nucsift VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_include_directories(nucsift_library PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(nucsift_library INTERFACE cxx_std_17)
target_link_libraries(nucsift_library PRIVATE nucsift_core)
target_link_options(nucsift_library PRIVATE LINKER:--exclude-libs,ALL)

file(GLOB cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
add_executable(nucsift ${cli_sources})
target_link_libraries(nucsift PRIVATE nucsift_core CLI11::CLI11)

include(scripts/packaging/install.cmake)

find_package(doctest QUIET)
option(NUCSIFT_TESTS "Build the tests" ${doctest_FOUND})
option(NUCSIFT_SYSTEM_TESTS "Also test with Chromium, Slurm, Snakemake and the packages" OFF)
if(NUCSIFT_TESTS)
    find_package(doctest REQUIRED)
    enable_testing()
    add_subdirectory(tests)
endif()
