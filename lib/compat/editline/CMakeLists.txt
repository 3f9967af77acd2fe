hsh_compat_objects(editline compat_readline)
hsh_compat_library(edit VERSION 2 PC libedit PC_VERSION 3.1 ADAPTERS editline readline history
                   PARTS terminal editor history base
                   DESCRIPTION "hsh's library with the interface of BSD editline")
# It declares a type of <readline/history.h> anew, so it cannot share a unit with that header.
set_source_files_properties(emulation.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
