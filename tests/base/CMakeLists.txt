hsh_tests(base)
