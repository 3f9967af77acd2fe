hsh_tests(examples hsh::editor)
target_compile_definitions(examples_tests PRIVATE HSH_SANITIZE=$<BOOL:${HSH_SANITIZE}>
                           HSH_CMAKE="${CMAKE_COMMAND}" HSH_CC="${CMAKE_C_COMPILER}"
                           HSH_CXX="${CMAKE_CXX_COMPILER}")
add_dependencies(examples_tests prompt event_loop hooks product)
