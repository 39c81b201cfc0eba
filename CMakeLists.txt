# Natively this builds the core library and its tests. Under Emscripten it also builds the solver module and the page.
cmake_minimum_required(VERSION 3.20)
project(LightningLaplace VERSION 0.1.0 LANGUAGES CXX)

option(LIGHTNING_TESTS "Build the tests" ON)
option(LIGHTNING_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(LIGHTNING_FUZZ "Build the libFuzzer targets (needs Clang); implies LIGHTNING_SANITIZE" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(-Wall -Wextra -Wno-ignored-attributes -fno-math-errno)
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>) # GCC 12 warns falsely on "text" + std::string
if(EMSCRIPTEN)
  # Emscripten 3.1.6 turns inlining off unless it is asked for.
  add_compile_options(-msimd128 -fwasm-exceptions -finline-functions)
  # Its LLVM 14 can move a load that is splat to both lanes past a later store to the same address. The vectorisers make
  # such loads out of ordinary complex arithmetic, so they are off, and the hot loops use Pack.
  add_compile_options(-fno-vectorize -fno-slp-vectorize)
  set(LIGHTNING_SMALL "SHELL:-Oz -fno-vectorize -fno-slp-vectorize") # a later -O flag would turn them back on
  add_link_options(-fwasm-exceptions -sALLOW_MEMORY_GROWTH)
  if(EMSCRIPTEN_VERSION VERSION_GREATER_EQUAL 3.1.27)
    add_link_options(-sSTACK_SIZE=5MB) # the default fell to 64 kB there, and Eigen keeps more than that on the stack
  endif()
endif()
if(LIGHTNING_SANITIZE OR LIGHTNING_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()
if(LIGHTNING_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# Each folder's files compile together, which is several times faster, unless CMAKE_UNITY_BUILD is turned off.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
function(lightning_group_by_folder target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    get_filename_component(folder ${source} DIRECTORY)
    get_filename_component(group "${folder}" NAME)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP "in_${group}")
  endforeach()
  if(NOT DEFINED CMAKE_UNITY_BUILD_BATCH_SIZE)
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  endif()
endfunction()

include(cmake/dependencies.cmake)
include(cmake/readers.cmake)
add_subdirectory(core)
if(EMSCRIPTEN)
  add_subdirectory(wasm)
endif()
if(EMSCRIPTEN OR LIGHTNING_TESTS)
  add_subdirectory(web)
endif()
if(LIGHTNING_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
