hsh_library(history hsh::syntax)
