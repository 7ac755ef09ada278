// The report for programs. Its keys are in docs/formats.md.
#include "check/shard_state.hpp"
#include "check/wording.hpp"
#include "files/json.hpp"

namespace unbessel::check {
namespace {

using files::Json;

Json case_json(const Case& one, Type type) {
  Json out = {{"function", name(one.function)}, {"order", one.order},
              {"argument", one.argument},       {"got", one.got.empty() ? Json() : Json(one.got)},
              {"expected", one.expected},       {"ulp", one.ulp},
              {"relative", one.relative},       {"absolute", one.absolute},
              {"command", one.command}};
  if (one.line > 0) out["line"] = one.line;
  if (!one.note.empty()) out["note"] = one.note;
  if (const std::optional<std::array<Measure, 2>> parts = part_errors_of(one, type)) {
    out["real_ulp"] = (*parts)[0].ulp;
    out["imag_ulp"] = (*parts)[1].ulp;
  }
  return out;
}

Json cases_json(const std::vector<Case>& cases, Type type) {
  Json list = Json::array();
  for (const Case& one : cases) list.push_back(case_json(one, type));
  return list;
}

Json errors_json(const Errors& errors, std::uint64_t count, std::uint64_t correct, Type type) {
  return {
      {"count", count},
      {"correctly_rounded", correct},
      {"share_correctly_rounded",
       count == 0 ? Json() : Json(static_cast<double>(correct) / static_cast<double>(count))},
      {"max_ulp", errors.max_ulp},
      {"mean_ulp", errors.mean_ulp},
      {"max_relative", errors.max_relative},
      {"mean_relative", errors.mean_relative},
      {"max_absolute", errors.max_absolute},
      {"mean_absolute", errors.mean_absolute},
      {"worst", errors.worst.empty() ? Json() : case_json(errors.worst[0], type)},
      {"worst_absolute", errors.worst_absolute ? case_json(*errors.worst_absolute, type) : Json()},
      {"worst_cases", cases_json(errors.worst, type)}};
}

Json profile_json(const Record& record) {
  const Profile profile = record.profile.value_or(profile_of(record.tally));
  std::vector<std::uint64_t> histogram(profile.histogram.begin(), profile.histogram.end());
  while (!histogram.empty() && histogram.back() == 0) histogram.pop_back();
  Json out = {
      {"count", profile.count}, {"histogram", histogram}, {"limits", limits_text(record.gate())}};
  for (std::size_t k = 0; k < profile.faults.size(); ++k)
    out[kFaultKinds[k].key] = profile.faults[k];
  return out;
}

Json result_json(const Result& result) {
  const Record& record = record_of(result);
  const Type type = record.type();
  Json out = {{"subject", record.subject},
              {"type", reference::name_of(type)},
              {"passed", result.passed},
              {"complete", result.is_complete}};
  out.update(errors_json(result.all, result.count, result.correctly_rounded, type));
  for (const auto& [key, errors] :
       {std::pair("next_to_zeros", &result.next_to_zeros), {"elsewhere", &result.elsewhere}})
    out[key] = errors_json(*errors, errors->count, errors->correctly_rounded, type);
  for (const FaultKind& kind : kFaultKinds) {
    const Faults& faults = result.*kind.faults;
    out[kind.key] = {{"count", faults.count}, {"first", cases_json(faults.first, type)}};
  }
  out["warnings"] = result.warnings;
  out["function"] = record.function ? Json(name(*record.function)) : Json();
  out["orders"] = record.spec.orders;
  if (!record.spec.ratio.empty()) out["ratio"] = record.spec.ratio;
  if (const std::optional<Case> worst = result.worst_real_part())
    out["worst_real_part"] = case_json(*worst, type);
  if (const std::optional<Case> worst = result.worst_imag_part())
    out["worst_imag_part"] = case_json(*worst, type);
  if (record.regressions) out["regressions"] = *record.regressions;
  if (record.rows.empty()) out["profile"] = profile_json(record);
  for (const Result& row : result.rows()) out["rows"].push_back(result_json(row));
  return out;
}

}  // namespace

std::string Result::json() const {
  const reference::FullRange range;
  const Record& known = record_of(*this);
  Json out = {{"check_version", kCheckVersion}};
  out.update(result_json(*this));
  std::string text = files::json_text(out, 2);
  // The state is long and of use only to a merge, so it takes one line, at the end.
  if (known.spec.shard.count > 1)
    text.insert(text.size() - 2, ",\n  \"shard\": " + state_of(known));
  return text + "\n";
}

}  // namespace unbessel::check
