add_library(fairway_fuzz_targets STATIC targets.cpp)
fairway_warnings(fairway_fuzz_targets)
target_link_libraries(fairway_fuzz_targets PUBLIC fairway_frontend fairway_backend)

# These link only in a build of the `fuzz` preset.
add_custom_target(fuzzers)
foreach(target dafny_parser config_parser tla_lowering pluscal_translator checkpoint_reader)
  add_executable(fuzz_${target} EXCLUDE_FROM_ALL entry.cpp)
  target_compile_definitions(fuzz_${target} PRIVATE FAIRWAY_FUZZ_TARGET=${target})
  target_link_libraries(fuzz_${target} PRIVATE fairway_fuzz_targets -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${target})
endforeach()

add_executable(fuzz_tests findings_test.cpp)
target_link_libraries(fuzz_tests PRIVATE Catch2::Catch2WithMain fairway_fuzz_targets)
fairway_warnings(fuzz_tests)
add_test(NAME fuzz_findings COMMAND fuzz_tests)
