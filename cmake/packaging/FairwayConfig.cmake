# What find_package(Fairway) reads. Every path in the package is relative to this file.
if(CMAKE_VERSION VERSION_LESS 3.25)
  set(Fairway_FOUND FALSE)
  set(Fairway_NOT_FOUND_MESSAGE "Fairway needs CMake 3.25 or later.")
  return()
endif()

include(CMakeFindDependencyMacro)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/FairwayTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/FairwayFunctions.cmake")
set_property(GLOBAL PROPERTY FAIRWAY_MPI_SOURCE "${CMAKE_CURRENT_LIST_DIR}/FairwayMpiNetwork.cpp")
