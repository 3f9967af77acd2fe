find_package(benchmark REQUIRED)

add_executable(bench_libraries libraries/growth.cpp libraries/sample.cpp libraries/c_history.cpp
               libraries/searching.cpp)
target_link_libraries(bench_libraries PRIVATE hsh::editor benchmark::benchmark_main
                      ${CMAKE_DL_LIBS})
target_compile_definitions(bench_libraries PRIVATE OUR_HISTORY="$<TARGET_FILE:history_shared>")
add_dependencies(bench_libraries history_shared)

# What program.py runs beside hsh and under it. They need no C++ library, which is slow to load.
foreach(name relay answer)
  add_executable(bench_${name} ${name}.cpp)
  target_link_libraries(bench_${name} PRIVATE util)
  target_link_options(bench_${name} PRIVATE ${HSH_ONLY_NEEDED})
endforeach()
