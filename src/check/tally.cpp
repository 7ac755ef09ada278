#include "check/tally.hpp"

#include <tuple>

namespace unbessel::check {
namespace {

constexpr double Measure::*kPartErrors[] = {&Measure::real_ulp, &Measure::imag_ulp};

// A total order, so that which cases are kept does not depend on when they came.
auto place_of(const Trial& trial) {
  const auto rank = [](Wide x) { return reference::ordinal_of(x, Type::float128); };
  return std::tuple(trial.row, trial.line, rank(trial.order.real), rank(trial.argument.real),
                    rank(trial.argument.imag), trial.function, rank(trial.order.imag));
}

// Keeps the `most` findings of the greatest error, or with no `error` the first ones.
void keep(std::vector<Finding>& kept, const Finding& finding, std::size_t most,
          double Measure::*error) {
  const auto precedes = [&](const Finding& a, const Finding& b) {
    if (error != nullptr && a.measure.*error != b.measure.*error)
      return a.measure.*error > b.measure.*error;
    return place_of(a.trial) < place_of(b.trial);
  };
  if (kept.size() == most && !precedes(finding, kept.back())) return;
  const auto place = std::lower_bound(kept.begin(), kept.end(), finding, precedes);
  if (place != kept.end() && !precedes(finding, *place)) return;  // the same input again
  kept.insert(place, finding);
  if (kept.size() > most) kept.pop_back();
}

}  // namespace

void Zone::absorb(const Zone& other) {
  count += other.count;
  correct += other.correct;
  relative_count += other.relative_count;
  ulp_sum += other.ulp_sum;
  relative_sum += other.relative_sum;
  absolute_sum += other.absolute_sum;
  max_relative = std::max(max_relative, other.max_relative);
  for (const Finding& finding : other.worst) keep(worst, finding, kWorstKept, &Measure::ulp);
  for (const Finding& finding : other.worst_absolute)
    keep(worst_absolute, finding, 1, &Measure::absolute);
}

void Tally::add(const Finding& finding, const Gate& gate) {
  const Measure& measure = finding.measure;
  const bool is_beyond =
      gate.is_broken_by(measure.ulp, measure.relative, measure.absolute, measure.is_near_zero);
  count_in(measure, is_beyond);
  if (measure.fault != kNoFault)
    keep(faults[measure.fault].first, finding, Examples::kKept, nullptr);
  const Value& z = finding.trial.argument;
  const auto x = reference::narrowed(z.real);
  if (z.has_imag && (measure.is_finite || measure.fault != kNoFault))
    plane.add({x, reference::narrowed(z.imag), measure.is_finite ? measure.ulp : INFINITY, false});
  if (!measure.is_finite) return;
  for (std::size_t part = 0; part < worst_parts.size() && measure.real_ulp >= 0; ++part)
    keep(worst_parts[part], finding, 1, kPartErrors[part]);
  Zone& zone = zones[measure.is_near_zero ? 1 : 0];
  zone.max_relative = std::max(zone.max_relative, measure.relative);
  // Nearly every result is better than those that are kept.
  if (zone.worst.size() < Zone::kWorstKept || measure.ulp >= zone.worst.back().measure.ulp)
    keep(zone.worst, finding, Zone::kWorstKept, &Measure::ulp);
  if (zone.worst_absolute.empty() || measure.absolute >= zone.worst_absolute[0].measure.absolute)
    keep(zone.worst_absolute, finding, 1, &Measure::absolute);
  if (is_beyond) {
    keep(faults[kBeyondLimits].first, finding, Examples::kKept, nullptr);
  }
  plot.add({z.has_imag && z.imag != 0 ? std::hypot(x, static_cast<double>(z.imag)) : x,
            reference::narrowed(finding.trial.order.real), measure.ulp, measure.is_near_zero});
}

void Tally::absorb(const Tally& other) {
  absorb_figures(other);
  plot.absorb(other.plot);
  plane.absorb(other.plane);
}

void Tally::shift_rows(std::size_t rows) {
  const auto shift = [&](std::vector<Finding>& findings) {
    for (Finding& finding : findings) finding.trial.row += rows;
  };
  for (Zone& zone : zones) {
    shift(zone.worst);
    shift(zone.worst_absolute);
  }
  for (Examples& examples : faults) shift(examples.first);
  for (std::vector<Finding>& findings : worst_parts) shift(findings);
}

void Tally::absorb_figures(const Tally& other) {
  count += other.count;
  correct += other.correct;
  for (std::size_t k = 0; k < zones.size(); ++k) zones[k].absorb(other.zones[k]);
  for (std::size_t k = 0; k < faults.size(); ++k) {
    faults[k].count += other.faults[k].count;
    for (const Finding& finding : other.faults[k].first)
      keep(faults[k].first, finding, Examples::kKept, nullptr);
  }
  for (std::size_t k = 0; k < kBins; ++k) histogram[k] += other.histogram[k];
  for (std::size_t part = 0; part < worst_parts.size(); ++part) {
    for (const Finding& finding : other.worst_parts[part])
      keep(worst_parts[part], finding, 1, kPartErrors[part]);
  }
}

}  // namespace unbessel::check
