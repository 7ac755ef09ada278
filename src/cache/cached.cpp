#include "cache/cached.hpp"

#include <array>
#include <bitset>

#include "cache/about_zeros.hpp"
#include "cache/cell.hpp"
#include "methods/planner.hpp"
#include "runtime/call.hpp"
#include "runtime/per_thread.hpp"

namespace unbessel::detail {
namespace {

// What one thread knows of a cell: the expansion, or how much it would have saved so far.
struct Slot {
  uint64_t hash = 0;
  float savings = 0;  // nanoseconds
  bool has_asked = false;
  std::shared_ptr<const Cell> cell;
};

// Warm calls touch nothing that another thread writes.
class Front {
 public:
  // False means that there is no cell; the slot is then fetched while the caller does other work.
  bool may_have_cell(uint64_t hash) const {
    __builtin_prefetch(&slots_[2 * set_of(hash)]);
    return has_had_cell_[set_of(hash)];
  }
  void note_cell(uint64_t hash) { has_had_cell_[set_of(hash)] = true; }

  Slot& slot_for(uint64_t hash) {
    const uint64_t now = store_generation.load(std::memory_order_relaxed);
    if (now != generation_) [[unlikely]] {
      generation_ = now;
      for (Slot& slot : slots_) {
        if (slot.cell != nullptr && slot.cell->dropped) slot = {};
      }
    }
    // Two ways; a newcomer takes the one that has less to lose.
    Slot* const pair = &slots_[2 * set_of(hash)];
    if (pair[0].hash == hash) return pair[0];
    if (pair[1].hash == hash) return pair[1];
    // An index and not a branch, which scattered calls would mispredict.
    auto way = static_cast<std::size_t>(pair[1].savings < pair[0].savings);
    if (pair[0].cell != nullptr || pair[1].cell != nullptr) {
      way = pair[0].cell == nullptr ? 0 : (pair[1].cell == nullptr ? 1 : (hash >> 10) & 1);
    }
    pair[1 - way].savings *= 0.9F;
    return pair[way] = {hash, 0, false, nullptr};
  }

 private:
  static constexpr int kSetBits = 11;
  static std::size_t set_of(uint64_t hash) { return hash >> (64 - kSetBits); }

