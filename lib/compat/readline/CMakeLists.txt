hsh_compat_objects(readline compat_history hsh::terminal)
hsh_compat_library(readline VERSION 8.2 PC readline ADAPTERS readline history
                   PARTS terminal editor history base
                   DESCRIPTION "hsh's library with the interface of GNU readline")
