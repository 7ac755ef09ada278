#include "methods/saddle/valleys.hpp"

#include "elementary/elementary.hpp"
#include "runtime/call.hpp"

namespace unbessel::detail {

Laurent Laurent::run(int64_t from, int64_t to) {
  Laurent result;
  result.lowest_ = std::min(from, to);
  result.coefficients_.assign(std::abs(to - from), to > from ? 1 : -1);
  return result;
}

Laurent Laurent::operator-(const Laurent& other) const {
  Laurent result;
  result.lowest_ = std::min(lowest_, other.lowest_);
  Vector<int64_t>& sum = result.coefficients_;
  sum.assign(std::max(end(), other.end()) - result.lowest_, 0);
  for (int64_t k = lowest_; k < end(); ++k) sum[k - result.lowest_] = coefficients_[k - lowest_];
  for (int64_t k = other.lowest_; k < other.end(); ++k) {
    sum[k - result.lowest_] -= other.coefficients_[k - other.lowest_];
  }
  while (!sum.empty() && sum.back() == 0) sum.pop_back();
  const auto first = std::ranges::find_if(sum, [](int64_t c) { return c != 0; });
  result.lowest_ += first - sum.begin();
  sum.erase(sum.begin(), first);
  return result;
}

// The factors here have coefficients of at most 1, so those of the product fit a word.
Laurent Laurent::operator*(const Laurent& other) const {
  Laurent result;
  if (is_zero() || other.is_zero()) return result;
  result.lowest_ = lowest_ + other.lowest_;
  result.coefficients_.assign(coefficients_.size() + other.coefficients_.size() - 1, 0);
  for (std::size_t j = 0; j < other.coefficients_.size(); ++j) {
    if (other.coefficients_[j] == 0) continue;
    for (std::size_t i = 0; i < coefficients_.size(); ++i) {
      result.coefficients_[i + j] += coefficients_[i] * other.coefficients_[j];
    }
  }
  return result;
}

ComplexBall Laurent::at(const ComplexBall& q) const {
  if (is_zero()) return {};
  ComplexBall sum;
  for (auto c = coefficients_.rbegin(); c != coefficients_.rend(); ++c) {
    Call::current().checkpoint();
    sum = sum * q + ComplexBall(Ball(*c));
  }
  const ComplexBall power = pow(q, static_cast<uint64_t>(std::abs(lowest_)));
  return lowest_ < 0 ? sum / power : sum * power;
}

// Moving a path by 2 pi i multiplies its integral by q. So the way from the left valley 0 to the
// left valley k is 1 + q + ... + q^(k - 1) loops, and from there to the right valley k it is q^k
// crossings.
Chain::Chain(std::span<const Descent> descents) : count_(descents.size()) {
  UNBESSEL_REQUIRE(count_ == 3 || count_ == 4);
  const auto crossings = [](const Valley& valley) {
    return Laurent::run(valley.turns, valley.turns + (valley.is_right ? 1 : 0));
  };
  const auto link = [&](std::size_t from, std::size_t to) {
    const Valley& start = descents[from].valley;
    const Valley& end = descents[to].valley;
    return Link{from, to, Laurent::run(start.turns, end.turns), crossings(end) - crossings(start)};
  };
  links_[0] = link(0, 1);
  links_[1] = link(count_ == 3 ? 0 : 3, 2);
  determinant_ =
      links_[0].of_loop * links_[1].of_crossing - links_[1].of_loop * links_[0].of_crossing;
}

// Cramer's rule. Its determinant has been expanded exactly, so that no large powers of q cancel.
Vector<ComplexBall> Chain::weights(bool first, const ComplexBall& half_turn, int64_t bits) const {
  const ComplexBall q = half_turn * half_turn;
  ComplexBall divisor = ldexp(determinant_.at(q), 1).set_precision(bits);
  if (first) divisor = rotate(divisor * half_turn, 1) * pi(bits);
  Vector<ComplexBall> result(count_);
  for (const int i : {0, 1}) {
    const Link& other = links_[1 - i];
    ComplexBall factor = (first ? other.of_crossing : other.of_loop).at(q) / divisor;
    if (first == (i == 1)) factor.negate();
    result[links_[i].to] = result[links_[i].to] + factor;
    result[links_[i].from] = result[links_[i].from] - factor;
  }
  return result;
}

}  // namespace unbessel::detail
