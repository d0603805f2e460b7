snug_find(cxxopts cxxopts libcxxopts-dev cxxopts)
snug_find(nlohmann_json "nlohmann_json 3.11" nlohmann-json3-dev nlohmann-json 3.11)
list(APPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_SOURCE_DIR})
snug_find(Minizip "minizip, with zlib" "libminizip-dev zlib1g-dev" minizip)
snug_find(EXPAT Expat libexpat1-dev expat)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/app/(main|python/[^/]*)\\.cpp$")
add_library(snug_app STATIC ${sources})
# For the Python module. Without the flag, GCC would then inline no public function.
set_target_properties(snug_app PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(snug_app PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
target_include_directories(snug_app PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(snug_app
  PUBLIC snug::snug nlohmann_json::nlohmann_json
  PRIVATE cxxopts::cxxopts Minizip::Minizip EXPAT::EXPAT Threads::Threads)
target_compile_options(snug_app PRIVATE $<$<CONFIG:Release>:-O2> ${snug_quick_options})
snug_precompile(snug_app <filesystem>)
snug_join_folders(snug_app "/picture/terminal\\.cpp$")

add_executable(snug_program main.cpp)
set_target_properties(snug_program PROPERTIES
  OUTPUT_NAME snug RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(snug_program PRIVATE SNUG_VERSION="${PROJECT_VERSION}")
target_link_libraries(snug_program PRIVATE snug_app)
# Every shared library that is loaded adds to the start-up time.
target_link_options(snug_program PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--as-needed>)

if(SNUG_INSTALL)
  install(TARGETS snug_program)
  install(PROGRAMS slurm/snug-slurm.sh TYPE BIN)
endif()
