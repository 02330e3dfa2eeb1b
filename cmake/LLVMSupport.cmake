# LLVM's Support library alone, linked statically: loading the whole shared LLVM would outlast a small check.
find_package(LLVM 14 CONFIG REQUIRED HINTS /usr/lib/llvm-14/lib/cmake/llvm)

add_library(fairway_llvm INTERFACE)
target_include_directories(fairway_llvm SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
target_link_libraries(fairway_llvm INTERFACE LLVMSupport)
# Support lists libraries, such as Z3, that nothing here uses.
target_link_options(fairway_llvm INTERFACE LINKER:--as-needed)
