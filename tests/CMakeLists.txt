find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED CONFIG)
pkg_check_modules(vterm REQUIRED IMPORTED_TARGET vterm)
include(GoogleTest)

# Tests are many and run briefly: optimising them costs more time than it saves.
add_compile_options(-O0)
if(HSH_SANITIZE)
  # In GoogleTest's macros these checks find nothing, and they are slow to compile.
  add_compile_options(-fno-sanitize=undefined
                      $<$<CXX_COMPILER_ID:GNU>:-fno-sanitize-address-use-after-scope>)
endif()

# Makes the current directory the test program NAME_tests. Further arguments are what it links.
function(hsh_tests name)
  hsh_sources(sources)
  add_executable(${name}_tests ${sources})
  target_link_libraries(${name}_tests PRIVATE test_support GTest::gmock GTest::gtest_main ${ARGN})
  target_compile_definitions(${name}_tests PRIVATE HSH_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                             HSH_BINARY_DIR="${PROJECT_BINARY_DIR}")
  gtest_discover_tests(${name}_tests TEST_PREFIX ${name}. DISCOVERY_MODE PRE_TEST
                       DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                       PROPERTIES TIMEOUT 120 ENVIRONMENT RC_PARAMS=seed=1)
endfunction()

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list ${lists})
  get_filename_component(directory ${list} DIRECTORY)
  add_subdirectory(${directory})
endforeach()
