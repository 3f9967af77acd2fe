hsh_tests(terminal hsh::terminal rapidcheck)
