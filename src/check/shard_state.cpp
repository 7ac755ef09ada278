#include "check/shard_state.hpp"

#include "files/json.hpp"
#include "reference/ordered.hpp"

namespace unbessel::check {
namespace {

using files::Json;
using files::text_at;
using files::whole_at;

constexpr std::size_t kDotsOfShard = 1 << 13;

double error_from(const Json& value, double least = 0) {
  const auto error = value.get<double>();
  if (!(error >= least && error <= DBL_MAX)) files::refuse("an error is negative or infinite");
  return error;
}

Json findings_json(const std::vector<Finding>& findings) {
  Json list = Json::array();
  for (const auto& [trial, measure, note] : findings) {
    list.push_back({{"order", reference::text_of(trial.order)},
                    {"argument", reference::text_of(trial.argument)},
                    {"got", reference::text_of(trial.got)},
                    {"ulp", measure.ulp},
                    {"relative", measure.relative},
                    {"absolute", measure.absolute},
                    {"fault", static_cast<unsigned>(measure.fault)},
                    {"note", note}});
    if (measure.real_ulp >= 0) list.back()["part_ulps"] = {measure.real_ulp, measure.imag_ulp};
  }
  return list;
}

std::vector<Finding> findings_from(const Json& list, const Spec& spec) {
  std::vector<Finding> findings;
  for (const Json& in : list) {
    const auto number = [&](const char* key) {
      return reference::read_as(spec.type.value(), text_at(in, key));
    };
    findings.push_back(
        {{spec.function.value(), number("order"), number("argument"), number("got")},
         {.ulp = error_from(in.at("ulp")),
          .relative = error_from(in.at("relative"), -1),
          .absolute = error_from(in.at("absolute")),
          .fault = static_cast<Fault>(std::min<std::uint64_t>(whole_at(in, "fault"), kNoFault))},
         files::printable(text_at(in, "note"))});
    if (!in.contains("part_ulps")) continue;
    findings.back().measure.real_ulp = error_from(in.at("part_ulps").at(0));
    findings.back().measure.imag_ulp = error_from(in.at("part_ulps").at(1));
  }
  return findings;
}

// A sum may have overflowed, and JSON has no infinity.
double sum_json(double sum) { return std::min(sum, DBL_MAX); }

Json tally_json(const Tally& tally) {
  Json out = {{"count", tally.count}, {"correct", tally.correct}, {"histogram", tally.histogram}};
  for (const Zone& zone : tally.zones) {
    out["zones"].push_back({{"count", zone.count},
                            {"correct", zone.correct},
                            {"relative_count", zone.relative_count},
                            {"ulp_sum", sum_json(zone.ulp_sum)},
                            {"relative_sum", sum_json(zone.relative_sum)},
                            {"absolute_sum", sum_json(zone.absolute_sum)},
                            {"max_relative", zone.max_relative},
                            {"worst", findings_json(zone.worst)},
                            {"worst_absolute", findings_json(zone.worst_absolute)}});
  }
  for (const Examples& examples : tally.faults) {
    out["faults"].push_back({{"count", examples.count}, {"first", findings_json(examples.first)}});
  }
  for (const std::vector<Finding>& findings : tally.worst_parts)
    out["worst_parts"].push_back(findings_json(findings));
  Json& dots = out["dots"] = Json::array();
  for (const Dot& dot : tally.plot.dots(kDotsOfShard))
    dots.push_back({dot.argument, dot.order, dot.ulp, dot.is_near_zero});
  return out;
}

Tally tally_from(const Json& in, const Spec& spec) {
  Tally tally;
  tally.count = whole_at(in, "count");
  tally.correct = whole_at(in, "correct");
  for (std::size_t k = 0; k < Tally::kBins; ++k)
    tally.histogram[k] = files::whole_from(in.at("histogram").at(k), "histogram");
  for (std::size_t k = 0; k < tally.zones.size(); ++k) {
    const Json& zone = in.at("zones").at(k);
    tally.zones[k] = {whole_at(zone, "count"),
                      whole_at(zone, "correct"),
                      whole_at(zone, "relative_count"),
                      error_from(zone.at("ulp_sum")),
                      error_from(zone.at("relative_sum")),
                      error_from(zone.at("absolute_sum")),
                      error_from(zone.at("max_relative")),
                      findings_from(zone.at("worst"), spec),
                      findings_from(zone.at("worst_absolute"), spec)};
  }
  for (std::size_t k = 0; k < tally.faults.size(); ++k) {
    const Json& examples = in.at("faults").at(k);
    tally.faults[k] = {whole_at(examples, "count"), findings_from(examples.at("first"), spec)};
  }
  for (std::size_t k = 0; k < tally.worst_parts.size() && in.contains("worst_parts"); ++k)
    tally.worst_parts[k] = findings_from(in.at("worst_parts").at(k), spec);
  for (const Json& dot : in.at("dots")) {
    tally.plot.add({dot.at(0).get<double>(), dot.at(1).get<double>(), error_from(dot.at(2)),
                    dot.at(3).get<bool>()});
  }
  return tally;
}

}  // namespace

std::string state_of(const Record& record) {
  const Spec& spec = record.spec;
  const auto limit = [](const std::optional<double>& value) {
    return value ? Json(*value) : Json();
  };
  Json check = {{"generator", "unbessel " + std::string(version())},
                {"subject", record.subject},
                {"library_flags", record.library_flags},
                {"function", name(spec.function.value())},
                {"orders", spec.orders},
                {"range", spec.range},
                {"seed", spec.seed},
                {"type", reference::name_of(record.type())},
                {"max_ulp", limit(spec.max_ulp)},
                {"max_abs", limit(spec.max_abs)},
                {"shards", spec.shard.count}};
  if (spec.max_rel) check["max_rel"] = *spec.max_rel;
  return files::json_text({{"check", check},
                           {"index", spec.shard.index},
                           {"complete", record.is_complete},
                           {"tally", tally_json(record.tally)}});
}

ShardState parse_shard(std::string_view text) try {
  const Json whole = files::parse_json(text);
  files::require_version(whole, "check_version", kCheckVersion);
  if (!whole.contains("shard")) files::refuse("it is the result of a whole check");
  const Json& in = whole.at("shard");
  const Json& check = in.at("check");
  const auto limit = [&](const char* key) {
    return check.at(key).is_null() ? std::nullopt : std::optional(error_from(check.at(key)));
  };
  const Spec spec = {.function = function_named(files::printable(text_at(check, "function"))),
                     .orders = text_at(check, "orders"),
                     .range = text_at(check, "range"),
                     .type = table::type_named(text_at(check, "type")),
                     .max_ulp = limit("max_ulp"),
                     .max_abs = limit("max_abs"),
                     .seed = whole_at(check, "seed"),
                     .exhaustive = true,
                     .shard = {whole_at(in, "index"), whole_at(check, "shards")},
                     .max_rel = check.contains("max_rel") ? limit("max_rel") : std::nullopt};
  ShardState state = {record_for(spec, files::printable(text_at(check, "subject"))), {}};
  state.record.library_flags = files::printable(text_at(check, "library_flags"));
  state.record.is_complete = in.at("complete").get<bool>();
  state.record.tally = tally_from(in.at("tally"), spec);
  for (const auto& item : check.items()) {
    if (item.key() == "generator") continue;  // releases with one kCheckVersion measure alike
    state.identity.push_back(files::printable(item.key() + " " + files::json_text(item.value())));
  }
  std::sort(state.identity.begin(), state.identity.end());
  return state;
} catch (const Json::exception& error) {
  files::refuse("{}", files::printable(error.what()));
}

}  // namespace unbessel::check
