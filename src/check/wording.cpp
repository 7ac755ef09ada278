#include "check/wording.hpp"

#include "files/literal.hpp"
#include "files/message.hpp"
#include "files/text.hpp"

namespace unbessel::check {
namespace {

// Never 100 unless it is all.
std::string percent(std::uint64_t part, std::uint64_t whole) {
  if (part == whole) return "100%";
  return fmt::format(
      "{:.2f}%", std::floor(1e4 * static_cast<double>(part) / static_cast<double>(whole)) / 100);
}

}  // namespace

std::string figure(double error) {
  if (error >= 1e308) return ">1e308";
  const Real above = rounded(exact(fmt::format("{}", error)), digits(4), Rounding::up);
  return fmt::format("{:.4g}", rounded(exact(above.str()), bits(53)).to_double());
}

std::string roughly(const std::string& number) {
  const files::Parts parts = files::parts_of(number);
  const auto brief = [](const std::string& part) {
    return part.empty() ? part : files::canonical(rounded(exact(part), digits(9)).str());
  };
  return files::complex_text(brief(parts.real), brief(parts.imag));
}

std::string title_of(const Record& record) {
  const Spec& spec = record.spec;
  std::string title = record.subject;
  if (spec.function) title += fmt::format(", as {}", name(*spec.function));
  if (!spec.orders.empty()) title += " of order " + spec.orders;
  title += fmt::format(", in {}", reference::name_of(record.type()));
  if (!spec.range.empty()) title += ", on " + spec.range;
  if (spec.exhaustive) title += ", every number";
  if (spec.shard.count > 1)
    title += fmt::format(", shard {}/{}", spec.shard.index, spec.shard.count);
  return files::printable(title);
}

std::string count_line(const Result& result) {
  return fmt::format("{} result{}, {} correctly rounded{}", result.count,
                     result.count == 1 ? "" : "s", percent(result.correctly_rounded, result.count),
                     result.is_complete ? "" : "; stopped early, after a hang or many crashes");
}

std::string verdict_of(const Result& result) {
  const Gate gate = record_of(result).gate();
  std::vector<std::string> limits;
  if (gate.max_ulp) limits.push_back(fmt::format("{} ulp", *gate.max_ulp));
  if (gate.max_abs)
    limits.push_back(
        fmt::format("{} absolute{}", *gate.max_abs, gate.max_ulp ? " next to zeros" : ""));
  const std::string limit = files::joined(limits, ", or ");
  if (result.passed)
    return gate.is_set() ? "PASSED: within " + limit : "No limit was set (--max-ulp, --max-abs).";
  std::vector<std::string> causes;
  const auto add = [&](const Faults& faults, const std::string& what) {
    if (faults.count > 0) causes.push_back(fmt::format("{} {}", faults.count, what));
  };
  add(result.beyond_limits, "beyond " + limit);
  add(result.wrong_nans, "with a wrong NaN");
  add(result.wrong_infinities, "with a wrong infinity");
  add(result.crashes, "without a result");
  return "FAILED: " + files::joined(causes, "; ");
}

std::vector<FigureRow> figures_of(const Result& result) {
  std::vector<FigureRow> rows = {{"", "results", "correct", "max ulp", "mean ulp", "max rel",
                                  "mean rel", "max abs", "mean abs"}};
  const auto add = [&](const char* label, const Errors& errors) {
    if (errors.count == 0) return;
    rows.push_back(
        {label, std::to_string(errors.count), percent(errors.correctly_rounded, errors.count),
         figure(errors.max_ulp), figure(errors.mean_ulp), figure(errors.max_relative),
         figure(errors.mean_relative), figure(errors.max_absolute), figure(errors.mean_absolute)});
  };
  add("all finite", result.all);
  if (result.next_to_zeros.count > 0) {
    add("next to zeros", result.next_to_zeros);
    add("elsewhere", result.elsewhere);
  }
  return rows;
}

std::vector<Section> sections_of(const Result& result) {
  constexpr std::size_t kShown = 3;
  std::vector<Section> sections;
  const auto add = [&](const std::string& title, std::vector<Case> cases, bool has_errors) {
    if (cases.size() > kShown) cases.resize(kShown);
    if (!cases.empty()) sections.push_back({title, std::move(cases), has_errors});
  };
  add("Worst next to zeros", result.next_to_zeros.worst, true);
  add(sections.empty() ? "Worst" : "Worst elsewhere", result.elsewhere.worst, true);
  const Gate gate = record_of(result).gate();
  if (gate.max_abs && result.all.worst_absolute)
    add("Worst absolute error", {*result.all.worst_absolute}, true);
  for (const FaultKind& kind : kFaultKinds) {
    const Faults& faults = result.*kind.faults;
    const bool is_beyond = kind.faults == &Result::beyond_limits;
    // With one limit, the worst cases above are those beyond it.
    if (is_beyond && !(gate.max_ulp && gate.max_abs)) continue;
    add(fmt::format("{}: {}{}", kind.title, faults.count,
                    faults.count > faults.first.size() ? ", the first of them" : ""),
        faults.first, is_beyond || kind.faults == &Result::wrong_signs);
  }
  return sections;
}

std::vector<std::string> commands_of(const Case& one, const Record& record) {
  if (record.library_flags.empty()) return {one.command};
  return {one.command, eval_command(one, record.type())};
}

}  // namespace unbessel::check
