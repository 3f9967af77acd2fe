cmake_minimum_required(VERSION 3.22)
project(hsh VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Line editing and history for any command")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
option(BUILD_TESTING "Build the tests" ON)
option(HSH_WERROR "Treat compiler warnings in the source as errors" OFF)
option(HSH_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(HSH_STATIC_RUNTIME "Link Boost and the C++ runtime into the program, where possible" ON)
option(HSH_BENCHMARKS "Build the benchmarks" OFF)
option(HSH_FUZZ "Build the fuzzer; scripts/fuzz sets the flags that it needs" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# The C libraries contain the C++ ones, and must export nothing of them.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

if(HSH_SANITIZE OR HSH_FUZZ)
  # Asserts stay on, whatever the build type.
  add_compile_options(-UNDEBUG)
endif()
if(HSH_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

foreach(directory lib/base lib/syntax lib/history lib/editor lib/terminal lib/api lib/wrap lib/shell
                  lib/inside lib/compat app)
  add_subdirectory(${directory})
endforeach()
include(cmake/Install.cmake)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(examples)
  add_subdirectory(tests)
endif()
if(BUILD_TESTING OR HSH_FUZZ)
  add_subdirectory(fuzz)
endif()
if(HSH_BENCHMARKS)
  add_subdirectory(bench)
endif()
