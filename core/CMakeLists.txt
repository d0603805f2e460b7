snug_find(hwy Highway libhwy-dev highway CONFIG)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(snug_core STATIC ${sources})
set_target_properties(snug_core PROPERTIES EXPORT_NAME core POSITION_INDEPENDENT_CODE ON)
target_compile_features(snug_core PUBLIC cxx_std_20)
target_compile_options(snug_core PUBLIC ${snug_library_flags} PRIVATE ${snug_exact_rounding})
target_link_options(snug_core PUBLIC ${snug_library_flags})
target_include_directories(snug_core
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE ${PROJECT_SOURCE_DIR})
# Loading libhwy 1.0 takes 5 ms, in which it calibrates a timer: more than all the rest of a small
# run. Code that uses only Highway's headers, and none of its dispatch, lets the linker drop it.
target_link_libraries(snug_core PRIVATE hwy::hwy)
snug_precompile(snug_core)
# The hottest files stay apart, so that every build inlines them alike.
snug_join_folders(snug_core "/core/(engines/(intervals|sweep|valley|y_axis)|simd|heuristics/network)/"
  "/core/selection/[a-z]+_listing" "/core/heuristics/(panel_search|refill|ruin_recreate)")

if(SNUG_INSTALL)
  install(TARGETS snug_core EXPORT snug-targets)
  install(DIRECTORY include/ TYPE INCLUDE)
endif()
