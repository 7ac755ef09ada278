// Files by their descriptors. Every failure throws std::system_error with the file's name.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "files/checksum.hpp"
#include "files/message.hpp"

namespace unbessel::files {

class File {
 public:
  /// `flags` are those of open(2). To read "-" is to read standard input.
  File(const std::string& path, int flags);
  /// A nameless file in $TMPDIR.
  File();
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File();

  int descriptor() const { return descriptor_; }
  /// 0 for a pipe or a device.
  std::uint64_t size() const;
  /// Returns 0 at the end.
  std::size_t read(char* to, std::size_t count, const std::atomic<bool>* cancel = nullptr);
  /// Shorter than `count` only at the end.
  std::string read_at(std::uint64_t offset, std::size_t count) const;
  /// Hands over the bytes from `begin` to `end`, or to the file's end, piece by piece.
  void scan(std::uint64_t begin, std::uint64_t end, const Control& control,
            const std::function<void(std::string_view)>& take) const;
  Checksum checksum(const Control& control, std::uint64_t end = UINT64_MAX) const;
  void write(std::string_view bytes);
  /// Cuts the file, and goes on writing from there.
  void cut(std::uint64_t size);
  void sync();

 private:
  [[noreturn]] void fail(const char* action) const;

  std::string path_;
  int descriptor_;
};

bool exists(const std::string& path);
/// For files that are read whole; refuses one of more than 64 MiB.
std::string read_small_file(const std::string& path);
/// Afterwards the file has its old content or the new one, whatever happens meanwhile.
void replace_file(const std::string& path, std::string_view content, bool is_durable);
void rename_file(const std::string& from, const std::string& to);

}  // namespace unbessel::files
