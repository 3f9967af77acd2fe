hsh_tests(history hsh::history rapidcheck)
