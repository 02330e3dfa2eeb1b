file(GLOB cases CONFIGURE_DEPENDS cases/*.txt)
foreach(case IN LISTS cases)
  cmake_path(GET case STEM name)
  add_test(NAME cli/${name}
    COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/run.py --fairway $<TARGET_FILE:fairway> ${case})
endforeach()
