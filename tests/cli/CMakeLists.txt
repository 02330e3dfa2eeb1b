function(fairway_cases group folder)
  file(GLOB cases CONFIGURE_DEPENDS ${folder}/*.txt)
  foreach(case IN LISTS cases)
    cmake_path(GET case STEM name)
    add_test(NAME ${group}/${name}
      COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/run.py --fairway $<TARGET_FILE:fairway> ${case})
  endforeach()
endfunction()

fairway_cases(cli cases)
fairway_cases(golden ${PROJECT_SOURCE_DIR}/tests/golden)
