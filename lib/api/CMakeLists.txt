# The public classes of include/hsh. Each joins the library that it is the face of.
foreach(part history editor terminal)
  target_sources(hsh_${part} PRIVATE ${part}.cpp)
endforeach()
target_include_directories(hsh_history PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

include(${PROJECT_SOURCE_DIR}/cmake/Package.cmake)
