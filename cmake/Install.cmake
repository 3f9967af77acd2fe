# Installs what is not built, and describes the packages. Targets install themselves.

# All that is installed, without the tests.
add_custom_target(product)
add_dependencies(product hsh history_shared history_static readline_shared readline_static
                 edit_shared edit_static loader_modules)

foreach(section 1 3 5 7)
  file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/man/*.${section})
  install(FILES ${pages} DESTINATION ${CMAKE_INSTALL_MANDIR}/man${section})
endforeach()
install(FILES README.md NOTICE inputrc.example TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs TYPE DOC)
install(FILES completions/hsh.bash RENAME hsh
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES completions/hsh.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
# Debian's zsh looks in one directory under /usr, and in another under /usr/local.
foreach(directory vendor-completions site-functions)
  install(FILES completions/hsh.zsh RENAME _hsh
          DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/${directory})
endforeach()

# DEB and RPM install under /usr. The tarball works wherever it is unpacked.
set(CPACK_GENERATOR DEB TGZ)
find_program(rpmbuild rpmbuild)
if(rpmbuild)
  list(APPEND CPACK_GENERATOR RPM)
endif()
set(CPACK_PACKAGE_FILE_NAME hsh-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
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
set(CPACK_RPM_FILE_NAME RPM-DEFAULT)
set(CPACK_RPM_PACKAGE_LICENSE MIT)
set(CPACK_RPM_PACKAGE_DESCRIPTION ${CPACK_PACKAGE_DESCRIPTION})
# It would claim to provide libreadline.so.8, which no other program finds in lib/hsh.
set(CPACK_RPM_PACKAGE_AUTOPROV no)
set(CPACK_RPM_SPEC_MORE_DEFINE "%define _build_id_links none")
# Directories that other packages own.
set(CPACK_RPM_EXCLUDE_FROM_AUTO_FILELIST_ADDITION
    lib/cmake lib64/cmake share/man share/man/man1 share/man/man3 share/man/man5 share/man/man7
    share/bash-completion share/bash-completion/completions share/fish
    share/fish/vendor_completions.d share/zsh share/zsh/site-functions)
list(TRANSFORM CPACK_RPM_EXCLUDE_FROM_AUTO_FILELIST_ADDITION PREPEND /usr/)
include(CPack)
