// The check of a file of results.
#include <algorithm>
#include <array>
#include <map>
#include <mutex>
#include <utility>

#include "check/record.hpp"
#include "files/literal.hpp"
#include "files/message.hpp"
#include "files/reader.hpp"
#include "files/text.hpp"
#include "reference/ordered.hpp"

namespace unbessel::check {
namespace {

constexpr std::size_t kRowsInTask = 512;

// Whether the decimals in one column are long enough to tell which numbers were meant.
class Digits {
 public:
  explicit Digits(Type type)
      : format_(reference::format_of(type)),
        enough_(static_cast<std::int64_t>(std::ceil(0.30103 * static_cast<double>(format_.count))) +
                1) {}

  std::int64_t enough() const { return enough_; }
  std::int64_t longest() const { return longest_; }

  // The fewest digits of a part that is no number of the type and could stand for several, or 0.
  std::int64_t loose_digits(const std::string& text) const {
    const files::Parts parts = files::parts_of(text);
    for (const std::string& part : {parts.real, parts.imag}) {
      const std::optional<files::Written> form = files::written_form(part);
      if (form && form->digits < enough_ && looseness(part, *form) == kLoose) return form->digits;
    }
    return 0;
  }

  void add(const std::string& text) {
    // One number of full length shows that the writer printed what each number needed.
    if (longest_ >= enough_) return;
    const files::Parts parts = files::parts_of(text);
    for (const std::string& part : {parts.real, parts.imag}) {
      const std::optional<files::Written> form = files::written_form(part);
      if (!form) continue;
      longest_ = std::max(longest_, form->digits);
      if (longest_ < enough_) ++counts_[looseness(part, *form)];
    }
  }

  void absorb(const Digits& other) {
    longest_ = std::max(longest_, other.longest_);
    for (int k = 0; k < 3; ++k) counts_[k] += other.counts_[k];
  }

  // The shortest digits that read back are often fewer than enough, but not in a thousand numbers.
  bool are_too_few() const {
    if (counts_[kLoose] == 0 || longest_ >= enough_) return false;
    return longest_ < enough_ - 1 || counts_[kLoose] + counts_[kTight] >= 1000;
  }

 private:
  enum Looseness { kExact, kTight, kLoose };

  Looseness looseness(const std::string& part, const files::Written& form) const {
    const Real number = rounded(exact(part), format_);
    if (number.ternary() == 0) return kExact;
    if (!mpfr_regular_p(number.mpfr())) return kTight;
    const std::int64_t last_place =
        std::max<std::int64_t>(mpfr_get_exp(number.mpfr()), format_.min_exponent) - format_.count;
    return static_cast<double>(form.last_place) > 0.30103 * static_cast<double>(last_place)
               ? kLoose
               : kTight;
  }

  Precision format_;
  std::int64_t enough_;
  std::int64_t longest_ = 0;
  std::uint64_t counts_[3] = {};
};

struct Part {
  std::map<Function, Tally> tallies;
  Digits arguments;
  Digits values;
  // The values whose fixed decimals may account for their errors, and the first of them.
  std::uint64_t cut_count = 0;
  files::Row first_cut = {};
};

// With a fixed number of places after the point, a small value has few digits or none.
bool is_cut_by_printing(const files::Row& row, const Measure& measure, const Digits& digits) {
  if (!row.has_fixed_decimals || measure.is_correct || !measure.is_finite) return false;
  const files::Parts parts = files::parts_of(row.value);
  return std::ranges::all_of(std::array{parts.real, parts.imag}, [&](const std::string& part) {
    const std::optional<files::Written> form = files::written_form(part);
    return part.empty() ||
           (form && form->last_place < -1 && form->digits < digits.enough() - 1 &&
            measure.absolute <= std::pow(10.0, static_cast<double>(form->last_place)));
  });
}

// Rows that have been judged lend their strings to the next ones, which spares their allocation.
class SpareRows {
 public:
  std::vector<files::Row> exchange(std::vector<files::Row> rows) {
    const std::lock_guard lock(mutex_);
    return std::exchange(rows_, std::move(rows));
  }

