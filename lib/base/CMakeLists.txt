hsh_library(base PkgConfig::utf8proc)
