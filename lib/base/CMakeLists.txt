hsh_library(base $<BUILD_INTERFACE:$<TARGET_PROPERTY:HSH_UTF8PROC_ARCHIVE>> PkgConfig::utf8proc)
target_compile_definitions(hsh_base PRIVATE $<$<BOOL:${HSH_PORTABLE}>:HSH_PORTABLE>)
# The macros of those kernels' headers must not reach other files.
set_source_files_properties(os/macos.cpp os/freebsd.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# glibc's loader puts these into another program, so they are modules of their own. They are left
# out where that program could not load the libraries: a sanitized one needs a sanitized program.
get_target_property(sources hsh_base SOURCES)
list(FILTER sources EXCLUDE REGEX /os/modules/)
set_target_properties(hsh_base PROPERTIES SOURCES "${sources}")
add_custom_target(loader_modules)
if(HSH_HAS_GLIBC AND NOT HSH_PORTABLE AND NOT HSH_SANITIZE AND NOT HSH_FUZZ)
  foreach(name audit preload)
    add_library(hsh-${name} MODULE os/modules/${name}.cpp)
    hsh_headers(hsh-${name} base)
    hsh_warnings(hsh-${name})
    set_target_properties(hsh-${name} PROPERTIES PREFIX ""
                          LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/compat)
    target_compile_options(hsh-${name} PRIVATE -fno-exceptions)
    target_link_options(hsh-${name} PRIVATE LINKER:--as-needed)
    if(HSH_PRIVATE_RUNTIME)
      target_link_options(hsh-${name} PRIVATE ${HSH_PRIVATE_RUNTIME} -static-libgcc)
    endif()
    target_link_libraries(hsh-${name} PRIVATE ${CMAKE_DL_LIBS})
    install(TARGETS hsh-${name} DESTINATION ${CMAKE_INSTALL_LIBDIR}/hsh)
    add_dependencies(loader_modules hsh-${name})
  endforeach()
endif()
