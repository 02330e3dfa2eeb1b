# No library: fairway_add_checker compiles this source into each checker that asks for MPI.
set_property(GLOBAL PROPERTY FAIRWAY_MPI_SOURCE ${CMAKE_CURRENT_SOURCE_DIR}/mpi_network.cpp)
