# Installs what is not built, and describes the Debian package. Targets install themselves.

# All that is installed, without the tests.
add_custom_target(product)
add_dependencies(product hsh history_shared history_static readline_shared readline_static
                 edit_shared edit_static loader_modules)

foreach(section 1 3 5 7)
  file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/man/*.${section})
  install(FILES ${pages} DESTINATION ${CMAKE_INSTALL_MANDIR}/man${section})
endforeach()
install(FILES README.md inputrc.example TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs TYPE DOC)
install(FILES completions/hsh.bash RENAME hsh
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
# Debian's zsh looks in one directory under /usr, and in another under /usr/local.
foreach(directory vendor-completions site-functions)
  install(FILES completions/hsh.zsh RENAME _hsh
          DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/${directory})
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGING_INSTALL_PREFIX /usr)
set(CPACK_PACKAGE_CONTACT "The hsh authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION utils)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS ncurses-base)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, libncurses-dev, libutf8proc-dev, pkg-config")
set(CPACK_PACKAGE_DESCRIPTION "hsh wraps any command, or a shell, with emacs and vi editing,
history, suggestions and fuzzy search. It takes rlwrap's options, and comes with
libraries that replace GNU readline, GNU History and BSD editline.")
include(CPack)
