set(Boost_USE_STATIC_LIBS ON)
find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS program_options)

fairway_component(fairway_driver)
fairway_optimise_less(fairway_driver)
target_link_libraries(fairway_driver
  PUBLIC fairway_frontend fairway_console
  PRIVATE fairway_backend fairway_llvm Boost::program_options ${CMAKE_DL_LIBS})

# A compiled checker finds the runtime in the program that loads it, which so has to hold and export all of it.
target_sources(fairway_driver INTERFACE $<TARGET_OBJECTS:fairway_runtime>)
target_link_options(fairway_driver INTERFACE LINKER:--export-dynamic)

add_executable(fairway main.cpp)
add_executable(Fairway::fairway ALIAS fairway)
target_link_libraries(fairway PRIVATE fairway_driver)
set_target_properties(fairway PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
fairway_warnings(fairway)

# A checker has to be compiled against the very headers that the program was, and the source tree may move on.
file(GLOB_RECURSE runtime_headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/runtime/*.h)
set_property(TARGET fairway APPEND PROPERTY LINK_DEPENDS ${runtime_headers})
add_custom_command(TARGET fairway POST_BUILD VERBATIM COMMAND ${CMAKE_COMMAND} -E copy_directory
  ${PROJECT_SOURCE_DIR}/runtime $<TARGET_FILE_DIR:fairway>/checker-include/runtime)

if(FAIRWAY_INSTALL)
  add_subdirectory(manual)
endif()

# Under the name java, the program stands in for Java where TLC is run.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/java-home/bin)
file(CREATE_LINK ../../fairway ${PROJECT_BINARY_DIR}/java-home/bin/java SYMBOLIC)
if(FAIRWAY_INSTALL)
  file(CREATE_LINK ../../../../bin/fairway ${CMAKE_CURRENT_BINARY_DIR}/java SYMBOLIC)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/java DESTINATION share/fairway/java-home/bin)
endif()
