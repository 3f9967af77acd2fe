hsh_sources(sources)
add_executable(hsh ${sources})
set_target_properties(hsh PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
hsh_headers(hsh app)
hsh_warnings(hsh)
hsh_embed(hsh ${CMAKE_CURRENT_SOURCE_DIR}/help.txt)
target_link_libraries(hsh PRIVATE hsh::shell hsh::inside Boost::program_options)
if(Boost_USE_STATIC_LIBS)
  target_link_options(hsh PRIVATE -static-libstdc++ -static-libgcc LINKER:--as-needed,--gc-sections)
endif()

# An installed hsh finds its C libraries from its own place, so that it can be moved.
file(RELATIVE_PATH libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/hsh)
target_compile_definitions(hsh PRIVATE HSH_VERSION="${PROJECT_VERSION}"
                           HSH_LIBRARIES_FROM_PROGRAM="${libraries}")
install(TARGETS hsh)
