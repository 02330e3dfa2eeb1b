fairway_component(fairway_runtime)
target_link_libraries(fairway_runtime PUBLIC Threads::Threads)
add_library(Fairway::runtime ALIAS fairway_runtime)
