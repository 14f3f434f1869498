# The HTTP of `withstand serve`. Only the program links it, and only if it has the page.

if(NOT WITHSTAND_REPORT)
  return()
endif()

# Debian's has no CMake package, and its header must be given the flags that it was built with.
find_package(PkgConfig QUIET)
if(PkgConfig_FOUND)
  pkg_check_modules(cpp_httplib QUIET IMPORTED_TARGET cpp-httplib)
endif()
if(cpp_httplib_FOUND)
  target_link_libraries(withstand_cli_objects PRIVATE PkgConfig::cpp_httplib)
else()
  find_package(httplib QUIET)
  if(NOT httplib_FOUND)
    message(FATAL_ERROR "withstand needs cpp-httplib for serve. On Debian or Ubuntu: apt install "
                        "libcpp-httplib-dev pkg-config. To leave it out, with the report: "
                        "-DWITHSTAND_REPORT=OFF")
  endif()
  target_link_libraries(withstand_cli_objects PRIVATE httplib::httplib)
endif()
target_compile_definitions(withstand_cli_objects PRIVATE WITHSTAND_HTTP)
# A wheel carries the libraries that it links, and so their licences.
list(APPEND withstand_debian_packages libcpp-httplib-dev libssl-dev libbrotli-dev)
