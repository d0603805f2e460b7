snug_find(TBB oneTBB libtbb-dev tbb 2021)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(snug STATIC ${sources})
add_library(snug::snug ALIAS snug)
set_target_properties(snug PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(snug PRIVATE ${snug_exact_rounding} ${snug_quick_options})
target_include_directories(snug
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(snug PUBLIC snug_core PRIVATE TBB::tbb Threads::Threads)
snug_precompile(snug)
snug_join_folders(snug)

if(SNUG_INSTALL)
  include(CMakePackageConfigHelpers)
  set(package_directory ${CMAKE_INSTALL_LIBDIR}/cmake/snug)
  write_basic_package_version_file(snug-config-version.cmake COMPATIBILITY SameMinorVersion)
  install(TARGETS snug EXPORT snug-targets)
  install(DIRECTORY include/ TYPE INCLUDE)
  install(EXPORT snug-targets NAMESPACE snug:: DESTINATION ${package_directory})
  install(FILES snug-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/snug-config-version.cmake
          DESTINATION ${package_directory})
endif()