  alignas(64) std::array<Slot, 2 << kSetBits> slots_;  // a set to a cache line
  std::bitset<1 << kSetBits> has_had_cell_;
  uint64_t generation_ = 0;
};

Pair value_in(const Cell& cell, const Problem& problem, int64_t bits) {
  Pair pair;
  ComplexBall& value = problem.second ? pair.second : pair.first;
  if (problem.is_real()) {
    value.real = cell.real_at(problem.z.real, bits);
  } else {
    value = cell.complex_at(problem.z, bits);
  }
  Call::current().note(Method::taylor);
  return pair;
}

std::shared_ptr<const Cell> make_cell(const Problem& problem, const Key& key, int64_t bits) {
  // A few bits more spare a second making when a call has to retry.
  auto cell = std::make_shared<const Cell>(problem, key, bits + 32);
  keep_entry(cell);
  return cell;
}

std::shared_ptr<const Cell> find_cell(const Problem& problem, const Key& key) {
  return std::static_pointer_cast<const Cell>(find_entry(problem.order, key));
}

// For one kind. The cell is made once the calls in it have cost as much extra as making it will.
Pair through_cell(Front& front, const Problem& problem, const Key& key, int64_t bits) {
  const uint64_t hash = key.hash(problem.order);
  const Cell* cell = front.may_have_cell(hash) ? front.slot_for(hash).cell.get() : nullptr;
  if (cell != nullptr && cell->bits() >= bits && cell->is(problem.order, key)) {
    cell->touch();
    Pair pair = value_in(*cell, problem, bits);
    if (pair.first.is_finite() && pair.second.is_finite()) return pair;
    return solve(problem, bits);
  }
  const Plan plan = make_plan(problem, bits, Method::automatic);
  Slot& slot = front.slot_for(hash);
  if (slot.cell == nullptr && slot.savings > 0 && !std::exchange(slot.has_asked, true)) {
    slot.cell = find_cell(problem, key);
  }
  const auto precision = static_cast<double>(bits);
  const bool is_real = problem.is_real();
  const double saving = plan.estimate.cost - 1.25 * Cell::evaluation_cost(is_real, precision);
  slot.savings += static_cast<float>(std::max(saving, 0.0));
  if (slot.savings > Cell::making_cost(is_real, precision, plan.estimate.cost)) {
    slot.savings = 0;
    slot.cell = find_cell(problem, key);
    if (slot.cell == nullptr || slot.cell->bits() < bits) slot.cell = make_cell(problem, key, bits);
    // One that the store has no room for must not live on here, nor be made again soon.
    if (slot.cell->dropped) slot = {slot.hash, -1e12F, true, nullptr};
  }
  if (slot.cell != nullptr) front.note_cell(hash);
  return run(plan, problem, bits);
}

Pair forced_local(const Problem& problem, int64_t bits, Method method) {
  if (problem.first && problem.second) {
    return {forced_local(problem.wanting(true, false), bits, method).first,
            forced_local(problem.wanting(false, true), bits, method).second};
  }
  Call::current().note(method);
  const auto as_pair = [&](Ball value) {
    return problem.second ? Pair{{}, std::move(value)} : Pair{std::move(value), {}};
  };
  const Cylinder cylinder = {problem.order, problem.second};
  if (method == Method::hermite) {
    if (!problem.modified) return as_pair(between_zeros(cylinder, problem.z.real, bits));
    throw std::invalid_argument(
        "the method hermite does not apply: it gives J and Y at real x only");
  }
  if (!problem.modified) {
    if (auto value = about_nearest_zero(cylinder, problem.z.real, bits, false)) {
      return as_pair(std::move(*value));
    }
  }
  if (const std::optional<Key> key = cell_of(problem, problem.second)) {
    auto cell = find_cell(problem, *key);
    if (cell == nullptr || cell->bits() < bits) cell = make_cell(problem, *key, bits);
    Pair pair = value_in(*cell, problem, bits);
    if (pair.first.is_finite() && pair.second.is_finite()) return pair;
  }
  throw std::invalid_argument("the method taylor does not apply: the point is beyond its grid");
}

}  // namespace

Pair solve_cached(const Problem& problem, int64_t bits) {
  Call& call = Call::current();
  const Method forced = call.options().method;
  if (forced == Method::taylor || forced == Method::hermite)
    return forced_local(problem, bits, forced);
  if (forced != Method::automatic || !store_is_open() || needs_detour(problem, bits)) {
    return solve(problem, bits, forced);
  }
  // A retry may be due to a zero, but seldom is at a small argument.
  if (call.retries > 0 && !problem.modified && problem.first != problem.second &&
      problem.z.log2() > -1 && problem.z.log2() < 60) {
    if (auto value =
            about_nearest_zero({problem.order, problem.second}, problem.z.real, bits, true)) {
      call.note(Method::taylor);
      return problem.second ? Pair{{}, std::move(*value)} : Pair{std::move(*value), {}};
    }
  }
  const std::optional<Key> key = cell_of(problem, problem.second);
  Front* const front = per_thread<Front>();
  if (!key || front == nullptr) return solve(problem, bits);
  if (problem.first != problem.second) return through_cell(*front, problem, *key, bits);

  // Both kinds share most of their work, so they part only where calls recur.
  Slot& slot = front->slot_for(~key->hash(problem.order));
  constexpr float kRecurring = 8;
  if (++slot.savings < kRecurring) return solve(problem, bits);
  const Problem first = problem.wanting(true, false);
  const Problem second = problem.wanting(false, true);
  return {
      unscaled(through_cell(*front, first, cell_of(first, false).value(), bits), problem.z, bits)
          .first,
      unscaled(through_cell(*front, second, *key, bits), problem.z, bits).second};
}

}  // namespace unbessel::detail
