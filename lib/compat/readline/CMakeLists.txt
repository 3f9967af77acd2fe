hsh_compat_objects(readline compat_history hsh::inside hsh::terminal)
# The macros of <term.h> must not reach other files.
set_source_files_properties(termcap_names.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
