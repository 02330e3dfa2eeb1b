# The product as a user meets it: its manual, its web page, and files that are odd or hostile.
function(fairway_script_test script)
  foreach(case IN LISTS ARGN)
    add_test(NAME ${script}/${case}
      COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/${script}.py $<TARGET_FILE:fairway> ${case})
  endforeach()
endfunction()

fairway_script_test(manual commands links)
fairway_script_test(page stepping lasso lanes_and_hidden_variables other_commands hostile_text)
fairway_script_test(input encodings extension_in_capitals ambiguous_files hostile_text)
if(NOT FAIRWAY_SANITIZE)
  # A sanitizer cannot live under a cap on address space.
  fairway_script_test(input limits)
endif()
