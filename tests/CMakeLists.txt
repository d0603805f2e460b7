snug_find(Catch2 Catch2 catch2 catch2)

file(GLOB sources CONFIGURE_DEPENDS support/*.cpp)
add_library(snug_test_support STATIC ${sources})
target_include_directories(snug_test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(snug_test_support PUBLIC snug_core Catch2::Catch2WithMain)
target_compile_options(snug_test_support PRIVATE $<IF:${snug_quick},-O1,-O2>)
snug_precompile(snug_test_support)

# One test program for each folder, linked with the libraries named after it.
function(snug_add_tests folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  if(sources)
    add_executable(${folder}_tests ${sources})
    target_link_libraries(${folder}_tests PRIVATE snug_test_support ${ARGN})
    target_compile_definitions(${folder}_tests PRIVATE SNUG_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    # Test cases are slow to optimise, and spend their time in the code that they call.
    target_compile_options(${folder}_tests PRIVATE $<IF:${snug_quick},-O0,-O1>)
    snug_precompile(${folder}_tests support/catch.hpp)
    add_test(NAME ${folder} COMMAND ${folder}_tests $<IF:${snug_quick},~[long],*>)
  endif()
endfunction()

snug_add_tests(core)
snug_add_tests(parallel snug)
if(SNUG_BUILD_PROGRAM)
  snug_add_tests(app snug_app)

  # Debian's pytest belongs to the system's Python, which need not be the first on the PATH.
  find_program(SNUG_PYTEST NAMES pytest-3 pytest REQUIRED)
  add_test(NAME end_to_end
    COMMAND ${SNUG_PYTEST} -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/app/end_to_end
            "$<${snug_quick}:-k;not stored and not checkpoints and not shards and not test_sheets>"
    COMMAND_EXPAND_LISTS)
  set_tests_properties(end_to_end PROPERTIES
    ENVIRONMENT "SNUG=$<TARGET_FILE:snug_program>;PYTHONDONTWRITEBYTECODE=1")
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT CMAKE_BUILD_TYPE STREQUAL "Debug")
    add_library(odd_system MODULE app/end_to_end/odd_system.cpp)
    target_link_libraries(odd_system PRIVATE ${CMAKE_DL_LIBS})
    set_property(TEST end_to_end APPEND PROPERTY ENVIRONMENT "SNUG_ODD_SYSTEM=$<TARGET_FILE:odd_system>")
  endif()
endif()
