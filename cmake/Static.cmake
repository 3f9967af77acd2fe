# The target hsh_static makes static/hsh, which needs no other file. macOS has no static programs.
find_library(static_utf8proc libutf8proc.a)
find_library(static_terminfo NAMES libtinfo.a libtinfow.a libncursesw.a libncurses.a)
if(APPLE OR HSH_SANITIZE OR NOT (static_utf8proc AND static_terminfo AND static_program_options))
  return()
endif()

add_executable(hsh_static EXCLUDE_FROM_ALL $<TARGET_OBJECTS:hsh_app>)
set_target_properties(hsh_static PROPERTIES OUTPUT_NAME hsh LINKER_LANGUAGE CXX
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/static)
if(HSH_HAS_GLIBC)
  target_sources(hsh_static PRIVATE ${PROJECT_SOURCE_DIR}/lib/base/os/modules/static_glibc.cpp)
endif()
# The files and not the targets, which would bring the shared libraries that they link.
foreach(part shell inside wrap terminal editor history syntax base)
  target_link_libraries(hsh_static PRIVATE $<TARGET_FILE:hsh_${part}>)
  add_dependencies(hsh_static hsh_${part})
endforeach()
target_link_libraries(hsh_static PRIVATE ${static_program_options} ${static_utf8proc}
                      ${static_terminfo} Threads::Threads)
target_link_options(hsh_static PRIVATE -static ${HSH_DROP_UNUSED} $<$<CONFIG:Release>:-s>)
