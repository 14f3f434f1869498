# What goes into the wheel, beside python/withstand.

find_program(patchelf patchelf NO_CACHE)
if(NOT patchelf)
  message(FATAL_ERROR "withstand's wheel needs patchelf: pip install patchelf")
endif()

install(TARGETS withstand_python DESTINATION withstand)
install(TARGETS withstand_cli DESTINATION withstand/bin)
install(CODE "set(patchelf [[${patchelf}]])
              set(built_module [[$<TARGET_FILE:withstand_python>]])
              set(built_program [[$<TARGET_FILE:withstand_cli>]])")
install(SCRIPT cmake/bundle_libraries.cmake)

set(licences ${SKBUILD_METADATA_DIR}/licenses/third-party)
withstand_install_licences(${licences})
execute_process(
  COMMAND ${Python_EXECUTABLE} -c "from importlib.metadata import files
print(next(file for file in files('nanobind') if file.name == 'LICENSE').locate())"
  OUTPUT_VARIABLE nanobind_licence OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
install(FILES ${nanobind_licence} DESTINATION ${licences} RENAME nanobind.txt)

withstand_install_first_comment(${NB_DIR}/ext/robin_map/include/tsl/robin_map.h ${licences}
                                robin-map.txt)
