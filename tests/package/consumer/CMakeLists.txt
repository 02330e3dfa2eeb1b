# A user's project. The tests copy it out of the checkout.
cmake_minimum_required(VERSION 3.25)
project(Consumer CXX)
enable_testing()

if(FAIRWAY_URL)
  include(FetchContent)
  FetchContent_Declare(Fairway GIT_REPOSITORY ${FAIRWAY_URL} GIT_TAG main)
  FetchContent_MakeAvailable(Fairway)
else()
  find_package(Fairway 0.1 REQUIRED)
endif()
add_compile_options(-Wall -Wextra -Wpedantic -Werror)

fairway_add_checker(counter SPEC specs/Counter.tla INCLUDE_DIRECTORIES modules TEST DISTINCT 3 ARGS --workers 1)
fairway_add_checker(jar SPEC specs/jar.dfy TEST EXPECT invariant VIOLATED Roomy)

fairway_add_model(counter_model SPEC specs/Counter.tla INCLUDE_DIRECTORIES modules)
fairway_add_model(jar-model SPEC specs/jar.dfy)
add_executable(use_models use_models.cpp)
target_link_libraries(use_models PRIVATE counter_model jar-model)
add_test(NAME use_models COMMAND use_models)
