#include "table/point_list.hpp"

#include <algorithm>

#include "catalog/catalog.hpp"

namespace unbessel::table {
namespace {

constexpr std::uint64_t kStride = 1024;
constexpr std::size_t kMostKeptBytes = 1 << 20;
// A function is stored as one byte: this, plus its place in the table of functions. Manifests hold
// the checksum of these bytes, so the code must not change.
constexpr std::size_t kFirstCode = 'A';
static_assert(kFirstCode + std::size(catalog::kFunctionRows) <= 256);

}  // namespace

// A point is its function's byte, its order, a tab, its argument and a line feed.
void PointList::add(Function function, std::string_view order, std::string_view argument) {
  if (size_++ % kStride == 0) offsets_.push_back(checksum_.bytes());
  std::string line(
      1, static_cast<char>(kFirstCode + (&catalog::row_of(function) - catalog::kFunctionRows)));
  line.append(order).append("\t").append(argument).append("\n");
  checksum_.add(line);
  recent_ += line;
  if (recent_.size() < kMostKeptBytes) return;
  if (!spilled_) spilled_.emplace();
  spilled_->write(recent_);
  recent_.clear();
}

void PointList::visit(std::uint64_t begin, std::uint64_t end, const Visitor& visitor) const {
  const std::uint64_t from = offsets_[begin / kStride];
  const std::uint64_t after = (end + kStride - 1) / kStride;
  const std::uint64_t to = after < offsets_.size() ? offsets_[after] : checksum_.bytes();
  const std::uint64_t spilled = checksum_.bytes() - recent_.size();
  std::string text = from < spilled ? spilled_->read_at(from, std::min(to, spilled) - from) : "";
  if (to > spilled)
    text.append(recent_, std::max(from, spilled) - spilled, to - std::max(from, spilled));
  std::string_view rest = text;
  for (std::uint64_t k = begin - begin % kStride; k < end; ++k) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(line.size() + 1);
    if (k < begin) continue;
    const std::size_t tab = line.find('\t');
    visitor(catalog::kFunctionRows[static_cast<unsigned char>(line[0]) - kFirstCode].id,
            line.substr(1, tab - 1), line.substr(tab + 1));
  }
}

}  // namespace unbessel::table
