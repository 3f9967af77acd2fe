hsh_tests(readline readline_shared util ${CMAKE_DL_LIBS})
