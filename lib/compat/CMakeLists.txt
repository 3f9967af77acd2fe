# The C libraries are built in compat/ and installed in directories of their own, so that they never
# shadow the system's. history/, readline/ and editline/ are the adapters. gnu/ is what libreadline
# and libhistory have in place of editline/emulation.cpp.
set(compat_output ${PROJECT_BINARY_DIR}/compat)
set(compat_libdir ${CMAKE_INSTALL_LIBDIR}/hsh)
set(compat_includedir ${CMAKE_INSTALL_INCLUDEDIR}/hsh/compat)
set(compat_source ${CMAKE_CURRENT_SOURCE_DIR})

# Makes the current directory the object library compat_NAME. Its include/ holds the public headers,
# and its own headers are "compat/NAME/...". Further arguments are what it links.
function(hsh_compat_objects name)
  hsh_sources(sources)
  add_library(compat_${name} OBJECT ${sources})
  hsh_warnings(compat_${name})
  # exports.map hides every C++ name, which leaves just the C interface.
  set_target_properties(compat_${name} PROPERTIES CXX_VISIBILITY_PRESET default)
  if(NOT APPLE)
    target_compile_options(compat_${name} PRIVATE -fno-semantic-interposition)
  endif()
  set(root ${PROJECT_BINARY_DIR}/include/compat_${name})
  file(MAKE_DIRECTORY ${root}/compat)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${root}/compat/${name} SYMBOLIC)
  target_include_directories(compat_${name} PUBLIC ${root})
  target_link_libraries(compat_${name} PUBLIC ${ARGN})
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/include)
    target_include_directories(compat_${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/include)
    install(DIRECTORY include/ DESTINATION ${compat_includedir})
  endif()
endfunction()

# Makes libNAME, shared (the target NAME_shared) and static (NAME_static), and its pkg-config file.
#   VERSION   that of the interface; its first number ends the shared library's name
#   PC        the name of the .pc file; PC_VERSION is its version where that is another, and
#             PC_CFLAGS its further flags
#   ADAPTERS  the object libraries that it consists of
#   PARTS     the C++ libraries that they need, all of them
function(hsh_compat_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "VERSION;PC;PC_VERSION;PC_CFLAGS;DESCRIPTION"
                        "ADAPTERS;PARTS")
  string(REGEX MATCH "^[0-9]+" major ${arg_VERSION})
  list(TRANSFORM arg_ADAPTERS PREPEND compat_)
  list(TRANSFORM arg_PARTS PREPEND hsh_)
  add_library(${name}_shared SHARED)
  add_library(${name}_static STATIC)
  foreach(part ${arg_PARTS})
    target_sources(${name}_static PRIVATE $<TARGET_OBJECTS:${part}>)
    add_dependencies(${name}_static ${part})
  endforeach()
  foreach(target ${name}_shared ${name}_static)
    target_link_libraries(${target} PRIVATE ${arg_ADAPTERS})
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} LINKER_LANGUAGE CXX
                          LIBRARY_OUTPUT_DIRECTORY ${compat_output}
                          ARCHIVE_OUTPUT_DIRECTORY ${compat_output})
    foreach(adapter ${arg_ADAPTERS})
      get_target_property(directory ${adapter} SOURCE_DIR)
      target_include_directories(${target} INTERFACE ${directory}/include)
    endforeach()
  endforeach()
  set_target_properties(${name}_shared PROPERTIES SOVERSION ${major} LINK_DEPENDS ${HSH_EXPORTS}
                        MACHO_COMPATIBILITY_VERSION ${arg_VERSION})
  # Not terminfo: programs count on libreadline to bring it, and share its state.
  set_target_properties(${name}_shared PROPERTIES HSH_UTF8PROC_ARCHIVE "${HSH_UTF8PROC_ARCHIVE}")
  target_link_options(${name}_shared PRIVATE ${HSH_EXPORTS_OPTION} ${HSH_ONLY_NEEDED}
                      ${HSH_NO_UNDEFINED} ${HSH_PRIVATE_RUNTIME})
  install(TARGETS ${name}_shared ${name}_static DESTINATION ${compat_libdir})

  if(NOT arg_PC_VERSION)
    set(arg_PC_VERSION ${arg_VERSION})
  endif()
  set(private_libraries ${utf8proc_STATIC_LDFLAGS} ${HSH_CXX_RUNTIME})
  if(hsh_terminal IN_LIST arg_PARTS)
    list(PREPEND private_libraries ${terminfo_STATIC_LDFLAGS})
  endif()
  list(JOIN private_libraries " " private_libraries)
  file(RELATIVE_PATH headers ${CMAKE_INSTALL_FULL_LIBDIR}/hsh/pkgconfig
       ${CMAKE_INSTALL_FULL_INCLUDEDIR}/hsh/compat)
  configure_file(${compat_source}/library.pc.in ${arg_PC}.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${arg_PC}.pc DESTINATION ${compat_libdir}/pkgconfig)
endfunction()

foreach(directory history gnu readline editline)
  add_subdirectory(${directory})
endforeach()

hsh_compat_library(history VERSION 8.2 PC history ADAPTERS history gnu PARTS history syntax base
                   DESCRIPTION "hsh's library with the interface of GNU History")
hsh_compat_library(readline VERSION 8.2 PC readline ADAPTERS readline history gnu
                   PARTS inside terminal editor history syntax base
                   DESCRIPTION "hsh's library with the interface of GNU readline")
hsh_compat_library(edit VERSION ${HSH_LIBEDIT_VERSION} PC libedit PC_VERSION 3.1
                   PC_CFLAGS -I\${includedir}/editline
                   ADAPTERS editline readline history
                   PARTS inside terminal editor history syntax base
                   DESCRIPTION "hsh's library with the interface of BSD editline")
