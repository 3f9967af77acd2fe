hsh_compat_objects(editline compat_readline)
# It declares a type of <readline/history.h> anew, so it cannot share a unit with that header.
set_source_files_properties(emulation.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
