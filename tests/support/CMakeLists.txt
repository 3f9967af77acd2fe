hsh_sources(sources)
add_library(test_support STATIC ${sources})
hsh_headers(test_support support)
target_link_libraries(test_support PUBLIC hsh::base GTest::gtest PkgConfig::vterm)