 private:
  std::mutex mutex_;
  std::vector<files::Row> rows_;
};

// A whole order may have been passed as an int, and not in the type.
Value order_of(const std::string& text, Type type) {
  const std::size_t sign = text.starts_with('-') ? 1 : 0;
  const bool is_whole =
      sign + files::leading_digits(std::string_view(text).substr(sign)) == text.size();
  return reference::read_as(is_whole ? std::max(type, Type::float64) : type, text);
}

Trial trial_of(const files::Row& row, Type type) {
  const Function function = row.function.value();
  const catalog::FunctionRow& traits = catalog::row_of(function);
  Trial trial = {function, traits.has_order() ? order_of(row.order, type) : Value(),
                 reference::read_as(traits.has_index() ? Type::float128 : type, row.argument),
                 reference::read_as(type, row.value), row.line};
  // Many languages print a complex number without its imaginary part if that is 0.
  if (trial.order.has_imag || trial.argument.has_imag) trial.got.has_imag = true;
  if (traits.is_complex() && !trial.got.has_imag && !reference::is_nan(trial.got.real)) {
    files::refuse("{} is complex, but the value is real", name(function));
  }
  if (traits.is_complex()) trial.got.has_imag = true;
  return trial;
}

// A line of a wide table has several rows.
const files::Row& row_of(const Trial& trial, const std::vector<files::Row>& rows, Type type) {
  auto row = std::ranges::lower_bound(rows, trial.line, {}, &files::Row::line);
  for (; row + 1 != rows.end() && row[1].line == trial.line; ++row) {
    const Trial other = trial_of(*row, type);
    if (other.function == trial.function && other.order.real == trial.order.real &&
        other.argument.real == trial.argument.real) {
      break;
    }
  }
  return *row;
}

void note_short_numbers(Tally& tally, const Part& part, const std::vector<files::Row>& rows,
                        Type type) {
  for (Zone& zone : tally.zones) {
    for (Finding& finding : zone.worst) {
      if (finding.measure.is_correct) continue;
      const files::Row& row = row_of(finding.trial, rows, type);
      for (const auto& [what, text] :
           {std::pair("argument", &row.argument), {"value", &row.value}}) {
        const std::int64_t digits = part.values.loose_digits(*text);
        if (digits == 0 || digits > part.values.enough() - 3) continue;
        finding.note =
            fmt::format("the {} is written with too few digits to be sure of: {}", what,
                        files::excerpt(text == &row.value ? row.value_as_typed() : *text));
      }
      if (finding.note.empty() && is_cut_by_printing(row, finding.measure, part.values))
        finding.note =
            "printing has lost the digits of the value: " + files::excerpt(row.value_as_typed());
    }
  }
}

void warn_of_digits(const Part& whole, const files::Reader& reader, Type type,
                    const Control& control) {
  // Arguments such as 0.25 and 0.1 are short because they were typed, not because they were cut.
  constexpr std::int64_t kLongestTyped = 4;
  for (const auto& [what, digits] :
       {std::pair("arguments", &whole.arguments), {"values", &whole.values}}) {
    if (!digits->are_too_few() ||
        (digits == &whole.arguments && digits->longest() <= kLongestTyped))
      continue;
    files::warn(
        control,
        fmt::format("{}: the {} have at most {} digits, too few to identify a {}; print {} digits "
                    "or hexadecimal floats, or the errors shown may be those of printing",
                    reader.place(0), what, digits->longest(), reference::name_of(type),
                    digits->enough()));
  }
  if (whole.cut_count == 0 || whole.values.are_too_few()) return;
  files::warn(
      control,
      fmt::format(
          "{}: {} has a fixed number of decimals, so printing has lost digits of it{}; print with "
          "an exponent, as by ES25.16E3 or %.17g, or the errors shown may be those of printing",
          reader.place(whole.first_cut.line), files::excerpt(whole.first_cut.value_as_typed()),
          whole.cut_count > 1 ? fmt::format(" and of {} more", whole.cut_count - 1) : ""));
}

}  // namespace

Result file(const std::string& path, const Spec& spec, const Control& control) {
  const reference::FullRange range;
  if (spec.exhaustive || !spec.range.empty()) {
    files::refuse(
        "a file brings its own arguments, so --range and --exhaustive do not go with one");
  }
  Record record = record_for(spec, path == "-" ? "standard input" : files::printable(path));
  Control noting = control;
  noting.warn = [&](const std::string& message) {
    record.warnings.push_back(message);
    files::warn(control, message);
  };
  files::Reader reader(
      path,
      {true, spec.function, spec.orders.empty() ? "" : files::canonical(spec.orders), spec.columns,
       false, spec.dialect},
      noting);
  if (!spec.type) record.spec.type = reader.type().value_or(record.type());
  const Type type = record.type();
  const Gate gate = record.gate();
  Part whole = {{}, Digits(type), Digits(type)};
  SpareRows spare;
  reference::run_in_order(control, [&]() -> reference::Task {
    std::vector<files::Row> rows = reader.next_rows(kRowsInTask, spare.exchange({}));
    if (rows.empty()) return {};
    return [&, share = reader.share_read(), rows = std::move(rows)]() mutable -> reference::Finish {
      Judge judge(type, spec.ratio, control.cancel);
      Part part = {{}, Digits(type), Digits(type)};
      for (const files::Row& row : rows) {
        try {
          const Trial trial = trial_of(row, type);
          const Finding finding = {trial, judge.measure(trial)};
          part.tallies[trial.function].add(finding, gate);
          if (is_cut_by_printing(row, finding.measure, part.values) && part.cut_count++ == 0)
            part.first_cut = row;
          part.arguments.add(row.argument);
          part.values.add(row.value);
        } catch (...) {
          files::rethrow_at(reader.place(row.line));
        }
      }
      for (auto& [function, tally] : part.tallies) note_short_numbers(tally, part, rows, type);
      spare.exchange(std::move(rows));
      return [&, share, part = std::move(part)] {
        for (const auto& [function, tally] : part.tallies) {
          record.tally.absorb(tally);
          whole.tallies[function].absorb_figures(tally);
        }
        whole.arguments.absorb(part.arguments);
        whole.values.absorb(part.values);
        if (whole.cut_count == 0) whole.first_cut = part.first_cut;
        whole.cut_count += part.cut_count;
        reference::show_progress(control, share, 1);
      };
    };
  });
  warn_of_digits(whole, reader, type, noting);
  if (whole.tallies.size() == 1) record.function = whole.tallies.begin()->first;
  for (auto& [function, tally] : whole.tallies) {
    if (record.function) break;
    record.rows.push_back({.spec = record.spec,
                           .subject = record.subject,
                           .tally = std::move(tally),
                           .function = function});
  }
  return result_of(std::move(record));
}

}  // namespace unbessel::check
