hsh_sources(sources)
add_library(hsh_app OBJECT ${sources})
hsh_headers(hsh_app app)
hsh_warnings(hsh_app)
hsh_embed(hsh_app ${CMAKE_CURRENT_SOURCE_DIR}/help.txt)
target_link_libraries(hsh_app PUBLIC hsh::shell hsh::inside Boost::program_options Threads::Threads)

# An installed hsh finds its C libraries from its own place, so that it can be moved.
file(RELATIVE_PATH libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/hsh)
target_compile_definitions(hsh_app PRIVATE HSH_VERSION="${PROJECT_VERSION}"
                           HSH_LIBRARIES_FROM_PROGRAM="${libraries}")

add_executable(hsh)
set_target_properties(hsh PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(hsh PRIVATE hsh_app)
target_link_options(hsh PRIVATE ${HSH_BIND_NOW})
if(Boost_USE_STATIC_LIBS)
  target_link_options(hsh PRIVATE -static-libstdc++ -static-libgcc ${HSH_ONLY_NEEDED}
                      ${HSH_DROP_UNUSED})
  set_target_properties(hsh PROPERTIES HSH_UTF8PROC_ARCHIVE "${HSH_UTF8PROC_ARCHIVE}"
                        HSH_TERMINFO_ARCHIVE "${HSH_TERMINFO_ARCHIVE}")
endif()
install(TARGETS hsh)

include(${PROJECT_SOURCE_DIR}/cmake/Static.cmake)
