#include "files/file.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "files/message.hpp"

namespace unbessel::files {
namespace {

[[noreturn]] void fail_on(const std::string& path, const char* action) {
  const int error = errno;
  throw_system_error(error, fmt::format("cannot {} '{}'", action, printable(path)));
}

}  // namespace

File::File(const std::string& path, int flags)
    : path_(path),
      descriptor_(path == "-" && flags == O_RDONLY ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                                   : open(path.c_str(), flags | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) fail(flags == O_RDONLY ? "read" : "write");
}

File::File() {
  const char* const folder = std::getenv("TMPDIR");
  path_ = std::string(folder != nullptr && *folder != 0 ? folder : "/tmp") + "/unbessel-XXXXXX";
  descriptor_ = mkostemp(path_.data(), O_CLOEXEC);
  if (descriptor_ < 0) fail("write");
  unlink(path_.c_str());
}

File::~File() { close(descriptor_); }

void File::fail(const char* action) const { fail_on(path_, action); }

std::uint64_t File::size() const {
  struct stat status = {};
  if (fstat(descriptor_, &status) != 0) fail("read");
  return S_ISREG(status.st_mode) ? status.st_size : 0;
}

std::size_t File::read(char* to, std::size_t count, const std::atomic<bool>* cancel) {
  for (pollfd wanted = {descriptor_, POLLIN, 0};;) {
    // A pipe may stay silent for ever.
    if (cancel != nullptr && *cancel) throw Cancelled();
    if (cancel != nullptr && poll(&wanted, 1, 100) <= 0) continue;
    const ssize_t got = ::read(descriptor_, to, count);
    if (got >= 0) return got;
    if (errno != EINTR) fail("read");
  }
}

std::string File::read_at(std::uint64_t offset, std::size_t count) const {
  std::string bytes(count, '\0');
  std::size_t filled = 0;
  while (filled < count) {
    const ssize_t got = pread(descriptor_, bytes.data() + filled, count - filled,
                              static_cast<off_t>(offset + filled));
    if (got == 0) break;
    if (got < 0 && errno != EINTR) fail("read");
    filled += std::max<ssize_t>(got, 0);
  }
  bytes.resize(filled);
  return bytes;
}

void File::scan(std::uint64_t begin, std::uint64_t end, const Control& control,
                const std::function<void(std::string_view)>& take) const {
  constexpr std::uint64_t kPiece = 1 << 16;
  while (begin < end) {
    throw_if_cancelled(control);
    const std::string piece = read_at(begin, std::min(end - begin, kPiece));
    if (piece.empty()) return;
    take(piece);
    begin += piece.size();
  }
}

Checksum File::checksum(const Control& control, std::uint64_t end) const {
  Checksum sum;
  scan(0, end, control, [&](std::string_view piece) { sum.add(piece); });
  return sum;
}

void File::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail("write");
    bytes.remove_prefix(std::max<ssize_t>(written, 0));
  }
}

void File::cut(std::uint64_t size) {
  const auto end = static_cast<off_t>(size);
  if (ftruncate(descriptor_, end) != 0 || lseek(descriptor_, end, SEEK_SET) < 0) fail("write");
}

void File::sync() {
  if (fsync(descriptor_) != 0 && errno != EINVAL) fail("write");
}

bool exists(const std::string& path) {
  struct stat status = {};
  return lstat(path.c_str(), &status) == 0;
}

std::string read_small_file(const std::string& path) {
  constexpr std::size_t kMostBytes = 64 << 20;
  File file(path, O_RDONLY);
  std::string content;
  char piece[1 << 14];
  while (const std::size_t got = file.read(piece, sizeof(piece))) {
    content.append(piece, got);
    if (content.size() > kMostBytes) {
      refuse<LimitExceeded>("'{}' is past the limit of 64 MiB", printable(path));
    }
  }
  return content;
}

void replace_file(const std::string& path, std::string_view content, bool is_durable) {
  const std::string draft = path + ".draft";
  try {
    File file(draft, O_WRONLY | O_CREAT | O_TRUNC);
    file.write(content);
    if (is_durable) file.sync();
    rename_file(draft, path);
  } catch (...) {
    unlink(draft.c_str());
    throw;
  }
}

void rename_file(const std::string& from, const std::string& to) {
  if (std::rename(from.c_str(), to.c_str()) != 0) fail_on(to, "write");
}

}  // namespace unbessel::files
