# The warnings that all of the product's source is held to.
function(hsh_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion
                         $<$<BOOL:${HSH_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12")
    # At -O3 it sees an overlap in any "text" + std::string (GCC's bug 105329).
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
endfunction()

# Sets `variable` to the C++ sources in and below the current directory.
function(hsh_sources variable)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/*.cpp)
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

# Lets `target` and its users include the current directory's headers as "NAME/...". The include
# path is a directory that holds one link, so that including a library one does not link fails.
function(hsh_headers target name)
  set(root ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${root})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${root}/${name} SYMBOLIC)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${root}>)
endfunction()

# Makes the current directory the static library hsh::NAME. Further arguments are what it links.
function(hsh_library name)
  hsh_sources(sources)
  add_library(hsh_${name} STATIC ${sources})
  add_library(hsh::${name} ALIAS hsh_${name})
  set_target_properties(hsh_${name} PROPERTIES EXPORT_NAME ${name})
  hsh_headers(hsh_${name} ${name})
  hsh_warnings(hsh_${name})
  target_compile_features(hsh_${name} PUBLIC cxx_std_20)
  target_link_libraries(hsh_${name} PUBLIC ${ARGN})
endfunction()

# Lets `target` use a text file as a string literal: #include "embedded/FILENAME.inc".
# With SCRIPT, indentation and lines of comment are left out, which a shell takes time to skip.
function(hsh_embed target file)
  get_filename_component(name ${file} NAME)
  file(READ ${file} content)
  if(SCRIPT IN_LIST ARGN)
    string(REGEX REPLACE "\n *(#[^\n]*)?" "\n" content "\n${content}")
  endif()
  set(root ${CMAKE_CURRENT_BINARY_DIR}/generated)
  file(WRITE ${root}/${name}.new "R\"embedded(${content})embedded\"\n")
  configure_file(${root}/${name}.new ${root}/embedded/${name}.inc COPYONLY)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  target_include_directories(${target} PRIVATE ${root})
endfunction()
