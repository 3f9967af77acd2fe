hsh_tests(shell hsh::shell rapidcheck)
