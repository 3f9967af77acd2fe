hsh_tests(examples hsh::editor)
add_dependencies(examples_tests prompt event_loop)
