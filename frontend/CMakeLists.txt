include(${PROJECT_SOURCE_DIR}/cmake/TlaGrammar.cmake)

fairway_component(fairway_frontend)
fairway_optimise_less(fairway_frontend)
target_link_libraries(fairway_frontend PUBLIC fairway_ir PRIVATE fairway_llvm fairway_tla_grammar)

# Writes the files that match the pattern to `output`, as a list of initialisers that `source` includes.
function(fairway_bundle pattern output source)
  file(GLOB modules CONFIGURE_DEPENDS ${pattern})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${modules})
  set(initialisers "")
  foreach(module IN LISTS modules)
    file(READ ${module} text)
    cmake_path(GET module FILENAME name)
    string(APPEND initialisers "{\"${name}\", R\"tla(${text})tla\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT ${output} CONTENT "@initialisers@" @ONLY)
  set_source_files_properties(${source} PROPERTIES INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR})
endfunction()

fairway_bundle(tla/modules/*.tla bundled_modules.inc tla/names/bundled.cpp)
fairway_bundle(dafny/std/*.dfy dafny_modules.inc dafny/typing/program.cpp)
