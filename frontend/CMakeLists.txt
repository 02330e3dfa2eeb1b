include(${PROJECT_SOURCE_DIR}/cmake/TlaGrammar.cmake)

fairway_component(fairway_frontend)
target_link_libraries(fairway_frontend PUBLIC fairway_ir PRIVATE fairway_llvm fairway_tla_grammar)

# The bundled TLA+ modules, as a list of initialisers for tla/names/bundled.cpp.
file(GLOB modules CONFIGURE_DEPENDS tla/modules/*.tla)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${modules})
set(initialisers "")
foreach(module IN LISTS modules)
  file(READ ${module} text)
  cmake_path(GET module FILENAME name)
  string(APPEND initialisers "{\"${name}\", R\"tla(${text})tla\"},\n")
endforeach()
file(CONFIGURE OUTPUT bundled_modules.inc CONTENT "@initialisers@" @ONLY)
set_source_files_properties(tla/names/bundled.cpp PROPERTIES INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR})
