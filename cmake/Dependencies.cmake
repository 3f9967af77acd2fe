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
  set(HSH_PRIVATE_RUNTIME -static-libstdc++
                          LINKER:--exclude-libs,libstdc++.a:libutf8proc.a,--gc-sections)
endif()

# Each shared library costs a start 0.1 ms. Sets `variable` to the archive beside the library that
# pkg-config found as `package`, if `symbol` can be linked from it with `flag`.
include(CheckCSourceCompiles)
function(hsh_find_archive variable package symbol flag)
  set(${variable} "" PARENT_SCOPE)
  list(GET ${package}_LINK_LIBRARIES 0 shared)
  string(REGEX REPLACE "\\.so$" .a archive ${shared})
  if(HSH_PRIVATE_RUNTIME AND archive MATCHES "\\.a$" AND EXISTS ${archive})
    set(CMAKE_REQUIRED_LIBRARIES ${archive})
    set(CMAKE_REQUIRED_LINK_OPTIONS ${flag})
    set(CMAKE_REQUIRED_FLAGS -fPIC)
    check_c_source_compiles("char ${symbol}(void); int main(void) { return ${symbol}(); }"
                            can_link_${variable})
    if(can_link_${variable})
      set(${variable} ${archive} PARENT_SCOPE)
    endif()
  endif()
endfunction()
# A target with a property of the same name links the archive, in front of the shared library.
hsh_find_archive(HSH_UTF8PROC_ARCHIVE utf8proc utf8proc_charwidth -shared)
hsh_find_archive(HSH_TERMINFO_ARCHIVE terminfo setupterm -pie)
