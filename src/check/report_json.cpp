// The report for programs. Its keys are in docs/formats.md.
#include "check/shard_state.hpp"
#include "files/json.hpp"

namespace unbessel::check {
namespace {

using files::Json;

Json case_json(const Case& one) {
  Json out = {{"function", name(one.function)}, {"order", one.order},
              {"argument", one.argument},       {"got", one.got.empty() ? Json() : Json(one.got)},
              {"expected", one.expected},       {"ulp", one.ulp},
              {"relative", one.relative},       {"absolute", one.absolute},
              {"command", one.command}};
  if (one.line > 0) out["line"] = one.line;
  if (!one.note.empty()) out["note"] = one.note;
  return out;
}

Json cases_json(const std::vector<Case>& cases) {
  Json list = Json::array();
  for (const Case& one : cases) list.push_back(case_json(one));
  return list;
}

Json errors_json(const Errors& errors, std::uint64_t count, std::uint64_t correct) {
  return {{"count", count},
          {"correctly_rounded", correct},
          {"share_correctly_rounded",
           count == 0 ? Json() : Json(static_cast<double>(correct) / static_cast<double>(count))},
          {"max_ulp", errors.max_ulp},
          {"mean_ulp", errors.mean_ulp},
          {"max_relative", errors.max_relative},
          {"mean_relative", errors.mean_relative},
          {"max_absolute", errors.max_absolute},
          {"mean_absolute", errors.mean_absolute},
          {"worst", errors.worst.empty() ? Json() : case_json(errors.worst[0])},
          {"worst_absolute", errors.worst_absolute ? case_json(*errors.worst_absolute) : Json()},
          {"worst_cases", cases_json(errors.worst)}};
}

}  // namespace

std::string Result::json() const {
  const reference::FullRange range;
  const Record& known = record_of(*this);
  Json out = {{"check_version", kCheckVersion},
              {"subject", known.subject},
              {"type", reference::name_of(known.type())},
              {"passed", passed},
              {"complete", is_complete}};
  out.update(errors_json(all, count, correctly_rounded));
  out["next_to_zeros"] =
      errors_json(next_to_zeros, next_to_zeros.count, next_to_zeros.correctly_rounded);
  out["elsewhere"] = errors_json(elsewhere, elsewhere.count, elsewhere.correctly_rounded);
  for (const FaultKind& kind : kFaultKinds) {
    const Faults& faults = this->*kind.faults;
    out[kind.key] = {{"count", faults.count}, {"first", cases_json(faults.first)}};
  }
  out["warnings"] = warnings;
  std::string text = files::json_text(out, 2);
  // The state is long and of use only to a merge, so it takes one line, at the end.
  if (known.spec.shard.count > 1)
    text.insert(text.size() - 2, ",\n  \"shard\": " + state_of(known));
  return text + "\n";
}

}  // namespace unbessel::check
