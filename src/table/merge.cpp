// Joins the shards of a table.
#include <algorithm>

#include <fcntl.h>

#include "files/message.hpp"
#include "reference/ordered.hpp"
#include "reference/shards.hpp"
#include "table/output.hpp"

namespace unbessel::table {
namespace {

class Shards {
 public:
  Shards(std::vector<std::string> paths, const Control& control)
      : paths_(std::move(paths)), control_(control) {
    // A pattern such as part* brings the manifests along.
    const std::vector<std::string> given = paths_;
    for (const std::string& path : given) std::erase(paths_, manifest_path(path));
    std::vector<Shard> shards;
    for (const std::string& path : paths_) {
      const Manifest& manifest = manifests_.emplace_back(manifest_of(path));
      if (const std::string cause = difference(manifests_[0], manifest); !cause.empty()) {
        files::refuse("'{}' and '{}' are not shards of one table: {}", files::printable(paths_[0]),
                      files::printable(path), cause);
      }
      shards.push_back(manifest.recipe.spec.shard);
    }
    order_ = reference::shard_order(shards, paths_);
    // All are checked first, so that a stream gets nothing of a table that will fail.
    for (const std::size_t k : order_) copy(k, [](std::string_view, std::uint64_t) {});
  }

  Manifest whole() const {
    const Manifest& first = manifests_[order_[0]];
    Manifest empty = {first.generator, first.recipe, first.columns};
    empty.recipe.spec.shard = {};
    return empty;
  }

  Body body() const {
    return [this](std::uint64_t done, const Sink& sink) {
      std::uint64_t rows = 0;
      for (const std::size_t k : order_) {
        if (rows < done && done < rows + manifests_[k].rows) {
          files::refuse(
              "the unfinished table is not from a merge of these shards; --force starts afresh");
        }
        if (rows >= done) copy(k, sink);
        rows += manifests_[k].rows;
        reference::show_progress(control_, static_cast<double>(rows),
                                 static_cast<double>(manifests_[k].recipe.total_rows));
      }
    };
  }

 private:
  static Manifest manifest_of(const std::string& path) {
    const files::File readable(path, O_RDONLY);
    if (path.ends_with(".partial"))
      files::refuse("'{}' is an unfinished shard", files::printable(path));
    if (!files::exists(manifest_path(path))) {
      files::refuse("'{}' has no manifest beside it; a shard is written with --output",
                    files::printable(path));
    }
    return read_manifest(manifest_path(path));
  }

  // Its rows, without header and footer.
  void copy(std::size_t k, const Sink& sink) const {
    const Manifest& manifest = manifests_[k];
    const files::File file(paths_[k], O_RDONLY);
    files::Checksum sum;
    const auto count = [&](std::string_view piece) { sum.add(piece); };
    const std::uint64_t end = manifest.bytes - manifest.footer_bytes;
    file.scan(0, manifest.header_bytes, control_, count);
    if (manifest.rows > 0) sink(Layout(manifest.recipe).separator(), 0);
    file.scan(manifest.header_bytes, end, control_, [&](std::string_view piece) {
      count(piece);
      sink(piece, 0);
    });
    file.scan(end, UINT64_MAX, control_, count);
    if (sum.bytes() != manifest.bytes || sum.value() != manifest.checksum ||
        manifest.rows != rows_of(manifest.recipe)) {
      files::refuse("'{}' is damaged: it does not match the checksum and size in its manifest",
                    files::printable(paths_[k]));
    }
    sink("", manifest.rows);
  }

  std::vector<std::string> paths_;
  const Control& control_;
  std::vector<Manifest> manifests_;
  std::vector<std::size_t> order_;
};

}  // namespace

void merge(const std::vector<std::string>& shards, std::ostream& out, const Control& control) {
  const Shards all(shards, control);
  write_stream(all.whole().recipe, out, all.body());
}

void merge(const std::vector<std::string>& shards, const std::string& path, Existing existing,
           const Control& control) {
  const Shards all(shards, control);
  write_file(all.whole(), path, existing, control, all.body());
}

}  // namespace unbessel::table
