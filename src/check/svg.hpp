// The elements of SVG that the validator's charts and the pictures in docs/ are made of.
#pragma once

#include <string>
#include <string_view>

#include <fmt/format.h>

namespace unbessel::svg {

// Nothing is escaped here, so no text may come from a user.

inline std::string attribute(std::string_view name, std::string_view value) {
  return fmt::format(R"( {}="{}")", name, value);
}
inline std::string styled(std::string_view name) { return attribute("class", name); }
inline std::string filled(std::string_view colour) { return attribute("fill", colour); }
inline std::string stroked(std::string_view colour, int width = 1) {
  return filled("none") + attribute("stroke", colour) +
         attribute("stroke-width", std::to_string(width));
}

/// `anchor` is start, middle or end.
inline std::string text(double x, double y, std::string_view anchor, std::string_view words,
                        std::string_view attributes = "") {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\"{}>{}</text>\n", x, y,
                     anchor, attributes, words);
}

/// Centred, and running upwards.
inline std::string upright_text(double x, double y, std::string_view words) {
  return text(-y, x, "middle", words, attribute("transform", "rotate(-90)"));
}

inline std::string box(double x, double y, double width, double height,
                       std::string_view attributes) {
  return fmt::format("<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{:.1f}\"{}/>\n", x,
                     y, width, height, attributes);
}

inline std::string path(std::string_view steps, std::string_view attributes) {
  return fmt::format("<path d=\"{}\"{}/>\n", steps, attributes);
}

inline std::string line(double x, double y, double right, double down,
                        std::string_view attributes) {
  return path(fmt::format("M{:.1f} {:.1f}l{:.1f} {:.1f}", x, y, right, down), attributes);
}

/// An entry of a legend: a square at (x, y), and its meaning to the right.
inline std::string key(double x, double y, std::string_view attributes, std::string_view words) {
  return box(x, y, 12, 12, attributes) + text(x + 17, y + 10, "start", words);
}

/// For a file of its own.
inline std::string document(double width, double height, const std::string& content) {
  const std::string attributes = attribute("xmlns", "http://www.w3.org/2000/svg") +
                                 attribute("width", fmt::format("{}", width)) +
                                 attribute("font-family", "sans-serif") +
                                 attribute("font-size", "12");
  return fmt::format("<svg viewBox=\"0 0 {} {}\"{}>\n{}{}</svg>\n", width, height, attributes,
                     box(0, 0, width, height, filled("white")), content);
}

}  // namespace unbessel::svg
