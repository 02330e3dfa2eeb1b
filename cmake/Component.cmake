# The warnings that all of Fairway's own code is built with.
function(fairway_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra $<$<BOOL:${FAIRWAY_WERROR}>:-Werror>)
endfunction()

# A static library of every source under the current folder, except a main.cpp.
function(fairway_component target)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(${target} STATIC ${sources})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_compile_features(${target} PUBLIC cxx_std_20)
  fairway_warnings(${target})
endfunction()
