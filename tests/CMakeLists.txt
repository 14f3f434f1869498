withstand_require(GTest libgtest-dev)
withstand_require(rapidcheck librapidcheck-dev)
include(GoogleTest)

add_compile_options(-O0) # the tests build far sooner, and the work is in the library

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(test_support PUBLIC withstand GTest::gtest_main fmt::fmt withstand_highs
                      nlohmann_json::nlohmann_json PRIVATE rapidcheck)

# The engine's tests also run under the sanitizers.
file(GLOB_RECURSE engine_sources CONFIGURE_DEPENDS engine/*_test.cpp covering/*_test.cpp
     goals/*_test.cpp models/*_test.cpp)
list(FILTER engine_sources EXCLUDE REGEX "/models/[a-z_]+/(methods|formulations)/")
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS *_test.cpp)
list(REMOVE_ITEM library_sources ${engine_sources})

foreach(group engine library)
  add_executable(${group}_tests ${${group}_sources})
  target_link_libraries(${group}_tests PRIVATE test_support)
  gtest_discover_tests(${group}_tests DISCOVERY_MODE PRE_TEST PROPERTIES LABELS ${group} TIMEOUT 600)
endforeach()

# The command line, with models that src/ knows nothing of.
if(NOT WITHSTAND_SOLVER_ONLY)
  file(GLOB toy_sources CONFIGURE_DEPENDS models/toy/*.cpp)
  add_executable(withstand_with_toys ${toy_sources})
  target_include_directories(withstand_with_toys PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(withstand_with_toys PRIVATE withstand_cli_objects)
endif()

# Built against an install by install/check_installs.py. Here it only gives clang-tidy its flags.
add_executable(consumer EXCLUDE_FROM_ALL install/consumer/main.cpp)
target_link_libraries(consumer PRIVATE withstand)
