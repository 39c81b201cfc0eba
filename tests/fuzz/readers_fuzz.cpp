// libFuzzer's entry point for the reader named by LIGHTNING_READER. Only an InputError may come out of one.
#include <cstdint>
#include <cstdlib>
#include <string>

#include "readers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data,
                                      std::size_t size) {  // NOLINT(readability-identifier-naming)
  static const std::string reader = std::getenv("LIGHTNING_READER");
  lightning::test::feed(reader, {data, data + size});
  return 0;
}
