hsh_library(wrap hsh::terminal)
hsh_embed(hsh_wrap ${PROJECT_SOURCE_DIR}/keymaps/program.inputrc)
