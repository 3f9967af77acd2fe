hsh_tests(history hsh::history rapidcheck)
# shared_home_test.cpp makes these calls fail as they do on NFS.
target_link_options(history_tests PRIVATE LINKER:--wrap=pread LINKER:--wrap=flock)
