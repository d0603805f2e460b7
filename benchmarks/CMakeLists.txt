add_executable(snug_plain_valley plain_valley.cpp)

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/busy_workers.cpp)
  add_executable(snug_busy_workers busy_workers.cpp)
  target_include_directories(snug_busy_workers PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(snug_busy_workers PRIVATE snug)
endif()
