# What differs between the systems' linkers, and between their names for libraries.
#   HSH_ONLY_NEEDED       leaves out libraries of which nothing is used
#   HSH_DROP_UNUSED       leaves out code that nothing uses
#   HSH_BIND_NOW          binds symbols at the start, which a forked child would have to do again
#   HSH_NO_UNDEFINED      makes a missing symbol in a shared library an error
#   HSH_EXPORTS           a file that hides C++ names, and HSH_EXPORTS_OPTION the option for it
#   HSH_LIBEDIT_VERSION   the number in the name of the system's libedit
#   HSH_CXX_RUNTIME       what a C program must link beside a static library of ours
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__GLIBC__ cstdlib HSH_HAS_GLIBC)
check_cxx_symbol_exists(_LIBCPP_VERSION cstdlib HSH_HAS_LIBCXX)

if(APPLE)
  set(HSH_ONLY_NEEDED LINKER:-dead_strip_dylibs)
  set(HSH_DROP_UNUSED LINKER:-dead_strip)
  set(HSH_BIND_NOW "")
  set(HSH_NO_UNDEFINED "")  # It is the default.
  set(HSH_EXPORTS ${PROJECT_SOURCE_DIR}/lib/compat/unexported.txt)
  set(HSH_EXPORTS_OPTION LINKER:-unexported_symbols_list,${HSH_EXPORTS})
  set(HSH_LIBEDIT_VERSION 3)
else()
  set(HSH_ONLY_NEEDED LINKER:--as-needed)
  set(HSH_DROP_UNUSED LINKER:--gc-sections)
  set(HSH_BIND_NOW LINKER:-z,now)
  set(HSH_NO_UNDEFINED LINKER:--no-undefined)
  set(HSH_EXPORTS ${PROJECT_SOURCE_DIR}/lib/compat/exports.map)
  set(HSH_EXPORTS_OPTION LINKER:--version-script=${HSH_EXPORTS})
  set(HSH_LIBEDIT_VERSION 2)
endif()
if(CMAKE_SYSTEM_NAME STREQUAL FreeBSD)
  set(HSH_NO_UNDEFINED "")  # `environ` is in the program, not in libc.
  set(HSH_LIBEDIT_VERSION 0)
endif()
if(HSH_SANITIZE)
  set(HSH_NO_UNDEFINED "")
endif()

if(HSH_HAS_LIBCXX)
  set(HSH_CXX_RUNTIME -lc++ -lm)
else()
  set(HSH_CXX_RUNTIME -lstdc++ -lm)
endif()
