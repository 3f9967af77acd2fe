hsh_tests(libhistory history_shared)
