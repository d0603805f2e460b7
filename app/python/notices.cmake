# Puts the licences of the libraries that a wheel carries into its `licenses` folder.
set(notices ${SKBUILD_METADATA_DIR}/licenses)

function(snug_add_notice name)
  file(GLOB found ${ARGN})
  if(NOT found)
    message(STATUS "The licence of ${name} was not found. Add it before you pass the wheel on.")
    return()
  endif()
  list(GET found 0 notice)
  file(REAL_PATH ${notice} notice)
  install(FILES ${notice} RENAME ${name}.txt DESTINATION ${notices} COMPONENT python)
endfunction()

snug_add_notice(oneTBB /usr/share/doc/libtbb-dev/copyright)
snug_add_notice(Highway /usr/share/doc/libhwy-dev/copyright)
snug_add_notice(cxxopts /usr/share/doc/libcxxopts-dev/copyright)
snug_add_notice(nlohmann_json /usr/share/doc/nlohmann-json3-dev/copyright)
snug_add_notice(minizip /usr/share/doc/libminizip-dev/copyright)
snug_add_notice(Expat /usr/share/doc/libexpat1-dev/copyright)
snug_add_notice(Apache-2.0 /usr/share/common-licenses/Apache-2.0) # The first two refer to it.
snug_add_notice(nanobind ${nanobind_DIR}/../../nanobind-*.dist-info/licenses/LICENSE)

# nanobind includes robin-map, whose licence stands only at the top of its header.
file(GLOB header ${nanobind_DIR}/../ext/robin_map/include/tsl/robin_map.h)
if(header)
  file(READ ${header} text)
  string(FIND "${text}" "#ifndef" end)
  string(SUBSTRING "${text}" 0 ${end} text)
  file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/robin-map.txt "${text}")
endif()
snug_add_notice(robin-map ${CMAKE_CURRENT_BINARY_DIR}/robin-map.txt)
