fairway_component(fairway_runtime)
# Counting bits is on the hot path, and every x86-64 processor since 2008 has the instruction.
if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  target_compile_options(fairway_runtime PRIVATE -mpopcnt)
endif()
target_link_libraries(fairway_runtime PUBLIC Threads::Threads)
add_library(Fairway::runtime ALIAS fairway_runtime)

if(FAIRWAY_SANITIZE)
  set_property(SOURCE values/context.cpp APPEND PROPERTY COMPILE_DEFINITIONS FAIRWAY_SANITIZED)
endif()

# The entry points.
add_subdirectory(api)
add_subdirectory(console)
add_subdirectory(mpi)
add_subdirectory(standalone)
