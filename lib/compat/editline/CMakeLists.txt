hsh_compat_objects(editline compat_history hsh::terminal)
hsh_compat_library(edit VERSION 2 PC libedit PC_VERSION 3.1 ADAPTERS editline history
                   PARTS terminal editor history base
                   DESCRIPTION "hsh's library with the interface of BSD editline")
