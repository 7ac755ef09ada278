#include "eval.hpp"

#include <cctype>
#include <charconv>
#include <chrono>
#include <iostream>
#include <utility>

#include <fmt/format.h>
#include <unistd.h>

#include <unbessel/unbessel.hpp>

#include "count.hpp"
#include "input.hpp"

namespace unbessel::cli {
namespace {

constexpr int kDefaultDigits = 30;

// Words end at white space outside parentheses, so that root(x^2-2, 1) is one.
std::vector<std::string> words_of(std::string_view line) {
  std::vector<std::string> words;
  int depth = 0;
  bool in_word = false;
  for (const char c : line.substr(0, line.find('#'))) {
    if (depth == 0 && std::isspace(static_cast<unsigned char>(c)) != 0) {
      in_word = false;
      continue;
    }
    if (!std::exchange(in_word, true)) words.emplace_back();
    words.back() += c;
    depth += c == '(' ? 1 : (c == ')' && depth > 0 ? -1 : 0);
  }
  return words;
}

class Evaluator {
 public:
  explicit Evaluator(const EvalArguments& arguments)
      : arguments_(arguments),
        precision_(arguments.bits
                       ? bits(count_from(*arguments.bits, "bits"))
                       : digits(arguments.digits ? count_from(*arguments.digits, "digits")
                                                 : kDefaultDigits)),
        options_(rounding_named(arguments.rounding)) {
    options_.method = method_named(arguments.method);
    options_.derivative = arguments.derivative;
    options_.threads = arguments.threads;
    options_.cancel = &catch_interrupts();
    if (arguments.explain) options_.report = &report_;
    if (arguments.progress || isatty(STDERR_FILENO) != 0) {
      options_.progress = [this](double share) { show_progress(share); };
    }
    // An impossible precision is refused once, and not on every line of a batch.
    rounded(std::numeric_limits<double>::infinity(), precision_);
  }

  bool is_cancelled() const { return *options_.cancel; }

  void print(const std::vector<std::string>& call) {
    if (call.size() != 3) {
      throw std::invalid_argument(fmt::format("expected FUNCTION ORDER ARGUMENT, but got {} word{}",
                                              call.size(), call.size() == 1 ? "" : "s"));
    }
    const Function function = function_named(call[0]);
    const ExactComplex order = exact_complex(call[1]);
    last_shown_ = Clock::now();
    const Complex value = evaluate(function, order, exact_complex(call[2]), precision_, options_);
    if (std::exchange(has_shown_, false)) std::cerr << "\rsumming: done\n";
    std::cout << (arguments_.hex ? value.hex() : value.str()) << '\n';
    if (!arguments_.explain) return;
    std::cerr << fmt::format("method: {}, terms: {}, working precision: {} bits, retries: {}\n",
                             report_.methods, report_.terms, report_.working_bits, report_.retries);
  }

 private:
  using Clock = std::chrono::steady_clock;

  void show_progress(double share) {
    const bool is_asked_for = arguments_.progress && !has_shown_;
    if (!is_asked_for && Clock::now() - last_shown_ < std::chrono::milliseconds(500)) return;
    last_shown_ = Clock::now();
    has_shown_ = true;
    std::cerr << fmt::format("\rsumming: {:3.0f}%", 100 * share);
  }

  const EvalArguments& arguments_;
  Precision precision_;
  Options options_;
  Report report_;
  Clock::time_point last_shown_;
  bool has_shown_ = false;
};

// Line n of the output answers line n of the input, so a blank line or a comment gives a blank
// line.
Status run_batch(Evaluator& evaluator) {
  Status worst = kDone;
  InputLines input;
  std::string line;
  for (std::size_t number = 1; std::cout && input.next(line); ++number) {
    try {
      const std::vector<std::string> words = words_of(line);
      words.empty() ? void(std::cout << '\n') : evaluator.print(words);
    } catch (const Cancelled&) {
      throw;
    } catch (const std::exception& error) {
      std::cout << "error: line " << number << ": " << error.what() << '\n';
      if (worst != kBadInput) worst = status_of(error);
    }
  }
  if (evaluator.is_cancelled()) throw Cancelled();
  if (std::cin.bad()) throw std::runtime_error("standard input cannot be read");
  return worst;
}

}  // namespace

Status run_eval(const EvalArguments& arguments) {
  Evaluator evaluator(arguments);
  if (arguments.batch) return run_batch(evaluator);
  evaluator.print(arguments.call);
  return kDone;
}

}  // namespace unbessel::cli
