hsh_tests(readline readline_shared util ${CMAKE_DL_LIBS})
add_dependencies(readline_tests edit_shared)
