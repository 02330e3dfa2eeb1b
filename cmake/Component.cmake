# The warnings that all of Fairway's own code is built with.
function(fairway_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra $<$<BOOL:${FAIRWAY_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL Clang AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 19)
    # It blames the callers of std::stable_sort for what that uses in libstdc++ 12.
    target_compile_options(${target} PRIVATE -Wno-deprecated-declarations)
  endif()
endfunction()

# A static library of every source under the current folder, except a main.cpp, tests, and the subfolders that have
# a CMakeLists.txt of their own.
function(fairway_component target)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
  list(FILTER sources EXCLUDE REGEX "(^main|_test)\\.cpp$")
  file(GLOB others RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
  foreach(other IN LISTS others)
    cmake_path(GET other PARENT_PATH folder)
    list(FILTER sources EXCLUDE REGEX "^${folder}/")
  endforeach()
  add_library(${target} STATIC ${sources})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_compile_features(${target} PUBLIC cxx_std_20)
  fairway_warnings(${target})
  fairway_unity_build(${target})
endfunction()
