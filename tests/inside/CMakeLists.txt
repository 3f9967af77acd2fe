hsh_tests(inside hsh::inside)
