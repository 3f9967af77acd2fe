find_package(PkgConfig REQUIRED)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_search_module(terminfo REQUIRED IMPORTED_TARGET tinfo ncursesw ncurses)
find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS program_options)
