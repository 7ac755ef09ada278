// Points that no formula gives, from a file or from --hard. A long list goes to a temporary file.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "files/file.hpp"

namespace unbessel::table {

class PointList {
 public:
  using Visitor = std::function<void(Function, std::string_view order, std::string_view argument)>;

  void add(Function function, std::string_view order, std::string_view argument);
  std::uint64_t size() const { return size_; }
  std::uint32_t checksum() const { return checksum_.value(); }
  /// The points from `begin` up to `end`. Many threads may do this at once.
  void visit(std::uint64_t begin, std::uint64_t end, const Visitor& visitor) const;

 private:
  std::uint64_t size_ = 0;
  files::Checksum checksum_;
  std::vector<std::uint64_t> offsets_;  // of every kStride-th point
  std::optional<files::File> spilled_;
  std::string recent_;
};

}  // namespace unbessel::table
