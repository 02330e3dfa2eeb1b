# The commands that Fairway gives to a project, whether it is found as a package or added as a folder. See docs/cmake.md.
cmake_policy(VERSION 3.25)

function(_fairway_check_arguments command)
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "${command}: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  elseif(DEFINED arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "${command}: a value is missing after ${arg_KEYWORDS_MISSING_VALUES}")
  elseif(NOT DEFINED arg_SPEC)
    message(FATAL_ERROR "${command}: SPEC is missing; name a .tla or .dfy file")
  endif()
endfunction()

# Adds the generated source to the target. It reads the caller's arg_SPEC, arg_CONFIG and arg_INCLUDE_DIRECTORIES.
# A further argument names the namespace of a header with the model's types.
function(_fairway_generate target)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}.fairway")
  set(source "${folder}/checker.cpp")
  file(MAKE_DIRECTORY "${folder}")

  cmake_path(ABSOLUTE_PATH arg_SPEC NORMALIZE OUTPUT_VARIABLE spec)
  foreach(path IN ITEMS spec arg_CONFIG folder)
    if("${${path}}" MATCHES ";")
      message(FATAL_ERROR "${target}: CMake takes the ; in '${${path}}' for the end of the path; rename the file or folder")
    endif()
  endforeach()
  set(options "")
  if(DEFINED arg_CONFIG)
    cmake_path(ABSOLUTE_PATH arg_CONFIG NORMALIZE OUTPUT_VARIABLE config)
  else()
    cmake_path(REPLACE_EXTENSION spec LAST_ONLY .cfg OUTPUT_VARIABLE config)
    if(spec MATCHES "\\.dfy$")
      # A Dafny model may do without one, and no depfile notices a file that appears later.
      string(REGEX REPLACE "[[*?]" "[\\0]" pattern "${config}")
      file(GLOB config CONFIGURE_DEPENDS "${pattern}")
    endif()
  endif()
  if(config)
    list(APPEND options --config "${config}")
  endif()
  foreach(include IN LISTS arg_INCLUDE_DIRECTORIES)
    cmake_path(ABSOLUTE_PATH include NORMALIZE)
    list(APPEND options -I "${include}")
  endforeach()

  # For Make, CMake adds each depfile to a record that never shrinks, so a module that is deleted would count as changed
  # for ever. Without the record, it reads the depfiles afresh.
  set(forget "")
  if(CMAKE_GENERATOR MATCHES "Makefiles")
    set(forget COMMAND "${CMAKE_COMMAND}" -E rm -f "CMakeFiles/${target}.dir/compiler_depend.internal")
  endif()

  set(header "")
  set(write_header "")
  if(ARGC GREATER 1)
    set(header "${folder}/include/${target}_types.h")
    set(write_header COMMAND Fairway::fairway emit "${spec}" ${options} --types ${ARGV1} -o "${header}")
  endif()

  add_custom_command(OUTPUT "${source}"
    BYPRODUCTS ${header}
    ${write_header}
    COMMAND Fairway::fairway emit "${spec}" ${options} -o "${source}" --depfile "${folder}/checker.d"
    ${forget}
    DEPENDS Fairway::fairway "${spec}" ${config}
    DEPFILE "${folder}/checker.d"
    COMMENT "Translating ${arg_SPEC} for ${target}"
    VERBATIM)
  target_sources(${target} PRIVATE "${source}")
  # Generated code is nothing to debug, and needs the optimiser. Its names would clash in a unity build.
  set_source_files_properties("${source}" PROPERTIES
    COMPILE_OPTIONS "$<$<CONFIG:,Debug>:-O2>" SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
  set_target_properties(${target} PROPERTIES CXX_CLANG_TIDY "")
endfunction()

# fairway_add_checker(<target> SPEC <file> [CONFIG <file>] [INCLUDE_DIRECTORIES <folder>...] [MPI]
#                     [TEST [EXPECT <verdict>] [VIOLATED <name>] [DISTINCT <count>] [ARGS <option>...]])
function(fairway_add_checker target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "TEST;MPI" "SPEC;CONFIG;EXPECT;VIOLATED;DISTINCT" "INCLUDE_DIRECTORIES;ARGS")
  _fairway_check_arguments(fairway_add_checker)
  foreach(keyword EXPECT VIOLATED DISTINCT ARGS)
    if(DEFINED arg_${keyword} AND NOT arg_TEST)
      message(FATAL_ERROR "fairway_add_checker: ${keyword} is about the test, so it needs TEST")
    endif()
  endforeach()
  set(verdicts ok assumption deadlock invariant property assertion error)
  if(NOT DEFINED arg_EXPECT)
    set(arg_EXPECT ok)
  elseif(NOT arg_EXPECT IN_LIST verdicts)
    list(JOIN verdicts ", " verdicts)
    message(FATAL_ERROR "fairway_add_checker: EXPECT takes one of ${verdicts}; not '${arg_EXPECT}'")
  endif()

  add_executable(${target})
  _fairway_generate(${target})
  target_link_libraries(${target} PRIVATE Fairway::standalone)
  if(arg_MPI)
    set(MPI_CXX_SKIP_MPICXX ON)
    find_package(MPI REQUIRED COMPONENTS CXX)
    get_property(mpi_source GLOBAL PROPERTY FAIRWAY_MPI_SOURCE)
    target_sources(${target} PRIVATE "${mpi_source}")
    target_link_libraries(${target} PRIVATE MPI::MPI_CXX)
  endif()
  if(arg_TEST)
    add_test(NAME ${target} COMMAND "${CMAKE_COMMAND}"
      "-DCHECKER=$<TARGET_FILE:${target}>" "-DARGS=${arg_ARGS}"
      "-DEXPECT=${arg_EXPECT}" "-DVIOLATED=${arg_VIOLATED}" "-DDISTINCT=${arg_DISTINCT}"
      -P "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/FairwayRunTest.cmake")
    set_tests_properties(${target} PROPERTIES LABELS fairway)
  endif()
endfunction()

# fairway_add_model(<target> SPEC <file> [CONFIG <file>] [INCLUDE_DIRECTORIES <folder>...])
function(fairway_add_model target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "SPEC;CONFIG" "INCLUDE_DIRECTORIES")
  _fairway_check_arguments(fairway_add_model)
  string(MAKE_C_IDENTIFIER "${target}" name)
  set(entry fairway_checker_${name})
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}.fairway")
  configure_file("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/FairwayModel.h.in" "${folder}/include/${target}.h" @ONLY)

  add_library(${target} STATIC)
  _fairway_generate(${target} ${name})
  # All else in a generated source is private to it, so with this, any number of models link together.
  target_compile_definitions(${target} PRIVATE fairway_checker=${entry})
  target_include_directories(${target} INTERFACE "$<BUILD_INTERFACE:${folder}/include>")
  target_link_libraries(${target} PUBLIC Fairway::api PRIVATE Fairway::runtime)
endfunction()
