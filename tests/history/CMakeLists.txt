hsh_tests(history hsh::history rapidcheck)
# shared_home_test.cpp makes these calls fail as they do on NFS.
if(APPLE)  # Its linker has no --wrap.
  set_source_files_properties(shared_home_test.cpp PROPERTIES HEADER_FILE_ONLY ON)
else()
  target_link_options(history_tests PRIVATE LINKER:--wrap=pread LINKER:--wrap=flock)
endif()
