# The package snugpack, as `pip install` builds it; see pyproject.toml.
if(NOT SNUG_BUILD_PROGRAM)
  message(FATAL_ERROR "SNUG_BUILD_PYTHON needs SNUG_BUILD_PROGRAM.")
endif()
snug_find(Python "Python 3.11 or later with its headers" python3-dev python
  3.11 COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_DIR OUTPUT_STRIP_TRAILING_WHITESPACE RESULT_VARIABLE failed)
if(failed)
  message(FATAL_ERROR "snug needs nanobind for its Python package. Install it with "
    "`${Python_EXECUTABLE} -m pip install nanobind`.")
endif()
find_package(nanobind CONFIG REQUIRED)

# The folder's own warnings would also apply to nanobind's sources.
get_directory_property(warnings COMPILE_OPTIONS)
set_directory_properties(PROPERTIES COMPILE_OPTIONS "")
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
nanobind_add_module(_native PROTECT_STACK NB_SUPPRESS_WARNINGS NB_DOMAIN snugpack ${sources})
get_target_property(nanobind_library _native LINK_LIBRARIES)
target_compile_options(_native PRIVATE ${warnings})
target_compile_definitions(_native PRIVATE SNUG_VERSION="${PROJECT_VERSION}")
target_link_libraries(_native PRIVATE snug_app)
# Nothing of the static libraries is exported, so nothing can clash with another module.
target_link_options(_native PRIVATE
  "$<$<PLATFORM_ID:Linux>:LINKER:--as-needed,--exclude-libs,ALL>")
if(SNUG_QUICK_BUILD)
  set_target_properties(_native ${nanobind_library} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endif()

if(SKBUILD)
  # A source install must find libraries that are not in the system's folders, such as conda's.
  set_target_properties(_native snug_program PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS _native LIBRARY DESTINATION snugpack COMPONENT python)
  install(TARGETS snug_program RUNTIME DESTINATION snugpack/bin COMPONENT python)
  install(PROGRAMS launcher.py RENAME snug DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT python)
  include(notices.cmake)
endif()
