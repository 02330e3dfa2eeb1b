# Holds `main`, so that a checker compiles nothing but its generated source.
fairway_component(fairway_standalone)
add_library(Fairway::standalone ALIAS fairway_standalone)
target_link_libraries(fairway_standalone PUBLIC fairway_console)
