#include "eval.hpp"

#include <charconv>
#include <chrono>
#include <iostream>
#include <utility>

#include <fmt/format.h>
#include <unistd.h>

#include <unbessel/unbessel.hpp>

#include "count.hpp"
#include "files/text.hpp"
#include "input.hpp"

namespace unbessel::cli {
namespace {

constexpr int kDefaultDigits = 30;
constexpr std::size_t kWordsInCall = 3;

void require_call(std::size_t words) {
  if (words == kWordsInCall) return;
  throw std::invalid_argument(fmt::format("expected FUNCTION ORDER ARGUMENT, but got {} word{}",
                                          words, words == 1 ? "" : "s"));
}

// The words of a call, or none for a blank line. Words end at white space outside parentheses, so
// that root(x^2-2, 1) is one. Surplus words are counted, but not stored.
std::vector<std::string> call_of(std::string_view line) {
  std::vector<std::string> words(kWordsInCall);
  std::size_t count = 0;
  int depth = 0;
  bool in_word = false;
  for (const char c : line) {
    if (depth == 0 && files::is_blank(c)) {
      in_word = false;
      continue;
    }
    if (!std::exchange(in_word, true)) ++count;
    if (count <= kWordsInCall) words[count - 1] += c;
    depth += c == '(' ? 1 : (c == ')' && depth > 0 ? -1 : 0);
  }
  if (count == 0) return {};
  require_call(count);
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
    require_call(call.size());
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
  for (std::size_t number = 1; std::cout && input.advance(); ++number) {
    try {
      const std::vector<std::string> words = call_of(input.line());
      words.empty() ? void(std::cout << '\n') : evaluator.print(words);
    } catch (const Cancelled&) {
      throw;
    } catch (const std::exception& error) {
      std::cout << fmt::format("error: line {}: {}\n", number, message_of(error));
      if (worst != kBadInput) worst = status_of(error);
    }
  }
  if (evaluator.is_cancelled()) throw Cancelled();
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
