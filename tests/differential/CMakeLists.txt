hsh_tests(differential)
add_dependencies(differential_tests hsh)
target_compile_definitions(differential_tests PRIVATE CLIENTS="${CMAKE_CURRENT_BINARY_DIR}")

# Each client is built twice: as NAME_on_hsh, and as NAME_on_system with the installed library and
# its header. Without that library its tests are skipped.
function(hsh_differential_client name header)
  add_executable(${name}_on_hsh ${name}_client.c)
  target_link_libraries(${name}_on_hsh PRIVATE ${name}_shared)
  add_dependencies(differential_tests ${name}_on_hsh)
  find_library(system_${name}_library ${name})
  find_path(system_${name}_headers ${header})
  if(system_${name}_library AND system_${name}_headers)
    add_executable(${name}_on_system ${name}_client.c)
    target_include_directories(${name}_on_system PRIVATE ${system_${name}_headers})
    target_link_libraries(${name}_on_system PRIVATE ${system_${name}_library})
    add_dependencies(differential_tests ${name}_on_system)
  endif()
endfunction()

hsh_differential_client(readline readline/readline.h)
hsh_differential_client(history readline/history.h)
hsh_differential_client(edit histedit.h)
