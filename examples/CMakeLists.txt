# This directory builds on its own against an installed hsh, and as a part of hsh's tests.
cmake_minimum_required(VERSION 3.22)
project(hsh_examples LANGUAGES CXX)

if(NOT TARGET hsh::terminal)
  find_package(hsh REQUIRED)
endif()

foreach(name prompt event_loop hooks)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE hsh::terminal)
endforeach()
