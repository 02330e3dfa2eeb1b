# The test that fairway_add_checker adds: runs CHECKER with ARGS, shows its report, and holds that against EXPECT,
# VIOLATED and DISTINCT.
cmake_policy(VERSION 3.25)

set(verdict_0 ok)
set(verdict_10 assumption)
set(verdict_11 deadlock)
set(verdict_12 invariant)
set(verdict_13 property)
set(verdict_14 assertion)
# A refused option or a failing system is never the error that a test expects of a model.
set(verdict_75 error)

execute_process(COMMAND "${CHECKER}" ${ARGS} RESULT_VARIABLE status OUTPUT_VARIABLE report ECHO_OUTPUT_VARIABLE)

if(NOT status MATCHES "^[0-9]+$" OR NOT DEFINED verdict_${status})
  message(FATAL_ERROR "Expected the verdict ${EXPECT}, but the checker failed: ${status}")
elseif(NOT verdict_${status} STREQUAL EXPECT)
  message(FATAL_ERROR "Expected the verdict ${EXPECT}, but it is ${verdict_${status}}")
endif()

if(NOT VIOLATED STREQUAL "")
  string(REGEX MATCH "error: (the [a-z]+|ALWAYS_POSSIBLE) ([^\n]+) is (violated|false)" found "${report}")
  if(NOT CMAKE_MATCH_2 STREQUAL VIOLATED)
    message(FATAL_ERROR "Expected a violation of ${VIOLATED}, but it is of '${CMAKE_MATCH_2}'")
  endif()
endif()

if(NOT DISTINCT STREQUAL "")
  string(REGEX MATCH "\n([0-9,]+) distinct states?, [0-9,]+ generated" found "${report}")
  string(REPLACE "," "" count "${CMAKE_MATCH_1}")
  if(NOT count STREQUAL DISTINCT)
    message(FATAL_ERROR "Expected ${DISTINCT} distinct states, but there are '${count}'")
  endif()
endif()
