find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_search_module(terminfo REQUIRED IMPORTED_TARGET tinfo tinfow ncursesw ncurses)

# Loading Boost and the C++ runtime as shared libraries would be a third of the program's start-up.
find_library(static_program_options libboost_program_options.a)
include(CheckLinkerFlag)
if(NOT HSH_HAS_LIBCXX)
  check_linker_flag(CXX "-static-libstdc++;-static-libgcc" can_link_runtime_statically)
endif()
set(Boost_USE_STATIC_LIBS OFF)
if(HSH_STATIC_RUNTIME AND NOT HSH_SANITIZE
   AND static_program_options AND can_link_runtime_statically)
  set(Boost_USE_STATIC_LIBS ON)
endif()
find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS program_options)

# What is loaded into another program keeps its C++ runtime to itself. The program may bring a newer
# libstdc++, as conda's Python does, which the system's would displace.
set(HSH_PRIVATE_RUNTIME "")
if(HSH_STATIC_RUNTIME AND NOT HSH_SANITIZE AND can_link_runtime_statically)
  set(HSH_PRIVATE_RUNTIME -static-libstdc++ LINKER:--exclude-libs,libstdc++.a,--gc-sections)
endif()
