find_package(Catch2 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS support/*.cpp)
add_library(snug_test_support STATIC ${sources})
target_include_directories(snug_test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(snug_test_support PUBLIC snug_core Catch2::Catch2WithMain)

# One test program for each folder, linked with the libraries named after it.
function(snug_add_tests folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(sources)
    add_executable(${folder}_tests ${sources})
    target_link_libraries(${folder}_tests PRIVATE snug_test_support ${ARGN})
    add_test(NAME ${folder} COMMAND ${folder}_tests)
  endif()
endfunction()

snug_add_tests(core)
snug_add_tests(parallel snug)
