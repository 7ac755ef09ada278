// The lines of a text that are neither empty nor comments, with a view of those that come next.
#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include "files/lines.hpp"
#include "files/records.hpp"

namespace unbessel::files {

struct Line {
  std::uint64_t number = 0;
  std::string text;
};

class Content {
 public:
  /// In C++ source, only the lines that hold rows count.
  Content(Source source, bool is_source, Origin& origin)
      : lines_(std::move(source)), is_source_(is_source), origin_(&origin) {}

  /// False at the end. The origin blames this line from now on.
  bool next(std::uint64_t& number, std::string& text);
  /// Joins the very next line to `text`, which ends within quotes. False if there is none.
  bool continue_quote(std::string& text);

  /// Up to `count` lines, which stay unread. There are fewer if they are very long.
  std::vector<Line> preview(std::size_t count);
  /// The last comment, without its mark, that the preview has passed before this line.
  const Line* comment_before(std::uint64_t line) const;

  static constexpr int kMostLinesInQuotes = 100;

 private:
  bool counts(const std::string& line) const;

  Lines lines_;
  bool is_source_;
  Origin* origin_;
  // This also has the lines that do not count, if they may lie within quotes.
  std::deque<Line> waiting_;
  std::vector<Line> comments_;
  std::uint64_t last_counted_ = 0;
  std::uint64_t quoted_until_ = 0;
};

}  // namespace unbessel::files
