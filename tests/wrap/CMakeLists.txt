hsh_tests(wrap hsh::wrap rapidcheck)
