// Runs random calls that crowd where mistakes are likely, and judges each. See docs/testing.md.
#include <cstdio>
#include <random>
#include <sstream>

#include "kinds.hpp"
#include "ledger.hpp"
#include "supervisor.hpp"

namespace unbessel::soak {
namespace {

template <class Number>
Number number_in(const std::string& text) {
  Number value{};
  std::istringstream in(text);
  if (text.starts_with('-') || !(in >> value) || !in.eof()) {
    throw std::invalid_argument("'" + text + "' is not a number");
  }
  return value;
}

std::vector<std::size_t> kinds_in(const std::string& list) {
  std::vector<std::size_t> chosen;
  std::istringstream names(list);
  for (std::string word; std::getline(names, word, ',');) {
    const auto kind = std::ranges::find(kinds(), word, &Kind::name);
    if (kind == kinds().end()) throw std::invalid_argument("there is no kind '" + word + "'");
    chosen.push_back(kind - kinds().begin());
  }
  if (chosen.empty()) throw std::invalid_argument("the list of kinds is empty");
  return chosen;
}

Schedule plan_from(const std::vector<std::string>& words) {
  Schedule schedule;
  schedule.program = words.at(0);
  schedule.seed = std::random_device()();
  for (std::size_t kind = 0; kind < kinds().size(); ++kind) schedule.kinds.push_back(kind);
  int positional = 0;
  for (std::size_t k = 1; k < words.size(); ++k) {
    const std::string& word = words[k];
    const auto value = [&]() -> const std::string& {
      if (++k == words.size()) throw std::invalid_argument(word + " needs a value");
      return words[k];
    };
    if (word == "--count") {
      schedule.count = number_in<long>(value());
    } else if (word == "--seed") {
      schedule.seed = number_in<std::uint64_t>(value());
    } else if (word == "--first") {
      schedule.first = number_in<std::uint64_t>(value());
    } else if (word == "--kinds") {
      schedule.kinds = kinds_in(value());
    } else if (word == "--verbose") {
      schedule.is_verbose = true;
    } else if (word.starts_with("--") || ++positional > 2) {
      throw std::invalid_argument("unexpected '" + word + "'");
    } else if (positional == 1) {
      schedule.seconds = number_in<double>(word);
    } else {
      schedule.seed = number_in<std::uint64_t>(word);
    }
  }
  const bool has_end = std::isfinite(schedule.seconds) || schedule.count != Schedule().count;
  if (!has_end || !(schedule.seconds > 0) || schedule.count < 1) {
    throw std::invalid_argument("give a positive time or count");
  }
  return schedule;
}

void print_usage(const char* complaint) {
  std::fprintf(stderr,
               "error: %s\nusage: unbessel-soak [SECONDS [SEED]] [--count CASES] [--seed SEED]\n"
               "                     [--kinds KIND,...] [--first DRAW] [--verbose]\nkinds:",
               complaint);
  for (const Kind& kind : kinds()) std::fprintf(stderr, " %s", kind.name);
  std::fputs("\n", stderr);
}

}  // namespace
}  // namespace unbessel::soak

int main(int argc, char** argv) {
  namespace soak = unbessel::soak;
  std::setvbuf(stdout, nullptr, _IOLBF, 0);
  try {
    const soak::Schedule schedule = soak::plan_from({argv, argv + argc});
    std::printf("seed %s\n", std::to_string(schedule.seed).c_str());
    soak::supervise(schedule);
    soak::ledger().print();
    return soak::ledger().failures() == 0 ? 0 : 1;
  } catch (const std::invalid_argument& error) {
    soak::print_usage(error.what());
  } catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
  }
  return 2;
}
