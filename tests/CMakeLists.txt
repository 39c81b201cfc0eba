file(GLOB unit_sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(unit_tests ${unit_sources})
target_link_libraries(unit_tests PRIVATE page_model doctest)
lightning_group_by_folder(unit_tests)
set_source_files_properties(unit/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Two halves of about equal length, which can run side by side.
add_test(NAME unit COMMAND unit_tests --source-file-exclude=*editor_test.cpp)
add_test(NAME unit_editor COMMAND unit_tests --source-file=*editor_test.cpp)
set_tests_properties(unit unit_editor PROPERTIES COST 100 FAIL_REGULAR_EXPRESSION "test cases: +0 ")

# The tests' own code need not be fast, and is slow to optimise.
target_compile_options(unit_tests PRIVATE -O0)
if(EMSCRIPTEN)
  # Compiling asynchronously, the glue of older Emscriptens would try to fetch its own file.
  target_link_options(unit_tests PRIVATE -O1 -sEXIT_RUNTIME -sWASM_ASYNC_COMPILATION=0)
  add_executable(qr_bench EXCLUDE_FROM_ALL bench/qr_bench.cpp)
  target_link_libraries(qr_bench PRIVATE lightning_core eigen)
  target_compile_options(qr_bench PRIVATE -fvectorize -fslp-vectorize) # for Eigen
  target_link_options(qr_bench PRIVATE -sEXIT_RUNTIME -sWASM_ASYNC_COMPILATION=0)
  # Their glue is CommonJS, unlike the project around it.
  file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/package.json "{}")
endif()

if(LIGHTNING_FUZZ)
  add_executable(readers_fuzz fuzz/readers_fuzz.cpp)
  target_link_libraries(readers_fuzz PRIVATE page_model)
  target_link_options(readers_fuzz PRIVATE -fsanitize=fuzzer)
  # Each run replays the corpus, which keeps every input that once found a fault, and then mutates it, seeded.
  foreach(reader formula shape problem link lesson)
    file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${reader})
    add_test(NAME fuzz_${reader} COMMAND readers_fuzz -seed=1 -runs=4000 -max_len=2048 -timeout=25 -rss_limit_mb=1024
             ${CMAKE_CURRENT_BINARY_DIR}/${reader} ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/corpus/${reader})
    set_tests_properties(fuzz_${reader} PROPERTIES ENVIRONMENT LIGHTNING_READER=${reader})
  endforeach()
endif()
