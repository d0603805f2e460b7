cmake_minimum_required(VERSION 3.21)
project(snug VERSION 0.1.0 DESCRIPTION "An exact rectangle packer" LANGUAGES CXX)

option(SNUG_BUILD_PROGRAM "Build the snug program" ${PROJECT_IS_TOP_LEVEL})
option(SNUG_INSTALL "Install the library, its CMake package and the program" ${PROJECT_IS_TOP_LEVEL})
option(SNUG_BUILD_PYTHON "Build the Python package; pip sets this" OFF)
option(SNUG_BUILD_TESTS "Build the tests" OFF)
option(SNUG_QUICK_TESTS "Leave out long tests, and optimise only the core" OFF)
option(SNUG_BUILD_BENCHMARKS "Build the benchmarks' helper programs" OFF)
option(SNUG_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)
option(SNUG_QUICK_BUILD "Shorten a first build with precompiled headers and unity files" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS ON)
include(GNUInstallDirs)
include(core/requirements.cmake)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  add_compile_options(-Wall -Wextra -Wshadow $<$<BOOL:${SNUG_WARNINGS_AS_ERRORS}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    add_compile_options(-Wno-restrict) # It fires wrongly on "text" + std::string.
    add_compile_options($<$<BOOL:${SNUG_WARNINGS_AS_ERRORS}>:-Wno-error=stringop-overflow>) # Likewise.
  endif()
endif()

# Precompiles, for one target, the standard headers that most files use and any further ones given.
function(snug_precompile target)
  if(SNUG_QUICK_BUILD)
    target_precompile_headers(${target} PRIVATE
      <algorithm> <array> <chrono> <functional> <map> <memory> <numeric> <optional> <span>
      <stop_token> <string> <vector> ${ARGN})
  endif()
endfunction()

# Whether this build is only for quick tests. Debug builds, which the sanitizers use, always are.
set(snug_quick $<OR:$<CONFIG:Debug>,$<BOOL:${SNUG_QUICK_TESTS}>>)
# For code outside the core, which such a build spends longer optimising than running, unless an
# emulator runs it.
if(NOT CMAKE_CROSSCOMPILING)
  set(snug_quick_options $<${snug_quick}:-O0>)
endif()

# Compiles the target's sources of each folder as one file, unless CMAKE_UNITY_BUILD is set. Their
# private names must then differ. Sources that match one of the further patterns stay on their own.
function(snug_join_folders target)
  if(NOT SNUG_QUICK_BUILD OR DEFINED CMAKE_UNITY_BUILD)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(pattern IN LISTS ARGN)
    list(FILTER sources EXCLUDE REGEX "${pattern}")
  endforeach()
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder)
    string(MAKE_C_IDENTIFIER "in/${folder}" group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  # One file's constants would seem shadowed by the next file's locals.
  target_compile_options(${target} PRIVATE -Wno-shadow)
endfunction()

add_subdirectory(core)
add_subdirectory(parallel)
if(SNUG_BUILD_PROGRAM)
  add_subdirectory(app)
endif()
if(SNUG_BUILD_PYTHON)
  add_subdirectory(app/python)
endif()
if(SNUG_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(SNUG_BUILD_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
