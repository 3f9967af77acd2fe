add_executable(editline_client client.c)
target_link_libraries(editline_client PRIVATE edit_shared)

hsh_tests(editline edit_shared ${CMAKE_DL_LIBS})
target_compile_definitions(editline_tests PRIVATE CLIENT="$<TARGET_FILE:editline_client>")
add_dependencies(editline_tests editline_client)
