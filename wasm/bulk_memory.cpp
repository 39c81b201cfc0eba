// Emscripten's C library clears memory in a plain loop, which costs a large solve a tenth of its time. This file alone
// is compiled with WebAssembly's bulk instructions, because Emscripten 3.1.6 cannot link them with thread_local.
#include <cstddef>

extern "C" void* memset(void* target, int byte, std::size_t size) { return __builtin_memset(target, byte, size); }
