hsh_tests(editor hsh::editor rapidcheck)
