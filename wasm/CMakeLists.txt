# An ES module whose WebAssembly the bundler embeds. Node runs the same code as a browser does.
function(lightning_module target)
  target_link_options(${target} PRIVATE --bind -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web,worker
                      -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0)
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endfunction()

add_executable(solver bindings.cpp bulk_memory.cpp)
set_source_files_properties(bulk_memory.cpp PROPERTIES COMPILE_OPTIONS "-mbulk-memory;-O2")
target_link_libraries(solver PRIVATE lightning_core)
target_compile_options(solver PRIVATE ${LIGHTNING_SMALL})
target_link_options(solver PRIVATE -sMAXIMUM_MEMORY=1000MB)
if(EMSCRIPTEN_VERSION VERSION_GREATER_EQUAL 4)
  target_link_options(solver PRIVATE -sEXPORTED_RUNTIME_METHODS=HEAPU8)
endif()
lightning_module(solver)

