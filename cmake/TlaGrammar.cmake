# The tree-sitter grammar of TLA+, as the library fairway_tla_grammar. Its generated parser is too large to keep in
# the repository, so npm fetches it once into the user's cache.
set(FAIRWAY_TLA_GRAMMAR "" CACHE FILEPATH "An offline copy of tlaplus-tree-sitter-tlaplus-1.5.0.tgz")

find_path(TREE_SITTER_INCLUDE_DIR tree_sitter/api.h REQUIRED)
find_library(TREE_SITTER_LIBRARY NAMES libtree-sitter.a tree-sitter REQUIRED)

function(fairway_tla_grammar)
  set(version 1.5.0)
  set(sha256 79415cabfb57e32fef318fbb0919ceaf3771cfb5eb033d13639d581c0ae74db2)
  set(tarball_name tlaplus-tree-sitter-tlaplus-${version}.tgz)

  if(IS_ABSOLUTE "$ENV{XDG_CACHE_HOME}")
    set(cache "$ENV{XDG_CACHE_HOME}/fairway-build")
  elseif(IS_DIRECTORY "$ENV{HOME}")
    set(cache "$ENV{HOME}/.cache/fairway-build")
  endif()
  execute_process(COMMAND "${CMAKE_COMMAND}" -E touch "${cache}/lock" RESULT_VARIABLE missing ERROR_QUIET)
  if(missing)
    execute_process(COMMAND "${CMAKE_COMMAND}" -E make_directory "${cache}" RESULT_VARIABLE missing ERROR_QUIET)
  endif()
  if(missing OR NOT cache OR NOT EXISTS "${cache}")
    set(cache "${PROJECT_BINARY_DIR}/downloads")
  endif()
  set(folder "${cache}/tla-grammar-${version}")
  file(LOCK "${cache}/lock" GUARD FUNCTION)

  if(NOT EXISTS "${folder}/unpacked")
    file(MAKE_DIRECTORY "${folder}")
    set(tarball "${FAIRWAY_TLA_GRAMMAR}")
    if(NOT tarball)
      set(tarball "${folder}/${tarball_name}")
      message(STATUS "Fetching the TLA+ grammar")
      execute_process(COMMAND npm pack --silent @tlaplus/tree-sitter-tlaplus@${version}
                      WORKING_DIRECTORY "${folder}" RESULT_VARIABLE failure OUTPUT_QUIET)
      if(failure)
        message(FATAL_ERROR "`npm pack @tlaplus/tree-sitter-tlaplus@${version}` failed (${failure}). "
                            "Install npm, or set FAIRWAY_TLA_GRAMMAR to a copy of ${tarball_name}.")
      endif()
    endif()
    file(SHA256 "${tarball}" found)
    if(NOT found STREQUAL sha256)
      message(FATAL_ERROR "${tarball} has the SHA-256 ${found}, but ${sha256} was expected.")
    endif()
    file(ARCHIVE_EXTRACT INPUT "${tarball}" DESTINATION "${folder}" PATTERNS package/src package/LICENSE)
    file(TOUCH "${folder}/unpacked")
  endif()

  add_library(fairway_tla_grammar STATIC "${folder}/package/src/parser.c" "${folder}/package/src/scanner.c")
  set_target_properties(fairway_tla_grammar PROPERTIES LICENCE_FILE "${folder}/package/LICENSE")
  target_include_directories(fairway_tla_grammar SYSTEM PUBLIC "${folder}/package/src" "${TREE_SITTER_INCLUDE_DIR}")
  # The parser is mostly tables: optimising or instrumenting it only costs build time.
  target_compile_options(fairway_tla_grammar PRIVATE -O1 -g0 -w -fno-sanitize=all)
  # The scanner asserts what only holds of well-formed input.
  target_compile_definitions(fairway_tla_grammar PRIVATE NDEBUG)
  # See frontend/tla/syntax/tree_sitter.cpp.
  foreach(function scan serialize)
    set_property(SOURCE "${folder}/package/src/scanner.c" APPEND PROPERTY COMPILE_DEFINITIONS
                 tree_sitter_tlaplus_external_scanner_${function}=original_scanner_${function})
  endforeach()
  target_link_libraries(fairway_tla_grammar INTERFACE "${TREE_SITTER_LIBRARY}")
endfunction()

fairway_tla_grammar()
