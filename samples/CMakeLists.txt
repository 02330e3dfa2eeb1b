# Each folder with a CMakeLists.txt is a sample, whose checkers are tests.
file(GLOB samples CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(sample IN LISTS samples)
  cmake_path(GET sample PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
