hsh_tests(program hsh::history)
add_dependencies(program_tests product on_readline on_editline on_cpp)
