// One report of several checks.
#include "check/record.hpp"
#include "files/message.hpp"

namespace unbessel::check {

Result combined(const std::vector<Result>& results) {
  const reference::FullRange range;
  if (results.empty()) files::refuse("there are no results to combine");
  if (results.size() == 1) return results[0];
  const Record& first = record_of(results[0]);
  Record whole = {first.spec, fmt::format("{} checks", results.size())};
  whole.function = first.function;
  for (const Result& result : results) {
    Record record = record_of(result);
    if (record.type() != first.type()) {
      files::refuse("{} is in {} and {} in {}; give --type, or check them apart", first.subject,
                    reference::name_of(first.type()), record.subject,
                    reference::name_of(record.type()));
    }
    if (record.gate() != first.gate())
      files::refuse("{} and {} have different limits", first.subject, record.subject);
    if (record.spec.shard.count > 1) files::refuse("--shard goes with one function at a time");
    if (record.regressions) files::refuse("results are combined before a baseline judges them");
    if (record.function != whole.function) whole.function.reset();
    if (record.spec.function != whole.spec.function) whole.spec.function.reset();
    if (record.spec.orders != whole.spec.orders) whole.spec.orders.clear();
    if (record.spec.range != whole.spec.range) whole.spec.range.clear();
    whole.spec.exhaustive = whole.spec.exhaustive && record.spec.exhaustive;
    whole.is_complete = whole.is_complete && record.is_complete;
    whole.warnings.insert(whole.warnings.end(), record.warnings.begin(), record.warnings.end());
    Tally shifted = record.tally;
    shifted.shift_rows(whole.rows.size());
    whole.tally.absorb(shifted);
    record.tally.plot = record.tally.plane = {};
    whole.rows.insert(whole.rows.end(), record.rows.begin(), record.rows.end());
    if (record.rows.empty()) whole.rows.push_back(std::move(record));
  }
  return result_of(std::move(whole));
}

}  // namespace unbessel::check
