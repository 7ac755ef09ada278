// The report as one page, without scripts and without links to other files.
#include "check/charts.hpp"
#include "check/wording.hpp"
#include "files/message.hpp"
#include "files/text.hpp"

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
table { border-collapse: collapse; width: 100%; margin: 1em 0; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: .3em .4em; text-align: right; white-space: nowrap; } tr { border-top: 1px solid var(--line); }
th:first-child { text-align: left; white-space: normal; overflow-wrap: anywhere; }
.case { border-top: 1px solid var(--line); padding: .5em 0; overflow-wrap: anywhere; } .case > div { opacity: .8; } li { overflow-wrap: anywhere; }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); column-gap: .7em; margin: .3em 0; } dt { opacity: .75; } dd { margin: 0; }
dd > * { display: inline-block; max-width: 100%; } dd > span { min-width: min(14em, 100%); margin-right: 1em; }
code { font: 12.5px ui-monospace, monospace; overflow-wrap: anywhere; }
.passed { color: var(--good); font-weight: 600; } .failed { color: var(--bad); font-weight: 600; }
.warning { border-left: 4px solid var(--near); padding-left: .7em; overflow-wrap: anywhere; }
figure { margin: 0; font-size: 13px; } text { fill: var(--ink); } svg { overflow: visible; } svg * { vector-effect: non-scaling-stroke; }
figure > svg { display: block; width: calc(100% - 88px); margin: 12px 24px 28px 64px; } figcaption { margin: 0 24px 0 64px; text-align: center; }
.keys span { display: inline-block; margin-right: 1.2em; } .keys svg { margin-right: .4em; vertical-align: -1px; }
.frame { fill: none; stroke: var(--ink); opacity: .5; } .grid { stroke: var(--line); }
.half { fill: none; stroke: var(--ink); stroke-dasharray: 4 4; } .limit { fill: var(--bad); stroke: var(--bad); stroke-width: 1.5; }
.cut { fill: var(--far); stroke: var(--far); stroke-width: 14; opacity: .3; } .keys .cut { stroke: none; }
.far { fill: var(--far); stroke: var(--far); } .near { fill: var(--near); stroke: var(--near); } .dots { stroke-linecap: round; }
@media (max-width: 820px) {
  .roomy, tr:first-child { display: none; } table, tbody { display: block; }
  tr { display: grid; grid-template-columns: repeat(auto-fill, minmax(6.8em, 1fr)); padding: .3em 0; }
  th { grid-column: 1 / -1; } th, td { text-align: left; padding: .15em 0; }
  td::before { content: attr(data-label); display: block; font-size: 12px; opacity: .75; }
}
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

// On a narrow screen each row becomes a block, in which a figure stands below its label.
std::string figures_html(const std::vector<FigureRow>& rows) {
  std::string html = "<table><tr>";
  for (const std::string& head : rows[0]) html += element("th", head);
  for (std::size_t k = 1; k < rows.size(); ++k) {
    html += "</tr>\n<tr>" + element("th", rows[k][0]);
    for (std::size_t column = 1; column < rows[k].size(); ++column) {
      const std::string& cell = rows[k][column];
      html += fmt::format(R"(<td data-label="{}">{}</td>)", rows[0][column],
                          element("span", cell, cell == "FAILED" ? "failed" : nullptr));
    }
  }
  return html + "</tr></table>\n";
}

std::string case_html(const Case& one, bool has_errors, const Record& record) {
  std::string heading(name(one.function));
  if (one.line > 0) heading += fmt::format(", line {}", one.line);
  if (has_errors)
    heading += fmt::format(": {} ulp, {} absolute", figure(one.ulp), figure(one.absolute));
  std::string html = R"(<div class="case">)" + element("b", heading) + "<dl>";
  for (const auto& [label, number] : {std::pair("order", &one.order),
                                      {"argument", &one.argument},
                                      {"got", &one.got},
                                      {"expected", &one.expected}}) {
    if (number->empty()) continue;
    const bool is_hex = files::has(*number, "0x");
    html += fmt::format("{}<dd>{}{}</dd>", element("dt", label),
                        element("span", is_hex ? decimal_of(*number, record.type()) : *number),
                        is_hex ? element("code", *number) : "");
  }
  html += "</dl>";
  for (const std::string& remark : {parts_line(one, record.type()), one.note}) {
    if (!remark.empty()) html += element("div", remark);
  }
  for (const std::string& command : commands_of(one, record))
    html += "<div>" + element("code", command) + "</div>";
  return html + "</div>\n";
}

std::string pictures_html(const Result& result, const Record& record) {
  std::string html;
  const std::vector<Dot> dots = record.tally.plot.dots();
  const bool has_orders =
      std::ranges::any_of(dots, [&](const Dot& dot) { return dot.order != dots[0].order; });
  const std::vector<Dot> plane = record.tally.plane.dots();
  const bool is_complex = std::ranges::any_of(plane, [](const Dot& dot) { return dot.order != 0; });
  if (is_complex) {
    const std::optional<double> order =
        has_orders || dots.empty() ? std::nullopt : std::optional(dots[0].order);
    html += element("h2", "Errors in the complex plane") + plane_map(plane, record.function, order);
  }
  if (has_orders) html += element("h2", "Worst error by order and argument") + heat_map(dots);
  if (!dots.empty())
    html += element("h2", "Error against argument") + scatter_chart(dots, record.spec.max_ulp);
  if (!dots.empty() && is_complex)
    html += element("p", "An argument off the real axis is drawn at its modulus.");
  if (!dots.empty() && dots.size() < result.all.count)
    html += element("p", "Where results crowd, only the worst of them are drawn.");
  if (std::ranges::any_of(record.tally.histogram,
                          [](std::uint64_t results) { return results > 0; }))
    html += element("h2", "Histogram of errors") + histogram_chart(record.tally);
  return html;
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
  if (!regressions().empty()) {
    page += "<ul>";
    for (const std::string& regression : regressions()) page += element("li", regression);
    page += "</ul>\n";
  }
  if (all.count > 0) page += figures_html(figures_of(*this));
  if (const std::string parts = parts_line(*this); !parts.empty())
    page += element("p", parts + ".");
  if (!known.rows.empty())
    page += element("h2", "Each file and function") + figures_html(row_figures_of(*this));
  page += pictures_html(*this, known);
  for (const Section& section : sections_of(*this)) {
    page += element("h2", section.title);
    for (const Case& one : section.cases) page += case_html(one, section.has_errors, known);
  }
  return page + element("p", fmt::format("unbessel {}", version())) + "\n</body></html>\n";
}

}  // namespace unbessel::check
