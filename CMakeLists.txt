cmake_minimum_required(VERSION 3.21)
project(snug VERSION 0.1.0 DESCRIPTION "An exact rectangle packer" LANGUAGES CXX)

option(SNUG_BUILD_PROGRAM "Build the snug program" ${PROJECT_IS_TOP_LEVEL})
option(SNUG_INSTALL "Install the library, its CMake package and the program" ${PROJECT_IS_TOP_LEVEL})
option(SNUG_BUILD_PYTHON "Build the Python package; pip sets this" OFF)
option(SNUG_BUILD_TESTS "Build the tests" OFF)
option(SNUG_QUICK_TESTS "Leave out the tests with long searches" OFF)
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
