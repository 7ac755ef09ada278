// The report as one page, without scripts and without links to other files.
#include "check/charts.hpp"
#include "check/wording.hpp"
#include "files/message.hpp"

namespace unbessel::check {
namespace {

constexpr const char* kPageStart = R"(<!DOCTYPE html>
<html lang="en"><head><meta name="generator" content="unbessel check"><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
:root { color-scheme: light dark; --ink: #1c2330; --paper: #fff; --line: #d9dee6; --far: #2f6db5; --near: #e07b1a; --bad: #c0262d; --good: #1d7a3e; }
@media (prefers-color-scheme: dark) { :root { --ink: #dfe4ec; --paper: #14181f; --line: #343c49; --far: #6aa7ee; --bad: #ff7a80; --good: #62cf88; } }
body { font: 15px/1.45 system-ui, sans-serif; color: var(--ink); background: var(--paper); max-width: 980px; margin: 2em auto; padding: 0 1em; }
h1 { font-size: 1.35em; overflow-wrap: anywhere; } h2 { font-size: 1.1em; margin: 1.8em 0 .4em; }
.scroll { overflow-x: auto; } table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { padding: .3em .6em; text-align: left; border-top: 1px solid var(--line); white-space: nowrap; }
.figures td, .figures th + th { text-align: right; }
td[colspan] { border: 0; white-space: normal; padding-top: 0; opacity: .75; }
code { font: 12.5px ui-monospace, monospace; overflow-wrap: anywhere; }
.passed { color: var(--good); font-weight: 600; } .failed { color: var(--bad); font-weight: 600; }
.warning { border-left: 4px solid var(--near); padding-left: .7em; overflow-wrap: anywhere; }
svg { width: 100%; font-size: 13px; } text { fill: var(--ink); }
.frame { fill: none; stroke: var(--ink); opacity: .5; } .grid { stroke: var(--line); }
.half { stroke: var(--ink); stroke-dasharray: 4 4; } .limit { stroke: var(--bad); stroke-width: 1.5; } .limit-key { fill: var(--bad); }
.far { fill: var(--far); stroke: var(--far); } .near { fill: var(--near); stroke: var(--near); } .dots { stroke-linecap: round; }
</style>
)";

// All text reaches the page through here.
std::string element(const char* tag, std::string_view text, const char* style = nullptr) {
  std::string html =
      style != nullptr ? fmt::format(R"(<{} class="{}">)", tag, style) : fmt::format("<{}>", tag);
  for (const char c : files::printable(text)) {
    const bool is_markup = c == '<' || c == '>' || c == '&' || c == '"' || c == '\'';
    html += is_markup ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
  }
  return html + fmt::format("</{}>", tag);
}

std::string figures_html(const Result& result) {
  std::string html = R"(<div class="scroll"><table class="figures">)";
  for (const FigureRow& row : figures_of(result)) {
    html += "<tr>";
    for (const std::string& cell : row)
      html += element(row[0].empty() || &cell == row.data() ? "th" : "td", cell);
    html += "</tr>\n";
  }
  return html + "</table></div>\n";
}

std::string section_html(const Section& section, const Record& record) {
  std::string html = element("h2", section.title) + R"(<div class="scroll"><table><tr>)";
  for (const char* const head : {"ulp", "order", "argument", "about", "got", "expected"})
    html += element("th", head);
  html += "</tr>\n";
  for (const Case& one : section.cases) {
    const auto number = [](const std::string& text) {
      return "<td>" + element("code", text) + "</td>";
    };
    html += "<tr>" + element("td", section.has_errors ? figure(one.ulp) : "") + number(one.order) +
            number(one.argument) + element("td", roughly(one.argument)) + number(one.got) +
            number(one.expected) + R"(</tr><tr><td colspan="6">)";
    if (one.line > 0) html += element("div", fmt::format("line {}", one.line));
    if (!one.note.empty()) html += element("div", one.note);
    for (const std::string& command : commands_of(one, record))
      html += "<div>" + element("code", command) + "</div>";
    html += "</td></tr>\n";
  }
  return html + "</table></div>\n";
}

}  // namespace

std::string Result::html() const {
  const reference::FullRange range;
  const Record& known = record_of(*this);
  std::string page = kPageStart + element("title", title_of(known)) + "</head><body>\n" +
                     element("h1", title_of(known));
  page += element("p", verdict_of(*this), passed ? (has_limits ? "passed" : nullptr) : "failed");
  page +=
      element("p", fmt::format("{}. Wrong NaNs: {}, infinities: {}, signs: {}.", count_line(*this),
                               wrong_nans.count, wrong_infinities.count, wrong_signs.count));
  for (const std::string& warning : warnings) page += element("p", warning, "warning");
  if (all.count > 0) page += figures_html(*this);
  if (const std::vector<Dot> dots = known.tally.plot.dots(); !dots.empty()) {
    if (std::any_of(dots.begin(), dots.end(),
                    [&](const Dot& dot) { return dot.order != dots[0].order; })) {
      page += element("h2", "Worst error by order and argument") + heat_map(dots) + "\n";
    }
    page +=
        element("h2", "Error against argument") + scatter_chart(dots, known.spec.max_ulp) + "\n";
    if (dots.size() < all.count)
      page += element("p", "Where results crowd, only the worst of them are drawn.");
  }
  const auto& bins = known.tally.histogram;
  if (std::any_of(bins.begin(), bins.end(), [](std::uint64_t results) { return results > 0; })) {
    page += element("h2", "Histogram of errors") + histogram_chart(known.tally) + "\n";
  }
  for (const Section& section : sections_of(*this)) page += section_html(section, known);
  return page + element("p", fmt::format("unbessel {}", version())) + "\n</body></html>\n";
}

}  // namespace unbessel::check
