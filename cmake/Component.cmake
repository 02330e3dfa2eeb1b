# The warnings that all of Fairway's own code is built with.
function(fairway_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra $<$<BOOL:${FAIRWAY_WERROR}>:-Werror>)
endfunction()

# A static library of every source under the current folder, except a main.cpp and those after EXCEPT; or of the
# SOURCES alone.
function(fairway_component target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "EXCEPT;SOURCES")
  set(sources ${arg_SOURCES})
  if(NOT sources)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
    list(REMOVE_ITEM sources main.cpp ${arg_EXCEPT})
  endif()
  add_library(${target} STATIC ${sources})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_compile_features(${target} PUBLIC cxx_std_20)
  fairway_warnings(${target})
endfunction()
