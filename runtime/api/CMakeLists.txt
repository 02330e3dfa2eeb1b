fairway_component(fairway_api)
add_library(Fairway::api ALIAS fairway_api)
target_link_libraries(fairway_api PRIVATE fairway_runtime)
# Users see the one public header, and nothing else of the source tree.
target_include_directories(fairway_api PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
set_property(TARGET fairway_api PROPERTY INTERFACE_INCLUDE_DIRECTORIES
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
