fairway_add_model(lock_model SPEC TicketLock.tla)

add_executable(drive_lock drive_lock.cpp)
target_link_libraries(drive_lock PRIVATE lock_model)
add_test(NAME drive_lock COMMAND drive_lock)

add_executable(drive_buggy_lock drive_lock.cpp)
target_link_libraries(drive_buggy_lock PRIVATE lock_model)
target_compile_definitions(drive_buggy_lock PRIVATE PLANT_BUG)
add_test(NAME drive_buggy_lock COMMAND drive_buggy_lock)
set_tests_properties(drive_buggy_lock PROPERTIES
  PASS_REGULAR_EXPRESSION "In step 10, the lock lets a thread in out of turn")
