# The header-only libraries, which serve native and WebAssembly builds alike.

# Makes the target `target` for the headers in `folder`. Only that folder is linked into the build tree: putting the
# host's whole include folder on the path would shadow Emscripten's C library.
function(lightning_headers target folder header package)
  find_path(${target}_INCLUDE_DIR ${folder}/${header} PATH_SUFFIXES eigen3
            PATHS /usr/include /usr/local/include /opt/homebrew/include NO_CMAKE_FIND_ROOT_PATH)
  if(NOT ${target}_INCLUDE_DIR)
    message(FATAL_ERROR "${folder}/${header} was not found. Install ${package}, or set ${target}_INCLUDE_DIR.")
  endif()
  set(links ${PROJECT_BINARY_DIR}/include)
  file(MAKE_DIRECTORY ${links})
  file(CREATE_LINK ${${target}_INCLUDE_DIR}/${folder} ${links}/${folder} SYMBOLIC)
  add_library(${target} INTERFACE IMPORTED GLOBAL)
  target_include_directories(${target} SYSTEM INTERFACE ${links})
endfunction()

lightning_headers(eigen Eigen QR "Eigen 3.4 (libeigen3-dev)")
lightning_headers(json nlohmann json.hpp "nlohmann/json 3.11 (nlohmann-json3-dev)")
if(LIGHTNING_TESTS)
  lightning_headers(doctest doctest doctest.h "doctest (doctest-dev)")
endif()
