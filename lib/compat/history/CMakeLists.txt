hsh_compat_objects(history hsh::history)
hsh_compat_library(history VERSION 8.2 PC history ADAPTERS history PARTS history base
                   DESCRIPTION "hsh's library with the interface of GNU History")
