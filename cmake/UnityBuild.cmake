# Compiles a component's sources in groups, since most of a file's time goes into headers and templates that its
# neighbours use too.
#
# In a group, a file would see the private names of the files before it. So that this neither breaks the build nor
# changes what a name means, a file joins only a group whose private names it does not use, and all headers come first.
# The names are read off the text, where clang-format starts each declaration of a namespace at the margin.

# What the text declares for itself alone, as entries "NAME MEANING". Equal aliases in two files give equal entries.
function(_fairway_private_names source text result)
  string(REGEX MATCH "\nnamespace {\n.*\n}  // namespace\n" unnamed "${text}")
  string(REGEX MATCHALL "\n(using|static|constexpr|namespace [a-z_]+ =) [^\n]*" outside "${text}")
  string(REGEX MATCHALL "\n[A-Za-z][^\n]*" inside "${unnamed}")
  list(FILTER inside EXCLUDE REGEX "^\nnamespace {")
  set(names "")
  foreach(line IN LISTS inside outside)
    if(line MATCHES "^\n(using|namespace) ([A-Za-z0-9_]+) = (.*)")
      list(APPEND names "${CMAKE_MATCH_2} ${CMAKE_MATCH_3}")
    elseif(line MATCHES "^\nusing (.*::([A-Za-z0-9_]+))")
      list(APPEND names "${CMAKE_MATCH_2} ${CMAKE_MATCH_1}")
    elseif(line MATCHES "[ *&\n]([A-Za-z0-9_]+)( final)?(\\(| =| ?{| :| *$)")
      list(APPEND names "${CMAKE_MATCH_1} ${source}")
    endif()
  endforeach()
  set(${result} "${names}" PARENT_SCOPE)
endfunction()

# The functions, types and constants that the text names without a qualifier.
function(_fairway_used_names text result)
  string(REGEX REPLACE "// [^\n]*" "" text "${text}")
  string(REPLACE "(" "( " text "${text}")  # A match ends with a bracket, and the next may have to start there.
  string(REGEX MATCHALL "[^A-Za-z0-9_.>:](k?[A-Z][A-Za-z0-9_]*|[a-z0-9_]+\\()" names "${text}")
  list(REMOVE_DUPLICATES names)
  list(TRANSFORM names REPLACE "^.([A-Za-z0-9_]+).*" "\\1")
  set(${result} "${names}" PARENT_SCOPE)
endfunction()

# Whether a file with the private names `own` and the names `used` would meet one of the private names `others`.
function(_fairway_would_clash others own used result)
  list(REMOVE_ITEM others ${own} "")
  list(TRANSFORM others REPLACE " .*" "")
  list(TRANSFORM own REPLACE " .*" "")
  set(unused ${others})
  list(REMOVE_ITEM unused ${own} ${used} "")
  string(COMPARE NOTEQUAL "${unused}" "${others}" clashes)
  set(${result} ${clashes} PARENT_SCOPE)
endfunction()

# Runs at the end of the target's folder, when it is known which sources have flags of their own.
function(_fairway_group_sources target)
  set(most_bytes 200000)  # Leaves work for several cores, and bounds the compiler's memory.
  get_target_property(sources ${target} SOURCES)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sources})
  set(groups "")
  foreach(source IN LISTS sources)
    file(READ ${source} text)
    get_source_file_property(definitions ${source} COMPILE_DEFINITIONS)
    get_source_file_property(options ${source} COMPILE_OPTIONS)
    get_source_file_property(folders ${source} INCLUDE_DIRECTORIES)
    # A file stays alone if it affects more than the names that it lists, or if the place of an include may matter.
    if(definitions OR options OR folders OR text MATCHES "\n(using namespace|using enum|#define|#pragma) "
       OR text MATCHES "\n(using |namespace |#if).*\n#include ")
      continue()
    endif()
    # Lists give these characters a meaning.
    string(REGEX REPLACE "\\[\\[[a-z_:]+\\]\\] |[][;\\]" "" text "${text}")
    _fairway_private_names(${source} "${text}" own)
    _fairway_used_names("${text}" used)

    string(MAKE_C_IDENTIFIER ${source} chosen)
    foreach(group IN LISTS groups)
      if(${group}_bytes LESS most_bytes)
        _fairway_would_clash("${${group}_names}" "${own}" "${used}" clashes)
        if(NOT clashes)
          set(chosen ${group})
          break()
        endif()
      endif()
    endforeach()
    if(NOT chosen IN_LIST groups)
      list(APPEND groups ${chosen})
    endif()
    string(LENGTH "${text}" bytes)
    math(EXPR ${chosen}_bytes "${${chosen}_bytes} + ${bytes}")
    string(REGEX MATCHALL "\n#include [^ \n]+" includes "${text}")
    list(APPEND ${chosen}_includes ${includes})
    list(APPEND ${chosen}_names ${own})
    list(APPEND ${chosen}_sources ${source})
  endforeach()

  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  foreach(group IN LISTS groups)
    list(REMOVE_DUPLICATES ${group}_includes)
    list(TRANSFORM ${group}_sources REPLACE ".+" "\n#include \"${folder}/\\0\"" OUTPUT_VARIABLE members)
    string(JOIN "" text ${${group}_includes} ${members})
    set(file ${CMAKE_CURRENT_BINARY_DIR}/unity/${group}.cxx)
    file(CONFIGURE OUTPUT ${file} CONTENT "// Written by cmake/UnityBuild.cmake.@text@\n" @ONLY)
    target_sources(${target} PRIVATE ${file})
    set_source_files_properties(${${group}_sources} PROPERTIES HEADER_FILE_ONLY ON)
  endforeach()
endfunction()

function(fairway_unity_build target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)  # CMake's own knows nothing of private names.
  if(FAIRWAY_UNITY_BUILD)
    cmake_language(EVAL CODE "cmake_language(DEFER CALL _fairway_group_sources ${target})")
  endif()
endfunction()

# For code that runs once for a model, and not for each state.
function(fairway_optimise_less target)
  if(FAIRWAY_UNITY_BUILD)
    # At this level, g++ takes the content of a std::optional for uninitialised.
    target_compile_options(${target} PRIVATE $<$<CONFIG:,Release>:-O1> $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  endif()
endfunction()
