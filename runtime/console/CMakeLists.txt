# What a standalone checker shares with the command: options, signals, the report and the exported files.
fairway_component(fairway_console)
fairway_optimise_less(fairway_console)
target_link_libraries(fairway_console PUBLIC fairway_runtime)

# The web page with its style and scripts in it, as a string literal for page/page.cpp.
set(scripts page/values.js page/drawings.js page/lanes.js page/page.js)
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

list(JOIN FAIRWAY_SANITIZER_FLAGS " " sanitizer_flags)
set_property(SOURCE build_info.cpp PROPERTY COMPILE_DEFINITIONS
  FAIRWAY_VERSION="${PROJECT_VERSION}"
  FAIRWAY_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}"
  FAIRWAY_SANITIZER_FLAGS="${sanitizer_flags}")
