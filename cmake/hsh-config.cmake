# Defines hsh::history, hsh::editor and hsh::terminal. They are static, and each brings the one
# before it.
include(CMakeFindDependencyMacro)
find_dependency(PkgConfig)
pkg_check_modules(utf8proc QUIET IMPORTED_TARGET libutf8proc)
pkg_search_module(terminfo QUIET IMPORTED_TARGET tinfo tinfow ncursesw ncurses)
if(NOT TARGET PkgConfig::utf8proc OR NOT TARGET PkgConfig::terminfo)
  set(hsh_FOUND FALSE)
  set(hsh_NOT_FOUND_MESSAGE "hsh needs the development files of utf8proc and ncurses.")
  return()
endif()

include(${CMAKE_CURRENT_LIST_DIR}/hsh-targets.cmake)
