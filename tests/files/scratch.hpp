// A folder of its own for each test, the command run in it, and text in and out of it.
#pragma once

#include <cstdlib>
#include <fstream>
#include <functional>
#include <sstream>
#include <string>
#include <vector>

#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

namespace unbessel::testing {

inline std::string content_of(const std::string& path) {
  std::ostringstream content;
  content << std::ifstream(path, std::ios::binary).rdbuf();
  return content.str();
}

inline std::vector<std::string> pieces_of(const std::string& text, char separator = '\n') {
  std::vector<std::string> pieces;
  std::istringstream in(text);
  for (std::string piece; std::getline(in, piece, separator);) pieces.push_back(piece);
  return pieces;
}

inline ::testing::AssertionResult contains(const std::string& text, const std::string& part) {
  return ::testing::AssertionResult(text.find(part) != std::string::npos)
         << "'" << part << "' in:\n"
         << text;
}

/// The message of what `call` throws, which must be an Error.
template <class Error = std::invalid_argument>
std::string refusal_of(const std::function<void()>& call) {
  try {
    call();
  } catch (const Error& error) {
    return error.what();
  }
  return "(nothing was refused)";
}

struct Ran {
  int status;
  std::string out;
  std::string err;
};

/// Whether a command ended with `status`, and named `cause` in its output or its messages.
inline ::testing::AssertionResult fails_with(const Ran& ran, int status, const std::string& cause) {
  if (ran.status == status) return contains(ran.out + ran.err, cause);
  return ::testing::AssertionFailure() << "the status is " << ran.status << ":\n"
                                       << ran.out << ran.err;
}

class InScratch : public ::testing::Test {
 protected:
  void SetUp() override { ASSERT_NE(mkdtemp(folder_.data()), nullptr); }
  void TearDown() override { EXPECT_EQ(std::system(("rm -r " + folder_).c_str()), 0); }

  std::string path(const std::string& name) const { return folder_ + "/" + name; }
  std::string get(const std::string& name) const { return content_of(path(name)); }
  bool exists(const std::string& name) const { return access(path(name).c_str(), F_OK) == 0; }
  std::string put(const std::string& name, const std::string& content) const {
    std::ofstream(path(name), std::ios::binary) << content;
    return path(name);
  }

  /// A bash script that ends at its first failing command. `unbessel` is the one just built.
  Ran sh(const std::string& script) const {
    put(".script", script);
    const std::string command = "cd " + folder_ +
                                " && PATH='" UNBESSEL_BIN "':$PATH SOURCE='" UNBESSEL_SOURCE_DIR
                                "' bash -e .script >.out 2>.err </dev/null";
    const int status = std::system(command.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, get(".out"), get(".err")};
  }

  /// Runs the ```sh blocks of a page of the source tree in turn. A ```text block after one is what
  /// it prints.
  void run_examples(const std::string& page, std::size_t least) const {
    const std::string text = content_of(UNBESSEL_SOURCE_DIR "/" + page);
    std::size_t count = 0;
    for (std::size_t at = 0; (at = text.find("```sh\n", at)) != std::string::npos; ++count) {
      const auto block = [&] {
        const std::size_t start = text.find('\n', at) + 1;
        at = text.find("```\n", start) + 4;
        return text.substr(start, at - 4 - start);
      };
      const std::string script = block();
      const Ran ran = sh(script);
      EXPECT_EQ(ran.status, 0) << script << ran.out << ran.err;
      if (text.compare(at, 9, "\n```text\n") != 0) continue;
      ++at;
      EXPECT_EQ(ran.out, block()) << script;
    }
    EXPECT_GE(count, least);
  }

 private:
  std::string folder_ = ::testing::TempDir() + "unbessel-test-XXXXXX";
};

}  // namespace unbessel::testing
