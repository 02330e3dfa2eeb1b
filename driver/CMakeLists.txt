set(Boost_USE_STATIC_LIBS ON)
find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS program_options)

fairway_component(fairway_driver)
target_link_libraries(fairway_driver
  PUBLIC fairway_frontend
  PRIVATE fairway_backend fairway_llvm Boost::program_options ${CMAKE_DL_LIBS})

# A compiled checker finds the runtime in the program that loads it, which so has to hold and export all of it.
target_sources(fairway_driver INTERFACE $<TARGET_OBJECTS:fairway_runtime>)
target_link_options(fairway_driver INTERFACE LINKER:--export-dynamic)

list(JOIN FAIRWAY_SANITIZER_FLAGS " " sanitizer_flags)
set_property(SOURCE build_info.cpp PROPERTY COMPILE_DEFINITIONS
  FAIRWAY_VERSION="${PROJECT_VERSION}"
  FAIRWAY_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}"
  FAIRWAY_SANITIZER_FLAGS="${sanitizer_flags}")

add_executable(fairway main.cpp)
target_link_libraries(fairway PRIVATE fairway_driver)
set_target_properties(fairway PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
fairway_warnings(fairway)
