add_test(NAME package/unity COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/unity.py)

# A project that uses a sanitized build would need the same flags.
if(FAIRWAY_SANITIZE OR NOT FAIRWAY_INSTALL OR NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

set(ways installed fetched)
find_program(DPKG_SHLIBDEPS dpkg-shlibdeps)
if(DPKG_SHLIBDEPS)
  list(APPEND ways deb)
endif()
foreach(way IN LISTS ways)
  add_test(NAME package/${way} COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/consume.py ${way} ${PROJECT_BINARY_DIR})
endforeach()

# Never built here: this gives the linter the file's flags.
fairway_add_model(counter_model SPEC consumer/specs/Counter.tla INCLUDE_DIRECTORIES consumer/modules)
fairway_add_model(jar-model SPEC consumer/specs/jar.dfy)
add_executable(use_models consumer/use_models.cpp)
target_link_libraries(use_models PRIVATE counter_model jar-model)
set_target_properties(counter_model jar-model use_models PROPERTIES EXCLUDE_FROM_ALL ON)
