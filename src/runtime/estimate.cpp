#include "runtime/estimate.hpp"

#include <iterator>
#include <utility>

namespace unbessel::detail {
namespace {

thread_local FalseEstimates* active_falsehood = nullptr;

}  // namespace

// From one estimate in 2 to one in 64 is wrong. A low share lets a call get deep into its usual
// path before it meets a wrong estimate.
FalseEstimates::FalseEstimates(std::uint64_t seed)
    : state_(seed), outer_(std::exchange(active_falsehood, this)) {
  if (seed != 0) threshold_ = ~std::uint64_t{0} >> (1 + draw() % 6);
}

FalseEstimates::~FalseEstimates() { active_falsehood = outer_; }

// A Weyl sequence, mixed by folding its product with a second odd constant.
std::uint64_t FalseEstimates::draw() {
  __extension__ using Product = unsigned __int128;
  state_ += 0x9e3779b97f4a7c15;
  const Product product = Product{state_} * (state_ ^ 0xd1342543de82ef95);
  return static_cast<std::uint64_t>(product >> 64) ^ static_cast<std::uint64_t>(product);
}

bool FalseEstimates::strikes() {
  return active_falsehood != nullptr && active_falsehood->draw() < active_falsehood->threshold_;
}

double FalseEstimates::falsify(double value) {
  constexpr double kFactors[] = {0x1p-40, 0x1p-10, 0.1, 0.5, 0.9, 1.1, 2, 10, 0x1p40};
  const std::uint64_t word = active_falsehood->draw();
  const std::uint64_t way = word % (std::size(kFactors) + 2);
  if (way < std::size(kFactors)) return value * kFactors[way];
  return way == std::size(kFactors) ? 0 : static_cast<double>(word >> 56);
}

std::int64_t FalseEstimates::falsify_bits(std::int64_t bits) {
  const std::uint64_t word = active_falsehood->draw();
  const auto error = static_cast<std::int64_t>(word >> (55 + word % 8));
  return (word & 8) != 0 ? bits + error : bits - error;
}

}  // namespace unbessel::detail
