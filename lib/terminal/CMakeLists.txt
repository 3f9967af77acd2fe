hsh_library(terminal hsh::editor PkgConfig::terminfo)
