// The orders or the arguments of a table: lists, ranges, rectangles, logarithmic and random points.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace unbessel::reference {

/// What holds for a set of numbers, and decides a table's columns before any row is computed.
struct Traits {
  bool has_complex = false;
  bool has_negative = false;
  bool has_fraction = false;    ///< not all are whole
  bool has_nondecimal = false;  ///< such as 1/3 or sqrt(2)

  void include(std::string_view number);
};

class Axis {
 public:
  /// Parses the comma-separated items of docs/tables.md.
  Axis(std::string_view text, std::uint64_t seed);

  std::uint64_t size() const { return items_.back().end; }
  /// The exact number, as canonical text.
  std::string at(std::uint64_t index) const;
  const Traits& traits() const { return traits_; }
  /// Single numbers and the ends of ranges: all points lie between them.
  const std::vector<std::string>& corners() const { return corners_; }
  /// Warnings of ranges that seem to be written in another order.
  const std::vector<std::string>& doubts() const { return doubts_; }

 private:
  struct Item {
    std::uint64_t end;
    std::function<std::string(std::uint64_t)> at;
  };
  void add(std::string_view item, std::uint64_t seed);

  std::vector<Item> items_;
  Traits traits_;
  std::vector<std::string> corners_;
  std::vector<std::string> doubts_;
};

}  // namespace unbessel::reference
