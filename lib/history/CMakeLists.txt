hsh_library(history hsh::base)
