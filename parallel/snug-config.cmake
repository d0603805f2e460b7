# The installed package: find_package(snug) gives the target snug::snug.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(TBB)
find_dependency(hwy CONFIG)

include("${CMAKE_CURRENT_LIST_DIR}/snug-targets.cmake")
