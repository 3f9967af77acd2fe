# scripts/fuzz builds this. Other builds only know of it, so that clang-tidy can check it.
hsh_sources(sources)
add_executable(fuzzer EXCLUDE_FROM_ALL ${sources})
target_link_libraries(fuzzer PRIVATE hsh::shell compat_editline compat_readline compat_history)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
