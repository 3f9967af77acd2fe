hsh_tests(syntax hsh::syntax rapidcheck)
