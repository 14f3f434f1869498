# cmake --install, and the .deb: the program with its manual, and the library as a CMake package.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# A HiGHS that is not the system's comes along, where only withstand looks.
set(private_libraries ${CMAKE_INSTALL_LIBDIR}/withstand)
if(highsbox_library)
  install(FILES ${highsbox_library} DESTINATION ${private_libraries})
  file(RELATIVE_PATH from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_target_properties(withstand_cli PROPERTIES INSTALL_RPATH "$ORIGIN/${from_program}/withstand")
else()
  set_target_properties(withstand_cli PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
endif()

install(TARGETS withstand_cli)
install(DIRECTORY include/withstand TYPE INCLUDE)
install(FILES LICENSE THIRD_PARTY_NOTICES.md README.md CHANGELOG.md CITATION.cff CONTRIBUTING.md
        TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs examples TYPE DOC PATTERN "*.py" EXCLUDE PATTERN __pycache__ EXCLUDE)
withstand_install_licences(${CMAKE_INSTALL_DOCDIR}/third-party)

# The program writes these, from the options that it declares.
function(install_printed flag name destination)
  set(file ${PROJECT_BINARY_DIR}/printed/${name})
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/printed)
  install(CODE "execute_process(COMMAND [[$<TARGET_FILE:withstand_cli>]] ${flag}
                                OUTPUT_FILE [[${file}]] COMMAND_ERROR_IS_FATAL ANY)")
  install(FILES ${file} DESTINATION ${destination})
endfunction()
install_printed(--manual withstand.1 ${CMAKE_INSTALL_MANDIR}/man1)
install_printed(--completion withstand ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

# Users link the shared libraries, which withstandConfig.cmake finds. The rest were only headers.
get_target_property(dependencies withstand INTERFACE_LINK_LIBRARIES)
list(TRANSFORM dependencies REPLACE ".+" "$<BUILD_INTERFACE:\\0>")
set_target_properties(withstand PROPERTIES INTERFACE_LINK_LIBRARIES "${dependencies}")
install(TARGETS withstand EXPORT withstandTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})

set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/withstand)
configure_package_config_file(cmake/withstandConfig.cmake.in withstandConfig.cmake
                              INSTALL_DESTINATION ${config_dir} PATH_VARS private_libraries)
write_basic_package_version_file(withstandConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT withstandTargets NAMESPACE withstand:: DESTINATION ${config_dir})
install(FILES ${PROJECT_BINARY_DIR}/withstandConfig.cmake
              ${PROJECT_BINARY_DIR}/withstandConfigVersion.cmake DESTINATION ${config_dir})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The withstand project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "where to put facilities when any of them may fail")
set(CPACK_PACKAGE_DESCRIPTION
    "Finds the cheapest sites and backups under failures, with a proof to within a gap.
This package has the command line and the C++ library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Both are loaded only when a file needs them, so dpkg cannot see that.
set(CPACK_DEBIAN_PACKAGE_DEPENDS proj-bin)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "gdal-bin, libtbb-dev, libfmt-dev, libexpat1-dev, libminizip-dev, zlib1g-dev")
include(CPack)
