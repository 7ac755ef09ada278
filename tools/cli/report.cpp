#include "report.hpp"

#include <cerrno>
#include <cstdio>
#include <fstream>
#include <iostream>
#include <system_error>

#include <sys/stat.h>
#include <unistd.h>

namespace unbessel::cli {
namespace {

bool starts_with_mark(const std::string& path, const char* mark) {
  std::string start(128, '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  return start.find(mark) != std::string::npos;
}

bool is_device_or_link(const std::string& path) {
  struct stat status = {};
  return lstat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode);
}

[[noreturn]] void fail_to_write(const std::string& path, int error) {
  throw std::system_error(error, std::generic_category(), "cannot write '" + path + "'");
}

void require_free(const std::string& path, bool may_replace) {
  struct stat status = {};
  if (stat(path.c_str(), &status) == 0) {
    if (S_ISDIR(status.st_mode)) fail_to_write(path, EISDIR);
    if (!S_ISREG(status.st_mode) || status.st_size == 0 || may_replace) return;
    throw std::invalid_argument("'" + path + "' exists; --force overwrites it");
  }
  const std::string folder = path.substr(0, path.rfind('/') + 1) + ".";
  if (access(folder.c_str(), W_OK) != 0) fail_to_write(path, errno);
}

// A file gets its name only once it is whole.
void save(const std::string& path, const std::string& content) {
  const std::string draft = is_device_or_link(path) ? path : path + ".partial";
  std::ofstream file(draft, std::ios::binary);
  file << content;
  file.close();
  if (file && (draft == path || std::rename(draft.c_str(), path.c_str()) == 0)) return;
  const int error = errno;
  if (draft != path) unlink(draft.c_str());
  fail_to_write(path, error);
}

}  // namespace

bool is_check_json(const std::string& path) { return starts_with_mark(path, "\"check_version\""); }

Reporter::Reporter(const ReportArguments& arguments) : arguments_(arguments) {
  if (arguments.baseline) baseline_.emplace(*arguments.baseline);
  if (!arguments.output.empty()) require_free(arguments.output, arguments.force);
  if (arguments.page.empty()) return;
  struct stat status = {};
  const bool is_file = stat(arguments.page.c_str(), &status) == 0 && S_ISREG(status.st_mode);
  require_free(arguments.page,
               arguments.force ||
                   (is_file && starts_with_mark(arguments.page, "content=\"unbessel check\"")));
}

Status Reporter::report(const check::Result& found) const {
  const check::Result result = baseline_ ? baseline_->judge(found) : found;
  for (std::size_t k = found.warnings.size(); k < result.warnings.size(); ++k)
    std::cerr << "warning: " << result.warnings[k] << '\n';
  std::cout << (arguments_.json ? result.json() : result.text());
  if (!arguments_.output.empty()) save(arguments_.output, result.json());
  if (!arguments_.page.empty()) save(arguments_.page, result.html());
  return result.passed ? kDone : kFailed;
}

}  // namespace unbessel::cli
