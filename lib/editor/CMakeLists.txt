hsh_library(editor hsh::history)
foreach(keymap common emacs own vi-insert vi-command)
  hsh_embed(hsh_editor ${PROJECT_SOURCE_DIR}/keymaps/${keymap}.inputrc)
endforeach()
