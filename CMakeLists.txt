cmake_minimum_required(VERSION 3.25)
project(Fairway VERSION 0.1.0 LANGUAGES C CXX)

option(FAIRWAY_BUILD_TESTS "Build Fairway's own tests" ${PROJECT_IS_TOP_LEVEL})
option(FAIRWAY_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/Component.cmake)
include(cmake/LLVMSupport.cmake)
find_package(Threads REQUIRED)

add_subdirectory(runtime)
add_subdirectory(ir)
add_subdirectory(frontend)
add_subdirectory(backend)
add_subdirectory(driver)

if(FAIRWAY_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
