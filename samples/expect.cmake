# A test that runs `fairway ARGS...` in the sample's folder. It costs no compilation, unlike fairway_add_checker.
function(fairway_expect name verdict)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "DISTINCT;SAYS" "ARGS")
  set(pattern "\"verdict\": \"${verdict}\"")
  if(DEFINED arg_DISTINCT)
    string(APPEND pattern ".*\"distinct\": ${arg_DISTINCT},")
  endif()
  if(DEFINED arg_SAYS)
    string(APPEND pattern ".*${arg_SAYS}")
  endif()
  add_test(NAME ${name} COMMAND Fairway::fairway ${arg_ARGS} --json --engine interpret --workers 1
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES PASS_REGULAR_EXPRESSION "${pattern}")
endfunction()
