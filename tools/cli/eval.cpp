#include "eval.hpp"

#include <charconv>
#include <chrono>
#include <iostream>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <unbessel/unbessel.hpp>

#include "count.hpp"
#include "files/text.hpp"
#include "functions.hpp"
#include "input.hpp"

namespace unbessel::cli {
namespace {

constexpr int kDefaultDigits = 30;
constexpr std::size_t kMostWords = 4;

// Refuses a call of the function `first` that has the wrong number of words.
void require_call(std::string_view first, std::size_t words) {
  const std::string got = fmt::format("but got {} word{}", words, words == 1 ? "" : "s");
  if ((words < 2 || words > 3) && !catalog::find_spelling(first))
    throw std::invalid_argument("expected FUNCTION ORDER ARGUMENT or FUNCTION ARGUMENT, " + got);
  const catalog::Spelling spelling = catalog::spelling_of(first);
  const std::vector<std::string_view> inputs = inputs_of(spelling);
  if (words == 1 + inputs.size()) return;
  std::string reason = spelling.row->has_order() ? "takes an order" : "has no order";
  if (spelling.row->has_parameter()) reason += " and a parameter";
  if (!spelling.order.empty()) reason = fmt::format("has the order {} built in", spelling.order);
  throw std::invalid_argument(fmt::format("{} {}: expected FUNCTION {}, {}", spelling.text, reason,
                                          fmt::join(inputs, " "), got));
}

// The words of a call, or none for a blank line. Words end at white space outside parentheses, so
// that root(x^2-2, 1) is one. Surplus words are counted, but not stored.
std::vector<std::string> call_of(std::string_view line) {
  std::vector<std::string> words(kMostWords);
  std::size_t count = 0;
  int depth = 0;
  bool in_word = false;
  for (const char c : line) {
    if (depth == 0 && files::is_blank(c)) {
      in_word = false;
      continue;
    }
    if (!std::exchange(in_word, true)) ++count;
    if (count <= kMostWords) words[count - 1] += c;
    depth += c == '(' ? 1 : (c == ')' && depth > 0 ? -1 : 0);
  }
  if (count == 0) return {};
  if (count > kMostWords) require_call(words[0], count);
  words.resize(count);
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
    require_call(call.empty() ? std::string_view() : call[0], call.size());
    const catalog::Spelling spelling = catalog::spelling_of(call[0]);
    const std::string_view unwritten_order = spelling.order.empty() ? "0" : spelling.order;
    const ExactComplex order = exact_complex(call.size() > 2 ? call[1] : unwritten_order);
    last_shown_ = Clock::now();
    const Function function = spelling.row->id;
    const std::string text =
        spelling.row->has_parameter()
            ? text_of(evaluate_real_with_parameter(function, Exact(call[1]), Exact(call[2]),
                                                   Exact(call[3]), precision_, options_))
            : text_of(evaluate(function, order, exact_complex(call.back()), precision_, options_));
    if (std::exchange(has_shown_, false)) std::cerr << "\rsumming: done\n";
    std::cout << text << '\n';
    if (!arguments_.explain) return;
    std::cerr << fmt::format("method: {}, terms: {}, working precision: {} bits, retries: {}\n",
                             report_.methods, report_.terms, report_.working_bits, report_.retries);
  }

 private:
  using Clock = std::chrono::steady_clock;

  template <class Number>
  std::string text_of(const Number& value) const {
    return arguments_.hex ? value.hex() : value.str();
  }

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
