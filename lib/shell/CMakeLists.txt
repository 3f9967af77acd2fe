hsh_library(shell hsh::wrap)
foreach(snippet common.sh posix.sh bash.sh bash-completion.sh zsh.zsh)
  hsh_embed(hsh_shell ${CMAKE_CURRENT_SOURCE_DIR}/snippets/${snippet})
endforeach()
