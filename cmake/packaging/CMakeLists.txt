# The installed tree, the CMake package and the .deb.
include(CMakePackageConfigHelpers)
set(CMAKE_INSTALL_DOCDIR share/doc/fairway)
include(GNUInstallDirs)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Fairway)

# The program looks for the runtime's headers at ../include/fairway, so these two folders are fixed.
install(TARGETS fairway EXPORT FairwayTargets RUNTIME DESTINATION bin)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/runtime DESTINATION include/fairway FILES_MATCHING PATTERN *.h
  REGEX "/runtime/api$" EXCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/runtime/api/include/ DESTINATION include)
target_include_directories(fairway_runtime INTERFACE $<INSTALL_INTERFACE:include/fairway>)
target_include_directories(fairway_api INTERFACE $<INSTALL_INTERFACE:include>)
foreach(library runtime console standalone api)
  set_target_properties(fairway_${library} PROPERTIES EXPORT_NAME ${library})
  install(TARGETS fairway_${library} EXPORT FairwayTargets ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/fairway)
endforeach()

install(EXPORT FairwayTargets NAMESPACE Fairway:: DESTINATION ${package_folder})
write_basic_package_version_file(FairwayConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
file(GLOB package_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/cmake/Fairway*)
install(FILES FairwayConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/FairwayConfigVersion.cmake ${package_files}
  DESTINATION ${package_folder})
install(FILES ${PROJECT_SOURCE_DIR}/runtime/mpi/mpi_network.cpp DESTINATION ${package_folder}
  RENAME FairwayMpiNetwork.cpp)

foreach(file fairway.1 fairway.bash)
  add_custom_command(OUTPUT ${file} COMMAND fairway_manual ${CMAKE_CURRENT_SOURCE_DIR}/${file}.in ${file}
    DEPENDS fairway_manual ${file}.in VERBATIM)
endforeach()
add_custom_target(fairway_manuals ALL DEPENDS fairway.1 fairway.bash)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/fairway.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/fairway.bash
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME fairway)

install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/samples TYPE DOC)
get_target_property(grammar_licence fairway_tla_grammar LICENCE_FILE)
install(FILES ${grammar_licence} TYPE DOC RENAME LICENSE.tree-sitter-tlaplus)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_NAME fairway)
  set(CPACK_PACKAGE_CONTACT "The Fairway project")
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "model checker for TLA+ and Dafny")
  set(CPACK_PACKAGE_DESCRIPTION "Fairway compiles a model to C++ and searches its states on all cores.")
  set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "g++ (>= 4:12)")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake (>= 3.25), bash-completion")
  set(CPACK_OUTPUT_CONFIG_FILE ${PROJECT_BINARY_DIR}/CPackConfig.cmake)
  include(CPack)
endif()
