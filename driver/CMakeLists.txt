set(Boost_USE_STATIC_LIBS ON)
find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS program_options)

# What a standalone checker shares with the command. It needs nothing but the runtime.
set(console_sources build_info.cpp console.cpp exports.cpp failure.cpp option_table.cpp page/page.cpp run.cpp signals.cpp)
fairway_component(fairway_console SOURCES ${console_sources})
target_link_libraries(fairway_console PUBLIC fairway_runtime)

# The web page with its style and scripts in it, as a string literal for page/page.cpp.
set(scripts page/values.js page/drawings.js page/page.js)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page/page.html page/page.css ${scripts})
file(READ page/page.css STYLE)
set(SCRIPTS "")
foreach(script IN LISTS scripts)
  file(READ ${script} text)
  string(APPEND SCRIPTS "${text}")
endforeach()
file(READ page/page.html page)
string(CONFIGURE "${page}" page @ONLY)
file(CONFIGURE OUTPUT page.inc CONTENT "R\"page(@page@)page\"" @ONLY)
set_source_files_properties(page/page.cpp PROPERTIES INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR})

fairway_component(fairway_driver EXCEPT ${console_sources})
target_link_libraries(fairway_driver
  PUBLIC fairway_frontend fairway_console
  PRIVATE fairway_backend fairway_compare fairway_llvm Boost::program_options ${CMAKE_DL_LIBS})

# A compiled checker finds the runtime in the program that loads it, which so has to hold and export all of it.
target_sources(fairway_driver INTERFACE $<TARGET_OBJECTS:fairway_runtime>)
target_link_options(fairway_driver INTERFACE LINKER:--export-dynamic)

list(JOIN FAIRWAY_SANITIZER_FLAGS " " sanitizer_flags)
set_property(SOURCE build_info.cpp PROPERTY COMPILE_DEFINITIONS
  FAIRWAY_VERSION="${PROJECT_VERSION}"
  FAIRWAY_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}"
  FAIRWAY_SANITIZER_FLAGS="${sanitizer_flags}")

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
