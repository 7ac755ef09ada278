#include "check/record.hpp"

#include "files/calls.hpp"
#include "files/message.hpp"
#include "reference/ordered.hpp"

namespace unbessel::check {
namespace {

Case case_of(const Finding& finding, const Record& whole, Judge& judge) {
  const Trial& trial = finding.trial;
  const Record& record = whole.rows.empty() ? whole : whole.rows.at(trial.row);
  const Measure& measure = finding.measure;
  const catalog::FunctionRow& row = catalog::row_of(trial.function);
  Case one = {trial.function,
              row.has_order() ? reference::text_of(trial.order, reference::Notation::whole) : "",
              reference::text_of(trial.argument, row.has_index() ? reference::Notation::whole
                                                                 : reference::Notation::hex),
              measure.fault == kCrash ? "" : reference::text_of(trial.got),
              reference::text_of(judge.expected(trial)),
              measure.ulp,
              std::max(measure.relative, 0.0),
              measure.absolute,
              trial.line,
              finding.note,
              ""};
  one.command =
      record.library_flags.empty()
          ? eval_command(one, record)
          : fmt::format(
                "unbessel check {} --function {}{}{} --type {} --range {}", record.library_flags,
                row.name, row.has_order() ? " --order " + one.order : "",
                row.has_parameter() ? " --ratio " + files::shell_word(record.spec.ratio) : "",
                reference::name_of(record.type()), one.argument);
  if (record.subject != whole.subject)
    one.note = fmt::format("from {}{}{}", record.subject, one.note.empty() ? "" : "; ", one.note);
  return one;
}

std::vector<Case> cases_of(const std::vector<Finding>& findings, const Record& record) {
  Judge judge(record.type(), record.spec.ratio);
  std::vector<Case> cases;
  cases.reserve(findings.size());
  for (const Finding& finding : findings) cases.push_back(case_of(finding, record, judge));
  return cases;
}

// To six digits: the last bits depend on how the work was divided.
double mean_of(double sum, std::uint64_t count) {
  if (count == 0) return 0;
  const auto mean = std::min(sum / static_cast<double>(count), 1e308);
  return rounded(exact(rounded(mean, digits(6)).str()), binary_format<double>()).to_double();
}

Errors errors_of(const Zone& zone, const Record& record) {
  Errors errors;
  errors.count = zone.count;
  errors.correctly_rounded = zone.correct;
  errors.mean_ulp = mean_of(zone.ulp_sum, zone.count);
  errors.max_relative = zone.max_relative;
  errors.mean_relative = mean_of(zone.relative_sum, zone.relative_count);
  errors.mean_absolute = mean_of(zone.absolute_sum, zone.count);
  errors.worst = cases_of(zone.worst, record);
  if (!errors.worst.empty()) errors.max_ulp = errors.worst[0].ulp;
  for (const Case& one : cases_of(zone.worst_absolute, record)) {
    errors.worst_absolute = one;
    errors.max_absolute = one.absolute;
  }
  return errors;
}

std::optional<Case> worst_part_of(const Record& record, int part) {
  const reference::FullRange range;
  if (record.tally.worst_parts[part].empty()) return std::nullopt;
  Judge judge(record.type(), record.spec.ratio);
  Finding finding = record.tally.worst_parts[part][0];
  finding.measure = judge.measure_part(finding.trial, part);
  return case_of(finding, record, judge);
}

}  // namespace

struct detail::Access {
  template <class AnyResult>
  static auto& record(AnyResult& result) {
    return result.record_;
  }
};

Profile profile_of(const Tally& tally) {
  Profile profile = {tally.count, tally.histogram};
  for (std::size_t k = 0; k < tally.faults.size(); ++k) profile.faults[k] = tally.faults[k].count;
  return profile;
}

std::optional<std::array<Measure, 2>> part_errors_of(const Case& one, Type type) {
  if (!one.got.ends_with('i') || catalog::row_of(one.function).has_parameter()) return std::nullopt;
  const auto number = [](const std::string& text) {
    return reference::read_as(Type::float128, text.empty() ? "0" : text);
  };
  const Trial trial = {one.function, number(one.order), number(one.argument), number(one.got)};
  Judge judge(type, "");
  const std::array errors = {judge.measure_part(trial, 0), judge.measure_part(trial, 1)};
  return errors[0].is_finite ? std::optional(errors) : std::nullopt;
}

std::string label_of(const Record& record) {
  return record.function ? fmt::format("{}, as {}", record.subject, name(*record.function))
                         : record.subject;
}

std::string eval_command(const Case& one, const Record& record) {
  const std::string ratio = catalog::row_of(one.function).has_parameter()
                                ? files::shell_word(record.spec.ratio) + " "
                                : "";
  return fmt::format("unbessel eval {} --bits {} --hex",
                     files::call_text(one.function, one.order, ratio + one.argument),
                     reference::format_of(record.type()).count);
}

Record record_for(Spec spec, std::string subject) {
  for (const std::optional<double>& limit : {spec.max_ulp, spec.max_abs, spec.max_rel}) {
    if (limit && !(*limit >= 0 && *limit <= DBL_MAX)) {
      files::refuse("a limit on the error is a finite number from 0 up, not {}", *limit);
    }
  }
  if (spec.function && !catalog::row_of(*spec.function).has_order()) {
    files::require_no_order(*spec.function, spec.orders);
    spec.orders.clear();
  }
  // A file may name the function in its rows, so a ratio is tried wherever one is given.
  reference::Ratio(spec.ratio)
      .require_fit(spec.ratio.empty() ? spec.function.value_or(Function::j) : Function::cross_zero);
  reference::require_valid(spec.shard);
  if (spec.shard.count > 1 && !spec.exhaustive) files::refuse("--shard goes with --exhaustive");
  spec.type = spec.type.value_or(Type::float64);
  return {std::move(spec), std::move(subject)};
}

Result result_of(Record record) {
  const Tally& tally = record.tally;
  Result result;
  result.count = tally.count;
  result.correctly_rounded = tally.correct;
  Zone all = tally.zones[0];
  all.absorb(tally.zones[1]);
  result.all = errors_of(all, record);
  result.elsewhere = errors_of(tally.zones[0], record);
  result.next_to_zeros = errors_of(tally.zones[1], record);
  for (std::size_t k = 0; k < tally.faults.size(); ++k) {
    result.*
        kFaultKinds[k].faults = {tally.faults[k].count, cases_of(tally.faults[k].first, record)};
  }
  result.warnings = record.warnings;
  result.is_complete = record.is_complete;
  result.has_limits = record.gate().is_set();
  const bool keeps_limits = result.beyond_limits.count == 0 && result.wrong_nans.count == 0 &&
                            result.wrong_infinities.count == 0;
  result.passed = result.crashes.count == 0 && (keeps_limits || !result.has_limits);
  if (record.regressions) {
    result.has_limits = true;
    result.passed = record.regressions->empty();
  }
  detail::Access::record(result) = std::make_shared<const Record>(std::move(record));
  return result;
}

std::string Result::subject() const { return record_of(*this).subject; }

std::optional<Function> Result::function() const { return record_of(*this).function; }

std::vector<Result> Result::rows() const {
  const reference::FullRange range;
  std::vector<Result> results;
  for (const Record& row : record_of(*this).rows) results.push_back(result_of(row));
  return results;
}

std::optional<Case> Result::worst_real_part() const { return worst_part_of(record_of(*this), 0); }

std::optional<Case> Result::worst_imag_part() const { return worst_part_of(record_of(*this), 1); }

std::vector<std::string> Result::regressions() const {
  return record_of(*this).regressions.value_or(std::vector<std::string>());
}

const Record& record_of(const Result& result) {
  const auto& record = detail::Access::record(result);
  if (record == nullptr) files::refuse("this result comes from no check");
  return *record;
}

}  // namespace unbessel::check
