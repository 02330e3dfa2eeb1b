find_package(Catch2 REQUIRED)
if(Catch2_VERSION VERSION_GREATER_EQUAL 3)
  include_directories(SYSTEM support/catch3)
endif()
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

# One executable and one CTest test, of every *_test.cpp in a folder.
function(fairway_test_folder folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(${folder}_tests ${sources})
  target_link_libraries(${folder}_tests PRIVATE Catch2::Catch2WithMain ${ARGN})
  fairway_warnings(${folder}_tests)
  # Optimising Catch2's macros takes longer than running the tests.
  target_compile_options(${folder}_tests PRIVATE -O0)
  if(folder MATCHES "^(tla|dafny)$")
    target_sources(${folder}_tests PRIVATE support/both_engines_test.cpp)
    add_test(NAME ${folder} COMMAND ${folder}_tests "*,[both-engines]")
  else()
    add_test(NAME ${folder} COMMAND ${folder}_tests)
  endif()
endfunction()

fairway_test_folder(search fairway_runtime)
fairway_test_folder(liveness fairway_runtime)

add_subdirectory(support)
foreach(folder tla dafny temporal solver engines)
  fairway_test_folder(${folder} fairway_test_support)
endforeach()

# A benchmark, built on request: cmake --build build --target liveness_growth
add_executable(liveness_growth EXCLUDE_FROM_ALL bench/liveness_growth.cpp)
target_link_libraries(liveness_growth PRIVATE fairway_runtime)
fairway_warnings(liveness_growth)
add_subdirectory(cli)
add_test(NAME compare
  COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/compare/random_graphs.py $<TARGET_FILE:fairway>)
add_subdirectory(package)
add_subdirectory(long_runs)
add_subdirectory(fuzz)
add_subdirectory(users)
