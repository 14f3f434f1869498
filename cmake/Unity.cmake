# Most of the compiler's time goes on instantiating the same templates in file after file, so each
# folder is compiled as one file, with those below it. Its private names must then all differ.
option(WITHSTAND_UNITY "Compile each folder as one file" ON)

# Nothing in these runs for long, and they build sooner with less optimisation.
set(withstand_cold_folders cli src/options src/commands src/commands/export src/commands/frontier
    src/commands/generate src/commands/site_changes src/commands/sweep src/serve)

function(withstand_add_sources target)
  if(NOT WITHSTAND_UNITY)
    target_sources(${target} PRIVATE ${ARGN})
    return()
  endif()
  set(folders)
  foreach(source ${ARGN})
    file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR} ${source})
    string(REGEX MATCH "^(src/(commands|io|models)/[^/]+|src/[^/]+|[^/]+)/" folder ${path})
    set(folder ${CMAKE_MATCH_1})
    list(APPEND folders ${folder})
    # A relative path, so that ccache serves every checkout.
    file(RELATIVE_PATH from_bundle ${PROJECT_BINARY_DIR}/unity ${source})
    string(APPEND includes_of_${folder} "#include \"${from_bundle}\"\n")
  endforeach()
  list(REMOVE_DUPLICATES folders)
  foreach(folder ${folders})
    string(MAKE_C_IDENTIFIER ${folder} name)
    set(bundle ${PROJECT_BINARY_DIR}/unity/${name}.cpp)
    file(CONFIGURE OUTPUT ${bundle} CONTENT "${includes_of_${folder}}")
    target_sources(${target} PRIVATE ${bundle})
    if(folder IN_LIST withstand_cold_folders)
      set_source_files_properties(${bundle} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
    endif()
  endforeach()
  # GCC takes every file that is included for a header.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endfunction()
