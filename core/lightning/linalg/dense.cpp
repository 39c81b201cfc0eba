// Least squares by one QR of the whole matrix.
#include <numeric>

#include "lightning/linalg/least_squares.hpp"
#include "lightning/linalg/streaming_qr.hpp"

namespace lightning {

std::vector<int> indexRange(int first, int size) {
  std::vector<int> indices(size);
  std::iota(indices.begin(), indices.end(), first);
  return indices;
}

std::vector<double> solveDense(const LinearSystem& system, double ridge, Resolver* again) {
  Reflectors reflectors;
  StreamingQr qr(system.unknowns + 1, system.unknowns, ridge);
  const int blocks = (system.rows + StreamingQr::kBlockRows - 1) / StreamingQr::kBlockRows;
  const int size = roundUp((system.rows + blocks - 1) / blocks, 4);
  for (int first = 0; first < system.rows; first += size) {
    Matrix block = system.block(indexRange(first, std::min(size, system.rows - first)));
    qr.absorb(block, again == nullptr ? nullptr : &reflectors);
  }
  std::vector<double> x = qr.solution();
  if (again != nullptr) {
    *again = [qr = std::move(qr), reflectors = std::move(reflectors)](const auto& b) {
      return qr.solution(reflectors, b);
    };
  }
  return x;
}

}  // namespace lightning
