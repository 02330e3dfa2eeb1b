# A sanitizer build. The driver passes the same flags on to the checkers that it compiles.
set(FAIRWAY_SANITIZE "" CACHE STRING "Sanitizers to build with, as for -fsanitize=")
option(FAIRWAY_ASSERTIONS "Check Fairway's own invariants, as a sanitizer build always does" OFF)

set(FAIRWAY_SANITIZER_FLAGS "")
if(FAIRWAY_SANITIZE)
  set(FAIRWAY_SANITIZER_FLAGS -fsanitize=${FAIRWAY_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer -g1
    -DFAIRWAY_ASSERTIONS)
  add_compile_options(${FAIRWAY_SANITIZER_FLAGS})
  add_link_options(${FAIRWAY_SANITIZER_FLAGS})
elseif(FAIRWAY_ASSERTIONS)
  add_compile_definitions(FAIRWAY_ASSERTIONS)
endif()
