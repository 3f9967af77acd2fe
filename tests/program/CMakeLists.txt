hsh_tests(program)
add_dependencies(program_tests product)
