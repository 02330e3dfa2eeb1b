# LLVM's Support library alone, linked statically: loading the whole shared LLVM would outlast a small check.
# LLVM accepts a request for its own version only, so none is named. LLVM_DIR chooses among several.
find_program(FAIRWAY_LLVM_CONFIG llvm-config)
set(llvm_hints "")
if(FAIRWAY_LLVM_CONFIG)
  execute_process(COMMAND "${FAIRWAY_LLVM_CONFIG}" --cmakedir OUTPUT_VARIABLE llvm_hints OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
file(GLOB llvm_versions /usr/lib/llvm-1[4-9]/lib/cmake/llvm)
find_package(LLVM CONFIG REQUIRED HINTS ${llvm_hints} ${llvm_versions})
if(LLVM_VERSION_MAJOR LESS 14)
  message(FATAL_ERROR "Fairway needs LLVM 14 or later, and found ${LLVM_PACKAGE_VERSION}. Set LLVM_DIR to a newer one's lib/cmake/llvm.")
endif()

add_library(fairway_llvm INTERFACE)
target_include_directories(fairway_llvm SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
# Support lists libraries that nothing here uses, and that LLVM's own package may not bring along.
get_target_property(llvm_needs LLVMSupport INTERFACE_LINK_LIBRARIES)
list(FILTER llvm_needs EXCLUDE REGEX "ZLIB::|zstd::|libz3|-NOTFOUND")
target_link_libraries(fairway_llvm INTERFACE $<TARGET_FILE:LLVMSupport> ${llvm_needs})
target_link_options(fairway_llvm INTERFACE LINKER:--as-needed)
