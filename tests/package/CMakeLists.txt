# A program outside snug. It takes snug from a git URL or a folder, if given one, and else from an
# installed package.
cmake_minimum_required(VERSION 3.21)
project(outside LANGUAGES CXX)

if(SNUG_URL)
  include(FetchContent)
  FetchContent_Declare(snug GIT_REPOSITORY ${SNUG_URL} GIT_TAG ${SNUG_TAG})
  FetchContent_MakeAvailable(snug)
elseif(SNUG_FOLDER)
  add_subdirectory(${SNUG_FOLDER} snug)
else()
  find_package(snug 0.1 REQUIRED)
endif()

get_directory_property(options COMPILE_OPTIONS)
get_target_property(inherited snug::snug INTERFACE_COMPILE_OPTIONS)
if(options OR inherited OR CMAKE_BUILD_TYPE OR CMAKE_CXX_STANDARD OR TARGET snug_program)
  message(FATAL_ERROR "snug has leaked settings into the project that uses it")
endif()

add_executable(outside outside.cpp)
target_link_libraries(outside PRIVATE snug::snug)
