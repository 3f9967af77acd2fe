# Installs the C++ libraries and their public headers, for find_package(hsh).
include(CMakePackageConfigHelpers)

set(package_directory ${CMAKE_INSTALL_LIBDIR}/cmake/hsh)
install(TARGETS hsh_base hsh_syntax hsh_history hsh_editor hsh_terminal EXPORT hsh
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/hsh)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/hsh DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT hsh NAMESPACE hsh:: FILE hsh-targets.cmake DESTINATION ${package_directory})

write_basic_package_version_file(hsh-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_LIST_DIR}/hsh-config.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/hsh-config-version.cmake DESTINATION ${package_directory})
