hsh_library(inside hsh::editor)
hsh_embed(hsh_inside ${CMAKE_CURRENT_SOURCE_DIR}/programs.txt)
