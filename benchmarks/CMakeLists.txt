add_executable(snug_plain_lesh plain_lesh.cpp)
add_executable(snug_plain_valley plain_valley.cpp)

foreach(program forms small_call)
  add_executable(snug_${program} ${program}.cpp)
  target_include_directories(snug_${program} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(snug_${program} PRIVATE snug)
endforeach()

if(SNUG_BUILD_PROGRAM)
  add_executable(snug_simulate simulate.cpp simulated_machine.cpp)
  target_link_libraries(snug_simulate PRIVATE snug_app)
endif()

file(GLOB training_sources CONFIGURE_DEPENDS training/*.cpp)
add_executable(snug_train ${training_sources})
target_include_directories(snug_train PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(snug_train PRIVATE snug)
snug_join_folders(snug_train)
