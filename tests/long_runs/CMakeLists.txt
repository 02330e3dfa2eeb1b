set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI COMPONENTS CXX)
set(cases spill address_space exhaustion fingerprints kills signals refusals full_disk stored_format)
if(MPI_FOUND AND NOT FAIRWAY_SANITIZE)
  set(with_mpi MPI)
  list(APPEND cases ranks lost_rank)
endif()
if(FAIRWAY_SANITIZE)
  # A sanitizer's own memory counts against the limit.
  list(REMOVE_ITEM cases spill address_space exhaustion full_disk)
endif()

foreach(config Large Medium Opens Live)
  fairway_add_checker(safe_${config} SPEC Safe.tla CONFIG ${config}.cfg ${with_mpi})
endforeach()
foreach(case IN LISTS cases)
  add_test(NAME long_runs/${case} COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/scenarios.py
    $<TARGET_FILE:fairway> ${CMAKE_CURRENT_BINARY_DIR} "${MPIEXEC_EXECUTABLE}" ${case})
endforeach()
