// The tree of binary splitting: its threads, its reports of progress and its checkpoints.
#pragma once

#include <bit>
#include <future>
#include <map>
#include <system_error>
#include <utility>

#include "runtime/call.hpp"
#include "runtime/estimate.hpp"

namespace unbessel::detail {

/// Runs the two, on two threads if more than one is allowed.
template <class Here, class There>
void side_by_side(unsigned threads, const Here& here, const There& there) {
  std::future<void> other;
  if (threads > 1) {
    try {
      other = std::async(std::launch::async, [&there, share = Call::current().share()] {
        const Call call(share);
        there();
      });
    } catch (const std::system_error&) {
      // No thread is to be had; this one does both.
    }
  }
  here();
  other.valid() ? other.get() : there();
}

/// The terms low <= k < high of a sum.
struct Span {
  int64_t low;
  int64_t high;
  unsigned threads;  ///< that may work on it

  int64_t middle() const { return (low + high) / 2; }
};

/// A factor that all terms share, to the power of the lengths of spans. The spans of one level of
/// the tree have at most two lengths.
template <class Ring>
class SpanPowers {
 public:
  /// For the terms 1 <= k < count.
  SpanPowers(const Ring& base, int64_t count, int64_t precision) : powers_{{1, base}} {
    const int64_t length = count - 1;
    for (int depth = std::bit_width(static_cast<uint64_t>(length)) - 1; depth > 0; --depth) {
      for (const int64_t n : {length >> depth, ((length - 1) >> depth) + 1}) {
        if (powers_.contains(n) || (depth == 1 && n > length / 2)) continue;
        powers_[n] = multiply(powers_.at(n / 2), powers_.at(n - n / 2), precision);
      }
    }
  }

  const Ring& of_left_half(Span span) const { return powers_.at(span.middle() - span.low); }

 private:
  std::map<int64_t, Ring> powers_;
};

/// `leaf(span)` gives the node of at most `leaf_terms` terms, and `join(left, right, span)` that of
/// two neighbours. Both may run on any thread.
template <class Leaf, class Join>
class Splitter {
 public:
  using Node = std::invoke_result_t<Leaf, Span>;

  Splitter(const Leaf& leaf, const Join& join, int64_t leaf_terms, int64_t parallel_terms)
      : leaf_(leaf), join_(join), leaf_terms_(leaf_terms), parallel_terms_(parallel_terms) {}

  /// The terms 1 <= k < count, for count > 1.
  Node run(int64_t count) const {
    UNBESSEL_REQUIRE(count > 1);
    Call& call = Call::current();
    call.terms += count;
    return split({1, count, call.options().threads}, call.options().progress ? 1 : 0, 0);
  }

 private:
  // Below this a report of progress costs more than it gives.
  static constexpr double kFinestShare = 1.0 / 300;

  // This span is `share` of the whole work, of which `done` comes before it.
  Node split(Span span, double share, double done) const {
    const auto [low, high, allowed] = span;
    if (high - low <= leaf_terms_) return leaf_(span);
    const Call& call = Call::current();
    call.checkpoint();
    const int64_t middle = span.middle();
    const unsigned threads = span.threads = prefers(high - low < parallel_terms_) ? 1 : allowed;
    const double half = share < kFinestShare ? 0 : 0.45 * share;
    const Span first = {low, middle, threads - threads / 2};
    const Span second = {middle, high, std::max(threads / 2, 1U)};
    Node left;
    Node right;
    side_by_side(
        threads, [&] { left = split(first, threads > 1 ? 2 * half : half, done); },
        [&] { right = split(second, threads > 1 ? 0 : half, done + half); });
    Node all = join_(left, right, span);
    if (share > 0) call.options().progress(done + share);
    return all;
  }

  const Leaf& leaf_;
  const Join& join_;
  int64_t leaf_terms_;
  int64_t parallel_terms_;  // below this many, a thread costs more than it gives
};

}  // namespace unbessel::detail
