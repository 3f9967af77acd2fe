hsh_tests(program)
add_dependencies(program_tests hsh readline_shared edit_shared)
